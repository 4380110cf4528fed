package modular

import (
	"context"
	"math/big"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A fraction n/d is accepted only if 2^margin·|n|·d is below the modulus, which a random residue rarely allows.
const margin = 32

// Reconstruct returns the fraction with residue a and a small enough height, or nil. It is the
// convergent before the first huge partial quotient of a/modulus (Monagan, 2004).
func Reconstruct(ctx context.Context, a, modulus *big.Int) (n, d *big.Int, err error) {
	r0, r1 := new(big.Int).Set(modulus), new(big.Int).Mod(a, modulus)
	t0, t1 := new(big.Int), big.NewInt(1)
	var x, y, z big.Int
	for r1.Sign() != 0 || t0.Sign() == 0 {
		if r1.BitLen()+t1.BitLen()+margin < modulus.BitLen() {
			return r1.Mul(r1, big.NewInt(int64(t1.Sign()))), t1.Abs(t1), nil
		}
		if err := work.Err(ctx); err != nil || r1.Sign() == 0 {
			return nil, nil, err
		}
		shift := uint(max(r0.BitLen()-62, 0))
		if m := lehmerSteps(x.Rsh(r0, shift).Int64(), y.Rsh(r1, shift).Int64()); m[1] != 0 {
			for _, pair := range [][2]*big.Int{{r0, r1}, {t0, t1}} {
				u, v := pair[0], pair[1]
				x.Mul(u, z.SetInt64(m[2]))
				u.Add(y.Mul(u, z.SetInt64(m[0])), u.Mul(v, z.SetInt64(m[1])))
				v.Add(&x, y.Mul(v, z.SetInt64(m[3])))
			}
			continue
		}
		x.QuoRem(r0, r1, r0)
		t0.Sub(t0, y.Mul(&x, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
	return nil, nil, nil
}

// lehmerSteps returns the matrix of those steps of Euclid's algorithm that the leading bits decide
// (Knuth, Algorithm 4.5.2 L). It stops before a quotient large enough to mark a fraction.
func lehmerSteps(u, v int64) [4]int64 {
	a, b, c, d := int64(1), int64(0), int64(0), int64(1)
	for v+c > 0 && v+d > 0 {
		q := (u + a) / (v + c)
		if q != (u+b)/(v+d) || q >= 1<<(margin-4) {
			break
		}
		a, b, c, d, u, v = c, d, a-q*c, b-q*d, v, u-q*v
	}
	return [4]int64{a, b, c, d}
}

// vector returns the coprime integers that are proportional to a vector of rationals, whose first is 1,
// or false if there are too few primes. It multiplies by the denominator so far, after which most entries
// are integers, and residues(i, into) gives those of entry i.
func (c *CRT) vector(ctx context.Context, n int, residues func(i int, into []uint32)) (field.Vec, bool, error) {
	modulus, weights := c.Modulus(), append([]uint64(nil), c.weights...)
	entries, factors := make([]*big.Int, n), map[int]*big.Int{}
	into := make([]uint32, len(c.fields))
	var scaled big.Int
	// The last entries tend to be the largest, so a vector that must fail does so at once.
	for i := n - 1; i >= 0; i-- {
		if err := work.Err(ctx); err != nil {
			return field.Vec{}, false, err
		}
		residues(i, into)
		if c.weighted(&scaled, into, weights); scaled.BitLen()+margin < modulus.BitLen() {
			entries[i] = new(big.Int).Set(&scaled)
			continue
		}
		numerator, denominator, err := Reconstruct(ctx, &scaled, modulus)
		if numerator == nil {
			return field.Vec{}, false, err
		}
		entries[i], factors[i] = numerator, denominator
		for j, k := range c.fields {
			if weights[j] = k.MulWords(weights[j], k.FromInteger(field.BigInt(denominator)).Word); weights[j] == 0 {
				return field.Vec{}, false, nil
			}
		}
	}
	integers, later := field.NewVec(n), big.NewInt(1)
	for i, entry := range entries {
		if later.BitLen() > 1 {
			entry.Mul(entry, later)
		}
		if integers.Append(field.BigInt(entry)); factors[i] != nil {
			later.Mul(later, factors[i])
		}
	}
	return integers, true, nil
}
