package group

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// The search for a denominator stops after this many tries or partial choices, and takes no greater degree.
const (
	denominatorTries   = 10_000
	denominatorChoices = 400_000
	denominatorDegree  = 20_000
)

// A Fraction is a polynomial with integer coefficients over a product of others.
type Fraction struct {
	Numerator univariate.Poly
	Factors   []Power
}

// A Power is one of a polynomial with the constant term 1.
type Power struct {
	Base     univariate.Poly
	Exponent int
}

// binomials returns the product of the 1 − T^d for ascending d.
func binomials(degrees []int) (powers []Power) {
	for i, d := range degrees {
		if i == 0 || d != degrees[i-1] {
			base := make(univariate.Poly, d+1)
			base[0], base[d] = field.One(), field.Int(-1)
			powers = append(powers, Power{Base: base})
		}
		powers[len(powers)-1].Exponent++
	}
	return powers
}

// Fraction writes the series over a product of as many factors 1 − T^d as there are variables, with a numerator
// that has no negative coefficient, where the d divide the exponent and have the least product. Failing that,
// it is in lowest terms.
func (m *Molien) Fraction(ctx context.Context) (Fraction, error) {
	return work.Try(func() Fraction {
		r, poles := univariate.Ring{K: field.Rationals{}, Ctx: ctx}, m.poles(ctx)
		orders, length := slices.Sorted(maps.Keys(poles)), 1
		for _, n := range orders {
			length += poles[n] * cyclotomic.Totient(n)
		}
		// The series has negative degree, so that many terms decide the numerator.
		terms := m.terms(ctx, length)
		numerator, factors := univariate.Trim(terms), map[int]univariate.Poly{}
		for _, n := range orders {
			factors[n] = cyclotomicPolynomial(r, n)
			factors[n] = r.Scale(factors[n][0], factors[n])
			for range poles[n] {
				numerator = r.Mul(numerator, factors[n])
				numerator = univariate.Trim(numerator[:min(len(numerator), length)])
			}
		}
		var result Fraction
		degree := 0
		for _, n := range orders {
			for ; poles[n] > 0; poles[n]-- {
				quotient, rest := r.QuoRem(numerator, factors[n])
				if len(rest) > 0 {
					result.Factors = append(result.Factors, Power{factors[n], poles[n]})
					break
				}
				numerator = quotient
			}
			degree += poles[n] * cyclotomic.Totient(n)
		}
		result.Numerator = numerator
		try := func(degrees []int) bool {
			size := len(numerator) - degree
			for _, d := range degrees {
				size += d
			}
			if size > len(terms) {
				terms = m.terms(ctx, 2*size)
			}
			product := timesBinomials(ctx, terms[:size], degrees)
			if product != nil {
				result = Fraction{product, binomials(degrees)}
			}
			return product != nil
		}
		searchDegrees(ctx, m.group.Degree(), m.group.exponentDivisors(), poles, try)
		return result
	})
}

// timesBinomials multiplies a truncated series by each 1 − T^d, and returns nil if a coefficient is negative.
func timesBinomials(ctx context.Context, series []field.Elem, degrees []int) univariate.Poly {
	series = slices.Clone(series)
	for _, d := range degrees {
		work.Check(work.Err(ctx))
		for i := len(series) - 1; i >= d; i-- {
			series[i] = field.Integers{}.Sub(series[i], series[i-d])
		}
		// Dividing by 1 − T^d keeps a series non-negative, so every partial product must be.
		if slices.ContainsFunc(series, func(c field.Elem) bool { return field.Sign(c) < 0 }) {
			return nil
		}
	}
	return series
}

func (g *Group) exponentDivisors() (divisors []int) {
	isOrder := map[int]bool{}
	for _, c := range g.classes {
		isOrder[c.Order] = true
	}
	for d := 1; d <= denominatorDegree; d++ {
		missing := func(p int) bool {
			power := p
			for d/power%p == 0 {
				power *= p
			}
			return !isOrder[power]
		}
		if !slices.ContainsFunc(cyclotomic.PrimeDivisors(d), missing) {
			divisors = append(divisors, d)
		}
	}
	return divisors
}

// A choice is some of the degrees, with a lower bound on the logarithm of the product of all.
type choice struct {
	before *choice
	degree int
	count  int
	bound  int64 // in fixed point, as a sum over prime factors, so that equal products tie
	serial int
}

type choices []*choice

func (h choices) Len() int      { return len(h) }
func (h choices) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h choices) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(h[i].bound, h[j].bound), h[j].count-h[i].count, h[i].serial-h[j].serial) < 0
}
func (h *choices) Push(c any) { *h = append(*h, c.(*choice)) }
func (h *choices) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// searchDegrees tries, by ascending product, the lists of count divisors that clear the poles: at least poles[n] of them
// are multiples of n. A step takes a multiple of the greatest n that is still short. Each prime power pᵃ that is short
// will cost a factor p, so a step raises the bound by those in its degree that were not.
func searchDegrees(ctx context.Context, count int, divisors []int, poles map[int]int, try func([]int) bool) {
	orders := slices.Sorted(maps.Keys(poles))
	pending, seen, serial := &choices{{}}, map[string]bool{}, 0
	for tries := 0; pending.Len() > 0 && tries < denominatorTries && serial < denominatorChoices; {
		work.Check(work.Err(ctx))
		c, short := heap.Pop(pending).(*choice), maps.Clone(poles)
		degrees := []int{}
		for step := c; step.before != nil; step = step.before {
			degrees = append(degrees, step.degree)
			for _, n := range orders {
				if step.degree%n == 0 {
					short[n]--
				}
			}
		}
		slices.Sort(degrees)
		key := fmt.Sprint(degrees)
		if seen[key] || slices.ContainsFunc(orders, func(n int) bool { return short[n] > count-c.count }) {
			continue
		}
		if seen[key] = true; c.count == count {
			if tries++; try(degrees) {
				return
			}
			continue
		}
		greatest := 1
		for _, n := range orders {
			if short[n] > 0 {
				greatest = n
			}
		}
		for _, d := range divisors {
			if d%greatest != 0 {
				continue
			}
			serial++
			next := &choice{c, d, c.count + 1, c.bound, serial}
			for _, p := range cyclotomic.PrimeDivisors(d) {
				for power := p; d%power == 0; power *= p {
					if short[power] <= 0 {
						next.bound += int64(math.Log(float64(p)) * (1 << 30))
					}
				}
			}
			heap.Push(pending, next)
		}
	}
}
