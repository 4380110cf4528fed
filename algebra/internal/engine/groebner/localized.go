package groebner

// Over a ring localized at a prime, all work is done on columns without denominators over the polynomial ring,
// since localization is flat. Only the test for units is local.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
)

var errLocalRing = fmt.Errorf("%w: lead terms and quotient rings over a local ring; use a module, as in RP^1/I", errors.ErrUnsupported)

// A liftedBasis is a basis of the generators, each multiplied by a unit.
type liftedBasis struct {
	*Basis
	multiples []field.Elem
}

// localizedBasis keeps the generators as the elements, since a local ring has no lead terms.
func localizedBasis(ctx context.Context, free poly.Free, gens []poly.Vector, options Options) (*Basis, error) {
	r := free.Ring
	columns, multiples := r.LiftUp(gens)
	options.DegreeLimit = nil
	lifted, err := Compute(ctx, r.Localization().Domain().FreeOfRank(free.Rank()), columns, options)
	if err != nil {
		return nil, err
	}
	b := &Basis{free: free, tracked: options.Tracked, complete: true, proved: lifted.proved, lifted: &liftedBasis{lifted, multiples}}
	for i, v := range gens {
		if len(v) > 0 {
			if b.elements = append(b.elements, v); i < b.tracked {
				v = append(slices.Clip(v), poly.Entry{Row: free.Rank() + i, Poly: r.One()})
			}
			b.tagged = append(b.tagged, v)
		}
	}
	return b, nil
}

// localRemainders leaves each vector as it is, unless it lies in the submodule. With tags, the negatives of its coefficients are left of it then.
func (b *Basis) localRemainders(ctx context.Context, vectors []poly.Vector, tags bool) ([]poly.Vector, error) {
	r, k := b.free.Ring, b.free.Ring.Localization()
	lifted, multiples := r.LiftUp(vectors)
	remainders := make([]poly.Vector, len(vectors))
	for i, v := range lifted {
		unit, err := b.lifted.unitInto(ctx, k, v)
		switch {
		case err != nil:
			return nil, err
		case unit == nil:
			remainders[i] = vectors[i]
		case tags:
			if v, err = v.Mul(ctx, unit); err != nil {
				return nil, err
			}
			quotients, _, err := b.lifted.Divide(ctx, []poly.Vector{v})
			if err != nil {
				return nil, err
			}
			divisor := k.Neg(k.Mul(multiples[i], k.Embed(unit)))
			for _, e := range quotients[0] {
				c, _ := k.Quo(k.Mul(k.Embed(e.Poly), b.lifted.multiples[e.Row]), divisor)
				remainders[i] = append(remainders[i], poly.Entry{Row: b.free.Rank() + e.Row, Poly: r.Constant(c)})
			}
		}
	}
	return remainders, nil
}

// unitInto returns a polynomial outside the prime that multiplies v into the submodule, or nil.
func (b *liftedBasis) unitInto(ctx context.Context, k poly.Localization, v poly.Vector) (*poly.Poly, error) {
	rest, err := b.Reduce(ctx, []poly.Vector{v})
	if err != nil || len(rest[0]) == 0 {
		return k.Domain().One(), err
	}
	colon, err := Syzygies(ctx, b.free, b.free.Source(rest), rest, b.elements)
	for _, f := range k.Domain().Row(colon, 0) {
		if !k.Residue(f).IsZero() {
			return f, err
		}
	}
	return nil, err
}

func localSyzygies(ctx context.Context, target poly.Free, columns, relations []poly.Vector) ([]poly.Vector, error) {
	r, k := target.Ring, target.Ring.Localization()
	columns, multiples := r.LiftUp(columns)
	relations, _ = r.LiftUp(relations)
	free := k.Domain().FreeOfRank(target.Rank())
	syzygies, err := Syzygies(ctx, free, free.Source(columns), columns, relations)
	if err == nil {
		syzygies, err = minimizeAt(ctx, k, len(columns), syzygies, nil)
	}
	syzygies = r.Localize(syzygies)
	for _, v := range syzygies {
		for i, e := range v {
			v[i].Poly = e.Poly.Scale(multiples[e.Row])
		}
	}
	return syzygies, err
}

// minimizeAt returns minimal generators at the prime, of a submodule over the domain. By Nakayama's lemma,
// the ones to leave out are the pivots of their syzygies over the residue field.
func minimizeAt(ctx context.Context, k poly.Localization, rank int, gens, relations []poly.Vector) ([]poly.Vector, error) {
	free := k.Domain().FreeOfRank(rank)
	gens, err := Minimize(ctx, free, gens, relations)
	if err != nil {
		return nil, err
	}
	syzygies, err := Syzygies(ctx, free, free.Source(gens), gens, relations)
	if err != nil {
		return nil, err
	}
	redundant, err := PivotRowsAt(ctx, k, syzygies)
	for _, i := range redundant {
		gens[i] = nil
	}
	return withoutZeros(gens), err
}

// PivotRowsAt returns as many rows of a matrix over the domain as are independent over the residue field, the last ones first.
func PivotRowsAt(ctx context.Context, k poly.Localization, columns []poly.Vector) (rows []int, err error) {
	_, rational := k.Domain().Coefficients().(field.Rationals)
	residue := func(v poly.Vector) poly.Vector {
		v, _ = v.Map(func(f *poly.Poly) (*poly.Poly, error) { return k.Residue(f), nil })
		if rational && len(v) > 0 {
			v, _ = v.Primitive()
		}
		return v
	}
	pivots := map[int]poly.Vector{}
	for _, v := range columns {
		for v = residue(v); len(v) > 0; {
			last := v[len(v)-1]
			pivot := pivots[last.Row]
			if pivot == nil {
				pivots[last.Row], rows = v, append(rows, last.Row)
				break
			}
			if v, err = v.Mul(ctx, pivot[len(pivot)-1].Poly); err != nil {
				return nil, err
			}
			if pivot, err = pivot.Mul(ctx, last.Poly.Neg()); err != nil {
				return nil, err
			}
			v = residue(v.Add(pivot))
		}
	}
	return rows, nil
}
