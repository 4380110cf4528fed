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
			t.solveVandermonde(known[i].ratioOf, group, terms, func(probe, j int) field.Elem {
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

// solveVandermonde finds, for each j below n, the c with Σ c_i·ratio(i)^(s+1) = value(s, j) for the i of a group.
// Row i of the inverse matrix is the Lagrange polynomial of ratio i.
func (t *task) solveVandermonde(ratio func(i int) field.Elem, group []int, n int, value func(s, j int) field.Elem, found func(i, j int, c field.Elem)) {
	all, sides := univariate.One(), make([]univariate.Poly, len(group))
	for s, i := range group {
		all, sides[s] = t.Mul(all, univariate.Poly{t.K.Neg(ratio(i)), field.One()}), make(univariate.Poly, n)
		for j := range n {
			sides[s][j] = value(s, j)
		}
		sides[s] = univariate.Trim(sides[s])
	}
	for _, i := range group {
		others, sums := t.Quo(all, univariate.Poly{t.K.Neg(ratio(i)), field.One()}), make([]field.Elem, n)
		for s, c := range others {
			t.AddScaled(sums, c, sides[s])
		}
		for j, c := range t.Scale(t.Inv(t.K.Mul(ratio(i), t.Eval(others, ratio(i)))), sums) {
			if !c.IsZero() {
				found(i, j, c)
			}
		}
	}
}
