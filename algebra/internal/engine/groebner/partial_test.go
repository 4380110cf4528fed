package groebner

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
	"socle/algebra/internal/engine/work"
)

// Four dense cubics outgrow Buchberger's algorithm, so every route is taken.
func TestCutAgreesWithTheWholeBasis(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		k := rapid.SampledFrom([]field.Ring{field.Rationals{}, work.Must(field.NewPrime(2)), work.Must(field.NewPrime(32003))}).Draw(rt, "k")
		r, random := polytest.Ring(k, "x y z w"), rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		gens, homogeneous, terms := make([]*poly.Poly, 2+random.IntN(3)), random.IntN(2) == 0, 1+random.IntN(8)
		for i := range gens {
			b := r.NewBuilder()
			for range terms {
				exponents := make([]int, r.NumVars())
				for n := range 3 {
					if homogeneous || n == 0 || random.IntN(2) == 0 {
						exponents[random.IntN(len(exponents))]++
					}
				}
				b.Add(field.Sample(k, random, 5), exponents)
			}
			gens[i] = work.Must(b.Poly(ctx))
		}
		whole := work.Must(OfIdeal(ctx, r, gens, Options{}))
		dimension := work.Must(hilbert.Dimension(ctx, r.NumVars(), whole.Leads()[0]))
		c := Cut{r, work.Must(OfIdeal(ctx, r, gens[:1], Options{})).Polys(), gens[1:], dimension}
		if _, shown, err := c.Basis(ctx); !shown || err != nil || !work.Must(c.Shows(ctx, 10_000)) {
			rt.Fatalf("the dimension %d of %v is not shown: %v", dimension, gens, err)
		}
		c.Dimension--
		basis, shown, err := c.Basis(ctx)
		if shown || err != nil || work.Must(c.Shows(ctx, 10_000)) {
			rt.Fatalf("a dimension below %d is shown for %v: %v", dimension, gens, err)
		}
		trusted := work.Must(Trusted(r.FreeOfRank(1), poly.Columns(basis)))
		if !work.Must(trusted.Contains(ctx, whole.Elements())) || !work.Must(whole.Contains(ctx, poly.Columns(basis))) {
			rt.Fatalf("%v is no basis of %v", basis, gens)
		}
	})
}

func TestCutStopsWhenItsPairsAreSpent(t *testing.T) {
	ctx, r := t.Context(), polytest.Ring(field.Rationals{}, "x y z")
	x, y, z := r.Var(0), r.Var(1), r.Var(2)
	mul := func(f, g *poly.Poly) *poly.Poly { return work.Must(f.Mul(ctx, g)) }
	c := Cut{Ring: r, More: []*poly.Poly{mul(x, x).Sub(mul(y, z)), mul(x, y).Sub(mul(z, z))}, Dimension: 1}
	if work.Must(c.Shows(ctx, 1)) || !work.Must(c.Shows(ctx, 100)) {
		t.Error("the lead y²z takes a pair after the generators")
	}
}
