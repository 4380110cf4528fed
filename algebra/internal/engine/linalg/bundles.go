package linalg

import (
	"context"
	"unsafe"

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
	bundles []bundle // by their last rows
	members []member // for each row; nil if there is no bundle
	slots   int
}

type member struct {
	slot   int32
	place  int32 // in its bundle
	common int32 // the number of its last entries that the bundle adds
}

func (b *bundle) last() int { return int(b.rows[b.count-1]) }

func newBundling(rows []Row) (result bundling) {
	var all []bundle
	open, ending := map[*uint32]int{}, make([]int32, len(rows))
	for i, row := range rows {
		n := len(row.Cols)
		if n < ShortestShared {
			continue
		}
		number, found := open[&row.Cols[n-1]]
		// A much shorter row would leave most of the others outside the common part.
		if !found || all[number].count == simd.BundleRows || 2*n < len(all[number].cols) {
			number, all = len(all), append(all, bundle{cols: row.Cols})
			open[&row.Cols[n-1]] = number
		}
		b := &all[number]
		if n < len(b.cols) {
			b.cols = row.Cols
		}
		b.rows[b.count], ending[i] = int32(i), int32(number+1)
		b.count++
	}
	var free []int32
	for i, number := range ending {
		if number == 0 || all[number-1].count < 2 {
			continue
		}
		b := &all[number-1]
		if int(b.rows[0]) == i {
			if len(free) == 0 {
				free, result.slots = append(free, int32(result.slots)), result.slots+1
			}
			b.slot, free = free[len(free)-1], free[:len(free)-1]
		}
		if b.last() == i {
			free = append(free, b.slot)
			result.add(*b, rows)
		}
	}
	return result
}

func (s *bundling) add(b bundle, rows []Row) {
	if s.members == nil {
		s.members = make([]member, len(rows))
	}
	for place := range b.coefs {
		// A missing row is the last one again, with the multiplier zero.
		i := b.rows[min(int32(place), b.count-1)]
		words := rows[i].Coefs.Words
		if b.coefs[place] = unsafe.SliceData(words[len(rows[i].Cols)-len(b.cols):]); int32(place) < b.count {
			s.members[i] = member{b.slot, int32(place), int32(len(b.cols))}
		}
	}
	s.bundles = append(s.bundles, b)
}

// addTo adds multiples of the rows to a block. next writes the multipliers of the first row that has any, from
// start up to end, and returns its number, or end. It is asked only when all that precedes that row is in the block.
func (s *bundling) addTo(ctx context.Context, block *simd.Block, rows []Row, start int, next func(multipliers *simd.Lanes, start, end int) int) error {
	type slot struct {
		multipliers [simd.BundleRows]simd.Lanes
		used        bool
	}
	slots, multipliers := make([]slot, s.slots), new(simd.Lanes)
	for number := 0; number <= len(s.bundles); number++ {
		end := len(rows)
		if number < len(s.bundles) {
			end = s.bundles[number].last() + 1
		}
		for ; start < end; start++ {
			if start = next(multipliers, start, end); start == end {
				break
			}
			cols := rows[start].Cols
			if s.members != nil && s.members[start].common > 0 {
				m := s.members[start]
				slots[m.slot].multipliers[m.place], slots[m.slot].used, cols = *multipliers, true, cols[:len(cols)-int(m.common)]
			}
			if len(cols) > 0 {
				block.AddMul(multipliers, cols, rows[start].Coefs.Words)
			}
			if err := work.Err(ctx); err != nil {
				return err
			}
		}
		if number < len(s.bundles) && slots[s.bundles[number].slot].used {
			b := &s.bundles[number]
			block.AddBundle(&slots[b.slot].multipliers, b.cols, &b.coefs)
			slots[b.slot] = slot{}
		}
	}
	return nil
}
