package polytope

import (
	"math/bits"

	"socle/algebra/internal/engine/field"
)

// An arithmetic is integers of some kind, with the inner loops of a walk.
type arithmetic[T any] interface {
	of(n int) T
	elem(a T) field.Elem
	sign(a T) int
	neg(a T) T
	negate(v []T)
	dot(p *lifted, v []T) T
	products(out []T, points *tree, v []T)
	// scaleBy gives the positive a and d for update, which sets v to (a·v + b·w)/d. The division is exact.
	scaleBy(a, d T)
	update(v []T, b T, w []T)
	// eliminate updates every row but row j with that one, taking its product with p for b.
	eliminate(rows [][]T, j int, p *lifted)
	// blocking returns the place of the first slack to vanish at the given rates, or −1, and reports whether two do at once.
	blocking(slack, rate []T) (place int, tie bool)
	// overflowed reports whether any result so far was spoilt.
	overflowed() bool
}

// words are machine integers.
type words struct {
	scale, divisor int64
	inverse        int64 // of the odd part of the divisor, modulo 2^64
	shift          uint
	spoilt         bool
	support        []entry
}

func size(a int64) uint64 { return uint64(a ^ a>>63) }

func (z *words) check(a, b uint64) { z.spoilt = z.spoilt || bits.Len64(a)+bits.Len64(b) > 61 }

func (*words) of(n int) int64          { return int64(n) }
func (*words) elem(a int64) field.Elem { return field.Int(a) }
func (*words) sign(a int64) int        { return int(max(min(a, 1), -1)) }
func (*words) neg(a int64) int64       { return -a }
func (z *words) overflowed() bool      { return z.spoilt }

func (*words) negate(v []int64) {
	for i := range v {
		v[i] = -v[i]
	}
}

func (z *words) dot(p *lifted, v []int64) (sum int64) {
	var sizes uint64
	for _, e := range p.entries {
		sum, sizes = sum+int64(e.value)*v[e.column], sizes|size(v[e.column])
	}
	z.check(sizes, p.norm)
	return sum
}

func (z *words) products(out []int64, points *tree, v []int64) {
	var sizes uint64
	for _, a := range v {
		sizes |= size(a)
	}
	z.check(sizes, points.norm) // a sum on the way may wrap around, but no result does
	for _, link := range points.links {
		out[link.point] = out[link.from] + link.values[0]*v[link.columns[0]] + link.values[1]*v[link.columns[1]]
	}
}

func (z *words) scaleBy(a, d int64) {
	z.scale, z.divisor, z.shift = a, d, uint(bits.TrailingZeros64(uint64(d)))&63
	odd := d >> z.shift
	z.inverse = odd
	for range 5 {
		z.inverse *= 2 - odd*z.inverse // Newton's step doubles the correct bits
	}
}

func (z *words) update(v []int64, b int64, w []int64) {
	if b == 0 && z.scale == z.divisor {
		return
	}
	var left, right uint64
	a, shift, inverse := z.scale, z.shift&63, z.inverse
	for i, y := range w[:len(v)] {
		left, right = left|size(v[i]), right|size(y)
		v[i] = (a*v[i] + b*y) >> shift * inverse
	}
	z.check(size(a), left)
	z.check(size(b), right)
}

func (z *words) eliminate(rows [][]int64, j int, p *lifted) {
	// A pivot that equals the one before changes only the columns where its row is not zero.
	var left, right, factors uint64
	z.support = z.support[:0]
	for column, y := range rows[j] {
		if right |= size(y); y != 0 || z.scale != z.divisor {
			z.support = append(z.support, entry{column, int(y)})
		}
	}
	a, shift, inverse := z.scale, z.shift&63, z.inverse
	for i, v := range rows {
		var b int64
		for _, e := range p.entries {
			b, left = b+int64(e.value)*v[e.column], left|size(v[e.column])
		}
		if i == j || b == 0 && a == z.divisor {
			continue
		}
		factors |= size(b)
		for _, e := range z.support {
			x := v[e.column]
			v[e.column], left = (a*x+b*int64(e.value))>>shift*inverse, left|size(x)
		}
	}
	z.check(left, size(a)|p.norm)
	z.check(factors, right)
}

func (z *words) blocking(slack, rate []int64) (place int, tie bool) {
	var slacks, rates uint64
	place, least, fall := -1, int64(1), int64(0)
	for i, s := range slack {
		if rate[i] < 0 {
			slacks, rates = slacks|size(s), rates|uint64(-rate[i])
			if difference := s*fall + least*rate[i]; difference < 0 {
				place, least, fall, tie = i, s, -rate[i], false
			} else if difference == 0 {
				tie = true
			}
		}
	}
	z.check(slacks, rates)
	return place, tie
}

// bigNumbers have any size.
type bigNumbers struct {
	field.Integers
	scale, divisor field.Elem
}

func (*bigNumbers) of(n int) field.Elem           { return field.Int(int64(n)) }
func (*bigNumbers) elem(a field.Elem) field.Elem  { return a }
func (*bigNumbers) sign(a field.Elem) int         { return field.Sign(a) }
func (z *bigNumbers) neg(a field.Elem) field.Elem { return z.Neg(a) }
func (z *bigNumbers) scaleBy(a, d field.Elem)     { z.scale, z.divisor = a, d }
func (*bigNumbers) overflowed() bool              { return false }

func (z *bigNumbers) negate(v []field.Elem) {
	for i := range v {
		v[i] = z.Neg(v[i])
	}
}

func (z *bigNumbers) dot(p *lifted, v []field.Elem) (sum field.Elem) {
	for _, e := range p.entries {
		sum = z.Add(sum, z.Mul(z.of(e.value), v[e.column]))
	}
	return sum
}

func (z *bigNumbers) products(out []field.Elem, points *tree, v []field.Elem) {
	for _, link := range points.links {
		sum := out[link.from]
		for i, value := range link.values {
			sum = z.Add(sum, z.Mul(field.Int(value), v[link.columns[i]]))
		}
		out[link.point] = sum
	}
}

func (z *bigNumbers) update(v []field.Elem, b field.Elem, w []field.Elem) {
	for i := range v {
		v[i] = z.Quo(z.Add(z.Mul(z.scale, v[i]), z.Mul(b, w[i])), z.divisor)
	}
}

func (z *bigNumbers) eliminate(rows [][]field.Elem, j int, p *lifted) {
	for i, v := range rows {
		if i != j {
			z.update(v, z.dot(p, v), rows[j])
		}
	}
}

func (z *bigNumbers) blocking(slack, rate []field.Elem) (place int, tie bool) {
	place = -1
	for i, s := range slack {
		if field.Sign(rate[i]) >= 0 {
			continue
		}
		order := -1
		if place >= 0 {
			order = field.Compare(z.Mul(slack[place], rate[i]), z.Mul(s, rate[place]))
		}
		if order < 0 {
			place = i
		}
		tie = order == 0 || tie && order > 0
	}
	return place, tie
}
