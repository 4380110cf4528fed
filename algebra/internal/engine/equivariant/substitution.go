package equivariant

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// A substitution applies an automorphism of a ring.
type substitution func(*poly.Poly) (*poly.Poly, error)

// newSubstitution returns the one with the given images. Over a number field QQ[a]/(f) it works in QQ[x, a]/(f),
// whose products are taken over ZZ without a box for each coefficient (workload characters-klein-symbolic).
func newSubstitution(ctx context.Context, r *poly.Ring, images []*poly.Poly) substitution {
	k, isExtension := r.Coefficients().(extension.Field)
	if !isExtension || k.Base() != (field.Rationals{}) || len(r.Skew()) > 0 || !slices.ContainsFunc(images, func(f *poly.Poly) bool { return f.Len() > 1 }) {
		s := poly.NewSubstitution(r, images, nil)
		return func(f *poly.Poly) (*poly.Poly, error) { return s.Apply(ctx, f) }
	}
	n := r.NumVars()
	flatten := func(flat *poly.Ring, f *poly.Poly) *poly.Poly {
		b, exponents := flat.NewBuilder(), make([]int, n+1)
		for t := range f.Len() {
			copy(exponents, f.Exponents(exponents[:n], t))
			for i, c := range k.Coordinates(f.Coefficient(t)) {
				exponents[n] = i
				b.Add(c, exponents)
			}
		}
		return work.Must(b.Poly(ctx))
	}
	free := work.Must(poly.Ground(k.Base()).Polynomials(poly.Monoid{Names: append(slices.Clone(r.Names()), "a")}))
	b := free.NewBuilder()
	for i, c := range k.Modulus() {
		b.Add(c, append(make([]int, n), i))
	}
	modulus, _ := work.Must(b.Poly(ctx)).Primitive()
	flat := free.Quotient([]*poly.Poly{modulus}, []*poly.Poly{modulus})
	var flatImages []*poly.Poly
	for _, image := range images {
		flatImages = append(flatImages, flatten(flat, image))
	}
	s := poly.NewSubstitution(flat, append(flatImages, flat.Var(n)), nil)
	return func(f *poly.Poly) (*poly.Poly, error) {
		image, err := s.Apply(ctx, flatten(flat, f))
		if err != nil {
			return nil, err
		}
		return r.Rewrite(ctx, image, func(c field.Elem, from, to []int) field.Elem {
			copy(to, from[:n])
			return k.Element(append(make(univariate.Poly, from[n]), c))
		})
	}
}
