package matrices

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var modules = []lang.Builtin{{
	Name: "^",
	Doc: "`R^n` is the free module of rank n. `R^{a, b, …}` is $R(a) \\oplus R(b) \\oplus \\cdots$, whose generators have the " +
		"degrees $-a, -b, \\dots$",
	Methods: []lang.Method{
		lang.Func2("R, n", freeOfRank),
		lang.Func2("R, twists", func(_ context.Context, r *poly.Ring, twists objects.List[objects.Degree]) (*module.Module, error) {
			degrees, err := objects.Each(twists, func(d objects.Degree) ([]int, error) {
				if r.DegreeRank() == 0 && slices.Equal(d, objects.Degree{0}) {
					return []int{}, nil
				}
				return module.AddDegrees(d, -2, d), d.In(r)
			})
			return module.Free(poly.Free{Ring: r, Degrees: degrees}), err
		}).On(nil, lang.ListClass),
	},
	Example: `
R = QQ[x,y,z];
isHomogeneous map(R^1, R^{-1, -2}, {{x, y^2}})
	true`,
}, {
	Name:    "image",
	Doc:     `Of a matrix: the submodule of its target that its columns generate.`,
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).Image), onScalar((*module.Matrix).Image)},
	Example: `
R = QQ[x,y,z];
image matrix {{x, y}}
	image | x y |`,
}, {
	Name:    "cokernel",
	Aliases: []string{"coker"},
	Doc:     `Of a matrix: its target modulo its image.`,
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).Cokernel), onScalar((*module.Matrix).Cokernel)},
	Example: `
R = QQ[x,y,z];
coker matrix {{x, y}}
	cokernel | x y |`,
}, {
	Name:    "kernel",
	Aliases: []string{"ker"},
	Doc: `Of a matrix: the submodule of its source that goes to zero. Its generators are minimal for graded input over a
field.`,
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).Kernel), onScalar((*module.Matrix).Kernel)},
	Example: `
ker matrix {{1, 2, 3}, {4, 5, 6/1}}
	image | 1  |
	      | -2 |
	      | 1  |`,
}, {
	Name:    "generators",
	Aliases: []string{"gens"},
	Doc:     `Of a module: the matrix of its generators in the ambient free module.`,
	Methods: []lang.Method{lang.Pure1("M", (*module.Module).Generators)},
	Example: `
R = QQ[x,y,z];
gens image matrix {{x, y}}
	| x y |`,
}, {
	Name:    "numgens",
	Doc:     `Of a module: the number of its given generators.`,
	Methods: []lang.Method{lang.Pure1("M", (*module.Module).NumGens)},
	Example: `
R = QQ[x,y,z];
numgens R^3
	3`,
}, {
	Name: "ambient",
	Doc:  `Of a module: the free module that it is a subquotient of. Of a map: the map between those that induces it.`,
	Methods: []lang.Method{
		lang.Pure1("M", (*module.Module).Ambient),
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
			if f.Source.HasGenerators() {
				return nil, errors.New("expected a map whose source is a quotient of a free module")
			}
			inside, err := f.Target.Generators().Times(ctx, f.Grid)
			if err != nil {
				return nil, err
			}
			return module.NewMap(ctx, f.Target.Ambient(), f.Source.Ambient(), inside.Columns, f.Degree)
		}),
	},
	Example: `
R = QQ[x,y,z];
ambient image matrix {{x}, {y}}
	 2
	R`,
}, {
	Name: "==",
	Doc: "Two modules are equal if they are the same subquotient of one free module; that is not isomorphism. `M == 0` " +
		"tests for the zero module.",
	Methods: []lang.Method{
		objects.Method2("M, N", (*module.Module).Equal),
		lang.Func2("M, 0", isZeroModule), lang.Func2("0, M", func(ctx context.Context, n int, m *module.Module) (bool, error) { return isZeroModule(ctx, m, n) }),
	},
	Example: `
R = QQ[x,y,z];
image matrix {{x, x + 1}} == R^1, ker matrix {{x}} == 0
	(true, true)`,
}, {
	Name: "rank",
	Doc: `Of a module: its degree over that of the ring if their dimensions agree, and otherwise 0. Of a matrix: the rank
of its image.`,
	Methods: []lang.Method{
		objects.Method1("M", (*module.Module).Rank), objects.Method1("f", (*module.Matrix).Rank),
		lang.Func1("m", func(ctx context.Context, m *mutable) (field.Elem, error) { return m.matrix().Rank(ctx) }),
	},
	Example: `
R = QQ[x,y,z];
rank matrix {{x, y}, {x*z, y*z}}, rank coker matrix {{x}, {y}}
	(1, 1)`,
}}

func freeOfRank(ctx context.Context, r *poly.Ring, n int) (*module.Module, error) {
	if n < 0 {
		return nil, fmt.Errorf("expected a rank that is not negative; got %d", n)
	}
	if err := lang.From(ctx).Reserve(n); err != nil {
		return nil, err
	}
	return module.FreeOfRank(r, n), nil
}

func onScalar(op func(*module.Matrix, context.Context) (*module.Module, error)) lang.Method {
	return lang.Func1("c", func(ctx context.Context, c *poly.Poly) (*module.Module, error) {
		return op(module.RowOf(c.Ring(), []*poly.Poly{c}), ctx)
	}).On(objects.RingElementClass)
}

func isZeroModule(ctx context.Context, m *module.Module, n int) (bool, error) {
	if n != 0 {
		return false, fmt.Errorf("a module can be compared with 0, but not with %d", n)
	}
	return m.IsZero(ctx)
}
