// Package characters declares finite groups and their character tables.
package characters

import (
	"context"
	"math/big"

	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
)

var (
	groupClass = lang.NewType("FiniteGroup", lang.HashTableClass)
	tableClass = lang.NewType("CharacterTable", lang.HashTableClass)
)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"BettiCharacters"},
	GoTypes: []lang.GoType{
		lang.Foreign(lang.Kind[*group.Group]{Class: groupClass}),
		lang.Foreign(lang.Kind[*group.Table]{Class: tableClass}),
	},
	Shows: []lang.Method{lang.Pure1("G", showGroup), lang.Pure1("T", showTable)},
	Builtins: []lang.Builtin{{
		Name: "symmetricGroup",
		Doc:  `The group $S_n$ of all permutations of $1, \dots, n$, a ` + "`FiniteGroup`.",
		Methods: []lang.Method{
			lang.Func1("n", func(_ context.Context, n int) (*group.Group, error) { return group.Symmetric(n) }),
		},
		Types: []*lang.Type{groupClass},
		Example: `
order symmetricGroup 5
	120`,
	}, {
		Name: "characterTable",
		Doc: `The irreducible complex characters of a group, exactly. For $S_n$, with $n \le 30$, the rows
follow ` + "`partitions n`" + ` and the columns are the cycle types in the reverse order, so the trivial character
and the identity come first. Above the columns stand the classes and their sizes.`,
		Methods: []lang.Method{
			lang.Func1("G", func(ctx context.Context, g *group.Group) (*group.Table, error) { return g.CharacterTable(ctx) }),
		},
		Types: []*lang.Type{tableClass},
		Example: `
characterTable symmetricGroup 3
	Character table of symmetricGroup 3
	
	         |  1a  2a  3a
	         |   1   3   2
	---------+------------
	    (3)  |   1   1   1
	  (2,1)  |   2   0  -1
	(1,1,1)  |   1  -1   1`,
	}, {
		Name:    "order",
		Doc:     `The number of elements of a group, or of the group of a character table.`,
		Methods: onGroupOrTable(func(ctx context.Context, g *group.Group) (*big.Int, error) { return g.Order(ctx) }),
		Example: `
order characterTable symmetricGroup 4
	24`,
	}, {
		Name:    "degree",
		Doc:     `Of a permutation group: the number of points.`,
		Methods: []lang.Method{lang.Pure1("G", (*group.Group).Degree)},
		Example: `
degree symmetricGroup 4
	4`,
	}, {
		Name:    "generators",
		Aliases: []string{"gens"},
		Doc:     `Of a permutation group: its generators, each as the list of the images of $1, \dots, n$.`,
		Methods: []lang.Method{lang.Pure1("G", func(g *group.Group) [][]int { return each(g.Gens(), images) })},
		Example: `
gens symmetricGroup 4
	{{2, 3, 4, 1}, {2, 1, 3, 4}}`,
	}, {
		Name:    "conjugacyClasses",
		Doc:     `One element of each conjugacy class, in the order of the columns of the character table.`,
		Methods: []lang.Method{lang.Func1("G", representatives)},
		Example: `
conjugacyClasses symmetricGroup 3
	{{1, 2, 3}, {2, 1, 3}, {2, 3, 1}}`,
	}, {
		Name:    "entries",
		Doc:     `Of a character table: the list of its rows.`,
		Methods: []lang.Method{lang.Func1("T", entries)},
		Example: `
entries characterTable symmetricGroup 3
	{{1, 1, 1}, {2, 0, -1}, {1, -1, 1}}`,
	}, {
		Name:    "characterDegrees",
		Doc:     `The dimensions of the irreducible representations: the first column of a character table.`,
		Methods: []lang.Method{lang.Pure1("T", degrees)},
		Example: `
characterDegrees characterTable symmetricGroup 5
	{1, 4, 5, 6, 5, 4, 1}`,
	}, {
		Name: "classSizes",
		Doc:  `The number of elements in each conjugacy class of a group or a character table.`,
		Methods: onClasses(func(classes []group.Class) []*big.Int {
			return each(classes, func(c group.Class) *big.Int { return c.Size })
		}),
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
			lang.Func2("T, k", func(ctx context.Context, t *group.Table, k *big.Int) ([]int, error) { return t.Group.PowerMap(ctx, k) }),
		},
		Example: `
powerMap(symmetricGroup 4, 2)
	{0, 0, 0, 3, 2}`,
	}, {
		Name:    "==",
		Doc:     `Character tables are equal if their class sizes, class orders and entries are.`,
		Methods: []lang.Method{lang.Pure2("T, U", (*group.Table).Equal)},
		Example: `
characterTable symmetricGroup 3 == characterTable symmetricGroup 3
	true`,
	}},
}

func onGroupOrTable[R any](f func(context.Context, *group.Group) (R, error)) []lang.Method {
	return []lang.Method{
		lang.Func1("G", f),
		lang.Func1("T", func(ctx context.Context, t *group.Table) (R, error) { return f(ctx, t.Group) }),
	}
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

func each[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// images counts the points from 1, as the language does.
func images(p group.Permutation) []int { return each(p, func(point int) int { return point + 1 }) }

// boxedInteger is the most bytes that an integer takes in a list.
const boxedInteger = 24

func representatives(ctx context.Context, g *group.Group) ([][]int, error) {
	classes, err := g.Classes(ctx)
	if err != nil {
		return nil, err
	}
	if err := work.Reserve(ctx, len(classes)*g.Degree(), boxedInteger); err != nil {
		return nil, err
	}
	return each(classes, func(c group.Class) []int { return images(g.Representative(c)) }), nil
}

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
			row[j] = int(t.At(i, j))
		}
		rows[i] = lang.NewList(row...)
	}
	return rows, nil
}

func degrees(t *group.Table) []int {
	column := make([]int, len(t.Classes))
	for i := range column {
		column[i] = int(t.At(i, 0))
	}
	return column
}
