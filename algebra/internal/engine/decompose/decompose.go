// Package decompose finds radicals, minimal and associated primes and primary decompositions.
//
// Everything is done in a polynomial ring over a field, in GRevLex: an ideal of a quotient
// ring or a tower is lifted there, and the results are mapped back. Lists ascend by codimension.
// Random choices only affect the time: an ideal is called prime when an element is shown to
// generate its function field, by an irreducible minimal polynomial of full degree.
package decompose

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
)

// A Component is a primary ideal with its radical.
type Component struct {
	Primary, Prime *ideal.Ideal
}

// flatten returns the ring in which the ideals of r are decomposed: r itself if it will do.
func flatten(r *poly.Ring) (*poly.Ring, error) {
	switch {
	case r.Localization() != nil:
		return nil, fmt.Errorf("%w: radicals and decompositions in a local ring; liftUp gives an ideal of polynomials", errors.ErrUnsupported)
	case !r.Coefficients().IsField():
		return nil, fmt.Errorf("%w: radicals and decompositions over ZZ; use QQ or a finite field", errors.ErrUnsupported)
	case len(r.Skew()) > 0 || r.Order().IsLaurent() || !r.IsGlobal():
		return nil, fmt.Errorf("%w: radicals and decompositions with skew variables, inverses or a local order", errors.ErrUnsupported)
	case r.Relations() == nil && r.Order().IsGRevLex() && r.Weights() != nil:
		return r, nil
	}
	monoid := r.Flat()
	if monoid.Order = nil; r.Weights() == nil {
		monoid.Degrees, monoid.Heft = nil, nil
	}
	return r.Root().Polynomials(monoid)
}

// lift returns the preimage of an ideal in the flat ring.
func lift(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	r, err := flatten(id.Ring())
	if err != nil || r == id.Ring() {
		return id, err
	}
	gens, err := r.AdoptAll(ctx, slices.Concat(id.Gens(), id.Ring().Relations()))
	return ideal.New(r, gens...), err
}

// lower returns the image of an ideal of the flat ring, with few generators.
func lower(ctx context.Context, r *poly.Ring, id *ideal.Ideal) (*ideal.Ideal, error) {
	gens, err := r.AdoptAll(ctx, id.Gens())
	if err != nil {
		return nil, err
	}
	return ideal.New(r, gens...).Trim(ctx)
}

func lowerAll(ctx context.Context, r *poly.Ring, ids []*ideal.Ideal) (lowered []*ideal.Ideal, err error) {
	lowered = make([]*ideal.Ideal, len(ids))
	for i, id := range ids {
		if lowered[i], err = lower(ctx, r, id); err != nil {
			return nil, err
		}
	}
	return lowered, nil
}

// lifted applies a function to the lift of an ideal, and lowers the result.
func lifted(ctx context.Context, id *ideal.Ideal, f func(context.Context, *ideal.Ideal) (*ideal.Ideal, error)) (*ideal.Ideal, error) {
	flat, err := lift(ctx, id)
	if err == nil {
		flat, err = f(ctx, flat)
	}
	if err != nil {
		return nil, err
	}
	return lower(ctx, id.Ring(), flat)
}

func liftedList(ctx context.Context, id *ideal.Ideal, f func(context.Context, *ideal.Ideal) ([]*ideal.Ideal, error)) ([]*ideal.Ideal, error) {
	flat, err := lift(ctx, id)
	if err != nil {
		return nil, err
	}
	list, err := f(ctx, flat)
	if err != nil {
		return nil, err
	}
	return lowerAll(ctx, id.Ring(), list)
}

// MinimalPrimes returns the minimal primes; none for the unit ideal.
func MinimalPrimes(ctx context.Context, id *ideal.Ideal) ([]*ideal.Ideal, error) {
	return liftedList(ctx, id, allMinimalPrimes)
}

// AssociatedPrimes returns the associated primes of the ring modulo the ideal.
func AssociatedPrimes(ctx context.Context, id *ideal.Ideal) ([]*ideal.Ideal, error) {
	return liftedList(ctx, id, associatedPrimes)
}

// Radical returns the radical.
func Radical(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	return lifted(ctx, id, radical)
}

// TopComponents returns the intersection of the primary components of greatest dimension.
func TopComponents(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	return lifted(ctx, id, hull)
}

// Primary returns an irredundant primary decomposition. The embedded components are one choice among many.
func Primary(ctx context.Context, id *ideal.Ideal) ([]Component, error) {
	list, err := liftedList(ctx, id, func(ctx context.Context, flat *ideal.Ideal) ([]*ideal.Ideal, error) {
		primes, err := associatedPrimes(ctx, flat)
		if err != nil {
			return nil, err
		}
		primaries, err := primaryComponents(ctx, flat, primes)
		return slices.Concat(primaries, primes), err
	})
	components := make([]Component, len(list)/2)
	for i := range components {
		components[i] = Component{list[i], list[len(components)+i]}
	}
	return components, err
}

// IsPrime reports whether the ideal is prime; the unit ideal is not.
func IsPrime(ctx context.Context, id *ideal.Ideal) (bool, error) {
	flat, err := lift(ctx, id)
	if err != nil {
		return false, err
	}
	return isPrime(ctx, flat)
}

// IsPrimary reports whether the ideal is primary; the unit ideal is not.
func IsPrimary(ctx context.Context, id *ideal.Ideal) (bool, error) {
	flat, err := lift(ctx, id)
	if err != nil {
		return false, err
	}
	primes, err := allMinimalPrimes(ctx, flat)
	if err != nil || len(primes) != 1 {
		return false, err
	}
	top, err := primaryPart(ctx, flat)
	if err != nil {
		return false, err
	}
	return flat.Contains(ctx, top.Gens()...)
}

// SymbolicPower returns the elements that lie in id^n at each associated prime of id, or only at the minimal ones.
func SymbolicPower(ctx context.Context, id *ideal.Ideal, n int, onlyMinimal bool) (*ideal.Ideal, error) {
	power, err := id.Power(ctx, n)
	if err != nil {
		return nil, err
	}
	return liftedPair(ctx, power, id, func(power, id *ideal.Ideal) (*ideal.Ideal, error) { return symbolicPower(ctx, id, power, onlyMinimal) })
}

// Localize returns the intersection of the components of an ideal that lie in a prime.
func Localize(ctx context.Context, id, prime *ideal.Ideal) (*ideal.Ideal, error) {
	return liftedPair(ctx, id, prime, func(id, prime *ideal.Ideal) (*ideal.Ideal, error) {
		associated, err := associatedPrimes(ctx, id)
		if err != nil {
			return nil, err
		}
		local, _, err := localize(ctx, id, associated, []*ideal.Ideal{prime})
		return local, err
	})
}

func liftedPair(ctx context.Context, id, other *ideal.Ideal, f func(id, other *ideal.Ideal) (*ideal.Ideal, error)) (*ideal.Ideal, error) {
	return lifted(ctx, id, func(ctx context.Context, flat *ideal.Ideal) (*ideal.Ideal, error) {
		gens, err := flat.Ring().AdoptAll(ctx, slices.Concat(other.Gens(), other.Ring().Relations()))
		if err != nil {
			return nil, err
		}
		return f(flat, ideal.New(flat.Ring(), gens...))
	})
}

// with returns an ideal with more generators. It starts from the basis, which is known.
func with(basis *groebner.Basis, more ...*poly.Poly) *ideal.Ideal {
	return ideal.New(basis.Free().Ring, append(basis.Polys(), more...)...)
}

// Intersection returns that of some ideals of r, in a balanced tree; the unit ideal for none.
func Intersection(ctx context.Context, r *poly.Ring, ids []*ideal.Ideal) (*ideal.Ideal, error) {
	switch len(ids) {
	case 0:
		return ideal.New(r, r.One()), nil
	case 1:
		return ids[0], nil
	}
	left, err := Intersection(ctx, r, ids[:len(ids)/2])
	if err != nil {
		return nil, err
	}
	right, err := Intersection(ctx, r, ids[len(ids)/2:])
	if err != nil {
		return nil, err
	}
	return left.Intersect(ctx, right)
}
