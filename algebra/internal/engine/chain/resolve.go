package chain

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// UsualLength returns how far a module over r is resolved unless a length is given: one step past the global dimension of the polynomial ring.
func UsualLength(r *poly.Ring) int {
	if k := r.Localization(); k != nil {
		r = k.Domain()
	}
	if r.Coefficients().IsField() {
		return r.NumVars() + 1
	}
	return r.NumVars() + 2
}

// Resolve returns a free resolution of m as far as F_length, minimal if m is graded over a field.
func Resolve(ctx context.Context, m *module.Module, length int) (*Complex, error) {
	if length < 0 {
		return Graded(0, module.FreeOfRank(m.Ring(), 0)), nil
	}
	made, err := m.Resolution(ctx, length)
	if err != nil {
		return nil, err
	}
	c := &Complex{resolution: made, modules: make([]*module.Module, len(made.Modules()))}
	for i, free := range made.Modules() {
		c.modules[i] = module.Free(free)
	}
	if !made.IsGraded() {
		_, err = c.Differential(ctx, 1) // they are made already, and decide whether c is homogeneous
	}
	return c, err
}

// Augmentation returns the map onto m from F_0 of its resolution.
func Augmentation(ctx context.Context, m *module.Module, c *Complex) (*module.Matrix, error) {
	if c.resolution == nil {
		return module.ZeroMap(m, c.At(0)), nil
	}
	_, kept, err := c.resolution.Maps(ctx)
	if err != nil {
		return nil, err
	}
	return module.NewMap(ctx, m, c.At(0), module.Identity(m.Cover()).SelectColumns(kept).Columns, nil)
}

// ResolveMap returns a map between resolutions that lifts f.
func ResolveMap(ctx context.Context, f *module.Matrix, length int) (*Map, error) {
	var resolutions [2]*Complex
	var covers [2]*module.Matrix
	var err error
	for k, m := range []*module.Module{f.Target, f.Source} {
		if resolutions[k], err = Resolve(ctx, m, length); err != nil {
			return nil, err
		}
		if covers[k], err = Augmentation(ctx, m, resolutions[k]); err != nil {
			return nil, err
		}
	}
	first, err := f.Mul(ctx, covers[1])
	if err == nil {
		first, err = first.Quo(ctx, covers[0])
	}
	if err != nil {
		return nil, err
	}
	return Extend(ctx, resolutions[0], resolutions[1], first, true)
}

// Extend returns a map of complexes that is first at the index 0 (Eisenbud, Proposition A3.13).
// If verify is set, it is an error that some step cannot be lifted.
func Extend(ctx context.Context, target, source *Complex, first *module.Matrix, verify bool) (*Map, error) {
	if rows, cols := target.At(0).NumGens(), source.At(0).NumGens(); first.Rows != rows || first.Cols() != cols {
		return nil, fmt.Errorf("expected a %d by %d matrix, between the modules at index 0, but got a %d by %d one", rows, cols, first.Rows, first.Cols())
	}
	parts := []*module.Matrix{first}
	for i := 1; i <= min(source.High(), target.High()+1); i++ {
		d, err := source.Differential(ctx, i)
		if err == nil {
			d, err = parts[i-1].Mul(ctx, d)
		}
		if err != nil {
			return nil, err
		}
		next, exact, err := target.lift(ctx, i, d)
		if err != nil {
			return nil, err
		}
		// A resolution that was cut short has cycles in its last module.
		if cut := i > target.High() && target.resolution != nil; verify && !exact && !cut {
			return nil, fmt.Errorf("the map cannot be extended to index %d", i)
		}
		parts = append(parts, next)
	}
	return NewMap(ctx, target, source, 0, func(i int) (*module.Matrix, error) {
		if i < 0 {
			return nil, nil
		}
		return parts[i], nil
	})
}

// lift divides a map to C_(i−1) by the differential, and reports whether nothing remains.
func (c *Complex) lift(ctx context.Context, i int, f *module.Matrix) (*module.Matrix, bool, error) {
	if f.IsZero() {
		zero, err := module.NewMap(ctx, c.At(i), f.Source, make([]poly.Vector, f.Cols()), f.Degree)
		return zero, true, err
	}
	d, err := c.Differential(ctx, i)
	if err != nil {
		return nil, false, err
	}
	quotient, err := f.Quo(ctx, d)
	if err != nil {
		return nil, false, err
	}
	rest, err := f.Rem(ctx, d)
	return quotient, err == nil && rest.IsZero(), err
}

// NullHomotopy returns an s with f = d·s + (−1)^Degree·s·d, and reports whether it found one.
// It finds one whenever there is any, if the source is free and the target is exact past its first module.
func (f *Map) NullHomotopy(ctx context.Context) (s *Map, exact bool, err error) {
	low := f.Source.low
	parts := []*module.Matrix{module.ZeroMap(f.Target.At(low+f.Degree), f.Source.At(low-1))}
	exact = true
	for i := low; i <= f.Source.High(); i++ {
		rest, err := f.Source.Differential(ctx, i)
		if err == nil {
			rest, err = parts[i-low].Mul(ctx, rest)
		}
		if err == nil {
			rest, err = signed(ctx, rest, f.Degree+1)
		}
		if err == nil {
			rest, err = f.At(i).With(ctx, f.At(i).Plus(rest.Grid).Columns)
		}
		if err != nil {
			return nil, false, err
		}
		part, lifted, err := f.Target.lift(ctx, i+f.Degree+1, rest)
		if err != nil {
			return nil, false, err
		}
		parts, exact = append(parts, part), exact && lifted
	}
	s, err = NewMap(ctx, f.Target, f.Source, f.Degree+1, func(i int) (*module.Matrix, error) { return parts[i-low+1], nil })
	return s, exact, err
}

// UpToRow returns the subcomplex of a minimal graded resolution on the generators whose weight exceeds their index by at most row.
func (c *Complex) UpToRow(ctx context.Context, row int) (*Complex, error) {
	if !c.IsHomogeneous() || c.Ring().Heft() == nil {
		return nil, errors.New("a degree limit needs a graded module")
	}
	kept := func(i int) []int {
		degrees := c.At(i).Degrees()
		return slices.DeleteFunc(poly.Range(len(degrees)), func(k int) bool { return c.Ring().HeftOf(degrees[k])-i > row })
	}
	high := c.High()
	for high > 0 && len(kept(high)) == 0 {
		high--
	}
	return Build(ctx, 0, high, func(i int) (*module.Module, error) {
		return module.Identity(c.At(i)).SelectColumns(kept(i)).Source, nil
	},
		func(i int, _, _ *module.Module) (*module.Matrix, error) {
			d, err := c.Differential(ctx, i)
			if err != nil {
				return nil, err
			}
			return d.SelectColumns(kept(i)).SelectRows(kept(i - 1)), nil
		})
}

// around returns the part of a resolution of m that decides the homology at i.
func around(ctx context.Context, m *module.Module, i int) (*Complex, error) {
	c, err := Resolve(ctx, m, i+1)
	if err != nil {
		return nil, err
	}
	return c.Between(ctx, i-1, i+1)
}

// Derived returns Tor_i(m, n) for Tensor and Ext^i(m, n) for Hom, as the homology of the product of a resolution of m with n.
func (p Product) Derived(ctx context.Context, i int, m, n *module.Module) (*module.Module, error) {
	switch {
	case i < 0 || module.IsRegular(m.Ring()) && i >= UsualLength(m.Ring()):
		return module.FreeOfRank(m.Ring(), 0), nil
	case i == 0:
		return p.modules(ctx, m, n)
	}
	c, err := around(ctx, m, i)
	if err == nil {
		c, err = p.Of(ctx, c, Graded(0, n))
	}
	if err != nil {
		return nil, err
	}
	return c.HomologyAt(ctx, p.variance*i)
}

// DerivedMaps returns the map that f and g induce between the modules of Derived.
func (p Product) DerivedMaps(ctx context.Context, i int, f, g *module.Matrix) (*module.Matrix, error) {
	switch zero := module.FreeOfRank(f.Ring, 0); {
	case i < 0 || module.IsRegular(f.Ring) && i >= UsualLength(f.Ring):
		return module.ZeroMap(zero, zero), nil
	case i == 0:
		return p.maps(ctx, f, g)
	}
	lifted, err := ResolveMap(ctx, f, i+1)
	if err != nil {
		return nil, err
	}
	near, err := lifted.derive(ctx, func(c *Complex) (*Complex, error) { return c.Between(ctx, i-1, i+1) },
		func(k int, target, source *Complex) (*module.Matrix, error) {
			if target.At(k).NumGens() == 0 || source.At(k).NumGens() == 0 {
				return nil, nil
			}
			return lifted.At(k), nil
		})
	if err == nil {
		near, err = p.OfMaps(ctx, near, OfGraded(g))
	}
	if err != nil {
		return nil, err
	}
	return near.HomologyAt(ctx, p.variance*i)
}
