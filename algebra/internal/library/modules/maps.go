package modules

import (
	"cmp"
	"context"
	"errors"
	"math"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var mapNames = []lang.Builtin{{
	Name: "inducedMap",
	Doc: "The map to `M` from `N` that the identity induces, for subquotients of one free module; or that `f` induces, for " +
		"subquotients of its target and source, which `null` leaves as they are. Unless `Verify => false`, it must be well defined.",
	Methods: []lang.Method{
		lang.Opt2("M, N", inducedOptions{Verify: true}, func(ctx context.Context, m, n *module.Module, options inducedOptions) (*module.Matrix, error) {
			return inducedMap(ctx, m, n, module.Identity(n.Ambient()), options)
		}),
		lang.Opt3("M, N, f", inducedOptions{Verify: true}, inducedMap),
	},
	Example: `
R = QQ[x,y];
inducedMap(module ideal(x, y), module ideal(x^2, x*y + y^2))
	{1} | x y |
	{1} | 0 y |`,
}, {
	Name: "inducesWellDefinedMap",
	Doc:  "Whether `inducedMap(M, N, f)` exists.",
	Methods: []lang.Method{lang.Func3("M, N, f", func(ctx context.Context, m, n lang.Value, f *module.Matrix) (bool, error) {
		induced, err := inducedMap(ctx, m, n, f, inducedOptions{})
		switch {
		case errors.Is(err, module.ErrOutside):
			return false, nil
		case err != nil:
			return false, err
		}
		return induced.IsWellDefined(ctx)
	})},
	Example: `
R = QQ[x];
inducesWellDefinedMap(R^1/x^2, R^1/x, matrix {{x}}), inducesWellDefinedMap(R^1/x^2, R^1/x, id_(R^1))
	(true, false)`,
}, {
	Name: "syz",
	Doc: "A matrix whose columns generate the relations among the columns of `f`: minimally, for graded input over a field. " +
		"`SyzygyRows` keeps only that many of its rows, `DegreeLimit` the columns up to that degree, and `SyzygyLimit` that many columns.",
	Methods: []lang.Method{lang.Opt1("f", syzygyOptions{SyzygyRows: lang.PlusInfinity, SyzygyLimit: lang.PlusInfinity}, syzygies)},
	Ignores: []string{"Strategy", "Algorithm", "PairLimit", "BasisElementLimit", "HardDegreeLimit"},
	Example: `
R = QQ[x,y];
syz matrix {{x^2, x*y, y^2}}
	{2} | 0  -y |
	{2} | -y x  |
	{2} | x  0  |`,
}, {
	Name:    "modulo",
	Doc:     "A matrix whose columns generate the preimage under `f` of the image of `g`. A `null` is the identity for `f`, and zero for `g`.",
	Methods: []lang.Method{lang.Func2("f, g", modulo)},
	Ignores: []string{"Strategy"},
	Example: `
R = QQ[x,y];
modulo(matrix {{x}}, matrix {{x^2, x*y}})
	{1} | y x |`,
}, {
	Name:    "coimage",
	Doc:     "Of a map of modules: its source modulo its kernel.",
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).Coimage)},
	Example: `
R = QQ[x,y];
coimage vars R
	cokernel {1} | -y |
	         {1} | x  |`,
}, {
	Name:    "isWellDefined",
	Doc:     "Of a map of modules: whether it sends the relations of its source to zero.",
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).IsWellDefined)},
	Example: `
R = QQ[x];
isWellDefined map(R^1/x^2, R^1/x, {{x}}), isWellDefined map(R^1/x^2, R^1/x, {{1}})
	(true, false)`,
}, {
	Name:    "isInjective",
	Doc:     "Of a map of modules: whether its kernel is zero.",
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).IsInjective)},
	Example: `
R = QQ[x,y];
isInjective vars R, isInjective transpose vars R
	(false, true)`,
}, {
	Name:    "isSurjective",
	Doc:     "Whether the cokernel of a map of modules is zero.",
	Methods: []lang.Method{objects.Method1("f", (*module.Matrix).IsSurjective)},
	Example: `
isSurjective matrix {{4, 6}}, isSurjective matrix {{4, 7}}
	(false, true)`,
}, {
	Name: "isIsomorphism",
	Doc:  "Whether a map of modules is injective and surjective.",
	Methods: []lang.Method{lang.Func1("f", func(ctx context.Context, f *module.Matrix) (bool, error) {
		if onto, err := f.IsSurjective(ctx); err != nil || !onto {
			return false, err
		}
		return f.IsInjective(ctx)
	})},
	Example: `
R = QQ[x];
isIsomorphism map(R^1/x^2, R^1/x^2, {{1 + x}})
	true`,
}}

type inducedOptions struct {
	Verify bool
	Degree *objects.Degree
}

func inducedMap(ctx context.Context, to, from lang.Value, f *module.Matrix, options inducedOptions) (*module.Matrix, error) {
	target, badTarget := optional[*module.Module](ctx, to)
	source, badSource := optional[*module.Module](ctx, from)
	if err := cmp.Or(badTarget, badSource); err != nil {
		return nil, err
	}
	target, source = cmp.Or(target, f.Target), cmp.Or(source, f.Source)
	r, err := SameRing(target, source, f.Target)
	if err != nil {
		return nil, err
	}
	induced, err := module.Induced(ctx, target, source, f, options.Verify)
	if err != nil || options.Degree == nil {
		return induced, err
	}
	if err := options.Degree.In(r); err != nil {
		return nil, err
	}
	return module.NewMap(ctx, target, source, induced.Columns, *options.Degree)
}

func modulo(ctx context.Context, first, second lang.Value) (*module.Matrix, error) {
	f, g, err := twoMaps(ctx, first, second)
	switch {
	case err != nil:
		return nil, err
	case f == nil && g == nil:
		return nil, errors.New("expected at least one matrix")
	case f == nil:
		return g, nil
	case g == nil:
		return f.Syzygies(ctx)
	}
	return module.Modulo(ctx, f, g)
}

type syzygyOptions struct {
	SyzygyRows, SyzygyLimit lang.Value
	DegreeLimit             objects.Degree
}

func syzygies(ctx context.Context, f *module.Matrix, options syzygyOptions) (*module.Matrix, error) {
	rows, badRows := objects.Bound(ctx, options.SyzygyRows, math.MaxInt)
	columns, badColumns := objects.Bound(ctx, options.SyzygyLimit, math.MaxInt)
	if err := cmp.Or(badRows, badColumns); err != nil {
		return nil, err
	}
	s, err := f.Syzygies(ctx)
	if err != nil {
		return nil, err
	}
	if limit := options.DegreeLimit; len(limit) > 0 {
		if err := limit.In(f.Ring); err != nil {
			return nil, err
		}
		target := s.Target.Shape()
		s = s.KeepColumns(func(v poly.Vector) bool {
			d, _ := target.DegreeOf(v)
			return f.Ring.HeftOf(d) <= f.Ring.HeftOf(limit)
		})
	}
	if 0 <= rows && rows < s.Rows {
		s = s.SelectRows(poly.Range(rows)).Compress()
	}
	if 0 <= columns && columns < s.Cols() {
		s = s.SelectColumns(poly.Range(columns))
	}
	return s, nil
}
