package artin

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// The errors of an ideal that defines no local Artin algebra.
var (
	ErrNotAZero    = errors.New("the origin is not a zero of the ideal")
	ErrNotIsolated = errors.New("the origin is not an isolated zero of the ideal")
)

// AtOrigin returns the algebra of an ideal at the origin, whatever other zeros it has.
func AtOrigin(ctx context.Context, r *poly.Ring, gens []*poly.Poly) (*Algebra, error) {
	if !VanishAtOrigin(gens) {
		return nil, ErrNotAZero
	}
	id := ideal.New(r, gens...)
	dimension, err := id.Dimension(ctx)
	if err == nil && dimension > 0 {
		err = checkIsolated(ctx, id)
	}
	if err != nil {
		return nil, err
	}
	basis, err := id.Basis(ctx)
	if err == nil && !id.IsHomogeneous() {
		basis, err = component(ctx, basis, dimension == 0)
	}
	if err != nil {
		return nil, err
	}
	return ofBasis(ctx, basis)
}

// VanishAtOrigin reports whether no polynomial has a constant term.
func VanishAtOrigin(fs []*poly.Poly) bool {
	return !slices.ContainsFunc(fs, func(f *poly.Poly) bool { return !f.IsZero() && f.Monomial(f.Len()-1).IsConstant() })
}

// checkIsolated looks for the origin in the closure of the zeros that lie off each coordinate hyperplane.
func checkIsolated(ctx context.Context, id *ideal.Ideal) error {
	if id.IsHomogeneous() {
		return ErrNotIsolated
	}
	for _, x := range id.Ring().Vars() {
		rest, err := id.Saturate(ctx, ideal.New(id.Ring(), x))
		if err != nil {
			return err
		}
		if VanishAtOrigin(rest.Gens()) {
			return ErrNotIsolated
		}
	}
	return nil
}

// component returns the primary component at an isolated origin. It adds ever higher powers of the
// variables; once doubling them changes nothing they lie in the ideal locally, by Nakayama's lemma.
func component(ctx context.Context, basis *groebner.Basis, finite bool) (*groebner.Basis, error) {
	r := basis.Free().Ring
	powers := r.Vars()
	bound := monomial.MaxExponent
	if finite {
		length, err := hilbert.Degree(ctx, r.Weights(), basis.Leads())
		if err != nil {
			return nil, err
		}
		if length.Box == nil {
			bound = min(bound, int(length.Word))
		}
	}
	var previous *groebner.Basis
	for exponent := 2; ; exponent *= 2 {
		for i, f := range powers {
			square, err := f.Mul(ctx, f)
			if err != nil {
				return nil, err
			}
			if powers[i], err = basis.ReducePoly(ctx, square); err != nil {
				return nil, err
			}
		}
		if !slices.ContainsFunc(powers, func(f *poly.Poly) bool { return !f.IsZero() }) {
			return basis, nil
		}
		if finite && exponent < bound {
			continue // the length bounds the exponent, and powers are cheaper than bases
		}
		next, err := groebner.OfIdeal(ctx, r, slices.Concat(basis.Polys(), powers), groebner.Options{})
		if err != nil || finite || previous != nil && slices.EqualFunc(next.Elements(), previous.Elements(), poly.Vector.Equal) {
			return next, err
		}
		previous = next
	}
}

// ofBasis reads the inverse system off normal forms: the coefficients of one standard monomial in
// those of all monomials are a dual polynomial. The ideal must be primary to the origin, or the unit ideal.
func ofBasis(ctx context.Context, basis *groebner.Basis) (*Algebra, error) {
	r := basis.Free().Ring
	length, err := hilbert.Degree(ctx, r.Weights(), basis.Leads())
	if err != nil {
		return nil, err
	}
	if length.Box != nil {
		length = field.Int(1 << 62)
	}
	if err := work.Reserve(ctx, int(length.Word), 1<<9); err != nil {
		return nil, err
	}
	var standard monomial.Table
	var duals []*poly.Builder
	wide := r.Order().Layout().Wider().Wider()
	standard.Reset(wide)
	vars, monomials, products := r.Vars(), [][]int{make([]int, r.NumVars())}, []*poly.Poly{r.One()}
	for len(monomials) > 0 {
		forms, err := basis.Reduce(ctx, poly.Columns(products))
		if err = cmp.Or(err, work.Err(ctx)); err != nil {
			return nil, err
		}
		layer := monomials
		monomials, products = nil, nil
		for i, form := range r.Row(forms, 0) {
			terms := form.Terms(wide)
			for j := range terms.Len() {
				number := int(standard.Insert(wide.At(terms.Mons, j)))
				if number == len(duals) {
					duals = append(duals, r.NewBuilder())
				}
				duals[number].Add(terms.Coefs.At(j), layer[i])
			}
			// Each monomial is made once: from its quotient by its first variable.
			for x := 0; x < len(vars) && !form.IsZero() && (x == 0 || layer[i][x-1] == 0); x++ {
				product, err := form.Mul(ctx, vars[x])
				if err != nil {
					return nil, err
				}
				monomials, products = append(monomials, slices.Clone(layer[i])), append(products, product)
				monomials[len(monomials)-1][x]++
			}
		}
	}
	span := make([]*poly.Poly, len(duals))
	for i, builder := range duals {
		if span[i], err = builder.Poly(ctx); err != nil {
			return nil, err
		}
	}
	a, err := ofSpan(ctx, r, span)
	if err == nil {
		a.ideal = basis.Polys()
	}
	return a, err
}

// OfPrimary is AtOrigin for an ideal that is known to have no other zero.
func OfPrimary(ctx context.Context, r *poly.Ring, gens []*poly.Poly) (*Algebra, error) {
	basis, err := groebner.OfIdeal(ctx, r, gens, groebner.Options{})
	if err != nil {
		return nil, err
	}
	return ofBasis(ctx, basis)
}

// Integral returns the algebra of K·I, for the algebra's ideal I and an ideal K that has no zero but the origin.
// Its inverse system is the dual polynomials that K contracts into the algebra's.
func (a *Algebra) Integral(ctx context.Context, k []*poly.Poly) (*Algebra, error) {
	product, err := ideal.New(a.Ring, k...).Product(ctx, ideal.New(a.Ring, a.ideal...))
	if err != nil {
		return nil, err
	}
	return OfPrimary(ctx, a.Ring, product.Gens())
}

// Ideal returns the reduced Gröbner basis of the algebra's ideal in the polynomial ring. The caller must not change it.
func (a *Algebra) Ideal() []*poly.Poly { return a.ideal }
