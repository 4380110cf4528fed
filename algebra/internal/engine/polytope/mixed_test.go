package polytope

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/work"
)

// byDefinition tries every choice of one edge in each polytope as a mixed cell.
func byDefinition(t *testing.T, polytopes [][][]int) (volume field.Elem) {
	var k field.Rationals
	n, random := len(polytopes), rand.New(rand.NewPCG(3, 4))
	heights := make([][]field.Elem, n)
	for i, points := range polytopes {
		for range points {
			heights[i] = append(heights[i], field.Int(random.Int64N(1<<60)))
		}
	}
	edges, sides, anchors := linalg.New(k, n, n), linalg.New(k, n, 1), make([]int, n)
	isLower := func(normal *linalg.Matrix) bool {
		for i, points := range polytopes {
			for j, p := range points {
				slack := k.Sub(heights[i][j], heights[i][anchors[i]])
				for x, c := range p {
					slack = k.Add(slack, k.Mul(normal.At(x, 0), field.Int(int64(c-points[anchors[i]][x]))))
				}
				if field.Sign(slack) < 0 {
					return false
				}
			}
		}
		return true
	}
	var choose func(i int)
	choose = func(i int) {
		if i == n {
			if det := work.Must(edges.Det(t.Context())); !det.IsZero() && isLower(work.Must(edges.Solve(t.Context(), sides))) {
				volume = k.Add(volume, field.Abs(det))
			}
			return
		}
		for a, p := range polytopes[i] {
			for b, q := range polytopes[i][:a] {
				for x := range n {
					edges.Set(i, x, field.Int(int64(q[x]-p[x])))
				}
				sides.Set(i, 0, k.Sub(heights[i][a], heights[i][b]))
				anchors[i] = a
				choose(i + 1)
			}
		}
	}
	choose(0)
	return volume
}

func TestMixedVolumeIsTheSumOverMixedCells(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		n, size := rapid.IntRange(1, 3).Draw(rt, "n"), 1<<rapid.SampledFrom([]int{0, 2, 6, 10, 20, 50}).Draw(rt, "bits")
		points := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-size, size), n, n), 1, 4)
		polytopes := rapid.SliceOfN(points, n, n).Draw(rt, "polytopes")
		if got, want := work.Must(MixedVolume(t.Context(), polytopes)), byDefinition(t, polytopes); !got.Equal(want) {
			rt.Fatalf("mixed volume = %v, want %v", got, want)
		}
	})
}

// The walk for the cyclic 8-roots is longer than the forks that it remembers.
func TestCyclicRootsInBothArithmetics(t *testing.T) {
	const n, want = 8, 2560
	polytopes := make([][][]int, n)
	for k := range polytopes {
		for i := range n {
			window := make([]int, n)
			for j := range k + 1 {
				window[(i+j)%n] = 1
			}
			polytopes[k] = append(polytopes[k], window)
		}
	}
	polytopes[n-1] = append(polytopes[n-1], make([]int, n))
	slices.Reverse(polytopes)
	random := rand.New(rand.NewPCG(5, 6))
	small, err := regenerate(t.Context(), new(words), polytopes, random)
	big, other := regenerate(t.Context(), new(bigNumbers), polytopes, random)
	if err = errors.Join(err, other); err != nil || !small.Equal(field.Int(want)) || !big.Equal(small) {
		t.Errorf("mixed volumes = %v and %v, %v; want %d", small, big, err, want)
	}
}
