// Package locals declares local rings, the invariants of singularities, and the pruning of complexes.
package locals

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/local"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/fields"
	"socle/algebra/internal/library/matrices"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var ringClass = lang.NewType("LocalRing", objects.EngineRingClass)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"LocalRings", "PruneComplex", "Localization", "TangentCone"},
	Fields:   []lang.Method{lang.Func2("RP, key", ringField).On(ringClass)},
	Builtins: slices.Concat(ringNames, invariantNames, pruningNames, inPlaceNames),
}

const plane = `
R = QQ[x,y];
RP = localRing(R, ideal(x,y));
`

var ringNames = []lang.Builtin{{
	Name: "localRing",
	Doc: "The localization `RP` of a polynomial ring over a field at a prime. Naming it, or `use RP`, moves the variables there, " +
		"and `use R` moves them back. Ideals, matrices, modules and complexes work over it, and `syz`, `mingens`, `trim`, `prune` " +
		"and `res` are minimal. `RP.maxIdeal` is the prime, and `RP.residueMap` the map to its residue field. A remainder `f % I` " +
		"is `f` itself unless it is zero. Degrees carry over from `R`, but nothing over `RP` is homogeneous. For a quotient ring use the module `RP^1/I`." + atTwoPrimes,
	Methods: []lang.Method{lang.Func2("R, P", func(ctx context.Context, r *poly.Ring, prime *ideal.Ideal) (*poly.Ring, error) {
		if prime.Ring() != r {
			return nil, errors.New("expected an ideal of " + objects.RingName(r) + "; got one of " + objects.RingName(prime.Ring()))
		}
		return localize(ctx, prime)
	})},
	Types:   []*lang.Type{ringClass},
	Symbols: []string{"maxIdeal", "residueMap"},
	Example: plane + `ideal(x + x^2, y) == ideal(x, y), length(RP^1/ideal(y - x^2, y*(x - 1)))
	(true, 2)`,
}, {
	Name: "max",
	Doc:  "Of a local ring: its maximal ideal.",
	Methods: []lang.Method{onRing(func(ctx context.Context, r *poly.Ring, k *local.Ring) (*ideal.Ideal, error) {
		return objects.Promote(ctx, k.Prime, r)
	})},
	Example: plane + `max RP
	ideal (x, y)`,
}, {
	Name:    "baseRing",
	Doc:     "Of a local ring: the polynomial ring.",
	Methods: []lang.Method{onRing(func(_ context.Context, _ *poly.Ring, k *local.Ring) (*poly.Ring, error) { return k.Domain(), nil })},
	Example: plane + `baseRing RP
	R`,
}, {
	Name:    "isWellDefined",
	Doc:     "Of a local ring: `true`, since `localRing` checks that its ideal is prime.",
	Methods: []lang.Method{onRing(func(context.Context, *poly.Ring, *local.Ring) (bool, error) { return true, nil })},
	Example: plane + `isWellDefined RP
	true`,
}, ofBase("degrees", "{{1}, {1}}"), ofBase("degreeLength", "1"), ofBase("presentation", "0"), {
	Name: "liftUp",
	Doc: "Takes an element, ideal, matrix or module from a local ring back to the polynomial ring. Each element or column is " +
		"multiplied by the least common multiple of its denominators.",
	Methods: []lang.Method{
		lang.Func1("x", liftUp),
		lang.Func2("x, R", func(ctx context.Context, x lang.Value, r *poly.Ring) (any, error) {
			if from := objects.RingOf(x); from != nil && from != r && objects.Below(from) != r {
				return nil, errors.New(objects.RingName(from) + " is no localization of " + objects.RingName(r))
			}
			return liftUp(ctx, x)
		}),
	},
	Example: plane + `liftUp matrix {{x/(1 + y)}, {y}}
	| x    |
	| y2+y |`,
}}

func onRing[T any](f func(context.Context, *poly.Ring, *local.Ring) (T, error)) lang.Method {
	return lang.Func1("RP", func(ctx context.Context, r *poly.Ring) (T, error) {
		return f(ctx, r, r.Coefficients().(*local.Ring))
	}).On(ringClass)
}

// ofBase declares a function that answers for a local ring as for its polynomial ring.
func ofBase(name, answer string) lang.Builtin {
	return lang.Builtin{
		Name: name,
		Doc:  "Of a local ring: as for its polynomial ring.",
		Methods: []lang.Method{onRing(func(ctx context.Context, _ *poly.Ring, k *local.Ring) (lang.Value, error) {
			in := lang.From(ctx)
			return in.Call(in.Builtin(name), objects.TypeOf(ctx, k.Domain()))
		})},
		Example: plane + name + " RP\n\t" + answer,
	}
}

// localization is a local ring as package objects sees it.
type localization struct{ *local.Ring }

func (k localization) Base() *poly.Ring { return k.Domain() }

func (k localization) Embed(_ context.Context, f *poly.Poly) (field.Elem, error) {
	return k.Ring.Embed(f), nil
}

func (k localization) Fraction(c field.Elem) (numerator, denominator *poly.Poly) { return k.Parts(c) }

func (k localization) Show() render.Node {
	r := k.Domain()
	generators := render.Apply{Func: render.Word("ideal"), Arg: render.Fenced{Items: render.Each(k.Prime.Gens(), objects.ShowPoly)}}
	return render.Forms{
		Plain:   render.Apply{Func: render.Word("localRing"), Arg: render.Fenced{Items: []render.Node{objects.ShowRing(r), generators}}},
		Typeset: render.Subscript{Base: objects.Structure(r, objects.ShowRing), Index: objects.ShowGenerators(k.Prime)},
	}
}

func localize(ctx context.Context, prime *ideal.Ideal) (*poly.Ring, error) {
	k, err := local.New(ctx, prime)
	if err != nil {
		return nil, err
	}
	return objects.NewField(ctx, k, ringClass, localization{k}), nil
}

// ringField makes the residue field once, when it is first asked for.
func ringField(ctx context.Context, r *poly.Ring, key lang.Name) (lang.Value, error) {
	k := r.Coefficients().(*local.Ring)
	if key == "maxIdeal" {
		return k.Prime, nil
	} else if key != "residueMap" {
		return nil, lang.ErrNoMatch
	}
	residues, err := objects.Quotient(ctx, k.Prime)
	if err == nil {
		residues, err = fields.FractionsOf(ctx, residues)
	}
	if err != nil {
		return nil, err
	}
	m, err := objects.MapByName(ctx, residues, r)
	if err == nil {
		in := lang.From(ctx)
		in.Fields(objects.TypeOf(ctx, r)).Set(in.Global(string(key)), m)
	}
	return m, err
}

func liftUp(ctx context.Context, value lang.Value) (any, error) {
	x, err := objects.Engine(ctx, value)
	if _, mutable := value.(*matrices.Mutable); mutable {
		x, err = value, nil
	}
	if err != nil {
		return nil, err
	}
	r := objects.RingOf(x)
	if r == nil {
		return nil, lang.ErrNoMatch
	} else if r.Localization() == nil {
		return value, nil
	}
	base := r.Localization().Domain()
	switch x := x.(type) {
	case *poly.Poly:
		numerator, _ := r.Localization().Parts(x.LeadCoefficient())
		return numerator, nil
	case *ideal.Ideal:
		return ideal.New(base, liftGrid(x.Matrix().Grid).Row(0)...), nil
	case *module.Matrix:
		return liftMatrix(x), x.RequireFree()
	case *matrices.Mutable:
		return matrices.NewMutable(liftGrid(x.Grid())), nil
	case *module.Module:
		return liftModule(ctx, x)
	}
	return nil, lang.ErrNoMatch
}

func liftGrid(g matrix.Grid) matrix.Grid {
	columns, _ := g.Ring.LiftUp(g.Columns)
	return matrix.Grid{Ring: g.Ring.Localization().Domain(), Rows: g.Rows, Columns: columns}
}

func liftFree(m *module.Module) poly.Free {
	return poly.Free{Ring: m.Ring().Localization().Domain(), Degrees: m.Shape().Degrees}
}

// liftMatrix keeps the degrees of the target. Those of the source change with the denominators.
func liftMatrix(f *module.Matrix) *module.Matrix {
	return module.Into(liftFree(f.Target), liftGrid(f.Grid).Columns)
}

func liftModule(ctx context.Context, m *module.Module) (*module.Module, error) {
	var gens, rels *module.Matrix
	if m.IsFree() {
		return module.Free(liftFree(m.Ambient())), nil
	}
	if m.HasGenerators() {
		gens = liftMatrix(m.Generators())
	}
	if m.HasRelations() {
		rels = liftMatrix(m.Relations())
	}
	return module.Subquotient(ctx, gens, rels)
}
