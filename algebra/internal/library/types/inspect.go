package types

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"socle/algebra/internal/lang"
	"socle/render"
)

var (
	bagClass          = lang.NewTypeOf(lang.SelfInitializingClass, "Bag", lang.MutableListClass)
	functionBodyClass = lang.NewType("FunctionBody", lang.ThingClass)
)

// A functionBody is what the closures of one "->" have in common.
type functionBody struct{ code any }

var inspectNames = []lang.Builtin{{
	Name:    "synonym",
	Doc:     "The words for an instance of a class: `T.synonym`, if that has been set.",
	Methods: []lang.Method{lang.Func1("T", synonym)},
	Example: `
synonym ZZ
	integer`,
}, {
	Name:    "ofClass",
	Doc:     `The words for an instance of a class, with an article.`,
	Methods: []lang.Method{lang.Func1("T", ofClass)},
	Example: `
ofClass ZZ
	an integer`,
}, {
	Name:    "instances",
	Doc:     "A table of the variables whose values are instances of `T`.",
	Methods: []lang.Method{lang.Func1("T", instances)},
	Example: `
n = 3; (instances ZZ)#(symbol n)
	3`,
}, {
	Name: "showStructure",
	Doc:  `The tree of the given classes and their ancestors, or of all named classes.`,
	Methods: []lang.Method{
		lang.Variadic("T", showStructure),
		lang.Func1("L", showStructure),
	},
	Command: true,
	Example: `
showStructure(ZZ, QQ)
	Thing
	    Number
	        QQ
	        ZZ`,
}, {
	Name: "functionBody",
	Doc:  `The code of a function, without the variables that it has captured.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *lang.Function) functionBody { return functionBody{f.Code()} }),
	},
	Types: []*lang.Type{functionBodyClass},
	Example: `
add = a -> b -> a + b; functionBody add 1 === functionBody add 2
	true`,
}, {
	Name: "unbag",
	Doc:  "The content of `Bag {x}`, a wrapper that keeps a large value from being shown.",
	Methods: []lang.Method{
		lang.Func1("b", func(ctx context.Context, bag lang.Value) (lang.Value, error) {
			return lang.From(ctx).Index(bag, 0)
		}).On(bagClass),
	},
	Types: []*lang.Type{bagClass},
	Example: `
unbag Bag {5}
	5`,
}}

var synonyms = map[*lang.Type]string{
	lang.ZZ: "integer", lang.QQ: "rational number", lang.RR: "real number", lang.StringClass: "string", lang.ListClass: "list", lang.SequenceClass: "sequence",
	lang.BooleanClass: "Boolean value", lang.SymbolClass: "symbol", lang.FunctionClass: "function", lang.HashTableClass: "hash table", lang.SetClass: "set",
	lang.TypeClass: "type", lang.RingClass: "ring", lang.ThingClass: "thing",
}

func synonym(ctx context.Context, t *lang.Type) (string, error) {
	in := lang.From(ctx)
	if words, ok := in.Fields(t).Get(in.Global("synonym")); ok {
		return in.String(words), nil
	}
	return cmp.Or(synonyms[t], "object of class "+in.String(t)), nil
}

func ofClass(ctx context.Context, t *lang.Type) (string, error) {
	words, err := synonym(ctx, t)
	if strings.IndexAny(words, "aeiouAEIOU") == 0 {
		return "an " + words, err
	}
	return "a " + words, err
}

func instances(ctx context.Context, t *lang.Type) (*lang.Table, error) {
	in := lang.From(ctx)
	table := in.NewTable(lang.HashTableClass)
	for _, name := range in.Names() {
		if s := in.Find(name); in.Is(s.Value(), t) {
			table.Set(s, s.Value())
		}
	}
	return table, nil
}

func showStructure(ctx context.Context, types []*lang.Type) (render.Net, error) {
	in := lang.From(ctx)
	if len(types) == 0 {
		for _, name := range in.Names() {
			if t, ok := in.Find(name).Value().(*lang.Type); ok {
				types = append(types, t)
			}
		}
	}
	var paths [][]string
	for _, t := range types {
		var path []string
		for _, ancestor := range slices.Backward(ancestors(t)) {
			path = append(slices.Clip(path), in.String(ancestor))
			paths = append(paths, path)
		}
	}
	slices.SortFunc(paths, slices.Compare)
	var lines []string
	for _, path := range slices.CompactFunc(paths, slices.Equal) {
		lines = append(lines, strings.Repeat("    ", len(path)-1)+path[len(path)-1])
	}
	return render.NewNet(strings.Join(lines, "\n")), nil
}
