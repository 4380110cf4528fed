// Package extension has the simple algebraic extensions K[a]/(f) of a field:
// number fields, and finite fields, of which the small ones are tabulated.
package extension

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// ErrZeroDivisor says that what was declared a field is none.
var ErrZeroDivisor = errors.New("division by a zero divisor: the ring that was declared a field is not one")

// A Field is K[a]/(f) for a monic f, which the caller claims to be irreducible.
type Field interface {
	field.Ring
	field.Sampler
	Base() field.Ring
	Modulus() univariate.Poly
	// Coordinates returns an element as a polynomial in a, of degree below that of f. The caller must not change it.
	Coordinates(x field.Elem) univariate.Poly
	// Element is the inverse of Coordinates.
	Element(coordinates univariate.Poly) field.Elem
}

// Embed returns an element of the base as one of the extension.
func Embed(k Field, c field.Elem) field.Elem { return k.Element(univariate.Trim([]field.Elem{c})) }

// Generator returns a.
func Generator(k Field) field.Elem {
	return k.Element(univariate.Ring{K: k.Base(), Ctx: context.Background()}.Rem(univariate.X(), k.Modulus()))
}

// New returns K[a]/(f) for a monic f of positive degree. A small finite field is tabulated.
func New(ctx context.Context, base field.Ring, modulus univariate.Poly) (Field, error) {
	k := &algebraic{base: base, modulus: modulus, supervisor: work.SupervisorOf(ctx)}
	if order := field.Order(base); order != nil {
		k.order = new(big.Int).Exp(order, big.NewInt(int64(modulus.Degree())), nil)
	}
	return work.Try(func() Field {
		if r := (univariate.Ring{K: base, Ctx: ctx}); k.order != nil && k.order.Cmp(big.NewInt(largestTable)) <= 0 && r.IsIrreducible(modulus) {
			return tabulate(r, k)
		}
		return k
	})
}

// An algebraic element is boxed, unless it is an element of the base that has no box.
type algebraic struct {
	base       field.Ring
	modulus    univariate.Poly
	order      *big.Int
	supervisor *work.Supervisor
}

type residue struct{ univariate.Poly }

func (x *residue) Equal(other field.Boxed) bool { return x.Poly.Equal(other.(*residue).Poly) }

func (x *residue) Hash() (hash uint64) {
	for _, c := range x.Poly {
		hash = field.Mix(hash, c.Hash())
	}
	return hash
}

func (k *algebraic) ring() univariate.Ring {
	return univariate.Ring{K: k.base, Ctx: k.supervisor.Context()}
}

func (k *algebraic) Base() field.Ring { return k.base }

func (k *algebraic) Modulus() univariate.Poly { return k.modulus }

func (k *algebraic) Characteristic() uint64 { return k.base.Characteristic() }

func (k *algebraic) IsField() bool { return true }

func (k *algebraic) Order() *big.Int { return k.order }

func (k *algebraic) Coordinates(x field.Elem) univariate.Poly {
	if x.Box == nil {
		return univariate.Trim([]field.Elem{x})
	}
	return x.Box.(*residue).Poly
}

func (k *algebraic) Element(coordinates univariate.Poly) field.Elem {
	if len(coordinates) <= 1 && coordinates.At(0).Box == nil {
		return coordinates.At(0)
	}
	return field.Elem{Box: &residue{coordinates}}
}

func (k *algebraic) embed(c field.Elem) field.Elem {
	if c.Box == nil {
		return c
	}
	return Embed(k, c)
}

func (k *algebraic) Sample(random *rand.Rand, bits int) field.Elem {
	coordinates := make([]field.Elem, k.modulus.Degree())
	for i := range coordinates {
		coordinates[i] = field.Sample(k.base, random, bits)
	}
	return k.Element(univariate.Trim(coordinates))
}

func (k *algebraic) FromInteger(n field.Elem) field.Elem { return k.embed(k.base.FromInteger(n)) }

func (k *algebraic) Add(a, b field.Elem) field.Elem {
	switch {
	case a.Box == nil && b.Box == nil:
		return k.embed(k.base.Add(a, b))
	case a.IsZero():
		return b
	}
	x, y := k.Coordinates(a), k.Coordinates(b)
	sum := make([]field.Elem, max(len(x), len(y)))
	for i := range sum {
		sum[i] = k.base.Add(x.At(i), y.At(i))
	}
	return k.Element(univariate.Trim(sum))
}

func (k *algebraic) Sub(a, b field.Elem) field.Elem { return k.Add(a, k.Neg(b)) }

func (k *algebraic) Neg(a field.Elem) field.Elem {
	if a.Box == nil {
		return k.base.Neg(a)
	}
	return k.Element(k.Coordinates(a).Map(k.base.Neg))
}

func (k *algebraic) Mul(a, b field.Elem) field.Elem {
	switch {
	case a.Box == nil && b.Box == nil:
		return k.embed(k.base.Mul(a, b))
	case a.IsOne():
		return b
	case b.IsOne():
		return a
	}
	r, x, y := k.ring(), k.Coordinates(a), k.Coordinates(b)
	if _, rational := k.base.(field.Rationals); !rational || len(x) <= 1 || len(y) <= 1 {
		return k.Element(r.Rem(r.Mul(x, y), k.modulus))
	}
	// Without denominators the products need no gcd.
	x, dx := integral(x)
	y, dy := integral(y)
	product := r.Rem(r.Mul(x, y), k.modulus)
	if d := k.base.Mul(dx, dy); !d.IsOne() {
		product = r.Scale(field.Fraction(field.One(), d), product)
	}
	return k.Element(product)
}

func integral(f univariate.Poly) (univariate.Poly, field.Elem) {
	var z field.Integers
	d := field.One()
	for _, c := range f {
		if !field.IsInteger(c) {
			d = z.LCM(d, field.Denominator(c))
		}
	}
	if d.IsOne() {
		return f, d
	}
	return f.Map(func(c field.Elem) field.Elem { return z.Mul(field.Numerator(c), z.Quo(d, field.Denominator(c))) }), d
}

func (k *algebraic) Inv(a field.Elem) (field.Elem, error) {
	if a.IsZero() {
		return a, field.ErrDivisionByZero
	}
	return work.Try(func() field.Elem {
		inverse, ok := k.ring().InverseMod(k.Coordinates(a), k.modulus)
		if !ok {
			work.Check(ErrZeroDivisor)
		}
		return k.Element(inverse)
	})
}

func (k *algebraic) AddMul(row []field.Elem, c field.Elem, cols []uint32, vals field.Vec) {
	field.AddMulEach(k, row, c, cols, vals)
}
