package locals

// These functions work at a prime, but take and return things over the polynomial ring.

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

const marked = `
R = QQ[x,y];
setMaxIdeal ideal(x,y);
m = matrix {{x*(1 + y), x - x^2, y}};
`

// markedPrimes has the localization of each ring for which setMaxIdeal was called.
type markedPrimes struct{ rings map[*poly.Ring]*poly.Ring }

type lengthOptions struct{ LengthLimit lang.Value }

var inPlaceNames = []lang.Builtin{{
	Name: "setMaxIdeal",
	Doc: "Records a prime in its polynomial ring, for `localResolution`, `localsyz`, `localMingens`, `localModulo`, " +
		"`localPrune` and `localComplement`. Their results are minimal at that prime, and have no denominators.",
	Methods: []lang.Method{lang.Func1("P", func(ctx context.Context, prime *ideal.Ideal) (*ideal.Ideal, error) {
		r, err := localize(ctx, prime)
		if known := lang.State[markedPrimes](lang.From(ctx)); err == nil {
			if known.rings == nil {
				known.rings = map[*poly.Ring]*poly.Ring{}
			}
			known.rings[prime.Ring()] = r
		}
		return prime, err
	})},
	Symbols: []string{"presentationComplex"},
	Example: marked + `numcols localMingens m
	2`,
}, {
	Name: "localResolution",
	Doc: "A free resolution of a module that is minimal and exact at the prime of `setMaxIdeal`. For an ideal, as in Macaulay2, the first " +
		"map is `gens trim I`, which **need not be minimal at the prime**; `localResolution comodule I` is minimal throughout.",
	Methods: []lang.Method{
		lang.Opt1("M", lengthOptions{lang.PlusInfinity}, localResolution),
		lang.Opt1("I", lengthOptions{lang.PlusInfinity}, resolveGenerators),
	},
	Ignores: []string{"Strategy", "DegreeLimit", "PairLimit", "SyzygyLimit", "HardDegreeLimit", "SortStrategy", "StopBeforeComputation", "FastNonminimal"},
	Example: marked + `length localResolution coker m
	2`,
}, {
	Name:    "localsyz",
	Doc:     "Minimal syzygies at the prime of `setMaxIdeal`.",
	Methods: []lang.Method{onColumns((*module.Matrix).Syzygies, func(f *module.Matrix) poly.Free { return f.Source.Shape() })},
	Example: marked + `numcols localsyz m
	2`,
}, {
	Name: "localMingens",
	Doc:  "Minimal generators of the image of a matrix at the prime of `setMaxIdeal`.",
	Methods: []lang.Method{onColumns(func(f *module.Matrix, ctx context.Context) (*module.Matrix, error) {
		image, err := f.Image(ctx)
		if err != nil {
			return nil, err
		}
		return image.MinimalGenerators(ctx)
	}, targetOf)},
	Example: marked + `numcols localMingens m
	2`,
}, {
	Name: "localComplement",
	Doc:  "The basis vectors of the target of a matrix that minimally generate its cokernel at the prime of `setMaxIdeal`.",
	Methods: []lang.Method{onColumns(func(f *module.Matrix, ctx context.Context) (*module.Matrix, error) {
		pivots, err := groebner.PivotRowsAt(ctx, f.Ring.Localization(), liftGrid(f.Grid).Columns)
		others := slices.DeleteFunc(poly.Range(f.Rows), func(i int) bool { return slices.Contains(pivots, i) })
		return module.Identity(f.Target).SelectColumns(others), err
	}, targetOf)},
	Example: marked + `localComplement matrix {{1 + x}, {y}}
	| 0 |
	| 1 |`,
}, {
	Name: "localModulo",
	Doc:  "Minimal generators, at the prime of `setMaxIdeal`, of the preimage under `m` of the image of `n`.",
	Methods: []lang.Method{objects.Joint("m, n", func(ctx context.Context, f, g *module.Matrix) (*module.Matrix, error) {
		localF, err := atPrime(ctx, f)
		if err != nil {
			return nil, err
		}
		localG, err := atPrime(ctx, g)
		if err != nil {
			return nil, err
		}
		preimage, err := module.Modulo(ctx, localF, localG)
		if err != nil {
			return nil, err
		}
		return module.Into(f.Source.Shape(), liftGrid(preimage.Grid).Columns), nil
	})},
	Example: marked + `localModulo(matrix {{x}}, matrix {{x*y, x*y + x^2*y}})
	{1} | y |`,
}, {
	Name: "localPrune",
	Doc:  "A cokernel that is a minimal presentation of a module at the prime of `setMaxIdeal`.",
	Methods: []lang.Method{lang.Func1("M", func(ctx context.Context, m *module.Module) (*module.Module, error) {
		m, err := atPrime(ctx, m)
		if err != nil {
			return nil, err
		}
		pruning, err := m.Prune(ctx)
		if err != nil {
			return nil, err
		}
		return liftModule(ctx, pruning.Module)
	})},
	Example: marked + `numgens localPrune coker matrix {{1 + x, y}, {y, x}}
	1`,
}}

func targetOf(f *module.Matrix) poly.Free { return f.Target.Shape() }

func atPrime[T any](ctx context.Context, x T) (T, error) {
	r := lang.State[markedPrimes](lang.From(ctx)).rings[objects.RingOf(x)]
	if r == nil {
		return x, errors.New("no prime is set for " + objects.RingName(objects.RingOf(x)) + "; call setMaxIdeal first")
	}
	return objects.Promote(ctx, x, r)
}

// onColumns declares a function of a matrix whose result is columns in a free module.
func onColumns(at func(*module.Matrix, context.Context) (*module.Matrix, error), within func(*module.Matrix) poly.Free) lang.Method {
	return lang.Func1("m", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
		if err := f.RequireFree(); err != nil {
			return nil, err
		}
		g, err := atPrime(ctx, f)
		if err == nil {
			g, err = at(g, ctx)
		}
		if err != nil {
			return nil, err
		}
		return module.Into(within(f), liftGrid(g.Grid).Columns), nil
	})
}

func localResolution(ctx context.Context, m *module.Module, options lengthOptions) (*chain.Complex, error) {
	length, err := objects.Bound(ctx, options.LengthLimit, 0)
	if err != nil {
		return nil, err
	}
	localM, err := atPrime(ctx, m)
	if err != nil {
		return nil, err
	}
	c, err := chain.Resolve(ctx, localM, min(length, m.Ring().NumVars()))
	if err != nil {
		return nil, err
	}
	maps, err := differentials(ctx, c)
	if err != nil {
		return nil, err
	}
	return liftComplex(ctx, liftFree(c.At(0)), maps)
}

func resolveGenerators(ctx context.Context, id *ideal.Ideal, options lengthOptions) (*chain.Complex, error) {
	length, err := objects.Bound(ctx, options.LengthLimit, 0)
	if err != nil {
		return nil, err
	}
	if id, err = id.Trim(ctx); err != nil {
		return nil, err
	}
	d, err := atPrime(ctx, id.Matrix())
	if err != nil {
		return nil, err
	}
	maps := []matrix.Grid{d.Grid}
	for len(maps) < length {
		if d, err = d.Syzygies(ctx); err != nil {
			return nil, err
		} else if d.Cols() == 0 {
			break
		}
		maps = append(maps, d.Grid)
	}
	c, err := liftComplex(ctx, id.Ring().FreeOfRank(1), maps)
	if err != nil || length > 0 {
		return c, err
	}
	return c.Between(ctx, 0, 0)
}

// liftComplex clears the denominators of differentials over a local ring.
func liftComplex(ctx context.Context, first poly.Free, maps []matrix.Grid) (*chain.Complex, error) {
	r := maps[0].Ring
	terms, scaling := []poly.Free{first}, matrix.Identity(r, maps[0].Rows)
	for i, d := range maps {
		// A generator that was multiplied by a unit divides its row of the next map.
		scaled, err := scaling.Times(ctx, d)
		if err != nil {
			return nil, err
		}
		columns, multiples := r.LiftUp(scaled.Columns)
		inverses := make([]*poly.Poly, len(multiples))
		for j, unit := range multiples {
			if inverses[j], err = r.Constant(unit).Pow(ctx, -1); err != nil {
				return nil, err
			}
		}
		scaling = matrix.Diagonal(r, len(inverses), len(inverses), inverses)
		terms, maps[i].Columns = append(terms, terms[i].Source(columns)), columns
	}
	return assemble(ctx, 0, terms, maps)
}
