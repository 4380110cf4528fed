package hilbert

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

const termSize = 64 // bytes, about

var errNoHeft = errors.New("expected a ring with a heft vector, in which each degree has finitely many monomials")

// Sum returns the sum of terms that are in any order, with repeats and zeros. It reuses their slice.
func Sum(terms []Term) Numerator {
	slices.SortFunc(terms, func(a, b Term) int { return slices.Compare(a.Degree, b.Degree) })
	sum := terms[:0]
	for _, t := range terms {
		if n := len(sum); n > 0 && slices.Equal(sum[n-1].Degree, t.Degree) {
			sum[n-1].Coefficient = field.Rationals{}.Add(sum[n-1].Coefficient, t.Coefficient)
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Coefficient.IsZero() })
}

// Weight returns the product of a vector with a degree.
func Weight(weights, degree []int) (total int) {
	for i, w := range weights {
		total += w * degree[i]
	}
	return total
}

// plus returns a + n·b.
func plus(a []int, n int, b []int) []int {
	sum := make([]int, len(a))
	for i := range a {
		sum[i] = a[i] + n*b[i]
	}
	return sum
}

func isOdd(n int) bool { return n&1 == 1 }

// Coefficient returns that of T^degree in the expansion of s, in a number of steps that is logarithmic in the degree.
// It is the method of Bostan and Mori: multiply above and below by factors 1 + T^d until the denominator is a
// function of T², keep the terms of the numerator with the wanted parity, and halve all exponents.
func (s Series) Coefficient(ctx context.Context, heft, degree []int) (field.Elem, error) {
	if heft == nil && len(s.Degrees) > 0 {
		return field.Elem{}, errNoHeft
	}
	zero, degrees := make([]int, len(degree)), slices.Clone(s.Degrees)
	terms := Numerator{}.AddMultiple(Term{plus(zero, -1, degree), field.One()}, s.Numerator)
	for slices.ContainsFunc(terms, func(t Term) bool { return Weight(heft, t.Degree) < 0 }) {
		last := slices.Repeat([]int{-1}, len(degree)) // the last factor that can change the parity of each entry
		for i, d := range degrees {
			for j, e := range d {
				if isOdd(e) {
					last[j] = i
				}
			}
		}
		for i, d := range degrees {
			if err := work.Reserve(ctx, 2*len(terms), termSize); err != nil {
				return field.Elem{}, err
			}
			if slices.ContainsFunc(d, isOdd) {
				terms = terms.AddMultiple(Term{d, field.One()}, terms)
			} else {
				degrees[i] = halved(d)
			}
			terms = slices.DeleteFunc(terms, func(t Term) bool {
				for j, e := range t.Degree {
					if last[j] <= i && isOdd(e) {
						return true
					}
				}
				return Weight(heft, t.Degree) > 0
			})
			if err := work.Err(ctx); err != nil {
				return field.Elem{}, err
			}
		}
		for i, t := range terms {
			terms[i].Degree = halved(t.Degree)
		}
	}
	if i := slices.IndexFunc(terms, func(t Term) bool { return slices.Equal(t.Degree, zero) }); i >= 0 {
		return terms[i].Coefficient, nil
	}
	return field.Elem{}, nil
}

func halved(degree []int) []int {
	half := make([]int, len(degree))
	for i, e := range degree {
		half[i] = e / 2
	}
	return half
}

// Expand returns the terms of the expansion of s whose weight is below order, using 1/(1 − x) = (1 + x)(1 + x²)(1 + x⁴)⋯
func (s Series) Expand(ctx context.Context, heft []int, order int) (Numerator, error) {
	if heft == nil && len(s.Degrees) > 0 {
		return nil, errNoHeft
	}
	beyond := func(t Term) bool { return Weight(heft, t.Degree) >= order }
	terms := slices.DeleteFunc(slices.Clone(s.Numerator), beyond)
	lowest := order
	for _, t := range terms {
		lowest = min(lowest, Weight(heft, t.Degree))
	}
	for _, d := range s.Degrees {
		for ; Weight(heft, d) < order-lowest; d = plus(d, 1, d) {
			if err := cmp.Or(work.Err(ctx), work.Reserve(ctx, 2*len(terms), termSize)); err != nil {
				return nil, err
			}
			terms = slices.DeleteFunc(terms.AddMultiple(Term{d, field.One()}, terms), beyond)
		}
	}
	return terms, nil
}

// Reduce cancels each factor of the denominator, in turn, that divides the numerator.
func (s Series) Reduce(ctx context.Context) (Series, error) {
	reduced := Series{Numerator: s.Numerator}
	for _, d := range s.Degrees {
		quotient, exact, err := reduced.Numerator.divide(ctx, d)
		switch {
		case err != nil:
			return s, err
		case exact:
			reduced.Numerator = quotient
		default:
			reduced.Degrees = append(reduced.Degrees, d)
		}
	}
	return reduced, nil
}

// divide returns a/(1 − T^d): the partial sums along each line in the direction d, if they all end in zero.
func (a Numerator) divide(ctx context.Context, d []int) (quotient Numerator, exact bool, err error) {
	axis := slices.IndexFunc(d, func(e int) bool { return e != 0 })
	if axis < 0 {
		return nil, false, nil
	}
	type point struct {
		line []int
		step int
		sum  field.Elem
	}
	points, period := make([]point, len(a)), max(d[axis], -d[axis])
	for i, t := range a {
		e := t.Degree[axis]
		step := (e - (e%period+period)%period) / d[axis]
		points[i] = point{plus(t.Degree, -step, d), step, t.Coefficient}
	}
	slices.SortFunc(points, func(p, q point) int { return cmp.Or(slices.Compare(p.line, q.line), cmp.Compare(p.step, q.step)) })
	size := 0
	for i, p := range points {
		if p.sum.IsZero() {
			continue
		}
		if i+1 == len(points) || !slices.Equal(p.line, points[i+1].line) {
			return nil, false, nil
		}
		points[i+1].sum = field.Integers{}.Add(p.sum, points[i+1].sum)
		size += points[i+1].step - p.step
	}
	if err := work.Reserve(ctx, size, termSize); err != nil {
		return nil, false, err
	}
	quotient = make(Numerator, 0, size)
	for i, p := range points {
		for step := p.step; !p.sum.IsZero() && step < points[i+1].step; step++ {
			if err := work.Err(ctx); err != nil {
				return nil, false, err
			}
			quotient = append(quotient, Term{plus(p.line, step, d), p.sum})
		}
	}
	return Sum(quotient), true, nil
}

// NearOne returns the terms of a(1 − T) whose total degree is at most order.
func (a Numerator) NearOne(ctx context.Context, order int) (Numerator, error) {
	var z field.Integers
	for axis := 0; len(a) > 0 && axis < len(a[0].Degree); axis++ {
		var terms []Term
		for _, t := range a {
			if err := work.Reserve(ctx, order+1, termSize); err != nil {
				return nil, err
			}
			room, c := order, t.Coefficient
			for _, e := range t.Degree[:axis] {
				room -= e
			}
			for k := 0; k <= room && !c.IsZero(); k++ {
				if err := work.Err(ctx); err != nil {
					return nil, err
				}
				degree := slices.Clone(t.Degree)
				degree[axis] = k
				terms = append(terms, Term{degree, c})
				c = z.Quo(z.Mul(c, field.Int(int64(k-t.Degree[axis]))), field.Int(int64(k+1)))
			}
		}
		a = Sum(terms)
	}
	return a, nil
}

// Multidegree returns the terms of a(1 − T) whose total degree is the codimension
// (Miller and Sturmfels, Combinatorial Commutative Algebra, Definition 8.45).
func (a Numerator) Multidegree(ctx context.Context, codimension int) (Numerator, error) {
	terms, err := a.NearOne(ctx, codimension)
	return slices.DeleteFunc(slices.Clone(terms), func(t Term) bool {
		return Weight(slices.Repeat([]int{1}, len(t.Degree)), t.Degree) != codimension
	}), err
}
