// Package complexes declares complexes and their maps, resolutions, Betti tables, and the
// invariants and functors that are computed from resolutions.
package complexes

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/betti"
	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/objects"
)

// The classes. A graded module is a complex with zero maps.
var (
	gradedModuleClass = lang.NewType("GradedModule", lang.MutableHashTableClass)
	gradedMapClass    = lang.NewType("GradedModuleMap", lang.MutableHashTableClass)
	complexClass      = lang.NewType("ChainComplex", gradedModuleClass)
	mapClass          = lang.NewType("ChainComplexMap", gradedMapClass)
)

// Topic holds the names of Macaulay2's core.
var Topic = lang.Topic{
	GoTypes: []lang.GoType{
		lang.Foreign(lang.Kind[*chain.Complex]{
			Class: complexClass, Same: (*chain.Complex).Identical,
			Hash: func(*chain.Complex) uint64 { return 0 }, // all else can change in a draft
		}),
		lang.Foreign(lang.Kind[*chain.Map]{Class: mapClass}),
		lang.Accept(toTable, bettiClass), lang.Return(fromTable),
		lang.Accept(toIndex, lang.ZZ), lang.Accept(toShift, lang.ArrayClass),
		lang.Accept(toFactor, mapClass, complexClass, objects.ModuleClass, objects.MatrixClass),
		lang.Accept(toElements, lang.ListClass, objects.MatrixClass),
	},
	Shows: []lang.Method{
		lang.Pure1("B", showBetti), lang.Pure1("B", showMultigraded).On(multigradedClass),
		lang.Pure1("C", showComplex), lang.Func1("f", showMap),
	},
	Fields:   []lang.Method{lang.Func2("C, key", complexField), lang.Func2("f, key", mapField)},
	Builtins: slices.Concat(resolutionNames, bettiNames, complexNames, mapNames, derivedNames, draftNames),
}

// An index is a homological degree, small enough that sums of them do not overflow.
type index int

func toIndex(ctx context.Context, v lang.Value) (index, error) {
	i, err := lang.Convert[int](lang.From(ctx), v)
	if err == nil && (i > 1<<48 || i < -1<<48) {
		err = errors.New("an index must lie between -2^48 and 2^48")
	}
	return index(i), err
}

// A shift is an index in brackets, as in C[1].
type shift int

func toShift(ctx context.Context, v lang.Value) (shift, error) {
	items, _ := lang.Items(v)
	if len(items) != 1 {
		return 0, errors.New("expected one integer in the brackets")
	}
	k, err := toIndex(ctx, items[0])
	return shift(k), err
}

func complexField(ctx context.Context, c *chain.Complex, key lang.Value) (any, error) {
	switch key := key.(type) {
	case int:
		if !c.IsBlank() && c.Low() <= key && key <= c.High() {
			return c.At(key), nil
		}
	case *lang.Symbol:
		switch key.Name {
		case "dd":
			return c.Differentials(ctx)
		case "ring":
			return c.Ring(), nil
		}
	}
	return nil, lang.ErrNoMatch
}

const modularRanks = "Over `QQ` the Betti numbers of larger resolutions are found modulo primes: they are proved when no " +
	"two neighbours could cancel, and otherwise confirmed at a second prime."

// These options of Macaulay2 choose a method or stop it early; the whole resolution serves for them all.
var strategyOptions = []string{"Strategy", "FastNonminimal", "SortStrategy", "PairLimit", "SyzygyLimit", "HardDegreeLimit", "StopBeforeComputation"}

var resolutionNames = []lang.Builtin{{
	Name:    "resolution",
	Aliases: []string{"res"},
	Doc: "A free resolution of a module, or of $R/I$ for an ideal; of a map, a lift to the resolutions. It is minimal for " +
		"graded input over a field, and otherwise free of unit entries. It stops at `LengthLimit`, by default the number of " +
		"variables plus 1, and `DegreeLimit` keeps the rows of the Betti table up to that one. The maps are made on first " +
		"use, so `betti res I` is as fast as `minimalBetti I`. " + modularRanks,
	Methods: resolving,
	Ignores: strategyOptions,
	Example: `
R = QQ[x,y,z];
F = res ideal(x^2, x*y, y^3)
	 1      3      2
	R  <-- R  <-- R
	
	0      1      2
F.dd_2
	{2} | -y 0   |
	{2} | x  -y2 |
	{3} | 0  x   |`,
}, {
	Name:  "ChainComplex",
	Doc:   "The class of complexes, which is also called `Complex`. `C_i` is a module and `C.dd_i` the map from it. A `GradedModule` is a complex with zero maps.",
	Value: complexClass,
	Types: []*lang.Type{mapClass, gradedModuleClass, gradedMapClass},
	Example: `
R = QQ[x,y];
class res ideal x, class (res ideal x).dd
	(ChainComplex, ChainComplexMap)`,
}, {
	Name: "dd",
	Doc:  "`C.dd`, or `dd^C`, is the differential of a complex: a map of degree −1.",
	Example: `
R = QQ[x,y];
(res ideal(x, y)).dd
	     1               2
	0 : R  <----------- R  : 1
	          | x y |
	
	     2                  1
	1 : R  <-------------- R  : 2
	          {1} | -y |
	          {1} | x  |`,
}, {
	Name: "_",
	Doc:  "`C_i` is the module at `i` of a complex, zero outside its range, and `f_i` is the part of a map of complexes that starts there.",
	Methods: []lang.Method{
		lang.Pure2("C, i", func(c *chain.Complex, i index) *module.Module { return c.At(int(i)) }),
		lang.Pure2("f, i", func(f *chain.Map, i index) *module.Matrix { return f.At(int(i)) }),
	},
	Example: `
R = QQ[x,y];
F = res ideal(x, y^2);
rank F_1, F.dd_1
	(2, | x y2 |)`,
}, {
	Name:    "length",
	Doc:     "Of a complex: the distance between its outermost modules that are not zero.",
	Methods: []lang.Method{objects.Method1("C", (*chain.Complex).Length)},
	Example: `
R = QQ[x,y,z];
length res ideal(x*y, x*z)
	2`,
}, {
	Name: "pdim",
	Doc: "The projective dimension of a module, graded or not: `infinity` if no resolution ends, and 0 for the zero " +
		"module. Of a Betti table: its last column.",
	Methods: []lang.Method{
		lang.Func1("M", func(ctx context.Context, m *module.Module) (lang.Value, error) {
			return extended(chain.ProjectiveDimension(ctx, m))
		}),
		lang.Pure1("B", func(t betti.Table) lang.Value {
			if len(t) == 0 {
				return 0
			}
			return greatest(t, column)
		}),
	},
	Example: `
R = QQ[x,y,z];
pdim coker vars R, pdim coker vars(R/x^2)
	(3, infinity)`,
}, {
	Name: "regularity",
	Doc: "The Castelnuovo–Mumford regularity of a graded module or ideal: the last row of its minimal Betti table. That of " +
		"$I$ is one more than that of $R/I$. Of a complex or a Betti table: its last row. `Weights` is as for `betti`.",
	Methods: []lang.Method{
		regularityOf("M", chain.WholeBetti),
		regularityOf("I", bettiOfIdeal),
		regularityOf("C", func(_ context.Context, c *chain.Complex) (betti.Table, error) { return c.Betti(), nil }),
		regularityOf("B", func(_ context.Context, t betti.Table) (betti.Table, error) { return t, nil }),
	},
	Example: `
R = QQ[x,y,z]; I = ideal(x^2, y^3);
regularity I, regularity coker gens I
	(4, 3)`,
}}

type resolutionOptions struct{ LengthLimit, DegreeLimit lang.Value }

var resolving = []lang.Method{
	lang.Opt1("M", resolutionOptions{LengthLimit: lang.PlusInfinity}, resolve),
	lang.Opt1("f", resolutionOptions{LengthLimit: lang.PlusInfinity}, func(ctx context.Context, f *module.Matrix, options resolutionOptions) (*chain.Map, error) {
		length, err := lengthLimit(ctx, f.Ring, options.LengthLimit)
		if err != nil {
			return nil, err
		}
		return chain.ResolveMap(ctx, f, max(length, 0))
	}),
}

func lengthLimit(ctx context.Context, r *poly.Ring, limit lang.Value) (int, error) {
	length, err := objects.Bound(ctx, limit, math.MaxInt)
	if err != nil {
		return 0, fmt.Errorf("option LengthLimit: %s", err.Error())
	}
	if length == math.MaxInt {
		length = chain.UsualLength(r)
	}
	return length, nil
}

func degreeLimit(ctx context.Context, r *poly.Ring, limit lang.Value) (int, error) {
	if items, isList := lang.Items(limit); limit == nil || limit == lang.PlusInfinity || isList && len(items) == 0 {
		return math.MaxInt, nil
	}
	d, err := lang.Convert[objects.Degree](lang.From(ctx), limit)
	switch {
	case err != nil:
		return 0, fmt.Errorf("option DegreeLimit: %s", err.Error())
	case len(d) == 1:
		return d[0], nil
	case d.In(r) != nil:
		return 0, d.In(r)
	}
	return r.HeftOf(d), nil
}

// resolveWithin returns the resolution up to a LengthLimit, and the last row that a DegreeLimit keeps.
func resolveWithin(ctx context.Context, m modules.Quotient, lengths, degrees lang.Value) (c *chain.Complex, lastRow int, err error) {
	length, err := lengthLimit(ctx, m.Ring(), lengths)
	if err == nil {
		lastRow, err = degreeLimit(ctx, m.Ring(), degrees)
	}
	if err == nil {
		c, err = chain.Resolve(ctx, m.Module, length)
	}
	return c, lastRow, err
}

func resolve(ctx context.Context, m modules.Quotient, options resolutionOptions) (*chain.Complex, error) {
	c, lastRow, err := resolveWithin(ctx, m, options.LengthLimit, options.DegreeLimit)
	if err != nil || lastRow == math.MaxInt {
		return c, err
	}
	return c.UpToRow(ctx, lastRow)
}

// extended turns chain.Infinite into infinity.
func extended(n int, err error) (lang.Value, error) {
	if n == chain.Infinite {
		return lang.PlusInfinity, err
	}
	return n, err
}

func greatest(t betti.Table, of func(betti.Cell) int) lang.Value {
	if len(t) == 0 {
		return lang.MinusInfinity
	}
	_, high := t.Span(of)
	return high
}

// bettiOfIdeal reads the table of I from that of R/I, which is the one that is remembered.
func bettiOfIdeal(ctx context.Context, id *ideal.Ideal) (betti.Table, error) {
	quotient, err := id.Comodule(ctx)
	if err != nil {
		return nil, err
	}
	if !quotient.IsGraded() {
		// Generators that are not homogeneous may still generate a homogeneous ideal.
		basis, err := id.Basis(ctx)
		if err != nil {
			return nil, err
		}
		if quotient, err = ideal.New(id.Ring(), basis.Polys()...).Comodule(ctx); err != nil {
			return nil, err
		}
	}
	t, err := chain.WholeBetti(ctx, quotient)
	if len(t) == 0 {
		return betti.Of(0, module.FreeOfRank(id.Ring(), 1)), err
	}
	return t[1:].Shift(1), nil
}

func regularityOf[T any](param string, table func(context.Context, T) (betti.Table, error)) lang.Method {
	return lang.Opt1(param, bettiOptions{}, func(ctx context.Context, x T, options bettiOptions) (lang.Value, error) {
		t, err := table(ctx, x)
		if errors.Is(err, chain.ErrEndless) {
			err = fmt.Errorf("%w; regularity res(M, LengthLimit => n) looks at its first n steps", err)
		}
		return greatest(options.apply(t), betti.Cell.Row), err
	})
}
