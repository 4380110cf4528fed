// Package iterators declares lazy sequences. An iterator is a function of no
// arguments that gives the next item, or StopIteration after the last.
package iterators

import (
	"context"
	"math"
	"slices"

	"socle/algebra/internal/lang"
)

// Topic lists the names of this package. It must precede the lists, to win their ties on strings.
var Topic = lang.Topic{Builtins: names}

var names = []lang.Builtin{{
	Name: "iterator",
	Doc: "An iterator over a list, a string or a set. `Iterator f` makes one from a function that gives the next item, " +
		"or `StopIteration`. A method for `iterator` lets `for` run through a class of your own.",
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x lang.Value) (*lang.Function, error) {
			s, err := lang.From(ctx).Stream(x)
			return iteratorOf(lang.From(ctx), s), err
		}),
		lang.Pure1("it", func(it lang.Value) lang.Value { return it }).On(lang.IteratorClass),
	},
	Types:   []*lang.Type{lang.IteratorClass},
	Symbols: []string{"StopIteration"},
	Example: `
n = 0; squares = Iterator(() -> (n = n + 1; n^2));
for s in squares when s < 20 list s
	{1, 4, 9, 16}`,
}, {
	Name: "next",
	Doc:  "The next item of an iterator, or `StopIteration`.",
	Methods: []lang.Method{
		lang.Func1("it", func(ctx context.Context, it lang.Value) (lang.Value, error) {
			return lang.From(ctx).Call(it)
		}).On(lang.IteratorClass),
	},
	Example: `
it = iterator {7}; next it, next it
	(7, StopIteration)`,
}, {
	Name: "toList",
	Doc:  `The remaining items of an iterator.`,
	Methods: []lang.Method{
		lang.Func1("it", func(ctx context.Context, it lang.Value) ([]lang.Value, error) {
			return take(ctx, it, math.MaxInt)
		}).On(lang.IteratorClass),
	},
	Example: `
toList iterator "ab"
	{a, b}`,
}, {
	Name: "toSequence",
	Doc:  `The remaining items of an iterator.`,
	Methods: []lang.Method{
		lang.Func1("it", func(ctx context.Context, it lang.Value) (lang.Sequence, error) {
			return take(ctx, it, math.MaxInt)
		}).On(lang.IteratorClass),
	},
	Example: `
toSequence iterator "ab"
	(a, b)`,
}, {
	Name: "take",
	Doc:  "The list of the next `n` items of an iterator, or of the first `n` characters of a string.",
	Methods: []lang.Method{
		lang.Func2("it, n", take).On(lang.IteratorClass),
		lang.Func2("s, n", take).On(lang.StringClass),
	},
	Example: `
take(iterator(1..9), 2)
	{1, 2}`,
}, {
	Name:    "scan",
	Doc:     "Calls `f` on each remaining item of an iterator.",
	Methods: []lang.Method{lang.Func2("it, f", scan).On(lang.IteratorClass)},
	Example: `
scan(iterator {1}, print)
	1`,
}, {
	Name:    "apply",
	Doc:     "An iterator over the results of `f` on the items of another.",
	Methods: []lang.Method{lang.Func2("it, f", apply).On(lang.IteratorClass)},
	Example: `
next apply(iterator {3}, n -> n^2)
	9`,
}, {
	Name: "select",
	Doc:  "An iterator over the items of another, or the characters of a string, that satisfy `f`.",
	Methods: []lang.Method{
		lang.Func2("it, f", filter).On(lang.IteratorClass),
		lang.Func2("s, f", filter).On(lang.StringClass),
	},
	Example: `
toList select(iterator(1..4), even)
	{2, 4}`,
}, {
	Name: "accumulate",
	Doc:  `An iterator over the partial results of folding another, or a string, from the left.`,
	Methods: []lang.Method{
		lang.Func2("f, it", accumulate).On(nil, lang.IteratorClass),
		lang.Func2("f, s", accumulate).On(nil, lang.StringClass),
	},
	Example: `
toList accumulate(plus, iterator(1..4))
	{3, 6, 10}`,
}, {
	Name: "join",
	Doc:  `The items of an iterator or a list, followed by those of an iterator; as an iterator if the first is one.`,
	Methods: []lang.Method{
		lang.Func2("it, x", chain).On(lang.IteratorClass),
		lang.Func2("L, it", extend).On(nil, lang.IteratorClass),
	},
	Example: `
join({1}, iterator {2})
	{1, 2}`,
}}

func iteratorOf(in *lang.Interp, next lang.Stream) *lang.Function {
	return lang.NewFunctionOf(lang.IteratorClass, func(lang.Value) (lang.Value, error) {
		item, ok, err := next()
		if !ok {
			return in.Global("StopIteration"), err
		}
		return item, err
	})
}

func take(ctx context.Context, source lang.Value, n int) (items []lang.Value, err error) {
	next, err := lang.From(ctx).Stream(source)
	for ok := true; err == nil && ok && len(items) < n; {
		var item lang.Value
		if item, ok, err = next(); ok {
			items = append(items, item)
		}
	}
	return items, err
}

func scan(ctx context.Context, source lang.Value, f *lang.Function) (lang.Value, error) {
	next, err := mapped(lang.From(ctx), source, f)
	for ok := true; ok && err == nil; {
		_, ok, err = next()
	}
	return lang.From(ctx).Breakable(nil, err)
}

func mapped(in *lang.Interp, source lang.Value, f *lang.Function) (lang.Stream, error) {
	next, err := in.Stream(source)
	return func() (item lang.Value, ok bool, err error) {
		if item, ok, err = next(); ok {
			item, err = in.Apply(f, item)
		}
		return item, ok && err == nil, err
	}, err
}

func apply(ctx context.Context, source lang.Value, f *lang.Function) (*lang.Function, error) {
	next, err := mapped(lang.From(ctx), source, f)
	return iteratorOf(lang.From(ctx), next), err
}

func filter(ctx context.Context, source lang.Value, f *lang.Function) (*lang.Function, error) {
	in := lang.From(ctx)
	next, err := in.Stream(source)
	return iteratorOf(in, func() (lang.Value, bool, error) {
		for {
			item, ok, err := next()
			if !ok {
				return nil, false, err
			}
			if keep, err := in.Test(f, item); keep || err != nil {
				return item, keep, err
			}
		}
	}), err
}

func accumulate(ctx context.Context, f *lang.Function, source lang.Value) (*lang.Function, error) {
	in := lang.From(ctx)
	next, err := in.Stream(source)
	if err != nil {
		return nil, err
	}
	sofar, _, err := next()
	return iteratorOf(in, func() (item lang.Value, ok bool, err error) {
		if item, ok, err = next(); ok {
			sofar, err = in.Call(f, sofar, item)
		}
		return sofar, ok && err == nil, err
	}), err
}

func chain(ctx context.Context, first, second lang.Value) (*lang.Function, error) {
	in := lang.From(ctx)
	front, err := in.Stream(first)
	if err != nil {
		return nil, err
	}
	back, err := in.Stream(second)
	return iteratorOf(in, func() (lang.Value, bool, error) {
		if item, ok, err := front(); ok || err != nil {
			return item, ok, err
		}
		return back()
	}), err
}

func extend(ctx context.Context, l lang.BasicList, source lang.Value) (lang.Value, error) {
	items, err := take(ctx, source, math.MaxInt)
	return l.With(slices.Concat(l.Items, items)), err
}
