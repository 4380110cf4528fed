package minors

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
	"socle/algebra/internal/engine/work"
)

// Sparse complete intersections are often singular, and their minors often split.
func TestSearchAgreesWithAllMinors(t *testing.T) {
	ctx, verdicts := t.Context(), map[Verdict]int{}
	rapid.Check(t, func(rt *rapid.T) {
		var k field.Ring = field.Rationals{}
		if p := rapid.SampledFrom([]uint64{0, 2, 3, 101}).Draw(rt, "p"); p > 0 {
			k = work.Must(field.NewPrime(p))
		}
		r, random := polytest.Ring(k, "x y z w"), rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		gens := make([]*poly.Poly, 1+random.IntN(2))
		for i := range gens {
			b := r.NewBuilder()
			for range 2 + random.IntN(2) {
				exponents := make([]int, r.NumVars())
				for range 2 + random.IntN(2) {
					exponents[random.IntN(len(exponents))]++
				}
				b.Add(field.One(), exponents)
			}
			gens[i] = work.Must(b.Poly(ctx))
		}
		j := work.Must(NewJacobian(ctx, r, gens, gens))
		if j.Size() != len(gens) {
			return
		}
		singular := dimensionOf(ctx, basisOf(ctx, r, slices.Concat(gens, work.Must(j.Minors(ctx, j.Size(), -1)))))
		for bad := range j.Dimension + 1 {
			for _, splitFrom := range []int{0, largeBasis} {
				s := search{
					Jacobian: j, ctx: ctx, chooser: NewChooser(j.Grid, j.Size(), random),
					progress: func(int, int) {}, bad: bad, limit: 100, splitFrom: splitFrom,
				}
				verdict := s.settle(j.basis.Polys(), nil)
				if verdicts[verdict]++; verdict != Unknown && (verdict == Proved) != (singular < bad) {
					rt.Fatalf("verdict %d on a dimension below %d, but %v is singular in dimension %d", verdict, bad, gens, singular)
				}
			}
		}
	})
	if 20*verdicts[Unknown] > min(verdicts[Proved], verdicts[Refuted]) {
		t.Errorf("too many searches gave up: %v", verdicts)
	}
}
