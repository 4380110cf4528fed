package objects

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/local"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
)

// To the engine, a field of fractions or a local ring has no variables and its elements are constants.
// These functions give the user's view, in which it has the variables of its domain.

// FractionParts returns a numerator and a denominator: f and 1, unless f lies in such a ring.
func FractionParts(f *poly.Poly) [2]*poly.Poly {
	if k, ok := f.Ring().Coefficients().(poly.FractionField); ok && FieldOf(f.Ring()) != nil {
		numerator, denominator := k.Parts(f.LeadCoefficient())
		return [2]*poly.Poly{numerator, denominator}
	}
	return [2]*poly.Poly{f, f.Ring().One()}
}

// Support returns the numbers of the variables that occur in some elements of one ring, or in their denominators.
func Support(fs ...*poly.Poly) (support []int) {
	for _, f := range fs {
		for _, part := range FractionParts(f) {
			support = append(support, part.Support()...)
		}
	}
	slices.Sort(support)
	return slices.Compact(support)
}

// Origin returns the generators of the maximal ideal of a local ring, and of any other ring its own variables.
func Origin(ctx context.Context, r *poly.Ring) ([]*poly.Poly, error) {
	if k, ok := r.Localization().(*local.Ring); ok {
		return PromoteEach(ctx, k.Prime.Gens(), r)
	}
	return r.Vars()[:r.NumOwnVars()], nil
}

// RequireTerms refuses a local ring, whose elements would each pass for one constant term.
func RequireTerms(r *poly.Ring) error {
	if r.Localization() != nil {
		return lang.Unsupported("an element of a local ring is a fraction, and has no terms; liftUp gives polynomials")
	}
	return nil
}
