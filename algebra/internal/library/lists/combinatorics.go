package lists

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"socle/algebra/internal/lang"
)

var combinatorialNames = []lang.Builtin{{
	Name: "subsets",
	Doc:  "All sublists, or those of length `k`, in colexicographic order. An integer `n` stands for `{0, …, n-1}`.",
	Methods: []lang.Method{
		lang.Func1("L", subsets),
		lang.Func2("L, k", subsetsOfSize),
	},
	Example: `
subsets {a, b}, subsets(3, 2)
	({{}, {a}, {b}, {a, b}}, {{0, 1}, {0, 2}, {1, 2}})`,
}, {
	Name: "permutations",
	Doc:  "All orderings of a list, or of `{0, …, n-1}`, lexicographic by position.",
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, s series) (lang.Value, error) { return permutations(ctx, s, false) }),
	},
	Example: `
permutations 3
	{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}`,
}, {
	Name: "uniquePermutations",
	Doc:  `The distinct orderings of a list.`,
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, s series) (lang.Value, error) { return permutations(ctx, s, true) }),
	},
	Example: `
uniquePermutations {1, 1, 2}
	{{1, 1, 2}, {1, 2, 1}, {2, 1, 1}}`,
}, {
	Name:    "inversePermutation",
	Doc:     "The inverse of a permutation of `{0, …, n-1}`.",
	Methods: []lang.Method{lang.Func1("p", inversePermutation)},
	Example: `
inversePermutation {1, 2, 0}
	{2, 0, 1}`,
}, {
	Name: "partitions",
	Doc:  "The partitions of `n`, or those with no part above `k`, in reverse lexicographic order.",
	Methods: []lang.Method{
		lang.Func1("n", func(ctx context.Context, n int) (lang.Value, error) { return partitions(ctx, n, n) }),
		lang.Func2("n, k", partitions),
	},
	Types: []*lang.Type{lang.PartitionClass},
	Example: `
partitions 3
	{Partition{3}, Partition{2, 1}, Partition{1, 1, 1}}`,
}, {
	Name: "conjugate",
	Doc:  `The partition whose diagram is the transpose. A real number is its own conjugate.`,
	Methods: []lang.Method{
		lang.Func1("p", conjugate).On(lang.PartitionClass),
		lang.Pure1("x", func(x lang.Value) lang.Value { return x }).On(lang.NumberClass),
	},
	Example: `
conjugate new Partition from {3, 1}
	Partition{2, 1, 1}`,
}, {
	Name: "compositions",
	Doc:  "The lists of `k` integers, each at least 0, whose sum is `n`.",
	Methods: []lang.Method{
		lang.Func2("k, n", compositions),
		lang.Func1("n", func(ctx context.Context, n int) (lang.Value, error) { return compositions(ctx, n, n) }),
	},
	Example: `
compositions(2, 2)
	{{2, 0}, {1, 1}, {0, 2}}`,
}}

// A collector gathers the lists of an enumeration under the memory cap.
type collector struct {
	in    *lang.Interp
	class *lang.Type
	lists []lang.Value
}

// newCollector refuses at once an enumeration of count lists that cannot fit.
func newCollector(ctx context.Context, class *lang.Type, count, length float64) (*collector, error) {
	const overhead = 3 // of a list, in items
	return &collector{in: lang.From(ctx), class: class}, lang.From(ctx).Reserve(int(min(count*(length+overhead), 1<<60)))
}

// add appends the list of item(i) for i in indices.
func (c *collector) add(indices []int, item func(int) lang.Value) error {
	items := make([]lang.Value, len(indices))
	for i, index := range indices {
		items[i] = item(index)
	}
	c.lists = append(c.lists, lang.ListOf(c.class, items...))
	return c.in.Err()
}

func itself(i int) lang.Value { return i }

func choose(n, k int) float64 {
	count := 1.0
	for i := 0; i < min(k, n-k) && !math.IsInf(count, 1); i++ {
		count *= float64(n-i) / float64(i+1)
	}
	return count
}

func upTo(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

func subsets(ctx context.Context, s series) (lang.Value, error) {
	c, err := newCollector(ctx, lang.ListClass, math.Pow(2, float64(s.length)), float64(s.length)/2)
	var indices []int
	for mask := 0; err == nil && mask < 1<<s.length; mask++ {
		indices = indices[:0]
		for rest := uint(mask); rest != 0; rest &= rest - 1 {
			indices = append(indices, bits.TrailingZeros(rest))
		}
		err = c.add(indices, s.at)
	}
	return lang.NewList(c.lists...), err
}

// nextSubset steps to the next subset of {0, …, n-1} in colexicographic order, if there is one.
func nextSubset(indices []int, n int) bool {
	for i := range indices {
		if i+1 < len(indices) && indices[i]+1 < indices[i+1] || i+1 == len(indices) && indices[i]+1 < n {
			indices[i]++
			return true
		}
		indices[i] = i
	}
	return false
}

func subsetsOfSize(ctx context.Context, s series, k int) (lang.Value, error) {
	if k < 0 || k > s.length {
		return lang.NewList(), nil
	}
	c, err := newCollector(ctx, lang.ListClass, choose(s.length, k), float64(k))
	if err != nil {
		return nil, err
	}
	for indices, more := upTo(k), true; more && err == nil; more = nextSubset(indices, s.length) {
		err = c.add(indices, s.at)
	}
	return lang.NewList(c.lists...), err
}

// arrange visits the arrangements of places[done:] in lexicographic order, but for those that
// exchange two places of one kind. The places must ascend, and do so again afterwards.
func arrange(places, kinds []int, done int, visit func() error) error {
	rest := places[done:]
	if !slices.ContainsFunc(rest, func(place int) bool { return kinds[place] != kinds[rest[0]] }) {
		return visit()
	}
	for i, place := range rest {
		if slices.ContainsFunc(rest[:i], func(earlier int) bool { return kinds[earlier] == kinds[place] }) {
			continue
		}
		copy(rest[1:], rest[:i])
		rest[0] = place
		if err := arrange(places, kinds, done+1, visit); err != nil {
			return err
		}
		copy(rest, rest[1:i+1])
		rest[i] = place
	}
	return nil
}

func permutations(ctx context.Context, s series, distinct bool) (lang.Value, error) {
	if err := lang.From(ctx).Reserve(s.length); err != nil {
		return nil, err
	}
	kinds, firsts := upTo(s.length), lang.From(ctx).NewTable(lang.HashTableClass)
	count, seen := 1.0, make([]float64, s.length)
	for i := range kinds {
		if distinct {
			if !firsts.Has(s.at(i)) {
				firsts.Set(s.at(i), i)
			}
			first, _ := firsts.Get(s.at(i))
			kinds[i], _ = first.(int)
		}
		seen[kinds[i]]++
		count *= float64(i+1) / seen[kinds[i]]
	}
	c, err := newCollector(ctx, lang.ListClass, count, float64(s.length))
	if err != nil {
		return nil, err
	}
	places := upTo(s.length)
	err = arrange(places, kinds, 0, func() error { return c.add(places, s.at) })
	return lang.NewList(c.lists...), err
}

func inversePermutation(_ context.Context, p []int) ([]int, error) {
	inverse := slices.Repeat([]int{-1}, len(p))
	for i, image := range p {
		if image < 0 || image >= len(p) || inverse[image] >= 0 {
			return nil, fmt.Errorf("expected a permutation of 0, ..., %d", len(p)-1)
		}
		inverse[image] = i
	}
	return inverse, nil
}

func partitions(ctx context.Context, n, largest int) (lang.Value, error) {
	if n < 0 || n > 0 && largest < 1 {
		return lang.NewList(), nil
	}
	c, err := newCollector(ctx, lang.PartitionClass, 1, float64(n))
	var parts []int
	for rest := n; err == nil; {
		for rest > 0 {
			parts = append(parts, min(rest, largest))
			rest -= parts[len(parts)-1]
		}
		err = c.add(parts, itself)
		// Lower the last part above 1, and deal out what follows it again.
		for len(parts) > 0 && parts[len(parts)-1] == 1 {
			parts, rest = parts[:len(parts)-1], rest+1
		}
		if len(parts) == 0 {
			break
		}
		parts[len(parts)-1]--
		largest, rest = parts[len(parts)-1], rest+1
	}
	return lang.NewList(c.lists...), err
}

func conjugate(ctx context.Context, parts []int) (lang.Value, error) {
	height := len(parts)
	if !slices.IsSortedFunc(parts, func(a, b int) int { return cmp.Compare(b, a) }) {
		return nil, errors.New("the parts of a partition must not increase")
	}
	columns, err := lang.From(ctx).Collect(slices.Max(append([]int{0}, parts...)), func(j int) (lang.Value, error) {
		for parts[height-1] <= j {
			height--
		}
		return height, nil
	})
	return lang.ListOf(lang.PartitionClass, columns...), err
}

func compositions(ctx context.Context, k, n int) (lang.Value, error) {
	if k <= 0 || n < 0 {
		return lang.NewList(), nil
	}
	c, err := newCollector(ctx, lang.ListClass, choose(min(n, math.MaxInt-k)+k-1, k-1), float64(k))
	if err != nil {
		return nil, err
	}
	parts := make([]int, k)
	for parts[0] = n; err == nil; {
		err = c.add(parts, itself)
		i := slices.IndexFunc(parts, func(part int) bool { return part > 0 })
		if i < 0 || i == k-1 {
			break
		}
		rest := parts[i] - 1
		parts[i] = 0
		parts[0] = rest
		parts[i+1]++
	}
	return lang.NewList(c.lists...), err
}
