package matrix

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// ErrNotInvertible is the error of inverting a matrix that has no inverse.
var ErrNotInvertible = errors.New("the matrix is not invertible")

// OverField reports whether the ring is a field without variables.
func (g Grid) OverField() bool {
	return g.Ring.NumVars() == 0 && g.Ring.Coefficients().IsField() && g.Ring.Relations() == nil
}

// scalars returns the coefficients, or their field of fractions.
func (g Grid) scalars() field.Ring {
	if k := g.Ring.Coefficients(); k.IsField() {
		return k
	}
	if k := g.Ring.Localization(); k != nil {
		return k.Fractions()
	}
	return field.Rationals{}
}

// sparseColumns returns the columns of a constant matrix as package linalg takes rows.
func (g Grid) sparseColumns() []linalg.Row {
	columns := make([]linalg.Row, g.Cols())
	for j, v := range g.Columns {
		for _, e := range v {
			columns[j].Append(e.Row, e.Poly.LeadCoefficient())
		}
	}
	return columns
}

func (g Grid) sparseRows() []linalg.Row { return linalg.Transpose(g.sparseColumns(), g.Rows) }

func ofSparseColumns(r *poly.Ring, rows int, columns []linalg.Row) Grid {
	g := Zero(r, rows, len(columns))
	for j, column := range columns {
		g.Columns[j] = make(poly.Vector, len(column.Cols))
		for i, row := range column.Cols {
			g.Columns[j][i] = poly.Entry{Row: int(row), Poly: r.Constant(column.Coefs.At(i))}
		}
	}
	return g
}

func (g Grid) dense(ctx context.Context, k field.Ring) (*linalg.Matrix, error) {
	if err := work.Reserve(ctx, g.Rows*g.Cols(), linalg.EntryBytes); err != nil {
		return nil, err
	}
	m := linalg.New(k, g.Rows, g.Cols())
	for j, v := range g.Columns {
		for _, e := range v {
			m.Set(e.Row, j, e.Poly.LeadCoefficient())
		}
	}
	return m, nil
}

func (g Grid) timesOverField(ctx context.Context, h Grid) (Grid, error) {
	product, err := linalg.Multiply(ctx, g.scalars(), h.sparseColumns(), g.sparseColumns(), g.Rows)
	return ofSparseColumns(g.Ring, g.Rows, product), err
}

func (g Grid) constantDet(ctx context.Context) (*poly.Poly, error) {
	k := g.Ring.Coefficients()
	if local := g.Ring.Localization(); local != nil {
		k = local.Fractions() // no pivot need be a unit
	}
	m, err := g.dense(ctx, k)
	if err != nil {
		return nil, err
	}
	det, err := m.Det(ctx)
	return g.Ring.Constant(det), err
}

// ConstantInverse inverts a square matrix whose entries lie in the coefficient ring.
func (g Grid) ConstantInverse(ctx context.Context) (Grid, error) {
	m, err := g.dense(ctx, g.scalars())
	if err != nil {
		return Grid{}, err
	}
	if m, err = m.Inverse(ctx); errors.Is(err, linalg.ErrSingular) {
		return Grid{}, ErrNotInvertible
	} else if err != nil {
		return Grid{}, err
	}
	if g.Ring.Localization() != nil {
		if det, err := g.Det(ctx); err != nil || !det.IsConstantUnit() {
			return Grid{}, cmp.Or(err, ErrNotInvertible)
		}
	}
	_, integers := g.Ring.Coefficients().(field.Integers)
	for i := 0; i < m.Rows && integers; i++ {
		if slices.ContainsFunc(m.Row(i), func(a field.Elem) bool { return !field.IsInteger(a) }) {
			return Grid{}, fmt.Errorf("%w over the integers", ErrNotInvertible)
		}
	}
	return ofSparseColumns(g.Ring, g.Rows, m.Transpose().Sparse()), nil
}

// Echelon returns the reduced row echelon form of a matrix over a field, and its pivot columns.
// Over ZZ only the pivots have a meaning.
func (g Grid) Echelon(ctx context.Context) (echelon Grid, pivots []int, err error) {
	rows, err := linalg.Echelon(ctx, g.scalars(), g.sparseRows(), g.Cols())
	if err != nil {
		return Grid{}, nil, err
	}
	for _, row := range rows {
		pivots = append(pivots, int(row.Cols[0]))
	}
	return ofSparseColumns(g.Ring, g.Rows, linalg.Transpose(rows, g.Cols())), pivots, nil
}
