package minors

import (
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/points"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Verdict is the outcome of a search that may give up.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota
	Proved
	Refuted
)

// mostMisses is how many points in a row may give neither a minor nor a refutation. Each miss enlarges their field.
const mostMisses = 12

// firstPointBits is the size of the field of the first such point.
const firstPointBits = 4

// From a basis of largeBasis elements on, a basis for each factor of a minor costs less than one for
// the whole (workloads minors-table-4 and minors-table-6). Longer minors than longestFactored seldom split.
const (
	largeBasis      = 64
	longestFactored = 2000
)

// A Progress hears the number of each new minor, and the dimension of the locus that it is to cut.
type Progress func(minors, dimension int)

// A search is one attempt to show that the singular locus has a dimension below bad.
type search struct {
	*Jacobian
	ctx        context.Context
	chooser    *Chooser
	strategy   Strategy
	progress   Progress
	bad, limit int
	splitFrom  int            // the size of a basis from which minors are factored
	minors     [][]*poly.Poly // each as its factors
}

// RegularIn decides whether the singular locus is empty or has a codimension above n. It uses at most limit minors.
func (j *Jacobian) RegularIn(ctx context.Context, n, limit int, strategy Strategy, random *rand.Rand, progress Progress) (Verdict, error) {
	return work.Try(func() Verdict {
		s := search{
			Jacobian: j, ctx: ctx, chooser: NewChooser(j.Grid, j.Size(), random), strategy: strategy,
			progress: progress, splitFrom: largeBasis, bad: max(j.Dimension-n, 0), limit: int(min(float64(limit), j.Possible())),
		}
		if j.Dimension < s.bad || j.Size() == 0 {
			return Proved
		}
		if verdict := s.settle(j.basis.Polys(), nil); verdict != Unknown || j.Possible() > float64(limit) {
			return verdict
		}
		if dimensionOf(ctx, basisOf(ctx, j.Ring, slices.Concat(j.basis.Polys(), work.Must(j.Minors(ctx, j.Size(), -1))))) < s.bad {
			return Proved
		}
		return Refuted
	})
}

// settle decides whether the singular points of a locus, given by a basis, have a small dimension.
// That is known of those at which one of the cleared polynomials vanishes.
//
// Every singular point lies on a factor of each minor. At a general point of a largest component of the
// locus, either some minor is not zero, and its factors cut that component, or the component is singular.
func (s *search) settle(locus, cleared []*poly.Poly) Verdict {
	for {
		factors, verdict := s.cutters(locus, cleared)
		if len(factors) == 0 {
			return verdict
		}
		for i, f := range factors {
			smaller, shown, err := groebner.Cut{Ring: s.Ring, Known: locus, More: []*poly.Poly{f}, Dimension: s.bad - 1}.Basis(s.ctx)
			work.Check(err)
			last := i == len(factors)-1
			switch {
			case shown && last:
				return Proved
			case last:
				locus = smaller
				continue
			case !shown:
				if verdict := s.settle(smaller, cleared); verdict != Proved {
					return verdict
				}
			}
			cleared = append(slices.Clip(cleared), f)
		}
	}
}

// cutters returns the factors of a minor that are not cleared, or else the verdict on the locus.
func (s *search) cutters(locus, cleared []*poly.Poly) ([]*poly.Poly, Verdict) {
	leads := make([][]int, len(locus))
	for i, f := range locus {
		leads[i] = f.Exponents(nil, 0)
	}
	dimension := work.Must(hilbert.Dimension(s.ctx, s.Ring.NumVars(), leads))
	work.Report(s.ctx, "%d minors; a locus of dimension %d", len(s.minors), dimension)
	if !points.Searchable(s.Ring.Coefficients()) {
		if len(s.minors) >= s.limit {
			return nil, Unknown
		}
		b, _, err := s.chooser.Choose(s.ctx, s.strategy.Draw(s.chooser.random))
		work.Check(err)
		return s.take(b, dimension, false), Unknown
	}
	for misses := range mostMisses {
		p := work.Must(points.OnLargest(s.ctx, s.Ring, locus, leads, s.chooser.random, firstPointBits+2*misses))
		if p == nil {
			continue
		}
		if factors, found := s.knownAt(*p, cleared); found {
			return factors, Proved
		}
		if len(s.minors) >= s.limit {
			break
		}
		b := work.Must(s.chooser.At(s.ctx, *p))
		if b.Size() == s.Size() {
			return without(s.take(b, dimension, len(locus) >= s.splitFrom), cleared), Proved
		}
		// One such point may be special, and a second is cheaper than a failed proof.
		if misses > 0 && s.rankDrops(s.ctx, locus, b, s.bad) {
			return nil, Refuted
		}
	}
	return nil, Unknown
}

// take records a minor for a locus of some dimension, and returns its factors; or only itself.
func (s *search) take(b matrix.Block, dimension int, split bool) []*poly.Poly {
	f := s.equation(s.ctx, b)
	factors := []*poly.Poly{f}
	if split && f.Len() <= longestFactored {
		factors = nil
		for _, power := range work.Must(factor.Of(s.ctx, f)).Powers {
			factors = append(factors, power.Base)
		}
	}
	s.minors = append(s.minors, factors)
	s.progress(len(s.minors), dimension)
	return factors
}

// knownAt returns the fewest factors that are not cleared of an earlier minor that is not zero at a point.
func (s *search) knownAt(p matrix.Point, cleared []*poly.Poly) (fewest []*poly.Poly, found bool) {
	vanishes := func(f *poly.Poly) bool { value, _ := p.Value(f); return value.IsZero() }
	for _, factors := range s.minors {
		if left := without(factors, cleared); (!found || len(left) < len(fewest)) && !slices.ContainsFunc(left, vanishes) {
			fewest, found = left, true
		}
	}
	return fewest, found
}

func without(factors, cleared []*poly.Poly) []*poly.Poly {
	return slices.DeleteFunc(slices.Clone(factors), func(f *poly.Poly) bool { return slices.ContainsFunc(cleared, f.Equal) })
}
