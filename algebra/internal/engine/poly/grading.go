package poly

import (
	"errors"
	"slices"

	"socle/algebra/internal/engine/monomial"
)

// grade sets the degrees and the heft of a new polynomial ring.
func (r *Ring) grade() error {
	m, base := r.monoid, r.base
	own, rank := m.Degrees, m.DegreeRank
	switch {
	case own == nil:
		own, rank = slices.Repeat([][]int{{1}}, len(m.Names)), 1
	case len(own) != len(m.Names):
		return errors.New("expected one degree for each variable")
	case len(own) > 0:
		rank = len(own[0])
	}
	joined := base.degreeRank
	if m.DegreeMap != nil {
		joined = 0
	}
	r.degreeRank = rank + joined
	for _, d := range own {
		r.degrees = append(r.degrees, slices.Concat(d, make([]int, joined)))
	}
	for _, d := range base.degrees {
		r.degrees = append(r.degrees, r.BaseDegree(d))
	}
	for _, d := range r.degrees {
		if len(d) != r.degreeRank {
			return errors.New("expected all degrees to have the same length")
		}
		if slices.ContainsFunc(d, func(e int) bool { return e > monomial.MaxExponent || e < -monomial.MaxExponent }) {
			return errors.New("the degree of a variable must lie between -2^31 and 2^31")
		}
	}
	if r.heft = m.Heft; joined > 0 && len(r.heft) != r.degreeRank {
		if len(r.heft) != rank {
			r.heft = FindHeft(own, rank)
		}
		r.heft = slices.Concat(r.heft, base.heft)
	}
	if !isHeft(r.heft, r.degrees) || len(r.heft) != r.degreeRank {
		r.heft = FindHeft(r.degrees, r.degreeRank)
	}
	if r.heft != nil {
		r.weights = make([]int, len(r.degrees))
		for i, d := range r.degrees {
			r.weights[i] = dot(r.heft, d)
		}
	}
	return nil
}

// orderWeights returns the weights that GRevLex gives some of the ring's own variables.
func (r *Ring) orderWeights(from, to int) []int {
	weights := slices.Repeat([]int{1}, to-from)
	if r.weights != nil {
		copy(weights, r.weights[from:to])
	}
	return weights
}

// BaseDegree returns the degree in r of an element of Base() of degree d.
func (r *Ring) BaseDegree(d []int) []int {
	if r.monoid.DegreeMap != nil {
		return r.monoid.DegreeMap(d)
	}
	return slices.Concat(make([]int, r.degreeRank-len(d)), d)
}

func dot(a, b []int) int {
	total := 0
	for i := range min(len(a), len(b)) {
		total += a[i] * b[i]
	}
	return total
}

// DegreeRank returns the length of a degree.
func (r *Ring) DegreeRank() int { return r.degreeRank }

// Degrees returns the degree of each variable. The caller must not change them.
func (r *Ring) Degrees() [][]int { return r.degrees }

// Heft returns a vector whose product with the degree of each variable is positive, or nil.
func (r *Ring) Heft() []int { return r.heft }

// Weights returns those products, or nil.
func (r *Ring) Weights() []int { return r.weights }

// HeftOf returns the product of the heft vector with a degree.
func (r *Ring) HeftOf(degree []int) int { return dot(r.heft, degree) }

// DegreeOf returns the degree of the monomial with the given exponents.
func (r *Ring) DegreeOf(exponents []int) []int {
	return r.addDegree(make([]int, r.degreeRank), exponents)
}

func (r *Ring) addDegree(degree, exponents []int) []int {
	for i, e := range exponents {
		if e != 0 {
			for j, d := range r.degrees[i] {
				degree[j] += e * d
			}
		}
	}
	return degree
}

// IsGraded reports whether the relations are homogeneous.
func (r *Ring) IsGraded() bool {
	return r.Localization() == nil && !slices.ContainsFunc(r.Relations(), func(g *Poly) bool { return !g.IsHomogeneous() })
}

// Degree returns the maximum of the degrees of the terms, entry by entry; nil for 0.
func (f *Poly) Degree() []int {
	_, high := f.degreeRange()
	return high
}

// IsHomogeneous reports whether all terms have the same degree.
func (f *Poly) IsHomogeneous() bool {
	return f.Len() <= 1 || slices.Equal(f.degreeRange())
}

func (f *Poly) degreeRange() (low, high []int) {
	if f.IsZero() {
		return nil, nil
	}
	r := f.ring
	if k := r.Localization(); k != nil && r.degreeRank > 0 {
		return localDegreeRange(k, f.LeadCoefficient())
	}
	if r.degreeRank == 1 && len(r.heft) == 1 && r.heft[0] == 1 {
		least, most := f.WeightRange(r.weights)
		return []int{least}, []int{most}
	}
	exponents := f.Exponents(nil, 0)
	low, high = r.DegreeOf(exponents), r.DegreeOf(exponents)
	degree := make([]int, r.degreeRank)
	for i := 1; i < f.Len(); i++ {
		clear(degree)
		for j, d := range r.addDegree(degree, f.Exponents(exponents, i)) {
			low[j], high[j] = min(low[j], d), max(high[j], d)
		}
	}
	return low, high
}

// WeightRange returns the least and the greatest weighted degree of a term; zeros for 0.
func (f *Poly) WeightRange(weights []int) (low, high int) {
	if f.Len() > 2 && f.layout.DescendsBy(weights) {
		return f.layout.Degree(f.monomial(f.Len()-1), weights), f.layout.Degree(f.monomial(0), weights)
	}
	for i := range f.Len() {
		d := f.layout.Degree(f.monomial(i), weights)
		if i == 0 {
			low, high = d, d
		}
		low, high = min(low, d), max(high, d)
	}
	return low, high
}

// DegreeIn returns the greatest exponent of a variable; −1 for 0.
func (f *Poly) DegreeIn(variable int) int {
	degree := -1
	for i := range f.Len() {
		if e := f.Exponent(i, variable); i == 0 || e > degree {
			degree = e
		}
	}
	return degree
}
