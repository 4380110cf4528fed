package simplicial

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

type term struct {
	place int
	value field.Elem
}

// A vector is its nonzero terms by ascending place.
type vector []term

func (v vector) at(place int) field.Elem {
	if i, found := slices.BinarySearchFunc(v, place, func(t term, place int) int { return t.place - place }); found {
		return v[i].value
	}
	return field.Elem{}
}

func (v vector) sorted() vector {
	slices.SortFunc(v, func(a, b term) int { return a.place - b.place })
	return v
}

func (v vector) without(drop func(place int) bool) vector {
	return slices.DeleteFunc(slices.Clone(v), func(t term) bool { return drop(t.place) })
}

// plus returns v + c·w for a nonzero c.
func (v vector) plus(k field.Ring, c field.Elem, w vector) vector {
	sum := make(vector, 0, len(v)+len(w))
	for _, t := range w {
		for len(v) > 0 && v[0].place < t.place {
			sum, v = append(sum, v[0]), v[1:]
		}
		t.value = k.Mul(c, t.value)
		if len(v) > 0 && v[0].place == t.place {
			t.value, v = k.Add(t.value, v[0].value), v[1:]
		}
		if !t.value.IsZero() {
			sum = append(sum, t)
		}
	}
	return append(sum, v...)
}

func (v vector) over(r *poly.Ring) poly.Vector {
	if r.One().IsZero() {
		return nil
	}
	return each(v, func(t term) poly.Entry { return poly.Entry{Row: t.place, Poly: r.Constant(t.value)} })
}

func transposed(vectors []vector, width int) []vector {
	others := make([]vector, width)
	for i, v := range vectors {
		for _, t := range v {
			others[t.place] = append(others[t.place], term{i, t.value})
		}
	}
	return others
}

// A pivot is a vector with −1 in a place where all later ones have 0.
type pivot struct {
	place int
	vector
}

// An elimination spans what its input did, by pivots and a rest that has no unit and is zero in their places.
type elimination struct {
	pivots []pivot
	rest   []vector
	step   []int // for each place, the number of its pivot from 1, or 0
}

func (e *elimination) isPivot(place int) bool { return e.step[place] > 0 }

type waiting struct{ length, index int }

type shortestFirst []waiting

func (q shortestFirst) Len() int      { return len(q) }
func (q shortestFirst) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q shortestFirst) Less(i, j int) bool {
	return cmp.Or(q[i].length-q[j].length, q[i].index-q[j].index) < 0
}
func (q *shortestFirst) Push(x any) { *q = append(*q, x.(waiting)) }
func (q *shortestFirst) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// eliminate pivots on units, in the shortest vector and at its rarest place, which keeps a boundary matrix sparse
// and its entries small (Dumas, Heckenbach, Saunders and Welker, Computing simplicial homology, 2003).
func eliminate(ctx context.Context, k field.Ring, vectors []vector, width int) (*elimination, error) {
	vectors = slices.Clone(vectors)
	e := &elimination{step: make([]int, width)}
	users, uses := make([][]int, width), make([]int, width) // users may list vectors that have left the place
	count := func(v vector, by int) {
		for _, t := range v {
			uses[t.place] += by
		}
	}
	queue := make(shortestFirst, len(vectors))
	for i, v := range vectors {
		queue[i] = waiting{len(v), i}
		count(v, 1)
		for _, t := range v {
			users[t.place] = append(users[t.place], i)
		}
	}
	for heap.Init(&queue); len(queue) > 0; {
		next := heap.Pop(&queue).(waiting)
		v, best := vectors[next.index], term{place: -1}
		if len(v) != next.length {
			continue
		}
		for _, t := range v {
			if (k.IsField() || field.Abs(t.value).IsOne()) && (best.place < 0 || uses[t.place] < uses[best.place]) {
				best = t
			}
		}
		if best.place < 0 {
			continue
		}
		inverse, err := k.Inv(best.value)
		if err = cmp.Or(err, work.Err(ctx)); err != nil {
			return nil, err
		}
		count(v, -1)
		v, vectors[next.index] = vector(nil).plus(k, k.Neg(inverse), v), nil
		e.pivots = append(e.pivots, pivot{best.place, v})
		e.step[best.place] = len(e.pivots)
		for _, i := range users[best.place] {
			old := vectors[i]
			c := old.at(best.place)
			if c.IsZero() {
				continue
			}
			for _, t := range v {
				if old.at(t.place).IsZero() {
					users[t.place] = append(users[t.place], i)
				}
			}
			vectors[i] = old.plus(k, c, v)
			count(old, -1)
			count(vectors[i], 1)
			heap.Push(&queue, waiting{len(vectors[i]), i})
		}
		users[best.place] = nil
	}
	e.rest = slices.DeleteFunc(vectors, func(v vector) bool { return len(v) == 0 })
	return e, nil
}

// reduce returns v modulo the pivots.
func (e *elimination) reduce(k field.Ring, v vector) vector {
	for {
		first := term{place: -1}
		for _, t := range v {
			if e.isPivot(t.place) && (first.place < 0 || e.step[t.place] < e.step[first.place]) {
				first = t
			}
		}
		if first.place < 0 {
			return v
		}
		v = v.plus(k, first.value, e.pivots[e.step[first.place]-1].vector)
	}
}

// solve fills in the places of the pivots, in vectors that are zero there, to make them orthogonal to the pivots.
func (e *elimination) solve(ctx context.Context, k field.Ring, vectors []vector) ([]vector, error) {
	values := transposed(vectors, len(e.step))
	for _, p := range slices.Backward(e.pivots) {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		var sum vector
		for _, t := range p.vector {
			if len(values[t.place]) > 0 {
				sum = sum.plus(k, t.value, values[t.place])
			}
		}
		values[p.place] = sum
	}
	return transposed(values, len(vectors)), nil
}
