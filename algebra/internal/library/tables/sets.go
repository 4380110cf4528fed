package tables

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/lang"
)

var setNames = []lang.Builtin{{
	Name: "set",
	Doc:  "The set of the items of a list. `+`, `*` and `-` are union, intersection and difference.",
	Methods: []lang.Method{
		lang.Func1("L", set),
		lang.Pure1("S", func(s *lang.Table) *lang.Table { return s }).On(lang.SetClass),
	},
	Types: []*lang.Type{lang.SetClass},
	Example: `
set {3, 1, 3}
	set {1, 3}`,
}, {
	Name: "tally",
	Doc:  "A table of how often each item occurs. The counts of a `VirtualTally` may be negative.",
	Methods: []lang.Method{
		lang.Func1("L", tally).On(lang.VisibleListClass),
		lang.Func1("s", tally).On(lang.StringClass),
	},
	Types: []*lang.Type{lang.TallyClass, lang.VirtualTallyClass},
	Example: `
tally {a, b, a}
	Tally{a => 2}
	      b => 1`,
}, {
	Name: lang.NewFrom,
	Doc:  "`new Set from L` is `set L`.",
	Methods: []lang.Method{
		lang.Func2("Set, L", func(ctx context.Context, _ lang.Value, items []lang.Value) (*lang.Table, error) {
			return set(ctx, items)
		}).On(lang.SetClass, lang.ListClass),
	},
	Example: `
#new Set from {1, 2, 1}
	2`,
}, {
	Name:    "elements",
	Doc:     `The elements of a set, or of a tally with their repetitions.`,
	Methods: []lang.Method{lang.Func1("T", elements).On(lang.TallyClass)},
	Example: `
elements tally {2, 1, 2}
	{1, 2, 2}`,
}, {
	Name:    "toList",
	Doc:     `The elements of a set.`,
	Methods: []lang.Method{lang.Func1("S", elements).On(lang.SetClass)},
	Example: `
toList set {2, 1}
	{1, 2}`,
}, {
	Name: "member",
	Doc:  `Whether a set has an element.`,
	Methods: []lang.Method{
		lang.Pure2("x, S", func(x lang.Value, s *lang.Table) bool { return s.Has(x) }).On(nil, lang.SetClass),
	},
	Example: `
member(2, set {1, 2})
	true`,
}, {
	Name:    "isSubset",
	Doc:     `Whether each element of a set or a list is in another.`,
	Methods: []lang.Method{lang.Func2("S, T", isSubset)},
	Example: `
isSubset({1}, set {1, 2})
	true`,
}, {
	Name: "commonest",
	Doc:  `The items that occur most often.`,
	Methods: []lang.Method{
		lang.Func1("T", commonest).On(lang.TallyClass),
		lang.Func1("L", commonestItems).On(lang.VisibleListClass),
	},
	Example: `
commonest {a, b, a}
	{a}`,
}, {
	Name:    "_",
	Doc:     "How often a tally has counted `x`.",
	Methods: []lang.Method{lang.Pure2("T, x", countOf).On(lang.VirtualTallyClass)},
	Example: `
(tally {a, b, a})_a
	2`,
}, {
	Name: "+",
	Doc:  `The union of sets, or the sum of tallies.`,
	Methods: []lang.Method{
		lang.Func2("S, T", union).On(lang.SetClass, lang.SetClass),
		lang.Func2("S, T", counting("+")).On(lang.VirtualTallyClass, lang.VirtualTallyClass),
	},
	Example: `
set {1} + set {2}
	set {1, 2}`,
}, {
	Name: "-",
	Doc:  `The elements of a set or a list that are not in another, or the difference of tallies.`,
	Methods: []lang.Method{
		lang.Func2("S, T", filtering(false)).On(lang.SetClass, lang.SetClass),
		lang.Func2("S, L", filtering(false)).On(lang.SetClass, lang.ListClass),
		lang.Pure2("L, S", withoutMembers).On(lang.ListClass, lang.SetClass),
		lang.Func2("S, T", counting("-")).On(lang.VirtualTallyClass, lang.VirtualTallyClass),
		lang.Func1("T", func(ctx context.Context, t *lang.Table) (*lang.Table, error) {
			return counting("-")(ctx, lang.From(ctx).NewTable(t.Class), t)
		}).On(lang.VirtualTallyClass),
	},
	Example: `
{3, 1, 2} - set {1}
	{3, 2}`,
}, {
	Name: "*",
	Doc:  `The intersection of sets, or a multiple of a tally.`,
	Methods: []lang.Method{
		lang.Func2("S, T", filtering(true)).On(lang.SetClass, lang.SetClass),
		lang.Func2("n, T", multiple).On(lang.ZZ, lang.VirtualTallyClass),
	},
	Example: `
set {1, 2} * set {2, 3}
	set {2}`,
}, {
	Name:    "intersect",
	Doc:     `The intersection of sets.`,
	Methods: []lang.Method{lang.Func2("S, T", filtering(true)).On(lang.SetClass, lang.SetClass)},
	Example: `
intersect(set {1, 2}, set {2, 3})
	set {2}`,
}, {
	Name: "**",
	Doc:  `The Cartesian product of sets or tallies.`,
	Methods: []lang.Method{
		lang.Func2("S, T", cartesian).On(lang.VirtualTallyClass, lang.VirtualTallyClass),
	},
	Example: `
set {1, 2} ** set {a}
	set {(1, a), (2, a)}`,
}, {
	Name:    "^**",
	Doc:     `A Cartesian power of a set or a tally.`,
	Methods: []lang.Method{lang.Func2("S, n", cartesianPower).On(lang.VirtualTallyClass)},
	Example: `
#((set {1, 2})^**3)
	8`,
}, {
	Name: "==",
	Doc:  `Whether two sets or tallies have the same elements equally often.`,
	Methods: []lang.Method{
		lang.Func2("S, T", func(ctx context.Context, s, t *lang.Table) (bool, error) {
			order, err := compare(ctx, s, t)
			return order == lang.Equal, err
		}).On(lang.VirtualTallyClass, lang.VirtualTallyClass),
		lang.Pure2("T, 0", func(t *lang.Table, n int) bool { return n == 0 && t.Len() == 0 }).On(lang.VirtualTallyClass),
	},
	Example: `
set {1, 2} == set {2, 1}
	true`,
}, {
	Name:    "?",
	Doc:     `Sets and tallies are ordered by inclusion.`,
	Methods: []lang.Method{lang.Func2("S, T", compare).On(lang.VirtualTallyClass, lang.VirtualTallyClass)},
	Example: `
set {1} < set {1, 2}, set {1} ? set {2}
	(true, incomparable)`,
}, {
	Name:    "/",
	Doc:     `The set of the images of the elements, or their tally.`,
	Methods: []lang.Method{lang.Func2("S, f", image).On(lang.VirtualTallyClass)},
	Example: `
set {-1, 1, 2} / abs
	set {1, 2}`,
}, {
	Name: "\\",
	Doc:  "`f \\ S` is `S / f`.",
	Methods: []lang.Method{
		lang.Func2("f, S", func(ctx context.Context, f *lang.Function, t *lang.Table) (*lang.Table, error) {
			return image(ctx, t, f)
		}).On(nil, lang.VirtualTallyClass),
	},
	Example: `
abs \ set {-1, 1}
	set {1}`,
}, {
	Name:    "select",
	Doc:     "The elements of a set that satisfy `f`.",
	Methods: []lang.Method{lang.Func2("S, f", selecting(keyOf)).On(lang.SetClass)},
	Example: `
select(set {1, 2, 3}, odd)
	set {1, 3}`,
}, {
	Name:    "number",
	Doc:     `How many elements of a set satisfy a function.`,
	Methods: []lang.Method{lang.Func2("S, f", through("number", keyOf)).On(lang.SetClass)},
	Example: `
number(set {1, 2, 3}, odd)
	2`,
}, {
	Name:    "sum",
	Doc:     `The sum of the elements of a set, or of a tally with their repetitions.`,
	Methods: []lang.Method{lang.Func1("T", total("+", "*", 0)).On(lang.VirtualTallyClass)},
	Example: `
sum tally {5, 5, 1}
	11`,
}, {
	Name:    "product",
	Doc:     `The product of the elements of a set, or of a tally with their repetitions.`,
	Methods: []lang.Method{lang.Func1("T", total("*", "^", 1)).On(lang.VirtualTallyClass)},
	Example: `
product set {2, 3}
	6`,
}, {
	Name: "subsets",
	Doc:  "The subsets of a set, or those of size `k`.",
	Methods: []lang.Method{
		lang.Func1("S", func(ctx context.Context, s *lang.Table) ([]lang.Value, error) { return subsets(ctx, s) }).On(lang.SetClass),
		lang.Func2("S, k", func(ctx context.Context, s *lang.Table, k int) ([]lang.Value, error) {
			return subsets(ctx, s, k)
		}).On(lang.SetClass),
	},
	Example: `
subsets set {1}
	{set {}, set {1}}`,
}, {
	Name:    "partition",
	Doc:     "A table from each value of `f` to the part of a set or a tally that gives it.",
	Methods: []lang.Method{lang.Func2("f, S", partition).On(nil, lang.VirtualTallyClass)},
	Example: `
(partition(odd, set {1, 2, 3}))#true
	set {1, 3}`,
}}

// A collection is a list or a set, as a set.
type collection struct{ *lang.Table }

var collectionType = lang.Accept(func(ctx context.Context, v lang.Value) (collection, error) {
	if t, ok := v.(*lang.Table); ok {
		return collection{t}, nil
	}
	items, _ := lang.Items(v)
	t, err := set(ctx, items)
	return collection{t}, err
}, lang.SetClass, lang.VisibleListClass)

func set(ctx context.Context, items []lang.Value) (*lang.Table, error) {
	in := lang.From(ctx)
	s := in.NewTable(lang.SetClass)
	for _, item := range items {
		s.Set(item, 1)
		if err := in.Err(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func tally(ctx context.Context, v lang.Value) (*lang.Table, error) {
	in := lang.From(ctx)
	items, err := in.Elements(v)
	t := in.NewTable(lang.TallyClass)
	for i := 0; i < len(items) && err == nil; i++ {
		count, _ := countOf(t, items[i]).(int)
		t.Set(items[i], count+1)
		err = in.Err()
	}
	return t, err
}

func countOf(t *lang.Table, x lang.Value) lang.Value {
	if count, ok := t.Get(x); ok {
		return count
	}
	return 0
}

// setCount stores a count, or drops the key if a tally of this class cannot have that count.
func setCount(in *lang.Interp, t *lang.Table, key, count lang.Value) error {
	sign, err := in.Compare(count, 0)
	switch {
	case sign == lang.Equal, sign == lang.Less && t.Class.Inherits(lang.TallyClass):
		t.Delete(key)
	case t.Class.Inherits(lang.SetClass):
		t.Set(key, 1)
	default:
		t.Set(key, count)
	}
	return cmp.Or(err, in.Err())
}

// recount replaces the count of key by "count op change".
func recount(in *lang.Interp, t *lang.Table, key lang.Value, op string, change lang.Value) error {
	count, err := in.Binary(op, countOf(t, key), change)
	if err != nil {
		return err
	}
	return setCount(in, t, key, count)
}

func counting(op string) func(context.Context, *lang.Table, *lang.Table) (*lang.Table, error) {
	return func(ctx context.Context, s, t *lang.Table) (*lang.Table, error) {
		result := s.Copy(commonClass(s, t))
		for _, e := range t.Entries() {
			if err := recount(lang.From(ctx), result, e.Key, op, e.Value); err != nil {
				return nil, err
			}
		}
		return result, nil
	}
}

func union(ctx context.Context, s, t *lang.Table) (*lang.Table, error) {
	return counting("+")(ctx, s, t)
}

func multiple(ctx context.Context, n lang.Value, t *lang.Table) (*lang.Table, error) {
	result := t.Copy(t.Class)
	if t.Class.Inherits(lang.SetClass) {
		result.Class = lang.TallyClass
	}
	for _, key := range t.Keys() {
		if err := recount(lang.From(ctx), result, key, "*", n); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func elements(ctx context.Context, t *lang.Table) (lang.Value, error) {
	var items []lang.Value
	for _, e := range t.Entries() {
		count, err := lang.Convert[int](lang.From(ctx), e.Value)
		if err != nil {
			return nil, err
		}
		if err := lang.From(ctx).Reserve(count); err != nil {
			return nil, err
		}
		for range count {
			items = append(items, e.Key)
		}
	}
	return lang.NewList(items...), nil
}

func isSubset(_ context.Context, s, t collection) (bool, error) {
	return !slices.ContainsFunc(s.Keys(), func(x lang.Value) bool { return !t.Has(x) }), nil
}

func commonest(ctx context.Context, t *lang.Table) (lang.Value, error) {
	most, err := lang.From(ctx).Apply(lang.From(ctx).Builtin("max"), lang.NewList(each(t, valueOf)...))
	return lang.NewList(slices.DeleteFunc(t.Keys(), func(x lang.Value) bool { return !lang.From(ctx).Same(countOf(t, x), most) })...), err
}

func commonestItems(ctx context.Context, v lang.Value) (lang.Value, error) {
	t, err := tally(ctx, v)
	if err != nil {
		return nil, err
	}
	return commonest(ctx, t)
}

func filtering(inside bool) func(context.Context, *lang.Table, collection) (*lang.Table, error) {
	return func(ctx context.Context, s *lang.Table, t collection) (*lang.Table, error) {
		return set(ctx, slices.DeleteFunc(s.Keys(), func(x lang.Value) bool { return t.Has(x) != inside }))
	}
}

func withoutMembers(l lang.BasicList, s *lang.Table) lang.Value {
	return l.With(slices.DeleteFunc(slices.Clone(l.Items), s.Has))
}

func cartesian(ctx context.Context, s, t *lang.Table) (*lang.Table, error) {
	in := lang.From(ctx)
	if err := in.Reserve(4 * s.Len() * t.Len()); err != nil {
		return nil, err
	}
	return combine(in, s, t, in.Builtin("identity"), in.Builtin("times"), nil)
}

func cartesianPower(ctx context.Context, t *lang.Table, n int) (power *lang.Table, err error) {
	if n < 1 {
		return nil, errors.New("expected a positive exponent")
	}
	power = t
	for i := 1; i < n && err == nil; i++ {
		power, err = cartesian(ctx, power, t)
		err = cmp.Or(err, lang.From(ctx).Err())
	}
	return power, err
}

func compare(ctx context.Context, s, t *lang.Table) (lang.Order, error) {
	result := lang.Equal
	for _, key := range slices.Concat(s.Keys(), t.Keys()) {
		order, err := lang.From(ctx).Compare(countOf(s, key), countOf(t, key))
		switch {
		case err != nil, order != lang.Equal && result != lang.Equal && order != result:
			return lang.Incomparable, err
		case order != lang.Equal:
			result = order
		}
	}
	return result, nil
}

func image(ctx context.Context, t *lang.Table, f *lang.Function) (*lang.Table, error) {
	in := lang.From(ctx)
	result := in.NewTable(t.Class)
	for _, e := range t.Entries() {
		key, err := in.Apply(f, e.Key)
		if err != nil {
			return nil, err
		}
		if err := recount(in, result, key, "+", e.Value); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func total(op, repeat string, empty lang.Value) func(context.Context, *lang.Table) (lang.Value, error) {
	return func(ctx context.Context, t *lang.Table) (lang.Value, error) {
		in, entries := lang.From(ctx), t.Entries()
		terms, err := in.Collect(len(entries), func(i int) (lang.Value, error) {
			if entries[i].Value == 1 {
				return entries[i].Key, nil
			}
			return in.Binary(repeat, entries[i].Key, entries[i].Value)
		})
		if err != nil {
			return nil, err
		}
		return in.Fold(op, empty, terms)
	}
}

func subsets(ctx context.Context, s *lang.Table, size ...lang.Value) ([]lang.Value, error) {
	in := lang.From(ctx)
	lists, err := in.Call(in.Builtin("subsets"), append([]lang.Value{lang.NewList(s.Keys()...)}, size...)...)
	if err != nil {
		return nil, err
	}
	items, _ := lang.Items(lists)
	return in.Map(items, func(l lang.Value) (lang.Value, error) { return in.Apply(in.Builtin("set"), l) })
}

func partition(ctx context.Context, f *lang.Function, t *lang.Table) (*lang.Table, error) {
	in := lang.From(ctx)
	parts := in.NewTable(lang.HashTableClass)
	for _, e := range t.Entries() {
		key, err := in.Apply(f, e.Key)
		if err != nil {
			return nil, err
		}
		found, _ := parts.Get(key)
		part, ok := found.(*lang.Table)
		if !ok {
			part = in.NewTable(t.Class)
			parts.Set(key, part)
		}
		part.Set(e.Key, e.Value)
	}
	return parts, nil
}
