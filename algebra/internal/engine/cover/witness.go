package cover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/poly"
)

// Witnesses have small integers for coefficients, where the field has enough.
const witnessBits = 4

// ErrNoWitness says that every draw of a cover failed, as it can over a tiny field.
var ErrNoWitness = errors.New("found no minimal cover with coefficients in this field; a larger field has one")

// Bounds enclose the colength. The witness is a cover of excess Upper.
type Bounds struct {
	Lower, Upper int
	Witness      *poly.Poly
}

// Excess returns that of a dual polynomial, or false if it is no cover.
func (a *Analysis) Excess(ctx context.Context, f *poly.Poly) (excess int, isCover bool, err error) {
	span, err := artin.Contractions(ctx, a.Ring, []*poly.Poly{f})
	if err != nil {
		return 0, false, err
	}
	length, err := macaulay.Rank(ctx, a.Ring, span)
	if err != nil || length < a.Length() {
		return 0, false, err
	}
	for _, j := range a.Generators {
		span = append(span, a.Dual[j])
	}
	joint, err := macaulay.Rank(ctx, a.Ring, span)
	return length - a.Length(), joint == length, err
}

// Colength returns the colength, or an error with its bounds if they do not meet.
func (a *Analysis) Colength(ctx context.Context) (int, error) {
	lower, err := a.LowerBound(ctx)
	if err != nil || lower <= 2 {
		return lower, err
	}
	bounds, err := a.Bounds(ctx)
	if err == nil && bounds.Upper > lower {
		err = bounds.undecided()
	}
	return lower, err
}

func (b Bounds) undecided() error {
	return fmt.Errorf("the Gorenstein colength lies between %d and %d, and is not known exactly", b.Lower, b.Upper)
}

// IsMinimal reports whether a dual polynomial is a cover of the least excess.
func (a *Analysis) IsMinimal(ctx context.Context, f *poly.Poly) (bool, error) {
	excess, isCover, err := a.Excess(ctx, f)
	if err != nil || !isCover {
		return false, err
	}
	lower, err := a.LowerBound(ctx)
	if err != nil || excess == lower || lower <= 2 {
		return excess == lower, err
	}
	bounds, err := a.Bounds(ctx)
	if err == nil && excess <= bounds.Upper {
		err = bounds.undecided()
	}
	return false, err
}

// A search draws dual polynomials and keeps the best cover.
type search struct {
	*Analysis
	random *rand.Rand
	best   Bounds
}

func (a *Analysis) newSearch(ctx context.Context, random *rand.Rand) (*search, error) {
	lower, err := a.LowerBound(ctx)
	return &search{a, random, Bounds{Lower: lower, Upper: math.MaxInt}}, err
}

func (s *search) done() bool { return s.best.Upper <= s.best.Lower }

// patience is how often to draw: a tiny field has few general points.
func (s *search) patience(usual, tiny int) int {
	if field.Bits(s.Ring.Coefficients()) < witnessBits {
		return tiny
	}
	return usual
}

func (s *search) combination(fs []*poly.Poly) *poly.Poly {
	terms := make([]*poly.Poly, len(fs))
	for i, f := range fs {
		terms[i] = f.Scale(field.Sample(s.Ring.Coefficients(), s.random, witnessBits))
	}
	return s.Ring.Sum(terms)
}

func (s *search) offer(ctx context.Context, f *poly.Poly) error {
	excess, isCover, err := s.Excess(ctx, f)
	if isCover && excess < s.best.Upper {
		s.best.Upper, s.best.Witness = excess, f
	}
	return err
}

// drawFrom offers some elements of (K·I)^⊥. A cover among them has an excess of at most the colength of K.
func (s *search) drawFrom(ctx context.Context, k []*poly.Poly, draws int) error {
	integral, err := s.Integral(ctx, k)
	if err != nil {
		return err
	}
	// Adding an element of the inverse system changes neither the excess nor being a minimal cover.
	span := integral.Beyond(s.Algebra)
	for i := 0; i < draws && err == nil && !s.done(); i++ {
		err = s.offer(ctx, s.combination(span))
	}
	return err
}

// conductor returns I + (u) for the best of some symmetric maps u over the field itself.
func (s *search) conductor(ctx context.Context) (*artin.Algebra, error) {
	v, least := s.viewOver(nil), math.MaxInt
	var gens []*poly.Poly
	for i := 0; i < s.patience(8, 64) && least > s.best.Lower; i++ {
		u, length, err := v.draw(ctx, s.random, witnessBits)
		if err != nil {
			return nil, err
		}
		if length < least {
			least, gens = length, slices.Clone(s.Ideal())
			for _, row := range u {
				gens = append(gens, s.Element(row))
			}
		}
	}
	return artin.OfPrimary(ctx, s.Ring, gens)
}

// findMinimal looks for a cover of excess 1 or 2, which exists over the algebraic closure.
func (s *search) findMinimal(ctx context.Context) error {
	if s.best.Lower == 1 {
		return s.drawFrom(ctx, s.Ring.Vars(), s.patience(256, 1<<14))
	}
	for i := 0; i < s.patience(32, 128) && !s.done(); i++ {
		k, err := s.conductor(ctx)
		if err == nil && k.Length() == s.best.Lower {
			err = s.drawFrom(ctx, k.Ideal(), s.patience(4, 32))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// findSmall tries ever smaller ideals K, since a general element of (K·I)^⊥ is then likelier to be a cover.
func (s *search) findSmall(ctx context.Context) error {
	draws := s.patience(3, 32)
	first, err := s.conductor(ctx)
	if err != nil {
		return err
	}
	for k, shrunk := first, 0; shrunk <= 4 && k.Length() < s.best.Upper; shrunk++ {
		if err := s.drawFrom(ctx, k.Ideal(), draws); err != nil || s.done() {
			return err
		}
		if k, err = s.hyperplane(ctx, k); err != nil {
			return err
		}
	}
	if s.best.Witness != nil {
		return nil
	}
	general := make([]*poly.Poly, s.Ring.NumVars())
	for i := range general {
		general[i] = s.combination(first.Ideal())
	}
	if k, err := artin.AtOrigin(ctx, s.Ring, general); err == nil {
		if err := s.drawFrom(ctx, k.Ideal(), draws); err != nil {
			return err
		}
	} else if !errors.Is(err, artin.ErrNotIsolated) {
		return err
	}
	for t := 2; t <= len(s.HilbertFunction()) && s.best.Witness == nil; t++ {
		power, err := ideal.New(s.Ring, s.Ring.Vars()...).Power(ctx, t)
		if err == nil {
			err = s.drawFrom(ctx, power.Gens(), draws)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// hyperplane returns m·K plus a general hyperplane of K/m·K.
func (s *search) hyperplane(ctx context.Context, k *artin.Algebra) (*artin.Algebra, error) {
	integral, err := k.Integral(ctx, s.Ring.Vars())
	if err != nil {
		return nil, err
	}
	return artin.Apolar(ctx, s.Ring, append(slices.Clone(k.Dual), s.combination(integral.Beyond(k))))
}

// monomialCover is the dual of the complete intersection of the least powers of the variables that lie in I.
func (a *Analysis) monomialCover(ctx context.Context) (*poly.Poly, error) {
	exponents := make([]int, a.Ring.NumVars())
	for _, f := range a.Dual {
		for x := range exponents {
			exponents[x] = max(exponents[x], f.DegreeIn(x))
		}
	}
	return a.Ring.Term(ctx, field.One(), exponents)
}

// Bounds returns the lower bound and the best cover that it finds.
func (a *Analysis) Bounds(ctx context.Context) (Bounds, error) {
	if a.bounds != nil {
		return *a.bounds, nil
	}
	s, err := a.newSearch(ctx, privateRandom())
	switch {
	case err != nil:
	case s.best.Lower == 0:
		s.best.Upper, s.best.Witness = 0, a.Dual[a.Generators[0]]
	case s.best.Lower <= 2:
		err = s.findMinimal(ctx)
	}
	if err == nil && !s.done() {
		err = s.findSmall(ctx)
	}
	if err == nil && !s.done() {
		var last *poly.Poly
		if last, err = a.monomialCover(ctx); err == nil {
			err = s.offer(ctx, last)
		}
	}
	if err != nil {
		return Bounds{}, err
	}
	a.bounds = &s.best
	return s.best, nil
}

// RandomCover returns a general minimal cover of an algebra of colength 1 or 2, checked.
func (a *Analysis) RandomCover(ctx context.Context, random *rand.Rand) (*poly.Poly, error) {
	s, err := a.newSearch(ctx, random)
	if err == nil {
		err = s.findMinimal(ctx)
	}
	if err == nil && !s.done() {
		err = ErrNoWitness
	}
	return s.best.Witness, err
}
