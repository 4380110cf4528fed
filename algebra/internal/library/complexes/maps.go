package complexes

import (
	"context"
	"errors"
	"fmt"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/objects"
)

var mapNames = []lang.Builtin{{
	Name: "map",
	Doc: "A map to the complex `D` from `C`, of a `Degree` that is 0 by default. Its part at `C_i` is `f i` for a function, or " +
		"that of another map of complexes; an integer gives that multiple of the identity.",
	Methods: []lang.Method{lang.Opt3("D, C, f", mapOptions{}, newMap)},
	Example: `
R = QQ[x]; C = koszul vars R;
(map(C, C, i -> x * id_(C_i)))_1
	{1} | x |`,
}, {
	Name: "gradedModuleMap",
	Doc:  "The map with the given parts, from the index 0 on, between complexes with zero maps.",
	Methods: modules.OfSeveral("f", func(_ context.Context, parts []*module.Matrix) (*chain.Map, error) {
		_, err := modules.SameRing(parts...)
		return chain.OfGraded(parts...), err
	}),
	Example: `
(gradedModuleMap(matrix {{1, 2}}, matrix {{3}}))_1
	| 3 |`,
}, {
	Name:    "|",
	Doc:     "Of maps of complexes with one target: the map from the direct sum of their sources.",
	Methods: []lang.Method{modules.OverOneRing("f, g", objects.ContextFirst((*chain.Map).Beside))},
	Example: `
R = QQ[x]; C = koszul vars R;
(id_C | x * id_C)_0
	| 1 x |`,
}, {
	Name:    "||",
	Doc:     "Of maps of complexes with one source: the map to the direct sum of their targets.",
	Methods: []lang.Method{modules.OverOneRing("f, g", objects.ContextFirst((*chain.Map).Above))},
	Example: `
R = QQ[x]; C = koszul vars R;
(id_C || x * id_C)_0
	| 1 |
	| x |`,
}, {
	Name:      "id",
	Doc:       "`id_C` is the identity map of a complex.",
	Subscript: []lang.Method{objects.Method1("C", (*chain.Complex).Identity)},
	Example: `
R = QQ[x]; C = koszul vars R;
id_C
	     1             1
	0 : R  <--------- R  : 0
	          | 1 |
	
	     1                 1
	1 : R  <------------- R  : 1
	          {1} | 1 |`,
}, {
	Name: "extend",
	Doc: "A map of complexes to `D` from `C` whose part at 0 is `f`. It exists if `C` is free, `D` is a resolution, and `f` " +
		"induces a map of the cokernels. With `Verify => false`, a step that cannot be lifted is no error.",
	Methods: []lang.Method{lang.Opt3("D, C, f", verifyOptions{true}, func(ctx context.Context, d, c *chain.Complex, f *module.Matrix, options verifyOptions) (*chain.Map, error) {
		r, err := modules.SameRing(d, c)
		if err == nil {
			f, err = objects.Promote(ctx, f, r)
		}
		if err != nil {
			return nil, err
		}
		return chain.Extend(ctx, d, c, f, options.Verify)
	})},
	Example: `
R = QQ[x,y];
(extend(koszul vars R, koszul matrix {{x^2, y^3}}, id_(R^1)))_2
	{2} | xy2 |`,
}, {
	Name: "inducedMap",
	Doc:  "Of complexes: the map that the identity induces at each index.",
	Methods: []lang.Method{lang.Opt2("D, C", verifyOptions{true}, func(ctx context.Context, d, c *chain.Complex, options verifyOptions) (*chain.Map, error) {
		if _, err := modules.SameRing(d, c); err != nil {
			return nil, err
		}
		return chain.NewMap(ctx, d, c, 0, func(i int) (*module.Matrix, error) {
			return module.Induced(ctx, d.At(i), c.At(i), module.Identity(c.At(i).Ambient()), options.Verify)
		})
	})},
	Example: `
R = QQ[x,y]; C = koszul vars R;
(inducedMap(C, image(x * id_C)))_0
	| x |`,
}, {
	Name: "cone",
	Doc: "The mapping cone of a map of complexes from `C` to `D`. Its module at $i$ is $C_{i-1} \\oplus D_i$, and its " +
		"differential is $(c, e) \\mapsto (-dc,\\ fc + de)$.",
	Methods: []lang.Method{objects.Method1("f", (*chain.Map).Cone)},
	Example: `
R = QQ[x,y]; C = koszul matrix {{x}};
(cone(y * id_C)).dd_2
	{0} | -x |
	{1} | y  |`,
}, {
	Name: "nullhomotopy",
	Doc: "A map $s$ with $f = ds + sd$, or $ds - sd$ if the degree of $f$ is odd. It is found whenever it exists, if the " +
		"source is free and the target is a resolution; failing to find it is an error.",
	Methods: []lang.Method{lang.Func1("f", nullHomotopy)},
	Example: `
R = QQ[x,y]; C = koszul vars R;
s = nullhomotopy(x * id_C);
s * C.dd + C.dd * s == x
	true`,
}, {
	Name:    "source",
	Doc:     "Of a map of complexes.",
	Methods: []lang.Method{lang.Pure1("f", func(f *chain.Map) *chain.Complex { return f.Source })},
	Example: `
R = QQ[x]; C = koszul vars R;
source C.dd === C
	true`,
}, {
	Name:    "target",
	Doc:     "Of a map of complexes.",
	Methods: []lang.Method{lang.Pure1("f", func(f *chain.Map) *chain.Complex { return f.Target })},
	Example: `
R = QQ[x]; C = koszul vars R;
target C.dd === C
	true`,
}, {
	Name:    "degree",
	Doc:     "Of a map of complexes: what it adds to the index.",
	Methods: []lang.Method{lang.Pure1("f", func(f *chain.Map) int { return f.Degree })},
	Example: `
R = QQ[x];
degree (koszul vars R).dd
	-1`,
}, {
	Name:    "transpose",
	Doc:     "Of a map of complexes: its `dual`.",
	Methods: []lang.Method{lang.Func1("f", dualMap)},
	Example: `
R = QQ[x,y];
(transpose (koszul vars R).dd)_0
	{-1} | x |
	{-1} | y |`,
}, {
	Name:    "kernel",
	Doc:     "Of a map of complexes: a subcomplex of its source.",
	Methods: []lang.Method{objects.Method1("f", (*chain.Map).Kernel)},
	Example: `
R = QQ[x,y]; C = koszul vars R;
(ker C.dd)_1
	image {1} | -y |
	      {1} | x  |`,
}, {
	Name:    "image",
	Doc:     "Of a map of complexes: a subcomplex of its target.",
	Methods: []lang.Method{objects.Method1("f", (*chain.Map).Image)},
	Example: `
R = QQ[x,y]; C = koszul vars R;
(image C.dd)_0
	image | x y |`,
}, {
	Name:    "cokernel",
	Doc:     "Of a map of complexes: its target modulo its image.",
	Methods: []lang.Method{objects.Method1("f", (*chain.Map).Cokernel)},
	Example: `
R = QQ[x,y]; C = koszul vars R;
(coker(x * id_C))_0
	cokernel | x |`,
}, {
	Name:    "coimage",
	Doc:     "Of a map of complexes: its source modulo its kernel.",
	Methods: []lang.Method{objects.Method1("f", (*chain.Map).Coimage)},
	Example: `
R = QQ[x,y]; C = koszul vars R;
(coimage C.dd)_1
	cokernel {1} | -y |
	         {1} | x  |`,
}, {
	Name:    "+",
	Doc:     "The sum of maps of complexes. A scalar stands for that multiple of the identity.",
	Methods: withScalars(objects.ContextFirst((*chain.Map).Add)),
	Example: `
R = QQ[x]; C = koszul vars R;
(id_C + x)_0
	| x+1 |`,
}, {
	Name:    "-",
	Doc:     "The difference of maps of complexes, and the negative of one. A scalar stands for that multiple of the identity.",
	Methods: append(withScalars(objects.ContextFirst((*chain.Map).Sub)), objects.Method1("f", (*chain.Map).Neg)),
	Example: `
R = QQ[x]; C = koszul vars R;
(-C.dd)_1
	| -x |`,
}, {
	Name: "*",
	Doc:  "The composite of maps of complexes, and a multiple of one by a scalar.",
	Methods: []lang.Method{
		modules.OverOneRing("f, g", objects.ContextFirst((*chain.Map).Mul)),
		lang.Func2("c, f", func(ctx context.Context, c *poly.Poly, f *chain.Map) (*chain.Map, error) {
			return scale(ctx, f, c)
		}),
		lang.Func2("f, c", func(ctx context.Context, f *chain.Map, c *poly.Poly) (*chain.Map, error) {
			return scale(ctx, f, c)
		}),
	},
	Example: `
R = QQ[x,y]; C = koszul vars R;
C.dd * C.dd == 0
	true`,
}, {
	Name: "==",
	Doc:  "Whether maps of complexes are equal. A scalar stands for that multiple of the identity.",
	Methods: []lang.Method{
		objects.Method2("f, g", (*chain.Map).Equal), lang.Func2("f, c", isScalar),
		lang.Func2("c, f", func(ctx context.Context, c *poly.Poly, f *chain.Map) (bool, error) { return isScalar(ctx, f, c) }),
	},
	Example: `
R = QQ[x]; C = koszul vars R;
id_C == 1, C.dd == 0
	(true, false)`,
}, {
	Name: "^",
	Doc: "`C^i` is `C_(-i)`, `dd^C` is `C.dd`, and `f^n` is a power of a map of complexes. `C^[i, …]` is the projection of " +
		"a direct sum of complexes to some components, and `f^[i, …]` is a map followed by that.",
	Methods: []lang.Method{
		lang.Pure2("C, i", func(c *chain.Complex, i index) *module.Module { return c.At(-int(i)) }),
		lang.Func2("dd, C", func(ctx context.Context, name lang.Name, c *chain.Complex) (*chain.Map, error) {
			if name != "dd" {
				return nil, lang.ErrNoMatch
			}
			return c.Differentials(ctx)
		}),
		lang.Func2("f, n", func(ctx context.Context, f *chain.Map, n index) (*chain.Map, error) { return f.Pow(ctx, int(n)) }),
		lang.Func2("C, [i, ...]", projection).On(nil, lang.ArrayClass),
		lang.Func2("f, [i, ...]", func(ctx context.Context, f *chain.Map, keys []lang.Value) (*chain.Map, error) {
			g, err := projection(ctx, f.Target, keys)
			if err != nil {
				return nil, err
			}
			return g.Mul(ctx, f)
		}).On(nil, lang.ArrayClass),
	},
	Example: `
R = QQ[x,y]; C = koszul vars R;
C.dd^2 == 0, (dual C)^1
	        2
	(true, R )`,
}, {
	Name: "_",
	Doc:  "`C_[i, …]` is the inclusion of some components in a direct sum of complexes, and `f_[i, …]` the restriction of a map to them.",
	Methods: []lang.Method{
		lang.Func2("C, [i, ...]", inclusion).On(nil, lang.ArrayClass),
		lang.Func2("f, [i, ...]", func(ctx context.Context, f *chain.Map, keys []lang.Value) (*chain.Map, error) {
			g, err := inclusion(ctx, f.Source, keys)
			if err != nil {
				return nil, err
			}
			return f.Mul(ctx, g)
		}).On(nil, lang.ArrayClass),
	},
	Example: `
R = QQ[x]; C = koszul vars R; D = C ++ C;
D^[1] * D_[1] == 1, D^[0] * D_[1] == 0
	(true, true)`,
}}

type (
	mapOptions    struct{ Degree *index }
	verifyOptions struct{ Verify bool }
)

func newMap(ctx context.Context, target, source *chain.Complex, parts lang.Value, options mapOptions) (*chain.Map, error) {
	r, err := modules.SameRing(target, source)
	if err != nil {
		return nil, err
	}
	in, degree := lang.From(ctx), 0
	var at func(i int) (lang.Value, error)
	switch parts := parts.(type) {
	case *chain.Map:
		at, degree = func(i int) (lang.Value, error) { return parts.At(i), nil }, parts.Degree
	case *lang.Function:
		at = func(i int) (lang.Value, error) { return in.Apply(parts, i) }
	case int:
		at = func(int) (lang.Value, error) { return parts, nil }
	default:
		return nil, fmt.Errorf("expected a function, a map of complexes or an integer for the parts; got %s", in.ClassName(parts))
	}
	if options.Degree != nil {
		degree = int(*options.Degree)
	}
	return chain.NewMap(ctx, target, source, degree, func(i int) (*module.Matrix, error) {
		part, err := at(i)
		if err != nil || part == nil {
			return nil, err
		}
		if _, isMatrix := part.(*module.Matrix); !isMatrix {
			if part, err = in.Call(in.Builtin("map"), target.At(i+degree), source.At(i), part); err != nil {
				return nil, err
			}
		}
		f, err := lang.Convert[*module.Matrix](in, part)
		if err != nil {
			return nil, err
		}
		return objects.Promote(ctx, f, r)
	})
}

func nullHomotopy(ctx context.Context, f *chain.Map) (*chain.Map, error) {
	s, exact, err := f.NullHomotopy(ctx)
	if err == nil && !exact {
		err = errors.New("found no homotopy from this map to zero")
	}
	return s, err
}

// scalarLike returns c times the identity, as a map between the complexes of f.
func scalarLike(ctx context.Context, f *chain.Map, c *poly.Poly) (*chain.Map, error) {
	c, err := objects.Promote(ctx, c, f.Ring())
	switch {
	case err != nil:
		return nil, err
	case c.IsZero():
		return f.Each(ctx, func(*module.Matrix) (*module.Matrix, error) { return nil, nil })
	}
	return f.Source.Scalar(ctx, c)
}

func withScalars(op func(context.Context, *chain.Map, *chain.Map) (*chain.Map, error)) []lang.Method {
	return []lang.Method{
		modules.OverOneRing("f, g", op),
		lang.Func2("f, c", func(ctx context.Context, f *chain.Map, c *poly.Poly) (*chain.Map, error) {
			g, err := scalarLike(ctx, f, c)
			if err != nil {
				return nil, err
			}
			return op(ctx, f, g)
		}),
		lang.Func2("c, f", func(ctx context.Context, c *poly.Poly, f *chain.Map) (*chain.Map, error) {
			g, err := scalarLike(ctx, f, c)
			if err != nil {
				return nil, err
			}
			return op(ctx, g, f)
		}),
	}
}

func scale(ctx context.Context, f *chain.Map, c *poly.Poly) (*chain.Map, error) {
	c, err := objects.Promote(ctx, c, f.Ring())
	if err != nil {
		return nil, err
	}
	return f.Each(ctx, func(part *module.Matrix) (*module.Matrix, error) { return part.Scale(ctx, c) })
}

func isScalar(ctx context.Context, f *chain.Map, c *poly.Poly) (bool, error) {
	if c.IsZero() {
		return f.IsZero(), nil
	}
	g, err := scalarLike(ctx, f, c)
	if err != nil {
		return false, err
	}
	return f.Equal(ctx, g)
}

func inclusion(ctx context.Context, c *chain.Complex, keys []lang.Value) (*chain.Map, error) {
	places, err := modules.Places(ctx, c.Attachment, len(c.Components()), keys)
	if err != nil {
		return nil, err
	}
	return c.Inclusion(ctx, places)
}

func projection(ctx context.Context, c *chain.Complex, keys []lang.Value) (*chain.Map, error) {
	places, err := modules.Places(ctx, c.Attachment, len(c.Components()), keys)
	if err != nil {
		return nil, err
	}
	return c.Projection(ctx, places)
}
