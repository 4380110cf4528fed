package objects

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
)

// A Home is a user's polynomial ring, and the ring on the same variables in which the engine works
// when a result must not depend on the order or the degrees.
type Home struct{ Outer, Inner *poly.Ring }

// HomeOf returns that of a polynomial ring over a field, or of the one that a quotient was made from.
func HomeOf(r *poly.Ring) (Home, error) {
	inner, err := artin.WorkingRing(r)
	return Home{r.Free(), inner}, err
}

// Enter returns polynomials of the user's ring, or of one below it, in the engine's.
func (h Home) Enter(ctx context.Context, fs ...*poly.Poly) ([]*poly.Poly, error) {
	fs, err := PromoteEach(ctx, fs, h.Outer)
	if err != nil {
		return nil, err
	}
	return h.Inner.AdoptAll(ctx, fs)
}

// AtHome returns the home of an ideal, and its generators and the relations of its ring in the engine's ring.
func AtHome(ctx context.Context, id *ideal.Ideal) (Home, []*poly.Poly, error) {
	h, err := HomeOf(id.Ring())
	if err != nil {
		return h, nil, err
	}
	gens, err := h.Inner.AdoptAll(ctx, slices.Concat(id.Gens(), id.Ring().Relations()))
	return h, gens, err
}
