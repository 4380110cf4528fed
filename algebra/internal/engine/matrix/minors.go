package matrix

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// errEnough ends a walk through the minors early.
var errEnough = errors.New("enough minors")

// eachWedge visits the nonzero k × k minors of each k columns, both in colex order.
func (g Grid) eachWedge(ctx context.Context, k int, signed bool, visit func([]minor[*poly.Poly]) error) error {
	if k < 0 || k > g.Cols() {
		return nil
	}
	if signed && k <= g.Rows && Binomial(g.Rows, min(k, g.Rows/2))/detourFactor > Binomial(g.Rows, k) {
		return g.eachWedgeByDeterminants(ctx, k, visit)
	}
	if signed && k <= g.Rows {
		if dense := g.planDense(k, true); dense != nil {
			return dense.eachWedge(ctx, visit)
		}
	}
	return g.expansion(signed).each(ctx, k, func(_ []int, minors []minor[*poly.Poly]) error { return visit(minors) })
}

// detourFactor bounds how many smaller minors may be kept for each that is wanted.
const detourFactor = 200

func (g Grid) eachWedgeByDeterminants(ctx context.Context, k int, visit func([]minor[*poly.Poly]) error) error {
	for columns := range Subsets(g.Cols(), k) {
		var minors []minor[*poly.Poly]
		for rows := range Subsets(g.Rows, k) {
			value, err := g.PickColumns(columns).PickRows(rows).Det(ctx)
			if err != nil {
				return err
			}
			set := emptySet(g.Rows)
			for _, row := range rows {
				set = rowSet(set.with(nil, row))
			}
			if !value.IsZero() {
				minors = append(minors, minor[*poly.Poly]{set, value})
			}
		}
		if err := visit(minors); err != nil {
			return err
		}
	}
	return nil
}

// Minors returns the nonzero k × k minors, the rows varying faster; at most limit of them unless that is negative.
func (g Grid) Minors(ctx context.Context, k, limit int) ([]*poly.Poly, error) {
	if k > g.Rows || limit == 0 {
		return nil, nil
	}
	var values []*poly.Poly
	err := g.eachWedge(ctx, max(k, 0), true, func(minors []minor[*poly.Poly]) error {
		for _, m := range minors {
			if values = append(values, m.value); len(values) == limit {
				return errEnough
			}
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return values, err
}

// Compound returns the matrix of all k × k minors, with subsets in colex order.
func (g Grid) Compound(ctx context.Context, k int) (Grid, error) { return g.compound(ctx, k, true) }

// Permanents returns all k × k permanents, the rows varying faster.
func (g Grid) Permanents(ctx context.Context, k int) ([]*poly.Poly, error) {
	compound, err := g.compound(ctx, max(k, 0), false)
	if err = cmp.Or(err, work.Reserve(ctx, compound.Rows, 8*compound.Cols())); err != nil {
		return nil, err
	}
	return compound.Entries(), nil
}

func (g Grid) compound(ctx context.Context, k int, signed bool) (Grid, error) {
	compound := Grid{Ring: g.Ring, Rows: Binomial(g.Rows, k)}
	if err := work.Reserve(ctx, max(compound.Rows, Binomial(g.Cols(), k)), 48); err != nil {
		return Grid{}, err
	}
	err := g.eachWedge(ctx, k, signed, func(minors []minor[*poly.Poly]) error {
		var column poly.Vector
		for _, m := range minors {
			if !m.value.IsZero() {
				column = append(column, poly.Entry{Row: SubsetIndex(m.rows.members()), Poly: m.value})
			}
		}
		compound.Columns = append(compound.Columns, column)
		return nil
	})
	return compound, err
}

// Pfaffians returns the nonzero Pfaffians of the principal k × k submatrices of a skew-symmetric matrix.
func (g Grid) Pfaffians(ctx context.Context, k int) ([]*poly.Poly, error) {
	if g.Rows != g.Cols() || !g.Plus(g.Transposed()).IsZero() {
		return nil, errors.New("expected a skew-symmetric matrix")
	}
	if k%2 != 0 && k > 0 {
		return nil, nil
	}
	var values []*poly.Poly
	known := map[rowSet]*poly.Poly{}
	for subset := range Subsets(g.Rows, max(k, 0)) {
		value, err := g.pfaffian(ctx, subset, known)
		if err != nil {
			return nil, err
		}
		if !value.IsZero() {
			values = append(values, value)
		}
	}
	return values, nil
}

// pfaffian expands along the last column.
func (g Grid) pfaffian(ctx context.Context, subset []int, known map[rowSet]*poly.Poly) (*poly.Poly, error) {
	if len(subset) == 0 {
		return g.Ring.One(), nil
	}
	key := emptySet(g.Rows)
	for _, row := range subset {
		key = rowSet(key.with(nil, row))
	}
	if value := known[key]; value != nil {
		return value, nil
	}
	last := len(subset) - 1
	var entries, cofactors []*poly.Poly
	for i, row := range subset[:last] {
		entry := g.At(row, subset[last])
		if entry.IsZero() {
			continue
		}
		if i%2 == 1 {
			entry = entry.Neg()
		}
		cofactor, err := g.pfaffian(ctx, slices.Concat(subset[:i], subset[i+1:last]), known)
		if err != nil {
			return nil, err
		}
		entries, cofactors = append(entries, entry), append(cofactors, cofactor)
	}
	value, err := g.Ring.Dot(ctx, entries, cofactors)
	known[key] = value
	return value, cmp.Or(err, work.Err(ctx))
}
