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

// ShortTerms returns terms that add up to x, often fewer than on the basis. The p roots that differ by p-th roots
// of unity add up to zero, so their most frequent coefficient may be taken from them all.
func (x Number) ShortTerms() []Term {
	s := newSum(x.Conductor())
	for _, t := range x.terms {
		s.add(t.Exponent, t.Coefficient)
	}
	for _, p := range PrimeDivisors(s.n) {
		cosets := map[int][]field.Elem{}
		for _, t := range s.terms() {
			cosets[t.Exponent%(s.n/p)] = append(cosets[t.Exponent%(s.n/p)], t.Coefficient)
		}
		for first, coefs := range cosets {
			var frequent field.Elem
			counts, most := map[uint64]int{}, p-len(coefs)
			for _, c := range coefs {
				if counts[c.Hash()]++; counts[c.Hash()] > most {
					frequent, most = c, most+1
				}
			}
			for i := 0; i < p && !frequent.IsZero(); i++ {
				s.add(first+i*(s.n/p), qq.Neg(frequent))
			}
		}
	}
	return s.terms()
}
