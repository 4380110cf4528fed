package ideal

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/poly"
)

// A Simplification is a quotient of a polynomial ring, presented on some of its variables.
type Simplification struct {
	Kept   []int        // the variables that are left
	Images []*poly.Poly // of all variables, in those
	Ideal  *Ideal       // generated in those
}

// Simplify substitutes away, one after another, the variables that an element of the ideal or of its Gröbner
// basis expresses by the others, except the fixed ones. The result lies in Ring().Free() and takes in the ring's relations.
func (id *Ideal) Simplify(ctx context.Context, fixed []int) (Simplification, error) {
	r := id.Ring().Free()
	// The relations as they were given may show a variable that their Gröbner basis hides.
	given := slices.Clone(id.gens)
	for quotient := id.Ring(); quotient.Ambient() != nil; quotient = quotient.Ambient() {
		given = append(given, quotient.Defining()...)
	}
	gens, err := renameAll(ctx, r, append(given, id.Ring().Relations()...), poly.Range(r.NumVars()))
	if err != nil {
		return Simplification{}, err
	}
	s := Simplification{poly.Range(r.NumVars()), slices.Clone(r.Vars()), New(r, gens...)}
	fixed = slices.Concat(fixed, r.Skew())
	for {
		v, image := solveOne(s.Ideal.gens, fixed)
		if image == nil {
			basis, err := s.Ideal.Basis(ctx)
			if err != nil {
				return s, err
			}
			v, image = solveOne(basis.Polys(), fixed)
		}
		if image == nil {
			s.Ideal, err = s.Ideal.Trim(ctx)
			return s, err
		}
		images := slices.Clone(r.Vars())
		images[v] = image
		substitution, all := poly.NewSubstitution(r, images, nil), slices.Concat(s.Images, s.Ideal.gens)
		for i, f := range all {
			if all[i], err = substitution.Apply(ctx, f); err != nil {
				return s, err
			}
		}
		n := len(s.Images)
		s = Simplification{slices.DeleteFunc(s.Kept, func(k int) bool { return k == v }), all[:n:n], New(r, slices.DeleteFunc(all[n:], (*poly.Poly).IsZero)...)}
	}
}

// solveOne finds an element c·x + g, with a unit c and g free of the variable x, and returns x and −g/c; else nil.
func solveOne(fs []*poly.Poly, fixed []int) (int, *poly.Poly) {
	for _, f := range fs {
		for _, v := range f.Support() {
			if slices.Contains(fixed, v) || f.DegreeIn(v) != 1 || f.Valuation(v) < 0 || !f.TopCoefficient(v).IsConstantUnit() {
				continue
			}
			r := f.Ring()
			if inverse, err := r.Coefficients().Inv(f.TopCoefficient(v).LeadCoefficient()); err == nil {
				return v, r.Var(v).Sub(f.Scale(inverse))
			}
		}
	}
	return 0, nil
}
