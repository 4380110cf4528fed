package resolution

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// iterate takes syzygies of syzygies. The last module needs one more step to lose its redundant generators.
func iterate(ctx context.Context, free poly.Free, gens []poly.Vector, length int) (*chain, error) {
	c := &chain{modules: []poly.Free{free}, kept: allRows(free)}
	columns, err := groebner.Minimize(ctx, free, gens, nil)
	minimal := free.Ring.Coefficients().IsField() && free.Ring.Heft() != nil && free.AreHomogeneous(columns)
	for err == nil && len(columns) > 0 {
		if err = c.extend(ctx, columns); err != nil {
			break
		}
		n := len(c.maps)
		if n > length || n == length && minimal {
			break
		}
		work.Report(ctx, "resolution: level %d, %d generators", n+1, c.modules[n].Rank())
		columns, err = groebner.Syzygies(ctx, c.modules[n-1], c.modules[n], c.maps[n-1], nil)
	}
	c.cut(length)
	return c, err
}

func (c *chain) cut(length int) {
	c.modules, c.maps = c.modules[:min(len(c.modules), length+1)], c.maps[:min(len(c.maps), length)]
}

func allRows(free poly.Free) []int {
	rows := make([]int, free.Rank())
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// extend appends a map without its zero columns, and cancels its unit entries.
func (c *chain) extend(ctx context.Context, columns []poly.Vector) error {
	c.maps = append(c.maps, columns)
	n := len(c.maps)
	c.modules = append(c.modules, c.modules[n-1].Source(columns))
	err := c.cancelUnits(ctx, n)
	c.maps[n-1] = slices.DeleteFunc(c.maps[n-1], func(v poly.Vector) bool { return len(v) == 0 })
	c.modules[n] = c.modules[n-1].Source(c.maps[n-1])
	return err
}

// cancelUnits removes the summands R ← R that constant units show in the map from F_level.
func (c *chain) cancelUnits(ctx context.Context, level int) error {
	r := c.modules[0].Ring
	pruned, err := r.CancelUnits(ctx, c.maps[level-1], c.modules[level-1].Rank(), nil)
	if err != nil {
		return err
	}
	c.maps[level-1] = pruned.Columns
	c.modules[level-1].Degrees, c.modules[level].Degrees = pick(c.modules[level-1].Degrees, pruned.Rows), pick(c.modules[level].Degrees, pruned.Kept)
	if level == 1 {
		c.kept = pick(c.kept, pruned.Rows)
	} else {
		c.maps[level-2] = pick(c.maps[level-2], pruned.Rows)
	}
	if level < len(c.maps) {
		c.maps[level] = poly.SelectRows(c.maps[level], pruned.Kept)
	}
	return nil
}

func pick[T any](all []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = all[place]
	}
	return picked
}

// homogenized resolves the homogenized module and sets the new variable to 1. That variable
// is a nonzerodivisor, since the basis is one for a graded order, so the length is at most the number of the others.
func homogenized(ctx context.Context, basis *groebner.Basis, length int) (*chain, error) {
	free := basis.Free()
	r, n := free.Ring, free.Ring.NumVars()
	basis, err := inGRevLex(ctx, basis)
	if err != nil {
		return nil, err
	}
	weights := basis.Free().Ring.Order().Grading()
	monoid := poly.Monoid{Names: append(slices.Clone(r.Names()), "h"), Degrees: slices.Collect(slices.Chunk(append(slices.Clone(weights), 1), 1))}
	ring, err := r.Root().Polynomials(monoid)
	if err != nil {
		return nil, err
	}
	gens := make([]poly.Vector, len(basis.Elements()))
	for i, v := range basis.Elements() {
		if gens[i], err = ring.Homogenize(ctx, v, weights); err != nil {
			return nil, err
		}
	}
	if basis, err = groebner.Trusted(ring.FreeOfRank(free.Rank()), gens); err != nil {
		return nil, err
	}
	c, err := minimalChain(ctx, basis, min(length, n-1)+1)
	if err != nil {
		return nil, err
	}
	err = c.apply(func(f *poly.Poly) (*poly.Poly, error) {
		return r.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem { copy(to, from); return c })
	})
	c.modules[0] = poly.Free{Ring: r, Degrees: pick(free.Degrees, c.kept)}
	for level := 1; level < len(c.modules) && err == nil; level++ {
		err = c.cancelUnits(ctx, level)
	}
	for level := 1; level < len(c.modules) && err == nil; level++ {
		c.modules[level] = c.modules[level-1].Source(c.maps[level-1])
	}
	c.cut(length)
	return c, err
}
