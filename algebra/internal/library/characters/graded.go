package characters

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

type character = equivariant.Character

const lastCharacter = permutedAxes + "c = character(A, 2);\n"

var characterNames = []lang.Builtin{{
	Name: "character",
	Doc: "The `Character` of an action: for each homological degree $i$ and multidegree $d$, the traces of the actors on " +
		"$\\operatorname{Tor}_i(M, k)_d$, or on the components $M_d$ with $i = 0$. In characteristic $p$ traces are known only modulo $p$. " +
		"`c.characters` is the hash table from the keys $(i, d)$ to rows, and `character(R, r, H)` makes a character from such a table.",
	Methods: append(onPieces(tracesOn), lang.Func3("R, r, H", characterByHand).On(objects.PolynomialRingClass)),
	Types:   []*lang.Type{characterClass},
	Symbols: []string{"characters"},
	Example: permutedAxes + `character A
	Character over R
	
	(0, {0}) => | 1 1 1 |
	(1, {2}) => | 0 1 3 |
	(2, {3}) => | -1 0 2 |`,
}, {
	Name:    "++",
	Doc:     `Of characters: the sum, which adds the rows of equal keys.`,
	Methods: []lang.Method{lang.Func2("c, d", sum)},
	Example: lastCharacter + "values (c ++ c).characters\n\t{| -2 0 4 |}",
}, {
	Name: "directSum",
	Doc:  `Of characters: the sum, which adds the rows of equal keys.`,
	Methods: []lang.Method{
		lang.Pure1("c", func(c *character) *character { return c }),
		lang.Func1("L", sumAll), lang.Variadic("c", sumAll),
	},
	Example: lastCharacter + "values (directSum(c, c, c)).characters\n\t{| -3 0 6 |}",
}, {
	Name:    "**",
	Doc:     `Of characters: the product, which multiplies rows and adds keys.`,
	Methods: []lang.Method{objects.Method2("c, d", (*character).Tensor)},
	Example: lastCharacter + "pairs (c ** c).characters\n\t{((4, {6}), | 1 0 4 |)}",
}, {
	Name:    "tensor",
	Doc:     `Of characters: the product, which multiplies rows and adds keys.`,
	Methods: []lang.Method{objects.Method2("c, d", (*character).Tensor)},
	Example: lastCharacter + "tensor(c, c) === c ** c\n\ttrue",
}, {
	Name: lang.Adjacent,
	Doc:  "`c[n]` lowers the homological degrees of a character by $n$.",
	Methods: []lang.Method{lang.Func2("c, [n]", func(_ context.Context, c *character, shift []int) (*character, error) {
		if len(shift) != 1 {
			return nil, errors.New("expected one integer in the brackets")
		}
		return c.Shift(shift[0]), nil
	}).On(nil, lang.ArrayClass)},
	Example: lastCharacter + "keys (c[2]).characters\n\t{(0, {3})}",
}, {
	Name: "dual",
	Doc: "Of a character: that of the dual, with negated keys and the values at the inverses. Those come from its group, from a ring map " +
		"that conjugates the field, or from the list of the positions (from 1) of the inverse classes.",
	Methods: []lang.Method{
		lang.Func1("c", func(ctx context.Context, c *character) (*character, error) { return c.Dual(ctx, nil) }),
		lang.Func2("c, conj", func(ctx context.Context, c *character, conj *objects.RingMap) (*character, error) {
			return c.Dual(ctx, conjugation(ctx, c.Ring, conj))
		}),
		lang.Func2("c, perm", func(ctx context.Context, c *character, perm objects.List[int]) (*character, error) {
			return work.Try(func() *character { return work.Must(c.Dual(ctx, reordering(perm, c.Length))) })
		}),
	},
	Example: lastCharacter + "keys (dual(c, {1,2,3})).characters\n\t{(-2, {-3})}",
}}

func tracesOn(ctx context.Context, a *action, pieces []equivariant.Piece) *character {
	c := work.Must(a.Character(ctx, pieces))
	c.OfModule = a.onModule != nil
	return c
}

func sum(_ context.Context, c, d *character) (*character, error) { return c.Sum(d) }

func sumAll(_ context.Context, cs []*character) (total *character, err error) {
	if len(cs) == 0 {
		return nil, lang.ErrNoMatch
	}
	total = cs[0]
	for i := 1; i < len(cs) && err == nil; i++ {
		total, err = total.Sum(cs[i])
	}
	return total, err
}

func conjugation(ctx context.Context, r *poly.Ring, conj *objects.RingMap) equivariant.Inversion {
	return func(values []field.Elem) ([]field.Elem, error) {
		if conj.Source.Root() != r.Root() || conj.Target.Root() != r.Root() {
			return nil, errors.New("expected a ring map from the coefficient field to itself")
		}
		return work.Try(func() []field.Elem {
			return work.Must(constantRows(work.Must(objects.Apply(ctx, conj, rowMatrix(conj.Source, values)))))[0].Dense(len(values))
		})
	}
}

func reordering(perm []int, length int) equivariant.Inversion {
	positions := each(perm, func(j int) int { return j - 1 })
	if !slices.Equal(slices.Sorted(slices.Values(positions)), poly.Range(length)) {
		work.Check(fmt.Errorf("expected a permutation of 1..%d", length))
	}
	return equivariant.Reordering(positions)
}

func characterByHand(ctx context.Context, r *poly.Ring, length int, table *lang.Table) (*character, error) {
	return work.Try(func() *character {
		if work.Check(equivariant.CheckRing(r)); length < 1 {
			work.Check(errors.New("expected a positive length"))
		}
		in := lang.From(ctx)
		return (&character{Ring: r, Length: length}).With(each(table.Entries(), func(entry lang.Entry) equivariant.Row {
			key, _ := entry.Key.(lang.Sequence)
			if len(key) != 2 {
				key = lang.Sequence{nil, nil}
			}
			index, isInteger := key[0].(int)
			degree, err := lang.Convert[[]int](in, key[1])
			if !isInteger || err != nil || len(degree) != r.DegreeRank() {
				work.Check(fmt.Errorf("expected keys (i, d) with a degree d of length %d, not %s", r.DegreeRank(), in.Brief(entry.Key)))
			}
			f, ok := entry.Value.(*module.Matrix)
			if !ok || f.Rows != 1 || f.Cols() != length {
				work.Check(fmt.Errorf("expected a 1 by %d matrix at the key %s", length, in.Brief(entry.Key)))
			}
			values := work.Must(constantRows(work.Must(objects.Promote(ctx, f, r))))[0].Dense(length)
			return equivariant.Row{Key: equivariant.Key{Index: index, Degree: degree}, Values: values}
		}))
	})
}

func rowMatrix(r *poly.Ring, values []field.Elem) *module.Matrix {
	return module.RowOf(r, each(values, r.Constant))
}

// rowTable returns the hash table from the keys of c to its rows.
func rowTable(ctx context.Context, c *character) *lang.Table {
	table := lang.From(ctx).NewTable(lang.HashTableClass)
	for _, row := range c.Rows {
		degree := lang.NewList(each(row.Key.Degree, func(d int) lang.Value { return d })...)
		table.Set(lang.Sequence{row.Key.Index, degree}, rowMatrix(c.Ring, row.Values))
	}
	return table
}

func characterField(ctx context.Context, c *character, key lang.Name) (any, error) {
	switch key {
	case "characters":
		return rowTable(ctx, c), nil
	case "ring":
		return c.Ring, nil
	case "numActors":
		return c.Length, nil
	}
	return nil, lang.ErrNoMatch
}
