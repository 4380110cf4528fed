package local

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// samuelSeries moves the point to the origin.
func (k *Ring) samuelSeries(ctx context.Context, rows int, columns []poly.Vector) (hilbert.Series, error) {
	images := k.inner.Vars()
	for x := range images {
		images[x] = images[x].Add(k.inner.Constant(k.point.At(x)))
	}
	shift := poly.NewSubstitution(k.inner, images, nil)
	columns, err := poly.MapColumns(columns, func(f *poly.Poly) (*poly.Poly, error) { return shift.Apply(ctx, f) })
	if err != nil {
		return hilbert.Series{}, err
	}
	return seriesAtOrigin(ctx, k.inner, rows, columns)
}

// Length returns that of the cokernel F/N of a matrix over the domain, and reports whether it is finite.
func (k *Ring) Length(ctx context.Context, rows int, columns []poly.Vector) (length field.Elem, finite bool, err error) {
	if k.point.Len() > 0 {
		series, err := k.samuelSeries(ctx, rows, columns)
		length, finite = total(series)
		return length, finite, err
	}
	return k.lengthBySaturation(ctx, rows, columns)
}

// The length is finite if the saturation N′ = N : P^∞ is all of F at the prime. Then it is that of N′/N,
// which lives on V(P), and so has that multiple of the degree of P.
func (k *Ring) lengthBySaturation(ctx context.Context, rows int, columns []poly.Vector) (length field.Elem, finite bool, err error) {
	free := k.inner.FreeOfRank(rows)
	prime, err := k.inner.AdoptAll(ctx, k.Prime.Gens())
	if err != nil {
		return length, false, err
	}
	if columns, err = adopt(ctx, k.inner, columns); err != nil {
		return length, false, err
	}
	saturation, err := saturate(ctx, free, columns, prime)
	if err != nil {
		return length, false, err
	}
	outer, err := adopt(ctx, k.Domain(), saturation)
	if err != nil {
		return length, false, err
	}
	if pivots, err := groebner.PivotRowsAt(ctx, k, outer); err != nil || len(pivots) < rows {
		return length, false, err
	}
	var numerators [3]hilbert.Numerator
	for i, part := range [][]poly.Vector{columns, saturation, poly.Columns(prime)} {
		basis, err := groebner.Compute(ctx, k.inner.FreeOfRank([]int{rows, rows, 1}[i]), part, groebner.Options{})
		if err != nil {
			return length, false, err
		}
		series, err := seriesOf(ctx, basis)
		if err != nil {
			return length, false, err
		}
		numerators[i] = series.Numerator
	}
	order, degree := numerators[0].AddMultiple(hilbert.Term{Degree: []int{0}, Coefficient: field.Int(-1)}, numerators[1]).AtOne()
	if order != k.Height {
		return length, true, nil
	}
	_, ofPrime := numerators[2].AtOne()
	return field.Fraction(degree, ofPrime), true, nil
}

func saturate(ctx context.Context, free poly.Free, columns []poly.Vector, by []*poly.Poly) ([]poly.Vector, error) {
	if r := free.Ring; free.Rank() == 1 {
		saturation, err := ideal.New(r, r.Row(columns, 0)...).Saturate(ctx, ideal.New(r, by...))
		if err != nil {
			return nil, err
		}
		return poly.Columns(saturation.Gens()), nil
	}
	m, err := module.Into(free, columns).Image(ctx)
	if err == nil {
		m, err = m.Saturate(ctx, by)
	}
	if err != nil {
		return nil, err
	}
	return m.Generators().Columns, nil
}

// Samuel returns the lengths of qⁿM/qⁿ⁺¹M for n from first to last, for a cokernel M and an ideal q over the domain.
func (k *Ring) Samuel(ctx context.Context, q []*poly.Poly, rows int, columns []poly.Vector, first, last int) ([]field.Elem, error) {
	if err := work.Reserve(ctx, max(last-first+1, 0), 64); err != nil {
		return nil, err
	}
	values := make([]field.Elem, max(last-first+1, 0))
	if k.point.Len() > 0 && slices.Equal(q, k.Prime.Gens()) {
		series, err := k.samuelSeries(ctx, rows, columns)
		for n := max(first, 0); n <= last && err == nil; n++ {
			values[n-first], err = series.Coefficient(ctx, []int{1}, []int{n})
		}
		return values, err
	}
	r := k.Domain()
	power, previous := ideal.New(r, r.One()), field.Elem{}
	for n := 0; n <= max(last, 0); n++ {
		product, err := power.Product(ctx, ideal.New(r, q...))
		if err == nil {
			power, err = product.Trim(ctx)
		}
		if err != nil {
			return nil, err
		}
		if n > 0 && n < first-1 {
			continue
		}
		multiples, err := matrix.Identity(r, rows).Kronecker(ctx, power.Matrix().Grid)
		if err != nil {
			return nil, err
		}
		length, finite, err := k.Length(ctx, rows, slices.Concat(columns, multiples.Columns))
		if err != nil {
			return nil, err
		} else if !finite {
			return nil, errors.New("the module modulo the ideal has infinite length")
		}
		if first <= n && n <= last {
			values[n-first] = field.Integers{}.Sub(length, previous)
		}
		previous = length
	}
	return values, nil
}
