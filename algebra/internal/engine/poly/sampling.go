package poly

import (
	"context"
	"math"
	"slices"
	"sync"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg/simd"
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
	if b.ownPrime(k) != nil {
		return 1
	}
	return b.Bits/modular.PrimeBits + 1
}

// ownPrime returns the coefficient field if it has enough points and fits 31 bits.
func (b Bounds) ownPrime(k field.Ring) *field.Prime {
	if prime, ok := k.(*field.Prime); ok && k.Characteristic() > uint64(b.Degree) && k.Characteristic() < simd.Limit {
		return prime
	}
	return nil
}

// TransformCost estimates the nanoseconds that Values or Interpolate takes for each point and prime.
func (b Bounds) TransformCost() float64 {
	n := float64(len(b.axes()))
	if n == 1 {
		return float64(b.Degree) // one lane in sixteen is in use
	}
	return 2 * n * (pointCost + float64(b.Degree)/(n+1)/8)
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
	mons              []uint64 // of the points; of forms, those of the full degree
	descending        []uint32 // their places in the ring's order, which is the same for the forms of each degree
	desks             sync.Pool
}

// NewSampling needs a commutative ring without relations or inverses, and at least one variable that is not set to 1.
func (r *Ring) NewSampling(ctx context.Context, b Bounds) (*Sampling, error) {
	return Widening(r.order.Layout(), func(l *monomial.Layout) (*Sampling, error) { return r.newSampling(ctx, b, l) })
}

func (r *Ring) newSampling(ctx context.Context, b Bounds, l *monomial.Layout) (*Sampling, error) {
	primes, exponents := b.Primes(r.k), make([]int, r.NumVars())
	if exponents[b.Variables[0]] = b.Degree; !l.Pack(l.New(), exponents) {
		return nil, monomial.ErrOverflow
	}
	if err := work.Reserve(ctx, int(min(b.Points(), math.MaxInt32)), 8*l.Words+96); err != nil {
		return nil, err
	}
	if err := work.Reserve(ctx, b.Degree*b.Degree, 8*primes+16); err != nil {
		return nil, err
	}
	s := &Sampling{Bounds: b, ring: r, layout: l, simplex: newSimplex(len(b.axes()), b.Degree)}
	if own := b.ownPrime(r.k); own != nil {
		s.Fields = append(s.Fields, own)
	} else {
		for stream := modular.NewSeed().Primes(); len(s.Fields) < primes; {
			s.Fields = append(s.Fields, stream.Next())
		}
		s.crt = modular.NewCRT(s.Fields)
	}
	s.desks.New = func() any { return s.simplex.newDesk() }
	s.forward, s.backward = make([][2]triangle, primes), make([][2]triangle, primes)
	return s, work.ParallelOn(ctx, s.workers(ctx), 1+primes, func(_, task int) error {
		if task == 0 {
			s.listMonomials()
		} else {
			s.forward[task-1], s.backward[task-1] = s.simplex.triangles(s.Fields[task-1])
		}
		return nil
	})
}

func (s *Sampling) listMonomials() {
	l, exponents, axes := s.layout, make([]int, s.ring.NumVars()), s.axes()
	s.mons, s.descending = make([]uint64, s.points()*l.Words), make([]uint32, 0, s.points())
	s.simplex.each(func(point []int, left int) {
		exponents[s.Variables[0]] = left
		for axis, x := range axes {
			exponents[x] = point[axis]
		}
		l.Pack(l.At(s.mons, len(s.descending)), exponents)
		s.descending = append(s.descending, uint32(len(s.descending)))
	})
	l.SortDescending(s.mons, s.descending)
}

func (s *Sampling) points() int { return len(s.simplex.cells) }

// Len returns the length of Samples.
func (s *Sampling) Len() int { return s.points() * len(s.Fields) }

func (s *Sampling) workers(ctx context.Context) int {
	if s.Len() < 1<<14 {
		return 1
	}
	return work.Threads(ctx)
}

func (s *Sampling) modulo(prime int, values Samples) Samples {
	return values[prime*s.points():][:s.points()]
}

// transform calls fill, unless it is nil, for each prime's part of the values, and then applies the triangles to it.
func (s *Sampling) transform(ctx context.Context, triangles [][2]triangle, values Samples, fill func(k *field.Prime, part Samples)) error {
	return work.ParallelOn(ctx, s.workers(ctx), len(s.Fields), func(_, prime int) error {
		if fill != nil {
			fill(s.Fields[prime], s.modulo(prime, values))
		}
		d := s.desks.Get().(*desk)
		defer s.desks.Put(d)
		return s.simplex.transform(ctx, triangles[prime], s.modulo(prime, values), d)
	})
}

// Values returns those of f with the given integers for its coefficients. Its degree must be within the bound.
func (s *Sampling) Values(ctx context.Context, f *Poly, integers field.Vec) (Samples, error) {
	if err := work.Reserve(ctx, s.Len(), 4); err != nil {
		return nil, err
	}
	values, places, point, axes := make(Samples, s.Len()), make([]uint32, f.Len()), make([]int, s.simplex.vars), s.axes()
	for i := range places {
		for axis, x := range axes {
			point[axis] = f.Exponent(i, x)
		}
		places[i] = uint32(s.simplex.place(point))
	}
	return values, s.transform(ctx, s.forward, values, func(k *field.Prime, part Samples) {
		for i, place := range places {
			part[place] = uint32(k.FromInteger(integers.At(i)).Word)
		}
	})
}

// Dot returns the sum of the products fs[i]·gs[i].
func (s *Sampling) Dot(ctx context.Context, fs, gs []Samples) (Samples, error) {
	if err := work.Reserve(ctx, s.Len(), 4); err != nil {
		return nil, err
	}
	var buffer [256]uint64
	dot := make(Samples, s.Len())
	for prime, k := range s.Fields {
		for from, end := prime*s.points(), (prime+1)*s.points(); from < end; from += len(buffer) {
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
	if err := work.Reserve(ctx, s.Len(), 4); err != nil {
		return nil, err
	}
	terms, err := s.interpolate(ctx, slices.Clone(values), degree)
	if !denominator.IsOne() {
		terms.Coefs = terms.Coefs.Map(func(c field.Elem) field.Elem { return field.Fraction(c, denominator) })
	}
	return s.ring.FromTerms(s.layout, terms), err
}

// interpolate spoils the values.
func (s *Sampling) interpolate(ctx context.Context, values Samples, degree int) (Terms, error) {
	if err := s.transform(ctx, s.backward, values, nil); err != nil {
		return Terms{}, err
	}
	places := make([]uint32, 0, s.points())
	for _, place := range s.descending {
		for i := int(place); i < len(values); i += s.points() {
			if values[i] != 0 {
				places = append(places, place)
				break
			}
		}
	}
	if err := work.Reserve(ctx, len(places), 8*s.layout.Words+min(len(s.Fields)-1, 1)*64+4*len(s.Fields)+4); err != nil {
		return Terms{}, err
	}
	coefs, err := s.coefficients(ctx, values, places)
	if err != nil {
		return Terms{}, err
	}
	l, exponents, excess := s.layout, make([]int, s.ring.NumVars()), s.layout.New()
	if s.Homogeneous {
		exponents[s.Variables[0]] = s.Degree - degree
		l.Pack(excess, exponents)
	}
	terms := Terms{coefs, make([]uint64, len(places)*l.Words)}
	for i, place := range places {
		monomial.Quo(l.At(terms.Mons, i), l.At(s.mons, int(place)), excess)
	}
	if _, prime := s.ring.k.(*field.Prime); !prime || s.crt == nil {
		return terms, nil
	}
	reduced := NewTerms(l, len(places))
	for i := range places {
		if c := s.ring.k.FromInteger(coefs.At(i)); !c.IsZero() {
			reduced.Append(c, l.At(terms.Mons, i))
		}
	}
	return reduced, nil
}

// coefficients returns the integers, or the residues modulo the ring's own prime, at some places.
func (s *Sampling) coefficients(ctx context.Context, values Samples, places []uint32) (field.Vec, error) {
	if s.crt == nil {
		words := make([]uint64, len(places))
		for i, place := range places {
			words[i] = uint64(values[place])
		}
		return field.Vec{Words: words}, nil
	}
	const chunk = 512
	parts := make([]field.Vec, (len(places)+chunk-1)/chunk)
	err := work.ParallelOn(ctx, s.workers(ctx), len(parts), func(_, i int) error {
		own := places[i*chunk : min((i+1)*chunk, len(places))]
		parts[i] = s.crt.Clone().Many(len(own), func(j int, residues []uint32) {
			for prime := range residues {
				residues[prime] = values[prime*s.points()+int(own[j])]
			}
		})
		return nil
	})
	all := field.NewVec(len(places))
	for _, part := range parts {
		for i := range part.Len() {
			all.Append(part.At(i))
		}
	}
	return all, err
}
