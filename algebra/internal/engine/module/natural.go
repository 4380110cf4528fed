package module

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Retargeted returns f as a map to an equal module, or to a free one of the same rank. Then a free source is twisted as the target was.
func (f *Matrix) Retargeted(ctx context.Context, target *Module) (*Matrix, error) {
	if !target.fits(f.Target) {
		equal, err := target.Equal(ctx, f.Target)
		if err != nil || !equal {
			return nil, errors.Join(err, fmt.Errorf("one module is %s and the other %s", target.describe(), f.Target.describe()))
		}
		return Induced(ctx, target, f.Source, f, false)
	}
	source := f.Source
	if twist := constantDifference(target.Degrees(), f.Target.Degrees()); source.IsFree() && twist != nil {
		source = Free(Shifted(source.ambient, twist))
	} else if source.IsFree() && target.Shape().AreHomogeneous(f.Columns) {
		source = Free(Shifted(target.Shape().Source(f.Columns), AddDegrees(f.Degree, -2, f.Degree)))
	}
	return newMatrix(target, source, f.Columns, f.Degree), nil
}

// Onto returns the map to m from the free module on some of its generators.
func (m *Module) Onto(ctx context.Context, generators []int) (*Matrix, error) {
	chosen := Identity(m.Cover()).SelectColumns(generators)
	return NewMap(ctx, m, chosen.Source, chosen.Columns, nil)
}

// Components returns the modules that m is the direct sum of: only m, unless DirectSum made it.
func (m *Module) Components() []*Module {
	if m.summands == nil {
		return []*Module{m}
	}
	return m.summands
}

// chosen returns the sum of some components, and their generators as columns.
func (m *Module) chosen(places []int) (*Module, matrix.Grid) {
	components, generators := m.Components(), []int(nil)
	for _, place := range places {
		first := 0
		for _, before := range components[:place] {
			first += before.NumGens()
		}
		for i := range components[place].NumGens() {
			generators = append(generators, first+i)
		}
	}
	grid := matrix.Identity(m.Ring(), m.NumGens()).PickColumns(generators)
	if len(places) == 1 {
		return components[places[0]], grid
	}
	return DirectSum(m.Ring(), matrix.Pick(components, places)...), grid
}

// Inclusion returns the map to m from the sum of some of its components.
func (m *Module) Inclusion(ctx context.Context, places []int) (*Matrix, error) {
	sum, grid := m.chosen(places)
	return NewMap(ctx, m, sum, grid.Columns, nil)
}

// Projection returns the map from m to the sum of some of its components.
func (m *Module) Projection(ctx context.Context, places []int) (*Matrix, error) {
	sum, grid := m.chosen(places)
	return NewMap(ctx, sum, m, grid.Transposed().Columns, nil)
}

// Flip returns the isomorphism from m ⊗ n to n ⊗ m.
func Flip(ctx context.Context, m, n *Module) (*Matrix, error) {
	source, err := Tensor(ctx, m, n)
	if err != nil {
		return nil, err
	}
	target, err := Tensor(ctx, n, m)
	if err != nil {
		return nil, err
	}
	columns := make([]poly.Vector, source.NumGens())
	for k := range columns {
		columns[k] = poly.Vector{{Row: k%n.NumGens()*m.NumGens() + k/n.NumGens(), Poly: m.Ring().One()}}
	}
	return NewMap(ctx, target, source, columns, nil)
}

// WedgeProduct returns the multiplication from Λ^p m ⊗ Λ^q m to Λ^(p+q) m.
func (m *Module) WedgeProduct(ctx context.Context, p, q int) (*Matrix, error) {
	var powers [3]*Module
	var err error
	for i, k := range []int{p, q, p + q} {
		if powers[i], err = m.ExteriorPower(ctx, k); err != nil {
			return nil, err
		}
	}
	source, err := Tensor(ctx, powers[0], powers[1])
	if err != nil {
		return nil, err
	}
	var columns []poly.Vector
	for first := range matrix.Subsets(m.NumGens(), p) {
		for second := range matrix.Subsets(m.NumGens(), q) {
			columns = append(columns, wedge(m.Ring().One(), first, second))
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	return NewMap(ctx, powers[2], source, columns, nil)
}

func wedge(sign *poly.Poly, first, second []int) poly.Vector {
	for _, i := range first {
		passed, repeated := slices.BinarySearch(second, i)
		if repeated {
			return nil
		}
		if passed%2 == 1 {
			sign = sign.Neg()
		}
	}
	return poly.Vector{{Row: matrix.SubsetIndex(slices.Sorted(slices.Values(slices.Concat(first, second)))), Poly: sign}}
}

// elements returns the coordinates, in a module made by Hom, of maps given by columns on the generators.
func (m *Module) elements(ctx context.Context, maps []matrix.Grid) ([]poly.Vector, error) {
	vectors := make([]poly.Vector, len(maps))
	for i, grid := range maps {
		inside, err := m.homOf[1].Generators().Times(ctx, grid)
		if err != nil {
			return nil, err
		}
		vectors[i] = inside.Reshaped(m.ambient.Rank(), 1).Columns[0]
	}
	return m.Coordinates(ctx, vectors)
}

// homomorphisms returns the maps that the columns of f, in a module made by Hom, stand for.
func (f *Matrix) homomorphisms(ctx context.Context) ([]matrix.Grid, error) {
	maps := make([]matrix.Grid, f.Cols())
	for j := range maps {
		g, err := f.SelectColumns([]int{j}).Homomorphism(ctx)
		if err != nil {
			return nil, err
		}
		maps[j] = g.Grid
	}
	return maps, nil
}

// Adjoint returns the map from m to Hom(n, P) that belongs to a map f from m ⊗ n to P.
func (f *Matrix) Adjoint(ctx context.Context, m, n *Module) (*Matrix, error) {
	if f.Cols() != m.NumGens()*n.NumGens() {
		return nil, fmt.Errorf("expected a map from the tensor product, which has %d generators, but there are %d columns", m.NumGens()*n.NumGens(), f.Cols())
	}
	hom, err := Hom(ctx, n, f.Target)
	if err != nil {
		return nil, err
	}
	maps := make([]matrix.Grid, m.NumGens())
	for i := range maps {
		maps[i] = matrix.Grid{Ring: f.Ring, Rows: f.Rows, Columns: f.Columns[i*n.NumGens() : (i+1)*n.NumGens()]}
	}
	columns, err := hom.elements(ctx, maps)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, hom, m, columns, f.Degree)
}

// Uncurried returns the map from M ⊗ n to p that belongs to a map f from M to Hom(n, p).
func (f *Matrix) Uncurried(ctx context.Context, n, p *Module) (*Matrix, error) {
	hom, err := Hom(ctx, n, p)
	if err != nil {
		return nil, err
	}
	if !hom.fits(f.Target) {
		return nil, errors.New("expected a map to Hom of the two modules")
	}
	maps, err := newMatrix(hom, f.Source, f.Columns, nil).homomorphisms(ctx)
	if err != nil {
		return nil, err
	}
	source, err := Tensor(ctx, f.Source, n)
	if err != nil {
		return nil, err
	}
	var columns []poly.Vector
	for _, grid := range maps {
		columns = append(columns, grid.Columns...)
	}
	return NewMap(ctx, p, source, columns, f.Degree)
}

// Composition returns the map from Hom(m, n) ⊗ Hom(n, p) to Hom(m, p).
func Composition(ctx context.Context, m, n, p *Module) (*Matrix, error) {
	var homs [3]*Module
	var generators [2][]matrix.Grid
	var err error
	for i, pair := range [3][2]*Module{{m, n}, {n, p}, {m, p}} {
		if homs[i], err = Hom(ctx, pair[0], pair[1]); err == nil && i < 2 {
			generators[i], err = Identity(homs[i]).homomorphisms(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	var composites []matrix.Grid
	for _, f := range generators[0] {
		for _, g := range generators[1] {
			composite, err := g.Times(ctx, f)
			if err != nil {
				return nil, err
			}
			composites = append(composites, composite)
		}
	}
	columns, err := homs[2].elements(ctx, composites)
	if err != nil {
		return nil, err
	}
	source, err := Tensor(ctx, homs[0], homs[1])
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, homs[2], source, columns, nil)
}

// Modulo returns m/I·m, for the generators of I in a row.
func (m *Module) Modulo(ctx context.Context, ideal *Matrix) (*Module, error) {
	multiples, err := m.Times(ctx, ideal)
	if err != nil {
		return nil, err
	}
	return m.Quotient(multiples)
}

// Reassociation returns the isomorphism from m ⊗ (n ⊗ p) to (m ⊗ n) ⊗ p, whose generators are in the same order.
func (m *Module) Reassociation(ctx context.Context, n, p *Module) (*Matrix, error) {
	source, err := Tensor(ctx, n, p)
	if err == nil {
		source, err = Tensor(ctx, m, source)
	}
	if err != nil {
		return nil, err
	}
	target, err := Tensor(ctx, m, n)
	if err == nil {
		target, err = Tensor(ctx, target, p)
	}
	if err != nil {
		return nil, err
	}
	return Scalar(ctx, target, source, m.Ring().One())
}
