package poly

import (
	"context"
	"errors"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/work"
)

// Mul returns f·g.
func (f *Poly) Mul(ctx context.Context, g *Poly) (*Poly, error) {
	r := f.ring
	switch {
	case f.IsConstant():
		return g.Scale(f.LeadCoefficient()), nil
	case g.IsConstant():
		return f.Scale(g.LeadCoefficient()), nil
	case len(r.skew) > 0:
	case f.Len() == 1:
		return g.mulTerm(ctx, f)
	case g.Len() == 1:
		return f.mulTerm(ctx, g)
	}
	return r.Dot(ctx, []*Poly{f}, []*Poly{g})
}

// mulTerm multiplies by a single commuting term, which keeps the order of the terms.
func (f *Poly) mulTerm(ctx context.Context, term *Poly) (*Poly, error) {
	product, err := Widening(monomial.Widest(f.layout, term.layout), func(l *monomial.Layout) (*Poly, error) {
		m, from := term.Terms(l).Mons, f.Terms(l).Mons
		mons := make([]uint64, len(from))
		for i := range f.Len() {
			if monomial.Mul(l.At(mons, i), m, l.At(from, i)); !l.Fits(l.At(mons, i)) {
				return nil, monomial.ErrOverflow
			}
		}
		return &Poly{f.ring, l, Terms{f.terms.Coefs.Scale(f.ring.k, term.LeadCoefficient()), mons}}, nil
	})
	if err != nil {
		return nil, err
	}
	return product.normalize(ctx)
}

// Dot returns the sum of the products fs[i]·gs[i], which is much faster than forming each.
func (r *Ring) Dot(ctx context.Context, fs, gs []*Poly) (*Poly, error) {
	if r.NumVars() == 0 {
		var sum field.Elem
		for i, f := range fs {
			sum = r.k.Add(sum, r.k.Mul(f.LeadCoefficient(), gs[i].LeadCoefficient()))
		}
		return r.Constant(sum), work.Err(ctx)
	}
	sum, err := Widening(r.layoutFor(fs, gs), func(l *monomial.Layout) (*Poly, error) {
		products := make([]product, 0, len(fs))
		for i, f := range fs {
			if !f.IsZero() && !gs[i].IsZero() {
				products = append(products, product{f.Terms(l), gs[i].Terms(l)})
			}
		}
		k, denominator := r.k, field.One()
		if _, rational := k.(field.Rationals); rational {
			k, denominator = field.Integers{}, clearDenominators(products)
		}
		terms, err := r.addProducts(ctx, k, l, products)
		if err == nil && !denominator.IsOne() {
			terms.Coefs = terms.Coefs.Map(func(c field.Elem) field.Elem { return field.Fraction(c, denominator) })
		}
		return r.FromTerms(l, terms), err
	})
	if err != nil {
		return nil, err
	}
	return sum.normalize(ctx)
}

type product struct{ left, right Terms }

// clearDenominators multiplies all products by one integer, which it returns, so that their factors lie over ZZ.
func clearDenominators(products []product) field.Elem {
	var z field.Integers
	common := field.One()
	denominators := make([]field.Elem, len(products))
	for i := range products {
		p := &products[i]
		var left, right field.Elem
		p.left.Coefs, left = field.ClearDenominators(p.left.Coefs)
		p.right.Coefs, right = field.ClearDenominators(p.right.Coefs)
		denominators[i] = z.Mul(left, right)
		common = z.LCM(common, denominators[i])
	}
	for i := range products {
		products[i].left.Coefs = products[i].left.Coefs.Scale(z, z.Quo(common, denominators[i]))
	}
	return common
}

func (r *Ring) addProducts(ctx context.Context, k field.Ring, l *monomial.Layout, products []product) (Terms, error) {
	if len(r.skew) == 0 && !r.order.IsLaurent() {
		if bounds, dense := planDense(k, l, products); dense {
			return r.addDense(ctx, bounds, l, products)
		}
	}
	a := NewAccumulator(k, l, r.skew)
	defer a.Release()
	for _, p := range products {
		if p.left.Len() > p.right.Len() && len(r.skew) == 0 {
			p.left, p.right = p.right, p.left
		}
		for i := range p.left.Len() {
			if a.AddMultiple(p.left.Coefs.At(i), l.At(p.left.Mons, i), p.right); a.Overflowed() {
				return Terms{}, monomial.ErrOverflow
			}
			if err := work.Err(ctx); err != nil {
				return Terms{}, err
			}
		}
	}
	return a.Terms(), nil
}

// Product returns the product of the given elements of r, in their order.
func (r *Ring) Product(ctx context.Context, fs []*Poly) (product *Poly, err error) {
	product = r.one
	for _, f := range fs {
		if product, err = product.Mul(ctx, f); err != nil {
			return nil, err
		}
	}
	return product, nil
}

// Pow returns f^n. A negative n needs a term that is visibly a unit: a constant, or any term with inverses.
func (f *Poly) Pow(ctx context.Context, n int) (*Poly, error) {
	r := f.ring
	switch {
	case n == math.MinInt:
		return nil, monomial.ErrOverflow
	case n < 0:
		inverse, err := f.invertTerm(ctx)
		if err != nil {
			return nil, err
		}
		return inverse.Pow(ctx, -n)
	case n == 0:
		return r.one, nil
	case n == 1 || f.IsZero():
		return f, nil
	case f.IsConstant() || r.relations == nil && len(r.skew) == 0:
		if err := f.checkPower(ctx, n); err != nil {
			return nil, err
		}
		return f.powFree(ctx, n)
	}
	return f.powBySquares(ctx, n)
}

func (f *Poly) invertTerm(ctx context.Context) (*Poly, error) {
	if !f.IsConstant() && (f.Len() > 1 || !f.ring.order.IsLaurent()) {
		return nil, errors.New("a negative power of an element that is not a unit")
	}
	c, err := f.ring.k.Inv(f.LeadCoefficient())
	if err != nil {
		return nil, err
	}
	exponents := f.Exponents(nil, 0)
	for i := range exponents {
		exponents[i] = -exponents[i]
	}
	return f.ring.Term(ctx, c, exponents)
}

// checkPower refuses at once an n-th power whose exponents or extreme coefficients would be too large.
func (f *Poly) checkPower(ctx context.Context, n int) error {
	var exponents []int
	for i := range f.Len() {
		exponents = f.Exponents(exponents, i)
		if slices.ContainsFunc(exponents, func(e int) bool { return max(e, -e) > monomial.MaxExponent/n }) {
			return monomial.ErrOverflow
		}
	}
	switch f.ring.k.(type) {
	case field.Integers, field.Rationals:
		bits := max(field.BitLen(f.Coefficient(0)), field.BitLen(f.Coefficient(f.Len()-1))) - 1
		return work.Reserve(ctx, n/2, bits)
	}
	return nil
}

// powFree is Pow without relations to shorten the intermediate powers.
func (f *Poly) powFree(ctx context.Context, n int) (*Poly, error) {
	p := f.ring.k.Characteristic()
	switch {
	case f.Len() == 1:
		return f.termwisePower(ctx, n)
	case p != 0 && uint64(n) >= p:
		// Frobenius: f^n = (f^p)^(n/p) · f^(n mod p), and f^p is taken term by term.
		frobenius, err := f.termwisePower(ctx, int(p))
		if err != nil {
			return nil, err
		}
		return mulPowers(ctx, frobenius, n/int(p), f, n%int(p))
	case f.Len() == 2 && n > 4:
		return f.binomialPower(ctx, n)
	case len(f.Support()) <= 2 && n > 8:
		return f.powBySquares(ctx, n)
	}
	// In several variables powers grow so fast that squaring costs more (Fateman, 1974).
	power, err := f, error(nil)
	for i := 1; i < n && err == nil; i++ {
		power, err = power.Mul(ctx, f)
	}
	return power, err
}

func mulPowers(ctx context.Context, f *Poly, m int, g *Poly, n int) (*Poly, error) {
	left, err := f.Pow(ctx, m)
	if err != nil {
		return nil, err
	}
	right, err := g.Pow(ctx, n)
	if err != nil {
		return nil, err
	}
	return left.Mul(ctx, right)
}

func (f *Poly) termwisePower(ctx context.Context, n int) (*Poly, error) {
	raise := func() (*Poly, error) {
		return f.ring.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
			for i, e := range from {
				to[i] = e * n
			}
			return field.Pow(f.ring.k, c, uint64(n))
		})
	}
	if n < 1<<14 || f.ring.k.Characteristic() != 0 {
		return raise()
	}
	type outcome struct {
		power *Poly
		err   error
	}
	result, err := work.Abandonable(ctx, func() outcome { power, err := raise(); return outcome{power, err} })
	if err != nil {
		return nil, err
	}
	return result.power, result.err
}

// binomialPower expands (a·u + b·v)^n, where n is below the characteristic or that is 0.
func (f *Poly) binomialPower(ctx context.Context, n int) (*Poly, error) {
	k, a, b := f.ring.k, f.Coefficient(0), f.Coefficient(1)
	if err := work.Reserve(ctx, n, 8*(f.layout.Words+1)); err != nil {
		return nil, err
	}
	u, v := f.Exponents(nil, 0), f.Exponents(nil, 1)
	builder, exponents := f.ring.NewBuilder(), make([]int, len(u))
	c := field.Pow(k, a, uint64(n))
	for i := 0; ; i++ {
		for j := range exponents {
			exponents[j] = (n-i)*u[j] + i*v[j]
		}
		if builder.Add(c, exponents); i == n {
			return builder.Poly(ctx)
		}
		c = k.Mul(c, k.Mul(b, k.FromInteger(field.Int(int64(n-i)))))
		divisor, err := k.Mul(a, k.FromInteger(field.Int(int64(i+1)))), work.Err(ctx)
		if !k.IsField() {
			c = field.Integers{}.Quo(c, divisor)
		} else if err == nil {
			c, err = field.Div(k, c, divisor)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (f *Poly) powBySquares(ctx context.Context, n int) (*Poly, error) {
	if n == 1 {
		return f, nil
	}
	power, err := f.powBySquares(ctx, n/2)
	if err == nil {
		power, err = power.Mul(ctx, power)
	}
	if err == nil && n%2 == 1 {
		return power.Mul(ctx, f)
	}
	return power, err
}
