// Package tables declares the functions on hash tables, sets and tallies.
package tables

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/lang"
)

// Topic lists the names of this package.
var Topic = lang.Topic{Builtins: slices.Concat(tableNames, setNames), GoTypes: []lang.GoType{collectionType}}

var tableNames = []lang.Builtin{{
	Name: "HashTable",
	Doc: "A table from keys, compared by `===`, to values; `H#key` and `H.name` look one up. Only a `MutableHashTable` " +
		"can be changed. A `CacheTable` is one that `===` ignores.",
	Types:   []*lang.Type{lang.HashTableClass, lang.MutableHashTableClass, lang.CacheTableClass},
	Symbols: []string{"cache"},
	Example: `
H = new MutableHashTable; H#{1, 2} = 3; H.colour = "red"; #H, H#{1, 2}
	(2, 3)`,
}, {
	Name: "hashTable",
	Doc:  "A table from a list of options or pairs. The function `f` combines the values of a repeated key.",
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, l lang.Value) (*lang.Table, error) {
			return lang.From(ctx).TableFrom(lang.HashTableClass, l)
		}).On(lang.BasicListClass),
		lang.Func2("f, L", combinedTable),
	},
	Example: `
hashTable {2 => b, 1 => a}
	HashTable{1 => a}
	          2 => b`,
}, {
	Name: "keys",
	Doc:  "The list of the keys, in a fixed order that `values` and `pairs` share.",
	Methods: []lang.Method{
		lang.Pure1("H", func(t *lang.Table) lang.Value { return lang.NewList(t.Keys()...) }),
	},
	Example: `
keys hashTable {1 => a, 2 => b}
	{1, 2}`,
}, {
	Name: "values",
	Doc:  `The list of the values.`,
	Methods: []lang.Method{
		lang.Pure1("H", func(t *lang.Table) lang.Value { return lang.NewList(each(t, valueOf)...) }),
	},
	Example: `
values hashTable {1 => a, 2 => b}
	{a, b}`,
}, {
	Name: "pairs",
	Doc:  "The list of `(key, value)`.",
	Methods: []lang.Method{
		lang.Pure1("H", func(t *lang.Table) lang.Value { return lang.NewList(each(t, pairOf)...) }),
	},
	Example: `
pairs hashTable {1 => a, 2 => b}
	{(1, a), (2, b)}`,
}, {
	Name: "remove",
	Doc:  `Takes a key out of a mutable table.`,
	Methods: []lang.Method{
		lang.Pure2("H, key", func(t *lang.Table, key lang.Value) lang.Value {
			t.Delete(key)
			return nil
		}).On(lang.MutableHashTableClass),
	},
	Example: `
H = new MutableHashTable from {1 => a}; remove(H, 1); #H
	0`,
}, {
	Name: "applyKeys",
	Doc:  "A table with `f` applied to each key. The function `g` combines the values of keys that collide.",
	Methods: []lang.Method{
		lang.Func2("H, f", func(ctx context.Context, t *lang.Table, f *lang.Function) (*lang.Table, error) {
			return applyKeys(ctx, t, f, nil)
		}),
		lang.Func3("H, f, g", applyKeys),
	},
	Example: `
pairs applyKeys(hashTable {1 => 5, -1 => 6}, abs, plus)
	{(1, 11)}`,
}, {
	Name:    "applyValues",
	Doc:     "A table with `f` applied to each value.",
	Methods: []lang.Method{lang.Func2("H, f", applyValues)},
	Example: `
pairs applyValues(hashTable {1 => 5}, v -> v^2)
	{(1, 25)}`,
}, {
	Name: "applyPairs",
	Doc:  "A table of the pairs `f(key, value)`; a result of `null` is left out.",
	Methods: []lang.Method{
		lang.Func2("H, f", func(ctx context.Context, t *lang.Table, f *lang.Function) (*lang.Table, error) {
			return applyPairs(ctx, t, f, nil)
		}),
		lang.Func3("H, f, g", applyPairs),
	},
	Example: `
pairs applyPairs(hashTable {1 => 5}, (k, v) -> (v, k))
	{(5, 1)}`,
}, {
	Name:    "scanKeys",
	Doc:     "Calls `f` on each key.",
	Methods: []lang.Method{lang.Func2("H, f", through("scan", keyOf))},
	Example: `
scanKeys(hashTable {1 => a}, print)
	1`,
}, {
	Name:    "scanValues",
	Doc:     "Calls `f` on each value.",
	Methods: []lang.Method{lang.Func2("H, f", through("scan", valueOf))},
	Example: `
scanValues(hashTable {1 => a}, print)
	a`,
}, {
	Name:    "scanPairs",
	Doc:     "Calls `f(key, value)` on each entry.",
	Methods: []lang.Method{lang.Func2("H, f", through("scan", pairOf))},
	Example: `
scanPairs(hashTable {1 => 2}, (k, v) -> print(k + v))
	3`,
}, {
	Name:    "any",
	Doc:     "Whether some entry of a table satisfies `f(key, value)`.",
	Methods: []lang.Method{lang.Func2("H, f", through("any", pairOf))},
	Example: `
any(hashTable {1 => 1, 2 => 3}, (k, v) -> k == v)
	true`,
}, {
	Name:    "all",
	Doc:     "Whether every entry of a table satisfies `f(key, value)`.",
	Methods: []lang.Method{lang.Func2("H, f", through("all", pairOf))},
	Example: `
all(hashTable {1 => 1, 2 => 3}, (k, v) -> k == v)
	false`,
}, {
	Name: "select",
	Doc:  "The entries of a table whose values satisfy `f`, or `n` of them; the elements of a set that do.",
	Methods: []lang.Method{
		lang.Func2("H, f", selecting(valueOf)),
		lang.Func3("n, H, f", func(ctx context.Context, n int, t *lang.Table, f *lang.Function) (*lang.Table, error) {
			return selectEntries(lang.From(ctx), n, t, f, valueOf)
		}),
	},
	Example: `
keys select(hashTable {1 => 2, 2 => 3}, odd)
	{2}`,
}, {
	Name:    "selectKeys",
	Doc:     "The entries of a table whose keys satisfy `f`.",
	Methods: []lang.Method{lang.Func2("H, f", selecting(keyOf))},
	Example: `
keys selectKeys(hashTable {1 => 2, 2 => 3}, odd)
	{1}`,
}, {
	Name:    "selectValues",
	Doc:     "The entries of a table whose values satisfy `f`.",
	Methods: []lang.Method{lang.Func2("H, f", selecting(valueOf))},
	Example: `
keys selectValues(hashTable {1 => 2, 2 => 3}, odd)
	{2}`,
}, {
	Name:    "selectPairs",
	Doc:     "The entries of a table that satisfy `f(key, value)`.",
	Methods: []lang.Method{lang.Func2("H, f", selecting(pairOf))},
	Example: `
keys selectPairs(hashTable {1 => 1, 2 => 3}, (k, v) -> k < v)
	{2}`,
}, {
	Name:    "merge",
	Doc:     "A table with the entries of both; `f` combines the values of a common key, and `continue` in it drops the key.",
	Methods: []lang.Method{lang.Func3("G, H, f", merge)},
	Example: `
pairs merge(hashTable {1 => 2}, hashTable {1 => 3, 2 => 4}, plus)
	{(1, 5), (2, 4)}`,
}, {
	Name: "combine",
	Doc: "A table with the entry `f(j, k) => g(u, v)` for each `j => u` in `G` and `k => v` in `H`; `h` combines the " +
		"values of keys that collide. With t, the value is g(t(j, k), g(u, v)).",
	Methods: []lang.Method{
		lang.Func5("G, H, f, g, h", func(ctx context.Context, s, t *lang.Table, f, g, h *lang.Function) (*lang.Table, error) {
			return combine(lang.From(ctx), s, t, f, g, h)
		}),
		lang.Variadic("G, H, f, t, g, h", twistedCombine),
	},
	Example: `
P = hashTable {0 => 1, 1 => 1}; pairs combine(P, P, plus, times, plus)
	{(0, 1), (1, 2), (2, 1)}`,
}, {
	Name: "++",
	Doc:  `An option table with more options, which win over the old ones.`,
	Methods: []lang.Method{
		lang.Func2("O, more", extend).On(lang.OptionTableClass, lang.ListClass),
		lang.Func2("O, more", extend).On(lang.OptionTableClass, lang.OptionTableClass),
	},
	Example: `
(new OptionTable from {a => 1}) ++ {a => 2}
	OptionTable{a => 2}`,
}}

func keyOf(e lang.Entry) lang.Value   { return e.Key }
func valueOf(e lang.Entry) lang.Value { return e.Value }
func pairOf(e lang.Entry) lang.Value  { return lang.Sequence{e.Key, e.Value} }

func each(t *lang.Table, part func(lang.Entry) lang.Value) []lang.Value {
	parts := make([]lang.Value, 0, t.Len())
	for _, e := range t.Entries() {
		parts = append(parts, part(e))
	}
	return parts
}

// through calls the list function of that name on a part of each entry.
func through(name string, part func(lang.Entry) lang.Value) func(context.Context, *lang.Table, *lang.Function) (lang.Value, error) {
	return func(ctx context.Context, t *lang.Table, f *lang.Function) (lang.Value, error) {
		return lang.From(ctx).Call(lang.From(ctx).Builtin(name), lang.NewList(each(t, part)...), f)
	}
}

// add stores an entry. If the key is present, collide combines the values, and may drop it by continue.
func add(in *lang.Interp, t *lang.Table, key, value lang.Value, collide *lang.Function) (err error) {
	if old, present := t.Get(key); present {
		if collide == nil {
			return fmt.Errorf("two entries have the key %s; give a function to combine their values", in.Brief(key))
		}
		if value, err = in.Call(collide, old, value); lang.IsContinue(err) {
			t.Delete(key)
			return nil
		}
	}
	t.Set(key, value)
	return err
}

func combinedTable(ctx context.Context, f *lang.Function, pairs [][]lang.Value) (*lang.Table, error) {
	t := lang.From(ctx).NewTable(lang.HashTableClass)
	for _, pair := range pairs {
		if len(pair) != 2 {
			return nil, errors.New("expected a list of options or pairs")
		}
		if err := add(lang.From(ctx), t, pair[0], pair[1], f); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// rebuild makes a table of t's class from a new pair, or nil, for each entry.
func rebuild(in *lang.Interp, t *lang.Table, collide *lang.Function, change func(lang.Entry) (lang.Sequence, error)) (*lang.Table, error) {
	result := in.NewTable(t.Class)
	for _, e := range t.Entries() {
		pair, err := change(e)
		if err == nil && pair != nil {
			err = add(in, result, pair[0], pair[1], collide)
		}
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}

func applyKeys(ctx context.Context, t *lang.Table, f, collide *lang.Function) (*lang.Table, error) {
	return rebuild(lang.From(ctx), t, collide, func(e lang.Entry) (lang.Sequence, error) {
		key, err := lang.From(ctx).Apply(f, e.Key)
		return lang.Sequence{key, e.Value}, err
	})
}

func applyValues(ctx context.Context, t *lang.Table, f *lang.Function) (*lang.Table, error) {
	return rebuild(lang.From(ctx), t, nil, func(e lang.Entry) (lang.Sequence, error) {
		value, err := lang.From(ctx).Apply(f, e.Value)
		return lang.Sequence{e.Key, value}, err
	})
}

func applyPairs(ctx context.Context, t *lang.Table, f, collide *lang.Function) (*lang.Table, error) {
	return rebuild(lang.From(ctx), t, collide, func(e lang.Entry) (lang.Sequence, error) {
		result, err := lang.From(ctx).Call(f, e.Key, e.Value)
		pair, _ := lang.Items(result)
		if err == nil && result != nil && len(pair) != 2 {
			err = fmt.Errorf("the function must return a pair or null; got %s", lang.From(ctx).Brief(result))
		}
		return pair, err
	})
}

func selecting(part func(lang.Entry) lang.Value) func(context.Context, *lang.Table, *lang.Function) (*lang.Table, error) {
	return func(ctx context.Context, t *lang.Table, f *lang.Function) (*lang.Table, error) {
		return selectEntries(lang.From(ctx), t.Len(), t, f, part)
	}
}

func selectEntries(in *lang.Interp, limit int, t *lang.Table, f *lang.Function, part func(lang.Entry) lang.Value) (*lang.Table, error) {
	return rebuild(in, t, nil, func(e lang.Entry) (lang.Sequence, error) {
		if limit <= 0 {
			return nil, nil
		}
		if keep, err := in.Test(f, part(e)); !keep {
			return nil, err
		}
		limit--
		return lang.Sequence{e.Key, e.Value}, nil
	})
}

// commonClass returns the nearest class from which those of both tables descend.
func commonClass(s, t *lang.Table) *lang.Type {
	class := s.Class
	for !t.Class.Inherits(class) {
		class = class.Parent()
	}
	return class
}

func merge(ctx context.Context, s, t *lang.Table, f *lang.Function) (*lang.Table, error) {
	result := s.Copy(commonClass(s, t))
	for _, e := range t.Entries() {
		if err := add(lang.From(ctx), result, e.Key, e.Value, f); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func combine(in *lang.Interp, s, t *lang.Table, onKeys, onValues, collide *lang.Function) (*lang.Table, error) {
	result, others := in.NewTable(commonClass(s, t)), t.Entries()
	for _, a := range s.Entries() {
		for _, b := range others {
			var value lang.Value
			key, err := in.Call(onKeys, a.Key, b.Key)
			if err == nil {
				value, err = in.Call(onValues, a.Value, b.Value)
			}
			if err == nil {
				err = add(in, result, key, value, collide)
			}
			if err != nil && !lang.IsContinue(err) {
				return nil, err
			}
		}
	}
	return result, nil
}

// twistedCombine multiplies each value by t(j, k).
func twistedCombine(ctx context.Context, args []lang.Value) (*lang.Table, error) {
	in := lang.From(ctx)
	if len(args) != 6 {
		return nil, lang.ErrNoMatch
	}
	tables, err := lang.Convert[[]*lang.Table](in, lang.Sequence(args[:2]))
	if err != nil {
		return nil, err
	}
	f, err := lang.Convert[[]*lang.Function](in, lang.Sequence(args[2:]))
	if err != nil {
		return nil, err
	}
	var twist lang.Value
	onKeys := lang.NewFunction(func(keys lang.Value) (_ lang.Value, err error) {
		if twist, err = in.Apply(f[1], keys); err != nil {
			return nil, err
		}
		return in.Apply(f[0], keys)
	})
	onValues := lang.NewFunction(func(values lang.Value) (lang.Value, error) {
		value, err := in.Apply(f[2], values)
		if err != nil {
			return nil, err
		}
		return in.Call(f[2], twist, value)
	})
	return combine(in, tables[0], tables[1], onKeys, onValues, f[3])
}

func extend(ctx context.Context, t *lang.Table, more lang.Value) (*lang.Table, error) {
	added, err := lang.From(ctx).TableFrom(t.Class, more)
	if err != nil {
		return nil, err
	}
	result := t.Copy(t.Class)
	for _, e := range added.Entries() {
		result.Set(e.Key, e.Value)
	}
	return result, nil
}
