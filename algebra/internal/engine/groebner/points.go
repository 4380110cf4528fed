package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// OfPoints returns the basis of the ideal of some points, given by their coordinates, in a polynomial
// ring over a field (Buchberger and Möller). It is the change of order with values in place of normal forms.
func OfPoints(ctx context.Context, r *poly.Ring, points []field.Vec) (*Basis, error) {
	if err := checkRing(r); err != nil {
		return nil, err
	}
	if err := work.Reserve(ctx, len(points), 32*len(points)); err != nil {
		return nil, err
	}
	l := r.Order().Layout().Wider()
	if len(points) >= 1<<14 {
		l = l.Wider()
	}
	rows, err := []poly.Terms{r.One().Terms(l)}, error(nil)
	if _, rational := r.Coefficients().(field.Rationals); rational && len(points) > 0 {
		rows, err = rationalPoints(ctx, r, l, points)
	} else if len(points) > 0 {
		rows, err = vanishingAt(ctx, r.Coefficients(), l, points)
	}
	b := &Basis{free: r.FreeOfRank(1), complete: true, proved: true}
	for _, t := range rows {
		b.elements = append(b.elements, poly.VectorOf(r.FromTerms(l, t)))
	}
	b.tagged = b.elements
	return b, err
}

func vanishingAt(ctx context.Context, k field.Ring, l *monomial.Layout, points []field.Vec) ([]poly.Terms, error) {
	values := func(_ context.Context, r *rung) error {
		for j, col := range r.parent.form.Cols {
			if value := k.Mul(r.parent.form.Coefs.At(j), points[col].At(r.variable)); !value.IsZero() {
				r.form.Append(int(col), value)
			}
		}
		return nil
	}
	return (&orderChange{k, l, 0, len(points), linalg.RowOf(slices.Repeat([]field.Elem{one}, len(points))), values}).basis(ctx)
}

// rationalPoints accepts a lift that vanishes at the points. It has no more standard monomials than
// there are points, since points can only merge modulo a prime, and so it is the basis.
func rationalPoints(ctx context.Context, r *poly.Ring, l *monomial.Layout, points []field.Vec) ([]poly.Terms, error) {
	seed := modular.NewSeed()
	for _, point := range points {
		seed.AddVec(point)
	}
	for primes := seed.Primes(); ; {
		rows, err := liftTerms(ctx, primes, 0, func(ctx context.Context, k *field.Prime) ([]poly.Terms, error) {
			images := make([]field.Vec, len(points))
			for i, point := range points {
				var ok bool
				if images[i].Words, ok = modular.Residues(k, point); !ok {
					return nil, modular.ErrBadPrime
				}
			}
			return vanishingAt(ctx, k, l, images)
		})
		vanishes := true
		for i := 0; i < len(points) && vanishes && err == nil; i++ {
			vanishes, err = allVanish(ctx, r, l, rows, points[i])
		}
		if vanishes || err != nil {
			return rows, err
		}
	}
}

func allVanish(ctx context.Context, r *poly.Ring, l *monomial.Layout, rows []poly.Terms, point field.Vec) (bool, error) {
	images := make([]*poly.Poly, point.Len())
	for x := range images {
		images[x] = r.Root().Constant(point.At(x))
	}
	at := poly.NewSubstitution(r.Root(), images, nil)
	for _, t := range rows {
		if value, err := at.Apply(ctx, r.FromTerms(l, t)); err != nil || !value.IsZero() {
			return false, err
		}
	}
	return true, nil
}
