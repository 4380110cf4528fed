package linalg

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/work"
)

// prepareBlocks gives each worker a zero block, and returns their number.
func (s *System) prepareBlocks(ctx context.Context, rows int) (int, error) {
	workers := min(workersFor(ctx, 4*countEntries(s.Reducers)+rows*s.Width), (rows+simd.Width-1)/simd.Width)
	if err := work.Reserve(ctx, workers*s.Width, simd.ColumnBytes); err != nil {
		return 0, err
	}
	s.blocks = append(s.blocks, make([]simd.Block, max(workers-len(s.blocks), 0))...)
	moduli := simd.Modulo(uint32(s.K.Characteristic()))
	for i := range workers {
		s.blocks[i].Reset(moduli, s.Width)
	}
	return workers, nil
}

// onBlocks runs passes in parallel. One that fails leaves its block dirty, so all are dropped.
func (s *System) onBlocks(ctx context.Context, workers, passes int, pass func(block *simd.Block, i int) error) error {
	err := work.ParallelOn(ctx, workers, passes, func(worker, i int) error { return pass(&s.blocks[worker], i) })
	if err != nil {
		s.blocks = nil
	}
	return err
}

// load puts one row in each lane, and returns the first column that it touched.
func (s *System) load(block *simd.Block, stage Stage, pass int) int {
	first := uint32(s.Width)
	stage = stage.slice(pass*simd.Width, min((pass+1)*simd.Width, len(stage.Rows)))
	for lane, row := range stage.Rows {
		for i, col := range row.Cols {
			block.Set(col, lane, row.Coefs.Words[i])
			first = min(first, col)
		}
	}
	for lane, col := range stage.Ones {
		block.Set(col, lane, 1)
		first = min(first, col)
	}
	return int(first)
}

func (s *System) bundle(into *bundling, rows []Row) {
	if s.Shared {
		into.find(rows)
	} else {
		*into = bundling{}
	}
}

// eliminate clears the columns that have reducers, and shows record each multiplier unless it is nil.
func (s *System) eliminate(ctx context.Context, block *simd.Block, start int, record func(col int, multipliers *simd.Lanes)) error {
	next := block.Take
	if record != nil {
		next = func(multipliers *simd.Lanes, start, end int) int {
			col := block.Take(multipliers, start, end)
			if col < end {
				record(col, multipliers)
			}
			return col
		}
	}
	return s.bundling.addTo(ctx, block, s.Reducers, start, next)
}

// takeFree clears the free columns, and shows record the negative of each that is not zero.
func (s *System) takeFree(block *simd.Block, record func(col int, negatives *simd.Lanes)) {
	negatives := new(simd.Lanes)
	for col := block.Take(negatives, len(s.Reducers), s.Width); col < s.Width; col = block.Take(negatives, col+1, s.Width) {
		record(col, negatives)
	}
}

func lanesOf[T any](all []T, pass int) []T {
	return all[pass*simd.Width : min((pass+1)*simd.Width, len(all))]
}

func passesFor(rows int) int { return (rows + simd.Width - 1) / simd.Width }

func (s *System) blockReduce(ctx context.Context, rows []Row, quotients bool) ([]Row, error) {
	workers, err := s.prepareBlocks(ctx, len(rows))
	if err != nil {
		return nil, err
	}
	s.bundle(&s.bundling, s.Reducers)
	results := make([]Row, len(rows))
	return results, s.onBlocks(ctx, workers, passesFor(len(rows)), func(block *simd.Block, pass int) error {
		var taken LaneRow
		start := s.load(block, Stage{Rows: rows}, pass)
		if quotients {
			defer func() { taken.split(lanesOf(results, pass), 0) }()
			defer s.takeFree(block, func(int, *simd.Lanes) {})
			return s.eliminate(ctx, block, start, taken.append)
		}
		err := s.eliminate(ctx, block, start, nil)
		s.takeFree(block, taken.append)
		taken.split(lanesOf(results, pass), s.K.Characteristic())
		return err
	})
}

// split writes a row for each lane; if p is not 0, their negatives modulo p.
func (r *LaneRow) split(rows []Row, p uint64) {
	var counts simd.Lanes
	for i := range r.Coefs {
		for lane, x := range &r.Coefs[i] {
			counts[lane] += min(x, 1)
		}
	}
	for lane := range rows {
		// Zeros are written and then written over, which spares a branch that cannot be predicted.
		n, cols, words := 0, make([]uint32, counts[lane]+1), make([]uint64, counts[lane]+1)
		for i, col := range r.Cols {
			x := r.Coefs[i][lane]
			cols[n], words[n] = col, uint64(x)
			n += int(min(x, 1))
		}
		for i := 0; i < n && p != 0; i++ {
			words[i] = p - words[i]
		}
		rows[lane] = Row{cols[:n], field.Vec{Words: words[:n]}}
	}
}

// blockSpan reduces the rows a round at a time, and inserts the remainders in a span.
// It returns where each row of the span came from.
func (s *System) blockSpan(ctx context.Context, stages []Stage, most int, combine bool) (span *Span, pivots []Pivot, err error) {
	span = NewSpan(vectorPrime(s.K), s.free())
	s.bundle(&s.bundling, s.Reducers)
	needed := zerosNeeded(s.K.Characteristic())
	for number, stage := range stages {
		workers, err := s.prepareBlocks(ctx, len(stage.Rows))
		if err != nil {
			return nil, nil, err
		}
		combining := combine && stage.Combine && len(stage.Rows) > 2*simd.Width+needed
		var bundles bundling
		if combining {
			s.bundle(&bundles, stage.Rows)
		}
		for done, zeros := 0, 0; span.Rank() < most && (combining && zeros < needed || !combining && done < len(stage.Rows)); {
			// Long rounds suit the dense tile, but the last round of combinations is wasted.
			count := min(max(workers, 8)*simd.Width, len(stage.Rows)-done)
			if combining {
				count = simd.Width * min(passesFor(most-span.Rank()), max(workers, done/(8*simd.Width)/workers*workers))
			}
			remainders, err := s.denseRemainders(ctx, span, workers, count, func(block *simd.Block, pass int) (int, error) {
				if combining {
					return 0, s.loadCombinations(ctx, block, stage, &bundles, uint64(done/simd.Width+pass))
				}
				return s.load(block, stage.slice(done, done+count), pass), nil
			})
			if err != nil {
				return nil, nil, err
			}
			independent, err := span.Insert(ctx, remainders)
			if err != nil {
				return nil, nil, err
			}
			for _, i := range independent {
				if pivots = append(pivots, Pivot{Stage: number, Origin: done + i}); combining {
					pivots[len(pivots)-1].Origin = -1
				}
				zeros = -1 - i
			}
			done, zeros = done+count, zeros+count
		}
	}
	return span, pivots, nil
}

func (s *System) loadCombinations(ctx context.Context, block *simd.Block, stage Stage, bundles *bundling, seed uint64) error {
	random, p := rand.NewPCG(seed, uint64(s.Width)), s.K.Characteristic()
	return bundles.addTo(ctx, block, stage.Rows, 0, func(multipliers *simd.Lanes, i, _ int) int {
		for lane := range multipliers {
			residue, _ := bits.Mul64(random.Uint64(), p)
			multipliers[lane] = uint32(residue)
		}
		if stage.Ones != nil {
			block.AddMul(multipliers, stage.Ones[i:i+1], justOne.Words)
		}
		return i
	})
}

func (s *System) denseRemainders(
	ctx context.Context, span *Span, workers, count int, load func(block *simd.Block, pass int) (start int, err error),
) ([][]uint32, error) {
	remainders, err := span.NewRows(ctx, count)
	if err != nil {
		return nil, err
	}
	p := uint32(s.K.Characteristic())
	return remainders, s.onBlocks(ctx, workers, passesFor(count), func(block *simd.Block, pass int) error {
		start, err := load(block, pass)
		if err == nil {
			err = s.eliminate(ctx, block, start, nil)
		}
		rows := lanesOf(remainders, pass)
		s.takeFree(block, func(col int, negatives *simd.Lanes) {
			for lane, row := range rows {
				x := p - negatives[lane]
				row[col-len(s.Reducers)] = min(x, x-p)
			}
		})
		return err
	})
}

// sparseRow returns the nonzero entries of a dense row, with an offset added to their columns.
func sparseRow(entries []uint32, offset int) Row {
	n := 0
	for _, x := range entries {
		n += int(min(x, 1))
	}
	cols, words := make([]uint32, n+1), make([]uint64, n+1)
	n = 0
	for col, x := range entries {
		cols[n], words[n] = uint32(offset+col), uint64(x)
		n += int(min(x, 1))
	}
	return Row{slices.Clip(cols[:n]), field.Vec{Words: words[:n]}}
}
