package numbers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
)

var arithmeticNames = []lang.Builtin{{
	Name: "+",
	Doc:  `The sum of numbers.`,
	Methods: []lang.Method{
		lang.Func2("m, n", quickInteger((*big.Int).Add)),
		lang.Func2("p, q", rational((*big.Rat).Add)),
		lang.Func2("x, y", realSum(1)),
		lang.Func2("x, y", infinite(func(x, y float64) float64 { return x + y })).On(lang.InfiniteNumberClass),
		lang.Func2("x, y", infinite(func(x, y float64) float64 { return x + y })).On(nil, lang.InfiniteNumberClass),
		lang.Pure1("n", func(n *big.Int) *big.Int { return n }),
		lang.Pure1("q", func(q *big.Rat) *big.Rat { return q }),
		lang.Pure1("x", func(x float64) float64 { return x }),
		lang.Pure1("x", func(x lang.Infinity) lang.Value { return x }),
	},
	Example: `
1 + 2, toString(1/2 + 1/3), 1 + .5
	(3, 5/6, 1.5)`,
}, {
	Name: "-",
	Doc:  `The difference of numbers, or the negative of one.`,
	Methods: []lang.Method{
		lang.Func2("m, n", quickInteger((*big.Int).Sub)),
		lang.Func2("p, q", rational((*big.Rat).Sub)),
		lang.Func2("x, y", realSum(-1)),
		lang.Func2("x, y", infinite(func(x, y float64) float64 { return x - y })).On(lang.InfiniteNumberClass),
		lang.Func2("x, y", infinite(func(x, y float64) float64 { return x - y })).On(nil, lang.InfiniteNumberClass),
		lang.Pure1("n", func(n *big.Int) *big.Int { return new(big.Int).Neg(n) }),
		lang.Pure1("q", func(q *big.Rat) *big.Rat { return new(big.Rat).Neg(q) }),
		lang.Pure1("x", func(x float64) float64 { return -x }),
		lang.Pure1("x", func(x lang.Infinity) lang.Value { return -x }),
	},
	Example: `
1 - 2, -infinity
	(-1, -infinity)`,
}, {
	Name: "*",
	Doc:  `The product of numbers.`,
	Methods: []lang.Method{
		lang.Func2("m, n", multiply),
		lang.Func2("p, q", rational((*big.Rat).Mul)),
		lang.Func2("x, y", func(_ context.Context, x, y float64) (float64, error) { return inRange(x*y, x, y) }),
		lang.Func2("x, y", infinite(func(x, y float64) float64 { return x * y })).On(lang.InfiniteNumberClass),
		lang.Func2("x, y", infinite(func(x, y float64) float64 { return x * y })).On(nil, lang.InfiniteNumberClass),
	},
	Example: `
2^40 * 3^30
	226379693794030958489370624`,
}, {
	Name: "/",
	Doc:  "The quotient of numbers; of integers, it is in `QQ`.",
	Methods: []lang.Method{
		lang.Func2("p, q", divide),
		lang.Func2("x, y", divideReals),
		lang.Func2("x, y", infinite(extendedQuotient)).On(lang.InfiniteNumberClass),
		lang.Func2("x, y", infinite(extendedQuotient)).On(nil, lang.InfiniteNumberClass),
	},
	Example: `
toString(6/4), 1/4.
	(3/2, .25)`,
}, {
	Name: "//",
	Doc:  "The quotient that leaves a remainder of at least 0; `n // 0` is 0. In a field it is the exact quotient.",
	Methods: []lang.Method{
		lang.Func2("m, n", quotient),
		lang.Func2("p, q", fieldQuotient),
		lang.Func2("x, y", realQuotient),
		lang.Func2("x, y", infinite(extendedQuotient)).On(lang.InfiniteNumberClass),
		lang.Func2("x, y", infinite(extendedQuotient)).On(nil, lang.InfiniteNumberClass),
	},
	Example: `
17 // 5, (-17) // 5
	(3, -4)`,
}, {
	Name: "%",
	Doc:  "The remainder, which is at least 0; `n % 0` is `n`. In a field it is 0.",
	Methods: []lang.Method{
		lang.Func2("m, n", remainder),
		lang.Pure2("p, q", fieldRemainder),
		lang.Pure2("x, y", realRemainder),
	},
	Example: `
17 % 5, (-17) % 5
	(2, 3)`,
}, {
	Name: "^",
	Doc:  `A power of a number.`,
	Methods: []lang.Method{
		lang.Func2("m, n", integerPower),
		lang.Func2("q, n", rationalPower),
		lang.Func2("x, q", rootPower),
		lang.Func2("x, y", realPower),
		lang.Func2("x, y", infinitePower).On(lang.InfiniteNumberClass),
		lang.Func2("x, y", infinitePower).On(nil, lang.InfiniteNumberClass),
	},
	Example: `
2^10, toString 2^-2, 2^.5
	(1024, 1/4, 1.41421)`,
}, {
	Name: "==",
	Doc:  `Numbers of different classes are compared by their exact values.`,
	Methods: []lang.Method{
		lang.Pure2("m, n", func(m, n *big.Int) bool { return m.Cmp(n) == 0 }),
		lang.Func2("x, y", equal).On(lang.NumberClass),
		lang.Func2("x, y", equal).On(lang.ConstantClass),
		lang.Func2("x, y", equal).On(lang.InfiniteNumberClass),
	},
	Example: `
1/2 == .5, 2 == infinity
	(true, false)`,
}, {
	Name: "?",
	Doc:  `Numbers are in their usual order.`,
	Methods: []lang.Method{
		lang.Pure2("m, n", func(m, n *big.Int) lang.Order { return lang.Order(m.Cmp(n)) }),
		lang.Func2("x, y", compare).On(lang.NumberClass),
		lang.Func2("x, y", compare).On(lang.ConstantClass),
		lang.Func2("x, y", compare).On(lang.InfiniteNumberClass),
	},
	Example: `
1/3 < .34, pi < 22/7
	(true, true)`,
}, {
	Name: "abs",
	Doc:  `The absolute value.`,
	Methods: []lang.Method{
		lang.Pure1("n", func(n *big.Int) *big.Int { return new(big.Int).Abs(n) }),
		lang.Pure1("q", func(q *big.Rat) *big.Rat { return new(big.Rat).Abs(q) }),
		lang.Pure1("x", math.Abs),
		lang.Pure1("x", func(lang.Infinity) lang.Value { return lang.PlusInfinity }),
	},
	Example: `
abs(-7)
	7`,
}, {
	Name:    "plus",
	Doc:     `The sum of the arguments.`,
	Methods: []lang.Method{lang.Variadic("x", folding("+", 0))},
	Example: `
plus(1, 2, 3)
	6`,
}, {
	Name:    "times",
	Doc:     `The product of the arguments.`,
	Methods: []lang.Method{lang.Variadic("x", folding("*", 1))},
	Example: `
times(2, 3, 4)
	24`,
}, {
	Name: "minus",
	Doc:  `The negative of one argument, or the difference of two.`,
	Methods: []lang.Method{
		lang.Func2("x, y", operator("-")),
		lang.Func1("x", func(ctx context.Context, x lang.Value) (lang.Value, error) { return lang.From(ctx).Unary("-", x) }),
	},
	Example: `
minus 3
	-3`,
}, {
	Name:    "difference",
	Doc:     "`x - y`, as a function.",
	Methods: []lang.Method{lang.Func2("x, y", operator("-"))},
	Example: `
apply({5, 7}, {1, 2}, difference)
	{4, 5}`,
}, {
	Name:    "power",
	Doc:     "`x^n`, as a function.",
	Methods: []lang.Method{lang.Func2("x, n", operator("^"))},
	Example: `
power(2, 5)
	32`,
}}

const (
	maxBits = 1 << 31
	// Operations on fewer bits take under 10 ms, and need not be interruptible.
	quickBits = 1 << 16
	// scratch is how many times its result's size a product or a quotient needs.
	scratch = 6
)

var errDivisionByZero = errors.New("division by zero")

// reserve returns an error unless an integer of that many bits may be computed.
func reserve(ctx context.Context, size float64) error {
	if size > maxBits {
		return fmt.Errorf("this integer would have about %.3g bits; the limit is 2^31", size)
	}
	return work.Reserve(ctx, int(size/8), scratch)
}

// heavy runs an operation of math/big on that many bits, and gives up on it at an interrupt.
func heavy[T any](ctx context.Context, size int, operation func() T) (zero T, _ error) {
	if size < quickBits {
		return operation(), nil
	}
	if err := reserve(ctx, float64(size)); err != nil {
		return zero, err
	}
	return work.Abandonable(ctx, operation)
}

func quickInteger(op func(z, x, y *big.Int) *big.Int) func(context.Context, *big.Int, *big.Int) (*big.Int, error) {
	return func(_ context.Context, m, n *big.Int) (*big.Int, error) { return op(new(big.Int), m, n), nil }
}

func rationalBits(q *big.Rat) int { return q.Num().BitLen() + q.Denom().BitLen() }

func rational(op func(z, x, y *big.Rat) *big.Rat) func(context.Context, *big.Rat, *big.Rat) (*big.Rat, error) {
	return func(ctx context.Context, p, q *big.Rat) (*big.Rat, error) {
		return heavy(ctx, rationalBits(p)+rationalBits(q), func() *big.Rat { return op(new(big.Rat), p, q) })
	}
}

func multiply(ctx context.Context, m, n *big.Int) (*big.Int, error) {
	if m.IsInt64() || n.IsInt64() {
		return new(big.Int).Mul(m, n), nil
	}
	return heavy(ctx, m.BitLen()+n.BitLen(), func() *big.Int { return new(big.Int).Mul(m, n) })
}

func divide(ctx context.Context, p, q *big.Rat) (*big.Rat, error) {
	if q.Sign() == 0 {
		return nil, errDivisionByZero
	}
	return rational((*big.Rat).Quo)(ctx, p, q)
}

func quotient(ctx context.Context, m, n *big.Int) (*big.Int, error) {
	if n.Sign() == 0 {
		return n, nil
	}
	return heavy(ctx, m.BitLen(), func() *big.Int { return new(big.Int).Div(m, n) })
}

func remainder(ctx context.Context, m, n *big.Int) (*big.Int, error) {
	if n.Sign() == 0 {
		return m, nil
	}
	return heavy(ctx, m.BitLen(), func() *big.Int { return new(big.Int).Mod(m, n) })
}

func fieldQuotient(ctx context.Context, p, q *big.Rat) (*big.Rat, error) {
	if q.Sign() == 0 {
		return q, nil
	}
	return divide(ctx, p, q)
}

func fieldRemainder(p, q *big.Rat) *big.Rat {
	if q.Sign() == 0 {
		return p
	}
	return new(big.Rat)
}

func log2(n *big.Int) float64 {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(n).MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(fraction))
}

// naturalPower returns m^|n|. It squares step by step, so that little work goes on after an interrupt.
func naturalPower(ctx context.Context, m, n *big.Int) (power *big.Int, err error) {
	if m.IsInt64() && n.Sign() >= 0 && n.BitLen() <= 8 {
		return new(big.Int).Exp(m, n, nil), nil // too short to need watching
	}
	n = new(big.Int).Abs(n)
	if m.BitLen() <= 1 && n.Sign() > 0 {
		return new(big.Int).Exp(m, big.NewInt(int64(2-n.Bit(0))), nil), nil
	}
	exponent, _ := n.Float64()
	if n.Sign() > 0 {
		if err := reserve(ctx, exponent*log2(m)); err != nil {
			return nil, err
		}
	}
	twos := m.TrailingZeroBits()
	odd := new(big.Int).Rsh(m, twos)
	power = big.NewInt(1)
	for i := n.BitLen() - 1; i >= 0 && err == nil; i-- {
		if power, err = multiply(ctx, power, power); err == nil && n.Bit(i) == 1 {
			power, err = multiply(ctx, power, odd)
		}
	}
	if err != nil {
		return nil, err
	}
	return power.Lsh(power, twos*uint(n.Uint64())), nil
}

func integerPower(ctx context.Context, m, n *big.Int) (lang.Value, error) {
	if n.Sign() < 0 && m.BitLen() != 1 {
		return rationalPower(ctx, new(big.Rat).SetInt(m), n)
	}
	return naturalPower(ctx, m, n)
}

func rationalPower(ctx context.Context, q *big.Rat, n *big.Int) (*big.Rat, error) {
	if n.Sign() < 0 {
		if q.Sign() == 0 {
			return nil, errDivisionByZero
		}
		q = new(big.Rat).Inv(q)
	}
	numerator, err := naturalPower(ctx, q.Num(), n)
	if err != nil {
		return nil, err
	}
	denominator, err := naturalPower(ctx, q.Denom(), n)
	if err != nil {
		return nil, err
	}
	// Powers of coprime numbers are coprime, so this spares SetFrac's gcd.
	power := new(big.Rat).SetInt(numerator)
	power.Denom().Set(denominator)
	return power, nil
}

// extended returns a float64 with the sign of an exact number, or a real or infinite number itself.
func extended(in *lang.Interp, x lang.Value) (float64, error) {
	if infinity, ok := x.(lang.Infinity); ok {
		return math.Inf(int(infinity)), nil
	}
	if q, err := lang.Convert[*big.Rat](in, x); err == nil {
		return float64(q.Sign()), nil
	}
	approximate, err := lang.Convert[float64](in, x)
	if err != nil {
		return 0, lang.ErrNoMatch
	}
	return approximate, nil
}

// infinite is arithmetic with an infinite operand, whose result depends only on signs.
func infinite(op func(x, y float64) float64) func(context.Context, lang.Value, lang.Value) (lang.Value, error) {
	return func(ctx context.Context, a, b lang.Value) (lang.Value, error) {
		x, err := extended(lang.From(ctx), a)
		if err != nil {
			return nil, err
		}
		y, err := extended(lang.From(ctx), b)
		return fromExtended(op(x, y)), err
	}
}

func fromExtended(x float64) lang.Value {
	switch {
	case math.IsNaN(x):
		return indeterminate{}
	case math.IsInf(x, 0):
		return lang.Infinity(math.Copysign(1, x))
	}
	return int(x)
}

func infinitePower(ctx context.Context, a, b lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	if b == 0 {
		return indeterminate{}, nil
	}
	if n, ok := b.(int); ok {
		x, err := extended(in, a)
		return fromExtended(math.Pow(x, float64(cmp.Compare(n, 0)*(2-n&1)))), err
	}
	x, err := numeric(ctx, a)
	if err != nil {
		return nil, err
	}
	y, err := extended(in, b)
	base, _ := x.(float64)
	if base <= -1 {
		return indeterminate{}, err
	}
	return fromExtended(math.Pow(base, y)), err
}

func compare(ctx context.Context, a, b lang.Value) (lang.Order, error) {
	x, err := extended(lang.From(ctx), a)
	if err != nil {
		return 0, err
	}
	y, err := extended(lang.From(ctx), b)
	switch {
	case err != nil, math.IsNaN(x), math.IsNaN(y):
		return lang.Incomparable, err
	case !isFinite(x) || !isFinite(y):
		return lang.Order(cmp.Compare(x, y)), nil
	}
	exact := func(v lang.Value, approximate float64) *big.Rat {
		if q, err := lang.Convert[*big.Rat](lang.From(ctx), v); err == nil {
			return q
		}
		return new(big.Rat).SetFloat64(approximate)
	}
	return lang.Order(exact(a, x).Cmp(exact(b, y))), nil
}

func equal(ctx context.Context, a, b lang.Value) (bool, error) {
	order, err := compare(ctx, a, b)
	return order == lang.Equal, err
}

func operator(op string) func(context.Context, lang.Value, lang.Value) (lang.Value, error) {
	return func(ctx context.Context, x, y lang.Value) (lang.Value, error) { return lang.From(ctx).Binary(op, x, y) }
}

func folding(op string, empty lang.Value) func(context.Context, []lang.Value) (lang.Value, error) {
	return func(ctx context.Context, items []lang.Value) (lang.Value, error) {
		return lang.From(ctx).Fold(op, empty, items)
	}
}

// extendedQuotient leaves infinity/0 indeterminate, since an exact 0 has no sign.
func extendedQuotient(x, y float64) float64 {
	if y == 0 {
		return math.NaN()
	}
	return x / y
}
