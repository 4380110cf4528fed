package resolution

import (
	"context"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// A fate is what minimizing does to a generator. A scalar block has an invertible
// submatrix of full rank; its columns cancel its rows.
type fate int8

const (
	survives fate = iota
	cancels
	cancelled
)

type minimizer struct {
	filler
	images [][]poly.Terms // for each level
	fates  [][]fate
	rows   [][]int // for each survivor, its place in the minimal module
}

// minimalChain fills the whole frame, and replaces each map by the Schur complement of that submatrix.
func minimalChain(ctx context.Context, basis *groebner.Basis, length int) (*chain, error) {
	free := basis.Free()
	return poly.Widening(free.Ring.LayoutFor(basis.Elements()), func(l *monomial.Layout) (*chain, error) {
		f, err := newFrame(ctx, free, l, basis.Elements(), length+1)
		if err != nil {
			return nil, err
		}
		m := &minimizer{filler: filler{frame: f, k: free.Ring.Coefficients()}}
		if err := m.fillAll(ctx); err != nil {
			return nil, err
		}
		strands := f.strands()
		if err := m.decideFates(ctx, strands); err != nil {
			return nil, err
		}
		c := m.survivors(strands[:min(len(strands), length+1)])
		for level := 1; level < len(c.modules); level++ {
			columns, err := m.schurComplement(ctx, level, c.modules[level].Rank())
			if err != nil {
				return nil, err
			}
			c.maps = append(c.maps, columns)
		}
		if _, rational := m.k.(field.Rationals); rational {
			c.clearDenominators()
		}
		return c, nil
	})
}

func (m *minimizer) fillAll(ctx context.Context) error {
	presentation, ok := m.monic(m.k)
	if !ok {
		return errNoInverse
	}
	m.images = [][]poly.Terms{nil, presentation}
	for level := 2; level < len(m.levels); level++ {
		images, err := m.fill(ctx, level, math.MaxInt, m.images[level-1])
		if err != nil {
			return err
		}
		m.images = append(m.images, images)
	}
	return nil
}

// decideFates goes down the levels. A cancelled generator's column depends on the others, so no rank is lost without it.
func (m *minimizer) decideFates(ctx context.Context, strands [][]strand) error {
	m.rankTerms()
	for _, gens := range m.levels {
		m.fates = append(m.fates, make([]fate, len(gens)))
	}
	for level := len(m.levels) - 1; level > 0; level-- {
		generatorAt := make([]int, len(m.levels[level-1]))
		for i, place := range m.place[level-1] {
			generatorAt[place] = i
		}
		for _, s := range strands[level] {
			if s.below < 0 {
				continue
			}
			numbers := m.withFate(level, s.numbers, survives)
			block, err := m.scalarBlock(ctx, level, numbers, m.images[level])
			if err != nil {
				return err
			}
			system := linalg.System{K: m.k, Width: len(generatorAt)}
			pivots, err := system.Echelon(ctx, []linalg.Stage{{Rows: block}}, system.Width)
			if err != nil {
				return err
			}
			for _, p := range pivots {
				m.fates[level][numbers[p.Origin]], m.fates[level-1][generatorAt[p.Cols[0]]] = cancels, cancelled
			}
		}
	}
	return nil
}

func (m *minimizer) withFate(level int, numbers []int, wanted fate) []int {
	return slices.DeleteFunc(slices.Clone(numbers), func(i int) bool { return m.fates[level][i] != wanted })
}

// survivors returns the minimal modules, sorted by degree but for an F_0 that is whole.
func (m *minimizer) survivors(strands [][]strand) *chain {
	c := new(chain)
	for level := range strands {
		var order []int
		for _, s := range strands[level] {
			order = append(order, m.withFate(level, s.numbers, survives)...)
		}
		if level == 0 {
			if c.kept = order; len(order) == m.free.Rank() {
				slices.Sort(order)
			}
		}
		module, rows := poly.Free{Ring: m.free.Ring}, make([]int, len(m.levels[level]))
		for row, i := range order {
			module.Degrees, rows[i] = append(module.Degrees, m.multidegree(m.levels[level][i])), row
		}
		c.modules, m.rows = append(c.modules, module), append(m.rows, rows)
	}
	return c.trimmed()
}

// schurComplement divides the survivors' images by those of the generators that cancel. A first word
// puts the cancelled rows above the others, by degree, so that these divisors lead with constants.
func (m *minimizer) schurComplement(ctx context.Context, level, rank int) ([]poly.Vector, error) {
	l := m.inner.Padded(1, 1)
	priority := make([]uint64, len(m.levels[level-1]))
	for place, cell := range m.cells(level - 1) {
		for _, i := range m.withFate(level-1, cell, cancelled) {
			priority[i] = uint64(place + 1)
		}
	}
	divider := poly.NewDivider(m.k, l, nil, max(len(priority), 2))
	build := func(numbers []int) error {
		m.matrix.Reset(m.k, l, divider)
		for _, i := range numbers {
			terms := m.prioritized(level, i, priority)
			m.matrix.AddRow(terms.Mons, terms)
		}
		return m.matrix.Build(ctx)
	}
	columns := make([]poly.Vector, rank)
	for _, cell := range m.cells(level) {
		if err := build(m.withFate(level, cell, cancels)); err != nil {
			return nil, err
		}
		pivots, err := m.matrix.System.Echelon(ctx, []linalg.Stage{{Rows: m.matrix.Rows}}, math.MaxInt)
		if err != nil {
			return nil, err
		}
		for _, p := range pivots {
			divider.Append(m.matrix.Terms(p.Row))
		}
		numbers := m.withFate(level, cell, survives)
		if err := build(numbers); err != nil {
			return nil, err
		}
		remainders, err := m.matrix.System.Remainders(ctx, m.matrix.Rows)
		if err != nil {
			return nil, err
		}
		for place, i := range numbers {
			columns[m.rows[level][i]] = m.decode(level-1, remainders[place])
		}
	}
	return columns, nil
}

// prioritized returns an image with the first words, and without the rows of generators that cancel others.
func (m *minimizer) prioritized(level, i int, priority []uint64) (terms poly.Terms) {
	image := m.images[level][i]
	for j := range image.Len() {
		if mon := m.layout.At(image.Mons, j); m.fates[level-1][numberOf(mon)] != cancels {
			terms.Mons = append(terms.Mons, priority[numberOf(mon)])
			terms.Append(image.Coefs.At(j), mon)
		}
	}
	return terms
}

// decode returns a remainder, which lies among the survivors of a level, as a vector.
func (m *minimizer) decode(level int, row linalg.Row) poly.Vector {
	var builder poly.VectorBuilder
	mon := m.inner.New()
	for j, col := range row.Cols {
		term := m.matrix.Monomial(col)
		monomial.Quo(mon, term[1:], m.levels[level][numberOf(term)].lead)
		builder.Add(m.rows[level][numberOf(term)], row.Coefs.At(j), mon)
	}
	return builder.Vector(m.free.Ring, m.inner)
}

// clearDenominators rescales the generators, over QQ, so that each column is primitive.
func (c *chain) clearDenominators() {
	var contents []field.Elem
	for _, columns := range c.maps {
		next := make([]field.Elem, len(columns))
		for j, v := range columns {
			for i := 0; i < len(v) && contents != nil; i++ {
				v[i].Poly = v[i].Poly.Scale(contents[v[i].Row])
			}
			columns[j], next[j] = v.Primitive()
		}
		contents = next
	}
}
