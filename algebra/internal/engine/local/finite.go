package local

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/poly"
)

// The search for a finite length ends when there are this many monomials below the bound.
const mostTruncated = 2_000_000

// finiteSeries looks for a degree in which the associated graded module of a cokernel vanishes. By Nakayama's lemma no later
// term matters then. It cannot prove that there is none. Over QQ it works modulo primes, until two agree.
func finiteSeries(ctx context.Context, r *poly.Ring, rows int, columns []poly.Vector) (series hilbert.Series, found bool, err error) {
	s, err := artin.WorkingRing(r)
	if err != nil || len(columns) < rows+r.NumVars()-1 {
		return series, false, err
	}
	if columns, err = adopt(ctx, s, columns); err != nil || s.FreeOfRank(rows).AreHomogeneous(columns) {
		return series, false, err
	}
	if s, err = lowestFirst(r); err != nil {
		return series, false, err
	}
	if columns, err = adopt(ctx, s, columns); err != nil {
		return series, false, err
	}
	if _, rational := r.Coefficients().(field.Rationals); !rational {
		return deepen(ctx, s.FreeOfRank(rows), columns)
	}
	seed := modular.NewSeed()
	for i, v := range columns {
		columns[i], _ = v.Primitive()
		for _, e := range v {
			seed.AddWords(e.Poly.Hash())
		}
	}
	for primes, first := seed.Primes(), true; ; first = false {
		k := primes.Next()
		over := s.Over(k)
		residues, err := poly.MapColumns(columns, func(f *poly.Poly) (*poly.Poly, error) { return over.MapCoefficients(ctx, f, k.FromInteger) })
		if err != nil {
			return series, false, err
		}
		next, found, err := deepen(ctx, over.FreeOfRank(rows), residues)
		difference := next.Numerator.AddMultiple(hilbert.Term{Degree: []int{0}, Coefficient: field.Int(-1)}, series.Numerator)
		if err != nil || !found || !first && len(difference) == 0 {
			return next, found, err
		}
		series = next
	}
}

// deepen raises the bound up to where a complete intersection with the same degrees would have vanished.
func deepen(ctx context.Context, free poly.Free, columns []poly.Vector) (series hilbert.Series, found bool, err error) {
	n, weights, top := free.Ring.NumVars(), ones(free.Ring), 1
	for _, v := range columns {
		for _, e := range v {
			_, high := e.Poly.WeightRange(weights)
			top = max(top, high)
		}
	}
	series.Degrees = slices.Repeat([][]int{{1}}, n)
	for bound := 4; bound < 2*n*top+8 && matrix.Binomial(bound+n-1, n) < mostTruncated; bound += max(2, bound/4) {
		leads, err := groebner.TruncatedLeads(ctx, free, columns, bound)
		if err != nil {
			return series, false, err
		}
		if series.Numerator, err = hilbert.Weighted(ctx, weights, nil, leads); err != nil {
			return series, false, err
		}
		if last, err := series.Coefficient(ctx, []int{1}, []int{bound - 1}); err != nil || last.IsZero() {
			return series, err == nil, err
		}
	}
	return series, false, nil
}
