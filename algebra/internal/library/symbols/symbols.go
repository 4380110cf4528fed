// Package symbols declares symbols, indexed variables such as x_1, and the
// ranges that .. makes of them and of integers, lists and strings.
package symbols

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"socle/algebra/internal/lang"
)

// Topic lists the names of this package.
var Topic = lang.Topic{
	Builtins: slices.Concat(symbolNames, rangeNames),
	Shows:    []lang.Method{lang.Func1("x", ownerOf).On(variableTableClass)},
}

// After x_1 = v, the value of x is a table of this class. It holds the symbol x under ownerKey.
var variableTableClass = lang.NewType("IndexedVariableTable", lang.MutableHashTableClass)

const ownerKey = "symbol$"

var symbolNames = []lang.Builtin{{
	Name:  "Symbol",
	Doc:   `A variable. A name that has no value stands for its own symbol.`,
	Types: []*lang.Type{lang.SymbolClass, lang.KeywordClass},
	Example: `
class x, class symbol +
	(Symbol, Keyword)`,
}, {
	Name:  "IndexedVariable",
	Doc:   "A name with a subscript, such as `x_1`. Assigning to one makes `x` an `IndexedVariableTable`.",
	Types: []*lang.Type{lang.IndexedVariableClass, variableTableClass},
	Example: `
class x_(1, 2)
	IndexedVariable`,
}, {
	Name: "_",
	Doc:  "`x_i` is an indexed variable, or the value that has been assigned to it.",
	Methods: []lang.Method{
		lang.Pure2("x, i", func(x *lang.Symbol, i lang.Value) lang.Value { return indexed(x, i) }),
		lang.Func2("x, i", entry).On(variableTableClass),
	},
	Example: `
x_1 = 5; x_1, toString x_2
	(5, x_2)`,
}, {
	Name: lang.Assignment("_"),
	Doc:  `Assigns to an indexed variable.`,
	Methods: []lang.Method{
		lang.Func3("x, i, v", assignIndexed),
		lang.Func3("x, i, v", assignEntry).On(variableTableClass),
	},
	Example: `
y_(0, 1) = 3; y_(0, 1)^2
	9`,
}, {
	Name:    "<-",
	Doc:     "`s <- v` assigns to the symbol or the indexed variable that is the value of `s`.",
	Methods: []lang.Method{lang.Func2("s, v", assignVariable).On(lang.IndexedVariableClass)},
	Example: `
s = symbol t; s <- 8; t
	8`,
}, {
	Name: "value",
	Doc:  `The value of a symbol or an indexed variable, or of the code in a string.`,
	Methods: []lang.Method{
		lang.Pure1("s", (*lang.Symbol).Value),
		lang.Func1("x", valueOfVariable).On(lang.IndexedVariableClass),
		lang.Func1("code", func(ctx context.Context, code string) (lang.Value, error) { return lang.From(ctx).Evaluate(code) }),
	},
	Example: `
n = 5; value symbol n, value "n^2"
	(5, 25)`,
}, {
	Name:    "getSymbol",
	Aliases: []string{"getGlobalSymbol"},
	Doc:     `The global symbol with the given name.`,
	Methods: []lang.Method{lang.Func1("name", getSymbol)},
	Example: `
getSymbol "abc" === symbol abc
	true`,
}, {
	Name: "isGlobalSymbol",
	Doc:  `Whether a global symbol of this name is built in or has been used.`,
	Methods: []lang.Method{
		lang.Func1("name", func(ctx context.Context, name string) (bool, error) { return lang.From(ctx).Find(name) != nil, nil }),
	},
	Example: `
isGlobalSymbol "sum", isGlobalSymbol "summ"
	(true, false)`,
}, {
	Name: "globalAssign",
	Doc:  "Assigns `v` to the symbol `s`.",
	Methods: []lang.Method{
		lang.Func2("s, v", func(ctx context.Context, s *lang.Symbol, v lang.Value) (lang.Value, error) {
			return v, lang.From(ctx).Assign(s, v)
		}),
	},
	Example: `
globalAssign(symbol n, 4); n
	4`,
}, {
	Name:    "protect",
	Doc:     `Forbids further assignment to a symbol.`,
	Methods: []lang.Method{lang.Pure1("s", func(s *lang.Symbol) lang.Value { s.Protect(); return s })},
	Example: `
protect Colour; try Colour = 1 else "protected"
	protected`,
}, {
	Name: "baseName",
	Doc:  `The symbol or the indexed variable that names something.`,
	Methods: []lang.Method{
		lang.Pure1("s", func(s *lang.Symbol) lang.Value { return s }),
		lang.Pure1("x", func(x lang.Value) lang.Value { return x }).On(lang.IndexedVariableClass),
		lang.Func1("x", ownerOf).On(variableTableClass),
		lang.Func1("f", func(ctx context.Context, f *lang.Function) (lang.Value, error) { return holder(lang.From(ctx), f.Name) }),
		lang.Func1("T", func(ctx context.Context, t *lang.Type) (lang.Value, error) { return holder(lang.From(ctx), t.Name) }),
	},
	Example: `
x_1 = 2; class baseName x
	Symbol`,
}, {
	Name: "vars",
	Doc:  "The symbols with the given numbers: 0 to 25 are `a` to `z`, 26 to 51 are `A` to `Z`, and then come `x0`, `x1`, ….",
	Methods: []lang.Method{
		lang.Pure1("i", letter),
		lang.Func1("L", letters),
	},
	Example: `
vars(0..3), vars 26
	((a, b, c, d), A)`,
}, {
	Name: "==",
	Doc:  `Whether two symbols or indexed variables are the same.`,
	Methods: []lang.Method{
		lang.Func2("s, t", same).On(lang.SymbolClass, lang.SymbolClass),
		lang.Func2("x, y", same).On(lang.IndexedVariableClass, lang.IndexedVariableClass),
	},
	Example: `
x_1 == x_1, a == b
	(true, false)`,
}, {
	Name: "?",
	Doc:  `Symbols compare by name, and indexed variables by name and then by index.`,
	Methods: []lang.Method{
		lang.Func2("s, t", func(ctx context.Context, s, t *lang.Symbol) (lang.Order, error) {
			return lang.From(ctx).Compare(s.Name, t.Name)
		}),
		lang.Func2("x, y", compareVariables).On(lang.IndexedVariableClass, lang.IndexedVariableClass),
		lang.Func2("s, y", compareVariables).On(lang.SymbolClass, lang.IndexedVariableClass),
		lang.Func2("x, t", compareVariables).On(lang.IndexedVariableClass, lang.SymbolClass),
	},
	Example: `
toString sort {x_10, b, x_2}
	{b, x_2, x_10}`,
}}

func indexed(x, i lang.Value) lang.Value { return lang.ListOf(lang.IndexedVariableClass, x, i) }

func parts(variable lang.Value) (x *lang.Symbol, i lang.Value, err error) {
	if items, _ := lang.Items(variable); len(items) == 2 {
		if x, ok := items[0].(*lang.Symbol); ok {
			return x, items[1], nil
		}
	}
	return nil, nil, errors.New("an indexed variable must hold a symbol and an index")
}

func ownerOf(ctx context.Context, table *lang.Table) (lang.Value, error) {
	return lang.From(ctx).Index(table, lang.From(ctx).Global(ownerKey))
}

// tableOf returns the table that x holds for its own indexed variables, or nil.
func tableOf(in *lang.Interp, x *lang.Symbol) *lang.Table {
	if table, ok := x.Value().(*lang.Table); ok && table.Class == variableTableClass {
		if owner, _ := table.Get(in.Global(ownerKey)); in.Same(owner, x) {
			return table
		}
	}
	return nil
}

func entry(ctx context.Context, table *lang.Table, i lang.Value) (lang.Value, error) {
	if v, ok := table.Get(i); ok {
		return v, nil
	}
	owner, err := ownerOf(ctx, table)
	return indexed(owner, i), err
}

func assignEntry(_ context.Context, table *lang.Table, i, v lang.Value) (lang.Value, error) {
	table.Set(i, v)
	return v, nil
}

func assignIndexed(ctx context.Context, x *lang.Symbol, i, v lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	table := tableOf(in, x)
	if table == nil {
		table = in.NewTable(variableTableClass)
		table.Set(in.Global(ownerKey), x)
		if err := in.Assign(x, table); err != nil {
			return nil, err
		}
	}
	return assignEntry(ctx, table, i, v)
}

func assignVariable(ctx context.Context, variable, v lang.Value) (lang.Value, error) {
	x, i, err := parts(variable)
	if err != nil {
		return nil, err
	}
	return assignIndexed(ctx, x, i, v)
}

func valueOfVariable(ctx context.Context, variable lang.Value) (lang.Value, error) {
	x, i, err := parts(variable)
	if err != nil {
		return nil, err
	}
	if table := tableOf(lang.From(ctx), x); table != nil {
		return entry(ctx, table, i)
	}
	return variable, nil
}

func getSymbol(_ context.Context, name string) (lang.Name, error) {
	if name == "" {
		return "", errors.New("a symbol cannot have an empty name")
	}
	return lang.Name(name), nil
}

func holder(in *lang.Interp, name string) (lang.Value, error) {
	if name == "" {
		return nil, errors.New("this value has no name")
	}
	return in.Global(name), nil
}

const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

func letter(i int) lang.Name {
	switch {
	case i < 0:
		return lang.Name("X" + strconv.Itoa(i)[1:])
	case i < len(alphabet):
		return lang.Name(alphabet[i : i+1])
	}
	return lang.Name("x" + strconv.Itoa(i-len(alphabet)))
}

func letters(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	in := lang.From(ctx)
	var symbols []lang.Value
	for _, item := range l.Items {
		numbers, err := lang.Convert[[]int](in, lang.Sequence(lang.Arguments(item)))
		if err != nil {
			return nil, err
		}
		for _, i := range numbers {
			symbols = append(symbols, in.Global(string(letter(i))))
		}
	}
	return l.With(symbols), nil
}

func same(ctx context.Context, a, b lang.Value) (bool, error) { return lang.From(ctx).Same(a, b), nil }

func compareVariables(ctx context.Context, a, b lang.Value) (lang.Order, error) {
	key := func(v lang.Value) lang.Value {
		if items, ok := lang.Items(v); ok {
			return lang.NewList(items...)
		}
		return lang.NewList(v)
	}
	return lang.From(ctx).Compare(key(a), key(b))
}
