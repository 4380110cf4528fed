package poly

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/work"
)

// Index returns i if f is variable i of its ring, and otherwise −1.
func (f *Poly) Index() int {
	if f.Len() != 1 || !f.LeadCoefficient().IsOne() {
		return -1
	}
	if support := f.Support(); len(support) == 1 && f.Exponent(0, support[0]) == 1 {
		return support[0]
	}
	return -1
}

// Range returns the numbers from 0 up to n, such as those of a ring's variables.
func Range(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// A Part is a monomial in some chosen variables and its coefficient, which is free of them.
type Part struct {
	Monomial, Coefficient *Poly
}

// Collect writes f as the sum of Coefficient·Monomial over its monomials in the given variables, the greatest first.
func (f *Poly) Collect(variables []int) []Part {
	r, l := f.ring, f.layout
	var monomials monomial.Table
	monomials.Reset(l)
	var coefficients []Terms
	chosen, rest, inside, outside := make([]int, r.NumVars()), []int(nil), l.New(), l.New()
	for i := range f.Len() {
		rest = f.Exponents(rest, i)
		for _, v := range variables {
			chosen[v] = f.Exponent(i, v)
			rest[v] = 0
		}
		l.Pack(inside, chosen)
		l.Pack(outside, rest)
		c := f.Coefficient(i)
		if len(r.skew) > 0 && l.SkewSign(outside, inside, r.skew) < 0 {
			c = r.k.Neg(c)
		}
		number := int(monomials.Insert(inside))
		if number == len(coefficients) {
			coefficients = append(coefficients, Terms{})
		}
		coefficients[number].Append(c, outside)
	}
	parts, one := make([]Part, len(coefficients)), field.VecOf(field.One())
	for i, terms := range coefficients {
		parts[i] = Part{&Poly{r, l, Terms{one, slices.Clone(monomials.At(uint32(i)))}}, &Poly{r, l, terms}}
	}
	slices.SortFunc(parts, func(a, b Part) int { return b.Monomial.CompareMonomials(a.Monomial) })
	return parts
}

// OwnTerms returns where each term over Base() begins among the terms of f, and then f.Len().
func (f *Poly) OwnTerms() []int {
	own := f.ring.NumOwnVars()
	if own == f.ring.NumVars() {
		return Range(f.Len() + 1)
	}
	var starts, previous, current []int
	for i := range f.Len() {
		if current = f.Exponents(current, i); i == 0 || !slices.Equal(current[:own], previous[:own]) {
			starts = append(starts, i)
		}
		previous, current = current, previous
	}
	return append(starts, f.Len())
}

// Diff applies to f the differential operator that has ∂/∂x for each variable x of the given one.
// Skew variables act from the right, one after another.
func (f *Poly) Diff(ctx context.Context, operator *Poly) (*Poly, error) {
	return f.lower(ctx, operator, true)
}

// Contract is Diff without the factors that exponents bring down, and without signs.
func (f *Poly) Contract(ctx context.Context, operator *Poly) (*Poly, error) {
	return f.lower(ctx, operator, false)
}

func (f *Poly) lower(ctx context.Context, operator *Poly, factorials bool) (*Poly, error) {
	r := f.ring
	if r.Localization() != nil {
		return nil, fmt.Errorf("%w: derivatives in a local ring; liftUp gives polynomials", errors.ErrUnsupported)
	}
	b := r.NewBuilder()
	var by, exponents []int
	for i := range operator.Len() {
		by = operator.Exponents(by, i)
	terms:
		for j := range f.Len() {
			exponents = f.Exponents(exponents, j)
			for v, e := range by {
				if e != 0 && 0 <= exponents[v] && exponents[v] < e && (factorials || !r.order.IsLaurent()) {
					continue terms
				}
			}
			c := r.k.Mul(operator.Coefficient(i), f.Coefficient(j))
			for v, e := range by {
				for n := 0; factorials && n < e && !c.IsZero(); n++ {
					if err := work.Err(ctx); err != nil {
						return nil, err
					}
					c = r.k.Mul(c, r.k.FromInteger(field.Int(int64(exponents[v]-n))))
				}
				exponents[v] -= e
			}
			if factorials && (r.crossings(exponents, by)+r.crossings(by, by))%2 == 1 {
				c = r.k.Neg(c)
			}
			b.Add(c, exponents)
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	return b.Poly(ctx)
}

// crossings counts the transpositions of skew variables that sort the product of two monomials.
func (r *Ring) crossings(left, right []int) int {
	count, passed := 0, 0
	for _, v := range r.skew {
		count += left[v] * passed
		passed += right[v]
	}
	return count
}

// Antipode returns f with the factors of each term in reverse order.
func (f *Poly) Antipode() *Poly {
	r := f.ring
	if len(r.skew) == 0 || f.IsZero() {
		return f
	}
	coefs := field.NewVec(f.Len())
	for i := range f.Len() {
		c, odd := f.Coefficient(i), 0
		for _, v := range r.skew {
			odd += f.Exponent(i, v)
		}
		if odd%4 >= 2 {
			c = r.k.Neg(c)
		}
		coefs.Append(c)
	}
	return (&Poly{r, f.layout, Terms{coefs, f.terms.Mons}}).balanced()
}

// HomogenizeTo multiplies each term of f by the power of a variable that gives it the weighted degree top.
func (f *Poly) HomogenizeTo(ctx context.Context, variable int, weights []int, top int) (*Poly, error) {
	w, possible := weights[variable], true
	if w == 0 {
		return nil, errors.New("the homogenizing variable has weight 0")
	}
	g, err := f.ring.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
		lack := top - dot(weights, from)
		possible = possible && lack%w == 0
		copy(to, from)
		to[variable] += lack / w
		return c
	})
	if !possible {
		return nil, errors.New("the weight of the homogenizing variable does not divide the differences of degree")
	}
	return g, err
}

// Valuation returns the least exponent of a variable in the terms of the nonzero f.
func (f *Poly) Valuation(variable int) int {
	least := f.Exponent(0, variable)
	for i := 1; i < f.Len(); i++ {
		least = min(least, f.Exponent(i, variable))
	}
	return least
}

// Shift returns f times the n-th power of a commuting variable; n may be negative if that power divides f.
func (f *Poly) Shift(ctx context.Context, variable, n int) (*Poly, error) {
	if n == 0 {
		return f, nil
	}
	return f.ring.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
		copy(to, from)
		to[variable] += n
		return c
	})
}
