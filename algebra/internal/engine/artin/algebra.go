// Package artin has local Artin algebras k[[x]]/I, by their inverse systems.
//
// Dual polynomials are written in the polynomial ring itself, which acts on them by
// contraction: x^a ∘ x^b = x^(b−a), or 0. An algebra is the echelon basis of its inverse
// system. The lead monomials of that basis are a basis of the algebra, and the coefficients
// of any monomial in it are that monomial's coordinates, so products are only looked up.
// All polynomials here lie in a ring from WorkingRing.
package artin

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// WorkingRing returns the polynomial ring on the variables of r, in GRevLex with all degrees 1.
func WorkingRing(r *poly.Ring) (*poly.Ring, error) {
	switch {
	case !r.Coefficients().IsField() || r.NumOwnVars() < r.NumVars():
		return nil, errors.New("expected a polynomial ring whose coefficients are a field")
	case len(r.Skew()) > 0 || r.Order().IsLaurent():
		return nil, errors.New("expected a commutative polynomial ring without inverses")
	}
	return r.Root().Polynomials(poly.Monoid{Names: r.Names()})
}

// An Algebra is a quotient of the power series ring that has finite length; perhaps 0. It never changes.
type Algebra struct {
	Ring *poly.Ring
	// Dual is the echelon basis of the inverse system, in ascending order.
	Dual []*poly.Poly

	layout      *monomial.Layout
	monomials   monomial.Table // those that are not zero in the algebra, the basis first
	coordinates []linalg.Row   // of each of those
	ideal       []*poly.Poly   // see Ideal
}

// ofSpan returns the algebra whose inverse system is the linear span of the polynomials.
func ofSpan(ctx context.Context, r *poly.Ring, span []*poly.Poly) (*Algebra, error) {
	dual, err := macaulay.Echelon(ctx, r, span)
	if err != nil {
		return nil, err
	}
	a := &Algebra{Ring: r, Dual: dual, layout: r.LayoutFor(poly.Columns(dual))}
	a.monomials.Reset(a.layout)
	for _, f := range dual {
		a.monomials.Insert(a.layout.At(f.Terms(a.layout).Mons, 0))
	}
	for j, f := range dual {
		terms := f.Terms(a.layout)
		for i := range terms.Len() {
			number := a.monomials.Insert(a.layout.At(terms.Mons, i))
			a.coordinates = append(a.coordinates, make([]linalg.Row, a.monomials.Len()-len(a.coordinates))...)
			a.coordinates[number].Append(j, terms.Coefs.At(i))
		}
	}
	return a, nil
}

// Length returns the dimension over the field.
func (a *Algebra) Length() int { return len(a.Dual) }

// Basis returns basis element j, the lead monomial of Dual[j].
func (a *Algebra) Basis(j int) *poly.Poly { return a.Dual[j].Monomial(0) }

// Element returns the polynomial with the given coordinates.
func (a *Algebra) Element(coordinates linalg.Row) *poly.Poly {
	var terms poly.Terms
	for i, col := range slices.Backward(coordinates.Cols) {
		terms.Append(coordinates.Coefs.At(i), a.monomials.At(col))
	}
	return a.Ring.FromTerms(a.layout, terms)
}

// Coordinates returns those of a monomial.
func (a *Algebra) Coordinates(exponents []int) linalg.Row {
	m := a.layout.New()
	if !a.layout.Pack(m, exponents) {
		return linalg.Row{}
	}
	return a.coordinatesOf(a.monomials.Find(m))
}

func (a *Algebra) coordinatesOf(number uint32) linalg.Row {
	if number == monomial.Absent {
		return linalg.Row{}
	}
	return a.coordinates[number]
}

// Multiplication returns the coordinates of a variable times each basis element.
// Read as the rows of a matrix, its column j holds the contraction of Dual[j] by that variable.
func (a *Algebra) Multiplication(variable int) []linalg.Row {
	rows := make([]linalg.Row, a.Length())
	var exponents []int
	for j, f := range a.Dual {
		exponents = f.Exponents(exponents, 0)
		exponents[variable]++
		rows[j] = a.Coordinates(exponents)
	}
	return rows
}

// Hankel returns the symmetric matrix whose row i holds the contraction of Dual[j] by basis element i.
func (a *Algebra) Hankel(ctx context.Context, j int) ([]linalg.Row, error) {
	values := make([]field.Elem, a.monomials.Len())
	terms := a.Dual[j].Terms(a.layout)
	for i := range terms.Len() {
		values[a.monomials.Find(a.layout.At(terms.Mons, i))] = terms.Coefs.At(i)
	}
	var basis []uint64
	for i := range a.Dual {
		basis = append(basis, a.monomials.At(uint32(i))...)
	}
	rows, numbers := make([]linalg.Row, a.Length()), make([]uint32, a.Length())
	for i := range rows {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		a.monomials.FindProducts(numbers, a.monomials.At(uint32(i)), basis)
		for col, number := range numbers {
			if number != monomial.Absent && !values[number].IsZero() {
				rows[i].Append(col, values[number])
			}
		}
	}
	return rows, nil
}

// HilbertFunction returns the dimension of m^i/m^(i+1) for each i up to the socle degree.
func (a *Algebra) HilbertFunction() (counts []int) {
	for _, f := range a.Dual {
		degree := f.Degree()[0]
		counts = append(counts, make([]int, degree+1-len(counts))...)
		counts[degree]++
	}
	return counts
}

// EmbeddingVariables returns variables that are a basis of m/m², in ascending order as monomials.
func (a *Algebra) EmbeddingVariables() (variables []*poly.Poly) {
	for j, f := range a.Dual {
		if f.Degree()[0] == 1 {
			variables = append(variables, a.Basis(j))
		}
	}
	return variables
}

// Socle returns a basis of the socle, and the places in Dual of the minimal generators of the inverse system
// that pair with it: those whose leads lead no contraction by a variable.
func (a *Algebra) Socle(ctx context.Context) (socle []*poly.Poly, generators []int, err error) {
	n := a.Length()
	var contractions []linalg.Row
	for x := range a.Ring.NumVars() {
		// With the columns reversed, the pivots of an echelon form are leads.
		rows := a.Multiplication(x)
		slices.Reverse(rows)
		contractions = append(contractions, linalg.Transpose(rows, n)...)
	}
	kernel, err := linalg.Kernel(ctx, a.Ring.Coefficients(), contractions, n)
	for _, row := range slices.Backward(kernel) {
		var element linalg.Row
		for i, col := range slices.Backward(row.Cols) {
			element.Append(n-1-int(col), row.Coefs.At(i))
		}
		socle, generators = append(socle, a.Element(element)), append(generators, int(element.Cols[0]))
	}
	return socle, generators, err
}

// Beyond returns the elements of Dual whose leads are not those of a quotient algebra.
func (a *Algebra) Beyond(quotient *Algebra) (extra []*poly.Poly) {
	known := quotient.Dual
	for _, f := range a.Dual {
		if len(known) > 0 && known[0].Monomial(0).Equal(f.Monomial(0)) {
			known = known[1:]
		} else {
			extra = append(extra, f)
		}
	}
	return extra
}

// Relation returns a monomial less its normal form, which is zero in the algebra.
func (a *Algebra) Relation(m *poly.Poly) *poly.Poly {
	return m.Sub(a.Element(a.Coordinates(m.Exponents(nil, 0))))
}
