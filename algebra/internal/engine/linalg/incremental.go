package linalg

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
)

// An Independence tells which rows depend on those that it was given before.
type Independence struct {
	span   *Span
	sparse *sparseEchelon
}

// NewIndependence returns one that has seen no row.
func NewIndependence(k field.Ring, width int) *Independence {
	if prime := vectorPrime(k); prime != nil {
		return &Independence{span: NewSpan(prime, width)}
	}
	return &Independence{sparse: &sparseEchelon{sweep: newSweep(k, width), system: &System{K: k, Width: width}, tails: make([]*Row, width)}}
}

// Insert returns the places of the rows that depend on no earlier row.
func (d *Independence) Insert(ctx context.Context, rows []Row) (independent []int, err error) {
	if d.span != nil {
		dense, err := d.span.denseRows(ctx, rows)
		if err != nil {
			return nil, err
		}
		return d.span.Insert(ctx, dense)
	}
	for i, row := range rows {
		d.sparse.add(field.One(), row)
		if found, err := d.sparse.insert(ctx, 0, i); err != nil {
			return nil, err
		} else if found {
			independent = append(independent, i)
		}
	}
	return independent, nil
}

// An Operator is a matrix that multiplies many rows, one after another, from the right.
type Operator struct {
	rows  []Row
	sweep *sweep

	// Modulo a small prime, the rows that are long enough to keep dense, and their places.
	span    *Span
	dense   [][]uint32
	product []uint32
	places  []int // −1 for another row
}

// NewOperator prepares a matrix of the given width.
func NewOperator(ctx context.Context, k field.Ring, rows []Row, width int) (o *Operator, err error) {
	o = &Operator{rows: rows, sweep: newSweep(k, width), places: slices.Repeat([]int{-1}, len(rows))}
	if prime := vectorPrime(k); prime != nil {
		var long []Row
		for i, row := range rows {
			if 8*len(row.Cols) > width+32 {
				o.places[i], long = len(long), append(long, row)
			}
		}
		o.span = NewSpan(prime, width)
		o.product = make([]uint32, o.span.width)
		o.dense, err = o.span.denseRows(ctx, long)
	}
	return o, err
}

// Apply returns the row times the matrix.
func (o *Operator) Apply(ctx context.Context, row Row) (Row, error) {
	coefs := make([]uint32, len(o.dense))
	clear(o.product)
	for j, col := range row.Cols {
		if place := o.places[col]; place >= 0 {
			coefs[place] = uint32(row.Coefs.Words[j])
		} else if short := &o.rows[col]; len(o.dense) == 0 {
			o.sweep.add(row.Coefs.At(j), *short)
		} else {
			for i, to := range short.Cols {
				o.product[to] = uint32(o.span.k.Reduce(uint64(o.product[to]) + row.Coefs.Words[j]*short.Coefs.Words[i]))
			}
		}
	}
	if len(o.dense) == 0 {
		return o.sweep.collect(0), nil
	}
	err := AddProduct(ctx, o.span.moduli, [][]uint32{o.product}, o.dense, 0, func(_ int, into []uint32) { copy(into, coefs) })
	return sparseRow(o.product, 0), err
}
