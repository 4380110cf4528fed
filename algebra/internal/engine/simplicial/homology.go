package simplicial

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// A homology is the kernel of one matrix modulo the image of another, over ZZ or a field, on the generators of
// its invariant factors.
type homology struct {
	*module.Module
	boundaries, equations *elimination
	// The places without a pivot are tangled, if what is left of either matrix has them, or else each gives a free generator.
	tangled, free map[int]int
	untangle      matrix.Grid // from a cycle in the tangled places to the first generators
}

// newHomology takes the columns of the incoming map and the rows of the outgoing one, of the given width.
func newHomology(ctx context.Context, r *poly.Ring, incoming, outgoing []vector, width int) (h *homology, err error) {
	k := r.Coefficients()
	h = &homology{}
	if h.boundaries, err = eliminate(ctx, k, incoming, width); err != nil {
		return nil, err
	}
	// Modulo boundaries every cycle is zero at their pivots, and then its other entries fix those at the pivots of the equations.
	outgoing = each(outgoing, func(v vector) vector { return v.without(h.boundaries.isPivot) })
	if h.equations, err = eliminate(ctx, k, outgoing, width); err != nil {
		return nil, err
	}
	used := make([]bool, width)
	for _, v := range slices.Concat(h.boundaries.rest, h.equations.rest) {
		for _, t := range v {
			used[t.place] = true
		}
	}
	var tangled, free []int
	for place := range width {
		switch {
		case h.boundaries.isPivot(place) || h.equations.isPivot(place):
		case used[place]:
			tangled = append(tangled, place)
		default:
			free = append(free, place)
		}
	}
	h.tangled, h.free = placesOf(tangled), placesOf(free)
	generators, relations, err := h.diagonalize(ctx, r)
	if err != nil {
		return nil, err
	}
	cycles := each(generators.Columns, func(v poly.Vector) vector {
		return each(v, func(e poly.Entry) term { return term{tangled[e.Row], e.Poly.LeadCoefficient()} })
	})
	for _, place := range free {
		cycles = append(cycles, vector{{place, field.One()}})
	}
	if cycles, err = h.equations.solve(ctx, k, cycles); err != nil {
		return nil, err
	}
	h.Module = module.WithPresentation(freeMap(r, width, cycles), freeMap(r, width, incoming), relations)
	return h, nil
}

// pick returns the terms of v in some places, renumbered.
func pick(v vector, places map[int]int, first int) (picked vector) {
	for _, t := range v {
		if i, ok := places[t.place]; ok {
			picked = append(picked, term{first + i, t.value})
		}
	}
	return picked
}

func (h *homology) tangledPart(r *poly.Ring, vectors []vector) matrix.Grid {
	return matrix.Grid{Ring: r, Rows: len(h.tangled), Columns: each(vectors, func(v vector) poly.Vector { return pick(v, h.tangled, 0).over(r) })}
}

// diagonalize finds the homology in the tangled places by two Smith forms, and sets untangle.
func (h *homology) diagonalize(ctx context.Context, r *poly.Ring) (generators matrix.Grid, relations []poly.Vector, _ error) {
	if len(h.tangled) == 0 {
		h.untangle = matrix.Zero(r, 0, 0)
		return h.untangle, nil, nil
	}
	smith := func(g matrix.Grid) (matrix.SmithForm, error) { return withoutRepeats(g).Smith(ctx) }
	rowsWhere := func(d matrix.Grid, keep func(*poly.Poly) bool) []int {
		return slices.DeleteFunc(poly.Range(d.Rows), func(i int) bool { return i < d.Cols() && !keep(d.At(i, i)) })
	}
	equations, err := smith(h.tangledPart(r, h.equations.rest))
	if err != nil {
		return generators, nil, err
	}
	kernel := rowsWhere(equations.D, (*poly.Poly).IsZero)
	cycles, coordinates := equations.Left.PickRows(kernel).Transposed(), equations.LeftInverse.PickColumns(kernel).Transposed()
	boundaries, err := coordinates.Times(ctx, h.tangledPart(r, h.boundaries.rest))
	if err != nil {
		return generators, nil, err
	}
	factors, err := smith(boundaries)
	if err != nil {
		return generators, nil, err
	}
	kept := rowsWhere(factors.D, func(d *poly.Poly) bool { return !d.IsOne() })
	if h.untangle, err = factors.Left.PickRows(kept).Times(ctx, coordinates); err != nil {
		return generators, nil, err
	}
	generators, err = cycles.Times(ctx, factors.LeftInverse.PickColumns(kept))
	return generators, withoutRepeats(factors.D.PickRows(kept)).Columns, err
}

// withoutRepeats drops the columns that are zero or like an earlier one.
func withoutRepeats(g matrix.Grid) matrix.Grid {
	seen := map[uint64][]poly.Vector{}
	g.Columns = slices.DeleteFunc(slices.Clone(g.Columns), func(v poly.Vector) bool {
		hash := matrix.Grid{Ring: g.Ring, Rows: g.Rows, Columns: []poly.Vector{v}}.Hash()
		if len(v) == 0 || slices.ContainsFunc(seen[hash], v.Equal) {
			return true
		}
		seen[hash] = append(seen[hash], v)
		return false
	})
	return g
}

// class writes a cycle on the generators.
func (h *homology) class(ctx context.Context, cycle vector) (poly.Vector, error) {
	r := h.Ring()
	cycle = h.boundaries.reduce(r.Coefficients(), cycle)
	first, err := r.Combine(ctx, h.untangle.Columns, pick(cycle, h.tangled, 0).over(r))
	return slices.Concat(first, pick(cycle, h.free, h.untangle.Rows).over(r)), err
}

func freeMap(r *poly.Ring, rows int, columns []vector) *module.Matrix {
	return module.Between(r.FreeOfRank(rows), r.FreeOfRank(len(columns)), each(columns, func(v vector) poly.Vector { return v.over(r) }))
}
