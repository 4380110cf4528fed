// Package numbers declares the arithmetic of ZZ, QQ and RR, the infinite
// numbers, primes and random numbers.
package numbers

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/lang"
	"socle/render"
)

// Topic lists the names of this package. Methods for integers precede those
// for rationals, and these those for reals, because the later ones accept the
// earlier kinds too.
var Topic = lang.Topic{
	Builtins: slices.Concat(numberNames, arithmeticNames, integerNames, primeNames, realNames, elementaryNames, specialNames, randomNames),
	GoTypes:  []lang.GoType{lang.Foreign(lang.Kind[indeterminate]{Class: indeterminateClass})},
	Shows:    []lang.Method{lang.Pure1("x", func(indeterminate) render.Node { return render.Word("indeterminate") })},
}

// An indeterminate is the value of infinity - infinity.
type indeterminate struct{}

var indeterminateClass = lang.NewType("IndeterminateNumber", lang.ThingClass)

var numberNames = []lang.Builtin{{
	Name:  "ZZ",
	Doc:   `The ring of integers, and their class. An integer may have up to $2^{31}$ bits.`,
	Value: lang.ZZ,
	Example: `
class 2^100
	ZZ`,
}, {
	Name:  "QQ",
	Doc:   "The field of rational numbers, and their class. A quotient is in `QQ` even if it is whole.",
	Value: lang.QQ,
	Example: `
class(6/3)
	QQ`,
}, {
	Name:  "RR",
	Doc:   `The class of real numbers, which are 64-bit floating point.`,
	Types: []*lang.Type{lang.RR, lang.InexactNumberClass, lang.InexactFieldsClass, lang.RingFamilyClass},
	Example: `
1/3.
	.333333`,
}, {
	Name:  "Number",
	Doc:   "The parent of the classes of numbers. `Ring` is the class of `ZZ` and `QQ`.",
	Types: []*lang.Type{lang.NumberClass, lang.RingClass},
	Example: `
instance(1/2, Number), class QQ
	(true, Ring)`,
}, {
	Name:  "infinity",
	Doc:   "Larger than every number. `infinity - infinity` is `indeterminate`.",
	Value: lang.PlusInfinity,
	Types: []*lang.Type{lang.InfiniteNumberClass, indeterminateClass},
	Example: `
infinity > 10^100, 1 - infinity
	(true, -infinity)`,
}, {
	Name:  "indeterminate",
	Doc:   "The result of arithmetic with `infinity` that has no meaning.",
	Value: indeterminate{},
	Example: `
0 * infinity === indeterminate
	true`,
}, {
	Name: "promote",
	Doc:  "A number as an element of a larger ring. A real number in `QQ` is its exact binary value.",
	Methods: []lang.Method{
		lang.Func2("x, R", promote).On(lang.NumberClass),
		lang.Func2("x, R", promote).On(lang.ConstantClass),
	},
	Example: `
class promote(2, QQ)
	QQ`,
}, {
	Name:    "lift",
	Doc:     `A number as an element of a smaller ring. A real number lifts to the simplest fraction that rounds to it.`,
	Methods: []lang.Method{lang.Opt2("x, R", liftOptions{Verify: true}, lift).On(lang.NumberClass)},
	Example: `
lift(6/3, ZZ), toString lift(.1, QQ)
	(2, 1/10)`,
}, {
	Name:    "liftable",
	Doc:     "Whether `lift` would succeed.",
	Methods: []lang.Method{lang.Func2("x, R", liftable).On(lang.NumberClass)},
	Example: `
liftable(8/4, ZZ), liftable(8/3, ZZ)
	(true, false)`,
}, {
	Name: "_",
	Doc:  "`x_R` is `promote(x, R)`. `RR_53` is `RR`.",
	Methods: []lang.Method{
		lang.Func2("x, R", promote).On(lang.NumberClass),
		lang.Func2("RR, bits", func(_ context.Context, reals lang.Value, bits int) (lang.Value, error) {
			return reals, checkPrecision(bits)
		}).On(lang.InexactFieldsClass),
	},
	Example: `
class 1_QQ
	QQ`,
}, {
	Name:    "numerator",
	Doc:     `The numerator of a fraction in lowest terms.`,
	Methods: []lang.Method{lang.Pure1("q", (*big.Rat).Num)},
	Example: `
numerator(-10/4)
	-5`,
}, {
	Name:    "denominator",
	Doc:     `The denominator of a fraction in lowest terms, which is positive.`,
	Methods: []lang.Method{lang.Pure1("q", (*big.Rat).Denom)},
	Example: `
denominator(-10/4)
	2`,
}, {
	Name: "zero",
	Doc:  "Whether `x == 0`.",
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x lang.Value) (bool, error) { return lang.From(ctx).Equal(x, 0) }),
	},
	Example: `
zero(1 - 1)
	true`,
}}

func promote(ctx context.Context, x lang.Value, ring *lang.Type) (lang.Value, error) {
	in := lang.From(ctx)
	switch {
	case in.ClassOf(x) == ring:
		return x, nil
	case ring == lang.QQ && in.Is(x, lang.ZZ):
		return lang.Convert[*big.Rat](in, x)
	case ring == lang.QQ && in.Is(x, lang.RR):
		approximate, err := lang.Convert[float64](in, x)
		if err != nil || !isFinite(approximate) {
			return nil, lang.Mismatch("expected a finite number")
		}
		return new(big.Rat).SetFloat64(approximate), nil
	case ring == lang.RR:
		return lang.Convert[float64](in, x)
	}
	return nil, lang.ErrNoMatch
}

// lowered returns x in ZZ, QQ or RR, or nil if it does not lie there.
func lowered(ctx context.Context, x lang.Value, ring *lang.Type) (lang.Value, error) {
	in := lang.From(ctx)
	if in.ClassOf(x) == ring {
		return x, nil
	}
	if ring != lang.ZZ && ring != lang.QQ {
		return nil, lang.ErrNoMatch
	}
	if approximate, ok := x.(float64); ok {
		if !isFinite(approximate) {
			return nil, nil
		}
		x = simplestFraction(approximate)
	}
	q, err := lang.Convert[*big.Rat](in, x)
	switch {
	case err != nil, ring == lang.QQ:
		return q, err
	case q.IsInt():
		return lang.Integer(q.Num()), nil
	}
	return nil, nil
}

type liftOptions struct{ Verify bool }

func lift(ctx context.Context, x lang.Value, ring *lang.Type, o liftOptions) (lang.Value, error) {
	lifted, err := lowered(ctx, x, ring)
	if err == nil && lifted == nil && o.Verify {
		return nil, fmt.Errorf("%s does not lie in %s", lang.From(ctx).Brief(x), ring.Name)
	}
	return lifted, err
}

func liftable(ctx context.Context, x lang.Value, ring *lang.Type) (bool, error) {
	lifted, err := lowered(ctx, x, ring)
	return lifted != nil, err
}

// simplestFraction returns a whole x itself, and else the first convergent of
// the continued fraction of x that rounds to x.
func simplestFraction(x float64) *big.Rat {
	exact := new(big.Rat).SetFloat64(x)
	a, b := new(big.Int).Set(exact.Num()), new(big.Int).Set(exact.Denom())
	p, lastP, q, lastQ := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	for {
		term, rest := new(big.Int).DivMod(a, b, new(big.Int))
		p, lastP = lastP.Add(lastP, new(big.Int).Mul(term, p)), p
		q, lastQ = lastQ.Add(lastQ, new(big.Int).Mul(term, q)), q
		convergent := new(big.Rat).SetFrac(p, q)
		if rounded, _ := convergent.Float64(); rounded == x {
			return convergent
		}
		a, b = b, rest
	}
}
