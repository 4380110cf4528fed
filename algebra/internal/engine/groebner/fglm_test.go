package groebner

import (
	"math/rand/v2"
	"testing"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

// Polynomials that vanish at n points and leave n standard monomials are a basis of their ideal.
func TestTheShapeIsGuessedOnlyWhereItHolds(t *testing.T) {
	const n = 2 * fewPowers
	ctx, random := t.Context(), rand.New(rand.NewPCG(3, 4))
	lex := monomial.Block{Kind: monomial.Lex, Size: 3}
	steep := func(weight int) monomial.Block {
		return monomial.Block{Kind: monomial.Weights, Weights: []int{weight, weight, 1}}
	}
	for _, p := range []uint64{101, 1<<31 - 1, 1<<61 - 1} {
		for _, order := range [][]monomial.Block{nil, {lex}, {steep(n - 5), lex}, {steep(n), lex}} {
			for _, heights := range []int{fewPowers, n - 10, n - 1, n} {
				k := polytest.Field(p)
				r, points := polytest.Ring(k, "x y z", order...), make([]field.Vec, n)
				for i := range points {
					points[i] = field.Vec{Words: []uint64{random.Uint64N(p), uint64(i), uint64(i % heights)}}
				}
				basis := must(OfPoints(ctx, r, points))
				if standard, _, err := hilbert.Staircase(ctx, 3, basis.Leads()[0], 2*n); err != nil || len(standard) != n {
					t.Fatalf("%v, %d heights: %d standard monomials (%v)", order, heights, len(standard), err)
				}
				l := r.LayoutFor(basis.elements)
				var rows []poly.Terms
				for _, f := range basis.Polys() {
					rows = append(rows, f.Terms(l))
				}
				for _, point := range points {
					if !must(allVanish(ctx, r, l, rows, point)) {
						t.Fatalf("%v, %d heights: the basis does not vanish at %v", order, heights, point)
					}
				}
			}
		}
	}
}
