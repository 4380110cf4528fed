// Package matrices declares matrices, vectors and mutable matrices, and the first ways to make modules.
package matrices

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// Topic holds the names.
var Topic = lang.Topic{
	GoTypes:  []lang.GoType{lang.Foreign(lang.Kind[*mutable]{Class: mutableClass})},
	Shows:    []lang.Method{lang.Pure1("m", showMutable)},
	Fields:   []lang.Method{lang.Func2("f, key", matrixField)},
	Builtins: slices.Concat(construction, access, operators, division, linearAlgebra, columnTerms, vectors, mutables, randomness, modules),
}

var access = []lang.Builtin{{
	Name:    "source",
	Doc:     `Of a matrix: the module that it maps from.`,
	Methods: []lang.Method{lang.Pure1("f", func(f *module.Matrix) *module.Module { return f.Source })},
	Example: `
R = QQ[x,y,z];
source matrix {{x, y^2}}
	 2
	R`,
}, {
	Name:    "target",
	Doc:     `Of a matrix: the module that it maps to.`,
	Methods: []lang.Method{lang.Pure1("f", func(f *module.Matrix) *module.Module { return f.Target })},
	Example: `
R = QQ[x,y,z];
target matrix {{x}, {y}}
	 2
	R`,
}, {
	Name:    "numRows",
	Aliases: []string{"numrows"},
	Doc:     `The number of rows of a matrix.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *module.Matrix) int { return f.Rows }), lang.Pure1("m", func(m *mutable) int { return len(m.rows) }),
	},
	Example: `
R = QQ[x,y,z];
numrows vars R
	1`,
}, {
	Name:    "numColumns",
	Aliases: []string{"numcols"},
	Doc:     `The number of columns of a matrix.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *module.Matrix) int { return f.Cols() }), lang.Pure1("m", func(m *mutable) int { return m.cols }),
	},
	Example: `
R = QQ[x,y,z];
numcols vars R
	3`,
}, {
	Name: "entries",
	Doc:  `The rows of a matrix, as a list of lists; the entries of a vector, as a list.`,
	Methods: []lang.Method{
		lang.Func1("f", entries), lang.Func1("m", func(ctx context.Context, m *mutable) (lang.Value, error) { return entries(ctx, m.matrix()) }),
		objects.Method1("v", objects.Vector.Entries),
	},
	Example: `
R = QQ[x,y,z];
entries matrix {{x, 1}, {0, y}}
	{{x, 1}, {0, y}}`,
}, {
	Name: "degree",
	Doc:  `Of a matrix: by how much it raises degrees. Of a vector: its degree.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *module.Matrix) []int { return f.Degree }),
		lang.Pure1("v", func(v objects.Vector) []int { d, _ := v.Column.Target.Shape().DegreeOf(v.Column.Columns[0]); return d }),
	},
	Example: `
R = QQ[x,y,z];
degree(x * vars R)
	{1}`,
}, {
	Name: "degrees",
	Doc:  `Of a matrix: the degrees of the generators of its target and of its source.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *module.Matrix) [][][]int { return [][][]int{f.Target.Degrees(), f.Source.Degrees()} }),
	},
	Example: `
R = QQ[x,y,z];
degrees matrix {{x, y^2}}
	{{{0}}, {{1}, {2}}}`,
}, {
	Name: "isHomogeneous",
	Doc:  `Of a matrix: whether it is a graded map, of its own degree, between graded modules. Also of vectors and modules.`,
	Methods: []lang.Method{
		lang.Pure1("f", (*module.Matrix).IsHomogeneous), lang.Pure1("M", (*module.Module).IsHomogeneous),
		lang.Pure1("v", func(v objects.Vector) bool {
			return v.Column.Target.IsHomogeneous() && v.Column.Target.Shape().AreHomogeneous(v.Column.Columns)
		}),
	},
	Example: `
R = QQ[x,y,z];
isHomogeneous matrix {{x, y^2}}, isHomogeneous matrix {{x}, {y^2}}
	(true, false)`,
}, {
	Name: "_",
	Doc: "`f_(i,j)` is an entry of a matrix, `f_j` a column as a vector, and `f_{j, …}` the matrix of some columns, all " +
		"counted from 0.",
	Methods: []lang.Method{
		lang.Func2("f, (i, j)", func(_ context.Context, f *module.Matrix, place []int) (*poly.Poly, error) {
			i, j, err := entryPlace(place, f.Rows, f.Cols())
			if err != nil {
				return nil, err
			}
			return f.At(i, j), nil
		}).On(nil, lang.SequenceClass),
		lang.Func2("f, j", func(ctx context.Context, f *module.Matrix, j int) (objects.Vector, error) {
			j, err := lang.Offset(j, f.Cols())
			if err != nil {
				return objects.Vector{}, err
			}
			return objects.NewVector(ctx, f.Target, f.Columns[j])
		}),
		lang.Func2("f, columns", func(_ context.Context, f *module.Matrix, columns objects.List[int]) (*module.Matrix, error) {
			return submatrix(f, nil, &columns)
		}).On(nil, lang.ListClass),
	},
	Example: `
R = QQ[x,y,z];
f = matrix {{x, y, z}, {1, 2, 3}};
f_(1,2)
	3
f_{2, 0}
	| z x |
	| 3 1 |`,
}, {
	Name: "^",
	Doc:  "`f^{i, …}` is the matrix of some rows.",
	Methods: []lang.Method{
		lang.Func2("f, rows", func(_ context.Context, f *module.Matrix, rows objects.List[int]) (*module.Matrix, error) {
			return submatrix(f, &rows, nil)
		}).On(nil, lang.ListClass),
	},
	Example: `
R = QQ[x,y,z];
(matrix {{x, y}, {1, 2}})^{1}
	| 1 2 |`,
}, {
	Name: "submatrix",
	Doc: "`submatrix(f, rows, columns)` has the given rows and columns, in that order; a list that is left out means all. " +
		"`submatrix(f, columns)` keeps all rows.",
	Methods: []lang.Method{
		lang.Func2("f, columns", func(_ context.Context, f *module.Matrix, columns *objects.List[int]) (*module.Matrix, error) {
			return submatrix(f, nil, columns)
		}),
		lang.Func3("f, rows, columns", func(_ context.Context, f *module.Matrix, rows, columns *objects.List[int]) (*module.Matrix, error) {
			return submatrix(f, rows, columns)
		}),
		lang.Func3("m, rows, columns", func(_ context.Context, m *mutable, rows, columns *objects.List[int]) (*mutable, error) {
			f, err := submatrix(m.matrix(), rows, columns)
			if err != nil {
				return nil, err
			}
			return mutableOf(f.Grid), nil
		}),
	},
	Example: `
submatrix(matrix {{1, 2, 3}, {4, 5, 6}}, {1}, {0, 2})
	| 4 6 |`,
}, {
	Name: "submatrix'",
	Doc:  "As `submatrix`, but the given rows and columns are the ones to leave out.",
	Methods: []lang.Method{
		lang.Func2("f, columns", func(_ context.Context, f *module.Matrix, columns *objects.List[int]) (*module.Matrix, error) {
			return submatrix(f, nil, others(columns, f.Cols()))
		}),
		lang.Func3("f, rows, columns", func(_ context.Context, f *module.Matrix, rows, columns *objects.List[int]) (*module.Matrix, error) {
			return submatrix(f, others(rows, f.Rows), others(columns, f.Cols()))
		}),
	},
	Example: `
submatrix'(matrix {{1, 2, 3}, {4, 5, 6}}, {1}, {0})
	| 2 3 |`,
}, {
	Name: "submatrixByDegrees",
	Doc: `The rows and columns of the given degrees. Each is a degree, or a pair (low, high) of which either may be left
out.`,
	Methods: []lang.Method{
		lang.Func3("f, rows, columns", func(ctx context.Context, f *module.Matrix, rowDegrees, columnDegrees lang.Value) (*module.Matrix, error) {
			rows, err := ofDegrees(ctx, f.Target, rowDegrees)
			if err != nil {
				return nil, err
			}
			columns, err := ofDegrees(ctx, f.Source, columnDegrees)
			if err != nil {
				return nil, err
			}
			return submatrix(f, &rows, &columns)
		}),
	},
	Example: `
R = QQ[x,y,z];
submatrixByDegrees(matrix {{x, y^2, z^3}}, 0, (2, ))
	| y2 z3 |`,
}, {
	Name:    "compress",
	Doc:     `A matrix without its zero columns.`,
	Methods: []lang.Method{lang.Pure1("f", (*module.Matrix).Compress)},
	Example: `
R = QQ[x,y,z];
compress matrix {{x, 0, y}}
	| x y |`,
}, {
	Name:    "flatten",
	Doc:     `Of a matrix: its entries in one row, column after column.`,
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).Flatten)},
	Example: `
R = QQ[x,y,z];
flatten matrix {{x, y}, {z, 1}}
	| x z y 1 |`,
}, {
	Name: "reshape",
	Doc:  "`reshape(F, G, f)` is the map from `G` to `F` with the entries of `f`, column after column.",
	Methods: []lang.Method{
		lang.Func3("F, G, f", func(ctx context.Context, target, source *module.Module, f *module.Matrix) (*module.Matrix, error) {
			f, err := onModules(ctx, target, source, f)
			if err != nil {
				return nil, err
			}
			return f.Reshape(ctx, target, source)
		}),
	},
	Example: `
reshape(ZZ^2, ZZ^2, matrix {{1, 2, 3, 4}})
	| 1 3 |
	| 2 4 |`,
}, {
	Name: "transpose",
	Doc:  `Of a matrix between free modules: its transpose, a map between their duals.`,
	Methods: []lang.Method{
		lang.Func1("f", func(_ context.Context, f *module.Matrix) (*module.Matrix, error) { return f.Transpose() }),
		lang.Pure1("m", func(m *mutable) *mutable { return mutableOf(m.Grid().Transposed()) }),
	},
	Example: `
R = QQ[x,y,z];
transpose matrix {{x, y^2}}
	{-1} | x  |
	{-2} | y2 |`,
}, {
	Name: "toExternalString",
	Doc:  `Of a matrix, a module or an ideal: text that makes it again, with its degrees.`,
	Methods: []lang.Method{
		lang.Pure1("f", func(f *module.Matrix) string { return render.ToString(describeMatrix(f)) }),
		lang.Pure1("M", func(m *module.Module) string { return render.ToString(describeModule(m)) }),
		lang.Pure1("I", func(id *ideal.Ideal) string {
			if id.IsMarkedMonomial() {
				return "monomialIdeal " + render.ToString(describeMatrix(id.Matrix()))
			}
			return "ideal " + render.ToString(describeMatrix(id.Matrix()))
		}),
	},
	Example: `
R = QQ[x,y,z];
toExternalString matrix {{x, y^2}}
	map(R^1,R^{{-1}, {-2}},{{x, y^2}})`,
}, {
	Name:    "describe",
	Doc:     `Of a matrix or a module: how to make it, with its degrees.`,
	Methods: []lang.Method{lang.Pure1("f", describeMatrix), lang.Pure1("M", describeModule)},
	Example: `
R = QQ[x,y,z];
toString describe R^{1, 2}
	R^{{1}, {2}}`,
}, {
	Name: "compactMatrixForm",
	Doc:  "Whether the text of a matrix writes each entry on one line, as `x2y`. It is `true` at first.",
	Init: func(*lang.Interp) lang.Value { return true },
	Set:  func(in *lang.Interp, v lang.Value) error { _, err := lang.Convert[bool](in, v); return err },
	Example: `
R = QQ[x,y,z];
compactMatrixForm = false;
matrix {{x^2, y}}
	|   2     |
	|  x   y  |`,
}}

func matrixField(_ context.Context, f *module.Matrix, key lang.Name) (any, error) {
	switch key {
	case "source":
		return f.Source, nil
	case "target":
		return f.Target, nil
	case "ring":
		return f.Ring, nil
	}
	return nil, lang.ErrNoMatch
}

func entries(ctx context.Context, f *module.Matrix) (lang.Value, error) {
	in := lang.From(ctx)
	if err := in.Reserve(f.Rows * f.Cols()); err != nil {
		return nil, err
	}
	rows, err := in.Collect(f.Rows, func(i int) (lang.Value, error) {
		row, err := in.Collect(f.Cols(), func(j int) (lang.Value, error) { return objects.ValueOf(f.At(i, j)), nil })
		return lang.NewList(row...), err
	})
	return lang.NewList(rows...), err
}

func entryPlace(place []int, rows, cols int) (i, j int, err error) {
	if len(place) != 2 {
		return 0, 0, fmt.Errorf("expected a row and a column; got %s", lang.Count(len(place), "number"))
	}
	i, rowErr := lang.Offset(place[0], rows)
	j, colErr := lang.Offset(place[1], cols)
	if rowErr != nil || colErr != nil {
		err = fmt.Errorf("a %d by %d matrix has no entry (%d,%d); rows and columns count from 0", rows, cols, place[0], place[1])
	}
	return i, j, err
}

func checkPlaces(places []int, count int, noun string) ([]int, error) {
	return objects.Each(places, func(place int) (int, error) {
		i, err := lang.Offset(place, count)
		if err != nil {
			err = fmt.Errorf("there is no %s %d among %s, counted from 0", noun, place, lang.Count(count, noun))
		}
		return i, err
	})
}

func submatrix(f *module.Matrix, rows, columns *objects.List[int]) (*module.Matrix, error) {
	if columns != nil {
		places, err := checkPlaces(*columns, f.Cols(), "column")
		if err != nil {
			return nil, err
		}
		f = f.SelectColumns(places)
	}
	if rows != nil {
		places, err := checkPlaces(*rows, f.Rows, "row")
		if err != nil {
			return nil, err
		}
		f = f.SelectRows(places)
	}
	return f, nil
}

func others(places *objects.List[int], count int) *objects.List[int] {
	if places == nil {
		return nil
	}
	rest := objects.List[int](slices.DeleteFunc(poly.Range(count), func(i int) bool { return slices.Contains(*places, i) }))
	return &rest
}

func ofDegrees(ctx context.Context, m *module.Module, wanted lang.Value) (objects.List[int], error) {
	ends := lang.Arguments(wanted)
	if len(ends) != 1 && len(ends) != 2 {
		return nil, errors.New("expected a degree, or a pair of them")
	}
	bounds, err := lang.Convert[[]*objects.Degree](lang.From(ctx), lang.Sequence{ends[0], ends[len(ends)-1]})
	if err != nil {
		return nil, err
	}
	places := poly.Range(m.NumGens())
	for side, bound := range bounds {
		if bound == nil {
			continue
		}
		if err := bound.In(m.Ring()); err != nil {
			return nil, err
		}
		places = slices.DeleteFunc(places, func(i int) bool {
			return slices.ContainsFunc(module.AddDegrees(m.Degrees()[i], -1, *bound), func(e int) bool { return e*(2*side-1) > 0 })
		})
	}
	return places, nil
}

func call(name render.Word, args ...render.Node) render.Node {
	return render.Apply{Func: name, Arg: render.Fenced{Fence: render.Parens, Items: args}}
}

func braces[T any](items []T, show func(T) render.Node) render.Node {
	return render.Fenced{Fence: render.Braces, Items: render.Each(items, show)}
}

func describeMatrix(f *module.Matrix) render.Node {
	args := []render.Node{describeModule(f.Target), describeModule(f.Source), render.Int(0)}
	if !f.IsZero() {
		args[2] = braces(poly.Range(f.Rows), func(i int) render.Node { return braces(f.Row(i), objects.ShowPoly) })
	}
	if slices.ContainsFunc(f.Degree, func(e int) bool { return e != 0 }) {
		args = append(args, render.Binary{Left: render.Word("Degree"), Op: "=>", Right: braces(f.Degree, render.Int)})
	}
	return call("map", args...)
}

func describeModule(m *module.Module) render.Node {
	switch {
	case m.HasGenerators() && m.HasRelations():
		return call("subquotient", describeMatrix(m.Generators()), describeMatrix(m.Relations()))
	case m.HasGenerators():
		return call("image", describeMatrix(m.Generators()))
	case m.HasRelations():
		return call("cokernel", describeMatrix(m.Relations()))
	case m.Identical(module.FreeOfRank(m.Ring(), m.NumGens())):
		return render.Power{Base: objects.ShowRing(m.Ring()), Exp: render.Int(m.NumGens())}
	}
	return render.Power{Base: objects.ShowRing(m.Ring()), Exp: braces(module.Dual(m.Shape()).Degrees, func(d []int) render.Node { return braces(d, render.Int) })}
}
