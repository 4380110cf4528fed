package poly

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
)

// A FractionField is a coefficient field whose elements are fractions of the elements of a ring.
type FractionField interface {
	field.Ring
	// Domain returns that ring.
	Domain() *Ring
	// Parts returns a numerator and a denominator.
	Parts(a field.Elem) (numerator, denominator *Poly)
	// Embed returns f/1.
	Embed(f *Poly) field.Elem
}

// A Clearing relates a ring K(t)[x] over a fraction field to K[x, t], where no gcds are needed.
type Clearing struct {
	Ring, Cleared *Ring
	k             FractionField
}

// NewClearing returns nil unless the coefficients of r are a fraction field. The cleared ring has the order of r,
// and then that of the parameters; it has no relations.
func (r *Ring) NewClearing() (*Clearing, error) {
	k, ok := r.k.(FractionField)
	if !ok {
		return nil, nil
	}
	m := r.Flat()
	m.Names, m.Order, m.Degrees, m.Heft = slices.Concat(m.Names, k.Domain().names), slices.Concat(m.Order, k.Domain().order.Blocks()), nil, nil
	cleared, err := k.Domain().Root().Polynomials(m)
	return &Clearing{r, cleared, k}, err
}

// Clear returns a multiple of a vector, by a nonzero element of the field, that has no denominators.
func (c *Clearing) Clear(ctx context.Context, v Vector) (Vector, error) {
	for n := range v {
		for i := range v[n].Poly.Len() {
			if _, denominator := c.k.Parts(v[n].Poly.Coefficient(i)); !denominator.IsOne() {
				v = v.Scale(c.k.Embed(denominator))
			}
		}
	}
	exponents := make([]int, c.Cleared.NumVars())
	return v.Map(func(f *Poly) (*Poly, error) {
		b := c.Cleared.NewBuilder()
		for i := range f.Len() {
			f.Exponents(exponents, i)
			numerator, _ := c.k.Parts(f.Coefficient(i))
			for j := range numerator.Len() {
				numerator.Exponents(exponents[c.Ring.NumVars():], j)
				b.Add(numerator.Coefficient(j), exponents)
			}
		}
		return b.Poly(ctx)
	})
}

// Restore returns an element of the cleared ring as one of the ring without its relations.
func (c *Clearing) Restore(ctx context.Context, f *Poly) (*Poly, error) {
	n := c.Ring.NumVars()
	b, coefficient := c.Ring.free.NewBuilder(), c.k.Domain().NewBuilder()
	for i := range f.Len() {
		exponents := f.Exponents(nil, i)
		coefficient.Add(f.Coefficient(i), exponents[n:])
		if i+1 == f.Len() || !slices.Equal(exponents[:n], f.Exponents(nil, i+1)[:n]) {
			numerator, err := coefficient.Poly(ctx)
			if err != nil {
				return nil, err
			}
			b.Add(c.k.Embed(numerator), exponents[:n])
		}
	}
	return b.Poly(ctx)
}
