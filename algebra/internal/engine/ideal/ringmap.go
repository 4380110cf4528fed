package ideal

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// A Map is a homomorphism between rings over the same coefficients that fixes those.
type Map struct {
	Target, Source *poly.Ring
	Images         []*poly.Poly // of all variables of the source
}

// graph returns the ideal of the graph over an ideal of the target, in a new ring.
func (m Map) graph(ctx context.Context, id *Ideal, monoid poly.Monoid) (*Ideal, error) {
	n := m.Target.NumVars()
	if m.Target.Order().IsLaurent() || m.Source.Order().IsLaurent() || !m.Target.IsGlobal() {
		return nil, fmt.Errorf("%w: the graph of a ring map with inverses of variables or a local order", errors.ErrUnsupported)
	}
	s, err := m.Source.Root().Polynomials(monoid)
	if err != nil {
		return nil, err
	}
	gens, err := New(m.Target, slices.Concat(m.Images, id.gens)...).movedTo(ctx, s, poly.Range(n))
	if err != nil {
		return nil, err
	}
	for i := range m.Images {
		gens[i] = s.Var(n + i).Sub(gens[i])
	}
	return New(s, gens...), nil
}

// fromGraph returns elements of the graph's ring, which are free of the target's variables, in the source.
func (m Map) fromGraph(ctx context.Context, fs []*poly.Poly) ([]*poly.Poly, error) {
	return renameAll(ctx, m.Source, fs, append(slices.Repeat([]int{-1}, m.Target.NumVars()), poly.Range(len(m.Images))...))
}

// Preimage returns the ideal of the elements that go into an ideal of the target.
// It eliminates the target's variables from that ideal and the graph of the map.
func (m Map) Preimage(ctx context.Context, id *Ideal) (*Ideal, error) {
	graph, err := m.graph(ctx, id, m.graphMonoid(id))
	if err != nil {
		return nil, err
	}
	if graph, err = graph.Eliminate(ctx, poly.Range(m.Target.NumVars())); err != nil {
		return nil, err
	}
	gens, err := m.fromGraph(ctx, graph.gens)
	return New(m.Source, slices.DeleteFunc(gens, (*poly.Poly).IsZero)...), err
}

// eliminatingGraph returns the graph in an order that eliminates the target's variables.
func (m Map) eliminatingGraph(ctx context.Context) (*Ideal, error) {
	zero := New(m.Target)
	monoid := m.graphMonoid(zero)
	monoid.Order = []monomial.Block{{Kind: monomial.GRevLex, Size: m.Target.NumVars()}}
	return m.graph(ctx, zero, monoid)
}

// Inverse returns the images of the target's variables under the inverse of an isomorphism. Modulo the graph,
// in an elimination order, they reduce to their preimages (Shannon and Sweedler).
func (m Map) Inverse(ctx context.Context) ([]*poly.Poly, error) {
	n := m.Target.NumVars()
	graph, err := m.eliminatingGraph(ctx)
	if err != nil {
		return nil, err
	}
	basis, err := graph.Basis(ctx)
	if err != nil {
		return nil, err
	}
	reduced, err := basis.Reduce(ctx, poly.Columns(graph.Ring().Vars()[:n]))
	if err != nil {
		return nil, err
	}
	inTarget := func(f *poly.Poly) bool { return !f.IsConstant() && f.Support()[0] < n }
	images := graph.Ring().Row(reduced, 0)
	if slices.ContainsFunc(images, inTarget) {
		return nil, errors.New("the ring map is not surjective")
	}
	kernel, err := m.fromGraph(ctx, slices.DeleteFunc(basis.Polys(), inTarget))
	if err != nil {
		return nil, err
	}
	if !New(m.Source, kernel...).IsZero() {
		return nil, errors.New("the ring map is not injective")
	}
	return m.fromGraph(ctx, images)
}

// Kernel returns the preimage of zero.
func (m Map) Kernel(ctx context.Context) (*Ideal, error) { return m.Preimage(ctx, New(m.Target)) }

// graphMonoid has the variables of the target and then those of the source, weighted so that the graph is homogeneous if it can be.
func (m Map) graphMonoid(id *Ideal) poly.Monoid {
	monoid := poly.Monoid{Names: slices.Concat(m.Target.Names(), m.Source.Names()), Skew: slices.Clone(m.Target.Skew())}
	for _, v := range m.Source.Skew() {
		monoid.Skew = append(monoid.Skew, m.Target.NumVars()+v)
	}
	if m.Target.Weights() == nil || !id.IsHomogeneous() || len(monoid.Names) == 0 {
		return monoid
	}
	var degrees [][]int
	for _, w := range m.Target.Weights() {
		degrees = append(degrees, []int{w})
	}
	for _, f := range m.Images {
		low, high := f.WeightRange(m.Target.Weights())
		if low != high || high == 0 && !f.IsZero() {
			return monoid
		}
		degrees = append(degrees, []int{max(high, 1)})
	}
	monoid.Degrees = degrees
	return monoid
}

// MonomialCurve returns the ideal, in the first variables of r, of the projective curve (s^d : s^(d−a₁)·t^a₁ : …).
func MonomialCurve(ctx context.Context, r *poly.Ring, exponents []int) (*Ideal, error) {
	if len(exponents) == 0 || len(exponents) >= r.NumOwnVars() || slices.Min(exponents) <= 0 {
		return nil, fmt.Errorf("expected from 1 to %d positive exponents, fewer than the variables", r.NumOwnVars()-1)
	}
	plane, err := gradedBy(r, []int{1, 1})
	if err != nil {
		return nil, err
	}
	space, err := gradedBy(r, slices.Repeat([]int{1}, len(exponents)+1))
	if err != nil {
		return nil, err
	}
	curve := Map{plane, space, make([]*poly.Poly, len(exponents)+1)}
	for i, e := range append([]int{0}, exponents...) {
		if curve.Images[i], err = plane.Term(ctx, field.One(), []int{slices.Max(exponents) - e, e}); err != nil {
			return nil, err
		}
	}
	kernel, err := curve.Kernel(ctx)
	if err != nil {
		return nil, err
	}
	if kernel, err = kernel.Trim(ctx); err != nil {
		return nil, err
	}
	gens, err := renameAll(ctx, r, kernel.gens, poly.Range(len(curve.Images)))
	if err != nil {
		return nil, err
	}
	return New(r, gens...), nil
}
