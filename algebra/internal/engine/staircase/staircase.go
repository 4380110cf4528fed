// Package staircase has the combinatorics of monomial ideals, which it takes as lists
// of exponent vectors. Its functions change neither the lists nor the vectors.
package staircase

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/work"
)

// An Ideal is the exponents of its generators.
type Ideal [][]int

// Divides reports whether the monomial a divides b.
func Divides(a, b []int) bool {
	for i, e := range a {
		if e > b[i] {
			return false
		}
	}
	return true
}

// Contains reports whether a monomial lies in the ideal.
func (id Ideal) Contains(m []int) bool {
	return slices.ContainsFunc(id, func(g []int) bool { return Divides(g, m) })
}

// compareFromLast is a linear order in which divisors come first.
func compareFromLast(a, b []int) int {
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(a[i], b[i])
		}
	}
	return 0
}

// Minimal returns the minimal generators, in ascending order of their last exponents that differ.
func (id Ideal) Minimal(ctx context.Context) (Ideal, error) {
	type kept struct {
		support uint64
		degree  int
	}
	var minimal Ideal
	var summaries []kept
candidates:
	for _, m := range slices.CompactFunc(slices.SortedFunc(slices.Values(id), compareFromLast), slices.Equal) {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		var summary kept
		for i, e := range m {
			summary.support |= uint64(min(e, 1)) << (i % 64)
			summary.degree += e
		}
		for i, other := range summaries {
			if other.degree < summary.degree && other.support&^summary.support == 0 && Divides(minimal[i], m) {
				continue candidates
			}
		}
		minimal, summaries = append(minimal, m), append(summaries, summary)
	}
	return minimal, nil
}

func combine(a, b []int, op func(x, y int) int) []int {
	m := make([]int, len(a))
	for i := range m {
		m[i] = op(a[i], b[i])
	}
	return m
}

func lcm(a, b []int) []int { return combine(a, b, func(x, y int) int { return max(x, y) }) }

// LCM returns the least common multiple of the generators.
func (id Ideal) LCM(vars int) []int {
	m := make([]int, vars)
	for _, g := range id {
		m = lcm(m, g)
	}
	return m
}

// Intersect returns the intersection.
func (id Ideal) Intersect(ctx context.Context, other Ideal) (Ideal, error) {
	var multiples Ideal
	for _, a := range id {
		if other.Contains(a) {
			multiples = append(multiples, a)
			continue
		}
		for _, b := range other {
			multiples = append(multiples, lcm(a, b))
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	return multiples.Minimal(ctx)
}

// Colon returns id : by, in the given number of variables.
func (id Ideal) Colon(ctx context.Context, vars int, by Ideal) (Ideal, error) {
	return id.divided(ctx, vars, by, func(x, y int) int { return max(x-y, 0) })
}

// Saturate returns id : by^∞.
func (id Ideal) Saturate(ctx context.Context, vars int, by Ideal) (Ideal, error) {
	return id.divided(ctx, vars, by, func(x, y int) int { return x * (1 - min(y, 1)) })
}

func (id Ideal) divided(ctx context.Context, vars int, by Ideal, op func(x, y int) int) (Ideal, error) {
	result := Ideal{make([]int, vars)}
	for _, m := range by {
		quotient := make(Ideal, len(id))
		for i, g := range id {
			quotient[i] = combine(g, m, op)
		}
		quotient, err := quotient.Minimal(ctx)
		if err == nil {
			result, err = result.Intersect(ctx, quotient)
		}
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}

// Radical returns the radical.
func (id Ideal) Radical(ctx context.Context) (Ideal, error) {
	supports := make(Ideal, len(id))
	for i, g := range id {
		supports[i] = combine(g, g, func(x, _ int) int { return min(x, 1) })
	}
	return supports.Minimal(ctx)
}

// IsSquareFree reports whether no exponent passes 1.
func (id Ideal) IsSquareFree() bool {
	return !slices.ContainsFunc(id, func(g []int) bool { return len(g) > 0 && slices.Max(g) > 1 })
}

// borelMoves returns the monomials got from m by replacing one variable with the one before.
func borelMoves(m []int) Ideal {
	var moved Ideal
	for i := 1; i < len(m); i++ {
		if m[i] > 0 {
			n := slices.Clone(m)
			n[i]--
			n[i-1]++
			moved = append(moved, n)
		}
	}
	return moved
}

// IsBorel reports whether the ideal is strongly stable.
func (id Ideal) IsBorel() bool {
	return !slices.ContainsFunc(id, func(g []int) bool {
		return slices.ContainsFunc(borelMoves(g), func(m []int) bool { return !id.Contains(m) })
	})
}

// Borel returns the least strongly stable ideal that contains id.
func (id Ideal) Borel(ctx context.Context) (Ideal, error) {
	closure := slices.Clone(id)
	for i := 0; i < len(closure); i++ {
		for _, m := range borelMoves(closure[i]) {
			if !closure.Contains(m) {
				closure = append(closure, m)
			}
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	return closure.Minimal(ctx)
}
