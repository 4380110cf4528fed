package group

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/work"
)

// Up to here an abacus fits a word, and so does every value.
const maxTableDegree = 30

// An abacus has bit λᵢ + n − i set for i = 1, …, n. Removing a rim hook of length
// k from λ moves a bead k places down to a gap, and the hook's leg length is the
// number of beads passed (James and Kerber, The Representation Theory of the Symmetric Group, 2.7).
type abacus uint64

func abacusOf(shape Partition, n int) abacus {
	beads := abacus(1)<<(n-len(shape)) - 1
	for i, part := range shape {
		beads |= 1 << (part + n - 1 - i)
	}
	return beads
}

// A rimHook leads from a diagram to a smaller one, each given by its position among those of its size.
type rimHook struct {
	from, to int32
	sign     int64
}

// rimHooks returns at [m][k] the hooks of length k in all the diagrams with m boxes.
func rimHooks(shapes [][]Partition) [][][]rimHook {
	n := len(shapes) - 1
	position := map[abacus]int32{}
	hooks := make([][][]rimHook, n+1)
	for m, diagrams := range shapes {
		hooks[m] = make([][]rimHook, m+1)
		for i, shape := range diagrams {
			beads := abacusOf(shape, n)
			position[beads] = int32(i)
			for k := 1; k <= m; k++ {
				for gaps := beads >> k &^ beads; gaps != 0; gaps &= gaps - 1 {
					gap := gaps & -gaps
					passed := bits.OnesCount64(uint64(beads & (gap<<k - gap)))
					hooks[m][k] = append(hooks[m][k], rimHook{int32(i), position[beads^gap^gap<<k], int64(1 - passed%2*2)})
				}
			}
		}
	}
	return hooks
}

// table applies the Murnaghan–Nakayama rule to whole columns: the column of a
// cycle type is that of the type without its longest cycle, pushed along the rim
// hooks of that length. Types that share their short cycles share that work.
func (n symmetric) table(ctx context.Context, _ *Group) *Table {
	if n > maxTableDegree {
		work.Check(fmt.Errorf("the table of the symmetric group on %d points is too large: the limit is %d points", n, maxTableDegree))
	}
	shapes := make([][]Partition, n+1)
	for m := range shapes {
		shapes[m] = partitions(m)
	}
	count := len(shapes[n])
	work.Check(work.Reserve(ctx, count*count, 8))
	hooks := rimHooks(shapes)
	t := &Table{Shapes: shapes[n], columns: make([][]int64, count)}

	var extend func(cycles Partition, size int, column []int64) error
	extend = func(cycles Partition, size int, column []int64) error {
		if size == int(n) {
			i, _ := slices.BinarySearchFunc(t.Shapes, cycles, func(a, b Partition) int { return slices.Compare(b, a) })
			t.columns[count-1-i] = column
			return work.Err(ctx)
		}
		rest, longest := int(n)-size, 1
		if len(cycles) > 0 {
			longest = cycles[0]
		}
		for k := longest; k <= rest; k++ {
			if k < rest && 2*k > rest {
				continue // what remained would be shorter than k
			}
			next := make([]int64, len(shapes[size+k]))
			for _, hook := range hooks[size+k][k] {
				next[hook.from] += hook.sign * column[hook.to]
			}
			if err := extend(append(Partition{k}, cycles...), size+k, next); err != nil {
				return err
			}
		}
		return nil
	}
	work.Check(extend(nil, 0, []int64{1}))
	return t
}
