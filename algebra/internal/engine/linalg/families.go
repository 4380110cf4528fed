package linalg

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A Monic is a row of a reduced echelon form: 1 in the column Lead, and then its tail.
type Monic struct {
	Lead uint32
	Tail Row
	// Family, unless nil, is a list of columns that several tails share. Each has the last of them, and may hold zeros.
	Family *Family
	// As in Pivot.
	Stage, Origin int
}

// A Family is the columns, ascending, of rows that have nearly the same ones.
type Family struct{ Cols []uint32 }

// EchelonInFamilies is Echelon for rows that will be reducers. Where it pays they share their
// columns, so that their multiples can too, and are then reduced by in bundles.
func (s *System) EchelonInFamilies(ctx context.Context, stages []Stage, most int) ([]Monic, error) {
	span, pivots, err := s.echelon(ctx, stages, most)
	if err != nil {
		return nil, err
	}
	rows := make([]Monic, len(pivots))
	for i, p := range pivots {
		if rows[i] = (Monic{Stage: p.Stage, Origin: p.Origin}); span == nil {
			rows[i].Lead, rows[i].Tail = p.Cols[0], p.Tail()
		}
	}
	if span == nil || len(rows) == 0 {
		return rows, nil
	}
	if err := work.Reserve(ctx, len(rows), 8*(span.width-len(rows))); err != nil {
		return nil, err
	}
	workers, offset := workersFor(ctx, len(rows)*span.width), len(s.Reducers)
	supports := make([]support, len(rows))
	err = work.ParallelOn(ctx, workers, len(rows), func(_, i int) error {
		supports[i] = supportOf(span.rows[i])
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, c := range cluster(supports, s.K.Characteristic()) {
		family := &Family{c.union.columns(offset)}
		for _, i := range c.members {
			first, _ := slices.BinarySearch(family.Cols, uint32(offset+span.rows[i].pivot))
			if rows[i].Lead, rows[i].Tail.Cols = uint32(offset+span.rows[i].pivot), family.Cols[first:]; len(c.members) > 1 {
				rows[i].Family = family
			}
		}
	}
	return rows, work.ParallelOn(ctx, workers, len(rows), func(_, i int) error {
		entries, words := span.rows[i].entries, make([]uint64, len(rows[i].Tail.Cols))
		for j, col := range rows[i].Tail.Cols {
			words[j] = uint64(entries[int(col)-offset])
		}
		rows[i].Tail.Coefs = field.Vec{Words: words}
		return nil
	})
}

// A support has a bit for each column in which a tail is not zero.
type support struct {
	words []uint64
	lead  int
	size  int
}

func supportOf(row spanRow) support {
	s := support{words: make([]uint64, len(row.entries)/64+1), lead: row.pivot}
	for start := row.pivot &^ 63; start < len(row.entries); start += 64 {
		var word uint64
		for j, x := range row.entries[start:min(start+64, len(row.entries))] {
			word |= (-uint64(x) >> 63) << (j & 63)
		}
		s.words[start/64], s.size = word, s.size+bits.OnesCount64(word)
	}
	s.words[row.pivot/64] &^= 1 << (row.pivot % 64)
	s.size--
	return s
}

func (s support) columns(offset int) []uint32 {
	cols := make([]uint32, 0, s.size)
	for i, word := range s.words {
		for ; word != 0; word &= word - 1 {
			cols = append(cols, uint32(offset+64*i+bits.TrailingZeros64(word)))
		}
	}
	return cols
}

// joined returns how many columns the other would add, and how many it would then have.
func (s support) joined(other support) (added, length int) {
	after := ^uint64(0) << (other.lead % 64)
	for i := other.lead / 64; i < len(s.words); i++ {
		added, length = added+bits.OnesCount64(other.words[i]&^s.words[i]), length+bits.OnesCount64((other.words[i]|s.words[i])&after)
		after = ^uint64(0)
	}
	return added, length
}

type group struct {
	union   support
	members []int
	most    int // the size that the union may grow to
}

// cluster goes from the longest row down, and puts each in a recent group where it needs few zeros.
func cluster(supports []support, p uint64) (groups []*group) {
	const recent = 24
	// A generic row has zeros too, modulo a small prime.
	padded := func(size int) int { return size*3/2 + size*3/2/int(p-1) }
	order := make([]int, len(supports))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(supports[j].size, supports[i].size) })
	for _, i := range order {
		s := supports[i]
		var home *group
		for n := len(groups) - 1; n >= max(len(groups)-recent, 0) && home == nil && s.size >= ShortestShared; n-- {
			g := groups[n]
			if added, length := g.union.joined(s); g.union.size+added <= g.most && length <= padded(s.size) {
				home, g.union.size = g, g.union.size+added
			}
		}
		if home == nil {
			groups = append(groups, &group{s, []int{i}, padded(s.size)})
			continue
		}
		home.members = append(home.members, i)
		for j, word := range s.words {
			home.union.words[j] |= word
		}
	}
	return groups
}
