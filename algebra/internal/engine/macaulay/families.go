package macaulay

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// A Tail is a polynomial without its lead. In a family it has the last of
// the family's monomials, in their storage, and may hold zeros.
type Tail struct {
	poly.Terms
	family *family
}

// A family is the monomials of polynomials that came from one matrix with nearly the same ones.
// In a dense system it stands for dozens, and spares as many look-ups of each multiple.
type family struct {
	mons []uint64
	size int
}

type families struct {
	divider     *poly.Divider
	tails       []Tail // of the divisors for which the divider has only the lead
	multipliers monomial.Table
	multiples   map[familyMultiple]sharedColumns
	made        map[*linalg.Family]*family
}

type familyMultiple struct {
	family     *family
	multiplier uint32
}

type sharedColumns struct {
	cols  []uint32
	taken int // the number of the last ones that some multiple has
}

func (f *families) reset(l *monomial.Layout, divider *poly.Divider) {
	if f.divider != divider {
		f.divider, f.tails = divider, nil
	}
	if f.tails != nil {
		f.multipliers.Reset(l)
	}
	clear(f.multiples)
	clear(f.made)
}

func (m *Matrix) tail(divisor int) Tail {
	if divisor < len(m.families.tails) && m.families.tails[divisor].family != nil {
		return m.families.tails[divisor]
	}
	terms := m.divider.Divisors[divisor]
	return Tail{Terms: terms.Slice(m.layout, 1, terms.Len())}
}

// makeRoom gives a multiple the storage of its columns.
func (m *Matrix) makeRoom(ctx context.Context, i int) (err error) {
	row, f := &m.multiples[i], &m.families
	family, n := m.sources[row.source].family, m.sources[row.source].Len()
	if family == nil || n < linalg.ShortestShared {
		row.fresh = int32(n)
		row.cols, err = m.arena.take(ctx, n)
		return err
	}
	key := familyMultiple{family, f.multipliers.Insert(m.layout.At(m.multipliers, i))}
	shared := f.multiples[key]
	if len(shared.cols) < n {
		shared.taken = 0
		if shared.cols, err = m.arena.take(ctx, min(family.size, n*3/2)); err != nil {
			return err
		}
	}
	row.cols, row.fresh = shared.cols[len(shared.cols)-n:], int32(max(n-shared.taken, 0))
	if row.fresh > 0 {
		f.multiples[key] = sharedColumns{shared.cols, n}
	}
	return nil
}

var justOne = field.VecOf(field.One())

// Split returns a row of the echelon form as a divisor. For one in a family that is only its
// lead, and the divisor is whole once SetTail has been given the tail.
func (m *Matrix) Split(row linalg.Monic) (poly.Terms, Tail) {
	f := &m.families
	if row.Family == nil {
		whole := linalg.Row{Cols: slices.Concat([]uint32{row.Lead}, row.Tail.Cols)}
		whole.Coefs.Words = slices.Concat(justOne.Words, row.Tail.Coefs.Words)
		terms := m.Terms(whole)
		return terms, Tail{Terms: terms.Slice(m.layout, 1, terms.Len())}
	}
	if f.made == nil {
		f.made, f.multiples = map[*linalg.Family]*family{}, map[familyMultiple]sharedColumns{}
	}
	shared := f.made[row.Family]
	if shared == nil {
		shared = &family{m.monomialsOf(row.Family.Cols), len(row.Family.Cols)}
		f.made[row.Family] = shared
	}
	mons := shared.mons[(shared.size-len(row.Tail.Cols))*m.layout.Words:]
	return poly.Terms{Coefs: justOne, Mons: slices.Clone(m.Monomial(row.Lead))}, Tail{poly.Terms{Coefs: row.Tail.Coefs, Mons: mons}, shared}
}

// SetTail keeps the tail that Split gave for a divisor. The zero Tail says that the divider has it whole.
func (m *Matrix) SetTail(divisor int, tail Tail) {
	if f := &m.families; tail.family != nil || divisor < len(f.tails) {
		f.tails = append(f.tails, make([]Tail, max(divisor+1-len(f.tails), 0))...)
		f.tails[divisor] = tail
	}
}

// TailOf returns the coefficients that the rows of a divisor have after the lead.
func (m *Matrix) TailOf(divisor int) []uint64 { return m.tail(divisor).Coefs.Words }

// Whole returns a divisor with its lead, and without zeros.
func (m *Matrix) Whole(divisor int) poly.Terms {
	tail, lead, words := m.tail(divisor), m.divider.Divisors[divisor], m.layout.Words
	if tail.family == nil {
		return lead
	}
	rest := tail.Coefs.Words
	coefs, mons := append(make([]uint64, 0, 1+len(rest)), 1), append(make([]uint64, 0, words+len(tail.Mons)), lead.Mons...)
	for start := 0; start < len(rest); {
		end := len(rest)
		if zero := slices.Index(rest[start:], 0); zero >= 0 {
			end = start + zero
		}
		coefs, mons, start = append(coefs, rest[start:end]...), append(mons, tail.Mons[start*words:end*words]...), end+1
	}
	return poly.Terms{Coefs: field.Vec{Words: coefs}, Mons: mons}
}
