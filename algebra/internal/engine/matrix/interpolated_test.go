package matrix

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

// denseGrids have entries that are forms of degrees a[i] + b[j], or have any degree up to that.
func denseGrids(t *rapid.T, rows, cols int) Grid {
	prime := func(p uint64) field.Ring { return polytest.Must(field.NewPrime(p)) }
	k := rapid.SampledFrom([]field.Ring{field.Integers{}, field.Rationals{}, prime(2), prime(7), prime(32003), prime(1<<31 - 1), prime(1<<61 - 1)}).Draw(t, "k")
	r, forms := polytest.Ring(k, "x y z"), rapid.Bool().Draw(t, "forms")
	a, b := rapid.SliceOfN(rapid.IntRange(0, 1), rows, rows).Draw(t, "a"), rapid.SliceOfN(rapid.IntRange(0, 1), cols, cols).Draw(t, "b")
	return Tabulate(r, rows, cols, func(i, j int) *poly.Poly {
		f, degree := r.NewBuilder(), a[i]+b[j]
		for range rapid.IntRange(0, 3).Draw(t, "terms") {
			c, exponents := k.FromInteger(field.Int(rapid.Int64().Draw(t, "c"))), make([]int, 3)
			if _, rational := k.(field.Rationals); rational {
				c = field.Fraction(c, field.Int(rapid.Int64Range(1, 9).Draw(t, "d")))
			}
			for range degree {
				if x := rapid.IntRange(0, 2).Draw(t, "x"); forms || x > 0 {
					exponents[x]++
				}
			}
			f.Add(c, exponents)
		}
		return polytest.Must(f.Poly(t.Context()))
	})
}

// forceDense is planDense whatever it costs.
func forceDense(t *rapid.T, g Grid, size int) *denseGrid {
	d := &denseGrid{Grid: g, size: size, Bounds: poly.Bounds{Variables: g.Support()}}
	if len(d.Variables) == 0 {
		t.Skip("a constant matrix")
	}
	d.measureDegrees()
	d.clearDenominators()
	return d
}

func TestInterpolatedMinorsAreLeibnizs(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		size := rapid.IntRange(1, 4).Draw(rt, "size")
		g := denseGrids(rt, rapid.IntRange(size, 5).Draw(rt, "rows"), rapid.IntRange(size, 5).Draw(rt, "cols"))
		var got, want []*poly.Poly
		err := forceDense(rt, g, size).eachWedge(ctx, func(minors []minor[*poly.Poly]) error {
			for _, m := range minors {
				got = append(got, m.value)
			}
			return nil
		})
		for columns := range Subsets(g.Cols(), size) {
			for rows := range Subsets(g.Rows, size) {
				if f := leibniz(ctx, g.PickColumns(columns).PickRows(rows)); !f.IsZero() {
					want = append(want, f)
				}
			}
		}
		if err != nil || !slices.EqualFunc(got, want, (*poly.Poly).Equal) {
			rt.Fatalf("minors = %v, %v; want %v", got, err, want)
		}
	})
}

func TestLargeInterpolatedDeterminantIsBerkowitzs(t *testing.T) {
	ctx, n := t.Context(), largestExpanded+1
	for _, k := range []field.Ring{field.Rationals{}, polytest.Must(field.NewPrime(3)), polytest.Must(field.NewPrime(101))} {
		r := polytest.Ring(k, "x y")
		g := Tabulate(r, n, n, func(i, j int) *poly.Poly {
			c := func(m int) field.Elem { return k.FromInteger(field.Int(int64((i*i*m+j*j*j+i*j*m)%23 - 11))) }
			return r.Var(0).Scale(c(1)).Add(r.Var(1).Scale(c(2))).Add(r.Constant(c(5)))
		})
		d := g.planDense(n, true)
		if d == nil {
			t.Fatal("a dense matrix is not interpolated")
		}
		if got, want := polytest.Must(d.det(ctx)), polytest.Must(g.berkowitz(ctx)); want.IsZero() || !got.Equal(want) {
			t.Errorf("det = %v, want %v", got, want)
		}
	}
}
