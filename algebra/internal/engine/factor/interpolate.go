package factor

import (
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// A bivariate is a polynomial or a series in y: its coefficients, which are polynomials in x.
type bivariate []univariate.Poly

// A step is given the inputs as polynomials in x and y, and the results where y has the given value, and returns
// the results as polynomials in x and y, or nil after bad luck. If terms is positive, none has more coefficients in y.
type step func(inputs []bivariate, at field.Elem, images []univariate.Poly, terms int) []bivariate

func randomFor(k *field.Prime) *rand.Rand { return rand.New(rand.NewPCG(k.Characteristic(), 0)) }

// interpolate finds results that depend on the inputs, given their images with the anchor's values for all variables but x.
// It frees one variable at a time, guessing that no term vanished at the anchor (Zippel, 1979; Monagan and Tuncer, 2018).
// The answer is only a candidate, or nil.
func (t *task) interpolate(inputs []*poly.Poly, images []univariate.Poly, x int, anchor []field.Elem, bits int, lift step) []*poly.Poly {
	results := make([]*poly.Poly, len(images))
	for i, image := range images {
		results[i] = t.sparse(image, x)
	}
	fixed, free := slices.Clone(anchor), []int(nil)
	for _, y := range inputs[0].Support() {
		if y == x {
			continue
		}
		fixed[y] = field.One()
		if results = t.freeVariable(inputs, results, plane{x, y, fixed, free}, anchor[y], bits, lift); results == nil {
			return nil
		}
		free = append(free, y)
	}
	return results
}

// A plane is the variables x and y. The fixed point has 1 for those that are free already.
type plane struct {
	x, y  int
	fixed []field.Elem
	free  []int
}

// A sequence gives the values of a polynomial on the planes where the free variables are the powers of a ratio.
type sequence struct {
	*task
	values, ratios []field.Elem // of each term
	cells          []int32      // where its powers of x and y lie in a dense array
	width, height  int
	// Modulo a prime below 2^31 the values are here, cell by cell, which lets each sum stay in a register.
	residues []geometric
	starts   []int32
}

// A geometric is a residue with its ratio, and the quotient that Shoup's multiplication by that needs.
type geometric struct{ value, ratio, scaled uint32 }

func (s *sequence) sortResidues(p uint64) {
	s.residues, s.starts = make([]geometric, len(s.cells)), make([]int32, s.width*s.height+2)
	for _, cell := range s.cells {
		s.starts[cell+2]++
	}
	for cell := 2; cell < len(s.starts); cell++ {
		s.starts[cell] += s.starts[cell-1]
	}
	for i, cell := range s.cells {
		s.residues[s.starts[cell+1]] = geometric{uint32(s.values[i].Word), uint32(s.ratios[i].Word), uint32(s.ratios[i].Word << 32 / p)}
		s.starts[cell+1]++
	}
	s.values = nil
}

// advance multiplies each value by its ratio, to below 2p, and returns their sum.
func advance(terms []geometric, p uint32) (sum uint64) {
	for i := range terms {
		t := &terms[i]
		t.value = t.value*t.ratio - uint32(uint64(t.value)*uint64(t.scaled)>>32)*p
		sum += uint64(t.value)
	}
	return sum
}

func (t *task) newSequence(f *poly.Poly, p plane, ratio []field.Elem) *sequence {
	s := &sequence{task: t, width: f.DegreeIn(p.x) + 1, height: f.DegreeIn(p.y) + 1}
	work.Check(work.Reserve(t.Ctx, s.width*s.height, 24))
	s.values, s.ratios = t.termValues(f, true, p.fixed, p.x, p.y), t.termValues(f, false, ratio, p.x, p.y)
	for i := range f.Len() {
		s.cells = append(s.cells, int32(f.Exponent(i, p.y)*s.width+f.Exponent(i, p.x)))
	}
	if k, ok := t.K.(*field.Prime); ok && k.Characteristic() < 1<<31 {
		s.sortResidues(k.Characteristic())
	}
	return s
}

func (s *sequence) next() (f bivariate) {
	dense := make([]field.Elem, s.width*s.height)
	if k, ok := s.K.(*field.Prime); ok && s.residues != nil {
		for cell := range dense {
			dense[cell].Word = k.Reduce(advance(s.residues[s.starts[cell]:s.starts[cell+1]], uint32(k.Characteristic())))
		}
	} else {
		for i, cell := range s.cells {
			s.values[i] = s.K.Mul(s.values[i], s.ratios[i])
			dense[cell] = s.K.Add(dense[cell], s.values[i])
		}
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
		key := [2]uint64{uint64(cell), s.ratios[i].Hash()}
		if seen[key] {
			return nil, false
		}
		groups[cell], seen[key] = append(groups[cell], i), true
	}
	return groups, true
}

func (t *task) freeVariable(inputs, results []*poly.Poly, p plane, at field.Elem, bits int, lift step) []*poly.Poly {
	ratio, known, groups := t.separatingRatio(results, p, bits)
	if ratio == nil {
		return nil
	}
	probes := 0
	for _, group := range slices.Concat(groups...) {
		probes = max(probes, len(group))
	}
	given := make([]*sequence, len(inputs))
	for i, f := range inputs {
		given[i] = t.newSequence(f, p, ratio)
	}
	values, terms := make([][]bivariate, len(results)), 0
	for range probes {
		planes, images := make([]bivariate, len(given)), make([]univariate.Poly, len(known))
		for i, s := range given {
			planes[i] = s.next()
		}
		for i, s := range known {
			if images[i] = s.next()[0]; len(images[i]) < s.width {
				return nil
			}
		}
		lifted := lift(planes, at, images, terms)
		if lifted == nil {
			return nil
		}
		for i, f := range lifted {
			values[i], terms = append(values[i], f), max(terms, len(f))
		}
	}
	freed := make([]*poly.Poly, len(results))
	for i, f := range results {
		b := t.ring.NewBuilder()
		for e, group := range groups[i] {
			t.solveVandermonde(known[i].ratios, group, terms, func(probe, j int) field.Elem {
				if j >= len(values[i][probe]) {
					return field.Elem{}
				}
				return values[i][probe][j].At(e)
			}, func(term, j int, c field.Elem) {
				exponents := f.Exponents(nil, term)
				exponents[p.y] = j
				b.Add(c, exponents)
			})
		}
		if freed[i] = work.Must(b.Poly(t.Ctx)); freed[i].IsZero() {
			return nil
		}
	}
	return freed
}

// separatingRatio returns a point at which the monomials that go with each power of x in each result have distinct values.
func (t *task) separatingRatio(results []*poly.Poly, p plane, bits int) (ratio []field.Elem, known []*sequence, groups [][][]int) {
	for range 16 {
		drawn := t.point(bits)
		ratio, known, groups = slices.Repeat([]field.Elem{field.One()}, len(drawn)), nil, nil
		for _, v := range p.free {
			ratio[v] = drawn[v]
		}
		for _, f := range results {
			s := t.newSequence(f, p, ratio)
			if group, distinct := s.byPower(); distinct {
				known, groups = append(known, s), append(groups, group)
			}
		}
		if len(known) == len(results) {
			return ratio, known, groups
		}
	}
	return nil, nil, nil
}

// solveVandermonde finds, for each j below n, the c with Σ c_i·ratios[i]^(s+1) = value(s, j) for the i of a group.
// Row i of the inverse matrix is the Lagrange polynomial of ratio i.
func (t *task) solveVandermonde(ratios []field.Elem, group []int, n int, value func(s, j int) field.Elem, found func(i, j int, c field.Elem)) {
	all, sides := univariate.One(), make([]univariate.Poly, len(group))
	for s, i := range group {
		all, sides[s] = t.Mul(all, univariate.Poly{t.K.Neg(ratios[i]), field.One()}), make(univariate.Poly, n)
		for j := range n {
			sides[s][j] = value(s, j)
		}
		sides[s] = univariate.Trim(sides[s])
	}
	for _, i := range group {
		others, sums := t.Quo(all, univariate.Poly{t.K.Neg(ratios[i]), field.One()}), make([]field.Elem, n)
		for s, c := range others {
			t.AddScaled(sums, c, sides[s])
		}
		for j, c := range t.Scale(t.Inv(t.K.Mul(ratios[i], t.Eval(others, ratios[i]))), sums) {
			if !c.IsZero() {
				found(i, j, c)
			}
		}
	}
}
