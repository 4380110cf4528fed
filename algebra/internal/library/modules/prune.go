package modules

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var pruneNames = []lang.Builtin{{
	Name:    "minimalPresentation",
	Aliases: []string{"prune", "minPres"},
	Doc: "An isomorphic cokernel `N` with fewer generators and relations: minimal ones for a graded module over a field, and " +
		"the Smith form over `ZZ`. `N.cache.pruningMap` is the isomorphism to the original. Of a map: the map between these.\n\n" +
		"Of a ring or an ideal: the same quotient, without the variables that a relation expresses by the others, except those " +
		"in `Exclude`. Then `R.minimalPresentationMap` and `R.minimalPresentationMapInv` are the isomorphisms; for an ideal they are in `I.cache`.",
	Symbols: []string{"pruningMap", "minimalPresentationMap", "minimalPresentationMapInv"},
	Methods: []lang.Method{
		lang.Func1("M", func(ctx context.Context, m *module.Module) (*module.Module, error) { return Pruner{}.Module(ctx, m) }),
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) { return Pruner{}.Map(ctx, f) }),
		lang.Opt1("R", simplifyOptions{}, simplifyRing),
		lang.Opt1("I", simplifyOptions{}, simplifyIdeal),
	},
	Example: `
R = QQ[x,y,z];
prune coker matrix {{1, x}, {y, z}}
	cokernel | xy-z |
prune ideal(x - y^2, x*z)
	       2
	ideal(y z)`,
}}

// A Pruner minimises presentations, each only once.
type Pruner map[*module.Module]module.Pruning

func (p Pruner) pruning(ctx context.Context, m *module.Module) (module.Pruning, error) {
	if known, ok := p[m]; ok {
		return known, nil
	}
	pruning, err := m.Prune(ctx)
	if err != nil {
		return pruning, err
	}
	pruning.Module.Attachment = notes{pruningMap: func(ctx context.Context) (*module.Matrix, error) {
		return module.NewMap(ctx, m, pruning.Module, pruning.To, nil)
	}}
	p[m] = pruning
	return pruning, nil
}

// Module returns the minimal presentation of m, which knows its pruningMap.
func (p Pruner) Module(ctx context.Context, m *module.Module) (*module.Module, error) {
	pruning, err := p.pruning(ctx, m)
	return pruning.Module, err
}

// Map returns f between the minimal presentations.
func (p Pruner) Map(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
	target, err := p.pruning(ctx, f.Target)
	if err != nil {
		return nil, err
	}
	source, err := p.pruning(ctx, f.Source)
	if err != nil {
		return nil, err
	}
	return f.PruneMap(ctx, target, source)
}

// moduleField makes the cache of a pruned module when it is first asked for, since the map in it needs a Gröbner basis.
func moduleField(ctx context.Context, m *module.Module, key lang.Name) (*lang.Table, error) {
	known, _ := m.Attachment.(notes)
	if key != "cache" || known.pruningMap == nil {
		return nil, lang.ErrNoMatch
	}
	f, err := known.pruningMap(ctx)
	if err != nil {
		return nil, err
	}
	in := lang.From(ctx)
	cache := in.NewTable(lang.CacheTableClass)
	cache.Set(in.Global("pruningMap"), f)
	in.Fields(m).Set(in.Global("cache"), cache)
	return cache, nil
}

type simplifyOptions struct{ Exclude objects.List[lang.Value] }

// simplify returns the ideal in the polynomial ring on the variables that are left.
func simplify(ctx context.Context, id *ideal.Ideal, options simplifyOptions) (ideal.Simplification, error) {
	r := id.Ring()
	fixed, err := objects.VariableIndices(ctx, r, options.Exclude)
	if err != nil {
		return ideal.Simplification{}, err
	}
	if r.Order().IsLaurent() || !r.IsGlobal() {
		return ideal.Simplification{}, lang.Unsupported("the minimal presentation of a ring with inverses or a local order is not implemented")
	}
	s, err := id.Simplify(ctx, fixed)
	if err != nil {
		return s, err
	}
	places, monoid := slices.Repeat([]int{-1}, r.NumVars()), poly.Monoid{Degrees: matrix.Pick(r.Degrees(), s.Kept), DegreeRank: r.DegreeRank(), Heft: r.Heft()}
	for place, v := range s.Kept {
		if places[v] = place; slices.Contains(r.Skew(), v) {
			monoid.Skew = append(monoid.Skew, place)
		}
	}
	small, err := objects.Polynomials(ctx, r.Root(), matrix.Pick(objects.Symbols(ctx, r), s.Kept), monoid)
	if err != nil {
		return s, err
	}
	moved, err := objects.Each(slices.Concat(s.Images, s.Ideal.Gens()), func(f *poly.Poly) (*poly.Poly, error) { return small.Rename(ctx, f, places) })
	if err != nil {
		return s, err
	}
	s.Images, s.Ideal = slices.Clip(moved[:len(places)]), ideal.New(small, moved[len(places):]...)
	return s, nil
}

// storeMaps records in a table the maps between a ring and its simplification.
func storeMaps(ctx context.Context, table lang.Value, large, small *poly.Ring, s ideal.Simplification) error {
	images, err := objects.PromoteEach(ctx, s.Images, small)
	if err != nil {
		return err
	}
	forth, err := objects.NewRingMap(ctx, small, large, images)
	if err != nil {
		return err
	}
	back, err := objects.NewRingMap(ctx, large, small, matrix.Pick(large.Vars(), s.Kept))
	if err != nil {
		return err
	}
	in := lang.From(ctx)
	if err := in.Store(table, in.Global("minimalPresentationMap"), forth); err != nil {
		return err
	}
	return in.Store(table, in.Global("minimalPresentationMapInv"), back)
}

func simplifyRing(ctx context.Context, r *poly.Ring, options simplifyOptions) (*poly.Ring, error) {
	if r.Base() == nil {
		return r, nil
	}
	s, err := simplify(ctx, ideal.New(r), options)
	if err != nil {
		return nil, err
	}
	small := s.Ideal.Ring()
	if !s.Ideal.IsZero() {
		if small, err = objects.Quotient(ctx, s.Ideal); err != nil {
			return nil, err
		}
	}
	return small, storeMaps(ctx, objects.TypeOf(ctx, r), r, small, s)
}

func simplifyIdeal(ctx context.Context, id *ideal.Ideal, options simplifyOptions) (*ideal.Ideal, error) {
	if id.Ring().Base() == nil {
		return id.Trim(ctx)
	}
	s, err := simplify(ctx, id, options)
	if err != nil {
		return nil, err
	}
	in := lang.From(ctx)
	cache, err := in.Index(id, in.Global("cache"))
	if err != nil {
		return nil, err
	}
	return s.Ideal, storeMaps(ctx, cache, id.Ring(), s.Ideal.Ring(), s)
}
