package module

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// tensorOfFree returns f ⊗ g for maps between free modules.
func tensorOfFree(ctx context.Context, f, g *Matrix) (*Matrix, error) {
	if err := work.Reserve(ctx, f.Rows*g.Rows, 32); err != nil {
		return nil, err
	}
	grid, err := f.Kronecker(ctx, g.Grid)
	if err != nil {
		return nil, err
	}
	return Between(tensorFree(f.Target.ambient, g.Target.ambient), tensorFree(f.Source.ambient, g.Source.ambient), grid.Columns), nil
}

// Tensor returns m ⊗ n, whose generators are the pairs, those of n varying faster.
func Tensor(ctx context.Context, m, n *Module) (product *Module, err error) {
	if !m.IsFree() && !n.IsFree() {
		if m, err = m.Presented(ctx); err != nil {
			return nil, err
		}
		if n, err = n.Presented(ctx); err != nil {
			return nil, err
		}
	}
	if err := work.Reserve(ctx, m.ambient.Rank()*n.ambient.Rank(), 32); err != nil {
		return nil, err
	}
	ambient := tensorFree(m.ambient, n.ambient)
	if m.IsFree() && n.IsFree() {
		return Free(ambient), nil
	}
	var parts [3]*Matrix
	for i, pair := range [3][2]*Matrix{
		{m.Generators(), n.Generators()}, {Identity(m.Ambient()), n.Relations()}, {m.Relations(), Identity(n.Ambient())},
	} {
		if parts[i], err = tensorOfFree(ctx, pair[0], pair[1]); err != nil {
			return nil, err
		}
	}
	return assemble(ambient, parts[0], beside(Free(ambient), parts[1:])), nil
}

// TensorMaps returns f ⊗ g.
func TensorMaps(ctx context.Context, f, g *Matrix) (*Matrix, error) {
	target, err := Tensor(ctx, f.Target, g.Target)
	if err != nil {
		return nil, err
	}
	source, err := Tensor(ctx, f.Source, g.Source)
	if err != nil {
		return nil, err
	}
	grid, err := f.Kronecker(ctx, g.Grid)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, target, source, grid.Columns, AddDegrees(f.Degree, 1, g.Degree))
}

// Hom returns the module of maps from m to n, inside (cover m)* ⊗ n.
func Hom(ctx context.Context, m, n *Module) (*Module, error) {
	presentation, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	dual, err := presentation.Transpose()
	if err != nil {
		return nil, err
	}
	source, err := Tensor(ctx, dual.Source, n)
	if err != nil {
		return nil, err
	}
	hom := assemble(source.ambient, source.gens, source.rels)
	if !presentation.IsZero() {
		target, err := Tensor(ctx, dual.Target, n)
		if err != nil {
			return nil, err
		}
		grid, err := dual.Kronecker(ctx, matrix.Identity(n.Ring(), n.NumGens()))
		if err != nil {
			return nil, err
		}
		if hom, err = newMatrix(target, source, grid.Columns, nil).Kernel(ctx); err != nil {
			return nil, err
		}
		if hom, err = hom.Trim(ctx); err != nil {
			return nil, err
		}
	}
	hom.homOf = &[2]*Module{m, n}
	return hom, nil
}

// HomMaps returns Hom(f, g), from Hom(target f, source g) to Hom(source f, target g).
func HomMaps(ctx context.Context, f, g *Matrix) (*Matrix, error) {
	source, err := Hom(ctx, f.Target, g.Source)
	if err != nil {
		return nil, err
	}
	target, err := Hom(ctx, f.Source, g.Target)
	if err != nil {
		return nil, err
	}
	if f.IsFree() {
		grid, err := f.Transposed().Kronecker(ctx, g.Grid)
		if err != nil {
			return nil, err
		}
		return NewMap(ctx, target, source, grid.Columns, AddDegrees(f.Degree, 1, g.Degree))
	}
	dual, err := f.OnCovers().Transpose()
	if err != nil {
		return nil, err
	}
	outer, err := TensorMaps(ctx, dual, g)
	if err != nil {
		return nil, err
	}
	return Induced(ctx, target, source, outer, false)
}

// Homomorphism returns the map that an element of a module made by Hom stands for; f has it as its only column.
func (f *Matrix) Homomorphism(ctx context.Context) (*Matrix, error) {
	if f.Target.homOf == nil || f.Cols() != 1 {
		return nil, errors.New("expected one element of a module made by Hom")
	}
	m, n := f.Target.homOf[0], f.Target.homOf[1]
	inside, err := f.inAmbient(ctx)
	if err != nil {
		return nil, err
	}
	columns, err := n.Coordinates(ctx, inside.Reshaped(n.ambient.Rank(), m.NumGens()).Columns)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, n, m, columns, inside.Source.Degrees()[0])
}

// AsElement is the inverse of Homomorphism.
func (f *Matrix) AsElement(ctx context.Context) (*Matrix, error) {
	hom, err := Hom(ctx, f.Source, f.Target)
	if err != nil {
		return nil, err
	}
	inside, err := f.inAmbient(ctx)
	if err != nil {
		return nil, err
	}
	columns, err := hom.Coordinates(ctx, inside.Reshaped(hom.ambient.Rank(), 1).Columns)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, hom, FreeOfRank(f.Ring, 1), columns, f.Degree)
}

// A power is the exterior or the symmetric one, on the subsets or multisets of a basis.
type power struct {
	exterior bool
	k        int
}

func (p power) indices(n int) func(func([]int) bool) {
	if p.exterior {
		return matrix.Subsets(n, p.k)
	}
	return matrix.Multisets(n, p.k)
}

func (p power) free(ctx context.Context, f poly.Free) (poly.Free, error) {
	count := matrix.Binomial(f.Rank(), p.k)
	if !p.exterior {
		count = max(matrix.CountMultisets(f.Rank(), p.k), p.k)
	}
	if err := work.Reserve(ctx, count, 64); err != nil {
		return f, err
	}
	result := poly.Free{Ring: f.Ring}
	for index := range p.indices(f.Rank()) {
		if err := work.Err(ctx); err != nil {
			return f, err
		}
		degree := zeroDegree(f.Ring)
		for _, i := range index {
			degree = AddDegrees(degree, 1, f.Degrees[i])
		}
		result.Degrees = append(result.Degrees, degree)
	}
	return result, work.Err(ctx)
}

// times returns v times the basis element with the given index, of one factor fewer, for a basis of n elements.
func (p power) times(v poly.Vector, index []int, n int) poly.Vector {
	var product poly.Vector
	for _, e := range v {
		place, repeated := slices.BinarySearch(index, e.Row)
		joined := slices.Insert(slices.Clone(index), place, e.Row)
		switch {
		case !p.exterior:
			e.Row = multisetIndex(joined, n)
		case repeated:
			continue
		default:
			if e.Row = matrix.SubsetIndex(joined); place%2 == 1 {
				e.Poly = e.Poly.Neg()
			}
		}
		product = append(product, e)
	}
	return product
}

// multisetIndex returns the place of a multiset of n things in lex order. It counts back from the last:
// reflecting and spreading them turns lex into colex order.
func multisetIndex(multiset []int, n int) int {
	k := len(multiset)
	subset := make([]int, k)
	for i := range subset {
		subset[i] = n - 1 - multiset[k-1-i] + i
	}
	return matrix.CountMultisets(n, k) - 1 - matrix.SubsetIndex(subset)
}

// module presents the power by the products of the relations with the power before (Eisenbud, Proposition A2.2).
func (p power) module(ctx context.Context, m *Module) (*Module, error) {
	if p.k == 1 {
		return m, nil
	}
	free, err := p.free(ctx, m.Shape())
	if err != nil {
		return nil, err
	} else if p.k < 0 {
		return Free(free), nil
	}
	presentation, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	var relations []poly.Vector
	for _, v := range presentation.Columns {
		for index := range (power{p.exterior, p.k - 1}).indices(m.NumGens()) {
			if err := work.Err(ctx); err != nil {
				return nil, err
			}
			relations = append(relations, p.times(v, index, m.NumGens()))
		}
	}
	return assemble(free, nil, Into(free, relations).Compress()), nil
}

func (p power) matrix(ctx context.Context, f *Matrix, columns func() ([]poly.Vector, error)) (*Matrix, error) {
	target, err := p.module(ctx, f.Target)
	if err != nil {
		return nil, err
	}
	source, err := p.module(ctx, f.Source)
	if err != nil {
		return nil, err
	}
	entries, err := columns()
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, target, source, entries, AddDegrees(zeroDegree(f.Ring), p.k, f.Degree))
}

// ExteriorPower returns the k-th exterior power, with subsets of the generators in colex order.
func (m *Module) ExteriorPower(ctx context.Context, k int) (*Module, error) {
	return power{true, k}.module(ctx, m)
}

// SymmetricPower returns the k-th symmetric power, with monomials in the generators in lex order.
func (m *Module) SymmetricPower(ctx context.Context, k int) (*Module, error) {
	return power{false, k}.module(ctx, m)
}

// ExteriorPower returns the map of k × k minors.
func (f *Matrix) ExteriorPower(ctx context.Context, k int) (*Matrix, error) {
	return power{true, k}.matrix(ctx, f, func() ([]poly.Vector, error) {
		compound, err := f.Compound(ctx, k)
		return compound.Columns, err
	})
}

// SymmetricPower returns the map between the k-th symmetric powers.
func (f *Matrix) SymmetricPower(ctx context.Context, k int) (*Matrix, error) {
	return power{false, k}.matrix(ctx, f, func() ([]poly.Vector, error) {
		if f.Rows == 1 {
			products, err := matrix.Products(ctx, f.Ring, f.Row(0), k)
			return poly.Columns(products), err
		}
		return f.symmetricColumns(ctx, k)
	})
}

func (f *Matrix) symmetricColumns(ctx context.Context, k int) ([]poly.Vector, error) {
	if k < 0 {
		return nil, nil
	}
	columns := poly.Columns([]*poly.Poly{f.Ring.One()})
	for d := 1; d <= k; d++ {
		products := make([][]poly.Vector, f.Cols()) // each column times each basis element of the power before
		for index := range matrix.Multisets(f.Rows, d-1) {
			for j, v := range f.Columns {
				products[j] = append(products[j], power{false, d}.times(v, index, f.Rows))
			}
		}
		var next []poly.Vector
		for index := range matrix.Multisets(f.Cols(), d) {
			column, err := f.Ring.Combine(ctx, products[index[0]], columns[multisetIndex(index[1:], f.Cols())])
			if err != nil {
				return nil, err
			}
			next = append(next, column)
		}
		columns = next
	}
	return columns, work.Err(ctx)
}
