package groebner

import (
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

type goal int

const (
	wantBasis      goal = iota
	wantSyzygies        // generators of the part of the module that has only tags
	wantGenerators      // few generators, modulo the relations
)

// A problem is what a caller asks of the engine.
type problem struct {
	free      poly.Free
	gens      []poly.Vector
	relations []poly.Vector // more generators, which are never tagged or counted as minimal
	tags      [][]int       // nil, or the degree of the tag of each of gens
	goal      goal
	limit     *int
	certify   bool

	// selection, if not nil, weighs the variables for the choice of pairs, and asks for no change of order.
	selection []int
	// For a homogeneous ideal: the numerator of its Hilbert series, if known.
	numerator hilbert.Numerator
	// Elements of a basis are left out if their leads have one of the first variables, or
	// if they become redundant when the last variable, a homogenizing one, is set to 1.
	eliminated  int
	homogenized bool
}

// A solution is a list of vectors, with their tags.
type solution struct {
	vectors  []poly.Vector
	complete bool
	proved   bool
}

// A stage ranks the tasks of one degree. An element that a later stage gives is not in the span of the earlier ones.
type stage int8

const (
	tagPairs stage = iota
	mainPairs
	givenRelations
	givenGenerators
	numStages
)

// An input is a problem in packed terms, over the ring's own coefficients or modulo a prime.
type input struct {
	*problem
	*space
	k           field.Ring
	known       []poly.Terms // the ring's relations, a Gröbner basis
	rows        []poly.Terms // the generators
	stages      []stage      // of each of those
	weights     []int
	shifts      []int // for each component, what it adds to a monomial's degree
	homogeneous bool
	sugared     bool // the order does not refine the degree, so pairs go by sugar
}

func (p *problem) layoutFor() *monomial.Layout {
	return monomial.Widest(p.free.Ring.LayoutFor(p.gens), p.free.Ring.LayoutFor(p.relations))
}

func (p *problem) encode(l *monomial.Layout) (*input, error) {
	r, rank := p.free.Ring, p.free.Rank()
	in := &input{problem: p, space: newSpace(r, l, rank, len(p.tags)), k: r.Coefficients()}
	if p.goal == wantSyzygies && len(r.Skew()) == 0 {
		in.offsets = make([][]uint64, len(p.gens))
		for i, v := range p.gens {
			if len(v) > 0 {
				in.offsets[i] = r.Lead(v).Poly.Monomial(0).Terms(l).Mons
			}
		}
	}
	in.known = in.ringRelations()
	for _, t := range in.known {
		for i := range t.Len() {
			if !in.layout.Fits(in.layout.At(t.Mons, i)) {
				return nil, monomial.ErrOverflow
			}
		}
	}
	normalizer := poly.NewDivider(in.k, l, nil, 1)
	for i, v := range slices.Concat(p.gens, p.relations) {
		if i < len(p.tags) {
			v = append(slices.Clip(v), poly.Entry{Row: rank + i, Poly: r.Free().One()})
		}
		if len(v) == 0 {
			continue
		}
		terms, err := normalizer.Normalize(in.space.encode(v))
		if err != nil {
			return nil, err
		}
		if in.rows, in.stages = append(in.rows, terms), append(in.stages, givenGenerators); i >= len(p.gens) {
			in.stages[len(in.stages)-1] = givenRelations
		}
	}
	in.chooseDegrees()
	return in, nil
}

// chooseDegrees prefers the ring's grading if the input is homogeneous, and otherwise the order's own.
func (in *input) chooseDegrees() {
	r, grading := in.ring, in.ring.Order().Grading()
	if in.selection != nil {
		in.tryDegrees(in.selection)
		in.homogeneous = false
		return
	}
	if in.tryDegrees(positiveWeights(r)); in.homogeneous {
		return
	}
	if grading != nil && !slices.Equal(grading, in.weights) && in.limit == nil {
		in.tryDegrees(grading)
	}
	in.sugared = !in.homogeneous && (!slices.Equal(grading, in.weights) || len(in.shifts) > 1)
}

// positiveWeights returns the heft of each variable, or else 1.
func positiveWeights(r *poly.Ring) []int {
	if weights := r.Weights(); weights != nil {
		return weights
	}
	return slices.Repeat([]int{1}, r.NumVars())
}

func (in *input) tryDegrees(weights []int) {
	in.weights, in.shifts = weights, make([]int, max(in.rank+in.space.tags, 1))
	for row, degree := range slices.Concat(in.free.Degrees, in.problem.tags) {
		in.shifts[in.component(row)] = in.ring.HeftOf(degree)
	}
	for i, offset := range in.offsets {
		if offset != nil {
			in.shifts[i] -= in.inner.Degree(offset, weights)
		}
	}
	mixed := func(t poly.Terms) bool { low, high := in.degreeRange(t); return low != high }
	in.homogeneous = !slices.ContainsFunc(in.rows, mixed) && !slices.ContainsFunc(in.known[:min(len(in.known), len(in.ring.Relations()))], mixed)
}

func (in *input) componentOf(m []uint64) int {
	if in.layout == in.inner {
		return 0
	}
	return int(m[len(m)-1])
}

func (in *input) isTag(m []uint64) bool { return in.componentOf(m) < in.space.tags }

func (in *input) degree(m []uint64) int {
	return in.layout.Degree(m, in.weights) + in.shifts[in.componentOf(m)]
}

func (in *input) degreeRange(t poly.Terms) (low, high int) {
	low = in.degree(in.lead(t))
	if high = low; in.layout.DescendsBy(in.weights) {
		return in.degree(in.layout.At(t.Mons, t.Len()-1)), high
	}
	for i := 1; i < t.Len(); i++ {
		d := in.degree(in.layout.At(t.Mons, i))
		low, high = min(low, d), max(high, d)
	}
	return low, high
}

func (in *input) lead(t poly.Terms) []uint64 { return in.layout.At(t.Mons, 0) }
