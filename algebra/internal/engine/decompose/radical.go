package decompose

import (
	"context"
	"math"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/univariate"
)

// radical intersects the minimal primes, which is right in every characteristic, unless there is a way without factoring.
func radical(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	r := id.Ring()
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	dimension, err := id.Dimension(ctx)
	if err != nil {
		return nil, err
	}
	leads, k := staircase.Ideal(basis.Leads()[0]), r.Coefficients()
	switch {
	case leads.IsSquareFree():
		return id, nil
	case isMonomial(basis):
		if leads, err = leads.Radical(ctx); err != nil {
			return nil, err
		}
		return ideal.OfExponents(ctx, r, leads)
	case len(leads) == 1:
		part, err := factor.SquareFreePart(ctx, basis.Polys()[0])
		return ideal.New(r, part), err
	case dimension == 0 && id.IsHomogeneous():
		return ideal.New(r, r.Vars()...), nil
	case dimension == 0 && (k.Characteristic() == 0 || !math.IsInf(field.Bits(k), 1)):
		return finiteRadical(ctx, id)
	}
	primes, err := allMinimalPrimes(ctx, id)
	if err != nil {
		return nil, err
	}
	return Intersection(ctx, r, primes)
}

// finiteRadical is Seidenberg's lemma: over a perfect field, an ideal with a squarefree polynomial in each variable is radical.
func finiteRadical(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	s, n := newSplitter(id.Ring(), 0), id.Ring().NumVars()
	for x := n - 1; x >= 0; x-- {
		f, err := s.dominant(ctx, id, nil)
		if err != nil {
			return nil, err
		}
		minimal, err := s.minimalPolynomial(ctx, f, s.ring.Var(x))
		if err != nil {
			return nil, err
		}
		part, err := factor.SquareFreePart(ctx, minimal)
		if err != nil {
			return nil, err
		}
		if part.DegreeIn(n) < minimal.DegreeIn(n) {
			if id, err = s.withValue(ctx, id, part, s.ring.Var(x)); err != nil {
				return nil, err
			}
		}
		if minimal.DegreeIn(n) == f.degree {
			break // x generates the quotient
		}
	}
	return id, nil
}

func (s *splitter) withValue(ctx context.Context, id *ideal.Ideal, g, element *poly.Poly) (*ideal.Ideal, error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	value, err := s.evaluate(ctx, basis, g, element)
	return with(basis, value), err
}

// MinimalPolynomial returns the monic one of an element modulo an ideal of dimension 0, in a polynomial ring in GRevLex.
func MinimalPolynomial(ctx context.Context, id *ideal.Ideal, element *poly.Poly) (univariate.Poly, error) {
	n := id.Ring().NumVars()
	minimal, err := newSplitter(id.Ring(), 0).minimalPolynomial(ctx, fibre{ideal: id, unknowns: poly.Range(n)}, element)
	if err == nil {
		minimal, err = minimal.Monic()
	}
	if err != nil {
		return nil, err
	}
	coefs := make(univariate.Poly, minimal.DegreeIn(n)+1)
	for i := range minimal.Len() {
		coefs[minimal.Exponent(i, n)] = minimal.Coefficient(i)
	}
	return coefs, nil
}
