// Package types declares the keywords, the basic classes, and the names that
// make and inspect types, functions and methods.
package types

import (
	"context"
	"slices"

	"socle/algebra/internal/lang"
)

// Topic lists the names of this package.
var Topic = lang.Topic{
	Builtins: slices.Concat(keywordNames, logicNames, classNames, methodNames, functionNames, inspectNames),
	GoTypes:  []lang.GoType{lang.Foreign(lang.Kind[functionBody]{Class: functionBodyClass})},
}

var immutableTypeClass = lang.NewType("ImmutableType", lang.HashTableClass)

var classNames = []lang.Builtin{{
	Name:  "Thing",
	Doc:   "Every value has a `class`, and every class a `parent`, up to `Thing`. `Nothing` is the class of `null`.",
	Types: []*lang.Type{lang.ThingClass, lang.NothingClass, lang.BooleanClass},
	Example: `
instance(1, Thing), class null, class true
	(true, Nothing, Boolean)`,
}, {
	Name:  "Type",
	Doc:   "The class of classes. `new Type of T` makes a class whose parent is `T`.",
	Types: []*lang.Type{lang.TypeClass, immutableTypeClass},
	Example: `
Word = new Type of List;
class new Word from {1, 2}, parent Word
	(Word, List)`,
}, {
	Name: "SelfInitializingType",
	Doc: "For a class `T` of this kind, `T x` means `new T from x`. A `HeaderType` takes a list or several arguments; a " +
		"`WrapperType` also wraps a single value.",
	Types: []*lang.Type{lang.SelfInitializingClass, lang.HeaderTypeClass, lang.WrapperTypeClass},
	Example: `
Pair = new SelfInitializingType of BasicList;
Pair {1, 2}
	Pair{1, 2}`,
}, {
	Name: lang.Adjacent,
	Doc:  "`T x` makes an instance of a self-initializing type. For a function, `f x` is application.",
	Methods: []lang.Method{
		lang.Func2("T, x", func(ctx context.Context, t *lang.Type, x lang.Value) (lang.Value, error) {
			return lang.From(ctx).New(t, x)
		}).On(lang.SelfInitializingClass),
		lang.Func2("T, x", wrap).On(lang.WrapperTypeClass),
		lang.Func2("T, x", wrap).On(lang.HeaderTypeClass),
	},
	Example: `
Box = new WrapperType of BasicList;
Box 3
	Box{3}`,
}, {
	Name: "class",
	Doc:  `The class of a value.`,
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x lang.Value) (*lang.Type, error) { return lang.From(ctx).ClassOf(x), nil }),
	},
	Example: `
class 2, class(1/2), class {}
	(ZZ, QQ, List)`,
}, {
	Name: "parent",
	Doc:  "The class from which a type inherits its methods; `Nothing` for a value that is no type.",
	Methods: []lang.Method{
		lang.Pure1("T", (*lang.Type).Parent),
		lang.Pure1("x", func(lang.Value) *lang.Type { return lang.NothingClass }),
	},
	Example: `
parent List
	VisibleList`,
}, {
	Name: "instance",
	Doc:  "Whether the class of `x` is `T` or descends from it.",
	Methods: []lang.Method{
		lang.Func2("x, T", func(ctx context.Context, x lang.Value, t *lang.Type) (bool, error) {
			return lang.From(ctx).Is(x, t), nil
		}),
	},
	Example: `
instance(2, Number), instance(2, QQ)
	(true, false)`,
}, {
	Name: "ancestor",
	Doc:  "Whether `A` is `T` or one of its ancestors.",
	Methods: []lang.Method{
		lang.Pure2("A, T", func(ancestor, t *lang.Type) bool { return t.Inherits(ancestor) }),
	},
	Example: `
ancestor(BasicList, Array)
	true`,
}, {
	Name:    "ancestors",
	Doc:     "A type, its parent, and so on up to `Thing`.",
	Methods: []lang.Method{lang.Pure1("T", ancestors)},
	Example: `
ancestors ZZ
	{ZZ, Number, Thing}`,
}, {
	Name: "newClass",
	Doc:  "The contents of `x` under the class `T`, without calling any method for `new`.",
	Methods: []lang.Method{
		lang.Func2("T, x", func(ctx context.Context, t *lang.Type, x lang.Value) (lang.Value, error) {
			return lang.From(ctx).Reclass(t, nil, x)
		}),
		lang.Func3("T, P, x", func(ctx context.Context, t, parent *lang.Type, x lang.Value) (lang.Value, error) {
			return lang.From(ctx).Reclass(t, parent, x)
		}),
	},
	Example: `
newClass(Array, {1, 2})
	[1, 2]`,
}, {
	Name:    "mutable",
	Aliases: []string{"isMutable"},
	Doc:     `Whether a list, a table or a symbol can be changed.`,
	Methods: []lang.Method{lang.Func1("x", isMutable)},
	Example: `
mutable {}, mutable new MutableList
	(false, true)`,
}, {
	Name: "copy",
	Doc:  `A copy of a list or a table that shares its items. Any other value is returned as it is.`,
	Methods: []lang.Method{
		lang.Pure1("L", func(l lang.BasicList) lang.Value { return l.With(slices.Clone(l.Items)) }),
		lang.Pure1("x", copyTable),
	},
	Example: `
A = new MutableList from {1}; B = copy A; B#0 = 2;
A#0
	1`,
}}

func wrap(ctx context.Context, t *lang.Type, x lang.Value) (lang.Value, error) {
	if class := lang.From(ctx).ClassOf(x); class != lang.ListClass && class != lang.SequenceClass {
		x = lang.NewList(x)
	}
	return lang.From(ctx).New(t, x)
}

func ancestors(t *lang.Type) []*lang.Type {
	line := []*lang.Type{t}
	for t != lang.ThingClass {
		t = t.Parent()
		line = append(line, t)
	}
	return line
}

func isMutable(ctx context.Context, x lang.Value) (bool, error) {
	if s, ok := x.(*lang.Symbol); ok {
		return !s.Protected(), nil
	}
	return lang.From(ctx).Is(x, lang.MutableListClass) || lang.From(ctx).Is(x, lang.MutableHashTableClass), nil
}

func copyTable(x lang.Value) lang.Value {
	if t, ok := x.(*lang.Table); ok {
		return t.Copy(t.Class)
	}
	return x
}
