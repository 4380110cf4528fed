package linalg

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/work"
)

// ErrShapeChanged says that some prime gives an entry that the learning prime lacked, which was therefore unlucky.
var ErrShapeChanged = errors.New("the elimination has another shape modulo this prime")

// A LaneRow is a sparse row with an entry for each lane.
type LaneRow struct {
	Cols  []uint32
	Coefs []simd.Lanes
}

func (r *LaneRow) append(col int, lanes *simd.Lanes) {
	r.Cols, r.Coefs = append(r.Cols, uint32(col)), append(r.Coefs, *lanes)
}

// A Replay repeats eliminations whose shape is known, modulo one prime in each lane.
type Replay struct {
	// Lost marks the lanes in which some pivot vanished. They hold nothing of use.
	Lost [simd.Width]bool

	fields   [simd.Width]*field.Prime
	moduli   *simd.Moduli
	one      simd.Lanes
	minusOne simd.Lanes
	block    simd.Block
	tails    []LaneRow // for each column, the rest of the row with that pivot
	hasPivot []bool
	scratch  LaneRow
}

// NewReplay returns a replay modulo the given primes, which must be distinct and below 2^31.
func NewReplay(fields [simd.Width]*field.Prime) *Replay {
	r := &Replay{fields: fields, one: *simd.Broadcast(1)}
	var primes simd.Lanes
	for lane, k := range fields {
		primes[lane], r.minusOne[lane] = uint32(k.Characteristic()), uint32(k.Characteristic()-1)
	}
	r.moduli = simd.NewModuli(&primes)
	return r
}

// Start begins a matrix with the reducers of a System.
func (r *Replay) Start(ctx context.Context, width int, reducers []LaneRow) error {
	if err := work.Reserve(ctx, width, simd.ColumnBytes); err != nil {
		return err
	}
	r.block.Reset(r.moduli, width)
	r.tails = append(append(r.tails[:0], reducers...), make([]LaneRow, width-len(reducers))...)
	r.hasPivot = append(slices.Repeat([]bool{true}, len(reducers)), make([]bool, width-len(reducers))...)
	return nil
}

// reduce leaves in r.scratch the negative of the remainder of multiplier·row.
func (r *Replay) reduce(ctx context.Context, multiplier *simd.Lanes, row LaneRow) error {
	r.scratch = LaneRow{r.scratch.Cols[:0], r.scratch.Coefs[:0]}
	if len(row.Cols) == 0 {
		return nil
	}
	r.block.AddMulLanes(multiplier, row.Cols, row.Coefs)
	negatives, width := new(simd.Lanes), len(r.tails)
	for col := r.block.Take(negatives, int(slices.Min(row.Cols)), width); col < width; col = r.block.Take(negatives, col+1, width) {
		if r.hasPivot[col] {
			r.block.AddMulLanes(negatives, r.tails[col].Cols, r.tails[col].Coefs)
		} else {
			r.scratch.append(col, negatives)
		}
	}
	return work.Err(ctx)
}

// Remainder returns 1 followed by the remainder of a row in the given columns.
func (r *Replay) Remainder(ctx context.Context, row LaneRow, cols []uint32) ([]simd.Lanes, error) {
	if err := r.reduce(ctx, &r.minusOne, row); err != nil {
		return nil, err
	}
	coefs := make([]simd.Lanes, 1+len(cols))
	coefs[0] = r.one
	place := 0
	for i, col := range r.scratch.Cols {
		for place < len(cols) && cols[place] < col {
			place++
		}
		if place < len(cols) && cols[place] == col {
			coefs[1+place] = r.scratch.Coefs[i]
		} else if !r.vanishes(&r.scratch.Coefs[i]) {
			return nil, ErrShapeChanged
		}
	}
	return coefs, nil
}

func (r *Replay) vanishes(lanes *simd.Lanes) bool {
	for lane, x := range lanes {
		if x != 0 && !r.Lost[lane] {
			return false
		}
	}
	return true
}

// Echelon returns the entries of the reduced echelon form of rows that are independent,
// where row i is known to give the pivot row with the columns shapes[i].
func (r *Replay) Echelon(ctx context.Context, rows []LaneRow, shapes [][]uint32) (coefs [][]simd.Lanes, err error) {
	order := make([]int, len(rows))
	for i, row := range rows {
		if order[i], err = i, r.insert(ctx, row, shapes[i][0]); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(shapes[j][0], shapes[i][0]) })
	coefs = make([][]simd.Lanes, len(rows))
	for _, i := range order {
		pivot, cols := shapes[i][0], shapes[i][1:]
		if coefs[i], err = r.Remainder(ctx, r.tails[pivot], cols); err != nil {
			return nil, err
		}
		r.tails[pivot] = LaneRow{cols, coefs[i][1:]}
	}
	return coefs, nil
}

func (r *Replay) insert(ctx context.Context, row LaneRow, pivot uint32) error {
	if err := r.reduce(ctx, &r.one, row); err != nil {
		return err
	}
	rest := r.scratch
	var lead, factor simd.Lanes
	for ; len(rest.Cols) > 0 && rest.Cols[0] <= pivot; rest = (LaneRow{rest.Cols[1:], rest.Coefs[1:]}) {
		if rest.Cols[0] == pivot {
			lead = rest.Coefs[0]
		} else if !r.vanishes(&rest.Coefs[0]) {
			return ErrShapeChanged
		}
	}
	for lane, k := range r.fields {
		if lead[lane] == 0 {
			r.Lost[lane] = true
		} else {
			factor[lane] = uint32(k.SubWords(0, k.InvWord(uint64(lead[lane]))))
		}
	}
	tail := LaneRow{make([]uint32, 0, len(rest.Cols)), make([]simd.Lanes, 0, len(rest.Cols))}
	r.block.AddMulLanes(&factor, rest.Cols, rest.Coefs)
	for col, width := r.block.Take(&lead, int(pivot), len(r.tails)), len(r.tails); col < width; col = r.block.Take(&lead, col+1, width) {
		tail.append(col, &lead)
	}
	r.tails[pivot], r.hasPivot[pivot] = tail, true
	return nil
}
