package rings

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var monoidClass = lang.NewType("Monoid", lang.HashTableClass)

// A Monoid is the variables of a polynomial ring, with their order and degrees.
type Monoid struct {
	Symbols []lang.Value

	spec      poly.Monoid
	unjoined  bool // the degrees of the coefficient ring are mapped into these, not joined on
	degreeMap *lang.Function
	overZZ    *poly.Ring
}

// MonoidOptions are the options of a polynomial ring; null leaves a choice as it is.
type MonoidOptions struct {
	Variables, VariableBaseName                            lang.Value
	Degrees, DegreeRank, Heft, Join, DegreeMap, DegreeLift lang.Value
	MonomialOrder, Weights, MonomialSize, Global, Local    lang.Value
	SkewCommutative, Inverses, WeylAlgebra, Constants      lang.Value
}

var creation = []lang.Builtin{{
	Name: lang.Adjacent,
	Doc: "`A[x, y, …]` is a polynomial ring over `A`, whose variables are assigned to the symbols; `A{x, y}` has a local " +
		"order, and `A(monoid[x, y])` assigns nothing. `help monoid` lists the options that may follow the variables.",
	Methods: []lang.Method{
		lang.Func2("A, [x, ...]", func(ctx context.Context, base *poly.Ring, items []lang.Value) (*poly.Ring, error) {
			return adjoin(ctx, base, items)
		}).On(nil, lang.ArrayClass),
		lang.Func2("A, {x, ...}", func(ctx context.Context, base *poly.Ring, items []lang.Value) (*poly.Ring, error) {
			return adjoin(ctx, base, append(items, lang.NewOption(lang.From(ctx).Global("Local"), true)))
		}).On(nil, lang.ListClass),
		lang.Func2("A, M", func(ctx context.Context, base *poly.Ring, m *Monoid) (*poly.Ring, error) { return m.Over(ctx, base) }),
	},
	Example: `
R = ZZ/101[a..c, MonomialOrder => Lex];
(a + c^2)^2
	 2       2    4
	a  + 2a*c  + c`,
}, {
	Name: "monoid",
	Doc: "The variables of a polynomial ring with their options: `monoid[x, y, …]` or `monoid R`. `Variables` is a list, " +
		"or a number of variables named after `VariableBaseName`. `Degrees` has an integer or a list for each variable; " +
		"`DegreeRank => n` gives the first n unit vectors; `Heft` is positive on them all. Over a graded ring the degrees " +
		"are joined, unless `Join => false` or a `DegreeMap` is given. `SkewCommutative` is `true` or a list of " +
		"variables. `Inverses => true` allows negative exponents. `Weights` are compared before the `MonomialOrder`, " +
		"which needs `Global => false` or `Local => true` if some variable is less than 1. `MonomialSize` changes " +
		"nothing: exponents reach $2^{31}-1$.",
	Methods: []lang.Method{
		lang.Opt1("[x, ...]", MonoidOptions{}, func(ctx context.Context, items []lang.Value, options MonoidOptions) (*Monoid, error) {
			return parseMonoid(ctx, items, options)
		}),
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*Monoid, error) { return monoidOf(ctx, r), nil }),
	},
	Types:   []*lang.Type{monoidClass},
	Symbols: []string{"FlatMonoid", "generatorSymbols"},
	Example: `
M = monoid[s, t, Degrees => {2, 3}];
degrees(QQ M)
	{{2}, {3}}`,
}, {
	Name: "MonomialOrder",
	Doc: "The option of a ring that orders its monomials: a list of blocks, tried in turn, with `GRevLex` on the variables " +
		"that are left. A block is `Lex`, `GRevLex`, `RevLex` or `GLex` on all remaining variables; `Lex => n` and so on " +
		"for the next n; a number n for `GRevLex => n`; `GRevLex => {weights}`; `Weights => {…}`; `Eliminate n`; or " +
		"`ProductOrder {n, …}`. `Position => Up` or `Down` says which component of a free module is greater, and stands " +
		"first to make components decide before monomials. `GroupLex` and `GroupRevLex` make all variables invertible.",
	Symbols: []string{"Lex", "GRevLex", "RevLex", "GLex", "GroupLex", "GroupRevLex", "Position", "Up", "Down"},
	Example: `
R = QQ[x, y, z, MonomialOrder => {Weights => {0, 1}, Lex}];
x^3 + y*z + x*y
	             3
	x*y + y*z + x`,
}, {
	Name: "Eliminate",
	Doc: "`MonomialOrder => Eliminate n` is an order that eliminates the first n variables: it compares their total degree " +
		"first.",
	Methods: []lang.Method{
		lang.Func1("n", func(ctx context.Context, n int) (lang.Value, error) {
			if err := lang.From(ctx).Reserve(n); err != nil || n < 0 {
				return nil, cmp.Or(err, errors.New("expected a number of variables that is not negative"))
			}
			return lang.NewOption(lang.From(ctx).Global("Weights"), lang.NewList(slices.Repeat([]lang.Value{1}, n)...)), nil
		}),
	},
	Example: `
R = QQ[t, x, MonomialOrder => Eliminate 1];
x^5 + t
	     5
	t + x`,
}, {
	Name:    "ProductOrder",
	Doc:     "`MonomialOrder => ProductOrder {m, n, …}` is GRevLex on the first m variables, then on the next n, and so on.",
	Methods: []lang.Method{lang.Pure1("sizes", func(sizes objects.List[int]) []int { return sizes })},
	Example: `
R = QQ[a, b, c, MonomialOrder => ProductOrder {1, 2}];
b^2 + c^3 + a
	     3    2
	a + c  + b`,
}}

func adjoin(ctx context.Context, base *poly.Ring, items []lang.Value) (*poly.Ring, error) {
	m, err := parseMonoid(ctx, items, MonoidOptions{})
	if err != nil {
		return nil, err
	}
	r, err := m.Over(ctx, base)
	if err != nil {
		return nil, err
	}
	return r, objects.UseOwn(ctx, r)
}

func parseMonoid(ctx context.Context, items []lang.Value, options MonoidOptions) (*Monoid, error) {
	var variables []lang.Value
	fields := reflect.ValueOf(&options).Elem()
	for _, item := range objects.Spliced(items) {
		key, value, isOption := lang.AsOption(item)
		if !isOption {
			variables = append(variables, item)
			continue
		}
		place := fields.FieldByName(lang.From(ctx).String(key))
		if !place.IsValid() {
			return nil, fmt.Errorf("a ring has no option %s; `help monoid` lists the options", lang.From(ctx).Brief(key))
		}
		place.Set(reflect.ValueOf(&value).Elem())
	}
	if variables != nil && options.Variables != nil {
		return nil, errors.New("the variables are given twice: as a list, and by the option Variables")
	} else if variables != nil {
		options.Variables = lang.Sequence(variables)
	}
	return (&Monoid{}).With(ctx, options)
}

func monoidOf(ctx context.Context, r *poly.Ring) *Monoid {
	return &Monoid{Symbols: objects.Symbols(ctx, r)[:r.NumOwnVars()], spec: r.Monoid()}
}

// option converts an option that is not null into place.
func option[T any](ctx context.Context, name string, v lang.Value, place *T) error {
	if v == nil {
		return nil
	}
	converted, err := lang.Convert[T](lang.From(ctx), v)
	if err != nil {
		return fmt.Errorf("option %s: %s", name, err.Error())
	}
	*place = converted
	return nil
}

// With returns the monoid with some choices changed.
func (m *Monoid) With(ctx context.Context, options MonoidOptions) (*Monoid, error) {
	if items, isList := lang.Items(options.WeylAlgebra); options.WeylAlgebra != nil && (!isList || len(items) > 0) {
		return nil, lang.Unsupported("Socle has no Weyl algebras")
	}
	n := &Monoid{Symbols: m.Symbols, spec: m.spec, unjoined: m.unjoined, degreeMap: m.degreeMap}
	for _, step := range []func(context.Context, MonoidOptions) error{n.setVariables, n.setDegrees, n.setOrder, n.setSkew} {
		if err := step(ctx, options); err != nil {
			return nil, err
		}
	}
	return n, nil
}

func (m *Monoid) setVariables(ctx context.Context, options MonoidOptions) (err error) {
	in, before := lang.From(ctx), len(m.Symbols)
	count, counted := options.Variables.(int)
	switch {
	case counted || options.Variables == nil && options.VariableBaseName != nil:
		if !counted {
			count = before
		}
		if err := in.Reserve(count); err != nil || count < 0 {
			return cmp.Or(err, errors.New("expected a number of variables that is not negative"))
		}
		base, err := variableSymbols(ctx, cmp.Or(options.VariableBaseName, "p"))
		if err != nil {
			return err
		}
		if len(base) != 1 {
			return errors.New("option VariableBaseName: expected one symbol or string")
		}
		m.Symbols = objects.Numbered(base[0], count)
	case options.Variables != nil:
		m.Symbols, err = variableSymbols(ctx, options.Variables)
	}
	if len(m.Symbols) != before {
		m.spec = poly.Monoid{Laurent: m.spec.Laurent, Position: m.spec.Position}
	}
	return err
}

// variableSymbols returns the symbols that a variable, a name or a list of them stands for.
func variableSymbols(ctx context.Context, v lang.Value) (symbols []lang.Value, err error) {
	in := lang.From(ctx)
	switch name, isText := v.(string); {
	case isText:
		return []lang.Value{in.Global(name)}, nil
	case in.Is(v, lang.IndexedVariableClass):
		return []lang.Value{v}, nil
	case in.Is(v, lang.SymbolClass):
		if s, _ := v.(*lang.Symbol); s.Protected() {
			return nil, fmt.Errorf("%s is a built-in name, and cannot be a variable", s.Name)
		}
		return []lang.Value{v}, nil
	case in.Is(v, lang.VisibleListClass):
		items, _ := lang.Items(v)
		lists, err := objects.Each(items, func(item lang.Value) ([]lang.Value, error) { return variableSymbols(ctx, item) })
		return slices.Concat(lists...), err
	}
	if name, ok, err := in.Try(in.Builtin("baseName"), v); ok && err == nil {
		return []lang.Value{name}, nil
	}
	return nil, fmt.Errorf("expected a name for a variable; got %s, of class %s; if x has a value, write symbol x", in.Brief(v), in.ClassName(v))
}

func sameLength(degrees []objects.Degree) ([][]int, error) {
	list := make([][]int, len(degrees))
	for i, d := range degrees {
		if list[i] = d; len(d) != len(degrees[0]) {
			return nil, errors.New("expected all degrees to have the same length")
		}
	}
	return list, nil
}

func (m *Monoid) setDegrees(ctx context.Context, options MonoidOptions) (err error) {
	var degrees objects.List[objects.Degree]
	var heft objects.Degree
	rank, join, n := -1, !m.unjoined && options.DegreeMap == nil, len(m.Symbols)
	if err := cmp.Or(
		option(ctx, "Degrees", options.Degrees, &degrees), option(ctx, "DegreeRank", options.DegreeRank, &rank),
		option(ctx, "Heft", options.Heft, &heft), option(ctx, "Join", options.Join, &join),
		option(ctx, "DegreeMap", options.DegreeMap, &m.degreeMap),
	); err != nil {
		return err
	}
	m.unjoined = !join
	switch {
	case options.DegreeRank != nil && (rank < 0 || rank > 1<<16):
		return errors.New("option DegreeRank: expected a length from 0 to 65536")
	case options.Degrees != nil && len(degrees) != n:
		return fmt.Errorf("expected %s, one for each variable; got %d", lang.Count(n, "degree"), len(degrees))
	case options.Degrees != nil:
		if m.spec.Degrees, err = sameLength(degrees); n > 0 && rank >= 0 && len(degrees[0]) != rank {
			return fmt.Errorf("DegreeRank is %d, but the degrees have length %d", rank, len(degrees[0]))
		}
		m.spec.DegreeRank, m.spec.Heft = max(rank, 0), nil
	case rank >= 0:
		if err = work.Reserve(ctx, n*rank, 8); err != nil {
			return err
		}
		m.spec.Degrees, m.spec.DegreeRank, m.spec.Heft = make([][]int, n), rank, nil
		for i := range n {
			if m.spec.Degrees[i] = make([]int, rank); rank > 0 {
				m.spec.Degrees[i][min(i, rank-1)] = 1
			}
		}
	}
	if heft != nil {
		m.spec.Heft = heft
	}
	return err
}

func (m *Monoid) setSkew(ctx context.Context, options MonoidOptions) (err error) {
	in := lang.From(ctx)
	if options.SkewCommutative == nil {
		return nil
	}
	if all, ok := options.SkewCommutative.(bool); ok {
		if m.spec.Skew = nil; all {
			m.spec.Skew = poly.Range(len(m.Symbols))
		}
		return nil
	}
	var items objects.List[lang.Value]
	if err := option(ctx, "SkewCommutative", options.SkewCommutative, &items); err != nil {
		return err
	}
	m.spec.Skew, err = objects.Each(items, func(item lang.Value) (int, error) {
		if i, ok := item.(int); ok {
			return i, nil
		}
		names, err := variableSymbols(ctx, item)
		if err != nil {
			return 0, err
		}
		if i := slices.IndexFunc(m.Symbols, func(s lang.Value) bool { return len(names) == 1 && in.Same(s, names[0]) }); i >= 0 {
			return i, nil
		}
		return 0, fmt.Errorf("option SkewCommutative: %s is not one of the variables", in.Brief(item))
	})
	return err
}

func (m *Monoid) degrees() [][]int {
	if m.spec.Degrees == nil {
		return slices.Repeat([][]int{{1}}, len(m.Symbols))
	}
	return m.spec.Degrees
}

func (m *Monoid) degreeRank() int {
	switch {
	case m.spec.Degrees == nil:
		return 1
	case len(m.spec.Degrees) == 0:
		return m.spec.DegreeRank
	}
	return len(m.spec.Degrees[0])
}

// Over returns a new polynomial ring.
func (m *Monoid) Over(ctx context.Context, base *poly.Ring) (r *poly.Ring, err error) {
	spec, rank := m.spec, m.degreeRank()
	switch {
	case m.degreeMap != nil:
		if spec.DegreeMap, err = linearMap(ctx, m.degreeMap, base.DegreeRank(), rank); err != nil {
			return nil, err
		}
	case m.unjoined:
		spec.DegreeMap = func(d []int) []int { return padded(d, rank) }
	}
	return objects.Polynomials(ctx, base, m.Symbols, spec)
}

// algebra returns the one ring over ZZ in which the monoid's own monomials live.
func (m *Monoid) algebra(ctx context.Context) (r *poly.Ring, err error) {
	if m.overZZ == nil {
		m.overZZ, err = m.Over(ctx, objects.ZZ)
	}
	return m.overZZ, err
}

// linearMap tabulates a user's map of degrees on the unit vectors, so that using it later cannot fail.
func linearMap(ctx context.Context, f *lang.Function, from, to int) (func([]int) []int, error) {
	in := lang.From(ctx)
	images, err := objects.Each(poly.Range(from), func(i int) (image objects.Degree, err error) {
		unit := slices.Repeat([]lang.Value{0}, from)
		unit[i] = 1
		value, err := in.Apply(f, lang.NewList(unit...))
		if err != nil {
			return nil, err
		}
		if err = option(ctx, "DegreeMap", value, &image); err == nil && len(image) != to {
			err = fmt.Errorf("option DegreeMap: expected degrees of length %d; got one of length %d", to, len(image))
		}
		return image, err
	})
	return func(d []int) []int {
		image := make([]int, to)
		for i, e := range padded(d, from) {
			image = module.AddDegrees(image, e, images[i])
		}
		return image
	}, err
}
