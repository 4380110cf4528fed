package poly

import (
	"slices"
	"sync"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// An Accumulator adds up multiples of polynomials and gives the sum back from the
// greatest term down. Like terms meet in a hash table, so the heap holds each
// monomial once (the "hashed heap" of Roune and Stillman). After a Pop, only
// smaller monomials may be added.
type Accumulator struct {
	Work int // how many terms were added since NewAccumulator

	k       field.Ring
	layout  *monomial.Layout
	skew    []int
	table   monomial.Table
	values  []field.Elem // by number in the table
	numbers []uint32
	heap    []uint32
	queued  int // the monomials with smaller numbers have entered the heap
	scratch []uint64
}

var accumulators = sync.Pool{New: func() any { return new(Accumulator) }}

// NewAccumulator returns an accumulator that holds 0. Release it after use.
func NewAccumulator(k field.Ring, l *monomial.Layout, skew []int) *Accumulator {
	a := accumulators.Get().(*Accumulator)
	a.k, a.layout, a.skew, a.Work = k, l, skew, 0
	a.scratch = slices.Grow(a.scratch[:0], l.Words)[:l.Words]
	a.Clear()
	return a
}

// Release gives the storage back, unless it is large.
func (a *Accumulator) Release() {
	if cap(a.values) <= 1<<16 {
		accumulators.Put(a)
	}
}

// Clear sets the sum to 0.
func (a *Accumulator) Clear() {
	a.table.Reset(a.layout)
	clear(a.values)
	a.values, a.heap, a.queued = a.values[:0], a.heap[:0], 0
}

// Overflowed reports whether some product did not fit the layout, which spoils the sum.
func (a *Accumulator) Overflowed() bool { return a.table.Overflowed() }

// AddMultiple adds c·m·t, with the monomial m on the left.
func (a *Accumulator) AddMultiple(c field.Elem, m []uint64, t Terms) {
	if len(a.skew) > 0 {
		t = t.SignedFor(a.k, a.layout, a.skew, m)
	}
	a.Work += t.Len()
	a.numbers = slices.Grow(a.numbers[:0], t.Len())[:t.Len()]
	a.table.InsertProducts(a.numbers, m, t.Mons)
	a.values = slices.Grow(a.values, a.table.Len()-len(a.values))[:a.table.Len()]
	a.k.AddMul(a.values, c, a.numbers, t.Coefs)
}

// Add adds t.
func (a *Accumulator) Add(t Terms) {
	clear(a.scratch)
	a.AddMultiple(field.One(), a.scratch, t)
}

// SignedFor returns the terms of t that m does not kill, with the signs that they get in m·t.
func (t Terms) SignedFor(k field.Ring, l *monomial.Layout, skew []int, m []uint64) Terms {
	signed := NewTerms(l, t.Len())
	for i := range t.Len() {
		switch n := l.At(t.Mons, i); l.SkewSign(m, n, skew) {
		case 1:
			signed.Append(t.Coefs.At(i), n)
		case -1:
			signed.Append(k.Neg(t.Coefs.At(i)), n)
		}
	}
	return signed
}

// scale multiplies the terms that were not popped by c.
func (a *Accumulator) scale(c field.Elem) {
	a.enqueue()
	for _, number := range a.heap {
		a.values[number] = a.k.Mul(c, a.values[number])
	}
}

// Pop removes the greatest term and returns it; the coefficient is zero if none is left.
func (a *Accumulator) Pop() (field.Elem, []uint64) {
	a.enqueue()
	for len(a.heap) > 0 {
		top, last := a.heap[0], len(a.heap)-1
		// Sink the hole to a leaf and let the last entry rise from there: it rarely rises far.
		hole := 0
		for child := 1; child < last; child = 2*hole + 1 {
			if child+1 < last && a.greater(a.heap[child+1], a.heap[child]) {
				child++
			}
			a.heap[hole], hole = a.heap[child], child
		}
		a.rise(hole, a.heap[last])
		a.heap = a.heap[:last]
		if c := a.values[top]; !c.IsZero() {
			return c, a.table.At(top)
		}
	}
	return field.Elem{}, nil
}

func (a *Accumulator) greater(i, j uint32) bool {
	return a.layout.Compare(a.table.At(i), a.table.At(j)) > 0
}

func (a *Accumulator) enqueue() {
	for ; a.queued < len(a.values); a.queued++ {
		a.heap = append(a.heap, 0)
		a.rise(len(a.heap)-1, uint32(a.queued))
	}
}

func (a *Accumulator) rise(hole int, number uint32) {
	for hole > 0 && a.greater(number, a.heap[(hole-1)/2]) {
		a.heap[hole], hole = a.heap[(hole-1)/2], (hole-1)/2
	}
	a.heap[hole] = number
}

// Terms returns the whole sum. Nothing may have been popped.
func (a *Accumulator) Terms() Terms {
	a.numbers = a.numbers[:0]
	for number, c := range a.values {
		if !c.IsZero() {
			a.numbers = append(a.numbers, uint32(number))
		}
	}
	a.table.SortDescending(a.numbers)
	sum := NewTerms(a.layout, len(a.numbers))
	for _, number := range a.numbers {
		sum.Append(a.values[number], a.table.At(number))
	}
	return sum
}
