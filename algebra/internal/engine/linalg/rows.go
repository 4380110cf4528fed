package linalg

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A Row is a sparse row: nonzero entries and their columns. The functions of
// this file take and return rows whose columns ascend.
type Row struct {
	Cols  []uint32
	Coefs field.Vec
}

// RowOf returns the nonzero entries of a dense row.
func RowOf(entries []field.Elem) (row Row) {
	for j, a := range entries {
		if !a.IsZero() {
			row.Append(j, a)
		}
	}
	return row
}

// Append adds an entry at the end.
func (r *Row) Append(col int, a field.Elem) {
	r.Cols = append(r.Cols, uint32(col))
	r.Coefs.Append(a)
}

// Tail returns the row without its first entry.
func (r Row) Tail() Row { return Row{r.Cols[1:], r.Coefs.Slice(1, len(r.Cols))} }

func countEntries(rows []Row) (total int) {
	for _, row := range rows {
		total += len(row.Cols)
	}
	return total
}

// Echelon returns the nonzero rows of the reduced row echelon form.
func Echelon(ctx context.Context, k field.Ring, rows []Row, width int) ([]Row, error) {
	if _, rational := k.(field.Rationals); rational && worthLifting(rows) {
		return rationalEchelon(ctx, rows, width)
	}
	return directEchelon(ctx, k, rows, width)
}

func directEchelon(ctx context.Context, k field.Ring, rows []Row, width int) ([]Row, error) {
	pivots, err := (&System{K: k, Width: width}).Echelon(ctx, []Stage{{Rows: rows}}, width)
	echelon := make([]Row, len(pivots))
	for i, pivot := range pivots {
		echelon[i] = pivot.Row
	}
	slices.SortFunc(echelon, func(a, b Row) int { return cmp.Compare(a.Cols[0], b.Cols[0]) })
	return echelon, err
}

// Kernel returns a basis of the vectors that are orthogonal to all rows: one for
// each column without a pivot, which has 1 there as its last entry.
func Kernel(ctx context.Context, k field.Ring, rows []Row, width int) ([]Row, error) {
	echelon, err := Echelon(ctx, k, rows, width)
	if err != nil {
		return nil, err
	}
	return kernelOfEchelon(k, echelon, width), nil
}

func kernelOfEchelon(k field.Ring, echelon []Row, width int) []Row {
	vectors, isPivot := make([]Row, width), make([]bool, width)
	for _, row := range echelon {
		isPivot[row.Cols[0]] = true
		for j := 1; j < len(row.Cols); j++ {
			vectors[row.Cols[j]].Append(int(row.Cols[0]), k.Neg(row.Coefs.At(j)))
		}
	}
	kernel := vectors[:0]
	for col, vector := range vectors {
		if !isPivot[col] {
			vector.Append(col, field.One())
			kernel = append(kernel, vector)
		}
	}
	return kernel
}

// Multiply returns the product of two matrices, the right one of the given width.
func Multiply(ctx context.Context, k field.Ring, left, right []Row, width int) ([]Row, error) {
	if prime := vectorPrime(k); prime != nil && 8*countEntries(right) > len(right)*width && len(left) >= 4 && width >= 16 {
		return multiplyDense(ctx, prime, left, right, width)
	}
	products := make([]Row, len(left))
	s := newSweep(k, width)
	for i, row := range left {
		for j, col := range row.Cols {
			if err := work.Err(ctx); err != nil {
				return nil, err
			}
			s.add(row.Coefs.At(j), right[col])
		}
		products[i] = s.collect(0)
	}
	return products, nil
}

// det multiplies the pivots of an elimination.
func det(ctx context.Context, k field.Ring, rows []Row) (field.Elem, error) {
	pivots, err := (&System{K: k, Width: len(rows)}).Echelon(ctx, []Stage{{Rows: rows}}, len(rows))
	if err != nil || len(pivots) < len(rows) {
		return field.Elem{}, err
	}
	product, cols := field.One(), make([]int, len(rows))
	for i, pivot := range pivots {
		product, cols[i] = k.Mul(product, pivot.divisor), int(pivot.Cols[0])
	}
	for i := range cols {
		for cols[i] != i {
			j := cols[i]
			cols[i], cols[j], product = cols[j], cols[i], k.Neg(product)
		}
	}
	return product, nil
}
