package polytope

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A walk follows a tropical curve by the pivots of the simplex method, without fractions. On an edge of the curve
// two constraints are tight in each slot, but only one in the new slot. Where a second joins that one, there is a cell.
type walk[T any] struct {
	ctx     context.Context
	numbers arithmetic[T]
	points  []lifted // the last one only marks where the walk began
	starts  []int    // of each slot among the points
	newSlot int

	tight       []int // for each direction, the constraint that it alone leaves; −1 for none yet
	directions  [][]T
	slack, rate []T
	determinant T

	key     []byte // the tight points outside the new slot, as bits
	visited map[string]struct{}
	cells   []cell
	volume  field.Elem
}

func newWalk[T any](ctx context.Context, numbers arithmetic[T], slots [][]lifted, newSlot int) *walk[T] {
	w := &walk[T]{ctx: ctx, numbers: numbers, newSlot: newSlot, visited: map[string]struct{}{}, tight: make([]int, 2*len(slots))}
	for _, points := range slots {
		w.starts, w.points = append(w.starts, len(w.points)), append(w.points, points...)
	}
	w.points = append(w.points, lifted{norm: 2, slot: newSlot})
	w.slack, w.rate, w.key = make([]T, len(w.points)), make([]T, len(w.points)), make([]byte, len(w.points)/8+1)
	for range w.tight {
		w.directions = append(w.directions, make([]T, len(w.tight)))
	}
	return w
}

func (w *walk[T]) toggle(point int) {
	if point >= 0 && w.points[point].slot != w.newSlot {
		w.key[point/8] ^= 1 << (point % 8)
	}
}

// claim reports whether the edge with the present key is new, and marks it.
func (w *walk[T]) claim() bool {
	_, seen := w.visited[string(w.key)]
	if !seen {
		w.visited[string(w.key)] = struct{}{}
	}
	return !seen
}

func (w *walk[T]) reverse(j int) {
	w.numbers.negate(w.directions[j])
	w.numbers.negate(w.rate)
}

// aim finds how each slack changes along a direction.
func (w *walk[T]) aim(j int) { w.numbers.products(w.rate, w.points, w.directions[j]) }

// pivot moves along the direction that was aimed at until a constraint is tight.
func (w *walk[T]) pivot(j, entering int) {
	z := w.numbers
	if z.sign(w.rate[entering]) > 0 {
		w.reverse(j)
	}
	old := w.determinant
	w.determinant = z.neg(w.rate[entering])
	z.scaleBy(w.determinant, old)
	z.update(w.slack, w.slack[entering], w.rate)
	for i, direction := range w.directions {
		if i != j {
			z.update(direction, z.dot(w.points[entering], direction), w.directions[j])
		}
	}
	z.negate(w.directions[j])
	w.toggle(w.tight[j])
	w.toggle(entering)
	w.tight[j] = entering
}

// explore walks the component through a cell of the old hypersurface, whose two points there are given.
func (w *walk[T]) explore(start cell, p, q lifted) error {
	clear(w.key)
	var wanted []int
	for slot, pair := range start {
		if slot != w.newSlot {
			wanted = append(wanted, w.starts[slot]+pair[0], w.starts[slot]+pair[1])
			w.toggle(w.starts[slot] + pair[0])
			w.toggle(w.starts[slot] + pair[1])
		}
	}
	if !w.claim() {
		return nil
	}
	marker := len(w.points) - 1
	w.points[marker].height, w.points[marker].entries = p.height-q.height, slices.Clone(p.entries[1:])
	for _, e := range q.entries[1:] {
		w.points[marker].entries = append(w.points[marker].entries, entry{e.column, -e.value})
	}
	if err := w.settle(append(wanted, marker)); err != nil {
		return err
	}
	j := slices.Index(w.tight, marker)
	forwards := slices.Clone(w.directions[j])
	if err := w.search(j); err != nil {
		return err
	}
	copy(w.directions[j], forwards)
	w.numbers.negate(w.directions[j])
	return w.search(j)
}

// settle makes the given constraints tight, and then the lowest one of the new slot.
func (w *walk[T]) settle(wanted []int) error {
	z := w.numbers
	clear(w.key)
	w.determinant = z.of(1)
	for j, direction := range w.directions {
		clear(direction)
		w.tight[j], direction[j] = -1, z.of(1)
	}
	for i, p := range w.points {
		w.slack[i] = z.of(p.height)
	}
	for _, point := range wanted {
		for j, direction := range w.directions {
			if w.tight[j] < 0 && z.sign(z.dot(w.points[point], direction)) != 0 {
				w.aim(j)
				w.pivot(j, point)
				break
			}
		}
	}
	if z.overflowed() {
		return errOverflow
	}
	// What is left of the directions changes only λ of the new slot.
	j, lowest := slices.Index(w.tight, -1), w.starts[w.newSlot]
	for i := lowest; i < len(w.points)-1 && w.points[i].slot == w.newSlot; i++ {
		if field.Compare(z.elem(w.slack[i]), z.elem(w.slack[lowest])) < 0 {
			lowest = i
		}
	}
	w.aim(j)
	w.pivot(j, lowest)
	for i, slack := range w.slack {
		if z.sign(slack) <= 0 && !slices.Contains(w.tight, i) && !z.overflowed() {
			return errTie
		}
	}
	return nil
}

// A step is a pivot to undo, and the directions that are still to be tried after it.
type step struct {
	direction, left int
	onward          [2]int
	count           int
}

// search goes depth first from the present vertex along a direction, and comes back.
func (w *walk[T]) search(first int) error {
	path := []step{{direction: -1, onward: [2]int{first}, count: 1}}
	for count := 0; len(path) > 0; count++ {
		if w.numbers.overflowed() {
			return errOverflow
		}
		if count%1024 == 0 {
			if err := work.Reserve(w.ctx, len(w.visited)+1024, len(w.key)+32); err != nil {
				return err
			}
		}
		if err := work.Err(w.ctx); err != nil {
			return err
		}
		top := &path[len(path)-1]
		if top.count == 0 {
			if path = path[:len(path)-1]; top.direction >= 0 {
				w.aim(top.direction)
				w.pivot(top.direction, top.left)
			}
			continue
		}
		top.count--
		j := top.onward[top.count]
		leaving := w.tight[j]
		if w.points[leaving].slot != w.newSlot {
			w.toggle(leaving)
			fresh := w.claim()
			if w.toggle(leaving); !fresh {
				continue
			}
		}
		w.aim(j)
		entering, tie := w.numbers.blocking(w.slack[:len(w.points)-1], w.rate)
		if tie && !w.numbers.overflowed() {
			return errTie
		} else if entering >= 0 {
			w.pivot(j, entering)
			path = append(path, w.arrive(j, leaving))
		}
	}
	return nil
}

// arrive records a cell if the vertex is one. The way on leaves another point of the slot that has just gained one.
func (w *walk[T]) arrive(j, left int) step {
	slot, s := w.points[w.tight[j]].slot, step{direction: j, left: left}
	for i, point := range w.tight {
		if i != j && w.points[point].slot == slot && s.count < len(s.onward) {
			s.onward[s.count] = i
			s.count++
		}
	}
	if slot == w.newSlot {
		c := make(cell, len(w.starts))
		for _, point := range w.tight {
			slot := w.points[point].slot
			c[slot] = [2]int{point - w.starts[slot], c[slot][0]}
		}
		w.cells, w.volume = append(w.cells, c), field.Integers{}.Add(w.volume, w.numbers.elem(w.determinant))
	}
	return s
}
