package hilbert

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/work"
)

// Dimension returns the Krull dimension of a polynomial ring modulo the given monomials; −1 for the zero ring.
func Dimension(ctx context.Context, vars int, leads [][]int) (int, error) {
	radical := make(ideal, len(leads))
	for i, exponents := range leads {
		support := make([]int, vars)
		for j, e := range exponents {
			support[j] = min(e, 1)
		}
		if radical[i] = newGenerator(support); radical[i].degree == 0 {
			return -1, nil
		}
	}
	codimension, err := cover(ctx, radical.minimal(), vars)
	return vars - codimension, err
}

// cover returns the least number of variables that meet every squarefree generator, or limit if that is less.
func cover(ctx context.Context, gens ideal, limit int) (int, error) {
	if len(gens) <= 1 {
		return min(len(gens), limit), nil
	}
	// Generators without a common variable need one each.
	disjoint, used := 0, uint64(0)
	for _, g := range gens {
		if g.mask&used == 0 {
			disjoint, used = disjoint+1, used|g.mask
		}
	}
	if err := work.Err(ctx); err != nil || disjoint >= limit {
		return limit, err
	}
	parts, x := gens.split()
	if len(parts) == 1 {
		with, err := cover(ctx, gens.below(x, 1), limit-1)
		if err != nil {
			return 0, err
		}
		return cover(ctx, gens.colon(x, 1), with+1)
	}
	total := 0
	for _, part := range parts {
		size, err := cover(ctx, part, limit-total)
		if err != nil {
			return 0, err
		}
		total += size
	}
	return total, nil
}

// Staircase returns the monomials outside an ideal, each after its divisors, or false if there are more than limit.
func Staircase(ctx context.Context, vars int, leads [][]int, limit int) ([][]int, bool, error) {
	gens := newIdeal(leads)
	for x := range vars {
		if !slices.ContainsFunc(gens, func(g generator) bool { return g.exponents[x] == g.degree }) {
			return nil, false, nil
		}
	}
	var outside [][]int
	if one := make([]int, vars); !gens.contains(newGenerator(one)) {
		outside = append(outside, one)
	}
	for i := 0; i < len(outside); i++ {
		if err := work.Err(ctx); err != nil || len(outside) > limit {
			return nil, false, err
		}
		// Each monomial is made once: from its quotient by its first variable.
		for x, e := range outside[i] {
			multiple := slices.Clone(outside[i])
			if multiple[x]++; !gens.contains(newGenerator(multiple)) {
				outside = append(outside, multiple)
			}
			if e > 0 {
				break
			}
		}
	}
	return outside, true, nil
}
