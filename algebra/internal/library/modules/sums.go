package modules

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

// notes are what the language remembers about a module, as its Attachment.
type notes struct {
	keys       []lang.Value // of the components
	pruningMap func(context.Context) (*module.Matrix, error)
}

var sumNames = []lang.Builtin{{
	Name: "++",
	Doc:  "The direct sum of modules. With `(a => M) ++ (b => N)` its components are known by these keys.",
	Methods: []lang.Method{
		lang.Func2("M, N", func(ctx context.Context, m, n *module.Module) (*module.Module, error) {
			return sumOfModules(ctx, []*module.Module{m, n})
		}),
		lang.Func2("a => M, b => N", func(ctx context.Context, a, b *lang.List) (lang.Value, error) {
			return keyedSum(ctx, []*lang.List{a, b})
		}).On(lang.OptionClass, lang.OptionClass),
	},
	Example: `
R = QQ[x,y];
R^1/x ++ R^1/y
	cokernel | x 0 |
	         | 0 y |`,
}, {
	Name: "directSum",
	Doc:  "The direct sum of any number of modules or maps, or of a list of them. Those given as `key => M` are known by their keys.",
	Methods: slices.Concat(
		OfSeveral("M", sumOfModules), OfSeveral("key => M", keyedSum),
		OfSeveral("f", func(_ context.Context, maps []*module.Matrix) (*module.Matrix, error) {
			r, err := SameRing(maps...)
			if err != nil {
				return nil, err
			}
			return module.DirectSumOfMaps(r, maps...), nil
		})),
	Example: `
R = QQ[x,y];
F = directSum(one => R^1, two => R^2);
F^[two]
	| 0 1 0 |
	| 0 0 1 |`,
}, {
	Name: "components",
	Doc:  "The summands that a module or a map was made from; otherwise itself alone.",
	Methods: []lang.Method{
		lang.Pure1("M", (*module.Module).Components),
		lang.Pure1("f", func(f *module.Matrix) []*module.Matrix {
			if f.Summands() == nil {
				return []*module.Matrix{f}
			}
			return f.Summands()
		}),
	},
	Example: `
R = QQ[x,y];
components(R^1/x ++ R^2)
	                  2
	{cokernel | x |, R }`,
}, {
	Name:    "indices",
	Doc:     "Of a direct sum of modules: the keys of its components, or else their numbers.",
	Methods: []lang.Method{lang.Pure1("M", keysOf)},
	Example: `
indices(ZZ^1 ++ ZZ^2), indices directSum(p => ZZ^1, q => ZZ^2)
	({0, 1}, {p, q})`,
}, {
	Name:    "isDirectSum",
	Doc:     "Whether a module was made as a direct sum.",
	Methods: isModuleThat(func(m *module.Module) bool { return m.Summands() != nil }),
	Example: `
isDirectSum(ZZ^1 ++ ZZ^2), isDirectSum ZZ^3
	(true, false)`,
}, {
	Name: "_",
	Doc: "`M_{i, …}` is the map to a module from the free module on some of its generators. `M_[i, …]` is the inclusion of " +
		"components of a direct sum, and `f_[i, …]` the restriction of a map to them.",
	Methods: []lang.Method{
		lang.Func2("M, {i, ...}", onto).On(nil, lang.ListClass),
		lang.Func2("M, [i, ...]", inclusion).On(nil, lang.ArrayClass),
		lang.Func2("f, [i, ...]", func(ctx context.Context, f *module.Matrix, keys []lang.Value) (*module.Matrix, error) {
			g, err := inclusion(ctx, f.Source, keys)
			if err != nil {
				return nil, err
			}
			return f.Mul(ctx, g)
		}).On(nil, lang.ArrayClass),
	},
	Example: `
(ZZ^1 ++ ZZ^2)_[1]
	| 0 0 |
	| 1 0 |
	| 0 1 |`,
}, {
	Name: "^",
	Doc: "`M^n` is the direct sum of $n$ copies of a module, and `M^{i, …}` its map to some coordinates. `M^[i, …]` is the " +
		"projection to components of a direct sum, and `f^[i, …]` is a map followed by that.",
	Methods: []lang.Method{
		objects.Method2("M, n", (*module.Module).Power),
		lang.Func2("M, {i, ...}", func(ctx context.Context, m *module.Module, rows objects.List[int]) (*module.Matrix, error) {
			places, err := offsets(rows, m.NumGens())
			if err != nil {
				return nil, err
			}
			return module.Identity(m).SelectRows(places), nil
		}).On(nil, lang.ListClass),
		lang.Func2("M, [i, ...]", projection).On(nil, lang.ArrayClass),
		lang.Func2("f, [i, ...]", func(ctx context.Context, f *module.Matrix, keys []lang.Value) (*module.Matrix, error) {
			g, err := projection(ctx, f.Target, keys)
			if err != nil {
				return nil, err
			}
			return g.Mul(ctx, f)
		}).On(nil, lang.ArrayClass),
	},
	Example: `
(ZZ^1 ++ ZZ^2)^[1]
	| 0 1 0 |
	| 0 0 1 |`,
}}

// OfSeveral declares a function of one or more arguments of one type, which may also come as a list.
func OfSeveral[T, R any](param string, f func(context.Context, []T) (R, error)) []lang.Method {
	some := func(ctx context.Context, items []T) (none R, _ error) {
		if len(items) == 0 {
			return none, errors.New("expected at least one argument")
		}
		return f(ctx, items)
	}
	return []lang.Method{lang.Func1("{"+param+", ...}", some), lang.Variadic(param+", ...", some)}
}

func sumOfModules(_ context.Context, summands []*module.Module) (*module.Module, error) {
	r, err := SameRing(summands...)
	if err != nil {
		return nil, err
	}
	return module.DirectSum(r, summands...), nil
}

func keyedSum(ctx context.Context, pairs []*lang.List) (lang.Value, error) {
	var keys, summands []lang.Value
	for _, pair := range pairs {
		key, summand, ok := lang.AsOption(pair)
		if !ok {
			return nil, lang.ErrNoMatch
		}
		keys, summands = append(keys, key), append(summands, summand)
	}
	in := lang.From(ctx)
	sum, err := in.Call(in.Builtin("directSum"), lang.NewList(summands...))
	if err != nil {
		return nil, err
	}
	switch known := (notes{keys: keys}); sum := sum.(type) {
	case *module.Module:
		sum.Attachment = known
	case *module.Matrix:
		sum.Target.Attachment, sum.Source.Attachment = known, known
	case *chain.Complex:
		sum.Attachment = known
	}
	return sum, nil
}

func keysOf(m *module.Module) []lang.Value {
	known, _ := m.Attachment.(notes)
	if known.keys == nil {
		for i := range m.Components() {
			known.keys = append(known.keys, i)
		}
	}
	return known.keys
}

func offsets(indices []int, length int) ([]int, error) {
	return objects.Each(indices, func(i int) (int, error) { return lang.Offset(i, length) })
}

// Places finds components of a direct sum by the keys in its attachment, or else by their numbers.
func Places(ctx context.Context, attachment any, count int, wanted []lang.Value) ([]int, error) {
	in := lang.From(ctx)
	known, _ := attachment.(notes)
	return objects.Each(objects.Spliced(wanted), func(key lang.Value) (int, error) {
		if place := slices.IndexFunc(known.keys, func(k lang.Value) bool { return in.Same(k, key) }); place >= 0 {
			return place, nil
		}
		if i, ok := key.(int); ok {
			return lang.Offset(i, count)
		}
		return 0, fmt.Errorf("this direct sum has no component %s", in.Brief(key))
	})
}

func onto(ctx context.Context, m *module.Module, generators objects.List[int]) (*module.Matrix, error) {
	places, err := offsets(generators, m.NumGens())
	if err != nil {
		return nil, err
	}
	return m.Onto(ctx, places)
}

func inclusion(ctx context.Context, m *module.Module, keys []lang.Value) (*module.Matrix, error) {
	places, err := Places(ctx, m.Attachment, len(m.Components()), keys)
	if err != nil {
		return nil, err
	}
	return m.Inclusion(ctx, places)
}

func projection(ctx context.Context, m *module.Module, keys []lang.Value) (*module.Matrix, error) {
	places, err := Places(ctx, m.Attachment, len(m.Components()), keys)
	if err != nil {
		return nil, err
	}
	return m.Projection(ctx, places)
}
