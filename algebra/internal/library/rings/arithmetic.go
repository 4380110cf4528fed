package rings

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var arithmetic = []lang.Builtin{{
	Name: "+",
	Doc:  `The sum of ring elements.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(_ context.Context, f, g *poly.Poly) (*poly.Poly, error) { return f.Add(g), nil }),
		lang.Pure1("f", func(f *poly.Poly) *poly.Poly { return f }).On(objects.RingElementClass),
	},
	Example: `
R = QQ[x,y,z];
x + 2 + x
	2x + 2`,
}, {
	Name: "-",
	Doc:  `The difference of ring elements, and the negative of one.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(_ context.Context, f, g *poly.Poly) (*poly.Poly, error) { return f.Sub(g), nil }), lang.Pure1("f", (*poly.Poly).Neg),
	},
	Example: `
R = QQ[x,y,z];
-(x - y)
	- x + y`,
}, {
	Name:    "*",
	Doc:     `The product of ring elements.`,
	Methods: []lang.Method{objects.JointMethod("f, g", (*poly.Poly).Mul)},
	Example: `
R = QQ[x,y,z];
(x + y)*(x - y)
	 2    2
	x  - y`,
}, {
	Name:    "^",
	Doc:     `A power of a ring element; a negative one needs a unit.`,
	Methods: []lang.Method{lang.Func2("f, n", power)},
	Example: `
R = QQ[x,y,z];
(x - 1)^3
	 3     2
	x  - 3x  + 3x - 1`,
}, {
	Name: "/",
	Doc: `The quotient of ring elements. It lies in their ring if the divisor is an invertible constant, and otherwise in
the fraction field.`,
	Methods: []lang.Method{objects.Joint("f, g", divide)},
	Example: `
R = QQ[x,y,z];
(2*x + 1)/4
	1    1
	-x + -
	2    4`,
}, {
	Name: "//",
	Doc:  `Of ring elements: the quotient in a division with remainder, by the lead term of the divisor.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
			q, _, err := quoRem(ctx, f, g)
			return q, err
		}),
	},
	Example: `
R = QQ[x,y,z];
(x^3 + y) // (x - 1)
	 2
	x  + x + 1`,
}, {
	Name: "%",
	Doc:  `Of ring elements: the normal form of the first modulo the second.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
			_, r, err := quoRem(ctx, f, g)
			return r, err
		}),
	},
	Example: `
R = QQ[x,y,z];
(x^3 + y) % (x - 1)
	y + 1`,
}, {
	Name: "quotientRemainder",
	Doc:  "Of ring elements: `(f // g, f % g)`.",
	Methods: []lang.Method{
		objects.Joint("f, g", func(ctx context.Context, f, g *poly.Poly) (lang.Sequence, error) {
			q, r, err := quoRem(ctx, f, g)
			if err != nil {
				return nil, err
			}
			return objects.Tuple(ctx, q, r)
		}),
	},
	Example: `
R = QQ[x,y,z];
quotientRemainder(x^2 + 1, x + 1)
	(x - 1, 2)`,
}, {
	Name: "==",
	Doc:  `Whether two ring elements are equal, once promoted to one ring.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(_ context.Context, f, g *poly.Poly) (bool, error) { return f.Equal(g), nil }),
	},
	Example: `
R = QQ[x,y,z];
(x + y)^2 == x^2 + 2*x*y + y^2
	true`,
}, {
	Name: "?",
	Doc:  `Ring elements are compared term by term from the lead: by monomial, then by coefficient.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(_ context.Context, f, g *poly.Poly) (lang.Order, error) { return lang.Order(Compare(f, g)), nil }),
	},
	Example: `
R = QQ[x,y,z];
sort {x*y, x + 1, z^3, x}
	                 3
	{x, x + 1, x*y, z }`,
}, {
	Name: "isUnit",
	Doc:  `Whether a ring element has an inverse.`,
	Methods: []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) (bool, error) {
			inverse, err := ideal.Inverse(ctx, f)
			return inverse != nil, err
		}),
	},
	Example: `
R = QQ[x,y,z];
Q = R/(x*y - 1);
isUnit x, isUnit z
	(true, false)`,
}, {
	Name:    "isPrimitive",
	Doc:     `Whether an element of a finite field generates its multiplicative group.`,
	Methods: []lang.Method{lang.Func1("a", isPrimitive)},
	Example: `
apply(1..6, n -> isPrimitive n_(ZZ/7))
	(false, false, true, false, true, false)`,
}, {
	Name:    "exp",
	Doc:     `Of a nilpotent ring element: its exponential series, which ends.`,
	Methods: []lang.Method{lang.Func1("f", exponential).On(objects.RingElementClass)},
	Example: `
Q = QQ[t]/t^4;
exp t
	1 3   1 2
	-t  + -t  + t + 1
	6     2`,
}, {
	Name:    "binomial",
	Doc:     `Of a ring element: the polynomial $f (f-1) \cdots (f-n+1)/n!$.`,
	Methods: []lang.Method{lang.Func2("f, n", binomial).On(objects.RingElementClass)},
	Example: `
R = QQ[x,y,z];
binomial(x + 1, 2)
	1 2   1
	-x  + -x
	2     2`,
}}

func power(ctx context.Context, f *poly.Poly, n *big.Int) (result *poly.Poly, err error) {
	if n.Sign() < 0 {
		if f, err = objects.DivideByUnit(ctx, f.Ring().One(), f); err != nil {
			return nil, err
		}
		n = new(big.Int).Neg(n)
	}
	// An exponent that is too long for the engine is taken in pieces, from the top.
	const piece = 30
	if n.BitLen() <= 2*piece {
		return f.Pow(ctx, int(n.Int64()))
	}
	result = f.Ring().One()
	for shift := n.BitLen() / piece * piece; shift >= 0; shift -= piece {
		digit := new(big.Int).Rsh(n, uint(shift))
		factor, err := f.Pow(ctx, int(digit.And(digit, big.NewInt(1<<piece-1)).Int64()))
		if err != nil {
			return nil, err
		}
		if result, err = result.Pow(ctx, 1<<piece); err != nil {
			return nil, err
		}
		if result, err = result.Mul(ctx, factor); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func divide(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
	r := f.Ring()
	if g.IsZero() || g.IsConstantUnit() && (r.Coefficients().IsField() || r.Localization() != nil) || r.Order().IsLaurent() || len(r.Skew()) > 0 {
		return objects.DivideByUnit(ctx, f, g)
	}
	in := lang.From(ctx)
	value, found, err := in.Try(in.Builtin("frac"), objects.TypeOf(ctx, r))
	if !found || err != nil {
		// A ring without a fraction field still has its units.
		quotient, failure := objects.DivideByUnit(ctx, f, g)
		if failure == nil {
			return quotient, nil
		}
		return nil, cmp.Or(err, failure)
	}
	fractions, err := lang.Convert[*poly.Ring](in, value)
	if err != nil {
		return nil, err
	}
	both, err := objects.PromoteEach(ctx, []*poly.Poly{f, g}, fractions)
	if err != nil {
		return nil, err
	}
	return objects.DivideByUnit(ctx, both[0], both[1])
}

func quoRem(ctx context.Context, f, g *poly.Poly) (quotient, remainder *poly.Poly, err error) {
	r := f.Ring()
	switch {
	case g.IsZero():
		return nil, nil, field.ErrDivisionByZero
	case r.Order().IsLaurent():
		return laurentQuoRem(ctx, f, g)
	case r.Relations() == nil && len(r.Skew()) == 0:
		return f.QuoRem(ctx, g)
	}
	// With relations, the divisor alone is no Gröbner basis.
	q, err := module.RowOf(r, []*poly.Poly{f}).Quo(ctx, module.RowOf(r, []*poly.Poly{g}))
	if err != nil {
		return nil, nil, err
	}
	product, err := q.At(0, 0).Mul(ctx, g)
	if err != nil {
		return nil, nil, err
	}
	return q.At(0, 0), f.Sub(product), nil
}

// laurentQuoRem divides f and g, each freed of its monomial factor, as ordinary polynomials in Lex.
func laurentQuoRem(ctx context.Context, f, g *poly.Poly) (quotient, remainder *poly.Poly, err error) {
	r := f.Ring()
	if f.IsZero() {
		return f, f, nil
	}
	s, err := r.Root().Polynomials(poly.Monoid{Names: r.Names(), Order: []monomial.Block{{Kind: monomial.Lex, Size: r.NumVars()}}})
	if err != nil {
		return nil, nil, err
	}
	shift := func(to *poly.Ring, f *poly.Poly, by []int) (*poly.Poly, error) {
		return to.Rewrite(ctx, f, func(c field.Elem, from, into []int) field.Elem {
			copy(into, module.AddDegrees(from, 1, by))
			return c
		})
	}
	above, below := make([]int, r.NumVars()), make([]int, r.NumVars())
	for v := range above {
		above[v], below[v] = -f.Valuation(v), -g.Valuation(v)
	}
	dividend, err := shift(s, f, above)
	if err != nil {
		return nil, nil, err
	}
	divisor, err := shift(s, g, below)
	if err != nil {
		return nil, nil, err
	}
	if quotient, remainder, err = dividend.QuoRem(ctx, divisor); err != nil {
		return nil, nil, err
	}
	if quotient, err = shift(r, quotient, module.AddDegrees(below, -1, above)); err != nil {
		return nil, nil, err
	}
	remainder, err = shift(r, remainder, module.AddDegrees(above, -2, above))
	return quotient, remainder, err
}

// Compare orders two elements of one ring.
func Compare(f, g *poly.Poly) int {
	if f.Ring().Parent() == nil {
		return compareCoefficients(f.Ring(), f.LeadCoefficient(), g.LeadCoefficient())
	}
	for i := range min(f.Len(), g.Len()) {
		if order := f.Monomial(i).CompareMonomials(g.Monomial(i)); order != 0 {
			return order
		}
		if order := compareCoefficients(f.Ring().Root(), f.Coefficient(i), g.Coefficient(i)); order != 0 {
			return order
		}
	}
	return cmp.Compare(f.Len(), g.Len())
}

func compareCoefficients(ground *poly.Ring, a, b field.Elem) int {
	if k := objects.FieldOf(ground); k != nil {
		numeratorA, denominatorA := k.Fraction(a)
		numeratorB, denominatorB := k.Fraction(b)
		return cmp.Or(Compare(numeratorA, numeratorB), Compare(denominatorA, denominatorB))
	}
	if objects.IsPrimeField(ground) {
		return cmp.Compare(b.Word, a.Word) // as Macaulay2 sorts residues
	}
	return field.Compare(a, b)
}

func isPrimitive(ctx context.Context, a *poly.Poly) (bool, error) {
	in, r := lang.From(ctx), a.Ring()
	if k := objects.FieldOf(r); k != nil {
		r = k.Base()
	}
	if r.Coefficients().Characteristic() == 0 || objects.FieldOf(r.Root()) != nil || !isFinite(ctx, r) {
		return false, fmt.Errorf("expected an element of a finite field; got one of %s", objects.RingName(a.Ring()))
	}
	basis, err := module.FreeOfRank(r, 1).MonomialBasis(ctx, module.Window{Variables: poly.Range(r.NumVars())})
	if err != nil {
		return false, err
	}
	order := new(big.Int).SetUint64(r.Coefficients().Characteristic())
	order.Exp(order, big.NewInt(int64(basis.Cols())), nil).Sub(order, big.NewInt(1))
	if whole, err := power(ctx, a, order); err != nil || !whole.IsOne() {
		return false, err
	}
	factors, err := in.Apply(in.Builtin("factor"), lang.Integer(order))
	if err != nil {
		return false, err
	}
	powers, _ := lang.Items(factors)
	for _, primePower := range powers {
		parts, _ := lang.Items(primePower)
		prime, err := lang.Convert[*big.Int](in, parts[0])
		if err != nil {
			return false, err
		}
		if part, err := power(ctx, a, new(big.Int).Quo(order, prime)); err != nil || part.IsOne() {
			return false, err
		}
	}
	return true, nil
}

func exponential(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
	r := f.Ring()
	if len(r.Skew()) == 0 {
		unit, err := ideal.New(r).Saturate(ctx, ideal.New(r, f))
		if err != nil {
			return nil, err
		}
		if nilpotent, err := unit.IsUnit(ctx); err != nil || !nilpotent {
			return nil, cmp.Or(err, errors.New("expected a nilpotent element"))
		}
	} else if rest := f.Filter(func(e []int) bool { return !slices.ContainsFunc(r.Skew(), func(v int) bool { return e[v] > 0 }) }); !rest.IsZero() {
		return nil, errors.New("expected an element with a skew variable in each term")
	}
	sum := r.One()
	for n, term := 1, f; !term.IsZero(); n++ {
		scaled, err := objects.DivideByUnit(ctx, term, r.Int(n))
		if err != nil {
			return nil, err
		}
		sum = sum.Add(scaled)
		if term, err = scaled.Mul(ctx, f); err != nil {
			return nil, err
		}
	}
	return sum, nil
}

func binomial(ctx context.Context, f *poly.Poly, n int) (product *poly.Poly, err error) {
	r := f.Ring()
	if n < 0 {
		return r.Zero(), nil
	}
	product = r.One()
	for i := range n {
		if product, err = product.Mul(ctx, f.Sub(r.Int(i))); err != nil {
			return nil, err
		}
		product, err = divide(ctx, product, r.Int(i+1))
		if err = cmp.Or(err, work.Err(ctx)); err != nil {
			return nil, err
		}
		if f, product, err = objects.Together(ctx, f, product); err != nil {
			return nil, err
		}
		r = f.Ring()
	}
	return product, nil
}
