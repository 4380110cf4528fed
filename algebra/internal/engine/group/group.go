// Package group computes with finite groups, their ordinary and Brauer characters, and their Molien series.
//
// A Group is given by permutations that generate it; a matrix group permutes a set of vectors. What is
// known about its classes comes from its structure: a symmetric group never touches its elements, and
// any other has a stabiliser chain. Groups cache what was computed to the end, so one goroutine at a time
// may use them, and callers must not change the slices and integers that they hand out. Inside the
// package, errors travel as a work.Abort.
package group

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/permutation"
	"socle/algebra/internal/engine/work"
)

// A Permutation lists the images of the points 0, …, n−1.
type Permutation = permutation.Perm

// A Class is a conjugacy class.
type Class struct {
	Size     *big.Int
	Order    int  // of its elements
	Position int  // among all classes of the group
	Rational bool // its elements are conjugate to their powers of the same order
	// CycleType holds, in a symmetric group, the lengths of its elements' cycles, descending.
	CycleType Partition
}

// A structure is a way of finding the classes and characters of one kind of group.
type structure interface {
	order(ctx context.Context) *big.Int
	classes(ctx context.Context) []Class
	representative(c Class) Permutation
	// power returns the class of the k-th powers of class j, for k from 0 up to its order.
	power(ctx context.Context, classes []Class, j, k int) int
	table(ctx context.Context, g *Group) *Table
}

// A Group is a finite group of permutations or of matrices.
type Group struct {
	Family Family
	// Attachment belongs to the layer above the engine.
	Attachment any

	points    int
	gens      []Permutation
	structure structure
	vectors   *vectors // the points of a matrix group

	classes  []Class
	table    *Table
	brauer   map[uint64]*Table
	liftings map[uint64]*lifting
}

// Degree returns the number of points, or the size of the matrices.
func (g *Group) Degree() int {
	if g.vectors != nil {
		return g.vectors.dimension
	}
	return g.points
}

// Gens returns the generators.
func (g *Group) Gens() []Permutation { return g.gens }

// Same reports whether two groups were made from the same generators in the same way.
func (g *Group) Same(h *Group) bool {
	equal := func(a, b linalg.Row) bool { return slices.Equal(a.Cols, b.Cols) && a.Coefs.Equal(b.Coefs) }
	return g == h || g.Family == h.Family && g.points == h.points && g.Field() == h.Field() &&
		slices.EqualFunc(g.gens, h.gens, slices.Equal) && (g.vectors == nil || slices.EqualFunc(g.vectors.list, h.vectors.list, equal))
}

// Order returns the number of elements.
func (g *Group) Order(ctx context.Context) (*big.Int, error) {
	return work.Try(func() *big.Int { return g.structure.order(ctx) })
}

// Classes returns the conjugacy classes, that of the identity first.
func (g *Group) Classes(ctx context.Context) ([]Class, error) {
	return work.Try(func() []Class {
		if g.classes == nil {
			g.classes = g.structure.classes(ctx)
		}
		return g.classes
	})
}

// Representative returns an element of one of the classes of g.
func (g *Group) Representative(c Class) Permutation { return g.structure.representative(c) }

// PowerMap returns, for each class, the position of the class of its k-th powers.
func (g *Group) PowerMap(ctx context.Context, k *big.Int) ([]int, error) {
	return work.Try(func() []int { return g.powerMap(ctx, work.Must(g.Classes(ctx)), k) })
}

// powerMap returns positions among the given classes, which must hold the powers.
func (g *Group) powerMap(ctx context.Context, classes []Class, k *big.Int) []int {
	place, powers := g.places(classes), make([]int, len(classes))
	for j, c := range classes {
		work.Check(work.Err(ctx))
		powers[j] = place[g.power(ctx, c, int(new(big.Int).Mod(k, big.NewInt(int64(c.Order))).Int64()))]
	}
	return powers
}

func (g *Group) power(ctx context.Context, c Class, k int) int {
	return g.structure.power(ctx, g.classes, c.Position, k)
}

// places returns for each position in the group that among some classes.
func (g *Group) places(classes []Class) []int {
	place := make([]int, len(g.classes))
	for j, c := range classes {
		place[c.Position] = j
	}
	return place
}

// conductor returns an n for which all characters have their values on the classes in Q(ζₙ).
func conductor(classes []Class) int {
	n := 1
	for _, c := range classes {
		if !c.Rational {
			n = cyclotomic.LCM(n, c.Order)
		}
	}
	return n
}

// CharacterTable returns the irreducible characters over the complex numbers.
func (g *Group) CharacterTable(ctx context.Context) (*Table, error) {
	return work.Try(func() *Table {
		if g.table == nil {
			table := g.structure.table(ctx, g)
			table.Group, table.Classes = g, work.Must(g.Classes(ctx))
			g.table = table
		}
		return g.table
	})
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
