package groebner

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// smallLattice is the number of rows up to which Buchberger's algorithm keeps integers short by itself.
const smallLattice = 4

// triangulate replaces the rows of an integer matrix by rows with different leads and the same span, so that
// no pairs are left. Pairs would combine two rows at a time by Bézout's identity, which makes the entries explode.
func (in *input) triangulate(ctx context.Context) error {
	if in.k.IsField() || in.ring.NumVars() > 0 || len(in.rows) <= smallLattice {
		return nil
	}
	var relations []poly.Terms
	if first := slices.Index(in.stages, givenRelations); first >= 0 && in.goal == wantGenerators {
		relations = in.rows[first:]
	}
	relations, err := in.echelonOverZZ(ctx, relations, in.newDivider(in.k))
	if err != nil {
		return err
	}
	gens, err := in.echelonOverZZ(ctx, in.rows, in.newDivider(in.k))
	if err != nil {
		return err
	}
	in.rows = slices.Concat(gens, relations)
	in.stages = slices.Concat(slices.Repeat([]stage{givenGenerators}, len(gens)), slices.Repeat([]stage{givenRelations}, len(relations)))
	return nil
}

// swollen is the length in bits of a coefficient over ZZ from which pairs are reduced together.
const swollen = 32

// reduceAsLattice inserts the Hermite form of the remainders of some pairs of one stage. Taken
// one by one, each step of Euclid's algorithm would be an element, and each lead would double the coefficients' length.
func (r *run) reduceAsLattice(ctx context.Context, batch []task) error {
	var rows []poly.Terms
	for _, t := range batch {
		r.load(t)
		rest, _, err := r.divider.Reduce(ctx, r.accumulator, poly.Terms{})
		if err != nil {
			return err
		}
		rows = append(rows, rest)
	}
	rows, err := r.echelonOverZZ(ctx, rows, r.divider)
	for i := 0; i < len(rows) && err == nil; i++ {
		r.accumulator.Add(rows[i])
		_, err = r.insertRemainder(ctx, batch[0])
	}
	return err
}

// echelonOverZZ runs Euclid's algorithm on all rows with the greatest lead at once, always dividing by the least
// coefficient. The rows must be reduced by the basis, whose multiples join them. The result ascends.
func (in *input) echelonOverZZ(ctx context.Context, rows []poly.Terms, basis *poly.Divider) (echelon []poly.Terms, err error) {
	var z field.Integers
	var joined []uint64 // the last lead that a multiple was added for
	sum, multiplier := basis.NewAccumulator(), in.layout.New()
	defer sum.Release()
	for rows = slices.Clone(rows); ; {
		rows = slices.DeleteFunc(rows, func(t poly.Terms) bool { return t.Len() == 0 || in.goal != wantSyzygies && in.isTag(in.lead(t)) })
		if len(rows) == 0 {
			break
		}
		slices.SortStableFunc(rows, func(a, b poly.Terms) int {
			return cmp.Or(in.layout.Compare(in.lead(b), in.lead(a)), field.Compare(field.Abs(a.Coefs.At(0)), field.Abs(b.Coefs.At(0))))
		})
		pivot, next := rows[0], 1
		if g := basis.Find(in.lead(pivot)); g >= 0 && !slices.Equal(joined, in.lead(pivot)) {
			monomial.Quo(multiplier, in.lead(pivot), in.lead(basis.Divisors[g]))
			sum.AddMultiple(one, multiplier, basis.Divisors[g])
			if sum.Overflowed() {
				return nil, monomial.ErrOverflow
			}
			rows, joined = slices.Insert(rows, 1, sum.Terms()), in.lead(pivot)
			sum.Clear()
		}
		for ; next < len(rows) && slices.Equal(in.lead(rows[next]), in.lead(pivot)); next++ {
			if err := work.Err(ctx); err != nil {
				return nil, err
			}
			q, _ := z.QuoRem(rows[next].Coefs.At(0), pivot.Coefs.At(0))
			sum.Add(rows[next])
			sum.AddMultiple(z.Neg(q), in.layout.New(), pivot)
			if rows[next], _, err = basis.Reduce(ctx, sum, poly.Terms{}); err != nil {
				return nil, err
			}
		}
		if next == 1 {
			pivot.Coefs = pivot.Coefs.Scale(z, field.Int(int64(field.Sign(pivot.Coefs.At(0)))))
			echelon, rows = append(echelon, pivot), rows[1:]
		}
	}
	slices.Reverse(echelon)
	return echelon, nil
}
