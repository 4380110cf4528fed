// Package embeddings declares re-embeddings of affine algebras, and border basis schemes.
package embeddings

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/reembed"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var (
	classesClass   = lang.NewType("CotangentClasses", lang.HashTableClass)
	embeddingClass = lang.NewType("Reembedding", lang.HashTableClass)
)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"Reembeddings"},
	Shows:    []lang.Method{lang.Func1("C", showClasses).On(classesClass), lang.Func1("E", showEmbedding).On(embeddingClass)},
	Builtins: slices.Concat(embeddingNames, borderNames),
}

const curve = `
R = QQ[x,y,z,w];
I = ideal(x - y - w^2, x + y - z^2, z + w + z^3);
`

type tupleOptions struct{ Optimal bool }

var embeddingNames = []lang.Builtin{{
	Name: "linearPart",
	Doc: "The ideal of the linear parts of the elements of an ideal without constant terms. Its generators are their monic reduced " +
		"echelon basis. Neither it nor the functions that build on it depend on the ring's order or degrees.",
	Methods: []lang.Method{onAlgebra(func(ctx context.Context, a *algebra) (*ideal.Ideal, error) {
		forms, _ := objects.Each(a.Linear, func(row linalg.Row) (*poly.Poly, error) { return a.Form(row), nil })
		forms, err := a.Outer.AdoptAll(ctx, forms)
		return ideal.New(a.Outer, forms...), err
	})},
	Example: curve + `linearPart I
	ideal (x, y, z + w)`,
}, {
	Name: "leadingTermFan",
	Doc:  "The tuples of variables that lead the Gröbner bases of the `linearPart`, in lexicographic order. More than a million is an error.",
	Methods: []lang.Method{onAlgebra(func(ctx context.Context, a *algebra) (lang.Value, error) {
		fan, err := a.WholeFan(ctx)
		return a.tuples(fan), err
	})},
	Example: curve + `leadingTermFan I
	{{x, y, z}, {x, y, w}}`,
}, {
	Name:    "linearGroebnerFan",
	Doc:     "For each tuple of the `leadingTermFan`, the marked reduced Gröbner basis of the `linearPart`: a list of pairs of a variable and a form.",
	Methods: []lang.Method{onAlgebra(markedBases)},
	Example: curve + `last linearGroebnerFan I
	{(x, x), (y, y), (w, z + w)}`,
}, {
	Name: "cotangentClasses",
	Doc: "The variables modulo the `linearPart`, as a hash table: under `\"trivial\"` those that vanish, under `\"proper\"` the classes of " +
		"those that are proportional to another, and under `\"basic\"` the rest.",
	Methods: []lang.Method{onAlgebra(cotangentClasses)},
	Types:   []*lang.Type{classesClass},
	Example: curve + `(cotangentClasses I)#"proper"
	{{z, w}}`,
}, {
	Name: "isSeparating",
	Doc:  "Whether the ideal holds, for each variable in a list, that variable less a polynomial in the variables outside the list.",
	Methods: []lang.Method{withTuple(func(ctx context.Context, a *algebra, tuple []int) (bool, error) {
		return a.IsSeparating(ctx, tuple)
	})},
	Example: curve + `isSeparating({x, y, w}, I), isSeparating({x, y, z}, I)
	(true, false)`,
}, {
	Name:    "isSeparatingTuple",
	Doc:     "Whether some term order makes each variable of a list the lead monomial of the polynomial at its place in another.",
	Methods: []lang.Method{lang.Func2("Z, F", leadsTuple)},
	Example: `
R = QQ[x,y,z];
isSeparatingTuple({x, y}, {x - y^2, y - z^2}), isSeparatingTuple({x, y}, {x - y^2, y - x*z})
	(true, false)`,
}, {
	Name: "separatingTuples",
	Doc: "The separating tuples with as many variables as the `linearPart` has generators, which may be none. With `Optimal => false`: " +
		"those of the greatest size that occurs.",
	Methods: []lang.Method{lang.Opt1("I", tupleOptions{true}, func(ctx context.Context, id *ideal.Ideal, o tupleOptions) (lang.Value, error) {
		a, err := algebraOf(ctx, id)
		if err != nil {
			return nil, err
		}
		found, err := a.Tuples(ctx, !o.Optimal, -1)
		return a.tuples(found), err
	})},
	Example: curve + `separatingTuples I
	{{x, y, w}}`,
}, {
	Name: "reembed",
	Doc: "The same algebra without the variables of a separating tuple; by default, of the first of the largest. It is a hash table with those " +
		"variables under `\"eliminated\"`, the `\"ideal\"` in a new ring, the `\"map\"` to that ring, and whether the result is " +
		"`\"certifiedOptimal\"` by the linear part and is an `\"affineSpace\"`.",
	Methods: []lang.Method{withTuple(embedding), onAlgebra(func(ctx context.Context, a *algebra) (lang.Value, error) {
		found, err := a.Tuples(ctx, true, 1)
		if err != nil {
			return nil, err
		}
		return embedding(ctx, a, found[0])
	})},
	Types: []*lang.Type{embeddingClass},
	Example: curve + `E = reembed I;
E#"eliminated", E#"affineSpace"
	({x, y, w}, true)`,
}}

// An algebra is that of a user's ideal.
type algebra struct {
	objects.Home
	*reembed.Algebra
}

func algebraOf(ctx context.Context, id *ideal.Ideal) (*algebra, error) {
	in, r := lang.From(ctx), id.Ring()
	known := lang.State[objects.Recent[algebra]](in)
	if a := known.Find(id); a != nil {
		return a, nil
	}
	h, gens, err := objects.AtHome(ctx, id)
	if err != nil {
		return nil, err
	}
	var given []int
	for _, degree := range r.Degrees() {
		given = append(given, sum(degree))
	}
	a := &algebra{Home: h}
	if a.Algebra, err = reembed.New(ctx, h.Inner, gens, lang.State[coefficientRings](in).weights[r], given); err != nil {
		return nil, err
	}
	known.Add(id, a)
	return a, nil
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

func onAlgebra[R any](f func(context.Context, *algebra) (R, error)) lang.Method {
	return lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (result R, err error) {
		a, err := algebraOf(ctx, id)
		if err != nil {
			return result, err
		}
		return f(ctx, a)
	})
}

func indices(ctx context.Context, r *poly.Ring, variables []*poly.Poly) ([]int, error) {
	tuple, err := objects.Each(variables, func(x *poly.Poly) (int, error) { return objects.VariableIndex(ctx, r, x) })
	for i, x := range tuple {
		if slices.Contains(tuple[:i], x) {
			return nil, fmt.Errorf("the variable %s is listed twice", r.Names()[x])
		}
	}
	return tuple, err
}

func withTuple[R any](f func(context.Context, *algebra, []int) (R, error)) lang.Method {
	return lang.Func2("Z, I", func(ctx context.Context, variables []*poly.Poly, id *ideal.Ideal) (result R, err error) {
		a, err := algebraOf(ctx, id)
		if err != nil {
			return result, err
		}
		tuple, err := indices(ctx, id.Ring(), variables)
		if err != nil {
			return result, err
		}
		slices.Sort(tuple)
		return f(ctx, a, tuple)
	})
}

func leadsTuple(ctx context.Context, variables, fs []*poly.Poly) (bool, error) {
	if len(variables) != len(fs) {
		return false, fmt.Errorf("expected as many polynomials as variables; got %d and %d", len(fs), len(variables))
	}
	all, r, err := objects.Unify(ctx, slices.Concat(variables, fs))
	if err != nil {
		return false, err
	}
	tuple, err := indices(ctx, r, all[:len(variables)])
	return err == nil && reembed.LeadsTuple(tuple, all[len(variables):]), err
}

func listOf(fs []*poly.Poly) *lang.List {
	list := lang.NewList()
	for _, f := range fs {
		list.Items = append(list.Items, f)
	}
	return list
}

func (a *algebra) tuples(tuples [][]int) *lang.List {
	list, vars := lang.NewList(), a.Outer.Vars()
	for _, tuple := range tuples {
		list.Items = append(list.Items, listOf(matrix.Pick(vars, tuple)))
	}
	list.Hint = showTuples(vars, tuples)
	return list
}

func markedBases(ctx context.Context, a *algebra) (lang.Value, error) {
	fan, err := a.WholeFan(ctx)
	if err != nil {
		return nil, err
	}
	bases, vars := lang.NewList(), a.Outer.Vars()
	for _, tuple := range fan {
		forms, err := a.Marked(ctx, tuple)
		if err == nil {
			forms, err = a.Outer.AdoptAll(ctx, forms)
		}
		if err != nil {
			return nil, err
		}
		basis := lang.NewList()
		for i, x := range tuple {
			basis.Items = append(basis.Items, lang.Sequence{vars[x], forms[i]})
		}
		basis.Hint, bases.Items = showMarked(matrix.Pick(vars, tuple), forms), append(bases.Items, basis)
	}
	return bases, nil
}

func cotangentClasses(ctx context.Context, a *algebra) (lang.Value, error) {
	trivial, classes, err := a.Classes()
	vars, proper := a.Outer.Vars(), lang.NewList()
	var basic []int
	for _, class := range classes {
		if len(class) == 1 {
			basic = append(basic, class[0])
		} else {
			proper.Items = append(proper.Items, listOf(matrix.Pick(vars, class)))
		}
	}
	table := lang.From(ctx).NewTable(classesClass)
	table.Set("trivial", listOf(matrix.Pick(vars, trivial)))
	table.Set("basic", listOf(matrix.Pick(vars, basic)))
	table.Set("proper", proper)
	return table, err
}

func embedding(ctx context.Context, a *algebra, tuple []int) (lang.Value, error) {
	e, err := a.Embed(ctx, tuple)
	if errors.Is(err, reembed.ErrNotSeparating) {
		return nil, fmt.Errorf("%s does not separate: %w", lang.From(ctx).Brief(listOf(matrix.Pick(a.Outer.Vars(), tuple))), err)
	} else if err != nil {
		return nil, err
	}
	others, places := reembed.Others(a.Outer.NumVars(), tuple), slices.Repeat([]int{-1}, a.Outer.NumVars())
	for place, x := range others {
		places[x] = place
	}
	r, err := objects.Polynomials(ctx, a.Outer.Root(), matrix.Pick(objects.Symbols(ctx, a.Outer), others), poly.Monoid{})
	if err != nil {
		return nil, err
	}
	moved, err := objects.Each(slices.Concat(e.Images, e.Ideal), func(f *poly.Poly) (*poly.Poly, error) { return r.Rename(ctx, f, places) })
	if err != nil {
		return nil, err
	}
	ringMap, err := objects.NewRingMap(ctx, r, a.Outer, moved[:len(places)])
	table := lang.From(ctx).NewTable(embeddingClass)
	table.Set("eliminated", listOf(matrix.Pick(a.Outer.Vars(), tuple)))
	table.Set("ideal", ideal.New(r, moved[len(places):]...))
	table.Set("map", ringMap)
	table.Set("certifiedOptimal", len(tuple) == len(a.Linear))
	table.Set("affineSpace", len(e.Ideal) == 0)
	return table, err
}
