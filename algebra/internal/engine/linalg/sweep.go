package linalg

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A sweep is one dense row over any field, with a bit for each column that may not be zero.
type sweep struct {
	k       field.Ring
	entries []field.Elem
	live    []uint64
	added   int // entries so far, as a measure of work
}

func newSweep(k field.Ring, width int) *sweep {
	return &sweep{k: k, entries: make([]field.Elem, width), live: make([]uint64, width/64+1)}
}

func (s *sweep) add(c field.Elem, row Row) {
	s.k.AddMul(s.entries, c, row.Cols, row.Coefs)
	s.added += len(row.Cols)
	for _, col := range row.Cols {
		s.live[col/64] |= 1 << (col % 64)
	}
}

func (s *sweep) addOf(c field.Elem, stage Stage, i int) {
	if s.add(c, stage.Rows[i]); stage.Ones != nil {
		s.add(c, Row{stage.Ones[i : i+1], justOne})
	}
}

// take removes the first nonzero entry and returns it, or column −1. There must be none before start.
func (s *sweep) take(start int) (int, field.Elem) {
	for word := start / 64; word < len(s.live); word++ {
		for s.live[word] != 0 {
			col := 64*word + bits.TrailingZeros64(s.live[word])
			s.live[word] &= s.live[word] - 1
			if a := s.entries[col]; !a.IsZero() {
				s.entries[col] = field.Elem{}
				return col, a
			}
		}
	}
	return -1, field.Elem{}
}

func (s *sweep) collect(start int) (row Row) {
	for col, a := s.take(start); col >= 0; col, a = s.take(col) {
		row.Append(col, a)
	}
	return row
}

// reduce empties the sweep. It cancels each entry for which reducer has the rest of a row,
// and returns the other entries, or the multipliers of those rows.
func (s *sweep) reduce(ctx context.Context, start int, reducer func(col int) *Row, quotients bool) (result Row, err error) {
	for col, a := s.take(start); col >= 0 && err == nil; col, a = s.take(col) {
		tail := reducer(col)
		if tail != nil {
			a, err = s.k.Neg(a), work.Err(ctx)
			s.add(a, *tail)
		}
		if (tail != nil) == quotients {
			result.Append(col, a)
		}
	}
	return result, err
}

func (s *System) reducer(col int) *Row {
	if col < len(s.Reducers) {
		return &s.Reducers[col]
	}
	return nil
}

// workersFor keeps work of under about 100 µs on one thread.
func workersFor(ctx context.Context, operations int) int {
	if operations < 100_000 {
		return 1
	}
	return work.Threads(ctx)
}

func (s *System) sweepReduce(ctx context.Context, rows []Row, quotients bool) ([]Row, error) {
	sweeps := make([]*sweep, workersFor(ctx, len(rows)*s.Width/4))
	if err := work.Reserve(ctx, len(sweeps)*s.Width, EntryBytes); err != nil {
		return nil, err
	}
	results := make([]Row, len(rows))
	return results, work.ParallelOn(ctx, len(sweeps), len(rows), func(worker, i int) (err error) {
		if sweeps[worker] == nil {
			sweeps[worker] = newSweep(s.K, s.Width)
		}
		sweeps[worker].add(field.One(), rows[i])
		results[i], err = sweeps[worker].reduce(ctx, 0, s.reducer, quotients)
		return err
	})
}

// A sparseEchelon is an echelon form that grows by one row at a time.
type sparseEchelon struct {
	*sweep
	system *System
	pivots []Pivot
	tails  []*Row // for each free column, the rest of its pivot row
}

func (e *sparseEchelon) reducer(col int) *Row {
	if first := len(e.system.Reducers); col >= first {
		return e.tails[col-first]
	}
	return &e.system.Reducers[col]
}

// insert reduces the row in the sweep, and reports whether it gave a pivot.
func (e *sparseEchelon) insert(ctx context.Context, stage, origin int) (bool, error) {
	row, err := e.reduce(ctx, 0, e.reducer, false)
	if err != nil || len(row.Cols) == 0 {
		return false, err
	}
	lead := row.Coefs.At(0)
	inverse, err := e.k.Inv(lead)
	if err != nil {
		return false, err
	}
	row.Coefs = row.Coefs.Scale(e.k, inverse)
	e.pivots = append(e.pivots, Pivot{row, stage, origin, lead})
	e.setTail(row)
	return true, nil
}

func (e *sparseEchelon) setTail(row Row) {
	tail := row.Tail()
	e.tails[int(row.Cols[0])-len(e.system.Reducers)] = &tail
}

// insertCombinations works on blocks of the rows, since a combination of all costs too much for one pivot.
func (e *sparseEchelon) insertCombinations(ctx context.Context, number int, stage Stage, most int) error {
	p := e.k.Characteristic()
	random := rand.New(rand.NewPCG(uint64(number), uint64(len(stage.Rows))))
	for first, size := 0, max(len(stage.Rows)/8, 32); first < len(stage.Rows); first += size {
		// One more zero than a single block needs pays for there being nine.
		for zeros := 0; zeros <= zerosNeeded(p) && len(e.pivots) < most; zeros++ {
			for i := first; i < min(first+size, len(stage.Rows)); i++ {
				e.addOf(field.Elem{Word: random.Uint64N(p)}, stage, i)
			}
			if found, err := e.insert(ctx, number, -1); err != nil {
				return err
			} else if found {
				zeros = -1
			}
		}
	}
	return nil
}

// errFilledIn ends a sparse elimination that has become dearer than a dense one.
var errFilledIn = errors.New("the matrix has filled in")

func (s *System) sweepEchelon(ctx context.Context, stages []Stage, most int, plan plan) (pivots []Pivot, err error) {
	if err := work.Reserve(ctx, s.Width, EntryBytes); err != nil {
		return nil, err
	}
	e := &sparseEchelon{sweep: newSweep(s.K, s.Width), system: s, tails: make([]*Row, s.free())}
	allowance := 64 * plan.denseCost
	for number, stage := range stages {
		if plan.combine && stage.Combine && len(stage.Rows) > 8*zerosNeeded(s.K.Characteristic()) {
			err = e.insertCombinations(ctx, number, stage, most)
		} else {
			for i := 0; i < len(stage.Rows) && len(e.pivots) < most && err == nil; i++ {
				if allowance += plan.denseCost / 4; plan.denseCost > 0 && e.added > allowance {
					return nil, errFilledIn
				}
				e.addOf(field.One(), stage, i)
				_, err = e.insert(ctx, number, i)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return e.pivots, e.substituteBack(ctx)
}

func (e *sparseEchelon) substituteBack(ctx context.Context) error {
	for _, i := range lastPivotFirst(e.pivots) {
		row := &e.pivots[i].Row
		if !slices.ContainsFunc(row.Cols[1:], func(col uint32) bool { return e.reducer(int(col)) != nil }) {
			continue
		}
		lead := int(row.Cols[0])
		e.tails[lead-len(e.system.Reducers)] = nil
		e.add(field.One(), *row)
		var err error
		if *row, err = e.reduce(ctx, lead, e.reducer, false); err != nil {
			return err
		}
		e.setTail(*row)
	}
	return nil
}

func lastPivotFirst(pivots []Pivot) []int {
	order := make([]int, len(pivots))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(pivots[j].Cols[0], pivots[i].Cols[0]) })
	return order
}
