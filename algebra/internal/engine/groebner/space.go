package groebner

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

var one = field.One()

// A space says how a vector, with its tags in the rows below, becomes one list of terms.
//
// A monomial gets its component in a last word, unless there is only one. Components
// are numbered so that the greater number wins a tie, and tags come lowest. A first word
// puts all tags below all else, and the component first where the ring's order says so.
type space struct {
	ring          *poly.Ring
	inner, layout *monomial.Layout // without and with those words
	rank, tags    int
	before        int
	// offsets[i], if not nil, multiplies the monomials of tag i. With the lead of generator i
	// that gives the tags Schreyer's order, in which syzygies have the smallest bases.
	offsets [][]uint64
}

func newSpace(r *poly.Ring, l *monomial.Layout, rank, tags int) *space {
	s := &space{ring: r, inner: l, layout: l, rank: rank, tags: tags}
	if tags > 0 || rank > 1 && r.Monoid().Position.First {
		s.before = 1
	}
	if rank+tags > 1 || tags > 0 {
		s.layout = l.Padded(s.before, 1)
	}
	return s
}

func (s *space) newDivider(k field.Ring) *poly.Divider {
	return poly.NewDivider(k, s.layout, s.ring.Skew(), s.rank+s.tags)
}

// suitsMatrices reports whether F4 can work over k: rows must share coefficients, and those must not grow.
func (s *space) suitsMatrices(k field.Ring, rows []poly.Terms) bool {
	return k.Characteristic() > 0 && len(s.ring.Skew()) == 0 &&
		!slices.ContainsFunc(rows, func(t poly.Terms) bool { return !t.Coefs.InWords() })
}

func (s *space) component(row int) int {
	switch {
	case row >= s.rank:
		return row - s.rank
	case s.ring.Monoid().Position.Down:
		return s.tags + s.rank - 1 - row
	}
	return s.tags + row
}

func (s *space) row(component int) int {
	if component < s.tags {
		return s.rank + component
	}
	return s.component(component-s.tags) - s.tags
}

// frame returns the monomial 1 in a row.
func (s *space) frame(into []uint64, row int) []uint64 {
	clear(into)
	into[len(into)-1] = uint64(s.component(row))
	switch {
	case row >= s.rank && s.offsets != nil:
		copy(into[1:], s.offsets[row-s.rank])
	case row < s.rank && s.before > 0 && s.ring.Monoid().Position.First:
		into[0] = 1 + into[len(into)-1]
	case row < s.rank && s.before > 0:
		into[0] = 1
	}
	return into
}

func (s *space) encode(v poly.Vector) poly.Terms {
	if len(v) == 0 {
		return poly.Terms{}
	}
	if s.layout == s.inner {
		return v[0].Poly.Terms(s.inner)
	}
	size := 0
	for _, e := range v {
		size += e.Poly.Len()
	}
	all, frame := poly.NewTerms(s.layout, size), s.layout.New()
	for _, e := range v {
		s.frame(frame, e.Row)
		terms := e.Poly.Terms(s.inner)
		for i := range terms.Len() {
			all.Append(terms.Coefs.At(i), frame)
			m := s.innerPart(s.layout.At(all.Mons, all.Len()-1))
			monomial.Mul(m, m, s.inner.At(terms.Mons, i))
		}
	}
	return all.Sorted(s.ring.Coefficients(), s.layout)
}

func (s *space) innerPart(m []uint64) []uint64 { return m[s.before : s.before+s.inner.Words] }

func (s *space) decode(t poly.Terms) poly.Vector {
	r := s.ring
	if s.layout == s.inner {
		return poly.VectorOf(r.FromTerms(s.inner, t))
	}
	var builder poly.VectorBuilder
	m := s.inner.New()
	for i := range t.Len() {
		term := s.layout.At(t.Mons, i)
		row := s.row(int(term[len(term)-1]))
		if copy(m, s.innerPart(term)); row >= s.rank && s.offsets != nil && s.offsets[row-s.rank] != nil {
			monomial.Quo(m, m, s.offsets[row-s.rank])
		}
		builder.Add(row, t.Coefs.At(i), m)
	}
	return builder.Vector(r, s.inner)
}

func (s *space) decodeAll(ctx context.Context, rows []poly.Terms) ([]poly.Vector, error) {
	r := s.ring
	vectors := make([]poly.Vector, len(rows))
	for i, t := range rows {
		vectors[i] = s.decode(t)
	}
	if r.Relations() == nil || r.Coefficients().IsField() {
		return vectors, nil
	}
	// Over ZZ a change of sign can unbalance a coefficient.
	return poly.MapColumns(vectors, func(f *poly.Poly) (*poly.Poly, error) { return r.Adopt(ctx, f.Representative()) })
}

// ringRelations returns each relation of the ring in each component.
func (s *space) ringRelations() []poly.Terms {
	var copies []poly.Terms
	for row := range s.rank + s.tags {
		for _, g := range s.ring.Relations() {
			copies = append(copies, s.encode(poly.Vector{{Row: row, Poly: g}}))
		}
	}
	return copies
}

// compareLeads orders by lead monomial, and over ZZ then by lead coefficient.
func (s *space) compareLeads(a, b poly.Terms) int {
	order := s.layout.Compare(a.Mons, b.Mons)
	if s.ring.Coefficients().IsField() {
		return order
	}
	return cmp.Or(order, field.Compare(a.Coefs.At(0), b.Coefs.At(0)))
}
