// Package zerodim has the properties of zero-dimensional schemes, after Kreuzer, Long and Robbiano.
//
// One Gröbner basis gives the standard monomials and the matrices of the variables; the rest is
// linear algebra. Degrees are total degrees, and all polynomials lie in a ring from artin.WorkingRing.
// A Scheme remembers finished results, and serves one goroutine.
package zerodim

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// LargestDegree is the greatest length of a scheme.
const LargestDegree = 1 << 20

// A Scheme is a quotient of finite dimension, which is not 0.
type Scheme struct {
	Ideal *ideal.Ideal
	// Monomials are the standard ones, in ascending order.
	Monomials []*poly.Poly

	ring       *poly.Ring
	basis      *groebner.Basis
	layout     *monomial.Layout
	places     monomial.Table
	variables  [][]linalg.Row // see byVariable
	radical    *Scheme
	components []Component
}

// New returns the scheme of an ideal.
func New(ctx context.Context, id *ideal.Ideal) (*Scheme, error) {
	switch dimension, err := id.Dimension(ctx); {
	case err != nil:
		return nil, err
	case dimension < 0:
		return nil, errors.New("expected an ideal of dimension 0; got the unit ideal")
	case dimension > 0:
		return nil, fmt.Errorf("expected an ideal of dimension 0; got one of dimension %d", dimension)
	}
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	r := id.Ring()
	standard, small, err := hilbert.Staircase(ctx, r.NumVars(), basis.Leads()[0], LargestDegree)
	if err != nil {
		return nil, err
	} else if !small {
		return nil, fmt.Errorf("the degree of the ideal passes the limit of %d", LargestDegree)
	}
	s := &Scheme{Ideal: id, ring: r, basis: basis, layout: r.LayoutFor(basis.Elements()), variables: make([][]linalg.Row, r.NumVars())}
	for _, exponents := range standard {
		m, err := r.Term(ctx, field.One(), exponents)
		if err != nil {
			return nil, err
		}
		s.Monomials = append(s.Monomials, m)
	}
	slices.SortFunc(s.Monomials, (*poly.Poly).CompareMonomials)
	s.places.Reset(s.layout)
	for _, m := range s.Monomials {
		s.places.Insert(m.Terms(s.layout).Mons)
	}
	return s, nil
}

// Degree returns the dimension over the field.
func (s *Scheme) Degree() int { return len(s.Monomials) }

// Castelnuovo returns the number of standard monomials of each degree, up to the regularity index.
func (s *Scheme) Castelnuovo() (counts []int) {
	for _, m := range s.Monomials {
		if m.Degree()[0] == len(counts) {
			counts = append(counts, 0)
		}
		counts[len(counts)-1]++
	}
	return counts
}

// Hilbert returns the sums of those numbers.
func (s *Scheme) Hilbert() []int {
	sums := s.Castelnuovo()
	for i := 1; i < len(sums); i++ {
		sums[i] += sums[i-1]
	}
	return sums
}

// coordinates returns those of the normal forms.
func (s *Scheme) coordinates(ctx context.Context, fs []*poly.Poly) ([]linalg.Row, error) {
	forms, err := s.basis.Reduce(ctx, poly.Columns(fs))
	rows, m := make([]linalg.Row, len(forms)), s.layout.New()
	var exponents []int
	for i, f := range s.ring.Row(forms, 0) {
		for j := f.Len() - 1; j >= 0; j-- {
			exponents = f.Exponents(exponents, j)
			s.layout.Pack(m, exponents)
			rows[i].Append(int(s.places.Find(m)), f.Coefficient(j))
		}
	}
	return rows, err
}

func (s *Scheme) element(row linalg.Row) *poly.Poly {
	var terms poly.Terms
	for i, col := range slices.Backward(row.Cols) {
		terms.Append(row.Coefs.At(i), s.places.At(col))
	}
	return s.ring.FromTerms(s.layout, terms)
}

// byVariable returns the coordinates of a variable times each standard monomial.
func (s *Scheme) byVariable(ctx context.Context, x int) ([]linalg.Row, error) {
	if s.variables[x] != nil {
		return s.variables[x], nil
	}
	products := make([]*poly.Poly, s.Degree())
	for i, m := range s.Monomials {
		var err error
		if products[i], err = m.Shift(ctx, x, 1); err != nil {
			return nil, err
		}
	}
	rows, err := s.coordinates(ctx, products)
	if err == nil {
		s.variables[x] = rows
	}
	return rows, err
}

// Multiplication returns the coordinates of f times each standard monomial. Each row is a variable times an earlier one.
func (s *Scheme) Multiplication(ctx context.Context, f *poly.Poly) ([]linalg.Row, error) {
	if x := f.Index(); x >= 0 {
		return s.byVariable(ctx, x)
	}
	rows, err := s.coordinates(ctx, []*poly.Poly{f})
	if err != nil {
		return nil, err
	}
	operators, parent := make([]*linalg.Operator, s.ring.NumVars()), s.layout.New()
	for _, m := range s.Monomials[1:] {
		x := slices.Max(m.Support())
		if operators[x] == nil {
			matrix, err := s.byVariable(ctx, x)
			if err != nil {
				return nil, err
			}
			if operators[x], err = linalg.NewOperator(ctx, s.ring.Coefficients(), matrix, s.Degree()); err != nil {
				return nil, err
			}
		}
		exponents := m.Exponents(nil, 0)
		exponents[x]--
		s.layout.Pack(parent, exponents)
		row, err := operators[x].Apply(ctx, rows[s.places.Find(parent)])
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// annihilator returns the reduced echelon basis of the elements that the given ones kill, by ascending lead.
func (s *Scheme) annihilator(ctx context.Context, fs []*poly.Poly) ([]linalg.Row, error) {
	var equations []linalg.Row
	for _, f := range fs {
		rows, err := s.Multiplication(ctx, f)
		if err != nil {
			return nil, err
		}
		equations = append(equations, linalg.Transpose(rows, s.Degree())...)
	}
	// Each vector of a kernel ends in a 1 where the others have 0, which is that basis.
	return linalg.Kernel(ctx, s.ring.Coefficients(), equations, s.Degree())
}
