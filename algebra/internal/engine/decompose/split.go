package decompose

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/work"
)

// Longer elements of a basis are not worth factoring: fibre finds their splittings too.
const longestFactored = 300

// A splitter collects primes that contain an ideal, among them all its minimal ones.
type splitter struct {
	ring    *poly.Ring
	random  *rand.Rand
	factors map[uint64][]factored
	found   []*ideal.Ideal
	// Components of smaller dimension are not wanted.
	leastDimension int
}

type factored struct {
	f      *poly.Poly
	powers []factor.Power
}

func newSplitter(r *poly.Ring, leastDimension int) *splitter {
	return &splitter{ring: r, random: rand.New(rand.NewPCG(1, 2)), factors: map[uint64][]factored{}, leastDimension: leastDimension}
}

// allMinimalPrimes uses Krull's theorem: no minimal prime has a codimension above the number of generators.
func allMinimalPrimes(ctx context.Context, id *ideal.Ideal) ([]*ideal.Ideal, error) {
	return minimalPrimes(ctx, id, max(id.Ring().NumVars()-len(id.Gens()), 0))
}

func minimalPrimes(ctx context.Context, id *ideal.Ideal, leastDimension int) ([]*ideal.Ideal, error) {
	s := newSplitter(id.Ring(), leastDimension)
	if err := s.split(ctx, id, nil); err != nil {
		return nil, err
	}
	if err := sortByCodimension(ctx, s.found); err != nil {
		return nil, err
	}
	var minimal []*ideal.Ideal
	for _, prime := range s.found {
		if redundant, err := containsAny(ctx, prime, minimal); err != nil {
			return nil, err
		} else if !redundant {
			minimal = append(minimal, prime)
		}
	}
	return minimal, nil
}

func sortByCodimension(ctx context.Context, ids []*ideal.Ideal) (err error) {
	dimensions := map[*ideal.Ideal]int{}
	for _, id := range ids {
		if dimensions[id], err = id.Dimension(ctx); err != nil {
			return err
		}
	}
	slices.SortStableFunc(ids, func(a, b *ideal.Ideal) int { return cmp.Compare(dimensions[b], dimensions[a]) })
	return nil
}

func containsAny(ctx context.Context, id *ideal.Ideal, others []*ideal.Ideal) (bool, error) {
	for _, other := range others {
		if contains, err := id.Contains(ctx, other.Gens()...); contains || err != nil {
			return contains, err
		}
	}
	return false, nil
}

// split finds those minimal primes of an ideal that contain none of the nonzero polynomials:
// the others belong to an earlier branch.
func (s *splitter) split(ctx context.Context, id *ideal.Ideal, nonzero []*poly.Poly) error {
	basis, err := id.Basis(ctx)
	if err != nil {
		return err
	}
	if wanted, err := s.isWanted(ctx, id, nonzero); err != nil || !wanted {
		return err
	}
	work.Report(ctx, "minimal primes: %d found", len(s.found))
	gens := basis.Polys()
	if !slices.ContainsFunc(gens, func(f *poly.Poly) bool { return f.Monomial(0).Index() < 0 }) {
		s.found = append(s.found, id) // the leads are variables, so the quotient is a polynomial ring
		return nil
	}
	if !slices.ContainsFunc(gens, func(f *poly.Poly) bool { return f.Len() > 1 }) {
		return s.splitMonomial(ctx, basis)
	}
	if factors, err := s.bestFactors(ctx, basis, slices.Concat(gens, id.Gens())); err != nil || factors != nil {
		for i := 0; i < len(factors) && err == nil; i++ {
			err = s.split(ctx, with(basis, factors[i]), slices.Concat(nonzero, factors[:i]))
		}
		return err
	}
	if saturated, err := saturateBy(ctx, id, nonzero); err != nil {
		return err
	} else if saturated != id {
		return s.split(ctx, saturated, nonzero)
	}
	if done, err := s.substituteAway(ctx, gens); done || err != nil {
		return err
	}
	if done, err := s.splitByChart(ctx, id, nonzero); done || err != nil {
		return err
	}
	return s.splitGeneric(ctx, id, nonzero)
}

func (s *splitter) isWanted(ctx context.Context, id *ideal.Ideal, nonzero []*poly.Poly) (bool, error) {
	if dimension, err := id.Dimension(ctx); err != nil || dimension < s.leastDimension {
		return false, err
	}
	for _, f := range nonzero {
		if vanishes, err := id.Contains(ctx, f); vanishes || err != nil {
			return false, err
		}
	}
	covered, err := containsAny(ctx, id, s.found)
	return !covered, err
}

// saturateBy saturates by each polynomial in turn, and returns the same Ideal if that changes nothing.
func saturateBy(ctx context.Context, id *ideal.Ideal, fs []*poly.Poly) (*ideal.Ideal, error) {
	for _, f := range fs {
		saturated, err := id.Saturate(ctx, ideal.New(id.Ring(), f))
		if err != nil {
			return nil, err
		}
		if same, err := id.Contains(ctx, saturated.Gens()...); err != nil {
			return nil, err
		} else if !same {
			id = saturated
		}
	}
	return id, nil
}

func (s *splitter) splitMonomial(ctx context.Context, basis *groebner.Basis) error {
	radical, err := staircase.Ideal(basis.Leads()[0]).Radical(ctx)
	if err != nil {
		return err
	}
	supports, err := radical.Components(ctx, s.ring.NumVars())
	for _, support := range supports {
		var vars []*poly.Poly
		for x, e := range support {
			if e > 0 {
				vars = append(vars, s.ring.Var(x))
			}
		}
		if s.ring.NumVars()-len(vars) >= s.leastDimension {
			s.found = append(s.found, ideal.New(s.ring, vars...))
		}
	}
	return err
}

func (s *splitter) factor(ctx context.Context, f *poly.Poly) ([]factor.Power, error) {
	hash := f.Hash()
	for _, known := range s.factors[hash] {
		if known.f.Equal(f) {
			return known.powers, nil
		}
	}
	factorization, err := factor.Of(ctx, f)
	if err == nil {
		s.factors[hash] = append(s.factors[hash], factored{f, factorization.Powers})
	}
	return factorization.Powers, err
}

// bestFactors returns the distinct factors of the shortest element that has several, none of them in the ideal; or nil.
func (s *splitter) bestFactors(ctx context.Context, basis *groebner.Basis, elements []*poly.Poly) ([]*poly.Poly, error) {
	slices.SortStableFunc(elements, func(f, g *poly.Poly) int { return cmp.Compare(f.Len(), g.Len()) })
	for i, f := range elements {
		if f.IsZero() || f.Monomial(0).Index() >= 0 || f.Len() > longestFactored && i > 1 {
			continue
		}
		powers, err := s.factor(ctx, f)
		if err != nil {
			return nil, err
		}
		if len(powers) == 1 && powers[0].Exponent == 1 {
			continue
		}
		bases := make([]*poly.Poly, len(powers))
		for j, p := range powers {
			bases[j] = p.Base
		}
		forms, err := basis.Reduce(ctx, poly.Columns(bases))
		if err != nil || !slices.ContainsFunc(forms, func(v poly.Vector) bool { return len(v) == 0 }) {
			return bases, err
		}
	}
	return nil, nil
}

// substituteAway looks for a short generator c·x − g with x not in g, although x is not its lead.
// Putting g/c for x in the others may show factors, and leaves fewer variables.
func (s *splitter) substituteAway(ctx context.Context, gens []*poly.Poly) (done bool, err error) {
	const longest = 4
	for _, f := range gens {
		if f.Len() > longest || f.Monomial(0).Index() >= 0 {
			continue
		}
		for i := range f.Len() {
			x := f.Monomial(i).Index()
			if x < 0 || f.Sub(f.Slice(i, i+1)).DegreeIn(x) > 0 {
				continue
			}
			inverse, err := s.ring.Coefficients().Inv(f.Coefficient(i))
			if err != nil {
				return false, err
			}
			images := s.ring.Vars()
			images[x] = images[x].Sub(f.Scale(inverse))
			rest, err := substitute(ctx, gens, images)
			if err != nil {
				return false, err
			}
			primes, err := minimalPrimes(ctx, ideal.New(s.ring, rest...), s.leastDimension+1)
			for _, prime := range primes {
				s.found = append(s.found, ideal.New(s.ring, append(slices.Clone(prime.Gens()), f)...))
			}
			return true, err
		}
	}
	return false, nil
}

func substitute(ctx context.Context, fs, images []*poly.Poly) (results []*poly.Poly, err error) {
	substitution := poly.NewSubstitution(images[0].Ring(), images, nil)
	results = make([]*poly.Poly, len(fs))
	for i := 0; i < len(fs) && err == nil; i++ {
		results[i], err = substitution.Apply(ctx, fs[i])
	}
	return results, err
}

// splitGeneric takes off the components that dominate a maximal independent set of variables
// (Gianni, Trager and Zacharias, 1988), and goes on with the others.
func (s *splitter) splitGeneric(ctx context.Context, id *ideal.Ideal, nonzero []*poly.Poly) error {
	parameters, err := independentSet(ctx, id)
	if err != nil {
		return err
	}
	top, err := s.dominant(ctx, id, parameters)
	if err != nil {
		return err
	}
	primes, err := s.primesOf(ctx, top, 1)
	if s.found = append(s.found, primes...); err != nil || top.ideal == id {
		return err
	}
	rest, err := id.Colon(ctx, top.ideal)
	if err != nil {
		return err
	}
	return s.split(ctx, rest, nonzero)
}

func isPrime(ctx context.Context, id *ideal.Ideal) (bool, error) {
	if unit, err := id.IsUnit(ctx); unit || err != nil {
		return false, err
	}
	dimension, err := id.Dimension(ctx)
	if err != nil {
		return false, err
	}
	primes, err := minimalPrimes(ctx, id, dimension)
	if err != nil || len(primes) != 1 {
		return false, err
	}
	return id.Contains(ctx, primes[0].Gens()...)
}
