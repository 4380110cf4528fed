package polytope

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// remembered is how many of the last forks on the path are kept whole. The way back to an earlier one is by pivots.
const remembered = 64

// A vertex is a tableau of the simplex method, without fractions.
type vertex[T any] struct {
	tight       []int // for each direction, the constraint that it alone leaves; −1 for none yet
	entries     []T   // the directions, and then the slack of each point
	determinant T
	key         []byte // the tight points outside the new slot, as bits
}

func (v *vertex[T]) set(to *vertex[T]) {
	v.tight, v.entries, v.key = append(v.tight[:0], to.tight...), append(v.entries[:0], to.entries...), append(v.key[:0], to.key...)
	v.determinant = to.determinant
}

// A walk follows a tropical curve by pivots. On an edge of the curve two constraints are tight
// in each slot, but only one in the new slot. Where a second joins that one, there is a cell.
type walk[T any] struct {
	ctx     context.Context
	numbers arithmetic[T]
	points  []lifted // the last one only marks where the walk began, and has no slack
	tree    *tree
	starts  []int // of each slot among the points
	newSlot int

	vertex[T]
	directions            [][]T
	slack, rate, position []T

	path  []step
	forks [remembered]struct {
		vertex[T]
		number int
	}
	numForks int

	visited map[string]struct{}
	cells   []cell
	volume  field.Elem
}

func newWalk[T any](ctx context.Context, numbers arithmetic[T], slots [][]lifted, newSlot int) *walk[T] {
	w, n := &walk[T]{ctx: ctx, numbers: numbers, newSlot: newSlot, visited: map[string]struct{}{}}, 2*len(slots)
	for _, points := range slots {
		w.starts, w.points = append(w.starts, len(w.points)), append(w.points, points...)
	}
	w.tight, w.entries, w.key = make([]int, n), make([]T, n*n+len(w.points)), make([]byte, len(w.points)/8+1)
	w.directions, w.slack = slices.Collect(slices.Chunk(w.entries[:n*n], n)), w.entries[n*n:]
	w.tree, w.points = newTree(w.points, n), append(w.points, lifted{norm: 2, slot: newSlot})
	w.rate, w.position = make([]T, len(w.points)), make([]T, n)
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

// aim finds how each slack changes along a direction.
func (w *walk[T]) aim(j int) { w.numbers.products(w.rate, w.tree, w.directions[j]) }

// pivot moves along the direction that was aimed at until a constraint is tight.
func (w *walk[T]) pivot(j, entering int) {
	z := w.numbers
	if z.sign(w.rate[entering]) > 0 {
		z.negate(w.directions[j])
		z.negate(w.rate)
	}
	z.scaleBy(z.neg(w.rate[entering]), w.determinant)
	w.determinant = z.neg(w.rate[entering])
	z.update(w.slack, w.slack[entering], w.rate)
	w.exchange(j, entering)
}

// exchange is the part of a pivot that changes the directions.
func (w *walk[T]) exchange(j, entering int) {
	w.numbers.eliminate(w.directions, j, &w.points[entering])
	w.numbers.negate(w.directions[j])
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
	return w.search(slices.Index(w.tight, marker))
}

// addHeights turns the products of some points with the position into their slacks.
func (w *walk[T]) addHeights(slack, products []T, points []lifted) {
	z := w.numbers
	for i := range slack {
		slack[i] = z.of(points[i].height)
	}
	z.scaleBy(w.determinant, z.of(1))
	z.update(slack, z.of(1), products)
}

// reach is a pivot that moves only the position, and none of the slacks.
func (w *walk[T]) reach(point int) {
	z, p := w.numbers, &w.points[point]
	for j, direction := range w.directions {
		if w.tight[j] >= 0 {
			continue
		}
		rate := z.dot(p, direction)
		if z.sign(rate) == 0 {
			continue
		} else if z.sign(rate) > 0 {
			z.negate(direction)
			rate = z.neg(rate)
		}
		w.rate[0] = z.dot(p, w.position)
		w.addHeights(w.slack[:1], w.rate, w.points[point:])
		z.scaleBy(z.neg(rate), w.determinant)
		w.determinant = z.neg(rate)
		z.update(w.position, w.slack[0], direction)
		w.exchange(j, point)
		return
	}
}

// settle makes the given constraints tight, and then the lowest one of the new slot.
func (w *walk[T]) settle(wanted []int) error {
	z := w.numbers
	clear(w.key)
	clear(w.entries)
	clear(w.position)
	w.determinant = z.of(1)
	for j, direction := range w.directions {
		w.tight[j], direction[j] = -1, z.of(1)
	}
	for _, point := range wanted {
		w.reach(point)
	}
	z.products(w.rate, w.tree, w.position)
	if w.addHeights(w.slack, w.rate, w.points); z.overflowed() {
		return errOverflow
	}
	// What is left of the directions changes only λ of the new slot.
	j, lowest := slices.Index(w.tight, -1), w.starts[w.newSlot]
	for i := lowest; i < len(w.slack) && w.points[i].slot == w.newSlot; i++ {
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
	fork            int // its number, if its vertex was kept
}

// search goes depth first from the marker, both ways along its direction.
func (w *walk[T]) search(first int) error {
	var start vertex[T]
	start.set(&w.vertex)
	if err := w.descend(first); err != nil {
		return err
	}
	w.set(&start)
	w.numbers.negate(w.directions[first])
	return w.descend(first)
}

func (w *walk[T]) descend(first int) error {
	w.path = append(w.path[:0], step{onward: [2]int{first}, count: 1})
	for count := 0; w.retreat(); count++ {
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
		top := &w.path[len(w.path)-1]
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
		entering, tie := w.numbers.blocking(w.slack, w.rate)
		if tie && !w.numbers.overflowed() {
			return errTie
		} else if entering < 0 {
			continue
		}
		if top.count > 0 {
			w.numForks++
			kept := &w.forks[len(w.path)%remembered]
			kept.set(&w.vertex)
			kept.number, top.fork = w.numForks, w.numForks
		}
		w.pivot(j, entering)
		w.path = append(w.path, w.arrive(j, leaving))
	}
	if w.numbers.overflowed() {
		return errOverflow
	}
	return nil
}

// retreat goes back to the last vertex that has a direction left, and reports whether there is one.
func (w *walk[T]) retreat() bool {
	length := len(w.path)
	for length > 0 && w.path[length-1].count == 0 {
		length--
	}
	if length == 0 || length == len(w.path) {
		return length > 0
	}
	if kept := &w.forks[length%remembered]; kept.number == w.path[length-1].fork {
		w.set(&kept.vertex)
	} else {
		for i := len(w.path) - 1; i >= length && !w.numbers.overflowed(); i-- {
			w.aim(w.path[i].direction)
			w.pivot(w.path[i].direction, w.path[i].left)
		}
	}
	w.path = w.path[:length]
	return true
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
