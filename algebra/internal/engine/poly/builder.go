package poly

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// A Builder collects terms in any order, with repeats and zeros, and adds them up.
type Builder struct {
	ring   *Ring
	layout *monomial.Layout
	terms  Terms
	err    error
}

// NewBuilder returns a builder that holds 0.
func (r *Ring) NewBuilder() *Builder { return &Builder{ring: r, layout: r.order.Layout()} }

// Add adds c times the monomial with the given exponents, one for each variable of the tower.
func (b *Builder) Add(c field.Elem, exponents []int) {
	if c.IsZero() || b.err != nil || slices.ContainsFunc(b.ring.skew, func(i int) bool { return exponents[i] > 1 }) {
		return
	}
	for {
		n := len(b.terms.Mons)
		grown := slices.Grow(b.terms.Mons, b.layout.Words)[:n+b.layout.Words]
		if b.layout.Pack(grown[n:], exponents) {
			b.terms.Mons = grown
			b.terms.Coefs.Append(c)
			return
		}
		wider := b.layout.Wider()
		if wider == nil {
			b.err = monomial.ErrOverflow
			if slices.Min(exponents) < 0 && !b.ring.order.IsLaurent() {
				b.err = errors.New("a variable of this ring has no negative powers")
			}
			return
		}
		b.terms.Mons, b.layout = b.layout.Repack(b.terms.Mons, wider), wider
	}
}

// Poly returns the sum in normal form, and empties the builder.
func (b *Builder) Poly(ctx context.Context) (*Poly, error) {
	f, err := b.sum(), b.err
	*b = *b.ring.NewBuilder()
	if err != nil {
		return nil, err
	}
	return f.normalize(ctx)
}

func (b *Builder) sum() *Poly { return b.ring.FromTerms(b.layout, b.terms.Sorted(b.ring.k, b.layout)) }

// Sorted returns terms that were appended in any order as their sum.
func (t Terms) Sorted(k field.Ring, l *monomial.Layout) Terms {
	n, descending := t.Len(), true
	for i := 1; i < n && descending; i++ {
		descending = l.Compare(l.At(t.Mons, i-1), l.At(t.Mons, i)) > 0
	}
	if descending {
		return t
	}
	positions := make([]uint32, n)
	for i := range positions {
		positions[i] = uint32(i)
	}
	l.SortDescending(t.Mons, positions)
	sum := NewTerms(l, n)
	for i := 0; i < n; {
		c, m := t.Coefs.At(int(positions[i])), l.At(t.Mons, int(positions[i]))
		for i++; i < n && slices.Equal(m, l.At(t.Mons, int(positions[i]))); i++ {
			c = k.Add(c, t.Coefs.At(int(positions[i])))
		}
		if !c.IsZero() {
			sum.Append(c, m)
		}
	}
	return sum
}

// Term returns c times the monomial with the given exponents.
func (r *Ring) Term(ctx context.Context, c field.Elem, exponents []int) (*Poly, error) {
	b := r.NewBuilder()
	b.Add(c, exponents)
	return b.Poly(ctx)
}

// Rewrite returns the sum in r of the terms of f, each changed by rewrite. That gets a
// term's coefficient and exponents and a slice of zeros to fill with the new exponents,
// and returns the new coefficient; zero drops the term.
func (r *Ring) Rewrite(ctx context.Context, f *Poly, rewrite func(c field.Elem, from, to []int) field.Elem) (*Poly, error) {
	b := r.NewBuilder()
	from, to := make([]int, f.ring.NumVars()), make([]int, r.NumVars())
	for i := range f.Len() {
		clear(to)
		b.Add(rewrite(f.Coefficient(i), f.Exponents(from, i), to), to)
	}
	return b.Poly(ctx)
}

// Rename returns f in r, a ring over the same coefficients, with variable i replaced by
// variable places[i], or by 0 where that is negative. Skew variables must keep their order.
func (r *Ring) Rename(ctx context.Context, f *Poly, places []int) (*Poly, error) {
	return r.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
		for i, e := range from {
			if e != 0 && places[i] < 0 {
				return field.Elem{}
			} else if e != 0 {
				to[places[i]] += e
			}
		}
		return c
	})
}

// Adopt returns f in r, a ring with the same coefficients and number of variables:
// perhaps in another order, or with other relations.
func (r *Ring) Adopt(ctx context.Context, f *Poly) (*Poly, error) {
	switch {
	case f.ring == r:
		return f, nil
	case f.ring.order == r.order:
		return r.FromTerms(f.layout, f.terms).normalize(ctx)
	}
	return r.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
		copy(to, from)
		return c
	})
}

// Representative returns the normal form of f as an element of Ring().Free().
func (f *Poly) Representative() *Poly {
	if f.ring.free == f.ring {
		return f
	}
	return f.ring.free.FromTerms(f.layout, f.terms)
}

// shiftIn returns f, whose variables are the last ones of r, without reducing it.
func (r *Ring) shiftIn(f *Poly) *Poly {
	b := r.NewBuilder()
	exponents := make([]int, r.NumVars())
	for i := range f.Len() {
		f.Exponents(exponents[r.NumVars()-f.ring.NumVars():], i)
		b.Add(f.Coefficient(i), exponents)
	}
	return b.sum()
}

// Extends reports whether r is s or was made from s, by variables and quotients.
func (r *Ring) Extends(s *Ring) bool {
	for r != nil && r != s {
		r = r.Parent()
	}
	return r != nil
}

// Promote returns the image in r of an element of a ring that r extends.
func (r *Ring) Promote(ctx context.Context, f *Poly) (*Poly, error) {
	switch {
	case f.ring.NumVars() == 0 && f.ring != r:
		return r.Constant(f.LeadCoefficient()), nil
	case f.ring.NumVars() == r.NumVars():
		return r.Adopt(ctx, f)
	}
	return r.shiftIn(f).normalize(ctx)
}

// Lift returns the normal form of f as an element of r, a ring that f's ring extends,
// and reports whether it lies there.
func (r *Ring) Lift(f *Poly) (*Poly, bool) {
	if f.ring.order == r.order {
		return r.FromTerms(f.layout, f.terms), true
	}
	extra := f.ring.NumVars() - r.NumVars()
	b := r.NewBuilder()
	var exponents []int
	for i := range f.Len() {
		exponents = f.Exponents(exponents, i)
		if slices.ContainsFunc(exponents[:extra], func(e int) bool { return e != 0 }) {
			return nil, false
		}
		b.Add(f.Coefficient(i), exponents[extra:])
	}
	return b.sum(), b.err == nil
}

// Over returns the ring with the variables and the order of r, without relations, over other coefficients.
func (r *Ring) Over(k field.Ring) *Ring {
	s := *r.free
	s.Attachment, s.k, s.monoid, s.base, s.ambient, s.defining = nil, k, r.Flat(), Ground(k), nil, nil
	return s.finish()
}

// MapCoefficients returns f in r, a ring with as many variables, with each coefficient replaced by its image.
func (r *Ring) MapCoefficients(ctx context.Context, f *Poly, image func(field.Elem) field.Elem) (*Poly, error) {
	if f.ring.order != r.order {
		return r.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
			copy(to, from)
			return image(c)
		})
	}
	terms := NewTerms(f.layout, f.Len())
	for i := range f.Len() {
		if c := image(f.Coefficient(i)); !c.IsZero() {
			terms.Append(c, f.monomial(i))
		}
	}
	return r.FromTerms(f.layout, terms).normalize(ctx)
}

// AdoptAll is Adopt for a list.
func (r *Ring) AdoptAll(ctx context.Context, fs []*Poly) (adopted []*Poly, err error) {
	adopted = make([]*Poly, len(fs))
	for i, f := range fs {
		if adopted[i], err = r.Adopt(ctx, f); err != nil {
			return nil, err
		}
	}
	return adopted, nil
}
