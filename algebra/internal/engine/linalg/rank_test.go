package linalg

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly/polytest"
)

// The matrices begin sparse and fill in, so that the elimination changes its method on the way.
func TestRankOfMatricesThatFillIn(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		k := polytest.Fields().Filter(func(k field.Ring) bool { return vectorPrime(k) != nil }).Draw(t, "k")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		inner, width := 200+random.IntN(300), 400
		left := randomMatrix(random, k, 600, inner, 2/float64(inner)).Sparse()
		right := randomMatrix(random, k, inner, width, (2+4*random.Float64())/float64(width)).Sparse()
		rows := polytest.Must(Multiply(ctx, k, left, right, width))
		rank := polytest.Must(Rank(ctx, k, rows, width))
		if want := len(polytest.Must(Echelon(ctx, k, rows, width))); rank != want {
			t.Fatalf("rank %d, want %d", rank, want)
		}
	})
}
