package linalg

import (
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// The functions of this file take square matrices, as lists of rows, that act on rows from the right.

// Dense returns the entries of a row of the given width.
func (r Row) Dense(width int) []field.Elem {
	entries := make([]field.Elem, width)
	for j, col := range r.Cols {
		entries[col] = r.Coefs.At(j)
	}
	return entries
}

// Unit returns the row with 1 in one column.
func Unit(col int) Row { return Row{[]uint32{uint32(col)}, field.VecOf(field.One())} }

// RandomRow returns a row whose entries are uniform in a finite field, and otherwise small integers.
func RandomRow(k field.Ring, random *rand.Rand, width int) Row {
	entries := make([]field.Elem, width)
	for j := range entries {
		entries[j] = field.Sample(k, random, 8)
	}
	return RowOf(entries)
}

// Krylov returns v, vA, vA², … for as long as they are independent, and the coefficients, from
// the constant term up, of the monic f of least degree with v·f(A) = 0.
func Krylov(ctx context.Context, k field.Ring, a []Row, v Row) (powers []Row, f []field.Elem, err error) {
	operator, err := NewOperator(ctx, k, a, len(a))
	if err != nil {
		return nil, nil, err
	}
	independence := NewIndependence(k, len(a))
	for rank := 0; rank == len(powers); {
		for len(powers) <= min(rank+rank/2+2, len(a)) {
			powers = append(powers, v)
			if v, err = operator.Apply(ctx, v); err != nil {
				return nil, nil, err
			}
		}
		independent, err := independence.Insert(ctx, powers[rank:])
		if err != nil {
			return nil, nil, err
		}
		rank += len(independent)
		powers = powers[:min(len(powers), rank+1)]
	}
	relations, err := Kernel(ctx, k, Transpose(powers, len(a)), len(powers))
	if err != nil {
		return nil, nil, err
	}
	return powers[:len(powers)-1], relations[0].Dense(len(powers)), nil
}

// AddScaled returns a + c·b for matrices of the given width.
func AddScaled(k field.Ring, a []Row, c field.Elem, b []Row, width int) []Row {
	if c.IsZero() {
		return a
	}
	s, sums := newSweep(k, width), make([]Row, len(a))
	for i := range sums {
		s.add(field.One(), a[i])
		s.add(c, b[i])
		sums[i] = s.collect(0)
	}
	return sums
}

// Evaluate returns f(A), for the coefficients of f from the constant term up.
func Evaluate(ctx context.Context, k field.Ring, f []field.Elem, a []Row) (value []Row, err error) {
	n := len(a)
	identity := make([]Row, n)
	for i := range identity {
		identity[i] = Unit(i)
	}
	value = make([]Row, n)
	for i, c := range slices.Backward(f) {
		if i == len(f)-2 {
			value = AddScaled(k, make([]Row, n), f[i+1], a, n)
		} else if i < len(f)-2 {
			if value, err = Multiply(ctx, k, value, a, n); err != nil {
				return nil, err
			}
		}
		value = AddScaled(k, value, c, identity, n)
	}
	return value, nil
}

// Spin returns a basis of the least space that holds v and that the matrices preserve.
func Spin(ctx context.Context, k field.Ring, matrices [][]Row, v Row, width int) (basis []Row, err error) {
	independence := NewIndependence(k, width)
	for images := []Row{v}; len(images) > 0; {
		independent, err := independence.Insert(ctx, images)
		if err != nil {
			return nil, err
		}
		first := len(basis)
		for _, i := range independent {
			basis = append(basis, images[i])
		}
		if len(basis) == width {
			break
		}
		images = nil
		for _, a := range matrices {
			products, err := Multiply(ctx, k, basis[first:], a, width)
			if err != nil {
				return nil, err
			}
			images = append(images, products...)
		}
	}
	return basis, work.Err(ctx)
}
