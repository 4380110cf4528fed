package monomial

import (
	"math/bits"
	"slices"
)

// A Layout says where the weights and exponents of a monomial lie in its words,
// most significant for the order first. A weight's field is wide enough for any
// exponents that fit theirs, and a signed field takes a whole word.
type Layout struct {
	Words int // in one monomial

	width     uint // of an exponent's field, with its guard bit
	graded    bool // its first field is a weight
	wider     *Layout
	vars      []place
	rows      []weightRow
	guard     []uint64 // the top bit of each exponent's field
	exponents []uint64 // all bits of those fields
	flip      []uint64 // after xor with this, the greater word is the greater monomial
}

type place struct {
	word  int
	shift uint
}

type weightRow struct {
	place
	first   int // the variable of weights[0]
	weights []int
}

const signBit = 1 << 63

func newLayout(o *Order, width uint, wider *Layout) *Layout {
	l := &Layout{width: width, wider: wider, vars: make([]place, o.vars)}
	free := uint(0)
	next := func(size uint, signed bool) place {
		if size > free {
			l.grow()
			free = 64
		}
		free -= size
		if signed {
			l.flip[l.Words-1] = signBit
		}
		return place{l.Words - 1, free}
	}
	addRow := func(first int, weights []int) {
		total, signed := 0, o.laurent
		for _, w := range weights {
			total, signed = total+w, signed || w < 0
		}
		size := uint(64)
		if !signed {
			size = (width + uint(bits.Len(uint(total))) + 7) &^ 7
		}
		l.rows = append(l.rows, weightRow{next(size, signed), first, weights})
	}
	addVariable := func(i int, reversed bool) {
		at := next(width, o.laurent)
		l.vars[i] = at
		field := l.fieldMask() << at.shift
		l.exponents[at.word] |= field
		if !o.laurent {
			l.guard[at.word] |= 1 << (at.shift + width - 1)
		}
		if reversed {
			l.flip[at.word] ^= field
		}
	}
	first := 0
	for _, block := range o.blocks {
		switch block.Kind {
		case Weights:
			addRow(first, block.Weights)
		case GRevLex:
			if block.Weights == nil {
				block.Weights = slices.Repeat([]int{1}, block.Size)
			}
			addRow(first, block.Weights)
			for i := first + block.Size - 1; i >= first; i-- {
				addVariable(i, true)
			}
		case Lex, RevLex:
			for i := range block.Size {
				addVariable(first+i, block.Kind == RevLex)
			}
		}
		first += block.Size
	}
	l.graded = len(o.blocks) > 0 && (o.blocks[0].Kind == Weights || o.blocks[0].Kind == GRevLex)
	if l.Words == 0 {
		l.grow()
	}
	return l
}

func (l *Layout) grow() {
	l.Words++
	l.guard, l.exponents, l.flip = append(l.guard, 0), append(l.exponents, 0), append(l.flip, 0)
}

func (l *Layout) fieldMask() uint64 { return ^uint64(0) >> (64 - l.width) }

// Padded returns the layout with more words before and after. They take part in
// products and comparisons as unsigned numbers, and not in divisibility: modules
// keep components there.
func (l *Layout) Padded(before, after int) *Layout {
	if before == 0 && after == 0 {
		return l
	}
	pad := func(words []uint64) []uint64 {
		padded := make([]uint64, before+l.Words+after)
		copy(padded[before:], words)
		return padded
	}
	p := &Layout{
		Words: before + l.Words + after, width: l.width, vars: l.vars, rows: l.rows,
		guard: pad(l.guard), exponents: pad(l.exponents), flip: pad(l.flip),
	}
	if before > 0 {
		p.vars, p.rows = slices.Clone(l.vars), slices.Clone(l.rows)
		for i := range p.vars {
			p.vars[i].word += before
		}
		for i := range p.rows {
			p.rows[i].word += before
		}
	}
	return p
}

// Wider returns the order's next layout, or nil.
func (l *Layout) Wider() *Layout { return l.wider }

// Widest returns the wider of two layouts of one order.
func Widest(a, b *Layout) *Layout {
	if a.width >= b.width {
		return a
	}
	return b
}

// NumVars returns the number of variables.
func (l *Layout) NumVars() int { return len(l.vars) }

// New returns the monomial 1.
func (l *Layout) New() []uint64 { return make([]uint64, l.Words) }

// At returns monomial i of a flat slice.
func (l *Layout) At(flat []uint64, i int) []uint64 {
	return flat[i*l.Words : (i+1)*l.Words : (i+1)*l.Words]
}

// Pack writes the monomial with the given exponents to m, and reports whether they fit.
func (l *Layout) Pack(m []uint64, exponents []int) bool {
	clear(m)
	low, high := 0, int(l.fieldMask()>>1)
	if l.width == 64 {
		low, high = -MaxExponent, MaxExponent
	}
	for i, e := range exponents {
		if e < low || e > high {
			return false
		}
		m[l.vars[i].word] |= uint64(e) << l.vars[i].shift
	}
	for _, row := range l.rows {
		total := 0
		for i, w := range row.weights {
			total += w * exponents[row.first+i]
		}
		m[row.word] |= uint64(total) << row.shift
	}
	return true
}

// Exponent returns the exponent of variable i in m.
func (l *Layout) Exponent(m []uint64, i int) int {
	return int(m[l.vars[i].word] >> (l.vars[i].shift & 63) & l.fieldMask())
}

// Unpack returns the exponents of m, in the storage of buffer if that is large enough.
func (l *Layout) Unpack(buffer []int, m []uint64) []int {
	buffer = slices.Grow(buffer[:0], len(l.vars))[:len(l.vars)]
	mask := l.fieldMask()
	for i, at := range l.vars {
		buffer[i] = int(m[at.word] >> (at.shift & 63) & mask)
	}
	return buffer
}

// Degree returns the sum of the exponents of m times the weights.
func (l *Layout) Degree(m []uint64, weights []int) int {
	total, mask := 0, l.fieldMask()
	for i, w := range weights {
		total += w * int(m[l.vars[i].word]>>(l.vars[i].shift&63)&mask)
	}
	return total
}

// DescendsBy reports whether the order compares the degree by these weights before all else.
func (l *Layout) DescendsBy(weights []int) bool {
	return l.graded && len(weights) == len(l.vars) && slices.Equal(l.rows[0].weights, weights)
}

// Repack returns the monomials of a flat slice in a layout that they fit.
func (l *Layout) Repack(flat []uint64, to *Layout) []uint64 {
	if l == to {
		return flat
	}
	n := len(flat) / l.Words
	repacked := make([]uint64, n*to.Words)
	var exponents []int
	for i := range n {
		exponents = l.Unpack(exponents, l.At(flat, i))
		to.Pack(to.At(repacked, i), exponents)
	}
	return repacked
}

// Fits reports whether every exponent of m, a product of two monomials, is in range.
func (l *Layout) Fits(m []uint64) bool {
	if l.width == 64 {
		return !slices.ContainsFunc(l.vars, func(at place) bool { return m[at.word]+MaxExponent > 2*MaxExponent })
	}
	for i, guard := range l.guard {
		if m[i]&guard != 0 {
			return false
		}
	}
	return true
}

// Compare orders two monomials.
func (l *Layout) Compare(a, b []uint64) int {
	for i, flip := range l.flip {
		if a[i] != b[i] {
			if a[i]^flip > b[i]^flip {
				return 1
			}
			return -1
		}
	}
	return 0
}

// Divides reports whether no exponent of a passes that of b. Not for Laurent orders.
func (l *Layout) Divides(a, b []uint64) bool {
	for i, guard := range l.guard {
		if (b[i]-a[i])&guard != 0 {
			return false
		}
	}
	return true
}

// Mul writes a·b to m, which may then not fit.
func Mul(m, a, b []uint64) {
	for i := range m {
		m[i] = a[i] + b[i]
	}
}

// Quo writes a/b to m; b must divide a.
func Quo(m, a, b []uint64) {
	for i := range m {
		m[i] = a[i] - b[i]
	}
}

// IsOne reports whether every exponent of m is zero.
func (l *Layout) IsOne(m []uint64) bool {
	for i, fields := range l.exponents {
		if m[i]&fields != 0 {
			return false
		}
	}
	return true
}

// present returns the guard bits of the variables that occur in word i of a monomial.
func (l *Layout) present(m []uint64, i int) uint64 {
	guard := l.guard[i]
	return (m[i]&l.exponents[i] + (l.exponents[i] &^ guard)) & guard
}

// Coprime reports whether no variable occurs in both a and b.
func (l *Layout) Coprime(a, b []uint64) bool {
	for i := range l.guard {
		if l.present(a, i)&l.present(b, i) != 0 {
			return false
		}
	}
	return true
}

// Mask returns a word with a bit for each variable of m (beyond 64, they share bits).
// If a divides b, then b's mask has every bit of a's.
func (l *Layout) Mask(m []uint64) uint64 {
	var mask uint64
	for i := range l.guard {
		mask |= bits.RotateLeft64(l.present(m, i), i)
	}
	return mask
}

// BareLCM writes the exponents of lcm(a, b) to m, and zero elsewhere. Bare
// monomials may be tested for equality and divisibility among themselves.
func (l *Layout) BareLCM(m, a, b []uint64) {
	for i, fields := range l.exponents {
		x, y := a[i]&fields, b[i]&fields
		greater := ((x | l.guard[i]) - y) & l.guard[i]
		fromX := greater - greater>>((l.width-1)&63)
		m[i] = x&fromX | y&^fromX
	}
}

// AddMinimal adds m to a flat slice of monomials of which none divides another, and keeps it so.
func (l *Layout) AddMinimal(flat, m []uint64) []uint64 {
	kept := flat[:0]
	for other := range slices.Chunk(flat, l.Words) {
		if l.Divides(other, m) {
			return flat // then m divides no other, so nothing was dropped
		} else if !l.Divides(m, other) {
			kept = append(kept, other...)
		}
	}
	return append(kept, m...)
}

// Weigh fills in the weights of a bare monomial.
func (l *Layout) Weigh(m []uint64) {
	for _, row := range l.rows {
		total := 0
		for i, w := range row.weights {
			total += w * l.Exponent(m, row.first+i)
		}
		m[row.word] |= uint64(total) << row.shift
	}
}

// SkewSign returns the sign of a·b when the listed variables anticommute, or 0 if both have one of them.
func (l *Layout) SkewSign(a, b []uint64, skew []int) int {
	sign, passed := 1, 0
	for _, i := range skew {
		inA, inB := l.Exponent(a, i), l.Exponent(b, i)
		if inA+inB > 1 {
			return 0
		}
		if inA&passed == 1 {
			sign = -sign
		}
		passed ^= inB
	}
	return sign
}
