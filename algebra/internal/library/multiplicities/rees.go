package multiplicities

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/rees"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

type multiReesOptions struct{ VariableBaseName lang.Value }

type reesOptions struct {
	Variable lang.Value
	Trim     bool
}

var (
	usualMultiRees = multiReesOptions{"X"}
	usualRees      = reesOptions{"w", true}
)

var reesNames = []lang.Builtin{{
	Name: "multiReesIdeal",
	Doc: "The equations of the multi-Rees algebra $A[I_1t_1, \\dots, I_st_s]$, in a ring over $A$ with a variable for each given " +
		"generator. Its degree is a unit vector followed by that of the generator. An element of each ideal may be given, but is not needed.",
	Methods: []lang.Method{
		lang.Opt1("ideals", usualMultiRees, func(ctx context.Context, ideals []*ideal.Ideal, options multiReesOptions) (*ideal.Ideal, error) {
			return multiRees(ctx, ideals, nil, options)
		}),
		lang.Opt2("ideals, hints", usualMultiRees, multiRees),
		lang.Opt1("I", usualMultiRees, func(ctx context.Context, id *ideal.Ideal, options multiReesOptions) (*ideal.Ideal, error) {
			return multiRees(ctx, []*ideal.Ideal{id}, nil, options)
		}),
		lang.Opt2("I, a", usualMultiRees, func(ctx context.Context, id *ideal.Ideal, hint *poly.Poly, options multiReesOptions) (*ideal.Ideal, error) {
			return multiRees(ctx, []*ideal.Ideal{id}, []*poly.Poly{hint}, options)
		}),
	},
	Example: `
R = QQ[x,y];
toString multiReesIdeal {ideal(x, y), ideal x}
	ideal(y*X_0-x*X_1)`,
}, {
	Name: "reesIdeal",
	Doc: "The equations of the Rees algebra of an ideal, on its minimal generators unless `Trim` is `false`. Of a module over " +
		"a domain: those of its symmetric algebra modulo torsion. An element may be given, but is not needed.",
	Methods: []lang.Method{
		lang.Opt1("I", usualRees, func(ctx context.Context, id *ideal.Ideal, options reesOptions) (*ideal.Ideal, error) {
			return reesOfIdeal(ctx, id, id.Ring().Zero(), options)
		}),
		lang.Opt2("I, a", usualRees, reesOfIdeal),
		lang.Opt1("M", usualRees, reesOfModule),
		lang.Opt2("M, a", usualRees, func(ctx context.Context, m *module.Module, _ *poly.Poly, options reesOptions) (*ideal.Ideal, error) {
			return reesOfModule(ctx, m, options)
		}),
	},
	Ignores: []string{"Strategy", "Jacobian", "MinimalGenerators", "DegreeLimit", "PairLimit", "BasisElementLimit"},
	Example: `
R = QQ[x,y];
numgens reesIdeal ideal(x^2, x*y, y^2)
	3`,
}}

// numbered returns the symbols base_first, … for a name that is a string or a symbol.
func numbered(ctx context.Context, name lang.Value, first, count int) ([]lang.Value, error) {
	in := lang.From(ctx)
	if text, ok := name.(string); ok {
		name = in.Global(text)
	}
	base, err := in.Call(in.Builtin("baseName"), name)
	if err != nil {
		return nil, fmt.Errorf("expected a string or a symbol to name the variables; got %s", in.Brief(name))
	}
	return objects.Numbered(base, first+count)[first:], in.Reserve(count)
}

// equations returns the ideal of the relations among some columns, in a new ring whose variables have the given degrees.
func equations(ctx context.Context, name lang.Value, extra int, degrees [][]int, target poly.Free, columns []poly.Vector) (*ideal.Ideal, error) {
	symbols, err := numbered(ctx, name, 0, len(columns))
	if err != nil {
		return nil, err
	}
	s, err := objects.Polynomials(ctx, target.Ring, symbols, poly.Monoid{
		Degrees: degrees, DegreeRank: extra + target.Ring.DegreeRank(),
		DegreeMap: func(d []int) []int { return slices.Concat(make([]int, extra), d) },
	})
	if err != nil {
		return nil, err
	}
	gens, err := rees.Equations(ctx, s, target, columns)
	if err != nil {
		return nil, err
	}
	return ideal.New(s, gens...).Trim(ctx)
}

func multiRees(ctx context.Context, ideals []*ideal.Ideal, hints []*poly.Poly, options multiReesOptions) (*ideal.Ideal, error) {
	r, err := ringOf(ideals)
	if err != nil {
		return nil, err
	}
	if hints != nil && (len(hints) != len(ideals) || slices.Contains(hints, nil)) {
		return nil, fmt.Errorf("expected an element for each of the %d ideals", len(ideals))
	}
	if hints, err = objects.PromoteEach(ctx, hints, r); err != nil {
		return nil, err
	}
	var columns []poly.Vector
	var degrees [][]int
	for i, id := range ideals {
		if len(hints) > 0 {
			if inside, err := id.Contains(ctx, hints[i]); err != nil {
				return nil, err
			} else if !inside {
				return nil, fmt.Errorf("the element %s does not lie in its ideal", lang.From(ctx).Brief(objects.ValueOf(hints[i])))
			}
		}
		for j, v := range id.Matrix().Columns {
			degree := slices.Concat(make([]int, len(ideals)), id.Matrix().Source.Degrees()[j])
			if degree[i] = 1; len(v) > 0 {
				v = poly.Vector{{Row: i, Poly: v[0].Poly}}
			}
			columns, degrees = append(columns, v), append(degrees, degree)
		}
	}
	return equations(ctx, options.VariableBaseName, len(ideals), degrees, r.FreeOfRank(len(ideals)), columns)
}

func reesOfIdeal(ctx context.Context, id *ideal.Ideal, hint *poly.Poly, options reesOptions) (_ *ideal.Ideal, err error) {
	if options.Trim {
		if id, err = id.Trim(ctx); err != nil {
			return nil, err
		}
	}
	return multiRees(ctx, []*ideal.Ideal{id}, []*poly.Poly{hint}, multiReesOptions{options.Variable})
}

func reesOfModule(ctx context.Context, m *module.Module, options reesOptions) (*ideal.Ideal, error) {
	if err := checkRing(m.Ring()); err != nil {
		return nil, err
	}
	f, err := rees.Versal(ctx, m)
	if err != nil {
		return nil, err
	}
	degrees, _ := objects.Each(m.Degrees(), func(d []int) ([]int, error) { return slices.Concat([]int{1}, d), nil })
	return equations(ctx, options.Variable, 1, degrees, f.Target.Shape(), f.Columns)
}
