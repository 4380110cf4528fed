package groebner

import (
	"math/rand/v2"
	"slices"
	"testing"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

// Elements must have dozens of terms before F4 puts them in families, with zeros for the terms that they lack.
func TestFamiliesAgreeWithBuchberger(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 2))
	for round := range 96 {
		k := polytest.Field([]uint64{2, 3, 7, 32003, 65521, 1<<31 - 1}[round%6])
		r, rank, graded := polytest.Ring(k, "a b c d e f"), 1+round/6%2, round/12%2 == 0
		gens := make([]poly.Vector, 3+rank+random.IntN(2))
		for i := range gens {
			entries := make([]*poly.Poly, rank)
			for row := range entries {
				b := r.NewBuilder()
				for range []int{6, 12, 40}[round/24%3] {
					exponents := make([]int, r.NumVars())
					for range 3 - rank + i/4 {
						if x := random.IntN(7); graded || x < 5 {
							exponents[x%6]++
						}
					}
					b.Add(field.Sample(k, random, 0), exponents)
				}
				entries[row] = polytest.Must(b.Poly(ctx))
			}
			gens[i] = poly.VectorOf(entries...)
		}
		p := &problem{free: r.FreeOfRank(rank), gens: gens, certify: round%5 == 0}
		in := polytest.Must(p.encode(p.layoutFor()))
		want := polytest.Must(in.decodeAll(ctx, polytest.Must(newRun(in).solve(ctx, false))))
		rows, _, err := in.solveByMatrices(ctx, nil)
		if got := polytest.Must(in.decodeAll(ctx, rows)); err != nil || !slices.EqualFunc(got, want, poly.Vector.Equal) {
			t.Fatalf("round %d: F4 gives another basis for %v (%v)", round, gens, err)
		}
	}
}
