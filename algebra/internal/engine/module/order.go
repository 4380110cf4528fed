package module

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/poly"
)

// inGRevLex returns a ring like r, without its relations, in the order that is cheapest to compute in.
func inGRevLex(r *poly.Ring) (*poly.Ring, error) {
	monoid := r.Flat()
	monoid.Order, monoid.Position = nil, poly.Position{}
	return r.Root().Polynomials(monoid)
}

// A spanning computation finds generators of a module that does not depend on the monomial order.
type spanning func(ctx context.Context, free poly.Free, gens, relations []poly.Vector) ([]poly.Vector, error)

// inGoodOrder runs compute in GRevLex if the input has no grading, for then nothing bounds the degrees in another order.
func (compute spanning) inGoodOrder(ctx context.Context, free poly.Free, gens, relations []poly.Vector) ([]poly.Vector, error) {
	r := free.Ring
	if r.Order().IsGRevLex() || !r.IsGlobal() || r.Order().IsLaurent() || free.AreHomogeneous(gens) && free.AreHomogeneous(relations) {
		return compute(ctx, free, gens, relations)
	}
	s, err := inGRevLex(r)
	if err != nil {
		return nil, err
	}
	if r.Relations() != nil {
		defining, err := s.AdoptColumns(ctx, poly.Columns(r.Relations()))
		if err != nil {
			return nil, err
		}
		if s, err = groebner.QuotientRing(ctx, s, s.Row(defining, 0)); err != nil {
			return nil, err
		}
	}
	all, err := s.AdoptColumns(ctx, slices.Concat(gens, relations))
	if err != nil {
		return nil, err
	}
	result, err := compute(ctx, poly.Free{Ring: s, Degrees: free.Degrees}, all[:len(gens)], all[len(gens):])
	if err != nil {
		return nil, err
	}
	return r.AdoptColumns(ctx, result)
}
