// Package minors settles questions about ideals of minors from a few well-chosen ones.
//
// Random choices affect only the time and which minors are returned: every yes or no is proved.
// Inside, errors travel as work.Abort.
package minors

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Method is a way to choose a submatrix (Martinova, Robinson, Schwede and Yao, FastMinors package for Macaulay2, §2).
type Method int

// The methods. The first six are greedy, by the lead or the smallest monomial of each entry.
const (
	LexSmallest Method = iota
	LexSmallestTerm
	LexLargest
	GRevLexSmallest
	GRevLexSmallestTerm
	GRevLexLargest
	Random
	RandomNonzero
	Points
	Methods // their number
)

// A Strategy is a weight for each method. Their sum must be positive.
type Strategy [Methods]int

// Draw returns a method, with a chance in proportion to its weight.
func (s Strategy) Draw(random *rand.Rand) (m Method) {
	total := 0
	for _, weight := range s {
		total += weight
	}
	for ticket := random.IntN(total); ticket >= s[m]; m++ {
		ticket -= s[m]
	}
	return m
}

type place struct{ row, column int }

// A Chooser chooses square submatrices of one size, which must fit the matrix.
type Chooser struct {
	grid      matrix.Grid
	size      int
	random    *rand.Rand
	chosen    map[string]bool
	handicaps map[place]int // how often an entry led to a repeated choice
}

// NewChooser returns a chooser that has made no choice.
func NewChooser(g matrix.Grid, size int, random *rand.Rand) *Chooser {
	return &Chooser{g, size, random, map[string]bool{}, map[place]int{}}
}

// Choose returns a block, in ascending order, and reports whether it is new. Points needs a point, so here it is Random.
func (c *Chooser) Choose(ctx context.Context, m Method) (b matrix.Block, fresh bool, err error) {
	switch m {
	case Random, Points:
		b = c.complete(b)
	case RandomNonzero:
		b = c.greedy(func(_, _ place) int { return 0 })
	default:
		b = c.greedy(c.preference(ctx, m))
	}
	sorted := ascending(b)
	key := fmt.Sprint(sorted)
	if fresh = !c.chosen[key]; !fresh && m < Random {
		for i, row := range b.Rows {
			c.handicaps[place{row, b.Columns[i]}]++
		}
	}
	c.chosen[key] = true
	return sorted, fresh, work.Err(ctx)
}

// ByRingOrder returns the greedy block for the lead monomials in the ring's own order: the smallest for sign 1, the largest for −1.
func (c *Chooser) ByRingOrder(sign int) matrix.Block {
	lead := func(p place) *poly.Poly { return c.grid.At(p.row, p.column).Monomial(0) }
	return c.greedy(func(a, b place) int { return sign * lead(a).CompareMonomials(lead(b)) })
}

func ascending(b matrix.Block) matrix.Block {
	return matrix.Block{Rows: slices.Sorted(slices.Values(b.Rows)), Columns: slices.Sorted(slices.Values(b.Columns))}
}

// preference orders the nonzero entries, the best first, in a new random order of the variables.
func (c *Chooser) preference(ctx context.Context, m Method) func(a, b place) int {
	order, sign := c.random.Perm(c.grid.Ring.NumVars()), 1
	if m == LexLargest || m == GRevLexLargest {
		sign = -1
	}
	// Keys compare lexicographically as their monomials do in the method's order.
	keyOf := func(exponents []int) []int {
		key := append([]int{0}, matrix.Pick(exponents, order)...)
		if m < GRevLexSmallest {
			return key[1:]
		}
		for i, e := range key[1:] {
			key[0], key[i+1] = key[0]+e, -e
		}
		return key
	}
	keys := map[place][]int{}
	for j, v := range c.grid.Columns {
		for i := 0; i < len(v) && ctx.Err() == nil; i++ {
			terms := make([][]int, v[i].Poly.Len())
			for t := range terms {
				terms[t] = keyOf(v[i].Poly.Exponents(nil, t))
			}
			key, p := slices.MaxFunc(terms, slices.Compare), place{v[i].Row, j}
			if m == LexSmallestTerm || m == GRevLexSmallestTerm {
				key = slices.MinFunc(terms, slices.Compare)
			}
			if len(key) > 0 {
				key[0] += sign * c.handicaps[p]
			}
			keys[p] = key
		}
	}
	return func(a, b place) int { return sign * slices.Compare(keys[a], keys[b]) }
}

// greedy takes the best nonzero entry, strikes out its row and column, and repeats. Ties are broken at random.
func (c *Chooser) greedy(compare func(a, b place) int) (b matrix.Block) {
	var entries []place
	for j, v := range c.grid.Columns {
		for _, e := range v {
			entries = append(entries, place{e.Row, j})
		}
	}
	c.random.Shuffle(len(entries), func(i, j int) { entries[i], entries[j] = entries[j], entries[i] })
	slices.SortStableFunc(entries, compare)
	for _, p := range entries {
		if b.Size() < c.size && !slices.Contains(b.Rows, p.row) && !slices.Contains(b.Columns, p.column) {
			b.Rows, b.Columns = append(b.Rows, p.row), append(b.Columns, p.column)
		}
	}
	return c.complete(b)
}

// complete adds random rows and columns.
func (c *Chooser) complete(b matrix.Block) matrix.Block {
	fill := func(taken []int, n int) []int {
		rest := slices.DeleteFunc(c.random.Perm(n), func(i int) bool { return slices.Contains(taken, i) })
		return append(taken, rest[:c.size-len(taken)]...)
	}
	return matrix.Block{Rows: fill(b.Rows, c.grid.Rows), Columns: fill(b.Columns, c.grid.Cols())}
}

// At returns a block that is invertible at a point, of the chooser's size unless the rank there is smaller.
// It prefers rows and columns of low degree and few terms.
func (c *Chooser) At(ctx context.Context, p matrix.Point) (matrix.Block, error) {
	columns := c.cheapestFirst(c.grid)
	b, err := c.grid.PickColumns(columns).PivotsAt(ctx, p, c.size)
	if err != nil {
		return b, err
	}
	columns = matrix.Pick(columns, b.Columns)
	transposed := c.grid.PickColumns(columns).Transposed()
	rows := c.cheapestFirst(transposed)
	b, err = transposed.PickColumns(rows).PivotsAt(ctx, p, c.size)
	return ascending(matrix.Block{Rows: matrix.Pick(rows, b.Columns), Columns: columns}), err
}

func (c *Chooser) cheapestFirst(g matrix.Grid) []int {
	degrees, terms, ones := make([]int, g.Cols()), make([]int, g.Cols()), slices.Repeat([]int{1}, g.Ring.NumVars())
	for j, v := range g.Columns {
		for _, e := range v {
			_, degree := e.Poly.WeightRange(ones)
			degrees[j], terms[j] = max(degrees[j], degree), terms[j]+e.Poly.Len()
		}
	}
	order := c.random.Perm(g.Cols())
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(degrees[a]-degrees[b], terms[a]-terms[b]) })
	return order
}
