package lists

import (
	"context"
	"slices"

	"socle/algebra/internal/lang"
)

var orderNames = []lang.Builtin{{
	Name:    "?",
	Doc:     `Lists are in lexicographic order.`,
	Methods: []lang.Method{lang.Func2("L, M", compare)},
	Example: `
{1, 5} < {2}, {1} < {1, 0}
	(true, true)`,
}, {
	Name: "sort",
	Doc:  "A list in ascending order by `?`, or by that of the results of `f`. The sort is stable.",
	Methods: []lang.Method{
		lang.Func1("L", ascending).On(lang.ListClass),
		lang.Func2("L, f", sortBy).On(lang.ListClass),
	},
	Ignores: []string{"DegreeOrder", "MonomialOrder"},
	Example: `
sort {3, 1, 2}, sort {"a10", "B", "a9"}
	({1, 2, 3}, {a9, a10, B})`,
}, {
	Name:    "rsort",
	Doc:     `A list in descending order.`,
	Methods: []lang.Method{lang.Func1("L", descending).On(lang.ListClass)},
	Example: `
rsort {3, 1, 2}
	{3, 2, 1}`,
}, {
	Name:    "isSorted",
	Doc:     "Whether each item is `<=` the next.",
	Methods: []lang.Method{lang.Func1("L", isSorted)},
	Example: `
isSorted {1, 1, 2}
	true`,
}, {
	Name:    "max",
	Doc:     "The greatest item or argument; of none, `-infinity`.",
	Methods: []lang.Method{lang.Func1("L", extreme(lang.Greater, lang.MinusInfinity))},
	Example: `
max(3, 9, 4), max {}
	(9, -infinity)`,
}, {
	Name:    "min",
	Doc:     "The least item or argument; of none, `infinity`.",
	Methods: []lang.Method{lang.Func1("L", extreme(lang.Less, lang.PlusInfinity))},
	Example: `
min {3, 9, 4}
	3`,
}, {
	Name: "maxPosition",
	Doc:  `The index of the first greatest item.`,
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, l lang.BasicList) (int, error) {
			return extremePosition(lang.From(ctx), l.Items, lang.Greater)
		}),
	},
	Example: `
maxPosition {3, 9, 9}
	1`,
}, {
	Name: "minPosition",
	Doc:  `The index of the first least item.`,
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, l lang.BasicList) (int, error) {
			return extremePosition(lang.From(ctx), l.Items, lang.Less)
		}),
	},
	Example: `
minPosition {3, 9, 1}
	2`,
}}

func compare(ctx context.Context, l, m lang.BasicList) (lang.Order, error) {
	return lang.From(ctx).CompareItems(l.Items, m.Items)
}

func sorted(ctx context.Context, items []lang.Value) ([]lang.Value, error) {
	items = slices.Clone(items)
	return items, lang.Sort(lang.From(ctx), items, func(item lang.Value) lang.Value { return item })
}

func ascending(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	items, err := sorted(ctx, l.Items)
	return l.With(items), err
}

func descending(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	items, err := sorted(ctx, l.Items)
	slices.Reverse(items)
	return l.With(items), err
}

func sortBy(ctx context.Context, l lang.BasicList, f *lang.Function) (lang.Value, error) {
	in := lang.From(ctx)
	entries := make([]lang.Entry, len(l.Items))
	for i, item := range l.Items {
		key, err := in.Apply(f, item)
		if err != nil {
			return nil, err
		}
		entries[i] = lang.Entry{Key: key, Value: item}
	}
	if err := lang.Sort(in, entries, func(e lang.Entry) lang.Value { return e.Key }); err != nil {
		return nil, err
	}
	items, err := in.Collect(len(entries), func(i int) (lang.Value, error) { return entries[i].Value, nil })
	return l.With(items), err
}

func isSorted(ctx context.Context, items []lang.Value) (bool, error) {
	for i := 1; i < len(items); i++ {
		if order, err := lang.From(ctx).Compare(items[i-1], items[i]); order > lang.Equal || err != nil {
			return false, err
		}
	}
	return true, nil
}

func extremePosition(in *lang.Interp, items []lang.Value, beyond lang.Order) (best int, err error) {
	if len(items) == 0 {
		return 0, errEmpty
	}
	for i := 1; i < len(items); i++ {
		order, err := in.Compare(items[i], items[best])
		if err != nil {
			return 0, err
		}
		if order == beyond {
			best = i
		}
	}
	return best, nil
}

func extreme(beyond lang.Order, ofNone lang.Value) func(context.Context, []lang.Value) (lang.Value, error) {
	return func(ctx context.Context, items []lang.Value) (lang.Value, error) {
		if len(items) == 0 {
			return ofNone, nil
		}
		items = slices.Clone(items)
		slices.Reverse(items) // of equal items, such as 0 and 0., the last counts
		best, err := extremePosition(lang.From(ctx), items, beyond)
		return items[best], err
	}
}
