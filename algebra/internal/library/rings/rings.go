// Package rings declares polynomial and quotient rings, their elements and ring maps.
package rings

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// Topic holds the names.
var Topic = lang.Topic{
	GoTypes:  []lang.GoType{lang.Foreign(lang.Kind[*Monoid]{Class: monoidClass})},
	Shows:    []lang.Method{lang.Func1("M", showMonoid), lang.Func1("p", showParenthesized).On(parenthesizeClass)},
	Fields:   []lang.Method{lang.Func2("R, key", ringField), lang.Func2("phi, key", mapField)},
	Builtins: slices.Concat(creation, derived, inspection, arithmetic, terms, calculus, conversion, ringMaps),
}

var inspection = []lang.Builtin{{
	Name: "ring",
	Doc:  `The ring of an element, ideal, matrix, module or vector.`,
	Methods: []lang.Method{
		lang.Pure1("f", (*poly.Poly).Ring), lang.Pure1("I", (*ideal.Ideal).Ring), lang.Pure1("M", (*module.Module).Ring),
		lang.Pure1("f", func(f *module.Matrix) *poly.Ring { return f.Ring }),
		lang.Pure1("v", func(v objects.Vector) *poly.Ring { return v.Column.Ring }),
	},
	Example: `
R = QQ[x,y,z];
ring x, ring ideal(x, y), ring 1
	(R, R, ZZ)`,
}, {
	Name:    "generators",
	Aliases: []string{"gens"},
	Doc: "Of a ring: the list of its variables. With `CoefficientRing => A`, also those of its coefficient rings above " +
		"`A`.",
	Methods: []lang.Method{
		lang.Opt1("R", coefficientOptions{}, generators),
		lang.Func1("M", func(ctx context.Context, m *Monoid) ([]*poly.Poly, error) {
			r, err := m.algebra(ctx)
			if err != nil {
				return nil, err
			}
			return r.Vars(), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
gens R
	{x, y, z}
gens(R[t], CoefficientRing => QQ)
	{t, x, y, z}`,
}, {
	Name: "numgens",
	Doc:  `Of a ring: the number of its variables, without those of its coefficient ring.`,
	Methods: []lang.Method{
		lang.Pure1("R", objects.NumGens), lang.Pure1("M", func(m *Monoid) int { return len(m.Symbols) }),
	},
	Example: `
R = QQ[x,y,z];
numgens R, numgens(R[t])
	(3, 1)`,
}, {
	Name: "vars",
	Doc:  `Of a ring: the matrix with its variables in one row.`,
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*module.Matrix, error) {
			generators, err := objects.Generators(ctx, r)
			return module.RowOf(r, generators), err
		}),
	},
	Example: `
R = QQ[x,y,z];
vars R
	| x y z |`,
}, {
	Name: "_",
	Doc: "`R_i` is variable `i` of a ring, counted from 0; `R_{a,b,…}` is the monomial with those exponents; `R_\"x\"` and " +
		"`x_R` find a variable by name. `n_R` promotes `n` to `R`, and `f_m` is the coefficient of the monomial `m` in " +
		"`f`.",
	Methods: []lang.Method{
		lang.Func2("x, i", indexedAfterVariable).On(objects.RingElementClass, lang.ZZ),
		lang.Func2("x, i", indexedAfterVariable).On(objects.RingElementClass, lang.SequenceClass),
		lang.Func2("R, i", generatorAt), lang.Func2("R, exponents", monomialOf),
		lang.Func2("M, i", func(ctx context.Context, m *Monoid, i int) (*poly.Poly, error) {
			r, err := m.algebra(ctx)
			if err != nil {
				return nil, err
			}
			return generatorAt(ctx, r, i)
		}),
		lang.Func2("R, name", func(ctx context.Context, r *poly.Ring, name string) (*poly.Poly, error) {
			return generatorNamed(ctx, name, r)
		}),
		lang.Func2("x, R", generatorNamed).On(lang.SymbolClass), lang.Func2("x, R", generatorNamed).On(lang.IndexedVariableClass),
		lang.Func2("x, R", generatorNamed).On(lang.StringClass),
		lang.Func2("f, R", func(ctx context.Context, f *poly.Poly, r *poly.Ring) (*poly.Poly, error) {
			if name, err := baseName(ctx, f); err == nil && !objects.Promotes(f.Ring(), r) {
				return generatorNamed(ctx, name, r)
			}
			return objects.Promote(ctx, f, r)
		}),
		lang.Func2("f, m", func(ctx context.Context, f, m *poly.Poly) (*poly.Poly, error) { return coefficient(ctx, m, f) }).On(objects.RingElementClass, objects.RingElementClass),
	},
	Example: `
R = QQ[x,y,z];
R_1, R_{2,0,1}, R_"z", 2_R, (3*x*y + 1)_(x*y)
	     2
	(y, x z, z, 2, 3)`,
}, {
	Name:    "_*",
	Doc:     `Of a ring: the list of its variables.`,
	Methods: []lang.Method{lang.Func1("R", objects.Generators)},
	Example: `
R = QQ[x,y,z];
R_*
	{x, y, z}`,
}, {
	Name:    "baseName",
	Doc:     `Of a variable of a ring: the symbol or indexed variable that names it.`,
	Methods: []lang.Method{lang.Func1("x", baseName).On(objects.RingElementClass)},
	Example: `
R = QQ[x,y,z];
class baseName x
	Symbol`,
}, {
	Name: "index",
	Doc:  "The number of a variable in its ring, from 0; `null` for any other element.",
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x *poly.Poly) (lang.Value, error) {
			i, err := objects.GeneratorIndex(ctx, x)
			if i < 0 {
				return nil, err
			}
			return i, err
		}).On(objects.RingElementClass),
	},
	Example: `
R = QQ[x,y,z];
index y
	1`,
}, {
	Name: "use",
	Doc:  `Assigns the variables of a ring to their symbols again, and returns the ring.`,
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*poly.Ring, error) { return r, objects.Use(ctx, r) }),
		lang.Func1("M", func(ctx context.Context, m *Monoid) (*Monoid, error) {
			r, err := m.algebra(ctx)
			if err != nil {
				return nil, err
			}
			return m, objects.Use(ctx, r)
		}),
	},
	Example: `
R = QQ[x,y]; S = QQ[x]; use R;
ring x
	R`,
}, {
	Name: "ambient",
	Doc:  "Of a quotient ring `R/I`: the ring `R`. Of `GF q`: the ring that it was made from. A polynomial ring is its own.",
	Methods: []lang.Method{
		lang.Func1("R", func(_ context.Context, r *poly.Ring) (*poly.Ring, error) {
			if r.Ambient() == nil && (r.Base() != nil || r == objects.ZZ || r == objects.QQ) {
				return r, nil
			}
			return objects.Below(r), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
ambient(R/x)
	R`,
}, {
	Name:    "coefficientRing",
	Doc:     "The ring `A` of a polynomial ring `A[x,…]` or of a quotient of it.",
	Methods: []lang.Method{lang.Func1("R", coefficientRing)},
	Example: `
R = QQ[x,y,z];
coefficientRing R, coefficientRing(R[t])
	(QQ, R)`,
}, {
	Name: "baseRing",
	Doc: "The ring that a ring was made from, by adding variables, relations or inverses. `R.baseRings` lists all such " +
		"rings, from `ZZ` up.",
	Methods: []lang.Method{
		lang.Func1("R", func(_ context.Context, r *poly.Ring) (*poly.Ring, error) {
			if r == objects.ZZ {
				return nil, errors.New("ZZ was not made from another ring")
			}
			return objects.Below(r), nil
		}),
	},
	Symbols: []string{"baseRings"},
	Example: `
R = QQ[x,y,z];
baseRing(R/x), (R/x).baseRings
	(R, {ZZ, QQ, R})`,
}, {
	Name:    "char",
	Doc:     `The characteristic of a ring.`,
	Methods: []lang.Method{lang.Pure1("R", characteristic)},
	Example: `
char QQ, char(ZZ/7[t]), char(ZZ[t]/(4, 6*t))
	(0, 7, 4)`,
}, {
	Name: "degreeLength",
	Doc:  `The length of the degrees in a ring.`,
	Methods: []lang.Method{
		lang.Pure1("R", (*poly.Ring).DegreeRank), lang.Pure1("M", func(m *Monoid) int { return m.degreeRank() }),
	},
	Example: `
R = QQ[x,y,z];
degreeLength R, degreeLength(R[t]), degreeLength QQ
	(1, 2, 0)`,
}, {
	Name: "degrees",
	Doc:  `Of a ring: the degrees of its variables.`,
	Methods: []lang.Method{
		lang.Pure1("R", func(r *poly.Ring) [][]int { return r.Degrees()[:r.NumOwnVars()] }),
		lang.Pure1("M", (*Monoid).degrees),
	},
	Example: `
degrees(QQ[s, t, Degrees => {2, 3}])
	{{2}, {3}}`,
}, {
	Name: "heft",
	Doc:  "A vector whose product with the degree of each variable of a ring is positive, or `null` if there is none.",
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (lang.Value, error) { return listOrNull(ctx, r.Heft()) }),
	},
	Example: `
heft(QQ[s, t, Degrees => {{1, 0}, {-1, 1}}])
	{1, 2}`,
}, {
	Name: "findHeft",
	Doc:  "A vector whose product with each of the given degrees is positive, or `null` if none is found.",
	Methods: []lang.Method{
		lang.Opt1("degrees", struct{ DegreeRank int }{}, func(ctx context.Context, degrees objects.List[objects.Degree], options struct{ DegreeRank int }) (lang.Value, error) {
			list, err := sameLength(degrees)
			if err != nil {
				return nil, err
			}
			if len(list) > 0 {
				options.DegreeRank = len(list[0])
			}
			if err := lang.From(ctx).Reserve(options.DegreeRank); err != nil {
				return nil, err
			}
			return listOrNull(ctx, poly.FindHeft(list, max(options.DegreeRank, 0)))
		}),
	},
	Example: `
findHeft {{1, 0}, {0, 1}}, findHeft {{1}, {-1}} === null
	({1, 1}, true)`,
}, {
	Name: "dim",
	Doc:  `The Krull dimension of a ring; that of the zero ring is $-1$.`,
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (int, error) { return module.FreeOfRank(r, 1).Dimension(ctx) }),
	},
	Example: `
R = QQ[x,y,z];
dim R, dim(R/(x*y)), dim(ZZ[t])
	(3, 2, 2)`,
}, {
	Name: "codim",
	Doc:  `Of a quotient ring: the codimension of its relations in the polynomial ring.`,
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (lang.Value, error) {
			relations, err := relationsOver(ctx, polynomialRing(r), r)
			if err != nil {
				return nil, err
			}
			quotient, err := relations.Cokernel(ctx)
			if err != nil {
				return nil, err
			}
			return objects.Codimension(ctx, quotient)
		}),
	},
	Example: `
R = QQ[x,y,z];
codim(R/(x, y*z))
	2`,
}, {
	Name: "degree",
	Doc:  `Of a ring: its multiplicity, the Hilbert numerator over $(1-T)^{\mathrm{codim}}$ at $T = 1$.`,
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (field.Elem, error) {
			return module.FreeOfRank(r, 1).Multiplicity(ctx)
		}),
	},
	Example: `
R = QQ[x,y,z];
degree(R/(x^2, y^3))
	6`,
}, {
	Name: "presentation",
	Doc: "Of a quotient ring: its relations in the polynomial ring, as a row. `presentation(A, B)` has those of `B` as a " +
		"quotient of `A`.",
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*module.Matrix, error) {
			return relationsOver(ctx, polynomialRing(r), r)
		}),
		lang.Func2("A, B", relationsOver),
	},
	Example: `
R = QQ[x,y,z];
presentation(R/x^2/y)
	| y x2 |`,
}, {
	Name:    "ideal",
	Doc:     "Of a quotient ring `R/I`: the ideal `I`.",
	Methods: []lang.Method{lang.Pure1("R", definingIdeal)},
	Example: `
R = QQ[x,y,z];
ideal(R/(x^2, y))
	        2
	ideal (x , y)`,
}, {
	Name: "isRing",
	Doc:  `Whether something is a ring.`,
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, v lang.Value) (bool, error) {
			return lang.From(ctx).Is(v, lang.RingClass), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
isRing R, isRing x
	(true, false)`,
}, {
	Name: "isField",
	Doc:  "Whether a ring was made as a field. No computation is done: `toField` declares a quotient ring to be one.",
	Methods: []lang.Method{
		lang.Pure1("R", func(r *poly.Ring) bool { return r.Parent() == nil && r.Coefficients().IsField() }),
	},
	Example: `
R = QQ[x,y,z];
isField QQ, isField(ZZ/5), isField R
	(true, true, false)`,
}, {
	Name:    "isFinitePrimeField",
	Doc:     "Whether a ring is some `ZZ/p`.",
	Methods: []lang.Method{lang.Pure1("R", objects.IsPrimeField)},
	Example: `
isFinitePrimeField(ZZ/5), isFinitePrimeField QQ
	(true, false)`,
}, {
	Name:    "isCommutative",
	Doc:     `Whether a ring has no skew-commuting variables.`,
	Methods: []lang.Method{lang.Pure1("R", func(r *poly.Ring) bool { return len(r.Skew()) == 0 })},
	Example: `
R = QQ[x,y,z];
isCommutative R
	true`,
}, {
	Name:    "isSkewCommutative",
	Doc:     `Whether a ring has skew-commuting variables.`,
	Methods: []lang.Method{lang.Pure1("R", func(r *poly.Ring) bool { return len(r.Skew()) > 0 })},
	Example: `
isSkewCommutative(QQ[a, b, SkewCommutative => true])
	true`,
}, {
	Name: "isPolynomialRing",
	Doc:  "Whether something is a ring made as `A[x,…]`.",
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, v lang.Value) (bool, error) {
			return lang.From(ctx).Is(v, objects.PolynomialRingClass), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
isPolynomialRing R, isPolynomialRing(R/x)
	(true, false)`,
}, {
	Name: "isQuotientRing",
	Doc:  "Whether something is a ring made as `R/I`.",
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, v lang.Value) (bool, error) {
			return lang.From(ctx).Is(v, objects.QuotientRingClass), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
isQuotientRing R, isQuotientRing(R/x)
	(false, true)`,
}, {
	Name: "isAffineRing",
	Doc:  `Whether a ring is a quotient of a commutative polynomial ring over a field.`,
	Methods: []lang.Method{
		lang.Pure1("R", func(r *poly.Ring) bool {
			return r.Coefficients().IsField() && len(r.Skew()) == 0 && !r.Order().IsLaurent()
		}),
	},
	Example: `
R = QQ[x,y,z];
isAffineRing R, isAffineRing(ZZ[t])
	(true, false)`,
}, {
	Name:    "isHomogeneous",
	Doc:     `Of a ring: whether its relations are homogeneous.`,
	Methods: []lang.Method{lang.Pure1("R", (*poly.Ring).IsGraded)},
	Example: `
R = QQ[x,y,z];
isHomogeneous(R/(x^2 - y))
	false`,
}, {
	Name: "==",
	Doc:  "`R == 0` tests for the zero ring.",
	Methods: []lang.Method{
		lang.Func2("R, 0", isZeroRing), lang.Func2("0, R", func(ctx context.Context, n int, r *poly.Ring) (bool, error) { return isZeroRing(ctx, r, n) }),
	},
	Example: `
R = QQ[x,y,z];
R/(x, x - 1) == 0
	true`,
}, {
	Name: "options",
	Doc:  `Of a ring or a monoid: the options that make it.`,
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*lang.Table, error) { return monoidOf(ctx, r).options(ctx) }).On(objects.EngineRingClass),
		objects.Method1("M", (*Monoid).options),
	},
	Example: `
R = QQ[x,y,z];
(options R).Degrees
	{{1}, {1}, {1}}`,
}, {
	Name:    "describe",
	Doc:     `Of a ring: how it was made, with its options, whatever its name.`,
	Methods: []lang.Method{lang.Func1("R", describeRing).On(objects.EngineRingClass), lang.Func1("M", showMonoid)},
	Example: `
R = QQ[x,y,z];
describe R
	QQ[x..z, Degrees => {3:1}, Heft => {1}]`,
}, {
	Name: "toExternalString",
	Doc:  `Of a ring: text that makes a ring like it.`,
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (string, error) {
			node, err := describeRing(ctx, r)
			return render.ToString(node), err
		}).On(objects.EngineRingClass),
	},
	Example: `
toExternalString(ZZ/5[a, b, Degrees => {1, 2}])
	(ZZ/5)[a..b, Degrees => {1..2}, Heft => {1}]`,
}}

type coefficientOptions struct{ CoefficientRing lang.Value }

// ringOr returns the option as a ring, or otherwise if it is null.
func (c coefficientOptions) ringOr(ctx context.Context, otherwise *poly.Ring) (*poly.Ring, error) {
	if c.CoefficientRing == nil {
		return otherwise, nil
	}
	return lang.Convert[*poly.Ring](lang.From(ctx), c.CoefficientRing)
}

func requireBelow(k, r *poly.Ring) error {
	for s := r; s != nil; s = objects.Below(s) {
		if s == k {
			return nil
		}
	}
	return fmt.Errorf("%s was not made from %s", objects.RingName(r), objects.RingName(k))
}

func generators(ctx context.Context, r *poly.Ring, options coefficientOptions) ([]*poly.Poly, error) {
	k, err := options.ringOr(ctx, nil)
	if k == nil && err == nil {
		return objects.Generators(ctx, r)
	} else if err != nil {
		return nil, err
	}
	if err = requireBelow(k, r); err != nil {
		return nil, err
	}
	all, err := objects.AllGenerators(ctx, r)
	if err != nil {
		return nil, err
	}
	return all[:len(all)-len(objects.Symbols(ctx, k))], nil
}

func generatorAt(ctx context.Context, r *poly.Ring, i int) (*poly.Poly, error) {
	if i >= 0 && i < r.NumVars() {
		return objects.Variable(ctx, r, i), nil
	}
	all, err := objects.AllGenerators(ctx, r)
	if err != nil {
		return nil, err
	}
	if i < 0 {
		all = all[:objects.NumGens(r)]
	}
	if i >= len(all) || i < -len(all) {
		return nil, fmt.Errorf("%s has %s, so there is no number %d", objects.RingName(r), lang.Count(len(all), "variable"), i)
	}
	return all[(i+len(all))%len(all)], nil
}

func monomialOf(ctx context.Context, r *poly.Ring, exponents objects.List[int]) (*poly.Poly, error) {
	if len(exponents) > r.NumVars() {
		return nil, fmt.Errorf("expected at most %s; got %d", lang.Count(r.NumVars(), "exponent"), len(exponents))
	}
	return r.Term(ctx, field.One(), padded(exponents, r.NumVars()))
}

func padded(list []int, n int) []int {
	return slices.Concat(list, make([]int, max(n-len(list), 0)))[:n]
}

func generatorNamed(ctx context.Context, name lang.Value, r *poly.Ring) (*poly.Poly, error) {
	in := lang.From(ctx)
	for i, symbol := range objects.Symbols(ctx, r) {
		if text, isText := name.(string); in.Same(symbol, name) || isText && in.String(symbol) == text {
			return generatorAt(ctx, r, i)
		}
	}
	return nil, fmt.Errorf("%s has no variable %s", objects.RingName(r), in.Brief(name))
}

func baseName(ctx context.Context, x *poly.Poly) (lang.Value, error) {
	i, err := objects.GeneratorIndex(ctx, x)
	if err != nil {
		return nil, err
	}
	if i < 0 {
		return nil, fmt.Errorf("expected a variable of a ring; got %s", lang.From(ctx).Brief(objects.ValueOf(x)))
	}
	return objects.Symbols(ctx, x.Ring())[i], nil
}

func coefficientRing(ctx context.Context, r *poly.Ring) (*poly.Ring, error) {
	switch {
	case r.Base() != nil:
		return r.Base(), nil
	case objects.FieldOf(r) != nil:
		return coefficientRing(ctx, objects.FieldOf(r).Base())
	}
	return nil, fmt.Errorf("%s has no coefficient ring", objects.RingName(r))
}

func characteristic(r *poly.Ring) field.Elem {
	for _, g := range r.Relations() {
		if g.IsConstant() {
			return field.Abs(g.LeadCoefficient())
		}
	}
	return field.BigInt(new(big.Int).SetUint64(r.Coefficients().Characteristic()))
}

func listOrNull(ctx context.Context, list []int) (lang.Value, error) {
	if list == nil {
		return nil, nil
	}
	return lang.From(ctx).ValueOf(list)
}

func isZeroRing(_ context.Context, r *poly.Ring, n int) (bool, error) {
	if n != 0 {
		return false, fmt.Errorf("a ring can be compared with 0, but not with %d", n)
	}
	return r.One().IsZero(), nil
}

// polynomialRing returns the ring that r is a quotient of, or r.
func polynomialRing(r *poly.Ring) *poly.Ring {
	for r.Ambient() != nil {
		r = r.Ambient()
	}
	if objects.IsPrimeField(r) {
		return objects.ZZ
	}
	return r
}

func definingIdeal(r *poly.Ring) *ideal.Ideal {
	switch {
	case r.Ambient() != nil:
		return ideal.New(r.Ambient(), r.Defining()...)
	case objects.IsPrimeField(r):
		return ideal.New(objects.ZZ, objects.ZZ.Constant(characteristic(r)))
	}
	return ideal.New(r)
}

// relationsOver returns the relations that make r from a, the outermost first.
func relationsOver(ctx context.Context, a, r *poly.Ring) (*module.Matrix, error) {
	var relations []*poly.Poly
	for s := r; s != a; s = objects.Below(s) {
		if s.Ambient() == nil && !objects.IsPrimeField(s) {
			return nil, fmt.Errorf("%s is not a quotient of %s", objects.RingName(r), objects.RingName(a))
		}
		lifted, err := objects.Each(definingIdeal(s).Gens(), objects.Lifting(ctx, a).Element)
		if err != nil {
			return nil, err
		}
		relations = append(relations, lifted...)
	}
	return module.RowOf(a, relations), nil
}

func ringField(ctx context.Context, r *poly.Ring, key lang.Name) (any, error) {
	switch key {
	case "baseRings":
		var below []*poly.Ring
		for s := objects.Below(r); s != nil; s = objects.Below(s) {
			below = slices.Insert(below, 0, s)
		}
		return below, nil
	case "FlatMonoid":
		return &Monoid{Symbols: objects.Symbols(ctx, r)[:r.NumVars()], spec: r.Flat()}, nil
	case "generatorSymbols":
		return objects.Symbols(ctx, r)[:objects.NumGens(r)], nil
	case "generators":
		return objects.Generators(ctx, r)
	case "ideal":
		return definingIdeal(r), nil
	}
	return nil, lang.ErrNoMatch
}

// indexedAfterVariable lets x_1..x_n name new variables although x is a variable of an earlier ring.
func indexedAfterVariable(ctx context.Context, x *poly.Poly, index lang.Value) (lang.Value, error) {
	name, err := baseName(ctx, x)
	if _, plain := name.(*lang.Symbol); err != nil || !plain {
		return nil, lang.ErrNoMatch
	}
	return objects.Indexed(name, index), nil
}
