package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/poly"
)

// InGRevLex returns a ring like r, without its relations, in the order that is cheapest to compute in.
func InGRevLex(r *poly.Ring) (*poly.Ring, error) {
	monoid := r.Flat()
	monoid.Order, monoid.Position = nil, poly.Position{}
	return r.Root().Polynomials(monoid)
}

// inGoodOrder finds generators of a module that does not depend on the monomial order, and returns their rows from the
// given one on. Without a grading it works in GRevLex, for then nothing bounds the degrees in another order.
func inGoodOrder(ctx context.Context, p *problem, firstRow int) ([]poly.Vector, error) {
	r := p.free.Ring
	if !r.Order().IsGRevLex() && r.IsGlobal() && !r.Order().IsLaurent() && (!p.free.AreHomogeneous(p.gens) || !p.free.AreHomogeneous(p.relations)) {
		if err := p.moveToGRevLex(ctx); err != nil {
			return nil, err
		}
	}
	result, err := p.solve(ctx)
	if err != nil {
		return nil, err
	}
	if firstRow > 0 {
		_, result.vectors = splitRows(result.vectors, firstRow)
	}
	if p.free.Ring == r {
		return withoutZeros(result.vectors), nil
	}
	return r.AdoptColumns(ctx, withoutZeros(result.vectors))
}

func (p *problem) moveToGRevLex(ctx context.Context) error {
	r := p.free.Ring
	s, err := InGRevLex(r)
	if err != nil {
		return err
	}
	if r.Relations() != nil {
		defining, err := s.AdoptAll(ctx, r.Relations())
		if err != nil {
			return err
		}
		if s, err = QuotientRing(ctx, s, defining); err != nil {
			return err
		}
	}
	all, err := s.AdoptColumns(ctx, slices.Concat(p.gens, p.relations))
	if err == nil {
		p.free.Ring, p.gens, p.relations = s, all[:len(p.gens)], all[len(p.gens):]
	}
	return err
}
