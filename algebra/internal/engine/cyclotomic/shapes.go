package cyclotomic

import (
	"context"
	"math"
	"math/cmplx"

	"socle/algebra/internal/engine/field"
)

// AsRoot writes an irrational x as c·exp(2πik/n), with c rational and n odd or divisible by 4, if it can.
func (x Number) AsRoot() (c field.Elem, n, k int, ok bool) {
	n = x.Conductor()
	halfTurns := cmplx.Phase(x.Scale(inverseOf(x.terms[0].Coefficient)).Complex()) / math.Pi
	steps := (int(math.Round(halfTurns*float64(n))) + 2*n) % (2 * n)
	if steps%2 == 1 {
		steps = (steps + n) % (2 * n)
	}
	k = steps / 2
	root := Root(n, k)
	c = qq.Mul(x.terms[0].Coefficient, inverseOf(root.terms[0].Coefficient))
	if !root.Scale(c).Equal(x) {
		return c, n, k, false
	}
	if n%2 == 0 && field.Sign(c) < 0 {
		c, k = qq.Neg(c), (k+n/2)%n
	}
	return c, n, k, true
}

// AsSurd writes an irrational x as a + b·√d, with a and b rational and d squarefree, if it can.
func (x Number) AsSurd(ctx context.Context) (a, b field.Elem, d int, ok bool) {
	n, other := x.Conductor(), x
	for _, k := range GaloisGenerators(n) {
		if image := x.Galois(k); !image.Equal(x) {
			other = image
		}
	}
	half := field.Fraction(field.One(), field.Int(2))
	if a, ok = x.Add(other).Scale(half).Rational(); !ok {
		return a, b, 0, false
	}
	// The conductor of a quadratic field is the size of its discriminant.
	if d = n; n%4 == 0 {
		d /= 4
	}
	surd := x.Sub(FromRational(a))
	lead := surd.terms[0].Coefficient
	surd = surd.Scale(inverseOf(lead))
	square, ok := surd.Mul(ctx, surd).Rational()
	if !ok {
		return a, b, 0, false
	}
	d *= field.Sign(square)
	// The basis is integral, and the coefficients of √d on it are ±1 or ±2.
	z := surd.Complex() / cmplx.Sqrt(complex(float64(d), 0))
	b = field.Fraction(field.Int(int64(math.Round(2*real(z)))), field.Int(2))
	return a, qq.Mul(b, lead), d, qq.Mul(qq.Mul(b, b), field.Int(int64(d))).Equal(square)
}

func inverseOf(q field.Elem) field.Elem {
	return field.Fraction(field.Denominator(q), field.Numerator(q))
}

// SplitConstant writes x as a rational number plus a number with as few terms as possible.
// On the basis, 1 is a sum of roots that all have the same coefficient, 1 or −1.
func (x Number) SplitConstant() (field.Elem, Number) {
	one := newSum(x.Conductor())
	one.add(0, field.One())
	for _, p := range PrimeDivisors(one.n) {
		one.rewrite(p)
	}
	var best field.Elem
	counts, most := map[uint64]int{}, len(one.coefs)
	for _, t := range x.terms {
		if _, ok := one.coefs[t.Exponent]; ok {
			most--
		}
	}
	most++ // the constant is a term too
	for _, t := range x.terms {
		if sign, ok := one.coefs[t.Exponent]; ok {
			if counts[t.Coefficient.Hash()]++; counts[t.Coefficient.Hash()] > most {
				best, most = qq.Mul(sign, t.Coefficient), most+1
			}
		}
	}
	if rest := x.Sub(FromRational(best)); rest.conductor == x.conductor {
		return best, rest
	}
	return field.Elem{}, x
}
