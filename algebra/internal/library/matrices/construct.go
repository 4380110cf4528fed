package matrices

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var construction = []lang.Builtin{{
	Name: "matrix",
	Doc: "The matrix with the given rows, over the common ring of the entries or over a given ring. Its source gets the " +
		"degrees that make it homogeneous, if any do. An entry may be a matrix, and then a scalar stands for a multiple " +
		"of the identity. A list of vectors gives the columns, and `matrix \"x2,y;1,xy\"` is the short form. Of a map of " +
		"modules: the map between their covers.",
	Methods: []lang.Method{
		lang.Func1("rows", func(ctx context.Context, rows objects.List[lang.Value]) (*module.Matrix, error) {
			return ofRows(ctx, nil, rows)
		}).On(lang.ListClass),
		lang.Func2("R, rows", ofRows).On(nil, lang.ListClass),
		lang.Func2("R, f", func(ctx context.Context, r *poly.Ring, f *module.Matrix) (*module.Matrix, error) {
			return objects.Promote(ctx, f.OnCovers(), r)
		}),
		lang.Pure1("f", (*module.Matrix).OnCovers), lang.Pure1("m", (*mutable).matrix),
		lang.Pure1("c", func(c *poly.Poly) *module.Matrix { return module.RowOf(c.Ring(), []*poly.Poly{c}) }),
		lang.Func1("v", func(ctx context.Context, v objects.Vector) (*module.Matrix, error) {
			f := v.Column
			return module.NewMap(ctx, f.Target, module.Free(f.Target.Shape().Source(f.Columns)), f.Columns, nil)
		}),
		lang.Func1("text", func(ctx context.Context, text string) (*module.Matrix, error) {
			rows, err := objects.ParseClassic(ctx, text)
			if err != nil {
				return nil, err
			}
			return ofRows(ctx, nil, rows)
		}),
	},
	Example: `
R = QQ[x,y,z];
matrix {{x^2, 1/2}, {0, y - z}}
	| x2 1/2 |
	| 0  y-z |`,
}, {
	Name: "map",
	Doc: "`map(M, N, f)` is the map from the module `N` to `M` given on their generators by a matrix, a list of rows, a " +
		"list of `(i,j) => entry`, a function of (i, j), or a scalar. In place of `N` may stand a rank or nothing, and " +
		"then the source gets the degrees that make the map homogeneous. `Degree` is the degree of the map. Whether it is " +
		"well defined is not checked.",
	Methods: []lang.Method{
		lang.Opt3("M, N, f", mapOptions{}, func(ctx context.Context, target, source *module.Module, entries lang.Value, options mapOptions) (*module.Matrix, error) {
			return mapBetween(ctx, target, source, entries, options)
		}),
		lang.Opt3("M, n, f", mapOptions{}, mapInto),
		lang.Opt1("M", mapOptions{}, func(ctx context.Context, m *module.Module, options mapOptions) (*module.Matrix, error) {
			return mapBetween(ctx, m, m, 1, options)
		}),
		lang.Opt1("f", mapOptions{}, func(ctx context.Context, f *module.Matrix, options mapOptions) (*module.Matrix, error) {
			if options.Degree == nil {
				return f, nil
			}
			return mapInto(ctx, f.Target, nil, f, options)
		}),
	},
	Example: `
R = QQ[x,y,z];
map(R^2, R^2, (i, j) -> R_i^j)
	| 1 x |
	| 1 y |`,
}, {
	Name: "id",
	Doc:  "`id_M` is the identity map of a module.",
	Subscript: []lang.Method{lang.Func1("M", func(ctx context.Context, m *module.Module) (*module.Matrix, error) {
		return module.Scalar(ctx, m, m, m.Ring().One())
	})},
	Example: `
R = QQ[x,y,z];
id_(R^2)
	| 1 0 |
	| 0 1 |`,
}, {
	Name: "diagonalMatrix",
	Doc: `The matrix with the given diagonal: a list, or the entries of a matrix. A ring, and the numbers of rows and
columns, may come first.`,
	Methods: []lang.Method{
		lang.Func1("diagonal", func(ctx context.Context, d objects.List[*poly.Poly]) (*module.Matrix, error) {
			return diagonal(ctx, nil, len(d), len(d), d)
		}),
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
			return diagonal(ctx, f.Ring, f.Rows*f.Cols(), f.Rows*f.Cols(), f.Entries())
		}),
		lang.Func2("R, diagonal", func(ctx context.Context, r *poly.Ring, d objects.List[*poly.Poly]) (*module.Matrix, error) {
			return diagonal(ctx, r, len(d), len(d), d)
		}),
		lang.Func3("rows, columns, diagonal", func(ctx context.Context, rows, cols int, d objects.List[*poly.Poly]) (*module.Matrix, error) {
			return diagonal(ctx, nil, rows, cols, d)
		}),
		lang.Func4("R, rows, columns, diagonal", diagonal),
	},
	Example: `
R = QQ[x,y,z];
diagonalMatrix {x, y}
	| x 0 |
	| 0 y |`,
}, {
	Name: "genericMatrix",
	Doc:  `A matrix filled column after column with the variables of a ring, from the first or from a given one.`,
	Methods: []lang.Method{
		lang.Func3("R, rows, columns", func(ctx context.Context, r *poly.Ring, rows, cols int) (*module.Matrix, error) {
			return generic(ctx, r, nil, rows, cols)
		}),
		lang.Func4("R, x, rows, columns", generic),
	},
	Example: `
genericMatrix(QQ[a..f], 2, 3)
	| a c e |
	| b d f |`,
}, {
	Name:    "genericSymmetricMatrix",
	Doc:     `A symmetric matrix filled with the variables of a ring, from the first or from a given one.`,
	Methods: triangular(0),
	Example: `
R = QQ[x,y,z];
genericSymmetricMatrix(R, 2)
	| x y |
	| y z |`,
}, {
	Name:    "genericSkewMatrix",
	Doc:     `A skew-symmetric matrix filled with the variables of a ring, from the first or from a given one.`,
	Methods: triangular(1),
	Example: `
R = QQ[x,y,z];
genericSkewMatrix(R, 3)
	| 0  x  y |
	| -x 0  z |
	| -y -z 0 |`,
}}

func checkShape(ctx context.Context, rows, cols int) error {
	if rows < 0 || cols < 0 {
		return fmt.Errorf("expected sizes that are not negative; got %d by %d", rows, cols)
	}
	return cmp.Or(work.Reserve(ctx, max(rows, cols), 64), work.Reserve(ctx, rows, 8*min(cols, 1<<40)))
}

// tableOf returns the entries of a list of rows, as elements, matrices and vectors over one ring.
func tableOf(ctx context.Context, r *poly.Ring, rows []lang.Value) (table [][]any, _ *poly.Ring, err error) {
	in := lang.From(ctx)
	table = make([][]any, len(rows))
	for i, row := range rows {
		items, ok := lang.Items(row)
		if !ok || !in.Is(row, lang.VisibleListClass) {
			return nil, nil, fmt.Errorf("expected a list of rows, such as {{x, y}}; item %d is of class %s", i, in.ClassName(row))
		}
		if table[i], err = objects.Each(objects.Spliced(items), func(v lang.Value) (any, error) { return entryOf(ctx, v) }); err != nil {
			return nil, nil, err
		}
	}
	if r == nil {
		if r, err = objects.CommonRing(slices.Concat(table...)...); err != nil {
			return nil, nil, err
		}
	}
	for i, row := range table {
		if table[i], err = objects.PromoteEach(ctx, row, r); err != nil {
			return nil, nil, err
		}
	}
	return table, r, nil
}

func entryOf(ctx context.Context, v lang.Value) (any, error) {
	entry, err := objects.Engine(ctx, v)
	switch entry := entry.(type) {
	case *poly.Poly, *module.Matrix, nil:
		return entry, err
	case objects.Vector:
		return entry.Column, nil
	}
	return nil, fmt.Errorf("expected ring elements or matrices as entries; got %s", lang.From(ctx).ClassName(v))
}

func ofRows(ctx context.Context, r *poly.Ring, rows objects.List[lang.Value]) (*module.Matrix, error) {
	if len(rows) > 0 && !slices.ContainsFunc(rows, func(v lang.Value) bool { _, ok := v.(objects.Vector); return !ok }) {
		f, err := ofRows(ctx, r, []lang.Value{lang.NewList(rows...)})
		if err != nil {
			return nil, err
		}
		return module.NewMap(ctx, f.Target, module.Free(f.Target.Shape().Source(f.Columns)), f.Columns, nil)
	}
	table, r, err := tableOf(ctx, r, rows)
	if err != nil {
		return nil, err
	}
	for _, row := range table {
		if slices.ContainsFunc(row, isMatrix) {
			return ofBlocks(ctx, r, table)
		}
	}
	cols := 0
	for i, row := range table {
		if cols = len(table[0]); len(row) != cols {
			return nil, fmt.Errorf("expected rows of one length; row 0 has %d and row %d has %d", cols, i, len(row))
		}
	}
	return module.Of(matrix.Tabulate(r, len(table), cols, func(i, j int) *poly.Poly { f, _ := table[i][j].(*poly.Poly); return f })), nil
}

func isMatrix(entry any) bool { _, ok := entry.(*module.Matrix); return ok }

// ofBlocks joins blocks. A scalar takes its size from the matrices in its row and column.
func ofBlocks(ctx context.Context, r *poly.Ring, table [][]any) (*module.Matrix, error) {
	regular := !slices.ContainsFunc(table, func(row []any) bool { return len(row) != len(table[0]) })
	sources := map[int]*module.Module{}
	for _, row := range table {
		for j, entry := range row {
			if f, ok := entry.(*module.Matrix); ok && regular && sources[j] == nil {
				sources[j] = f.Source
			}
		}
	}
	strips, err := objects.Each(table, func(row []any) (*module.Matrix, error) {
		if len(row) == 0 {
			return nil, errors.New("a row of blocks is empty")
		}
		target := module.FreeOfRank(r, 1)
		for j, entry := range slices.Backward(row) {
			if c, ok := entry.(*poly.Poly); ok && !c.IsZero() && sources[j] != nil {
				target = sources[j]
			}
		}
		if j := slices.IndexFunc(row, isMatrix); j >= 0 {
			f, _ := row[j].(*module.Matrix)
			target = f.Target
		}
		blocks, err := objects.Each(poly.Range(len(row)), func(j int) (*module.Matrix, error) {
			if c, ok := row[j].(*poly.Poly); ok {
				return module.Scalar(ctx, target, cmp.Or(sources[j], scalarSource(target, c)), c)
			}
			f, _ := row[j].(*module.Matrix)
			return f, nil
		})
		if err != nil {
			return nil, err
		}
		return module.Beside(blocks...)
	})
	if err != nil {
		return nil, err
	}
	if len(strips) == 1 {
		return strips[0], nil
	}
	return module.Stacked(strips...)
}

// scalarSource returns the source that gives multiplication by c, into target, the degree zero.
func scalarSource(target *module.Module, c *poly.Poly) *module.Module {
	return module.Free(module.Shifted(target.Shape(), c.Degree()))
}

type mapOptions struct{ Degree *objects.Degree }

// degree returns the option as a degree of r, or nil.
func (options mapOptions) degree(r *poly.Ring) ([]int, error) {
	if options.Degree == nil || r.DegreeRank() == 0 && slices.Equal(*options.Degree, objects.Degree{0}) {
		return nil, nil
	}
	return *options.Degree, options.Degree.In(r)
}

// onModules brings a matrix or a scalar to the ring of two modules.
func onModules[T any](ctx context.Context, target, source *module.Module, x T) (T, error) {
	if target.Ring() != source.Ring() {
		return x, fmt.Errorf("expected modules over one ring; got %s and %s", objects.RingName(target.Ring()), objects.RingName(source.Ring()))
	}
	return objects.Promote(ctx, x, target.Ring())
}

func mapBetween(ctx context.Context, target, source *module.Module, entries lang.Value, options mapOptions) (*module.Matrix, error) {
	in, r := lang.From(ctx), target.Ring()
	degree, err := options.degree(r)
	if err != nil {
		return nil, err
	}
	if c, err := lang.Convert[*poly.Poly](in, entries); err == nil {
		if c, err = onModules(ctx, target, source, c); err != nil {
			return nil, err
		}
		f, err := module.Scalar(ctx, target, source, c)
		if err != nil || degree == nil {
			return f, err
		}
		return module.NewMap(ctx, target, source, f.Columns, degree)
	}
	if _, err = onModules(ctx, target, source, r.Zero()); err != nil {
		return nil, err
	}
	cols := source.NumGens()
	grid, err := gridOf(ctx, r, target.NumGens(), &cols, entries)
	if err != nil {
		return nil, err
	}
	return module.NewMap(ctx, target, source, grid.Columns, degree)
}

func mapInto(ctx context.Context, target *module.Module, cols *int, entries lang.Value, options mapOptions) (*module.Matrix, error) {
	r := target.Ring()
	degree, err := options.degree(r)
	if err != nil {
		return nil, err
	}
	grid, err := gridOf(ctx, r, target.NumGens(), cols, entries)
	if err != nil {
		return nil, err
	}
	source := module.Shifted(target.Shape().Source(grid.Columns), module.AddDegrees(degree, -2, degree))
	return module.NewMap(ctx, target, module.Free(source), grid.Columns, degree)
}

// gridOf reads the entries of a map with the given number of rows, and of columns unless that is nil.
func gridOf(ctx context.Context, r *poly.Ring, rows int, cols *int, entries lang.Value) (grid matrix.Grid, err error) {
	in := lang.From(ctx)
	items, isList := lang.Items(entries)
	f, isMap := entries.(*module.Matrix)
	switch {
	case isMap:
		f, err = objects.Promote(ctx, f.OnCovers(), r)
	case cols != nil && (!isList || len(items) == 0 || in.Is(items[0], lang.OptionClass)):
		if err = checkShape(ctx, rows, *cols); err != nil {
			return grid, err
		}
		return filledGrid(ctx, matrix.Zero(r, rows, *cols), entries)
	case isList:
		f, err = ofRows(ctx, r, objects.Spliced(items))
	default:
		err = fmt.Errorf("expected a matrix or a list of rows; got %s", in.ClassName(entries))
	}
	switch {
	case err != nil:
		return grid, err
	case f.Rows != rows:
		err = fmt.Errorf("the target has %s, but the matrix has %s", lang.Count(rows, "generator"), lang.Count(f.Rows, "row"))
	case cols != nil && f.Cols() != *cols:
		err = fmt.Errorf("the source has %s, but the matrix has %s", lang.Count(*cols, "generator"), lang.Count(f.Cols(), "column"))
	}
	return f.Grid, err
}

func elementIn(ctx context.Context, r *poly.Ring, v lang.Value) (*poly.Poly, error) {
	c, err := lang.Convert[*poly.Poly](lang.From(ctx), v)
	if err != nil {
		return nil, errors.New("an entry of a matrix: " + err.Error())
	}
	return objects.Promote(ctx, c, r)
}

// filledGrid fills a zero matrix by a function, a list of (i,j) => entry, or 0.
func filledGrid(ctx context.Context, zero matrix.Grid, entries lang.Value) (matrix.Grid, error) {
	in := lang.From(ctx)
	set := func(i, j int, v lang.Value) error {
		c, err := elementIn(ctx, zero.Ring, v)
		if err == nil && !c.IsZero() {
			zero.Columns[j] = append(zero.Columns[j], poly.Entry{Row: i, Poly: c})
		}
		return err
	}
	items, isList := lang.Items(entries)
	for _, item := range items {
		key, value, _ := lang.AsOption(item)
		place, err := lang.Convert[[]int](in, key)
		if err != nil {
			return zero, fmt.Errorf("expected entries such as (0,1) => x; got %s", in.Brief(item))
		}
		i, j, err := entryPlace(place, zero.Rows, zero.Cols())
		if err != nil {
			return zero, err
		}
		zero.Columns[j] = slices.DeleteFunc(zero.Columns[j], func(e poly.Entry) bool { return e.Row == i })
		if err = set(i, j, value); err != nil {
			return zero, err
		}
		slices.SortFunc(zero.Columns[j], func(a, b poly.Entry) int { return cmp.Compare(a.Row, b.Row) })
	}
	if isList || entries == 0 {
		return zero, nil
	}
	if !in.Is(entries, lang.FunctionClass) {
		return zero, fmt.Errorf("expected a matrix, a list or a function for the entries; got %s", in.ClassName(entries))
	}
	for i := range zero.Rows {
		for j := range zero.Cols() {
			value, err := in.Call(entries, i, j)
			if err != nil {
				return zero, err
			}
			if err = cmp.Or(set(i, j, value), in.Err()); err != nil {
				return zero, err
			}
		}
	}
	return zero, nil
}

func diagonal(ctx context.Context, r *poly.Ring, rows, cols int, entries objects.List[*poly.Poly]) (_ *module.Matrix, err error) {
	if r == nil {
		if r, err = objects.CommonRing(entries...); err != nil {
			return nil, err
		}
	}
	if len(entries) > min(rows, cols) {
		return nil, fmt.Errorf("the diagonal of a %d by %d matrix cannot hold %s", rows, cols, lang.Count(len(entries), "element"))
	}
	if err = work.Reserve(ctx, max(rows, cols), 64); err != nil {
		return nil, err
	}
	if entries, err = objects.PromoteEach(ctx, entries, r); err != nil {
		return nil, err
	}
	return module.Of(matrix.Diagonal(r, rows, cols, entries)), nil
}

// variablesFrom returns count variables, from x or else from the first.
func variablesFrom(ctx context.Context, r *poly.Ring, x *poly.Poly, count int) (_ []*poly.Poly, err error) {
	first := 0
	if x != nil {
		if first, err = objects.VariableIndex(ctx, r, x); err != nil {
			return nil, err
		}
	}
	if left := r.NumVars() - first; count > left {
		return nil, fmt.Errorf("this matrix needs %s, but %d are left in the ring", lang.Count(count, "variable"), left)
	}
	return r.Vars()[first:][:count], nil
}

func generic(ctx context.Context, r *poly.Ring, x *poly.Poly, rows, cols int) (*module.Matrix, error) {
	if err := checkShape(ctx, rows, cols); err != nil {
		return nil, err
	}
	variables, err := variablesFrom(ctx, r, x, rows*cols)
	if err != nil {
		return nil, err
	}
	return module.Of(matrix.Tabulate(r, rows, cols, func(i, j int) *poly.Poly { return variables[j*rows+i] })), nil
}

// triangular declares the generic symmetric matrix, or with skip = 1 the skew one, which skips the diagonal.
func triangular(skip int) []lang.Method {
	build := func(ctx context.Context, r *poly.Ring, x *poly.Poly, n int) (*module.Matrix, error) {
		if err := checkShape(ctx, n, n); err != nil {
			return nil, err
		}
		variables, err := variablesFrom(ctx, r, x, n*(n+1)/2-skip*n)
		if err != nil {
			return nil, err
		}
		return module.Of(matrix.Tabulate(r, n, n, func(i, j int) *poly.Poly {
			row, col := min(i, j), max(i, j)
			if col < row+skip {
				return r.Zero()
			}
			entry := variables[row*(n-skip)-row*(row-1)/2+col-row-skip]
			if i > j && skip == 1 {
				return entry.Neg()
			}
			return entry
		})), nil
	}
	return []lang.Method{lang.Func2("R, n", func(ctx context.Context, r *poly.Ring, n int) (*module.Matrix, error) { return build(ctx, r, nil, n) }), lang.Func3("R, x, n", build)}
}
