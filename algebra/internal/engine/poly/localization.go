package poly

import (
	"context"

	"socle/algebra/internal/engine/field"
)

// A Localization is a polynomial ring localized at a prime, as the coefficients of a ring without variables.
// Its elements are fractions, but it is no field. Package local makes them.
type Localization interface {
	FractionField
	// Fractions returns the field of fractions, which has the same representation of elements.
	Fractions() field.Ring
	// Residue returns the normal form modulo the prime of an element of the domain.
	Residue(f *Poly) *Poly
	// Quo returns a/b, and reports whether that lies in the ring. b must not be zero.
	Quo(a, b field.Elem) (field.Elem, bool)
	// Dimension returns that of the quotient by an ideal of the domain; −1 for the zero ring.
	Dimension(ctx context.Context, gens []*Poly) (int, error)
	// Length returns that of the cokernel of a matrix over the domain, and reports whether it is finite.
	Length(ctx context.Context, rows int, columns []Vector) (field.Elem, bool, error)
}

// Localized returns the ring of a localization. Its elements and free modules have degrees like those of the domain, but nothing
// over it counts as homogeneous, since a unit may have any degree.
func Localized(k Localization) *Ring {
	r := Ground(k)
	r.degreeRank = k.Domain().degreeRank
	r.heft = make([]int, r.degreeRank)
	return r
}

// localDegreeRange is degreeRange for a fraction, whose degree is that of the numerator less that of the denominator.
func localDegreeRange(k Localization, c field.Elem) (low, high []int) {
	numerator, denominator := k.Parts(c)
	low, high = numerator.degreeRange()
	for i, d := range denominator.Degree() {
		low[i], high[i] = low[i]-d, high[i]-d
	}
	return low, high
}

// Localization returns the coefficients of r if r is a local ring, and otherwise nil.
func (r *Ring) Localization() Localization {
	if r.k.IsField() {
		return nil
	}
	k, _ := r.k.(Localization)
	return k
}

// LiftUp multiplies each column over a local ring by the least common multiple of its denominators.
// It returns the products over the domain, and those multiples.
func (r *Ring) LiftUp(columns []Vector) (lifted []Vector, multiples []field.Elem) {
	k := r.Localization()
	for _, v := range columns {
		multiple := field.One()
		for _, e := range v {
			if _, denominator := k.Parts(k.Mul(multiple, e.Poly.LeadCoefficient())); !denominator.IsConstant() {
				multiple = k.Mul(multiple, k.Embed(denominator))
			}
		}
		w := make(Vector, len(v))
		for i, e := range v {
			numerator, denominator := k.Parts(k.Mul(multiple, e.Poly.LeadCoefficient()))
			inverse, _ := k.Domain().k.Inv(denominator.LeadCoefficient()) // a constant, and not zero
			w[i] = Entry{e.Row, numerator.Scale(inverse)}
		}
		lifted, multiples = append(lifted, w), append(multiples, multiple)
	}
	return lifted, multiples
}

// Localize returns columns over the domain of a local ring as columns over that ring.
func (r *Ring) Localize(columns []Vector) []Vector {
	k := r.Localization()
	local, _ := MapColumns(columns, func(f *Poly) (*Poly, error) { return r.Constant(k.Embed(f)), nil })
	return local
}
