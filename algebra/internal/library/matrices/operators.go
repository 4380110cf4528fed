package matrices

import (
	"context"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var operators = []lang.Builtin{{
	Name:    "+",
	Doc:     `The sum of matrices of one shape. A scalar stands for that multiple of the identity.`,
	Methods: withScalars(objects.ContextFirst((*module.Matrix).Add)),
	Example: `
R = QQ[x,y,z];
matrix {{x, y}, {0, z}} + 1
	| x+1 y   |
	| 0   z+1 |`,
}, {
	Name: "-",
	Doc: `The difference of matrices of one shape, and the negative of one. A scalar stands for that multiple of the
identity.`,
	Methods: append(withScalars(objects.ContextFirst((*module.Matrix).Sub)), objects.Method1("f", (*module.Matrix).Neg)),
	Example: `
R = QQ[x,y,z];
x - matrix {{1, 2}, {3, 4}}
	| x-1 -2  |
	| -3  x-4 |`,
}, {
	Name: "*",
	Doc:  `The product of matrices, which is the composite of the maps, and of a matrix and a scalar.`,
	Methods: []lang.Method{
		objects.JointMethod("f, g", (*module.Matrix).Mul),
		objects.Joint("c, f", func(ctx context.Context, c *poly.Poly, f *module.Matrix) (*module.Matrix, error) {
			return f.Scale(ctx, c)
		}),
		objects.Joint("f, c", func(ctx context.Context, f *module.Matrix, c *poly.Poly) (*module.Matrix, error) {
			return f.Scale(ctx, c)
		}),
	},
	Example: `
R = QQ[x,y,z];
vars R * transpose vars R
	| x2+y2+z2 |`,
}, {
	Name: "/",
	Doc:  `A matrix divided by a scalar.`,
	Methods: []lang.Method{
		objects.Joint("f, c", func(ctx context.Context, f *module.Matrix, c *poly.Poly) (lang.Value, error) {
			in := lang.From(ctx)
			inverse, err := in.Binary("/", 1, objects.ValueOf(c))
			if err != nil {
				return nil, err
			}
			return in.Binary("*", inverse, f)
		}),
	},
	Example: `
R = QQ[x,y,z];
matrix {{x, 4*y}} / 2
	| 1/2x 2y |`,
}, {
	Name:    "^",
	Doc:     `A power of a square matrix; a negative one needs an inverse.`,
	Methods: []lang.Method{objects.Method2("f, n", (*module.Matrix).Pow)},
	Example: `
R = QQ[x,y,z];
(matrix {{1, x}, {0, 1}})^-3
	{0} | 1 -3x |
	{1} | 0 1   |`,
}, {
	Name: "==",
	Doc: "Two matrices are equal if they are the same map between equal modules, degrees included; `f - g == 0` compares " +
		"only the entries. A scalar stands for that multiple of the identity.",
	Methods: []lang.Method{
		objects.JointMethod("f, g", (*module.Matrix).Equal), objects.Joint("f, c", isScalar),
		objects.Joint("c, f", func(ctx context.Context, c *poly.Poly, f *module.Matrix) (bool, error) { return isScalar(ctx, f, c) }),
	},
	Example: `
R = QQ[x,y,z];
matrix {{x, 0}, {0, x}} == x
	true`,
}, {
	Name: "|",
	Doc:  `Two matrices side by side.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(_ context.Context, f, g *module.Matrix) (*module.Matrix, error) { return module.Beside(f, g) }),
		objects.Joint("f, c", func(ctx context.Context, f *module.Matrix, c *poly.Poly) (*module.Matrix, error) {
			return ofBlocks(ctx, f.Ring, [][]any{{f, c}})
		}),
		objects.Joint("c, f", func(ctx context.Context, c *poly.Poly, f *module.Matrix) (*module.Matrix, error) {
			return ofBlocks(ctx, f.Ring, [][]any{{c, f}})
		}),
	},
	Example: `
R = QQ[x,y,z];
matrix {{x}, {y}} | 1
	| x 1 0 |
	| y 0 1 |`,
}, {
	Name: "||",
	Doc:  `One matrix above another. A scalar stands for that multiple of the identity.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(_ context.Context, f, g *module.Matrix) (*module.Matrix, error) { return module.Stacked(f, g) }),
		objects.Joint("f, c", func(ctx context.Context, f *module.Matrix, c *poly.Poly) (*module.Matrix, error) {
			square, err := module.Scalar(ctx, f.Source, f.Source, c)
			if err != nil {
				return nil, err
			}
			return module.Stacked(f, square)
		}),
		objects.Joint("c, f", func(ctx context.Context, c *poly.Poly, f *module.Matrix) (*module.Matrix, error) {
			square, err := module.Scalar(ctx, f.Source, f.Source, c)
			if err != nil {
				return nil, err
			}
			return module.Stacked(square, f)
		}),
	},
	Example: `
R = QQ[x,y,z];
vars R || matrix {{1, 2, 3}}
	| x y z |
	| 1 2 3 |`,
}, {
	Name: "++",
	Doc:  `The direct sum of matrices or scalars: a block diagonal matrix.`,
	Methods: append(asMatrices(func(_ context.Context, f, g *module.Matrix) (*module.Matrix, error) {
		return module.DirectSumOfMaps(f.Ring, f, g), nil
	}), objects.Joint("c, d", func(_ context.Context, c, d *poly.Poly) (*module.Matrix, error) {
		return module.DirectSumOfMaps(c.Ring(), single(c), single(d)), nil
	})),
	Example: `
R = QQ[x,y,z];
vars R ++ 1
	| x y z 0 |
	| 0 0 0 1 |`,
}, {
	Name: "**",
	Doc: "The tensor product of matrices, in which the indices of the second vary faster. `f ** S` is a matrix over a ring " +
		"that was made from its own.",
	Methods: append(asMatrices(module.TensorMaps), lang.Func2("f, S", tensorWithRing), lang.Func2("S, f", func(ctx context.Context, s *poly.Ring, f *module.Matrix) (*module.Matrix, error) {
		return tensorWithRing(ctx, f, s)
	})),
	Example: `
R = QQ[x,y,z];
matrix {{x, y}} ** matrix {{1}, {2}}
	| x  y  |
	| 2x 2y |`,
}, {
	Name:    "tensor",
	Doc:     `Of two matrices: their tensor product.`,
	Methods: []lang.Method{objects.Joint("f, g", module.TensorMaps)},
	Example: `
R = QQ[x,y,z];
tensor(matrix {{x, y}}, matrix {{x, y}})
	| x2 xy xy y2 |`,
}}

func single(c *poly.Poly) *module.Matrix { return module.RowOf(c.Ring(), []*poly.Poly{c}) }

// asMatrices declares an operation in which a scalar is a 1 × 1 matrix.
func asMatrices(op func(context.Context, *module.Matrix, *module.Matrix) (*module.Matrix, error)) []lang.Method {
	return []lang.Method{
		objects.Joint("f, g", op),
		objects.Joint("f, c", func(ctx context.Context, f *module.Matrix, c *poly.Poly) (*module.Matrix, error) {
			return op(ctx, f, single(c))
		}),
		objects.Joint("c, f", func(ctx context.Context, c *poly.Poly, f *module.Matrix) (*module.Matrix, error) {
			return op(ctx, single(c), f)
		}),
	}
}

// withScalars declares an operation in which a scalar is a multiple of the identity of the other's shape.
func withScalars(op func(context.Context, *module.Matrix, *module.Matrix) (*module.Matrix, error)) []lang.Method {
	like := func(ctx context.Context, f *module.Matrix, c *poly.Poly) (*module.Matrix, error) {
		g, err := module.Scalar(ctx, f.Target, f.Source, c)
		if err != nil || !c.IsZero() {
			return g, err
		}
		return f.With(ctx, g.Columns)
	}
	return []lang.Method{
		objects.Joint("f, g", op),
		objects.Joint("f, c", func(ctx context.Context, f *module.Matrix, c *poly.Poly) (*module.Matrix, error) {
			g, err := like(ctx, f, c)
			if err != nil {
				return nil, err
			}
			return op(ctx, f, g)
		}),
		objects.Joint("c, f", func(ctx context.Context, c *poly.Poly, f *module.Matrix) (*module.Matrix, error) {
			g, err := like(ctx, f, c)
			if err != nil {
				return nil, err
			}
			return op(ctx, g, f)
		}),
	}
}

func isScalar(ctx context.Context, f *module.Matrix, c *poly.Poly) (bool, error) {
	if c.IsZero() || f.Rows != f.Cols() {
		return f.IsZero() && c.IsZero(), nil
	}
	g, err := module.Scalar(ctx, f.Target, f.Source, c)
	return err == nil && f.SameEntries(g.Grid), err
}

func tensorWithRing(ctx context.Context, f *module.Matrix, s *poly.Ring) (*module.Matrix, error) {
	_, err := objects.Promote(ctx, f.Ring.One(), s)
	if err != nil || f.Ring == s {
		return f, err
	}
	return objects.Promotion(ctx, f.Ring, s).TensorMatrix(ctx, f)
}

var division = []lang.Builtin{{
	Name: "//",
	Doc: "`f // g` is a matrix `q` with `f == g*q + f % g`: it writes the columns of `f` by those of `g` as far as that is " +
		"possible. A scalar stands for that multiple of the identity.",
	Methods: dividing((*module.Matrix).Quo),
	Example: `
R = QQ[x,y,z];
matrix {{x^2 + y*z}} // matrix {{x, y}}
	{1} | x |
	{1} | z |`,
}, {
	Name: "%",
	Doc:  "`f % g` is the normal form of the columns of `f` modulo the image of the matrix `g`.",
	Methods: append([]lang.Method{objects.Joint("c, g", func(ctx context.Context, c *poly.Poly, g *module.Matrix) (*poly.Poly, error) {
		rest, err := single(c).Rem(ctx, g)
		if err != nil {
			return nil, err
		}
		return rest.At(0, 0), nil
	})}, dividing((*module.Matrix).Rem)...),
	Example: `
R = QQ[x,y,z];
matrix {{x^2 + z}} % matrix {{x, y}}
	| z |`,
}, {
	Name:    "quotient",
	Doc:     "Of matrices: `f // g`.",
	Methods: []lang.Method{objects.JointMethod("f, g", (*module.Matrix).Quo)},
	Example: `
R = QQ[x,y,z];
quotient(matrix {{x*y}}, matrix {{x}})
	{1} | y |`,
}, {
	Name:    "remainder",
	Doc:     "Of matrices: `f % g`.",
	Methods: []lang.Method{objects.JointMethod("f, g", (*module.Matrix).Rem)},
	Example: `
R = QQ[x,y,z];
remainder(matrix {{x*y + 1}}, matrix {{x}})
	| 1 |`,
}, {
	Name: "quotientRemainder",
	Doc:  "Of matrices: `(f // g, f % g)`.",
	Methods: []lang.Method{
		objects.Joint("f, g", both(objects.ContextFirst((*module.Matrix).Quo), objects.ContextFirst((*module.Matrix).Rem))),
	},
	Example: `
R = QQ[x,y,z];
quotientRemainder(matrix {{x*y + 1}}, matrix {{x}})
	({1} | y |, | 1 |)`,
}, {
	Name:    "quotient'",
	Doc:     "The matrix `q` with `f == q*g + remainder'(f, g)`: division by rows.",
	Methods: []lang.Method{objects.Joint("f, g", byRows((*module.Matrix).Quo))},
	Example: `
R = QQ[x,y,z];
quotient'(matrix {{x*y, y^2}}, matrix {{x, y}})
	| y |`,
}, {
	Name:    "remainder'",
	Doc:     `The normal form of the rows of one matrix modulo those of another.`,
	Methods: []lang.Method{objects.Joint("f, g", byRows((*module.Matrix).Rem))},
	Example: `
R = QQ[x,y,z];
remainder'(matrix {{x*y, z}}, matrix {{x, 0}})
	| 0 z |`,
}, {
	Name:    "quotientRemainder'",
	Doc:     "`(quotient'(f, g), remainder'(f, g))`.",
	Methods: []lang.Method{objects.Joint("f, g", both(byRows((*module.Matrix).Quo), byRows((*module.Matrix).Rem)))},
	Example: `
R = QQ[x,y,z];
quotientRemainder'(matrix {{x*y, z}}, matrix {{x, 0}})
	(| y |, | 0 z |)`,
}}

type binary = func(context.Context, *module.Matrix, *module.Matrix) (*module.Matrix, error)

func dividing(op func(*module.Matrix, context.Context, *module.Matrix) (*module.Matrix, error)) []lang.Method {
	return []lang.Method{
		objects.JointMethod("f, g", op),
		objects.Joint("f, c", func(ctx context.Context, f *module.Matrix, c *poly.Poly) (*module.Matrix, error) {
			g, err := module.Scalar(ctx, f.Target, f.Target, c)
			if err != nil {
				return nil, err
			}
			return op(f, ctx, g)
		}),
		objects.Joint("c, g", func(ctx context.Context, c *poly.Poly, g *module.Matrix) (*module.Matrix, error) {
			f, err := module.Scalar(ctx, g.Target, g.Target, c)
			if err != nil {
				return nil, err
			}
			return op(f, ctx, g)
		}),
		objects.Joint("v, g", func(ctx context.Context, v objects.Vector, g *module.Matrix) (objects.Vector, error) {
			column, err := op(v.Column, ctx, g)
			return objects.Vector{Column: column}, err
		}),
	}
}

func byRows(op func(*module.Matrix, context.Context, *module.Matrix) (*module.Matrix, error)) binary {
	return func(ctx context.Context, f, g *module.Matrix) (*module.Matrix, error) {
		transposes, err := objects.Each([]*module.Matrix{f, g}, (*module.Matrix).Transpose)
		if err != nil {
			return nil, err
		}
		result, err := op(transposes[0], ctx, transposes[1])
		if err != nil {
			return nil, err
		}
		return result.Transpose()
	}
}

func both(first, second binary) func(context.Context, *module.Matrix, *module.Matrix) (lang.Sequence, error) {
	return func(ctx context.Context, f, g *module.Matrix) (lang.Sequence, error) {
		a, err := first(ctx, f, g)
		if err != nil {
			return nil, err
		}
		b, err := second(ctx, f, g)
		return lang.Sequence{a, b}, err
	}
}
