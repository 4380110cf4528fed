package ideal

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
)

// isPolynomial reports whether r is a commutative polynomial ring, in which monomial ideals are combinatorial.
func isPolynomial(r *poly.Ring) bool {
	return r.Relations() == nil && len(r.Skew()) == 0 && !r.Order().IsLaurent()
}

// OfExponents returns the monomial ideal with the given generators, minimised and marked as monomial.
func OfExponents(ctx context.Context, r *poly.Ring, exponents staircase.Ideal) (*Ideal, error) {
	if !isPolynomial(r) {
		return nil, fmt.Errorf("%w: monomial ideals in a quotient ring, or with skew variables or inverses", errors.ErrUnsupported)
	}
	exponents, err := exponents.Minimal(ctx)
	if err != nil {
		return nil, err
	}
	gens := make([]*poly.Poly, len(exponents))
	for i, e := range exponents {
		if gens[i], err = r.Term(ctx, field.One(), e); err != nil {
			return nil, err
		}
	}
	id := New(r, gens...)
	id.monomial = true
	return id, nil
}

func leadExponents(fs []*poly.Poly) (exponents staircase.Ideal) {
	for _, f := range fs {
		if !f.IsZero() {
			exponents = append(exponents, f.Exponents(nil, 0))
		}
	}
	return exponents
}

// OfLeads is OfExponents for the lead monomials of the given elements.
func OfLeads(ctx context.Context, r *poly.Ring, fs []*poly.Poly) (*Ideal, error) {
	if r.Localization() != nil {
		return nil, fmt.Errorf("%w: monomial ideals of a local ring", errors.ErrUnsupported)
	}
	return OfExponents(ctx, r, leadExponents(fs))
}

// IsMarkedMonomial reports whether OfExponents made the ideal. Operations on such ideals give such ideals.
func (id *Ideal) IsMarkedMonomial() bool { return id.monomial }

// Exponents returns those of the generators, and reports whether these are monomials, up to units, of a polynomial ring.
func (id *Ideal) Exponents() (staircase.Ideal, bool) {
	r := id.Ring()
	if !isPolynomial(r) || slices.ContainsFunc(id.gens, func(f *poly.Poly) bool {
		return f.Len() > 1 || f.Len() == 1 && !r.Coefficients().IsField() && (r.Localization() != nil || !field.Abs(f.LeadCoefficient()).IsOne())
	}) {
		return nil, false
	}
	return leadExponents(id.gens), true
}

// Initial returns the monomial ideal of the lead monomials of all elements.
func (id *Ideal) Initial(ctx context.Context) (*Ideal, error) {
	if exponents, ok := id.Exponents(); ok {
		return OfExponents(ctx, id.Ring(), exponents)
	}
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	return OfLeads(ctx, id.Ring(), basis.Polys())
}

// combinatorial applies an operation on monomial ideals, and returns nil unless both ideals are given by monomials.
func (id *Ideal) combinatorial(ctx context.Context, other *Ideal, op func(a, b staircase.Ideal) (staircase.Ideal, error)) (*Ideal, error) {
	a, ok := id.Exponents()
	if !ok {
		return nil, nil
	}
	b, ok := other.Exponents()
	if !ok {
		return nil, nil
	}
	exponents, err := op(a, b)
	if err != nil {
		return nil, err
	}
	result, err := OfExponents(ctx, id.Ring(), exponents)
	if err != nil || id.monomial && other.monomial {
		return result, err
	}
	return New(id.Ring(), slices.SortedFunc(slices.Values(result.gens), (*poly.Poly).CompareMonomials)...), nil
}

// MonomialSubideal returns the largest monomial ideal inside: what remains of the ideal under the whole torus
// (Saito, Sturmfels and Takayama, Gröbner Deformations of Hypergeometric Differential Equations, Algorithm 4.4.2).
func (id *Ideal) MonomialSubideal(ctx context.Context) (*Ideal, error) {
	r, n := id.Ring(), id.Ring().NumVars()
	if !isPolynomial(r) || !r.Coefficients().IsField() {
		return nil, fmt.Errorf("%w: the monomial subideal except in a polynomial ring over a field", errors.ErrUnsupported)
	}
	s, err := r.Root().Polynomials(poly.Monoid{Names: slices.Concat(r.Names(), r.Names())})
	if err != nil {
		return nil, err
	}
	gens := make([]*poly.Poly, len(id.gens))
	for i, f := range id.gens {
		gens[i], err = s.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
			for v, e := range from {
				to[v], to[n+v] = f.DegreeIn(v)-e, e
			}
			return c
		})
		if err != nil {
			return nil, err
		}
	}
	torus, err := s.Product(ctx, s.Vars()[:n])
	if err != nil {
		return nil, err
	}
	orbit, err := New(s, gens...).Saturate(ctx, New(s, torus))
	if err != nil {
		return nil, err
	}
	if orbit, err = orbit.Eliminate(ctx, poly.Range(n)); err != nil {
		return nil, err
	}
	var exponents staircase.Ideal
	for _, f := range orbit.gens {
		for i := range f.Len() {
			exponents = append(exponents, f.Exponents(nil, i)[n:])
		}
	}
	return OfExponents(ctx, r, exponents)
}
