package matrix

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// An expansion is Laplace's, which never divides, for a matrix of polynomials or of their values.
type expansion[T any] struct {
	rows    int
	columns [][]factor[T]
	one     T
	dot     func(ctx context.Context, fs, gs []T) (T, error)
	isZero  func(T) bool
	effort  func(f, g T) int // of their product, in products of terms
}

// A factor is a nonzero entry, with what stands for it in an odd place.
type factor[T any] struct {
	row        int
	value, odd T
}

// A minor is one nonzero coordinate of a wedge product of columns.
type minor[T any] struct {
	rows  rowSet
	value T
}

// expansion returns that of the minors; without signs, of the permanents.
func (g Grid) expansion(signed bool) expansion[*poly.Poly] {
	x := expansion[*poly.Poly]{
		rows: g.Rows, columns: make([][]factor[*poly.Poly], g.Cols()), one: g.Ring.One(), dot: g.Ring.Dot, isZero: (*poly.Poly).IsZero,
		effort: func(f, g *poly.Poly) int { return f.Len() * g.Len() },
	}
	for j, v := range g.Columns {
		for _, e := range v {
			odd := e.Poly
			if signed {
				odd = odd.Neg()
			}
			x.columns[j] = append(x.columns[j], factor[*poly.Poly]{e.Row, e.Poly, odd})
		}
	}
	return x
}

func (x expansion[T]) emptyWedge() []minor[T] { return []minor[T]{{emptySet(x.rows), x.one}} }

// wedge returns column ∧ minors in colex order. If wanted is not nil it selects the coordinates.
func (x expansion[T]) wedge(ctx context.Context, column int, minors []minor[T], wanted func(rowSet) bool) ([]minor[T], error) {
	type sum struct {
		rows               rowSet
		entries, cofactors []T
	}
	var (
		sums   []sum
		buffer []byte
		effort int
		places = make(map[rowSet]int, len(minors))
	)
	for _, m := range minors {
		for _, e := range x.columns[column] {
			if m.rows.has(e.row) {
				continue
			}
			buffer = m.rows.with(buffer, e.row)
			place, known := places[rowSet(buffer)]
			if !known {
				rows := rowSet(buffer)
				if wanted != nil && !wanted(rows) {
					continue
				}
				place, places[rows] = len(sums), len(sums)
				sums = append(sums, sum{rows: rows})
			}
			if m.rows.below(e.row)%2 == 1 {
				e.value = e.odd
			}
			s := &sums[place]
			s.entries, s.cofactors = append(s.entries, e.value), append(s.cofactors, m.value)
			effort += x.effort(e.value, m.value)
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	next, workers := make([]minor[T], len(sums)), 1
	if effort > parallelWork {
		workers = work.Threads(ctx)
	}
	err := work.ParallelOn(ctx, workers, len(sums), func(_, i int) (err error) {
		next[i].rows = sums[i].rows
		next[i].value, err = x.dot(ctx, sums[i].entries, sums[i].cofactors)
		return err
	})
	if err != nil {
		return nil, err
	}
	next = slices.DeleteFunc(next, func(m minor[T]) bool { return x.isZero(m.value) })
	slices.SortFunc(next, func(a, b minor[T]) int { return cmp.Compare(a.rows, b.rows) })
	return next, nil
}

// each visits the nonzero k × k minors of each k columns, both in colex order. Every smaller minor is computed once.
func (x expansion[T]) each(ctx context.Context, k int, visit func(columns []int, minors []minor[T]) error) error {
	columns := make([]int, k)
	var descend func(left, limit int, minors []minor[T]) error
	descend = func(left, limit int, minors []minor[T]) error {
		if left == 0 {
			return visit(columns, minors)
		}
		for j := left - 1; j < limit; j++ {
			next, err := x.wedge(ctx, j, minors, nil)
			if columns[left-1] = j; err == nil {
				err = descend(left-1, j, next)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	return descend(k, len(x.columns), x.emptyWedge())
}
