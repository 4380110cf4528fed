// Package expressions declares formulas that are shown without being evaluated,
// such as the result of factor. Each is a list whose class says what it means.
package expressions

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/lang"
)

// Topic lists the names of this package.
var Topic = lang.Topic{Builtins: slices.Concat(expressionNames, operatorNames, runNames), Shows: shows}

var (
	subscriptClass   = lang.NewTypeOf(lang.HeaderTypeClass, "Subscript", lang.ExpressionClass)
	superscriptClass = lang.NewTypeOf(lang.HeaderTypeClass, "Superscript", lang.ExpressionClass)
	equationClass    = lang.NewTypeOf(lang.HeaderTypeClass, "Equation", lang.ExpressionClass)
	applicationClass = lang.NewTypeOf(lang.HeaderTypeClass, "Adjacent", lang.ExpressionClass)
	operationClass   = lang.NewTypeOf(lang.HeaderTypeClass, "BinaryOperation", lang.ExpressionClass)
	parenthesesClass = lang.NewTypeOf(lang.WrapperTypeClass, "Parenthesize", lang.ExpressionClass)
	tableClass       = lang.NewTypeOf(lang.HeaderTypeClass, "Table", lang.ExpressionClass)
	matrixClass      = lang.NewTypeOf(lang.HeaderTypeClass, "MatrixExpression", lang.ExpressionClass)
	mapClass         = lang.NewTypeOf(lang.HeaderTypeClass, "MapExpression", lang.ExpressionClass)
	vectorClass      = lang.NewTypeOf(lang.HeaderTypeClass, "VectorExpression", lang.ExpressionClass)
)

var expressionNames = []lang.Builtin{{
	Name: "Expression",
	Doc: "A formula that is shown as it stands; `value` evaluates it. It is a list of its parts: a `Sum` or a `Product` " +
		"of any number, a `Power`, a `Divide` or a `Subscript` of two, a `Minus` or a `Holder` of one, a `Table` of rows.",
	Types: []*lang.Type{
		lang.ExpressionClass, lang.HolderClass, lang.SumClass, lang.ProductClass,
		lang.PowerClass, lang.DivideClass, lang.MinusClass, lang.DescribeClass,
		subscriptClass, superscriptClass, equationClass, applicationClass,
		operationClass, parenthesesClass, tableClass, matrixClass,
		vectorClass, mapClass,
	},
	Example: `
toString Sum {Power {2, 3}, Minus 1}
	2^3-1`,
}, {
	Name:    "expression",
	Doc:     "A value as an `Expression`, with which arithmetic builds a formula.",
	Methods: []lang.Method{lang.Pure1("x", expression)},
	Example: `
toString(expression 2 + 3)
	2+3`,
}, {
	Name:    "hold",
	Doc:     "A value wrapped in an `Expression`.",
	Methods: []lang.Method{lang.Pure1("x", hold)},
	Example: `
toString((hold 2)^5 * 3)
	2^5*3`,
}, {
	Name:    "describe",
	Doc:     `A value shown by its contents rather than by its name.`,
	Methods: []lang.Method{lang.Func1("x", describe)},
	Example: `
f = x -> x^2; describe f
	x -> x^2`,
}, {
	Name: "value",
	Doc:  `The value of an expression. Any value that is no formula, symbol or string is its own.`,
	Methods: []lang.Method{
		lang.Func1("e", evaluate).On(lang.ExpressionClass),
		lang.Func1("x", evaluate).On(lang.NumberClass),
	},
	Example: `
value((hold 2)^5 * 3)
	96`,
}}

func hold(x lang.Value) lang.Value {
	if l, ok := x.(*lang.List); ok && l.Class.Inherits(lang.ExpressionClass) {
		return x
	}
	return lang.ListOf(lang.HolderClass, x)
}

func expression(x lang.Value) lang.Value {
	switch x := x.(type) {
	case int:
		return signed(big.NewInt(int64(x)), func(n lang.Value) lang.Value { return n })
	case *big.Int:
		return signed(x, func(n lang.Value) lang.Value { return n })
	case *big.Rat:
		if x.IsInt() {
			return expression(x.Num())
		}
		return signed(x.Num(), func(n lang.Value) lang.Value { return lang.ListOf(lang.DivideClass, n, lang.Integer(x.Denom())) })
	case *lang.List:
		if x.Class == lang.IndexedVariableClass {
			return lang.ListOf(subscriptClass, x.Items...)
		}
	}
	return hold(x)
}

// signed builds an expression from |n|, under a Minus if n is negative.
func signed(n *big.Int, build func(lang.Value) lang.Value) lang.Value {
	e := build(lang.Integer(new(big.Int).Abs(n)))
	if n.Sign() < 0 {
		return lang.ListOf(lang.MinusClass, e)
	}
	return hold(e)
}

func describe(ctx context.Context, x lang.Value) (*lang.Shown, error) {
	if f, ok := x.(*lang.Function); ok && f.Source() != "" {
		x = f.Source()
	}
	return &lang.Shown{Node: lang.From(ctx).Node(x)}, nil
}

var binaryOperators = map[*lang.Type]string{
	lang.PowerClass: "^", superscriptClass: "^", lang.DivideClass: "/", subscriptClass: "_", equationClass: "==",
}

func evaluate(ctx context.Context, x lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	e, ok := x.(*lang.List)
	if !ok || !e.Class.Inherits(lang.ExpressionClass) {
		return x, nil
	}
	parts, err := lang.Nested(in, func() ([]lang.Value, error) {
		return in.Map(e.Items, func(part lang.Value) (lang.Value, error) { return evaluate(ctx, part) })
	})
	switch class := e.Class; {
	case err != nil:
		return nil, err
	case class == lang.SumClass:
		return in.Fold("+", 0, parts)
	case class == lang.ProductClass:
		return in.Fold("*", 1, parts)
	case class == tableClass:
		return lang.NewList(parts...), nil
	case class == matrixClass:
		return in.Apply(in.Builtin("matrix"), lang.NewList(parts...))
	case class == vectorClass:
		return in.Apply(in.Builtin("vector"), lang.NewList(parts...))
	case len(parts) == 1 && class == lang.MinusClass:
		return in.Unary("-", parts[0])
	case len(parts) == 1:
		return parts[0], nil
	case len(parts) == 2 && class == applicationClass:
		return in.Apply(parts[0], parts[1])
	case len(parts) == 2 && binaryOperators[class] != "":
		return in.Binary(binaryOperators[class], parts[0], parts[1])
	case len(parts) == 3 && class == operationClass:
		return in.Binary(in.String(parts[0]), parts[1], parts[2])
	}
	return nil, fmt.Errorf("this %s has no value", in.ClassName(x))
}
