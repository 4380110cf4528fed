package chain

import (
	"context"
	"errors"
	"fmt"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
)

// DirectSum returns the direct sum of one or more complexes.
func DirectSum(ctx context.Context, summands ...*Complex) (*Complex, error) {
	r, low, high := summands[0].Ring(), summands[0].low, summands[0].High()
	for _, c := range summands {
		low, high = min(low, c.low), max(high, c.High())
	}
	sum, err := Build(ctx, low, high, func(i int) (*module.Module, error) {
		parts, err := tabulate(ctx, 0, len(summands)-1, func(k int) (*module.Module, error) { return summands[k].At(i), nil })
		return module.DirectSum(r, parts...), err
	}, func(i int, _, _ *module.Module) (*module.Matrix, error) {
		parts, err := tabulate(ctx, 0, len(summands)-1, func(k int) (*module.Matrix, error) { return summands[k].Differential(ctx, i) })
		return module.DirectSumOfMaps(r, parts...), err
	})
	if err != nil {
		return nil, err
	}
	for _, c := range summands {
		sum.summands = append(sum.summands, c.settled())
	}
	return sum, nil
}

// DirectSumOfMaps returns the direct sum of one or more maps of one degree.
func DirectSumOfMaps(ctx context.Context, summands ...*Map) (*Map, error) {
	var targets, sources []*Complex
	for _, f := range summands {
		if f.Degree != summands[0].Degree {
			return nil, errors.New("expected maps of the same degree")
		}
		targets, sources = append(targets, f.Target), append(sources, f.Source)
	}
	target, err := DirectSum(ctx, targets...)
	if err != nil {
		return nil, err
	}
	source, err := DirectSum(ctx, sources...)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, target, source, summands[0].Degree, func(i int) (*module.Matrix, error) {
		parts, err := tabulate(ctx, 0, len(summands)-1, func(k int) (*module.Matrix, error) { return summands[k].At(i), nil })
		return module.DirectSumOfMaps(target.Ring(), parts...), err
	})
}

// Components returns the complexes that c is the direct sum of: only c, unless DirectSum made it.
func (c *Complex) Components() []*Complex {
	if c.summands == nil {
		return []*Complex{c}
	}
	return c.summands
}

// chosen returns the sum of some components.
func (c *Complex) chosen(ctx context.Context, places []int) (*Complex, error) {
	components := c.Components()
	for _, place := range places {
		if place < 0 || place >= len(components) {
			return nil, fmt.Errorf("expected the number of a component, from 0 to %d; got %d", len(components)-1, place)
		}
	}
	switch len(places) {
	case 0:
		return nil, errors.New("expected at least one component")
	case 1:
		return components[places[0]], nil
	}
	return DirectSum(ctx, matrix.Pick(components, places)...)
}

// split returns C_i as the direct sum of the modules of the components.
func (c *Complex) split(i int) *module.Module {
	if c.summands == nil {
		return module.DirectSum(c.Ring(), c.At(i))
	}
	return c.At(i)
}

// Inclusion returns the map to c from the sum of some of its components.
func (c *Complex) Inclusion(ctx context.Context, places []int) (*Map, error) {
	sum, err := c.chosen(ctx, places)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, c, sum, 0, func(i int) (*module.Matrix, error) { return c.split(i).Inclusion(ctx, places) })
}

// Projection returns the map from c to the sum of some of its components.
func (c *Complex) Projection(ctx context.Context, places []int) (*Map, error) {
	sum, err := c.chosen(ctx, places)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, sum, c, 0, func(i int) (*module.Matrix, error) { return c.split(i).Projection(ctx, places) })
}

// Beside returns the map from the direct sum of the sources of two maps with one target.
func (f *Map) Beside(ctx context.Context, g *Map) (*Map, error) {
	return f.through(ctx, g, f.Source, g.Source, func(h *Map, sum *Complex, place int) (*Map, error) {
		projection, err := sum.Projection(ctx, []int{place})
		if err != nil {
			return nil, err
		}
		return h.Mul(ctx, projection)
	})
}

// Above returns the map to the direct sum of the targets of two maps with one source.
func (f *Map) Above(ctx context.Context, g *Map) (*Map, error) {
	return f.through(ctx, g, f.Target, g.Target, func(h *Map, sum *Complex, place int) (*Map, error) {
		inclusion, err := sum.Inclusion(ctx, []int{place})
		if err != nil {
			return nil, err
		}
		return inclusion.Mul(ctx, h)
	})
}

// through adds f and g after extending each to the sum of two complexes.
func (f *Map) through(ctx context.Context, g *Map, c, d *Complex, extend func(*Map, *Complex, int) (*Map, error)) (*Map, error) {
	sum, err := DirectSum(ctx, c, d)
	if err != nil {
		return nil, err
	}
	if f, err = extend(f, sum, 0); err != nil {
		return nil, err
	}
	if g, err = extend(g, sum, 1); err != nil {
		return nil, err
	}
	return f.Add(ctx, g)
}
