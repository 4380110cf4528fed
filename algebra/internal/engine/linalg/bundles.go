package linalg

import (
	"context"

	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/work"
)

// ShortestShared is the length below which a row gains nothing by sharing its columns.
const ShortestShared = 32

// A bundle is a few rows whose lists of columns end in the same storage, and so agree as far as the
// shortest goes. Their common part is added to a block in one sweep, when the last row has its multiplier.
// For reducers that is soon enough, since all those columns are in the last row, and so follow its lead.
type bundle struct {
	rows  [simd.BundleRows]int32
	count int32
	slot  int32 // where its multipliers wait; bundles that do not overlap share one
	cols  []uint32
	coefs [simd.BundleRows]*uint64
}

// A bundling says how a list of rows is added to a block.
type bundling struct {
	all     []bundle
	order   []int32  // those of several rows, by their last ones
	members []member // for each row; empty if there is no bundle
	slots   int
	open    map[*uint32]int32 // for the end of each storage, its latest bundle
}

type member struct {
	bundle int32 // its number plus one, or zero
	place  int32 // in its bundle
}

func (b *bundle) last() int { return int(b.rows[b.count-1]) }

// find bundles the rows, in the storage that served the last ones.
func (s *bundling) find(rows []Row) {
	if s.open == nil {
		s.open = map[*uint32]int32{}
	}
	clear(s.open)
	s.all, s.order, s.slots = s.all[:0], s.order[:0], 0
	s.members = append(s.members[:0], make([]member, len(rows))...)
	for i := range rows {
		cols := rows[i].Cols
		if len(cols) < ShortestShared {
			continue
		}
		number := s.open[&cols[len(cols)-1]]
		// A much shorter row would leave most of the others outside the common part.
		if number == 0 || s.all[number-1].count == simd.BundleRows || 2*len(cols) < len(s.all[number-1].cols) {
			s.all = append(s.all, bundle{cols: cols})
			number = int32(len(s.all))
			s.open[&cols[len(cols)-1]] = number
		}
		b := &s.all[number-1]
		if len(cols) < len(b.cols) {
			b.cols = cols
		}
		b.rows[b.count], s.members[i] = int32(i), member{number, b.count}
		b.count++
	}
	s.assignSlots(rows)
}

func (s *bundling) assignSlots(rows []Row) {
	var free []int32
	for i, m := range s.members {
		if m.bundle == 0 || s.all[m.bundle-1].count < 2 {
			s.members[i].bundle = 0
			continue
		}
		b := &s.all[m.bundle-1]
		if m.place == 0 {
			if len(free) == 0 {
				free, s.slots = append(free, int32(s.slots)), s.slots+1
			}
			b.slot, free = free[len(free)-1], free[:len(free)-1]
		}
		// A missing row is the last one again, with the multiplier zero.
		for place := m.place; place < simd.BundleRows; place++ {
			b.coefs[place] = &rows[i].Coefs.Words[len(rows[i].Cols)-len(b.cols)]
		}
		if b.last() == i {
			free, s.order = append(free, b.slot), append(s.order, m.bundle-1)
		}
	}
}

// addTo adds multiples of the rows to a block. next writes the multipliers of the first row that has any, from
// start up to end, and returns its number, or end. It is asked only when all that precedes that row is in the block.
func (s *bundling) addTo(ctx context.Context, block *simd.Block, rows []Row, start int, next func(multipliers *simd.Lanes, start, end int) int) error {
	type slot struct {
		multipliers [simd.BundleRows]simd.Lanes
		used        bool
	}
	slots, multipliers := make([]slot, s.slots), new(simd.Lanes)
	for number := 0; number <= len(s.order); number++ {
		end := len(rows)
		if number < len(s.order) {
			end = s.all[s.order[number]].last() + 1
		}
		for ; start < end; start++ {
			if start = next(multipliers, start, end); start == end {
				break
			}
			cols := rows[start].Cols
			if start < len(s.members) && s.members[start].bundle > 0 {
				b := &s.all[s.members[start].bundle-1]
				slots[b.slot].multipliers[s.members[start].place], slots[b.slot].used = *multipliers, true
				cols = cols[:len(cols)-len(b.cols)]
			}
			if len(cols) > 0 {
				block.AddMul(multipliers, cols, rows[start].Coefs.Words)
			}
			if err := work.Err(ctx); err != nil {
				return err
			}
		}
		if number < len(s.order) && slots[s.all[s.order[number]].slot].used {
			b := &s.all[s.order[number]]
			block.AddBundle(&slots[b.slot].multipliers, b.cols, &b.coefs)
			slots[b.slot] = slot{}
		}
	}
	return nil
}
