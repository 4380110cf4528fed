package lists

import (
	"context"
	"slices"

	"socle/algebra/internal/lang"
)

type positionOptions struct{ Reverse bool }

var searchNames = []lang.Builtin{{
	Name: "select",
	Doc:  "The items that satisfy `f`, or the first `n` of them. An integer in place of the list stands for `0, …, n-1`.",
	Methods: []lang.Method{
		lang.Func2("L, f", func(ctx context.Context, s series, f *lang.Function) (lang.Value, error) {
			return selectFirst(ctx, s.length, s, f)
		}),
		lang.Func3("n, L, f", selectFirst),
	},
	Example: `
select({1, 2, 3, 4}, even), select(1, {1, 2, 3, 4}, even)
	({2, 4}, {2})`,
}, {
	Name: "any",
	Doc:  "Whether some item satisfies `f`, or some pair from two lists; without `f`, whether some item is true.",
	Methods: []lang.Method{
		lang.Func2("L, f", exists),
		lang.Func3("L, M, f", func(ctx context.Context, l, m series, f *lang.Function) (bool, error) {
			return onPairs(ctx, l, m, f, exists)
		}),
		lang.Pure1("L", func(truths []bool) bool { return slices.Contains(truths, true) }),
	},
	Example: `
any({1, 3, 4}, even)
	true`,
}, {
	Name: "all",
	Doc:  "Whether every item satisfies `f`, or every pair from two lists; without `f`, whether every item is true.",
	Methods: []lang.Method{
		lang.Func2("L, f", forAll),
		lang.Func3("L, M, f", func(ctx context.Context, l, m series, f *lang.Function) (bool, error) {
			return onPairs(ctx, l, m, f, forAll)
		}),
		lang.Pure1("L", func(truths []bool) bool { return !slices.Contains(truths, false) }),
	},
	Example: `
all({1, 3, 4}, odd)
	false`,
}, {
	Name:    "number",
	Doc:     "How many items satisfy `f`.",
	Methods: []lang.Method{lang.Func2("L, f", number)},
	Example: `
number({1, 3, 4}, odd)
	2`,
}, {
	Name: "position",
	Doc:  "The index of the first item that satisfies `f`, or with `Reverse => true` of the last; `null` if none does.",
	Methods: []lang.Method{
		lang.Opt2("L, f", positionOptions{}, position),
		lang.Opt3("L, M, f", positionOptions{}, positionOfPair),
	},
	Example: `
position({1, 4, 6}, even), position({1, 4, 6}, even, Reverse => true)
	(1, 2)`,
}, {
	Name: "positions",
	Doc:  "The indices of the items that satisfy `f`.",
	Methods: []lang.Method{
		lang.Func2("L, f", func(ctx context.Context, s series, f *lang.Function) ([]int, error) {
			return matching(lang.From(ctx), s, f, true, s.length)
		}),
	},
	Example: `
positions({1, 4, 6}, even)
	{1, 2}`,
}, {
	Name:    "member",
	Aliases: []string{"isMember"},
	Doc:     "Whether some item is `===` to `x`.",
	Methods: []lang.Method{lang.Func2("x, L", member)},
	Example: `
member(2, {1, 2}), member(2, {4/2})
	(true, false)`,
}, {
	Name:    "unique",
	Doc:     "The first occurrence of each item, by `===`.",
	Methods: []lang.Method{lang.Func1("L", unique).On(lang.VisibleListClass)},
	Example: `
unique {3, 1, 3, 2, 1}
	{3, 1, 2}`,
}, {
	Name:    "same",
	Doc:     "Whether all items are `===`.",
	Methods: []lang.Method{lang.Func1("L", same)},
	Example: `
same {1, 1, 1}
	true`,
}, {
	Name:    "uniform",
	Doc:     `Whether all items have the same class.`,
	Methods: []lang.Method{lang.Func1("L", uniform)},
	Example: `
uniform {1, 1/2}
	false`,
}, {
	Name: "partition",
	Doc:  "A table from each value of `f` to the items that give it. The keys in `K` are present even if no item does.",
	Methods: []lang.Method{
		lang.Func2("f, L", func(ctx context.Context, f *lang.Function, l lang.BasicList) (*lang.Table, error) {
			return partition(ctx, f, l, nil)
		}),
		lang.Func3("f, L, K", partition),
	},
	Example: `
(partition(odd, {1, 2, 3}))#true
	{1, 3}`,
}}

// matching returns the indices of the first items, at most limit, on which f gives want.
func matching(in *lang.Interp, s series, f *lang.Function, want bool, limit int) (indices []int, err error) {
	for i := 0; i < s.length && len(indices) < limit; i++ {
		truth, err := in.Test(f, s.at(i))
		if err != nil {
			return nil, err
		}
		if truth == want {
			indices = append(indices, i)
		}
	}
	return indices, nil
}

func selectFirst(ctx context.Context, limit int, s series, f *lang.Function) (lang.Value, error) {
	indices, err := matching(lang.From(ctx), s, f, true, limit)
	items := make([]lang.Value, len(indices))
	for i, index := range indices {
		items[i] = s.at(index)
	}
	return lang.ListOf(s.class, items...), err
}

func exists(ctx context.Context, s series, f *lang.Function) (bool, error) {
	indices, err := matching(lang.From(ctx), s, f, true, 1)
	return indices != nil, err
}

func forAll(ctx context.Context, s series, f *lang.Function) (bool, error) {
	indices, err := matching(lang.From(ctx), s, f, false, 1)
	return indices == nil, err
}

func number(ctx context.Context, s series, f *lang.Function) (int, error) {
	indices, err := matching(lang.From(ctx), s, f, true, s.length)
	return len(indices), err
}

func position(ctx context.Context, s series, f *lang.Function, o positionOptions) (lang.Value, error) {
	if o.Reverse {
		s = s.backward()
	}
	indices, err := matching(lang.From(ctx), s, f, true, 1)
	switch {
	case indices == nil:
		return nil, err
	case o.Reverse:
		return s.length - 1 - indices[0], nil
	}
	return indices[0], nil
}

func positionOfPair(ctx context.Context, l, m series, f *lang.Function, o positionOptions) (lang.Value, error) {
	return onPairs(ctx, l, m, f, func(ctx context.Context, s series, f *lang.Function) (lang.Value, error) {
		return position(ctx, s, f, o)
	})
}

func member(ctx context.Context, x lang.Value, l lang.BasicList) (bool, error) {
	in := lang.From(ctx)
	return slices.ContainsFunc(l.Items, func(item lang.Value) bool { return in.Same(x, item) }), nil
}

func unique(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	in := lang.From(ctx)
	seen := in.NewTable(lang.SetClass)
	var items []lang.Value
	for _, item := range l.Items {
		if seen.Set(item, 1); seen.Len() > len(items) {
			items = append(items, item)
		}
		if err := in.Err(); err != nil {
			return nil, err
		}
	}
	if l.Class == lang.SequenceClass {
		l.Class = lang.ListClass
	}
	return l.With(items), nil
}

func same(ctx context.Context, items []lang.Value) (bool, error) {
	in := lang.From(ctx)
	return !slices.ContainsFunc(items, func(item lang.Value) bool { return !in.Same(item, items[0]) }), nil
}

func uniform(ctx context.Context, items []lang.Value) (bool, error) {
	in := lang.From(ctx)
	return !slices.ContainsFunc(items, func(item lang.Value) bool { return in.ClassOf(item) != in.ClassOf(items[0]) }), nil
}

func partition(ctx context.Context, f *lang.Function, l lang.BasicList, keys []lang.Value) (*lang.Table, error) {
	in := lang.From(ctx)
	parts := in.NewTable(lang.HashTableClass)
	for _, key := range keys {
		parts.Set(key, l.With(nil))
	}
	for _, item := range l.Items {
		key, err := in.Apply(f, item)
		if err != nil {
			return nil, err
		}
		sofar, _ := parts.Get(key)
		items, _ := lang.Items(sofar)
		parts.Set(key, l.With(append(items, item)))
	}
	return parts, nil
}
