package matrices

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var mutableClass = lang.NewType("MutableMatrix", lang.HashTableClass)

// A mutable matrix is dense, and has no degrees.
type mutable struct {
	ring *poly.Ring
	rows [][]*poly.Poly
	cols int
}

func mutableOf(g matrix.Grid) *mutable {
	m := &mutable{g.Ring, make([][]*poly.Poly, g.Rows), g.Cols()}
	for i := range m.rows {
		m.rows[i] = g.Row(i)
	}
	return m
}

func newMutable(ctx context.Context, g matrix.Grid) (*mutable, error) {
	if err := checkShape(ctx, g.Rows, g.Cols()); err != nil {
		return nil, err
	}
	return mutableOf(g), nil
}

// Ring returns the ring of the entries.
func (m *mutable) Ring() *poly.Ring { return m.ring }

// Grid returns the present entries.
func (m *mutable) Grid() matrix.Grid {
	return matrix.Tabulate(m.ring, len(m.rows), m.cols, func(i, j int) *poly.Poly { return m.rows[i][j] })
}

func (m *mutable) matrix() *module.Matrix { return module.Of(m.Grid()) }

// A Mutable is a mutable matrix, for other topics.
type Mutable = mutable

// NewMutable returns one with the given entries.
func NewMutable(g matrix.Grid) *Mutable { return mutableOf(g) }

// Replace gives m other entries, and their shape.
func (m *mutable) Replace(g matrix.Grid) { *m = *mutableOf(g) }

func showMutable(m *mutable) render.Node {
	rows := braces(m.rows, func(row []*poly.Poly) render.Node { return braces(row, objects.ShowPoly) })
	return render.Forms{Plain: objects.ShowMatrix(m.matrix()), Line: render.Apply{Func: render.Word("mutableMatrix"), Arg: rows}}
}

var mutables = []lang.Builtin{{
	Name: "mutableMatrix",
	Doc: "A matrix whose entries can be changed, by `m_(i,j) = c` and by row and column operations: a copy of a matrix, " +
		"one with the given rows, or a zero one of a given size. `matrix m` turns it back.",
	Methods: []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (*mutable, error) { return newMutable(ctx, f.Grid) }),
		lang.Pure1("m", func(m *mutable) *mutable { return mutableOf(m.Grid()) }),
		lang.Func1("rows", func(ctx context.Context, rows objects.List[lang.Value]) (*mutable, error) {
			return mutableOfRows(ctx, nil, rows)
		}).On(lang.ListClass),
		lang.Func2("R, rows", mutableOfRows),
		lang.Func3("R, rows, columns", func(ctx context.Context, r *poly.Ring, rows, cols int) (*mutable, error) {
			if err := checkShape(ctx, rows, cols); err != nil {
				return nil, err
			}
			return mutableOf(matrix.Zero(r, rows, cols)), nil
		}),
	},
	Types:   []*lang.Type{mutableClass},
	Ignores: []string{"Dense"},
	Example: `
m = mutableMatrix(ZZ, 2, 2); m_(0,1) = 5;
matrix m
	| 0 5 |
	| 0 0 |`,
}, {
	Name: "mutableIdentity",
	Doc:  `The mutable identity matrix of a given size.`,
	Methods: []lang.Method{
		lang.Func2("R, n", func(ctx context.Context, r *poly.Ring, n int) (*mutable, error) {
			if err := checkShape(ctx, n, n); err != nil {
				return nil, err
			}
			return mutableOf(matrix.Identity(r, n)), nil
		}),
	},
	Ignores: []string{"Dense"},
	Example: `
mutableIdentity(QQ, 2)
	| 1 0 |
	| 0 1 |`,
}, {
	Name:    "ring",
	Doc:     `The ring of a mutable matrix.`,
	Methods: []lang.Method{lang.Pure1("m", (*mutable).Ring)},
	Example: `
ring mutableMatrix {{1/2}}
	QQ`,
}, {
	Name: "_",
	Doc:  "`m_(i,j)` is an entry of a mutable matrix.",
	Methods: []lang.Method{
		lang.Func2("m, (i, j)", func(_ context.Context, m *mutable, place []int) (*poly.Poly, error) {
			i, j, err := entryPlace(place, len(m.rows), m.cols)
			if err != nil {
				return nil, err
			}
			return m.rows[i][j], nil
		}).On(nil, lang.SequenceClass),
	},
	Example: `
(mutableMatrix {{1, 2}})_(0,1)
	2`,
}, {
	Name: lang.Assignment("_"),
	Doc:  "`m_(i,j) = c` changes an entry of a mutable matrix.",
	Methods: []lang.Method{
		lang.Func3("m, (i, j), c", func(ctx context.Context, m *mutable, place []int, value lang.Value) (lang.Value, error) {
			i, j, err := entryPlace(place, len(m.rows), m.cols)
			if err != nil {
				return nil, err
			}
			c, err := elementIn(ctx, m.ring, value)
			if err != nil {
				return nil, err
			}
			m.rows[i][j] = c
			return value, nil
		}).On(nil, lang.SequenceClass),
	},
	Example: `
R = QQ[x,y,z];
m = mutableIdentity(R, 2); m_(0,1) = x;
m
	| 1 x |
	| 0 1 |`,
}, {
	Name:    "+",
	Doc:     `The sum of mutable matrices, a new one.`,
	Methods: []lang.Method{onMutables(objects.ContextFirst((*module.Matrix).Add))},
	Example: `
mutableMatrix {{1, 2}} + mutableMatrix {{3, 4}}
	| 4 6 |`,
}, {
	Name: "-",
	Doc:  `The difference of mutable matrices, and the negative of one.`,
	Methods: []lang.Method{
		onMutables(objects.ContextFirst((*module.Matrix).Sub)), lang.Pure1("m", func(m *mutable) *mutable { return mutableOf(m.Grid().Negated()) }),
	},
	Example: `
-mutableMatrix {{1, 2}}
	| -1 -2 |`,
}, {
	Name: "*",
	Doc:  `The product of mutable matrices, or of a scalar and one.`,
	Methods: []lang.Method{
		onMutables(objects.ContextFirst((*module.Matrix).Mul)), lang.Func2("c, m", scaleMutable),
		lang.Func2("m, c", func(ctx context.Context, m *mutable, c *poly.Poly) (*mutable, error) { return scaleMutable(ctx, c, m) }),
	},
	Example: `
mutableMatrix {{1, 2}} * mutableMatrix {{3}, {4}}
	| 11 |`,
}, {
	Name: "==",
	Doc:  `Whether two mutable matrices have the same entries, or one is a scalar.`,
	Methods: []lang.Method{
		lang.Pure2("m, n", func(m, n *mutable) bool { return m.ring == n.ring && m.Grid().SameEntries(n.Grid()) }),
		lang.Func2("m, c", func(ctx context.Context, m *mutable, c *poly.Poly) (bool, error) {
			return objects.Jointly(isScalar)(ctx, m.matrix(), c)
		}),
	},
	Example: `
mutableIdentity(ZZ, 2) == 1
	true`,
}, {
	Name:    "rowAdd",
	Doc:     "`rowAdd(m, i, c, j)` adds `c` times row j to row i of a mutable matrix, and returns it.",
	Methods: []lang.Method{lang.Func4("m, i, c, j", lines{}.add)},
	Example: `
rowAdd(mutableMatrix {{1, 2}, {3, 4}}, 1, -3, 0)
	| 1 2  |
	| 0 -2 |`,
}, {
	Name:    "columnAdd",
	Doc:     "`columnAdd(m, i, c, j)` adds `c` times column j to column i of a mutable matrix, and returns it.",
	Methods: []lang.Method{lang.Func4("m, i, c, j", lines{columns: true}.add)},
	Example: `
columnAdd(mutableMatrix {{1, 2}, {3, 4}}, 1, -2, 0)
	| 1 0  |
	| 3 -2 |`,
}, {
	Name:    "rowMult",
	Doc:     "`rowMult(m, i, c)` multiplies row i of a mutable matrix by `c`, and returns it.",
	Methods: []lang.Method{lang.Func3("m, i, c", lines{}.scale)},
	Example: `
rowMult(mutableMatrix {{1, 2}, {3, 4}}, 0, 5)
	| 5 10 |
	| 3 4  |`,
}, {
	Name:    "columnMult",
	Doc:     "`columnMult(m, i, c)` multiplies column i of a mutable matrix by `c`, and returns it.",
	Methods: []lang.Method{lang.Func3("m, i, c", lines{columns: true}.scale)},
	Example: `
columnMult(mutableMatrix {{1, 2}, {3, 4}}, 0, 5)
	| 5  2 |
	| 15 4 |`,
}, {
	Name:    "rowSwap",
	Doc:     `Exchanges two rows of a mutable matrix, and returns it.`,
	Methods: []lang.Method{lang.Func3("m, i, j", lines{}.swap)},
	Example: `
rowSwap(mutableMatrix {{1, 2}, {3, 4}}, 0, 1)
	| 3 4 |
	| 1 2 |`,
}, {
	Name:    "columnSwap",
	Doc:     `Exchanges two columns of a mutable matrix, and returns it.`,
	Methods: []lang.Method{lang.Func3("m, i, j", lines{columns: true}.swap)},
	Example: `
columnSwap(mutableMatrix {{1, 2}, {3, 4}}, 0, 1)
	| 2 1 |
	| 4 3 |`,
}, {
	Name:    "rowPermute",
	Doc:     "`rowPermute(m, i, p)` puts row `i + p#j` of a mutable matrix in place `i + j`, and returns it.",
	Methods: []lang.Method{lang.Func3("m, i, p", lines{}.permute)},
	Example: `
rowPermute(mutableMatrix {{0}, {1}, {2}}, 0, {2, 0, 1})
	| 2 |
	| 0 |
	| 1 |`,
}, {
	Name:    "columnPermute",
	Doc:     "`columnPermute(m, i, p)` puts column `i + p#j` of a mutable matrix in place `i + j`, and returns it.",
	Methods: []lang.Method{lang.Func3("m, i, p", lines{columns: true}.permute)},
	Example: `
columnPermute(mutableMatrix {{0, 1, 2, 3}}, 1, {2, 0, 1})
	| 0 3 1 2 |`,
}}

func mutableOfRows(ctx context.Context, r *poly.Ring, rows objects.List[lang.Value]) (*mutable, error) {
	f, err := ofRows(ctx, r, rows)
	if err != nil {
		return nil, err
	}
	return mutableOf(f.Grid), nil
}

func onMutables(op binary) lang.Method {
	return lang.Func2("m, n", func(ctx context.Context, m, n *mutable) (*mutable, error) {
		f, err := objects.Jointly(op)(ctx, m.matrix(), n.matrix())
		if err != nil {
			return nil, err
		}
		return mutableOf(f.Grid), nil
	})
}

func scaleMutable(ctx context.Context, c *poly.Poly, m *mutable) (*mutable, error) {
	c, f, err := objects.Together(ctx, c, m.matrix())
	if err != nil {
		return nil, err
	}
	if f, err = f.Scale(ctx, c); err != nil {
		return nil, err
	}
	return mutableOf(f.Grid), nil
}

// lines are the rows or the columns of mutable matrices. An operation on them changes nothing if it fails.
type lines struct{ columns bool }

func (l lines) check(m *mutable, places ...int) ([]int, error) {
	if l.columns {
		return checkPlaces(places, m.cols, "column")
	}
	return checkPlaces(places, len(m.rows), "row")
}

func (l lines) get(m *mutable, i int) []*poly.Poly {
	if !l.columns {
		return m.rows[i]
	}
	line, _ := objects.Each(m.rows, func(row []*poly.Poly) (*poly.Poly, error) { return row[i], nil })
	return line
}

func (l lines) set(m *mutable, i int, line []*poly.Poly) {
	if !l.columns {
		m.rows[i] = line
		return
	}
	for k, row := range m.rows {
		row[i] = line[k]
	}
}

func (l lines) multiple(ctx context.Context, m *mutable, c *poly.Poly, i int) ([]*poly.Poly, error) {
	c, err := objects.Promote(ctx, c, m.ring)
	if err != nil {
		return nil, err
	}
	return objects.Each(l.get(m, i), func(f *poly.Poly) (*poly.Poly, error) { return c.Mul(ctx, f) })
}

func (l lines) add(ctx context.Context, m *mutable, i int, c *poly.Poly, j int) (*mutable, error) {
	places, err := l.check(m, i, j)
	if err != nil {
		return nil, err
	}
	sum, err := l.multiple(ctx, m, c, places[1])
	if err != nil {
		return nil, err
	}
	for k, f := range l.get(m, places[0]) {
		sum[k] = sum[k].Add(f)
	}
	l.set(m, places[0], sum)
	return m, nil
}

func (l lines) scale(ctx context.Context, m *mutable, i int, c *poly.Poly) (*mutable, error) {
	places, err := l.check(m, i)
	if err != nil {
		return nil, err
	}
	line, err := l.multiple(ctx, m, c, places[0])
	if err != nil {
		return nil, err
	}
	l.set(m, places[0], line)
	return m, nil
}

func (l lines) move(m *mutable, to, from []int) (*mutable, error) {
	places, err := l.check(m, slices.Concat(to, from)...)
	if err != nil {
		return nil, err
	}
	moved, _ := objects.Each(places[len(to):], func(i int) ([]*poly.Poly, error) { return l.get(m, i), nil })
	for k, line := range moved {
		l.set(m, places[k], line)
	}
	return m, nil
}

func (l lines) swap(_ context.Context, m *mutable, i, j int) (*mutable, error) {
	return l.move(m, []int{i, j}, []int{j, i})
}

func (l lines) permute(_ context.Context, m *mutable, first int, p objects.List[int]) (*mutable, error) {
	to := poly.Range(len(p))
	if first < 0 || !slices.Equal(slices.Sorted(slices.Values(p)), to) {
		return nil, fmt.Errorf("expected a first place that is not negative, and a permutation of 0, …, %d", len(p)-1)
	}
	shift := slices.Repeat([]int{first}, len(p))
	return l.move(m, module.AddDegrees(to, 1, shift), module.AddDegrees(p, 1, shift))
}
