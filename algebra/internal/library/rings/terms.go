package rings

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var parenthesizeClass = lang.NewTypeOf(lang.WrapperTypeClass, "Parenthesize", lang.ExpressionClass)

var terms = []lang.Builtin{{
	Name: "degree",
	Doc: "Of a ring element: its degree, a list, which for several terms is the maximum in each entry; `-infinity` for 0. " +
		"`degree(x, f)` is the degree in one variable.",
	Methods: []lang.Method{
		lang.Pure1("f", func(f *poly.Poly) any {
			if f.IsZero() && f.Ring() != objects.ZZ && f.Ring() != objects.QQ {
				return lang.MinusInfinity
			}
			return f.Degree()
		}),
		lang.Func2("x, f", degreeIn),
	},
	Example: `
R = QQ[x,y,z];
degree(x^2*y + z), degree(x, x^2*y + z)
	({3}, 2)`,
}, {
	Name: "isHomogeneous",
	Doc:  `Of a ring element: whether all terms have the same degree, in a graded ring. Of a fraction: whether both parts are so.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *poly.Poly) bool {
			parts := objects.FractionParts(f)
			return parts[0].Ring().IsGraded() && parts[0].IsHomogeneous() && parts[1].IsHomogeneous()
		}),
	},
	Example: `
R = QQ[x,y,z];
isHomogeneous(x^2 - y*z), isHomogeneous(x - 1)
	(true, false)`,
}, {
	Name: "isConstant",
	Doc:  `Whether a ring element lies in the coefficient ring.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *poly.Poly) bool {
			own := objects.FractionParts(f)[0].Ring().NumOwnVars()
			return !slices.ContainsFunc(objects.Support(f), func(v int) bool { return v < own })
		}),
	},
	Example: `
R = QQ[x,y,z];
isConstant 2_R, isConstant x
	(true, false)`,
}, {
	Name: "size",
	Doc:  `The number of terms of a polynomial.`,
	Methods: []lang.Method{
		notLocal,
		lang.Pure1("f", func(f *poly.Poly) int {
			if f.Ring().NumOwnVars() == f.Ring().NumVars() {
				return f.Len()
			}
			return len(f.OwnTerms()) - 1
		}).On(objects.RingElementClass),
	},
	Example: `
R = QQ[x,y,z];
size (x + y + z)^3
	10`,
}, {
	Name: "terms",
	Doc: "The list of the terms of a polynomial, the greatest first. `terms(A, f)` takes them over the coefficient ring " +
		"`A`.",
	Methods: []lang.Method{notLocal, lang.Pure1("f", ownTerms), lang.Func2("A, f", termsOver)},
	Example: `
R = QQ[x,y,z];
terms(x^2 - 3*y + 1)
	  2
	{x , -3y, 1}`,
}, {
	Name: "someTerms",
	Doc:  "`someTerms(f, i, n)` is the sum of n terms of `f`, from number i on; a negative i counts from the end.",
	Methods: []lang.Method{
		lang.Pure3("f, i, n", func(f *poly.Poly, i, n int) *poly.Poly {
			starts := f.OwnTerms()
			count := len(starts) - 1
			if i < 0 {
				i += count
			}
			if n < 0 || n > count {
				n = count
			}
			first := min(max(i, 0), count)
			return f.Slice(starts[first], starts[min(max(min(i, count)+n, first), count)])
		}),
	},
	Example: `
R = QQ[x,y,z];
someTerms((x + 1)^4, 1, 2)
	  3     2
	4x  + 6x`,
}, {
	Name: "exponents",
	Doc:  `The list of the exponents of each term of a polynomial.`,
	Methods: []lang.Method{
		notLocal,
		lang.Func1("f", func(_ context.Context, f *poly.Poly) ([][]int, error) {
			return objects.Each(ownTerms(f), func(t *poly.Poly) ([]int, error) { return ownExponents(t), nil })
		}),
	},
	Example: `
R = QQ[x,y,z];
exponents(x^2*z + y)
	{{2, 0, 1}, {0, 1, 0}}`,
}, {
	Name: "listForm",
	Doc:  `The terms of a polynomial as pairs of exponents and coefficient.`,
	Methods: []lang.Method{
		notLocal,
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) ([]lang.Sequence, error) {
			return objects.Each(ownTerms(f), func(t *poly.Poly) (lang.Sequence, error) {
				return objects.Tuple(ctx, ownExponents(t), objects.OwnCoefficient(t))
			})
		}),
	},
	Example: `
R = QQ[x,y,z];
listForm(x^2*z - 5)
	{({2, 0, 1}, 1), ({0, 0, 0}, -5)}`,
}, {
	Name: "standardForm",
	Doc: `A polynomial as a hash table from monomials, each a table from numbers of variables to exponents, to
coefficients.`,
	Methods: []lang.Method{notLocal, lang.Func1("f", standardForm)},
	Example: `
R = QQ[x,y,z];
(standardForm(7*y^2))#(hashTable {1 => 2})
	7`,
}, {
	Name: "leadTerm",
	Doc: "The greatest term of a polynomial. `leadTerm(n, f)` has all terms that tie with it in the first n blocks of the " +
		"monomial order.",
	Methods: []lang.Method{
		notLocal,
		lang.Pure1("f", leadTerm),
		lang.Pure2("n, f", func(n int, f *poly.Poly) *poly.Poly {
			if f.IsZero() || n < 0 {
				return leadTerm(f)
			}
			return InitialForm(f, n, f.Exponents(nil, 0))
		}),
	},
	Example: `
R = QQ[x,y,z];
leadTerm(2*x*y + z^2 + x)
	2x*y`,
}, {
	Name: "leadMonomial",
	Doc:  `The monomial of the greatest term of a polynomial.`,
	Methods: []lang.Method{
		notLocal,
		lang.Func1("f", func(_ context.Context, f *poly.Poly) (*poly.Poly, error) {
			if f.IsZero() {
				return nil, errors.New("0 has no lead monomial")
			}
			return f.Slice(0, 1).Collect(poly.Range(f.Ring().NumOwnVars()))[0].Monomial, nil
		}),
	},
	Example: `
R = QQ[x,y,z];
leadMonomial(2*x*y + z^2)
	x*y`,
}, {
	Name: "leadCoefficient",
	Doc:  `The coefficient of the greatest term of a polynomial, in the coefficient ring.`,
	Methods: []lang.Method{
		notLocal,
		lang.Pure1("f", func(f *poly.Poly) *poly.Poly { return objects.OwnCoefficient(leadTerm(f)) }),
	},
	Example: `
R = QQ[x,y,z];
leadCoefficient(2*x*y + z^2)
	2`,
}, {
	Name:    "coefficient",
	Doc:     "`coefficient(m, f)` is the coefficient of the monomial `m` in `f`, in the coefficient ring.",
	Methods: []lang.Method{lang.Func2("m, f", coefficient)},
	Example: `
R = QQ[x,y,z];
coefficient(x*y, (x + y + 1)^3)
	6`,
}, {
	Name: "content",
	Doc: "The ideal of the coefficients of a polynomial, in the coefficient ring; `content(f, x)` is that of the " +
		"coefficients of the powers of `x`.",
	Methods: []lang.Method{
		notLocal,
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) (*ideal.Ideal, error) {
			coefficients, _ := objects.Each(ownTerms(f), func(t *poly.Poly) (*poly.Poly, error) { return objects.OwnCoefficient(t), nil })
			return ideal.New(cmp.Or(f.Ring().Base(), f.Ring()), coefficients...), nil
		}),
		lang.Func2("f, x", func(ctx context.Context, f, x *poly.Poly) (*ideal.Ideal, error) {
			v, err := objects.VariableIndex(ctx, f.Ring(), x)
			if err != nil {
				return nil, err
			}
			coefficients, _ := objects.Each(f.Collect([]int{v}), func(p poly.Part) (*poly.Poly, error) { return p.Coefficient, nil })
			return ideal.New(f.Ring(), coefficients...), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
content(x^2*y + x*z, x)
	ideal (y, z)`,
}, {
	Name: "support",
	Doc:  `The list of the variables that occur in a polynomial, a matrix or an ideal.`,
	Methods: onSupport(func(ctx context.Context, r *poly.Ring, support []int) ([]*poly.Poly, error) {
		variables, err := objects.AllGenerators(ctx, r)
		if err != nil {
			return nil, err
		}
		return matrix.Pick(variables, support), nil
	}),
	Example: `
R = QQ[x,y,z];
support(x*z + 1)
	{x, z}`,
}, {
	Name:    "indices",
	Doc:     `The numbers of the variables that occur in a polynomial, a matrix or an ideal.`,
	Methods: onSupport(func(_ context.Context, _ *poly.Ring, support []int) ([]int, error) { return support, nil }),
	Example: `
R = QQ[x,y,z];
indices(x*z + 1)
	{0, 2}`,
}, {
	Name: "part",
	Doc: "`part(d, f)` is the sum of the terms of degree d, and `part(lo, hi, f)` of those between two degrees, of which " +
		"either may be left out. A list of weights may stand before `f`; the default is the first entry of the degrees. A " +
		"list d is a multidegree.",
	Methods: []lang.Method{
		lang.Func2("d, f", func(ctx context.Context, d int, f *poly.Poly) (*poly.Poly, error) { return part(ctx, d, d, nil, f) }),
		lang.Func2("{d, ...}, f", func(_ context.Context, d objects.List[int], f *poly.Poly) (*poly.Poly, error) {
			return f.Filter(func(e []int) bool { return slices.Equal(f.Ring().DegreeOf(e), d) }), objects.Degree(d).In(f.Ring())
		}),
		lang.Func3("d, weights, f", func(ctx context.Context, d int, weights objects.List[int], f *poly.Poly) (*poly.Poly, error) {
			return part(ctx, d, d, weights, f)
		}),
		lang.Func3("lo, hi, f", func(ctx context.Context, low, high lang.Value, f *poly.Poly) (*poly.Poly, error) {
			return part(ctx, low, high, nil, f)
		}),
		lang.Func4("lo, hi, weights, f", part),
	},
	Example: `
R = QQ[x,y,z];
part(2, (x + y + 1)^3)
	  2            2
	3x  + 6x*y + 3y`,
}, {
	Name:    "parts",
	Doc:     `A polynomial as an expression: the sum of its homogeneous parts, by ascending degree.`,
	Methods: []lang.Method{notLocal, lang.Pure1("f", parts)},
	Types:   []*lang.Type{parenthesizeClass},
	Example: `
R = QQ[x,y,z];
toString parts (x + y + 1)^2
	(1)+(2*x+2*y)+(x^2+2*x*y+y^2)`,
}, {
	Name: "value",
	Doc:  "Of a part of `parts f`: the polynomial. A ring element is its own value.",
	Methods: []lang.Method{
		lang.Func1("p", func(_ context.Context, p *lang.List) (lang.Value, error) { return lang.Unsequence(p.Items), nil }).On(parenthesizeClass),
		lang.Pure1("f", func(f *poly.Poly) *poly.Poly { return f }).On(objects.RingElementClass),
	},
	Example: `
R = QQ[x,y,z];
value parts(x^2 + 1) == x^2 + 1, value x
	(true, x)`,
}, {
	Name: "weightRange",
	Doc: `The least and the greatest weight of a term of a polynomial, for given weights of the variables or for their
degrees.`,
	Methods: []lang.Method{
		notLocal,
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) (lang.Sequence, error) {
			return weightRange(ctx, firstDegrees(f.Ring()), f)
		}),
		lang.Func2("weights, f", weightRange),
	},
	Example: `
R = QQ[x,y,z];
weightRange({1, 2, 3}, x^2 + y*z)
	(2, 5)`,
}}

func degreeIn(ctx context.Context, x, f *poly.Poly) (lang.Value, error) {
	x, f, err := objects.Together(ctx, x, f)
	if err != nil {
		return nil, err
	}
	v, err := objects.VariableIndex(ctx, f.Ring(), x)
	if err != nil || f.IsZero() {
		return lang.MinusInfinity, err
	}
	return f.DegreeIn(v), nil
}

func ownTerms(f *poly.Poly) []*poly.Poly {
	starts := f.OwnTerms()
	terms := make([]*poly.Poly, len(starts)-1)
	for i := range terms {
		terms[i] = f.Slice(starts[i], starts[i+1])
	}
	return terms
}

func ownExponents(term *poly.Poly) []int { return term.Exponents(nil, 0)[:term.Ring().NumOwnVars()] }

func termsOver(ctx context.Context, k *poly.Ring, f *poly.Poly) ([]*poly.Poly, error) {
	r := f.Ring()
	if !r.Extends(k) {
		return nil, fmt.Errorf("%s is not a polynomial ring over %s", objects.RingName(r), objects.RingName(k))
	}
	return objects.Each(f.Collect(poly.Range(r.NumVars()-k.NumVars())), func(p poly.Part) (*poly.Poly, error) { return p.Coefficient.Mul(ctx, p.Monomial) })
}

func standardForm(ctx context.Context, f *poly.Poly) (*lang.Table, error) {
	in := lang.From(ctx)
	form := in.NewTable(lang.HashTableClass)
	for _, term := range ownTerms(f) {
		powers := in.NewTable(lang.HashTableClass)
		for v, e := range ownExponents(term) {
			if e != 0 {
				powers.Set(v, e)
			}
		}
		form.Set(powers, objects.ValueOf(objects.OwnCoefficient(term)))
	}
	return form, nil
}

func leadTerm(f *poly.Poly) *poly.Poly {
	if r := f.Ring(); f.IsZero() || r.NumOwnVars() == r.NumVars() {
		return f.Slice(0, min(f.Len(), 1))
	}
	return f.Slice(0, f.OwnTerms()[1])
}

func coefficient(ctx context.Context, m, f *poly.Poly) (*poly.Poly, error) {
	m, f, err := objects.Together(ctx, m, f)
	if err != nil {
		return nil, err
	}
	if err := objects.RequireTerms(f.Ring()); err != nil {
		return nil, err
	}
	r, own := f.Ring(), f.Ring().NumOwnVars()
	if m.Len() != 1 || !m.LeadCoefficient().IsOne() || slices.ContainsFunc(m.Support(), func(v int) bool { return v >= own }) {
		return nil, fmt.Errorf("expected a monomial in the variables of %s; got %s", objects.RingName(r), lang.From(ctx).Brief(objects.ValueOf(m)))
	}
	wanted := m.Exponents(nil, 0)
	if own == r.NumVars() {
		return objects.OwnCoefficient(r.Constant(f.CoefficientOf(wanted))), nil
	}
	return objects.OwnCoefficient(f.Filter(func(e []int) bool { return slices.Equal(e[:own], wanted[:own]) })), nil
}

func onSupport[T any](result func(context.Context, *poly.Ring, []int) (T, error)) []lang.Method {
	ofMatrix := func(ctx context.Context, f *module.Matrix) (T, error) {
		var entries []*poly.Poly
		for _, column := range f.Columns {
			for _, e := range column {
				entries = append(entries, e.Poly)
			}
		}
		return result(ctx, f.Ring, objects.Support(entries...))
	}
	return []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) (T, error) { return result(ctx, f.Ring(), objects.Support(f)) }),
		lang.Func1("M", ofMatrix),
		lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (T, error) { return ofMatrix(ctx, id.Matrix()) }),
	}
}

// notLocal goes before a method that looks at the terms of one polynomial.
var notLocal = lang.Func1("f", func(_ context.Context, f *poly.Poly) (lang.Value, error) {
	return nil, cmp.Or(objects.RequireTerms(f.Ring()), lang.ErrNoMatch)
})

// firstDegrees returns the first entry of the degree of each variable.
func firstDegrees(r *poly.Ring) []int {
	weights := make([]int, r.NumVars())
	for i := 0; i < len(weights) && r.DegreeRank() > 0; i++ {
		weights[i] = r.Degrees()[i][0]
	}
	return weights
}

func part(ctx context.Context, low, high lang.Value, weights objects.List[int], f *poly.Poly) (*poly.Poly, error) {
	if err := objects.RequireTerms(f.Ring()); err != nil {
		return nil, err
	}
	if weights == nil {
		weights = firstDegrees(f.Ring())
	}
	least, err := objects.Bound(ctx, low, math.MinInt)
	if err != nil {
		return nil, err
	}
	most, err := objects.Bound(ctx, high, math.MaxInt)
	if err != nil {
		return nil, err
	}
	return f.Filter(func(e []int) bool { return least <= weigh(weights, e) && weigh(weights, e) <= most }), nil
}

func parts(f *poly.Poly) lang.Value {
	weights := firstDegrees(f.Ring())
	var degrees []int
	for i := range f.Len() {
		degrees = append(degrees, weigh(weights, f.Exponents(nil, i)))
	}
	slices.Sort(degrees)
	var summands []lang.Value
	for _, d := range slices.Compact(degrees) {
		summands = append(summands, lang.ListOf(parenthesizeClass, objects.ValueOf(f.Filter(func(e []int) bool { return weigh(weights, e) == d }))))
	}
	return lang.ListOf(lang.SumClass, summands...)
}

func showParenthesized(ctx context.Context, p *lang.List) (render.Node, error) {
	return render.Fenced{Fence: render.Parens, Items: render.Each(p.Items, lang.From(ctx).Node)}, nil
}

func weightRange(ctx context.Context, weights objects.List[int], f *poly.Poly) (lang.Sequence, error) {
	if f.IsZero() {
		return nil, errors.New("0 has no terms to weigh")
	}
	low, high := f.WeightRange(padded(weights, f.Ring().NumVars()))
	return objects.Tuple(ctx, low, high)
}
