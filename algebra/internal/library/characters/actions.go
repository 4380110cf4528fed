package characters

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

// An action is one on a complex or on a module.
type action struct {
	*equivariant.Action
	onComplex *equivariant.OnComplex
	onModule  *equivariant.OnModule
	target    lang.Value
	free      poly.Free // on which the actors' matrices were given
}

type subOptions struct{ Sub bool }

var asRows = subOptions{Sub: true}

const permutedAxes = `
R = QQ[x,y,z]; I = ideal(x*y, x*z, y*z);
A = action(res I, symmetricGroupActors R);
`

var actionNames = []lang.Builtin{{
	Name: "action",
	Doc: "The action of graded automorphisms $L$ of a polynomial ring over a field on a minimal resolution, or on a graded module, ideal or ring. " +
		"An actor is the row of the images of the variables or, with `Sub => false`, a square matrix $g$ that sends $x_j$ to $\\sum_i g_{ij} x_i$. " +
		"$L'$ are the actors' matrices on $C_i$ or on the ambient free module; by default, identities on $C_0$. " +
		"With a `FiniteGroup` the actors are its `conjugacyClasses`, and `decomposeCharacter` needs no table. " +
		"It is an error if an actor does not preserve the ideal or module.",
	Methods: slices.Concat(actionMethods[*chain.Complex]("C"), []lang.Method{
		lang.Opt4("C, L, L', i", asRows, func(ctx context.Context, c *chain.Complex, actors, matrices []*module.Matrix, i int, o subOptions) (*action, error) {
			return newAction(ctx, c, i, listed(ctx, actors, &matrices, o))
		}),
	}, moduleMethods[*module.Module]("M"), moduleMethods[*ideal.Ideal]("I"), moduleMethods[*poly.Ring]("R")),
	Types: []*lang.Type{actionClass, onComplexClass, onModuleClass},
	Example: permutedAxes + `A
	ChainComplex with 3 actors`,
}, {
	Name:    "ring",
	Doc:     `Of an action or a character: the polynomial ring.`,
	Methods: []lang.Method{lang.Pure1("A", func(a *action) *poly.Ring { return a.Ring }), lang.Pure1("c", func(c *equivariant.Character) *poly.Ring { return c.Ring })},
	Example: permutedAxes + "ring A\n\tR",
}, {
	Name:    "target",
	Doc:     `Of an action: the complex, module, ideal or ring that is acted on.`,
	Methods: []lang.Method{lang.Pure1("A", func(a *action) lang.Value { return a.target })},
	Example: permutedAxes + "class target A\n\tChainComplex",
}, {
	Name:    "numActors",
	Doc:     `The number of actors of an action.`,
	Methods: []lang.Method{lang.Pure1("A", func(a *action) int { return len(a.Actors) })},
	Example: permutedAxes + "numActors A\n\t3",
}, {
	Name: "actors",
	Doc: "The matrices of the actors: as they were given, on the term $C_i$ of a complex (where they are determined only modulo the variables), " +
		"or on `basis(d, M)`.",
	Methods: []lang.Method{
		lang.Pure1("A", givenMatrices),
		lang.Func2("A, i", func(ctx context.Context, a *action, i int) ([]*module.Matrix, error) {
			grids, err := a.onComplex.Matrices(ctx, i)
			return endomorphisms(a.onComplex.Complex.At(i).Shape(), grids), err
		}).On(onComplexClass),
		lang.Func2("A, d", func(ctx context.Context, a *action, d objects.Degree) ([]*module.Matrix, error) {
			return work.Try(func() []*module.Matrix {
				work.Check(d.In(a.Ring))
				grids := work.Must(a.onModule.Matrices(ctx, d))
				return endomorphisms(poly.Free{Ring: a.Ring, Degrees: slices.Repeat([][]int{d}, grids[0].Rows)}, grids)
			})
		}).On(onModuleClass),
	},
	Example: permutedAxes + "apply(actors(A, 2), trace)\n\t{-1, 0, 2}",
}, {
	Name:    "ringActors",
	Doc:     "The actors on the ring: rows of images, or square matrices with `Sub => false`.",
	Methods: []lang.Method{lang.Opt1("A", asRows, ringActors)},
	Example: permutedAxes + "ringActors A\n\t{| y z x |, | y x z |, | x y z |}",
}, {
	Name:    "inverseRingActors",
	Doc:     "The inverses of `ringActors`.",
	Methods: []lang.Method{lang.Opt1("A", asRows, inverseRingActors)},
	Example: permutedAxes + "inverseRingActors A\n\t{| z x y |, | y x z |, | x y z |}",
}, {
	Name:    "symmetricGroupActors",
	Doc:     "One permutation of the variables for each cycle type, in the order of `partitions`; it cycles consecutive variables.",
	Methods: []lang.Method{lang.Func1("R", symmetricGroupActors).On(objects.PolynomialRingClass)},
	Example: `
symmetricGroupActors(QQ[x,y,z])
	{| y z x |, | y x z |, | x y z |}`,
}}

// A cast gives the actors for a ring.
type cast func(r *poly.Ring) equivariant.Action

func actionMethods[T any](name string) []lang.Method {
	return []lang.Method{
		lang.Opt2(name+", L", asRows, func(ctx context.Context, target T, actors []*module.Matrix, o subOptions) (*action, error) {
			return newAction(ctx, target, 0, listed(ctx, actors, nil, o))
		}),
		lang.Func2(name+", G", func(ctx context.Context, target T, g *group.Group) (*action, error) {
			return newAction(ctx, target, 0, classesOf(ctx, g))
		}),
	}
}

func moduleMethods[T any](name string) []lang.Method {
	return append(actionMethods[T](name), lang.Opt3(name+", L, L'", asRows,
		func(ctx context.Context, target T, actors, matrices []*module.Matrix, o subOptions) (*action, error) {
			return newAction(ctx, target, 0, listed(ctx, actors, &matrices, o))
		}))
}

func newAction(ctx context.Context, target any, given int, actors cast) (*action, error) {
	return work.Try(func() *action {
		a := &action{target: work.Must(lang.From(ctx).ValueOf(target))}
		var m *module.Module
		switch target := target.(type) {
		case *chain.Complex:
			a.onComplex = work.Must(equivariant.NewOnComplex(ctx, actors(target.Ring()), target, given))
			a.Action, a.free = &a.onComplex.Action, target.At(given).Shape()
			return a
		case *module.Module:
			m = target
		case *ideal.Ideal:
			m = work.Must(target.Module(ctx))
		case *poly.Ring:
			r := target
			for r.Ambient() != nil {
				r = r.Ambient()
			}
			m = work.Must(ideal.New(r, each(target.Relations(), func(f *poly.Poly) *poly.Poly { return work.Must(r.Adopt(ctx, f)) })...).Comodule(ctx))
		}
		a.onModule = work.Must(equivariant.NewOnModule(ctx, actors(m.Ring()), m))
		a.Action, a.free = &a.onModule.Action, m.Ambient().Shape()
		return a
	})
}

func toActor(ctx context.Context, r *poly.Ring, name string, f *module.Matrix, o subOptions) equivariant.Actor {
	n := r.NumVars()
	switch {
	case !objects.Promotes(f.Ring, r) && f.Ring != objects.QQ:
		work.Check(fmt.Errorf("%s is over %s, not over %s or its field", name, objects.RingName(f.Ring), objects.RingName(r)))
	case o.Sub && (f.Rows != 1 || f.Cols() != n):
		work.Check(fmt.Errorf("expected %s to be one row of %d images; a square matrix needs Sub => false", name, n))
	case !o.Sub && (f.Rows != n || f.Cols() != n):
		work.Check(fmt.Errorf("expected %s to be a %d by %d matrix", name, n, n))
	}
	if f = work.Must(objects.Promote(ctx, f, r)); o.Sub {
		return equivariant.Actor{Name: name, Images: f.Row(0)}
	}
	return equivariant.Actor{Name: name, Images: work.Must(equivariant.LinearImages(ctx, r, f.Columns))}
}

func listed(ctx context.Context, actors []*module.Matrix, matrices *[]*module.Matrix, o subOptions) cast {
	return func(r *poly.Ring) equivariant.Action {
		work.Check(equivariant.CheckRing(r))
		if matrices != nil && len(*matrices) != len(actors) {
			work.Check(fmt.Errorf("expected one matrix on the module for each of the %d actors, not %d", len(actors), len(*matrices)))
		}
		a := equivariant.Action{Ring: r}
		for i, f := range actors {
			actor := toActor(ctx, r, fmt.Sprintf("actor %d (counting from 0)", i), f, o)
			if matrices != nil {
				actor.Matrix = &work.Must(objects.Promote(ctx, (*matrices)[i], r)).Grid
			}
			a.Actors = append(a.Actors, actor)
		}
		return a
	}
}

func classesOf(ctx context.Context, g *group.Group) cast {
	return func(r *poly.Ring) equivariant.Action {
		if work.Check(equivariant.CheckRing(r)); g.Degree() != r.NumVars() {
			work.Check(fmt.Errorf("the group has degree %d, but the ring has %s", g.Degree(), lang.Count(r.NumVars(), "variable")))
		}
		a := equivariant.Action{Ring: r, Group: g}
		for i, p := range g.Gens() {
			a.Generators = append(a.Generators, toActor(ctx, r, fmt.Sprintf("generator %d (counting from 0) of the group", i), matrixOf(g, p), subOptions{}))
		}
		classes := work.Must(g.Classes(ctx))
		for j, name := range group.ClassNames(classes) {
			a.Actors = append(a.Actors, toActor(ctx, r, "class "+name, matrixOf(g, g.Representative(classes[j])), subOptions{}))
		}
		return a
	}
}

func endomorphisms(free poly.Free, grids []matrix.Grid) []*module.Matrix {
	return each(grids, func(g matrix.Grid) *module.Matrix { return module.Between(free, free, g.Columns) })
}

func givenMatrices(a *action) []*module.Matrix {
	return endomorphisms(a.free, each(a.Actors, func(actor equivariant.Actor) matrix.Grid { return actor.On(a.Ring, a.free.Rank()) }))
}

func (a *action) onRing(ctx context.Context, o subOptions, imagesOf func(equivariant.Actor) []*poly.Poly) ([]*module.Matrix, error) {
	return work.Try(func() []*module.Matrix {
		return each(a.Actors, func(actor equivariant.Actor) *module.Matrix {
			if o.Sub {
				return module.RowOf(a.Ring, imagesOf(actor))
			}
			variables := poly.Free{Ring: a.Ring, Degrees: a.Ring.Degrees()}
			return module.Between(variables, variables, work.Must(equivariant.SquareMatrix(ctx, a.Ring, imagesOf(actor))).Columns)
		})
	})
}

func ringActors(ctx context.Context, a *action, o subOptions) ([]*module.Matrix, error) {
	return a.onRing(ctx, o, func(actor equivariant.Actor) []*poly.Poly { return actor.Images })
}

func inverseRingActors(ctx context.Context, a *action, o subOptions) ([]*module.Matrix, error) {
	return a.onRing(ctx, o, func(actor equivariant.Actor) []*poly.Poly { return work.Must(actor.Inverse(ctx, a.Ring)) })
}

func actionField(ctx context.Context, a *action, key lang.Name) (any, error) {
	switch key {
	case "ring":
		return a.Ring, nil
	case "target":
		return a.target, nil
	case "numActors":
		return len(a.Actors), nil
	case "actors":
		return givenMatrices(a), nil
	case "ringActors":
		return ringActors(ctx, a, asRows)
	case "inverseRingActors":
		return inverseRingActors(ctx, a, asRows)
	}
	return nil, lang.ErrNoMatch
}

func symmetricGroupActors(ctx context.Context, r *poly.Ring) ([]*module.Matrix, error) {
	return work.Try(func() (actors []*module.Matrix) {
		g := work.Must(group.Named(group.Symmetric, r.NumOwnVars()))
		for _, c := range slices.Backward(work.Must(g.Classes(ctx))) {
			work.Check(work.Err(ctx))
			actors = append(actors, module.RowOf(r, each(g.Representative(c), func(i int32) *poly.Poly { return r.Var(int(i)) })))
		}
		return actors
	})
}

// onPieces returns the methods that choose some pieces of an action, and apply f to them.
func onPieces[R any](f func(context.Context, *action, []equivariant.Piece) R) []lang.Method {
	terms := func(ctx context.Context, a *action, low, high int) (R, error) {
		return work.Try(func() R { return f(ctx, a, work.Must(a.onComplex.Pieces(ctx, low, high))) })
	}
	components := func(ctx context.Context, a *action, degrees ...[]int) (R, error) {
		return work.Try(func() R { return f(ctx, a, work.Must(a.onModule.Pieces(ctx, degrees))) })
	}
	return []lang.Method{
		lang.Func1("A", func(ctx context.Context, a *action) (R, error) { return terms(ctx, a, math.MinInt, math.MaxInt) }).On(onComplexClass),
		lang.Func2("A, i", func(ctx context.Context, a *action, i int) (R, error) { return terms(ctx, a, i, i) }).On(onComplexClass),
		lang.Func2("A, d", func(ctx context.Context, a *action, d objects.Degree) (none R, _ error) {
			if err := d.In(a.Ring); err != nil {
				return none, err
			}
			return components(ctx, a, d)
		}).On(onModuleClass),
		lang.Func3("A, lo, hi", func(ctx context.Context, a *action, low, high int) (none R, _ error) {
			const mostDegrees = 1 << 20
			if a.Ring.DegreeRank() != 1 {
				return none, errors.New("a range of degrees needs a singly graded ring")
			}
			if float64(high)-float64(low) > mostDegrees {
				return none, fmt.Errorf("expected at most %d degrees", mostDegrees)
			}
			var degrees [][]int
			for d := 0; low <= high && d <= high-low; d++ {
				degrees = append(degrees, []int{low + d})
			}
			return components(ctx, a, degrees...)
		}).On(onModuleClass),
	}
}
