package expressions

import (
	"socle/algebra/internal/lang"
)

// building declares an operator on expressions, with any value on one side.
func building(op string, build func(a, b lang.Value) lang.Value, example, text string) lang.Builtin {
	combine := func(a, b lang.Value) lang.Value { return hold(build(operand(a), operand(b))) }
	return lang.Builtin{
		Name: op,
		Doc:  "With an `Expression`, this builds a formula.",
		Methods: []lang.Method{
			lang.Pure2("e, x", combine).On(lang.ExpressionClass),
			lang.Pure2("x, e", combine).On(nil, lang.ExpressionClass),
		},
		Example: "\ntoString(" + example + ")\n\t" + text,
	}
}

var operatorNames = []lang.Builtin{
	building("+", associative(lang.SumClass, 0), "hold a + b + 1", "a+b+1"),
	building("-", func(a, b lang.Value) lang.Value { return associative(lang.SumClass, 0)(a, negative(b)) }, "hold a - b", "a-b"),
	building("*", associative(lang.ProductClass, 1), "2 * hold a * b", "2*a*b"),
	building("/", pair(lang.DivideClass, 1), "hold a / 2", "a/2"),
	building("^", pair(lang.PowerClass, 1), "(hold a + 1)^2", "(a+1)^2"),
	building("==", pair(equationClass, nil), "hold a == 1", "a == 1"),
	{
		Name: "-",
		Doc:  "The negative of an `Expression`.",
		Methods: []lang.Method{lang.Pure1("e", func(e lang.Value) lang.Value {
			return hold(negative(operand(e)))
		}).On(lang.ExpressionClass)},
		Example: `
toString(-(hold a + b))
	-(a+b)`,
	}, {
		Name:    "_",
		Doc:     "An `Expression` with a subscript.",
		Methods: []lang.Method{lang.Pure2("e, i", applied(subscriptClass)).On(lang.HolderClass)},
		Example: `
toString (hold a)_1
	a_1`,
	}, {
		Name:    lang.Adjacent,
		Doc:     "An `Expression` applied to a value.",
		Methods: []lang.Method{lang.Pure2("e, x", applied(applicationClass)).On(lang.ExpressionClass)},
		Example: `
toString((hold sin) x)
	sin x`,
	},
}

// itemsOf returns the parts of x if it is an expression of the given class.
func itemsOf(x lang.Value, class *lang.Type) ([]lang.Value, bool) {
	if l, ok := x.(*lang.List); ok && l.Class == class {
		return l.Items, true
	}
	return nil, false
}

// operand returns x as it is kept inside a formula: without a Holder.
func operand(x lang.Value) lang.Value {
	x = expression(x)
	if items, ok := itemsOf(x, lang.HolderClass); ok && len(items) == 1 {
		return items[0]
	}
	return x
}

func negative(x lang.Value) lang.Value {
	if items, ok := itemsOf(x, lang.MinusClass); ok && len(items) == 1 {
		return items[0]
	}
	return lang.ListOf(lang.MinusClass, x)
}

func associative(class *lang.Type, neutral int) func(a, b lang.Value) lang.Value {
	return func(a, b lang.Value) lang.Value {
		var parts []lang.Value
		for _, x := range []lang.Value{a, b} {
			if items, ok := itemsOf(x, class); ok {
				parts = append(parts, items...)
			} else if x != neutral {
				parts = append(parts, x)
			}
		}
		if len(parts) == 1 {
			return parts[0]
		}
		return lang.ListOf(class, parts...)
	}
}

func pair(class *lang.Type, neutral lang.Value) func(a, b lang.Value) lang.Value {
	return func(a, b lang.Value) lang.Value {
		if n, ok := b.(int); ok && n == neutral {
			return a
		}
		return lang.ListOf(class, a, b)
	}
}

func applied(class *lang.Type) func(e, x lang.Value) lang.Value {
	return func(e, x lang.Value) lang.Value { return lang.ListOf(class, operand(e), operand(x)) }
}
