package module

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
)

func (m *Module) requireAmbientOf(n *Module) error {
	if m.ambient.Rank() != n.ambient.Rank() {
		return fmt.Errorf("expected submodules of one module, but their ambient modules have ranks %d and %d", m.ambient.Rank(), n.ambient.Rank())
	}
	return nil
}

// sharesSuper reports whether m and n are submodules of one quotient of a free module.
func (m *Module) sharesSuper(ctx context.Context, n *Module) (bool, error) {
	if m.ambient.Rank() != n.ambient.Rank() {
		return false, nil
	}
	if m.Super().fits(n.Super()) {
		return true, nil
	}
	return sameSpan(ctx, m.Relations(), n.Relations())
}

func (m *Module) requireSuperOf(ctx context.Context, n *Module) error {
	if err := m.requireAmbientOf(n); err != nil {
		return err
	}
	shared, err := m.sharesSuper(ctx, n)
	if err == nil && !shared {
		err = errors.New("expected submodules of one module, but their relations differ")
	}
	return err
}

func sameSpan(ctx context.Context, f, g *Matrix) (bool, error) {
	if f.SameEntries(g.Grid) {
		return true, nil
	}
	if contained, err := f.spans(ctx, g.Columns); err != nil || !contained {
		return false, err
	}
	return g.spans(ctx, f.Columns)
}

// IsZero reports whether m is the zero module.
func (m *Module) IsZero(ctx context.Context) (bool, error) {
	if m.presented {
		return assemble(m.Shape(), nil, m.presentation).IsZero(ctx)
	}
	if m.rels == nil {
		return m.Generators().IsZero(), nil
	}
	return m.rels.spans(ctx, m.Generators().Columns)
}

// Equal reports whether m and n are the same subquotient of one graded free module.
func (m *Module) Equal(ctx context.Context, n *Module) (bool, error) {
	if m.Ring() != n.Ring() || !sameFree(m.ambient, n.ambient) {
		return false, nil
	}
	if shared, err := m.sharesSuper(ctx, n); err != nil || !shared {
		return false, err
	}
	return sameSpan(ctx, m.Spanning(), n.Spanning())
}

// IsSubset reports whether m is a submodule of n.
func (m *Module) IsSubset(ctx context.Context, n *Module) (bool, error) {
	if shared, err := m.sharesSuper(ctx, n); err != nil || !shared {
		return false, err
	}
	return n.Spanning().spans(ctx, m.Generators().Columns)
}

// IsSubquotient reports whether m is a quotient of a submodule of n, in the same ambient module.
func (m *Module) IsSubquotient(ctx context.Context, n *Module) (bool, error) {
	if m.ambient.Rank() != n.ambient.Rank() {
		return false, nil
	}
	if contained, err := n.Spanning().spans(ctx, m.Spanning().Columns); err != nil || !contained {
		return false, err
	}
	return m.Relations().spans(ctx, n.relationColumns())
}

// Sum returns the sum of two submodules of one module.
func (m *Module) Sum(ctx context.Context, n *Module) (*Module, error) {
	if err := m.requireSuperOf(ctx, n); err != nil {
		return nil, err
	}
	return m.sub(beside(m.Ambient(), []*Matrix{m.Generators(), n.Generators()})), nil
}

// Quotient returns (m + n)/n.
func (m *Module) Quotient(n *Module) (*Module, error) {
	if err := m.requireAmbientOf(n); err != nil {
		return nil, err
	}
	rels := n.Generators()
	if m.rels != nil {
		rels = beside(m.Ambient(), []*Matrix{rels, m.rels})
	}
	return assemble(m.ambient, m.gens, rels), nil
}

// Times returns the submodule I·m, for the generators of I in a row.
func (m *Module) Times(ctx context.Context, ideal *Matrix) (*Module, error) {
	gens, err := TensorMaps(ctx, ideal, m.Generators())
	if err != nil {
		return nil, err
	}
	return m.sub(Between(m.ambient, gens.Source.ambient, gens.Columns)), nil
}

// MinimalGenerators returns generators in the ambient module: minimal ones if m is graded over a field.
func (m *Module) MinimalGenerators(ctx context.Context) (*Matrix, error) {
	if m.IsFree() && !m.Ring().One().IsZero() {
		return m.Generators(), nil
	}
	columns, err := minimize(ctx, m.ambient, m.Generators().Columns, m.relationColumns())
	if err != nil {
		return nil, err
	}
	if m.gens == nil && len(columns) == m.NumGens() {
		return m.Generators(), nil
	}
	minimal := Into(m.ambient, columns)
	if m.rels == nil && m.gens != nil {
		minimal.basis, minimal.leads = m.gens.basis, m.gens.leads
	}
	return minimal, nil
}

// minimize is groebner.Minimize. Over ZZ and without a grading in one variable, where only greatest
// common divisors show that generators are needless, it also tries to start from a Gröbner basis.
func minimize(ctx context.Context, free poly.Free, gens, relations []poly.Vector) ([]poly.Vector, error) {
	r := free.Ring
	minimal, err := groebner.Minimize(ctx, free, gens, relations)
	if err != nil || len(minimal) <= 1 || r.Localization() != nil || r.Coefficients().IsField() && (!matrix.IsEuclidean(r) || free.AreHomogeneous(gens)) {
		return minimal, err
	}
	basis, err := groebner.Compute(ctx, free, slices.Concat(minimal, relations), groebner.Options{})
	if err != nil {
		return nil, err
	}
	other, err := groebner.Minimize(ctx, free, basis.Elements(), relations)
	if len(other) <= len(minimal) {
		return other, err
	}
	return minimal, err
}

// Trim returns the same module with minimal generators and relations.
func (m *Module) Trim(ctx context.Context) (*Module, error) {
	gens, err := m.MinimalGenerators(ctx)
	if err != nil || m.rels == nil {
		return m.sub(gens), err
	}
	rels, err := assemble(m.ambient, m.rels, nil).MinimalGenerators(ctx)
	if err != nil {
		return nil, err
	}
	return assemble(m.ambient, gens, rels), nil
}

// restrict returns the combinations of the candidates that a linear map sends into the image of within.
// The images are those of the candidates, which lie in the ambient module of m and count modulo its relations.
func (m *Module) restrict(ctx context.Context, candidates, images []poly.Vector, within *Matrix) ([]poly.Vector, error) {
	if within.basis != nil {
		if inside, err := within.basis.Contains(ctx, images); inside || err != nil {
			return candidates, err
		}
	}
	syzygies, err := modulo(ctx, within.Target.ambient, images, within.Columns)
	if err != nil {
		return nil, err
	}
	r := m.Ring()
	combined, err := matrix.Grid{Ring: r, Rows: m.ambient.Rank(), Columns: candidates}.Times(ctx, matrix.Grid{Ring: r, Rows: len(candidates), Columns: syzygies})
	if err != nil {
		return nil, err
	}
	return minimize(ctx, m.ambient, combined.Columns, m.relationColumns())
}

// Intersect returns the intersection of two submodules of one module.
func (m *Module) Intersect(ctx context.Context, n *Module) (*Module, error) {
	if err := m.requireSuperOf(ctx, n); err != nil {
		return nil, err
	}
	gens := m.Generators().Columns
	// Without its basis the other module is never found to contain m, so the result is always minimised.
	columns, err := m.restrict(ctx, gens, gens, Into(m.ambient, n.Spanning().Columns))
	return m.span(columns), err
}

// Colon returns the elements of Super() that each of the given ring elements multiplies into m.
func (m *Module) Colon(ctx context.Context, by []*poly.Poly) (*Module, error) {
	within, candidates := m.Spanning(), Identity(m.Ambient()).Columns
	if len(by) > 1 {
		if _, err := within.Basis(ctx); err != nil {
			return nil, err
		}
	}
	for _, g := range by {
		images, err := poly.MapColumns(candidates, func(f *poly.Poly) (*poly.Poly, error) { return f.Mul(ctx, g) })
		if err == nil {
			candidates, err = m.restrict(ctx, candidates, images, within)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.span(candidates), nil
}

// Saturate returns the elements of Super() that some power of the ideal of the given elements multiplies into m.
func (m *Module) Saturate(ctx context.Context, by []*poly.Poly) (*Module, error) {
	for {
		next, err := m.Colon(ctx, by)
		if err != nil {
			return nil, err
		}
		if stable, err := m.Spanning().spans(ctx, next.Generators().Columns); err != nil || stable {
			return next, err
		}
		m = next
	}
}

// Conductor returns generators of the ideal that multiplies n into m.
func (m *Module) Conductor(ctx context.Context, n *Module) ([]*poly.Poly, error) {
	if err := m.requireSuperOf(ctx, n); err != nil {
		return nil, err
	}
	return conductor(ctx, m.Spanning(), n.Generators().Columns)
}

// Annihilator returns generators of the ideal that kills m.
func (m *Module) Annihilator(ctx context.Context) ([]*poly.Poly, error) {
	return conductor(ctx, m.Relations(), m.Generators().Columns)
}

func conductor(ctx context.Context, within *Matrix, vectors []poly.Vector) ([]*poly.Poly, error) {
	r := within.Ring
	if len(vectors) > 1 {
		if _, err := within.Basis(ctx); err != nil {
			return nil, err
		}
	}
	ring, candidates := FreeOfRank(r, 1), poly.Columns([]*poly.Poly{r.One()})
	for _, v := range vectors {
		images, err := matrix.Grid{Ring: r, Rows: within.Rows, Columns: []poly.Vector{v}}.Times(ctx, matrix.Grid{Ring: r, Rows: 1, Columns: candidates})
		if err == nil {
			candidates, err = ring.restrict(ctx, candidates, images.Columns, within)
		}
		if err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(r.Row(candidates, 0), (*poly.Poly).IsZero), nil
}
