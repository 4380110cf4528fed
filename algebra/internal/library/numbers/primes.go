package numbers

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
)

var primeNames = []lang.Builtin{{
	Name: "isPrime",
	Doc: `Whether an integer is a positive prime. The answer is proved below $2^{64}$. Above, a number passes the ` +
		`Baillie–PSW test, which no known composite does, and 20 Miller–Rabin rounds, which err with probability under $4^{-20}$.`,
	Methods: []lang.Method{lang.Func1("n", isPrime)},
	Example: `
isPrime(2^61 - 1), isPrime 561
	(true, false)`,
}, {
	Name:    "isPseudoprime",
	Doc:     "For an integer, the same test as `isPrime`.",
	Methods: []lang.Method{lang.Func1("n", isPrime)},
	Example: `
isPseudoprime(2^127 - 1)
	true`,
}, {
	Name:    "nextPrime",
	Doc:     "The least prime that is at least `x`, by the test of `isPrime`.",
	Methods: []lang.Method{lang.Func1("x", nextPrime)},
	Example: `
nextPrime 32000
	32003`,
}, {
	Name: "factor",
	Doc: "The prime factors of a number, ascending, as a `Product` of `Power`s; `value` multiplies them again. The " +
		"factors pass the test of `isPrime`. Factors of up to about 25 digits are found by Pollard's rho and elliptic curves.",
	Methods: []lang.Method{
		lang.Func1("n", factorInteger),
		lang.Func1("q", factorRational),
	},
	Example: `
F = factor 360; toString F, F#0#1, value F
	(2^3*3^2*5, 3, 360)`,
}}

func isPrime(ctx context.Context, n *big.Int) (bool, error) {
	rounds := 20
	if n.IsUint64() {
		rounds = 0 // Baillie–PSW has no exception below 2^64
	}
	return heavy(ctx, modularCost(n), func() bool { return n.ProbablyPrime(rounds) })
}

func nextPrime(ctx context.Context, x lang.Value) (*big.Int, error) {
	n, err := rounding(ceiling)(ctx, x)
	if err != nil {
		return nil, err
	}
	if n = new(big.Int).Set(n); n.Sign() < 0 {
		n.SetInt64(0)
	}
	for ; ; n.Add(n, big.NewInt(1)) {
		if prime, err := isPrime(ctx, n); prime || err != nil {
			return n, err
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
}

func factorInteger(ctx context.Context, n *big.Int) (lang.Value, error) {
	powers, err := primePowers(ctx, new(big.Int).Abs(n))
	if err != nil {
		return nil, err
	}
	factors := make([]lang.Value, len(powers))
	for i, p := range powers {
		factors[i] = lang.ListOf(lang.PowerClass, lang.Integer(p.base), p.exponent)
	}
	product := lang.ListOf(lang.ProductClass, factors...)
	if n.Sign() < 0 {
		return lang.ListOf(lang.MinusClass, product), nil
	}
	return product, nil
}

func factorRational(ctx context.Context, q *big.Rat) (lang.Value, error) {
	numerator, err := factorInteger(ctx, q.Num())
	if err != nil {
		return nil, err
	}
	denominator, err := factorInteger(ctx, q.Denom())
	return lang.ListOf(lang.DivideClass, numerator, denominator), err
}

type power struct {
	base     *big.Int
	exponent int
}

const trialLimit = 1 << 12

// primePowers factors n ≥ 0, which it may change. Zero counts as its own factor.
func primePowers(ctx context.Context, n *big.Int) (found []power, err error) {
	if n.Sign() == 0 {
		return []power{{n, 1}}, nil
	}
	take := func(p *big.Int) {
		exponent := 0
		for q, r := new(big.Int), new(big.Int); work.Err(ctx) == nil; exponent++ {
			if q.QuoRem(n, p, r); r.Sign() != 0 {
				break
			}
			n.Set(q)
		}
		if exponent > 0 {
			found = append(found, power{p, exponent})
		}
	}
	for d := uint64(2); d < trialLimit && (!n.IsUint64() || d*d <= n.Uint64()); d += 1 + d%2 {
		if !n.IsUint64() || n.Uint64()%d == 0 {
			take(new(big.Int).SetUint64(d))
		}
	}
	for n.BitLen() > 1 {
		p, err := primeFactor(ctx, n)
		if err != nil {
			return nil, err
		}
		take(new(big.Int).Set(p))
	}
	slices.SortFunc(found, func(a, b power) int { return a.base.Cmp(b.base) })
	return found, work.Err(ctx)
}

// primeFactor returns a prime factor of n > 1, which is prime or has none below trialLimit.
func primeFactor(ctx context.Context, n *big.Int) (*big.Int, error) {
	for {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		if prime, err := isPrime(ctx, n); prime || err != nil {
			return n, err
		}
		d, err := split(ctx, n)
		if err != nil {
			return nil, err
		}
		n = d
	}
}

// split returns a proper divisor of a composite n.
func split(ctx context.Context, n *big.Int) (d *big.Int, err error) {
	work.Report(ctx, "factoring an integer of %d bits", n.BitLen())
	if d, err = rho(ctx, n); d != nil || err != nil {
		return d, err
	}
	if d, err = perfectRoot(ctx, n); d != nil || err != nil {
		return d, err
	}
	for curve := 0; d == nil && err == nil; curve++ {
		d, err = ellipticCurveFactor(ctx, n, curve)
	}
	return d, err
}

// properDivisor returns gcd(x, n) unless that is 1 or n.
func properDivisor(x, n *big.Int) *big.Int {
	if d := new(big.Int).GCD(nil, nil, x, n); d.BitLen() > 1 && d.Cmp(n) != 0 {
		return d
	}
	return nil
}

// rho is Pollard's method with Brent's cycle finding, for factors of up to 8 digits. It may return nil.
func rho(ctx context.Context, n *big.Int) (*big.Int, error) {
	const steps, batch = 1 << 14, 16
	m := newModulus(n)
	x, saved, product, difference, one := big.NewInt(2), big.NewInt(2), big.NewInt(1), new(big.Int), big.NewInt(1)
	for i := 1; i < steps; i++ {
		m.mul(x, x, x).Add(x, one)
		m.mul(product, product, difference.Sub(x, saved))
		if i%batch == 0 {
			if d := properDivisor(product, n); d != nil || product.Sign() == 0 {
				return d, nil
			}
		}
		if i&(i-1) == 0 {
			saved.Set(x)
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// perfectRoot returns r if n = r^k for some k > 1, and else nil. Roots come from Newton's method.
func perfectRoot(ctx context.Context, n *big.Int) (*big.Int, error) {
	for k := int64(2); int(k)*(bits.Len(trialLimit)-1) <= n.BitLen(); k++ {
		root := new(big.Int).Lsh(big.NewInt(1), uint(n.BitLen())/uint(k)+1)
		for {
			if err := work.Err(ctx); err != nil {
				return nil, err
			}
			next := new(big.Int).Quo(n, new(big.Int).Exp(root, big.NewInt(k-1), nil))
			next.Add(next, new(big.Int).Mul(root, big.NewInt(k-1))).Quo(next, big.NewInt(k))
			if next.Cmp(root) >= 0 {
				break
			}
			root = next
		}
		if new(big.Int).Exp(root, big.NewInt(k), nil).Cmp(n) == 0 {
			return root, nil
		}
	}
	return nil, nil
}
