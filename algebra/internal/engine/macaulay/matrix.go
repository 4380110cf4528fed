// Package macaulay turns polynomial division into linear algebra. Given some rows,
// it finds a reducer for each monomial that they or the reducers have (the symbolic
// preprocessing of Faugère's F4), and numbers the monomials as the columns of a
// linalg.System. A row shares its polynomial's coefficients. It has its own columns,
// unless the polynomial is in a family, whose multiples by one monomial share theirs.
package macaulay

import (
	"context"
	"slices"
	"unsafe"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Matrix is made by Reset, then AddRow and AddReducer, then Build. It keeps its
// storage from one Reset to the next, which spoils the rows that it gave.
type Matrix struct {
	System linalg.System
	Rows   []linalg.Row // in the order of AddRow
	// Leads has for each row of AddMonic the column of its lead, which the row itself lacks.
	Leads []uint32
	// Divisors[i] is the number of the divisor whose multiple is System.Reducers[i].
	Divisors []int

	divider     *poly.Divider
	layout      *monomial.Layout
	table       monomial.Table
	sources     []source
	sourceOf    []int32 // for each divisor, its place in sources plus one, or zero
	multiples   []multiple
	multipliers []uint64
	reducerOf   []int32  // for each monomial of the table, a place in multiples, or none
	monomials   []uint32 // for each column, its number in the table
	arena       arena
	families    families
}

// A source is a polynomial of which the matrix has multiples.
type source struct {
	Tail        // of a reducer, the terms without the lead
	divisor int // none for a row to reduce
}

// A multiple is kept small, since a sparse system has millions.
type multiple struct {
	cols   []uint32
	source int32
	fresh  int32 // the number of its first columns that no earlier multiple has
}

const none = -1

// Reset starts a matrix whose reducers are multiples of the divider's divisors, which must be monic.
func (m *Matrix) Reset(k field.Ring, l *monomial.Layout, divider *poly.Divider) {
	m.System.K, m.layout, m.divider = k, l, divider
	m.table.Reset(l)
	m.multiples, m.multipliers, m.reducerOf = m.multiples[:0], m.multipliers[:0], m.reducerOf[:0]
	m.Leads, m.sources, m.sourceOf = m.Leads[:0], m.sources[:0], m.sourceOf[:0]
	m.arena.reset()
	m.families.reset(l, divider)
}

// AddRow adds the multiple of the terms, given with their lead, whose lead becomes the given monomial.
func (m *Matrix) AddRow(lead []uint64, terms poly.Terms) {
	m.add(lead, terms.Mons, m.newSource(Tail{Terms: terms}, none))
}

// AddMonic is AddRow for a divisor, or for other monic terms if that is negative. Call it after every AddReducer.
func (m *Matrix) AddMonic(lead []uint64, divisor int, terms poly.Terms) {
	tail := Tail{Terms: terms.Slice(m.layout, 1, terms.Len())}
	if divisor >= 0 {
		tail = m.tail(divisor)
	}
	m.Leads = append(m.Leads, m.table.Insert(lead))
	m.add(lead, terms.Mons, m.newSource(tail, none))
}

// AddTail adds a divisor without its lead as a row.
func (m *Matrix) AddTail(divisor int) {
	lead := m.divider.Divisors[divisor].Mons
	m.add(lead, lead, m.newSource(m.tail(divisor), none))
}

// AddReducer chooses the reducer of a monomial, and reports false if it has one. Call it before any Build.
func (m *Matrix) AddReducer(lead []uint64, divisor int) bool {
	if int(m.table.Insert(lead)) < len(m.reducerOf) {
		return false
	}
	m.assign(lead, divisor)
	return true
}

// assign settles the reducer of the next monomial of the table.
func (m *Matrix) assign(lead []uint64, divisor int) {
	if divisor == none {
		m.reducerOf = append(m.reducerOf, none)
		return
	}
	m.reducerOf = append(m.reducerOf, int32(len(m.multiples)))
	if divisor >= len(m.sourceOf) {
		m.sourceOf = append(m.sourceOf, make([]int32, divisor+1-len(m.sourceOf))...)
	}
	if m.sourceOf[divisor] == 0 {
		m.sourceOf[divisor] = m.newSource(m.tail(divisor), divisor) + 1
	}
	m.add(lead, m.divider.Divisors[divisor].Mons, m.sourceOf[divisor]-1)
}

func (m *Matrix) newSource(tail Tail, divisor int) int32 {
	m.sources = append(m.sources, source{tail, divisor})
	return int32(len(m.sources) - 1)
}

func (m *Matrix) add(lead, from []uint64, source int32) {
	m.multipliers = append(m.multipliers, make([]uint64, m.layout.Words)...)
	if len(from) > 0 {
		monomial.Quo(m.layout.At(m.multipliers, len(m.multiples)), lead, from)
	}
	m.multiples = append(m.multiples, multiple{source: source})
}

// Batches are small enough that few of their monomials are new, and large enough to share among threads.
const (
	firstBatch = 1 << 11
	fullBatch  = 1 << 18
)

// Build finds the other reducers and fills in System, Rows and Divisors.
func (m *Matrix) Build(ctx context.Context) error {
	for done, entries := 0, 0; done < len(m.multiples); {
		end, size := done, 0
		for ; end < len(m.multiples) && size < min(max(entries/2, firstBatch), fullBatch); end++ {
			if err := m.makeRoom(ctx, end); err != nil {
				return err
			}
			size += int(m.multiples[end].fresh) + 1
		}
		if err := m.expand(ctx, done, end, size); err != nil {
			return err
		}
		if done, entries = end, entries+size; done == len(m.multiples) {
			if err := m.findReducers(ctx); err != nil {
				return err
			}
		}
	}
	return m.number(ctx)
}

// expand looks up the monomials of some multiples in parallel, and then inserts the new ones in order.
func (m *Matrix) expand(ctx context.Context, start, end, size int) error {
	complete := make([]bool, end-start)
	err := work.InRanges(ctx, end-start, size, func(from, to int) {
		for i := start + from; i < start+to; i++ {
			row := &m.multiples[i]
			complete[i-start] = m.table.FindProducts(row.cols[:row.fresh], m.layout.At(m.multipliers, i), m.sources[row.source].Mons)
		}
	})
	for i := start; i < end && err == nil; i++ {
		if row := &m.multiples[i]; !complete[i-start] {
			m.table.InsertAbsent(row.cols[:row.fresh], m.layout.At(m.multipliers, i), m.sources[row.source].Mons)
		}
	}
	if m.table.Overflowed() {
		return monomial.ErrOverflow
	}
	return err
}

func (m *Matrix) findReducers(ctx context.Context) error {
	first := len(m.reducerOf)
	divisors := make([]int, m.table.Len()-first)
	err := work.InRanges(ctx, len(divisors), len(divisors)*(1+min(len(m.divider.Divisors), 1000)/8), func(from, to int) {
		for i := from; i < to; i++ {
			divisors[i] = m.divider.Find(m.table.At(uint32(first + i)))
		}
	})
	if needed := len(m.multiples) + len(divisors); needed > cap(m.multiples) && err == nil {
		if err = work.Reserve(ctx, 2*needed, int(unsafe.Sizeof(multiple{}))); err == nil {
			m.multiples = slices.Grow(m.multiples, 2*needed-len(m.multiples))
		}
	}
	for i := 0; i < len(divisors) && err == nil; i++ {
		m.assign(m.table.At(uint32(first+i)), divisors[i])
	}
	return err
}

// number puts the monomials with reducers first, each kind in descending order.
func (m *Matrix) number(ctx context.Context) error {
	m.monomials = m.monomials[:0]
	for _, reducible := range []bool{true, false} {
		start := len(m.monomials)
		for i, reducer := range m.reducerOf {
			if (reducer != none) == reducible {
				m.monomials = append(m.monomials, uint32(i))
			}
		}
		m.table.SortDescending(m.monomials[start:])
	}
	column := make([]uint32, len(m.monomials))
	m.System.Width, m.Divisors, m.Rows = len(column), slices.Grow(m.Divisors[:0], len(m.multiples)), m.Rows[:0]
	m.System.Reducers = slices.Grow(m.System.Reducers[:0], len(m.multiples))
	for col, i := range m.monomials {
		if column[i] = uint32(col); m.reducerOf[i] != none {
			row := &m.multiples[m.reducerOf[i]]
			from := &m.sources[row.source]
			m.System.Reducers = append(m.System.Reducers, linalg.Row{Cols: row.cols, Coefs: from.Coefs})
			m.Divisors = append(m.Divisors, from.divisor)
		}
	}
	for i, number := range m.Leads {
		m.Leads[i] = column[number]
	}
	m.System.Shared = len(m.families.multiples) > 0
	entries := 0
	for i := range m.multiples {
		row := &m.multiples[i]
		if entries += int(row.fresh); m.sources[row.source].divisor == none {
			m.Rows = append(m.Rows, linalg.Row{Cols: row.cols, Coefs: m.sources[row.source].Coefs})
		}
	}
	return work.InRanges(ctx, len(m.multiples), entries/4, func(from, to int) {
		for i := from; i < to; i++ {
			cols := m.multiples[i].cols[:m.multiples[i].fresh]
			for j, number := range cols {
				cols[j] = column[number]
			}
		}
	})
}

// Monomial returns the monomial of a column.
func (m *Matrix) Monomial(col uint32) []uint64 { return m.table.At(m.monomials[col]) }

// Terms returns the polynomial of a row that has only free columns, in ascending order.
func (m *Matrix) Terms(row linalg.Row) poly.Terms {
	return poly.Terms{Coefs: row.Coefs, Mons: m.monomialsOf(row.Cols)}
}

func (m *Matrix) monomialsOf(cols []uint32) []uint64 {
	mons, words := make([]uint64, len(cols)*m.layout.Words), m.layout.Words
	for i, col := range cols {
		for j, word := range m.Monomial(col) {
			mons[i*words+j] = word
		}
	}
	return mons
}
