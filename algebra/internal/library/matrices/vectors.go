package matrices

import (
	"context"
	"fmt"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var vectors = []lang.Builtin{{
	Name: "vector",
	Doc:  `The element of a free module with the given entries; also of a matrix with one column.`,
	Methods: []lang.Method{
		lang.Func1("entries", func(ctx context.Context, entries objects.List[*poly.Poly]) (objects.Vector, error) {
			promoted, r, err := objects.Unify(ctx, entries)
			if err != nil {
				return objects.Vector{}, err
			}
			return objects.NewVector(ctx, module.FreeOfRank(r, len(promoted)), poly.VectorOf(promoted...))
		}),
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (objects.Vector, error) {
			if f.Cols() != 1 {
				return objects.Vector{}, fmt.Errorf("expected a matrix with one column; got %d", f.Cols())
			}
			return asVector(ctx, f, nil)
		}),
	},
	Example: `
R = QQ[x,y,z];
vector {x, y^2}
	|  x |
	| y2 |`,
}, {
	Name: "_",
	Doc:  "`M_i` is generator i of a module, `M_*` the list of them all, `0_M` its zero, and `v_i` an entry of a vector.",
	Methods: []lang.Method{
		lang.Func2("M, i", generatorOf),
		lang.Func2("0, M", func(ctx context.Context, n int, m *module.Module) (objects.Vector, error) {
			if n != 0 {
				return objects.Vector{}, fmt.Errorf("only 0 names an element of a module, not %d", n)
			}
			return objects.NewVector(ctx, m, nil)
		}),
		lang.Func2("v, i", func(ctx context.Context, v objects.Vector, i int) (*poly.Poly, error) {
			entries, err := v.Entries(ctx)
			if err != nil {
				return nil, err
			}
			if i, err = lang.Offset(i, len(entries)); err != nil {
				return nil, err
			}
			return entries[i], nil
		}),
	},
	Example: `
R = QQ[x,y,z];
(x * (R^2)_1)_1
	x`,
}, {
	Name: "_*",
	Doc:  `Of a module: the list of its generators, as vectors.`,
	Methods: []lang.Method{
		lang.Func1("M", func(ctx context.Context, m *module.Module) ([]objects.Vector, error) {
			return objects.Each(poly.Range(m.NumGens()), func(i int) (objects.Vector, error) { return generatorOf(ctx, m, i) })
		}),
	},
	Example: `
R = QQ[x,y,z];
#(R^2)_*
	2`,
}, {
	Name:    "+",
	Doc:     `The sum of vectors.`,
	Methods: []lang.Method{onColumns(objects.ContextFirst((*module.Matrix).Add))},
	Example: `
R = QQ[x,y,z];
vector {x, 1} + vector {y, 2}
	| x+y |
	|  3  |`,
}, {
	Name: "-",
	Doc:  `The difference of vectors, and the negative of one.`,
	Methods: []lang.Method{
		onColumns(objects.ContextFirst((*module.Matrix).Sub)),
		lang.Func1("v", func(ctx context.Context, v objects.Vector) (objects.Vector, error) {
			f, err := v.Column.Neg(ctx)
			return asVector(ctx, f, err)
		}),
	},
	Example: `
R = QQ[x,y,z];
-vector {x, 1}
	| -x |
	| -1 |`,
}, {
	Name: "*",
	Doc:  `A vector times a scalar, or its image under a matrix.`,
	Methods: []lang.Method{
		objects.Joint("c, v", scaleVector), objects.Joint("v, c", func(ctx context.Context, v objects.Vector, c *poly.Poly) (objects.Vector, error) {
			return scaleVector(ctx, c, v)
		}),
		objects.Joint("f, v", func(ctx context.Context, f *module.Matrix, v objects.Vector) (objects.Vector, error) {
			g, err := f.Mul(ctx, v.Column)
			return asVector(ctx, g, err)
		}),
	},
	Example: `
R = QQ[x,y,z];
vars R * vector {1, 2, 3}
	| x+2y+3z |`,
}, {
	Name: "==",
	Doc:  `Whether two vectors are equal, or one is 0.`,
	Methods: []lang.Method{
		objects.Joint("v, w", func(ctx context.Context, v, w objects.Vector) (bool, error) {
			difference, err := v.Column.Sub(ctx, w.Column)
			return err == nil && difference.IsZero(), err
		}),
		lang.Pure2("v, 0", func(v objects.Vector, n int) bool { return n == 0 && v.Column.IsZero() }),
		lang.Pure2("0, v", func(n int, v objects.Vector) bool { return n == 0 && v.Column.IsZero() }),
	},
	Example: `
R = QQ[x,y,z];
vector {x, y} - vector {x, y} == 0
	true`,
}, {
	Name: "||",
	Doc:  `One vector above another.`,
	Methods: []lang.Method{
		onColumns(func(_ context.Context, f, g *module.Matrix) (*module.Matrix, error) { return module.Stacked(f, g) }),
	},
	Example: `
R = QQ[x,y,z];
vector {x} || vector {y}
	| x |
	| y |`,
}, {
	Name:    "**",
	Doc:     `The tensor product of vectors.`,
	Methods: []lang.Method{onColumns(module.TensorMaps)},
	Example: `
R = QQ[x,y,z];
vector {x, y} ** vector {1, 2}
	|  x |
	| 2x |
	|  y |
	| 2y |`,
}}

// asVector returns the first column of a result.
func asVector(ctx context.Context, f *module.Matrix, err error) (objects.Vector, error) {
	if err != nil {
		return objects.Vector{}, err
	}
	return objects.NewVector(ctx, f.Target, f.Columns[0])
}

func onColumns(op binary) lang.Method {
	return objects.Joint("v, w", func(ctx context.Context, v, w objects.Vector) (objects.Vector, error) {
		f, err := op(ctx, v.Column, w.Column)
		return asVector(ctx, f, err)
	})
}

func scaleVector(ctx context.Context, c *poly.Poly, v objects.Vector) (objects.Vector, error) {
	f, err := v.Column.Scale(ctx, c)
	return asVector(ctx, f, err)
}

func generatorOf(ctx context.Context, m *module.Module, i int) (objects.Vector, error) {
	places, err := checkPlaces([]int{i}, m.NumGens(), "generator")
	if err != nil {
		return objects.Vector{}, err
	}
	column, err := poly.Vector{{Row: places[0], Poly: m.Ring().One()}}.Mul(ctx, m.Ring().One())
	if err != nil {
		return objects.Vector{}, err
	}
	return objects.NewVector(ctx, m, column)
}
