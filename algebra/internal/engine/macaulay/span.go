package macaulay

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
)

// Coefficients returns the matrix with a row for each nonzero polynomial and no reducers.
func Coefficients(ctx context.Context, r *poly.Ring, fs []*poly.Poly) (*Matrix, error) {
	m, l := new(Matrix), r.LayoutFor(poly.Columns(fs))
	m.Reset(r.Coefficients(), l, poly.NewDivider(r.Coefficients(), l, nil, 1))
	for _, f := range fs {
		if terms := f.Terms(l); !f.IsZero() {
			m.AddRow(terms.Mons, terms)
		}
	}
	return m, m.Build(ctx)
}

// Echelon returns the basis of the linear span of polynomials over a field that is monic,
// has no lead monomial in another element, and ascends.
func Echelon(ctx context.Context, r *poly.Ring, fs []*poly.Poly) ([]*poly.Poly, error) {
	m, err := Coefficients(ctx, r, fs)
	if err != nil {
		return nil, err
	}
	rows, err := linalg.Echelon(ctx, m.System.K, m.Rows, m.System.Width)
	basis := make([]*poly.Poly, len(rows))
	for i, row := range rows {
		basis[i] = m.Poly(r, row)
	}
	slices.Reverse(basis)
	return basis, err
}

// Rank returns the dimension of the linear span of polynomials over a field.
func Rank(ctx context.Context, r *poly.Ring, fs []*poly.Poly) (int, error) {
	m, err := Coefficients(ctx, r, fs)
	if err != nil {
		return 0, err
	}
	return linalg.Rank(ctx, m.System.K, m.Rows, m.System.Width)
}

// Poly returns a row that has only free columns as an element of r.
func (m *Matrix) Poly(r *poly.Ring, row linalg.Row) *poly.Poly {
	return r.FromTerms(m.layout, m.Terms(row))
}
