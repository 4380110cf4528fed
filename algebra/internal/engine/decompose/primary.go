package decompose

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/work"
)

func isMonomial(basis *groebner.Basis) bool {
	return !slices.ContainsFunc(basis.Polys(), func(f *poly.Poly) bool { return f.Len() > 1 })
}

// monomialComponents intersects the irreducible components that have one radical.
func monomialComponents(ctx context.Context, basis *groebner.Basis) (components []Component, err error) {
	r := basis.Free().Ring
	corners, err := staircase.Ideal(basis.Leads()[0]).Components(ctx, r.NumVars())
	if err != nil {
		return nil, err
	}
	support := func(corner []int) []int {
		ones := make([]int, len(corner))
		for i, e := range corner {
			ones[i] = min(e, 1)
		}
		return ones
	}
	slices.SortStableFunc(corners, func(a, b []int) int {
		return cmp.Or(cmp.Compare(len(staircase.Irreducible(a)), len(staircase.Irreducible(b))), slices.Compare(support(b), support(a)))
	})
	for len(corners) > 0 {
		ones, primary := support(corners[0]), staircase.Irreducible(corners[0])
		for corners = corners[1:]; len(corners) > 0 && slices.Equal(support(corners[0]), ones); corners = corners[1:] {
			if primary, err = primary.Intersect(ctx, staircase.Irreducible(corners[0])); err != nil {
				return nil, err
			}
		}
		var c Component
		if c.Primary, err = ideal.OfExponents(ctx, r, primary); err == nil {
			c.Prime, err = ideal.OfExponents(ctx, r, staircase.Irreducible(ones))
		}
		if err != nil {
			return nil, err
		}
		components = append(components, c)
	}
	return components, nil
}

// primaryComponents returns one for each associated prime, as associatedPrimes lists them.
func primaryComponents(ctx context.Context, id *ideal.Ideal, primes []*ideal.Ideal) (primaries []*ideal.Ideal, err error) {
	basis, err := id.Basis(ctx)
	if err != nil || staircase.Ideal(basis.Leads()[0]).IsSquareFree() {
		return primes, err
	}
	if isMonomial(basis) {
		components, err := monomialComponents(ctx, basis)
		for _, c := range components {
			primaries = append(primaries, c.Primary)
		}
		return primaries, err
	}
	if dimension, err := id.Dimension(ctx); err != nil {
		return nil, err
	} else if dimension == 0 {
		return finiteComponents(ctx, basis, primes)
	}
	for i, prime := range primes {
		work.Report(ctx, "primary decomposition: component %d of %d", i+1, len(primes))
		local, inside, err := localize(ctx, id, primes, primes[i:i+1])
		if err != nil {
			return nil, err
		}
		var smaller []*ideal.Ideal
		for _, j := range inside[:len(inside)-1] {
			smaller = append(smaller, primaries[j])
		}
		if len(smaller) > 0 {
			if local, err = embedded(ctx, local, prime, smaller); err != nil {
				return nil, err
			}
		}
		primaries = append(primaries, local)
	}
	return primaries, nil
}

// localize returns the intersection of the components whose primes lie in one of the given
// primes, and the places of those among the associated primes.
func localize(ctx context.Context, id *ideal.Ideal, associated, at []*ideal.Ideal) (local *ideal.Ideal, inside []int, err error) {
	var separators []*ideal.Ideal // each lies in a prime that must go, and in none that stays
	for j, prime := range associated {
		if gone, err := containsAny(ctx, prime, separators); err != nil {
			return nil, nil, err
		} else if gone {
			continue
		}
		separator, err := separate(ctx, prime, at)
		if err != nil {
			return nil, nil, err
		}
		if separator == nil {
			inside = append(inside, j)
		} else {
			separators = append(separators, separator)
		}
	}
	for i := 0; i < len(separators) && err == nil; i++ {
		id, err = id.Saturate(ctx, separators[i])
	}
	return id, inside, err
}

// separate returns an ideal inside a prime with, for each of the others, a short generator outside that one; or nil if there is none.
func separate(ctx context.Context, prime *ideal.Ideal, others []*ideal.Ideal) (*ideal.Ideal, error) {
	gens := slices.SortedStableFunc(slices.Values(prime.Gens()), func(f, g *poly.Poly) int { return cmp.Compare(f.Len(), g.Len()) })
	var chosen []*poly.Poly
	for _, other := range others {
		var outside *poly.Poly
		for _, f := range slices.Concat(chosen, gens) {
			if inside, err := other.Contains(ctx, f); err != nil {
				return nil, err
			} else if !inside {
				outside = f
				break
			}
		}
		if outside == nil {
			return nil, nil
		}
		if !slices.Contains(chosen, outside) {
			chosen = append(chosen, outside)
		}
	}
	return ideal.New(prime.Ring(), chosen...), nil
}

// embedded returns a component for a prime that contains all other associated primes of local, given their
// components. By the lemma of Artin and Rees, the primary part of local plus a high enough power of the prime is one.
// Powers of the generators do as well as that power, and are fewer.
func embedded(ctx context.Context, local, prime *ideal.Ideal, smaller []*ideal.Ideal) (*ideal.Ideal, error) {
	above, err := Intersection(ctx, local.Ring(), smaller)
	if err != nil {
		return nil, err
	}
	basis, err := local.Basis(ctx)
	if err != nil {
		return nil, err
	}
	if prime, err = prime.Trim(ctx); err != nil {
		return nil, err
	}
	for powers := slices.Clone(prime.Gens()); ; {
		primary, err := primaryPart(ctx, with(basis, powers...))
		if err != nil {
			return nil, err
		}
		both, err := above.Intersect(ctx, primary)
		if err != nil {
			return nil, err
		}
		if enough, err := local.Contains(ctx, both.Gens()...); enough || err != nil {
			return primary, err
		}
		for i, f := range powers {
			if powers[i], err = f.Mul(ctx, f); err != nil {
				return nil, err
			}
		}
	}
}

func symbolicPower(ctx context.Context, id, power *ideal.Ideal, onlyMinimal bool) (*ideal.Ideal, error) {
	codimension, err := codimensionOf(ctx, id)
	if err != nil {
		return nil, err
	}
	// Where the associated primes all have one codimension, there is no need to find them.
	top, err := hull(ctx, id)
	if err != nil {
		return nil, err
	}
	if unmixed, err := id.Contains(ctx, top.Gens()...); err != nil {
		return nil, err
	} else if unmixed || codimension > id.Ring().NumVars() {
		return hull(ctx, power)
	}
	find := associatedPrimes
	if onlyMinimal {
		find = allMinimalPrimes
	}
	kept, err := find(ctx, id)
	if err != nil {
		return nil, err
	}
	associated, err := associatedPrimes(ctx, power)
	if err != nil {
		return nil, err
	}
	local, _, err := localize(ctx, power, associated, kept)
	return local, err
}

func lengthOf(ctx context.Context, id *ideal.Ideal) (field.Elem, error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return field.Elem{}, err
	}
	return hilbert.Degree(ctx, slices.Repeat([]int{1}, id.Ring().NumVars()), basis.Leads())
}

// finiteComponents adds ever higher powers of the generators of each maximal ideal, until the lengths add up to the whole.
func finiteComponents(ctx context.Context, basis *groebner.Basis, primes []*ideal.Ideal) ([]*ideal.Ideal, error) {
	var z field.Integers
	primaries, lengths, powers := slices.Clone(primes), make([]field.Elem, len(primes)), make([][]*poly.Poly, len(primes))
	missing, err := hilbert.Degree(ctx, slices.Repeat([]int{1}, basis.Free().Ring.NumVars()), basis.Leads())
	for i := 0; i < len(primes) && err == nil; i++ {
		lengths[i], err = lengthOf(ctx, primes[i])
		missing, powers[i] = z.Sub(missing, lengths[i]), slices.Clone(primes[i].Gens())
	}
	for i := 0; err == nil && !missing.IsZero(); {
		for j := 0; j < len(powers[i]) && err == nil; j++ {
			if powers[i][j], err = powers[i][j].Mul(ctx, powers[i][j]); err == nil {
				powers[i][j], err = basis.ReducePoly(ctx, powers[i][j])
			}
		}
		if err != nil {
			break
		}
		larger := with(basis, powers[i]...)
		var length field.Elem
		if length, err = lengthOf(ctx, larger); length.Equal(lengths[i]) {
			i++ // by Nakayama's lemma, higher powers would change nothing either
		} else {
			primaries[i], lengths[i], missing = larger, length, z.Sub(missing, z.Sub(length, lengths[i]))
		}
	}
	return primaries, err
}
