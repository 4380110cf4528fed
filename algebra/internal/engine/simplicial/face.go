package simplicial

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/work"
)

// A Face is a set of vertices, a bit for each and without zero bytes at the end. As a string it can key a map.
type Face string

// faceBytes is what a face takes in a list and an index, without its bits.
const faceBytes = 64

// FaceOf returns the set of the given vertices.
func FaceOf(vertices ...int) Face {
	set := make([]byte, 0, 32)
	for _, v := range vertices {
		for len(set) <= v/8 {
			set = append(set, 0)
		}
		set[v/8] |= 1 << (v % 8)
	}
	return Face(set)
}

// Vertices returns those of f, ascending.
func (f Face) Vertices() []int {
	vertices := make([]int, 0, f.Size())
	for i := range len(f) {
		for b := f[i]; b != 0; b &= b - 1 {
			vertices = append(vertices, 8*i+bits.TrailingZeros8(b))
		}
	}
	return vertices
}

// Size returns the number of vertices.
func (f Face) Size() int { return f.shared(f) }

func (f Face) shared(g Face) (n int) {
	for i := range min(len(f), len(g)) {
		n += bits.OnesCount8(f[i] & g[i])
	}
	return n
}

func (f Face) has(v int) bool { return v/8 < len(f) && f[v/8]>>(v%8)&1 != 0 }

func (f Face) contains(g Face) bool {
	if len(g) > len(f) {
		return false
	}
	for i := range len(g) {
		if g[i]&^f[i] != 0 {
			return false
		}
	}
	return true
}

func (f Face) minus(g Face) Face {
	set := []byte(f)
	for i := range min(len(f), len(g)) {
		set[i] &^= g[i]
	}
	for len(set) > 0 && set[len(set)-1] == 0 {
		set = set[:len(set)-1]
	}
	return Face(set)
}

func (f Face) meet(g Face) Face { return f.minus(f.minus(g)) }

func (f Face) union(g Face) Face {
	if len(f) < len(g) {
		f, g = g, f
	}
	set := []byte(f)
	for i := range len(g) {
		set[i] |= g[i]
	}
	return Face(set)
}

func (f Face) renamed(to func(int) int) Face { return FaceOf(each(f.Vertices(), to)...) }

func each[A, B any](items []A, f func(A) B) []B {
	images := make([]B, len(items))
	for i, item := range items {
		images[i] = f(item)
	}
	return images
}

func placesOf[T comparable](items []T) map[T]int {
	places := make(map[T]int, len(items))
	for i, item := range items {
		places[item] = i
	}
	return places
}

// maximal returns the faces that lie in no other, sorted as strings.
func maximal(ctx context.Context, faces []Face) ([]Face, error) {
	faces = slices.Compact(slices.Sorted(slices.Values(faces)))
	if !slices.ContainsFunc(faces, func(f Face) bool { return f.Size() != faces[0].Size() }) {
		return faces, nil
	}
	slices.SortFunc(faces, func(f, g Face) int { return cmp.Compare(g.Size(), f.Size()) })
	var kept []Face
	through, indexed := map[int][]Face{}, 0 // the larger facets through each vertex
	for _, f := range faces {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		for ; indexed < len(kept) && kept[indexed].Size() > f.Size(); indexed++ {
			for _, v := range kept[indexed].Vertices() {
				through[v] = append(through[v], kept[indexed])
			}
		}
		rivals := kept[:indexed]
		for _, v := range f.Vertices() {
			if len(through[v]) < len(rivals) {
				rivals = through[v]
			}
		}
		if !slices.ContainsFunc(rivals, func(g Face) bool { return g.contains(f) }) {
			kept = append(kept, f)
		}
	}
	slices.Sort(kept)
	return kept, nil
}

// transversals returns the minimal subsets of all that meet every edge. It keeps for each chosen vertex the edges
// that only it meets (Murakami and Uno, Discrete Applied Mathematics 170, 2014, the algorithm MMCS).
func transversals(ctx context.Context, edges []Face, all Face) (found []Face, _ error) {
	var search func(chosen, candidates Face, missed []Face, critical [][]Face) error
	search = func(chosen, candidates Face, missed []Face, critical [][]Face) error {
		if len(missed) == 0 {
			found = append(found, chosen)
			return work.Err(ctx)
		}
		branches := slices.MinFunc(missed, func(e, f Face) int { return e.shared(candidates) - f.shared(candidates) }).meet(candidates)
		candidates = candidates.minus(branches)
		for _, v := range branches.Vertices() {
			vertex := FaceOf(v)
			needless := func(own []Face) bool { return !slices.ContainsFunc(own, func(e Face) bool { return !e.has(v) }) }
			if !slices.ContainsFunc(critical, needless) {
				avoiding := func(edges []Face) []Face { return where(edges, func(e Face) bool { return !e.has(v) }) }
				met := where(missed, func(e Face) bool { return e.has(v) })
				if err := search(chosen.union(vertex), candidates, avoiding(missed), append(each(critical, avoiding), met)); err != nil {
					return err
				}
			}
			candidates = candidates.union(vertex)
		}
		return work.Err(ctx)
	}
	err := search("", all, edges, nil)
	return found, err
}

func where(faces []Face, keep func(Face) bool) (kept []Face) {
	for _, f := range faces {
		if keep(f) {
			kept = append(kept, f)
		}
	}
	return kept
}
