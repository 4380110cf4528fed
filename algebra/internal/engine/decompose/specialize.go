package decompose

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
)

// Below this degree a minimal polynomial with its parameters is cheap enough.
const leastSpecialized = 4

// specialBits is the size of the values of the parameters.
const specialBits = 4

// specializesToField tries to prove that a fibre over QQ is a field, with numbers for its parameters. Where the lead coefficients
// of its basis do not vanish the quotient is free, so a characteristic polynomial specializes, and would keep any factors.
// By Hilbert's irreducibility theorem most values show a field.
func (s *splitter) specializesToField(ctx context.Context, f fibre) (bool, error) {
	k, n := s.ring.Coefficients(), len(f.unknowns)
	if _, rational := k.(field.Rationals); !rational || len(f.parameters) == 0 || f.degree < leastSpecialized {
		return false, nil
	}
	r, err := s.ring.Root().Polynomials(poly.Monoid{Names: make([]string, n)})
	if err != nil {
		return false, err
	}
	images := r.Vars()
	for range f.parameters {
		images = append(images, r.Int(2+s.random.IntN(1<<specialBits)))
	}
	gens, err := substitute(ctx, f.basis, images)
	if err != nil {
		return false, err
	}
	for i, g := range gens {
		if g.CoefficientOf(f.basis[i].Exponents(nil, 0)[:n]).IsZero() {
			return false, nil
		}
	}
	element := r.Zero()
	for v, x := range r.Vars() {
		if !slices.ContainsFunc(gens, func(g *poly.Poly) bool { return g.Monomial(0).Index() == v }) {
			element = element.Add(x.Scale(field.Int(int64(1 + s.random.IntN(1<<specialBits)))))
		}
	}
	minimal, err := newSplitter(r, 0).minimalPolynomial(ctx, fibre{ideal: ideal.New(r, gens...), unknowns: poly.Range(n)}, element)
	if err != nil || minimal.DegreeIn(n) < f.degree {
		return false, err
	}
	factorization, err := factor.Of(ctx, minimal)
	return err == nil && len(factorization.Powers) == 1 && factorization.Powers[0].Exponent == 1, err
}
