package numbers

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"socle/algebra/internal/lang"
)

const realBits = 53

var realNames = []lang.Builtin{{
	Name:  "pi",
	Doc:   `The constant $\pi$. Arithmetic turns it into a real number.`,
	Value: lang.Constant{Name: "pi", Value: math.Pi},
	Types: []*lang.Type{lang.ConstantClass},
	Example: `
pi, 2*pi
	(pi, 6.28319)`,
}, {
	Name:  "EulerConstant",
	Doc:   `The Euler–Mascheroni constant $\gamma$.`,
	Value: lang.Constant{Name: "EulerConstant", Value: 0.57721566490153286061},
	Example: `
numeric EulerConstant
	.577216`,
}, {
	Name: "numeric",
	Doc:  `A number, or each number of a list, as a real number. A precision, if given, must be 53.`,
	Methods: []lang.Method{
		lang.Func1("x", numeric),
		lang.Func2("bits, x", numericWithPrecision),
	},
	Example: `
numeric {1/4, pi}
	{.25, 3.14159}`,
}, {
	Name: "toRR",
	Doc:  `A number as a real number. A precision, if given, must be 53.`,
	Methods: []lang.Method{
		lang.Pure1("x", func(x float64) float64 { return x }),
		lang.Func2("bits, x", numericWithPrecision),
	},
	Example: `
toRR(1/8)
	.125`,
}, {
	Name: "precision",
	Doc:  "The bits of precision of a number: 53 in `RR`, and `infinity` if it is exact.",
	Methods: []lang.Method{
		lang.Pure1("x", func(lang.Value) int { return realBits }).On(lang.RR),
		lang.Pure1("x", func(lang.Value) lang.Value { return lang.PlusInfinity }).On(lang.NumberClass),
		lang.Pure1("RR", func(lang.Value) int { return realBits }).On(lang.InexactFieldsClass),
		lang.Pure1("R", func(lang.Value) lang.Value { return lang.PlusInfinity }).On(lang.RingClass),
	},
	Example: `
precision 1., precision 1
	(53, infinity)`,
}, {
	Name:  "defaultPrecision",
	Doc:   `The bits of precision of real numbers. It cannot be changed from 53.`,
	Value: realBits,
	Set:   setPrecision,
	Example: `
defaultPrecision
	53`,
}, {
	Name:  "printingPrecision",
	Doc:   `How many significant digits of a real number are printed; 0 means the most, which is 15.`,
	Value: 6,
	Set:   lang.Expect[int],
	Example: `
printingPrecision = 10; numeric pi
	3.141592654`,
}, {
	Name:  "printingAccuracy",
	Doc:   `How many digits after the point are printed at most; -1 means no limit.`,
	Value: -1,
	Set:   lang.Expect[int],
	Example: `
printingAccuracy = 2; numeric pi
	3.14`,
}, {
	Name:  "printingLeadLimit",
	Doc:   `How many zeros may follow the point before an exponent is printed instead.`,
	Value: 5,
	Set:   lang.Expect[int],
	Example: `
printingLeadLimit = 1; .001
	1e-3`,
}, {
	Name:  "printingTrailLimit",
	Doc:   `How many zeros may end a real number before an exponent is printed instead.`,
	Value: 5,
	Set:   lang.Expect[int],
	Example: `
printingTrailLimit = 1; 1000.
	1e3`,
}, {
	Name:  "printingSeparator",
	Doc:   `What is printed before the exponent of a real number.`,
	Value: "e",
	Set:   lang.Expect[string],
	Example: `
printingSeparator = "E"; 1e20
	1E20`,
}, {
	Name:    "floor",
	Doc:     "The greatest integer that is at most `x`.",
	Methods: []lang.Method{lang.Func1("x", rounding(floor))},
	Example: `
floor(-7/2), floor 2.7
	(-4, 2)`,
}, {
	Name:    "ceiling",
	Doc:     "The least integer that is at least `x`.",
	Methods: []lang.Method{lang.Func1("x", rounding(ceiling))},
	Example: `
ceiling(7/2)
	4`,
}, {
	Name: "truncate",
	Doc:  `The integer part of a number, rounded toward 0.`,
	Methods: []lang.Method{
		lang.Func1("x", rounding(func(q *big.Rat) *big.Int { return new(big.Int).Quo(q.Num(), q.Denom()) })).On(lang.NumberClass),
	},
	Example: `
truncate(-2.7)
	-2`,
}, {
	Name: "round",
	Doc: "The nearest integer: a tie goes to the even one for a real number, and up for a fraction. `round(n, x)` keeps " +
		"`n` decimal places.",
	Methods: []lang.Method{
		lang.Pure1("q", func(q *big.Rat) *big.Int { return floor(new(big.Rat).Add(q, big.NewRat(1, 2))) }),
		lang.Func1("x", func(ctx context.Context, x float64) (*big.Int, error) {
			return rounding(floor)(ctx, math.RoundToEven(x))
		}),
		lang.Pure2("n, x", roundToPlaces),
	},
	Example: `
round 2.5, round(2, 3.14159)
	(2, 3.14)`,
}, {
	Name:    "isFinite",
	Doc:     `Whether a number is neither infinite nor undefined.`,
	Methods: []lang.Method{lang.Func1("x", testing(isFinite))},
	Example: `
isFinite 2., isFinite(1/0.)
	(true, false)`,
}, {
	Name:    "isInfinite",
	Doc:     `Whether a number is infinite.`,
	Methods: []lang.Method{lang.Func1("x", testing(func(x float64) bool { return math.IsInf(x, 0) }))},
	Example: `
isInfinite(1/0.)
	true`,
}, {
	Name:    "isANumber",
	Doc:     "Whether a number is defined, unlike `0./0.`.",
	Methods: []lang.Method{lang.Func1("x", testing(func(x float64) bool { return !math.IsNaN(x) }))},
	Example: `
isANumber(0./0.)
	false`,
}, {
	Name:    "isReal",
	Doc:     `Whether a number is real, as all of Socle's are.`,
	Methods: []lang.Method{lang.Func1("x", testing(func(float64) bool { return true }))},
	Example: `
isReal 2.
	true`,
}}

func isFinite(x float64) bool { return !math.IsInf(x, 0) && !math.IsNaN(x) }

var (
	errRange   = lang.Unsupported("the result is outside the range of RR, which is 64-bit floating point")
	errComplex = lang.Unsupported("the result is not real, and Socle has no complex numbers")
)

// inRange refuses a result that overflowed or underflowed from finite, nonzero operands.
func inRange(result float64, operands ...float64) (float64, error) {
	const leastNormal = 0x1p-1022
	special := func(x float64) bool { return x == 0 || !isFinite(x) }
	if (math.IsInf(result, 0) || math.Abs(result) < leastNormal) && !slices.ContainsFunc(operands, special) {
		return 0, errRange
	}
	return result, nil
}

func realSum(sign float64) func(context.Context, float64, float64) (float64, error) {
	return func(_ context.Context, x, y float64) (float64, error) {
		if sum := x + sign*y; sum != 0 {
			return inRange(sum, x, y)
		}
		return 0, nil
	}
}

func divideReals(_ context.Context, x, y float64) (float64, error) { return inRange(x/y, x, y) }

func realQuotient(ctx context.Context, x, y float64) (float64, error) {
	if y == 0 {
		return 0, nil
	}
	return divideReals(ctx, x, y)
}

func realRemainder(x, y float64) float64 {
	if y == 0 {
		return x
	}
	return 0
}

func realPower(_ context.Context, x, y float64) (float64, error) {
	if x < 0 && y != math.Trunc(y) {
		return 0, errComplex
	}
	power := math.Pow(x, y)
	if y != 2 && math.Abs(y) > 1 && math.Abs(y) < 1<<62 && power != 0 && isFinite(power) {
		power = widePower(x, y)
	}
	return inRange(power, x, y)
}

// widePower rounds once, where the squarings of math.Pow lose as many bits as the exponent has.
func widePower(x, y float64) float64 {
	const precision = 192
	whole, fraction := math.Modf(y)
	power, base := big.NewFloat(math.Pow(x, fraction)).SetPrec(precision), big.NewFloat(x).SetPrec(precision)
	if whole < 0 {
		base.Quo(big.NewFloat(1), base)
	}
	for n := uint64(math.Abs(whole)); n > 0; n /= 2 {
		if n%2 == 1 {
			power.Mul(power, base)
		}
		base.Mul(base, base)
	}
	rounded, _ := power.Float64()
	return rounded
}

// rootPower takes the real root of a negative number, if there is one.
func rootPower(ctx context.Context, x float64, q *big.Rat) (float64, error) {
	y, _ := q.Float64()
	if x >= 0 || q.Denom().Bit(0) == 0 {
		return realPower(ctx, x, y)
	}
	power, err := realPower(ctx, -x, y)
	if q.Num().Bit(0) == 1 {
		power = -power
	}
	return power, err
}

func checkPrecision(size int) error {
	if size != realBits {
		return lang.Unsupported("real numbers have 53 bits of precision, and no other")
	}
	return nil
}

func setPrecision(in *lang.Interp, v lang.Value) error {
	size, err := lang.Convert[int](in, v)
	if err != nil {
		return err
	}
	return checkPrecision(size)
}

func numeric(ctx context.Context, x lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	if items, ok := lang.Items(x); ok {
		return lang.Nested(in, func() (lang.Value, error) {
			reals, err := in.Map(items, func(item lang.Value) (lang.Value, error) { return numeric(ctx, item) })
			return lang.ListOf(in.ClassOf(x), reals...), err
		})
	}
	if infinity, ok := x.(lang.Infinity); ok {
		return math.Inf(int(infinity)), nil
	}
	return lang.Convert[float64](in, x)
}

func numericWithPrecision(ctx context.Context, size int, x lang.Value) (lang.Value, error) {
	if err := checkPrecision(size); err != nil {
		return nil, err
	}
	return numeric(ctx, x)
}

func floor(q *big.Rat) *big.Int { return new(big.Int).Div(q.Num(), q.Denom()) }

func ceiling(q *big.Rat) *big.Int {
	n := floor(new(big.Rat).Neg(q))
	return n.Neg(n)
}

// rounding applies round to the exact value of a number.
func rounding(round func(*big.Rat) *big.Int) func(context.Context, lang.Value) (*big.Int, error) {
	return func(ctx context.Context, v lang.Value) (*big.Int, error) {
		q, err := lang.Convert[*big.Rat](lang.From(ctx), v)
		if err != nil {
			x, err := lang.Convert[float64](lang.From(ctx), v)
			if err != nil {
				return nil, fmt.Errorf("expected a finite number; got %s", lang.From(ctx).ClassName(v))
			}
			if q = new(big.Rat).SetFloat64(x); q == nil {
				return nil, errors.New("expected a finite number")
			}
		}
		return heavy(ctx, rationalBits(q), func() *big.Int { return round(q) })
	}
}

func roundToPlaces(places int, x float64) float64 {
	const mostPlaces = 400
	if places < 0 {
		unit := math.Pow10(min(-places, math.MaxInt8*2))
		return math.RoundToEven(x/unit) * unit
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', min(places, mostPlaces), 64), 64)
	return rounded
}

func testing(test func(float64) bool) func(context.Context, lang.Value) (bool, error) {
	return func(ctx context.Context, v lang.Value) (bool, error) {
		x, err := extended(lang.From(ctx), v)
		return test(x), err
	}
}
