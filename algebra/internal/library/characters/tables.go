package characters

import (
	"context"
	"errors"
	"math/big"

	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var tableNames = []lang.Builtin{{
	Name: "characterTable",
	Doc: `The irreducible complex characters of a group, computed exactly by the method of Dixon and Schneider.
Classes ascend by the order of their elements and then by size; rows ascend by degree, and then descend by their values.
For ` + "`symmetricGroup n`" + `, with $n \le 30$, the rows follow ` + "`partitions n`" + ` and the columns are the cycle types
in the reverse order. So the trivial character and the identity come first. Above the columns stand the classes and their sizes.`,
	Methods: []lang.Method{objects.Method1("G", (*group.Group).CharacterTable)},
	Types:   []*lang.Type{tableClass},
	Example: `
characterTable symmetricGroup 3
	Character table of symmetricGroup 3
	
	         |  1a  2a  3a
	         |   1   3   2
	---------+------------
	    (3)  |   1   1   1
	  (2,1)  |   2   0  -1
	(1,1,1)  |   1  -1   1
characterDegrees characterTable alternatingGroup 5
	{1, 3, 3, 4, 5}`,
}, {
	Name: "brauerTable",
	Doc: `The irreducible Brauer characters of a group in characteristic $p$, on the classes of order prime to $p$.
For a $p$-solvable group they are restrictions of ordinary characters. Otherwise the MeatAxe finds the simple modules,
and it is an error if that needs a module of dimension above 5000. The answer is exact.`,
	Methods: []lang.Method{
		lang.Func2("G, p", brauerTable),
		lang.Func2("T, p", func(ctx context.Context, t *group.Table, p *big.Int) (*group.Table, error) {
			if t.Prime != 0 {
				return nil, errors.New("expected an ordinary character table")
			}
			return brauerTable(ctx, t.Group, p)
		}),
	},
	Types: []*lang.Type{brauerClass},
	Example: `
characterDegrees brauerTable(alternatingGroup 5, 2)
	{1, 2, 2, 4}`,
}, {
	Name: "decompositionMatrix",
	Doc:  `The matrix over ` + "`ZZ`" + ` whose rows write the ordinary characters, on the classes of a Brauer table, as sums of its rows.`,
	Methods: []lang.Method{lang.Pure1("B", func(t *group.Table) *module.Matrix {
		return module.Of(equivariant.GridOf(objects.ZZ, len(t.Decomposition), linalg.Transpose(t.Decomposition, len(t.Classes))))
	}).On(brauerClass)},
	Example: `
entries decompositionMatrix brauerTable(symmetricGroup 3, 3)
	{{1, 0}, {1, 1}, {0, 1}}`,
}, {
	Name:    "blocks",
	Doc:     `The $p$-blocks of a Brauer table, each as the positions of its ordinary characters.`,
	Methods: []lang.Method{lang.Pure1("B", (*group.Table).Blocks).On(brauerClass)},
	Example: `
blocks brauerTable(symmetricGroup 4, 3)
	{{0, 2, 4}, {1}, {3}}`,
}, {
	Name:    "entries",
	Doc:     `Of a character table: the list of its rows.`,
	Methods: []lang.Method{lang.Func1("T", entries), lang.Func1("T", typedEntries)},
	Example: `
entries characterTable symmetricGroup 3
	{{1, 1, 1}, {2, 0, -1}, {1, -1, 1}}`,
}, {
	Name:    "characterDegrees",
	Doc:     `The dimensions of the irreducible representations: the values of the rows of a character table at the identity.`,
	Methods: []lang.Method{lang.Pure1("T", degrees), lang.Pure1("T", typedDegrees)},
	Example: `
characterDegrees characterTable symmetricGroup 5
	{1, 4, 5, 6, 5, 4, 1}`,
}, {
	Name: "classSizes",
	Doc:  `The number of elements in each conjugacy class of a group or a character table.`,
	Methods: append(onClasses(func(classes []group.Class) []*big.Int {
		return each(classes, func(c group.Class) *big.Int { return c.Size })
	}), lang.Pure1("T", func(t *typedTable) []*big.Int { return t.Sizes })),
	Example: `
classSizes symmetricGroup 4
	{1, 6, 3, 8, 6}`,
}, {
	Name: "classOrders",
	Doc:  `The order of the elements in each conjugacy class of a group or a character table.`,
	Methods: onClasses(func(classes []group.Class) []int {
		return each(classes, func(c group.Class) int { return c.Order })
	}),
	Example: `
classOrders symmetricGroup 4
	{1, 2, 2, 3, 4}`,
}, {
	Name:    "classNames",
	Doc:     `The names of the conjugacy classes: the order of the elements, then letters from left to right.`,
	Methods: onClasses(group.ClassNames),
	Example: `
classNames symmetricGroup 4
	{1a, 2a, 2b, 3a, 4a}`,
}, {
	Name: "powerMap",
	Doc:  `For each conjugacy class, the position (from 0) of the class of its $k$-th powers; $k$ is any integer.`,
	Methods: []lang.Method{
		lang.Func2("G, k", func(ctx context.Context, g *group.Group, k *big.Int) ([]int, error) { return g.PowerMap(ctx, k) }),
		lang.Func2("T, k", func(ctx context.Context, t *group.Table, k *big.Int) ([]int, error) { return t.PowerMap(ctx, k) }),
	},
	Example: `
powerMap(symmetricGroup 4, 2)
	{0, 0, 0, 3, 2}`,
}, {
	Name:    "==",
	Doc:     `Character tables are equal if their class sizes, class orders and entries are.`,
	Methods: []lang.Method{lang.Pure2("T, U", (*group.Table).Equal), lang.Pure2("T, U", (*typedTable).equal)},
	Example: `
characterTable symmetricGroup 3 == characterTable symmetricGroup 3
	true`,
}}

func brauerTable(ctx context.Context, g *group.Group, p *big.Int) (*group.Table, error) {
	if !p.IsUint64() {
		return nil, errors.New("expected a prime below 2^64")
	}
	return g.BrauerTable(ctx, p.Uint64())
}

func onClasses[R any](f func([]group.Class) []R) []lang.Method {
	return []lang.Method{
		lang.Func1("G", func(ctx context.Context, g *group.Group) ([]R, error) {
			classes, err := g.Classes(ctx)
			return f(classes), err
		}),
		lang.Pure1("T", func(t *group.Table) []R { return f(t.Classes) }),
	}
}

// boxedInteger is the most bytes that an integer takes in a list.
const boxedInteger = 24

func entries(ctx context.Context, t *group.Table) ([]lang.Value, error) {
	n := len(t.Classes)
	if err := work.Reserve(ctx, n*n, boxedInteger); err != nil {
		return nil, err
	}
	rows := make([]lang.Value, n)
	for i := range rows {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		row := make([]lang.Value, n)
		for j := range row {
			if value, ok := t.Integer(i, j); ok {
				row[j] = int(value)
			} else {
				row[j] = &irrational{t.At(i, j)}
			}
		}
		rows[i] = lang.NewList(row...)
	}
	return rows, nil
}

func degrees(t *group.Table) []int {
	column := make([]int, len(t.Classes))
	for i := range column {
		column[i] = int(t.Degree(i))
	}
	return column
}
