package types

import (
	"cmp"
	"context"
	"strings"

	"socle/algebra/internal/lang"
)

// The evaluator carries these out itself; the entries are their help.
var keywordNames = []lang.Builtin{{
	Name:    "if",
	Doc:     "`if p then a else b` is `a` when `p` is true and `b` when it is false. Without `else`, it is then `null`.",
	Symbols: []string{"then", "else"},
	Example: `
if 2 > 3 then "big" else "small"
	small`,
}, {
	Name: "for",
	Doc: "`for i from m to n when p list a do b`, or `for x in L …`, runs with a local variable and collects the values " +
		"of `a`. Any clause may be left out, but one of `list` and `do` is needed.",
	Symbols: []string{"from", "to", "in", "when", "list", "do"},
	Example: `
for i from 1 to 9 when i^2 < 20 list i^2
	{1, 4, 9, 16}`,
}, {
	Name: "while",
	Doc:  "`while p list a do b` repeats as long as `p` is true, and collects the values of `a`.",
	Example: `
n = 1; while n < 20 list n do n = 3*n
	{1, 3, 9}`,
}, {
	Name: "break",
	Doc:  "Leaves the innermost loop, `scan` or `apply`; `break x` gives it the value `x`.",
	Example: `
for i from 1 do if i^2 > 50 then break i
	8`,
}, {
	Name: "continue",
	Doc:  "Goes on to the next turn of a loop; `continue x` adds `x` to its list.",
	Example: `
for i to 5 list if odd i then continue else i
	{0, 2, 4}`,
}, {
	Name: "return",
	Doc:  "`return x` leaves a function with the value `x`.",
	Example: `
sign = n -> (if n < 0 then return -1; 1);
sign(-4)
	-1`,
}, {
	Name: "try",
	Doc: "`try a then b else c` is `b` (or `a`) if `a` succeeds and `c` (or `null`) if it fails. It does not catch an " +
		`interrupt, the memory cap, or the use of something that Socle lacks.`,
	Example: `
try 1/0 else "undefined"
	undefined`,
}, {
	Name:    "catch",
	Doc:     "`catch a` is the value of `a`, or else of the first `throw x` that `a` runs.",
	Symbols: []string{"throw"},
	Example: `
catch scan(10, i -> if i > 3 then throw i)
	4`,
}, {
	Name:    "new",
	Doc:     "`new T from x` makes an instance of `T`, and `new Type of P` a class. `new T from A := (T, a) -> …` installs a way to do so.",
	Symbols: []string{"of", lang.NewFrom, "NewMethod", "NewOfMethod", "NewOfFromMethod"},
	Example: `
new Array from 1..3
	[1, 2, 3]`,
}, {
	Name:    "symbol",
	Doc:     "`symbol x` is the variable `x` itself, not its value. `local x` declares a local one, and `global x` is the global one.",
	Symbols: []string{"local", "global"},
	Example: `
x = 3; x = symbol x; class x
	Symbol`,
}, {
	Name: "time",
	Doc: "`time a` reports the processor time that `a` takes on standard error, and `elapsedTime a` the time on the " +
		"clock. `timing a` and `elapsedTiming a` return the seconds and the value in a list of class `Time`.",
	Symbols: []string{"elapsedTime", "timing", "elapsedTiming", "shield"},
	Types:   []*lang.Type{lang.TimeClass},
	Example: `
(timing 2^10)#1
	1024`,
}, {
	Name: "end",
	Doc:  `As a statement, stops the file or the cell.`,
	Example: `
1
end
2
	1`,
}, {
	Name: "=",
	Doc:  "`x = a` assigns to a variable, and `(x, y) = (a, b)` to several. `x += a` and its kin are short for `x = x + a`.",
	Example: `
(p, q) = (1, 2); p += q; p
	3`,
}, {
	Name: ":=",
	Doc:  "`x := a` declares a local variable. `f(A, B) := g` and `A + B := g` install a method.",
	Example: `
f = () -> (rank := 2; rank^2);
f()
	4`,
}, {
	Name: "->",
	Doc:  "`x -> a` is a function that takes all its arguments as one value; `(x, y) -> a` demands that many.",
	Example: `
((x, y) -> x - y)(5, 3)
	2`,
}, {
	Name: "#",
	Doc: "`#x` counts the items of a list, a string or a table. `x#i` is the item at an index from 0, or from the end " +
		"if negative, or under a key. `x#?i` says whether there is one; `x.k` and `x.?k` take the symbol `k` as the key.",
	Symbols: []string{"#?", ".", ".?"},
	Example: `
L = {5, 6, 7}; #L, L#-1, L#?3
	(3, 7, false)`,
}, {
	Name:    "===",
	Doc:     "Whether two values have the same class and structure; mutable ones must be identical. `=!=` is the negation.",
	Symbols: []string{"=!="},
	Example: `
{1} === {1}, 1 === 1/1
	(true, false)`,
}, {
	Name: "??",
	Doc:  "`a ?? b` is `a`, unless that is `null` or fails; then it is `b`.",
	Example: `
null ?? 2
	2`,
}}

var logicNames = []lang.Builtin{{
	Name: "null",
	Doc:  `The value that stands for nothing. A cell does not show it.`,
	Init: func(*lang.Interp) lang.Value { return nil },
	Example: `
{1, null}
	{1, }`,
}, {
	Name:  "true",
	Doc:   `The Boolean value.`,
	Value: true,
	Example: `
true and 1 < 2
	true`,
}, {
	Name:  "false",
	Doc:   `The Boolean value.`,
	Value: false,
	Example: `
not false
	true`,
}, {
	Name: "and",
	Doc:  "Whether both are true; `q` is evaluated only if `p` is. For functions, the conjunction of their results.",
	Methods: []lang.Method{
		lang.Pure2("p, q", func(p, q bool) bool { return p && q }),
		lang.Func2("f, g", connective(false)),
	},
	Example: `
false and error "never"
	false`,
}, {
	Name: "or",
	Doc:  "Whether either is true; `q` is evaluated only if `p` is false. For functions, the disjunction of their results.",
	Methods: []lang.Method{
		lang.Pure2("p, q", func(p, q bool) bool { return p || q }),
		lang.Func2("f, g", connective(true)),
	},
	Example: `
select(8, odd or zero)
	{0, 1, 3, 5, 7}`,
}, {
	Name:    "xor",
	Doc:     `Whether exactly one is true.`,
	Methods: []lang.Method{lang.Pure2("p, q", func(p, q bool) bool { return p != q })},
	Example: `
true xor true
	false`,
}, {
	Name: "not",
	Doc:  `The negation of a Boolean value, or of the result of a function.`,
	Methods: []lang.Method{
		lang.Pure1("p", func(p bool) bool { return !p }),
		lang.Func1("f", negation),
	},
	Example: `
not 1 == 2
	true`,
}, {
	Name: "==",
	Doc:  "Mathematical equality, which is an error without a method. `!=` is the negation.",
	Methods: []lang.Method{
		lang.Pure2("p, q", func(p, q bool) bool { return p == q }),
		lang.Pure2("a, b", func(_, _ lang.Value) bool { return true }).On(lang.NothingClass, lang.NothingClass),
	},
	Symbols: []string{"!="},
	Example: `
4/2 == 2, true != false
	(true, true)`,
}, {
	Name: "?",
	Doc:  "`a ? b` is `symbol <`, `symbol >`, `symbol ==` or `incomparable`. Sorting and the operators `<`, `<=`, `>` and `>=` use it.",
	Methods: []lang.Method{
		lang.Pure2("a, b", func(_, _ lang.Value) lang.Order { return lang.Equal }).On(lang.NothingClass, lang.NothingClass),
		lang.Pure2("p, q", compareBooleans),
		lang.Pure2("A, B", func(a, b *lang.Type) lang.Order { return lang.Order(cmp.Compare(a.Name, b.Name)) }),
	},
	Symbols: []string{"incomparable", "<", "<=", ">", ">="},
	Example: `
1 ? 2
	<`,
}, {
	Name:    "error",
	Doc:     `Stops with a message made of the arguments.`,
	Methods: []lang.Method{lang.Variadic("x", raise)},
	Example: `
error("bad size ", 3)
	error: bad size 3`,
}, {
	Name:    "assert",
	Doc:     `Stops with an error unless the argument is true.`,
	Methods: []lang.Method{lang.Func1("p", assert)},
	Example: `
assert(1 == 2)
	error: assertion failed`,
}}

func compareBooleans(p, q bool) lang.Order {
	switch {
	case p == q:
		return lang.Equal
	case q:
		return lang.Less
	}
	return lang.Greater
}

// connective joins two predicates; the first decides alone when it gives decisive.
func connective(decisive bool) func(context.Context, *lang.Function, *lang.Function) (*lang.Function, error) {
	return func(ctx context.Context, f, g *lang.Function) (*lang.Function, error) {
		in := lang.From(ctx)
		return lang.NewFunction(func(x lang.Value) (lang.Value, error) {
			if truth, err := in.Test(f, x); err != nil || truth == decisive {
				return truth, err
			}
			return in.Test(g, x)
		}), nil
	}
}

func negation(ctx context.Context, f *lang.Function) (*lang.Function, error) {
	in := lang.From(ctx)
	return lang.NewFunction(func(x lang.Value) (lang.Value, error) {
		truth, err := in.Test(f, x)
		return !truth, err
	}), nil
}

func raise(ctx context.Context, parts []lang.Value) (lang.Value, error) {
	var message strings.Builder
	for _, part := range parts {
		message.WriteString(lang.From(ctx).String(part))
	}
	return nil, lang.Raise(message.String())
}

func assert(_ context.Context, truth bool) (lang.Value, error) {
	if !truth {
		return nil, lang.Raise("assertion failed")
	}
	return nil, nil
}
