package monomial

import (
	"iter"
	"slices"
)

// Divisors is a numbered set of monomials, searched for those that divide a given
// one. The zero value is empty. Several goroutines may search it at once.
type Divisors struct {
	flat    []uint64
	masks   []uint64
	numbers []int32
}

// Len returns the number of monomials.
func (d *Divisors) Len() int { return len(d.numbers) }

// Numbers returns the numbers in the order of search. The caller must not change them.
func (d *Divisors) Numbers() []int32 { return d.numbers }

// Add puts m last in the order of search.
func (d *Divisors) Add(l *Layout, m []uint64, number int) {
	d.flat, d.masks, d.numbers = append(d.flat, m...), append(d.masks, l.Mask(m)), append(d.numbers, int32(number))
}

// Remove takes out the monomial with the given number, if it is there.
func (d *Divisors) Remove(l *Layout, number int) {
	if i := slices.Index(d.numbers, int32(number)); i >= 0 {
		d.flat = slices.Delete(d.flat, i*l.Words, (i+1)*l.Words)
		d.masks, d.numbers = slices.Delete(d.masks, i, i+1), slices.Delete(d.numbers, i, i+1)
	}
}

// Clear empties the set and keeps its storage.
func (d *Divisors) Clear() { d.flat, d.masks, d.numbers = d.flat[:0], d.masks[:0], d.numbers[:0] }

// Find returns the number of the first divisor of m, or −1.
func (d *Divisors) Find(l *Layout, m []uint64) int {
	if i := d.next(l, m, 0); i >= 0 {
		return int(d.numbers[i])
	}
	return -1
}

// All yields the number of each divisor of m.
func (d *Divisors) All(l *Layout, m []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := d.next(l, m, 0); i >= 0 && yield(int(d.numbers[i])); {
			i = d.next(l, m, i+1)
		}
	}
}

// next returns the position of the first divisor from start on, or −1.
// Up to two words the exact test is as cheap as that of the masks.
func (d *Divisors) next(l *Layout, m []uint64, start int) int {
	flat := d.flat
	switch l.Words {
	case 1:
		for i, a, guard := start, m[0], l.guard[0]; i < len(flat); i++ {
			if (a-flat[i])&guard == 0 {
				return i
			}
		}
	case 2:
		a, b, guardA, guardB := m[0], m[1], l.guard[0], l.guard[1]
		for i := 2*start + 1; i < len(flat); i += 2 {
			if (b-flat[i])&guardB|(a-flat[i-1])&guardA == 0 {
				return i / 2
			}
		}
	default:
		lacking := ^l.Mask(m)
		for i, mask := range d.masks[start:] {
			if mask&lacking == 0 && l.Divides(l.At(flat, start+i), m) {
				return start + i
			}
		}
	}
	return -1
}
