package numbers

import (
	"context"
	"math"

	"socle/algebra/internal/lang"
)

// elementary declares a real function, with its value at one argument as the example.
func elementary(name, doc string, f func(float64) float64, argument, value string) lang.Builtin {
	return lang.Builtin{
		Name:    name,
		Doc:     doc,
		Methods: []lang.Method{lang.Func1("x", realFunction(f))},
		Example: "\n" + name + "(" + argument + ")\n\t" + value,
	}
}

func realFunction(f func(float64) float64) func(context.Context, float64) (float64, error) {
	return func(_ context.Context, x float64) (float64, error) {
		y := f(x)
		switch {
		case math.IsNaN(y) && isFinite(x):
			return 0, errComplex
		case math.Abs(x) > 1: // no function here has a zero or a pole at such a float
			return inRange(y, x)
		}
		return y, nil
	}
}

func reciprocal(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return 1 / f(x) }
}

var elementaryNames = []lang.Builtin{
	elementary("sqrt", "The square root, as a real number.", math.Sqrt, "2", "1.41421"),
	elementary("exp", "The exponential function.", math.Exp, "1", "2.71828"),
	elementary("expm1", "$e^x - 1$, accurate for small $x$.", math.Expm1, "1e-20", "1e-20"),
	elementary("log", "The natural logarithm.", math.Log, "10", "2.30259"),
	elementary("log1p", `$\log(1 + x)$, accurate for small $x$.`, math.Log1p, "1e-20", "1e-20"),
	elementary("sin", "The sine.", math.Sin, "pi/6", ".5"),
	elementary("cos", "The cosine.", math.Cos, "pi/3", ".5"),
	elementary("tan", "The tangent.", math.Tan, "pi/3", "1.73205"),
	elementary("sec", "The secant.", reciprocal(math.Cos), "pi/4", "1.41421"),
	elementary("csc", "The cosecant.", reciprocal(math.Sin), "pi/4", "1.41421"),
	elementary("cot", "The cotangent.", reciprocal(math.Tan), "pi/6", "1.73205"),
	elementary("asin", "The inverse sine.", math.Asin, "1/2", ".523599"),
	elementary("acos", "The inverse cosine.", math.Acos, "-1", "3.14159"),
	elementary("atan", "The inverse tangent.", math.Atan, "2", "1.10715"),
	elementary("acot", `The inverse cotangent, $\arctan(1/x)$.`, func(x float64) float64 { return math.Atan(1 / x) }, "1", ".785398"),
	elementary("sinh", "The hyperbolic sine.", math.Sinh, "1", "1.1752"),
	elementary("cosh", "The hyperbolic cosine.", math.Cosh, "1", "1.54308"),
	elementary("tanh", "The hyperbolic tangent.", math.Tanh, "1", ".761594"),
	elementary("sech", "The hyperbolic secant.", reciprocal(math.Cosh), "1", ".648054"),
	elementary("csch", "The hyperbolic cosecant.", reciprocal(math.Sinh), "1", ".850918"),
	elementary("coth", "The hyperbolic cotangent.", reciprocal(math.Tanh), "1", "1.31304"),
	elementary("asinh", "The inverse hyperbolic sine.", math.Asinh, "1", ".881374"),
	elementary("acosh", "The inverse hyperbolic cosine.", math.Acosh, "2", "1.31696"),
	elementary("atanh", "The inverse hyperbolic tangent.", math.Atanh, "1/2", ".549306"),
	elementary("acoth", "The inverse hyperbolic cotangent.", func(x float64) float64 { return math.Atanh(1 / x) }, "3", ".346574"),
	elementary("erf", "The error function.", math.Erf, "1", ".842701"),
	elementary("erfc", "The complementary error function.", math.Erfc, "1", ".157299"),
	elementary("inverseErf", "The inverse of the error function.", math.Erfinv, "1/2", ".476936"),
	elementary("Gamma", "The gamma function.", math.Gamma, "1/2", "1.77245"),
	{
		Name:    "log",
		Doc:     "The logarithm to the base `b`.",
		Methods: []lang.Method{lang.Func2("b, x", logarithm)},
		Example: `
log(2, 1024)
	10`,
	}, {
		Name:    "atan2",
		Doc:     "The angle of the point $(x, y)$, between $-\\pi$ and $\\pi$.",
		Methods: []lang.Method{lang.Pure2("y, x", math.Atan2)},
		Example: `
atan2(1, -1)
	2.35619`,
	},
}

// logarithm is exact on a power of the base, so that floor log(10, 1000) is 3.
func logarithm(_ context.Context, base, x float64) (float64, error) {
	if base < 0 || x < 0 {
		return 0, errComplex
	}
	y := math.Log(x) / math.Log(base)
	if whole := math.Round(y); math.Pow(base, whole) == x {
		return whole, nil
	}
	return y, nil
}
