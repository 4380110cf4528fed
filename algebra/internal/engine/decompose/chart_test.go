package decompose

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

// With variables of degree 2 no chart is taken.
func TestChartsGiveTheSamePrimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := polytest.Ring(polytest.Field(rapid.SampledFrom([]uint64{0, 2, 101}).Draw(t, "p")), "a b c d e f")
		doubled := must(r.Root().Polynomials(poly.Monoid{Names: r.Names(), Degrees: slices.Repeat([][]int{{2}}, r.NumVars())}))
		scroll := polytest.Parse(r, "a*c - b^2, a*d - b*c, b*d - c^2, a*f - b*e, b*f - c*e, c*f - d*e")
		gens := append(scroll[:rapid.IntRange(4, 6).Draw(t, "minors")], polytest.Forms(r, 3, 2).Draw(t, "quadric"))
		got, want := must(MinimalPrimes(background, ideal.New(r, gens...))), must(MinimalPrimes(background, ideal.New(doubled, must(doubled.AdoptAll(background, gens))...)))
		for _, prime := range want {
			prime = ideal.New(r, must(r.AdoptAll(background, prime.Gens()))...)
			if len(got) != len(want) || !slices.ContainsFunc(got, func(p *ideal.Ideal) bool { return equal(p, prime) }) {
				t.Fatalf("%v has %d primes, not %d with %v", gens, len(got), len(want), prime.Gens())
			}
		}
	})
}
