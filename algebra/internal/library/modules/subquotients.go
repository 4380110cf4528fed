package modules

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/rings"
)

var subquotientNames = []lang.Builtin{{
	Name: "module",
	Doc:  "An ideal or a ring as a module, and the module that a vector lies in.",
	Methods: []lang.Method{
		lang.Pure1("I", func(m Like) *module.Module { return m.Module }),
		lang.Pure1("v", func(v objects.Vector) *module.Module { return v.Column.Target }),
	},
	Example: `
R = QQ[x,y];
module ideal(x, y^2)
	image | x y2 |`,
}, {
	Name:    "comodule",
	Doc:     "$R/I$ as a module. Of a submodule: the module that holds it, modulo it.",
	Methods: []lang.Method{objects.Method1("I", (*ideal.Ideal).Comodule), lang.Func1("M", comodule)},
	Example: `
R = QQ[x,y];
comodule ideal(x, y^2)
	cokernel | x y2 |`,
}, {
	Name:    "quotient",
	Doc:     "Of one ideal: the ring $R/I$. Of one module: its `comodule`.",
	Methods: []lang.Method{lang.Func1("I", objects.Quotient), lang.Func1("M", comodule)},
	Example: `
R = QQ[x,y];
quotient ideal x
	R
	-
	x`,
}, {
	Name: "subquotient",
	Doc: "The module (image `g` + image `r`)/image `r`, for two maps with one target, which may be given first. A `null` " +
		"stands for all generators, or for no relations.",
	Methods: []lang.Method{
		lang.Func2("g, r", func(ctx context.Context, gens, rels lang.Value) (*module.Module, error) {
			return subquotient(ctx, nil, gens, rels)
		}),
		lang.Func3("F, g, r", subquotient),
	},
	Example: `
R = QQ[x,y];
subquotient(matrix {{x, y}}, matrix {{x^2}})
	subquotient (| x y |, | x2 |)`,
}, {
	Name: "/",
	Doc: "A module modulo a submodule, or modulo the multiples by an ideal or by ring elements, or modulo vectors. " +
		"`I/J` is the module $(I + J)/J$.",
	Methods: []lang.Method{
		OverOneRing("M, N", func(_ context.Context, m, n *module.Module) (*module.Module, error) { return m.Quotient(n) }),
		OverOneRing("M, I", moduloIdeal),
		OverOneRing("I, J", func(ctx context.Context, a, b *ideal.Ideal) (*module.Module, error) {
			return module.Subquotient(ctx, a.Matrix(), b.Matrix())
		}),
		lang.Func2("M, f", func(ctx context.Context, m *module.Module, f *poly.Poly) (*module.Module, error) {
			return moduloElements(ctx, m, []*poly.Poly{f})
		}),
		lang.Func2("M, (f, ...)", moduloElements),
		lang.Func2("M, v", func(ctx context.Context, m *module.Module, v objects.Vector) (*module.Module, error) {
			return moduloVectors(ctx, m, []objects.Vector{v})
		}),
		lang.Func2("M, (v, ...)", moduloVectors),
	},
	Example: `
R = QQ[x,y];
R^2/(x, y)
	cokernel | x 0 y 0 |
	         | 0 x 0 y |`,
}, {
	Name:    "+",
	Doc:     "The sum of two submodules of one module.",
	Methods: []lang.Method{OverOneRing("M, N", objects.ContextFirst((*module.Module).Sum))},
	Example: `
R = QQ[x,y];
image matrix {{x}, {0}} + image matrix {{y}, {y}}
	image | x y |
	      | 0 y |`,
}, {
	Name: "*",
	Doc:  "The submodule of the multiples of a module or a vector by an ideal, a ring or a ring element. `R*f` is `ideal f`.",
	Methods: []lang.Method{
		OverOneRing("R, v", func(ctx context.Context, _ *poly.Ring, v objects.Vector) (*module.Module, error) { return span(ctx, v) }),
		OverOneRing("I, v", func(ctx context.Context, id *ideal.Ideal, v objects.Vector) (*module.Module, error) {
			m, err := span(ctx, v)
			if err != nil {
				return nil, err
			}
			return m.Times(ctx, id.Matrix())
		}),
		lang.Func2("R, f", func(ctx context.Context, r *poly.Ring, f *poly.Poly) (*ideal.Ideal, error) {
			f, err := objects.Promote(ctx, f, r)
			if err != nil {
				return nil, err
			}
			return ideal.New(r, f), nil
		}),
		OverOneRing("I, M", func(ctx context.Context, id *ideal.Ideal, m *module.Module) (*module.Module, error) {
			return m.Times(ctx, id.Matrix())
		}),
		lang.Func2("f, M", multiples),
		lang.Func2("M, f", func(ctx context.Context, m *module.Module, f *poly.Poly) (*module.Module, error) {
			return multiples(ctx, f, m)
		}),
	},
	Example: `
R = QQ[x,y];
ideal(x, y) * R^2
	image | x 0 y 0 |
	      | 0 x 0 y |`,
}, {
	Name:    "cover",
	Doc:     "The free module on the generators of a module. Of a map: the map between the covers.",
	Methods: []lang.Method{lang.Pure1("M", (*module.Module).Cover), lang.Pure1("f", (*module.Matrix).OnCovers)},
	Example: `
R = QQ[x,y];
degrees cover module ideal(x, y^2)
	{{1}, {2}}`,
}, {
	Name: "coverMap",
	Doc:  "The map onto a module from its `cover`.",
	Methods: []lang.Method{lang.Func1("M", func(ctx context.Context, m *module.Module) (*module.Matrix, error) {
		return m.Onto(ctx, poly.Range(m.NumGens()))
	})},
	Example: `
R = QQ[x,y];
isSurjective coverMap(R^1/x)
	true`,
}, {
	Name: "super",
	Doc:  "The quotient of a free module that a module is given as a submodule of. Of a map or a vector: the same, with that target.",
	Methods: []lang.Method{
		lang.Pure1("M", (*module.Module).Super), lang.Func1("f", super),
		lang.Func1("v", func(ctx context.Context, v objects.Vector) (objects.Vector, error) {
			column, err := super(ctx, v.Column)
			return objects.Vector{Column: column}, err
		}),
	},
	Example: `
R = QQ[x,y];
super(ideal x / ideal y)
	cokernel | y |`,
}, {
	Name:    "relations",
	Doc:     "The matrix of the relations of a module, in its ambient free module. Compare `presentation`.",
	Methods: []lang.Method{lang.Pure1("M", (*module.Module).Relations)},
	Example: `
R = QQ[x,y];
relations(ideal x / ideal(x*y))
	| xy |`,
}, {
	Name:    "presentation",
	Doc:     "Of a module: a matrix, with a row for each generator, whose cokernel it is.",
	Methods: []lang.Method{objects.Method1("M", (*module.Module).Presentation)},
	Example: `
R = QQ[x,y];
presentation module ideal(x, y)
	{1} | -y |
	{1} | x  |`,
}, {
	Name:    "degrees",
	Doc:     "Of a module: those of its generators.",
	Methods: []lang.Method{lang.Pure1("M", (*module.Module).Degrees)},
	Example: `
R = QQ[x,y];
degrees R^{1, -2}
	{{-1}, {2}}`,
}, {
	Name:    "degreeLength",
	Doc:     "Of a module or an ideal: that of its ring.",
	Methods: []lang.Method{lang.Pure1("M", func(m Like) int { return m.Ring().DegreeRank() })},
	Example: `
R = QQ[x,y, DegreeRank => 2];
degreeLength R^3
	2`,
}, {
	Name: "degreesRing",
	Doc:  "Of a module: that of its ring.",
	Methods: []lang.Method{lang.Func1("M", func(ctx context.Context, m *module.Module) (*poly.Ring, error) {
		return rings.DegreesRing(ctx, m.Ring())
	})},
	Example: `
R = QQ[x,y];
degreesRing R^3 === ring poincare R
	true`,
}, {
	Name:    "annihilator",
	Aliases: []string{"ann"},
	Doc:     "The ideal of the ring elements that kill a module, an ideal or an element.",
	Methods: []lang.Method{
		lang.Func1("M", annihilator),
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) (*ideal.Ideal, error) {
			m, err := ideal.New(f.Ring(), f).Module(ctx)
			if err != nil {
				return nil, err
			}
			return annihilator(ctx, Like{m})
		}),
	},
	Ignores: []string{"Strategy"},
	Example: `
R = QQ[x,y];
ann(ideal x / ideal(x^2*y))
	ideal(x*y)`,
}, {
	Name: "fittingIdeal",
	Doc:  "The ideal of the minors of size $n - i$ of a presentation of a module on $n$ generators. A matrix stands for its cokernel.",
	Methods: []lang.Method{
		lang.Func2("i, M", fittingIdeal),
		lang.Func2("i, f", func(ctx context.Context, i int, f *module.Matrix) (*ideal.Ideal, error) {
			m, err := f.Cokernel(ctx)
			if err != nil {
				return nil, err
			}
			return fittingIdeal(ctx, i, m)
		}),
	},
	Example: `
R = QQ[x,y];
fittingIdeal(0, R^1/x ++ R^1/y^2)
	         2
	ideal(x*y )`,
}, {
	Name: "length",
	Doc:  "Of a module over a field or an algebra over one: its dimension as a vector space, which may be `infinity`.",
	Methods: []lang.Method{lang.Func1("M", func(ctx context.Context, m *module.Module) (any, error) {
		length, finite, err := m.Length(ctx)
		if !finite {
			return lang.PlusInfinity, err
		}
		return length, err
	})},
	Example: `
R = QQ[x,y];
length(R^1/(x^2, y^3)), length R^1
	(6, infinity)`,
}, {
	Name:    "isModule",
	Doc:     "Whether something is a module.",
	Methods: isModuleThat(func(*module.Module) bool { return true }),
	Example: `
isModule ZZ^2, isModule ZZ
	(true, false)`,
}, {
	Name:    "isFreeModule",
	Doc:     "Whether something is given as a free module. To learn whether a graded module is isomorphic to one, `prune` it first.",
	Methods: isModuleThat((*module.Module).IsFree),
	Example: `
R = QQ[x,y];
isFreeModule module ideal x, isFreeModule prune module ideal x
	(false, true)`,
}, {
	Name:    "isSubmodule",
	Doc:     "Whether something is given as a submodule of a free module.",
	Methods: isModuleThat(func(m *module.Module) bool { return !m.HasRelations() }),
	Example: `
R = QQ[x,y];
isSubmodule image vars R, isSubmodule coker vars R
	(true, false)`,
}, {
	Name:    "isQuotientModule",
	Doc:     "Whether something is given as a quotient of a free module.",
	Methods: isModuleThat(func(m *module.Module) bool { return !m.HasGenerators() }),
	Example: `
R = QQ[x,y];
isQuotientModule image vars R, isQuotientModule coker vars R
	(false, true)`,
}, {
	Name: "isSubquotient",
	Doc:  "Whether `M` is a quotient of a submodule of `N`, within the same free module.",
	Methods: []lang.Method{lang.Func2("M, N", func(ctx context.Context, m, n *module.Module) (bool, error) {
		if m.Ring() != n.Ring() {
			return false, nil
		}
		return m.IsSubquotient(ctx, n)
	})},
	Example: `
R = QQ[x,y];
isSubquotient(ideal x / ideal x^2, R^1)
	true`,
}}

func comodule(_ context.Context, m *module.Module) (*module.Module, error) {
	return m.Super().Quotient(m)
}

// optional converts a value that may be null.
func optional[T any](ctx context.Context, v lang.Value) (none T, _ error) {
	if v == nil {
		return none, nil
	}
	return lang.Convert[T](lang.From(ctx), v)
}

// twoMaps converts maps over one ring, of which any may be null.
func twoMaps(ctx context.Context, first, second lang.Value) (f, g *module.Matrix, err error) {
	if f, err = optional[*module.Matrix](ctx, first); err == nil {
		g, err = optional[*module.Matrix](ctx, second)
	}
	if err == nil && f != nil && g != nil {
		_, err = SameRing(f, g)
	}
	return f, g, err
}

func subquotient(ctx context.Context, within *module.Module, first, second lang.Value) (*module.Module, error) {
	gens, rels, err := twoMaps(ctx, first, second)
	for _, f := range []**module.Matrix{&gens, &rels} {
		if err == nil && within != nil && *f != nil {
			if _, err = SameRing(within, (*f).Target); err == nil {
				*f, err = (*f).Retargeted(ctx, within)
			}
		}
	}
	switch {
	case err != nil:
		return nil, err
	case gens != nil || rels != nil:
		return module.Subquotient(ctx, gens, rels)
	case within == nil:
		return nil, errors.New("expected generators or relations")
	}
	return within, nil
}

func moduloIdeal(ctx context.Context, m *module.Module, id *ideal.Ideal) (*module.Module, error) {
	if m.Identical(id.Matrix().Target) {
		return id.Comodule(ctx) // which shares all that is known about the ideal
	}
	return m.Modulo(ctx, id.Matrix())
}

func moduloElements(ctx context.Context, m *module.Module, fs objects.List[*poly.Poly]) (*module.Module, error) {
	gens, err := objects.PromoteEach(ctx, fs, m.Ring())
	if err != nil {
		return nil, err
	}
	return moduloIdeal(ctx, m, ideal.New(m.Ring(), gens...))
}

func moduloVectors(ctx context.Context, m *module.Module, vectors []objects.Vector) (*module.Module, error) {
	var columns []poly.Vector
	for _, v := range vectors {
		if !v.Column.Target.Identical(m) {
			return nil, errors.New("expected elements of the module")
		}
		columns = append(columns, v.Column.Columns[0])
	}
	f, err := module.NewMap(ctx, m, module.Free(m.Shape().Source(columns)), columns, nil)
	if err != nil {
		return nil, err
	}
	return f.Cokernel(ctx)
}

func multiples(ctx context.Context, f *poly.Poly, m *module.Module) (*module.Module, error) {
	f, err := objects.Promote(ctx, f, m.Ring())
	if err != nil {
		return nil, err
	}
	return m.Times(ctx, module.RowOf(m.Ring(), []*poly.Poly{f}))
}

func super(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
	inside, err := f.Target.Generators().Times(ctx, f.Grid)
	if err != nil {
		return nil, err
	}
	return module.NewMap(ctx, f.Target.Super(), f.Source, inside.Columns, f.Degree)
}

func annihilator(ctx context.Context, m Like) (*ideal.Ideal, error) {
	gens, err := m.Annihilator(ctx)
	return ideal.New(m.Ring(), gens...), err
}

func fittingIdeal(ctx context.Context, i int, m *module.Module) (*ideal.Ideal, error) {
	gens, err := m.FittingIdeal(ctx, i)
	return ideal.New(m.Ring(), gens...), err
}

func isModuleThat(test func(*module.Module) bool) []lang.Method {
	return []lang.Method{lang.Pure1("x", func(v lang.Value) bool {
		m, isModule := v.(*module.Module)
		return isModule && test(m)
	})}
}

// inItsDegree returns a vector as a map from the free module that makes it homogeneous.
func inItsDegree(ctx context.Context, v objects.Vector) (*module.Matrix, error) {
	m := v.Column.Target
	return module.NewMap(ctx, m, module.Free(m.Shape().Source(v.Column.Columns)), v.Column.Columns, nil)
}

func span(ctx context.Context, v objects.Vector) (*module.Module, error) {
	f, err := inItsDegree(ctx, v)
	if err != nil {
		return nil, err
	}
	return f.Image(ctx)
}
