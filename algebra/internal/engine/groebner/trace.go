package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/macaulay"
)

// A trace is what F4 learnt modulo one prime: the rows that gave pivots, the reducers
// that they reach, and all their columns (Traverso, 1988). Other primes need only the arithmetic.
type trace struct {
	steps   []*traceStep
	results []int
	learnt  [][]uint64 // the tail of each result, whose zeros are no terms of it
}

type traceStep struct {
	width    int
	reducers []tracedRow // empty where no row reaches
	rows     []tracedRow
	shapes   [][]uint32 // the columns of each row's result
	numbers  []int      // the element that each becomes, or −1
	tails    bool       // the rows are tails, and are only reduced
}

type tracedRow struct {
	source source
	cols   []uint32
}

func (s *traceStep) add(from source, cols, shape []uint32) {
	s.rows, s.shapes = append(s.rows, tracedRow{from, cols}), append(s.shapes, shape)
}

func (t *trace) add(s *traceStep, m *macaulay.Matrix) {
	if len(s.rows) == 0 {
		return
	}
	s.width, s.reducers = m.System.Width, make([]tracedRow, len(m.Divisors))
	reached := make([]bool, s.width)
	reach := func(row tracedRow) {
		for _, col := range row.cols {
			reached[col] = true
		}
	}
	for _, row := range s.rows {
		reach(row)
	}
	// Rows of a family share their columns, and so do their copies.
	copies := map[*uint32][]uint32{}
	for col, divisor := range m.Divisors {
		cols := m.System.Reducers[col].Cols
		if !reached[col] || len(cols) == 0 {
			continue
		}
		kept := copies[&cols[len(cols)-1]]
		if len(kept) < len(cols) {
			kept = slices.Clone(cols)
			copies[&cols[len(cols)-1]] = kept
			reach(tracedRow{cols: kept})
		}
		s.reducers[col] = tracedRow{divisor, kept[len(kept)-len(cols):]}
	}
	t.steps = append(t.steps, s)
}

// A laneImage is the result modulo 16 primes.
type laneImage struct {
	fields [simd.Width]*field.Prime
	lost   [simd.Width]bool
	coefs  [][]simd.Lanes
}

// replay runs the trace on the input modulo 16 primes at once (Demin and Gowda, 2023).
func (t *trace) replay(ctx context.Context, images [simd.Width]*input) (*laneImage, error) {
	result := new(laneImage)
	for lane, in := range images {
		result.fields[lane] = in.k.(*field.Prime)
	}
	elements := map[source][]simd.Lanes{}
	for lane, in := range images {
		for i, terms := range slices.Concat(in.known, in.rows) {
			if i >= len(in.known) {
				i = ^(i - len(in.known))
			}
			if lane == 0 {
				elements[i] = make([]simd.Lanes, terms.Len())
			}
			coefs := elements[i]
			for j, word := range terms.Coefs.Words {
				coefs[j][lane] = uint32(word)
			}
		}
	}
	replay := linalg.NewReplay(result.fields)
	for _, step := range t.steps {
		if err := step.replay(ctx, replay, elements); err != nil {
			return nil, err
		}
	}
	for place, i := range t.results {
		coefs := elements[i][:1]
		for j, c := range t.learnt[place] {
			if c != 0 {
				coefs = append(coefs, elements[i][1+j])
			}
		}
		result.coefs = append(result.coefs, coefs)
	}
	result.lost = replay.Lost
	return result, nil
}

func (s *traceStep) replay(ctx context.Context, replay *linalg.Replay, elements map[source][]simd.Lanes) (err error) {
	// A row that lacks its lead is one entry shorter than its source.
	fill := func(traced []tracedRow) []linalg.LaneRow {
		rows := make([]linalg.LaneRow, len(traced))
		for i, row := range traced {
			if len(row.cols) > 0 {
				coefs := elements[row.source]
				rows[i] = linalg.LaneRow{Cols: row.cols, Coefs: coefs[len(coefs)-len(row.cols):]}
			}
		}
		return rows
	}
	if err := replay.Start(ctx, s.width, fill(s.reducers)); err != nil {
		return err
	}
	rows, results := fill(s.rows), make([][]simd.Lanes, len(s.rows))
	if !s.tails {
		results, err = replay.Echelon(ctx, rows, s.shapes)
	}
	for i := 0; s.tails && i < len(rows) && err == nil; i++ {
		results[i], err = replay.Remainder(ctx, rows[i], s.shapes[i])
	}
	for i := 0; i < len(rows) && err == nil; i++ {
		if s.numbers[i] >= 0 {
			elements[s.numbers[i]] = results[i]
		}
	}
	return err
}
