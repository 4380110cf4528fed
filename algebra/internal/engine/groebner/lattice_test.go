package groebner

import (
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

func byLattices(in *input) ([]poly.Terms, error) {
	r := newRun(in)
	r.longestCoefficient = swollen + 1
	return r.solve(background, false)
}

func TestPairsOverZZMayBeReducedTogether(t *testing.T) {
	r := polytest.Ring(field.Integers{}, "x y")
	rapid.Check(t, func(t *rapid.T) {
		p := &problem{free: r.FreeOfRank(rapid.IntRange(1, 2).Draw(t, "rank"))}
		for range 3 {
			entries := rapid.SliceOfN(polytest.Polys(r, 3, 2), p.free.Rank(), p.free.Rank()).Draw(t, "entries")
			p.gens = append(p.gens, poly.VectorOf(entries...))
		}
		if got, want := solveWith(p, byLattices), solveWith(p, byBuchberger); !sameVectors(got, want) {
			t.Fatalf("basis %v, want %v", got, want)
		}
		source := p.free.Source(p.gens)
		p = &problem{free: p.free, gens: p.gens, tags: source.Degrees, goal: wantSyzygies}
		_, got := splitRows(solveWith(p, byLattices), p.free.Rank())
		if _, want := splitRows(solveWith(p, byBuchberger), p.free.Rank()); !sameVectors(spanOf(source, got), spanOf(source, want)) {
			t.Fatalf("syzygies %v, want %v", got, want)
		}
	})
}
