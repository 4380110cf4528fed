package complexes

import (
	"context"
	"errors"
	"math"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/objects"
)

// PackagesTopic holds the names of Macaulay2's packages Complexes and Depth.
var PackagesTopic = lang.Topic{Packages: []string{"Complexes", "Depth"}, Builtins: slices.Concat(secondSpellings, depthNames)}

type baseOptions struct{ Base index }

var secondSpellings = []lang.Builtin{{
	Name:  "Complex",
	Doc:   "Another name of `ChainComplex`.",
	Value: complexClass,
	Example: `
R = QQ[x];
instance(res ideal x, Complex)
	true`,
}, {
	Name:  "ComplexMap",
	Doc:   "Another name of `ChainComplexMap`.",
	Value: mapClass,
	Example: `
R = QQ[x];
instance(dd^(res ideal x), ComplexMap)
	true`,
}, {
	Name:    "freeResolution",
	Doc:     "The same as `resolution`.",
	Methods: resolving,
	Ignores: strategyOptions,
	Example: `
R = QQ[x,y]/(x*y);
freeResolution(coker vars R, LengthLimit => 3)
	 1      2      2      2
	R  <-- R  <-- R  <-- R
	
	0      1      2      3`,
}, {
	Name: "complex",
	Doc: "The complex with a list of differentials, or with a list of modules and zero maps, or with one module, ideal or " +
		"ring. `Base` is its first index. Of a matrix: the map between complexes of one module.",
	Methods: []lang.Method{
		lang.Opt1("{f, ...}", baseOptions{}, func(ctx context.Context, maps []*module.Matrix, options baseOptions) (*chain.Complex, error) {
			return ofMaps(ctx, int(options.Base), maps)
		}),
		lang.Opt1("{M, ...}", baseOptions{}, func(_ context.Context, terms []*module.Module, options baseOptions) (*chain.Complex, error) {
			return ofModules(int(options.Base), terms)
		}),
		lang.Opt1("M", baseOptions{}, func(_ context.Context, m modules.Like, options baseOptions) (*chain.Complex, error) {
			return chain.Graded(int(options.Base), m.Module), nil
		}),
		lang.Opt1("C", struct{ Base *index }{}, func(ctx context.Context, c *chain.Complex, options struct{ Base *index }) (*chain.Complex, error) {
			if options.Base == nil {
				return c, nil
			}
			return c.StartingAt(ctx, int(*options.Base))
		}),
		lang.Pure1("f", func(f *module.Matrix) *chain.Map { return chain.OfGraded(f) }),
		lang.Pure1("f", func(f *chain.Map) *chain.Map { return f }),
	},
	Example: `
R = QQ[x,y];
complex({vars R}, Base => 2)
	 1      2
	R  <-- R
	
	2      3`,
}, {
	Name: "koszulComplex",
	Doc:  "The Koszul complex of a matrix of one row, or of a list of ring elements.",
	Methods: []lang.Method{
		lang.Func1("f", chain.Koszul),
		lang.Func1("{f, ...}", func(ctx context.Context, elements objects.List[*poly.Poly]) (*chain.Complex, error) {
			row, r, err := objects.Unify(ctx, elements)
			if err != nil {
				return nil, err
			}
			return chain.Koszul(ctx, module.RowOf(r, row))
		}),
	},
	Example: `
R = QQ[x,y];
koszulComplex {x, y, x + y}
	 1      3      3      1
	R  <-- R  <-- R  <-- R
	
	0      1      2      3`,
}, {
	Name: "concentration",
	Doc:  "The first and the last index of a complex, or of the source of a map of complexes.",
	Methods: []lang.Method{
		lang.Pure1("C", concentration), lang.Pure1("f", func(f *chain.Map) lang.Sequence { return concentration(f.Source) }),
	},
	Example: `
R = QQ[x,y];
concentration dual koszulComplex vars R
	(-2, 0)`,
}, {
	Name: "isExact",
	Doc:  "Whether the homology of a complex is zero: everywhere, or from `low` to `high`.",
	Methods: []lang.Method{
		lang.Func1("C", func(ctx context.Context, c *chain.Complex) (bool, error) { return c.IsExact(ctx, c.Low(), c.High()) }),
		inRange((*chain.Complex).IsExact),
	},
	Example: `
R = QQ[x,y]; C = koszulComplex vars R;
isExact C, isExact(C, 1, infinity)
	(false, true)`,
}, {
	Name: "naiveTruncation",
	Doc:  "The part of a complex from `low` to `high`, which may be infinite or `null`.",
	Methods: []lang.Method{
		inRange((*chain.Complex).Between),
		lang.Func2("C, (low, high)", func(ctx context.Context, c *chain.Complex, bounds lang.Sequence) (lang.Value, error) {
			if len(bounds) != 2 {
				return nil, errors.New("expected two bounds")
			}
			in := lang.From(ctx)
			return in.Call(in.Builtin("naiveTruncation"), c, bounds[0], bounds[1])
		}),
	},
	Example: `
R = QQ[x,y,z];
naiveTruncation(koszulComplex vars R, 1, 2)
	 3      3
	R  <-- R
	
	1      2`,
}, {
	Name: "isFree",
	Doc:  "Whether every module of a complex is given as a free one.",
	Methods: []lang.Method{lang.Pure1("C", func(c *chain.Complex) bool {
		return !slices.ContainsFunc(c.Modules(), func(m *module.Module) bool { return !m.IsFree() })
	})},
	Example: `
R = QQ[x];
isFree freeResolution(R^1/x), isFree complex(R^1/x)
	(true, false)`,
}, {
	Name:    "isCommutative",
	Doc:     "Of a map of complexes: whether it commutes with the differentials, or anticommutes if its degree is odd.",
	Methods: []lang.Method{objects.Method1("f", (*chain.Map).Commutes)},
	Example: `
R = QQ[x]; C = koszulComplex vars R;
isCommutative map(C, C, i -> (i + 1) * id_(C_i))
	false`,
}, {
	Name: "isComplexMorphism",
	Doc:  "Whether a map of complexes has the degree 0 and commutes with the differentials.",
	Methods: []lang.Method{lang.Func1("f", func(ctx context.Context, f *chain.Map) (bool, error) {
		if f.Degree != 0 {
			return false, nil
		}
		return f.Commutes(ctx)
	})},
	Example: `
R = QQ[x]; C = koszulComplex vars R;
isComplexMorphism id_C, isComplexMorphism dd^C
	(true, false)`,
}, {
	Name:    "isQuasiIsomorphism",
	Doc:     "Whether a morphism of complexes induces an isomorphism on homology.",
	Methods: []lang.Method{objects.Method1("f", (*chain.Map).IsQuasiIsomorphism)},
	Example: `
R = QQ[x]; C = koszulComplex vars R;
isQuasiIsomorphism((1 + x) * id_C), isQuasiIsomorphism(x * id_C)
	(true, false)`,
}, {
	Name:    "nullHomotopy",
	Doc:     "The same as `nullhomotopy`.",
	Methods: []lang.Method{lang.Func1("f", nullHomotopy)},
	Example: `
R = QQ[x]; C = koszulComplex vars R;
(nullHomotopy(x^2 * id_C))_0
	{1} | x |`,
}}

func concentration(c *chain.Complex) lang.Sequence { return lang.Sequence{c.Low(), c.High()} }

func inRange[T any](f func(*chain.Complex, context.Context, int, int) (T, error)) lang.Method {
	return lang.Func3("C, low, high", func(ctx context.Context, c *chain.Complex, from, to lang.Value) (none T, _ error) {
		low, badLow := objects.Bound(ctx, from, math.MinInt)
		high, badHigh := objects.Bound(ctx, to, math.MaxInt)
		if err := errors.Join(badLow, badHigh); err != nil {
			return none, err
		}
		return f(c, ctx, low, high)
	})
}

var depthNames = []lang.Builtin{{
	Name: "depth",
	Doc: "`depth(I, M)` is the length of the longest regular sequence in `I` on a module, or on a ring or an ideal taken as " +
		"one. It is `infinity` if $IM = M$, and so for the zero module. By default `I` is the ideal of the variables, or the maximal ideal of a local ring.",
	Methods: []lang.Method{
		lang.Func1("M", depth).On(objects.ModuleClass), lang.Func1("R", depth).On(lang.RingClass),
		modules.OverOneRing("I, M", func(ctx context.Context, id *ideal.Ideal, m modules.Like) (lang.Value, error) {
			return extended(chain.Grade(ctx, id.Matrix(), m.Module))
		}),
	},
	Example: `
R = QQ[x,y,z];
depth(R/(x*y, x*z)), depth(ideal(x, y), R)
	(1, 2)`,
}, {
	Name: "isCM",
	Doc: "Whether a module or a ring is Cohen–Macaulay at every prime of its support; an ideal $I$ stands for $R/I$. " +
		"It is false for zero.",
	Methods: []lang.Method{lang.Func1("M", func(ctx context.Context, m modules.Quotient) (bool, error) {
		return chain.IsCohenMacaulay(ctx, m.Module)
	})},
	Example: `
R = QQ[x,y,z];
isCM(R/(x*y, x*z)), isCM(R/(x*y, z^2))
	(false, true)`,
}, {
	Name:    "isRegularSequence",
	Doc:     "Whether each element of a list or a row is a nonzerodivisor modulo those before, on a module or by default the ring, and the last quotient is not zero.",
	Methods: onSequences(func(regular, all int) bool { return regular == all }),
	Example: `
R = QQ[x,y,z];
isRegularSequence {x*y, z}, isRegularSequence({x, z}, R/(x*y))
	(true, false)`,
}, {
	Name:    "regularSequenceCheck",
	Doc:     "How many of the first elements of a list or a row are a regular sequence, on a module or by default the ring.",
	Methods: onSequences(func(regular, _ int) int { return regular }),
	Example: `
R = QQ[x,y,z];
regularSequenceCheck({x, y, x*z, z}, R^1)
	2`,
}}

func depth(ctx context.Context, m modules.Like) (lang.Value, error) {
	if r := m.Ring(); r.Localization() != nil {
		maximal, err := objects.Origin(ctx, r)
		if err != nil {
			return nil, err
		}
		return extended(chain.Grade(ctx, module.RowOf(r, maximal), m.Module))
	}
	return extended(chain.Depth(ctx, m.Module))
}

// elements, as a parameter, are a list of ring elements or the entries of a matrix.
type elements []*poly.Poly

func toElements(ctx context.Context, v lang.Value) (elements, error) {
	if f, ok := v.(*module.Matrix); ok {
		return f.Entries(), nil
	}
	list, err := lang.Convert[objects.List[*poly.Poly]](lang.From(ctx), v)
	return elements(list), err
}

func onSequences[T any](result func(regular, all int) T) []lang.Method {
	on := func(ctx context.Context, sequence elements, m modules.Like) (none T, _ error) {
		sequence, err := objects.PromoteEach(ctx, sequence, m.Ring())
		if err != nil {
			return none, err
		}
		regular, err := chain.RegularLength(ctx, sequence, m.Module)
		return result(regular, len(sequence)), err
	}
	return []lang.Method{
		lang.Func2("{f, ...}, M", on),
		lang.Func1("{f, ...}", func(ctx context.Context, sequence elements) (none T, _ error) {
			r, err := objects.CommonRing(sequence...)
			if err != nil {
				return none, err
			}
			return on(ctx, sequence, modules.Like{Module: module.FreeOfRank(r, 1)})
		}),
	}
}
