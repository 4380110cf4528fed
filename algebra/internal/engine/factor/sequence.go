package factor

import (
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// A sequence gives the values of a polynomial on the planes where the free variables are the powers of a ratio.
type sequence struct {
	*task
	ratio         *evaluator
	cells         []int32 // for each term, where its powers of x and y lie in a dense array
	width, height int

	values, ratios []field.Elem // of each term
	// Modulo a prime below 2^31 they are here instead, cell by cell, which lets each sum stay in a register.
	residues []geometric
	starts   []int32
}

// A geometric is a residue with its ratio, and the quotient that Shoup's multiplication by that needs.
type geometric struct{ value, ratio, scaled uint32 }

func (t *task) newSequence(f *poly.Poly, p plane, ratio []field.Elem) *sequence {
	s := &sequence{task: t, ratio: t.evaluator(f, ratio, p.x, p.y), width: f.DegreeIn(p.x) + 1, height: f.DegreeIn(p.y) + 1}
	work.Check(work.Reserve(t.Ctx, s.width*s.height+2*f.Len(), 28))
	s.cells = make([]int32, f.Len())
	for i := range s.cells {
		s.cells[i] = int32(f.Exponent(i, p.y)*s.width + f.Exponent(i, p.x))
	}
	fixed := t.evaluator(f, p.fixed, p.x, p.y)
	if fixed.prime == nil || t.K.Characteristic() >= 1<<31 {
		for i := range s.cells {
			s.values, s.ratios = append(s.values, fixed.times(f.Coefficient(i), i)), append(s.ratios, s.ratioOf(i))
		}
		return s
	}
	s.residues, s.starts = make([]geometric, len(s.cells)), make([]int32, s.width*s.height+2)
	for _, cell := range s.cells {
		s.starts[cell+2]++
	}
	for cell := 2; cell < len(s.starts); cell++ {
		s.starts[cell] += s.starts[cell-1]
	}
	for i, cell := range s.cells {
		value, ratio := fixed.times(f.Coefficient(i), i).Word, s.ratioOf(i).Word
		s.residues[s.starts[cell+1]] = geometric{uint32(value), uint32(ratio), uint32(ratio << 32 / fixed.prime.Characteristic())}
		s.starts[cell+1]++
	}
	return s
}

func (s *sequence) ratioOf(term int) field.Elem { return s.ratio.times(field.One(), term) }

// advance multiplies each value by its ratio, to below 2p, and returns their sum.
func advance(terms []geometric, p uint32) (sum uint64) {
	for i := range terms {
		t := &terms[i]
		t.value = t.value*t.ratio - uint32(uint64(t.value)*uint64(t.scaled)>>32)*p
		sum += uint64(t.value)
	}
	return sum
}

func (s *sequence) next() (f bivariate) {
	dense := make([]field.Elem, s.width*s.height)
	for cell, k := 0, s.ratio.prime; s.residues != nil && cell < len(dense); cell++ {
		dense[cell].Word = k.Reduce(advance(s.residues[s.starts[cell]:s.starts[cell+1]], uint32(k.Characteristic())))
	}
	for i := range s.values {
		s.values[i] = s.K.Mul(s.values[i], s.ratios[i])
		dense[s.cells[i]] = s.K.Add(dense[s.cells[i]], s.values[i])
	}
	for row := range slices.Chunk(dense, s.width) {
		f = append(f, univariate.Trim(row))
	}
	s.Poll()
	return f
}

// byPower returns the terms of the sequence's polynomial for each power of x, or false if two of one power have the same ratio.
func (s *sequence) byPower() (groups [][]int, distinct bool) {
	groups, seen := make([][]int, s.width), map[[2]uint64]bool{}
	for i, cell := range s.cells {
		key := [2]uint64{uint64(cell), s.ratioOf(i).Hash()}
		if seen[key] {
			return nil, false
		}
		groups[cell], seen[key] = append(groups[cell], i), true
	}
	return groups, true
}
