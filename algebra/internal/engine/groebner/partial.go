package groebner

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// A Cut asks whether an ideal of a polynomial ring over a field, in GRevLex, has at most a given dimension.
// The leads of any of its elements bound that, so the basis is computed only until they settle it.
type Cut struct {
	Ring      *poly.Ring
	Known     []*poly.Poly // a Gröbner basis, whose own pairs are skipped
	More      []*poly.Poly // the other generators
	Dimension int
}

// Shows reports whether the bound is proved within about so many pairs.
func (c Cut) Shows(ctx context.Context, pairs int) (bool, error) {
	_, shown, err := c.decide(ctx, pairs)
	return shown, err
}

// Basis returns a Gröbner basis, not always reduced, unless the bound is proved.
func (c Cut) Basis(ctx context.Context) (basis []*poly.Poly, shown bool, err error) {
	return c.decide(ctx, math.MaxInt)
}

func (c Cut) decide(ctx context.Context, pairs int) (basis []*poly.Poly, shown bool, err error) {
	gens := slices.Concat(c.Known, c.More)
	p := &problem{free: c.Ring.FreeOfRank(1), gens: poly.Columns(gens)}
	basis, err = poly.Widening(p.layoutFor(), func(l *monomial.Layout) ([]*poly.Poly, error) {
		in, err := p.encode(l)
		if err != nil {
			return nil, err
		}
		in.known, in.rows, in.stages = in.rows[:len(c.Known)], in.rows[len(c.Known):], in.stages[len(c.Known):]
		r := newRun(in)
		if shown, err = r.workUntil(ctx, c.Dimension, pairs); errors.Is(err, errOutgrown) {
			// Modulo a prime a cone can only grow. Of other varieties the image only tells whether a proof is worth trying.
			shown, err = newRun(in.nextImage(primesFor(slices.Concat(in.known, in.rows)))).workUntil(ctx, c.Dimension, pairs)
			if err == nil && (shown && !in.homogeneous || !shown && pairs == math.MaxInt) {
				err = errOutgrown
			}
			return nil, err
		}
		if err != nil || shown || !r.complete {
			return nil, err
		}
		return r.survivors(ctx)
	})
	if !errors.Is(err, errOutgrown) {
		return basis, shown, err
	}
	whole, err := OfIdeal(ctx, c.Ring, gens, Options{Certify: true})
	if err != nil {
		return nil, false, err
	}
	dimension, err := hilbert.Dimension(ctx, c.Ring.NumVars(), whole.Leads()[0])
	return whole.Polys(), dimension <= c.Dimension, err
}

// workUntil works until the leads leave the dimension or the pairs are spent.
// Random combinations of rows can only miss elements, so they do not weaken the proof.
func (r *run) workUntil(ctx context.Context, dimension, pairs int) (shown bool, err error) {
	matrices := r.suitsMatrices(r.k, slices.Concat(r.known, r.rows))
	if _, rational := r.k.(field.Rationals); rational {
		r.outgrown = isLargeOverQQ
	} else if matrices {
		r.outgrown = isLarge
	}
	var leads [][]int
	for _, t := range r.rows {
		leads = append(leads, r.layout.Unpack(nil, r.lead(t)))
	}
	var failure error
	measured := -1
	r.enough = func(next []task) bool {
		if measured < len(r.elements) {
			for measured = max(measured, 0); measured < len(r.elements); measured++ {
				leads = append(leads, r.layout.Unpack(nil, r.leadOf(measured)))
			}
			var left int
			left, failure = hilbert.Dimension(ctx, r.ring.NumVars(), leads)
			shown = failure == nil && left <= dimension
		}
		spent := pairs <= 0
		pairs -= len(next)
		return shown || spent || failure != nil
	}
	if err = r.work(ctx, matrices); err == nil && r.complete {
		r.enough(nil)
	}
	return shown, cmp.Or(err, failure)
}

// survivors returns the elements that no later lead has retired, the known ones too.
func (r *run) survivors(ctx context.Context) ([]*poly.Poly, error) {
	numbers, err := r.finish(ctx)
	if err != nil {
		return nil, err
	}
	for i := range r.known {
		if !r.elements[i].retired {
			numbers = append(numbers, i)
		}
	}
	rows, err := r.termsOf(ctx, numbers)
	if err != nil {
		return nil, err
	}
	vectors, err := r.decodeAll(ctx, rows)
	return r.ring.Row(vectors, 0), err
}
