package numbers

import (
	"context"
	"math"

	"socle/algebra/internal/lang"
)

var specialNames = []lang.Builtin{{
	Name: "Beta",
	Doc:  `The beta function $\Gamma(x)\Gamma(y)/\Gamma(x+y)$.`,
	Methods: []lang.Method{
		lang.Func2("x, y", func(_ context.Context, x, y float64) (float64, error) { return beta(x, y) }),
	},
	Example: `
Beta(2, 3)
	.0833333`,
}, {
	Name:    "BesselJ",
	Doc:     `The Bessel function $J_n$.`,
	Methods: []lang.Method{lang.Func2("n, x", bessel(math.Jn))},
	Example: `
BesselJ(0, 1)
	.765198`,
}, {
	Name:    "BesselY",
	Doc:     `The Bessel function $Y_n$.`,
	Methods: []lang.Method{lang.Func2("n, x", bessel(math.Yn))},
	Example: `
BesselY(0, 1)
	.088257`,
}, {
	Name:    "Digamma",
	Doc:     `The logarithmic derivative of $\Gamma$, for $x > 0$.`,
	Methods: []lang.Method{lang.Func1("x", digamma)},
	Example: `
Digamma 1
	-.577216`,
}, {
	Name:    "zeta",
	Doc:     `Riemann's zeta function, for $s > 1$.`,
	Methods: []lang.Method{lang.Func1("s", zeta)},
	Example: `
zeta 3
	1.20206`,
}}

func beta(x, y float64) (float64, error) {
	// Beyond this, the logarithms cancel to fewer digits than are printed.
	const largest = 1e5
	if min(x, y) <= 0 || max(x, y) > largest {
		return 0, lang.Unsupported("the arguments must be positive, and at most %g", largest)
	}
	logGamma := func(x float64) float64 { y, _ := math.Lgamma(x); return y }
	return inRange(math.Exp(logGamma(x)+logGamma(y)-logGamma(x+y)), x)
}

func bessel(f func(int, float64) float64) func(context.Context, int, float64) (float64, error) {
	const largestOrder = 1 << 20
	return func(ctx context.Context, n int, x float64) (float64, error) {
		if n > largestOrder || n < -largestOrder {
			return 0, lang.Unsupported("the order must be at most %d", largestOrder)
		}
		return realFunction(func(x float64) float64 { return f(n, x) })(ctx, x)
	}
}

// The Bernoulli numbers B₂, B₄, …, and the point from which that many terms of
// an Euler–Maclaurin series give full precision.
var bernoulli = []float64{1. / 6, -1. / 30, 1. / 42, -1. / 30, 5. / 66, -691. / 2730}

const asymptotic = 20

func digamma(_ context.Context, x float64) (y float64, err error) {
	if x <= 0 {
		return 0, lang.Unsupported("the argument must be positive")
	}
	for ; x < asymptotic; x++ {
		y -= 1 / x
	}
	y += math.Log(x) - 1/(2*x)
	for i, b := range bernoulli {
		k := float64(2*i + 2)
		y -= b / (k * math.Pow(x, k))
	}
	return y, nil
}

func zeta(_ context.Context, s float64) (y float64, err error) {
	if s <= 1 {
		return 0, lang.Unsupported("the argument must exceed 1")
	}
	s = min(s, 2*realBits) // where the value is 1 to full precision
	for n := asymptotic - 1; n > 0; n-- {
		y += math.Pow(float64(n), -s)
	}
	term := math.Pow(asymptotic, 1-s) / (s - 1)
	y += term + math.Pow(asymptotic, -s)/2
	for i, b := range bernoulli {
		k := float64(2*i + 2)
		term *= (s + k - 3) * (s + k - 2) / (k * (k - 1) * asymptotic * asymptotic)
		y += b * term
	}
	return y, nil
}

// realBinomial extends the binomial coefficient by the gamma function.
func realBinomial(_ context.Context, x, y float64) (float64, error) {
	b, err := beta(y+1, x-y+1)
	return 1 / ((x + 1) * b), err
}
