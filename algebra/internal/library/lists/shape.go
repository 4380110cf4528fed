package lists

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/lang"
)

var shapeNames = []lang.Builtin{{
	Name:    "flatten",
	Doc:     `A list with the items of its inner lists in their place, one level deep.`,
	Methods: []lang.Method{lang.Func1("L", flatten).On(lang.VisibleListClass)},
	Example: `
flatten {{1, {2}}, 3, {}}
	{1, {2}, 3}`,
}, {
	Name: "splice",
	Doc:  `A list with the items of its inner sequences in their place, one level deep.`,
	Methods: []lang.Method{
		lang.Pure1("L", func(l lang.BasicList) lang.Value { return l.With(splice(l.Items)) }),
		lang.Pure1("x", func(x lang.Value) lang.Value { return x }),
	},
	Example: `
splice {1..3, 2 : 0}
	{1, 2, 3, 0, 0}`,
}, {
	Name: "deepSplice",
	Doc:  "As `splice`, for sequences at any depth within sequences.",
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, l lang.BasicList) (lang.Value, error) {
			items, err := deepSplice(lang.From(ctx), nil, l.Items)
			return l.With(items), err
		}),
		lang.Pure1("x", func(x lang.Value) lang.Value { return x }),
	},
	Example: `
deepSplice {1, (2, (3, 4))}
	{1, 2, 3, 4}`,
}, {
	Name: "pack",
	Doc:  "Cuts a list into lists of length `n`; the last may be shorter.",
	Methods: []lang.Method{
		lang.Func2("n, L", pack),
		lang.Func2("L, n", func(ctx context.Context, l lang.BasicList, n int) ([]lang.Value, error) { return pack(ctx, n, l) }),
	},
	Example: `
pack(2, {1, 2, 3, 4, 5})
	{{1, 2}, {3, 4}, {5}}`,
}, {
	Name:    "mingle",
	Doc:     `The first items of some lists, then their second items, and so on.`,
	Methods: []lang.Method{lang.Pure1("lists", mingle)},
	Example: `
mingle({1, 2, 3}, {a, b})
	{1, a, 2, b, 3}`,
}, {
	Name:    "between",
	Doc:     "A list with `x` between each two items.",
	Methods: []lang.Method{lang.Pure2("x, L", between)},
	Example: `
between(0, {1, 2, 3})
	{1, 0, 2, 0, 3}`,
}, {
	Name:    "isTable",
	Doc:     `Whether a value is a list of one or more lists of equal length.`,
	Methods: []lang.Method{lang.Func1("x", isTable)},
	Example: `
isTable {{1, 2}, {3}}
	false`,
}, {
	Name:    "transpose",
	Doc:     `The columns of a list of lists of equal length.`,
	Methods: []lang.Method{lang.Func1("T", transpose).On(lang.ListClass)},
	Example: `
transpose {{1, 2, 3}, {4, 5, 6}}
	{{1, 4}, {2, 5}, {3, 6}}`,
}, {
	Name:    "subtable",
	Doc:     `The entries of a list of lists in the given rows and columns.`,
	Methods: []lang.Method{lang.Func3("rows, columns, T", subtable)},
	Example: `
subtable({1}, {0, 2}, {{1, 2, 3}, {4, 5, 6}})
	{{4, 6}}`,
}, {
	Name:    "pairs",
	Doc:     "The sequence of `(index, item)`.",
	Methods: []lang.Method{lang.Func1("L", indexedItems)},
	Example: `
pairs {a, b}
	((0, a), (1, b))`,
}}

func flatten(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	parts := make([][]lang.Value, len(l.Items))
	for i, item := range l.Items {
		parts[i] = l.Items[i : i+1]
		if inner, ok := item.(*lang.List); ok && inner.Class.Inherits(lang.ListClass) {
			parts[i] = inner.Items
		}
	}
	items, err := concatenated(ctx, parts...)
	return l.With(items), err
}

func splice(items []lang.Value) (spliced []lang.Value) {
	for _, item := range items {
		spliced = append(spliced, lang.Arguments(item)...)
	}
	return spliced
}

func deepSplice(in *lang.Interp, onto, items []lang.Value) (_ []lang.Value, err error) {
	for i := 0; i < len(items) && err == nil; i++ {
		if inner, ok := items[i].(lang.Sequence); ok {
			onto, err = lang.Nested(in, func() ([]lang.Value, error) { return deepSplice(in, onto, inner) })
		} else {
			onto = append(onto, items[i])
		}
	}
	return onto, err
}

func pack(_ context.Context, n int, l lang.BasicList) (rows []lang.Value, err error) {
	if n < 0 || n == 0 && len(l.Items) > 0 {
		return nil, errors.New("expected a positive length")
	}
	for row := range slices.Chunk(slices.Clone(l.Items), max(n, 1)) {
		rows = append(rows, lang.NewList(row...))
	}
	return rows, nil
}

func mingle(lists [][]lang.Value) lang.Value {
	var items []lang.Value
	for i, more := 0, true; more; i++ {
		more = false
		for _, l := range lists {
			if i < len(l) {
				items, more = append(items, l[i]), true
			}
		}
	}
	return lang.NewList(items...)
}

func between(x lang.Value, items []lang.Value) lang.Value {
	return mingle([][]lang.Value{items, slices.Repeat([]lang.Value{x}, max(len(items)-1, 0))})
}

func isRectangular(rows [][]lang.Value) bool {
	return !slices.ContainsFunc(rows, func(row []lang.Value) bool { return len(row) != len(rows[0]) })
}

func isTable(ctx context.Context, x lang.Value) (bool, error) {
	in := lang.From(ctx)
	items, _ := lang.Items(x)
	if !in.Is(x, lang.ListClass) || len(items) == 0 || slices.ContainsFunc(items, func(row lang.Value) bool { return !in.Is(row, lang.ListClass) }) {
		return false, nil
	}
	rows, err := lang.Convert[[][]lang.Value](in, x)
	return isRectangular(rows), err
}

func transpose(ctx context.Context, rows [][]lang.Value) ([]lang.Value, error) {
	if !isRectangular(rows) {
		return nil, errors.New("expected rows of the same length")
	}
	if len(rows) == 0 {
		return nil, nil
	}
	in := lang.From(ctx)
	return in.Collect(len(rows[0]), func(j int) (lang.Value, error) {
		column, err := in.Collect(len(rows), func(i int) (lang.Value, error) { return rows[i][j], nil })
		return lang.NewList(column...), err
	})
}

func subtable(ctx context.Context, rows, columns []lang.Value, t lang.Value) ([]lang.Value, error) {
	return lang.From(ctx).Map(rows, func(i lang.Value) (lang.Value, error) {
		row, err := lang.From(ctx).Index(t, i)
		if err != nil {
			return nil, err
		}
		return pick(ctx, row, columns)
	})
}

func indexedItems(ctx context.Context, l lang.BasicList) (lang.Sequence, error) {
	return lang.From(ctx).Collect(len(l.Items), func(i int) (lang.Value, error) { return lang.Sequence{i, l.Items[i]}, nil })
}
