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
	if d.flat == nil {
		const few = 4
		words := make([]uint64, few*(1+l.Words))
		d.flat, d.masks, d.numbers = words[few:few], words[:0:few], make([]int32, 0, few)
	}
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

// NextMultiple returns the position of the first multiple of m in a flat slice from start on, or −1.
func (l *Layout) NextMultiple(flat, m []uint64, start int) int {
	switch l.Words {
	case 1:
		for i, a, guard := start, m[0], l.guard[0]; i < len(flat); i++ {
			if (flat[i]-a)&guard == 0 {
				return i
			}
		}
	case 2:
		a, b, guardA, guardB := m[0], m[1], l.guard[0], l.guard[1]
		for i := 2*start + 1; i < len(flat); i += 2 {
			if (flat[i]-b)&guardB|(flat[i-1]-a)&guardA == 0 {
				return i / 2
			}
		}
	default:
		for i, at := start, start*l.Words; at < len(flat); i, at = i+1, at+l.Words {
			var lacking uint64
			for j, guard := range l.guard {
				lacking |= (flat[at+j] - m[j]) & guard
			}
			if lacking == 0 {
				return i
			}
		}
	}
	return -1
}

// Multiples returns the numbers of the multiples of m.
func (d *Divisors) Multiples(l *Layout, m []uint64) (numbers []int) {
	for i := l.NextMultiple(d.flat, m, 0); i >= 0; i = l.NextMultiple(d.flat, m, i+1) {
		numbers = append(numbers, int(d.numbers[i]))
	}
	return numbers
}

// Partners appends numbers in the order of search, among them the first for each minimal lcm with m. Most
// minimal lcms are m times a variable, so it finds those, and then leaves out whatever has more of one than m.
func (d *Divisors) Partners(numbers []int32, l *Layout, m []uint64) []int32 {
	var small [8]uint64
	variables, shift := append(small[:0], make([]uint64, l.Words)...), (l.width-1)&63
	difference := func(i, j int) uint64 {
		return (d.flat[i*l.Words+j]&l.exponents[j] | l.guard[j]) - m[j]&l.exponents[j] - l.guard[j]>>shift
	}
	// excess has the guard bit of each variable of which word j of monomial i has more than m.
	excess := func(i, j int) uint64 { return difference(i, j) & l.guard[j] }
	// single returns the word and the bit of the variable that is lcm/m, if there is one.
	single := func(i int) (word int, bit uint64) {
		for j := range l.guard {
			if more := excess(i, j); more&(more-1) != 0 || more != 0 && (bit != 0 || difference(i, j)&(more-more>>shift) != 0) {
				return 0, 0
			} else if more != 0 {
				word, bit = j, more
			}
		}
		return word, bit
	}
	first := len(numbers)
	for i := range d.numbers {
		var covered uint64
		for j, known := range variables {
			covered |= excess(i, j) & known
		}
		if covered == 0 {
			word, bit := single(i)
			variables[word] |= bit
			numbers = append(numbers, int32(i))
		}
	}
	kept := numbers[:first]
	for _, i := range numbers[first:] {
		var covered uint64
		for j, known := range variables {
			covered |= excess(int(i), j) & known
		}
		if covered != 0 {
			if _, bit := single(int(i)); bit == 0 {
				continue
			}
		}
		kept = append(kept, d.numbers[i])
	}
	return kept
}
