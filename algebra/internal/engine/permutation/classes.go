package permutation

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/work"
)

const (
	// listedOrder is the greatest order of a group whose elements are all given a class.
	listedOrder = 1_000_000
	// Backtrack costs a whole permutation a step, so above the degree orbitalDegree larger groups are listed too.
	listedOrderOnManyPoints = 20_000_000
	// The limits on classes that are searched for, on the points in all representatives, and on a class that is listed.
	maxSearchedClasses = 5000
	maxClassPoints     = 1 << 26
	maxListedClass     = 10_000_000
	maxSearchedBase    = 64
)

// A Class is a conjugacy class.
type Class struct {
	Representative Perm
	Size           *big.Int
	Order          int

	search     *search
	members    []int       // the indices of its elements, once listed
	conjugator *conjugator // by generators of the centraliser
}

// Classes are the conjugacy classes of a group. They remember what they list, so one goroutine at a time may use them.
type Classes struct {
	List []*Class // by ascending order, then size

	chain *Chain
	gens  []Perm

	classOf []int32 // of each index, if the group is listed

	colouring     *colouring
	byFingerprint map[uint64][]int
}

// NewClasses returns the classes of the group with the given chain and generators.
func NewClasses(ctx context.Context, chain *Chain, gens []Perm) *Classes {
	c := &Classes{chain: chain, gens: gens}
	random := rand.New(rand.NewPCG(2, uint64(chain.degree)))
	if len(chain.levels) > maxSearchedBase {
		work.Check(fmt.Errorf("the group is too large for its classes to be found: the limit is a base of %d points", maxSearchedBase))
	}
	if len(gens) > 2 {
		if few := chain.fewGenerators(ctx, random); len(few) < len(gens) {
			c.gens = few
		}
	}
	order := chain.Order()
	c.gens = slices.DeleteFunc(slices.Clone(c.gens), func(g Perm) bool {
		return !slices.ContainsFunc(gens, func(h Perm) bool { return !g.commutes(h) })
	})
	listed := floatOf(order) <= listedOrder || chain.degree > orbitalDegree && floatOf(order) <= listedOrderOnManyPoints
	if len(c.gens) == 0 { // abelian
		c.allow(int(min(listedOrder+1, floatOf(order))), listedOrder)
	}
	if listed {
		c.listElements(ctx, int(order.Int64()))
	} else {
		c.colouring = newColouring(ctx, chain.degree, gens)
		c.sample(ctx, order, random)
	}
	c.sort()
	return c
}

func floatOf(n *big.Int) float64 {
	f, _ := n.Float64()
	return f
}

// allow refuses a number of classes that is past the limits.
func (c *Classes) allow(count, limit int) {
	if limit = min(limit, maxClassPoints/max(c.chain.degree, 1)); count > limit {
		work.Check(fmt.Errorf("the group is too large: the limit on %d points is %d conjugacy classes", c.chain.degree, limit))
	}
}

func (c *Classes) add(ctx context.Context, class *Class, limit int) {
	c.allow(len(c.List)+1, limit)
	work.Check(work.Reserve(ctx, c.chain.degree, 4))
	order := class.Representative.Order()
	if order.Cmp(big.NewInt(listedOrder)) > 0 {
		work.Check(fmt.Errorf("the group is too large: it has an element of order %v, and the limit is %d", order, listedOrder))
	}
	class.Order = int(order.Int64())
	c.List = append(c.List, class)
}

// listElements finds the classes as orbits under conjugation.
func (c *Classes) listElements(ctx context.Context, order int) {
	work.Check(work.Reserve(ctx, order, 12))
	c.classOf = slices.Repeat([]int32{-1}, order)
	members, conjugator := make([]int, 0, order), c.chain.conjugator(c.gens)
	for start := range order {
		if c.classOf[start] >= 0 {
			continue
		}
		first, number := len(members), int32(len(c.List))
		members, c.classOf[start] = append(members, start), number
		for i := first; i < len(members); i++ {
			work.Check(work.Err(ctx))
			for _, index := range conjugator.conjugates(members[i]) {
				if c.classOf[index] < 0 {
					members, c.classOf[index] = append(members, index), number
				}
			}
		}
		c.add(ctx, &Class{Representative: c.chain.element(start), Size: big.NewInt(int64(len(members) - first)), members: members[first:]}, listedOrder)
	}
}

// sample draws each element from the centraliser of the one before. That walk meets all classes equally often,
// however small they are (Jerrum, Computational Pólya theory, 1995).
func (c *Classes) sample(ctx context.Context, order *big.Int, random *rand.Rand) {
	c.byFingerprint = map[uint64][]int{}
	missing := new(big.Int).Set(order)
	for g := Identity(c.chain.degree); missing.Sign() > 0; {
		work.Check(work.Err(ctx))
		labels, fingerprint := c.colouring.labels(g)
		alike := c.byFingerprint[fingerprint]
		var class *Class
		if at := slices.IndexFunc(alike, func(i int) bool { return c.List[i].search.isConjugate(ctx, g, labels) }); at >= 0 {
			class = c.List[alike[at]]
		} else {
			class = &Class{Representative: g, search: newSearch(ctx, c.chain, g, labels, random)}
			class.Size = new(big.Int).Quo(order, class.search.centraliser.Order())
			c.byFingerprint[fingerprint] = append(alike, len(c.List))
			c.add(ctx, class, maxSearchedClasses)
			missing.Sub(missing, class.Size)
			work.Report(ctx, "%d conjugacy classes", len(c.List))
		}
		g = class.search.centraliser.random(random)
	}
}

func (c *Classes) sort() {
	found := slices.Clone(c.List)
	slices.SortStableFunc(c.List, func(a, b *Class) int { return cmp.Or(cmp.Compare(a.Order, b.Order), a.Size.Cmp(b.Size)) })
	place := map[*Class]int{}
	for i, class := range c.List {
		place[class] = i
		for _, index := range class.members {
			c.classOf[index] = int32(i)
		}
	}
	for _, alike := range c.byFingerprint {
		for i := range alike {
			alike[i] = place[found[alike[i]]]
		}
	}
}

// Of returns the position of the class of an element of the group.
func (c *Classes) Of(ctx context.Context, g Perm) int {
	work.Check(work.Err(ctx))
	if c.classOf != nil {
		return int(c.classOf[c.chain.indexOf(g)])
	}
	labels, fingerprint := c.colouring.labels(g)
	alike := c.byFingerprint[fingerprint]
	for _, i := range alike[:len(alike)-1] {
		if c.List[i].search.isConjugate(ctx, g, labels) {
			return i
		}
	}
	return alike[len(alike)-1]
}

// Product counts, for each class, the x in class i for which x·y lies in it, where y represents class j.
// The order of the group must be below 2^63.
func (c *Classes) Product(ctx context.Context, i, j int) []int {
	counts, y := make([]int, len(c.List)), c.List[j]
	members := c.members(ctx, c.List[i])
	if c.classOf != nil {
		scratch := c.chain.base()
		for _, index := range members {
			work.Check(work.Err(ctx))
			counts[c.classOf[c.chain.times(index, y.Representative, scratch)]]++
		}
		return counts
	}
	// The class of x·y is constant on the orbits of the centraliser of y.
	if y.conjugator == nil {
		y.conjugator = c.chain.conjugator(y.search.centraliser.fewGenerators(ctx, rand.New(rand.NewPCG(3, uint64(j)))))
	}
	seen := make([]bool, len(members))
	var orbit []int
	for start, index := range members {
		if seen[start] {
			continue
		}
		orbit, seen[start] = append(orbit[:0], index), true
		for k := 0; k < len(orbit); k++ {
			work.Check(work.Err(ctx))
			for _, conjugate := range y.conjugator.conjugates(orbit[k]) {
				if at, _ := slices.BinarySearch(members, conjugate); !seen[at] {
					orbit, seen[at] = append(orbit, conjugate), true
				}
			}
		}
		counts[c.Of(ctx, c.chain.element(index).Then(y.Representative))] += len(orbit)
	}
	return counts
}

// members lists a class. In a group that is not listed, the indices ascend.
func (c *Classes) members(ctx context.Context, class *Class) []int {
	if class.members != nil {
		return class.members
	}
	if class.Size.Cmp(big.NewInt(maxListedClass)) > 0 {
		work.Check(fmt.Errorf("the group is too large: its table needs a class of %v elements, and the limit is %d", class.Size, maxListedClass))
	}
	size := int(class.Size.Int64())
	work.Check(work.Reserve(ctx, size, 48))
	members, seen := append(make([]int, 0, size), c.chain.indexOf(class.Representative)), make(map[int]struct{}, size)
	seen[members[0]] = struct{}{}
	conjugator := c.chain.conjugator(c.gens)
	for i := 0; len(members) < size; i++ {
		work.Check(work.Err(ctx))
		for _, index := range conjugator.conjugates(members[i]) {
			if seen[index] = struct{}{}; len(seen) > len(members) {
				members = append(members, index)
			}
		}
	}
	slices.Sort(members)
	class.members = members
	return members
}

// Powers returns the classes of g⁰, g¹, … up to the order of g, which represents class j.
func (c *Classes) Powers(ctx context.Context, j int) []int {
	class := c.List[j]
	powers, power := make([]int, class.Order), Identity(c.chain.degree)
	for k := range powers {
		powers[k] = c.Of(ctx, power)
		class.Representative.move(power)
	}
	return powers
}
