package lists

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/lang"
)

var sliceNames = []lang.Builtin{{
	Name: "_",
	Doc:  `The item at an index from 0, or from the end if negative; for a list of indices, the list of those items.`,
	Methods: []lang.Method{
		lang.Func2("L, i", func(ctx context.Context, l lang.Value, i int) (lang.Value, error) {
			return lang.From(ctx).Index(l, i)
		}).On(lang.VisibleListClass),
		lang.Func2("L, indices", pick).On(lang.VisibleListClass, lang.ListClass),
		lang.Func2("p, i", func(ctx context.Context, p lang.Value, i int) (lang.Value, error) {
			return lang.From(ctx).Index(p, i)
		}).On(lang.PartitionClass),
	},
	Example: `
L = {5, 6, 7}; L_-1, L_{2, 0}
	(7, {7, 5})`,
}, {
	Name: "first",
	Doc:  `The first item.`,
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, l lang.Value) (lang.Value, error) { return lang.From(ctx).Index(l, 0) }),
	},
	Example: `
first {5, 6}
	5`,
}, {
	Name: "last",
	Doc:  `The last item.`,
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, l lang.Value) (lang.Value, error) { return lang.From(ctx).Index(l, -1) }),
	},
	Example: `
last {5, 6}
	6`,
}, {
	Name: "take",
	Doc:  "The first `n` items, or the last if `n` is negative; or those from index `i` to `j`.",
	Methods: []lang.Method{
		lang.Pure2("L, n", func(l lang.BasicList, n int) lang.Value { return take(l, n) }),
		lang.Func2("L, {i, j}", takeRange),
	},
	Example: `
take({5, 6, 7}, 2), take({5, 6, 7}, {1, 2})
	({5, 6}, {6, 7})`,
}, {
	Name: "drop",
	Doc:  "All but the first `n` items, or the last if `n` is negative; or all but those from index `i` to `j`.",
	Methods: []lang.Method{
		lang.Pure2("L, n", drop),
		lang.Func2("L, {i, j}", dropRange),
	},
	Example: `
drop({5, 6, 7}, -1), drop({5, 6, 7}, {1, 1})
	({5, 6}, {5, 7})`,
}, {
	Name: "append",
	Doc:  `A list with one more item at the end.`,
	Methods: []lang.Method{
		lang.Pure2("L, x", func(l lang.BasicList, x lang.Value) lang.Value {
			return l.With(slices.Concat(l.Items, []lang.Value{x}))
		}),
	},
	Example: `
append({1, 2}, 3)
	{1, 2, 3}`,
}, {
	Name: "prepend",
	Doc:  `A list with one more item at the start.`,
	Methods: []lang.Method{
		lang.Pure2("x, L", func(x lang.Value, l lang.BasicList) lang.Value {
			return l.With(slices.Concat([]lang.Value{x}, l.Items))
		}),
	},
	Example: `
prepend(0, {1, 2})
	{0, 1, 2}`,
}, {
	Name:    "insert",
	Doc:     "A list with one more item, at index `i` of the result.",
	Methods: []lang.Method{lang.Func3("i, x, L", insert)},
	Example: `
insert(1, x, {1, 2})
	{1, x, 2}`,
}, {
	Name:    "replace",
	Doc:     "A list with `x` in place of the item at index `i`.",
	Methods: []lang.Method{lang.Func3("i, x, L", replace)},
	Example: `
replace(0, x, {1, 2})
	{x, 2}`,
}, {
	Name:    "switch",
	Doc:     `A list with the items at two indices exchanged.`,
	Methods: []lang.Method{lang.Func3("i, j, L", exchange)},
	Example: `
switch(0, -1, {1, 2, 3})
	{3, 2, 1}`,
}, {
	Name:    "delete",
	Doc:     "A list without the items that are `===` to `x`.",
	Methods: []lang.Method{lang.Func2("x, L", without)},
	Example: `
delete(1, {1, 2, 1, 3})
	{2, 3}`,
}, {
	Name:    "remove",
	Doc:     "Takes the item at index `i` out of a mutable list.",
	Methods: []lang.Method{lang.Func2("L, i", removeItem).On(lang.MutableListClass)},
	Example: `
L = new MutableList from {5, 6, 7}; remove(L, 0); toList L
	{6, 7}`,
}, {
	Name: "reverse",
	Doc:  `A list in the opposite order.`,
	Methods: []lang.Method{
		lang.Pure1("L", func(l lang.BasicList) lang.Value { return l.With(reversed(l.Items)) }),
	},
	Example: `
reverse {1, 2, 3}
	{3, 2, 1}`,
}, {
	Name:    "rotate",
	Doc:     "A list that starts at index `n` and wraps round.",
	Methods: []lang.Method{lang.Pure2("n, L", rotate)},
	Example: `
rotate(1, {1, 2, 3})
	{2, 3, 1}`,
}}

func pick(ctx context.Context, l lang.Value, indices []lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	items, err := in.Map(splice(indices), func(i lang.Value) (lang.Value, error) { return in.Binary("_", l, i) })
	return lang.NewList(items...), err
}

// part returns some items of l. Those of an immutable list are shared.
func part(l lang.BasicList, from, to int) lang.Value {
	items := l.Items[from:to:to]
	if l.Class.Inherits(lang.MutableListClass) {
		items = slices.Clone(items)
	}
	return l.With(items)
}

func take(l lang.BasicList, n int) lang.Value {
	if n < 0 {
		return part(l, max(len(l.Items)+n, 0), len(l.Items))
	}
	return part(l, 0, min(n, len(l.Items)))
}

func drop(l lang.BasicList, n int) lang.Value {
	if n < 0 {
		return part(l, 0, max(len(l.Items)+n, 0))
	}
	return part(l, min(n, len(l.Items)), len(l.Items))
}

// clamp returns the half-open part of {i, j} that lies in a list.
func clamp(ends []int, length int) (from, to int, err error) {
	if len(ends) != 2 {
		return 0, 0, errors.New("expected a list of two indices")
	}
	from = min(max(ends[0], 0), length)
	return from, max(min(ends[1], length-1)+1, from), nil
}

func takeRange(_ context.Context, l lang.BasicList, ends []int) (lang.Value, error) {
	from, to, err := clamp(ends, len(l.Items))
	return part(l, from, to), err
}

func dropRange(_ context.Context, l lang.BasicList, ends []int) (lang.Value, error) {
	from, to, err := clamp(ends, len(l.Items))
	return l.With(slices.Concat(l.Items[:from], l.Items[to:])), err
}

func insert(_ context.Context, i int, x lang.Value, l lang.BasicList) (lang.Value, error) {
	i, err := lang.Offset(i, len(l.Items)+1)
	return l.With(slices.Concat(l.Items[:i], []lang.Value{x}, l.Items[i:])), err
}

func replace(_ context.Context, i int, x lang.Value, l lang.BasicList) (lang.Value, error) {
	i, err := lang.Offset(i, len(l.Items))
	if err != nil {
		return nil, err
	}
	return l.With(slices.Concat(l.Items[:i], []lang.Value{x}, l.Items[i+1:])), nil
}

func exchange(_ context.Context, i, j int, l lang.BasicList) (lang.Value, error) {
	i, err := lang.Offset(i, len(l.Items))
	if err != nil {
		return nil, err
	}
	j, err = lang.Offset(j, len(l.Items))
	items := slices.Clone(l.Items)
	items[i], items[j] = items[j], items[i]
	return l.With(items), err
}

func without(ctx context.Context, x lang.Value, l lang.BasicList) (lang.Value, error) {
	in := lang.From(ctx)
	return l.With(slices.DeleteFunc(slices.Clone(l.Items), func(item lang.Value) bool { return in.Same(item, x) })), nil
}

func removeItem(_ context.Context, l *lang.List, i int) (lang.Value, error) {
	i, err := lang.Offset(i, len(l.Items))
	if err != nil {
		return nil, err
	}
	l.Items = slices.Delete(l.Items, i, i+1)
	return nil, nil
}

func reversed(items []lang.Value) []lang.Value {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}

func rotate(n int, l lang.BasicList) lang.Value {
	if length := len(l.Items); length > 0 {
		n = (n%length + length) % length
		return l.With(slices.Concat(l.Items[n:], l.Items[:n]))
	}
	return l.With(nil)
}
