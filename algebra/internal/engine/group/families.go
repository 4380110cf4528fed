package group

import (
	"context"
	"fmt"
	"math/big"

	"socle/algebra/internal/engine/permutation"
)

// MaxDegree bounds the number of points.
const MaxDegree = 1_000_000

// A Family says how a group was made.
type Family int

// The families. All but the first are given by their number of points.
const (
	Generated Family = iota
	Symmetric
	Alternating
	Cyclic
	Dihedral
)

// FromPermutations returns the group that permutations of n points generate.
func FromPermutations(n int, gens []Permutation) *Group {
	return &Group{points: n, gens: gens, structure: &generated{points: n, gens: gens}}
}

// Named returns the member of a family that permutes n points.
func Named(family Family, n int) (*Group, error) {
	switch {
	case family == Dihedral && n < 3:
		return nil, fmt.Errorf("expected at least 3 points, not %d", n)
	case n < 1:
		return nil, fmt.Errorf("expected at least 1 point, not %d", n)
	case n > MaxDegree:
		return nil, fmt.Errorf("expected at most %d points", MaxDegree)
	}
	var gens []Permutation
	include := func(least int, make func() Permutation) {
		if n >= least {
			gens = append(gens, make())
		}
	}
	cycling := func(cycles ...int) func() Permutation {
		return func() Permutation { return Cycling(n, cycles) }
	}
	order := func(context.Context) *big.Int { return big.NewInt(int64(n * max(len(gens), 1))) }
	switch family {
	case Alternating:
		if n%2 == 1 {
			include(4, cycling(n))
		} else {
			include(4, cycling(1, n-1))
		}
		include(3, cycling(3))
		order = func(ctx context.Context) *big.Int { return new(big.Int).Rsh(factorial(ctx, max(n, 2)), 1) }
	case Symmetric:
		include(2, cycling(n))
		include(3, cycling(2))
		return &Group{Family: family, points: n, gens: gens, structure: symmetric(n)}, nil
	default:
		include(2, cycling(n))
	}
	if family == Dihedral {
		reflection := permutation.Identity(n)
		for i := range reflection {
			reflection[i] = int32((n - i) % n)
		}
		gens = append(gens, reflection)
	}
	return &Group{Family: family, points: n, gens: gens, structure: &generated{points: n, gens: gens, formula: order}}, nil
}
