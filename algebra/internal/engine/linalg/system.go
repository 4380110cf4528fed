package linalg

import (
	"context"
	"errors"
	"math/bits"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg/simd"
)

// A System reduces rows by a triangular set of reducers. The first columns each
// have one; the others are free. Rows given to it may list their columns in any
// order, and those that it returns ascend.
type System struct {
	K     field.Ring
	Width int
	// Reducers[i] is the rest of a row that has 1 in column i. Its columns are greater than i.
	Reducers []Row
	// Shared says that some rows end in the same storage of columns, so that it pays to look for bundles.
	Shared bool

	bundling bundling     // of the reducers
	blocks   []simd.Block // one for each worker, kept from one use to the next
}

// A Stage is a group of rows for Echelon.
type Stage struct {
	Rows []Row
	// Ones, unless nil, has for each row one more column, in which its entry is 1.
	Ones []uint32
	// Combine allows random combinations in place of the rows, which pays when most
	// reduce to zero (Monagan and Pearce). The chance to miss a pivot is below 2^−64.
	Combine bool
}

func (s Stage) slice(from, to int) Stage {
	if s.Rows = s.Rows[from:to]; s.Ones != nil {
		s.Ones = s.Ones[from:to]
	}
	return s
}

var justOne = field.VecOf(field.One())

// A Pivot is a row of a reduced echelon form.
type Pivot struct {
	Row
	// Its first column became a pivot with this row of this stage; −1 for a combination.
	Stage, Origin int

	divisor field.Elem // what that row was divided by
}

// Echelon returns the reduced echelon form of the remainders of the rows, in the order
// in which they gave pivots. It stops when it has as many as the caller knows there can be.
func (s *System) Echelon(ctx context.Context, stages []Stage, most int) ([]Pivot, error) {
	span, pivots, err := s.echelon(ctx, stages, most)
	for i := 0; span != nil && i < len(pivots); i++ {
		pivots[i].Row, pivots[i].divisor = sparseRow(span.rows[i].entries, len(s.Reducers)), field.Elem{Word: span.rows[i].divisor}
	}
	return pivots, err
}

// echelon leaves the rows in the span, if it returns one.
func (s *System) echelon(ctx context.Context, stages []Stage, most int) (*Span, []Pivot, error) {
	var rows []Row
	for _, stage := range stages {
		rows = append(rows, stage.Rows...)
	}
	most = min(most, s.free())
	plan := s.plan(rows, true)
	if !plan.vectors {
		if pivots, err := s.sweepEchelon(ctx, stages, most, plan); !errors.Is(err, errFilledIn) {
			return nil, pivots, err
		}
	}
	return s.blockSpan(ctx, stages, most, plan.combine)
}

// Remainders returns each row reduced, so that only free columns are left.
func (s *System) Remainders(ctx context.Context, rows []Row) ([]Row, error) {
	return s.reduceEach(ctx, rows, false)
}

// Quotients returns for each row the multipliers of the reducers that must be added to reduce it.
func (s *System) Quotients(ctx context.Context, rows []Row) ([]Row, error) {
	return s.reduceEach(ctx, rows, true)
}

func (s *System) reduceEach(ctx context.Context, rows []Row, quotients bool) ([]Row, error) {
	if s.plan(rows, false).vectors {
		return s.blockReduce(ctx, rows, quotients)
	}
	return s.sweepReduce(ctx, rows, quotients)
}

func (s *System) free() int { return s.Width - len(s.Reducers) }

// vectorPrime returns k if the vector kernels serve it, and otherwise nil.
func vectorPrime(k field.Ring) *field.Prime {
	if prime, ok := k.(*field.Prime); ok && prime.Characteristic() < simd.Limit {
		return prime
	}
	return nil
}

// zerosNeeded returns how many random combinations in a row must vanish modulo p: p^n > 2^64.
func zerosNeeded(p uint64) int { return 64/(bits.Len64(p)-1) + 1 }

type plan struct {
	vectors, combine bool
	denseCost        int // of a row with the vector kernels, in sparse entries; 0 if they do not apply
}

// plan follows a few rows through the reducers to see how much of the matrix a reduction
// touches. Blocks pay for every column and dense echelon forms for every free one, so
// rows that touch little, such as binomials, go one by one.
func (s *System) plan(rows []Row, echelon bool) plan {
	if _, prime := s.K.(*field.Prime); !prime || len(rows) < 3 {
		return plan{}
	}
	const samples = 4
	entries := countEntries(s.Reducers) + countEntries(rows)
	forVectors, forCombining := s.Width/16, entries/64
	if echelon {
		forVectors += s.free() * (1 + min(len(rows), s.free())/100)
	}
	touched, freeTouched := 0, 0
	seen := make([]uint8, s.Width)
	for sample := range samples {
		stack := []Row{rows[(2*sample+1)*len(rows)/(2*samples)]}
		for len(stack) > 0 && touched <= samples*max(forVectors, forCombining) {
			row := stack[len(stack)-1]
			stack, touched = stack[:len(stack)-1], touched+len(row.Cols)
			for _, col := range row.Cols {
				if seen[col] == uint8(sample+1) {
					continue
				}
				if seen[col] = uint8(sample + 1); int(col) < len(s.Reducers) {
					stack = append(stack, s.Reducers[col])
				} else {
					freeTouched++
				}
			}
		}
	}
	dense := touched > samples*forVectors || echelon && 12*freeTouched > samples*s.free()
	if vectorPrime(s.K) == nil {
		return plan{combine: dense && touched > samples*forCombining}
	}
	return plan{dense, touched > samples*forCombining, forVectors}
}
