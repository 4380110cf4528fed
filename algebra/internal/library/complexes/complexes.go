package complexes

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/objects"
)

var complexNames = []lang.Builtin{{
	Name: "chainComplex",
	Doc: "The complex with the given differentials, the first of them into the module at 0. Maps between free modules are " +
		"twisted so as to fit. They need not compose to zero: `isWellDefined` tests that. Of a ring: an empty complex, to be filled by `C.dd_i = f`.",
	Methods: append(modules.OfSeveral("f", func(ctx context.Context, maps []*module.Matrix) (*chain.Complex, error) { return ofMaps(ctx, 0, maps) }),
		lang.Pure1("C", func(c *chain.Complex) *chain.Complex { return c }),
		lang.Pure1("R", chain.Draft)),
	Example: `
R = QQ[x,y];
chainComplex(vars R, matrix {{y}, {-x}})
	 1      2      1
	R  <-- R  <-- R
	
	0      1      2`,
}, {
	Name: "gradedModule",
	Doc:  "The complex with zero maps on the given modules, from the index 0 on, or on those of a complex.",
	Methods: append(modules.OfSeveral("M", func(_ context.Context, terms []*module.Module) (*chain.Complex, error) { return ofModules(0, terms) }),
		lang.Pure1("C", func(c *chain.Complex) *chain.Complex { return chain.Graded(c.Low(), c.Modules()...) })),
	Example: `
(gradedModule(ZZ^1, ZZ^4))_1
	  4
	ZZ`,
}, {
	Name: "koszul",
	Doc:  "The Koszul complex of a matrix of one row, or only its `i`-th differential. Subsets are in colex order.",
	Methods: []lang.Method{
		lang.Func1("f", chain.Koszul),
		lang.Func2("i, f", func(ctx context.Context, i index, f *module.Matrix) (*module.Matrix, error) {
			return chain.KoszulMap(ctx, int(i), f)
		}),
	},
	Example: `
R = QQ[x,y,z];
koszul(2, vars R)
	{1} | -y -z 0  |
	{1} | x  0  -z |
	{1} | 0  x  y  |`,
}, {
	Name:    "eagonNorthcott",
	Doc:     "The Eagon–Northcott complex of a matrix. It resolves the ideal of the maximal minors if that has the generic codimension.",
	Methods: []lang.Method{lang.Func1("f", chain.EagonNorthcott)},
	Example: `
R = QQ[a..e];
betti eagonNorthcott matrix {{a, b, c, d}, {b, c, d, e}}
	       0 1 2 3
	total: 1 6 8 3
	    0: 1 . . .
	    1: . 6 8 3`,
}, {
	Name: "homology",
	Doc: "The homology of a complex or of a map of complexes: all of it, as a complex with zero maps, or that at `i`. Of two " +
		"maps that compose to zero: the kernel of `f` modulo the image of `g`.",
	Methods: slices.Concat(wholeHomology, homologyAt(1)),
	Example: `
R = QQ[x,y];
prune homology(matrix {{x, y}}, matrix {{x*y}, {-x^2}})
	cokernel {2} | x |`,
}, {
	Name:    "cohomology",
	Doc:     "Of a complex or a map of complexes: its homology at `-i`.",
	Methods: homologyAt(-1),
	Example: `
R = QQ[x,y];
cohomology(2, dual koszul vars R)
	cokernel {-2} | -y x |`,
}, {
	Name:        "HH",
	Doc:         "`HH_i C` is `homology(i, C)`, `HH^i C` is `homology(-i, C)`, and `HH C` is all the homology, also for a map of complexes.",
	Methods:     wholeHomology,
	Subscript:   homologyAt(1),
	Superscript: homologyAt(-1),
	Example: `
R = QQ[x,y];
prune HH_1 koszul matrix {{x^2, x*y}}
	cokernel {3} | x |`,
}, {
	Name: lang.Adjacent,
	Doc: "`C[k]` is a complex or a map of complexes shifted so that `C_k` comes to the index 0, with the differentials times " +
		"$(-1)^k$; a module is a complex at 0. A ring map applies to complexes and their maps.",
	Methods: []lang.Method{
		lang.Func2("C, [k]", func(ctx context.Context, c *chain.Complex, k shift) (*chain.Complex, error) {
			return c.Shift(ctx, int(k))
		}),
		lang.Func2("f, [k]", func(ctx context.Context, f *chain.Map, k shift) (*chain.Map, error) { return f.Shift(ctx, int(k)) }),
		lang.Pure2("M, [k]", func(m *module.Module, k shift) *chain.Complex { return chain.Graded(-int(k), m) }),
		lang.Func2("phi, C", underRingMap[*chain.Complex]), lang.Func2("phi, f", underRingMap[*chain.Map]),
	},
	Example: `
R = QQ[x,y];
(koszul vars R)[2]
	 1      2      1
	R  <-- R  <-- R
	
	-2     -1     0`,
}, {
	Name: "substitute",
	Doc:  "Of a complex or a map of complexes: the substitution in each of its modules and maps.",
	Methods: []lang.Method{
		lang.Func2("C, values", termwiseWith[*chain.Complex]("substitute")), lang.Func2("f, values", termwiseWith[*chain.Map]("substitute")),
	},
	Example: `
R = QQ[x,y];
(sub(koszul vars R, {y => x^2})).dd_1
	| x x2 |`,
}, {
	Name: "**",
	Doc: "The tensor product of complexes or their maps, with a module as a complex at 0. The differential is " +
		"$dc \\otimes e + (-1)^i c \\otimes de$ for $c$ in `C_i`. `C ** S` is a complex over a ring that was made from its own.",
	Methods: append(products(chain.Tensor),
		lang.Func2("C, S", termwiseWith[*chain.Complex]("**")).On(nil, lang.RingClass), lang.Func2("f, S", termwiseWith[*chain.Map]("**")).On(nil, lang.RingClass),
		lang.Func2("S, C", func(ctx context.Context, s lang.Value, c *chain.Complex) (*chain.Complex, error) {
			return termwiseWith[*chain.Complex]("**")(ctx, c, s)
		}).On(lang.RingClass)),
	Example: `
R = QQ[x,y];
(res ideal x ** res ideal y).dd_2
	{1} | x  |
	{1} | -y |`,
}, {
	Name: "Hom",
	Doc: "Of complexes or their maps, with a module as a complex at 0. The differential takes $h$ of degree $n$ to " +
		"$h\\,d - (-1)^n d\\,h$.",
	Methods: products(chain.Hom),
	Example: `
R = QQ[x,y];
Hom(koszul vars R, R^2)
	 2      4      2
	R  <-- R  <-- R
	
	-2     -1     0`,
}, {
	Name:    "dual",
	Doc:     "Of a complex or a map of complexes: `Hom(C, R)`.",
	Methods: []lang.Method{lang.Func1("C", dual), lang.Func1("f", dualMap)},
	Example: `
R = QQ[x,y];
(dual koszul vars R).dd_0
	{-1} | x |
	{-1} | y |`,
}, {
	Name: "++",
	Doc:  "The direct sum of complexes, of which one may be a module, or of maps of complexes.",
	Methods: []lang.Method{
		modules.OverOneRing("C, D", sumOfTwo),
		modules.OverOneRing("C, N", func(ctx context.Context, c *chain.Complex, n *module.Module) (*chain.Complex, error) {
			return sumOfTwo(ctx, c, chain.Graded(0, n))
		}),
		modules.OverOneRing("M, D", func(ctx context.Context, m *module.Module, d *chain.Complex) (*chain.Complex, error) {
			return sumOfTwo(ctx, chain.Graded(0, m), d)
		}),
		modules.OverOneRing("f, g", func(ctx context.Context, f, g *chain.Map) (*chain.Map, error) {
			return chain.DirectSumOfMaps(ctx, f, g)
		}),
	},
	Example: `
R = QQ[x,y];
C = koszul vars R;
C ++ C[-1]
	 1      3      3      1
	R  <-- R  <-- R  <-- R
	
	0      1      2      3`,
}, {
	Name:    "directSum",
	Doc:     "Of complexes, or of maps of complexes.",
	Methods: slices.Concat(modules.OfSeveral("C", overOneRing(chain.DirectSum)), modules.OfSeveral("f", overOneRing(chain.DirectSumOfMaps))),
	Example: `
R = QQ[x];
directSum apply(3, i -> koszul matrix {{x^i}})
	 3      3
	R  <-- R
	
	0      1`,
}, {
	Name:    "components",
	Doc:     "Of a complex: the summands that it was made from; otherwise itself alone.",
	Methods: []lang.Method{lang.Pure1("C", (*chain.Complex).Components)},
	Example: `
R = QQ[x];
#components(res ideal x ++ res ideal x^2)
	2`,
}, {
	Name:    "isDirectSum",
	Doc:     "Of a complex: whether it was made as a direct sum.",
	Methods: []lang.Method{lang.Pure1("C", func(c *chain.Complex) bool { return c.Components()[0] != c })},
	Example: `
R = QQ[x];
isDirectSum res ideal x
	false`,
}, {
	Name: "==",
	Doc:  "Whether complexes have equal modules and differentials. `C == 0` tests whether all modules are zero.",
	Methods: []lang.Method{
		objects.Method2("C, D", (*chain.Complex).Equal), lang.Func2("C, 0", isZero),
		lang.Func2("0, C", func(ctx context.Context, n int, c *chain.Complex) (bool, error) { return isZero(ctx, c, n) }),
	},
	Example: `
R = QQ[x,y];
C = koszul vars R;
C[1][-1] == C, HH C == 0
	(true, false)`,
}, {
	Name:    "minimalPresentation",
	Doc:     "Of a complex or a map of complexes: that of each module, with the maps between them.",
	Methods: []lang.Method{lang.Func1("C", prune[*chain.Complex]), lang.Func1("f", prune[*chain.Map])},
	Example: `
R = QQ[x,y];
(prune HH koszul matrix {{x, x*y}})_1
	cokernel {2} | x |`,
}, {
	Name:    "ring",
	Doc:     "Of a complex or a map of complexes.",
	Methods: []lang.Method{lang.Pure1("C", (*chain.Complex).Ring), lang.Pure1("f", (*chain.Map).Ring)},
	Example: `
R = QQ[x];
ring res ideal x
	R`,
}, {
	Name:    "min",
	Doc:     "Of a complex: its first index.",
	Methods: []lang.Method{lang.Pure1("C", (*chain.Complex).Low)},
	Example: `
R = QQ[x,y];
min dual koszul vars R
	-2`,
}, {
	Name:    "max",
	Doc:     "Of a complex: its last index. A resolution has no zero module at its end.",
	Methods: []lang.Method{lang.Pure1("C", (*chain.Complex).High)},
	Example: `
R = QQ[x,y];
max koszul vars R
	2`,
}, {
	Name:    "sum",
	Doc:     "Of a complex: the direct sum of its modules. Of a map of complexes: the matrix between these sums.",
	Methods: []lang.Method{lang.Pure1("C", (*chain.Complex).Total), objects.Method1("f", (*chain.Map).Total)},
	Example: `
R = QQ[x];
sum (koszul vars R).dd
	{0} | 0 x |
	{1} | 0 0 |`,
}, {
	Name:    "rank",
	Doc:     "Of a complex: the alternating sum of those of its modules.",
	Methods: []lang.Method{objects.Method1("C", (*chain.Complex).Rank)},
	Example: `
R = QQ[x,y,z];
rank res ideal(x, y), rank chainComplex vars R
	(0, -2)`,
}, {
	Name:    "isHomogeneous",
	Doc:     "Of a complex or a map of complexes: whether all its modules and maps are.",
	Methods: []lang.Method{lang.Pure1("C", (*chain.Complex).IsHomogeneous), lang.Pure1("f", (*chain.Map).IsHomogeneous)},
	Example: `
R = QQ[x,y];
isHomogeneous res ideal(x, y), isHomogeneous res ideal(x - 1, y)
	(true, false)`,
}, {
	Name:    "isWellDefined",
	Doc:     "Of a complex: whether its differentials are well defined and compose to zero. Of a map of complexes: whether each part is.",
	Methods: []lang.Method{objects.Method1("C", (*chain.Complex).IsWellDefined), objects.Method1("f", (*chain.Map).IsWellDefined)},
	Example: `
R = QQ[x,y];
isWellDefined chainComplex(vars R, transpose vars R)
	false`,
}, {
	Name: "complete",
	Doc:  "A complex or a map of complexes itself. Macaulay2 needs this call to fill in a resolution.",
	Methods: []lang.Method{
		lang.Pure1("C", func(c *chain.Complex) *chain.Complex { return c }), lang.Pure1("f", func(f *chain.Map) *chain.Map { return f }),
	},
	Example: `
R = QQ[x,y];
length complete res ideal(x, y)
	2`,
}}

func ofMaps(ctx context.Context, low int, maps []*module.Matrix) (*chain.Complex, error) {
	maps, _, err := objects.Unify(ctx, maps)
	if err != nil {
		return nil, err
	}
	return chain.OfMaps(ctx, low, maps)
}

func ofModules(low int, terms []*module.Module) (*chain.Complex, error) {
	if len(terms) == 0 {
		return nil, errors.New("expected at least one module")
	}
	_, err := modules.SameRing(terms...)
	return chain.Graded(low, terms...), err
}

var wholeHomology = []lang.Method{
	objects.Method1("C", (*chain.Complex).Homology), objects.Method1("f", (*chain.Map).Homology), objects.Joint("f, g", module.Homology),
}

func homologyAt(sign int) []lang.Method {
	return []lang.Method{
		lang.Func2("i, C", func(ctx context.Context, i index, c *chain.Complex) (*module.Module, error) {
			return c.HomologyAt(ctx, sign*int(i))
		}),
		lang.Func2("i, f", func(ctx context.Context, i index, f *chain.Map) (*module.Matrix, error) {
			return f.HomologyAt(ctx, sign*int(i))
		}),
	}
}

// A diagram is a complex or a map of complexes: something that functors apply to.
type diagram[T any] interface {
	Apply(context.Context, func(*module.Module) (*module.Module, error), func(*module.Matrix) (*module.Matrix, error)) (T, error)
}

// termwise applies a function of the language to each module and map.
func termwise[T diagram[T]](ctx context.Context, x T, f func(lang.Value) (lang.Value, error)) (T, error) {
	return x.Apply(ctx, typed[*module.Module](ctx, f), typed[*module.Matrix](ctx, f))
}

func typed[T any](ctx context.Context, f func(lang.Value) (lang.Value, error)) func(T) (T, error) {
	return func(x T) (none T, _ error) {
		image, err := f(x)
		if err != nil {
			return none, err
		}
		return lang.Convert[T](lang.From(ctx), image)
	}
}

// termwiseWith extends a built-in of two arguments in the first of them.
func termwiseWith[T diagram[T]](name string) func(context.Context, T, lang.Value) (T, error) {
	return func(ctx context.Context, x T, second lang.Value) (T, error) {
		in := lang.From(ctx)
		return termwise(ctx, x, func(part lang.Value) (lang.Value, error) { return in.Call(in.Builtin(name), part, second) })
	}
}

func underRingMap[T diagram[T]](ctx context.Context, phi *objects.RingMap, x T) (T, error) {
	return termwise(ctx, x, func(part lang.Value) (lang.Value, error) { return lang.From(ctx).Apply(phi, part) })
}

func prune[T diagram[T]](ctx context.Context, x T) (T, error) {
	p := modules.Pruner{}
	return x.Apply(ctx, func(m *module.Module) (*module.Module, error) { return p.Module(ctx, m) },
		func(f *module.Matrix) (*module.Matrix, error) { return p.Map(ctx, f) })
}

// A factor, as a parameter, is a map of complexes, or a complex, a module or a matrix that stands for one.
type factor struct{ *chain.Map }

func toFactor(ctx context.Context, v lang.Value) (_ factor, err error) {
	var f *chain.Map
	switch v := v.(type) {
	case *chain.Map:
		f = v
	case *chain.Complex:
		f, err = v.Identity(ctx)
	case *module.Module:
		f, err = chain.Graded(0, v).Identity(ctx)
	case *module.Matrix:
		f = chain.OfGraded(v)
	default:
		err = lang.ErrNoMatch
	}
	return factor{f}, err
}

func products(p chain.Product) []lang.Method {
	ofMaps := func(ctx context.Context, f, g factor) (*chain.Map, error) { return p.OfMaps(ctx, f.Map, g.Map) }
	methods := []lang.Method{
		modules.OverOneRing("C, D", p.Of),
		modules.OverOneRing("C, N", func(ctx context.Context, c *chain.Complex, n modules.Like) (*chain.Complex, error) {
			return p.Of(ctx, c, chain.Graded(0, n.Module))
		}).On(nil, objects.ModuleClass),
		modules.OverOneRing("M, D", func(ctx context.Context, m modules.Like, d *chain.Complex) (*chain.Complex, error) {
			return p.Of(ctx, chain.Graded(0, m.Module), d)
		}).On(objects.ModuleClass),
		modules.OverOneRing("f, g", ofMaps).On(mapClass),
	}
	for _, classes := range [][2]*lang.Type{
		{complexClass, mapClass}, {objects.ModuleClass, mapClass}, {objects.MatrixClass, mapClass},
		{complexClass, objects.MatrixClass}, {objects.MatrixClass, complexClass},
	} {
		methods = append(methods, modules.OverOneRing("f, g", ofMaps).On(classes[:]...))
	}
	return methods
}

func dual(ctx context.Context, c *chain.Complex) (*chain.Complex, error) {
	return chain.Hom.Of(ctx, c, chain.Graded(0, module.FreeOfRank(c.Ring(), 1)))
}

func dualMap(ctx context.Context, f *chain.Map) (*chain.Map, error) {
	return chain.Hom.OfMaps(ctx, f, chain.OfGraded(module.Identity(module.FreeOfRank(f.Ring(), 1))))
}

func sumOfTwo(ctx context.Context, c, d *chain.Complex) (*chain.Complex, error) {
	return chain.DirectSum(ctx, c, d)
}

func overOneRing[T any](sum func(context.Context, ...T) (T, error)) func(context.Context, []T) (T, error) {
	return func(ctx context.Context, summands []T) (none T, _ error) {
		if _, err := modules.SameRing(summands...); err != nil {
			return none, err
		}
		return sum(ctx, summands...)
	}
}

func isZero(ctx context.Context, c *chain.Complex, n int) (bool, error) {
	if n != 0 {
		return false, errors.New("the only integer that a complex can be compared with is 0")
	}
	return c.IsZero(ctx)
}
