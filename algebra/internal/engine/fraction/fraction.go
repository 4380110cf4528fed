// Package fraction has the fraction field of a polynomial ring, or of a quotient that is a domain.
//
// Over a polynomial ring a fraction is in lowest terms. Its denominator is monic, but over ZZ
// and QQ both parts have coprime integer coefficients and its lead is positive. Over a quotient
// ring no form is canonical, and fractions are compared by cross products. A constant that needs
// no box in the ring's own coefficients stands for itself.
package fraction

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Field is a poly.FractionField. Its arithmetic runs in the session's current task, and raises a work.Abort if that is cancelled.
type Field struct {
	domain     *poly.Ring
	supervisor *work.Supervisor
}

// New returns the fraction field of a ring, which the caller claims to be a domain.
func New(ctx context.Context, domain *poly.Ring) (*Field, error) {
	if len(domain.Skew()) > 0 || domain.Order().IsLaurent() || domain.One().IsZero() {
		return nil, errors.New("expected a commutative domain without inverses of variables")
	}
	return &Field{domain, work.SupervisorOf(ctx)}, nil
}

type fraction struct {
	k                      *Field
	numerator, denominator *poly.Poly
}

func (x *fraction) Equal(other field.Boxed) bool {
	y := other.(*fraction)
	if x.k.domain.Relations() != nil {
		return x.k.mul(x.numerator, y.denominator).Equal(x.k.mul(y.numerator, x.denominator))
	}
	return x.numerator.Equal(y.numerator) && x.denominator.Equal(y.denominator)
}

func (x *fraction) Hash() uint64 {
	if x.k.domain.Relations() != nil {
		return 1
	}
	return field.Mix(x.numerator.Hash(), x.denominator.Hash())
}

// Domain returns the ring.
func (k *Field) Domain() *poly.Ring { return k.domain }

// Characteristic returns that of the ring's coefficients.
func (k *Field) Characteristic() uint64 { return k.domain.Coefficients().Characteristic() }

// IsField returns true.
func (k *Field) IsField() bool { return true }

// Order returns nil: the field is taken to be infinite.
func (k *Field) Order() *big.Int { return nil }

// Sample draws a polynomial in the last variable.
func (k *Field) Sample(random *rand.Rand, bits int) field.Elem {
	ground, f := k.domain.Coefficients(), k.domain.Zero()
	for drawn := 0.0; drawn < float64(bits); drawn += field.Bits(ground) {
		f = k.mul(f, k.domain.Var(k.domain.NumVars()-1)).Add(k.domain.Constant(field.Sample(ground, random, bits)))
	}
	return k.Embed(f)
}

// Parts returns the numerator and the denominator.
func (k *Field) Parts(a field.Elem) (numerator, denominator *poly.Poly) {
	if x, ok := a.Box.(*fraction); ok {
		return x.numerator, x.denominator
	}
	return k.domain.Constant(a), k.domain.One()
}

// Embed returns f/1.
func (k *Field) Embed(f *poly.Poly) field.Elem { return k.coprime(f, k.domain.One()) }

// FromInteger returns the image of n.
func (k *Field) FromInteger(n field.Elem) field.Elem {
	return k.Embed(k.domain.Constant(k.domain.Coefficients().FromInteger(n)))
}

func (k *Field) mul(f, g *poly.Poly) *poly.Poly { return work.Must(f.Mul(k.supervisor.Context(), g)) }

// cancel divides two polynomials by their gcd, and returns that too. Constants are left to coprime.
func (k *Field) cancel(f, g *poly.Poly) (_, _, common *poly.Poly) {
	if f.IsConstant() || g.IsConstant() || k.domain.Relations() != nil {
		return f, g, k.domain.One()
	}
	ctx := k.supervisor.Context()
	if common = work.Must(factor.GCD(ctx, f, g)); common.IsOne() {
		return f, g, common
	}
	return work.Must(f.Quo(ctx, common)), work.Must(g.Quo(ctx, common)), common
}

// coprime returns a fraction whose parts have at most a constant in common, or lie in a quotient ring.
func (k *Field) coprime(n, d *poly.Poly) field.Elem {
	switch {
	case d.IsZero():
		work.Check(errors.New("a product of denominators is zero: the ring of this fraction field is not a domain"))
	case n.IsZero():
		return field.Elem{}
	case k.domain.Relations() != nil && !d.IsConstant():
		n, d = k.simplest(n, d)
	}
	switch ground := k.domain.Coefficients(); ground.(type) {
	case field.Integers, field.Rationals:
		var top, bottom field.Elem
		n, top = n.Primitive()
		d, bottom = d.Primitive()
		ratio := work.Must(field.Div(field.Rationals{}, top, bottom))
		n, d = n.Scale(field.Numerator(ratio)), d.Scale(field.Denominator(ratio))
	default:
		inverse := work.Must(ground.Inv(d.LeadCoefficient()))
		n, d = n.Scale(inverse), d.Scale(inverse)
	}
	if d.IsOne() && n.IsConstant() && n.LeadCoefficient().Box == nil {
		return n.LeadCoefficient()
	}
	return field.Elem{Box: &fraction{k, n, d}}
}

// simplest returns the equal fraction with the least denominator among the syzygies of the two parts.
func (k *Field) simplest(n, d *poly.Poly) (numerator, denominator *poly.Poly) {
	r := k.domain
	free, columns := r.FreeOfRank(1), poly.Columns([]*poly.Poly{n, d.Neg()})
	syzygies := work.Must(groebner.Syzygies(k.supervisor.Context(), free, free.Source(columns), columns, nil))
	basis := work.Must(groebner.Compute(k.supervisor.Context(), r.FreeOfRank(2), syzygies, groebner.Options{}))
	candidates := slices.DeleteFunc(append(slices.Clone(basis.Elements()), poly.VectorOf(d, n)), func(v poly.Vector) bool { return len(v) < 2 })
	best := slices.MinFunc(candidates, func(v, w poly.Vector) int {
		return cmp.Or(v[0].Poly.CompareMonomials(w[0].Poly), v[1].Poly.CompareMonomials(w[1].Poly))
	})
	return best[1].Poly, best[0].Poly
}

// Add returns a + b, with gcds of the smallest possible polynomials (Henrici).
func (k *Field) Add(a, b field.Elem) field.Elem {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	na, da := k.Parts(a)
	nb, db := k.Parts(b)
	da, db, common := k.cancel(da, db)
	n, common, _ := k.cancel(k.mul(na, db).Add(k.mul(nb, da)), common)
	return k.coprime(n, k.mul(k.mul(da, db), common))
}

// Sub returns a − b.
func (k *Field) Sub(a, b field.Elem) field.Elem { return k.Add(a, k.Neg(b)) }

// Neg returns −a.
func (k *Field) Neg(a field.Elem) field.Elem {
	if x, ok := a.Box.(*fraction); ok {
		return field.Elem{Box: &fraction{k, x.numerator.Neg(), x.denominator}}
	}
	return k.domain.Coefficients().Neg(a)
}

// Mul returns a·b.
func (k *Field) Mul(a, b field.Elem) field.Elem {
	switch {
	case a.IsOne() || b.IsZero():
		return b
	case b.IsOne() || a.IsZero():
		return a
	}
	na, da := k.Parts(a)
	nb, db := k.Parts(b)
	na, db, _ = k.cancel(na, db)
	nb, da, _ = k.cancel(nb, da)
	return k.coprime(k.mul(na, nb), k.mul(da, db))
}

// Inv returns 1/a.
func (k *Field) Inv(a field.Elem) (field.Elem, error) {
	if a.IsZero() {
		return a, field.ErrDivisionByZero
	}
	n, d := k.Parts(a)
	return work.Try(func() field.Elem { return k.coprime(d, n) })
}

// AddMul adds c·vals[i] to row[cols[i]] for every i.
func (k *Field) AddMul(row []field.Elem, c field.Elem, cols []uint32, vals field.Vec) {
	field.AddMulEach(k, row, c, cols, vals)
}
