package types

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/lang"
)

type methodOptions struct {
	Options, Dispatch, TypicalValue lang.Value
	Binary                          bool
}

var methodNames = []lang.Builtin{{
	Name: "method",
	Doc: "A new function that chooses its code by the classes of its arguments; install code with `f(A, B) := …`. With " +
		"`Options => {…}` each method has the form `o -> args -> …`. `Dispatch => Thing` takes a sequence as one " +
		"argument, and `Binary => true` folds over more than two.",
	Methods: []lang.Method{lang.Opt0(methodOptions{}, newMethod)},
	Example: `
twice = method(); twice ZZ := n -> 2*n; twice String := s -> s | s;
twice 4, twice "ab"
	(8, abab)`,
}, {
	Name:    "installMethod",
	Doc:     "`installMethod(f, A, B, g)` is `f(A, B) := g`. An operator is given as `symbol +`.",
	Methods: []lang.Method{lang.Variadic("f, A, ..., g", installMethod)},
	Example: `
installMethod(symbol *, String, ZZ, (s, n) -> concatenate(n : s));
"ab" * 2
	abab`,
}, {
	Name:    "installAssignmentMethod",
	Doc:     "Makes `a op b = v` call `g(a, b, v)` for the given operator and classes.",
	Methods: []lang.Method{lang.Variadic("op, A, ..., g", installAssignmentMethod)},
	Example: `
installAssignmentMethod(symbol _, MutableList, ZZ, (L, i, v) -> L#i = v);
L = new MutableList; L_0 = 7; L#0
	7`,
}, {
	Name:    "lookup",
	Doc:     "The method that `f` uses for arguments of the given classes, or `null`.",
	Methods: []lang.Method{lang.Variadic("f, A, ...", lookup)},
	Example: `
f = method(); f Number := x -> x + 1;
(lookup(f, ZZ)) 1, lookup(f, String) === null
	(2, true)`,
}, {
	Name:    "methods",
	Doc:     `The classes for which a function or an operator has methods; for a class, the built-in functions with a method that names it.`,
	Methods: []lang.Method{lang.Func1("f", methods)},
	Example: `
f = method(); f(ZZ, List) := identity;
methods f
	{0 => (f, ZZ, List)}`,
}, {
	Name: "options",
	Doc:  "The options of a function with their defaults, or `null` if it has none.",
	Methods: []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *lang.Function) (lang.Value, error) {
			return optionsOf(lang.From(ctx), f), nil
		}),
		lang.Func1("(f, A, ...)", optionsOfMethod),
	},
	Example: `
options({Size => 3} >> o -> x -> x)
	OptionTable{Size => 3}`,
}, {
	Name: ">>",
	Doc:  "`{Key => default, …} >> o -> args -> …` is a function with options; `true >> …` accepts any.",
	Methods: []lang.Method{
		lang.Func2("defaults, f", withOptions).On(lang.ListClass),
		lang.Func2("defaults, f", withOptions).On(lang.OptionTableClass),
		lang.Func2("true, f", withOptions).On(lang.BooleanClass),
	},
	Example: `
scale = {By => 2} >> o -> n -> o.By * n;
scale 5, scale(5, By => 3)
	(10, 15)`,
}, {
	Name:    "=>",
	Doc:     "An `Option`: a key with a value, for an optional argument or a hash table.",
	Methods: []lang.Method{lang.Pure2("key, value", lang.NewOption)},
	Types:   []*lang.Type{lang.OptionClass, lang.OptionTableClass},
	Example: `
(a => 1)#1
	1`,
}, {
	Name:    "override",
	Doc:     "Takes the options out of `args`, and returns the defaults as they change them, and the rest.",
	Methods: []lang.Method{lang.Func2("defaults, args", override)},
	Example: `
override(new OptionTable from {a => 1}, (5, a => 2))
	(OptionTable{a => 2}, 5)`,
}}

// optionTable returns nil for "true", which stands for any options.
func optionTable(in *lang.Interp, defaults lang.Value) (*lang.Table, error) {
	if anything, _ := defaults.(bool); anything {
		return nil, nil
	}
	return in.TableFrom(lang.OptionTableClass, defaults)
}

func newMethod(ctx context.Context, o methodOptions) (f *lang.Function, err error) {
	style := lang.MethodStyle{Binary: o.Binary}
	if o.Options != nil {
		if style.Defaults, err = optionTable(lang.From(ctx), o.Options); err != nil {
			return nil, err
		}
		style.AnyOptions = style.Defaults == nil
	}
	modes, several := lang.Items(o.Dispatch)
	if !several && o.Dispatch != nil {
		modes, style.Single = []lang.Value{o.Dispatch}, true
	}
	for _, mode := range modes {
		if mode != lang.ThingClass && mode != lang.TypeClass {
			return nil, errors.New("option Dispatch: expected Thing, Type or a list of them")
		}
		style.ByType = append(style.ByType, mode == lang.TypeClass)
	}
	return lang.NewMethodFunction(style), nil
}

func installMethod(ctx context.Context, args []lang.Value) (lang.Value, error) {
	last := len(args) - 1
	if last < 1 {
		return nil, errors.New("expected a function or an operator, classes, and the method")
	}
	return args[last], lang.From(ctx).Install(args[0], args[1:last], args[last])
}

func installAssignmentMethod(ctx context.Context, args []lang.Value) (lang.Value, error) {
	last := len(args) - 1
	if last < 2 {
		return nil, errors.New("expected an operator, classes, and the method")
	}
	key := lang.Sequence{args[0], lang.From(ctx).Global("=")}
	return args[last], lang.From(ctx).Install(key, append(slices.Clone(args[1:last]), lang.ThingClass), args[last])
}

func lookup(ctx context.Context, args []lang.Value) (lang.Value, error) {
	if len(args) == 0 {
		return nil, errors.New("expected a function or an operator, and classes")
	}
	classes, err := lang.Convert[[]*lang.Type](lang.From(ctx), lang.Sequence(args[1:]))
	if err != nil {
		return nil, err
	}
	return lang.From(ctx).Lookup(args[0], classes), nil
}

func methods(ctx context.Context, key lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	var found []lang.Value
	class, isType := key.(*lang.Type)
	keys := []lang.Value{key}
	if isType {
		keys = nil
		for _, name := range in.Names() {
			if f, ok := in.Find(name).Value().(*lang.Function); ok && f.Name == name {
				keys = append(keys, f)
			}
		}
	}
	for _, key := range keys {
		for _, s := range in.Signatures(key) {
			if !isType || slices.Contains(s[1:], lang.Value(class)) {
				found = append(found, s)
			}
		}
	}
	return lang.ListOf(lang.NumberedListClass, found...), nil
}

func optionsOf(in *lang.Interp, f *lang.Function) lang.Value {
	if table := in.Options(f); table != nil {
		return table
	}
	return nil
}

func optionsOfMethod(ctx context.Context, key lang.Sequence) (lang.Value, error) {
	if len(key) > 0 {
		if f, ok := key[0].(*lang.Function); ok {
			return optionsOf(lang.From(ctx), f), nil
		}
	}
	return nil, lang.ErrNoMatch
}

func withOptions(ctx context.Context, defaults lang.Value, body *lang.Function) (*lang.Function, error) {
	table, err := optionTable(lang.From(ctx), defaults)
	if err != nil {
		return nil, err
	}
	return lang.From(ctx).WithOptions(table, body), nil
}

func override(ctx context.Context, defaults *lang.Table, args lang.Value) (lang.Value, error) {
	table, rest, err := lang.From(ctx).Override(defaults, lang.Arguments(args))
	return lang.Sequence{table, lang.Unsequence(rest)}, err
}
