package lists

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/lang"
)

var mappingNames = []lang.Builtin{{
	Name: "apply",
	Doc:  "The results of `f` on each item of a list, on the pairs from two lists, or on `0, …, n-1`.",
	Methods: []lang.Method{
		lang.Func2("L, f", apply),
		lang.Func3("L, M, f", applyToPairs),
	},
	Example: `
apply({1, 2, 3}, n -> n^2), apply(3, i -> 2*i), apply({1, 2}, {3, 4}, times)
	({1, 4, 9}, {0, 2, 4}, {3, 8})`,
}, {
	Name: "scan",
	Doc:  "Calls `f` as `apply` does, and keeps no results. `break x` stops it with the value `x`.",
	Methods: []lang.Method{
		lang.Func2("L, f", scan),
		lang.Func3("L, M, f", func(ctx context.Context, l, m series, f *lang.Function) (lang.Value, error) {
			return onPairs(ctx, l, m, f, scan)
		}),
	},
	Example: `
scan(2, print)
	0
	1`,
}, {
	Name: "/",
	Doc:  "`L / f` is `apply(L, f)`. For a scalar, it divides each item.",
	Methods: []lang.Method{
		lang.Func2("L, f", applyAnything).On(lang.VisibleListClass, lang.FunctionClass),
		lang.Func2("s, f", applyAnything).On(lang.StringClass, lang.FunctionClass),
		lang.Func2("L, T", applyAnything).On(lang.VisibleListClass, lang.SelfInitializingClass),
		lang.Func2("L, c", byScalar("/")).On(lang.ListClass),
	},
	Example: `
{-1, 2} / abs, {2, 4} / 2
	({1, 2}, {1, 2})`,
}, {
	Name: "\\",
	Doc:  "`f \\ L` is `apply(L, f)`.",
	Methods: []lang.Method{
		lang.Func2("f, L", applyBackward).On(lang.FunctionClass, lang.VisibleListClass),
		lang.Func2("f, s", applyBackward).On(lang.FunctionClass, lang.StringClass),
		lang.Func2("T, L", applyBackward).On(lang.SelfInitializingClass, lang.VisibleListClass),
	},
	Example: `
abs \ {-1, 2}
	{1, 2}`,
}, {
	Name:    "table",
	Doc:     "The list of lists of `f(x, y)`, with a row for each `x`. An integer `n` stands for `0, …, n-1`.",
	Methods: []lang.Method{lang.Func3("L, M, f", table)},
	Example: `
table(2, 3, (i, j) -> 10*i + j)
	{{0, 1, 2}, {10, 11, 12}}`,
}, {
	Name:    "applyTable",
	Doc:     "Applies `f` to each entry of a list of lists.",
	Methods: []lang.Method{lang.Func2("T, f", applyTable)},
	Example: `
applyTable({{1, 2}, {3}}, n -> -n)
	{{-1, -2}, {-3}}`,
}, {
	Name: "sum",
	Doc:  "The sum of a list, or of the results of `apply` on the same arguments.",
	Methods: []lang.Method{
		lang.Func1("L", total("+", 0)),
		lang.Func2("L, f", totalOfResults("+", 0)),
		lang.Func3("L, M, f", func(ctx context.Context, l, m series, f *lang.Function) (lang.Value, error) {
			return onPairs(ctx, l, m, f, totalOfResults("+", 0))
		}),
	},
	Example: `
sum {1, 2, 3}, sum(4, i -> i^2)
	(6, 14)`,
}, {
	Name: "product",
	Doc:  "The product of a list, or of the results of `apply` on the same arguments.",
	Methods: []lang.Method{
		lang.Func1("L", total("*", 1)),
		lang.Func2("L, f", totalOfResults("*", 1)),
		lang.Func3("L, M, f", func(ctx context.Context, l, m series, f *lang.Function) (lang.Value, error) {
			return onPairs(ctx, l, m, f, totalOfResults("*", 1))
		}),
	},
	Example: `
product(1..5, i -> i)
	120`,
}, {
	Name: "fold",
	Doc: "Combines items by a function of two arguments: from the left if `f` comes first, and from the right if it " +
		"comes last. `x` is an extra item to start with.",
	Methods: []lang.Method{
		lang.Func2("f, L", func(ctx context.Context, f *lang.Function, l series) (lang.Value, error) {
			return fold(fromLeft(ctx, f, l))
		}),
		lang.Func3("f, x, L", func(ctx context.Context, f *lang.Function, x lang.Value, l series) (lang.Value, error) {
			return fold(fromLeft(ctx, f, l.after(x)))
		}),
		lang.Func2("L, f", func(ctx context.Context, l series, f *lang.Function) (lang.Value, error) {
			return fold(fromRight(ctx, f, l))
		}),
		lang.Func3("L, x, f", func(ctx context.Context, l series, x lang.Value, f *lang.Function) (lang.Value, error) {
			return fold(fromRight(ctx, f, l.before(x)))
		}),
	},
	Example: `
fold(difference, {9, 4, 1}), fold({9, 4, 1}, difference)
	(4, 6)`,
}, {
	Name: "accumulate",
	Doc:  "The list of the results that `fold` goes through.",
	Methods: []lang.Method{
		lang.Func2("f, L", func(ctx context.Context, f *lang.Function, l series) (lang.Value, error) {
			return accumulate(fromLeft(ctx, f, l))
		}),
		lang.Func3("f, x, L", func(ctx context.Context, f *lang.Function, x lang.Value, l series) (lang.Value, error) {
			return accumulate(fromLeft(ctx, f, l.after(x)))
		}),
		lang.Func2("L, f", func(ctx context.Context, l series, f *lang.Function) (lang.Value, error) {
			return accumulate(fromRight(ctx, f, l))
		}),
		lang.Func3("L, x, f", func(ctx context.Context, l series, x lang.Value, f *lang.Function) (lang.Value, error) {
			return accumulate(fromRight(ctx, f, l.before(x)))
		}),
	},
	Example: `
accumulate(plus, 0, {1, 2, 3})
	{1, 3, 6}`,
}, {
	Name: "sublists",
	Doc:  "Applies `g` to each longest run of items that satisfy `f`, and `h` to each other item.",
	Methods: []lang.Method{
		lang.Func2("L, f", func(ctx context.Context, l []lang.Value, f *lang.Function) (lang.Value, error) {
			return sublists(ctx, l, f, nil, nil)
		}),
		lang.Func3("L, f, g", func(ctx context.Context, l []lang.Value, f *lang.Function, g lang.Value) (lang.Value, error) {
			return sublists(ctx, l, f, g, nil)
		}),
		lang.Func4("L, f, g, h", sublists),
	},
	Example: `
sublists({1, 3, 4, 5}, odd, sum, minus)
	{4, -4, 5}`,
}}

// A series is what the mapping functions run through: a list, the characters
// of a string, or the integers below n.
type series struct {
	class  *lang.Type // for results
	length int
	at     func(i int) lang.Value
}

var seriesType = lang.Accept(toSeries, lang.ListClass, lang.BasicListClass, lang.ZZ, lang.StringClass)

func toSeries(ctx context.Context, v lang.Value) (series, error) {
	in := lang.From(ctx)
	class := in.ClassOf(v)
	switch class {
	case lang.ZZ:
		n, err := lang.Convert[int](in, v)
		return series{lang.ListClass, max(n, 0), func(i int) lang.Value { return i }}, err
	case lang.StringClass:
		class = lang.SequenceClass
	}
	items, err := in.Elements(v)
	return series{class, len(items), func(i int) lang.Value { return items[i] }}, err
}

func (s series) after(x lang.Value) series {
	return series{s.class, s.length + 1, func(i int) lang.Value {
		if i == 0 {
			return x
		}
		return s.at(i - 1)
	}}
}

func (s series) before(x lang.Value) series { return s.backward().after(x).backward() }

func (s series) backward() series {
	return series{s.class, s.length, func(i int) lang.Value { return s.at(s.length - 1 - i) }}
}

func (s series) results(in *lang.Interp, f lang.Value) ([]lang.Value, error) {
	return in.Collect(s.length, func(i int) (lang.Value, error) { return in.Apply(f, s.at(i)) })
}

// onPairs calls a function of a series on the pairs from two.
func onPairs[R any](ctx context.Context, l, m series, f *lang.Function, use func(context.Context, series, *lang.Function) (R, error)) (zero R, _ error) {
	if l.length != m.length {
		return zero, fmt.Errorf("expected lists of the same length; got lengths %d and %d", l.length, m.length)
	}
	class := l.class
	if class == lang.SequenceClass {
		class = m.class
	}
	return use(ctx, series{class, l.length, func(i int) lang.Value { return lang.Sequence{l.at(i), m.at(i)} }}, f)
}

func applyAnything(ctx context.Context, s series, f lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	items, err := s.results(in, f)
	return in.Breakable(lang.ListOf(s.class, items...), err)
}

func apply(ctx context.Context, s series, f *lang.Function) (lang.Value, error) {
	return applyAnything(ctx, s, f)
}

func applyBackward(ctx context.Context, f lang.Value, s series) (lang.Value, error) {
	return applyAnything(ctx, s, f)
}

func applyToPairs(ctx context.Context, l, m series, f *lang.Function) (lang.Value, error) {
	return onPairs(ctx, l, m, f, apply)
}

func scan(ctx context.Context, s series, f *lang.Function) (lang.Value, error) {
	in := lang.From(ctx)
	for i := range s.length {
		if _, err := in.Apply(f, s.at(i)); err != nil {
			return in.Breakable(nil, err)
		}
	}
	return nil, nil
}

func table(ctx context.Context, rows, columns series, f *lang.Function) (lang.Value, error) {
	in := lang.From(ctx)
	items, err := in.Collect(rows.length, func(i int) (lang.Value, error) {
		row, err := in.Collect(columns.length, func(j int) (lang.Value, error) { return in.Call(f, rows.at(i), columns.at(j)) })
		return lang.ListOf(columns.class, row...), err
	})
	return lang.ListOf(rows.class, items...), err
}

func applyTable(ctx context.Context, rows lang.BasicList, f *lang.Function) (lang.Value, error) {
	return mapped(lang.From(ctx), rows, func(row lang.Value) (lang.Value, error) {
		return lang.From(ctx).Call(lang.From(ctx).Builtin("apply"), row, f)
	})
}

func total(op string, empty lang.Value) func(context.Context, []lang.Value) (lang.Value, error) {
	return func(ctx context.Context, items []lang.Value) (lang.Value, error) {
		return lang.From(ctx).Fold(op, empty, items)
	}
}

// totalOfResults works block by block, so that a long sum needs no long list.
func totalOfResults(op string, empty lang.Value) func(context.Context, series, *lang.Function) (lang.Value, error) {
	const block = 1 << 12
	return func(ctx context.Context, s series, f *lang.Function) (lang.Value, error) {
		in := lang.From(ctx)
		var sum []lang.Value
		for start := 0; start < s.length; start += block {
			items, err := in.Collect(min(block, s.length-start), func(i int) (lang.Value, error) { return in.Apply(f, s.at(start+i)) })
			if err != nil {
				return in.Breakable(nil, err)
			}
			next, err := in.Fold(op, empty, append(sum, items...))
			if err != nil {
				return nil, err
			}
			sum = []lang.Value{next}
		}
		return in.Fold(op, empty, sum)
	}
}

// A reduction combines the items of a series in turn.
type reduction struct {
	series
	combine   func(sofar, item lang.Value) (lang.Value, error)
	fromRight bool
}

func fromLeft(ctx context.Context, f *lang.Function, s series) reduction {
	in := lang.From(ctx)
	return reduction{s, func(sofar, item lang.Value) (lang.Value, error) { return in.Call(f, sofar, item) }, false}
}

func fromRight(ctx context.Context, f *lang.Function, s series) reduction {
	in := lang.From(ctx)
	return reduction{s.backward(), func(sofar, item lang.Value) (lang.Value, error) { return in.Call(f, item, sofar) }, true}
}

var errEmpty = errors.New("expected a list with at least one item")

func (r reduction) run(each func(lang.Value)) (result lang.Value, err error) {
	if r.length == 0 {
		return nil, errEmpty
	}
	result = r.at(0)
	for i := 1; i < r.length && err == nil; i++ {
		result, err = r.combine(result, r.at(i))
		each(result)
	}
	return result, err
}

func fold(r reduction) (lang.Value, error) { return r.run(func(lang.Value) {}) }

func accumulate(r reduction) (lang.Value, error) {
	var steps []lang.Value
	_, err := r.run(func(step lang.Value) { steps = append(steps, step) })
	if r.fromRight {
		slices.Reverse(steps)
	}
	return lang.ListOf(r.class, steps...), err
}

func sublists(ctx context.Context, items []lang.Value, f *lang.Function, onRun, onOther lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	var results, run []lang.Value
	add := func(g, x lang.Value) (err error) {
		if g != nil {
			x, err = in.Apply(g, x)
		}
		results = append(results, x)
		return err
	}
	endRun := func() error {
		if run == nil {
			return nil
		}
		defer func() { run = nil }()
		return add(onRun, lang.NewList(run...))
	}
	for _, item := range items {
		belongs, err := in.Test(f, item)
		if err != nil {
			return nil, err
		}
		if belongs {
			run = append(run, item)
			continue
		}
		if err := endRun(); err != nil {
			return nil, err
		}
		if err := add(onOther, item); err != nil {
			return nil, err
		}
	}
	err := endRun()
	return lang.NewList(results...), err
}
