package ideal

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

// rings draws polynomial rings in several orders and gradings, and their quotients.
func rings(ctx context.Context) *rapid.Generator[*poly.Ring] {
	return rapid.Custom(func(t *rapid.T) *poly.Ring {
		monoid := poly.Monoid{Names: []string{"x", "y", "z"}}
		if rapid.Bool().Draw(t, "lex") {
			monoid.Order = []monomial.Block{{Kind: monomial.Lex, Size: 3}}
		}
		r := polytest.Must(poly.Ground(polytest.Fields().Draw(t, "k")).Polynomials(monoid))
		if rapid.Bool().Draw(t, "quotient") {
			return polytest.Must(groebner.QuotientRing(ctx, r, polytest.Parse(r, "x*y - z^2")))
		}
		return r
	})
}

func ideals(r *poly.Ring, graded bool) *rapid.Generator[*Ideal] {
	gens := polytest.Polys(r, 2, 2)
	if graded {
		gens = rapid.OneOf(polytest.Forms(r, 2, 1), polytest.Forms(r, 2, 2), polytest.Forms(r, 2, 3))
	}
	return rapid.Map(rapid.SliceOfN(gens, 0, 3), func(fs []*poly.Poly) *Ideal { return New(r, fs...) })
}

// The shortcuts for monomials, variables and forms must agree with syzygies and repeated colons.
func TestShortcutsAgreeWithModules(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r, graded := rings(ctx).Draw(rt, "r"), rapid.Bool().Draw(rt, "graded")
		a := ideals(r, graded).Draw(rt, "a")
		b := rapid.OneOf(ideals(r, graded), rapid.Just(New(r, r.Vars()...)), rapid.Just(New(r, r.Var(0)))).Draw(rt, "b")
		m, n := polytest.Must(a.Module(ctx)), polytest.Must(b.Module(ctx))
		for name, pair := range map[string]struct {
			got  *Ideal
			want *module.Module
		}{
			"intersection": {polytest.Must(a.Intersect(ctx, b)), polytest.Must(n.Intersect(ctx, m))},
			"colon":        {polytest.Must(a.Colon(ctx, b)), polytest.Must(m.Colon(ctx, b.gens))},
			"saturation":   {polytest.Must(a.Saturate(ctx, b)), polytest.Must(m.Saturate(ctx, b.gens))},
		} {
			if want := OfRow(pair.want.Generators()); !polytest.Must(pair.got.Equal(ctx, want)) {
				rt.Fatalf("%s of %v and %v = %v, want %v", name, a.gens, b.gens, pair.got.gens, want.gens)
			} else if got, want := degree(ctx, pair.got), degree(ctx, New(r, want.gens...)); !got.Equal(want) {
				rt.Fatalf("the %s has degree %v, want %v", name, got, want)
			}
		}
	})
}

func TestPreimageIsTheLargestIdealThatMapsInside(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		target := rings(ctx).Draw(rt, "r")
		source := polytest.Must(target.Root().Polynomials(poly.Monoid{Names: []string{"s", "t"}}))
		m := Map{target, source, rapid.SliceOfN(polytest.Polys(target, 2, 2), 2, 2).Draw(rt, "images")}
		apply := poly.NewSubstitution(target, m.Images, nil)
		f := polytest.Polys(source, 2, 2).Draw(rt, "f")
		id := New(target, polytest.Must(apply.Apply(ctx, f)), polytest.Polys(target, 2, 2).Draw(rt, "g"))
		preimage := polytest.Must(m.Preimage(ctx, id))
		for _, g := range preimage.gens {
			if !polytest.Must(id.Contains(ctx, polytest.Must(apply.Apply(ctx, g)))) {
				rt.Fatalf("%v maps outside", g)
			}
		}
		if !polytest.Must(preimage.Contains(ctx, f)) {
			rt.Fatalf("the preimage %v lacks %v", preimage.gens, f)
		}
	})
}

func TestStoppedWorkIsNotRemembered(t *testing.T) {
	r := polytest.Ring(polytest.Field(101), "x y z")
	id := New(r, polytest.Parse(r, "x^2 - y*z, x*y - z^2")...)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := id.Basis(stopped); err == nil {
		t.Fatal("a cancelled computation gave a basis")
	}
	polytest.Must(id.Matrix().ComputeBasis(t.Context(), groebner.Options{DegreeLimit: new(2)}))
	if got := polytest.Must(id.Basis(t.Context())).Polys(); len(got) != 3 {
		t.Fatalf("basis = %v, want 3 elements", got)
	}
}

func degree(ctx context.Context, id *Ideal) field.Elem {
	return polytest.Must(polytest.Must(id.Comodule(ctx)).Multiplicity(ctx))
}
