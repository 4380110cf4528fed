package numbers

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
)

var integerNames = []lang.Builtin{{
	Name: "!",
	Doc:  `The factorial; of a real number $x$, $\Gamma(x+1)$.`,
	Methods: []lang.Method{
		lang.Func1("n", factorial),
		lang.Func1("x", func(_ context.Context, x float64) (float64, error) { return inRange(math.Gamma(x+1), x) }),
	},
	Example: `
20!
	2432902008176640000`,
}, {
	Name: "binomial",
	Doc:  `The binomial coefficient $n(n-1)\cdots(n-k+1)/k!$, which is 0 for negative $k$.`,
	Methods: []lang.Method{
		lang.Func2("n, k", binomial),
		lang.Func2("x, k", generalBinomial).On(lang.NumberClass),
		lang.Func2("x, y", realBinomial).On(lang.NumberClass),
	},
	Example: `
binomial(6, 2), binomial(-4, 3)
	(15, -20)`,
}, {
	Name: "gcd",
	Doc:  `The greatest common divisor.`,
	Methods: []lang.Method{
		lang.Func2("m, n", gcd),
		lang.Func2("p, q", rationalGCD),
		lang.Func1("L", overList("gcd", 0)),
		lang.Pure1("n", func(n *big.Int) *big.Int { return new(big.Int).Abs(n) }),
	},
	Example: `
gcd(84, -36), gcd {12, 18, 27}
	(12, 3)`,
}, {
	Name: "lcm",
	Doc:  `The least common multiple.`,
	Methods: []lang.Method{
		lang.Func2("m, n", lcm),
		lang.Func2("p, q", rationalLCM),
		lang.Func1("L", overList("lcm", 1)),
		lang.Pure1("n", func(n *big.Int) *big.Int { return new(big.Int).Abs(n) }),
	},
	Example: `
lcm(4, 6, 10)
	60`,
}, {
	Name:    "gcdCoefficients",
	Doc:     "The list `{d, r, s}` with `d` the gcd and `d == r*m + s*n`.",
	Methods: []lang.Method{lang.Func2("m, n", gcdCoefficients)},
	Example: `
gcdCoefficients(12, 18)
	{6, -1, 1}`,
}, {
	Name:    "quotientRemainder",
	Doc:     "The pair `(m // n, m % n)`.",
	Methods: []lang.Method{lang.Func2("m, n", quotientRemainder).On(lang.NumberClass, lang.NumberClass)},
	Example: `
quotientRemainder(47, 5)
	(9, 2)`,
}, {
	Name:    "powermod",
	Doc:     "`m^e % n`, without computing `m^e`. A negative exponent inverts `m` modulo `n`.",
	Methods: []lang.Method{lang.Func3("m, e, n", powermod)},
	Example: `
powermod(2, 100, 101), powermod(2, -1, 7)
	(1, 4)`,
}, {
	Name:    "even",
	Doc:     `Whether an integer is even.`,
	Methods: []lang.Method{lang.Pure1("n", func(n *big.Int) bool { return n.Bit(0) == 0 })},
	Example: `
even 0
	true`,
}, {
	Name:    "odd",
	Doc:     `Whether an integer is odd.`,
	Methods: []lang.Method{lang.Pure1("n", func(n *big.Int) bool { return n.Bit(0) == 1 })},
	Example: `
odd(-3)
	true`,
}, {
	Name:    "&",
	Doc:     `The bitwise and of integers.`,
	Methods: []lang.Method{lang.Func2("m, n", quickInteger((*big.Int).And))},
	Example: `
12 & 10
	8`,
}, {
	Name:    "|",
	Doc:     `The bitwise or of integers.`,
	Methods: []lang.Method{lang.Func2("m, n", quickInteger((*big.Int).Or))},
	Example: `
12 | 10
	14`,
}, {
	Name:    "^^",
	Doc:     `The bitwise exclusive or of integers.`,
	Methods: []lang.Method{lang.Func2("m, n", quickInteger((*big.Int).Xor))},
	Example: `
12 ^^ 10
	6`,
}, {
	Name:    "~",
	Doc:     "The bitwise complement, `-1 - n`.",
	Methods: []lang.Method{lang.Pure1("n", func(n *big.Int) *big.Int { return new(big.Int).Not(n) })},
	Example: `
5~
	-6`,
}, {
	Name: "<<",
	Doc:  `A number times $2^k$; an integer is rounded toward 0.`,
	Methods: []lang.Method{
		lang.Func2("n, k", shift),
		lang.Func2("x, k", func(_ context.Context, x float64, k int) (float64, error) {
			return inRange(math.Ldexp(x, k), x)
		}).On(lang.RR),
	},
	Example: `
1 << 70
	1180591620717411303424`,
}, {
	Name: ">>",
	Doc:  `A number over $2^k$; an integer is rounded toward 0.`,
	Methods: []lang.Method{
		lang.Func2("n, k", func(ctx context.Context, n *big.Int, k int) (*big.Int, error) { return shift(ctx, n, -k) }),
		lang.Func2("x, k", func(_ context.Context, x float64, k int) (float64, error) {
			return inRange(math.Ldexp(x, -k), x)
		}).On(lang.RR),
	},
	Example: `
1000 >> 3
	125`,
}, {
	Name: "changeBase",
	Doc:  `The digits of an integer in a base from 2 to 62, or the integer that a string of digits stands for.`,
	Methods: []lang.Method{
		lang.Func2("n, base", digitsIn),
		lang.Func2("digits, base", parseIn),
		lang.Func3("digits, old, new", convertBase),
	},
	Example: `
changeBase(255, 16), changeBase("101", 2)
	(ff, 5)`,
}}

// fallingProduct returns n(n-1)…(n-k+1), by halves so that the factors stay balanced.
func fallingProduct(ctx context.Context, n *big.Int, k int) (*big.Int, error) {
	switch k {
	case 0:
		return big.NewInt(1), nil
	case 1:
		return n, work.Err(ctx)
	}
	high, err := fallingProduct(ctx, n, k/2)
	if err != nil {
		return nil, err
	}
	low, err := fallingProduct(ctx, new(big.Int).Sub(n, big.NewInt(int64(k/2))), k-k/2)
	if err != nil {
		return nil, err
	}
	return multiply(ctx, high, low)
}

func falling(ctx context.Context, n *big.Int, k int) (*big.Int, error) {
	if err := reserve(ctx, float64(k)*float64(n.BitLen())); err != nil {
		return nil, err
	}
	return fallingProduct(ctx, n, k)
}

func factorial(ctx context.Context, n *big.Int) (*big.Int, error) {
	switch {
	case n.Sign() < 0:
		return nil, errors.New("the factorial of a negative integer is undefined")
	case !n.IsInt64():
		return nil, errors.New("this factorial is too large")
	}
	return falling(ctx, n, int(n.Int64()))
}

func binomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	negate := n.Sign() < 0 && k.Bit(0) == 1
	if n.Sign() < 0 {
		n = new(big.Int).Add(k, new(big.Int).Not(n)) // C(n, k) = (-1)^k C(k-n-1, k)
	}
	rest := new(big.Int).Sub(n, k)
	if k.Sign() < 0 || rest.Sign() < 0 {
		return new(big.Int), nil
	}
	if rest.Cmp(k) < 0 {
		k = rest
	}
	denominator, err := factorial(ctx, k)
	if err != nil {
		return nil, err
	}
	numerator, err := falling(ctx, n, int(k.Int64()))
	if err != nil {
		return nil, err
	}
	if negate {
		numerator = new(big.Int).Neg(numerator)
	}
	return quotient(ctx, numerator, denominator)
}

func generalBinomial(ctx context.Context, x lang.Value, k int) (result lang.Value, err error) {
	in := lang.From(ctx)
	if k < 0 {
		return 0, nil
	}
	result = 1
	for i := range k {
		factor, err := in.Binary("-", x, i)
		if err != nil {
			return nil, err
		}
		if result, err = in.Fold("*", 1, []lang.Value{result, factor, big.NewRat(1, int64(i+1))}); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func gcd(ctx context.Context, m, n *big.Int) (*big.Int, error) {
	return heavy(ctx, m.BitLen()+n.BitLen(), func() *big.Int { return new(big.Int).GCD(nil, nil, m, n) })
}

func lcm(ctx context.Context, m, n *big.Int) (*big.Int, error) {
	d, err := gcd(ctx, m, n)
	if err != nil {
		return nil, err
	}
	if m, err = quotient(ctx, m, d); err != nil {
		return nil, err
	}
	return multiply(ctx, new(big.Int).Abs(m), new(big.Int).Abs(n))
}

type integerOperation = func(context.Context, *big.Int, *big.Int) (*big.Int, error)

func partwise(ctx context.Context, p, q *big.Rat, above, below integerOperation) (*big.Rat, error) {
	numerator, err := above(ctx, p.Num(), q.Num())
	if err != nil {
		return nil, err
	}
	denominator, err := below(ctx, p.Denom(), q.Denom())
	if err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(numerator, denominator), nil
}

func rationalGCD(ctx context.Context, p, q *big.Rat) (*big.Rat, error) {
	return partwise(ctx, p, q, gcd, lcm)
}
func rationalLCM(ctx context.Context, p, q *big.Rat) (*big.Rat, error) {
	return partwise(ctx, p, q, lcm, gcd)
}

// overList extends a function of two arguments to a list, or to more arguments.
func overList(name string, neutral lang.Value) func(context.Context, lang.BasicList) (lang.Value, error) {
	return func(ctx context.Context, l lang.BasicList) (lang.Value, error) {
		if l.Class == lang.SequenceClass && len(l.Items) == 2 {
			return nil, lang.ErrNoMatch
		}
		if len(l.Items) == 1 {
			l.Items = []lang.Value{l.Items[0], l.Items[0]}
		}
		return lang.From(ctx).Fold(name, neutral, l.Items)
	}
}

func gcdCoefficients(ctx context.Context, m, n *big.Int) ([]*big.Int, error) {
	return heavy(ctx, m.BitLen()+n.BitLen(), func() []*big.Int {
		r, s := new(big.Int), new(big.Int)
		return []*big.Int{new(big.Int).GCD(s, r, n, m), r, s}
	})
}

func quotientRemainder(ctx context.Context, m, n lang.Value) (lang.Value, error) {
	q, err := lang.From(ctx).Binary("//", m, n)
	if err != nil {
		return nil, err
	}
	r, err := lang.From(ctx).Binary("%", m, n)
	return lang.Sequence{q, r}, err
}

// modularCost is the size to give heavy for exponentiation modulo n, which is cubic.
func modularCost(n *big.Int) int {
	const quickModulusBits = 512
	if n.BitLen() <= quickModulusBits {
		return 0
	}
	return max(n.BitLen(), quickBits)
}

func powermod(ctx context.Context, m, e, n *big.Int) (*big.Int, error) {
	if n.Sign() == 0 {
		return nil, errDivisionByZero
	}
	n = new(big.Int).Abs(n)
	power, err := heavy(ctx, modularCost(n)+e.BitLen(), func() *big.Int { return new(big.Int).Exp(new(big.Int).Mod(m, n), e, n) })
	if err == nil && power == nil {
		return nil, errors.New("the base has no inverse for this modulus")
	}
	return power, err
}

func shift(ctx context.Context, n *big.Int, k int) (*big.Int, error) {
	if k >= 0 {
		if err := reserve(ctx, float64(n.BitLen())+float64(k)); err != nil {
			return nil, err
		}
		return new(big.Int).Lsh(n, uint(k)), nil
	}
	shifted := new(big.Int).Abs(n)
	return shifted.Mul(shifted.Rsh(shifted, uint(-k)), big.NewInt(int64(n.Sign()))), nil
}

// gmpCase swaps the case of letters in bases above 36, where capitals come first.
func gmpCase(digits string, base int) string {
	return strings.Map(func(r rune) rune {
		if base > 36 && r >= 'A' {
			return r ^ 0x20
		}
		return r
	}, digits)
}

func digitsIn(ctx context.Context, n *big.Int, base int) (string, error) {
	if base < 2 || base > big.MaxBase {
		return "", errors.New("the base must be from 2 to 62")
	}
	return heavy(ctx, n.BitLen(), func() string { return gmpCase(n.Text(base), base) })
}

func parseIn(_ context.Context, digits string, base int) (*big.Int, error) {
	if base < 0 || base == 1 || base > big.MaxBase {
		return nil, errors.New("the base must be from 2 to 62, or 0 to go by the prefix")
	}
	n, ok := new(big.Int).SetString(gmpCase(digits, base), base)
	if !ok {
		return nil, fmt.Errorf("these are not digits in base %d", base)
	}
	return n, nil
}

func convertBase(ctx context.Context, digits string, from, to int) (string, error) {
	n, err := parseIn(ctx, digits, from)
	if err != nil {
		return "", err
	}
	return digitsIn(ctx, n, to)
}
