package poly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

func TestTransformsEvaluateAndInterpolate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint64{307, 32749, 1<<31 - 1} {
		k := work.Must(field.NewPrime(p))
		for _, size := range [][2]int{{1, 0}, {1, 3}, {1, 300}, {2, 1}, {2, 37}, {3, 4}, {3, 34}, {5, 7}, {8, 2}} {
			s := newSimplex(size[0], size[1])
			coefs := make([]uint32, len(s.cells))
			for i := range coefs {
				coefs[i] = random.Uint32N(uint32(p))
			}
			forward, backward := s.triangles(k)
			values, d := slices.Clone(coefs), s.newDesk()
			work.Check(s.transform(t.Context(), forward, values, d))
			s.each(func(point []int, _ int) {
				if random.IntN(len(coefs)) > 8 {
					return
				}
				var want uint64
				s.each(func(exponents []int, _ int) {
					term := uint64(coefs[s.place(exponents)])
					for axis, e := range exponents {
						term = k.MulWords(term, k.PowWord(uint64(point[axis]), uint64(e)))
					}
					want = k.AddWords(want, term)
				})
				if got := values[s.place(point)]; uint64(got) != want {
					t.Fatalf("p = %d, size %v: %d at %v, want %d", p, size, got, point, want)
				}
			})
			if work.Check(s.transform(t.Context(), backward, values, d)); !slices.Equal(values, coefs) {
				t.Fatalf("p = %d, size %v: interpolation does not undo evaluation", p, size)
			}
		}
	}
}
