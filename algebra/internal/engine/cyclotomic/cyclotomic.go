// Package cyclotomic has exact sums of roots of unity with rational coefficients.
//
// A Number is written in the least field Q(ζₙ) that holds it, on a basis of roots of unity that is
// the product of one for each prime power in n (Breuer, Integral bases for subfields of cyclotomic
// fields, 1997). So equal numbers have equal representations. Numbers never change. Products and
// inverses raise cancellation, and a field past the limit, as a work.Abort.
package cyclotomic

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// MaxConductor bounds n, since even a rational number may take n terms in Q(ζₙ).
const MaxConductor = 1 << 22

var qq field.Rationals

// A Term is Coefficient·ζ^Exponent.
type Term struct {
	Exponent    int
	Coefficient field.Elem
}

// A Number is a cyclotomic number. The zero value is 0.
type Number struct {
	conductor int // 0 for a rational number
	terms     []Term
}

// FromRational returns an element of QQ.
func FromRational(q field.Elem) Number {
	if q.IsZero() {
		return Number{}
	}
	return Number{terms: []Term{{0, q}}}
}

// Int returns an integer.
func Int(n int64) Number { return FromRational(field.Int(n)) }

// Root returns exp(2πik/n).
func Root(n, k int) Number { return Of(n, []Term{{k, field.One()}}) }

// Of returns the sum of the terms, where ζ = exp(2πi/n).
func Of(n int, terms []Term) Number {
	s := newSum(n)
	for _, t := range terms {
		s.add(t.Exponent, t.Coefficient)
	}
	return s.number()
}

// Conductor returns the least n for which x lies in Q(ζₙ).
func (x Number) Conductor() int { return max(x.conductor, 1) }

// Terms returns the terms by ascending exponent. The caller must not change them.
func (x Number) Terms() []Term { return x.terms }

// Rational returns x as an element of QQ, if it is one.
func (x Number) Rational() (field.Elem, bool) {
	if x.conductor > 0 || len(x.terms) == 0 {
		return field.Elem{}, x.conductor == 0
	}
	return x.terms[0].Coefficient, true
}

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return len(x.terms) == 0 }

// Equal reports whether x = y.
func (x Number) Equal(y Number) bool {
	return x.conductor == y.conductor && slices.EqualFunc(x.terms, y.terms, func(s, t Term) bool {
		return s.Exponent == t.Exponent && s.Coefficient.Equal(t.Coefficient)
	})
}

// Hash returns a hash that equal numbers share.
func (x Number) Hash() uint64 {
	hash := uint64(x.conductor)
	for _, t := range x.terms {
		hash = field.Mix(field.Mix(hash, uint64(t.Exponent)), t.Coefficient.Hash())
	}
	return hash
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	s := newSum(LCM(x.Conductor(), y.Conductor()))
	for _, z := range []Number{x, y} {
		for _, t := range z.terms {
			s.add(t.Exponent*(s.n/z.Conductor()), t.Coefficient)
		}
	}
	return s.number()
}

// Sub returns x − y.
func (x Number) Sub(y Number) Number { return x.Add(y.Scale(field.Int(-1))) }

// Scale returns q·x for an element q of QQ.
func (x Number) Scale(q field.Elem) Number {
	if q.IsZero() {
		return Number{}
	}
	terms := slices.Clone(x.terms)
	for i := range terms {
		terms[i].Coefficient = qq.Mul(q, terms[i].Coefficient)
	}
	return Number{x.conductor, terms}
}

// Mul returns x·y.
func (x Number) Mul(ctx context.Context, y Number) Number { return Dot(ctx, []Number{x}, []Number{y}) }

// Dot returns the sum of the products xs[i]·ys[i]. Those in one field are added first: in an inner
// product of characters they give a rational number, and the compositum is never needed.
func Dot(ctx context.Context, xs, ys []Number) Number {
	sums := map[int]*sum{}
	for i, x := range xs {
		y := ys[i]
		n := LCM(x.Conductor(), y.Conductor())
		if sums[n] == nil {
			sums[n] = newSum(n)
		}
		s, xStep, yStep := sums[n], n/x.Conductor(), n/y.Conductor()
		for _, a := range x.terms {
			for _, b := range y.terms {
				work.Check(work.Err(ctx))
				s.add(a.Exponent*xStep+b.Exponent*yStep, qq.Mul(a.Coefficient, b.Coefficient))
			}
		}
	}
	var total Number
	for _, n := range slices.Sorted(maps.Keys(sums)) {
		if part := sums[n].number(); total.IsZero() {
			total = part
		} else {
			total = total.Add(part)
		}
	}
	return total
}

// Galois returns the image of x under ζ ↦ ζ^k, for k prime to the conductor.
func (x Number) Galois(k int) Number {
	if x.conductor == 0 {
		return x
	}
	s := newSum(x.conductor)
	for _, t := range x.terms {
		s.add(t.Exponent*(k%s.n), t.Coefficient)
	}
	return s.number()
}

// Conjugate returns the complex conjugate.
func (x Number) Conjugate() Number { return x.Galois(-1) }

// Inverse returns 1/x, by taking norms down a tower of extensions of prime degree.
func (x Number) Inverse(ctx context.Context) Number {
	cofactor := Int(1)
	for k := -1; x.conductor > 0; {
		work.Check(work.Err(ctx))
		orbit := []Number{x}
		if GCD(k, x.conductor) == 1 {
			for y := x.Galois(k); !y.Equal(x); y = y.Galois(k) {
				work.Check(work.Err(ctx))
				orbit = append(orbit, y)
			}
		}
		if len(orbit) == 1 {
			k = max(k+1, 2)
			continue
		}
		step, others := len(orbit)/PrimeDivisors(len(orbit))[0], Int(1)
		for i := step; i < len(orbit); i += step {
			others = others.Mul(ctx, orbit[i])
		}
		x, cofactor = x.Mul(ctx, others), cofactor.Mul(ctx, others)
	}
	norm, _ := x.Rational()
	return cofactor.Scale(work.Must(qq.Inv(norm)))
}

// Complex returns x in floating point. The error is about 2⁻⁵² times the sum of the coefficients' sizes.
func (x Number) Complex() (z complex128) {
	for _, t := range x.terms {
		c, _ := field.ToBigRat(t.Coefficient).Float64()
		sin, cos := math.Sincos(2 * math.Pi * float64(t.Exponent) / float64(x.Conductor()))
		z += complex(float64(c*cos), float64(c*sin))
	}
	return z
}

// A sum collects multiples of the n-th roots of unity.
type sum struct {
	n     int
	coefs map[int]field.Elem
}

func newSum(n int) *sum {
	if n > MaxConductor {
		work.Check(fmt.Errorf("the roots of unity of order %d are past the limit, which is %d", n, MaxConductor))
	}
	return &sum{n, map[int]field.Elem{}}
}

func (s *sum) add(exponent int, c field.Elem) {
	if exponent %= s.n; exponent < 0 {
		exponent += s.n
	}
	if c = qq.Add(s.coefs[exponent], c); c.IsZero() {
		delete(s.coefs, exponent)
	} else {
		s.coefs[exponent] = c
	}
}

// number uses up the sum.
func (s *sum) number() Number {
	primes := PrimeDivisors(s.n)
	for _, p := range primes {
		for s.n%p == 0 && s.divideExponents(p) {
		}
	}
	for _, p := range primes {
		if s.n%p == 0 {
			s.rewrite(p)
		}
	}
	for _, p := range primes {
		for s.n%p == 0 && (s.divideExponents(p) || s.collapse(p)) {
		}
	}
	if s.n == 1 {
		return Number{terms: s.terms()}
	}
	return Number{s.n, s.terms()}
}

func (s *sum) terms() (terms []Term) {
	for exponent, c := range s.coefs {
		terms = append(terms, Term{exponent, c})
	}
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Exponent, b.Exponent) })
	return terms
}

// rewrite removes the roots that are not in the basis at p. If ζ^e has the factor exp(2πif/pᵃ), it is
// in the basis when the first of the a digits of f is not 0, or for p = 2 when it is 0.
func (s *sum) rewrite(p int) {
	power := p
	for s.n/power%p == 0 {
		power *= p
	}
	inverse := inverseMod(s.n/power, power)
	var outside []Term
	for exponent, c := range s.coefs {
		if (exponent*inverse%power < power/p) != (p == 2) {
			outside = append(outside, Term{exponent, qq.Neg(c)})
		}
	}
	for _, t := range outside {
		for i := range p {
			s.add(t.Exponent+i*(s.n/p), t.Coefficient)
		}
	}
}

// divideExponents passes to the roots of order n/p, if only they occur.
func (s *sum) divideExponents(p int) bool {
	for exponent := range s.coefs {
		if exponent%p != 0 {
			return false
		}
	}
	coefs := make(map[int]field.Elem, len(s.coefs))
	for exponent, c := range s.coefs {
		coefs[exponent/p] = c
	}
	s.n, s.coefs = s.n/p, coefs
	return true
}

// collapse passes to Q(ζ_{n/p}) for an odd p that divides n once, if the primitive p-th roots come with equal coefficients.
func (s *sum) collapse(p int) bool {
	rest := s.n / p
	if p == 2 || rest%p == 0 || len(s.coefs)%(p-1) != 0 {
		return false
	}
	coefs, inverse := map[int]field.Elem{}, inverseMod(p, rest)
	for exponent, c := range s.coefs {
		below := exponent * inverse % rest
		if known, ok := coefs[below]; ok && !known.Equal(qq.Neg(c)) {
			return false
		}
		coefs[below] = qq.Neg(c)
	}
	if len(coefs)*(p-1) != len(s.coefs) {
		return false
	}
	s.n, s.coefs = rest, coefs
	return true
}
