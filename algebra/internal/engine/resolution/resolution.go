// Package resolution computes free resolutions of cokernels.
//
// Over a polynomial ring over a field it follows La Scala and Stillman: the frame of
// Schreyer's resolution comes from lead terms alone, and is filled one level and degree
// at a time, each a matrix. That resolution is not minimal, but the ranks of its scalar
// blocks give the minimal Betti numbers; the minimal maps are made only when asked for.
// Input without a grading is homogenized first. Over other rings it iterates syzygies.
package resolution

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/poly"
)

// A Resolution is a free resolution F_0 ← F_1 ← …, minimal for graded input over a field.
type Resolution struct {
	modules []poly.Free
	graded  bool
	made    *chain
	make    func(context.Context) (*chain, error)
}

// A chain is a resolution with its maps. maps[i] is the columns of F_i ← F_(i+1).
type chain struct {
	modules []poly.Free
	maps    [][]poly.Vector
	kept    []int // the rows of the presentation that F_0 keeps
}

// Of resolves the quotient of a free module by the span of gens, as far as F_length.
// basis is the complete Gröbner basis of that span.
func Of(ctx context.Context, basis *groebner.Basis, gens []poly.Vector, length int) (*Resolution, error) {
	free := basis.Free()
	r := free.Ring
	var c *chain
	var err error
	switch {
	case !r.Coefficients().IsField() || r.Relations() != nil || len(r.Skew()) > 0:
		c, err = iterate(ctx, free, gens, length)
	case r.Heft() == nil || !free.AreHomogeneous(basis.Elements()):
		c, err = homogenized(ctx, basis, length)
	default:
		return graded(ctx, basis, length)
	}
	if err != nil {
		return nil, err
	}
	return &Resolution{modules: c.trimmed().modules, made: c}, nil
}

func graded(ctx context.Context, basis *groebner.Basis, length int) (*Resolution, error) {
	r := basis.Free().Ring
	basis, err := inGRevLex(ctx, basis)
	if err != nil {
		return nil, err
	}
	length = min(length, r.NumVars())
	degrees, err := minimalDegrees(ctx, basis, length)
	if err != nil {
		return nil, err
	}
	c := new(chain)
	for _, list := range degrees {
		c.modules = append(c.modules, poly.Free{Ring: r, Degrees: list})
	}
	return &Resolution{modules: c.trimmed().modules, graded: true, make: func(ctx context.Context) (*chain, error) {
		made, err := minimalChain(ctx, basis, length)
		if err != nil {
			return nil, err
		}
		if !slices.EqualFunc(made.modules, c.modules, func(a, b poly.Free) bool { return slices.EqualFunc(a.Degrees, b.Degrees, slices.Equal) }) {
			return nil, errors.New("the Betti numbers found modulo two primes are not those of the exact resolution")
		}
		return made, made.apply(func(f *poly.Poly) (*poly.Poly, error) { return r.Adopt(ctx, f) })
	}}, nil
}

// inGRevLex returns the basis in the order that gives the smallest frames, with the component last.
func inGRevLex(ctx context.Context, basis *groebner.Basis) (*groebner.Basis, error) {
	free := basis.Free()
	if free.Ring.Order().IsGRevLex() && free.Ring.Monoid().Position == (poly.Position{}) {
		return basis, nil
	}
	r, err := groebner.InGRevLex(free.Ring)
	if err != nil {
		return nil, err
	}
	gens, err := r.AdoptColumns(ctx, basis.Elements())
	if err != nil {
		return nil, err
	}
	return groebner.Compute(ctx, poly.Free{Ring: r, Degrees: free.Degrees}, gens, groebner.Options{Certify: basis.IsCertified()})
}

// trimmed drops the zero modules at the end, but for F_0.
func (c *chain) trimmed() *chain {
	for n := len(c.modules); n > 1 && c.modules[n-1].Rank() == 0; n-- {
		c.modules, c.maps = c.modules[:n-1], c.maps[:min(n-2, len(c.maps))]
	}
	return c
}

func (c *chain) apply(f func(*poly.Poly) (*poly.Poly, error)) (err error) {
	for i := 0; i < len(c.maps) && err == nil; i++ {
		c.maps[i], err = poly.MapColumns(c.maps[i], f)
	}
	return err
}

// Modules returns F_0, F_1, … up to the last that is not zero. The caller must not change them.
func (r *Resolution) Modules() []poly.Free { return r.modules }

// Maps returns the columns of each map F_i ← F_(i+1), and the rows of the presentation
// that F_0 keeps: all, unless a relation has a unit entry. Only one goroutine may call it.
func (r *Resolution) Maps(ctx context.Context) (maps [][]poly.Vector, kept []int, err error) {
	if r.made == nil {
		made, err := r.make(ctx)
		if err != nil {
			return nil, nil, err
		}
		r.made, r.make = made, nil
	}
	return r.made.maps, r.made.kept, nil
}

// IsGraded reports whether the resolution is the minimal one of a graded module over a polynomial ring.
func (r *Resolution) IsGraded() bool { return r.graded }
