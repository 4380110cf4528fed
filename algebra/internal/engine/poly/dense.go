package poly

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// Costs in nanoseconds, from BenchmarkDenseProduct. Below the last, no plan is even made.
const (
	wordProductCost = 6
	bigProductCost  = 90
	pointCost       = 3
	listingCost     = 80
	leastDenseCost  = 200_000
)

// planDense returns the bounds of a sum of products over ZZ or ZZ/p, if it is so dense that interpolation is faster.
func planDense(k field.Ring, l *monomial.Layout, products []product) (b Bounds, dense bool) {
	_, integers := k.(field.Integers)
	_, prime := k.(*field.Prime)
	pairs := 0
	for _, p := range products {
		pairs += p.left.Len() * p.right.Len()
	}
	if !integers && !prime || pairs*wordProductCost < leastDenseCost || l.NumVars() > 32 {
		return b, false
	}
	if b = boundsOf(k, l, products); len(b.Variables) < 2 && (b.Homogeneous || len(b.Variables) == 0) {
		return b, false
	}
	direct := float64(pairs) * wordProductCost
	if integers && b.Bits > 64 {
		direct = float64(pairs) * (bigProductCost + float64(b.Bits*b.Bits)/16384)
	}
	primes := float64(b.Primes(k))
	perPoint := listingCost + primes*(float64(2*len(products)+1)*b.TransformCost()+20+primes)
	return b, b.Points() <= math.MaxInt32/8 && b.Points()*perPoint+primes*float64(b.Degree*b.Degree)*20 <= direct
}

func boundsOf(k field.Ring, l *monomial.Layout, products []product) (b Bounds) {
	ones, union := slices.Repeat([]int{1}, l.NumVars()), l.New()
	least, summands := math.MaxInt, 0
	for _, p := range products {
		low, high, size := 0, 0, 0
		for _, t := range []Terms{p.left, p.right} {
			f := Poly{layout: l, terms: t}
			from, to := f.WeightRange(ones)
			longest := bits.Len64(k.Characteristic())
			for i := range t.Len() {
				for j, word := range f.monomial(i) {
					union[j] |= word
				}
				if k.Characteristic() == 0 {
					longest = max(longest, field.BitLen(t.Coefs.At(i)))
				}
			}
			low, high, size = low+from, high+to, size+longest
		}
		least, b.Degree, b.Bits = min(least, low), max(b.Degree, high), max(b.Bits, size)
		summands += min(p.left.Len(), p.right.Len())
	}
	b.Bits, b.Homogeneous = b.Bits+bits.Len(uint(summands))+1, least == b.Degree
	for x, e := range l.Unpack(nil, union) {
		if e != 0 {
			b.Variables = append(b.Variables, x)
		}
	}
	return b
}

// addDense adds products by evaluating and interpolating modulo primes.
func (r *Ring) addDense(ctx context.Context, b Bounds, l *monomial.Layout, products []product) (Terms, error) {
	s, err := r.newSampling(ctx, b, l)
	if err != nil {
		return Terms{}, err
	}
	var sum Samples
	for _, p := range products {
		var values [2]Samples
		for side, t := range []Terms{p.left, p.right} {
			integers := t.Coefs
			if prime, ok := r.k.(*field.Prime); ok && s.crt != nil {
				integers = integers.Map(prime.Balanced)
			}
			if values[side], err = s.Values(ctx, &Poly{r, l, t}, integers); err != nil {
				return Terms{}, err
			}
		}
		for prime, k := range s.Fields {
			left, right := s.modulo(prime, values[0]), s.modulo(prime, values[1])
			for i := range left {
				product := uint64(left[i]) * uint64(right[i])
				if sum != nil {
					product += uint64(sum[prime*len(left)+i])
				}
				left[i] = uint32(k.Reduce(product))
			}
		}
		sum = values[0]
	}
	return s.interpolate(ctx, sum, b.Degree)
}
