package permutation

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/work"
)

// Constituents returns the actions of generators of a group on each of its orbits.
func Constituents(n int, gens []Perm) (actions [][]Perm) {
	place := make(Perm, n)
	for _, orbit := range Orbits(n, gens) {
		for i, point := range orbit {
			place[point] = int32(i)
		}
		var action []Perm
		for _, g := range gens {
			action = append(action, Perm(orbit).Then(g).Then(place))
		}
		actions = append(actions, action)
	}
	return actions
}

// SmallerActions takes transitive actions of some generators that are faithful together, and returns others of lower
// degree if it finds them, on the cosets of subgroups that two random elements generate.
func (c *Classes) SmallerActions(ctx context.Context, gens []Perm, actions [][]Perm) [][]Perm {
	const (
		smallEnough = 150
		largestSize = 100_000 // of a group in which subgroups are listed
		trials      = 400
	)
	degree := 0
	for _, action := range actions {
		degree = max(degree, len(action[0]))
	}
	order := len(c.classOf)
	if degree <= smallEnough || order == 0 || order > largestSize {
		return actions
	}
	random := rand.New(rand.NewPCG(7, uint64(order)))
	var subgroups [][]int
	for range trials {
		var pair []Perm
		for range 2 {
			members := c.List[random.IntN(len(c.List))].members
			pair = append(pair, c.chain.element(members[random.IntN(len(members))]))
		}
		if h := c.subgroup(ctx, pair, order/2); h != nil && len(h)*degree > order {
			subgroups = append(subgroups, h)
		}
	}
	slices.SortStableFunc(subgroups, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	// A class acts trivially on the cosets if it lies in the subgroup.
	kernel := slices.Clone(c.List)
	var smaller [][]Perm
	for _, h := range subgroups {
		inside := map[*Class]int{}
		for _, index := range h {
			inside[c.List[c.classOf[index]]]++
		}
		before := len(kernel)
		if kernel = slices.DeleteFunc(kernel, func(class *Class) bool { return inside[class] < len(class.members) }); len(kernel) < before {
			smaller = append(smaller, c.onCosets(ctx, h, gens))
		}
		if len(kernel) == 1 {
			return smaller
		}
	}
	return actions
}

// times returns the index of the product of an element, given by its index, and g.
func (c *Chain) times(index int, g Perm, images []int32) int {
	for i, l := range c.levels {
		images[i] = l.point
	}
	c.apply(index, images)
	g.move(images)
	return c.index(images)
}

// subgroup returns the indices of the elements that gens generate, or nil if they are more than the limit.
func (c *Classes) subgroup(ctx context.Context, gens []Perm, limit int) []int {
	members, seen, scratch := []int{0}, make([]bool, len(c.classOf)), c.chain.base()
	seen[0] = true
	for i := 0; i < len(members); i++ {
		if work.Check(work.Err(ctx)); len(members) > limit {
			return nil
		}
		for _, g := range gens {
			if index := c.chain.times(members[i], g, scratch); !seen[index] {
				seen[index], members = true, append(members, index)
			}
		}
	}
	return members
}

// onCosets returns the action of generators of the group on the right cosets of a subgroup.
func (c *Classes) onCosets(ctx context.Context, subgroup []int, gens []Perm) []Perm {
	cosets, cosetOf, scratch := [][]int{subgroup}, slices.Repeat([]int32{-1}, len(c.classOf)), c.chain.base()
	for _, index := range subgroup {
		cosetOf[index] = 0
	}
	action := make([]Perm, len(gens))
	for i := 0; i < len(cosets); i++ {
		work.Check(work.Err(ctx))
		for j, g := range gens {
			image := c.chain.times(cosets[i][0], g, scratch)
			if cosetOf[image] < 0 {
				coset := make([]int, len(subgroup))
				for k, index := range cosets[i] {
					coset[k] = c.chain.times(index, g, scratch)
					cosetOf[coset[k]] = int32(len(cosets))
				}
				cosets = append(cosets, coset)
			}
			action[j] = append(action[j], cosetOf[image])
		}
	}
	return action
}
