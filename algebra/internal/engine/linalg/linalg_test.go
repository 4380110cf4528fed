package linalg

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly/polytest"
)

func randomMatrix(random *rand.Rand, k field.Ring, rows, cols int, density float64) *Matrix {
	m := New(k, rows, cols)
	for i := range m.entries {
		if random.Float64() < density {
			m.entries[i] = k.FromInteger(field.Int(random.Int64N(19) - 9))
		}
	}
	return m
}

// drawMatrix draws a product, so that the rank is often not full.
func drawMatrix(t *rapid.T, k field.Ring, rows, cols int) *Matrix {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	inner := rapid.SampledFrom([]int{rows / 4, cols / 2, rows + cols}).Draw(t, "inner")
	density := rapid.SampledFrom([]float64{0.03, 0.2, 1}).Draw(t, "density")
	left, right := randomMatrix(random, k, rows, inner, density), randomMatrix(random, k, inner, cols, density)
	return polytest.Must(left.Mul(context.Background(), right))
}

// gaussJordan is the textbook elimination. It also returns the determinant of a square matrix.
func gaussJordan(m *Matrix) (echelon *Matrix, det field.Elem) {
	k, rank := m.K, 0
	echelon, det = m.Transpose().Transpose(), field.One()
	for col := range m.Cols {
		pivot := rank
		for pivot < m.Rows && echelon.At(pivot, col).IsZero() {
			pivot++
		}
		if pivot == m.Rows {
			det = field.Elem{}
			continue
		}
		if det = k.Mul(det, echelon.At(pivot, col)); pivot != rank {
			det = k.Neg(det)
		}
		row := field.VecOf(echelon.Row(pivot)...).Scale(k, polytest.Must(k.Inv(echelon.At(pivot, col))))
		copy(echelon.Row(pivot), echelon.Row(rank))
		for i := range m.Rows {
			c := echelon.At(i, col)
			for j := range m.Cols {
				if echelon.Set(i, j, k.Sub(echelon.At(i, j), k.Mul(c, row.At(j)))); i == rank {
					echelon.Set(i, j, row.At(j))
				}
			}
		}
		rank++
	}
	return &Matrix{k, rank, m.Cols, echelon.entries[:rank*m.Cols]}, det
}

func equal(a, b *Matrix) bool {
	return a.Rows == b.Rows && a.Cols == b.Cols && slices.EqualFunc(a.entries, b.entries, field.Elem.Equal)
}

func drawSize(t *rapid.T, k field.Ring) int {
	if k.Characteristic() == 0 {
		return rapid.SampledFrom([]int{0, 1, 5, 12, 17}).Draw(t, "size")
	}
	return rapid.SampledFrom([]int{0, 1, 5, 16, 33, 140}).Draw(t, "size")
}

func TestEliminationAgreesWithTheTextbook(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		k := polytest.Fields().Draw(t, "k")
		m := drawMatrix(t, k, drawSize(t, k), drawSize(t, k))
		want, det := gaussJordan(m)
		if got, _, err := m.Echelon(ctx); err != nil || !equal(got, want) {
			t.Fatalf("echelon form %v, %v; want %v", got, err, want)
		}
		if rank := polytest.Must(m.Rank(ctx)); rank != want.Rows {
			t.Fatalf("rank %d, want %d", rank, want.Rows)
		}
		kernel := polytest.Must(m.Kernel(ctx))
		if !equal(polytest.Must(m.Mul(ctx, kernel)), New(k, m.Rows, m.Cols-want.Rows)) {
			t.Fatalf("wrong kernel %v", kernel)
		}
		if m.Rows != m.Cols {
			return
		}
		if got := polytest.Must(m.Det(ctx)); !got.Equal(det) {
			t.Fatalf("determinant %v, want %v", got, det)
		}
		inverse, err := m.Inverse(ctx)
		if (err != nil) != det.IsZero() || err == nil && !equal(polytest.Must(m.Mul(ctx, inverse)), Identity(k, m.Rows)) {
			t.Fatalf("inverse %v, %v", inverse, err)
		}
	})
}

func TestCombinationsFindEveryPivot(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		k := polytest.Fields().Filter(func(k field.Ring) bool { return k.Characteristic() != 0 }).Draw(t, "k")
		m := drawMatrix(t, k, 200, drawSize(t, k))
		system, rows, err := splitTriangular(k, m.Sparse(), m.Cols)
		if err != nil {
			t.Fatal(err)
		}
		want := polytest.Must(Echelon(ctx, k, polytest.Must(system.Remainders(ctx, rows)), system.Width))
		pivots := polytest.Must(system.Echelon(ctx, []Stage{{Rows: rows, Combine: true}}, system.Width))
		order := lastPivotFirst(pivots)
		slices.Reverse(order)
		if !slices.EqualFunc(order, want, func(i int, row Row) bool {
			return slices.Equal(pivots[i].Cols, row.Cols) && pivots[i].Coefs.Equal(row.Coefs)
		}) {
			t.Fatalf("got %v, want %v", pivots, want)
		}
	})
}

func TestOperatorsAgreeWithProducts(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		k := polytest.Fields().Draw(t, "k")
		width := drawSize(t, k)
		rows := append(drawMatrix(t, k, 9, width).Sparse(), drawMatrix(t, k, 9, width).Sparse()...)
		operator, left := polytest.Must(NewOperator(ctx, k, rows, width)), drawMatrix(t, k, 5, len(rows)).Sparse()
		for i, want := range polytest.Must(Multiply(ctx, k, left, rows, width)) {
			if got := polytest.Must(operator.Apply(ctx, left[i])); !slices.EqualFunc(got.Dense(width), want.Dense(width), field.Elem.Equal) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}
