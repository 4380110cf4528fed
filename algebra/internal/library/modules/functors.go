package modules

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var tensorProducts = []lang.Method{
	objects.Joint("M, N", module.Tensor),
	objects.Joint("f, N", func(ctx context.Context, f *module.Matrix, n *module.Module) (*module.Matrix, error) {
		return module.TensorMaps(ctx, f, module.Identity(n))
	}),
	objects.Joint("M, g", func(ctx context.Context, m *module.Module, g *module.Matrix) (*module.Matrix, error) {
		return module.TensorMaps(ctx, module.Identity(m), g)
	}),
}

var functorNames = []lang.Builtin{{
	Name: "**",
	Doc: "The tensor product of modules, or of a module and a map; the generators of the second vary faster. `M ** S` is a " +
		"module over a ring that was made from its own.",
	Methods: append(slices.Clip(tensorProducts), lang.Func2("M, S", extendScalars),
		lang.Func2("S, M", func(ctx context.Context, s *poly.Ring, m *module.Module) (*module.Module, error) {
			return extendScalars(ctx, m, s)
		})),
	Example: `
R = QQ[x,y];
R^1/x ** (R^1/y)
	cokernel | y x |`,
}, {
	Name: "tensor",
	Doc:  "Of modules: `M ** N`, also for several of them.",
	Methods: append(OfSeveral("M", func(ctx context.Context, factors []*module.Module) (product *module.Module, err error) {
		product = factors[0]
		for i := 1; i < len(factors) && err == nil; i++ {
			product, err = objects.Jointly(module.Tensor)(ctx, product, factors[i])
		}
		return product, err
	}), tensorProducts...),
	Example: `
R = QQ[x,y];
degrees tensor(R^{0, -1}, R^{-10})
	{{10}, {11}}`,
}, {
	Name:    "^**",
	Doc:     "A tensor power of a module; a negative one is that of its dual.",
	Methods: []lang.Method{lang.Func2("M, n", tensorPower)},
	Example: `
R = QQ[x,y];
degrees (R^{0, -1})^**2
	{{0}, {1}, {1}, {2}}`,
}, {
	Name: "Hom",
	Doc: "The module of the maps from `M` to `N`, where an ideal or a ring is taken as a module. With a map in either place, " +
		"the induced map. `homomorphism` turns its elements into maps.",
	Methods: bifunctor(module.Hom, module.HomMaps),
	Ignores: []string{"MinimalGenerators", "Strategy"},
	Example: `
R = QQ[x,y];
Hom(R^1/x, R^1/(x^2, y))
	subquotient (| x |, | y x2 |)`,
}, {
	Name: "dual",
	Doc:  "Of a module or a map: `Hom(M, R)`. For a map between free modules that is its transpose.",
	Methods: []lang.Method{
		lang.Func1("M", dual),
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
			return module.HomMaps(ctx, f, module.Identity(module.FreeOfRank(f.Ring, 1)))
		}),
	},
	Example: `
R = QQ[x,y];
dual module ideal(x, y)
	image {-1} | x |
	      {-1} | y |`,
}, {
	Name: "homomorphism",
	Doc:  "The map that an element `H_i` or `H_{i}` of a module `H = Hom(M, N)` stands for.",
	Methods: []lang.Method{
		objects.Method1("h", (*module.Matrix).Homomorphism),
		lang.Func1("v", func(ctx context.Context, v objects.Vector) (*module.Matrix, error) {
			column, err := inItsDegree(ctx, v)
			if err != nil {
				return nil, err
			}
			return column.Homomorphism(ctx)
		}),
	},
	Example: `
R = QQ[x,y];
homomorphism (Hom(R^1/x, R^1/x^3))_{0}
	| x2 |`,
}, {
	Name:    "homomorphism'",
	Doc:     "A map from `M` to `N` as an element of `Hom(M, N)`, in one column.",
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).AsElement)},
	Example: `
homomorphism' matrix {{1, 2}, {3, 4}}
	| 1 |
	| 3 |
	| 2 |
	| 4 |`,
}, {
	Name:    "adjoint",
	Doc:     "The map from `M` to `Hom(N, P)` that belongs to a map from `M ** N` to `P`.",
	Methods: []lang.Method{overOneRing3("f, M, N", (*module.Matrix).Adjoint)},
	Example: `
adjoint(matrix {{1, 2, 3, 4}}, ZZ^2, ZZ^2)
	| 1 3 |
	| 2 4 |`,
}, {
	Name:    "adjoint'",
	Doc:     "The map from `M ** N` to `P` that belongs to a map from `M` to `Hom(N, P)`.",
	Methods: []lang.Method{overOneRing3("f, N, P", (*module.Matrix).Uncurried)},
	Example: `
adjoint'(matrix {{1, 3}, {2, 4}}, ZZ^2, ZZ^1)
	| 1 2 3 4 |`,
}, {
	Name: "compose",
	Doc:  "Composition, as a map from `Hom(M, N) ** Hom(N, P)` to `Hom(M, P)`.",
	Methods: []lang.Method{overOneRing3("M, N, P", func(m *module.Module, ctx context.Context, n, p *module.Module) (*module.Matrix, error) {
		return module.Composition(ctx, m, n, p)
	})},
	Example: `
compose(ZZ^1, ZZ^2, ZZ^1)
	| 1 0 0 1 |`,
}, {
	Name:    "flip",
	Doc:     "The isomorphism from `M ** N` to `N ** M`.",
	Methods: []lang.Method{OverOneRing("M, N", module.Flip)},
	Example: `
flip(ZZ^2, ZZ^2)
	| 1 0 0 0 |
	| 0 0 1 0 |
	| 0 1 0 0 |
	| 0 0 0 1 |`,
}, {
	Name:    "tensorAssociativity",
	Doc:     "The isomorphism from `M ** (N ** P)` to `(M ** N) ** P`.",
	Methods: []lang.Method{overOneRing3("M, N, P", (*module.Module).Reassociation)},
	Example: `
tensorAssociativity(ZZ^1, ZZ^2, ZZ^1)
	| 1 0 |
	| 0 1 |`,
}, {
	Name:    "exteriorPower",
	Doc:     "An exterior power of a module, on the subsets of its generators in colex order. Of a map: the matrix of its minors.",
	Methods: powers((*module.Module).ExteriorPower, (*module.Matrix).ExteriorPower),
	Ignores: []string{"Strategy"},
	Example: `
R = QQ[x,y,z];
exteriorPower(2, matrix {{x, y, z}, {1, 1, 1}})
	| x-y x-z y-z |`,
}, {
	Name:    "symmetricPower",
	Doc:     "A symmetric power of a module or a map, on the monomials in the generators in lex order.",
	Methods: powers((*module.Module).SymmetricPower, (*module.Matrix).SymmetricPower),
	Example: `
R = QQ[x,y];
symmetricPower(3, vars R)
	| x3 x2y xy2 y3 |`,
}, {
	Name: "wedgeProduct",
	Doc:  "The multiplication $\\Lambda^p M \\otimes \\Lambda^q M \\to \\Lambda^{p+q} M$.",
	Methods: []lang.Method{lang.Func3("p, q, M", func(ctx context.Context, p, q int, m *module.Module) (*module.Matrix, error) {
		return m.WedgeProduct(ctx, p, q)
	})},
	Example: `
wedgeProduct(1, 1, ZZ^2)
	| 0 1 -1 0 |`,
}, {
	Name: "pushForward",
	Doc: "A module over the target of a ring map, as one over its source. It must be finitely generated there. Its " +
		"generators keep their degrees if the map keeps all degrees, and otherwise get the degree zero.",
	Methods: []lang.Method{lang.Func2("phi, M", pushForward)},
	Ignores: []string{"Strategy", "MonomialOrder", "UseHilbertFunction"},
	Example: `
S = QQ[t]; R = QQ[x,y];
pushForward(map(R, S, {x}), R^1/(y^2, x^3*y))
	cokernel {0} | 0  |
	         {1} | t3 |`,
}}

// bifunctor declares a functor of two modules, of which either or both may be replaced by a map.
func bifunctor(
	onModules func(context.Context, *module.Module, *module.Module) (*module.Module, error),
	onMaps func(context.Context, *module.Matrix, *module.Matrix) (*module.Matrix, error),
) []lang.Method {
	return []lang.Method{
		OverOneRing("M, N", func(ctx context.Context, m, n Like) (*module.Module, error) {
			return onModules(ctx, m.Module, n.Module)
		}),
		OverOneRing("f, N", func(ctx context.Context, f *module.Matrix, n Like) (*module.Matrix, error) {
			return onMaps(ctx, f, module.Identity(n.Module))
		}),
		OverOneRing("M, g", func(ctx context.Context, m Like, g *module.Matrix) (*module.Matrix, error) {
			return onMaps(ctx, module.Identity(m.Module), g)
		}),
		OverOneRing("f, g", onMaps),
	}
}

func overOneRing3[T any](params string, f func(T, context.Context, *module.Module, *module.Module) (*module.Matrix, error)) lang.Method {
	return lang.Func3(params, func(ctx context.Context, x T, m, n *module.Module) (*module.Matrix, error) {
		if _, err := SameRing[any](x, m, n); err != nil {
			return nil, err
		}
		return f(x, ctx, m, n)
	})
}

func powers(
	ofModule func(*module.Module, context.Context, int) (*module.Module, error),
	ofMap func(*module.Matrix, context.Context, int) (*module.Matrix, error),
) []lang.Method {
	return []lang.Method{
		lang.Func2("k, M", func(ctx context.Context, k int, m *module.Module) (*module.Module, error) { return ofModule(m, ctx, k) }),
		lang.Func2("k, f", func(ctx context.Context, k int, f *module.Matrix) (*module.Matrix, error) { return ofMap(f, ctx, k) }),
	}
}

func extendScalars(ctx context.Context, m *module.Module, s *poly.Ring) (*module.Module, error) {
	if _, err := objects.Promote(ctx, m.Ring().One(), s); err != nil || m.Ring() == s {
		return m, err
	}
	return objects.Promotion(ctx, m.Ring(), s).Tensor(ctx, m)
}

func dual(ctx context.Context, m *module.Module) (*module.Module, error) {
	return module.Hom(ctx, m, module.FreeOfRank(m.Ring(), 1))
}

func tensorPower(ctx context.Context, m *module.Module, n int) (power *module.Module, err error) {
	switch n {
	case 0:
		return module.FreeOfRank(m.Ring(), 1), nil
	case 1:
		return m, nil
	case -1:
		return dual(ctx, m)
	}
	if power, err = tensorPower(ctx, m, n/2); err == nil {
		power, err = module.Tensor(ctx, power, power)
	}
	if err != nil || n%2 == 0 {
		return power, err
	}
	if m, err = tensorPower(ctx, m, n%2); err != nil {
		return nil, err
	}
	return module.Tensor(ctx, power, m)
}

func pushForward(ctx context.Context, phi *objects.RingMap, m *module.Module) (*module.Module, error) {
	if m.Ring() != phi.Target {
		return nil, errors.New("expected a module over the target of the map")
	}
	if fixes, err := phi.FixesCoefficients(ctx); err != nil || !fixes {
		return nil, errors.Join(err, lang.Unsupported("pushing forward along a map that changes the coefficient field is not implemented"))
	}
	images, graded := phi.Images[:phi.Source.NumVars()], phi.Source.DegreeRank() == phi.Target.DegreeRank()
	for v, f := range images {
		graded = graded && (f.IsZero() || f.IsHomogeneous() && slices.Equal(f.Degree(), phi.Source.Degrees()[v]))
	}
	return ideal.Map{Target: phi.Target, Source: phi.Source, Images: images}.PushForward(ctx, m, graded)
}
