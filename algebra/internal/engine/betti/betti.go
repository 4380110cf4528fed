// Package betti has tables of graded Betti numbers.
//
// A Table counts the generators of a complex by homological index and degree. Counts
// may be negative or rational, as in Boij–Söderberg theory. Tables never change once made.
package betti

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/work"
)

// A Cell counts the generators of one degree in one module.
type Cell struct {
	Index  int
	Degree []int
	Weight int // the degree as one number
	Count  field.Elem
}

// Row returns the row in which the cell is shown.
func (c Cell) Row() int { return c.Weight - c.Index }

func compare(a, b Cell) int {
	return cmp.Or(cmp.Compare(a.Index, b.Index), slices.Compare(a.Degree, b.Degree), cmp.Compare(a.Weight, b.Weight))
}

// A Table is nonzero cells, ascending by index and then by degree.
type Table []Cell

// Sum returns the table of cells that are in any order, with repeats and zeros. It reuses their slice.
func Sum(cells []Cell) Table {
	slices.SortFunc(cells, compare)
	t := cells[:0]
	for _, c := range cells {
		if n := len(t); n > 0 && compare(t[n-1], c) == 0 {
			t[n-1].Count = field.Rationals{}.Add(t[n-1].Count, c.Count)
		} else {
			t = append(t, c)
		}
	}
	return slices.DeleteFunc(t, func(c Cell) bool { return c.Count.IsZero() })
}

// Of returns the table of the generators of modules whose indices start at low, weighted by the heft vector.
func Of(low int, modules ...*module.Module) Table {
	var cells []Cell
	for i, m := range modules {
		degrees, weights := m.Degrees(), m.Ring().Heft()
		if weights == nil && m.Ring().DegreeRank() > 0 {
			weights = []int{1}
		}
		for start, end := 0, 0; start < len(degrees); start = end {
			for end < len(degrees) && slices.Equal(degrees[end], degrees[start]) {
				end++
			}
			cells = append(cells, Cell{low + i, degrees[start], hilbert.Weight(weights, degrees[start]), field.Int(int64(end - start))})
		}
	}
	return Sum(cells)
}

func (t Table) each(change func(*Cell)) Table {
	cells := slices.Clone(t)
	for i := range cells {
		change(&cells[i])
	}
	return Sum(cells)
}

// Weighted returns t with other weights; those that are missing count as 0.
func (t Table) Weighted(weights []int) Table {
	return t.each(func(c *Cell) { c.Weight = hilbert.Weight(weights[:min(len(weights), len(c.Degree))], c.Degree) })
}

// Shift returns the table of the complex C[k].
func (t Table) Shift(k int) Table { return t.each(func(c *Cell) { c.Index -= k }) }

// Twist returns the table of the complex C(k), with k in each entry of the degree.
func (t Table) Twist(k int) Table {
	return t.each(func(c *Cell) {
		c.Degree, c.Weight = module.AddDegrees(c.Degree, -k, slices.Repeat([]int{1}, len(c.Degree))), c.Weight-k
	})
}

// Dual returns the table of the dual complex.
func (t Table) Dual() Table {
	return t.each(func(c *Cell) {
		c.Index, c.Degree, c.Weight = -c.Index, module.AddDegrees(c.Degree, -2, c.Degree), -c.Weight
	})
}

// Scale returns a multiple of t.
func (t Table) Scale(by field.Elem) Table {
	return t.each(func(c *Cell) { c.Count = field.Rationals{}.Mul(by, c.Count) })
}

// Tensor returns the table of the tensor product of two complexes.
func (t Table) Tensor(ctx context.Context, u Table) (Table, error) {
	if err := work.Reserve(ctx, len(t)*len(u), 96); err != nil {
		return nil, err
	}
	cells := make([]Cell, 0, len(t)*len(u))
	for _, a := range t {
		for _, b := range u {
			if len(a.Degree) != len(b.Degree) {
				return nil, fmt.Errorf("expected degrees of one length, but they have lengths %d and %d", len(a.Degree), len(b.Degree))
			}
			cells = append(cells, Cell{a.Index + b.Index, module.AddDegrees(a.Degree, 1, b.Degree), a.Weight + b.Weight, field.Rationals{}.Mul(a.Count, b.Count)})
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	return Sum(cells), nil
}

// Where returns the cells that keep accepts.
func (t Table) Where(keep func(Cell) bool) Table {
	return slices.DeleteFunc(slices.Clone(t), func(c Cell) bool { return !keep(c) })
}

// Span returns the least and the greatest value of a function on the cells; 0 and −1 if there are none.
func (t Table) Span(of func(Cell) int) (low, high int) {
	if len(t) == 0 {
		return 0, -1
	}
	low, high = of(t[0]), of(t[0])
	for _, c := range t {
		low, high = min(low, of(c)), max(high, of(c))
	}
	return low, high
}

// Numerator returns the alternating sum of the columns, which is the numerator of the Hilbert series.
func (t Table) Numerator() hilbert.Numerator {
	terms := make([]hilbert.Term, len(t))
	for i, c := range t {
		if terms[i] = (hilbert.Term{Degree: c.Degree, Coefficient: c.Count}); c.Index&1 == 1 {
			terms[i].Coefficient = field.Rationals{}.Neg(c.Count)
		}
	}
	return hilbert.Sum(terms)
}

// Coarse returns t with each degree replaced by its weight.
func (t Table) Coarse() Table { return t.each(func(c *Cell) { c.Degree = []int{c.Weight} }) }

// AtOne returns the codimension and the degree of a module with this table; zeros if the columns cancel.
func (t Table) AtOne() (codimension int, degree field.Elem) {
	denominator := field.One()
	for _, c := range t {
		denominator = field.Integers{}.LCM(denominator, field.Denominator(c.Count))
	}
	codimension, degree = t.Scale(denominator).Coarse().Numerator().AtOne()
	return codimension, field.Fraction(degree, denominator)
}
