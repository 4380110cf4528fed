// Package local has polynomial rings localized at a prime, the invariants of a singularity at the origin, and the pruning of complexes.
//
// All work stays in the polynomial ring: a fraction is only a way to write an entry. At a rational point, one
// standard basis gives lengths and Hilbert–Samuel functions; at any other prime, a saturation does.
package local

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/fraction"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Ring is a poly.Localization.
type Ring struct {
	*fraction.Field
	Prime *ideal.Ideal
	// Height is the dimension of the ring.
	Height int

	basis      *groebner.Basis
	inner      *poly.Ring // in GRevLex with degrees 1
	point      field.Vec  // if the prime is a rational point
	supervisor *work.Supervisor
}

// New localizes a polynomial ring over a field.
func New(ctx context.Context, prime *ideal.Ideal) (*Ring, error) {
	r := prime.Ring()
	if r.Relations() != nil {
		return nil, errors.New("expected a polynomial ring; for a quotient R/I, localize R and use the module RP^1/I")
	}
	k := &Ring{Prime: prime, supervisor: work.SupervisorOf(ctx)}
	var err error
	if k.inner, err = artin.WorkingRing(r); err != nil {
		return nil, err
	}
	if !r.IsGlobal() {
		return nil, fmt.Errorf("%w: localizing a ring with a local monomial order", errors.ErrUnsupported)
	}
	if k.Field, err = fraction.New(ctx, r); err != nil {
		return nil, err
	}
	if k.basis, err = prime.Basis(ctx); err != nil {
		return nil, err
	}
	linear := !slices.ContainsFunc(k.basis.Polys(), func(f *poly.Poly) bool { _, high := f.WeightRange(ones(r)); return high != 1 })
	if !linear {
		if isPrime, err := decompose.IsPrime(ctx, prime); err != nil {
			return nil, err
		} else if !isPrime {
			return nil, errors.New("expected a prime ideal")
		}
	}
	dimension, err := prime.Dimension(ctx)
	k.Height = r.NumVars() - dimension
	for x := 0; linear && dimension == 0 && err == nil && x < r.NumVars(); x++ {
		var value *poly.Poly
		if value, err = k.basis.ReducePoly(ctx, r.Var(x)); err == nil {
			k.point.Append(value.LeadCoefficient())
		}
	}
	return k, err
}

func ones(r *poly.Ring) []int { return slices.Repeat([]int{1}, r.NumVars()) }

// IsField returns false, even for the zero ideal.
func (k *Ring) IsField() bool { return false }

// Fractions returns the field of fractions.
func (k *Ring) Fractions() field.Ring { return k.Field }

// Residue returns the normal form modulo the prime.
func (k *Ring) Residue(f *poly.Poly) *poly.Poly {
	if f.IsConstant() {
		return f
	}
	return work.Must(k.basis.ReducePoly(k.supervisor.Context(), f))
}

// Quo returns a/b, and reports whether that lies in the ring.
func (k *Ring) Quo(a, b field.Elem) (field.Elem, bool) {
	c := work.Must(field.Div(k.Field, a, b))
	_, denominator := k.Parts(c)
	return c, !k.Residue(denominator).IsZero()
}

// Inv fails unless a is a unit.
func (k *Ring) Inv(a field.Elem) (field.Elem, error) {
	if numerator, _ := k.Parts(a); !a.IsZero() && k.Residue(numerator).IsZero() {
		return a, errors.New("an element of the maximal ideal has no inverse")
	}
	return k.Field.Inv(a)
}

// Dimension returns that of the ring modulo an ideal of the domain: the longest way from the prime down to a minimal one.
func (k *Ring) Dimension(ctx context.Context, gens []*poly.Poly) (int, error) {
	if k.point.Len() > 0 {
		series, err := k.samuelSeries(ctx, 1, poly.Columns(gens))
		return dimensionOf(series), err
	}
	primes, err := decompose.MinimalPrimes(ctx, ideal.New(k.Domain(), gens...))
	greatest := -1
	for _, p := range primes {
		if !slices.ContainsFunc(p.Gens(), func(f *poly.Poly) bool { return !k.Residue(f).IsZero() }) {
			dimension, err := p.Dimension(ctx)
			if err != nil {
				return 0, err
			}
			greatest = max(greatest, k.Height-(k.Domain().NumVars()-dimension))
		}
	}
	return greatest, err
}
