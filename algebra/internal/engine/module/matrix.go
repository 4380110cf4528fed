package module

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/resolution"
	"socle/algebra/internal/engine/work"
)

// A Matrix is a map of modules. Only Attachment may be changed.
type Matrix struct {
	matrix.Grid

	Target, Source *Module
	Degree         []int
	// Attachment belongs to the layer above the engine.
	Attachment any

	basis    *groebner.Basis // of the image and the target's relations, in its ambient module
	tracked  *groebner.Basis // the same, with the change matrix
	graded   *groebner.Basis // the same in GRevLex
	leads    [][][]int       // of the same in any order that gives its dimension and degree
	syzygies *Matrix
	cokernel *Module
	summands []*Matrix

	resolutions map[int]*resolution.Resolution // of the cokernel, by their greatest length
	series      *hilbert.Series                // of the cokernel
}

// newMatrix takes columns that are in normal form.
func newMatrix(target, source *Module, columns []poly.Vector, degree []int) *Matrix {
	if degree == nil {
		degree = zeroDegree(target.Ring())
	}
	return &Matrix{Grid: matrix.Grid{Ring: target.Ring(), Rows: target.NumGens(), Columns: columns}, Target: target, Source: source, Degree: degree}
}

// NewMap returns the map with the given columns; a nil degree is zero. It need not be well defined.
func NewMap(ctx context.Context, target, source *Module, columns []poly.Vector, degree []int) (*Matrix, error) {
	if len(columns) != source.NumGens() {
		return nil, fmt.Errorf("the source has %d generators, but there are %d columns", source.NumGens(), len(columns))
	}
	f := newMatrix(target, source, columns, degree)
	if target.IsFree() || f.IsZero() {
		return f, nil
	}
	basis, err := target.PresentationBasis(ctx)
	if err != nil {
		return nil, err
	}
	f.Columns, err = basis.Reduce(ctx, columns)
	return f, err
}

// Between returns a map of degree zero between free modules.
func Between(target, source poly.Free, columns []poly.Vector) *Matrix {
	return newMatrix(Free(target), Free(source), columns, nil)
}

// Into returns a map to a free module from the free module that makes it homogeneous if any does.
func Into(target poly.Free, columns []poly.Vector) *Matrix {
	return Between(target, target.Source(columns), columns)
}

// Of returns the matrix with the given entries, whose target has generators of degree zero.
func Of(g matrix.Grid) *Matrix { return Into(g.Ring.FreeOfRank(g.Rows), g.Columns) }

// RowOf returns the matrix with one row.
func RowOf(r *poly.Ring, entries []*poly.Poly) *Matrix {
	return Into(r.FreeOfRank(1), poly.Columns(entries))
}

// Identity returns the identity map of a free module.
func Identity(m *Module) *Matrix {
	return newMatrix(m, m, matrix.Identity(m.Ring(), m.NumGens()).Columns, nil)
}

// Scalar returns multiplication by c from the generators of source to those of target, which are as many unless c is 0.
func Scalar(ctx context.Context, target, source *Module, c *poly.Poly) (*Matrix, error) {
	n := source.NumGens()
	if c.IsZero() {
		return ZeroMap(target, source), nil
	}
	if n != target.NumGens() {
		return nil, fmt.Errorf("a nonzero scalar stands for a square matrix, but this one is %d by %d", target.NumGens(), n)
	}
	return NewMap(ctx, target, source, matrix.Diagonal(c.Ring(), n, n, slices.Repeat([]*poly.Poly{c}, n)).Columns, c.Degree())
}

// ZeroMap returns the zero map.
func ZeroMap(target, source *Module) *Matrix {
	return newMatrix(target, source, make([]poly.Vector, source.NumGens()), nil)
}

// With returns the map with the same source, target and degree and other columns.
func (f *Matrix) With(ctx context.Context, columns []poly.Vector) (*Matrix, error) {
	return NewMap(ctx, f.Target, f.Source, columns, f.Degree)
}

// Map applies an operation, which keeps zero, to each entry.
func (f *Matrix) Map(ctx context.Context, op func(*poly.Poly) (*poly.Poly, error)) (*Matrix, error) {
	columns, err := poly.MapColumns(f.Columns, op)
	if err != nil {
		return nil, err
	}
	return f.With(ctx, columns)
}

// IsFree reports whether the source and the target are free.
func (f *Matrix) IsFree() bool { return f.Target.IsFree() && f.Source.IsFree() }

// RequireFree returns an error unless the source and the target are free.
func (f *Matrix) RequireFree() error {
	if f.IsFree() {
		return nil
	}
	return errors.New("expected a map between free modules; `matrix f` gives the map between the covers")
}

// OnCovers returns the same entries as a map between the covers.
func (f *Matrix) OnCovers() *Matrix {
	if f.IsFree() {
		return f
	}
	return newMatrix(f.Target.Cover(), f.Source.Cover(), f.Columns, f.Degree)
}

// Summands returns the maps that DirectSumOfMaps made f from, or nil.
func (f *Matrix) Summands() []*Matrix { return f.summands }

// Identical reports whether f and g are given by the same data.
func (f *Matrix) Identical(g *Matrix) bool {
	return f == g || f.Ring == g.Ring && f.SameEntries(g.Grid) && slices.Equal(f.Degree, g.Degree) &&
		f.Target.Identical(g.Target) && f.Source.Identical(g.Source)
}

// Equal reports whether f and g are the same map between equal modules.
func (f *Matrix) Equal(ctx context.Context, g *Matrix) (bool, error) {
	if f.Target.Identical(g.Target) && f.Source.Identical(g.Source) {
		return f.agrees(ctx, g)
	}
	for _, pair := range [][2]*Module{{f.Target, g.Target}, {f.Source, g.Source}} {
		if equal, err := pair[0].Equal(ctx, pair[1]); err != nil || !equal {
			return false, err
		}
	}
	moved, err := Induced(ctx, f.Target, f.Source, g, false)
	if err != nil {
		return false, err
	}
	return f.agrees(ctx, moved)
}

// agrees compares maps with the same source and target. Locally, only zero has a canonical form.
func (f *Matrix) agrees(ctx context.Context, g *Matrix) (bool, error) {
	if f.Target.IsFree() || f.Ring.Localization() == nil && f.Ring.IsGlobal() {
		return f.SameEntries(g.Grid), nil
	}
	difference, err := f.With(ctx, f.Plus(g.Negated()).Columns)
	return err == nil && difference.IsZero(), err
}

// IsHomogeneous reports whether f is a graded map of its degree between graded modules.
func (f *Matrix) IsHomogeneous() bool {
	if !f.Target.IsHomogeneous() || !f.Source.IsHomogeneous() {
		return false
	}
	target, source := f.Target.Shape(), f.Source.Degrees()
	for j, v := range f.Columns {
		if d, homogeneous := target.DegreeOf(v); len(v) > 0 && (!homogeneous || !slices.Equal(d, AddDegrees(source[j], 1, f.Degree))) {
			return false
		}
	}
	return true
}

func (f *Matrix) shape() string { return fmt.Sprintf("%d by %d", f.Rows, f.Cols()) }

// Add returns f + g.
func (f *Matrix) Add(ctx context.Context, g *Matrix) (*Matrix, error) {
	switch {
	case f.Rows != g.Rows || f.Cols() != g.Cols():
		return nil, fmt.Errorf("expected matrices of the same shape, but they are %s and %s", f.shape(), g.shape())
	case !f.Target.fits(g.Target) || !f.Source.fits(g.Source):
		return nil, errors.New("expected maps with the same source and the same target")
	}
	var degree []int
	if slices.Equal(f.Degree, g.Degree) {
		degree = f.Degree
	}
	return NewMap(ctx, f.Target, f.Source, f.Plus(g.Grid).Columns, degree)
}

// Neg returns −f.
func (f *Matrix) Neg(ctx context.Context) (*Matrix, error) { return f.With(ctx, f.Negated().Columns) }

// Sub returns f − g.
func (f *Matrix) Sub(ctx context.Context, g *Matrix) (*Matrix, error) {
	return f.Add(ctx, newMatrix(g.Target, g.Source, g.Negated().Columns, g.Degree))
}

// Scale returns c·f, whose degree is greater by that of c.
func (f *Matrix) Scale(ctx context.Context, c *poly.Poly) (*Matrix, error) {
	columns, err := poly.MapColumns(f.Columns, func(entry *poly.Poly) (*poly.Poly, error) { return c.Mul(ctx, entry) })
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, f.Target, f.Source, columns, AddDegrees(f.Degree, 1, c.Degree()))
}

// Mul returns the composite f∘g. Free modules in the middle need only the same rank.
func (f *Matrix) Mul(ctx context.Context, g *Matrix) (*Matrix, error) {
	if !f.Source.fits(g.Target) {
		if f.Source.IsFree() && g.Target.IsFree() {
			return nil, fmt.Errorf("a %s matrix cannot be multiplied by a %s matrix", f.shape(), g.shape())
		}
		equal, err := f.Source.Equal(ctx, g.Target)
		if err == nil && !equal {
			err = fmt.Errorf("the maps are not composable: the source of the left one (%s) is not the target of the right one (%s)",
				f.Source.describe(), g.Target.describe())
		}
		if err == nil {
			g, err = Induced(ctx, f.Source, g.Source, g, false)
		}
		if err != nil {
			return nil, err
		}
	}
	product, err := f.Times(ctx, g.Grid)
	if err != nil {
		return nil, err
	}
	degree := AddDegrees(AddDegrees(f.Degree, 1, g.Degree), 1, constantDifference(f.Source.Degrees(), g.Target.Degrees()))
	return NewMap(ctx, f.Target, g.Source, product.Columns, degree)
}

// Pow returns f composed n times with itself; a negative n needs an inverse.
func (f *Matrix) Pow(ctx context.Context, n int) (*Matrix, error) {
	switch {
	case n == 1:
		return f, nil
	case n < 0:
		inverse, err := f.Inverse(ctx)
		if err != nil || n == -1 {
			return inverse, err
		}
		power, err := inverse.Pow(ctx, -(n + 1))
		if err != nil {
			return nil, err
		}
		return power.Mul(ctx, inverse)
	case f.Rows != f.Cols():
		return nil, fmt.Errorf("expected a square matrix, but this one is %s", f.shape())
	case n == 0:
		return Scalar(ctx, f.Target, f.Target, f.Ring.One())
	}
	power, err := f.Pow(ctx, n/2)
	if err == nil {
		power, err = power.Mul(ctx, power)
	}
	if err == nil && n%2 == 1 {
		return power.Mul(ctx, f)
	}
	return power, err
}

// Transpose returns the dual of a map between free modules.
func (f *Matrix) Transpose() (*Matrix, error) {
	if err := f.RequireFree(); err != nil {
		return nil, err
	}
	return newMatrix(Free(Dual(f.Source.ambient)), Free(Dual(f.Target.ambient)), f.Transposed().Columns, f.Degree), nil
}

func beside(target *Module, blocks []*Matrix) *Matrix {
	var columns []poly.Vector
	sources := make([]*Module, len(blocks))
	for i, f := range blocks {
		columns, sources[i] = append(columns, f.Columns...), f.Source
	}
	return newMatrix(target, DirectSum(target.Ring(), sources...), columns, nil)
}

// Beside returns maps to one module side by side. There must be one at least.
func Beside(blocks ...*Matrix) (*Matrix, error) {
	first := blocks[0]
	for _, f := range blocks {
		if f.Rows != first.Rows {
			return nil, fmt.Errorf("matrices side by side need the same number of rows, but they are %s and %s", first.shape(), f.shape())
		}
		if !f.Target.fits(first.Target) {
			return nil, errors.New("maps side by side need the same target")
		}
	}
	return beside(first.Target, blocks), nil
}

// Stacked returns maps from one module, each above the next. There must be one at least.
func Stacked(blocks ...*Matrix) (*Matrix, error) {
	first := blocks[0]
	grid, targets := matrix.Zero(first.Ring, 0, first.Cols()), make([]*Module, len(blocks))
	for i, f := range blocks {
		if f.Cols() != first.Cols() {
			return nil, fmt.Errorf("stacked matrices need the same number of columns, but they are %s and %s", first.shape(), f.shape())
		}
		if !f.Source.fits(first.Source) {
			return nil, errors.New("stacked maps need the same source")
		}
		grid, targets[i] = grid.Above(f.Grid), f.Target
	}
	return newMatrix(DirectSum(first.Ring, targets...), first.Source, grid.Columns, nil), nil
}

// DirectSumOfMaps returns the block diagonal matrix of maps over r.
func DirectSumOfMaps(r *poly.Ring, summands ...*Matrix) *Matrix {
	n := len(summands)
	grids, targets, sources := make([]matrix.Grid, n), make([]*Module, n), make([]*Module, n)
	for i, f := range summands {
		grids[i], targets[i], sources[i] = f.Grid, f.Target, f.Source
	}
	sum := newMatrix(DirectSum(r, targets...), DirectSum(r, sources...), matrix.BlockDiagonal(r, grids).Columns, nil)
	sum.summands = summands
	return sum
}

func pickFree(f poly.Free, places []int) *Module {
	return Free(poly.Free{Ring: f.Ring, Degrees: matrix.Pick(f.Degrees, places)})
}

// SelectColumns returns the map from the free module on the given generators of the source.
func (f *Matrix) SelectColumns(columns []int) *Matrix {
	return newMatrix(f.Target, pickFree(f.Source.Shape(), columns), matrix.Pick(f.Columns, columns), f.Degree)
}

// SelectRows returns the map to the free module on the given generators of the target.
func (f *Matrix) SelectRows(rows []int) *Matrix {
	return newMatrix(pickFree(f.Target.Shape(), rows), f.Source, f.PickRows(rows).Columns, f.Degree)
}

// KeepColumns returns the columns that keep accepts.
func (f *Matrix) KeepColumns(keep func(poly.Vector) bool) *Matrix {
	return f.SelectColumns(slices.DeleteFunc(poly.Range(f.Cols()), func(j int) bool { return !keep(f.Columns[j]) }))
}

// Compress returns the nonzero columns.
func (f *Matrix) Compress() *Matrix {
	return f.KeepColumns(func(v poly.Vector) bool { return len(v) > 0 })
}

// Reshape returns the entries of f, column after column, as a map between other modules.
func (f *Matrix) Reshape(ctx context.Context, target, source *Module) (*Matrix, error) {
	if rows, cols := target.NumGens(), source.NumGens(); rows*cols != f.Rows*f.Cols() {
		return nil, fmt.Errorf("a %s matrix cannot be reshaped to %d by %d", f.shape(), rows, cols)
	}
	return NewMap(ctx, target, source, f.Reshaped(target.NumGens(), source.NumGens()).Columns, f.Degree)
}

// Flatten returns the entries of a map between free modules in one row, column after column.
func (f *Matrix) Flatten(ctx context.Context) (*Matrix, error) {
	if err := f.RequireFree(); err != nil {
		return nil, err
	}
	if f.Rows == 1 && isZeroDegree(f.Target.Degrees()[0]) {
		return f, nil
	}
	if err := work.Reserve(ctx, f.Rows*f.Cols(), 64); err != nil {
		return nil, err
	}
	return f.Reshape(ctx, FreeOfRank(f.Ring, 1), Free(tensorFree(f.Source.ambient, Dual(f.Target.ambient))))
}

// Act returns the matrix of op(a, b) for the entries a of f, which act as duals, and b of g, laid out as f ⊗ g.
func (f *Matrix) Act(ctx context.Context, g *Matrix, op func(a, b *poly.Poly) (*poly.Poly, error)) (*Matrix, error) {
	if err := errors.Join(f.RequireFree(), g.RequireFree()); err != nil {
		return nil, err
	}
	grid, err := f.Outer(ctx, g.Grid, op)
	if err != nil {
		return nil, err
	}
	target, source := tensorFree(Dual(f.Target.ambient), g.Target.ambient), tensorFree(Dual(f.Source.ambient), g.Source.ambient)
	return newMatrix(Free(target), Free(source), grid.Columns, AddDegrees(g.Degree, -1, f.Degree)), nil
}
