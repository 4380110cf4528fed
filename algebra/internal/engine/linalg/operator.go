package linalg

import (
	"context"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/work"
)

// An Operator is a matrix that multiplies many rows, one after another, from the right.
type Operator struct {
	rows  []Row
	sweep *sweep

	// Modulo a small prime, the rows that are long enough are kept dense, 16 entries to a column of a block.
	k       *field.Prime
	dense   [][]simd.Lanes // nil for another row
	columns []uint32       // all those of the block; nil if no row is dense
	block   simd.Block
	product []uint32
}

// NewOperator prepares a matrix of the given width.
func NewOperator(ctx context.Context, k field.Ring, rows []Row, width int) (*Operator, error) {
	o := &Operator{rows: rows, sweep: newSweep(k, width), k: vectorPrime(k), dense: make([][]simd.Lanes, len(rows))}
	for i, row := range rows {
		if o.k == nil || 16*len(row.Cols) <= width+64 {
			continue
		}
		if err := work.Reserve(ctx, width, 4); err != nil {
			return nil, err
		}
		o.dense[i] = make([]simd.Lanes, passesFor(width))
		for j, col := range row.Cols {
			o.dense[i][col/simd.Width][col%simd.Width] = uint32(row.Coefs.Words[j])
		}
		if o.columns == nil {
			o.prepareBlock(passesFor(width))
		}
	}
	return o, nil
}

func (o *Operator) prepareBlock(columns int) {
	o.block.Reset(simd.Modulo(uint32(o.k.Characteristic())).Wide(), columns)
	o.product = make([]uint32, columns*simd.Width)
	for col := range uint32(columns) {
		o.columns = append(o.columns, col)
	}
}

// Apply returns the row times the matrix.
func (o *Operator) Apply(ctx context.Context, row Row) (Row, error) {
	if err := work.Err(ctx); err != nil {
		return Row{}, err
	}
	if o.columns == nil {
		for j, col := range row.Cols {
			o.sweep.add(row.Coefs.At(j), o.rows[col])
		}
		return o.sweep.collect(0), nil
	}
	clear(o.product)
	p, lanes := uint32(o.k.Characteristic()), new(simd.Lanes)
	for j, col := range row.Cols {
		if c := row.Coefs.Words[j]; o.dense[col] != nil {
			*lanes = *simd.Broadcast(uint32(c))
			o.block.AddMulLanes(lanes, o.columns, o.dense[col])
		} else {
			short := &o.rows[col]
			for i, to := range short.Cols {
				o.product[to] = uint32(o.k.Reduce(uint64(o.product[to]) + c*short.Coefs.Words[i]))
			}
		}
	}
	end := len(o.columns)
	for col := o.block.Take(lanes, 0, end); col < end; col = o.block.Take(lanes, col+1, end) {
		entries := (*simd.Lanes)(o.product[col*simd.Width:])
		for lane, negative := range lanes {
			x := entries[lane] - negative
			entries[lane] = min(x, x+p)
		}
	}
	return sparseRow(o.product, 0), nil
}
