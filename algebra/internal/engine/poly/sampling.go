package poly

import (
	"context"
	"math"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/work"
)

// Bounds describe the polynomials over ZZ, QQ or ZZ/p that a Sampling can recover. Their coefficients
// are integers: over QQ without denominators, and over ZZ/p those of least size.
type Bounds struct {
	Variables   []int
	Degree      int
	Homogeneous bool // each is a form, so one variable may be set to 1
	Bits        int  // of a coefficient, with its sign
}

func (b Bounds) axes() []int {
	if b.Homogeneous {
		return b.Variables[1:]
	}
	return b.Variables
}

// Points returns the number of coefficients that such a polynomial may have.
func (b Bounds) Points() float64 {
	points := 1.0
	for i := range b.axes() {
		points *= float64(b.Degree+i+1) / float64(i+1)
	}
	return points
}

// Primes returns how many a Sampling over k needs.
func (b Bounds) Primes(k field.Ring) int {
	return (&denseSum{k: k, degree: b.Degree, bits: b.Bits}).primesNeeded()
}

// TransformCost estimates the nanoseconds that Values or Interpolate takes for each point and prime.
func (b Bounds) TransformCost() float64 {
	n := float64(len(b.axes()))
	return 2 * n * (pointCost + float64(b.Degree)/(n+1))
}

// Samples are the values of a polynomial at each point, modulo one prime after another.
type Samples []uint32

// A Sampling evaluates polynomials modulo primes, so that many sums of products of them can be formed
// point by point, and interpolates the results. Goroutines may share it.
type Sampling struct {
	Bounds
	Fields            []*field.Prime
	ring              *Ring
	simplex           *simplex
	forward, backward [][2]triangle
	crt               *modular.CRT // nil if the ring's own prime serves
	layout            *monomial.Layout
	points            [][]int  // the exponents of each, without a variable that is set to 1
	descending        []uint32 // their places in the ring's order, which is the same for the forms of each degree
}

// NewSampling needs a commutative ring without relations or inverses, and at least one variable that is not set to 1.
func (r *Ring) NewSampling(ctx context.Context, b Bounds) (*Sampling, error) {
	primes := b.Primes(r.k)
	if err := work.Reserve(ctx, int(min(b.Points(), math.MaxInt32)), 16*r.NumVars()+64); err != nil {
		return nil, err
	}
	if err := work.Reserve(ctx, b.Degree*b.Degree, 16*primes); err != nil {
		return nil, err
	}
	s := &Sampling{Bounds: b, ring: r, simplex: newSimplex(len(b.axes()), b.Degree)}
	if own := (&denseSum{k: r.k, degree: b.Degree}).ownPrime(); own != nil {
		s.Fields = append(s.Fields, own)
	} else {
		for stream := modular.NewSeed().Primes(); len(s.Fields) < primes; {
			s.Fields = append(s.Fields, stream.Next())
		}
		s.crt = modular.NewCRT(s.Fields)
	}
	for _, k := range s.Fields {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		forward, backward := s.simplex.triangles(k)
		s.forward, s.backward = append(s.forward, forward), append(s.backward, backward)
	}
	monomials := r.NewBuilder()
	s.simplex.each(func(point []int, left int) {
		exponents := make([]int, r.NumVars())
		exponents[b.Variables[0]] = left
		for axis, x := range b.axes() {
			exponents[x] = point[axis]
		}
		s.points, s.descending = append(s.points, exponents), append(s.descending, uint32(len(s.points)))
		monomials.Add(field.One(), exponents)
	})
	if monomials.err != nil {
		return nil, monomials.err
	}
	s.layout = monomials.layout
	s.layout.SortDescending(monomials.terms.Mons, s.descending)
	return s, nil
}

// Len returns the length of Samples.
func (s *Sampling) Len() int { return len(s.points) * len(s.Fields) }

func (s *Sampling) modulo(prime int, values Samples) Samples {
	return values[prime*len(s.points):][:len(s.points)]
}

// Values returns those of f with the given integers for its coefficients. Its degree must be within the bound.
func (s *Sampling) Values(ctx context.Context, f *Poly, integers field.Vec) (Samples, error) {
	if err := work.Reserve(ctx, s.Len(), 4); err != nil {
		return nil, err
	}
	values, spare, point := make(Samples, s.Len()), make([]uint32, len(s.points)), make([]int, s.simplex.vars)
	for i := range f.Len() {
		for axis, x := range s.axes() {
			point[axis] = f.Exponent(i, x)
		}
		place := s.simplex.place(point)
		for prime, k := range s.Fields {
			s.modulo(prime, values)[place] = uint32(k.FromInteger(integers.At(i)).Word)
		}
	}
	for prime, k := range s.Fields {
		if err := s.simplex.transform(ctx, k, s.forward[prime], s.modulo(prime, values), spare); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// Dot returns the sum of the products fs[i]·gs[i].
func (s *Sampling) Dot(ctx context.Context, fs, gs []Samples) (Samples, error) {
	if err := work.Reserve(ctx, s.Len(), 4); err != nil {
		return nil, err
	}
	var buffer [256]uint64
	dot := make(Samples, s.Len())
	for prime, k := range s.Fields {
		for from, end := prime*len(s.points), (prime+1)*len(s.points); from < end; from += len(buffer) {
			sums := buffer[:min(len(buffer), end-from)]
			clear(sums)
			for i, f := range fs {
				f, g := f[from:][:len(sums)], gs[i][from:][:len(sums)]
				for j := range sums {
					sums[j] += uint64(f[j]) * uint64(g[j])
				}
				// A residue and four products of residues below 2^31 fit a word.
				if i%4 == 3 && k.Characteristic() >= 1<<16 || i == len(fs)-1 {
					for j, sum := range sums {
						sums[j] = k.Reduce(sum)
					}
				}
			}
			for j, sum := range sums {
				dot[from+j] = uint32(sum)
			}
		}
	}
	return dot, work.Err(ctx)
}

// Interpolate returns the polynomial with the given values, divided by an integer. A form needs its degree.
func (s *Sampling) Interpolate(ctx context.Context, values Samples, degree int, denominator field.Elem) (*Poly, error) {
	if err := work.Reserve(ctx, len(s.points), 8*(s.layout.Words+1)+8*len(s.Fields)); err != nil {
		return nil, err
	}
	values = slices.Clone(values)
	spare := make([]uint32, len(s.points))
	for prime, k := range s.Fields {
		if err := s.simplex.transform(ctx, k, s.backward[prime], s.modulo(prime, values), spare); err != nil {
			return nil, err
		}
	}
	crt, residues := s.crt, make([]uint32, len(s.Fields))
	if crt != nil {
		crt = crt.Clone()
	}
	count := 0
	for _, c := range s.modulo(0, values) {
		count += int(min(c, 1))
	}
	terms, exponents, m := NewTerms(s.layout, count), make([]int, s.ring.NumVars()), s.layout.New()
	for _, place := range s.descending {
		for prime := range residues {
			residues[prime] = s.modulo(prime, values)[place]
		}
		if slices.Max(residues) == 0 {
			continue
		}
		c := field.Elem{Word: uint64(residues[0])}
		if crt != nil {
			if err := work.Err(ctx); err != nil {
				return nil, err
			}
			if c = field.BigInt(crt.Balanced(new(big.Int), residues)); denominator.IsOne() {
				c = s.ring.k.FromInteger(c)
			} else {
				c = field.Fraction(c, denominator)
			}
		}
		if copy(exponents, s.points[place]); s.Homogeneous {
			exponents[s.Variables[0]] -= s.Degree - degree
		}
		if !c.IsZero() {
			s.layout.Pack(m, exponents)
			terms.Append(c, m)
		}
	}
	return s.ring.FromTerms(s.layout, terms), nil
}
