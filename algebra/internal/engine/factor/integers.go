package factor

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

func primitiveDense(f univariate.Poly) univariate.Poly {
	reversed := slices.Clone(f)
	slices.Reverse(reversed)
	integers, _ := field.Primitive(field.VecOf(reversed...))
	for i := range reversed {
		reversed[i] = integers.At(len(f) - 1 - i)
	}
	return reversed
}

// integerFactors factors a squarefree polynomial over QQ: modulo a prime, then modulo its powers, and then
// it finds by lattice reduction which of those factors belong together (van Hoeij, 2002).
func (t *task) integerFactors(f univariate.Poly) []univariate.Poly {
	if f = primitiveDense(f); f.Degree() == 1 {
		return []univariate.Poly{f}
	}
	if f[0].IsZero() {
		return append(t.integerFactors(f[1:]), univariate.X())
	}
	small, factors := t.modularFactors(f)
	if len(factors) == 1 {
		return []univariate.Poly{f}
	}
	// Mignotte's bound on the lead coefficient times any factor over its own.
	size := 0
	for _, c := range f {
		size = max(size, field.BitLen(c))
	}
	for bits := size + len(f) + 64; ; bits *= 2 {
		p := field.Order(small.K)
		var powers []*big.Int
		for e := bits/(p.BitLen()-1) + 1; e > 1; e = (e + 1) / 2 {
			powers = append(powers, new(big.Int).Exp(p, big.NewInt(int64(e)), nil))
		}
		r := residues{small, powers[0]}
		slices.Reverse(powers)
		monic := r.mul(toBig(f), bigPoly{*new(big.Int).ModInverse(field.ToBigInt(f.Lead()), r.modulus)})
		if found := t.knapsack(r, f, r.liftAll(monic, factors, powers)); found != nil {
			return found
		}
	}
}

// modularFactors returns the factors modulo the best of a few primes; only one if their degrees show that f is irreducible.
func (t *task) modularFactors(f univariate.Poly) (best univariate.Ring, factors []univariate.Poly) {
	var bestLayers []univariate.Layer
	fewest, degrees := math.MaxInt, big.NewInt(-1) // bit d: a factor might have degree d
	for p, tries := uint64(101), 0; tries < 3; p += 2 {
		if !field.IsPrime(p) {
			continue
		}
		k := work.Must(field.NewPrime(p))
		r, image := univariate.Ring{K: k, Ctx: t.Ctx}, f.Map(k.FromInteger)
		if len(image) < len(f) || !r.IsSeparable(image) {
			continue
		}
		tries++
		layers, count, sums := r.DistinctDegrees(r.Monic(image)), 0, big.NewInt(1)
		for _, layer := range layers {
			for range layer.Product.Degree() / layer.Degree {
				count++
				sums.Or(sums, new(big.Int).Lsh(sums, uint(layer.Degree)))
			}
		}
		if degrees.And(degrees, sums); new(big.Int).Rsh(degrees, 1).TrailingZeroBits() == uint(f.Degree()-1) {
			return r, []univariate.Poly{image}
		}
		if count < fewest {
			best, bestLayers, fewest = r, layers, count
		}
	}
	for _, layer := range bestLayers {
		factors = append(factors, best.Split(layer, t.random)...)
	}
	return best, factors
}

// knapsack returns the factors over ZZ, or nil if the modulus is too small. For a true factor g the coefficients
// of f·g′/g are small, and they are sums over the lifted factors of g; each gives the lattice a column.
func (t *task) knapsack(r residues, f univariate.Poly, lifted []bigPoly) []univariate.Poly {
	derivatives := make([]bigPoly, len(lifted))
	for i, g := range lifted {
		cofactor, _ := r.quoRem(toBig(f), g)
		derivative := make(bigPoly, len(g)-1)
		for e := range derivative {
			derivative[e].Mul(&g[e+1], big.NewInt(int64(e+1)))
		}
		derivatives[i] = r.mul(cofactor, derivative)
	}
	bounds, order := logDerivativeBounds(f), make([]int, f.Degree()-1)
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(bounds[i], bounds[j]) })
	l, tried := newLattice(t.Ctx, len(lifted), r.modulus), 0
	var found []univariate.Poly
	done := func() bool {
		if classes := l.classes(); len(classes) == len(l.rows) && len(classes) != tried {
			tried, found = len(classes), t.tryClasses(r, f, lifted, classes)
		}
		return found != nil
	}
	for _, j := range order {
		column := make([]*big.Int, len(lifted))
		for i := range column {
			column[i] = &derivatives[i][j]
		}
		if done() || l.feed(column, bounds[j], done) {
			break
		}
	}
	done()
	return found
}

// logDerivativeBounds returns for each coefficient of f·g′/g a number of bits that bounds it, for any factor g. That is
// a sum of at most n polynomials f/(x − α), whose coefficient is a sum over the terms of f above it, or over those
// below. The first grows with |α| and the second shrinks, so their maximum at any one radius bounds both (Hart, van Hoeij and Novocin, 2011).
func logDerivativeBounds(f univariate.Poly) []int {
	sizes, largest := make([]float64, len(f)), 0.0
	for k, c := range f {
		if sizes[k] = float64(field.BitLen(c)); c.IsZero() {
			sizes[k] = math.Inf(-1)
		}
		largest = max(largest, sizes[k])
	}
	bounds := make([]int, f.Degree())
	for j := range bounds {
		best := math.Inf(1)
		for low, high := -largest-2, largest+2; high-low > 0.01; {
			radius, sides := (low+high)/2, [2]float64{math.Inf(-1), math.Inf(-1)}
			for k, size := range sizes {
				side := min(max(k-j, 0), 1)
				sides[side] = max(sides[side], size+float64(k-j-1)*radius)
			}
			if best = min(best, max(sides[0], sides[1])); sides[1] > sides[0] {
				high = radius
			} else {
				low = radius
			}
		}
		bounds[j] = int(math.Ceil(best + 2*math.Log2(float64(len(f)))))
	}
	return bounds
}

// tryClasses returns the products of the classes if all are factors over ZZ.
func (t *task) tryClasses(r residues, f univariate.Poly, lifted []bigPoly, classes [][]int) (factors []univariate.Poly) {
	var z field.Integers
	for _, class := range classes[:len(classes)-1] {
		product := toBig(f[len(f)-1:])
		for _, i := range class {
			product = r.mul(product, lifted[i])
		}
		g := primitiveDense(r.balanced(product))
		if g[0].IsZero() || !z.Divides(g[0], f[0]) || !z.Divides(g.Lead(), f.Lead()) {
			return nil
		}
		var rest univariate.Poly
		if f, rest = t.QuoRem(f, g); len(rest) > 0 {
			return nil
		}
		factors = append(factors, g)
	}
	return append(factors, f)
}
