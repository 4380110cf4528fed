package characters

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// A typedTable is a character table over a ring.
type typedTable struct {
	*equivariant.Table
	labels []label
}

// A label names an irreducible character.
type label struct {
	value lang.Value
	node  render.Node
}

type labelOptions struct{ Labels []lang.Value }

var typedNames = []lang.Builtin{{
	Name: "characterTable",
	Doc: "A table typed by hand: the sizes of the classes, a square matrix $X$ whose rows are the irreducible characters, a polynomial ring, " +
		"and either a ring map that conjugates its field or the positions (from 1) of the inverse classes. The rows must be orthonormal. " +
		"`Labels` names them. The parts are `T.size`, `T.table` and `T.labels`.",
	Methods: []lang.Method{
		lang.Opt4("sizes, X, R, conj", labelOptions{},
			func(ctx context.Context, sizes []*big.Int, x *module.Matrix, r *poly.Ring, conj *objects.RingMap, o labelOptions) (*typedTable, error) {
				return work.Try(func() *typedTable { return newTypedTable(ctx, sizes, x, r, conjugation(ctx, r, conj), o) })
			}),
		lang.Opt4("sizes, X, R, perm", labelOptions{},
			func(ctx context.Context, sizes []*big.Int, x *module.Matrix, r *poly.Ring, perm objects.List[int], o labelOptions) (*typedTable, error) {
				return work.Try(func() *typedTable { return newTypedTable(ctx, sizes, x, r, reordering(perm, len(sizes)), o) })
			}),
	},
	Symbols: []string{"labels"},
	Example: `
R = QQ[x,y];
characterTable({1,1}, matrix{{1,1},{1,-1}}, R, {1,2}, Labels => {"even", "odd"})
	Character table over R
	
	      |  1   1
	------+-------
	even  |  1   1
	 odd  |  1  -1`,
}, {
	Name:    "symmetricGroupTable",
	Doc:     "The character table, over a ring, of the permutations of its variables. Its columns are those of `symmetricGroupActors`.",
	Methods: []lang.Method{lang.Func1("R", symmetricGroupTable).On(objects.PolynomialRingClass)},
	Example: `
entries symmetricGroupTable(QQ[x,y,z])
	{{1, 1, 1}, {-1, 0, 2}, {1, -1, 1}}`,
}}

func newTypedTable(ctx context.Context, sizes []*big.Int, x *module.Matrix, r *poly.Ring, invert equivariant.Inversion, o labelOptions) *typedTable {
	work.Check(equivariant.CheckRing(r))
	n := len(sizes)
	if x.Rows != n || x.Cols() != n {
		work.Check(fmt.Errorf("expected a %d by %d matrix, with a row and a column for each class", n, n))
	}
	if len(o.Labels) != 0 && len(o.Labels) != n {
		work.Check(fmt.Errorf("expected %s", lang.Count(n, "label")))
	}
	t := &typedTable{Table: work.Must(equivariant.NewTable(ctx, r, sizes, work.Must(constantRows(work.Must(objects.Promote(ctx, x, r)))), invert))}
	for i := range n {
		if len(o.Labels) > 0 {
			node := lang.From(ctx).Node(o.Labels[i])
			if text, ok := o.Labels[i].(string); ok {
				node = render.Forms{Plain: node, Typeset: render.Text(text)}
			}
			t.labels = append(t.labels, label{o.Labels[i], node})
		} else {
			t.labels = append(t.labels, label{"X" + strconv.Itoa(i), numbered("X", "chi", i)})
		}
	}
	return t
}

func symmetricGroupTable(ctx context.Context, r *poly.Ring) (*typedTable, error) {
	return work.Try(func() *typedTable {
		work.Check(equivariant.CheckRing(r))
		t := work.Must(equivariant.SymmetricTable(ctx, r))
		return &typedTable{t, each(t.Shapes, func(shape group.Partition) label {
			parts := []render.Net{render.NewNet("(")}
			for _, run := range runs(shape) {
				parts = append(parts, render.ToNet(run), render.NewNet(","))
			}
			parts[len(parts)-1] = render.NewNet(")")
			net := render.Join(parts...)
			return label{net, render.Forms{Plain: net, Typeset: showShape(shape)}}
		})}
	})
}

func (t *typedTable) at(i, j int) *poly.Poly {
	if place, found := slices.BinarySearch(t.Rows[i].Cols, uint32(j)); found {
		return t.Ring.Constant(t.Rows[i].Coefs.At(place))
	}
	return t.Ring.Zero()
}

func (t *typedTable) equal(u *typedTable) bool {
	return t.Ring == u.Ring && slices.EqualFunc(t.Sizes, u.Sizes, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) &&
		slices.EqualFunc(t.Rows, u.Rows, func(a, b linalg.Row) bool { return slices.Equal(a.Cols, b.Cols) && a.Coefs.Equal(b.Coefs) })
}

func (t *typedTable) same(u *typedTable) bool { return t.equal(u) && sameLabels(t.labels, u.labels) }

func sameLabels(a, b []label) bool {
	return slices.EqualFunc(a, b, func(l, m label) bool { return render.ToNet(l.node).String() == render.ToNet(m.node).String() })
}

// entryBytes is about what a constant of a ring takes.
const entryBytes = 160

func typedEntries(ctx context.Context, t *typedTable) ([][]*poly.Poly, error) {
	n := len(t.Rows)
	if err := work.Reserve(ctx, n*n, entryBytes); err != nil {
		return nil, err
	}
	return each(t.Rows, func(row linalg.Row) []*poly.Poly { return each(row.Dense(n), t.Ring.Constant) }), nil
}

// typedDegrees finds the identity, wherever its column is: of the classes with one element, only it has positive integers for
// all its values. If none visibly does, it takes the first of them.
func typedDegrees(t *typedTable) []*poly.Poly {
	column := func(j int) []*poly.Poly {
		return each(poly.Range(len(t.Rows)), func(i int) *poly.Poly { return t.at(i, j) })
	}
	if t.Shapes != nil {
		return column(len(t.Sizes) - 1)
	}
	central := slices.DeleteFunc(poly.Range(len(t.Sizes)), func(j int) bool { return !field.BigInt(t.Sizes[j]).IsOne() })
	k, small := t.Ring.Coefficients(), map[uint64]bool{}
	for d := int64(1); d*d <= min(t.Order().Int64(), 1<<40); d++ {
		small[k.FromInteger(field.Int(d)).Hash()] = true
	}
	for _, j := range central {
		if !slices.ContainsFunc(column(j), func(f *poly.Poly) bool { return !small[f.LeadCoefficient().Hash()] }) {
			return column(j)
		}
	}
	return column(append(central, 0)[0])
}

func labelValues(labels []label) []lang.Value {
	return each(labels, func(l label) lang.Value { return l.value })
}

func typedTableField(ctx context.Context, t *typedTable, key lang.Name) (any, error) {
	n := len(t.Sizes)
	switch key {
	case "size":
		return t.Sizes, nil
	case "table":
		if err := work.Reserve(ctx, n*n, entryBytes); err != nil {
			return nil, err
		}
		return module.Of(equivariant.GridOf(t.Ring, n, linalg.Transpose(t.Rows, n))), nil
	case "labels":
		return labelValues(t.labels), nil
	case "ring":
		return t.Ring, nil
	case "numActors":
		return n, nil
	}
	return nil, lang.ErrNoMatch
}
