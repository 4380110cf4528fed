package modules

import (
	"context"
	"errors"
	"math"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var basisNames = []lang.Builtin{{
	Name: "basis",
	Doc: "A map onto the standard monomials of a module, an ideal or a ring: all of them, those of one degree, or those " +
		"from `low` to `high`, which may be infinite. A short multidegree fixes only the first entries. `Variables` lists " +
		"the variables to use and `Limit` is the most monomials to give. `Truncate => true` adds the generators of higher " +
		"degree. Of a map: its matrix on these bases, between their images.",
	Methods: slices.Concat(inWindows("M", basis), inWindows("f", basisOfMap)),
	Ignores: []string{"Strategy"},
	Example: `
R = QQ[x,y];
basis(2, R), basis(R/(x^2, y^2))
	(| x2 xy y2 |, | 1 x xy y |)`,
}}

// TruncationsTopic holds the name of the package Truncations.
var TruncationsTopic = lang.Topic{Packages: []string{"Truncations"}, Builtins: []lang.Builtin{{
	Name: "truncate",
	Doc:  "Of a homogeneous module, ideal or ring, whose degrees are single numbers: its part of degree at least `d`.",
	Methods: []lang.Method{
		lang.Func2("d, M", truncate),
		lang.Func2("d, I", truncateIdeal),
		lang.Func2("d, R", func(ctx context.Context, d objects.Degree, r *poly.Ring) (*ideal.Ideal, error) {
			return truncateIdeal(ctx, d, ideal.New(r, r.One()))
		}),
	},
	Example: `
R = QQ[x,y];
truncate(2, ideal(x, y^3))
	             2   3
	ideal (x*y, x , y )`,
}}}

type basisOptions struct {
	Limit      lang.Value
	Variables  *objects.List[lang.Value]
	Truncate   bool
	SourceRing *poly.Ring
	Degree     *objects.Degree
}

// A request is a window on a module, with the options that shape the result.
type request struct {
	module.Window

	options basisOptions
}

func inWindows[T any](param string, f func(context.Context, T, request) (*module.Matrix, error)) []lang.Method {
	between := func(ctx context.Context, low, high lang.Value, x T, options basisOptions) (*module.Matrix, error) {
		q, err := newRequest(ctx, objects.RingOf(x), low, high, options)
		if err != nil {
			return nil, err
		}
		return f(ctx, x, q)
	}
	defaults := basisOptions{Limit: lang.PlusInfinity}
	return []lang.Method{
		lang.Opt1(param, defaults, func(ctx context.Context, x T, options basisOptions) (*module.Matrix, error) {
			return between(ctx, lang.MinusInfinity, lang.PlusInfinity, x, options)
		}),
		lang.Opt2("d, "+param, defaults, func(ctx context.Context, d lang.Value, x T, options basisOptions) (*module.Matrix, error) {
			return between(ctx, d, d, x, options)
		}),
		lang.Opt3("low, high, "+param, defaults, between),
	}
}

func newRequest(ctx context.Context, r *poly.Ring, low, high lang.Value, options basisOptions) (q request, err error) {
	if options.SourceRing != nil && options.SourceRing != r {
		return q, lang.Unsupported("maps between modules over different rings are not implemented; leave SourceRing out")
	}
	bound := func(v lang.Value, open lang.Infinity) ([]int, error) {
		if v == lang.Value(open) {
			return nil, nil
		}
		d, err := lang.Convert[objects.Degree](lang.From(ctx), v)
		if len(d) == 0 || r.DegreeRank() == 0 && slices.Equal(d, objects.Degree{0}) {
			return nil, err
		}
		return d, err
	}
	q.options, q.Variables = options, poly.Range(r.NumOwnVars())
	if q.Low, err = bound(low, lang.MinusInfinity); err != nil {
		return q, err
	}
	if q.High, err = bound(high, lang.PlusInfinity); err != nil {
		return q, err
	}
	if q.Limit, err = objects.Bound(ctx, options.Limit, math.MaxInt); err == nil && options.Variables != nil {
		q.Variables, err = objects.VariableIndices(ctx, r, *options.Variables)
	}
	return q, err
}

func basis(ctx context.Context, m Like, q request) (*module.Matrix, error) {
	if q.Limit == 0 {
		return m.Onto(ctx, nil)
	}
	f, err := m.MonomialBasis(ctx, q.Window)
	if err == nil && q.options.Truncate && q.High != nil {
		var higher *module.Matrix
		isLow := func(i int) bool { return slices.Compare(m.Degrees()[i][:len(q.High)], q.High) <= 0 }
		if higher, err = m.Onto(ctx, slices.DeleteFunc(poly.Range(m.NumGens()), isLow)); err == nil {
			f, err = module.Beside(f, higher)
		}
	}
	if err != nil || q.options.Degree == nil {
		return f, err
	}
	d := *q.options.Degree
	if err := d.In(m.Ring()); err != nil {
		return nil, err
	}
	return module.NewMap(ctx, m.Module, module.Free(module.Shifted(f.Source.Shape(), module.AddDegrees(d, -2, d))), f.Columns, d)
}

func basisOfMap(ctx context.Context, f *module.Matrix, q request) (*module.Matrix, error) {
	source, err := f.Source.MonomialBasis(ctx, q.Window)
	if err != nil {
		return nil, err
	}
	q.Low, q.High = module.AddDegrees(q.Low, 1, f.Degree[:len(q.Low)]), module.AddDegrees(q.High, 1, f.Degree[:len(q.High)])
	target, err := f.Target.MonomialBasis(ctx, q.Window)
	if err != nil {
		return nil, err
	}
	return f.OnBases(ctx, target, source, q.Variables)
}

func truncate(ctx context.Context, d objects.Degree, m *module.Module) (*module.Module, error) {
	if err := d.In(m.Ring()); err != nil {
		return nil, err
	}
	if len(d) == 0 {
		return nil, errors.New("expected a ring with degrees")
	}
	return m.Truncate(ctx, d[0])
}

func truncateIdeal(ctx context.Context, d objects.Degree, id *ideal.Ideal) (*ideal.Ideal, error) {
	m, err := id.Module(ctx)
	if err == nil {
		m, err = truncate(ctx, d, m)
	}
	if err != nil {
		return nil, err
	}
	return ideal.OfRow(m.Generators()), nil
}
