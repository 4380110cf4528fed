// Package matrix has the algebra of matrices that needs neither degrees nor Gröbner
// bases: products, determinants, minors, Pfaffians and the Smith form.
//
// A Grid is sparse columns over a ring. Its methods never change it. They assume
// that shapes and rings agree; package module checks that.
package matrix

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// EntrySize is about the least number of bytes that a nonzero entry takes.
const EntrySize = 128

// A Grid is a matrix without source, target or degrees.
type Grid struct {
	Ring    *poly.Ring
	Rows    int
	Columns []poly.Vector
}

// Zero returns the zero matrix.
func Zero(r *poly.Ring, rows, cols int) Grid { return Grid{r, rows, make([]poly.Vector, cols)} }

// Identity returns the n × n identity matrix.
func Identity(r *poly.Ring, n int) Grid {
	return Diagonal(r, n, n, slices.Repeat([]*poly.Poly{r.One()}, n))
}

// Diagonal returns the matrix whose diagonal begins with the given entries.
func Diagonal(r *poly.Ring, rows, cols int, entries []*poly.Poly) Grid {
	g := Zero(r, rows, cols)
	for i, f := range entries {
		if !f.IsZero() {
			g.Columns[i] = poly.Vector{{Row: i, Poly: f}}
		}
	}
	return g
}

// Tabulate returns the matrix with the given entries.
func Tabulate(r *poly.Ring, rows, cols int, at func(i, j int) *poly.Poly) Grid {
	g := Zero(r, rows, cols)
	for j := range cols {
		for i := range rows {
			if f := at(i, j); !f.IsZero() {
				g.Columns[j] = append(g.Columns[j], poly.Entry{Row: i, Poly: f})
			}
		}
	}
	return g
}

// Cols returns the number of columns.
func (g Grid) Cols() int { return len(g.Columns) }

// At returns an entry.
func (g Grid) At(i, j int) *poly.Poly { return g.Ring.At(g.Columns[j], i) }

// Row returns the entries of a row.
func (g Grid) Row(i int) []*poly.Poly { return g.Ring.Row(g.Columns, i) }

// Column returns the entries of a column.
func (g Grid) Column(j int) []*poly.Poly {
	entries := slices.Repeat([]*poly.Poly{g.Ring.Zero()}, g.Rows)
	for _, e := range g.Columns[j] {
		entries[e.Row] = e.Poly
	}
	return entries
}

// Entries returns all entries, column after column.
func (g Grid) Entries() []*poly.Poly {
	entries := make([]*poly.Poly, 0, g.Rows*g.Cols())
	for j := range g.Columns {
		entries = append(entries, g.Column(j)...)
	}
	return entries
}

// Nonzero returns the entries that are not zero, column after column.
func (g Grid) Nonzero() []*poly.Poly {
	var entries []*poly.Poly
	for _, v := range g.Columns {
		for _, e := range v {
			entries = append(entries, e.Poly)
		}
	}
	return entries
}

// Support returns the variables that occur, in ascending order.
func (g Grid) Support() []int {
	occurs := make([]bool, g.Ring.NumVars())
	for _, f := range g.Nonzero() {
		for _, v := range f.Support() {
			occurs[v] = true
		}
	}
	return slices.DeleteFunc(poly.Range(len(occurs)), func(v int) bool { return !occurs[v] })
}

// IsZero reports whether every entry is zero.
func (g Grid) IsZero() bool {
	return !slices.ContainsFunc(g.Columns, func(v poly.Vector) bool { return len(v) > 0 })
}

// SameEntries reports whether g and h have the same shape and entries.
func (g Grid) SameEntries(h Grid) bool {
	return g.Rows == h.Rows && slices.EqualFunc(g.Columns, h.Columns, poly.Vector.Equal)
}

// Hash returns a hash that grids with the same entries share.
func (g Grid) Hash() uint64 {
	hash := uint64(g.Rows)
	for _, v := range g.Columns {
		hash = field.Mix(hash, uint64(len(v)))
		for _, e := range v {
			hash = field.Mix(hash+uint64(e.Row), e.Poly.Hash())
		}
	}
	return hash
}

// MapEntries returns the matrix over r of the images of the nonzero entries.
func (g Grid) MapEntries(r *poly.Ring, f func(*poly.Poly) (*poly.Poly, error)) (Grid, error) {
	columns, err := poly.MapColumns(g.Columns, f)
	return Grid{r, g.Rows, columns}, err
}

// Transposed returns the transpose. Skew variables are reversed, so that it reverses products.
func (g Grid) Transposed() Grid {
	t := Zero(g.Ring, g.Cols(), g.Rows)
	for j, v := range g.Columns {
		for _, e := range v {
			t.Columns[e.Row] = append(t.Columns[e.Row], poly.Entry{Row: j, Poly: e.Poly.Antipode()})
		}
	}
	return t
}

// Plus returns g + h.
func (g Grid) Plus(h Grid) Grid {
	sum := Zero(g.Ring, g.Rows, g.Cols())
	for j, v := range g.Columns {
		sum.Columns[j] = v.Add(h.Columns[j])
	}
	return sum
}

// Negated returns −g.
func (g Grid) Negated() Grid {
	negated, minusOne := Zero(g.Ring, g.Rows, g.Cols()), g.Ring.Coefficients().Neg(field.One())
	for j, v := range g.Columns {
		negated.Columns[j] = v.Scale(minusOne)
	}
	return negated
}

// Times returns the product g·h.
func (g Grid) Times(ctx context.Context, h Grid) (Grid, error) {
	if g.OverField() {
		return g.timesOverField(ctx, h)
	}
	product, workers := Zero(g.Ring, g.Rows, h.Cols()), 1
	if g.terms()*h.terms() > parallelWork*max(h.Rows, 1) {
		workers = work.Threads(ctx)
	}
	err := work.ParallelOn(ctx, workers, h.Cols(), func(_, j int) (err error) {
		product.Columns[j], err = g.Ring.Combine(ctx, g.Columns, h.Columns[j])
		return err
	})
	return product, err
}

// parallelWork is the number of term products that take about 100 µs.
const parallelWork = 10000

func (g Grid) terms() int {
	total := 0
	for _, v := range g.Columns {
		for _, e := range v {
			total += e.Poly.Len()
		}
	}
	return total
}

// Kronecker returns the tensor product, in which the indices of h vary faster.
func (g Grid) Kronecker(ctx context.Context, h Grid) (Grid, error) {
	return g.Outer(ctx, h, func(a, b *poly.Poly) (*poly.Poly, error) { return a.Mul(ctx, b) })
}

// Outer is Kronecker for any bilinear operation.
func (g Grid) Outer(ctx context.Context, h Grid, op func(a, b *poly.Poly) (*poly.Poly, error)) (Grid, error) {
	if err := work.Reserve(ctx, g.Cols()*h.Cols()+len(g.Nonzero())*len(h.Nonzero()), 24); err != nil {
		return Grid{}, err
	}
	product := Grid{g.Ring, g.Rows * h.Rows, make([]poly.Vector, 0, g.Cols()*h.Cols())}
	for _, v := range g.Columns {
		for _, w := range h.Columns {
			var column poly.Vector
			for _, a := range v {
				for _, b := range w {
					f, err := op(a.Poly, b.Poly)
					if err = cmp.Or(err, work.Err(ctx)); err != nil {
						return Grid{}, err
					}
					if !f.IsZero() {
						column = append(column, poly.Entry{Row: a.Row*h.Rows + b.Row, Poly: f})
					}
				}
			}
			product.Columns = append(product.Columns, column)
		}
	}
	return product, nil
}

// Lowered returns v with each entry the given number of rows further down.
func Lowered(v poly.Vector, rows int) poly.Vector {
	lowered := slices.Clone(v)
	for i := range lowered {
		lowered[i].Row += rows
	}
	return lowered
}

// Above returns g on top of h.
func (g Grid) Above(h Grid) Grid {
	stacked := Zero(g.Ring, g.Rows+h.Rows, g.Cols())
	for j, v := range g.Columns {
		stacked.Columns[j] = slices.Concat(v, Lowered(h.Columns[j], g.Rows))
	}
	return stacked
}

// BlockDiagonal returns the direct sum.
func BlockDiagonal(r *poly.Ring, blocks []Grid) Grid {
	sum := Grid{Ring: r}
	for _, block := range blocks {
		for _, v := range block.Columns {
			sum.Columns = append(sum.Columns, Lowered(v, sum.Rows))
		}
		sum.Rows += block.Rows
	}
	return sum
}

// Pick returns the items in the given places, which may repeat.
func Pick[T any](items []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = items[place]
	}
	return picked
}

// PickColumns returns the given columns.
func (g Grid) PickColumns(columns []int) Grid { return Grid{g.Ring, g.Rows, Pick(g.Columns, columns)} }

// PickRows returns the given rows.
func (g Grid) PickRows(rows []int) Grid {
	places := make(map[int][]int, len(rows))
	for place, row := range rows {
		places[row] = append(places[row], place)
	}
	picked := Zero(g.Ring, len(rows), g.Cols())
	for j, v := range g.Columns {
		for _, e := range v {
			for _, place := range places[e.Row] {
				picked.Columns[j] = append(picked.Columns[j], poly.Entry{Row: place, Poly: e.Poly})
			}
		}
		slices.SortFunc(picked.Columns[j], func(a, b poly.Entry) int { return cmp.Compare(a.Row, b.Row) })
	}
	return picked
}

// Reshaped returns the same entries, column after column, in another shape of the same size.
func (g Grid) Reshaped(rows, cols int) Grid {
	reshaped := Zero(g.Ring, rows, cols)
	for j, v := range g.Columns {
		for _, e := range v {
			place := j*g.Rows + e.Row
			reshaped.Columns[place/rows] = append(reshaped.Columns[place/rows], poly.Entry{Row: place % rows, Poly: e.Poly})
		}
	}
	return reshaped
}

// Trace returns the sum of the diagonal of a square matrix.
func (g Grid) Trace() *poly.Poly {
	diagonal := make([]*poly.Poly, g.Rows)
	for i := range diagonal {
		diagonal[i] = g.At(i, i)
	}
	return g.Ring.Sum(diagonal)
}
