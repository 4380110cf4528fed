package locals

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/local"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/matrices"
	"socle/algebra/internal/library/objects"
)

const redundant = `
R = QQ[x,y];
d = matrix {{x, y, x + y}};
C = chainComplex {d, map(source d, , {{-1, -y}, {-1, x}, {1, 0}})};
`

type pruneOptions struct {
	UnitTest   lang.Value
	PruningMap bool
	Direction  string
}

var usualPruning = pruneOptions{PruningMap: true, Direction: "left"}

// A mutableComplex is the differentials of a complex, from that into its first term.
type mutableComplex = []*matrices.Mutable

var pruningNames = []lang.Builtin{{
	Name: "pruneComplex",
	Doc: "A complex of free modules with the same homology and no unit in any map, or in the first `k`. " +
		"`D.cache.pruningMap` is the map back. `UnitTest` is a function that may forbid a unit, and `Direction` is only a hint. " +
		"A list from `toMutableComplex` is changed in place, and returned with the maps into its old terms, or with `null` if `PruningMap` is `false`.",
	Methods: []lang.Method{
		lang.Opt1("C", usualPruning, func(ctx context.Context, c *chain.Complex, options pruneOptions) (*chain.Complex, error) {
			return pruneComplex(ctx, c, math.MaxInt, options)
		}),
		lang.Opt2("C, k", usualPruning, pruneComplex),
		lang.Opt1("L", usualPruning, func(ctx context.Context, list mutableComplex, options pruneOptions) (lang.Sequence, error) {
			return pruneList(ctx, list, math.MaxInt, options)
		}),
		lang.Opt2("L, k", usualPruning, pruneList),
	},
	Ignores: []string{"Strategy"},
	Symbols: []string{"Engine"},
	Example: redundant + `(pruneComplex C).dd_1
	| x y |`,
}, {
	Name: "pruneDiff",
	Doc: "Prunes the one map `C.dd_(n+1)` of a complex, or in place the entry `n` of a list from `toMutableComplex`. The result comes " +
		"with the mutable matrices into the old terms, which continue those that are given, unless `PruningMap` is `false`.",
	Methods: []lang.Method{
		lang.Opt2("C, n", usualPruning, func(ctx context.Context, c lang.Value, n int, options pruneOptions) (any, error) {
			return pruneDiff(ctx, c, n, nil, options)
		}),
		lang.Opt3("C, n, maps", usualPruning, pruneDiff),
	},
	Example: redundant + `numgens (pruneDiff(C, 1, PruningMap => false))_1
	2`,
}, {
	Name: "pruneUnit",
	Doc:  "As `pruneDiff`, for the one unit in a given row and column.",
	Methods: []lang.Method{lang.Opt4("L, n, place, maps", usualPruning,
		func(ctx context.Context, c lang.Value, n int, place []int, back mutableComplex, options pruneOptions) (any, error) {
			return pruneOne(ctx, c, n, back, options, func(p *local.Pruner) error {
				if d := p.Maps[n]; len(place) != 2 || min(place[0], place[1]) < 0 || place[0] >= d.Rows || place[1] >= d.Cols() {
					return fmt.Errorf("expected a row and a column of a %d by %d matrix", d.Rows, d.Cols())
				}
				pruned, err := p.PruneUnit(ctx, n, place[0], place[1])
				if err == nil && !pruned {
					err = errors.New("this entry is no unit, or fails the UnitTest")
				}
				return err
			})
		})},
	Example: redundant + `first pruneUnit(toMutableComplex C, 1, (2, 0), {}, PruningMap => false)
	| x y |`,
}, {
	Name: "toMutableComplex",
	Doc:  "The differentials of a complex of free modules as mutable matrices; entry `n` is `C.dd_(n+1)`.",
	Methods: []lang.Method{lang.Func1("C", func(ctx context.Context, c *chain.Complex) (mutableComplex, error) {
		maps, err := differentials(ctx, c)
		return mutables(maps), err
	})},
	Example: redundant + `#toMutableComplex C
	2`,
}, {
	Name: "toChainComplex",
	Doc:  "The complex of a list of mutable matrices. Its degrees follow from those of term 0, which may be given.",
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, list mutableComplex) (*chain.Complex, error) {
			return toChainComplex(ctx, list, nil)
		}),
		lang.Func2("L, F", toChainComplex),
	},
	Example: redundant + `toChainComplex toMutableComplex C == C
	true`,
}, {
	Name:    "isScalar",
	Doc:     "Whether a ring element is a constant.",
	Methods: []lang.Method{lang.Pure1("f", local.IsScalar)},
	Example: plane + `isScalar(1 + x), isUnit(1 + x)
	(false, true)`,
}}

func mutables(grids []matrix.Grid) (list mutableComplex) {
	for _, g := range grids {
		list = append(list, matrices.NewMutable(g))
	}
	return list
}

// differentials returns at least one, which may come from zero.
func differentials(ctx context.Context, c *chain.Complex) (maps []matrix.Grid, err error) {
	for i := c.Low() + 1; i <= max(c.High(), c.Low()+1); i++ {
		d, err := c.Differential(ctx, i)
		if err == nil {
			err = d.RequireFree()
		}
		if err != nil {
			return nil, err
		}
		maps = append(maps, d.Grid)
	}
	return maps, nil
}

func gridsOf(list mutableComplex) (maps []matrix.Grid, err error) {
	if len(list) == 0 || slices.Contains(list, nil) {
		return nil, errors.New("expected a list of at least one mutable matrix")
	}
	for i, m := range list {
		if maps = append(maps, m.Grid()); i > 0 && (maps[i].Ring != maps[0].Ring || maps[i].Rows != maps[i-1].Cols()) {
			return nil, fmt.Errorf("the matrices %d and %d of the list cannot be composed", i-1, i)
		}
	}
	return maps, nil
}

// assemble returns the complex of the given free modules and the columns of the maps between them.
func assemble(ctx context.Context, low int, terms []poly.Free, maps []matrix.Grid) (*chain.Complex, error) {
	return chain.Build(ctx, low, low+len(terms)-1, func(i int) (*module.Module, error) { return module.Free(terms[i-low]), nil },
		func(i int, target, source *module.Module) (*module.Matrix, error) {
			return module.NewMap(ctx, target, source, maps[i-low-1].Columns, nil)
		})
}

func toChainComplex(ctx context.Context, list mutableComplex, first *module.Module) (*chain.Complex, error) {
	maps, err := gridsOf(list)
	if err != nil {
		return nil, err
	}
	terms := []poly.Free{maps[0].Ring.FreeOfRank(maps[0].Rows)}
	if first != nil {
		if !first.IsFree() || first.Ring() != maps[0].Ring || first.NumGens() != maps[0].Rows {
			return nil, fmt.Errorf("expected a free module of rank %d over %s", maps[0].Rows, objects.RingName(maps[0].Ring))
		}
		terms[0] = first.Shape()
	}
	for i, d := range maps {
		terms = append(terms, terms[i].Source(d.Columns))
	}
	return assemble(ctx, 0, terms, maps)
}

func (options pruneOptions) pruner(ctx context.Context, maps []matrix.Grid) (*local.Pruner, error) {
	if !slices.Contains([]string{"left", "right", "both", "best"}, options.Direction) {
		return nil, errors.New(`expected the Direction "left", "right", "both" or "best"`)
	}
	p := local.NewPruner(maps, options.PruningMap)
	if options.UnitTest != nil {
		p.Allows = func(f *poly.Poly) (bool, error) { return lang.From(ctx).Test(options.UnitTest, objects.ValueOf(f)) }
	}
	return p, nil
}

func (options pruneOptions) pruneFirst(ctx context.Context, maps []matrix.Grid, count int) (*local.Pruner, error) {
	p, err := options.pruner(ctx, maps)
	for n := 0; n < min(count, len(maps)) && err == nil; n++ {
		err = p.Prune(ctx, n)
	}
	return p, err
}

// prunedComplex returns what is left of c, whose generators keep their degrees.
func prunedComplex(ctx context.Context, c *chain.Complex, p *local.Pruner) (*chain.Complex, error) {
	var terms []poly.Free
	for i, m := range c.Modules() {
		terms = append(terms, poly.Free{Ring: c.Ring(), Degrees: matrix.Pick(m.Degrees(), p.Kept[i])})
	}
	pruned, err := assemble(ctx, c.Low(), terms, p.Maps)
	if err != nil || len(p.Back) == 0 {
		return pruned, err
	}
	back, err := chain.NewMap(ctx, c, pruned, 0, func(i int) (*module.Matrix, error) {
		return module.NewMap(ctx, c.At(i), pruned.At(i), p.Back[i-c.Low()].Columns, nil)
	})
	in := lang.From(ctx)
	cache := in.NewTable(lang.CacheTableClass)
	cache.Set(in.Global("pruningMap"), back)
	in.Fields(pruned).Set(in.Global("cache"), cache)
	return pruned, err
}

func pruneComplex(ctx context.Context, c *chain.Complex, count int, options pruneOptions) (*chain.Complex, error) {
	maps, err := differentials(ctx, c)
	if err != nil {
		return nil, err
	}
	p, err := options.pruneFirst(ctx, maps, count)
	if err != nil {
		return nil, err
	}
	return prunedComplex(ctx, c, p)
}

func replace(list mutableComplex, grids []matrix.Grid) mutableComplex {
	for i, m := range list {
		m.Replace(grids[i])
	}
	return list
}

func pruneList(ctx context.Context, list mutableComplex, count int, options pruneOptions) (lang.Sequence, error) {
	maps, err := gridsOf(list)
	if err != nil {
		return nil, err
	}
	p, err := options.pruneFirst(ctx, maps, count)
	if err != nil {
		return nil, err
	}
	if !options.PruningMap {
		return objects.Tuple(ctx, replace(list, p.Maps), nil)
	}
	return objects.Tuple(ctx, replace(list, p.Maps), mutables(p.Back))
}

func pruneDiff(ctx context.Context, c lang.Value, n int, back mutableComplex, options pruneOptions) (any, error) {
	return pruneOne(ctx, c, n, back, options, func(p *local.Pruner) error { return p.Prune(ctx, n) })
}

// pruneOne works on one map of a complex or of a list.
func pruneOne(ctx context.Context, value lang.Value, n int, back mutableComplex, options pruneOptions, step func(*local.Pruner) error) (any, error) {
	c, isComplex := value.(*chain.Complex)
	list, err := lang.Convert[mutableComplex](lang.From(ctx), value)
	var maps []matrix.Grid
	if isComplex {
		maps, err = differentials(ctx, c)
	} else if err == nil {
		maps, err = gridsOf(list)
	}
	if err != nil {
		return nil, err
	}
	if n < 0 || n >= len(maps) {
		return nil, fmt.Errorf("expected the number of a map, from 0 to %d; got %d", len(maps)-1, n)
	}
	p, err := options.pruner(ctx, maps)
	if err == nil {
		err = step(p)
	}
	if err != nil {
		return nil, err
	}
	continued := slices.Clone(p.Back)
	for i := 0; i < len(continued) && len(back) > 0; i++ {
		if len(back) != len(continued) || back[i] == nil || back[i].Ring() != maps[0].Ring || back[i].Grid().Cols() != continued[i].Rows {
			return nil, errors.New("expected no maps, or one from each term of the complex")
		}
		if continued[i], err = back[i].Grid().Times(ctx, continued[i]); err != nil {
			return nil, err
		}
	}
	var result any
	if !isComplex {
		result = replace(list, p.Maps)
	} else if result, err = prunedComplex(ctx, c, p); err != nil {
		return nil, err
	}
	switch {
	case !options.PruningMap:
		return result, nil
	case len(back) > 0:
		return objects.Tuple(ctx, result, replace(back, continued))
	}
	return objects.Tuple(ctx, result, mutables(continued))
}
