package module

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/poly"
)

// gradedBasis returns a basis of the presentation whose leads give the dimension and degree of m:
// in GRevLex, unless the ring's order is local or as good, or m is graded and has its basis already.
func (m *Module) gradedBasis(ctx context.Context) (*groebner.Basis, error) {
	f, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	r, cover := f.Ring, f.Target.ambient
	asGood := r.Order().IsGRevLex() && (cover.Rank() <= 1 || !r.Monoid().Position.First)
	switch {
	case asGood || !r.IsGlobal() || r.Order().IsLaurent() || f.basis != nil && cover.AreHomogeneous(f.Columns):
		return f.Basis(ctx)
	case f.graded != nil:
		return f.graded, nil
	}
	s, err := groebner.InGRevLex(r)
	if err != nil {
		return nil, err
	}
	columns := slices.Clone(f.Columns)
	for row := range f.Rows {
		for _, g := range r.Relations() {
			columns = append(columns, poly.Vector{{Row: row, Poly: g}})
		}
	}
	if columns, err = s.AdoptColumns(ctx, columns); err != nil {
		return nil, err
	}
	basis, err := groebner.Compute(ctx, poly.Free{Ring: s, Degrees: cover.Degrees}, columns, groebner.Options{})
	if err == nil {
		f.graded = basis
	}
	return basis, err
}

// gradedLeads returns the leads of gradedBasis, or others that serve as well.
func (m *Module) gradedLeads(ctx context.Context) ([][][]int, error) {
	f, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	if f.leads == nil {
		basis, err := m.gradedBasis(ctx)
		if err != nil {
			return nil, err
		}
		f.leads = basis.Leads()
	}
	return f.leads, nil
}

// AssumeLeads records, for each component, the lead exponents in some monomial order of a graded image and the ring's relations.
func (f *Matrix) AssumeLeads(leads [][][]int) { f.leads = leads }

// leadsWhere returns, for each component, the lead exponents of those elements and relations of the ring
// whose lead coefficient is accepted.
func leadsWhere(basis *groebner.Basis, accept func(field.Elem) bool) [][][]int {
	r := basis.Free().Ring
	leads := make([][][]int, basis.Free().Rank())
	add := func(row int, f *poly.Poly) {
		if accept(f.LeadCoefficient()) {
			leads[row] = append(leads[row], f.Exponents(nil, 0))
		}
	}
	for _, v := range basis.Elements() {
		lead := r.Lead(v)
		add(lead.Row, lead.Poly)
	}
	for row := range leads {
		for _, g := range r.Relations() {
			add(row, g)
		}
		for _, v := range r.Skew() {
			square := make([]int, r.NumVars())
			square[v] = 2
			leads[row] = append(leads[row], square)
		}
	}
	return leads
}

func leadDimension(ctx context.Context, r *poly.Ring, leads [][][]int) (int, error) {
	dimension := -1
	for _, component := range leads {
		d, err := hilbert.Dimension(ctx, r.NumVars(), component)
		if err != nil {
			return 0, err
		}
		dimension = max(dimension, d)
	}
	return dimension, nil
}

// Dimension returns the Krull dimension; −1 for the zero module.
func (m *Module) Dimension(ctx context.Context) (int, error) {
	r := m.Ring()
	if k := r.Localization(); k != nil {
		annihilator, err := m.Annihilator(ctx)
		if err != nil {
			return 0, err
		}
		columns, _ := r.LiftUp(poly.Columns(annihilator))
		return k.Dimension(ctx, k.Domain().Row(columns, 0))
	}
	if m.IsFree() && m.NumGens() > 0 && r.Relations() == nil {
		if r.Coefficients().IsField() {
			return r.NumVars() - len(r.Skew()), nil
		}
		return r.NumVars() - len(r.Skew()) + 1, nil
	}
	leads, err := m.gradedLeads(ctx)
	if err != nil {
		return 0, err
	}
	dimension, err := leadDimension(ctx, r, leads)
	if err != nil || r.Coefficients().IsField() {
		return dimension, err
	}
	basis, err := m.gradedBasis(ctx)
	if err != nil {
		return 0, err
	}
	return dimensionOverZZ(ctx, basis, dimension)
}

// dimensionOverZZ compares the generic fibre of the module of lead terms, which has the same
// dimension, with its fibres over the primes that divide a lead coefficient.
func dimensionOverZZ(ctx context.Context, basis *groebner.Basis, generic int) (int, error) {
	var z field.Integers
	var coefficients []field.Elem
	leadsWhere(basis, func(c field.Elem) bool {
		coefficients = append(coefficients, field.Abs(c))
		return false
	})
	dimension := generic
	if generic >= 0 {
		dimension++
	}
	for _, factor := range coprimeFactors(coefficients) {
		fibre, err := leadDimension(ctx, basis.Free().Ring, leadsWhere(basis, func(c field.Elem) bool { return z.GCD(c, factor).IsOne() }))
		if err != nil {
			return 0, err
		}
		dimension = max(dimension, fibre)
	}
	return dimension, nil
}

// coprimeFactors returns pairwise coprime numbers of whose powers each of the given positive ones is a product.
func coprimeFactors(numbers []field.Elem) (factors []field.Elem) {
	var z field.Integers
	for len(numbers) > 0 {
		n := numbers[0]
		if numbers = numbers[1:]; n.IsOne() {
			continue
		}
		i := slices.IndexFunc(factors, func(f field.Elem) bool { return !z.GCD(f, n).IsOne() })
		if i < 0 {
			factors = append(factors, n)
			continue
		}
		g := z.GCD(factors[i], n)
		numbers = append(numbers, g, z.Quo(n, g), z.Quo(factors[i], g))
		factors = slices.Delete(factors, i, i+1)
	}
	return factors
}

// Codimension returns the dimension of the ring less that of m, and reports whether it is finite: whether m is not zero.
func (m *Module) Codimension(ctx context.Context) (codimension int, finite bool, err error) {
	dimension, err := m.Dimension(ctx)
	if err != nil || dimension < 0 {
		return 0, false, err
	}
	whole, err := FreeOfRank(m.Ring(), 1).Dimension(ctx)
	return whole - dimension, true, err
}

// Multiplicity returns the degree of m, an integer: that of its GRevLex lead module.
func (m *Module) Multiplicity(ctx context.Context) (field.Elem, error) {
	weights := m.Ring().Weights()
	if weights == nil {
		return field.Elem{}, errors.New("the degree needs a heft vector, which gives each variable a positive weight, and this ring has none")
	}
	return m.multiplicity(ctx, weights)
}

func (m *Module) multiplicity(ctx context.Context, weights []int) (field.Elem, error) {
	leads, err := m.gradedLeads(ctx)
	if err != nil {
		return field.Elem{}, err
	}
	return hilbert.Degree(ctx, weights, leads)
}

// Rank returns the degree of m over that of the ring if they have the same dimension, and otherwise 0.
// It is an element of QQ, and an integer over a domain.
func (m *Module) Rank(ctx context.Context) (field.Elem, error) {
	if m.presented {
		return assemble(m.Shape(), nil, m.presentation).Rank(ctx)
	}
	r := m.Ring()
	if m.IsFree() {
		return field.Int(int64(m.NumGens())), nil
	}
	if r.Relations() == nil && len(r.Skew()) == 0 {
		spanned, err := m.Spanning().rankOverDomain(ctx)
		if err != nil {
			return field.Elem{}, err
		}
		killed, err := m.Relations().rankOverDomain(ctx)
		return field.Int(int64(spanned - killed)), err
	}
	codimension, finite, err := m.Codimension(ctx)
	if err != nil || !finite || codimension > 0 {
		return field.Elem{}, err
	}
	weights := r.Weights()
	if weights == nil {
		weights = slices.Repeat([]int{1}, r.NumVars())
	}
	degree, err := m.multiplicity(ctx, weights)
	if err != nil {
		return degree, err
	}
	whole, err := FreeOfRank(r, 1).multiplicity(ctx, weights)
	if err == nil && whole.IsZero() {
		err = errors.New("the rank is not implemented over a ring in which an integer is zero, unless that is a ZZ/p")
	}
	if err != nil {
		return whole, err
	}
	return field.Fraction(degree, whole), nil
}

// rankOverDomain returns the rank of a map between free modules over a polynomial ring.
func (f *Matrix) rankOverDomain(ctx context.Context) (int, error) {
	if rank, exact, err := f.RankAtPoint(ctx); err != nil || exact {
		return rank, err
	}
	cokernel, err := f.Cokernel(ctx)
	if err != nil {
		return 0, err
	}
	leads, err := cokernel.gradedLeads(ctx)
	if err != nil {
		return 0, err
	}
	rank := 0
	for _, component := range leads {
		rank += min(len(component), 1)
	}
	return rank, nil
}

// Rank returns the rank of the image.
func (f *Matrix) Rank(ctx context.Context) (field.Elem, error) {
	if r := f.Ring; f.Target.IsFree() && r.Relations() == nil && len(r.Skew()) == 0 {
		rank, err := f.rankOverDomain(ctx)
		return field.Int(int64(rank)), err
	}
	cokernel, err := f.Cokernel(ctx)
	if err != nil {
		return field.Elem{}, err
	}
	whole, err := f.Target.Rank(ctx)
	if err != nil {
		return whole, err
	}
	rest, err := cokernel.Rank(ctx)
	return field.Rationals{}.Sub(whole, rest), err
}
