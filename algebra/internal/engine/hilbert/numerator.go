package hilbert

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Term is a nonzero integer times a power of T.
type Term struct {
	Degree      []int
	Coefficient field.Elem
}

// A Numerator is a Laurent polynomial: terms in ascending lexicographic order of their degrees.
type Numerator []Term

// A Series is the Numerator over the product of 1 − T^d for the Degrees d of the variables.
type Series struct {
	Numerator Numerator
	Degrees   [][]int
}

// Of returns the Hilbert series of a free module modulo the given monomials in each component.
func Of(ctx context.Context, free poly.Free, leads [][][]int) (Series, error) {
	numerator, err := NumeratorOf(ctx, free.Ring.Degrees(), free.Degrees, leads)
	return Series{numerator, free.Ring.Degrees()}, err
}

// NumeratorOf is Of for any degrees of the variables and of the components.
func NumeratorOf(ctx context.Context, degrees, shifts [][]int, leads [][][]int) (Numerator, error) {
	var sum Numerator
	for component, monomials := range leads {
		g := grading{degrees, len(shifts[component])}
		part, err := g.numerator(ctx, newIdeal(monomials))
		if err != nil {
			return nil, err
		}
		sum = sum.AddMultiple(Term{shifts[component], field.One()}, part)
	}
	return sum, nil
}

// Weighted is NumeratorOf for degrees that are single numbers. Missing shifts are 0.
func Weighted(ctx context.Context, weights, shifts []int, leads [][][]int) (Numerator, error) {
	shifts = slices.Concat(shifts, make([]int, len(leads)-len(shifts)))
	return NumeratorOf(ctx, slices.Collect(slices.Chunk(weights, 1)), slices.Collect(slices.Chunk(shifts, 1)), leads)
}

// AddMultiple returns a + t·b.
func (a Numerator) AddMultiple(t Term, b Numerator) Numerator {
	var z field.Integers
	sum, degrees := make(Numerator, 0, len(a)+len(b)), make([]int, 0, len(b)*len(t.Degree))
	for _, term := range b {
		for i, d := range term.Degree {
			degrees = append(degrees, d+t.Degree[i])
		}
		term = Term{slices.Clip(degrees[len(degrees)-len(t.Degree):]), z.Mul(t.Coefficient, term.Coefficient)}
		for len(a) > 0 && slices.Compare(a[0].Degree, term.Degree) < 0 {
			sum, a = append(sum, a[0]), a[1:]
		}
		if len(a) > 0 && slices.Equal(a[0].Degree, term.Degree) {
			term.Coefficient, a = z.Add(term.Coefficient, a[0].Coefficient), a[1:]
		}
		if !term.Coefficient.IsZero() {
			sum = append(sum, term)
		}
	}
	return append(sum, a...)
}

// Mul returns a·b.
func (a Numerator) Mul(ctx context.Context, b Numerator) (product Numerator, err error) {
	if len(a) > len(b) {
		a, b = b, a
	}
	for i := 0; i < len(a) && err == nil; i++ {
		product, err = product.AddMultiple(a[i], b), work.Err(ctx)
	}
	return product, err
}

type grading struct {
	degrees [][]int
	rank    int
}

func (g grading) degree(exponents []int) []int {
	degree := make([]int, g.rank)
	for i, e := range exponents {
		for j, d := range g.degrees[i] {
			degree[j] += e * d
		}
	}
	return degree
}

// numerator is Bigatti's algorithm: N(I) = N(I + (p)) + T^deg p · N(I : p) for a pivot p = x^e.
func (g grading) numerator(ctx context.Context, gens ideal) (Numerator, error) {
	product := Numerator{{make([]int, g.rank), field.One()}}
	switch {
	case len(gens) == 0:
		return product, nil
	case len(gens) == 1:
		return product.AddMultiple(Term{g.degree(gens[0].exponents), field.Int(-1)}, product), nil
	}
	parts, x := gens.split()
	if len(parts) == 1 {
		return g.pivot(ctx, gens, x)
	}
	for _, part := range parts {
		factor, err := g.numerator(ctx, part)
		if err != nil {
			return nil, err
		}
		if product, err = product.Mul(ctx, factor); err != nil {
			return nil, err
		}
	}
	return product, nil
}

func (g grading) pivot(ctx context.Context, gens ideal, x int) (Numerator, error) {
	if err := work.Err(ctx); err != nil {
		return nil, err
	}
	var mixed []int // the exponents of x outside its pure power, which are smaller than that
	for _, m := range gens {
		if e := m.exponents[x]; e > 0 && e < m.degree {
			mixed = append(mixed, e)
		}
	}
	slices.Sort(mixed)
	power := make([]int, len(g.degrees))
	power[x] = mixed[len(mixed)/2]
	sum, err := g.numerator(ctx, append(gens.below(x, power[x]), newGenerator(power)))
	if err != nil {
		return nil, err
	}
	colon, err := g.numerator(ctx, gens.colon(x, power[x]))
	return sum.AddMultiple(Term{g.degree(power), field.One()}, colon), err
}

// Degree returns the numerator for the given weights, divided by 1 − T as often as
// possible, at T = 1. It is 0 for the zero module.
func Degree(ctx context.Context, weights []int, leads [][][]int) (field.Elem, error) {
	if len(leads) == 1 && suitsSlices(weights, leads[0]) {
		_, degree := slicedDegree(weights, slices.Clone(leads[0]))
		return field.Int(int64(degree)), nil
	}
	numerator, err := Weighted(ctx, weights, nil, leads)
	if err != nil {
		return field.Elem{}, err
	}
	_, value := numerator.AtOne()
	return value, nil
}

// AtOne writes a numerator in one variable as (1 − T)^order·Q with Q(1) ≠ 0, and returns
// Q(1) too; zeros for 0. That is the first Taylor coefficient at 1, ± Σ c·binomial(d, order).
func (a Numerator) AtOne() (order int, value field.Elem) {
	var z field.Integers
	terms := slices.Clone(a)
	for ; len(terms) > 0; order++ {
		for i, t := range terms {
			value = z.Add(value, t.Coefficient)
			terms[i].Coefficient = z.Quo(z.Mul(t.Coefficient, field.Int(int64(order-t.Degree[0]))), field.Int(int64(order+1)))
		}
		if !value.IsZero() {
			break
		}
	}
	return order, value
}
