// Package polytope has the mixed volume of lattice polytopes.
//
// Random heights on the points make each polytope a tropical hypersurface, and the mixed cells are the points where
// all of them meet. They are found by regeneration (Jensen 2016; Malajovich 2017): start from simplices, and put the
// polytopes in their place one at a time, each by a walk along the curve in which the other hypersurfaces meet.
// Signs are exact, and a tie brings new heights, so the answer is certain.
package polytope

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

const heightBits = 32

var (
	errTie      = errors.New("the heights are not general")
	errOverflow = errors.New("a number does not fit a word")
)

// A lifted point p of polytope i is the constraint ⟨α, p⟩ − λᵢ + height ≥ 0 on the 2n unknowns (α, λ).
type lifted struct {
	entries []entry
	norm    uint64 // the sum of their sizes, or 2^62
	height  int
	slot    int
}

type entry struct{ column, value int }

// A cell is two points of each polytope, by their numbers in it.
type cell [][2]int

// MixedVolume returns the coefficient of λ₁⋯λₙ in the volume of Σ λᵢQᵢ, for n nonempty lists of points with n coordinates.
// The coordinates must be less than 2^61 in size.
func MixedVolume(ctx context.Context, polytopes [][][]int) (field.Elem, error) {
	// Each polytope multiplies the number of cells by at most its degree, so the small ones go first.
	polytopes = slices.SortedStableFunc(slices.Values(polytopes), func(p, q [][]int) int { return cmp.Compare(degree(p), degree(q)) })
	random := rand.New(rand.NewPCG(1, 2))
	for big := false; ; {
		var volume field.Elem
		var err error
		if big {
			volume, err = regenerate(ctx, new(bigNumbers), polytopes, random)
		} else {
			volume, err = regenerate(ctx, new(words), polytopes, random)
		}
		if errors.Is(err, errOverflow) {
			big = true
		} else if !errors.Is(err, errTie) {
			return volume, err
		}
	}
}

// degree returns about that of a polynomial with the given exponents and no monomial factor.
func degree(points [][]int) float64 {
	least, top := slices.Clone(points[0]), 0.0
	for _, p := range points {
		for x, c := range p {
			least[x] = min(least[x], c)
		}
	}
	for _, p := range points {
		sum := 0.0
		for x, c := range p {
			sum += float64(c - least[x])
		}
		top = max(top, sum)
	}
	return top
}

func lift(slot int, point, origin []int, height int) lifted {
	p := lifted{entries: []entry{{len(point) + slot, -1}}, norm: 1, height: height, slot: slot}
	for x, c := range point {
		if c != origin[x] {
			p.entries = append(p.entries, entry{x, c - origin[x]})
			p.norm = min(p.norm+size(int64(c-origin[x]))+1, 1<<62)
		}
	}
	return p
}

// simplices returns n of them, with heights for which the one mixed cell has the edge along axis i in simplex i.
func simplices(n int, random *rand.Rand) (slots [][]lifted, only cell) {
	origin := make([]int, n)
	for i := range n {
		points := []lifted{lift(i, origin, origin, 0)}
		for x := range n {
			corner, height := make([]int, n), random.IntN(1<<heightBits)
			if corner[x] = 1; x != i {
				height += 1 << heightBits
			}
			points = append(points, lift(i, corner, origin, height))
		}
		slots, only = append(slots, points), append(only, [2]int{0, 1 + i})
	}
	return slots, only
}

func regenerate[T any](ctx context.Context, numbers arithmetic[T], polytopes [][][]int, random *rand.Rand) (volume field.Elem, err error) {
	slots, first := simplices(len(polytopes), random)
	cells, volume := []cell{first}, field.One()
	for k, points := range polytopes {
		work.Report(ctx, "mixed volume: polytope %d of %d, %d cells", k+1, len(polytopes), len(cells))
		points = slices.CompactFunc(slices.SortedFunc(slices.Values(points), slices.Compare), slices.Equal)
		simplex := slots[k]
		slots[k] = nil
		for _, p := range points {
			slots[k] = append(slots[k], lift(k, p, points[0], random.IntN(1<<heightBits)))
		}
		// Every component of the curve meets the hyperplane of the simplex, so the old cells lead to all the new.
		w := newWalk(ctx, numbers, slots, k)
		for _, c := range cells {
			if err := w.explore(c, simplex[c[k][0]], simplex[c[k][1]]); err != nil {
				return volume, err
			}
		}
		cells, volume = w.cells, w.volume
	}
	return volume, nil
}
