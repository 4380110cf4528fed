package decompose

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
)

// leastSolved is how many variables a chart must express by the others to be worth the detour (workload covers-table-2).
const leastSolved = 3

// splitByChart sets a variable of a homogeneous ideal to 1, if that solves for many others, as it does on a determinantal
// variety. The primes without that variable are the homogenized ones of the chart; the others are found with it.
func (s *splitter) splitByChart(ctx context.Context, id *ideal.Ideal, nonzero []*poly.Poly) (done bool, err error) {
	r := s.ring
	if slices.ContainsFunc(slices.Concat(r.Weights(), r.Order().Grading()), func(w int) bool { return w != 1 }) || !id.IsHomogeneous() {
		return false, nil
	}
	basis, err := id.Basis(ctx)
	if err != nil {
		return false, err
	}
	x, solved := bestChart(r, basis.Polys())
	if solved < leastSolved {
		return false, nil
	}
	images := r.Vars()
	images[x] = r.One()
	gens, err := substitute(ctx, basis.Polys(), images)
	if err != nil {
		return false, err
	}
	chart, err := ideal.New(r, gens...).Simplify(ctx, nil)
	if err != nil {
		return false, err
	}
	var solutions []*poly.Poly
	for v, image := range chart.Images {
		if !slices.Contains(chart.Kept, v) {
			solutions = append(solutions, r.Var(v).Sub(image))
		}
	}
	// In the ring of the chart, x and the solved variables are free.
	primes, err := minimalPrimes(ctx, chart.Ideal, s.leastDimension+len(solutions))
	if err != nil {
		return false, err
	}
	for _, prime := range primes {
		if prime, err = closure(ctx, ideal.New(r, slices.Concat(prime.Gens(), solutions)...), x); err != nil {
			return false, err
		}
		s.found = append(s.found, prime)
	}
	return true, s.split(ctx, with(basis, r.Var(x)), nonzero)
}

// bestChart returns the variable x for which most others y occur in a quadric only as x·y, and their number.
func bestChart(r *poly.Ring, forms []*poly.Poly) (x, solved int) {
	partners := make([][]int, r.NumVars())
	for _, f := range forms {
		for i := range f.Len() {
			pair := f.Monomial(i).Support()
			if len(pair) != 2 || f.Exponent(i, pair[0])+f.Exponent(i, pair[1]) != 2 {
				continue
			}
			rest := f.Sub(f.Slice(i, i+1))
			for side, y := range pair {
				if known := &partners[pair[1-side]]; rest.DegreeIn(y) <= 0 && !slices.Contains(*known, y) {
					*known = append(*known, y)
				}
			}
		}
	}
	for v, list := range partners {
		if len(list) >= solved {
			x, solved = v, len(list)
		}
	}
	return x, solved
}

// closure homogenizes an ideal by a variable that does not occur in it. A basis in GRevLex is enough.
func closure(ctx context.Context, id *ideal.Ideal, x int) (*ideal.Ideal, error) {
	r := id.Ring()
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	gens := basis.Polys()
	for i, f := range gens {
		_, top := f.WeightRange(r.Weights())
		if gens[i], err = f.HomogenizeTo(ctx, x, r.Weights(), top); err != nil {
			return nil, err
		}
	}
	return ideal.New(r, gens...), nil
}
