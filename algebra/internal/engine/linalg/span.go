package linalg

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/work"
)

// A Span is a growing reduced echelon form of dense rows, modulo a prime below 2^31.
type Span struct {
	k       *field.Prime
	moduli  *simd.Moduli
	width   int // padded to whole vectors
	rows    []spanRow
	isPivot []bool
	spare   [][]uint32 // rows that became zero
}

type spanRow struct {
	entries []uint32
	pivot   int
	origin  int // its place in the last Insert
	divisor uint64
}

// NewSpan returns the zero space of rows of the given width.
func NewSpan(k *field.Prime, width int) *Span {
	width = passesFor(max(width, 1)) * simd.Width
	return &Span{k: k, moduli: simd.Modulo(uint32(k.Characteristic())), width: width, isPivot: make([]bool, width)}
}

// Rank returns the dimension.
func (s *Span) Rank() int { return len(s.rows) }

// NewRows returns zero rows for Insert.
func (s *Span) NewRows(ctx context.Context, n int) ([][]uint32, error) {
	reused := min(n, len(s.spare))
	if err := work.Reserve(ctx, n-reused, 4*s.width); err != nil {
		return nil, err
	}
	rows := append(make([][]uint32, 0, n), s.spare[len(s.spare)-reused:]...)
	s.spare = s.spare[:len(s.spare)-reused]
	for row := range slices.Chunk(make([]uint32, (n-reused)*s.width), s.width) {
		rows = append(rows, row)
	}
	return rows, nil
}

// Insert takes over rows from NewRows, and returns the places of those that depend on no earlier row.
func (s *Span) Insert(ctx context.Context, entries [][]uint32) (independent []int, err error) {
	rows := make([]spanRow, len(entries))
	for i := range rows {
		rows[i] = spanRow{entries: entries[i], origin: i}
	}
	before := len(s.rows)
	if s.rows, err = s.extend(ctx, s.rows, rows); err != nil {
		return nil, err
	}
	for _, row := range s.rows[before:] {
		independent = append(independent, row.origin)
	}
	return independent, nil
}

// extend returns the reduced echelon form of the rows of another and of more rows.
// It halves those, so that nearly all its work is matrix multiplication.
func (s *Span) extend(ctx context.Context, echelon, rows []spanRow) (_ []spanRow, err error) {
	if err := s.eliminate(ctx, rows, echelon); err != nil {
		return nil, err
	}
	var found []spanRow
	if half := len(rows) / 2; half == 0 {
		found = s.normalize(rows)
	} else if found, err = s.extend(ctx, nil, rows[:half]); err == nil {
		found, err = s.extend(ctx, found, rows[half:])
	}
	if err != nil {
		return nil, err
	}
	return append(echelon, found...), s.eliminate(ctx, echelon, found)
}

// normalize makes one row, or none, its own echelon form.
func (s *Span) normalize(rows []spanRow) []spanRow {
	if len(rows) == 0 {
		return nil
	}
	row := rows[0]
	if row.pivot = slices.IndexFunc(row.entries, func(x uint32) bool { return x != 0 }); row.pivot < 0 {
		s.spare = append(s.spare, row.entries)
		return nil
	}
	row.divisor, s.isPivot[row.pivot] = uint64(row.entries[row.pivot]), true
	// Adding (1/d − 1) times the row to itself divides it by d.
	start := &row.entries[0]
	coefs := [4 * simd.TileRows]uint32{uint32(s.k.SubWords(s.k.InvWord(row.divisor), 1))}
	prepared, sources := simd.Prepare(s.moduli, coefs[:simd.TileRows], append(make([]*uint32, 0, 4), start))
	simd.Tile(s.moduli, &[simd.TileRows]*uint32{start, start, start, start}, prepared, sources, row.pivot&^(simd.Width-1), s.width)
	return []spanRow{row}
}

// eliminate clears the pivot columns of an echelon form in the targets.
func (s *Span) eliminate(ctx context.Context, targets, echelon []spanRow) error {
	if len(targets) == 0 || len(echelon) == 0 {
		return nil
	}
	// In a run of pivot columns there is nothing to compute.
	start := s.width
	sources := make([][]uint32, len(echelon))
	for k, row := range echelon {
		start, sources[k] = min(start, row.pivot), row.entries
	}
	for start < s.width && s.isPivot[start] {
		start++
	}
	rows := make([][]uint32, len(targets))
	for i, target := range targets {
		rows[i] = target.entries
	}
	p := uint32(s.k.Characteristic())
	err := AddProduct(ctx, s.moduli, rows, sources, start, func(i int, coefs []uint32) {
		for k := range coefs {
			x := p - rows[i][echelon[k].pivot]
			coefs[k] = min(x, x-p)
		}
	})
	for _, row := range rows {
		for k := range echelon {
			row[echelon[k].pivot] = 0
		}
	}
	return err
}

// A tile's sources fill half of a second-level cache.
const (
	tileDepth   = 128
	tileColumns = 512
	taskGroups  = 16
)

// A tileGroup is four targets, and the sources that have a nonzero coefficient for one of them.
type tileGroup struct {
	targets [simd.TileRows]*uint32
	coefs   []uint32
	sources []*uint32
}

// AddProduct adds to each target a combination of the sources, whose coefficients row(i, coefs)
// writes before any target changes. Rows have one width, a multiple of 16; the columns
// before start may be left out.
func AddProduct(ctx context.Context, m *simd.Moduli, targets, sources [][]uint32, start int, row func(i int, coefs []uint32)) error {
	if len(targets) == 0 {
		return nil
	}
	width := len(targets[0])
	start &^= simd.Width - 1
	workers := workersFor(ctx, len(targets)*len(sources)*(width-start+64)/16)
	groups := make([]tileGroup, (len(targets)+simd.TileRows-1)/simd.TileRows)
	if err := work.Reserve(ctx, len(groups)*len(sources), 4*simd.TileRows+8); err != nil {
		return err
	}
	scratch := make([]uint32, workers*simd.TileRows*len(sources))
	err := work.ParallelOn(ctx, workers, len(groups), func(worker, g int) error {
		n := len(sources)
		coefs := scratch[worker*simd.TileRows*n:][:simd.TileRows*n]
		for i := range simd.TileRows {
			target := g*simd.TileRows + i
			if groups[g].targets[i] = &targets[min(target, len(targets)-1)][0]; target < len(targets) {
				row(target, coefs[i*n:][:n])
			} else {
				clear(coefs[i*n:][:n])
			}
		}
		groups[g].pack(m, coefs, sources)
		return nil
	})
	if err != nil {
		return err
	}
	strips := max((width-start+tileColumns-1)/tileColumns, 1)
	strips = (strips + workers - 1) / workers * workers
	stripWidth := passesFor((width-start+strips-1)/strips) * simd.Width
	return work.ParallelOn(ctx, workers, strips*((len(groups)+taskGroups-1)/taskGroups), func(_, task int) error {
		from, first := start+task%strips*stripWidth, task/strips*taskGroups
		for depth := 0; depth < len(sources); depth += tileDepth {
			for g := first; g < min(first+taskGroups, len(groups)); g++ {
				if group := &groups[g]; depth < len(group.sources) {
					part := group.sources[depth:min(depth+tileDepth, len(group.sources))]
					simd.Tile(m, &group.targets, group.coefs[simd.TileRows*depth:], part, from, min(from+stripWidth, width))
				}
			}
		}
		return nil
	})
}

// pack takes the coefficients of the four targets, one after the other.
func (g *tileGroup) pack(m *simd.Moduli, coefs []uint32, sources [][]uint32) {
	n := len(sources)
	for k, source := range sources {
		if a, b, c, d := coefs[k], coefs[n+k], coefs[2*n+k], coefs[3*n+k]; a|b|c|d != 0 {
			if g.sources == nil {
				g.coefs, g.sources = make([]uint32, 0, simd.TileRows*(n-k+3)), make([]*uint32, 0, n-k+3)
			}
			g.coefs, g.sources = append(g.coefs, a, b, c, d), append(g.sources, &source[0])
		}
	}
	g.coefs, g.sources = simd.Prepare(m, g.coefs, g.sources)
}

func scatter(dense []uint32, row Row) {
	for j, col := range row.Cols {
		dense[col] = uint32(row.Coefs.Words[j])
	}
}

func (s *Span) denseRows(ctx context.Context, rows []Row) ([][]uint32, error) {
	dense, err := s.NewRows(ctx, len(rows))
	for i := range dense {
		scatter(dense[i], rows[i])
	}
	return dense, err
}

func multiplyDense(ctx context.Context, k *field.Prime, left, right []Row, width int) ([]Row, error) {
	span := NewSpan(k, width)
	dense, err := span.denseRows(ctx, append(make([]Row, len(left)), right...))
	if err != nil {
		return nil, err
	}
	targets, sources := dense[:len(left)], dense[len(left):]
	err = AddProduct(ctx, span.moduli, targets, sources, 0, func(i int, coefs []uint32) {
		clear(coefs)
		scatter(coefs, left[i])
	})
	products := make([]Row, len(left))
	for i, target := range targets {
		products[i] = sparseRow(target, 0)
	}
	return products, err
}
