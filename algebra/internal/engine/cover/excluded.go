package cover

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
)

// ExcludedPrimes returns the components of the closure less the covers.
func (v *Variety) ExcludedPrimes(ctx context.Context) ([]*ideal.Ideal, error) {
	if v.excludedPrimes == nil {
		degenerate, err := v.degeneracy(ctx)
		if err != nil {
			return nil, err
		}
		if v.excludedPrimes, err = decompose.MinimalPrimes(ctx, degenerate); err != nil {
			return nil, err
		}
	}
	return v.excludedPrimes, nil
}

// Excluded returns the radical ideal of the closure less the covers.
func (v *Variety) Excluded(ctx context.Context) (*ideal.Ideal, error) {
	if v.excluded != nil {
		return v.excluded, nil
	}
	excluded, err := v.findExcluded(ctx)
	if err == nil {
		v.excluded = excluded
	}
	return excluded, err
}

func (v *Variety) findExcluded(ctx context.Context) (*ideal.Ideal, error) {
	if v.Colength == 1 {
		determinant, err := v.degeneracy(ctx)
		if err != nil {
			return nil, err
		}
		part, err := factor.SquareFreePart(ctx, determinant.Gens()[0])
		return ideal.New(v.Parameters, part), err
	}
	primes, err := v.ExcludedPrimes(ctx)
	if err != nil {
		return nil, err
	}
	all, err := decompose.Intersection(ctx, v.Parameters, primes)
	if err != nil {
		return nil, err
	}
	return all.Trim(ctx)
}

// degeneracy returns an ideal of the points of the closure at which the rank drops.
func (v *Variety) degeneracy(ctx context.Context) (*ideal.Ideal, error) {
	if v.Colength == 1 {
		m, err := v.TeterMatrix(ctx)
		if err != nil {
			return nil, err
		}
		determinant, err := m.Det(ctx)
		return ideal.New(v.Parameters, determinant), err
	}
	closed, err := v.Closed(ctx)
	if err != nil {
		return nil, err
	}
	basis, err := closed.Basis(ctx)
	if err != nil {
		return nil, err
	}
	n, err := v.coverMatrix(ctx)
	if err == nil {
		n.Columns, err = poly.MapColumns(n.Columns, func(f *poly.Poly) (*poly.Poly, error) { return basis.ReducePoly(ctx, f) })
	}
	if err != nil {
		return nil, err
	}
	minors, err := v.minorSpan(ctx, n, v.Type()+1)
	return ideal.New(v.Parameters, slices.Concat(closed.Gens(), minors)...), err
}
