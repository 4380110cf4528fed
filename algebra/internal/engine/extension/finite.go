package extension

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// Conway polynomials are searched for in fields up to this many bits, among this many candidates.
const (
	conwayBits       = 48
	conwayCandidates = 1 << 17
)

// Polynomial returns the one that defines the field with p^n elements: Conway's, or, where
// the search for that is too long, some other, always the same.
func Polynomial(ctx context.Context, k *field.Prime, n int) (f univariate.Poly, err error) {
	r := univariate.Ring{K: k, Ctx: ctx}
	err = work.Guard(func() error {
		if f = conwayPolynomial(r, n, map[int]univariate.Poly{}); f == nil {
			f = Irreducible(r, n)
		}
		return nil
	})
	return f, err
}

// conwayPolynomial returns the first primitive polynomial x^n − a₁x^(n−1) + a₂x^(n−2) − …, in the lexicographic
// order of the a's, whose root has the roots of the Conway polynomials of the subfields for its norms; or nil.
func conwayPolynomial(r univariate.Ring, n int, known map[int]univariate.Poly) univariate.Poly {
	if f, ok := known[n]; ok || float64(n)*field.Bits(r.K) > conwayBits {
		return f
	}
	p := r.K.Characteristic()
	units := func(n int) uint64 { return new(big.Int).Exp(field.Order(r.K), big.NewInt(int64(n)), nil).Uint64() - 1 }
	var subfields []int
	for _, prime := range primeDivisors(uint64(n)) {
		if subfields = append(subfields, n/int(prime)); conwayPolynomial(r, n/int(prime), known) == nil {
			return nil
		}
	}
	primes := primeDivisors(units(n))
	for count := range uint64(conwayCandidates) {
		f, digits := append(make(univariate.Poly, n), field.One()), count
		if n > 1 {
			digits = count*p + r.K.Neg(conwayPolynomial(r, 1, known)[0]).Word // the norm to the prime field
		}
		for i := 0; digits > 0; i, digits = i+1, digits/p {
			if f[i] = (field.Elem{Word: digits % p}); (n-i)%2 == 1 {
				f[i] = r.K.Neg(f[i])
			}
		}
		misfit := func(m int) bool {
			norm := r.PowMod(univariate.X(), new(big.Int).SetUint64(units(n)/units(m)), f)
			var value univariate.Poly
			for _, c := range slices.Backward(known[m]) {
				value = r.Combine(r.Rem(r.Mul(value, norm), f), c, univariate.One())
			}
			return len(value) > 0
		}
		if !f[0].IsZero() && r.IsIrreducible(f) && !slices.ContainsFunc(subfields, misfit) && hasOrder(r, univariate.X(), f, units(n), primes) {
			known[n] = f
			return f
		}
	}
	return nil
}

// Irreducible returns a monic irreducible polynomial over a finite field, with few low terms if it can.
func Irreducible(r univariate.Ring, n int) univariate.Poly {
	random := rand.New(rand.NewPCG(uint64(n), 1))
	for attempt := 0; ; attempt++ {
		f := append(r.Zeros(n), field.One())
		for i := range min(2+attempt/4, n) {
			f[i] = field.Sample(r.K, random, 62)
		}
		if r.IsIrreducible(f) {
			return f
		}
	}
}

// Enlarge returns an extension of a finite field with at least 2^bits elements, or nil if the field has that many.
func Enlarge(ctx context.Context, k field.Ring, bits int) (Field, error) {
	degree := int(math.Ceil(float64(bits) / field.Bits(k)))
	if degree <= 1 {
		return nil, nil
	}
	modulus, err := work.Try(func() univariate.Poly { return Irreducible(univariate.Ring{K: k, Ctx: ctx}, degree) })
	if err != nil {
		return nil, err
	}
	return New(ctx, k, modulus)
}

// Power returns a^n for an exponent of any size.
func Power(k field.Ring, a field.Elem, n *big.Int) field.Elem {
	power := field.One()
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		if power = k.Mul(power, power); n.Bit(bit) == 1 {
			power = k.Mul(power, a)
		}
	}
	return power
}
