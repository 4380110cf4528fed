package factor

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// irreducibles factors a piece.
func (t *task) irreducibles(f *poly.Poly, x int) []*poly.Poly {
	variables := f.Support()
	switch {
	case f.DegreeIn(x) == 1:
		return []*poly.Poly{f}
	case len(variables) == 1:
		var factors []*poly.Poly
		for _, u := range t.univariateFactors(t.dense(f, x, nil)) {
			factors = append(factors, t.sparse(u, x))
		}
		return factors
	}
	f = normal(f)
	for attempt := 0; ; attempt++ {
		larger, k := t.enlarged(fieldBits(attempt))
		if larger == nil {
			if factors := t.tryFactors(f, x, attempt); factors != nil {
				return factors
			}
		} else if factors := larger.tryFactors(larger.embedded(f, k), x, attempt); factors != nil {
			return t.norms(larger, k, factors)
		}
	}
}

// norms multiplies the conjugates among factors over an extension of a finite field.
func (t *task) norms(larger *task, k extension.Field, factors []*poly.Poly) (norms []*poly.Poly) {
	frobenius := func(c field.Elem) field.Elem { return extension.Power(k, c, field.Order(t.K)) }
	for len(factors) > 0 {
		product := larger.ring.One()
		for f := factors[0]; slices.ContainsFunc(factors, f.Equal); f = larger.take(f, frobenius) {
			product, factors = larger.mul(product, f), slices.DeleteFunc(factors, f.Equal)
		}
		norms = append(norms, t.restricted(product, k))
	}
	return norms
}

// tryFactors returns the normalized factors of a piece in several variables, or nil after bad luck. Over an infinite field
// a random image factors like f (Hilbert); over a finite one only the image on a random plane does (Bertini).
func (t *task) tryFactors(f *poly.Poly, x, attempt int) []*poly.Poly {
	size := 6 + 2*attempt
	var anchor []field.Elem
	var images []univariate.Poly
	for tries := 0; tries < 8 && (images == nil || len(images) > 6 && tries < 3); tries++ {
		point := t.point(size)
		if u := t.dense(f, x, point); u.Degree() == f.DegreeIn(x) && t.isSeparable(u) {
			if factors := t.univariateFactors(u); images == nil || len(factors) < len(images) {
				anchor, images = point, factors
			}
		}
	}
	if len(images) > 1 && field.Order(t.K) != nil {
		if plane := t.onLine(f, x, anchor); plane != nil {
			images = t.recombine(plane, images, 4+attempt*len(plane)/2)
		} else {
			return nil
		}
	}
	var factors []*poly.Poly
	switch {
	case len(images) == 0:
		return nil
	case len(images) == 1:
		return []*poly.Poly{normal(f)}
	case isRational(t.K):
		factors = t.liftOverQQ(f, x, anchor, images)
	default:
		factors = t.liftFactors(f, x, anchor, images, size)
	}
	if factors == nil || !normal(work.Must(t.ring.Product(t.Ctx, factors))).Equal(normal(f)) {
		return nil
	}
	return factors
}

func (t *task) isSeparable(u univariate.Poly) bool {
	if !isRational(t.K) {
		return t.IsSeparable(u)
	}
	return t.gcd(t.sparse(u, 0), t.sparse(t.Derivative(u), 0)).IsConstant()
}

// onLine returns f on the plane of x and a random line through the anchor, or nil if the field has too few points.
func (t *task) onLine(f *poly.Poly, x int, anchor []field.Elem) bivariate {
	direction, weights := t.point(62), slices.Repeat([]int{1}, len(anchor))
	weights[x] = 0
	_, degree := f.WeightRange(weights)
	var plane univariate.Interpolation
	for tries := 0; plane.Points() <= degree; tries++ {
		if tries > 4*degree+8 {
			return nil
		}
		a, point := field.Sample(t.K, t.random, 62), slices.Clone(anchor)
		t.AddScaled(point, a, direction)
		t.Interpolate(&plane, a, t.dense(f, x, point))
	}
	return plane.Coefs
}

// liftFactors returns candidates for the factors with the given images at the anchor, or nil if they visibly fail.
func (t *task) liftFactors(f *poly.Poly, x int, anchor []field.Elem, images []univariate.Poly, size int) []*poly.Poly {
	lead, scaled := t.lead(f, x), make([]univariate.Poly, len(images))
	for i, u := range images {
		scaled[i] = t.Scale(t.dense(lead, x, anchor).At(0), t.Monic(u))
	}
	if len(scaled[0]) == 0 {
		return nil
	}
	factors := t.interpolate([]*poly.Poly{f}, scaled, x, anchor, size, t.bivariateFactors)
	point, product := t.point(62), univariate.One()
	for _, g := range factors {
		product = t.Mul(product, t.dense(g, x, point))
	}
	if factors == nil || !t.Monic(product).Equal(t.Monic(t.dense(f, x, point))) {
		return nil
	}
	for i, g := range factors {
		factors[i] = normal(t.primitive(g, x))
	}
	return factors
}

var errBadAnchor = errors.New("the image has more factors than the polynomial")

func (t *task) liftOverQQ(f *poly.Poly, x int, anchor []field.Elem, images []univariate.Poly) []*poly.Poly {
	seed := seedOf(f)
	seed.AddVec(field.VecOf(anchor...))
	factors, err := work.Try(func() []*poly.Poly {
		return t.lift(seed, f, func(k *field.Prime) []*poly.Poly {
			inner, reduced, ok := t.modulo(k, f)
			point, residues := make([]field.Elem, len(anchor)), make([]univariate.Poly, len(images))
			for i, a := range anchor {
				point[i] = k.FromInteger(a)
			}
			for i, u := range images {
				residues[i] = u.Map(k.FromInteger)
				ok = ok && len(residues[i]) == len(u)
			}
			if !ok {
				return nil
			}
			factors := inner.liftFactors(reduced[0], x, point, residues, 62)
			if factors == nil {
				work.Check(errBadAnchor)
			}
			return factors
		})
	})
	if !errors.Is(err, errBadAnchor) {
		work.Check(err)
	}
	return factors
}

// univariateFactors returns the irreducible factors of a separable polynomial; over QQ with integer coefficients.
func (t *task) univariateFactors(f univariate.Poly) []univariate.Poly {
	k, algebraic := t.K.(extension.Field)
	switch {
	case isRational(t.K):
		return t.integerFactors(f)
	case f.Degree() == 1:
		return []univariate.Poly{f}
	case field.Order(t.K) != nil:
		return t.FactorFinite(f)
	case !algebraic:
		work.Check(fmt.Errorf("%w: factoring over this field", errors.ErrUnsupported))
	}
	return t.trager(k, t.Monic(f))
}

// trager shifts f until its norm is squarefree; the factors of that then meet f in its factors (Trager, 1976).
func (t *task) trager(k extension.Field, f univariate.Poly) (factors []univariate.Poly) {
	base := newTask(t.Ctx, work.Must(poly.Ground(k.Base()).Polynomials(poly.Monoid{Names: []string{"x"}})))
	if !base.IsSeparable(k.Modulus()) {
		work.Check(fmt.Errorf("%w: factoring over an inseparable extension", errors.ErrUnsupported))
	}
	degree := f.Degree() * k.Modulus().Degree()
	for attempt := 0; ; attempt++ {
		shift := k.Mul(extension.Generator(k), extension.Embed(k, field.Sample(base.K, t.random, 2+attempt/2)))
		shifted := t.Shift(f, shift)
		var norm univariate.Interpolation
		for norm.Points() <= degree {
			a := field.Sample(base.K, t.random, 2+bits.Len(uint(degree)))
			value := base.Resultant(k.Modulus(), k.Coordinates(t.Eval(shifted, extension.Embed(k, a))))
			base.Interpolate(&norm, a, univariate.Trim([]field.Elem{value}))
		}
		powers := base.factorization(base.sparse(bivariate(norm.Coefs).column(0), 0), true).Powers
		if slices.ContainsFunc(powers, func(p Power) bool { return p.Exponent > 1 }) {
			continue
		}
		for _, p := range powers[:len(powers)-1] {
			g := t.GCD(base.dense(p.Base, 0, nil).Map(func(c field.Elem) field.Elem { return extension.Embed(k, c) }), shifted)
			factors, shifted = append(factors, t.Shift(g, k.Neg(shift))), t.Quo(shifted, g)
		}
		return append(factors, t.Shift(shifted, k.Neg(shift)))
	}
}
