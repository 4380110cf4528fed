package hilbert

import (
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly/polytest"
)

func TestSlicesAgreeWithTheNumerator(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		weights := rapid.SliceOfN(rapid.IntRange(1, 3), 0, mostSlicedVariables).Draw(rt, "weights")
		monomials := rapid.SliceOfN(rapid.IntRange(0, 4), len(weights), len(weights))
		leads := rapid.SliceOfN(monomials, 0, 8).Draw(rt, "leads")
		_, want := polytest.Must(Weighted(t.Context(), weights, nil, [][][]int{leads})).AtOne()
		if _, got := slicedDegree(weights, leads); !want.Equal(field.Int(int64(got))) {
			rt.Fatalf("degree = %d, want %v", got, want)
		}
	})
}
