package groebner

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// Budgets of Buchberger's algorithm, in terms added. Below them it beats the cost of
// setting up matrices or primes (bench/tiny-ideals), and its result is a proof.
const (
	smallWork         = 3_000
	smallRationalWork = 20_000
	sparseWork        = 2_000_000 // over QQ, while elements are short and coefficients small
	shortFraction     = 12        // terms in a rational function
)

func isLarge(r *run) bool { return r.accumulator.Work > smallWork }

func isLargeOverQQ(r *run) bool {
	spent := r.accumulator.Work
	if r.terms <= 6*len(r.elements) && r.longestCoefficient < 64 && !r.sugared {
		return spent > sparseWork
	}
	return spent*(1+r.longestCoefficient/32) > smallRationalWork
}

func (p *problem) solve(ctx context.Context) (solution, error) {
	if err := checkRing(p.free.Ring); err != nil {
		return solution{}, err
	}
	return poly.Widening(p.layoutFor(), func(l *monomial.Layout) (solution, error) {
		in, err := p.encode(l)
		if err != nil {
			return solution{}, err
		}
		if err := in.triangulate(ctx); err != nil {
			return solution{}, err
		}
		return in.solve(ctx)
	})
}

// solve begins with Buchberger's algorithm, and chooses what follows if that is outgrown.
func (in *input) solve(ctx context.Context) (solution, error) {
	_, rational := in.k.(field.Rationals)
	commutative := len(in.ring.Skew()) == 0
	plain := in.goal == wantBasis && in.space.tags == 0 && in.limit == nil && commutative && in.k.IsField()
	// Only a plain basis has a proof from primes.
	byPrimes := rational && commutative && (plain || !in.certify)
	indirect := plain && in.rank == 1 && in.numerator == nil && in.selection == nil && !in.ring.Order().IsGRevLex() && (!rational || !in.certify)
	matrices := in.suitsMatrices(in.k, slices.Concat(in.known, in.rows))
	var overBase func(context.Context) (solution, error)
	if !matrices && in.numerator == nil {
		overBase = in.routeToBase(plain)
	}

	r := newRun(in)
	switch {
	case byPrimes:
		r.outgrown = isLargeOverQQ
	case overBase != nil:
		r.outgrown = func(r *run) bool { return r.accumulator.Work > smallWork/10 || r.longestCoefficient > shortFraction } // each term costs more
	case matrices || indirect:
		r.outgrown = isLarge
	}
	rows, err := r.solve(ctx, matrices && !indirect)
	result := solution{complete: r.complete, proved: !r.random}
	switch {
	case !errors.Is(err, errOutgrown):
	case indirect:
		return in.convert(ctx)
	case overBase != nil:
		return overBase(ctx)
	case in.certify && !in.homogeneous:
		return in.certifyHomogenized(ctx)
	default:
		rows, result.complete, err = in.solveByPrimes(ctx)
		result.proved = in.certify
	}
	if err != nil {
		return result, err
	}
	if result.vectors, err = in.decodeAll(ctx, rows); err == nil && rational && in.goal == wantBasis && in.space.tags > 0 {
		in.makePrimitive(result.vectors)
	}
	return result, err
}

// makePrimitive scales tagged vectors over QQ so that they are primitive without their tags.
func (in *input) makePrimitive(vectors []poly.Vector) {
	upper, _ := splitRows(vectors, in.rank)
	for i, v := range upper {
		_, content := v.Primitive()
		vectors[i] = vectors[i].Scale(field.Fraction(one, content))
	}
}
