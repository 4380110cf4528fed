package types

import (
	"context"
	"errors"

	"socle/algebra/internal/lang"
)

var functionNames = []lang.Builtin{{
	Name: "Function",
	Doc:  `The class of functions. A function shows its name, or else its source.`,
	Types: []*lang.Type{
		lang.FunctionClass, lang.ClosureClass, lang.MethodFunctionClass, lang.MethodSingleClass,
		lang.MethodBinaryClass, lang.MethodWithOptionsClass, lang.ScriptedFunctorClass, lang.CommandClass,
	},
	Example: `
instance(x -> x, Function)
	true`,
}, {
	Name:    "identity",
	Doc:     `Returns its argument.`,
	Methods: []lang.Method{lang.Pure1("x", func(x lang.Value) lang.Value { return x })},
	Example: `
identity(1, 2)
	(1, 2)`,
}, {
	Name:    "@@",
	Doc:     "The composite function `x -> f g x`.",
	Methods: []lang.Method{lang.Func2("f, g", compose)},
	Example: `
(toString @@ abs)(-3)
	3`,
}, {
	Name: "_",
	Doc:  "`f_x` is the function `f` with `x` as its first argument.",
	Methods: []lang.Method{
		lang.Func2("f, x", func(ctx context.Context, f *lang.Function, x lang.Value) (lang.Value, error) {
			return lang.From(ctx).Subscript(f, x)
		}),
	},
	Example: `
apply({1, 2, 3}, binomial_4)
	{4, 6, 4}`,
}, {
	Name: "^",
	Doc:  "`F^i` gives a superscript to a functor such as `Ext`.",
	Methods: []lang.Method{
		lang.Func2("F, i", func(ctx context.Context, f *lang.Function, x lang.Value) (lang.Value, error) {
			return lang.From(ctx).Superscript(f, x)
		}).On(lang.ScriptedFunctorClass),
	},
	Example: `
try sum^2 else "not a functor"
	not a functor`,
}, {
	Name: "\\\\",
	Doc:  "`f \\\\ x` is `f x`, and binds less tightly.",
	Methods: []lang.Method{
		lang.Func2("f, x", func(ctx context.Context, f *lang.Function, x lang.Value) (lang.Value, error) {
			return lang.From(ctx).Apply(f, x)
		}),
	},
	Example: `
sum \\ abs \ {-1, 2}
	3`,
}, {
	Name: "//",
	Doc:  "`x // f` is `f x`.",
	Methods: []lang.Method{
		lang.Func2("x, f", func(ctx context.Context, x lang.Value, f *lang.Function) (lang.Value, error) {
			return lang.From(ctx).Apply(f, x)
		}),
	},
	Example: `
{-1, 2} / abs // sum
	3`,
}, {
	Name:    "uncurry",
	Doc:     "Applies `f` to the first item, the result to the second, and so on.",
	Methods: []lang.Method{lang.Func2("f, args", uncurry)},
	Example: `
uncurry(a -> b -> a - b, (5, 3))
	2`,
}, {
	Name: "memoize",
	Doc:  "A function that computes `f` once for each argument. A list of options gives values known at the start.",
	Methods: []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *lang.Function) (*lang.Function, error) {
			return memoize(ctx, f, lang.NewList())
		}),
		lang.Func2("f, known", memoize),
	},
	Example: `
fib = memoize(n -> fib(n-1) + fib(n-2), {0 => 0, 1 => 1});
fib 80
	23416728348467685`,
}, {
	Name:    "memoizeValues",
	Doc:     "The table in which a function from `memoize` keeps its values.",
	Methods: []lang.Method{lang.Func1("f", memoizeValues)},
	Example: `
f = memoize abs; f(-2); keys memoizeValues f
	{-2}`,
}, {
	Name:    "memoizeClear",
	Doc:     "Makes a function from `memoize` forget its values.",
	Methods: []lang.Method{lang.Func1("f", memoizeClear)},
	Example: `
f = memoize abs; f(-2); memoizeClear f; #memoizeValues f
	0`,
}, {
	Name:    "cacheValue",
	Doc:     "`(cacheValue key) f` is a function of `x` that keeps `f x` in `x.cache#key`.",
	Methods: []lang.Method{lang.Func1("key", keeping(true))},
	Example: `
x = hashTable {cache => new CacheTable}; ((cacheValue "n") (x -> 7)) x; x.cache#"n"
	7`,
}, {
	Name:    "stashValue",
	Doc:     "`(stashValue key) f` is a function of `x` that keeps `f x` in `x#key`.",
	Methods: []lang.Method{lang.Func1("key", keeping(false))},
	Example: `
x = new MutableHashTable; ((stashValue "n") (x -> 7)) x; x#"n"
	7`,
}, {
	Name:    "ultimate",
	Doc:     "Applies `f` again and again, until that changes nothing or fails.",
	Methods: []lang.Method{lang.Func2("f, x", ultimate)},
	Example: `
ultimate(flatten, {{{1}}, 2})
	{1, 2}`,
}}

func compose(ctx context.Context, f, g *lang.Function) (*lang.Function, error) {
	in := lang.From(ctx)
	return lang.NewFunction(func(x lang.Value) (lang.Value, error) {
		y, err := in.Apply(g, x)
		if err != nil {
			return nil, err
		}
		return in.Apply(f, y)
	}), nil
}

func uncurry(ctx context.Context, f, args lang.Value) (result lang.Value, err error) {
	for _, arg := range lang.Arguments(args) {
		if f, err = lang.From(ctx).Apply(f, arg); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// remembered returns place#key, first storing f x there if it is absent.
func remembered(in *lang.Interp, place, key, f, x lang.Value) (lang.Value, error) {
	known, err := in.HasKey(place, key)
	if err != nil {
		return nil, err
	}
	if known {
		return in.Index(place, key)
	}
	result, err := in.Apply(f, x)
	if err != nil {
		return nil, err
	}
	return result, in.Store(place, key, result)
}

func memoize(ctx context.Context, f *lang.Function, known *lang.List) (*lang.Function, error) {
	in := lang.From(ctx)
	table, err := in.TableFrom(lang.MutableHashTableClass, known)
	if err != nil {
		return nil, err
	}
	memoized := lang.NewFunction(func(x lang.Value) (lang.Value, error) { return remembered(in, table, x, f, x) })
	memoized.Memo = table
	return memoized, nil
}

func memoizeValues(_ context.Context, f *lang.Function) (*lang.Table, error) {
	if f.Memo == nil {
		return nil, errors.New("this function was not made by memoize")
	}
	return f.Memo, nil
}

func memoizeClear(ctx context.Context, f *lang.Function) (lang.Value, error) {
	table, err := memoizeValues(ctx, f)
	if err != nil {
		return nil, err
	}
	*table = *lang.From(ctx).NewTable(table.Class)
	return nil, nil
}

func keeping(inCache bool) func(context.Context, lang.Value) (*lang.Function, error) {
	return func(ctx context.Context, key lang.Value) (*lang.Function, error) {
		in := lang.From(ctx)
		return lang.NewFunction(func(f lang.Value) (lang.Value, error) {
			return lang.NewFunction(func(x lang.Value) (result lang.Value, err error) {
				place := x
				if inCache {
					if place, err = in.Index(x, in.Global("cache")); err != nil {
						return nil, err
					}
				}
				return remembered(in, place, key, f, x)
			}), nil
		}), nil
	}
}

func ultimate(ctx context.Context, f *lang.Function, x lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	for {
		next, failed, err := in.Protect(func() (lang.Value, error) { return in.Apply(f, x) })
		if err != nil || failed || in.Same(next, x) {
			return x, err
		}
		x = next
	}
}
