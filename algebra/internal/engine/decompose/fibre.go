package decompose

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
)

// A fibre is an ideal of dimension 0 over the field K(u) of some parameters u, kept as its contraction to the ring.
type fibre struct {
	ideal                *ideal.Ideal
	parameters, unknowns []int
	degree               int          // of the quotient, over K(u)
	basis                []*poly.Poly // a minimal one over K(u), in a ring with the unknowns first
}

// independentSet returns as many variables as the dimension, with no relation between them.
func independentSet(ctx context.Context, id *ideal.Ideal) (parameters []int, err error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	dimension, err := id.Dimension(ctx)
	if err != nil {
		return nil, err
	}
	sets, err := staircase.Ideal(basis.Leads()[0]).IndependentSets(ctx, id.Ring().NumVars(), dimension, 1)
	if err != nil {
		return nil, err
	}
	for x, member := range sets[0] {
		if member > 0 {
			parameters = append(parameters, x)
		}
	}
	return parameters, nil
}

func complement(n int, variables []int) []int {
	return slices.DeleteFunc(poly.Range(n), func(x int) bool { return slices.Contains(variables, x) })
}

// dominant returns the fibre of an ideal, whose Ideal is the same if no component is lost. A basis in which the unknowns
// come first is one over K(u), and the contraction is the saturation by its lead coefficients.
func (s *splitter) dominant(ctx context.Context, id *ideal.Ideal, parameters []int) (fibre, error) {
	f := fibre{ideal: id, parameters: parameters, unknowns: complement(s.ring.NumVars(), parameters)}
	back := slices.Concat(f.unknowns, parameters)
	basis, err := s.blockBasis(ctx, id, back, len(f.unknowns))
	if err != nil {
		return f, err
	}
	var leads [][]int
	var coefficients []*poly.Poly
	for _, g := range basis.Polys() {
		// The basis ascends, so the divisors of a lead come before it.
		if lead := g.Exponents(nil, 0)[:len(f.unknowns)]; !staircase.Ideal(leads).Contains(lead) {
			leads, f.basis = append(leads, lead), append(f.basis, g)
			c := g.Filter(func(exponents []int) bool { return slices.Equal(exponents[:len(lead)], lead) })
			coefficients = append(coefficients, c.Collect(poly.Range(len(lead)))[0].Coefficient)
		}
	}
	degree, err := hilbert.Degree(ctx, slices.Repeat([]int{1}, len(f.unknowns)), [][][]int{leads})
	if err != nil || degree.IsZero() {
		return f, err
	}
	if f.degree = int(degree.Word); degree.Box != nil {
		f.degree = math.MaxInt
	}
	var factors []*poly.Poly
	for _, c := range coefficients {
		if c.IsConstant() {
			continue
		}
		if c, err = s.ring.Rename(ctx, c, back); err != nil {
			return f, err
		}
		powers, err := s.factor(ctx, c)
		if err != nil {
			return f, err
		}
		for _, p := range powers {
			if !slices.ContainsFunc(factors, p.Base.Equal) {
				factors = append(factors, p.Base)
			}
		}
	}
	f.ideal, err = saturateBy(ctx, id, factors)
	return f, err
}

// blockBasis returns the basis with the variables in the given order, the first of them in a block of their own.
func (s *splitter) blockBasis(ctx context.Context, id *ideal.Ideal, back []int, first int) (*groebner.Basis, error) {
	basis, err := id.Basis(ctx)
	if err != nil || first == len(back) {
		return basis, err
	}
	there := make([]int, len(back))
	for place, x := range back {
		there[x] = place
	}
	r, err := s.ring.Root().Polynomials(poly.Monoid{
		Names: matrix.Pick(s.ring.Names(), back), Order: []monomial.Block{{Kind: monomial.GRevLex, Size: first}},
		Degrees: slices.Collect(slices.Chunk(matrix.Pick(s.ring.Weights(), back), 1)),
	})
	if err != nil {
		return nil, err
	}
	gens, err := poly.MapColumns(basis.Elements(), func(f *poly.Poly) (*poly.Poly, error) { return r.Rename(ctx, f, there) })
	if err != nil {
		return nil, err
	}
	return groebner.Compute(ctx, r.FreeOfRank(1), gens, groebner.Options{})
}

// primesOf returns the primes of a fibre that is known to contain a field of the given degree. It factors the
// minimal polynomials of the unknowns; if all are irreducible and separable the fibre is a product of fields, and
// random elements either split it or generate it. Those are not always linear, since a tiny field may have no such generator.
func (s *splitter) primesOf(ctx context.Context, f fibre, subfield int) ([]*ideal.Ideal, error) {
	if f.degree == 0 {
		return nil, nil
	}
	if subfield < f.degree {
		if prime, err := s.specializesToField(ctx, f); prime || err != nil {
			return []*ideal.Ideal{f.ideal}, err
		}
	}
	for attempt := 0; subfield < f.degree; attempt++ {
		element, err := s.candidate(ctx, f, attempt)
		if err != nil {
			return nil, err
		}
		minimal, err := s.minimalPolynomial(ctx, f, element)
		if err != nil {
			return nil, err
		}
		factorization, err := factor.Of(ctx, minimal)
		if err != nil {
			return nil, err
		}
		if powers := factorization.Powers; len(powers) > 1 || powers[0].Exponent > 1 {
			return s.primesOfFactors(ctx, f, element, minimal, powers)
		}
		t := s.ring.NumVars()
		subfield = minimal.DegreeIn(t)
		if derivative, err := minimal.Derivative(ctx, t); err != nil {
			return nil, err
		} else if derivative.IsZero() && subfield < f.degree {
			return s.primesByRoots(ctx, f)
		}
	}
	return []*ideal.Ideal{f.ideal}, nil
}

// candidate returns the unknowns from the last, then random linear forms, then random polynomials of growing size.
func (s *splitter) candidate(ctx context.Context, f fibre, attempt int) (*poly.Poly, error) {
	basis, err := f.ideal.Basis(ctx)
	if err != nil {
		return nil, err
	}
	// An unknown that is a lead is a polynomial in the others.
	unknowns := slices.DeleteFunc(slices.Clone(f.unknowns), func(x int) bool {
		return slices.ContainsFunc(basis.Polys(), func(g *poly.Poly) bool { return g.Monomial(0).Index() == x })
	})
	// One linear form comes early, since it usually settles everything.
	const early = 2
	if place := attempt - min(attempt/(early+1), 1); attempt != early && place < len(unknowns) {
		return s.ring.Var(unknowns[len(unknowns)-1-place]), nil
	}
	attempt = max(attempt-len(unknowns), 0)
	b, variables := s.ring.NewBuilder(), slices.Concat(unknowns, f.parameters)
	for i := range len(unknowns) * (1 + attempt/2) {
		exponents := make([]int, s.ring.NumVars())
		exponents[unknowns[i%len(unknowns)]]++
		for range s.random.IntN(i/len(unknowns) + 1) {
			exponents[variables[s.random.IntN(len(variables))]]++
		}
		b.Add(field.Sample(s.ring.Coefficients(), s.random, min(3+attempt, 30)), exponents)
	}
	return b.Poly(ctx)
}

// minimalPolynomial returns that of an element over K(u), primitive, in the ring with one more variable at the end.
func (s *splitter) minimalPolynomial(ctx context.Context, f fibre, element *poly.Poly) (*poly.Poly, error) {
	basis, err := f.ideal.Basis(ctx)
	if err != nil {
		return nil, err
	}
	n := s.ring.NumVars()
	_, weight := element.WeightRange(s.ring.Weights())
	weights := append(slices.Clone(s.ring.Weights()), max(weight, 1))
	r, err := s.ring.Root().Polynomials(poly.Monoid{Names: make([]string, n+1), Degrees: slices.Collect(slices.Chunk(weights, 1))})
	if err != nil {
		return nil, err
	}
	places := poly.Range(n)
	if x := element.Index(); x >= 0 {
		places[x] = n
	}
	gens, err := poly.MapColumns(append(slices.Clone(basis.Elements()), poly.VectorOf(element)), func(g *poly.Poly) (*poly.Poly, error) {
		return r.Rename(ctx, g, places)
	})
	if err != nil {
		return nil, err
	}
	graph := r.Var(n).Sub(r.At(gens[len(gens)-1], 0))
	if graph.IsZero() {
		graph = r.Var(element.Index()) // that variable was renamed
	}
	gens[len(gens)-1] = poly.VectorOf(graph)
	// All components dominate the parameters, so the image is a hypersurface, and its ideal is principal.
	image, err := groebner.Eliminate(ctx, r.FreeOfRank(1), gens, f.unknowns)
	if err != nil {
		return nil, err
	}
	return image[0][0].Poly, nil
}

// primesOfFactors splits a fibre by the factors q of the minimal polynomial m of an element. With parameters, adding
// q would bring large components over their special values. The annihilator of m/q has none, and contains q; but unless
// the element generates the fibre, it lies only in the primes at which the multiplicity of q is greatest.
func (s *splitter) primesOfFactors(ctx context.Context, f fibre, element, minimal *poly.Poly, powers []factor.Power) ([]*ideal.Ideal, error) {
	t := s.ring.NumVars()
	generates, complete := minimal.DegreeIn(t) == f.degree, true
	var all []*ideal.Ideal
	for _, p := range powers {
		part, err := s.partOf(ctx, f, element, minimal, p.Base)
		if err != nil {
			return nil, err
		}
		primes := []*ideal.Ideal{part}
		if !generates {
			complete = complete && (p.Exponent == 1 || len(f.parameters) == 0)
			if primes, err = s.primesOver(ctx, part, f.parameters, p.Base.DegreeIn(t)); err != nil {
				return nil, err
			}
		}
		all = append(all, primes...)
	}
	if complete {
		return all, nil
	}
	if len(all) == 1 {
		if only, err := hasPowersIn(ctx, all[0], powers[0].Exponent, f.ideal); only || err != nil {
			return all, err
		}
	}
	rest, err := f.ideal, error(nil)
	for i := 0; i < len(all) && err == nil; i++ {
		rest, err = withoutPrime(ctx, rest, all[i])
	}
	if err != nil {
		return nil, err
	}
	more, err := s.primesOver(ctx, rest, f.parameters, 1)
	return append(all, more...), err
}

// hasPowersIn reports whether the e-th power of each generator of a prime lies in an ideal, which then has no other minimal prime.
func hasPowersIn(ctx context.Context, prime *ideal.Ideal, e int, id *ideal.Ideal) (bool, error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return false, err
	}
	for _, g := range prime.Gens() {
		power, err := basis.ReducePoly(ctx, g)
		for i := 1; i < e && err == nil; i++ {
			if power, err = power.Mul(ctx, g); err == nil {
				power, err = basis.ReducePoly(ctx, power)
			}
		}
		if err != nil || !power.IsZero() {
			return false, err
		}
	}
	return true, nil
}

// withoutPrime is the saturation, by colons: few are needed, while the prime has many generators.
func withoutPrime(ctx context.Context, id, prime *ideal.Ideal) (*ideal.Ideal, error) {
	for {
		inside, err := prime.Contains(ctx, id.Gens()...)
		if err != nil || !inside {
			return id, err
		}
		if id, err = id.Colon(ctx, prime); err != nil {
			return nil, err
		}
	}
}

func (s *splitter) primesOver(ctx context.Context, id *ideal.Ideal, parameters []int, subfield int) ([]*ideal.Ideal, error) {
	f, err := s.dominant(ctx, id, parameters)
	if err != nil {
		return nil, err
	}
	return s.primesOf(ctx, f, subfield)
}

func (s *splitter) partOf(ctx context.Context, f fibre, element, minimal, q *poly.Poly) (*ideal.Ideal, error) {
	if len(f.parameters) == 0 {
		return s.withValue(ctx, f.ideal, q, element)
	}
	basis, err := f.ideal.Basis(ctx)
	if err != nil {
		return nil, err
	}
	cofactor, err := minimal.Quo(ctx, q)
	if err == nil {
		cofactor, err = s.evaluate(ctx, basis, cofactor, element)
	}
	if err != nil {
		return nil, err
	}
	return f.ideal.Colon(ctx, ideal.New(s.ring, cofactor))
}

// evaluate puts an element for the extra variable of a polynomial, by Horner's rule modulo the basis.
func (s *splitter) evaluate(ctx context.Context, basis *groebner.Basis, g, element *poly.Poly) (*poly.Poly, error) {
	t, value := s.ring.NumVars(), s.ring.Zero()
	for e := g.DegreeIn(t); e >= 0; e-- {
		coefficient, err := s.ring.Rewrite(ctx, g, func(c field.Elem, from, to []int) field.Elem {
			if copy(to, from); from[t] != e {
				return field.Elem{}
			}
			return c
		})
		if err == nil {
			value, err = value.Mul(ctx, element)
		}
		if err == nil {
			value, err = basis.ReducePoly(ctx, value.Add(coefficient))
		}
		if err != nil {
			return nil, err
		}
	}
	return value, nil
}

// primesByRoots adjoins p-th roots of the parameters, over which an inseparable polynomial is a p-th
// power (Kemper, 2002). That extension is purely inseparable, so primes correspond one to one.
func (s *splitter) primesByRoots(ctx context.Context, f fibre) (primes []*ideal.Ideal, err error) {
	k := s.ring.Coefficients()
	if math.IsInf(field.Bits(k), 1) {
		return nil, fmt.Errorf("%w: inseparable components over a coefficient field that is not perfect", errors.ErrUnsupported)
	}
	frobenius := ideal.Map{Target: s.ring, Source: s.ring, Images: s.ring.Vars()}
	for _, u := range f.parameters {
		if frobenius.Images[u], err = frobenius.Images[u].Pow(ctx, int(k.Characteristic())); err != nil {
			return nil, err
		}
	}
	gens, err := substitute(ctx, f.ideal.Gens(), frobenius.Images)
	if err != nil {
		return nil, err
	}
	f.ideal = ideal.New(s.ring, gens...)
	primes, err = s.primesOf(ctx, f, 1)
	for i := 0; i < len(primes) && err == nil; i++ {
		primes[i], err = frobenius.Preimage(ctx, primes[i])
	}
	return primes, err
}

// primaryPart returns the primary component of an ideal that has only one minimal prime.
func primaryPart(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	parameters, err := independentSet(ctx, id)
	if err != nil {
		return nil, err
	}
	f, err := newSplitter(id.Ring(), 0).dominant(ctx, id, parameters)
	return f.ideal, err
}
