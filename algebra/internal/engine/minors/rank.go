package minors

import (
	"context"
	"iter"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// OfRank returns a block of the given size whose minor is not zero, or nil if there is none. The ring must be commutative.
func OfRank(ctx context.Context, g matrix.Grid, size int) (*matrix.Block, error) {
	return work.Try(func() *matrix.Block {
		if size > min(g.Rows, g.Cols()) {
			return nil
		}
		r := g.Ring
		b := work.Must(g.GenericPivots(ctx, size))
		if r.Relations() != nil && work.Must(g.Minor(ctx, b)).IsZero() {
			b = matrix.Block{}
		}
		for grown := true; grown && b.Size() < size; {
			grown = false
			for larger := range borders(g, b) {
				if grown = !work.Must(g.Minor(ctx, larger)).IsZero(); grown {
					b = larger
					break
				}
			}
		}
		switch {
		case b.Size() == size:
			return &b
		// All larger minors vanish once the bordering ones do, if the block's own is no zero divisor (Kronecker).
		case r.Relations() == nil || work.Must(ideal.New(r).Colon(ctx, ideal.New(r, work.Must(g.Minor(ctx, b))))).IsZero():
			return nil
		}
		return exhaust(ctx, g, size)
	})
}

// borders yields the blocks that have one more row and column than b.
func borders(g matrix.Grid, b matrix.Block) iter.Seq[matrix.Block] {
	return func(yield func(matrix.Block) bool) {
		for j := range g.Cols() {
			for i := 0; i < g.Rows && !slices.Contains(b.Columns, j); i++ {
				if !slices.Contains(b.Rows, i) && !yield(ascending(matrix.Block{
					Rows: append(slices.Clone(b.Rows), i), Columns: append(slices.Clone(b.Columns), j),
				})) {
					return
				}
			}
		}
	}
}

// exhaust tries every block. A set of columns without a nonzero maximal minor is never extended.
func exhaust(ctx context.Context, g matrix.Grid, size int) *matrix.Block {
	var extend func(columns []int, next int) *matrix.Block
	extend = func(columns []int, next int) *matrix.Block {
		if len(work.Must(g.PickColumns(columns).Minors(ctx, len(columns), 1))) == 0 {
			return nil
		}
		if len(columns) == size {
			for rows := range matrix.Subsets(g.Rows, size) {
				if b := (matrix.Block{Rows: slices.Clone(rows), Columns: columns}); !work.Must(g.Minor(ctx, b)).IsZero() {
					return &b
				}
			}
		}
		for j := next; j+size-len(columns) <= g.Cols(); j++ {
			if b := extend(append(slices.Clone(columns), j), j+1); b != nil {
				return b
			}
		}
		return nil
	}
	return extend(poly.Range(0), 0)
}
