package reembed

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/poly"
)

// With weights that are not negative, a variable of weight w can only be solved for by the generators of
// weight w, with coefficients in the variables of weight 0. So the variables of one weight in a tuple are
// solvable exactly when their coefficients in those generators span the free module.

func (a *Algebra) isGradedBy(weights []int) bool {
	return len(weights) == a.ring.NumVars() && !slices.ContainsFunc(weights, func(w int) bool { return w < 0 }) &&
		!slices.ContainsFunc(a.gens, func(f *poly.Poly) bool { low, high := f.WeightRange(weights); return low < high || high == 0 })
}

// byWeight groups the variables of a tuple, the lightest first.
func (a *Algebra) byWeight(tuple []int) (blocks [][]int) {
	for _, x := range slices.SortedStableFunc(slices.Values(tuple), func(x, y int) int { return cmp.Compare(a.weights[x], a.weights[y]) }) {
		if len(blocks) == 0 || a.weights[blocks[len(blocks)-1][0]] != a.weights[x] {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], x)
	}
	return blocks
}

// jacobian returns the generators of the weight of a block, and the columns of their coefficients of its variables.
func (a *Algebra) jacobian(ctx context.Context, block []int) (gens []*poly.Poly, columns []poly.Vector, err error) {
	for _, f := range a.gens {
		if _, weight := f.WeightRange(a.weights); weight != a.weights[block[0]] {
			continue
		}
		entries := make([]*poly.Poly, len(block))
		for i, x := range block {
			if entries[i], err = f.Derivative(ctx, x); err != nil {
				return nil, nil, err
			}
		}
		gens, columns = append(gens, f), append(columns, poly.VectorOf(entries...))
	}
	return gens, columns, nil
}

func (a *Algebra) unitVectors(n int) []poly.Vector {
	units := make([]poly.Vector, n)
	for i := range units {
		units[i] = poly.Vector{{Row: i, Poly: a.ring.One()}}
	}
	return units
}

func (a *Algebra) gradedTest(ctx context.Context, tuple []int) (bool, error) {
	for _, block := range a.byWeight(tuple) {
		key := fmt.Sprint(block)
		if _, known := a.blocks[key]; !known {
			_, columns, err := a.jacobian(ctx, block)
			if err != nil {
				return false, err
			}
			basis, err := groebner.Compute(ctx, a.ring.FreeOfRank(len(block)), columns, groebner.Options{})
			if err != nil {
				return false, err
			}
			spans, err := basis.Contains(ctx, a.unitVectors(len(block)))
			if err != nil {
				return false, err
			}
			a.blocks[key] = spans
		}
		if !a.blocks[key] {
			return false, nil
		}
	}
	return true, nil
}

// gradedRules lifts the unit vectors, for a tuple that passed the test.
func (a *Algebra) gradedRules(ctx context.Context, tuple []int) (rules []rule, err error) {
	for _, block := range a.byWeight(tuple) {
		gens, columns, err := a.jacobian(ctx, block)
		if err != nil {
			return nil, err
		}
		basis, err := groebner.Compute(ctx, a.ring.FreeOfRank(len(block)), columns, groebner.Options{Tracked: len(columns)})
		if err != nil {
			return nil, err
		}
		lifts, _, err := basis.Divide(ctx, a.unitVectors(len(block)))
		if err != nil {
			return nil, err
		}
		for i, x := range block {
			f, err := a.ring.Combine(ctx, poly.Columns(gens), lifts[i])
			if err != nil {
				return nil, err
			}
			rules = append(rules, rule{x, a.ring.Var(x).Sub(a.ring.At(f, 0))})
		}
	}
	return rules, nil
}
