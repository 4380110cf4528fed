package ideal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// PushForward returns a module over the target as one over the source, over which it must be finite.
// Its generators keep their degrees if graded is set, and otherwise get the degree zero.
//
// Over the graph, in an order that eliminates the target's variables, the module is finite exactly when each
// component has a power of each of them among its leads. Then the standard monomials in them generate it.
func (m Map) PushForward(ctx context.Context, over *module.Module, graded bool) (*module.Module, error) {
	if !m.Target.Coefficients().IsField() {
		return nil, fmt.Errorf("%w: pushing a module forward over ZZ", errors.ErrUnsupported)
	}
	n := m.Target.NumVars()
	graph, err := m.eliminatingGraph(ctx)
	if err != nil {
		return nil, err
	}
	presentation, err := over.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	s := graph.Ring()
	relations, err := poly.MapColumns(presentation.Columns, func(f *poly.Poly) (*poly.Poly, error) { return s.Rename(ctx, f, poly.Range(n)) })
	if err != nil {
		return nil, err
	}
	free := poly.Free{Ring: s}
	for row, d := range over.Degrees() {
		free.Degrees = append(free.Degrees, slices.Repeat([]int{hilbert.Weight(m.Target.Heft(), d)}, s.DegreeRank()))
		for _, g := range graph.gens {
			if !g.IsZero() {
				relations = append(relations, poly.Vector{{Row: row, Poly: g}})
			}
		}
	}
	basis, err := groebner.Compute(ctx, free, relations, groebner.Options{})
	if err != nil {
		return nil, err
	}
	gens, err := standardIn(ctx, basis, n)
	if err != nil {
		return nil, err
	}
	cover := m.Source.FreeOfRank(len(gens))
	for j := 0; graded && j < len(gens); j++ {
		e := gens[j][0]
		cover.Degrees[j] = module.AddDegrees(over.Degrees()[e.Row], 1, m.Target.DegreeOf(e.Poly.Exponents(nil, 0)[:n]))
	}
	syzygies, err := groebner.Syzygies(ctx, free, free.Source(gens), gens, basis.Elements())
	if err == nil {
		syzygies, err = groebner.Eliminate(ctx, free.Source(gens), syzygies, poly.Range(n))
	}
	if err != nil {
		return nil, err
	}
	places := append(slices.Repeat([]int{-1}, n), poly.Range(len(m.Images))...)
	if syzygies, err = poly.MapColumns(syzygies, func(f *poly.Poly) (*poly.Poly, error) { return m.Source.Rename(ctx, f, places) }); err != nil {
		return nil, err
	}
	if syzygies, err = groebner.Minimize(ctx, cover, syzygies, nil); err != nil {
		return nil, err
	}
	return module.Into(cover, syzygies).Cokernel(ctx)
}

// standardIn returns the monomials in the first n variables that no lead divides, or an error if they are infinitely many.
func standardIn(ctx context.Context, basis *groebner.Basis, n int) (standard []poly.Vector, _ error) {
	const limit = 1 << 24
	s := basis.Free().Ring
	for row, leads := range basis.Leads() {
		var pure [][]int
		for _, lead := range leads {
			if !slices.ContainsFunc(lead[n:], func(e int) bool { return e > 0 }) {
				pure = append(pure, lead[:n])
			}
		}
		dimension, err := hilbert.Dimension(ctx, n, pure)
		if err != nil {
			return nil, err
		}
		if dimension > 0 {
			return nil, errors.New("the module is not finitely generated over the source of the map")
		}
		monomials, listed, err := hilbert.Staircase(ctx, n, pure, limit)
		if err != nil || !listed {
			return nil, cmp.Or(err, fmt.Errorf("the module needs more than %d generators", limit))
		}
		for _, exponents := range monomials {
			term, err := s.Term(ctx, field.One(), slices.Concat(exponents, make([]int, s.NumVars()-n)))
			if err != nil {
				return nil, err
			}
			standard = append(standard, poly.Vector{{Row: row, Poly: term}})
		}
	}
	return standard, work.Err(ctx)
}
