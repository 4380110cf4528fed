package characters

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/render"
)

// An irrational is a value of class Cyclotomic.
type irrational struct{ cyclotomic.Number }

var cyclotomicNames = []lang.Builtin{{
	Name: "rootOfUnity",
	Doc: "The number $e^{2\\pi i/n}$, of class `Cyclotomic`. Such numbers are exact, mix with `ZZ` and `QQ`, and have one normal form; " +
		"a rational value is always a `ZZ` or a `QQ`.",
	Methods: []lang.Method{lang.Func1("n", func(_ context.Context, n int) (cyclotomic.Number, error) {
		if n < 1 {
			return cyclotomic.Number{}, errors.New("expected a positive integer")
		}
		return work.Try(func() cyclotomic.Number { return cyclotomic.Root(n, 1) })
	})},
	Types: []*lang.Type{cyclotomicClass},
	Example: `
z = rootOfUnity 5;
(z + z^4 - z^2 - z^3)^2
	5`,
},
	operator("+", "sum", "z + z^2\n\t-1", func(_ context.Context, x, y cyclotomic.Number) cyclotomic.Number { return x.Add(y) },
		unary(func(x cyclotomic.Number) cyclotomic.Number { return x })),
	operator("-", "difference", "-z - z^2\n\t1", func(_ context.Context, x, y cyclotomic.Number) cyclotomic.Number { return x.Sub(y) },
		unary(func(x cyclotomic.Number) cyclotomic.Number { return x.Scale(field.Int(-1)) })),
	operator("*", "product", "z * z * z\n\t1", func(ctx context.Context, x, y cyclotomic.Number) cyclotomic.Number { return x.Mul(ctx, y) }),
	operator("/", "quotient", "z + 1/z\n\t-1", func(ctx context.Context, x, y cyclotomic.Number) cyclotomic.Number { return x.Mul(ctx, y.Inverse(ctx)) }),
	operator("==", "equality", "z^2 == -1 - z\n\ttrue", func(_ context.Context, x, y cyclotomic.Number) bool { return x.Equal(y) }),
	{
		Name:    "^",
		Doc:     `An integer power of a cyclotomic number.`,
		Methods: []lang.Method{lang.Func2("x, n", power)},
		Example: `
(rootOfUnity 4)^-2
	-1`,
	}, {
		Name:    "conjugate",
		Doc:     `The complex conjugate of a cyclotomic number.`,
		Methods: []lang.Method{unary(cyclotomic.Number.Conjugate)},
		Example: `
conjugate rootOfUnity 4 == -rootOfUnity 4
	true`,
	}, {
		Name:    "realPart",
		Doc:     `The real part of a cyclotomic number, exactly.`,
		Methods: []lang.Method{lang.Pure1("x", realPart)},
		Example: `
realPart rootOfUnity 6 == 1/2
	true`,
	}, {
		Name: "imaginaryPart",
		Doc:  `The imaginary part of a cyclotomic number, exactly.`,
		Methods: []lang.Method{lang.Func1("x", func(ctx context.Context, x cyclotomic.Number) (cyclotomic.Number, error) {
			return work.Try(func() cyclotomic.Number { return realPart(x.Mul(ctx, cyclotomic.Root(4, -1))) })
		})},
		Example: `
imaginaryPart rootOfUnity 4
	1`,
	}, {
		Name: "numeric",
		Doc: "A real cyclotomic number in floating point; the error is about $10^{-16}$ times the sum of its coefficients' sizes. " +
			"There are no complex floating-point numbers: take `realPart` and `imaginaryPart` first.",
		Methods: []lang.Method{lang.Func1("x", func(_ context.Context, x *irrational) (float64, error) {
			if !x.Equal(x.Conjugate()) {
				return 0, lang.Unsupported("complex floating-point numbers are not implemented: use numeric realPart x and numeric imaginaryPart x")
			}
			return real(x.Complex()), nil
		})},
		Example: `
numeric realPart rootOfUnity 8
	.707107`,
	}}

// operator declares one whose operands are not both rational.
func operator[R any](name, noun, example string, f func(context.Context, cyclotomic.Number, cyclotomic.Number) R, more ...lang.Method) lang.Builtin {
	method := lang.Func2("x, y", func(ctx context.Context, x, y cyclotomic.Number) (R, error) {
		return work.Try(func() R { return f(ctx, x, y) })
	})
	for _, class := range []*lang.Type{lang.ZZ, lang.QQ} {
		more = append(more, method.On(cyclotomicClass, class), method.On(class, cyclotomicClass))
	}
	return lang.Builtin{
		Name: name, Doc: fmt.Sprintf("The %s of cyclotomic numbers.", noun),
		Methods: append(more, method.On(cyclotomicClass, cyclotomicClass)), Example: "\nz = rootOfUnity 3;\n" + example,
	}
}

func unary(f func(cyclotomic.Number) cyclotomic.Number) lang.Method {
	return lang.Pure1("x", func(x *irrational) cyclotomic.Number { return f(x.Number) })
}

func realPart(x cyclotomic.Number) cyclotomic.Number {
	return x.Add(x.Conjugate()).Scale(field.Fraction(field.One(), field.Int(2)))
}

func power(ctx context.Context, x *irrational, n *big.Int) (cyclotomic.Number, error) {
	return work.Try(func() cyclotomic.Number {
		const maxBits = 1 << 24 // beyond, one product of coefficients could not be interrupted
		base, result, exponent := x.Number, cyclotomic.Int(1), new(big.Int).Abs(n)
		if n.Sign() < 0 {
			base = base.Inverse(ctx)
		}
		for bit := exponent.BitLen() - 1; bit >= 0; bit-- {
			if field.BitLen(result.Terms()[0].Coefficient) > maxBits {
				work.Check(errors.New("the power is too large"))
			}
			if result = result.Mul(ctx, result); exponent.Bit(bit) == 1 {
				result = result.Mul(ctx, base)
			}
		}
		return result
	})
}

func toCyclotomic(ctx context.Context, v lang.Value) (cyclotomic.Number, error) {
	if x, ok := v.(*irrational); ok {
		return x.Number, nil
	}
	q, err := lang.Convert[*big.Rat](lang.From(ctx), v)
	if err != nil {
		return cyclotomic.Number{}, err
	}
	return cyclotomic.FromRational(field.BigRat(q)), nil
}

func fromCyclotomic(ctx context.Context, x cyclotomic.Number) (lang.Value, error) {
	if q, ok := x.Rational(); ok {
		return lang.From(ctx).ValueOf(q)
	}
	return &irrational{x}, nil
}

func showIrrational(ctx context.Context, x *irrational) (render.Node, error) {
	return work.Try(func() render.Node {
		typeset := shortForm(ctx, x.Number)
		if typeset == nil {
			typeset = sumOfRoots(x.Number, zeta)
		}
		return render.Forms{Typeset: typeset, Plain: sumOfRoots(x.Number, func(n int) render.Node {
			return render.Apply{Func: render.Word("rootOfUnity"), Arg: render.Int(n)}
		})}
	})
}

func zeta(n int) render.Node {
	return render.Subscript{Base: render.Name("zeta"), Index: render.Int(n)}
}

func showRational(q field.Elem) render.Node { return render.Rational(field.ToBigRat(q)) }

func showTerm(c field.Elem, root render.Node, exponent int) render.Node {
	switch exponent {
	case 0:
		return showRational(c)
	case 1:
		return render.Product{showRational(c), root}
	}
	return render.Product{showRational(c), render.Power{Base: root, Exp: render.Int(exponent)}}
}

// sumOfRoots writes an irrational x with few terms.
func sumOfRoots(x cyclotomic.Number, root func(n int) render.Node) render.Node {
	if c, n, k, ok := x.AsRoot(); ok {
		return showTerm(c, root(n), k)
	}
	return render.Sum(render.Each(x.ShortTerms(), func(t cyclotomic.Term) render.Node {
		return showTerm(t.Coefficient, root(x.Conductor()), t.Exponent)
	}))
}

// shortForm returns an irrational x as a multiple of a root of unity or as a surd, or nil if it is neither.
func shortForm(ctx context.Context, x cyclotomic.Number) render.Node {
	const largestSurd = 1000 // recognising one takes a product of two sums of that many roots
	c, n, k, isRoot := x.AsRoot()
	if isRoot && n != 4 {
		return showTerm(c, zeta(n), k)
	}
	if n > largestSurd {
		return nil
	}
	a, b, d, ok := x.AsSurd(ctx)
	if !ok {
		return nil
	}
	numerators, denominator := field.ClearDenominators(field.VecOf(a, b))
	var surd render.Node = render.Sqrt{Of: render.Int(d)}
	if d == -1 {
		surd = render.Name("i")
	}
	if surd = (render.Product{showRational(numerators.At(1)), surd}); !a.IsZero() {
		surd = render.Sum{showRational(numerators.At(0)), surd}
		if !denominator.IsOne() {
			surd = render.Fenced{Fence: render.Parens, Items: []render.Node{surd}}
		}
	}
	if denominator.IsOne() {
		return surd
	}
	return render.Row{surd, render.Symbol("/"), showRational(denominator)}
}
