package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// Syzygies returns generators of the vectors of source that the columns send into the span
// of the relations. They are minimal for homogeneous input over a field.
func Syzygies(ctx context.Context, target, source poly.Free, columns, relations []poly.Vector) ([]poly.Vector, error) {
	r := target.Ring
	switch {
	case len(columns) == 0:
		return nil, nil
	case r.Localization() != nil:
		return localSyzygies(ctx, target, columns, relations)
	case r.NumVars() == 0 && r.Coefficients().IsField() && r.Relations() == nil && len(relations) == 0:
		return nullSpace(ctx, target, columns)
	}
	// A matrix need not have degree 0: any shift of the source makes its tags homogeneous.
	tags := slices.Clone(source.Degrees)
	for i, v := range columns {
		if len(v) > 0 {
			tags[i], _ = target.DegreeOf(v)
		}
	}
	return inGoodOrder(ctx, &problem{free: target, gens: columns, relations: relations, tags: tags, goal: wantSyzygies}, target.Rank())
}

func withoutZeros(vectors []poly.Vector) []poly.Vector {
	return slices.DeleteFunc(vectors, func(v poly.Vector) bool { return len(v) == 0 })
}

func nullSpace(ctx context.Context, target poly.Free, columns []poly.Vector) ([]poly.Vector, error) {
	r, rows := target.Ring, make([]linalg.Row, target.Rank())
	for j, v := range columns {
		for _, e := range v {
			rows[e.Row].Append(j, e.Poly.LeadCoefficient())
		}
	}
	kernel, err := linalg.Kernel(ctx, r.Coefficients(), rows, len(columns))
	vectors := make([]poly.Vector, len(kernel))
	for i, row := range kernel {
		for j, col := range row.Cols {
			vectors[i] = append(vectors[i], poly.Entry{Row: int(col), Poly: r.Constant(row.Coefs.At(j))})
		}
	}
	return vectors, err
}

// Minimize returns generators of the span of gens modulo the relations, by ascending degree.
// For homogeneous input over a field they are minimal, and part of the reduced Gröbner basis.
func Minimize(ctx context.Context, free poly.Free, gens, relations []poly.Vector) ([]poly.Vector, error) {
	if r := free.Ring; r.Localization() != nil {
		gens, _ = r.LiftUp(gens)
		relations, _ = r.LiftUp(relations)
		minimal, err := minimizeAt(ctx, r.Localization(), free.Rank(), gens, relations)
		return r.Localize(minimal), err
	}
	return inGoodOrder(ctx, &problem{free: free, gens: gens, relations: relations, goal: wantGenerators}, 0)
}

// Eliminate returns generators of the part of the submodule in which the given variables do not occur.
func Eliminate(ctx context.Context, free poly.Free, gens []poly.Vector, variables []int) ([]poly.Vector, error) {
	r, weights := free.Ring, positiveWeights(free.Ring)
	if err := checkRing(r); err != nil {
		return nil, err
	}
	there, back := make([]int, r.NumVars()), slices.Compact(slices.Sorted(slices.Values(variables)))
	first := monomial.Block{Kind: monomial.Weights}
	for _, x := range back {
		first.Weights = append(first.Weights, weights[x])
	}
	eliminated := len(back)
	for x := range there {
		if !slices.Contains(variables, x) {
			back = append(back, x)
		}
	}
	for place, x := range back {
		there[x] = place
	}
	if len(r.Skew()) > 0 {
		// Moving skew variables would change signs.
		there, back, eliminated, first.Weights = rotation(len(there), 0), rotation(len(there), 0), 0, make([]int, len(there))
		for _, x := range variables {
			first.Weights[x] = 1
		}
	}
	ring, err := flatRing(r, weights, there, []monomial.Block{first}, poly.Position{})
	if err != nil {
		return nil, err
	}
	p := &problem{free: poly.Free{Ring: ring}, eliminated: eliminated}
	for _, degree := range free.Degrees {
		p.free.Degrees = append(p.free.Degrees, []int{r.HeftOf(degree)})
	}
	if p.gens, err = renameAll(ctx, ring, (&problem{free: free, gens: gens}).allGenerators(), there); err != nil {
		return nil, err
	}
	result, err := p.solve(ctx)
	if err != nil {
		return nil, err
	}
	kept := slices.DeleteFunc(result.vectors, func(v poly.Vector) bool {
		return slices.ContainsFunc(v, func(e poly.Entry) bool { _, high := e.Poly.WeightRange(first.Weights); return high > 0 })
	})
	kept, err = renameAll(ctx, r, kept, back)
	return withoutZeros(kept), err
}

// QuotientRing returns r modulo the ideal of the generators.
func QuotientRing(ctx context.Context, r *poly.Ring, gens []*poly.Poly) (*poly.Ring, error) {
	if err := checkRing(r); err != nil {
		return nil, err
	}
	all := slices.Clone(r.Relations())
	for _, f := range gens {
		all = append(all, f.Representative())
	}
	basis, err := OfIdeal(ctx, r.Free(), all, Options{})
	if err != nil {
		return nil, err
	}
	return r.Quotient(gens, basis.Polys()), nil
}
