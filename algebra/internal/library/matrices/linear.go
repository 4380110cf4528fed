package matrices

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var linearAlgebra = []lang.Builtin{{
	Name:    "determinant",
	Aliases: []string{"det"},
	Doc:     `The determinant of a square matrix. Socle chooses the method, and never divides in a quotient ring.`,
	Methods: onGrid(func(ctx context.Context, g matrix.Grid) (*poly.Poly, error) { return g.Det(ctx) }),
	Ignores: []string{"Strategy"},
	Symbols: []string{"Bareiss", "Cofactor"},
	Example: `
R = QQ[x,y,z];
det matrix {{x, y}, {y, z}}
	   2
	- y  + x*z`,
}, {
	Name:    "trace",
	Doc:     `The sum of the diagonal of a square matrix.`,
	Methods: onGrid(trace),
	Example: `
R = QQ[x,y,z];
trace matrix {{x, y}, {y, z}}
	x + z`,
}, {
	Name: "inverse",
	Doc:  `The inverse of a matrix, or of an isomorphism of modules.`,
	Methods: []lang.Method{
		objects.Method1("f", (*module.Matrix).Inverse),
		lang.Func1("m", func(ctx context.Context, m *mutable) (*mutable, error) {
			inverse, err := m.matrix().Inverse(ctx)
			if err != nil {
				return nil, err
			}
			return mutableOf(inverse.Grid), nil
		}),
	},
	Example: `
inverse matrix {{1, 2}, {3, 4/1}}
	| -2  1    |
	| 3/2 -1/2 |`,
}, {
	Name: "minors",
	Doc: "The ideal of the k × k minors of a matrix, without those that are 0; the unit ideal for k ≤ 0. `Limit` bounds " +
		"their number.",
	Methods: []lang.Method{
		lang.Opt2("k, f", minorsOptions{lang.PlusInfinity}, func(ctx context.Context, k int, f *module.Matrix, options minorsOptions) (*ideal.Ideal, error) {
			limit, err := objects.Bound(ctx, options.Limit, -1)
			if err != nil {
				return nil, err
			}
			return idealOf(f, func() ([]*poly.Poly, error) { return f.Minors(ctx, k, limit) })
		}),
	},
	Ignores: []string{"Strategy"},
	Example: `
R = QQ[x,y,z];
minors(2, matrix {{x, y, z}, {y, z, x}})
	          2         2               2
	ideal (- y  + x*z, x  - y*z, x*y - z )`,
}, {
	Name: "permanents",
	Doc:  `The ideal of the k × k permanents of a matrix: minors without signs.`,
	Methods: []lang.Method{
		lang.Func2("k, f", func(ctx context.Context, k int, f *module.Matrix) (*ideal.Ideal, error) {
			return idealOf(f, func() ([]*poly.Poly, error) { return f.Permanents(ctx, k) })
		}),
	},
	Example: `
R = QQ[x,y,z];
permanents(2, matrix {{x, y}, {y, z}})
	       2
	ideal(y  + x*z)`,
}, {
	Name: "pfaffians",
	Doc:  `The ideal of the Pfaffians of the principal k × k submatrices of a skew-symmetric matrix.`,
	Methods: []lang.Method{
		lang.Func2("k, f", func(ctx context.Context, k int, f *module.Matrix) (*ideal.Ideal, error) {
			return idealOf(f, func() ([]*poly.Poly, error) { return f.Pfaffians(ctx, k) })
		}),
	},
	Example: `
pfaffians(4, genericSkewMatrix(QQ[a..f], 4))
	ideal(c*d - b*e + a*f)`,
}, {
	Name: "smithNormalForm",
	Doc: "`(D, P, Q)` with `D == P*f*Q`, where `P` and `Q` are invertible and each entry on the diagonal of `D` divides " +
		"the next. The ring is ZZ, a field, or has one variable over a field. `ChangeMatrix` says which of `P` and `Q` " +
		"are wanted, and `KeepZeroes => false` drops the zero columns of `D`.",
	Methods: []lang.Method{lang.Opt1("f", smithOptions{[]bool{true, true}, true}, smithNormalForm)},
	Example: `
first smithNormalForm matrix {{2, 4}, {6, 8}}
	| 2 0 |
	| 0 4 |`,
}, {
	Name: "reducedRowEchelonForm",
	Doc:  `The reduced row echelon form of a matrix over a field.`,
	Methods: []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
			g, err := echelon(ctx, f)
			if err != nil {
				return nil, err
			}
			return module.Of(g), nil
		}),
		lang.Func1("m", func(ctx context.Context, m *mutable) (*mutable, error) {
			g, err := echelon(ctx, m.matrix())
			if err != nil {
				return nil, err
			}
			return mutableOf(g), nil
		}),
	},
	Example: `
reducedRowEchelonForm matrix(QQ, {{1, 2, 3}, {4, 5, 6}})
	| 1 0 -1 |
	| 0 1 2  |`,
}, {
	Name: "nullSpace",
	Doc:  `A mutable matrix whose columns are a basis of the kernel of a mutable matrix over a field.`,
	Methods: []lang.Method{
		lang.Func1("m", func(ctx context.Context, m *mutable) (*mutable, error) {
			if err := requireField(m.Grid()); err != nil {
				return nil, err
			}
			kernel, err := m.matrix().Syzygies(ctx)
			if err != nil {
				return nil, err
			}
			return mutableOf(kernel.Negated()), nil
		}),
	},
	Example: `
nullSpace mutableMatrix matrix(QQ, {{1, 2, 3}})
	| 2  3  |
	| -1 0  |
	| 0  -1 |`,
}, {
	Name:    "columnRankProfile",
	Doc:     `The numbers of the columns that do not depend on earlier ones, over a field or ZZ.`,
	Methods: onGrid(rankProfile),
	Example: `
columnRankProfile mutableMatrix {{1, 2, 0}, {2, 4, 1}}
	{0, 2}`,
}, {
	Name:    "rowRankProfile",
	Doc:     `The numbers of the rows that do not depend on earlier ones, over a field or ZZ.`,
	Methods: onGrid(func(ctx context.Context, g matrix.Grid) ([]int, error) { return rankProfile(ctx, g.Transposed()) }),
	Example: `
rowRankProfile mutableMatrix {{1, 2}, {2, 4}, {0, 1}}
	{0, 2}`,
}, {
	Name: "pivots",
	Doc:  `The place (row, column) of the last nonzero entry of each column that has one.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *module.Matrix) (places []lang.Sequence) {
			for j, v := range f.Columns {
				if len(v) > 0 {
					places = append(places, lang.Sequence{v[len(v)-1].Row, j})
				}
			}
			return places
		}),
	},
	Example: `
pivots matrix {{1, 0, 2}, {0, 0, 3}}
	{(0, 0), (1, 2)}`,
}, {
	Name: "solve",
	Doc:  "A matrix `x` with `A*x == b`, or `null` if there is none. The ring may be any.",
	Methods: []lang.Method{
		objects.Joint("A, b", solve),
		lang.Func2("A, b", func(ctx context.Context, a, b *mutable) (*mutable, error) {
			x, err := objects.Jointly(solve)(ctx, a.matrix(), b.matrix())
			if x == nil || err != nil {
				return nil, err
			}
			return mutableOf(x.Grid), nil
		}),
	},
	Ignores: []string{"MaximalRank", "Invertible"},
	Example: `
solve(matrix(QQ, {{1, 2}, {3, 4}}), matrix {{1}, {0}})
	| -2  |
	| 3/2 |`,
}}

func onGrid[T any](op func(context.Context, matrix.Grid) (T, error)) []lang.Method {
	return []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (result T, err error) {
			if err = f.RequireFree(); err != nil {
				return result, err
			}
			return op(ctx, f.Grid)
		}),
		lang.Func1("m", func(ctx context.Context, m *mutable) (T, error) { return op(ctx, m.Grid()) }),
	}
}

func trace(_ context.Context, g matrix.Grid) (*poly.Poly, error) {
	if g.Rows != g.Cols() {
		return nil, fmt.Errorf("expected a square matrix, but this one is %d by %d", g.Rows, g.Cols())
	}
	return g.Trace(), nil
}

type minorsOptions struct{ Limit lang.Value }

func idealOf(f *module.Matrix, generators func() ([]*poly.Poly, error)) (*ideal.Ideal, error) {
	if err := f.RequireFree(); err != nil {
		return nil, err
	}
	gens, err := generators()
	if err != nil {
		return nil, err
	}
	return ideal.New(f.Ring, gens...), nil
}

type smithOptions struct {
	ChangeMatrix []bool
	KeepZeroes   bool
}

func smithNormalForm(ctx context.Context, f *module.Matrix, options smithOptions) (lang.Value, error) {
	if len(options.ChangeMatrix) != 2 {
		return nil, errors.New("option ChangeMatrix: expected a list of two booleans")
	}
	form, err := f.Smith(ctx)
	if err != nil {
		return nil, err
	}
	if !options.KeepZeroes {
		kept := slices.DeleteFunc(poly.Range(f.Cols()), func(j int) bool { return len(form.D.Columns[j]) == 0 })
		form.D, form.Right = form.D.PickColumns(kept), form.Right.PickColumns(kept)
	}
	left := module.Between(f.Ring.FreeOfRank(f.Rows), f.Target.Shape(), form.Left.Columns)
	d := module.Of(form.D)
	results := []lang.Value{d}
	if options.ChangeMatrix[0] {
		results = append(results, left)
	}
	if options.ChangeMatrix[1] {
		results = append(results, module.Between(f.Source.Shape(), d.Source.Shape(), form.Right.Columns))
	}
	return lang.Unsequence(results), nil
}

func requireField(g matrix.Grid) error {
	if !g.OverField() {
		return fmt.Errorf("expected a matrix over a field; got one over %s", objects.RingName(g.Ring))
	}
	return nil
}

func echelon(ctx context.Context, f *module.Matrix) (matrix.Grid, error) {
	if err := requireField(f.Grid); err != nil {
		return matrix.Grid{}, err
	}
	g, _, err := f.Echelon(ctx)
	return g, err
}

func rankProfile(ctx context.Context, g matrix.Grid) ([]int, error) {
	if g.Ring == objects.ZZ {
		columns, err := poly.MapColumns(g.Columns, func(f *poly.Poly) (*poly.Poly, error) { return objects.QQ.Constant(f.LeadCoefficient()), nil })
		if err != nil {
			return nil, err
		}
		g.Ring, g.Columns = objects.QQ, columns
	}
	if err := requireField(g); err != nil {
		return nil, err
	}
	_, pivots, err := g.Echelon(ctx)
	return pivots, err
}

func solve(ctx context.Context, a, b *module.Matrix) (*module.Matrix, error) {
	x, err := b.Quo(ctx, a)
	if err != nil {
		return nil, err
	}
	product, err := a.Mul(ctx, x)
	if err != nil || !product.SameEntries(b.Grid) {
		return nil, err
	}
	return x, nil
}
