package expressions

import (
	"context"
	"math"

	"socle/algebra/internal/lang"
)

var runNames = []lang.Builtin{{
	Name: "runLengthEncode",
	Doc: "A list of expressions in which repetitions are written `n : x` and runs `a..b`; `deepSplice` of their values " +
		`is the list again.`,
	Methods: []lang.Method{lang.Func1("L", runLengthEncode).On(lang.VisibleListClass)},
	Example: `
runLengthEncode {1, 2, 3, 7, 7}
	{1..3, 2:7}`,
}}

// follows reports whether b is the integer, letter or indexed variable after a.
func follows(in *lang.Interp, a, b lang.Value) bool {
	switch x := a.(type) {
	case int:
		return x < math.MaxInt && b == x+1
	case *lang.Symbol:
		y, ok := b.(*lang.Symbol)
		return ok && len(x.Name) == 1 && len(y.Name) == 1 && y.Name[0] == x.Name[0]+1 && x.Unbound() && y.Unbound()
	}
	x, _ := itemsOf(a, lang.IndexedVariableClass)
	y, _ := itemsOf(b, lang.IndexedVariableClass)
	return len(x) == 2 && len(y) == 2 && in.Same(x[0], y[0]) && in.Is(x[1], lang.ZZ) && follows(in, x[1], y[1])
}

// collapse replaces each longest run of two or more linked items.
func collapse(items []lang.Value, linked func(a, b lang.Value) bool, replace func(run []lang.Value) lang.Value) (result []lang.Value) {
	for len(items) > 0 {
		n := 1
		for n < len(items) && linked(items[n-1], items[n]) {
			n++
		}
		if result = append(result, items[0]); n > 1 {
			result[len(result)-1] = replace(items[:n])
		}
		items = items[n:]
	}
	return result
}

func runLengthEncode(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	in := lang.From(ctx)
	items := collapse(l.Items, func(a, b lang.Value) bool { return follows(in, a, b) }, func(run []lang.Value) lang.Value {
		return lang.ListOf(operationClass, in.Global(".."), run[0], run[len(run)-1])
	})
	items = collapse(items, in.Same, func(run []lang.Value) lang.Value {
		return lang.ListOf(operationClass, in.Global(":"), len(run), run[0])
	})
	held, err := in.Map(items, func(item lang.Value) (lang.Value, error) { return hold(item), nil })
	return l.With(held), err
}
