package decomposition

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var factorNames = []lang.Builtin{{
	Name: "factor",
	Doc: "Of a polynomial over `ZZ`, `QQ`, a finite field, a number field or a field of fractions: a `Product` of `Power`s, in " +
		"ascending order. Factors are monic, but over `ZZ` and `QQ` primitive with a positive lead; a constant other than 1 " +
		"comes last, unfactored. The result is proved: the factors multiply back, and each has an irreducible image of the same degree.",
	Methods: []lang.Method{lang.Func1("f", factorElement).On(objects.RingElementClass)},
	Example: `
R = QQ[x,y];
F = factor(2*x^4 + 8*y^4); toString F, F#0#1
	((x^2-2*x*y+2*y^2)*(x^2+2*x*y+2*y^2)*(2), 1)`,
}, {
	Name:    "gcd",
	Doc:     "Of polynomials: normalized as a factor is, and over `ZZ` with the gcd of the contents. It is confirmed by division.",
	Methods: []lang.Method{objects.Joint("f, g", factor.GCD), lang.Func1("f", normalized).On(objects.RingElementClass)},
	Example: `
R = ZZ[x,y];
gcd(6*x^2 - 6*y^2, 4*x + 4*y)
	2x + 2y`,
}, {
	Name:    "lcm",
	Doc:     "Of polynomials: their product divided by their `gcd`.",
	Methods: []lang.Method{objects.Joint("f, g", lcm), lang.Pure1("f", func(f *poly.Poly) *poly.Poly { return f }).On(objects.RingElementClass)},
	Example: `
R = QQ[x,y];
toString lcm(x^2 - y^2, x*y + y^2)
	x^2*y-y^3`,
}, {
	Name:    "gcdCoefficients",
	Doc:     "Of polynomials in one variable over a field: $\\{d, a, b\\}$ with $d = af + bg$ their `gcd`.",
	Methods: []lang.Method{objects.Joint("f, g", bezout)},
	Example: `
R = ZZ/7[x];
gcdCoefficients(x^2 - 1, x^3 - 1)
	{x - 1, -x, 1}`,
}, {
	Name:    "isPrime",
	Doc:     "Of a polynomial: whether it is irreducible.",
	Methods: []lang.Method{lang.Func1("f", isIrreducible).On(objects.RingElementClass)},
	Example: `
R = QQ[t];
isPrime(t^4 + 1), isPrime(t^4 + 4)
	(true, false)`,
}}

func factorElement(ctx context.Context, f *poly.Poly) (lang.Value, error) {
	r := f.Ring()
	if k, ok := r.Coefficients().(poly.FractionField); ok && r.Parent() == nil {
		numerator, denominator := k.Parts(f.LeadCoefficient())
		both, err := objects.Each([]*poly.Poly{numerator, denominator}, func(g *poly.Poly) (lang.Value, error) { return factorElement(ctx, g) })
		return lang.ListOf(lang.DivideClass, both...), err
	}
	factorization, err := factor.Of(ctx, f)
	if err != nil {
		return nil, err
	}
	var powers []lang.Value
	var typeset render.Product
	for _, p := range factorization.Powers {
		node := objects.ShowPoly(p.Base)
		if p.Exponent > 1 {
			node = render.Power{Base: node, Exp: render.Int(p.Exponent)}
		}
		powers, typeset = append(powers, lang.ListOf(lang.PowerClass, p.Base, p.Exponent)), append(typeset, node)
	}
	if unit := r.Constant(factorization.Unit); !unit.IsOne() {
		powers, typeset = append(powers, lang.ListOf(lang.PowerClass, unit, 1)), append(render.Product{objects.ShowPoly(unit)}, typeset...)
	}
	return &lang.List{Class: lang.ProductClass, Items: powers, Hint: typeset}, nil
}

func normalized(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
	return factor.GCD(ctx, f, f.Ring().Zero())
}

func lcm(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
	d, err := factor.GCD(ctx, f, g)
	if err != nil || d.IsZero() {
		return d, err
	}
	if g, err = g.Quo(ctx, d); err != nil {
		return nil, err
	}
	return f.Mul(ctx, g)
}

func bezout(ctx context.Context, f, g *poly.Poly) ([]*poly.Poly, error) {
	r := f.Ring()
	if r.NumVars() > 1 || !r.Coefficients().IsField() {
		return nil, errors.New("expected polynomials in one variable over a field")
	}
	d, err := factor.GCD(ctx, f, g)
	if err != nil {
		return nil, err
	}
	basis, err := groebner.OfIdeal(ctx, r, []*poly.Poly{f, g}, groebner.Options{Tracked: 2})
	if err != nil {
		return nil, err
	}
	quotients, _, err := basis.Divide(ctx, []poly.Vector{poly.VectorOf(d)})
	if err != nil {
		return nil, err
	}
	a, b := r.At(quotients[0], 0), r.At(quotients[0], 1)
	if f.IsZero() || g.IsZero() {
		return []*poly.Poly{d, a, b}, nil
	}
	// The smallest a is its remainder modulo g/d.
	if g, err = g.Quo(ctx, d); err == nil {
		f, err = f.Quo(ctx, d)
	}
	if err != nil {
		return nil, err
	}
	q, a, err := a.QuoRem(ctx, g)
	if err != nil {
		return nil, err
	}
	b, err = r.Dot(ctx, []*poly.Poly{b, q}, []*poly.Poly{r.One(), f})
	return []*poly.Poly{d, a, b}, err
}

func isIrreducible(ctx context.Context, f *poly.Poly) (bool, error) {
	factorization, err := factor.Of(ctx, f)
	if err != nil {
		return false, err
	}
	if !f.Ring().Coefficients().IsField() && !field.Abs(factorization.Unit).IsOne() {
		if !f.IsConstant() {
			return false, nil
		}
		in := lang.From(ctx)
		return in.Test(in.Builtin("isPrime"), lang.Integer(field.ToBigInt(factorization.Unit)))
	}
	return len(factorization.Powers) == 1 && factorization.Powers[0].Exponent == 1, nil
}
