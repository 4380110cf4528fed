package matrix

import (
	"context"
	"iter"
	"math"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Binomial returns the number of k-subsets of n things, or math.MaxInt if that is less.
func Binomial(n, k int) int {
	if k < 0 || k > n {
		return 0
	}
	count := uint64(1)
	for i := range uint64(min(k, n-k)) {
		high, low := bits.Mul64(count, uint64(n)-i)
		if high > i {
			return math.MaxInt
		}
		if count, _ = bits.Div64(high, low, i+1); count > math.MaxInt {
			return math.MaxInt
		}
	}
	return int(count)
}

// CountMultisets returns the number of lists that Multisets yields, or math.MaxInt if that is less.
func CountMultisets(n, k int) int {
	switch {
	case k <= 0:
		return Binomial(0, k)
	case n-1 > math.MaxInt-k:
		return math.MaxInt
	}
	return Binomial(n-1+k, k)
}

// Subsets yields the k-subsets of 0, …, n−1 in colex order, all in one slice.
func Subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || k > n {
			return
		}
		for subset := poly.Range(k); yield(subset); {
			i := 0
			for ; i+1 < k && subset[i]+1 == subset[i+1]; i++ {
				subset[i] = i
			}
			if k == 0 || subset[i]+1 == n {
				return
			}
			subset[i]++
		}
	}
}

// SubsetIndex returns the place of an ascending subset in colex order.
func SubsetIndex(subset []int) int {
	index := 0
	for i, member := range subset {
		index += Binomial(member, i+1)
	}
	return index
}

// Multisets yields the ascending lists of k numbers below n in lex order, all in one slice.
func Multisets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || n == 0 && k > 0 {
			return
		}
		for multiset := make([]int, k); yield(multiset); {
			i := k - 1
			for i >= 0 && multiset[i] == n-1 {
				i--
			}
			if i < 0 {
				return
			}
			for j, next := i, multiset[i]+1; j < k; j++ {
				multiset[j] = next
			}
		}
	}
}

// Products returns the products of k of the given elements, repeats allowed, in the order of Multisets.
func Products(ctx context.Context, r *poly.Ring, fs []*poly.Poly, k int) ([]*poly.Poly, error) {
	if len(fs) == 1 && k >= 0 {
		power, err := fs[0].Pow(ctx, k)
		return []*poly.Poly{power}, err
	}
	if err := work.Reserve(ctx, CountMultisets(len(fs), k), EntrySize); err != nil {
		return nil, err
	}
	var products []*poly.Poly
	var previous []int
	var prefixes []*poly.Poly
	for multiset := range Multisets(len(fs), k) {
		shared := 0
		for shared < len(previous) && previous[shared] == multiset[shared] {
			shared++
		}
		if prefixes == nil {
			prefixes = slices.Repeat([]*poly.Poly{r.One()}, k+1)
		}
		for i := shared; i < k; i++ {
			var err error
			if prefixes[i+1], err = prefixes[i].Mul(ctx, fs[multiset[i]]); err != nil {
				return nil, err
			}
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		products, previous = append(products, prefixes[k]), append(previous[:0], multiset...)
	}
	return products, nil
}

// A rowSet is a set of rows as bits, the last row in the first byte, so that strings compare in colex order.
type rowSet string

func emptySet(rows int) rowSet { return rowSet(make([]byte, (rows+7)/8)) }

func (s rowSet) has(row int) bool { return s[len(s)-1-row/8]>>(row%8)&1 == 1 }

// with writes s and one more row to the buffer.
func (s rowSet) with(buffer []byte, row int) []byte {
	buffer = append(buffer[:0], s...)
	buffer[len(s)-1-row/8] |= 1 << (row % 8)
	return buffer
}

// below counts the members less than row.
func (s rowSet) below(row int) int {
	at := len(s) - 1 - row/8
	count := bits.OnesCount8(s[at] & (1<<(row%8) - 1))
	for i := at + 1; i < len(s); i++ {
		count += bits.OnesCount8(s[i])
	}
	return count
}

func (s rowSet) members() []int {
	var members []int
	for row := range 8 * len(s) {
		if s.has(row) {
			members = append(members, row)
		}
	}
	return members
}
