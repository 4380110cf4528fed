package poly

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A Cancellation is a presentation after the generators that its unit entries express were eliminated.
type Cancellation struct {
	Rows, Kept []int    // the rows and the columns that are left
	Columns    []Vector // those columns, in those rows
	Others     []Vector // the other vectors, expressed in those rows
}

// IsConstantUnit reports whether f is a unit of the coefficient ring.
func (f *Poly) IsConstantUnit() bool {
	if k := f.ring.Localization(); k != nil {
		numerator, _ := k.Parts(f.LeadCoefficient())
		return !k.Residue(numerator).IsZero()
	}
	return f.Len() == 1 && f.IsConstant() && (f.ring.k.IsField() || field.Abs(f.LeadCoefficient()).IsOne())
}

// CancelUnits removes the row and the column of each constant unit of a matrix with the given
// number of rows, after clearing the row there and in the other vectors. It takes the
// shortest column first, to keep the rest sparse.
func (r *Ring) CancelUnits(ctx context.Context, columns []Vector, rows int, others []Vector) (Cancellation, error) {
	all := slices.Concat(columns, others)
	rowGone, columnGone := make([]bool, rows), make([]bool, len(columns))
	for {
		best, place := -1, 0
		for j, v := range all[:len(columns)] {
			for i := 0; i < len(v) && (best < 0 || best == j || len(v) < len(all[best])); i++ {
				if v[i].Poly.IsConstantUnit() {
					best, place = j, i
				}
			}
		}
		if best < 0 {
			break
		}
		rowGone[all[best][place].Row], columnGone[best] = true, true
		if err := r.clearRow(ctx, all, all[best], all[best][place]); err != nil {
			return Cancellation{}, err
		}
	}
	c := Cancellation{Rows: placesOf(rowGone, false), Kept: placesOf(columnGone, false)}
	all = SelectRows(all, c.Rows)
	for _, j := range c.Kept {
		c.Columns = append(c.Columns, all[j])
	}
	c.Others = all[len(columns):]
	return c, nil
}

func (r *Ring) clearRow(ctx context.Context, columns []Vector, relation Vector, pivot Entry) error {
	inverse, err := r.k.Inv(pivot.Poly.LeadCoefficient())
	if err != nil {
		return err
	}
	relation = relation.Scale(r.k.Neg(inverse))
	for j, v := range columns {
		if c := r.At(v, pivot.Row); !c.IsZero() {
			multiple, err := relation.Mul(ctx, c)
			if err != nil {
				return err
			}
			columns[j] = v.Add(multiple)
		}
	}
	return work.Err(ctx)
}

func placesOf(flags []bool, wanted bool) (places []int) {
	for i, flag := range flags {
		if flag == wanted {
			places = append(places, i)
		}
	}
	return places
}
