package groebner

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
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
	relations, err := in.echelonOverZZ(ctx, relations)
	if err != nil {
		return err
	}
	gens, err := in.echelonOverZZ(ctx, in.rows)
	if err != nil {
		return err
	}
	in.rows = slices.Concat(gens, relations)
	in.stages = slices.Concat(slices.Repeat([]stage{givenGenerators}, len(gens)), slices.Repeat([]stage{givenRelations}, len(relations)))
	return nil
}

// echelonOverZZ runs Euclid's algorithm on all rows with the greatest lead at once, always dividing by the least coefficient.
func (in *input) echelonOverZZ(ctx context.Context, rows []poly.Terms) (echelon []poly.Terms, err error) {
	var z field.Integers
	sum := poly.NewAccumulator(z, in.layout, nil)
	defer sum.Release()
	for rows = slices.Clone(rows); len(rows) > 0; {
		slices.SortStableFunc(rows, func(a, b poly.Terms) int {
			return cmp.Or(in.layout.Compare(in.lead(b), in.lead(a)), field.Compare(field.Abs(a.Coefs.At(0)), field.Abs(b.Coefs.At(0))))
		})
		pivot, next := rows[0], 1
		for ; next < len(rows) && slices.Equal(in.lead(rows[next]), in.lead(pivot)); next++ {
			if err := work.Err(ctx); err != nil {
				return nil, err
			}
			q, _ := z.QuoRem(rows[next].Coefs.At(0), pivot.Coefs.At(0))
			sum.Clear()
			sum.Add(rows[next])
			sum.AddMultiple(z.Neg(q), in.layout.New(), pivot)
			rows[next] = sum.Terms()
		}
		if next == 1 {
			pivot.Coefs = pivot.Coefs.Scale(z, field.Int(int64(field.Sign(pivot.Coefs.At(0)))))
			echelon, rows = append(echelon, pivot), rows[1:]
		}
		rows = slices.DeleteFunc(rows, func(t poly.Terms) bool { return t.Len() == 0 })
	}
	slices.Reverse(echelon)
	return echelon, nil
}
