// Package group computes with finite groups and their character tables.
//
// A Group is given by permutations that generate it. What is known about its
// classes comes from its structure: the symmetric groups, the only ones so far,
// never list their elements. Groups, classes and tables do not change once made,
// and callers must not change the slices and integers that they hand out.
package group

import (
	"context"
	"math/big"
	"strconv"
)

// A Permutation lists the images of the points 0, …, n−1.
type Permutation []int

// A Class is a conjugacy class.
type Class struct {
	Size  *big.Int
	Order int // of its elements
	// CycleType holds the lengths of its elements' cycles, descending.
	CycleType Partition
}

// A structure is a way of finding the classes and characters of one kind of group.
type structure interface {
	order(ctx context.Context) (*big.Int, error)
	classes(ctx context.Context) ([]Class, error)
	representative(c Class) Permutation
	powerMap(classes []Class, k *big.Int) []int
	table(ctx context.Context) (*Table, error)
}

// A Group is a finite permutation group. It caches its classes and its table.
type Group struct {
	degree    int
	gens      []Permutation
	structure structure

	classes []Class
	table   *Table
}

// Degree returns the number of points.
func (g *Group) Degree() int { return g.degree }

// Gens returns the generators.
func (g *Group) Gens() []Permutation { return g.gens }

// Order returns the number of elements.
func (g *Group) Order(ctx context.Context) (*big.Int, error) { return g.structure.order(ctx) }

// Classes returns the conjugacy classes, that of the identity first.
func (g *Group) Classes(ctx context.Context) ([]Class, error) {
	if g.classes == nil {
		classes, err := g.structure.classes(ctx)
		if err != nil {
			return nil, err
		}
		g.classes = classes
	}
	return g.classes, nil
}

// Representative returns an element of one of the classes of g.
func (g *Group) Representative(c Class) Permutation { return g.structure.representative(c) }

// PowerMap returns, for each class, the position of the class of its k-th powers.
func (g *Group) PowerMap(ctx context.Context, k *big.Int) ([]int, error) {
	classes, err := g.Classes(ctx)
	if err != nil {
		return nil, err
	}
	return g.structure.powerMap(classes, k), nil
}

// CharacterTable returns the irreducible characters over the complex numbers.
func (g *Group) CharacterTable(ctx context.Context) (*Table, error) {
	if g.table == nil {
		table, err := g.structure.table(ctx)
		if err != nil {
			return nil, err
		}
		if table.Classes, err = g.Classes(ctx); err != nil {
			return nil, err
		}
		table.Group, g.table = g, table
	}
	return g.table, nil
}

// ClassNames returns the names of the Atlas: the order, then letters from left
// to right, as in 2a, 2b, …, 2z, 2aa.
func ClassNames(classes []Class) []string {
	names := make([]string, len(classes))
	seen := map[int]int{}
	for i, c := range classes {
		seen[c.Order]++
		letters := ""
		for n := seen[c.Order]; n > 0; n = (n - 1) / 26 {
			letters = string(rune('a'+(n-1)%26)) + letters
		}
		names[i] = strconv.Itoa(c.Order) + letters
	}
	return names
}
