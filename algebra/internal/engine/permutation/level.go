package permutation

import (
	"context"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/work"
)

// A level keeps its coset representatives as permutations while they take at most this many points.
const tabulatedPoints = 1 << 21

// A level of a chain is the orbit of a base point under the stabiliser of the earlier ones, with a Schreier tree.
type level struct {
	point    int32
	gens     []Perm
	orbit    []int32
	position []int32 // of each point in the orbit, or −1

	labels, inverses []Perm // the edges of the tree
	parent, label    []int32

	forward, backward []Perm // the representatives and their inverses, if tabulated
}

// grow makes the orbit and its tree anew. While the tree is deep, its deepest representative becomes an edge.
func (l *level) grow(ctx context.Context, degree int) {
	l.labels, l.inverses, l.forward, l.backward = nil, nil, nil, nil
	for edges := l.gens; ; {
		work.Check(work.Err(ctx))
		work.Check(work.Reserve(ctx, degree, 16+4*len(edges)))
		for _, g := range edges {
			inverse := g.Inverse()
			l.labels, l.inverses = append(l.labels, g, inverse), append(l.inverses, inverse, g)
		}
		path := l.search(degree)
		if len(path) <= 2*bits.Len(uint(len(l.orbit))) || len(l.labels) > 2*len(l.gens)+64 {
			return
		}
		// A long path is cut short, which still multiplies the reach of the edges.
		deepest := Identity(degree)
		for _, label := range path[:min(len(path), 64)] {
			l.inverses[label].move(deepest)
		}
		edges = []Perm{deepest}
	}
}

// search finds the orbit breadth first, and returns the edges from its last point back to the root.
func (l *level) search(degree int) (path []int32) {
	l.position = slices.Repeat([]int32{-1}, degree)
	l.orbit, l.parent, l.label, l.position[l.point] = []int32{l.point}, []int32{0}, []int32{0}, 0
	for i := 0; i < len(l.orbit); i++ {
		for j, g := range l.labels {
			if image := g[l.orbit[i]]; l.position[image] < 0 {
				l.position[image] = int32(len(l.orbit))
				l.orbit, l.parent, l.label = append(l.orbit, image), append(l.parent, int32(i)), append(l.label, int32(j))
			}
		}
	}
	for at := int32(len(l.orbit) - 1); at > 0; at = l.parent[at] {
		path = append(path, l.label[at])
	}
	return path
}

func (l *level) tabulate(ctx context.Context, limit int) {
	degree := len(l.position)
	if l.forward != nil || len(l.orbit)*degree > limit {
		return
	}
	work.Check(work.Reserve(ctx, len(l.orbit)*degree, 8))
	forward, backward := []Perm{Identity(degree)}, []Perm{Identity(degree)}
	for i := 1; i < len(l.orbit); i++ {
		forward = append(forward, forward[l.parent[i]].Then(l.labels[l.label[i]]))
		backward = append(backward, forward[i].Inverse())
	}
	l.forward, l.backward = forward, backward
}

// apply moves points by the representative that takes the base point to orbit[at].
func (l *level) apply(at int32, points []int32) {
	switch {
	case at == 0:
	case l.forward != nil:
		l.forward[at].move(points)
	default:
		l.apply(l.parent[at], points)
		l.labels[l.label[at]].move(points)
	}
}

// undo moves points by the inverse of that representative.
func (l *level) undo(at int32, points []int32) {
	if l.backward != nil && at > 0 {
		l.backward[at].move(points)
		return
	}
	for ; at > 0; at = l.parent[at] {
		l.inverses[l.label[at]].move(points)
	}
}
