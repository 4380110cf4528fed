package group

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

const (
	// The lifting follows the Conway polynomials of prime fields and of those with at most this many bits.
	conwayBits = 20
	// maxLiftingDegree bounds that of the field of all the eigenvalues.
	maxLiftingDegree = 1200
)

// A lifting matches the n-th roots of unity in characteristic p with the complex ones, for the conductor n of the
// p-regular classes. It is the minimal polynomial over the prime field of the root that stands for exp(2πi/n).
type lifting struct {
	n       int
	minimal univariate.Poly
	over    map[field.Ring]univariate.Poly // the factor of it that is chosen over a larger field
}

func multiplicativeOrder(q *big.Int, n int) (order int) {
	step := new(big.Int).Mod(q, big.NewInt(int64(n)))
	for x, order := new(big.Int).Set(step), 1; ; order++ {
		if n == 1 || x.Int64() == 1 || order > maxLiftingDegree {
			return order
		}
		x.Mod(x.Mul(x, step), big.NewInt(int64(n)))
	}
}

// cofactor returns (q^degree − 1)/n.
func cofactor(q *big.Int, degree, n int) *big.Int {
	units := new(big.Int).Exp(q, big.NewInt(int64(degree)), nil)
	return units.Quo(units, big.NewInt(int64(n)))
}

// minimalPolynomial returns that of y modulo f, which has the given degree.
func minimalPolynomial(r univariate.Ring, y, f univariate.Poly, degree int) univariate.Poly {
	powers, power := make([]linalg.Row, degree+1), univariate.One()
	for i := range powers {
		powers[i], power = linalg.RowOf(power), r.Rem(r.Mul(power, y), f)
	}
	return work.Must(linalg.Kernel(r.Ctx, r.K, linalg.Transpose(powers, f.Degree()), degree+1))[0].Dense(degree + 1)
}

func powerMod(r univariate.Ring, y univariate.Poly, k int, f univariate.Poly) univariate.Poly {
	return r.PowMod(r.Rem(y, f), big.NewInt(int64(k)), f)
}

func (g *Group) lifting(ctx context.Context, p uint64) *lifting {
	if l := g.liftings[p]; l != nil {
		return l
	}
	k, classes := work.Must(field.NewPrime(p)), regularClasses(g.classes, p)
	r, n := univariate.Ring{K: k, Ctx: ctx}, conductor(classes)
	degree := multiplicativeOrder(k.Order(), n)
	if degree > maxLiftingDegree {
		work.Check(fmt.Errorf("the group is too large: its eigenvalues need an extension of ZZ/%d of degree above %d", p, maxLiftingDegree))
	}
	f, random := extension.Irreducible(r, degree), rand.New(rand.NewPCG(p, 5))
	root := univariate.One()
	imprimitive := func(prime int) bool { return powerMod(r, root, n/prime, f).Equal(univariate.One()) }
	for len(root) == 0 || slices.ContainsFunc(cyclotomic.PrimeDivisors(n), imprimitive) {
		root = r.PowMod(univariate.Trim(linalg.RandomRow(k, random, degree).Dense(degree)), cofactor(k.Order(), degree, n), f)
	}
	var conditions [][]bool
	for _, c := range classes {
		if !c.Rational && !slices.ContainsFunc(conditions, func(allowed []bool) bool { return len(allowed) == c.Order }) {
			conditions = append(conditions, conwayExponents(r, k, powerMod(r, root, n/c.Order, f), f, c.Order))
		}
	}
	exponent := 1
	for cyclotomic.GCD(exponent, n) > 1 || slices.ContainsFunc(conditions, func(allowed []bool) bool { return !allowed[exponent%len(allowed)] }) {
		if r.Poll(); exponent > n { // some polynomial was not Conway's after all
			exponent, conditions = 0, nil
		}
		exponent++
	}
	l := &lifting{n, minimalPolynomial(r, powerMod(r, root, exponent, f), f, degree), map[field.Ring]univariate.Poly{}}
	if g.liftings == nil {
		g.liftings = map[uint64]*lifting{}
	}
	g.liftings[p] = l
	return l
}

// conwayExponents tells which powers of a root of the given order, modulo f, are conjugate to Conway's; all, if that is not known.
func conwayExponents(r univariate.Ring, k *field.Prime, root, f univariate.Poly, order int) []bool {
	allowed, degree := slices.Repeat([]bool{true}, order), multiplicativeOrder(k.Order(), order)
	if degree > 1 && float64(degree)*math.Log2(float64(k.Characteristic())) > conwayBits {
		return allowed
	}
	conway := work.Must(extension.Polynomial(r.Ctx, k, degree))
	minimal := minimalPolynomial(r, r.PowMod(r.Rem(univariate.X(), conway), cofactor(k.Order(), degree, order), conway), conway, degree)
	powers := []univariate.Poly{univariate.One()}
	for len(powers) < order {
		powers = append(powers, r.Rem(r.Mul(powers[len(powers)-1], root), f))
	}
	for t := range allowed {
		var value univariate.Poly
		for i, c := range minimal {
			value = r.Combine(value, c, powers[t*i%order])
		}
		allowed[t] = len(value) == 0
	}
	return allowed
}

// modulus returns the minimal polynomial of the root over a finite field. If it can, it lets that field's generator
// stand for the first primitive root of its order, as Conway's does.
func (l *lifting) modulus(r univariate.Ring) univariate.Poly {
	if l.over[r.K] != nil {
		return l.over[r.K]
	}
	q := field.Order(r.K)
	if q == nil {
		work.Check(fmt.Errorf("eigenvalues are lifted only from finite fields: %w", errors.ErrUnsupported))
	}
	factors := []univariate.Poly{l.minimal}
	if k, ok := r.K.(extension.Field); ok {
		factors = r.FactorFinite(l.minimal.Map(func(c field.Elem) field.Elem { return k.FromInteger(field.BigInt(new(big.Int).SetUint64(c.Word))) }))
		shared := int(new(big.Int).GCD(nil, nil, new(big.Int).Sub(q, big.NewInt(1)), big.NewInt(int64(l.n))).Int64())
		wanted := univariate.Poly{extension.Power(k, extension.Generator(k), cofactor(q, 1, max(shared, 2)))}
		factors = factors[max(slices.IndexFunc(factors, func(f univariate.Poly) bool {
			return powerMod(r, univariate.X(), l.n/shared, f).Equal(wanted)
		}), 0):]
	}
	l.over[r.K] = factors[0]
	return factors[0]
}

// cyclotomicPolynomial returns Φₙ, by Φₘₚ(x) = Φₘ(xᵖ)/Φₘ(x).
func cyclotomicPolynomial(r univariate.Ring, n int) univariate.Poly {
	stretch := func(f univariate.Poly, step int) univariate.Poly {
		stretched := r.Zeros(f.Degree()*step + 1)
		for i, c := range f {
			stretched[i*step] = c
		}
		return stretched
	}
	f := r.Sub(univariate.X(), univariate.One())
	for _, p := range cyclotomic.PrimeDivisors(n) {
		f, n = r.Quo(stretch(f, p), f), n/p
	}
	return stretch(f, n)
}

// modularSpectrum lifts the eigenvalues of a matrix that represents a class of order prime to the characteristic.
// Conjugate eigenvalues are equally frequent: those over k, or for a rational class all of one order.
func (g *Group) modularSpectrum(ctx context.Context, c Class, k field.Ring, a []linalg.Row) Spectrum {
	r, spectrum, left := univariate.Ring{K: k, Ctx: ctx}, make(Spectrum, c.Order), len(a)
	seen := make([]bool, c.Order)
	for t := 0; t < c.Order && left > 0; t++ {
		if seen[t] {
			continue
		}
		var conjugates []int
		var f univariate.Poly
		if common := cyclotomic.GCD(t, c.Order); c.Rational {
			conjugates = slices.DeleteFunc(poly.Range(c.Order), func(s int) bool { return cyclotomic.GCD(s, c.Order) != common })
			f = cyclotomicPolynomial(r, c.Order/common)
		} else {
			l := g.lifting(ctx, k.Characteristic())
			modulus := l.modulus(r)
			step := int(new(big.Int).Mod(field.Order(k), big.NewInt(int64(c.Order))).Int64())
			for s := t; s != t || conjugates == nil; s = s * step % c.Order {
				conjugates = append(conjugates, s)
			}
			f = minimalPolynomial(r, powerMod(r, univariate.X(), l.n/c.Order*t, modulus), modulus, len(conjugates))
		}
		nullity := len(a) - work.Must(linalg.Rank(ctx, k, work.Must(linalg.Evaluate(ctx, k, f, a)), len(a)))
		for _, s := range conjugates {
			seen[s], spectrum[s] = true, int64(nullity/len(conjugates))
			left -= nullity / len(conjugates)
		}
	}
	if left != 0 {
		work.Check(errNoCharacter)
	}
	return spectrum
}

func regularClasses(classes []Class, p uint64) []Class {
	return slices.DeleteFunc(slices.Clone(classes), func(c Class) bool { return uint64(c.Order)%p == 0 })
}

// covering returns some of the classes whose powers meet them all.
func (g *Group) covering(ctx context.Context, classes []Class) (roots []Class) {
	classes, met := slices.Clone(classes), make([]bool, len(g.classes))
	slices.SortStableFunc(classes, func(a, b Class) int { return b.Order - a.Order })
	for _, c := range classes {
		if !met[c.Position] {
			roots = append(roots, c)
			for _, class := range g.powers(ctx, c) {
				met[class] = true
			}
		}
	}
	return roots
}

// BrauerCharacter returns the values, on the classes of order prime to the characteristic of k, of a representation
// over k. It asks for the matrices of a few of those classes.
func (g *Group) BrauerCharacter(ctx context.Context, k field.Ring, matrixOf func(Class) []linalg.Row) ([]cyclotomic.Number, error) {
	return work.Try(func() []cyclotomic.Number {
		classes := regularClasses(work.Must(g.Classes(ctx)), k.Characteristic())
		place, values, done := g.places(classes), make([]cyclotomic.Number, len(classes)), make([]bool, len(g.classes))
		for _, c := range g.covering(ctx, classes) {
			spectrum := g.modularSpectrum(ctx, c, k, matrixOf(c))
			for exponent, class := range g.powers(ctx, c) {
				if !done[class] {
					values[place[class]], done[class] = spectrum.Trace(exponent), true
				}
			}
		}
		return values
	})
}
