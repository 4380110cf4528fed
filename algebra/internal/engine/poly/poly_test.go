package poly_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

var must = polytest.Must[*poly.Poly]

func drawRing(t *rapid.T) *poly.Ring {
	k := rapid.OneOf(polytest.Fields(), rapid.Just[field.Ring](field.Integers{})).Draw(t, "k")
	m := poly.Monoid{Names: []string{"x", "y", "z"}}
	switch rapid.IntRange(0, 4).Draw(t, "kind") {
	case 1:
		m.Order = []monomial.Block{{Kind: monomial.Lex, Size: 3}}
	case 2:
		m.Skew = []int{0, 2}
	case 3:
		m.Laurent = true
	case 4:
		a := polytest.Ring(k, "a")
		relation := polytest.Parse(a, "a^3 - 2")
		return polytest.Must(a.Quotient(relation, relation).Polynomials(m))
	}
	return polytest.Must(poly.Ground(k).Polynomials(m))
}

func TestRingLaws(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		polys := polytest.Polys(r, 5, rapid.SampledFrom([]int{3, 200}).Draw(t, "degree"))
		f, g, h := polys.Draw(t, "f"), polys.Draw(t, "g"), polys.Draw(t, "h")
		if third, err := r.Int(3).Pow(ctx, -1); err == nil {
			f = must(f.Mul(ctx, third))
		}
		fg := must(f.Mul(ctx, g))
		if left, right := must(fg.Mul(ctx, h)), must(f.Mul(ctx, must(g.Mul(ctx, h)))); !left.Equal(right) || left.Hash() != right.Hash() {
			t.Fatalf("(fg)h = %v, f(gh) = %v", left, right)
		}
		if left, right := must(f.Mul(ctx, g.Sub(h))), must(r.Dot(ctx, []*poly.Poly{f, f.Neg()}, []*poly.Poly{g, h})); !left.Equal(right) {
			t.Fatalf("f(g-h) = %v, fg-fh = %v", left, right)
		}
		n := rapid.IntRange(0, 10).Draw(t, "n")
		if got, want := must(f.Pow(ctx, n)), must(r.Product(ctx, slices.Repeat([]*poly.Poly{f}, n))); !got.Equal(want) {
			t.Fatalf("f^%d = %v, want %v", n, got, want)
		}
		if g.IsZero() || r.Order().IsLaurent() {
			return
		}
		q, rest, err := fg.Add(h).QuoRem(ctx, g)
		if err != nil || !must(q.Mul(ctx, g)).Add(rest).Equal(fg.Add(h)) {
			t.Fatalf("quotient %v, remainder %v, error %v", q, rest, err)
		}
	})
}

func TestSubstitutionIsAHomomorphism(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		target := drawRing(t)
		if len(target.Skew()) > 0 {
			return
		}
		source := polytest.Ring(target.Coefficients(), "u v")
		images := rapid.SliceOfN(polytest.Polys(target, rapid.IntRange(1, 3).Draw(t, "terms"), 3), 2, 2).Draw(t, "images")
		s := poly.NewSubstitution(target, images, nil)
		f, g := polytest.Polys(source, 4, 4).Draw(t, "f"), polytest.Polys(source, 4, 4).Draw(t, "g")
		got := must(s.Apply(ctx, must(f.Mul(ctx, g)).Add(source.Var(1))))
		if want := must(must(s.Apply(ctx, f)).Mul(ctx, must(s.Apply(ctx, g)))).Add(images[1]); !got.Equal(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestExponentsNeverWrap(t *testing.T) {
	r := polytest.Ring(polytest.Field(7), "x y")
	f := polytest.Parse(r, "x^2147483647 + y")[0]
	if _, err := f.Mul(t.Context(), r.Var(0)); !errors.Is(err, monomial.ErrOverflow) {
		t.Errorf("product: got %v", err)
	}
	if _, err := f.Pow(t.Context(), 1<<33); !errors.Is(err, monomial.ErrOverflow) {
		t.Errorf("power: got %v", err)
	}
}

func TestTowers(t *testing.T) {
	a := polytest.Ring(field.Integers{}, "a")
	relations := polytest.Parse(a, "4, a^2 + 1")
	q := a.Quotient(relations, relations)
	r := polytest.Must(q.Polynomials(poly.Monoid{Names: []string{"u"}}))
	f := must(r.Promote(t.Context(), polytest.Parse(a, "3*a^3")[0]))
	if got := f.Add(f).Add(f); got.String() != "-1*a^1" || !slices.Equal(got.Degree(), []int{0, 1}) {
		t.Errorf("9a^3 = %v of degree %v", got, got.Degree())
	}
	if lifted, ok := a.Lift(f); !ok || !lifted.Equal(a.Var(0)) {
		t.Errorf("lift = %v, %v", lifted, ok)
	}
	if _, ok := q.Lift(r.Var(0)); ok {
		t.Error("u lifts to the coefficients")
	}
}
