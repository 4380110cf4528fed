package staircase

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/poly/polytest"
)

const vars, top = 3, 3

var ideals = rapid.Map(rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, top), vars, vars), 0, 5), func(gens [][]int) Ideal { return gens })

// box lists the monomials that tell all these ideals apart.
func box() (monomials Ideal) {
	const side = top + 2
	for n := range side * side * side {
		monomials = append(monomials, []int{n % side, n / side % side, n / side / side})
	}
	return monomials
}

func TestOperationsAgreeWithMembership(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		a, b := ideals.Draw(rt, "a"), ideals.Draw(rt, "b")
		meet, colon := polytest.Must(a.Intersect(ctx, b)), polytest.Must(a.Colon(ctx, vars, b))
		saturation, components := polytest.Must(a.Saturate(ctx, vars, b)), polytest.Must(a.Components(ctx, vars))
		pairs := polytest.Must(a.StandardPairs(ctx, vars))
		for _, m := range box() {
			multiplies := func(power int) bool {
				return !slices.ContainsFunc(b, func(g []int) bool { return !a.Contains(combine(m, g, func(x, y int) int { return x + power*y })) })
			}
			covered := slices.ContainsFunc(pairs, func(p Pair) bool {
				rest := slices.Clone(m)
				for _, v := range p.Free {
					rest[v] = 0
				}
				return slices.Equal(rest, p.Monomial)
			})
			inAll := !slices.ContainsFunc(components, func(c []int) bool { return !Irreducible(c).Contains(m) })
			got := []bool{meet.Contains(m), colon.Contains(m), saturation.Contains(m), inAll, covered}
			want := []bool{a.Contains(m) && b.Contains(m), multiplies(1), multiplies(top), a.Contains(m), !a.Contains(m)}
			if !slices.Equal(got, want) {
				rt.Fatalf("%v: intersection, colon, saturation, components and pairs give %v, want %v", m, got, want)
			}
		}
	})
}
