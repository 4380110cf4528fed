// Package hilbert has the Hilbert series and the dimension of monomial ideals,
// and so of anything with a Gröbner basis. An ideal is a list of exponent vectors,
// which are never changed; a module is an ideal for each component.
package hilbert

import (
	"cmp"
	"slices"
)

type generator struct {
	exponents []int
	mask      uint64 // a bit for each variable that occurs; beyond 64 they share bits
	degree    int
}

func newGenerator(exponents []int) generator {
	g := generator{exponents: exponents}
	for i, e := range exponents {
		if e > 0 {
			g.mask, g.degree = g.mask|1<<(i%64), g.degree+e
		}
	}
	return g
}

func (g generator) divides(h generator) bool {
	if g.mask&^h.mask != 0 {
		return false
	}
	for i, e := range g.exponents {
		if e > h.exponents[i] {
			return false
		}
	}
	return true
}

// An ideal is a list of minimal generators.
type ideal []generator

func newIdeal(monomials [][]int) ideal {
	gens := make(ideal, len(monomials))
	for i, exponents := range monomials {
		gens[i] = newGenerator(exponents)
	}
	return gens.minimal()
}

func (gens ideal) contains(g generator) bool {
	return slices.ContainsFunc(gens, func(h generator) bool { return h.divides(g) })
}

func (gens ideal) minimal() ideal {
	slices.SortFunc(gens, func(a, b generator) int { return cmp.Compare(a.degree, b.degree) })
	kept, lower := gens[:0], 0
	for _, g := range gens {
		for lower < len(kept) && kept[lower].degree < g.degree {
			lower++
		}
		if !kept[:lower].contains(g) && !slices.ContainsFunc(kept[lower:], func(h generator) bool { return h.mask == g.mask && h.divides(g) }) {
			kept = append(kept, g)
		}
	}
	return kept
}

// colon returns I : x^e. Only a generator that loses x can come to divide another.
func (gens ideal) colon(x, e int) ideal {
	var freed, others ideal
	for _, g := range gens {
		if g.exponents[x] == 0 {
			others = append(others, g)
			continue
		}
		exponents := slices.Clone(g.exponents)
		if exponents[x] = max(exponents[x]-e, 0); exponents[x] == 0 {
			freed = append(freed, newGenerator(exponents))
		} else {
			others = append(others, generator{exponents, g.mask, g.degree - e})
		}
	}
	freed = freed.minimal()
	return append(slices.DeleteFunc(others, freed.contains), freed...)
}

// below returns the generators that x^e does not divide.
func (gens ideal) below(x, e int) ideal {
	return slices.DeleteFunc(slices.Clone(gens), func(g generator) bool { return g.exponents[x] >= e })
}

// split returns the ideal as a sum of ideals in disjoint sets of variables, and the variable that occurs most often.
func (gens ideal) split() (parts []ideal, frequent int) {
	n := len(gens[0].exponents)
	scratch := make([]int, 3*n)
	counts, parent, part := scratch[:n], scratch[n:2*n], scratch[2*n:]
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for parent[i] != i {
			parent[i], i = parent[parent[i]], parent[i]
		}
		return i
	}
	first := func(g generator) int { return slices.IndexFunc(g.exponents, func(e int) bool { return e > 0 }) }
	for _, g := range gens {
		top := root(first(g))
		for i, e := range g.exponents {
			if e > 0 {
				counts[i]++
				parent[root(i)] = top
			}
		}
	}
	for _, g := range gens {
		top := root(first(g))
		if part[top] == 0 {
			parts = append(parts, nil)
			part[top] = len(parts)
		}
		parts[part[top]-1] = append(parts[part[top]-1], g)
	}
	return parts, slices.Index(counts, slices.Max(counts))
}
