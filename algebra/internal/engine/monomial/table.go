package monomial

import (
	"cmp"
	"math/bits"
	"slices"
)

// Absent is the number that Find gives a monomial that is not in the table.
const Absent = ^uint32(0)

// A Table numbers monomials from 0 in the order in which it meets them. It is an
// open-addressing hash table that is never more than a quarter full.
type Table struct {
	layout   *Layout
	flat     []uint64
	slots    []uint32 // a monomial's number plus one, or zero
	shift    uint     // leaves as many bits of a hash as number a slot
	count    int
	product  []uint64
	overflow bool
}

const smallestTable = 64

// Reset empties the table and gives it a layout. It keeps the storage.
func (t *Table) Reset(layout *Layout) {
	size := max(smallestTable, min(len(t.slots), 4<<bits.Len(uint(t.count))))
	t.layout, t.flat, t.count, t.overflow = layout, t.flat[:0], 0, false
	t.product = slices.Grow(t.product[:0], layout.Words)[:layout.Words]
	t.resize(size)
}

func (t *Table) resize(size int) {
	t.slots = slices.Grow(t.slots[:0], size)[:size]
	clear(t.slots)
	t.shift = uint(64 - bits.TrailingZeros(uint(size)))
	for i := range t.count {
		t.slots[t.probe(t.layout.At(t.flat, i))] = uint32(i + 1)
	}
}

// Len returns the number of monomials.
func (t *Table) Len() int { return t.count }

// At returns monomial i. The caller must not change it.
func (t *Table) At(i uint32) []uint64 { return t.layout.At(t.flat, int(i)) }

// Overflowed reports whether some monomial of the table does not fit the layout.
func (t *Table) Overflowed() bool { return t.overflow }

// fold mixes a word into a hash. Exponents lie in the high bits of words too, which a plain product would lose.
func fold(hash, word uint64) uint64 {
	high, low := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
	return high ^ low
}

// probe returns the slot that holds m, or the empty one where it belongs.
func (t *Table) probe(m []uint64) uint64 {
	var hash uint64
	for _, word := range m {
		hash = fold(hash, word)
	}
	for at := hash >> (t.shift & 63); ; at = (at + 1) & uint64(len(t.slots)-1) {
		if slot := t.slots[at]; slot == 0 || slices.Equal(t.At(slot-1), m) {
			return at
		}
	}
}

// Find returns the number of m, or Absent.
func (t *Table) Find(m []uint64) uint32 { return t.slots[t.probe(m)] - 1 }

// Insert returns the number of m, which it adds if need be.
func (t *Table) Insert(m []uint64) uint32 {
	at := t.probe(m)
	if slot := t.slots[at]; slot != 0 {
		return slot - 1
	}
	t.flat = append(t.flat, m...)
	t.count++
	t.slots[at] = uint32(t.count)
	t.overflow = t.overflow || !t.layout.Fits(m)
	if 4*t.count > len(t.slots) {
		t.resize(2 * len(t.slots))
	}
	return uint32(t.count - 1)
}

// InsertProducts sets numbers[i] to the number of m times monomial i of flat.
func (t *Table) InsertProducts(numbers []uint32, m, flat []uint64) {
	if t.FindProducts(numbers, m, flat) {
		return
	}
	t.InsertAbsent(numbers, m, flat)
}

// InsertAbsent finishes what FindProducts began.
func (t *Table) InsertAbsent(numbers []uint32, m, flat []uint64) {
	for i, number := range numbers {
		if number == Absent {
			Mul(t.product, m, t.layout.At(flat, i))
			numbers[i] = t.Insert(t.product)
		}
	}
}

// FindProducts is InsertProducts without the insertions: a new monomial gets Absent.
// It reports whether all were found. Several goroutines may call it at once.
func (t *Table) FindProducts(numbers []uint32, m, flat []uint64) (complete bool) {
	switch len(m) {
	case 1:
		t.findProducts1(numbers, m[0], flat)
	case 2:
		t.findProducts2(numbers, m[0], m[1], flat)
	case 3:
		t.findProducts3(numbers, m[0], m[1], m[2], flat)
	default:
		var small [16]uint64
		product := append(small[:0], m...)
		for i := range numbers {
			Mul(product, m, t.layout.At(flat, i))
			numbers[i] = t.Find(product)
		}
	}
	return !slices.Contains(numbers, Absent)
}

func (t *Table) findProducts1(numbers []uint32, m0 uint64, flat []uint64) {
	slots, known, shift := t.slots, t.flat, t.shift&63
	for i, word := range flat[:len(numbers)] {
		a := m0 + word
		at := fold(0, a) >> shift
		for slots[at] != 0 && known[slots[at]-1] != a {
			at = (at + 1) & uint64(len(slots)-1)
		}
		numbers[i] = slots[at] - 1
	}
}

func (t *Table) findProducts2(numbers []uint32, m0, m1 uint64, flat []uint64) {
	slots, known, shift := t.slots, t.flat, t.shift&63
	for i := range numbers {
		a, b := m0+flat[2*i], m1+flat[2*i+1]
		at := fold(fold(0, a), b) >> shift
		slot := int(slots[at])
		for slot != 0 && (known[2*slot-1]^b)|(known[2*slot-2]^a) != 0 {
			at = (at + 1) & uint64(len(slots)-1)
			slot = int(slots[at])
		}
		numbers[i] = uint32(slot - 1)
	}
}

func (t *Table) findProducts3(numbers []uint32, m0, m1, m2 uint64, flat []uint64) {
	slots, known, shift := t.slots, t.flat, t.shift&63
	for i := range numbers {
		a, b, c := m0+flat[3*i], m1+flat[3*i+1], m2+flat[3*i+2]
		at := fold(fold(fold(0, a), b), c) >> shift
		slot := int(slots[at])
		for slot != 0 && (known[3*slot-1]^c)|(known[3*slot-2]^b)|(known[3*slot-3]^a) != 0 {
			at = (at + 1) & uint64(len(slots)-1)
			slot = int(slots[at])
		}
		numbers[i] = uint32(slot - 1)
	}
}

// SortDescending sorts numbers of monomials of the table, the greatest monomial first.
func (t *Table) SortDescending(numbers []uint32) { t.layout.SortDescending(t.flat, numbers) }

// SortDescending sorts positions in a flat slice, that of the greatest monomial first.
func (l *Layout) SortDescending(flat []uint64, positions []uint32) {
	if len(positions) <= 32 {
		slices.SortFunc(positions, func(a, b uint32) int { return l.Compare(l.At(flat, int(b)), l.At(flat, int(a))) })
		return
	}
	keys := make([]sortKey, 2*len(positions))
	for i, position := range positions {
		keys[i].position = position
	}
	l.sortByWord(flat, keys[:len(positions)], keys[len(positions):], 0)
	for i := range positions {
		positions[i] = keys[i].position
	}
}

type sortKey struct {
	word     uint64
	position uint32
}

// sortByWord sorts keys whose monomials agree before word w.
func (l *Layout) sortByWord(flat []uint64, keys, spare []sortKey, w int) {
	var varying uint64
	for i := range keys {
		keys[i].word = ^(flat[int(keys[i].position)*l.Words+w] ^ l.flip[w])
		varying |= keys[i].word ^ keys[0].word
	}
	if len(keys) < 128 {
		slices.SortFunc(keys, func(a, b sortKey) int { return cmp.Compare(a.word, b.word) })
	} else {
		radixSort(keys, spare[:len(keys)], varying)
	}
	for start, end := 0, 0; start < len(keys) && w+1 < l.Words; start = end {
		for end < len(keys) && keys[end].word == keys[start].word {
			end++
		}
		if end-start > 1 {
			l.sortByWord(flat, keys[start:end], spare, w+1)
		}
	}
}

// radixSort looks only at the bits that vary, which are few: exponents are small.
func radixSort(keys, spare []sortKey, varying uint64) {
	from, to := keys, spare
	for varying != 0 {
		shift := uint(bits.TrailingZeros64(varying)) & 63
		varying &^= 0xff << shift
		var starts [257]int
		for _, key := range from {
			starts[int(byte(key.word>>shift))+1]++
		}
		for i := range 256 {
			starts[i+1] += starts[i]
		}
		for _, key := range from {
			digit := byte(key.word >> shift)
			to[starts[digit]] = key
			starts[digit]++
		}
		from, to = to, from
	}
	copy(keys, from)
}
