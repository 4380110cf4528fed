package ideal

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Pluecker returns the ideal of the relations among the maximal minors of a k × n matrix, for which the
// variables of r stand in colex order. The straightening relations generate it over any ring
// (Sturmfels, Algorithms in Invariant Theory, Theorem 3.1.7).
func Pluecker(ctx context.Context, r *poly.Ring, k, n int) (*Ideal, error) {
	var relations []poly.Vector
	for a := range matrix.Subsets(n, k) {
		for b := range matrix.Subsets(n, k) {
			descent := 0
			for descent < k && a[descent] <= b[descent] {
				descent++
			}
			if descent < k && slices.Compare(a, b) < 0 {
				relation, err := straightening(ctx, r, a, b, descent)
				if err != nil {
					return nil, err
				}
				relations = append(relations, poly.VectorOf(relation))
			}
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	reduced, err := groebner.Compute(ctx, r.FreeOfRank(1), relations, groebner.Options{DegreeLimit: new(2)})
	if err != nil {
		return nil, err
	}
	return New(r, reduced.Polys()...), nil
}

// straightening alternates the product of two minors over the k + 1 columns b[:descent+1] and a[descent:], which gives zero.
func straightening(ctx context.Context, r *poly.Ring, a, b []int, descent int) (*poly.Poly, error) {
	moving, relation := slices.Concat(b[:descent+1], a[descent:]), r.NewBuilder()
	for chosen := range matrix.Subsets(len(moving), descent+1) {
		rest := slices.DeleteFunc(poly.Range(len(moving)), func(i int) bool { return slices.Contains(chosen, i) })
		sign, exponents := sortingSign(slices.Concat(chosen, rest)), make([]int, r.NumVars())
		for _, columns := range [][]int{
			slices.Concat(a[:descent], matrix.Pick(moving, rest)), slices.Concat(matrix.Pick(moving, chosen), b[descent+1:]),
		} {
			if sign *= sortingSign(columns); sign != 0 {
				exponents[matrix.SubsetIndex(slices.Sorted(slices.Values(columns)))]++
			}
		}
		relation.Add(r.Coefficients().FromInteger(field.Int(sign)), exponents)
	}
	return relation.Poly(ctx)
}

// sortingSign returns the sign of the permutation that sorts a list, or 0 if it has a repeat.
func sortingSign(list []int) int64 {
	sign := int64(1)
	for i, earlier := range list {
		for _, later := range list[i+1:] {
			sign *= int64(cmp.Compare(later, earlier))
		}
	}
	return sign
}
