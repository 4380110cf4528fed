package decompose

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

var background = context.Background()

func must[T any](value T, err error) T { return polytest.Must(value, err) }

func drawRing(t *rapid.T) *poly.Ring {
	return polytest.Ring(polytest.Field(rapid.SampledFrom([]uint64{0, 2, 3, 1<<31 - 1}).Draw(t, "p")), "x y z")
}

// drawIdeal favours products, which have several components.
func drawIdeal(t *rapid.T, r *poly.Ring) *ideal.Ideal {
	gens := make([]*poly.Poly, rapid.IntRange(1, 3).Draw(t, "generators"))
	for i := range gens {
		gens[i] = must(r.Product(background, rapid.SliceOfN(polytest.Polys(r, 3, 2), 1, 2).Draw(t, "factors")))
	}
	id := ideal.New(r, gens...)
	if rapid.Bool().Draw(t, "embedded") {
		id = must(id.Product(background, ideal.New(r, rapid.SliceOfN(polytest.Polys(r, 2, 1), 2, 3).Draw(t, "more")...)))
	}
	return id
}

func equal(a, b *ideal.Ideal) bool { return must(a.Equal(background, b)) }

func TestDecompositionsAreIrredundant(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		if rapid.IntRange(0, 4).Draw(t, "quotient") == 0 {
			r = must(groebner.QuotientRing(background, r, polytest.Parse(r, "x*y - z^2")))
		}
		id := drawIdeal(t, r)
		var primaries, primes []*ideal.Ideal
		for _, c := range must(Primary(background, id)) {
			primaries, primes = append(primaries, c.Primary), append(primes, c.Prime)
			if !must(IsPrimary(background, c.Primary)) || !must(IsPrime(background, c.Prime)) || !equal(must(Radical(background, c.Primary)), c.Prime) {
				t.Fatalf("%v is not primary to %v", c.Primary.Gens(), c.Prime.Gens())
			}
		}
		if !equal(must(Intersection(background, r, primaries)), id) {
			t.Fatalf("the components of %v intersect in something else", id.Gens())
		}
		for i := range primaries {
			if equal(must(Intersection(background, r, slices.Delete(slices.Clone(primaries), i, i+1))), id) {
				t.Fatalf("component %d of %v can be left out", i, id.Gens())
			}
		}
		radical := must(Radical(background, id))
		if !equal(radical, must(Intersection(background, r, primes))) || !equal(radical, must(Intersection(background, r, must(MinimalPrimes(background, id))))) {
			t.Fatalf("the radical of %v is not %v", id.Gens(), radical.Gens())
		}
	})
}

// Kernels of maps to a polynomial ring are prime, and have no generator that factors.
func TestIntersectionsOfKnownPrimesSplit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		line := must(r.Root().Polynomials(poly.Monoid{Names: []string{"t"}}))
		var curves []*ideal.Ideal
		for range 2 {
			images := rapid.SliceOfN(polytest.Polys(line, 3, 3), 3, 3).Draw(t, "images")
			curve := must(ideal.Map{Target: line, Source: r, Images: images}.Kernel(background))
			if must(curve.Dimension(background)) == 1 && !slices.ContainsFunc(curves, func(c *ideal.Ideal) bool { return equal(c, curve) }) {
				curves = append(curves, curve)
			}
		}
		got := must(MinimalPrimes(background, must(Intersection(background, r, curves))))
		for _, curve := range curves {
			if len(got) != len(curves) || !slices.ContainsFunc(got, func(c *ideal.Ideal) bool { return equal(c, curve) }) {
				t.Fatalf("%v is not among the %d components", curve.Gens(), len(got))
			}
		}
	})
}

func TestIntegerCoefficientsAreRefused(t *testing.T) {
	r := polytest.Ring(field.Integers{}, "x")
	if _, err := MinimalPrimes(background, ideal.New(r, polytest.Parse(r, "2*x")...)); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("got %v", err)
	}
}
