// Package ideal has the ideals of the rings of package poly.
//
// An Ideal is a list of generators, which never changes. It is also a matrix of one row,
// which remembers its Gröbner basis, and package module does the general work on that.
// This package adds the shortcuts that only ideals have. The operands of an operation
// must lie in one ring.
package ideal

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// An Ideal is given by its generators, among which may be zeros and repeats.
type Ideal struct {
	// Attachment belongs to the layer above the engine.
	Attachment any

	gens     []*poly.Poly
	row      *module.Matrix
	monomial bool
}

// New returns the ideal of r with the given generators, and keeps the slice.
func New(r *poly.Ring, gens ...*poly.Poly) *Ideal {
	return &Ideal{gens: gens, row: module.RowOf(r, gens)}
}

// OfRow returns the ideal of the entries of a map of degree zero from a free module to the ring.
func OfRow(row *module.Matrix) *Ideal { return &Ideal{gens: row.Row(0), row: row} }

// Ring returns the ring.
func (id *Ideal) Ring() *poly.Ring { return id.row.Ring }

// Gens returns the generators. The caller must not change them.
func (id *Ideal) Gens() []*poly.Poly { return id.gens }

// Matrix returns the generators as a row.
func (id *Ideal) Matrix() *module.Matrix { return id.row }

// Module returns the ideal as a submodule of the ring.
func (id *Ideal) Module(ctx context.Context) (*module.Module, error) { return id.row.Image(ctx) }

// Comodule returns the ring modulo the ideal, as a module.
func (id *Ideal) Comodule(ctx context.Context) (*module.Module, error) { return id.row.Cokernel(ctx) }

// Basis returns the reduced Gröbner basis.
func (id *Ideal) Basis(ctx context.Context) (*groebner.Basis, error) { return id.row.Basis(ctx) }

// IsZero reports whether every generator is zero.
func (id *Ideal) IsZero() bool { return id.row.IsZero() }

// IsHomogeneous reports whether the ring is graded and each generator is homogeneous.
func (id *Ideal) IsHomogeneous() bool { return id.row.Target.Shape().AreHomogeneous(id.row.Columns) }

// Contains reports whether all the given elements lie in the ideal.
func (id *Ideal) Contains(ctx context.Context, fs ...*poly.Poly) (bool, error) {
	if !slices.ContainsFunc(fs, func(f *poly.Poly) bool { return !f.IsZero() }) {
		return true, nil
	}
	basis, err := id.Basis(ctx)
	if err != nil {
		return false, err
	}
	return basis.Contains(ctx, poly.Columns(fs))
}

// IsUnit reports whether the ideal is the whole ring.
func (id *Ideal) IsUnit(ctx context.Context) (bool, error) {
	if id.Ring().Localization() != nil {
		return slices.ContainsFunc(id.gens, (*poly.Poly).IsConstantUnit), nil
	}
	dimension, err := id.Dimension(ctx)
	return dimension < 0, err
}

// Equal reports whether two ideals have the same elements.
func (id *Ideal) Equal(ctx context.Context, other *Ideal) (bool, error) {
	if slices.EqualFunc(id.gens, other.gens, (*poly.Poly).Equal) {
		return true, nil
	}
	if contained, err := id.Contains(ctx, other.gens...); err != nil || !contained {
		return false, err
	}
	return other.Contains(ctx, id.gens...)
}

// Dimension returns the Krull dimension of the ring modulo the ideal; −1 for the unit ideal.
func (id *Ideal) Dimension(ctx context.Context) (int, error) {
	m, err := id.Comodule(ctx)
	if err != nil {
		return 0, err
	}
	return m.Dimension(ctx)
}

// Trim returns the same ideal with fewer generators: minimal ones if it is homogeneous over a field.
func (id *Ideal) Trim(ctx context.Context) (*Ideal, error) {
	if id.monomial {
		return id, nil
	}
	m, err := id.Module(ctx)
	if err != nil {
		return nil, err
	}
	gens, err := m.MinimalGenerators(ctx)
	if err != nil {
		return nil, err
	}
	return OfRow(gens), nil
}

// like returns the ideal of the given generators, marked as monomial if id and the other are.
func (id *Ideal) like(ctx context.Context, other *Ideal, gens []*poly.Poly) (*Ideal, error) {
	if id.monomial && other.monomial {
		return OfLeads(ctx, id.Ring(), gens)
	}
	return New(id.Ring(), gens...), nil
}

// Sum returns the ideal of both lists of generators.
func (id *Ideal) Sum(ctx context.Context, other *Ideal) (*Ideal, error) {
	return id.like(ctx, other, slices.Concat(id.gens, other.gens))
}

// Product returns the ideal of all products of two generators.
func (id *Ideal) Product(ctx context.Context, other *Ideal) (*Ideal, error) {
	products, err := id.row.Kronecker(ctx, other.row.Grid)
	if err != nil {
		return nil, err
	}
	return id.like(ctx, other, products.Row(0))
}

// Power returns the ideal of all products of n generators.
func (id *Ideal) Power(ctx context.Context, n int) (*Ideal, error) {
	if n < 0 {
		return nil, fmt.Errorf("expected a power of an ideal that is not negative, but got %d", n)
	}
	if id.monomial && n > 1 && len(id.gens) > 1 {
		// Minimising after each product keeps the lists short.
		power, err := id, error(nil)
		for i := 1; i < n && err == nil; i++ {
			power, err = power.Product(ctx, id)
		}
		return power, err
	}
	products, err := matrix.Products(ctx, id.Ring(), id.gens, n)
	if err != nil {
		return nil, err
	}
	return id.like(ctx, id, products)
}

// Eliminate returns the ideal of the elements that are free of the given variables.
func (id *Ideal) Eliminate(ctx context.Context, variables []int) (*Ideal, error) {
	if len(variables) == 0 {
		return id, nil
	}
	columns, err := groebner.Eliminate(ctx, id.row.Target.Shape(), id.row.Columns, variables)
	if err != nil {
		return nil, err
	}
	return OfRow(module.Into(id.row.Target.Shape(), columns)), nil
}

// Inverse returns 1/f, or nil if f is no unit.
func Inverse(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
	r := f.Ring()
	switch {
	case r.One().IsZero():
		return f, nil
	case f.IsZero():
		return nil, nil
	case f.IsConstant() || f.Len() == 1 && r.Order().IsLaurent():
		if f.IsConstantUnit() || !f.IsConstant() && (r.Coefficients().IsField() || field.Abs(f.LeadCoefficient()).IsOne()) {
			return f.Pow(ctx, -1)
		}
	}
	if !r.IsGlobal() && !r.Order().IsLaurent() && !f.IsConstant() && f.Slice(0, 1).IsConstant() {
		return nil, fmt.Errorf("%w: the inverse of a polynomial in a local monomial order", errors.ErrUnsupported)
	}
	if r.Relations() == nil && len(r.Skew()) == 0 {
		return nil, nil
	}
	inverse, err := module.RowOf(r, []*poly.Poly{f}).Inverse(ctx)
	if errors.Is(err, matrix.ErrNotInvertible) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return inverse.At(0, 0), nil
}

// Ascending returns the nonzero generators by degree, and then in the monomial order.
func (id *Ideal) Ascending() []*poly.Poly {
	r, gens := id.Ring(), slices.DeleteFunc(slices.Clone(id.Gens()), (*poly.Poly).IsZero)
	slices.SortFunc(gens, func(f, g *poly.Poly) int {
		if r.Heft() != nil && r.HeftOf(f.Degree()) != r.HeftOf(g.Degree()) {
			return r.HeftOf(f.Degree()) - r.HeftOf(g.Degree())
		}
		return f.CompareMonomials(g)
	})
	return gens
}
