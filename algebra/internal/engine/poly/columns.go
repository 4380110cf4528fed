package poly

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// A VectorBuilder sorts terms into the rows of a vector. The terms of each row must come in descending order.
type VectorBuilder struct {
	terms  Terms
	places []uint64 // a term's row, then its place
}

// Add adds a term to a row.
func (b *VectorBuilder) Add(row int, c field.Elem, m []uint64) {
	b.places = append(b.places, uint64(row)<<32|uint64(len(b.places)))
	b.terms.Append(c, m)
}

// Vector returns the vector, and empties the builder.
func (b *VectorBuilder) Vector(r *Ring, l *monomial.Layout) (v Vector) {
	slices.Sort(b.places)
	all, start := NewTerms(l, len(b.places)), 0
	for n, place := range b.places {
		i := int(uint32(place))
		if all.Append(b.terms.Coefs.At(i), l.At(b.terms.Mons, i)); n+1 == len(b.places) || b.places[n+1]>>32 != place>>32 {
			v, start = append(v, Entry{int(place >> 32), r.FromTerms(l, all.Slice(l, start, n+1))}), n+1
		}
	}
	*b = VectorBuilder{Terms{Mons: b.terms.Mons[:0]}, b.places[:0]}
	return v
}

// Primitive writes a vector over ZZ or QQ as a positive content times one with coprime integer coefficients.
func (v Vector) Primitive() (part Vector, content field.Elem) {
	if len(v) == 0 {
		return v, field.One()
	}
	var contents field.Vec
	for _, e := range v {
		_, content = e.Poly.Primitive()
		contents.Append(field.Abs(content))
	}
	ratios, content := field.Primitive(contents)
	for i, e := range v {
		f, sign := e.Poly.Primitive()
		part = append(part, Entry{e.Row, f.Scale(field.Integers{}.Mul(ratios.At(i), field.Int(int64(field.Sign(sign)))))})
	}
	return part, content
}

// SelectRows returns the matrix of the given rows, which must ascend.
func SelectRows(columns []Vector, rows []int) []Vector {
	selected := make([]Vector, len(columns))
	for j, v := range columns {
		for _, e := range v {
			if row, found := slices.BinarySearch(rows, e.Row); found {
				selected[j] = append(selected[j], Entry{row, e.Poly})
			}
		}
	}
	return selected
}

// Homogenize returns in r a vector over a ring with one weight for each variable. It pads each term
// with the next variable of r, of weight 1, up to the greatest degree; r may lack it if none needs that.
func (r *Ring) Homogenize(ctx context.Context, v Vector, weights []int) (Vector, error) {
	top := 0
	for _, e := range v {
		_, high := e.Poly.WeightRange(weights)
		top = max(top, high)
	}
	return v.Map(func(f *Poly) (*Poly, error) {
		return r.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
			if missing := top - dot(from, weights); copy(to, from) < len(to) {
				to[len(from)] = missing
			}
			return c
		})
	})
}
