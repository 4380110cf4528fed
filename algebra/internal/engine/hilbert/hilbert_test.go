package hilbert

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
)

// taylor is inclusion and exclusion over all subsets of the generators.
func taylor(g grading, lcm []int, gens [][]int) Numerator {
	if len(gens) == 0 {
		return Numerator{{g.degree(lcm), field.One()}}
	}
	with := slices.Clone(lcm)
	for i, e := range gens[0] {
		with[i] = max(with[i], e)
	}
	return taylor(g, lcm, gens[1:]).AddMultiple(Term{make([]int, g.rank), field.Int(-1)}, taylor(g, with, gens[1:]))
}

func TestInvariantsAgreeWithTheTaylorComplex(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		vars := rapid.IntRange(1, 7).Draw(t, "vars")
		gens := rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom([]int{0, 0, 0, 1, 2, 3}), vars, vars), 0, 9).Draw(t, "gens")
		degrees := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-1, 2), 2, 2), vars, vars).Draw(t, "degrees")
		got, err := NumeratorOf(ctx, degrees, [][]int{{0, 0}}, [][][]int{gens})
		if want := taylor(grading{degrees, 2}, make([]int, vars), gens); err != nil || len(got.AddMultiple(Term{[]int{0, 0}, field.Int(-1)}, want)) > 0 {
			t.Fatalf("numerator %v, %v; want %v", got, err, want)
		}
		codimension, degree := taylor(grading{slices.Repeat([][]int{{1}}, vars), 1}, make([]int, vars), gens).AtOne()
		if degree.IsZero() {
			codimension = vars + 1
		}
		if dimension, err := Dimension(ctx, vars, gens); err != nil || dimension != vars-codimension {
			t.Fatalf("dimension %d, %v; want %d", dimension, err, vars-codimension)
		}
		staircase, finite, err := Staircase(ctx, vars, gens, 1<<20)
		if err != nil || finite != (codimension >= vars) || finite && len(staircase) != int(degree.Word) {
			t.Fatalf("%d standard monomials, %v, %v; the degree is %v", len(staircase), finite, err, degree)
		}
	})
}
