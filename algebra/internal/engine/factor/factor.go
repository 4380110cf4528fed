// Package factor has greatest common divisors and factorizations of polynomials, over
// ZZ, QQ, finite fields, number fields and fraction fields.
//
// Both reduce to one variable and come back by one sparse interpolation. Over QQ that runs
// modulo primes, a small finite field is first extended, and fractions are cleared. Random
// choices only affect the time: a gcd is confirmed by division, a factorization by
// multiplication, and each factor is irreducible because an image of it of the same degree is.
// Inside, errors travel as work.Abort, as they do in package univariate.
package factor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// A Power is a factor with its multiplicity.
type Power struct {
	Base     *poly.Poly
	Exponent int
}

// A Factorization is a constant times powers of distinct irreducible polynomials, in ascending
// order. Those are monic, but over ZZ and QQ primitive with a positive lead.
type Factorization struct {
	Unit   field.Elem
	Powers []Power
}

// A task is one computation in one ring without relations.
type task struct {
	univariate.Ring
	ring   *poly.Ring
	random *rand.Rand
}

func newTask(ctx context.Context, r *poly.Ring) *task {
	if r.Relations() != nil || len(r.Skew()) > 0 || r.Order().IsLaurent() || r.Localization() != nil {
		work.Check(fmt.Errorf("%w: factors and gcds in a quotient or local ring, or with skew variables or inverses", errors.ErrUnsupported))
	}
	return &task{univariate.Ring{K: r.Coefficients(), Ctx: ctx}, r, rand.New(rand.NewPCG(1, 2))}
}

// over returns the task in the same variables, in a global order, over another field.
func (t *task) over(k field.Ring) *task {
	if t.ring.IsGlobal() {
		return &task{univariate.Ring{K: k, Ctx: t.Ctx}, t.ring.Over(k), t.random}
	}
	return newTask(t.Ctx, work.Must(poly.Ground(k).Polynomials(poly.Monoid{Names: t.ring.Names()})))
}

// take returns a polynomial of a ring in the same variables, with its coefficients mapped.
func (t *task) take(f *poly.Poly, image func(field.Elem) field.Elem) *poly.Poly {
	return work.Must(t.ring.MapCoefficients(t.Ctx, f, image))
}

func same(c field.Elem) field.Elem { return c }

func (t *task) mul(f, g *poly.Poly) *poly.Poly { return work.Must(f.Mul(t.Ctx, g)) }

// quo returns f/g, or nil if that is no polynomial.
func (t *task) quo(f, g *poly.Poly) *poly.Poly {
	if g.IsOne() {
		return f
	}
	return work.Must(f.Quo(t.Ctx, g))
}

func isRational(k field.Ring) bool { return k == field.Rationals{} || k == field.Integers{} }

// normal returns the multiple of f by a constant that a Factorization has.
func normal(f *poly.Poly) *poly.Poly {
	if isRational(f.Ring().Coefficients()) {
		part, _ := f.Primitive()
		return part
	}
	return work.Must(f.Monic())
}

// plain returns a task over a field that is no fraction field, in a global order, with the ways there and back. Both may change constants.
func (t *task) plain() (inner *task, there, back func(*poly.Poly) *poly.Poly) {
	if clearing := work.Must(t.ring.NewClearing()); clearing != nil {
		if t.K.(poly.FractionField).Domain().Relations() != nil {
			work.Check(fmt.Errorf("%w: factors and gcds over the fraction field of a quotient ring", errors.ErrUnsupported))
		}
		inner, further, out := newTask(t.Ctx, clearing.Cleared).plain()
		there = func(f *poly.Poly) *poly.Poly {
			return further(clearing.Cleared.At(work.Must(clearing.Clear(t.Ctx, poly.VectorOf(f))), 0))
		}
		return inner, there, func(f *poly.Poly) *poly.Poly { return work.Must(clearing.Restore(t.Ctx, out(f))) }
	}
	if t.K.IsField() && t.ring.IsGlobal() {
		identity := func(f *poly.Poly) *poly.Poly { return f }
		return t, identity, identity
	}
	if inner = t.over(t.K); !t.K.IsField() {
		inner = t.over(field.Rationals{})
	}
	return inner, func(f *poly.Poly) *poly.Poly { return inner.take(f, same) }, func(f *poly.Poly) *poly.Poly { return t.take(normal(f), same) }
}

// Of factors a polynomial.
func Of(ctx context.Context, f *poly.Poly) (Factorization, error) {
	return work.Try(func() Factorization { return newTask(ctx, f.Ring()).factorization(f, true) })
}

// SquareFreePart returns the product of the distinct irreducible factors of a nonzero polynomial.
func SquareFreePart(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
	return work.Try(func() *poly.Poly {
		t, product := newTask(ctx, f.Ring()), f.Ring().One()
		for _, p := range t.factorization(f, false).Powers {
			product = t.mul(product, p.Base)
		}
		return product
	})
}

// factorization stops at coprime squarefree factors unless it is to be complete.
func (t *task) factorization(f *poly.Poly, complete bool) Factorization {
	result := Factorization{Unit: f.LeadCoefficient()}
	if f.IsConstant() {
		return result
	}
	inner, there, back := t.plain()
	for _, piece := range inner.squareFree(there(f)) {
		bases := []*poly.Poly{piece.Base}
		if complete {
			bases = inner.irreducibles(piece.Base, piece.variable)
		}
		for _, base := range bases {
			if base = normal(back(base)); !base.IsConstant() {
				result.Powers = append(result.Powers, Power{base, piece.Exponent})
				if lead := base.LeadCoefficient(); !lead.IsOne() {
					result.Unit = work.Must(field.Div(field.Rationals{}, result.Unit, field.Pow(t.K, lead, uint64(piece.Exponent))))
				}
			}
		}
	}
	slices.SortFunc(result.Powers, func(a, b Power) int { return compare(a.Base, b.Base) })
	return result
}

// compare orders polynomials term by term: by monomial, and then by coefficient.
func compare(f, g *poly.Poly) int {
	k := f.Ring().Coefficients()
	for i := range min(f.Len(), g.Len()) {
		if order := cmp.Or(f.Monomial(i).CompareMonomials(g.Monomial(i)), compareElements(k, f.Coefficient(i), g.Coefficient(i))); order != 0 {
			return order
		}
	}
	return cmp.Compare(f.Len(), g.Len())
}

func compareElements(k field.Ring, a, b field.Elem) int {
	switch k := k.(type) {
	case *field.Prime:
		return field.Compare(k.Balanced(a), k.Balanced(b))
	case extension.Field:
		x, y := k.Coordinates(a), k.Coordinates(b)
		for i := max(len(x), len(y)) - 1; i >= 0; i-- {
			if order := compareElements(k.Base(), x.At(i), y.At(i)); order != 0 {
				return order
			}
		}
		return 0
	case poly.FractionField:
		na, da := k.Parts(a)
		nb, db := k.Parts(b)
		return cmp.Or(compare(da, db), compare(na, nb))
	}
	return field.Compare(a, b)
}

// A piece is squarefree, and each of its factors has a nonzero derivative in the variable.
type piece struct {
	Power
	variable int
}

// squareFree is Musser's algorithm, variable by variable. What is left when every derivative vanishes is a p-th power.
func (t *task) squareFree(f *poly.Poly) (pieces []piece) {
	f, valuations := t.withoutMonomial(f)
	for x, e := range valuations {
		if e > 0 {
			pieces = append(pieces, piece{Power{t.ring.Var(x), e}, x})
		}
	}
	for multiplicity := 1; !f.IsConstant(); {
		x, derivative := t.mainVariable(f)
		if derivative == nil {
			f, multiplicity = t.root(f), multiplicity*int(t.K.Characteristic())
			continue
		}
		rest := t.gcd(f, derivative)
		for e, all := multiplicity, t.quo(f, rest); !all.IsConstant(); e += multiplicity {
			repeated := t.gcd(all, rest)
			if once := t.quo(all, repeated); !once.IsConstant() {
				pieces = append(pieces, piece{Power{once, e}, x})
			}
			all, rest = repeated, t.quo(rest, repeated)
		}
		f = rest
	}
	return pieces
}

// mainVariable returns one with a nonzero derivative: of degree 1 if there is one, else with the shortest lead coefficient.
func (t *task) mainVariable(f *poly.Poly) (int, *poly.Poly) {
	variables, costs := f.Support(), map[int]int{}
	for _, x := range variables {
		if degree := f.DegreeIn(x); degree > 1 {
			costs[x] = degree + t.lead(f, x).Len()<<32
		}
	}
	slices.SortStableFunc(variables, func(x, y int) int { return cmp.Compare(costs[x], costs[y]) })
	for _, x := range variables {
		if derivative := work.Must(f.Derivative(t.Ctx, x)); !derivative.IsZero() {
			return x, derivative
		}
	}
	return 0, nil
}

func (t *task) root(f *poly.Poly) *poly.Poly {
	order, p := field.Order(t.K), t.K.Characteristic()
	if order == nil {
		work.Check(fmt.Errorf("%w: inseparable polynomials over an extension of a fraction field", errors.ErrUnsupported))
	}
	exponent := new(big.Int).Quo(order, new(big.Int).SetUint64(p))
	return work.Must(t.ring.Rewrite(t.Ctx, f, func(c field.Elem, from, to []int) field.Elem {
		for i, e := range from {
			to[i] = e / int(p)
		}
		return extension.Power(t.K, c, exponent)
	}))
}

// withoutMonomial divides by the greatest monomial factor, and returns its exponents.
func (t *task) withoutMonomial(f *poly.Poly) (*poly.Poly, []int) {
	least := f.Exponents(nil, f.Len()-1)
	for x := range least {
		for i := 0; i < f.Len() && least[x] > 0; i++ {
			least[x] = min(least[x], f.Exponent(i, x))
		}
	}
	return t.quo(f, t.monomial(least)), least
}

func (t *task) monomial(exponents []int) *poly.Poly {
	return work.Must(t.ring.Term(t.Ctx, field.One(), exponents))
}

// sparse returns a polynomial in one variable as an element of the ring.
func (t *task) sparse(f univariate.Poly, x int) *poly.Poly {
	b, exponents := t.ring.NewBuilder(), make([]int, t.ring.NumVars())
	for e, c := range slices.Backward(f) {
		exponents[x] = e
		b.Add(c, exponents)
	}
	return work.Must(b.Poly(t.Ctx))
}

// point draws nonzero values for all variables.
func (t *task) point(bits int) []field.Elem {
	point := make([]field.Elem, t.ring.NumVars())
	for i := range point {
		for point[i].IsZero() {
			point[i] = field.Sample(t.K, t.random, min(bits, 62))
		}
	}
	return point
}

// enlarged returns the task over an extension if the field has under 2^bits elements, and otherwise nil.
func (t *task) enlarged(bits int) (*task, extension.Field) {
	if larger := work.Must(extension.Enlarge(t.Ctx, t.K, bits)); larger != nil {
		return t.over(larger), larger
	}
	return nil, nil
}

func (t *task) embedded(f *poly.Poly, k extension.Field) *poly.Poly {
	return t.take(f, func(c field.Elem) field.Elem { return extension.Embed(k, c) })
}

func (t *task) restricted(f *poly.Poly, k extension.Field) *poly.Poly {
	return t.take(f, func(c field.Elem) field.Elem { return k.Coordinates(c).At(0) })
}

// fieldBits is the size of field that an attempt asks for. It grows, since failure may mean too few points.
func fieldBits(attempt int) int { return 4 + attempt/2*3 }
