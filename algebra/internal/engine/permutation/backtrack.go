package permutation

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// The orbits on pairs of points are found up to this degree.
const orbitalDegree = 1 << 10

// A colouring gives the points labels, for an element, that conjugation in the group preserves.
type colouring struct {
	orbit   []int32
	orbital []int32 // of each pair of points, or nil
}

func newColouring(ctx context.Context, degree int, gens []Perm) *colouring {
	numbered := func(n int, gens []Perm) []int32 {
		numbers := make([]int32, n)
		for i, orbit := range Orbits(n, gens) {
			for _, point := range orbit {
				numbers[point] = int32(i)
			}
		}
		return numbers
	}
	c := &colouring{orbit: numbered(degree, gens)}
	if degree <= orbitalDegree {
		work.Check(work.Reserve(ctx, degree*degree, 4*len(gens)+32))
		onPairs := make([]Perm, len(gens))
		for i, g := range gens {
			for pair := range degree * degree {
				onPairs[i] = append(onPairs[i], g[pair/degree]*int32(degree)+g[pair%degree])
			}
		}
		c.orbital = numbered(degree*degree, onPairs)
	}
	return c
}

// labels returns those of the points, and their sum, which conjugate elements share.
func (c *colouring) labels(g Perm) (labels []uint64, fingerprint uint64) {
	const steps = 6
	labels = make([]uint64, len(g))
	for _, cycle := range g.Cycles() {
		// The group takes a cycle's pairs (p, g^k p) to one another through g, so its first point speaks for all.
		start := int(cycle[0])
		label := field.Mix(field.Mix(1, uint64(len(cycle))), uint64(c.orbit[start]))
		for k := 1; k < min(len(cycle), steps) && c.orbital != nil; k++ {
			label = field.Mix(label, uint64(c.orbital[start*len(g)+int(cycle[k])]))
		}
		for _, point := range cycle {
			labels[point] = label
			fingerprint += label
		}
	}
	return labels, fingerprint
}

// A search looks for elements that conjugate one element to others, by backtrack along a base that follows
// its cycles: the image of the first point of a cycle forces the rest (Butler, Fundamental Algorithms, 11).
type search struct {
	element, inverse Perm
	labels           []uint64
	chain            *Chain
	decidedAt        []int     // for each point, how many base images decide its image
	decided          [][]int32 // the points that each level decides
	centraliser      *Chain    // on the same base

	target       Perm
	targetLabels []uint64
	partial      []Perm // the product of the representatives that were chosen above each level
}

func newSearch(ctx context.Context, group *Chain, g Perm, labels []uint64, random *rand.Rand) *search {
	frequency := map[uint64]int{}
	for _, label := range labels {
		frequency[label]++
	}
	cycles := g.Cycles()
	slices.SortStableFunc(cycles, func(a, b []int32) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), cmp.Compare(frequency[labels[a[0]]], frequency[labels[b[0]]]))
	})
	s := &search{element: g, inverse: g.Inverse(), labels: labels, chain: group.rebased(ctx, slices.Concat(cycles...), random)}
	depth := len(s.chain.levels)
	s.decidedAt, s.decided = make([]int, len(g)), make([][]int32, depth+1)
	for point := range int32(len(g)) {
		moves := func(h Perm) bool { return h[point] != point }
		for s.decidedAt[point] < depth && slices.ContainsFunc(s.chain.levels[s.decidedAt[point]].gens, moves) {
			s.decidedAt[point]++
		}
		s.decided[s.decidedAt[point]] = append(s.decided[s.decidedAt[point]], point)
	}
	for range depth + 1 {
		s.partial = append(s.partial, Identity(len(g)))
	}
	s.findCentraliser(ctx)
	return s
}

// findCentraliser works from the last level up, and looks for one element for each new point of an orbit.
func (s *search) findCentraliser(ctx context.Context) {
	s.target, s.targetLabels = s.element, s.labels
	degree := len(s.element)
	s.centraliser = &Chain{degree: degree, levels: make([]*level, len(s.chain.levels))}
	var gens []Perm
	for depth, l := range slices.Backward(s.chain.levels) {
		own := &level{point: l.point, gens: slices.Clip(gens)}
		own.grow(ctx, degree)
		s.centraliser.levels[depth] = own
		failed := make([]bool, degree)
		for at, point := range l.orbit {
			if own.position[point] >= 0 || failed[point] || s.labels[point] != s.labels[l.point] {
				continue
			}
			if s.choose(depth, int32(at)) && s.extend(ctx, depth+1, depth+1) {
				gens = append(gens, slices.Clone(s.partial[len(s.chain.levels)]))
				own.gens = slices.Clip(gens)
				own.grow(ctx, degree)
			} else {
				orbitOf(point, gens, failed)
			}
		}
	}
}

// isConjugate reports whether some element of the group conjugates that of the search to g.
func (s *search) isConjugate(ctx context.Context, g Perm, labels []uint64) bool {
	s.target, s.targetLabels = g, labels
	return s.extend(ctx, 0, 0)
}

// choose takes a representative at one level, and reports whether the points that this decides fit.
func (s *search) choose(depth int, at int32) bool {
	g := s.partial[depth+1]
	for i := range g {
		g[i] = int32(i)
	}
	s.chain.levels[depth].apply(at, g)
	s.partial[depth].move(g)
	for _, point := range s.decided[depth+1] {
		next, previous := s.element[point], s.inverse[point]
		if s.labels[point] != s.targetLabels[g[point]] ||
			s.decidedAt[next] <= depth+1 && g[next] != s.target[g[point]] ||
			s.decidedAt[previous] <= depth+1 && g[point] != s.target[g[previous]] {
			return false
		}
	}
	return true
}

// extend completes the choices above depth to a solution. The solutions form cosets of the centraliser's
// stabiliser at the level known, and only the least of each is wanted: there, a base point has the least
// image among the points of its orbit (Sims).
func (s *search) extend(ctx context.Context, depth, known int) bool {
	if depth == len(s.chain.levels) {
		return true
	}
	work.Check(work.Err(ctx))
	l, g := s.chain.levels[depth], s.partial[depth]
	least := int32(-1)
	for _, earlier := range s.centraliser.levels[known:depth] {
		if earlier.position[l.point] >= 0 {
			least = max(least, g[earlier.point])
		}
	}
	if previous := s.inverse[l.point]; s.decidedAt[previous] <= depth {
		forced := s.target[g[previous]]
		at := slices.IndexFunc(l.orbit, func(point int32) bool { return g[point] == forced })
		return at >= 0 && forced > least && s.choose(depth, int32(at)) && s.extend(ctx, depth+1, known)
	}
	var candidates []int32
	for at, point := range l.orbit {
		if g[point] > least && s.targetLabels[g[point]] == s.labels[l.point] {
			candidates = append(candidates, int32(at))
		}
	}
	slices.SortFunc(candidates, func(a, b int32) int { return cmp.Compare(g[l.orbit[a]], g[l.orbit[b]]) })
	for _, at := range candidates[:max(len(candidates)+1-len(s.centraliser.levels[depth].orbit), 0)] {
		if s.choose(depth, at) && s.extend(ctx, depth+1, known) {
			return true
		}
	}
	return false
}
