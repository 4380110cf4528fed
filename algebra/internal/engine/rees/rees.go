// Package rees has the equations of Rees algebras, and mixed multiplicities, which it finds without them.
package rees

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// Equations returns the kernel of the map from s = A[X] to the symmetric algebra of a free module over A that sends
// the variables to the given columns. It eliminates, which is right over any ring; saturating by a zero divisor is not.
func Equations(ctx context.Context, s *poly.Ring, target poly.Free, columns []poly.Vector) ([]*poly.Poly, error) {
	a, rank := target.Ring, target.Rank()
	weights, weigh := a.Weights(), a.HeftOf
	if weights == nil {
		weights, weigh = slices.Repeat([]int{1}, a.NumVars()), func([]int) int { return 0 }
	}
	// The graph of a graded map is homogeneous for these degrees, once they are shifted to be positive.
	var shifted []int
	for _, degree := range slices.Concat(target.Degrees, target.Source(columns).Degrees) {
		shifted = append(shifted, weigh(degree))
	}
	m := poly.Monoid{Names: slices.Concat(slices.Repeat([]string{"t"}, rank), s.Names())}
	for _, weight := range shifted {
		m.Degrees = append(m.Degrees, []int{weight - slices.Min(shifted) + 1})
	}
	for _, weight := range weights {
		m.Degrees = append(m.Degrees, []int{weight})
	}
	graph, err := a.Root().Polynomials(m)
	if err != nil {
		return nil, err
	}
	places := poly.Range(graph.NumVars())[len(shifted):]
	var gens []*poly.Poly
	for j, v := range slices.Concat(columns, poly.Columns(a.Relations())) {
		sum := graph.Zero()
		for _, e := range v {
			f, err := graph.Rename(ctx, e.Poly, places)
			if err == nil && j < len(columns) {
				f, err = f.Mul(ctx, graph.Var(e.Row))
			}
			if err != nil {
				return nil, err
			}
			sum = sum.Add(f)
		}
		if j < len(columns) {
			sum = sum.Sub(graph.Var(rank + j))
		}
		gens = append(gens, sum)
	}
	kernel, err := groebner.Eliminate(ctx, graph.FreeOfRank(1), poly.Columns(gens), poly.Range(rank))
	if err != nil {
		return nil, err
	}
	back := slices.Concat(make([]int, rank), poly.Range(s.NumVars()))
	kernel, err = poly.MapColumns(kernel, func(f *poly.Poly) (*poly.Poly, error) { return s.Rename(ctx, f, back) })
	return s.Row(kernel, 0), err
}

// Versal returns the images of the generators of a module under a map to a free module through which all such maps
// factor (Eisenbud, Huneke and Ulrich). Over a domain, its kernel is the torsion.
func Versal(ctx context.Context, m *module.Module) (*module.Matrix, error) {
	if !m.HasRelations() && m.Ring().Relations() == nil {
		return m.Generators(), nil
	}
	f, err := m.Presentation(ctx)
	if err == nil {
		f, err = f.Transpose()
	}
	if err == nil {
		f, err = f.Syzygies(ctx)
	}
	if err != nil {
		return nil, err
	}
	return f.Transpose()
}
