package series

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var polynomialClass = lang.NewType("ProjectiveHilbertPolynomial", lang.HashTableClass)

type polynomial = hilbert.Polynomial

var polynomialNames = []lang.Builtin{{
	Name: "hilbertPolynomial",
	Doc: "The polynomial that agrees with the Hilbert function in high degrees, for a module or a ring whose variables " +
		"have degree 1. An ideal $I$ stands for $R/I$. It is written in the polynomials $P_k(i) = \\binom{i+k}{k}$ of the " +
		"projective spaces, or with `Projective => false` in `QQ[i]`.",
	Methods: []lang.Method{
		lang.Opt1("M", polynomialOptions{true}, func(ctx context.Context, m modules.Quotient, options polynomialOptions) (lang.Value, error) {
			p, err := polynomialOf(ctx, m.Module)
			if err != nil {
				return nil, err
			}
			return PolynomialValue(ctx, p, options.Projective)
		}),
		lang.Opt1("P", polynomialOptions{true}, func(ctx context.Context, p polynomial, options polynomialOptions) (lang.Value, error) {
			return PolynomialValue(ctx, p, options.Projective)
		}),
	},
	Example: `
R = QQ[a..d]; I = monomialCurveIdeal(R, {1, 2, 3});
hilbertPolynomial I, hilbertPolynomial(I, Projective => false)
	(- 2*P  + 3*P , 3i + 1)
	      0      1`,
}, {
	Name:  "projectiveHilbertPolynomial",
	Doc:   "The Hilbert polynomial $P_n$ of projective $n$-space, or that of its sheaf $\\mathcal{O}(d)$.",
	Types: []*lang.Type{polynomialClass},
	Methods: []lang.Method{
		lang.Func1("n", func(ctx context.Context, n int) (polynomial, error) { return twistedSpace(ctx, n, 0) }),
		lang.Func2("n, d", twistedSpace),
	},
	Example: `
projectiveHilbertPolynomial(2, -1)
	- P  + P
	   1    2`,
}, {
	Name:    lang.Adjacent,
	Doc:     "`P n` is the value of a projective Hilbert polynomial at an integer.",
	Methods: []lang.Method{lang.Pure2("P, n", func(p polynomial, n *poly.Poly) field.Elem { return p.At(n.LeadCoefficient()) }).On(nil, lang.ZZ)},
	Example: `
(projectiveHilbertPolynomial 2) 3
	10`,
}, {
	Name:    "+",
	Doc:     "The sum of projective Hilbert polynomials, of which one may be an integer.",
	Methods: withIntegers(func(p, q polynomial) polynomial { return p.AddMultiple(field.One(), q) }),
	Example: `
projectiveHilbertPolynomial 1 + 2
	2*P  + P
	   0    1`,
}, {
	Name: "-",
	Doc:  "The difference of projective Hilbert polynomials, and the negative of one.",
	Methods: append(withIntegers(func(p, q polynomial) polynomial { return p.AddMultiple(field.Int(-1), q) }),
		lang.Pure1("P", func(p polynomial) polynomial { return polynomial{}.AddMultiple(field.Int(-1), p) })),
	Example: `
projectiveHilbertPolynomial(1, 5) - projectiveHilbertPolynomial 1
	5*P
	   0`,
}, {
	Name: "*",
	Doc:  "An integer multiple of a projective Hilbert polynomial.",
	Methods: []lang.Method{
		lang.Pure2("n, P", multiple).On(lang.ZZ),
		lang.Pure2("P, n", func(p polynomial, n *poly.Poly) polynomial { return multiple(n, p) }).On(nil, lang.ZZ),
	},
	Example: `
3 * projectiveHilbertPolynomial 1
	3*P
	   1`,
}, {
	Name:    "==",
	Doc:     "Whether projective Hilbert polynomials are equal. One may be an integer.",
	Methods: withIntegers(func(p, q polynomial) bool { return slices.EqualFunc(p, q, field.Elem.Equal) }),
	Example: `
projectiveHilbertPolynomial 0 == 1
	true`,
}, {
	Name:    "dim",
	Doc:     "Of a projective Hilbert polynomial: its degree in $i$, and −1 for zero.",
	Methods: []lang.Method{lang.Pure1("P", func(p polynomial) int { return len(p) - 1 })},
	Example: `
dim projectiveHilbertPolynomial 3
	3`,
}, {
	Name:    "degree",
	Doc:     "Of a projective Hilbert polynomial: the coefficient of its highest $P_k$.",
	Methods: []lang.Method{lang.Pure1("P", func(p polynomial) field.Elem { return p.Difference(max(len(p)-1, 0)).Euler() })},
	Example: `
degree hilbertPolynomial(QQ[x,y,z]/x^4)
	4`,
}, {
	Name: "diff",
	Doc:  "Of a projective Hilbert polynomial: $P(i) - P(i-1)$, taken once or `n` times.",
	Methods: []lang.Method{
		lang.Pure1("P", func(p polynomial) polynomial { return p.Difference(1) }),
		lang.Func2("P, n", func(_ context.Context, p polynomial, n int) (polynomial, error) {
			if n < 0 {
				return nil, fmt.Errorf("expected an order that is not negative; got %d", n)
			}
			return p.Difference(n), nil
		}),
	},
	Example: `
diff projectiveHilbertPolynomial 3
	P
	 2`,
}, {
	Name: "hilbertSeries",
	Doc:  "Of a projective Hilbert polynomial: $\\sum_{i \\ge 0} P(i)\\,T^i$.",
	Methods: []lang.Method{lang.Opt1("P", WholeSeries, func(ctx context.Context, p polynomial, options Options) (lang.Value, error) {
		s, err := p.Series(ctx)
		if err != nil {
			return nil, err
		}
		t, err := RingOfRank(ctx, 1)
		if err != nil {
			return nil, err
		}
		return options.Value(ctx, t, []int{1}, s)
	})},
	Example: `
hilbertSeries(projectiveHilbertPolynomial 1, Order => 3)
	           2
	1 + 2T + 3T`,
}, {
	Name:    "euler",
	Doc:     "The Euler characteristic of the sheaf of a module or a ring: its Hilbert polynomial at 0. An ideal $I$ stands for $R/I$.",
	Methods: fromPolynomials(polynomial.Euler),
	Example: `
euler(QQ[x,y,z]/(x^4 + y^4 + z^4))
	-2`,
}, {
	Name:    "eulers",
	Doc:     "The `euler` of a module, a ring or $R/I$, and then those of its successive sections by general hyperplanes.",
	Methods: fromPolynomials(ofSections(polynomial.Euler)),
	Example: `
eulers(QQ[x,y,z]/(x^4 + y^4 + z^4))
	{-2, 4}`,
}, {
	Name:    "genus",
	Doc:     "The arithmetic genus $(-1)^d(\\chi - 1)$ of the sheaf, of dimension $d$, of a module or a ring. An ideal $I$ stands for $R/I$.",
	Methods: fromPolynomials(polynomial.Genus),
	Example: `
genus(QQ[x,y,z]/(x^4 + y^4 + z^4))
	3`,
}, {
	Name:    "genera",
	Doc:     "The `genus` of a module, a ring or $R/I$, and then those of its successive sections by general hyperplanes.",
	Methods: fromPolynomials(ofSections(polynomial.Genus)),
	Example: `
genera(QQ[x,y,z]/(x^4 + y^4 + z^4))
	{3, 3}`,
}}

func toPolynomial(ctx context.Context, v lang.Value) (p polynomial, _ error) {
	in := lang.From(ctx)
	table, _ := in.AsTable(v)
	for _, e := range table.Entries() {
		k, small := e.Key.(int)
		c, err := lang.Convert[*poly.Poly](in, e.Value)
		if !small || k < 0 || err != nil || c.Ring() != objects.ZZ {
			return nil, errors.New("a ProjectiveHilbertPolynomial maps dimensions, from 0 on, to integers")
		}
		if err := work.Reserve(ctx, k, 48); err != nil {
			return nil, err
		}
		if k >= len(p) {
			p = append(p, make(polynomial, k+1-len(p))...)
		}
		p[k] = c.LeadCoefficient()
	}
	return polynomial{}.AddMultiple(field.One(), p), nil
}

func fromPolynomial(ctx context.Context, p polynomial) (lang.Value, error) {
	table := lang.From(ctx).NewTable(polynomialClass)
	for k, c := range p {
		if !c.IsZero() {
			table.Set(k, objects.ValueOf(objects.ZZ.Constant(c)))
		}
	}
	return table, nil
}

func showPolynomial(_ context.Context, p polynomial) (render.Node, error) {
	var plain, typeset render.Sum
	var pairs []render.Node
	for k, c := range p {
		if c.IsZero() {
			continue
		}
		space, size := render.Subscript{Base: render.Name("P"), Index: render.Int(k)}, render.BigInt(field.ToBigInt(field.Abs(c)))
		term := render.Node(space)
		if !field.Abs(c).IsOne() {
			term = render.Row{size, render.Text("*"), space}
		}
		if field.Sign(c) < 0 {
			term = render.Minus{Of: term}
		}
		signed := render.BigInt(field.ToBigInt(c))
		plain, typeset = append(plain, term), append(typeset, render.Product{signed, space})
		pairs = append(pairs, render.Binary{Left: render.Int(k), Op: "=>", Right: signed})
	}
	slices.Reverse(typeset)
	line := render.Row{render.Text("new ProjectiveHilbertPolynomial from "), render.Fenced{Fence: render.Braces, Items: pairs}}
	return render.Forms{Plain: plain, Line: line, Typeset: typeset}, nil
}

func polynomialOf(ctx context.Context, m *module.Module) (polynomial, error) {
	r := m.Ring()
	if r.DegreeRank() != 1 || slices.ContainsFunc(r.Degrees(), func(d []int) bool { return d[0] != 1 }) {
		return nil, errors.New("expected a ring whose variables all have degree 1")
	}
	s, err := m.HilbertSeries(ctx)
	if err != nil {
		return nil, err
	}
	return s.Numerator.Polynomial(ctx, r.NumVars())
}

type polynomialOptions struct{ Projective bool }

// affineLine is the session's one ring QQ[i].
type affineLine struct{ ring *poly.Ring }

// PolynomialValue returns p as a projective Hilbert polynomial, or else in QQ[i].
func PolynomialValue(ctx context.Context, p hilbert.Polynomial, projective bool) (lang.Value, error) {
	if projective {
		return fromPolynomial(ctx, p)
	}
	in := lang.From(ctx)
	line := lang.State[affineLine](in)
	powers, err := p.Powers(ctx)
	if err == nil && line.ring == nil {
		line.ring, err = objects.Polynomials(ctx, objects.QQ, []lang.Value{in.Global("i")}, poly.Monoid{})
	}
	if err != nil {
		return nil, err
	}
	b := line.ring.NewBuilder()
	for k, c := range powers {
		b.Add(c, []int{k})
	}
	return b.Poly(ctx)
}

func twistedSpace(ctx context.Context, n, d int) (polynomial, error) {
	if n < 0 {
		return nil, nil
	}
	if err := work.Reserve(ctx, n, 128); err != nil {
		return nil, err
	}
	return hilbert.Numerator{{Degree: []int{-d}, Coefficient: field.One()}}.Polynomial(ctx, n+1)
}

func multiple(n *poly.Poly, p polynomial) polynomial {
	return polynomial{}.AddMultiple(n.LeadCoefficient(), p)
}

func withIntegers[T any](op func(p, q polynomial) T) []lang.Method {
	one := polynomial{field.One()}
	return []lang.Method{
		lang.Pure2("P, Q", op),
		lang.Pure2("P, n", func(p polynomial, n *poly.Poly) T { return op(p, multiple(n, one)) }).On(nil, lang.ZZ),
		lang.Pure2("n, P", func(n *poly.Poly, p polynomial) T { return op(multiple(n, one), p) }).On(lang.ZZ),
	}
}

func fromPolynomials[T any](read func(polynomial) T) []lang.Method {
	return []lang.Method{
		lang.Func1("M", func(ctx context.Context, m modules.Quotient) (T, error) {
			p, err := polynomialOf(ctx, m.Module)
			return read(p), err
		}),
		lang.Pure1("P", read),
	}
}

func ofSections(read func(polynomial) field.Elem) func(polynomial) []field.Elem {
	return func(p polynomial) []field.Elem {
		values := make([]field.Elem, len(p))
		for n := range values {
			values[n] = read(p.Difference(n))
		}
		return values
	}
}
