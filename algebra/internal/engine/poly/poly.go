package poly

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// Terms are nonzero coefficients and their packed monomials, in descending order.
type Terms struct {
	Coefs field.Vec
	Mons  []uint64
}

// Len returns the number of terms.
func (t Terms) Len() int { return t.Coefs.Len() }

// Append adds a term at the end.
func (t *Terms) Append(c field.Elem, m []uint64) {
	t.Coefs.Append(c)
	t.Mons = append(t.Mons, m...)
}

// Slice returns the terms from i up to j, sharing their storage.
func (t Terms) Slice(l *monomial.Layout, i, j int) Terms {
	return Terms{t.Coefs.Slice(i, j), t.Mons[i*l.Words : j*l.Words : j*l.Words]}
}

// NewTerms returns no terms, with room for n.
func NewTerms(l *monomial.Layout, n int) Terms {
	return Terms{field.NewVec(n), make([]uint64, 0, n*l.Words)}
}

// A Poly is an element of a Ring.
type Poly struct {
	ring   *Ring
	layout *monomial.Layout
	terms  Terms
}

// FromTerms returns the element with the given terms, which must be in normal form. It keeps their storage.
func (r *Ring) FromTerms(l *monomial.Layout, t Terms) *Poly {
	if t.Len() == 0 {
		return r.zero
	}
	return &Poly{r, l, t}
}

// Ring returns the ring of f.
func (f *Poly) Ring() *Ring { return f.ring }

// Layout returns the layout of f's monomials.
func (f *Poly) Layout() *monomial.Layout { return f.layout }

// Terms returns the terms in a layout at least as wide as f's. The caller must not change them.
func (f *Poly) Terms(l *monomial.Layout) Terms {
	return Terms{f.terms.Coefs, f.layout.Repack(f.terms.Mons, l)}
}

// Coefs returns the coefficients of the terms. The caller must not change them.
func (f *Poly) Coefs() field.Vec { return f.terms.Coefs }

// Len returns the number of terms, in all variables of the tower.
func (f *Poly) Len() int { return len(f.terms.Coefs.Words) }

// IsZero reports whether f is 0.
func (f *Poly) IsZero() bool { return f.Len() == 0 }

// IsConstant reports whether no variable of the tower occurs in f.
func (f *Poly) IsConstant() bool { return f.IsZero() || f.Len() == 1 && f.layout.IsOne(f.terms.Mons) }

// IsOne reports whether f is the constant 1.
func (f *Poly) IsOne() bool { return f.IsConstant() && f.LeadCoefficient().IsOne() }

// Coefficient returns the coefficient of term i; term 0 is the greatest.
func (f *Poly) Coefficient(i int) field.Elem { return f.terms.Coefs.At(i) }

// LeadCoefficient returns the coefficient of the greatest term; zero for 0.
func (f *Poly) LeadCoefficient() field.Elem {
	if f.IsZero() {
		return field.Elem{}
	}
	return f.Coefficient(0)
}

func (f *Poly) monomial(i int) []uint64 { return f.layout.At(f.terms.Mons, i) }

// Exponents returns those of term i, in the storage of buffer if that is large enough.
func (f *Poly) Exponents(buffer []int, i int) []int { return f.layout.Unpack(buffer, f.monomial(i)) }

// Exponent returns that of one variable in term i.
func (f *Poly) Exponent(i, variable int) int { return f.layout.Exponent(f.monomial(i), variable) }

// Slice returns the sum of the terms from i up to j.
func (f *Poly) Slice(i, j int) *Poly {
	return f.ring.FromTerms(f.layout, f.terms.Slice(f.layout, i, j))
}

// Monomial returns term i with the coefficient 1.
func (f *Poly) Monomial(i int) *Poly {
	return &Poly{f.ring, f.layout, Terms{f.ring.free.one.terms.Coefs, f.monomial(i)}}
}

// Filter returns the sum of the terms whose exponents keep accepts.
func (f *Poly) Filter(keep func(exponents []int) bool) *Poly {
	var kept Terms
	var exponents []int
	for i := range f.Len() {
		if exponents = f.Exponents(exponents, i); keep(exponents) {
			kept.Append(f.Coefficient(i), f.monomial(i))
		}
	}
	return f.ring.FromTerms(f.layout, kept)
}

// CoefficientOf returns the coefficient of the monomial with the given exponents.
func (f *Poly) CoefficientOf(exponents []int) field.Elem {
	m := f.layout.New()
	if !f.layout.Pack(m, exponents) {
		return field.Elem{}
	}
	for low, high := 0, f.Len(); low < high; {
		switch middle := (low + high) / 2; f.layout.Compare(f.monomial(middle), m) {
		case 0:
			return f.Coefficient(middle)
		case 1:
			low = middle + 1
		default:
			high = middle
		}
	}
	return field.Elem{}
}

// Support returns the variables that occur in f, in ascending order.
func (f *Poly) Support() []int {
	union := f.layout.New()
	for i := range f.Len() {
		for j, word := range f.monomial(i) {
			union[j] |= word
		}
	}
	var support []int
	for i := range f.ring.NumVars() {
		if f.layout.Exponent(union, i) != 0 {
			support = append(support, i)
		}
	}
	return support
}

// Equal reports whether f and g are the same element.
func (f *Poly) Equal(g *Poly) bool {
	l := monomial.Widest(f.layout, g.layout)
	return f.terms.Coefs.Equal(g.terms.Coefs) && slices.Equal(f.Terms(l).Mons, g.Terms(l).Mons)
}

// CompareMonomials orders f and g by their lists of monomials, the leads first.
func (f *Poly) CompareMonomials(g *Poly) int {
	l := monomial.Widest(f.layout, g.layout)
	a, b := f.Terms(l).Mons, g.Terms(l).Mons
	for i := range min(f.Len(), g.Len()) {
		if order := l.Compare(l.At(a, i), l.At(b, i)); order != 0 {
			return order
		}
	}
	return cmp.Compare(f.Len(), g.Len())
}

// Hash returns a hash that equal elements share.
func (f *Poly) Hash() uint64 {
	var hash uint64
	var exponents []int
	for i := range f.Len() {
		hash = field.Mix(hash, f.Coefficient(i).Hash())
		exponents = f.Exponents(exponents, i)
		for _, e := range exponents {
			hash = hash*0x100000001b3 + uint64(e)
		}
	}
	return hash
}

// String spells f out for tests and debugging. Users see display trees instead.
func (f *Poly) String() string {
	terms := make([]string, f.Len())
	for i := range terms {
		c := f.Coefficient(i)
		switch f.ring.k.(type) {
		case field.Integers, field.Rationals:
			terms[i] = field.ToBigRat(c).RatString()
		default:
			terms[i] = fmt.Sprint(cmp.Or(c.Box, any(c.Word)))
		}
		for j, e := range f.Exponents(nil, i) {
			if e != 0 {
				terms[i] += fmt.Sprintf("*%s^%d", f.ring.names[j], e)
			}
		}
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}
