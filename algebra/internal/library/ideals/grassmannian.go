package ideals

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var grassmannians = []lang.Builtin{{
	Name: "Grassmannian",
	Doc: "The Plücker ideal of the projective k-planes in $\\mathbb{P}^n$, in a given ring or in a new one over " +
		"`CoefficientRing`, whose variables are named after `Variable` and not assigned.",
	Methods: []lang.Method{
		lang.Opt2("k, n", plueckerOptions{objects.ZZ, "p"}, grassmannian),
		lang.Func3("k, n, R", func(ctx context.Context, k, n int, r *poly.Ring) (*ideal.Ideal, error) {
			if k < 0 || k > n || r.NumOwnVars() < matrix.Binomial(n+1, k+1) {
				return nil, errors.New("expected 0 ≤ k ≤ n, and a ring with a variable for each k + 1 of n + 1 columns")
			}
			return ideal.Pluecker(ctx, r, k+1, n+1)
		}),
	},
	Example: `
toString Grassmannian(1, 3)
	ideal(p_(1,2)*p_(0,3)-p_(0,2)*p_(1,3)+p_(0,1)*p_(2,3))`,
}, {
	Name: "Schubert",
	Doc: "The ideal of the Schubert variety, in `Grassmannian(k, n)`, on which only the Plücker coordinates at most the " +
		"given ascending list survive.",
	Methods: []lang.Method{lang.Opt3("k, n, sigma", plueckerOptions{objects.ZZ, "p"}, schubert)},
	Example: `
toString Schubert(1, 3, {1, 3})
	ideal(p_(2,3),p_(1,2)*p_(0,3)-p_(0,2)*p_(1,3))`,
}}

type plueckerOptions struct {
	CoefficientRing *poly.Ring
	Variable        lang.Value
}

func grassmannian(ctx context.Context, k, n int, options plueckerOptions) (*ideal.Ideal, error) {
	in := lang.From(ctx)
	if k < 0 || k > n {
		return nil, fmt.Errorf("expected 0 ≤ k ≤ n; got %d and %d", k, n)
	}
	if err := work.Reserve(ctx, matrix.Binomial(n+1, k+1), 256+16*k); err != nil {
		return nil, err
	}
	var symbols []lang.Value
	for columns := range matrix.Subsets(n+1, k+1) {
		index, _ := objects.Each(columns, func(i int) (lang.Value, error) { return i, nil })
		symbols = append(symbols, objects.Indexed(in.Global(in.String(options.Variable)), lang.Unsequence(index)))
	}
	r, err := objects.Polynomials(ctx, options.CoefficientRing, symbols, poly.Monoid{})
	if err != nil {
		return nil, err
	}
	return ideal.Pluecker(ctx, r, k+1, n+1)
}

func schubert(ctx context.Context, k, n int, sigma objects.List[int], options plueckerOptions) (*ideal.Ideal, error) {
	id, err := grassmannian(ctx, k, n, options)
	if err != nil {
		return nil, err
	}
	if len(sigma) != k+1 || sigma[0] < 0 || sigma[k] > n || !slices.IsSorted(sigma) || len(slices.Compact(slices.Clone(sigma))) <= k {
		return nil, fmt.Errorf("expected %d ascending numbers from 0 to %d", k+1, n)
	}
	var vanishing []*poly.Poly
	for columns := range matrix.Subsets(n+1, k+1) {
		if !staircase.Divides(columns, sigma) {
			vanishing = append(vanishing, id.Ring().Var(matrix.SubsetIndex(columns)))
		}
	}
	return ideal.New(id.Ring(), slices.Concat(vanishing, id.Gens())...).Trim(ctx)
}
