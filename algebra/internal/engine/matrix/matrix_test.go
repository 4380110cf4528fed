package matrix

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

func grids(r *poly.Ring, rows, cols int) *rapid.Generator[Grid] {
	return rapid.Custom(func(t *rapid.T) Grid {
		rapid.Bool().Draw(t, "something, even for an empty grid")
		return Tabulate(r, rows, cols, func(int, int) *poly.Poly { return polytest.Polys(r, 2, min(r.NumVars(), 2)).Draw(t, "entry") })
	})
}

// leibniz is the definition of the determinant, expanded along the first row.
func leibniz(ctx context.Context, g Grid) *poly.Poly {
	if g.Rows == 0 {
		return g.Ring.One()
	}
	det := g.Ring.Zero()
	for j := range g.Columns {
		rest := g.PickRows(poly.Range(g.Rows)[1:]).PickColumns(slices.Delete(poly.Range(g.Rows), j, j+1))
		term := polytest.Must(g.At(0, j).Mul(ctx, leibniz(ctx, rest)))
		if j%2 == 1 {
			term = term.Neg()
		}
		det = det.Add(term)
	}
	return det
}

func TestEveryDeterminantIsLeibnizs(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r := polytest.Ring(polytest.Fields().Draw(rt, "k"), "x y")
		n := rapid.IntRange(1, 5).Draw(rt, "n")
		g := grids(r, n, n).Draw(rt, "g")
		want := leibniz(ctx, g)
		for name, det := range map[string]func(context.Context) (*poly.Poly, error){"Det": g.Det, "bareiss": g.bareiss, "berkowitz": g.berkowitz} {
			if got := polytest.Must(det(ctx)); !got.Equal(want) {
				rt.Fatalf("%s = %v, want %v", name, got, want)
			}
		}
	})
}

func TestCompoundHasTheMinors(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r, size := polytest.Ring(polytest.Fields().Draw(rt, "k"), "x y"), rapid.IntRange(0, 4)
		g, k := grids(r, size.Draw(rt, "rows"), size.Draw(rt, "cols")).Draw(rt, "g"), size.Draw(rt, "size")
		compound := polytest.Must(g.Compound(ctx, k))
		for rows := range Subsets(g.Rows, k) {
			for cols := range Subsets(g.Cols(), k) {
				if got, want := compound.At(SubsetIndex(rows), SubsetIndex(cols)), leibniz(ctx, g.PickRows(rows).PickColumns(cols)); !got.Equal(want) {
					rt.Fatalf("minor %v %v = %v, want %v", rows, cols, got, want)
				}
			}
		}
		if !slices.EqualFunc(polytest.Must(g.Minors(ctx, k, -1)), compound.Nonzero(), (*poly.Poly).Equal) {
			rt.Fatal("Minors differs from the nonzero entries of Compound")
		}
	})
}

func TestLargeMinorsAvoidTheSmallOnes(t *testing.T) {
	g := Identity(polytest.Ring(polytest.Field(0), "x"), 40)
	if got := polytest.Must(g.Minors(t.Context(), 40, -1)); len(got) != 1 || !got[0].IsOne() {
		t.Fatalf("minors = %v, want 1", got)
	}
}

func TestPfaffianSquaresToTheDeterminant(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r, n := polytest.Ring(polytest.Field(32003), "x y"), 2*rapid.IntRange(0, 3).Draw(rt, "half")
		g := grids(r, n, n).Draw(rt, "g")
		g = g.Plus(g.Transposed().Negated())
		pfaffian := r.Sum(polytest.Must(g.Pfaffians(ctx, n)))
		if got, want := polytest.Must(pfaffian.Pow(ctx, 2)), polytest.Must(g.Det(ctx)); !got.Equal(want) {
			rt.Fatalf("pf² = %v, want %v", got, want)
		}
	})
}

func TestSmithForm(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r := rapid.SampledFrom([]*poly.Ring{poly.Ground(field.Integers{}), polytest.Ring(polytest.Field(3), "t"), polytest.Ring(polytest.Field(0), "t")}).Draw(rt, "r")
		g := grids(r, rapid.IntRange(0, 4).Draw(rt, "rows"), rapid.IntRange(0, 4).Draw(rt, "cols")).Draw(rt, "g")
		form := polytest.Must(g.Smith(ctx))
		if !polytest.Must(polytest.Must(form.Left.Times(ctx, g)).Times(ctx, form.Right)).SameEntries(form.D) {
			rt.Fatal("Left·g·Right is not D")
		}
		unit := polytest.Must(form.Right.Det(ctx))
		if _, err := unit.Pow(ctx, -1); err != nil || !polytest.Must(form.Left.Times(ctx, form.LeftInverse)).SameEntries(Identity(r, g.Rows)) {
			rt.Fatal("a change of basis is not invertible")
		}
		for j, v := range form.D.Columns {
			if len(v) > 1 || len(v) == 1 && (v[0].Row != j || j > 0 && polytest.Must(v[0].Poly.Quo(ctx, form.D.At(j-1, j-1))) == nil) {
				rt.Fatalf("column %d of D is %v", j, v)
			}
		}
	})
}

func TestResultantIsSylvestersDeterminant(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r := polytest.Ring(polytest.Fields().Draw(rt, "k"), "x y")
		f, g := polytest.Polys(r, 4, 5).Draw(rt, "f"), polytest.Polys(r, 4, 4).Draw(rt, "g")
		if f.IsZero() || g.IsZero() {
			rt.Skip()
		}
		m, n := f.DegreeIn(0), g.DegreeIn(0)
		sylvester := Tabulate(r, m+n, m+n, func(i, j int) *poly.Poly {
			h, e := f, m+i-j
			if i >= n {
				h, e = g, i-j
			}
			return polytest.Must(h.Filter(func(exponents []int) bool { return exponents[0] == e }).Shift(ctx, 0, -e))
		})
		if got, want := polytest.Must(f.Resultant(ctx, g, 0)), polytest.Must(sylvester.Det(ctx)); !got.Equal(want) {
			rt.Fatalf("resultant = %v, want %v", got, want)
		}
	})
}
