package local

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
)

// A Pruner splits summands R ← R off a complex of free modules.
type Pruner struct {
	// Maps[n] goes from term n + 1 to term n.
	Maps []matrix.Grid
	// Back is empty, or has for each term its map into the term that it came from.
	Back []matrix.Grid
	// Kept has for each term the numbers that its generators had.
	Kept [][]int
	// Allows may forbid the use of a unit.
	Allows func(*poly.Poly) (bool, error)
}

// NewPruner starts on at least one differential, with identities for Back if that is wanted.
func NewPruner(maps []matrix.Grid, back bool) *Pruner {
	p := &Pruner{Maps: slices.Clone(maps), Kept: [][]int{poly.Range(maps[0].Rows)}}
	for _, d := range maps {
		p.Kept = append(p.Kept, poly.Range(d.Cols()))
	}
	for i := 0; back && i < len(p.Kept); i++ {
		p.Back = append(p.Back, matrix.Identity(maps[0].Ring, len(p.Kept[i])))
	}
	return p
}

// Prune removes the units of a map: constants first, and then those with the sparsest row and column (Markowitz).
func (p *Pruner) Prune(ctx context.Context, n int) error {
	type candidate struct{ row, column, cost int }
	for {
		d := p.Maps[n]
		inRow := make([]int, d.Rows)
		for _, v := range d.Columns {
			for _, e := range v {
				inRow[e.Row]++
			}
		}
		var candidates []candidate
		for j, v := range d.Columns {
			for _, e := range v {
				if e.Poly.IsConstantUnit() || d.Ring.Relations() != nil {
					c := candidate{e.Row, j, (inRow[e.Row] - 1) * (len(v) - 1)}
					if !IsScalar(e.Poly) {
						c.cost += d.Rows * d.Cols()
					}
					candidates = append(candidates, c)
				}
			}
		}
		slices.SortStableFunc(candidates, func(a, b candidate) int { return a.cost - b.cost })
		var pruned bool
		var err error
		for i := 0; i < len(candidates) && !pruned && err == nil; i++ {
			pruned, err = p.PruneUnit(ctx, n, candidates[i].row, candidates[i].column)
		}
		if !pruned || err != nil {
			return err
		}
	}
}

// IsScalar reports whether f is a constant; in a local ring, one of its coefficient field.
func IsScalar(f *poly.Poly) bool {
	if k := f.Ring().Localization(); k != nil {
		numerator, denominator := k.Parts(f.LeadCoefficient())
		return numerator.IsConstant() && denominator.IsConstant()
	}
	return f.IsConstant()
}

// PruneUnit removes one entry of a map, and reports whether it could.
func (p *Pruner) PruneUnit(ctx context.Context, n, row, column int) (bool, error) {
	d := p.Maps[n]
	inverse, err := ideal.Inverse(ctx, d.At(row, column))
	if err != nil || inverse == nil {
		return false, err
	}
	if p.Allows != nil {
		if allowed, err := p.Allows(d.At(row, column)); err != nil || !allowed {
			return false, err
		}
	}
	rows, columns := without(d.Rows, row), without(d.Cols(), column)
	// The other generators of the source are changed so that they miss the row.
	change := matrix.Identity(d.Ring, d.Cols())
	for _, j := range columns {
		factor, err := d.At(row, j).Mul(ctx, inverse.Neg())
		if err != nil {
			return false, err
		} else if !factor.IsZero() {
			change.Columns[j] = change.Columns[j].Add(poly.Vector{{Row: column, Poly: factor}})
		}
	}
	change = change.PickColumns(columns)
	if p.Maps[n], err = d.PickRows(rows).Times(ctx, change); err != nil {
		return false, err
	}
	if n > 0 {
		p.Maps[n-1] = p.Maps[n-1].PickColumns(rows)
	}
	if n+1 < len(p.Maps) {
		p.Maps[n+1] = p.Maps[n+1].PickRows(columns)
	}
	p.Kept[n], p.Kept[n+1] = matrix.Pick(p.Kept[n], rows), matrix.Pick(p.Kept[n+1], columns)
	if len(p.Back) > 0 {
		p.Back[n] = p.Back[n].PickColumns(rows)
		p.Back[n+1], err = p.Back[n+1].Times(ctx, change)
	}
	return true, err
}

func without(n, i int) []int { return slices.Delete(poly.Range(n), i, i+1) }
