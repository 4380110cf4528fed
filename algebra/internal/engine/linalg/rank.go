package linalg

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// Rank returns the rank of the rows.
func Rank(ctx context.Context, k field.Ring, rows []Row, width int) (int, error) {
	if _, rational := k.(field.Rationals); rational {
		return rationalRank(ctx, rows, width)
	}
	system, rest, err := splitTriangular(k, rows, width)
	if err != nil {
		return 0, err
	}
	if plan := system.plan(rest, true); !plan.vectors {
		if rest, err = system.absorb(ctx, rest, plan.denseCost > 0); err != nil || len(rest) == 0 {
			return len(system.Reducers), err
		}
	}
	_, pivots, err := system.blockSpan(ctx, []Stage{{Rows: rest}}, system.free(), false)
	return len(system.Reducers) + len(pivots), err
}

// absorb eliminates sparsely, and makes the pivots reducers. If a dense elimination may follow, it stops
// when a pivot costs more than it saves there, and returns the rows that are left. It overwrites their columns.
func (s *System) absorb(ctx context.Context, rows []Row, mayStop bool) ([]Row, error) {
	if err := work.Reserve(ctx, s.Width, EntryBytes); err != nil {
		return nil, err
	}
	e := &sparseEchelon{sweep: newSweep(s.K, s.Width), system: s, tails: make([]*Row, s.free())}
	for debt := 0; len(rows) > 0 && len(e.pivots) < s.free(); rows = rows[1:] {
		// What the row would cost densely, in sparse entries. A few dear rows among cheap ones are borne.
		free := s.free() - len(e.pivots)
		saving := free * (1 + min(len(rows), free)/400)
		if mayStop && debt > 32*saving {
			break
		}
		before := e.added
		e.add(field.One(), rows[0])
		if _, err := e.insert(ctx, 0, 0); err != nil {
			return nil, err
		}
		debt = max(debt+e.added-before-saving, 0)
	}
	first, place := len(s.Reducers), make([]uint32, s.Width)
	for col := range first {
		place[col] = uint32(col)
	}
	for i, tail := range e.tails {
		if tail != nil {
			place[first+i], s.Reducers = uint32(len(s.Reducers)), append(s.Reducers, *tail)
		}
	}
	if len(rows) == 0 || s.free() == 0 {
		return nil, nil
	}
	next := uint32(len(s.Reducers))
	for i, tail := range e.tails {
		if tail == nil {
			place[first+i], next = next, next+1
		}
	}
	for _, row := range slices.Concat(s.Reducers, rows) {
		for j, col := range row.Cols {
			row.Cols[j] = place[col]
		}
	}
	return rows, nil
}

// splitTriangular takes the shortest row with each first column as a reducer (Faugère
// and Lachartre), renumbers the columns to suit a System, and returns the other rows.
func splitTriangular(k field.Ring, rows []Row, width int) (*System, []Row, error) {
	chosen, used := slices.Repeat([]int{-1}, width), make([]bool, width)
	for i, row := range rows {
		if len(row.Cols) > 0 && (chosen[row.Cols[0]] < 0 || len(row.Cols) < len(rows[chosen[row.Cols[0]]].Cols)) {
			chosen[row.Cols[0]] = i
		}
		for _, col := range row.Cols {
			used[col] = true
		}
	}
	system, place := &System{K: k}, make([]uint32, width)
	for _, pivot := range []bool{true, false} {
		for col := range width {
			if used[col] && (chosen[col] >= 0) == pivot {
				place[col] = uint32(system.Width)
				system.Width++
			}
		}
		if pivot {
			system.Reducers = make([]Row, system.Width)
		}
	}
	var rest []Row
	for i, row := range rows {
		moved := Row{make([]uint32, len(row.Cols)), row.Coefs}
		for j, col := range row.Cols {
			moved.Cols[j] = place[col]
		}
		if len(row.Cols) == 0 {
			continue
		} else if chosen[row.Cols[0]] != i {
			rest = append(rest, moved)
			continue
		}
		inverse, err := k.Inv(row.Coefs.At(0))
		if err != nil {
			return nil, nil, err
		}
		moved.Coefs = moved.Coefs.Scale(k, inverse)
		system.Reducers[moved.Cols[0]] = moved.Tail()
	}
	return system, rest, nil
}
