package factor

import (
	"math/big"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/univariate"
)

// A bigPoly has integer coefficients from the constant term up; the last ones may be zero.
type bigPoly []big.Int

func toBig(f univariate.Poly) bigPoly {
	g := make(bigPoly, len(f))
	for i, c := range f {
		g[i].Set(field.ToBigInt(c))
	}
	return g
}

// residues is the arithmetic of polynomials modulo a prime power.
type residues struct {
	univariate.Ring
	modulus *big.Int
}

// addProduct returns the first n coefficients of sum + sign·f·g.
func (r residues) addProduct(sum bigPoly, sign int, f, g bigPoly, n int) bigPoly {
	result := make(bigPoly, n)
	var product, total, quotient big.Int
	for k := range result {
		total.SetInt64(0)
		for i := max(k-len(g)+1, 0); i <= min(k, len(f)-1); i++ {
			total.Add(&total, product.Mul(&f[i], &g[k-i]))
		}
		if sign < 0 {
			total.Neg(&total)
		}
		if k < len(sum) {
			total.Add(&total, &sum[k])
		}
		// A lead must stay 1, not just congruent to it.
		if quotient.QuoRem(&total, r.modulus, &product); product.Sign() < 0 {
			product.Add(&product, r.modulus)
		}
		result[k].Set(&product)
		r.Poll()
	}
	return result
}

func (r residues) mul(f, g bigPoly) bigPoly { return r.addProduct(nil, 1, f, g, len(f)+len(g)-1) }

// quoRem divides by a monic polynomial.
func (r residues) quoRem(f, g bigPoly) (quotient, rest bigPoly) {
	n := len(g) - 1
	quotient = make(bigPoly, max(len(f)-n, 0))
	var product, total, unused big.Int
	for k := len(quotient) - 1; k >= 0; k-- {
		total.Set(&f[k+n])
		for i := k + 1; i <= min(k+n, len(quotient)-1); i++ {
			total.Sub(&total, product.Mul(&quotient[i], &g[k+n-i]))
		}
		unused.QuoRem(&total, r.modulus, &quotient[k])
		r.Poll()
	}
	return quotient, r.addProduct(f, -1, quotient, g, n)
}

// balanced returns the polynomial over ZZ with the smallest coefficients.
func (r residues) balanced(f bigPoly) univariate.Poly {
	half, g := new(big.Int).Rsh(r.modulus, 1), make([]field.Elem, len(f))
	for i := range f {
		c := new(big.Int).Add(&f[i], half)
		g[i] = field.BigInt(c.Sub(c.Mod(c, r.modulus), half))
	}
	return univariate.Trim(g)
}

// liftAll lifts the monic factors, modulo the prime of r.K, of a monic f to the modulus, which must be the last of the powers.
// Each power is at most the square of the one before (von zur Gathen and Gerhard, Algorithms 15.10 and 15.17).
func (r residues) liftAll(f bigPoly, factors []univariate.Poly, powers []*big.Int) []bigPoly {
	if len(factors) == 1 {
		return []bigPoly{f}
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	u, v := r.Product(left), r.Product(right)
	inverse, _ := r.InverseMod(u, v)
	g, h, s, t := toBig(u), toBig(v), toBig(inverse), toBig(r.Quo(r.Sub(univariate.One(), r.Mul(inverse, u)), v))
	one := toBig(univariate.One())
	for i, power := range powers {
		r.modulus = power
		// With s·g + t·h = 1, the correction for a miss e is (s·e mod h, t·e + q·g).
		correct := func(a, b, e bigPoly, sizeA, sizeB int) (bigPoly, bigPoly) {
			q, rest := r.quoRem(r.mul(s, e), h)
			return r.addProduct(r.addProduct(a, 1, t, e, sizeA), 1, q, g, sizeA), r.addProduct(b, 1, one, rest, sizeB)
		}
		if g, h = correct(g, h, r.addProduct(f, -1, g, h, len(f)-1), len(g), len(h)); i+1 < len(powers) {
			t, s = correct(t, s, r.addProduct(r.addProduct(one, -1, s, g, len(f)-1), -1, t, h, len(f)-1), len(g)-1, len(h)-1)
		}
	}
	return append(r.liftAll(g, left, powers), r.liftAll(h, right, powers)...)
}
