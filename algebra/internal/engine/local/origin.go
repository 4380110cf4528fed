package local

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// standardBasis returns one at the origin, for an order in which a lower degree is greater. It lies in another ring on the same variables.
func standardBasis(ctx context.Context, r *poly.Ring, rows int, columns []poly.Vector) (*groebner.Basis, error) {
	s, err := artin.WorkingRing(r)
	if err != nil {
		return nil, err
	}
	if columns, err = adopt(ctx, s, columns); err != nil {
		return nil, err
	}
	if !s.FreeOfRank(rows).AreHomogeneous(columns) {
		if s, err = lowestFirst(r); err != nil {
			return nil, err
		}
		if columns, err = adopt(ctx, s, columns); err != nil {
			return nil, err
		}
	}
	return groebner.Compute(ctx, s.FreeOfRank(rows), columns, groebner.Options{})
}

func lowestFirst(r *poly.Ring) (*poly.Ring, error) {
	downwards := monomial.Block{Kind: monomial.Weights, Weights: slices.Repeat([]int{-1}, r.NumVars())}
	return r.Root().Polynomials(poly.Monoid{Names: r.Names(), Order: []monomial.Block{downwards}})
}

func adopt(ctx context.Context, r *poly.Ring, columns []poly.Vector) ([]poly.Vector, error) {
	return r.AdoptColumns(ctx, columns)
}

// seriesOf returns the Hilbert series of the leads of a basis, with all variables in degree 1 and all components in degree 0.
func seriesOf(ctx context.Context, basis *groebner.Basis) (hilbert.Series, error) {
	return hilbert.Of(ctx, basis.Free(), basis.Leads())
}

// seriesAtOrigin returns the Hilbert series of the associated graded module of a cokernel.
func seriesAtOrigin(ctx context.Context, r *poly.Ring, rows int, columns []poly.Vector) (hilbert.Series, error) {
	if series, found, err := finiteSeries(ctx, r, rows, columns); found || err != nil {
		return series, err
	}
	basis, err := standardBasis(ctx, r, rows, columns)
	if err != nil {
		return hilbert.Series{}, err
	}
	return seriesOf(ctx, basis)
}

// total returns the sum of all coefficients of a series, and reports whether it is finite.
func total(series hilbert.Series) (field.Elem, bool) {
	order, value := series.Numerator.AtOne()
	return value, value.IsZero() || order == len(series.Degrees)
}

// Colength returns the dimension of the local ring at the origin modulo an ideal, and reports whether it is finite.
func Colength(ctx context.Context, r *poly.Ring, gens []*poly.Poly) (field.Elem, bool, error) {
	series, err := seriesAtOrigin(ctx, r, 1, poly.Columns(gens))
	length, finite := total(series)
	return length, finite, err
}

// DimensionAtOrigin returns the Krull dimension of that quotient; −1 if it is zero.
func DimensionAtOrigin(ctx context.Context, r *poly.Ring, gens []*poly.Poly) (int, error) {
	series, err := seriesAtOrigin(ctx, r, 1, poly.Columns(gens))
	return dimensionOf(series), err
}

func dimensionOf(series hilbert.Series) int {
	if len(series.Numerator) == 0 {
		return -1
	}
	order, _ := series.Numerator.AtOne()
	return len(series.Degrees) - order
}

// Gradient returns the partial derivatives.
func Gradient(ctx context.Context, f *poly.Poly) (partials []*poly.Poly, err error) {
	partials = make([]*poly.Poly, f.Ring().NumVars())
	for x := 0; x < len(partials) && err == nil; x++ {
		partials[x], err = f.Derivative(ctx, x)
	}
	return partials, err
}

// TangentCone returns generators of the ideal of the lowest forms of the elements of an ideal.
func TangentCone(ctx context.Context, r *poly.Ring, gens []*poly.Poly) ([]*poly.Poly, error) {
	basis, err := standardBasis(ctx, r, 1, poly.Columns(gens))
	if err != nil {
		return nil, err
	}
	forms, weights := basis.Polys(), ones(r)
	for i, f := range forms {
		low, _ := f.WeightRange(weights)
		forms[i] = f.Filter(func(exponents []int) bool { return hilbert.Weight(weights, exponents) == low })
	}
	return r.AdoptAll(ctx, forms)
}
