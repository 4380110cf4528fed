// Package lists declares the functions on lists and sequences. Most return a
// list of the same class as their argument.
package lists

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/lang"
)

// Topic lists the names of this package.
var Topic = lang.Topic{
	Builtins: slices.Concat(listNames, sliceNames, mappingNames, searchNames, orderNames, shapeNames, combinatorialNames),
	GoTypes:  []lang.GoType{seriesType},
}

var listNames = []lang.Builtin{{
	Name: "List",
	Doc: "`{a, b}` is a `List`, `(a, b)` a `Sequence` and `[a, b]` an `Array`; all are kinds of `VisibleList` and of " +
		"`BasicList`. Only the items of a `MutableList` can be changed.",
	Types: []*lang.Type{
		lang.ListClass, lang.SequenceClass, lang.ArrayClass, lang.AngleBarListClass,
		lang.VisibleListClass, lang.BasicListClass, lang.MutableListClass,
	},
	Example: `
class {}, class (), class []
	(List, Sequence, Array)`,
}, {
	Name:  "VerticalList",
	Doc:   "A list that is shown one item below another; a `NumberedVerticalList` shows the indices too.",
	Types: []*lang.Type{lang.VerticalListClass, lang.NumberedListClass},
	Example: `
VerticalList {1, 22}
	{1 }
	{22}`,
}, {
	Name:    "length",
	Doc:     `The number of items.`,
	Methods: []lang.Method{lang.Pure1("L", func(items []lang.Value) int { return len(items) })},
	Example: `
length {4, 5}
	2`,
}, {
	Name: "toList",
	Doc:  "The items of a list of any class, or the characters of a string, as a `List`.",
	Methods: []lang.Method{
		lang.Func1("L", converter(lang.ListClass)).On(lang.BasicListClass),
		lang.Func1("s", converter(lang.ListClass)).On(lang.StringClass),
	},
	Example: `
toList(1..3)
	{1, 2, 3}`,
}, {
	Name: "toSequence",
	Doc:  "The items of a list of any class, or the characters of a string, as a `Sequence`.",
	Methods: []lang.Method{
		lang.Func1("L", converter(lang.SequenceClass)).On(lang.BasicListClass),
		lang.Func1("s", converter(lang.SequenceClass)).On(lang.StringClass),
	},
	Example: `
toSequence {1, {2}}
	(1, {2})`,
}, {
	Name:    "sequence",
	Doc:     `A sequence itself, and any other value in a sequence of length 1.`,
	Methods: []lang.Method{lang.Pure1("x", func(x lang.Value) lang.Sequence { return lang.Arguments(x) })},
	Example: `
#sequence 7
	1`,
}, {
	Name:    "unsequence",
	Doc:     "The item of a sequence of length 1, and any other value itself.",
	Methods: []lang.Method{lang.Pure1("x", unsequence)},
	Example: `
unsequence(1 : 7)
	7`,
}, {
	Name:    ":",
	Doc:     "`n : x` is the sequence of `n` copies of `x`.",
	Methods: []lang.Method{lang.Func2("n, x", repeated)},
	Example: `
3 : 0
	(0, 0, 0)`,
}, {
	Name: "|",
	Doc:  `Joins two lists, sequences or arrays.`,
	Methods: []lang.Method{
		lang.Func2("L, M", joinTwo).On(lang.ListClass, lang.ListClass),
		lang.Func2("s, t", joinTwo).On(lang.SequenceClass, lang.SequenceClass),
		lang.Func2("a, b", joinTwo).On(lang.ArrayClass, lang.ArrayClass),
	},
	Example: `
{1} | {2, 3}
	{1, 2, 3}`,
}, {
	Name:    "join",
	Doc:     `Joins any number of lists, into one of the class of the first.`,
	Methods: []lang.Method{lang.Variadic("L", join)},
	Example: `
join({1}, (2, 3), [4])
	{1, 2, 3, 4}`,
}, {
	Name:    "+",
	Doc:     `The sum of lists of equal length, item by item.`,
	Methods: []lang.Method{lang.Func2("L, M", itemwise("+")).On(lang.ListClass, lang.ListClass)},
	Example: `
{1, 2} + {10, 20}
	{11, 22}`,
}, {
	Name: "-",
	Doc:  `The difference of lists, or the negative of one, item by item.`,
	Methods: []lang.Method{
		lang.Func2("L, M", itemwise("-")).On(lang.ListClass, lang.ListClass),
		lang.Func1("L", negated).On(lang.ListClass),
	},
	Example: `
{1, 2} - {1, 1}, -{1, 2}
	({0, 1}, {-1, -2})`,
}, {
	Name: "*",
	Doc:  `A scalar times each item of a list.`,
	Methods: []lang.Method{
		lang.Func2("c, L", scaled).On(nil, lang.ListClass),
		lang.Func2("L, c", byScalar("*")).On(lang.ListClass, lang.NumberClass),
	},
	Example: `
3 * {1, 2}
	{3, 6}`,
}, {
	Name:    "//",
	Doc:     `The quotient of each item of a list.`,
	Methods: []lang.Method{lang.Func2("L, c", byScalar("//")).On(lang.ListClass)},
	Example: `
{7, 8} // 2
	{3, 4}`,
}, {
	Name:    "%",
	Doc:     `The remainder of each item of a list.`,
	Methods: []lang.Method{lang.Func2("L, c", byScalar("%")).On(lang.ListClass)},
	Example: `
{7, 8} % 2
	{1, 0}`,
}, {
	Name:    "**",
	Doc:     `The list of all pairs.`,
	Methods: []lang.Method{lang.Func2("L, M", cartesian).On(lang.ListClass, lang.ListClass)},
	Example: `
{1, 2} ** {a}
	{(1, a), (2, a)}`,
}, {
	Name: "==",
	Doc:  `Lists are equal when their items are.`,
	Methods: []lang.Method{
		lang.Func2("L, M", equal).On(lang.ListClass, lang.ListClass),
		lang.Func2("s, t", equal).On(lang.SequenceClass, lang.SequenceClass),
		lang.Func2("a, b", equal).On(lang.ArrayClass, lang.ArrayClass),
		lang.Func2("p, q", equal).On(lang.PartitionClass, lang.PartitionClass),
	},
	Example: `
{1, 2} == {1, 4/2}
	true`,
}}

func converter(class *lang.Type) func(context.Context, lang.Value) (lang.Value, error) {
	return func(ctx context.Context, x lang.Value) (lang.Value, error) {
		items, err := lang.From(ctx).Elements(x)
		if lang.From(ctx).Is(x, lang.MutableListClass) {
			items = slices.Clone(items)
		}
		return lang.ListOf(class, items...), err
	}
}

func unsequence(x lang.Value) lang.Value {
	return lang.Unsequence(lang.Arguments(x))
}

func repeated(ctx context.Context, n int, x lang.Value) (lang.Sequence, error) {
	return lang.From(ctx).Collect(n, func(int) (lang.Value, error) { return x, nil })
}

// concatenated is slices.Concat under the memory cap.
func concatenated(ctx context.Context, parts ...[]lang.Value) ([]lang.Value, error) {
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	if err := lang.From(ctx).Reserve(total); err != nil {
		return nil, err
	}
	return slices.Concat(parts...), nil
}

func joinTwo(ctx context.Context, l, m lang.BasicList) (lang.Value, error) {
	return join(ctx, []lang.BasicList{l, m})
}

func join(ctx context.Context, lists []lang.BasicList) (lang.Value, error) {
	if len(lists) == 0 {
		return lang.Sequence{}, nil
	}
	parts := make([][]lang.Value, len(lists))
	for i, l := range lists {
		parts[i] = l.Items
	}
	items, err := concatenated(ctx, parts...)
	return lists[0].With(items), err
}

func sameLength(l, m []lang.Value) error {
	if len(l) != len(m) {
		return fmt.Errorf("expected lists of the same length; got lengths %d and %d", len(l), len(m))
	}
	return nil
}

func itemwise(op string) func(context.Context, lang.BasicList, []lang.Value) (lang.Value, error) {
	return func(ctx context.Context, l lang.BasicList, m []lang.Value) (lang.Value, error) {
		if err := sameLength(l.Items, m); err != nil {
			return nil, err
		}
		in := lang.From(ctx)
		operator := in.Builtin(op)
		items, err := in.Collect(len(m), func(i int) (lang.Value, error) { return in.Operate(operator, l.Items[i], m[i]) })
		return l.With(items), err
	}
}

func mapped(in *lang.Interp, l lang.BasicList, f func(lang.Value) (lang.Value, error)) (lang.Value, error) {
	items, err := in.Map(l.Items, f)
	return l.With(items), err
}

func negated(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	return mapped(lang.From(ctx), l, func(x lang.Value) (lang.Value, error) { return lang.From(ctx).Unary("-", x) })
}

// isScalar keeps arithmetic on items from answering for operands with a meaning of their own.
func isScalar(in *lang.Interp, c lang.Value) bool {
	return !in.Is(c, lang.BasicListClass) && !in.Is(c, lang.FunctionClass) && !in.Is(c, lang.NetClass)
}

func scaled(ctx context.Context, c lang.Value, l lang.BasicList) (lang.Value, error) {
	if !isScalar(lang.From(ctx), c) {
		return nil, lang.ErrNoMatch
	}
	return mapped(lang.From(ctx), l, func(x lang.Value) (lang.Value, error) { return lang.From(ctx).Binary("*", c, x) })
}

func byScalar(op string) func(context.Context, lang.BasicList, lang.Value) (lang.Value, error) {
	return func(ctx context.Context, l lang.BasicList, c lang.Value) (lang.Value, error) {
		if !isScalar(lang.From(ctx), c) {
			return nil, lang.ErrNoMatch
		}
		return mapped(lang.From(ctx), l, func(x lang.Value) (lang.Value, error) { return lang.From(ctx).Binary(op, x, c) })
	}
}

func cartesian(ctx context.Context, l, m []lang.Value) (lang.Value, error) {
	pairs, err := lang.From(ctx).Collect(len(l)*len(m), func(i int) (lang.Value, error) { return lang.Sequence{l[i/len(m)], m[i%len(m)]}, nil })
	return lang.NewList(pairs...), err
}

func equal(ctx context.Context, l, m lang.BasicList) (bool, error) {
	if len(l.Items) != len(m.Items) {
		return false, nil
	}
	in := lang.From(ctx)
	for i, x := range l.Items {
		if same, err := in.Equal(x, m.Items[i]); !same || err != nil {
			return false, err
		}
	}
	return true, nil
}
