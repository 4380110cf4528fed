package poly

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/work"
)

// Costs in nanoseconds, from BenchmarkDenseProduct. Below the last, no plan is even made.
const (
	wordProductCost = 6
	bigProductCost  = 90
	pointCost       = 8
	leastDenseCost  = 200_000
)

// A denseSum adds products over ZZ or ZZ/p by evaluating and interpolating modulo primes.
type denseSum struct {
	k        field.Ring
	layout   *monomial.Layout
	products []product
	axes     []int // the variables that occur
	implied  int   // if all terms have one degree, a variable that is left out of the axes; else −1
	degree   int
	bits     int // of the largest coefficient over ZZ, with its sign
}

// planDense returns nil unless the products are so dense that interpolation is faster.
func planDense(k field.Ring, l *monomial.Layout, products []product) *denseSum {
	_, integers := k.(field.Integers)
	_, prime := k.(*field.Prime)
	pairs := 0
	for _, p := range products {
		pairs += p.left.Len() * p.right.Len()
	}
	if !integers && !prime || pairs*wordProductCost < leastDenseCost || l.NumVars() > 32 {
		return nil
	}
	d := &denseSum{k: k, layout: l, products: products, implied: -1}
	d.measure()
	direct := float64(pairs) * wordProductCost
	if integers && d.bits > 64 {
		direct = float64(pairs) * (bigProductCost + float64(d.bits*d.bits)/16384)
	}
	points, n := 1.0, float64(len(d.axes))
	for i := range d.axes {
		points *= float64(d.degree+i+1) / float64(i+1)
	}
	perTransform := points * 2 * n * (pointCost + float64(d.degree)/(n+1))
	primes := float64(d.primesNeeded())
	if n == 0 || points > math.MaxInt32 || primes*(float64(2*len(products)+1)*perTransform+points*(60+primes)) > direct {
		return nil
	}
	return d
}

func (d *denseSum) measure() {
	l := d.layout
	ones, union := slices.Repeat([]int{1}, l.NumVars()), l.New()
	least, summands := math.MaxInt, 0
	for _, p := range d.products {
		low, high, size := 0, 0, 0
		for _, t := range []Terms{p.left, p.right} {
			f := Poly{layout: l, terms: t}
			from, to := f.WeightRange(ones)
			longest := bits.Len64(d.k.Characteristic())
			for i := range t.Len() {
				for j, word := range f.monomial(i) {
					union[j] |= word
				}
				if d.k.Characteristic() == 0 {
					longest = max(longest, field.BitLen(t.Coefs.At(i)))
				}
			}
			low, high, size = low+from, high+to, size+longest
		}
		least, d.degree, d.bits = min(least, low), max(d.degree, high), max(d.bits, size)
		summands += min(p.left.Len(), p.right.Len())
	}
	d.bits += bits.Len(uint(summands)) + 1
	for x, e := range l.Unpack(nil, union) {
		if e != 0 {
			d.axes = append(d.axes, x)
		}
	}
	if least == d.degree && len(d.axes) > 0 {
		d.implied, d.axes = d.axes[0], d.axes[1:]
	}
}

// ownPrime returns the coefficient field if it has enough points and fits 31 bits.
func (d *denseSum) ownPrime() *field.Prime {
	if k, ok := d.k.(*field.Prime); ok && k.Characteristic() > uint64(d.degree) && k.Characteristic() < 1<<31 {
		return k
	}
	return nil
}

func (d *denseSum) primesNeeded() int {
	if d.ownPrime() != nil {
		return 1
	}
	return d.bits/modular.PrimeBits + 1
}

func (d *denseSum) terms(ctx context.Context) (Terms, error) {
	fields := []*field.Prime{d.ownPrime()}
	if fields[0] == nil {
		fields = fields[:0]
		for primes := modular.NewSeed().Primes(); len(fields) < d.primesNeeded(); {
			fields = append(fields, primes.Next())
		}
	}
	points := new(big.Int).Binomial(int64(d.degree+len(d.axes)), int64(len(d.axes))).Int64()
	if err := work.Reserve(ctx, int(points)+4*d.degree*d.degree, 4*len(fields)+32); err != nil {
		return Terms{}, err
	}
	s, images := newSimplex(len(d.axes), d.degree), make([][]uint32, len(fields))
	err := work.Parallel(ctx, len(fields), func(_, i int) (err error) {
		images[i], err = d.image(ctx, s, fields[i])
		return err
	})
	if err != nil {
		return Terms{}, err
	}
	return d.collect(ctx, s, fields, images)
}

// image returns the coefficients of the sum modulo a prime.
func (d *denseSum) image(ctx context.Context, s *simplex, k *field.Prime) ([]uint32, error) {
	forward, backward := s.triangles(k)
	n := len(s.rotated)
	sum, spare, values := make([]uint32, n), make([]uint32, n), [2][]uint32{make([]uint32, n), make([]uint32, n)}
	point := make([]int, len(d.axes))
	for _, p := range d.products {
		for side, t := range []Terms{p.left, p.right} {
			clear(values[side])
			for i := range t.Len() {
				for axis, x := range d.axes {
					point[axis] = d.layout.Exponent(d.layout.At(t.Mons, i), x)
				}
				c := t.Coefs.At(i)
				if prime, ok := d.k.(*field.Prime); ok {
					c = prime.Balanced(c)
				}
				values[side][s.place(point)] = uint32(k.FromInteger(c).Word)
			}
			if err := s.transform(ctx, k, forward, values[side], spare); err != nil {
				return nil, err
			}
		}
		for i := range sum {
			sum[i] = uint32(k.Reduce(uint64(sum[i]) + uint64(values[0][i])*uint64(values[1][i])))
		}
	}
	return sum, s.transform(ctx, k, backward, sum, spare)
}

func (d *denseSum) collect(ctx context.Context, s *simplex, fields []*field.Prime, images [][]uint32) (all Terms, err error) {
	crt, l := modular.NewCRT(fields), d.layout
	residues, exponents, m := make([]uint32, len(fields)), make([]int, l.NumVars()), l.New()
	var scratch big.Int
	place := 0
	s.each(func(point []int, left int) {
		for i, image := range images {
			residues[i] = image[place]
		}
		if place++; err != nil || slices.Max(residues) == 0 {
			return
		}
		c := field.Elem{Word: uint64(residues[0])}
		if d.ownPrime() == nil {
			c = d.k.FromInteger(field.BigInt(new(big.Int).Set(crt.Balanced(&scratch, residues))))
		}
		for axis, x := range d.axes {
			exponents[x] = point[axis]
		}
		if d.implied >= 0 {
			exponents[d.implied] = left
		}
		if err = work.Err(ctx); !l.Pack(m, exponents) {
			err = monomial.ErrOverflow
		} else if !c.IsZero() {
			all.Append(c, m)
		}
	})
	if err != nil {
		return Terms{}, err
	}
	return all.Sorted(d.k, l), nil
}
