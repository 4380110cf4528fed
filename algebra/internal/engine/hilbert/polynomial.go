package hilbert

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A Polynomial is an integer combination of the Hilbert polynomials P_k(i) = binomial(i + k, k)
// of the projective spaces. Entry k belongs to P_k, and the last entry is not zero.
type Polynomial []field.Elem

// Polynomial returns the Hilbert polynomial of the series a/(1 − T)^n, for a in one variable. P_k has the series 1/(1 − T)^(k+1).
func (a Numerator) Polynomial(ctx context.Context, n int) (Polynomial, error) {
	taylor, err := a.NearOne(ctx, n-1)
	if err != nil || len(taylor) == 0 {
		return nil, err
	}
	p := make(Polynomial, n-taylor[0].Degree[0])
	for _, t := range taylor {
		p[n-1-t.Degree[0]] = t.Coefficient
	}
	return p, nil
}

// AddMultiple returns p + c·q.
func (p Polynomial) AddMultiple(c field.Elem, q Polynomial) Polynomial {
	var z field.Integers
	sum := slices.Concat(p, make(Polynomial, max(len(q)-len(p), 0)))
	for k, e := range q {
		sum[k] = z.Add(sum[k], z.Mul(c, e))
	}
	for len(sum) > 0 && sum[len(sum)-1].IsZero() {
		sum = sum[:len(sum)-1]
	}
	return sum
}

// At returns the value of p at an integer.
func (p Polynomial) At(i field.Elem) (value field.Elem) {
	var z field.Integers
	binomial := field.One()
	for k, c := range p {
		next := field.Int(int64(k + 1))
		value, binomial = z.Add(value, z.Mul(c, binomial)), z.Quo(z.Mul(binomial, z.Add(i, next)), next)
	}
	return value
}

// Difference returns p(i) − p(i − 1) taken n times: the polynomial of a general section by n hyperplanes.
func (p Polynomial) Difference(n int) Polynomial { return p[min(n, len(p)):] }

// Euler returns the Euler characteristic p(0).
func (p Polynomial) Euler() field.Elem { return p.At(field.Elem{}) }

// Genus returns the arithmetic genus (−1)^d·(p(0) − 1), where d is the degree of p.
func (p Polynomial) Genus() field.Elem {
	var z field.Integers
	if isOdd(len(p)) {
		return z.Sub(p.Euler(), field.One())
	}
	return z.Sub(field.One(), p.Euler())
}

// Powers returns the rational coefficients of 1, i, i², … in p, by Horner's rule with P_k = P_(k−1)·(1 + i/k).
func (p Polynomial) Powers(ctx context.Context) ([]field.Elem, error) {
	var q field.Rationals
	powers := make([]field.Elem, len(p))
	for k := len(p) - 1; k >= 0; k-- {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		inverse := field.Fraction(field.One(), field.Int(int64(k+1)))
		for j := len(p) - 1 - k; j > 0; j-- {
			powers[j] = q.Add(powers[j], q.Mul(powers[j-1], inverse))
		}
		powers[0] = q.Add(powers[0], p[k])
	}
	return powers, nil
}

// Series returns the sum of p(i)·T^i over all i ≥ 0.
func (p Polynomial) Series(ctx context.Context) (Series, error) {
	var numerator Numerator
	for _, c := range p {
		if err := work.Err(ctx); err != nil {
			return Series{}, err
		}
		numerator = numerator.AddMultiple(Term{[]int{1}, field.Int(-1)}, numerator).AddMultiple(Term{[]int{0}, c}, Numerator{{[]int{0}, field.One()}})
	}
	return Series{numerator, slices.Repeat([][]int{{1}}, len(p))}, nil
}
