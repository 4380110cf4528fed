package points

import (
	"context"
	"math/rand/v2"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
)

// formBits is the size of the coefficients of random forms over an infinite field.
const formBits = 7

// Forms draws linear forms in a polynomial ring over a field.
type Forms struct {
	Ring   *poly.Ring
	Random *rand.Rand
}

// Constant returns a random constant.
func (d Forms) Constant() *poly.Poly {
	return d.Ring.Constant(field.Sample(d.Ring.Coefficients(), d.Random, formBits))
}

// Form returns a form in at most size variables, in which variable v occurs.
func (d Forms) Form(v, size int) *poly.Poly {
	form := d.Ring.Zero()
	for form.IsZero() {
		form = d.Ring.Var(v).Scale(d.Constant().LeadCoefficient())
	}
	for _, other := range d.Random.Perm(d.Ring.NumVars()) {
		if other != v && size > 1 {
			form, size = form.Add(d.Ring.Var(other).Scale(d.Constant().LeadCoefficient())), size-1
		}
	}
	return form
}

// Independent returns a form for each variable, all linearly independent. Form i has at most
// sizes[i] variables; those beyond the sizes are variables.
func (d Forms) Independent(ctx context.Context, sizes []int) ([]*poly.Poly, error) {
	n := d.Ring.NumVars()
	order, forms, rows := d.Random.Perm(n), make([]*poly.Poly, n), make([]linalg.Row, n)
	for i, v := range order {
		forms[i], rows[i] = d.Ring.Var(v), linalg.Unit(v)
	}
	// Each form in turn replaces a variable, and the whole stays a basis.
	for i, size := range sizes {
		for rank, attempt := 0, 0; rank < n; attempt++ {
			forms[i] = d.Form(order[(i+attempt)%n], size)
			entries := make([]field.Elem, n)
			for t := range forms[i].Len() {
				entries[forms[i].Monomial(t).Index()] = forms[i].Coefficient(t)
			}
			rows[i] = linalg.RowOf(entries)
			var err error
			if rank, err = linalg.Rank(ctx, d.Ring.Coefficients(), rows, n); err != nil {
				return nil, err
			}
		}
	}
	return forms, nil
}
