package permutation

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/work"
)

// A Chain is a base and a strong generating set (Seress, Permutation Group Algorithms, chapter 4).
type Chain struct {
	degree int
	levels []*level
}

// After this many random elements in a row have sifted, a chain is probably complete.
const quietSifts = 12

// NewChain returns the chain of the group that gens generate, by the random Schreier–Sims method and
// then Sims's test. The caller may know the order, or a base: points that only the identity fixes.
func NewChain(ctx context.Context, degree int, gens []Perm, order *big.Int, base []int32) *Chain {
	c := &Chain{degree: degree}
	if base == nil {
		base = Identity(degree)
	}
	for _, g := range gens {
		c.include(ctx, slices.Clone(g), base)
	}
	if order == nil {
		order = orderBound(ctx, degree, gens)
	}
	next := productReplacement(degree, gens)
	for {
		c.absorb(ctx, next, base, order)
		if order != nil && c.Order().Cmp(order) == 0 {
			break
		}
		missing := c.missing(ctx, base)
		if missing == nil {
			break
		}
		c.include(ctx, missing, base)
	}
	c.tabulate(ctx)
	return c
}

// orderBound returns the order of the symmetric groups on the orbits, halved if all generators are even;
// or nil if no chain could be that long.
func orderBound(ctx context.Context, degree int, gens []Perm) *big.Int {
	if degree > 1<<12 {
		return nil
	}
	bound := big.NewInt(1)
	for _, orbit := range Orbits(degree, gens) {
		work.Check(work.Err(ctx))
		bound.Mul(bound, new(big.Int).MulRange(1, int64(len(orbit))))
	}
	if bound.Bit(0) == 0 && !slices.ContainsFunc(gens, func(g Perm) bool { return (degree-len(g.Cycles()))%2 == 1 }) {
		bound.Rsh(bound, 1)
	}
	return bound
}

// productReplacement returns a source of nearly uniform elements (Celler et al., with an accumulator).
func productReplacement(degree int, gens []Perm) func() Perm {
	random := rand.New(rand.NewPCG(1, uint64(degree)))
	slots, product := slices.Clone(gens), Identity(degree)
	for len(slots) < 8 {
		slots = append(slots, product)
	}
	next := func() Perm {
		i := random.IntN(len(slots))
		j := (i + 1 + random.IntN(len(slots)-1)) % len(slots)
		slots[i] = slots[i].Then(slots[j])
		product = product.Then(slots[i])
		return slices.Clone(product)
	}
	for range 40 + 4*len(gens) {
		next()
	}
	return next
}

// absorb includes elements until they bring nothing new, or the order is reached.
func (c *Chain) absorb(ctx context.Context, next func() Perm, base []int32, order *big.Int) {
	for quiet := 0; quiet < quietSifts && (order == nil || c.Order().Cmp(order) != 0); quiet++ {
		if c.include(ctx, next(), base) {
			quiet = -1
		}
	}
}

// include sifts g, which it uses up, and reports whether the rest became a strong generator.
// A new level has the first of the candidates that is moved.
func (c *Chain) include(ctx context.Context, g Perm, candidates []int32) bool {
	work.Check(work.Err(ctx))
	depth := 0
	for ; depth < len(c.levels); depth++ {
		l := c.levels[depth]
		at := l.position[g[l.point]]
		if at < 0 {
			break
		}
		l.undo(at, g)
	}
	if depth == len(c.levels) {
		moved := slices.IndexFunc(candidates, func(point int32) bool { return g[point] != point })
		if moved < 0 {
			return false
		}
		c.levels = append(c.levels, &level{point: candidates[moved]})
	}
	for _, l := range c.levels[:depth+1] {
		l.gens = append(l.gens, g)
		if l.position == nil || slices.ContainsFunc(l.orbit, func(point int32) bool { return l.position[g[point]] < 0 }) {
			l.grow(ctx, c.degree)
		}
	}
	return true
}

// missing returns a Schreier generator that does not sift, or nil. It follows only the points of a base.
func (c *Chain) missing(ctx context.Context, base []int32) Perm {
	c.tabulate(ctx)
	followed := append(c.base(), base...)
	points := make([]int32, len(followed))
	for depth, l := range slices.Backward(c.levels) {
		work.Report(ctx, "verifying level %d of a stabiliser chain", depth+1)
		for at := range int32(len(l.orbit)) {
			for _, g := range l.gens {
				work.Check(work.Err(ctx))
				copy(points, followed)
				l.apply(at, points)
				g.move(points)
				for i := depth; i < len(c.levels) && c.levels[i].position[points[i]] >= 0; i++ {
					c.levels[i].undo(c.levels[i].position[points[i]], points)
				}
				if !slices.Equal(points, followed) {
					element := Identity(c.degree)
					l.apply(at, element)
					return element.Then(g)
				}
			}
		}
	}
	return nil
}

func (c *Chain) tabulate(ctx context.Context) {
	for _, l := range c.levels {
		l.tabulate(ctx, min(tabulatedPoints, 8*tabulatedPoints/len(c.levels)))
	}
}

func (c *Chain) base() []int32 {
	base := make([]int32, len(c.levels))
	for i, l := range c.levels {
		base[i] = l.point
	}
	return base
}

// Order returns the number of elements.
func (c *Chain) Order() *big.Int {
	order := big.NewInt(1)
	for _, l := range c.levels {
		order.Mul(order, big.NewInt(int64(len(l.orbit))))
	}
	return order
}

// random returns a uniform element.
func (c *Chain) random(random *rand.Rand) Perm {
	g := Identity(c.degree)
	for _, l := range slices.Backward(c.levels) {
		l.apply(random.Int32N(int32(len(l.orbit))), g)
	}
	return g
}

// rebased returns a chain of the same group whose base starts with those of the given points that it can.
func (c *Chain) rebased(ctx context.Context, points []int32, random *rand.Rand) *Chain {
	d, order := &Chain{degree: c.degree}, c.Order()
	// Beyond the first few, the points are taken as they come, since a level costs as much as a permutation.
	for _, point := range points[:min(len(points), 64)] {
		l := &level{point: point}
		l.grow(ctx, c.degree)
		d.levels = append(d.levels, l)
	}
	for d.Order().Cmp(order) != 0 {
		d.include(ctx, c.random(random), points)
	}
	d.levels = slices.DeleteFunc(d.levels, func(l *level) bool { return len(l.orbit) == 1 })
	return d
}

// fewGenerators returns random elements that generate the group, as its order shows.
func (c *Chain) fewGenerators(ctx context.Context, random *rand.Rand) (gens []Perm) {
	d, order, base := &Chain{degree: c.degree}, c.Order(), c.base()
	for d.Order().Cmp(order) != 0 {
		if g := c.random(random); d.include(ctx, slices.Clone(g), base) {
			gens = append(gens, g)
			d.absorb(ctx, productReplacement(c.degree, gens), base, order)
		}
	}
	return gens
}

// The index of an element has its positions in the orbits for digits, that of the last level lowest.
// It serves groups of order below 2^63.

// index returns that of the element with the given base images, which it uses up.
func (c *Chain) index(images []int32) (index int) {
	for i, l := range c.levels {
		at := l.position[images[i]]
		index = index*len(l.orbit) + int(at)
		l.undo(at, images[i+1:])
	}
	return index
}

// apply moves points by the element with the given index.
func (c *Chain) apply(index int, points []int32) {
	for i := len(c.levels) - 1; i >= 0; i-- {
		l := c.levels[i]
		size := uint(len(l.orbit))
		l.apply(int32(uint(index)%size), points)
		index = int(uint(index) / size)
	}
}

func (c *Chain) indexOf(g Perm) int {
	images := c.base()
	g.move(images)
	return c.index(images)
}

func (c *Chain) element(index int) Perm {
	g := Identity(c.degree)
	c.apply(index, g)
	return g
}

// A conjugator conjugates elements, given by their indices, with some permutations.
type conjugator struct {
	chain          *Chain
	by             []Perm
	points, images []int32 // the preimages of the base under each
	results        []int
}

func (c *Chain) conjugator(by []Perm) *conjugator {
	k := &conjugator{chain: c, by: by, results: make([]int, len(by))}
	for _, g := range by {
		preimages := c.base()
		g.Inverse().move(preimages)
		k.points = append(k.points, preimages...)
	}
	k.images = slices.Clone(k.points)
	return k
}

// conjugates returns a list that the next call overwrites.
func (k *conjugator) conjugates(index int) []int {
	copy(k.images, k.points)
	k.chain.apply(index, k.images)
	length := len(k.chain.levels)
	for i, g := range k.by {
		images := k.images[i*length:][:length]
		g.move(images)
		k.results[i] = k.chain.index(images)
	}
	return k.results
}
