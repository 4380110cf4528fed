// Package series declares Hilbert series, functions and polynomials, and the numbers that are read from them.
package series

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/rings"
)

// Topic holds the names.
var Topic = lang.Topic{
	GoTypes: []lang.GoType{
		lang.Accept(toPolynomial, polynomialClass), lang.Return(fromPolynomial),
		lang.Foreign(lang.Kind[variety]{Class: varietyClass, ClassOf: varietyClassOf}),
	},
	Shows:    []lang.Method{lang.Func1("P", showPolynomial), lang.Pure1("X", showVariety)},
	Builtins: slices.Concat(seriesNames, polynomialNames, varietyNames),
}

var seriesNames = []lang.Builtin{{
	Name: "poincare",
	Doc: "The numerator of the Hilbert series of a module or a ring, in `degreesRing R`. An ideal $I$ stands for $R/I$. " +
		"Without a grading it is that of the GRevLex lead terms.",
	Methods: []lang.Method{lang.Func1("M", func(ctx context.Context, m modules.Quotient) (*poly.Poly, error) {
		s, err := m.HilbertSeries(ctx)
		if err != nil {
			return nil, err
		}
		return InDegreesRing(ctx, m.Ring(), s.Numerator)
	})},
	Example: `
R = QQ[x,y,z];
poincare ideal(x^2, x*y)
	      2    3
	1 - 2T  + T`,
}, {
	Name: "hilbertSeries",
	Doc: "The series $\\sum_d \\dim M_d\\, T^d$ of a module or a ring, as a fraction with a factor below for each variable. " +
		"An ideal $I$ stands for $R/I$. `Reduce => true` cancels factors, and `Order => n` gives the terms of degree below $n$.",
	Methods: []lang.Method{lang.Opt1("M", WholeSeries, func(ctx context.Context, m modules.Quotient, options Options) (lang.Value, error) {
		s, err := m.HilbertSeries(ctx)
		if err != nil {
			return nil, err
		}
		t, err := rings.DegreesRing(ctx, m.Ring())
		if err != nil {
			return nil, err
		}
		return options.Value(ctx, t, m.Ring().Heft(), s)
	})},
	Example: `
R = QQ[x,y,z];
hilbertSeries ideal(x^2, x*y)
	      2    3
	1 - 2T  + T
	------------
	         3
	  (1 - T)
hilbertSeries(R, Order => 4)
	           2      3
	1 + 3T + 6T  + 10T`,
}, {
	Name:    "reduceHilbert",
	Doc:     "A Hilbert series with those factors of its denominator cancelled that divide its numerator.",
	Methods: []lang.Method{lang.Func1("h", reduce).On(lang.DivideClass)},
	Example: `
R = QQ[x,y,z];
reduceHilbert hilbertSeries ideal(x^2, x*y)
	         2
	1 + T - T
	----------
	        2
	 (1 - T)`,
}, {
	Name:    "numerator",
	Doc:     "Of a fraction that is an expression, such as a Hilbert series.",
	Methods: []lang.Method{partOfFraction(0)},
	Example: `
R = QQ[x,y];
numerator hilbertSeries ideal x
	1 - T`,
}, {
	Name:    "denominator",
	Doc:     "Of a fraction that is an expression. That of a Hilbert series is a product of powers, which `value` multiplies out.",
	Methods: []lang.Method{partOfFraction(1)},
	Example: `
R = QQ[x];
value denominator hilbertSeries R
	1 - T`,
}, {
	Name: "hilbertFunction",
	Doc: "The dimension of the part of degree `d` of a module or a ring; an ideal $I$ stands for $R/I$. It is read from " +
		"the Hilbert series, in time logarithmic in `d`. Without `d`, the function itself.",
	Methods: []lang.Method{
		lang.Func2("d, M", hilbertFunction),
		lang.Func1("M", func(ctx context.Context, m modules.Quotient) (*lang.Function, error) {
			in := lang.From(ctx)
			return lang.NewFunction(func(d lang.Value) (lang.Value, error) { return in.Call(in.Builtin("hilbertFunction"), d, m.Module) }), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
apply({0, 1, 2, 10^9}, d -> hilbertFunction(d, ideal(x^2, x*y)))
	{1, 3, 4, 1000000002}`,
}, {
	Name: "multidegree",
	Doc: "The class of a graded module or ring: the terms of its `poincare` at $1 - T$ whose degree is the codimension " +
		"in the polynomial ring. An ideal $I$ stands for $R/I$.",
	Methods: []lang.Method{lang.Func1("M", multidegree)},
	Example: `
R = QQ[a,b,c,d, Degrees => {2:{1,0}, 2:{0,1}}];
multidegree ideal(a^2*c - b^2*d)
	2T  + T
	  0    1`,
}}

// InDegreesRing returns a numerator as an element of the ring of the degrees of r.
func InDegreesRing(ctx context.Context, r *poly.Ring, a hilbert.Numerator) (*poly.Poly, error) {
	t, err := rings.DegreesRing(ctx, r)
	if err != nil {
		return nil, err
	}
	return Element(ctx, t, a)
}

// Element returns a numerator as an element of a ring over ZZ with a variable for each entry of the degrees.
func Element(ctx context.Context, t *poly.Ring, a hilbert.Numerator) (*poly.Poly, error) {
	b := t.NewBuilder()
	for _, term := range a {
		if !field.IsInteger(term.Coefficient) {
			return nil, errors.New("expected integer entries; multiply by their denominator first")
		}
		b.Add(term.Coefficient, term.Degree)
	}
	return b.Poly(ctx)
}

// Options are those of hilbertSeries.
type Options struct {
	Order  lang.Value
	Reduce bool
}

// WholeSeries holds the defaults.
var WholeSeries = Options{Order: lang.PlusInfinity}

// Value returns s over the ring t as the options ask.
func (options Options) Value(ctx context.Context, t *poly.Ring, heft []int, s hilbert.Series) (lang.Value, error) {
	if slices.ContainsFunc(s.Degrees, func(d []int) bool { return !slices.ContainsFunc(d, func(e int) bool { return e != 0 }) }) {
		return nil, errors.New("there is no Hilbert series when a variable has degree 0")
	}
	order, err := objects.Bound(ctx, options.Order, math.MaxInt)
	if err != nil {
		return nil, fmt.Errorf("option Order: %s", err.Error())
	}
	if order != math.MaxInt {
		if order > math.MaxInt32 {
			return nil, errors.New("the order must be below 2^31")
		}
		terms, err := s.Expand(ctx, heft, order)
		if err != nil {
			return nil, err
		}
		return Element(ctx, t, terms)
	}
	s.Degrees = slices.Clone(s.Degrees)
	slices.SortFunc(s.Degrees, func(a, b []int) int {
		return cmp.Or(cmp.Compare(hilbert.Weight(heft, b), hilbert.Weight(heft, a)), slices.Compare(a, b))
	})
	if options.Reduce {
		if s, err = s.Reduce(ctx); err != nil {
			return nil, err
		}
	}
	return fraction(ctx, t, s)
}

// fraction returns s as an expression, with equal neighbours among its degrees as one power.
func fraction(ctx context.Context, t *poly.Ring, s hilbert.Series) (lang.Value, error) {
	var factors []lang.Value
	for start, end := 0, 0; start < len(s.Degrees); start = end {
		for end < len(s.Degrees) && slices.Equal(s.Degrees[end], s.Degrees[start]) {
			end++
		}
		power, err := t.Term(ctx, field.One(), s.Degrees[start])
		if err != nil {
			return nil, err
		}
		factors = append(factors, &lang.List{Class: lang.PowerClass, Items: []lang.Value{t.One().Sub(power), end - start}})
	}
	numerator, err := Element(ctx, t, s.Numerator)
	return &lang.List{Class: lang.DivideClass, Items: []lang.Value{numerator, &lang.List{Class: lang.ProductClass, Items: factors}}}, err
}

var errNoSeries = errors.New("expected a fraction as hilbertSeries gives it, with powers of factors 1 - T^d below")

func reduce(ctx context.Context, h *lang.List) (lang.Value, error) {
	if len(h.Items) != 2 {
		return nil, errNoSeries
	}
	numerator, isElement := h.Items[0].(*poly.Poly)
	factors, isList := lang.Items(h.Items[1])
	if !isElement || !isList || numerator.Ring().Root() != objects.ZZ {
		return nil, errNoSeries
	}
	t, terms := numerator.Ring(), make([]hilbert.Term, numerator.Len())
	for i := range terms {
		terms[i] = hilbert.Term{Degree: numerator.Exponents(nil, i), Coefficient: numerator.Coefficient(i)}
	}
	s := hilbert.Series{Numerator: hilbert.Sum(terms)}
	for _, factor := range factors {
		parts, _ := lang.Items(factor)
		if len(parts) != 2 {
			return nil, errNoSeries
		}
		base, isElement := parts[0].(*poly.Poly)
		count, isInteger := parts[1].(int)
		if !isElement || !isInteger || count < 0 || base.Ring() != t {
			return nil, errNoSeries
		}
		power := t.One().Sub(base)
		if power.Len() != 1 || !power.LeadCoefficient().IsOne() {
			return nil, errNoSeries
		}
		if err := work.Reserve(ctx, count, 48); err != nil {
			return nil, err
		}
		s.Degrees = append(s.Degrees, slices.Repeat([][]int{power.Exponents(nil, 0)}, count)...)
	}
	s, err := s.Reduce(ctx)
	if err != nil {
		return nil, err
	}
	return fraction(ctx, t, s)
}

func hilbertFunction(ctx context.Context, d objects.Degree, m modules.Quotient) (field.Elem, error) {
	if err := d.In(m.Ring()); err != nil {
		return field.Elem{}, err
	}
	s, err := m.HilbertSeries(ctx)
	if err != nil {
		return field.Elem{}, err
	}
	return s.Coefficient(ctx, m.Ring().Heft(), d)
}

func multidegree(ctx context.Context, m modules.Quotient) (*poly.Poly, error) {
	r := m.Ring()
	if !r.Coefficients().IsField() {
		return nil, lang.Unsupported("the multidegree over ZZ is not implemented; use QQ")
	}
	s, err := m.HilbertSeries(ctx)
	if err != nil {
		return nil, err
	}
	dimension, err := m.Dimension(ctx)
	if err != nil {
		return nil, err
	}
	class, err := s.Numerator.Multidegree(ctx, r.NumVars()-dimension)
	if err != nil {
		return nil, err
	}
	return InDegreesRing(ctx, r, class)
}

// RingOfRank returns degreesRing n.
func RingOfRank(ctx context.Context, n int) (*poly.Ring, error) {
	in := lang.From(ctx)
	t, err := in.Call(in.Builtin("degreesRing"), n)
	if err != nil {
		return nil, err
	}
	return lang.Convert[*poly.Ring](in, t)
}

func partOfFraction(i int) lang.Method {
	return lang.Func1("h", func(ctx context.Context, h *lang.List) (lang.Value, error) { return lang.From(ctx).Index(h, i) }).On(lang.DivideClass)
}
