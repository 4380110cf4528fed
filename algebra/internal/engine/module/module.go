// Package module has subquotient modules and the maps between them.
//
// A Module is (generators + relations)/relations inside a graded free module. A Matrix
// is a map of modules, written on their generators, with its columns in normal form.
// Neither changes once made, except that each remembers the Gröbner bases and
// presentations that were computed for it to the end. The operands of an operation must
// lie over one ring; everything else about them is checked here.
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

// A Module is a subquotient of a free module.
type Module struct {
	// Attachment belongs to the layer above the engine.
	Attachment any

	ambient      poly.Free
	gens, rels   *Matrix // from free modules to the ambient one, of degree zero; nil for all of it, and for none
	spanning     *Matrix // gens beside rels
	presentation *Matrix
	presented    bool // the presentation came with the module, and is smaller than gens and rels
	summands     []*Module
	homOf        *[2]*Module
}

// Free returns a free module.
func Free(f poly.Free) *Module { return &Module{ambient: f} }

// FreeOfRank returns the free module on n generators of degree 0.
func FreeOfRank(r *poly.Ring, n int) *Module { return Free(r.FreeOfRank(n)) }

// Subquotient returns (image gens + image rels)/image rels in their common target. Either may be nil.
func Subquotient(ctx context.Context, gens, rels *Matrix) (*Module, error) {
	switch {
	case gens == nil:
		return rels.Cokernel(ctx)
	case rels == nil:
		return gens.Image(ctx)
	case !gens.Target.fits(rels.Target):
		return nil, errors.New("expected generators and relations with the same target")
	}
	quotient, err := rels.Cokernel(ctx)
	if err != nil {
		return nil, err
	}
	inside, err := gens.inAmbient(ctx)
	return quotient.sub(inside), err
}

// WithPresentation is Subquotient for maps of degree zero to one free module, when the relations among the generators are known.
func WithPresentation(gens, rels *Matrix, relations []poly.Vector) *Module {
	m := assemble(gens.Target.ambient, gens, rels)
	if m.gens != nil {
		m.presentation, m.presented = Into(m.Shape(), relations), true
	}
	return m
}

// assemble makes a module from maps of degree zero into a free module.
func assemble(ambient poly.Free, gens, rels *Matrix) *Module {
	if rels != nil && rels.IsZero() {
		rels = nil
	}
	if gens != nil && gens.Rows == gens.Cols() && sameFree(ambient, gens.Source.Shape()) &&
		gens.SameEntries(matrix.Identity(ambient.Ring, gens.Rows)) {
		gens = nil
	}
	return &Module{ambient: ambient, gens: gens, rels: rels}
}

// sub returns the module with other generators in the same ambient module.
func (m *Module) sub(gens *Matrix) *Module { return assemble(m.ambient, gens, m.rels) }

// span is sub for bare columns.
func (m *Module) span(columns []poly.Vector) *Module { return m.sub(Into(m.ambient, columns)) }

// Ring returns the ring.
func (m *Module) Ring() *poly.Ring { return m.ambient.Ring }

// Ambient returns the free module that m is a subquotient of.
func (m *Module) Ambient() *Module {
	if m.IsFree() {
		return m
	}
	return Free(m.ambient)
}

// Super returns the ambient module modulo the relations.
func (m *Module) Super() *Module {
	if m.gens == nil {
		return m
	}
	return m.sub(nil)
}

// Cover returns the free module on the generators.
func (m *Module) Cover() *Module {
	if m.gens == nil {
		return m.Ambient()
	}
	return m.gens.Source
}

// Shape returns the cover as the Gröbner engine takes it.
func (m *Module) Shape() poly.Free {
	if m.gens == nil {
		return m.ambient
	}
	return m.gens.Source.ambient
}

// Degrees returns those of the generators. The caller must not change them.
func (m *Module) Degrees() [][]int { return m.Shape().Degrees }

// NumGens returns the number of generators.
func (m *Module) NumGens() int { return m.Shape().Rank() }

// IsFree reports whether m is given as a free module.
func (m *Module) IsFree() bool { return m.gens == nil && m.rels == nil }

// HasGenerators reports whether m is not given as a quotient of its ambient module.
func (m *Module) HasGenerators() bool { return m.gens != nil }

// HasRelations reports whether m is not given as a submodule of its ambient module.
func (m *Module) HasRelations() bool { return m.rels != nil }

// Generators returns the map from the cover to the ambient module.
func (m *Module) Generators() *Matrix {
	if m.gens == nil {
		return Identity(m.Ambient())
	}
	return m.gens
}

// Relations returns a map from a free module onto the relations in the ambient module.
func (m *Module) Relations() *Matrix {
	if m.rels == nil {
		return Into(m.ambient, nil)
	}
	return m.rels
}

func (m *Module) relationColumns() []poly.Vector {
	if m.rels == nil {
		return nil
	}
	return m.rels.Columns
}

// Spanning returns the generators beside the relations.
func (m *Module) Spanning() *Matrix {
	if m.rels == nil {
		return m.Generators()
	}
	if m.spanning == nil {
		m.spanning = beside(m.Ambient(), []*Matrix{m.Generators(), m.rels})
	}
	return m.spanning
}

// Summands returns the modules that DirectSum made m from, or nil.
func (m *Module) Summands() []*Module { return m.summands }

// Identical reports whether m and n are given by the same data.
func (m *Module) Identical(n *Module) bool {
	same := func(f, g *Matrix) bool { return f == g || f != nil && g != nil && f.Identical(g) }
	return m == n || m.Ring() == n.Ring() && sameFree(m.ambient, n.ambient) && same(m.gens, n.gens) && same(m.rels, n.rels)
}

// fits reports whether maps may treat m and n as one module: free modules need only the same rank.
func (m *Module) fits(n *Module) bool {
	same := func(f, g *Matrix) bool { return f == g || f != nil && g != nil && f.SameEntries(g.Grid) }
	return m.ambient.Rank() == n.ambient.Rank() && same(m.gens, n.gens) && same(m.rels, n.rels)
}

// Hash returns a hash that identical modules share.
func (m *Module) Hash() uint64 {
	hash := uint64(m.ambient.Rank())
	for _, f := range []*Matrix{m.gens, m.rels} {
		if hash *= 31; f != nil {
			hash += f.Hash()
		}
	}
	return hash
}

// IsHomogeneous reports whether the generators and relations are.
func (m *Module) IsHomogeneous() bool {
	return m.Ring().IsGraded() && (m.gens == nil || m.gens.IsHomogeneous()) && (m.rels == nil || m.rels.IsHomogeneous())
}

// describe names the kind and size of m for a message.
func (m *Module) describe() string {
	if m.IsFree() {
		return fmt.Sprintf("free of rank %d", m.NumGens())
	}
	return fmt.Sprintf("not free, with %d generators", m.NumGens())
}

// DirectSum returns the direct sum of modules over r.
func DirectSum(r *poly.Ring, summands ...*Module) *Module {
	ambient := poly.Free{Ring: r}
	for _, m := range summands {
		ambient.Degrees = append(ambient.Degrees, m.ambient.Degrees...)
	}
	part := func(has func(*Module) bool, of func(*Module) *Matrix) *Matrix {
		if !slices.ContainsFunc(summands, has) {
			return nil
		}
		blocks, source := make([]matrix.Grid, len(summands)), poly.Free{Ring: r}
		for i, m := range summands {
			f := of(m)
			blocks[i], source.Degrees = f.Grid, append(source.Degrees, f.Source.Degrees()...)
		}
		return Between(ambient, source, matrix.BlockDiagonal(r, blocks).Columns)
	}
	return &Module{
		ambient: ambient, summands: summands,
		gens: part((*Module).HasGenerators, (*Module).Generators), rels: part((*Module).HasRelations, (*Module).Relations),
	}
}

// Power returns the direct sum of n copies of m.
func (m *Module) Power(ctx context.Context, n int) (*Module, error) {
	if n < 0 {
		return nil, fmt.Errorf("expected a number of copies that is not negative, but got %d", n)
	}
	if err := work.Reserve(ctx, n, 64*(1+m.ambient.Rank())); err != nil {
		return nil, err
	}
	return DirectSum(m.Ring(), slices.Repeat([]*Module{m}, n)...), nil
}

// BaseChange carries modules and maps to another ring.
type BaseChange struct {
	Ring    *poly.Ring
	Element func(*poly.Poly) (*poly.Poly, error)
	Degree  func([]int) []int
}

func (c BaseChange) free(f poly.Free) poly.Free {
	degrees := make([][]int, f.Rank())
	for i, d := range f.Degrees {
		if i > 0 && slices.Equal(d, f.Degrees[i-1]) {
			degrees[i] = degrees[i-1]
		} else {
			degrees[i] = c.Degree(d)
		}
	}
	return poly.Free{Ring: c.Ring, Degrees: degrees}
}

// Module returns the module with the images of the generators and relations.
func (c BaseChange) Module(ctx context.Context, m *Module) (*Module, error) {
	parts := [2]*Matrix{m.gens, m.rels}
	for i, f := range parts {
		if f != nil {
			var err error
			if parts[i], err = c.Matrix(ctx, f); err != nil {
				return nil, err
			}
		}
	}
	return assemble(c.free(m.ambient), parts[0], parts[1]), nil
}

// Matrix returns the map with the images of the entries.
func (c BaseChange) Matrix(ctx context.Context, f *Matrix) (*Matrix, error) {
	return c.matrix(ctx, f, c.Module)
}

// Tensor returns m ⊗ Ring, the cokernel of the image of a presentation.
func (c BaseChange) Tensor(ctx context.Context, m *Module) (*Module, error) {
	presented, err := m.Presented(ctx)
	if err != nil {
		return nil, err
	}
	return c.Module(ctx, presented)
}

// TensorMatrix returns f ⊗ Ring.
func (c BaseChange) TensorMatrix(ctx context.Context, f *Matrix) (*Matrix, error) {
	return c.matrix(ctx, f, c.Tensor)
}

func (c BaseChange) matrix(ctx context.Context, f *Matrix, change func(context.Context, *Module) (*Module, error)) (*Matrix, error) {
	target, err := change(ctx, f.Target)
	if err != nil {
		return nil, err
	}
	source, err := change(ctx, f.Source)
	if err != nil {
		return nil, err
	}
	grid, err := f.MapEntries(c.Ring, c.Element)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, target, source, grid.Columns, c.Degree(f.Degree))
}
