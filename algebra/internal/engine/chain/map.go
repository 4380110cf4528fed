package chain

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// A Map takes each Source_i to Target_(i+Degree). It need not commute with the differentials.
type Map struct {
	Target, Source *Complex
	Degree         int

	first        int
	parts        []*module.Matrix // from the index first on
	differential bool
}

// NewMap returns the map with the given part at each index where both complexes have a module. A nil part is zero.
func NewMap(ctx context.Context, target, source *Complex, degree int, part func(i int) (*module.Matrix, error)) (f *Map, err error) {
	target, source = target.settled(), source.settled()
	f = &Map{Target: target, Source: source, Degree: degree, first: max(source.low, target.low-degree)}
	f.parts, err = tabulate(ctx, f.first, min(source.High(), target.High()-degree), func(i int) (*module.Matrix, error) {
		g, err := part(i)
		to, from := target.At(i+degree), source.At(i)
		switch {
		case err != nil:
			return nil, err
		case g == nil:
			return module.ZeroMap(to, from), nil
		case g.Target.Identical(to) && g.Source.Identical(from):
			return g, nil
		case g.Rows != to.NumGens() || g.Cols() != from.NumGens():
			return nil, fmt.Errorf("the map at index %d must be %d by %d, but it is %d by %d", i, to.NumGens(), from.NumGens(), g.Rows, g.Cols())
		}
		return module.NewMap(ctx, to, from, g.Columns, g.Degree)
	})
	return f, err
}

// Scalar returns multiplication by a ring element.
func (c *Complex) Scalar(ctx context.Context, by *poly.Poly) (*Map, error) {
	return NewMap(ctx, c, c, 0, func(i int) (*module.Matrix, error) { return module.Scalar(ctx, c.At(i), c.At(i), by) })
}

// Identity returns the identity map.
func (c *Complex) Identity(ctx context.Context) (*Map, error) { return c.Scalar(ctx, c.Ring().One()) }

// Ring returns the ring.
func (f *Map) Ring() *poly.Ring { return f.Source.Ring() }

// Span returns the least and the greatest index at which both complexes have a module.
func (f *Map) Span() (low, high int) { return f.first, f.first + len(f.parts) - 1 }

// At returns the map from Source_i.
func (f *Map) At(i int) *module.Matrix {
	if i < f.first || i >= f.first+len(f.parts) {
		return module.ZeroMap(f.Target.At(i+f.Degree), f.Source.At(i))
	}
	return f.parts[i-f.first]
}

// Each returns the map between the same complexes whose parts are the images of those of f.
func (f *Map) Each(ctx context.Context, op func(*module.Matrix) (*module.Matrix, error)) (*Map, error) {
	return NewMap(ctx, f.Target, f.Source, f.Degree, func(i int) (*module.Matrix, error) { return op(f.At(i)) })
}

// derive returns a map between the images of the two complexes, with the given parts.
func (f *Map) derive(ctx context.Context, image func(*Complex) (*Complex, error), part func(i int, target, source *Complex) (*module.Matrix, error)) (*Map, error) {
	target, err := image(f.Target)
	if err != nil {
		return nil, err
	}
	source := target
	if f.Source != f.Target {
		if source, err = image(f.Source); err != nil {
			return nil, err
		}
	}
	return NewMap(ctx, target, source, f.Degree, func(i int) (*module.Matrix, error) { return part(i, target, source) })
}

// Apply returns the image of f under a functor.
func (f *Map) Apply(ctx context.Context, onModule func(*module.Module) (*module.Module, error), onMap func(*module.Matrix) (*module.Matrix, error)) (*Map, error) {
	return f.derive(ctx, func(c *Complex) (*Complex, error) { return c.Apply(ctx, onModule, onMap) },
		func(i int, _, _ *Complex) (*module.Matrix, error) { return onMap(f.At(i)) })
}

// Shift returns f[k].
func (f *Map) Shift(ctx context.Context, k int) (*Map, error) {
	return f.derive(ctx, func(c *Complex) (*Complex, error) { return c.Shift(ctx, k) },
		func(i int, _, _ *Complex) (*module.Matrix, error) { return f.At(i + k), nil })
}

// IsZero reports whether every part is zero.
func (f *Map) IsZero() bool {
	return !slices.ContainsFunc(f.parts, func(g *module.Matrix) bool { return !g.IsZero() })
}

// IsHomogeneous reports whether every part is.
func (f *Map) IsHomogeneous() bool {
	return !slices.ContainsFunc(f.parts, func(g *module.Matrix) bool { return !g.IsHomogeneous() })
}

// IsWellDefined reports whether every part is.
func (f *Map) IsWellDefined(ctx context.Context) (bool, error) {
	return all(0, len(f.parts)-1, func(k int) (bool, error) { return f.parts[k].IsWellDefined(ctx) })
}

// sameComplex is Equal, but for the degrees of free modules, which maps may disregard.
func sameComplex(ctx context.Context, c, d *Complex) (bool, error) {
	if c.Identical(d) {
		return true, nil
	}
	return all(min(c.low, d.low), max(c.High(), d.High()), func(i int) (bool, error) {
		if m, n := c.At(i), d.At(i); m.IsFree() && n.IsFree() {
			return m.NumGens() == n.NumGens(), nil
		}
		return sameModule(ctx, c.At(i), d.At(i))
	})
}

// Add returns f + g.
func (f *Map) Add(ctx context.Context, g *Map) (*Map, error) {
	if f.Degree != g.Degree {
		return nil, fmt.Errorf("expected maps of the same degree, but they have degrees %d and %d", f.Degree, g.Degree)
	}
	for _, pair := range [][2]*Complex{{f.Target, g.Target}, {f.Source, g.Source}} {
		if same, err := sameComplex(ctx, pair[0], pair[1]); err != nil || !same {
			return nil, errors.Join(err, errors.New("expected maps with the same source and the same target"))
		}
	}
	return NewMap(ctx, f.Target, f.Source, f.Degree, func(i int) (*module.Matrix, error) {
		if g.At(i).IsZero() {
			return f.At(i), nil
		}
		return f.At(i).Add(ctx, g.At(i))
	})
}

// Neg returns −f.
func (f *Map) Neg(ctx context.Context) (*Map, error) {
	return f.Each(ctx, func(g *module.Matrix) (*module.Matrix, error) { return g.Neg(ctx) })
}

// Sub returns f − g.
func (f *Map) Sub(ctx context.Context, g *Map) (*Map, error) {
	negated, err := g.Neg(ctx)
	if err != nil {
		return nil, err
	}
	return f.Add(ctx, negated)
}

// Mul returns the composite f∘g.
func (f *Map) Mul(ctx context.Context, g *Map) (*Map, error) {
	if same, err := sameComplex(ctx, f.Source, g.Target); err != nil || !same {
		return nil, errors.Join(err, errors.New("the maps are not composable: the source of the left one is not the target of the right one"))
	}
	return NewMap(ctx, f.Target, g.Source, f.Degree+g.Degree, func(i int) (*module.Matrix, error) {
		if left := f.At(i + g.Degree); left.Cols() > 0 && g.At(i).Rows > 0 {
			return left.Mul(ctx, g.At(i))
		}
		return nil, nil
	})
}

// Pow returns f composed n times with itself; a negative n needs an inverse.
func (f *Map) Pow(ctx context.Context, n int) (power *Map, err error) {
	switch n {
	case 1:
		return f, nil
	case 0:
		return f.Source.Identity(ctx)
	case -1:
		return NewMap(ctx, f.Source, f.Target, -f.Degree, func(i int) (*module.Matrix, error) { return f.At(i - f.Degree).Inverse(ctx) })
	}
	if power, err = f.Pow(ctx, n>>1); err == nil {
		power, err = power.Mul(ctx, power)
	}
	if err == nil && n&1 == 1 {
		return power.Mul(ctx, f)
	}
	return power, err
}

// Equal reports whether f and g are the same map between equal complexes.
func (f *Map) Equal(ctx context.Context, g *Map) (bool, error) {
	for _, pair := range [][2]*Complex{{f.Target, g.Target}, {f.Source, g.Source}} {
		if equal, err := pair[0].Equal(ctx, pair[1]); err != nil || !equal {
			return false, err
		}
	}
	if f.Degree != g.Degree {
		return f.IsZero() && g.IsZero(), nil
	}
	return all(f.Source.low, f.Source.High(), func(i int) (bool, error) {
		if f.At(i).IsZero() && g.At(i).IsZero() {
			return true, nil
		}
		return f.At(i).Equal(ctx, g.At(i))
	})
}

// Commutes reports whether d·f = (−1)^Degree·f·d.
func (f *Map) Commutes(ctx context.Context) (bool, error) {
	return all(f.Source.low, f.Source.High(), func(i int) (bool, error) {
		after, err := f.Target.Differential(ctx, i+f.Degree)
		if err == nil {
			after, err = after.Mul(ctx, f.At(i))
		}
		if err != nil {
			return false, err
		}
		before, err := f.Source.Differential(ctx, i)
		if err == nil {
			before, err = f.At(i-1).Mul(ctx, before)
		}
		if err == nil {
			before, err = signed(ctx, before, f.Degree)
		}
		return err == nil && before.SameEntries(after.Grid), err
	})
}

// HomologyAt returns the map on the homology at Source_i.
func (f *Map) HomologyAt(ctx context.Context, i int) (*module.Matrix, error) {
	target, err := f.Target.HomologyAt(ctx, i+f.Degree)
	if err != nil {
		return nil, err
	}
	source, err := f.Source.HomologyAt(ctx, i)
	if err != nil {
		return nil, err
	}
	return module.Induced(ctx, target, source, f.At(i), true)
}

// Homology returns the map on all homology.
func (f *Map) Homology(ctx context.Context) (*Map, error) {
	return f.derive(ctx, func(c *Complex) (*Complex, error) { return c.Homology(ctx) }, func(i int, target, source *Complex) (*module.Matrix, error) {
		return module.Induced(ctx, target.At(i+f.Degree), source.At(i), f.At(i), true)
	})
}

// Subquotient returns the complex that c induces on the given subquotients of its modules.
func (c *Complex) Subquotient(ctx context.Context, at func(i int) (*module.Module, error)) (*Complex, error) {
	return c.derive(ctx, at, func(d *module.Matrix, target, source *module.Module) (*module.Matrix, error) {
		return module.Induced(ctx, target, source, d, true)
	})
}

// Kernel returns the subcomplex of the source that goes to zero.
func (f *Map) Kernel(ctx context.Context) (*Complex, error) {
	return f.Source.Subquotient(ctx, func(i int) (*module.Module, error) { return f.At(i).Kernel(ctx) })
}

// Coimage returns the source modulo the kernel.
func (f *Map) Coimage(ctx context.Context) (*Complex, error) {
	return f.Source.Subquotient(ctx, func(i int) (*module.Module, error) { return f.At(i).Coimage(ctx) })
}

// Image returns a subcomplex of the target.
func (f *Map) Image(ctx context.Context) (*Complex, error) {
	return f.Target.Subquotient(ctx, func(i int) (*module.Module, error) { return f.At(i - f.Degree).Image(ctx) })
}

// Cokernel returns the target modulo the image.
func (f *Map) Cokernel(ctx context.Context) (*Complex, error) {
	return f.Target.Subquotient(ctx, func(i int) (*module.Module, error) { return f.At(i - f.Degree).Cokernel(ctx) })
}

// Cone returns the complex with Source_(i−1) ⊕ Target_i at i, and the differential (s, t) ↦ (−ds, fs + dt).
func (f *Map) Cone(ctx context.Context) (*Complex, error) {
	if f.Degree != 0 {
		return nil, fmt.Errorf("expected a map of degree 0, but its degree is %d", f.Degree)
	}
	s, t := f.Source, f.Target
	return Build(ctx, min(s.low+1, t.low), max(s.High()+1, t.High()), func(i int) (*module.Module, error) {
		return module.DirectSum(f.Ring(), s.At(i-1), t.At(i)), nil
	}, func(i int, target, source *module.Module) (*module.Matrix, error) {
		ds, err := s.Differential(ctx, i-1)
		if err != nil {
			return nil, err
		}
		dt, err := t.Differential(ctx, i)
		if err != nil {
			return nil, err
		}
		return ofBlocks(ctx, target, source, []block{{0, 0, ds, 1}, {ds.Rows, 0, f.At(i - 1), 0}, {ds.Rows, ds.Cols(), dt, 0}})
	})
}

// IsQuasiIsomorphism reports whether f is an isomorphism on homology.
func (f *Map) IsQuasiIsomorphism(ctx context.Context) (bool, error) {
	cone, err := f.Cone(ctx)
	if err != nil {
		return false, err
	}
	return cone.IsExact(ctx, cone.low, cone.High())
}

// Total returns f as one matrix, between the direct sums of all modules.
func (f *Map) Total(ctx context.Context) (*module.Matrix, error) {
	offset := func(c *Complex, i int) (n int) {
		for _, m := range c.modules[:i-c.low] {
			n += m.NumGens()
		}
		return n
	}
	var blocks []block
	for k, part := range f.parts {
		blocks = append(blocks, block{offset(f.Target, f.first+k+f.Degree), offset(f.Source, f.first+k), part, 0})
	}
	return ofBlocks(ctx, f.Target.Total(), f.Source.Total(), blocks)
}

// OfGraded returns the map with the given parts, from the index 0 on, between complexes with zero maps.
func OfGraded(parts ...*module.Matrix) *Map {
	var targets, sources []*module.Module
	for _, f := range parts {
		targets, sources = append(targets, f.Target), append(sources, f.Source)
	}
	return &Map{Target: Graded(0, targets...), Source: Graded(0, sources...), parts: parts}
}
