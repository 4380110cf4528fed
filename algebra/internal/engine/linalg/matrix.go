// Package linalg is linear algebra over the fields of package field.
//
// A Matrix is dense and serves small problems and users' matrices. A System is
// sparse rows to be reduced by a triangular set of others, as in F4 and in
// Schreyer's resolution. Both end in one of two eliminations: a Span, of dense
// rows modulo a prime below 2^31 on the kernels of package simd, or a sweep, of
// one sparse row at a time over any field. Reduced echelon forms are unique, so
// no result shows which was used, or on how many threads.
package linalg

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// ErrSingular is the error of inverting a singular matrix.
var ErrSingular = errors.New("the matrix is not invertible")

// EntryBytes is what an entry of a Matrix takes, for callers to reserve.
const EntryBytes = 24

// A Matrix is a dense matrix over a field.
type Matrix struct {
	K          field.Ring
	Rows, Cols int
	entries    []field.Elem
}

// New returns a zero matrix.
func New(k field.Ring, rows, cols int) *Matrix {
	return &Matrix{k, rows, cols, make([]field.Elem, rows*cols)}
}

// Identity returns the identity matrix.
func Identity(k field.Ring, n int) *Matrix {
	m := New(k, n, n)
	for i := range n {
		m.Set(i, i, field.One())
	}
	return m
}

func reserved(ctx context.Context, k field.Ring, rows, cols int) (*Matrix, error) {
	if err := work.Reserve(ctx, rows, cols*EntryBytes); err != nil {
		return nil, err
	}
	return New(k, rows, cols), nil
}

// At returns an entry.
func (m *Matrix) At(i, j int) field.Elem { return m.Row(i)[j] }

// Set changes an entry.
func (m *Matrix) Set(i, j int, a field.Elem) { m.Row(i)[j] = a }

// Row returns a row, in the matrix's own storage.
func (m *Matrix) Row(i int) []field.Elem { return m.entries[i*m.Cols : (i+1)*m.Cols : (i+1)*m.Cols] }

// Transpose returns the transpose.
func (m *Matrix) Transpose() *Matrix {
	t := New(m.K, m.Cols, m.Rows)
	for i := range m.Rows {
		for j, a := range m.Row(i) {
			t.Set(j, i, a)
		}
	}
	return t
}

// Sparse returns the rows without their zeros.
func (m *Matrix) Sparse() []Row {
	rows := make([]Row, m.Rows)
	for i := range rows {
		rows[i] = RowOf(m.Row(i))
	}
	return rows
}

func fromSparse(ctx context.Context, k field.Ring, rows []Row, cols int) (*Matrix, error) {
	m, err := reserved(ctx, k, len(rows), cols)
	for i := 0; i < len(rows) && err == nil; i++ {
		for j, col := range rows[i].Cols {
			m.Set(i, int(col), rows[i].Coefs.At(j))
		}
	}
	return m, err
}

// Mul returns m·n.
func (m *Matrix) Mul(ctx context.Context, n *Matrix) (*Matrix, error) {
	rows, err := Multiply(ctx, m.K, m.Sparse(), n.Sparse(), n.Cols)
	if err != nil {
		return nil, err
	}
	return fromSparse(ctx, m.K, rows, n.Cols)
}

// Echelon returns the nonzero rows of the reduced row echelon form, and their pivot columns.
func (m *Matrix) Echelon(ctx context.Context) (echelon *Matrix, pivots []int, err error) {
	rows, err := Echelon(ctx, m.K, m.Sparse(), m.Cols)
	if err != nil {
		return nil, nil, err
	}
	for _, row := range rows {
		pivots = append(pivots, int(row.Cols[0]))
	}
	echelon, err = fromSparse(ctx, m.K, rows, m.Cols)
	return echelon, pivots, err
}

// Rank returns the rank.
func (m *Matrix) Rank(ctx context.Context) (int, error) { return Rank(ctx, m.K, m.Sparse(), m.Cols) }

// Kernel returns a matrix whose columns are a basis of the solutions of m·x = 0, as the function Kernel has them.
func (m *Matrix) Kernel(ctx context.Context) (*Matrix, error) {
	rows, err := Kernel(ctx, m.K, m.Sparse(), m.Cols)
	if err != nil {
		return nil, err
	}
	kernel, err := fromSparse(ctx, m.K, rows, m.Cols)
	if err != nil {
		return nil, err
	}
	return kernel.Transpose(), nil
}

// Solve returns a matrix x with m·x = b, or nil if there is none.
func (m *Matrix) Solve(ctx context.Context, b *Matrix) (*Matrix, error) {
	rows := make([]Row, m.Rows)
	for i := range rows {
		rows[i] = RowOf(slices.Concat(m.Row(i), b.Row(i)))
	}
	rows, err := Echelon(ctx, m.K, rows, m.Cols+b.Cols)
	if err != nil || len(rows) > 0 && int(rows[len(rows)-1].Cols[0]) >= m.Cols {
		return nil, err
	}
	x := New(m.K, m.Cols, b.Cols)
	for _, row := range rows {
		for j, col := range row.Cols {
			if int(col) >= m.Cols {
				x.Set(int(row.Cols[0]), int(col)-m.Cols, row.Coefs.At(j))
			}
		}
	}
	return x, nil
}

// Inverse returns the inverse of a square matrix, or ErrSingular.
func (m *Matrix) Inverse(ctx context.Context) (*Matrix, error) {
	inverse, err := m.Solve(ctx, Identity(m.K, m.Rows))
	if inverse == nil && err == nil {
		return nil, ErrSingular
	}
	return inverse, err
}

// Det returns the determinant of a square matrix over a field or ZZ.
func (m *Matrix) Det(ctx context.Context) (field.Elem, error) {
	switch m.K.(type) {
	case field.Integers, field.Rationals:
		return rationalDet(ctx, m.Sparse())
	}
	return det(ctx, m.K, m.Sparse())
}
