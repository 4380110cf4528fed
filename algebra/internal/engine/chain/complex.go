// Package chain has bounded complexes of modules and their maps, and what is computed
// with them: resolutions, homology, Ext, Tor, projective dimension and depth.
//
// Differentials lower the index by one. Complexes and maps never change once made, except
// for a [Draft], and that a resolution makes its differentials when they are first asked for.
// The operands of an operation must lie over one ring.
package chain

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/betti"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/resolution"
	"socle/algebra/internal/engine/work"
)

// A Complex is C_low ← … ← C_high, and zero elsewhere. Its maps need not compose to zero; see IsWellDefined.
type Complex struct {
	// Attachment belongs to the layer above the engine.
	Attachment any

	low        int
	modules    []*module.Module // at least one
	maps       []*module.Matrix // maps[k] is modules[k] ← modules[k+1]; nil until a resolution makes them
	resolution *resolution.Resolution
	summands   []*Complex

	edition, draft *Complex // of a draft its present state, and of that the draft
	blank          bool
}

// Graded returns the complex of the given modules, at least one, with zero maps.
func Graded(low int, modules ...*module.Module) *Complex {
	c := &Complex{low: low, modules: modules}
	for k, m := range modules[1:] {
		c.maps = append(c.maps, module.ZeroMap(modules[k], m))
	}
	return c
}

// OfMaps returns the complex with the given differentials, of which the first goes to the index low.
// A map between free modules is twisted, if need be, so that its target is the source of the one before.
func OfMaps(ctx context.Context, low int, maps []*module.Matrix) (*Complex, error) {
	if len(maps) == 0 {
		return nil, errors.New("expected at least one map")
	}
	c := &Complex{low: low, modules: []*module.Module{maps[0].Target}}
	for k, f := range maps {
		if target := c.modules[k]; !target.Identical(f.Target) {
			var err error
			if f, err = f.Retargeted(ctx, target); err != nil {
				return nil, fmt.Errorf("maps %d and %d are not composable: %w", k, k+1, err)
			}
		}
		c.modules, c.maps = append(c.modules, f.Source), append(c.maps, f)
	}
	return c, nil
}

// tabulate returns the values of f from low to high.
func tabulate[T any](ctx context.Context, low, high int, f func(i int) (T, error)) ([]T, error) {
	count := max(high-low+1, 0)
	if err := work.Reserve(ctx, count, 256); err != nil {
		return nil, err
	}
	values := make([]T, count)
	for k := range values {
		err := work.Err(ctx)
		if err == nil {
			values[k], err = f(low + k)
		}
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

// Build returns the complex with the given modules from low to high, and then the given differential from each but the first.
func Build(ctx context.Context, low, high int, at func(i int) (*module.Module, error),
	differential func(i int, target, source *module.Module) (*module.Matrix, error),
) (c *Complex, err error) {
	c = &Complex{low: low}
	if c.modules, err = tabulate(ctx, low, high, at); err != nil {
		return nil, err
	}
	c.maps, err = tabulate(ctx, low+1, high, func(i int) (*module.Matrix, error) { return differential(i, c.At(i-1), c.At(i)) })
	return c, err
}

// derive is Build for a complex whose modules and differentials are made from those of c.
func (c *Complex) derive(ctx context.Context, at func(i int) (*module.Module, error),
	differential func(d *module.Matrix, target, source *module.Module) (*module.Matrix, error),
) (*Complex, error) {
	return Build(ctx, c.low, c.High(), at, func(i int, target, source *module.Module) (*module.Matrix, error) {
		d, err := c.Differential(ctx, i)
		if err != nil {
			return nil, err
		}
		return differential(d, target, source)
	})
}

// Apply returns the image of c under a functor.
func (c *Complex) Apply(ctx context.Context, onModule func(*module.Module) (*module.Module, error), onMap func(*module.Matrix) (*module.Matrix, error)) (*Complex, error) {
	return c.derive(ctx, func(i int) (*module.Module, error) { return onModule(c.At(i)) },
		func(d *module.Matrix, _, _ *module.Module) (*module.Matrix, error) { return onMap(d) })
}

// Ring returns the ring.
func (c *Complex) Ring() *poly.Ring { return c.modules[0].Ring() }

// Low returns the least index at which c has a module, which may be zero.
func (c *Complex) Low() int { return c.low }

// High returns the greatest such index.
func (c *Complex) High() int { return c.low + len(c.modules) - 1 }

// Modules returns those from Low to High. The caller must not change the list.
func (c *Complex) Modules() []*module.Module { return c.modules }

// Total returns the direct sum of all modules.
func (c *Complex) Total() *module.Module { return module.DirectSum(c.Ring(), c.modules...) }

// Rank returns the alternating sum of the ranks of the modules.
func (c *Complex) Rank(ctx context.Context) (sum field.Elem, _ error) {
	var q field.Rationals
	for k, m := range c.modules {
		rank, err := m.Rank(ctx)
		if err != nil {
			return sum, err
		}
		if (c.low+k)&1 == 1 {
			rank = q.Neg(rank)
		}
		sum = q.Add(sum, rank)
	}
	return sum, nil
}

// At returns C_i.
func (c *Complex) At(i int) *module.Module {
	if i < c.low || i > c.High() {
		return module.FreeOfRank(c.Ring(), 0)
	}
	return c.modules[i-c.low]
}

// Differential returns the map from C_i.
func (c *Complex) Differential(ctx context.Context, i int) (*module.Matrix, error) {
	if i <= c.low || i > c.High() {
		return module.ZeroMap(c.At(i-1), c.At(i)), nil
	}
	if c.maps == nil {
		columns, _, err := c.resolution.Maps(ctx)
		if err != nil {
			return nil, err
		}
		c.maps, err = tabulate(ctx, 0, len(c.modules)-2, func(k int) (*module.Matrix, error) {
			return module.NewMap(ctx, c.modules[k], c.modules[k+1], columns[k], nil)
		})
		if err != nil {
			return nil, err
		}
	}
	return c.maps[i-c.low-1], nil
}

// Differentials returns them all, as a map of degree −1.
func (c *Complex) Differentials(ctx context.Context) (*Map, error) {
	d, err := NewMap(ctx, c, c, -1, func(i int) (*module.Matrix, error) { return c.Differential(ctx, i) })
	d.differential = true
	return d, err
}

// Identical reports whether c and d are one complex, or stand for one resolution.
func (c *Complex) Identical(d *Complex) bool {
	return c.settled() == d.settled() || c.resolution != nil && c.resolution == d.resolution
}

// Betti returns the table of the generators.
func (c *Complex) Betti() betti.Table { return betti.Of(c.low, c.modules...) }

// IsHomogeneous reports whether all modules and differentials are.
func (c *Complex) IsHomogeneous() bool {
	return c.modules[0].IsHomogeneous() && (c.resolution == nil || c.maps != nil || c.resolution.IsGraded()) &&
		!slices.ContainsFunc(c.maps, func(f *module.Matrix) bool { return !f.IsHomogeneous() })
}

// all reports whether a test holds at each index from low to high.
func all(low, high int, test func(i int) (bool, error)) (bool, error) {
	for i := low; i <= high; i++ {
		if holds, err := test(i); err != nil || !holds {
			return false, err
		}
	}
	return true, nil
}

// Support returns the least and the greatest index of a module that is not zero; the first is greater if there is none.
func (c *Complex) Support(ctx context.Context) (low, high int, err error) {
	isZero := func(i int) (zero bool) {
		if m := c.At(i); m.IsFree() {
			zero = m.NumGens() == 0 || m.Ring().One().IsZero()
		} else if err == nil {
			zero, err = m.IsZero(ctx)
		}
		return zero
	}
	low, high = c.low, c.High()
	for low <= high && isZero(low) {
		low++
	}
	for low < high && isZero(high) {
		high--
	}
	return low, high, err
}

// Length returns the distance between the outermost modules that are not zero.
func (c *Complex) Length(ctx context.Context) (int, error) {
	low, high, err := c.Support(ctx)
	return max(high-low, 0), err
}

// IsZero reports whether every module is zero.
func (c *Complex) IsZero(ctx context.Context) (bool, error) {
	low, high, err := c.Support(ctx)
	return low > high, err
}

// Equal reports whether c and d have equal modules and differentials.
func (c *Complex) Equal(ctx context.Context, d *Complex) (bool, error) {
	if c.Identical(d) || c.Ring() != d.Ring() {
		return c.Identical(d), nil
	}
	return all(min(c.low, d.low), max(c.High(), d.High())+1, func(i int) (bool, error) {
		f, err := c.Differential(ctx, i)
		if err != nil {
			return false, err
		}
		g, err := d.Differential(ctx, i)
		if err != nil {
			return false, err
		}
		if equal, err := sameModule(ctx, f.Source, g.Source); err != nil || !equal || f.IsZero() && g.IsZero() {
			return equal, err
		}
		return f.Equal(ctx, g)
	})
}

// sameModule is Equal, except that all zero modules are the same.
func sameModule(ctx context.Context, m, n *module.Module) (bool, error) {
	if equal, err := m.Equal(ctx, n); err != nil || equal {
		return equal, err
	}
	if zero, err := m.IsZero(ctx); err != nil || !zero {
		return false, err
	}
	return n.IsZero(ctx)
}

// IsWellDefined reports whether the differentials are well defined and compose to zero.
func (c *Complex) IsWellDefined(ctx context.Context) (bool, error) {
	d, err := c.Differentials(ctx)
	if err != nil {
		return false, err
	}
	if defined, err := d.IsWellDefined(ctx); err != nil || !defined {
		return false, err
	}
	square, err := d.Mul(ctx, d)
	return err == nil && square.IsZero(), err
}

// Shift returns C[k], whose module at i is C_(i+k) and whose differentials are multiplied by (−1)^k.
func (c *Complex) Shift(ctx context.Context, k int) (*Complex, error) {
	shifted, err := c.Apply(ctx, func(m *module.Module) (*module.Module, error) { return m, nil },
		func(d *module.Matrix) (*module.Matrix, error) { return signed(ctx, d, k) })
	if err != nil {
		return nil, err
	}
	shifted.low -= k
	return shifted, nil
}

// signed returns (−1)^k·f.
func signed(ctx context.Context, f *module.Matrix, k int) (*module.Matrix, error) {
	if k&1 == 0 {
		return f, nil
	}
	return f.Neg(ctx)
}

// Between returns the part of c from low to high.
func (c *Complex) Between(ctx context.Context, low, high int) (*Complex, error) {
	low, high = max(low, c.low), min(high, c.High())
	if low > high {
		return Graded(0, module.FreeOfRank(c.Ring(), 0)), nil
	}
	return Build(ctx, low, high, func(i int) (*module.Module, error) { return c.At(i), nil },
		func(i int, _, _ *module.Module) (*module.Matrix, error) { return c.Differential(ctx, i) })
}

// StartingAt returns c with the same maps and other indices.
func (c *Complex) StartingAt(ctx context.Context, low int) (*Complex, error) {
	moved, err := c.Between(ctx, c.low, c.High())
	if err == nil {
		moved.low = low
	}
	return moved, err
}

// HomologyAt returns the cycles in C_i modulo the boundaries.
func (c *Complex) HomologyAt(ctx context.Context, i int) (*module.Module, error) {
	d, err := tabulate(ctx, i, i+1, func(i int) (*module.Matrix, error) { return c.Differential(ctx, i) })
	if err != nil {
		return nil, err
	}
	return module.Homology(ctx, d[0], d[1])
}

// Homology returns all homology modules, as a complex with zero maps.
func (c *Complex) Homology(ctx context.Context) (*Complex, error) {
	modules, err := tabulate(ctx, c.low, c.High(), func(i int) (*module.Module, error) { return c.HomologyAt(ctx, i) })
	if err != nil {
		return nil, err
	}
	return Graded(c.low, modules...), nil
}

// IsExact reports whether the homology is zero from low to high.
func (c *Complex) IsExact(ctx context.Context, low, high int) (bool, error) {
	return all(max(low, c.low), min(high, c.High()), func(i int) (bool, error) {
		h, err := c.HomologyAt(ctx, i)
		if err != nil {
			return false, err
		}
		return h.IsZero(ctx)
	})
}
