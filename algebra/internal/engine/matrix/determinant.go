package matrix

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/poly"
)

// Laplace's expansion multiplies only by entries, so it wins until it has to keep too many minors.
// In few variables the minors stay short, and elimination takes over sooner.
const (
	fewVariables       = 3
	minorsInFew        = 300
	minorsInMany       = 200000
	smallestEliminated = 4
)

// Det returns the determinant. It never divides in a quotient ring.
func (g Grid) Det(ctx context.Context) (*poly.Poly, error) {
	if g.Rows != g.Cols() {
		return nil, fmt.Errorf("expected a square matrix, but this one is %d by %d", g.Rows, g.Cols())
	}
	r, variables := g.Ring, len(g.Support())
	if variables == 0 && g.Rows >= smallestEliminated {
		return g.constantDet(ctx)
	}
	if dense := g.planDense(g.Rows, true); dense != nil {
		// A nearly triangular matrix has a short expansion, however dense its entries are.
		if dense.hasManyZeros() {
			if det, err := g.laplace(ctx, g.Rows); det != nil || err != nil {
				return det, err
			}
		}
		return dense.det(ctx)
	}
	budget := minorsInMany
	if variables <= fewVariables {
		budget = minorsInFew
	}
	det, err := g.laplace(ctx, budget)
	if det != nil || err != nil {
		return det, err
	}
	if dense := g.planDense(g.Rows, false); dense != nil {
		return dense.det(ctx)
	}
	if r.Relations() == nil && len(r.Skew()) == 0 && r.IsGlobal() && !r.Order().IsLaurent() {
		return g.bareiss(ctx)
	}
	return g.berkowitz(ctx)
}

// laplace expands from the last column, and returns nil if it would keep more minors than the budget.
func (g Grid) laplace(ctx context.Context, budget int) (*poly.Poly, error) {
	// A row must have been used once the first column that meets it has been.
	due, seen := make([][]int, g.Rows), make([]bool, g.Rows)
	for j, v := range g.Columns {
		for _, e := range v {
			if !seen[e.Row] {
				due[j], seen[e.Row] = append(due[j], e.Row), true
			}
		}
	}
	x := g.expansion(true)
	minors := x.emptyWedge()
	for j := g.Rows - 1; j >= 0; j-- {
		if len(minors) > budget {
			return nil, nil //nolint:nilnil // the caller tries another method
		}
		var err error
		minors, err = x.wedge(ctx, j, minors, func(rows rowSet) bool {
			return !slices.ContainsFunc(due[j], func(row int) bool { return !rows.has(row) })
		})
		if err != nil || len(minors) == 0 {
			return g.Ring.Zero(), err
		}
	}
	return minors[0].value, nil
}

func (g Grid) table() [][]*poly.Poly {
	rows := make([][]*poly.Poly, g.Rows)
	for i := range rows {
		rows[i] = g.Row(i)
	}
	return rows
}

// bareiss eliminates in a domain. By Sylvester's identity each entry is a minor, so the divisions are exact.
func (g Grid) bareiss(ctx context.Context) (*poly.Poly, error) {
	r, rows := g.Ring, g.table()
	previous, negative := r.One(), false
	for k := range rows {
		best := -1
		for i := k; i < len(rows); i++ {
			if !rows[i][k].IsZero() && (best < 0 || rows[i][k].Len() < rows[best][k].Len()) {
				best = i
			}
		}
		if best < 0 {
			return r.Zero(), nil
		}
		rows[k], rows[best], negative = rows[best], rows[k], negative != (best != k)
		for _, row := range rows[k+1:] {
			factors := []*poly.Poly{rows[k][k], row[k].Neg()}
			for j := k + 1; j < len(row); j++ {
				cross, err := r.Dot(ctx, factors, []*poly.Poly{row[j], rows[k][j]})
				if err == nil {
					row[j], err = cross.Quo(ctx, previous)
				}
				if err != nil {
					return nil, err
				}
			}
		}
		previous = rows[k][k]
	}
	if negative {
		return previous.Neg(), nil
	}
	return previous, nil
}

// berkowitz finds the characteristic polynomial of each leading submatrix from the one before,
// with O(n⁴) products and no division (Berkowitz, Information Processing Letters 18, 1984).
func (g Grid) berkowitz(ctx context.Context) (det *poly.Poly, err error) {
	r, rows := g.Ring, g.table()
	characteristic := []*poly.Poly{r.One()}
	for k := range rows {
		toeplitz, power := []*poly.Poly{r.One(), rows[k][k].Neg()}, g.Column(k)[:k]
		for range k {
			image := make([]*poly.Poly, k+1)
			for i := range image {
				if image[i], err = r.Dot(ctx, rows[i][:k], power); err != nil {
					return nil, err
				}
			}
			toeplitz, power = append(toeplitz, image[k].Neg()), image[:k]
		}
		slices.Reverse(toeplitz)
		next := make([]*poly.Poly, k+2)
		for i := range next {
			n := min(i, k) + 1
			if next[i], err = r.Dot(ctx, toeplitz[k+1-i:][:n], characteristic[:n]); err != nil {
				return nil, err
			}
		}
		characteristic = next
	}
	if det = characteristic[g.Rows]; g.Rows%2 == 1 {
		det = det.Neg()
	}
	return det, nil
}
