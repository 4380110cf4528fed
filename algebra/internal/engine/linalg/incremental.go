package linalg

import (
	"context"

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
