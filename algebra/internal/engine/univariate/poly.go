// Package univariate has dense polynomials in one variable over a field, and factors them over finite fields.
//
// This arithmetic lies inside that of extension fields, which returns no errors. So it
// raises cancellation, and the failure to invert a coefficient, as a work.Abort;
// callers that return errors put work.Try around it. No operation changes its operands.
package univariate

import (
	"context"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A Poly is its coefficients from the constant term up. The last is not zero.
type Poly []field.Elem

// Trim returns the polynomial with the given coefficients.
func Trim(coefs []field.Elem) Poly {
	for len(coefs) > 0 && coefs[len(coefs)-1].IsZero() {
		coefs = coefs[:len(coefs)-1]
	}
	return coefs
}

// One returns 1.
func One() Poly { return Poly{field.One()} }

// X returns the variable.
func X() Poly { return Poly{{}, field.One()} }

// Degree returns the degree; −1 for 0.
func (f Poly) Degree() int { return len(f) - 1 }

// At returns a coefficient, which may lie above the degree.
func (f Poly) At(i int) field.Elem {
	if i >= len(f) {
		return field.Elem{}
	}
	return f[i]
}

// Lead returns the last coefficient of a nonzero polynomial.
func (f Poly) Lead() field.Elem { return f[len(f)-1] }

// Equal reports whether f and g are equal.
func (f Poly) Equal(g Poly) bool { return slices.EqualFunc(f, g, field.Elem.Equal) }

// Map returns the polynomial of the images of the coefficients.
func (f Poly) Map(image func(field.Elem) field.Elem) Poly {
	g := make(Poly, len(f))
	for i, c := range f {
		g[i] = image(c)
	}
	return Trim(g)
}

// A Ring is K[x], for the length of one task.
type Ring struct {
	K   field.Ring
	Ctx context.Context
}

// Poll raises the task's cancellation.
func (r Ring) Poll() { work.Check(work.Err(r.Ctx)) }

// Zeros returns n zero coefficients.
func (r Ring) Zeros(n int) []field.Elem {
	work.Check(work.Reserve(r.Ctx, n, 24))
	return make([]field.Elem, n)
}

// AddScaled adds c·f to the start of sum.
func (r Ring) AddScaled(sum []field.Elem, c field.Elem, f []field.Elem) {
	if c.IsZero() {
		return
	}
	sum = sum[:len(f)]
	if k, ok := r.K.(*field.Prime); ok && k.Characteristic() < 1<<32 {
		for i := range f {
			sum[i].Word = k.Reduce(sum[i].Word + c.Word*f[i].Word)
		}
		return
	}
	for i, a := range f {
		if !a.IsZero() {
			sum[i] = r.K.Add(sum[i], r.K.Mul(c, a))
		}
	}
}

// Combine returns f + c·g.
func (r Ring) Combine(f Poly, c field.Elem, g Poly) Poly {
	sum := make([]field.Elem, max(len(f), len(g)))
	copy(sum, f)
	r.AddScaled(sum, c, g)
	return Trim(sum)
}

// Add returns f + g.
func (r Ring) Add(f, g Poly) Poly { return r.Combine(f, field.One(), g) }

// Sub returns f − g.
func (r Ring) Sub(f, g Poly) Poly { return r.Combine(f, r.K.Neg(field.One()), g) }

// Scale returns c·f.
func (r Ring) Scale(c field.Elem, f Poly) Poly { return r.Combine(nil, c, f) }

// Inv inverts a coefficient.
func (r Ring) Inv(c field.Elem) field.Elem {
	if c.IsOne() {
		return c
	}
	return work.Must(r.K.Inv(c))
}

// Monic divides by the lead coefficient; 0 stays.
func (r Ring) Monic(f Poly) Poly {
	if len(f) == 0 || f.Lead().IsOne() {
		return f
	}
	return r.Scale(r.Inv(f.Lead()), f)
}

// AddProduct adds f·g to the start of sum.
func (r Ring) AddProduct(sum []field.Elem, f, g Poly) {
	if len(f) > len(g) {
		f, g = g, f
	}
	if k, ok := r.K.(*field.Prime); ok && k.Characteristic() < 1<<32 && len(f) > 2 {
		r.addResidueProduct(k, sum, f, g)
		return
	}
	for i, c := range f {
		if r.AddScaled(sum[i:], c, g); i%16 == 15 {
			r.Poll()
		}
	}
}

// addResidueProduct reduces each coefficient once. It keeps the sum of the products modulo 2^64, and that of their high halves.
func (r Ring) addResidueProduct(k *field.Prime, sum []field.Elem, f, g Poly) {
	for n := range len(f) + len(g) - 1 {
		left := f[max(n+1-len(g), 0):min(n+1, len(f))]
		right := g[max(n+1-len(f), 0):][:len(left)]
		wrapped, high := sum[n].Word, uint64(0)
		for i := range left {
			product := left[i].Word * right[len(right)-1-i].Word
			wrapped, high = wrapped+product, high+product>>32
		}
		low := wrapped - high<<32
		if sum[n].Word = k.Reduce(k.Reduce(high+low>>32)<<32 | low&(1<<32-1)); n%64 == 63 {
			r.Poll()
		}
	}
}

// Mul returns f·g.
func (r Ring) Mul(f, g Poly) Poly {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	product := r.Zeros(len(f) + len(g) - 1)
	r.AddProduct(product, f, g)
	return Trim(product)
}

// Product returns the product of a list.
func (r Ring) Product(fs []Poly) Poly {
	product := One()
	for _, f := range fs {
		product = r.Mul(product, f)
	}
	return product
}

// QuoRem divides by a nonzero g.
func (r Ring) QuoRem(f, g Poly) (quotient, rest Poly) {
	n := g.Degree()
	if len(f) <= n {
		return nil, f
	}
	both, inverse := slices.Clone(f), r.Inv(g.Lead())
	for i := f.Degree(); i >= n; i-- {
		if !inverse.IsOne() {
			both[i] = r.K.Mul(both[i], inverse)
		}
		if r.AddScaled(both[i-n:], r.K.Neg(both[i]), g[:n]); i%16 == 15 {
			r.Poll()
		}
	}
	return both[n:], Trim(both[:n:n])
}

// Quo returns the quotient.
func (r Ring) Quo(f, g Poly) Poly {
	quotient, _ := r.QuoRem(f, g)
	return quotient
}

// Rem returns the remainder.
func (r Ring) Rem(f, g Poly) Poly {
	_, rest := r.QuoRem(f, g)
	return rest
}

// GCD returns the monic greatest common divisor.
func (r Ring) GCD(f, g Poly) Poly {
	for len(g) > 0 {
		if f, g = g, r.Rem(f, g); r.K.Characteristic() == 0 {
			g = r.Monic(g) // which keeps the coefficients short
		}
	}
	return r.Monic(f)
}

// InverseMod returns the inverse of f modulo g, or false if they have a common factor.
func (r Ring) InverseMod(f, g Poly) (Poly, bool) {
	var previous Poly
	cofactor := One()
	for f = r.Rem(f, g); len(f) > 0; {
		inverse := r.Inv(f.Lead())
		if f, cofactor = r.Scale(inverse, f), r.Scale(inverse, cofactor); len(f) == 1 {
			return cofactor, true
		}
		quotient, rest := r.QuoRem(g, f)
		f, g, cofactor, previous = rest, f, r.Sub(previous, r.Mul(quotient, cofactor)), cofactor
	}
	return nil, false
}

// Resultant returns the product of the values of g at the roots of the monic f.
func (r Ring) Resultant(f, g Poly) field.Elem {
	product := field.One()
	for f.Degree() > 0 {
		if g = r.Rem(g, f); len(g) == 0 {
			return field.Elem{}
		}
		if product = r.K.Mul(product, field.Pow(r.K, g.Lead(), uint64(f.Degree()))); f.Degree()*g.Degree()%2 == 1 {
			product = r.K.Neg(product)
		}
		f, g = r.Monic(g), f
	}
	return product
}

// PowMod returns f^n modulo g.
func (r Ring) PowMod(f Poly, n *big.Int, g Poly) Poly {
	power := r.Rem(One(), g)
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		if power = r.Rem(r.Mul(power, power), g); n.Bit(bit) == 1 {
			power = r.Rem(r.Mul(power, f), g)
		}
		r.Poll()
	}
	return power
}

// Derivative returns f′.
func (r Ring) Derivative(f Poly) Poly {
	var derivative []field.Elem
	for i := 1; i < len(f); i++ {
		derivative = append(derivative, r.K.Mul(f[i], r.K.FromInteger(field.Int(int64(i)))))
	}
	return Trim(derivative)
}

// IsSeparable reports whether f has no repeated root.
func (r Ring) IsSeparable(f Poly) bool { return len(r.GCD(f, r.Derivative(f))) == 1 }

// Eval returns f(a).
func (r Ring) Eval(f Poly, a field.Elem) (value field.Elem) {
	for _, c := range slices.Backward(f) {
		value = r.K.Add(r.K.Mul(value, a), c)
	}
	return value
}

// Shift returns f(x + a).
func (r Ring) Shift(f Poly, a field.Elem) Poly {
	g := slices.Clone(f)
	for i := range g.Degree() {
		for j := g.Degree() - 1; j >= i; j-- {
			g[j] = r.K.Add(g[j], r.K.Mul(a, g[j+1]))
		}
		r.Poll()
	}
	return g
}

// An Interpolation builds a polynomial in y, whose coefficients are polynomials in x, from its values (Newton).
type Interpolation struct {
	// Coefs[j] is the coefficient of y^j.
	Coefs []Poly
	nodes Poly // the product of y − a over the points so far
}

// Interpolate adds the value at a point, and reports whether that changed nothing. A point that came before is ignored.
func (r Ring) Interpolate(in *Interpolation, a field.Elem, value Poly) (settled bool) {
	if in.nodes == nil {
		in.nodes = One()
	}
	weight := r.Eval(in.nodes, a)
	if weight.IsZero() {
		return false
	}
	miss := r.Sub(value, r.EvalOuter(in.Coefs, a))
	if len(miss) > 0 {
		in.Coefs = append(in.Coefs, make([]Poly, len(in.nodes)-len(in.Coefs))...)
		for j, c := range r.Scale(r.Inv(weight), in.nodes) {
			in.Coefs[j] = r.Combine(in.Coefs[j], c, miss)
		}
	}
	in.nodes = r.Mul(in.nodes, Poly{r.K.Neg(a), field.One()})
	r.Poll()
	return len(miss) == 0
}

// Points returns how many points the interpolation has had.
func (in *Interpolation) Points() int { return max(in.nodes.Degree(), 0) }

// EvalOuter returns the sum of coefs[j]·a^j.
func (r Ring) EvalOuter(coefs []Poly, a field.Elem) Poly {
	var sum []field.Elem
	power := field.One()
	for _, c := range coefs {
		sum = append(sum, make([]field.Elem, max(len(c)-len(sum), 0))...)
		r.AddScaled(sum, power, c)
		power = r.K.Mul(power, a)
	}
	return Trim(sum)
}
