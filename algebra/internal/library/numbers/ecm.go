package numbers

import (
	"context"
	"math/big"
	"math/bits"

	"socle/algebra/internal/engine/work"
)

// A modulus multiplies modulo n without allocating. Residues may be negative.
type modulus struct {
	n                 *big.Int
	product, quotient big.Int
}

func newModulus(n *big.Int) *modulus { return &modulus{n: n} }

func (m *modulus) mul(z, x, y *big.Int) *big.Int {
	m.quotient.QuoRem(m.product.Mul(x, y), m.n, z)
	return z
}

// A point is (x : z) on a Montgomery curve, up to sign.
type point struct{ x, z big.Int }

func (p *point) set(q *point) *point {
	p.x.Set(&q.x)
	p.z.Set(&q.z)
	return p
}

// A curve is by² = x³ + ax² + x, with a24 = (a + 2)/4.
type curve struct {
	*modulus
	a24, s, t, u, v big.Int
}

func (c *curve) double(r, p *point) {
	c.s.Add(&p.x, &p.z)
	c.t.Sub(&p.x, &p.z)
	c.mul(&c.s, &c.s, &c.s)
	c.mul(&c.t, &c.t, &c.t)
	c.mul(&r.x, &c.s, &c.t)
	c.s.Sub(&c.s, &c.t)
	c.mul(&r.z, &c.s, c.t.Add(&c.t, c.mul(&c.u, &c.a24, &c.s)))
}

// add sets r = p + q, given their difference d. Any of them may be r.
func (c *curve) add(r, p, q, d *point) {
	c.mul(&c.u, c.s.Sub(&p.x, &p.z), c.t.Add(&q.x, &q.z))
	c.mul(&c.v, c.s.Add(&p.x, &p.z), c.t.Sub(&q.x, &q.z))
	c.s.Add(&c.u, &c.v)
	c.t.Sub(&c.u, &c.v)
	c.mul(&c.u, &d.z, c.mul(&c.s, &c.s, &c.s))
	c.mul(&r.z, &d.x, c.mul(&c.t, &c.t, &c.t))
	r.x.Set(&c.u)
}

// multiple returns kp for k > 0, by Montgomery's ladder.
func (c *curve) multiple(ctx context.Context, p *point, k int) *point {
	low, high := new(point).set(p), new(point)
	c.double(high, p)
	for i := bits.Len(uint(k)) - 2; i >= 0 && ctx.Err() == nil; i-- {
		if k>>i&1 == 1 {
			c.add(low, low, high, p)
			c.double(high, high)
		} else {
			c.add(high, low, high, p)
			c.double(low, low)
		}
	}
	return low
}

// composites sieves the numbers up to limit.
func composites(limit int) []bool {
	composite := make([]bool, limit+1)
	for p := 2; p*p <= limit; p++ {
		for multiple := p * p; !composite[p] && multiple <= limit; multiple += p {
			composite[multiple] = true
		}
	}
	return composite
}

// ellipticCurveFactor tries one curve of Lenstra's method, in Suyama's
// parametrisation and with two stages (Montgomery, Math. Comp. 48, 1987).
// Later curves have larger bounds. It may return nil.
func ellipticCurveFactor(ctx context.Context, n *big.Int, index int) (*big.Int, error) {
	const stageRatio, largestBound = 40, 250000
	bound := min(50+40*index+index*index/4, largestBound)
	c, p := &curve{modulus: newModulus(n)}, new(point)
	sigma := int64(index + 6)
	u, v := big.NewInt(sigma*sigma-5), big.NewInt(4*sigma)
	cube := func(x *big.Int) *big.Int { return new(big.Int).Exp(x, big.NewInt(3), nil) }
	p.x.Mod(cube(u), n)
	p.z.Mod(cube(v), n)
	denominator := new(big.Int).Lsh(new(big.Int).Mul(cube(u), v), 4)
	if c.a24.ModInverse(denominator, n) == nil {
		return properDivisor(denominator, n), nil
	}
	c.mul(&c.a24, &c.a24, cube(new(big.Int).Sub(v, u)))
	c.mul(&c.a24, &c.a24, big.NewInt(3*u.Int64()+v.Int64()))

	composite := composites(stageRatio*bound + giantStep)
	for prime := 2; prime <= bound; prime++ {
		for power := prime; !composite[prime] && power <= bound; power *= prime {
			p = c.multiple(ctx, p, prime)
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	if d := properDivisor(&p.z, n); d != nil {
		return d, nil
	}
	return c.secondStage(ctx, p, bound, composite)
}

const giantStep = 210

// secondStage looks for a prime q = g ± b above bound with qp = 0, which makes
// the x-coordinates of gp and bp agree.
func (c *curve) secondStage(ctx context.Context, p *point, bound int, composite []bool) (*big.Int, error) {
	var babies [giantStep / 2]*point
	for b := 1; b < len(babies); b += 2 {
		babies[b] = c.multiple(ctx, p, b)
	}
	first := bound/giantStep + 1
	step := c.multiple(ctx, p, giantStep)
	giant, next := c.multiple(ctx, step, first), c.multiple(ctx, step, first+1)
	product := big.NewInt(1)
	for g := first * giantStep; g+giantStep < len(composite); g += giantStep {
		for b := 1; b < len(babies); b += 2 {
			if !composite[g-b] || !composite[g+b] {
				c.s.Sub(c.mul(&c.s, &giant.x, &babies[b].z), c.mul(&c.t, &babies[b].x, &giant.z))
				c.mul(product, product, &c.s)
			}
		}
		c.add(giant, next, step, giant)
		giant, next = next, giant
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
	}
	return properDivisor(product, c.n), nil
}
