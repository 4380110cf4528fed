// Package permutation has permutation groups: their stabiliser chains and conjugacy classes.
//
// Random elements come from generators with fixed seeds, and only the time depends on them: a chain
// is verified or reaches a known order, and classes are complete when their sizes add up.
// Cancellation and limits are raised as a work.Abort.
package permutation

import (
	"math/big"
	"slices"
)

// A Perm lists the images of the points 0, …, n−1.
type Perm []int32

// Identity returns the identity on n points.
func Identity(n int) Perm {
	p := make(Perm, n)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

// Then returns p followed by q.
func (p Perm) Then(q Perm) Perm {
	product := slices.Clone(p)
	q.move(product)
	return product
}

// move replaces points by their images.
func (p Perm) move(points []int32) {
	for i, point := range points {
		points[i] = p[point]
	}
}

// Inverse returns the inverse.
func (p Perm) Inverse() Perm {
	inverse := make(Perm, len(p))
	for i, image := range p {
		inverse[image] = int32(i)
	}
	return inverse
}

func (p Perm) commutes(q Perm) bool {
	for i := range p {
		if p[q[i]] != q[p[i]] {
			return false
		}
	}
	return true
}

// Cycles returns the cycles, fixed points too, by their least points.
func (p Perm) Cycles() (cycles [][]int32) {
	seen, points := make([]bool, len(p)), make([]int32, 0, len(p))
	for start := range p {
		first := len(points)
		for i := int32(start); !seen[i]; i = p[i] {
			seen[i], points = true, append(points, i)
		}
		if len(points) > first {
			cycles = append(cycles, points[first:])
		}
	}
	return cycles
}

// Order returns the least common multiple of the lengths of the cycles.
func (p Perm) Order() *big.Int {
	order, seen := big.NewInt(1), map[int]bool{}
	for _, cycle := range p.Cycles() {
		if !seen[len(cycle)] {
			seen[len(cycle)] = true
			length := big.NewInt(int64(len(cycle)))
			order.Mul(order, length.Quo(length, new(big.Int).GCD(nil, nil, order, length)))
		}
	}
	return order
}

// Orbits returns the orbits of the group that the permutations of n points generate.
func Orbits(n int, gens []Perm) (orbits [][]int32) {
	seen := make([]bool, n)
	for start := range n {
		if !seen[start] {
			orbits = append(orbits, orbitOf(int32(start), gens, seen))
		}
	}
	return orbits
}

// orbitOf returns the orbit of a point, and marks it as seen.
func orbitOf(point int32, gens []Perm, seen []bool) []int32 {
	orbit := []int32{point}
	seen[point] = true
	for i := 0; i < len(orbit); i++ {
		for _, g := range gens {
			if image := g[orbit[i]]; !seen[image] {
				seen[image], orbit = true, append(orbit, image)
			}
		}
	}
	return orbit
}
