package poly_test

import (
	"testing"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

func TestDenseProductsRestrictToACurve(t *testing.T) {
	ctx := t.Context()
	for _, k := range []field.Ring{field.Integers{}, polytest.Field(0), polytest.Field(29), polytest.Field(32003), polytest.Field(1<<64 - 59)} {
		r := polytest.Ring(k, "x y z w")
		for _, text := range []string{
			"(1 + 2*x - 7*y + w)^22, (3 - x + 5*y - 11*w)^21 + x", "(x - 3*y + 5*z)^70, (2*x + y - 9*z)^65", "(1 + x + 2*y)^28, (1 - 4*x + y)^28",
		} {
			factors := polytest.Parse(r, text)
			f, g := factors[0], factors[1]
			curve := poly.NewSubstitution(r, polytest.Parse(r, "x, 1009, 0 - 77*x, 5*x^2"), nil)
			want := must(must(curve.Apply(ctx, f)).Mul(ctx, must(curve.Apply(ctx, g))))
			if got := must(curve.Apply(ctx, must(f.Mul(ctx, g)))); !got.Equal(want) {
				t.Errorf("characteristic %d: the product of %s is wrong", k.Characteristic(), text)
			}
			if got := must(r.Dot(ctx, []*poly.Poly{f, g}, []*poly.Poly{g, f.Neg()})); !got.IsZero() {
				t.Errorf("characteristic %d: fg - gf is not 0 for %s", k.Characteristic(), text)
			}
		}
	}
}

func BenchmarkDenseProduct(b *testing.B) {
	r := polytest.Ring(field.Integers{}, "x y z t")
	for b.Loop() {
		f := polytest.Parse(r, "(1 + x + y + z + t)^25")[0]
		must(f.Mul(b.Context(), f.Add(r.One())))
	}
}
