package poly

import (
	"context"
	"errors"
	"fmt"

	"socle/algebra/internal/engine/field"
)

// TopCoefficient returns the coefficient of the highest power of a variable in the nonzero f.
func (f *Poly) TopCoefficient(variable int) *Poly {
	top := f.DegreeIn(variable)
	return f.Filter(func(exponents []int) bool { return exponents[variable] == top }).Collect([]int{variable})[0].Coefficient
}

// PseudoRemainder returns the remainder of c^steps·f on division by g as polynomials in a variable,
// where c is the top coefficient of g and steps is the number of terms that had to be cancelled.
func (f *Poly) PseudoRemainder(ctx context.Context, g *Poly, variable int) (rest *Poly, steps int, err error) {
	if g.IsZero() {
		return nil, 0, field.ErrDivisionByZero
	}
	degree, top := g.DegreeIn(variable), g.TopCoefficient(variable)
	for ; !f.IsZero() && f.DegreeIn(variable) >= degree; steps++ {
		before := f.DegreeIn(variable)
		multiplier, err := f.TopCoefficient(variable).Shift(ctx, variable, before-degree)
		if err != nil {
			return nil, 0, err
		}
		if f, err = f.ring.Dot(ctx, []*Poly{top, multiplier.Neg()}, []*Poly{f, g}); err != nil {
			return nil, 0, err
		}
		if f.DegreeIn(variable) >= before && !f.IsZero() {
			return nil, 0, errors.New("the relations of the ring keep the degree from falling")
		}
	}
	return f, steps, nil
}

// Resultant returns the determinant of the Sylvester matrix of f and g in a variable, by the
// subresultant sequence (Cohen, A Course in Computational Algebraic Number Theory, 3.3.7).
// In a quotient ring it is that of the normal forms.
func (f *Poly) Resultant(ctx context.Context, g *Poly, variable int) (*Poly, error) {
	r := f.ring
	if len(r.skew) > 0 || r.order.IsLaurent() || !r.IsGlobal() {
		return nil, fmt.Errorf("%w: resultants with skew variables, inverses or a local order", errors.ErrUnsupported)
	}
	if f.IsZero() || g.IsZero() {
		return r.zero, nil
	}
	resultant, err := subresultant(ctx, f.Representative(), g.Representative(), variable)
	if err != nil {
		return nil, err
	}
	return r.Adopt(ctx, resultant)
}

func subresultant(ctx context.Context, a, b *Poly, variable int) (*Poly, error) {
	negative := false
	if m, n := a.DegreeIn(variable), b.DegreeIn(variable); m < n {
		a, b, negative = b, a, m&n&1 == 1
	}
	g, h := a.ring.one, a.ring.one
	for b.DegreeIn(variable) > 0 {
		m, n := a.DegreeIn(variable), b.DegreeIn(variable)
		negative = negative != (m&n&1 == 1)
		rest, steps, err := a.PseudoRemainder(ctx, b, variable)
		if err != nil || rest.IsZero() {
			return rest, err
		}
		top := b.TopCoefficient(variable)
		if rest, err = mulPowers(ctx, rest, 1, top, m-n+1-steps); err != nil {
			return nil, err
		}
		divisor, err := mulPowers(ctx, g, 1, h, m-n)
		if err != nil {
			return nil, err
		}
		if rest, err = rest.Quo(ctx, divisor); err != nil {
			return nil, err
		}
		a, b, g = b, rest, top
		if h, err = nextScale(ctx, g, h, m-n); err != nil {
			return nil, err
		}
	}
	resultant, err := nextScale(ctx, b, h, a.DegreeIn(variable))
	if err == nil && negative {
		resultant = resultant.Neg()
	}
	return resultant, err
}

// nextScale returns g^n / h^(n−1), which the theory of subresultants makes a polynomial.
func nextScale(ctx context.Context, g, h *Poly, n int) (*Poly, error) {
	if n == 0 {
		return h, nil
	}
	numerator, err := g.Pow(ctx, n)
	if err != nil {
		return nil, err
	}
	denominator, err := h.Pow(ctx, n-1)
	if err != nil {
		return nil, err
	}
	return numerator.Quo(ctx, denominator)
}
