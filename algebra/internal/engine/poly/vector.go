package poly

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// A Vector is an element of a free module: its nonzero entries by ascending row.
// A list of vectors is the columns of a matrix. Vectors never change once made.
type Vector []Entry

// An Entry is a nonzero entry of a Vector.
type Entry struct {
	Row  int
	Poly *Poly
}

// VectorOf returns the vector with the given entries in rows 0, 1, ….
func VectorOf(entries ...*Poly) Vector {
	var v Vector
	for row, f := range entries {
		if !f.IsZero() {
			v = append(v, Entry{row, f})
		}
	}
	return v
}

// Columns returns the polynomials as vectors of a module of rank 1.
func Columns(fs []*Poly) []Vector {
	columns := make([]Vector, len(fs))
	for i, f := range fs {
		columns[i] = VectorOf(f)
	}
	return columns
}

// At returns the entry of v in a row, as an element of r.
func (r *Ring) At(v Vector, row int) *Poly {
	if i, found := slices.BinarySearchFunc(v, row, func(e Entry, row int) int { return cmp.Compare(e.Row, row) }); found {
		return v[i].Poly
	}
	return r.zero
}

// Row returns one row of a matrix over r.
func (r *Ring) Row(columns []Vector, row int) []*Poly {
	entries := make([]*Poly, len(columns))
	for i, v := range columns {
		entries[i] = r.At(v, row)
	}
	return entries
}

// LayoutFor returns the narrowest layout that the relations of r and all entries fit.
func (r *Ring) LayoutFor(columns []Vector) *monomial.Layout {
	l := r.layoutFor(r.Relations())
	for _, v := range columns {
		for _, e := range v {
			l = monomial.Widest(l, e.Poly.layout)
		}
	}
	return l
}

// Equal reports whether v and w have the same entries.
func (v Vector) Equal(w Vector) bool {
	return slices.EqualFunc(v, w, func(a, b Entry) bool { return a.Row == b.Row && a.Poly.Equal(b.Poly) })
}

// Add returns v + w.
func (v Vector) Add(w Vector) Vector {
	sum := make(Vector, 0, len(v)+len(w))
	for len(v) > 0 && len(w) > 0 {
		switch cmp.Compare(v[0].Row, w[0].Row) {
		case -1:
			sum, v = append(sum, v[0]), v[1:]
		case 1:
			sum, w = append(sum, w[0]), w[1:]
		default:
			if f := v[0].Poly.Add(w[0].Poly); !f.IsZero() {
				sum = append(sum, Entry{v[0].Row, f})
			}
			v, w = v[1:], w[1:]
		}
	}
	return append(append(sum, v...), w...)
}

// Map returns the vector of the images of the nonzero entries.
func (v Vector) Map(f func(*Poly) (*Poly, error)) (Vector, error) {
	images := make(Vector, 0, len(v))
	for _, e := range v {
		image, err := f(e.Poly)
		if err != nil {
			return nil, err
		}
		if !image.IsZero() {
			images = append(images, Entry{e.Row, image})
		}
	}
	return images, nil
}

// MapColumns returns the matrix of the images of the nonzero entries.
func MapColumns(columns []Vector, f func(*Poly) (*Poly, error)) (images []Vector, err error) {
	images = make([]Vector, len(columns))
	for i, v := range columns {
		if images[i], err = v.Map(f); err != nil {
			return nil, err
		}
	}
	return images, nil
}

// AdoptColumns is Adopt on every entry.
func (r *Ring) AdoptColumns(ctx context.Context, columns []Vector) ([]Vector, error) {
	return MapColumns(columns, func(f *Poly) (*Poly, error) { return r.Adopt(ctx, f) })
}

// Scale returns c·v for an element c of the coefficient ring.
func (v Vector) Scale(c field.Elem) Vector {
	scaled, _ := v.Map(func(f *Poly) (*Poly, error) { return f.Scale(c), nil })
	return scaled
}

// Mul returns f·v.
func (v Vector) Mul(ctx context.Context, f *Poly) (Vector, error) {
	return v.Map(func(g *Poly) (*Poly, error) { return f.Mul(ctx, g) })
}

// Combine returns the sum of the columns, each multiplied from the left by its entry of v:
// the product of the matrix and v.
func (r *Ring) Combine(ctx context.Context, columns []Vector, v Vector) (Vector, error) {
	if len(v) == 1 {
		return columns[v[0].Row].Mul(ctx, v[0].Poly)
	}
	type summand struct {
		row         int
		left, right *Poly
	}
	var summands []summand
	for _, factor := range v {
		for _, e := range columns[factor.Row] {
			summands = append(summands, summand{e.Row, factor.Poly, e.Poly})
		}
	}
	slices.SortFunc(summands, func(a, b summand) int { return cmp.Compare(a.row, b.row) })
	var product Vector
	var lefts, rights []*Poly
	for i, s := range summands {
		lefts, rights = append(lefts, s.left), append(rights, s.right)
		if i+1 < len(summands) && summands[i+1].row == s.row {
			continue
		}
		f, err := r.Dot(ctx, lefts, rights)
		if err != nil {
			return nil, err
		}
		if lefts, rights = lefts[:0], rights[:0]; !f.IsZero() {
			product = append(product, Entry{s.row, f})
		}
	}
	return product, nil
}

// Lead returns the entry that holds the greatest term of the nonzero v, in the order of r's free modules.
func (r *Ring) Lead(v Vector) Entry {
	position := r.monoid.Position
	best := v[0]
	for _, e := range v[1:] {
		order := 0
		if !position.First {
			order = e.Poly.Monomial(0).CompareMonomials(best.Poly.Monomial(0))
		}
		if order > 0 || order == 0 && !position.Down {
			best = e
		}
	}
	return best
}

// A Free is a graded free module over a ring.
type Free struct {
	Ring    *Ring
	Degrees [][]int // of the basis vectors
}

// FreeOfRank returns the free module on n generators of degree 0.
func (r *Ring) FreeOfRank(n int) Free {
	return Free{r, slices.Repeat([][]int{make([]int, r.degreeRank)}, n)}
}

// Rank returns the number of basis vectors.
func (m Free) Rank() int { return len(m.Degrees) }

// DegreeOf returns the greatest degree of a term of v, entry by entry (zeros for 0),
// and reports whether all terms have it.
func (m Free) DegreeOf(v Vector) (degree []int, homogeneous bool) {
	degree, homogeneous = make([]int, m.Ring.degreeRank), true
	for i, e := range v {
		low, high := e.Poly.degreeRange()
		for j, shift := range m.Degrees[e.Row] {
			if i == 0 {
				degree[j] = high[j] + shift
			}
			homogeneous = homogeneous && low[j] == high[j] && high[j]+shift == degree[j]
			degree[j] = max(degree[j], high[j]+shift)
		}
	}
	return degree, homogeneous
}

// Source returns the free module with a basis vector for each column, of that column's degree.
func (m Free) Source(columns []Vector) Free {
	degrees := make([][]int, len(columns))
	for i, v := range columns {
		degrees[i], _ = m.DegreeOf(v)
	}
	return Free{m.Ring, degrees}
}

// AreHomogeneous reports whether the ring is graded and each column is homogeneous.
func (m Free) AreHomogeneous(columns []Vector) bool {
	return m.Ring.IsGraded() && !slices.ContainsFunc(columns, func(v Vector) bool {
		_, homogeneous := m.DegreeOf(v)
		return !homogeneous
	})
}
