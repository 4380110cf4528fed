package factor_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/fraction"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
	"socle/algebra/internal/engine/univariate"
)

var background = context.Background()

func must[T any](value T, err error) T { return polytest.Must(value, err) }

// A testField has an element outside the prime field, or else 1.
type testField struct {
	field.Ring
	special field.Elem
}

func adjoin(base field.Ring, coefs ...int64) testField {
	var modulus univariate.Poly
	for _, c := range coefs {
		modulus = append(modulus, base.FromInteger(field.Int(c)))
	}
	k := must(extension.New(background, base, modulus))
	return testField{k, extension.Generator(k)}
}

func fractions(base field.Ring) testField {
	k := must(fraction.New(background, polytest.Ring(base, "t")))
	return testField{k, k.Embed(k.Domain().Var(0))}
}

var testFields = func() []testField {
	fields := []testField{
		{field.Integers{}, field.One()}, adjoin(polytest.Field(2), 1, 1, 1), adjoin(polytest.Field(32003), 1, 0, 1),
		adjoin(field.Rationals{}, -2, 0, 1), fractions(field.Rationals{}), fractions(polytest.Field(2)),
	}
	for _, p := range []uint64{0, 0, 2, 2, 3, 3, 101, 32003, 1<<61 - 1} {
		fields = append(fields, testField{polytest.Field(p), field.One()})
	}
	return fields
}()

func drawPolys(t *rapid.T) (*poly.Ring, *rapid.Generator[*poly.Poly]) {
	k := rapid.SampledFrom(testFields).Draw(t, "k")
	r := polytest.Ring(k.Ring, rapid.SampledFrom([]string{"x", "x y", "x y z", "x y z w v"}).Draw(t, "variables"))
	return r, rapid.Custom(func(t *rapid.T) *poly.Poly {
		return polytest.Polys(r, 3, 3).Draw(t, "f").Add(polytest.Polys(r, 2, 2).Draw(t, "g").Scale(k.special))
	}).Filter(func(f *poly.Poly) bool { return !f.IsZero() })
}

func product(r *poly.Ring, fs ...*poly.Poly) *poly.Poly { return must(r.Product(background, fs)) }

func bases(f *poly.Poly) (all []*poly.Poly) {
	for _, p := range must(factor.Of(background, f)).Powers {
		all = append(all, slices.Repeat([]*poly.Poly{p.Base}, p.Exponent)...)
	}
	return all
}

func TestFactorsOfAProductAreThoseOfItsParts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, polys := drawPolys(t)
		parts := rapid.SliceOfN(polys, 2, 3).Draw(t, "parts")
		parts = append(parts, parts[:rapid.IntRange(0, 1).Draw(t, "repeats")]...)
		f := product(r, parts...)
		got := bases(f)
		if back := product(r, got...).Scale(must(factor.Of(background, f)).Unit); !back.Equal(f) {
			t.Fatalf("%v multiply to %v, not %v", got, back, f)
		}
		for _, part := range parts {
			for _, base := range bases(part) {
				i := slices.IndexFunc(got, base.Equal)
				if i < 0 {
					t.Fatalf("%v is missing from the factors of %v", base, f)
				}
				got = slices.Delete(got, i, i+1)
			}
		}
	})
}

func TestGCDIsTheProductOfTheCommonFactors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, polys := drawPolys(t)
		f, g, h := polys.Draw(t, "f"), polys.Draw(t, "g"), polys.Draw(t, "h")
		want, others := bases(h), bases(g)
		for _, base := range bases(f) {
			if i := slices.IndexFunc(others, base.Equal); i >= 0 {
				want, others = append(want, base), slices.Delete(others, i, i+1)
			}
		}
		got := must(factor.GCD(background, product(r, f, h), product(r, g, h)))
		if ratio := must(got.Quo(background, product(r, want...))); ratio == nil || !ratio.IsConstant() || r.Coefficients().IsField() && !ratio.IsOne() {
			t.Fatalf("got %v, want the product of %v", got, want)
		}
	})
}

// swinnertonDyer returns the minimal polynomial of the sum of the square roots, which splits into quadratics modulo every prime.
func swinnertonDyer(primes ...int) *poly.Poly {
	r := polytest.Ring(field.Integers{}, "y x")
	f := r.Var(1)
	for _, p := range primes {
		relation := polytest.Parse(r, fmt.Sprint("y^2 - ", p))
		q := r.Quotient(relation, relation)
		shifted := func(image string) *poly.Poly {
			return must(poly.NewSubstitution(q, polytest.Parse(q, "y, "+image), nil).Apply(background, f))
		}
		f = product(q, shifted("x + y"), shifted("x - y")).Representative()
	}
	return f
}

func TestKnownDegrees(t *testing.T) {
	hard := swinnertonDyer(2, 3, 5, 7, 11)
	for _, test := range []struct {
		f    *poly.Poly
		want []int
	}{
		{product(hard.Ring(), hard, must(hard.Ring().Adopt(background, swinnertonDyer(2, 3, 5, 13)))), []int{16, 32}},
		{polytest.Parse(hard.Ring(), "x^120 - 1")[0], []int{1, 1, 2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 16, 16, 32}},
		{polytest.Parse(hard.Ring(), "x^4 + y^4")[0], []int{4}},
		{polytest.Parse(polytest.Ring(polytest.Field(2), "x y"), "x^15 + y^15")[0], []int{1, 2, 4, 4, 4}},
		{polytest.Parse(polytest.Ring(polytest.Field(3), "x y z"), "x^9*y^3 + z^6 + 1")[0], []int{4, 4, 4}},
		{polytest.Parse(polytest.Ring(adjoin(field.Rationals{}, -2, 0, 1).Ring, "x y"), "x^4 + y^4")[0], []int{2, 2}},
	} {
		var got []int
		for _, base := range bases(test.f) {
			got = append(got, base.Degree()[0])
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%v: degrees %v, want %v", test.f, got, test.want)
		}
	}
}

func BenchmarkSwinnertonDyer(b *testing.B) {
	f := swinnertonDyer(2, 3, 5, 7, 11, 13, 17)
	for b.Loop() {
		bases(f)
	}
}

func BenchmarkDense(b *testing.B) {
	r := polytest.Ring(field.Rationals{}, "x y z t")
	f := polytest.Parse(r, "((1+x+y+z+t)^14 + x*y + 2) * ((1+x-2*y+3*z-t)^14 + z*t + 3) * ((x*y+z*t+x+2)^7 + y - z)")[0]
	for b.Loop() {
		bases(f)
	}
}
