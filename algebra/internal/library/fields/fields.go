// Package fields declares the fields that are made from a ring: GF, toField and frac.
package fields

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var galoisClass = lang.NewType("GaloisField", objects.EngineRingClass)

const largestGaloisDegree = 1 << 10

// Topic holds the names.
var Topic = lang.Topic{
	Fields: []lang.Method{lang.Func2("K, key", galoisField).On(galoisClass)},
	Builtins: append([]lang.Builtin{{
		Name: "GF",
		Doc: "The field with $q = p^n$ elements, for $p < 2^{64}$ and $n \\le 1024$. Its generator, `a` unless `Variable` says " +
			"otherwise, is a root of the Conway polynomial. That is found by a bounded search, which is " +
			"not tried beyond $2^{48}$ elements; failing it, another irreducible polynomial is used, and `ambient` shows " +
			"which. `GF A` takes a finite quotient ring that is a field. `K.order` is the number of elements.",
		Methods: []lang.Method{
			lang.Opt1("q", galoisOptions{}, ofOrder),
			lang.Opt2("p, n", galoisOptions{}, ofDegree),
			lang.Opt1("A", galoisOptions{}, ofRing),
		},
		Ignores: []string{"SizeLimit", "Strategy", "PrimitiveElement"},
		Types:   []*lang.Type{galoisClass},
		Symbols: []string{"FindOne"},
		Example: `
K = GF 8;
a^3, a^7, K.order
	(a + 1, 1, 8)`,
	}, {
		Name: "toField",
		Doc: "Declares a quotient ring of finite dimension over a field to be a field, such as a number field. " +
			"That is not checked: dividing by a zero divisor is an error.",
		Methods: []lang.Method{lang.Func1("A", toField)},
		Example: `
K = toField(QQ[r]/(r^2 - 2));
1/(1 + r)
	r - 1`,
	}, {
		Name:    "ambient",
		Doc:     "Of a finite field: the quotient ring that it was made from.",
		Methods: []lang.Method{lang.Pure1("K", objects.Below).On(galoisClass)},
		Example: `
toString ambient GF 4
	(ZZ/2)[a]/(a^2+a+1)`,
	}}, fractionNames...),
}

// An algebraic field is a quotient ring that is a field.
type algebraic struct {
	*extension.Presentation
	base   *poly.Ring
	galois bool
}

func (k algebraic) Base() *poly.Ring { return k.base }

func (k algebraic) Embed(_ context.Context, f *poly.Poly) (field.Elem, error) {
	return k.Presentation.Embed(f), nil
}

func (k algebraic) Fraction(c field.Elem) (numerator, denominator *poly.Poly) {
	return k.Poly(c), k.base.One()
}

func (k algebraic) Show() render.Node {
	if !k.galois {
		base := objects.ShowRing(k.base)
		return render.Forms{Plain: render.Apply{Func: render.Word("toField"), Arg: base}, Typeset: base}
	}
	order := render.BigInt(field.Order(k.K))
	return render.Forms{Plain: render.Apply{Func: render.Word("GF"), Arg: order}, Typeset: render.Subscript{Base: render.Name("FF"), Index: order}}
}

func newAlgebraic(ctx context.Context, r *poly.Ring, class *lang.Type) (*poly.Ring, error) {
	k, err := unassigned(ctx, r, class)
	if err != nil {
		return nil, err
	}
	return k, objects.Use(ctx, k)
}

func unassigned(ctx context.Context, r *poly.Ring, class *lang.Type) (*poly.Ring, error) {
	p, err := extension.OfQuotient(ctx, r)
	if err != nil {
		return nil, err
	}
	return objects.NewField(ctx, p.K, class, algebraic{p, r, class == galoisClass}), nil
}

// Finite returns the extension of a finite field by a root of an irreducible polynomial. It does not assign the root's symbol.
func Finite(ctx context.Context, base *poly.Ring, symbol lang.Value, modulus univariate.Poly) (*poly.Ring, error) {
	r, err := objects.Polynomials(ctx, base, []lang.Value{symbol}, poly.Monoid{})
	if err != nil {
		return nil, err
	}
	b := r.NewBuilder()
	for e, c := range modulus {
		b.Add(c, []int{e})
	}
	f, err := b.Poly(ctx)
	if err == nil {
		r, err = objects.Quotient(ctx, ideal.New(r, f))
	}
	if err != nil {
		return nil, err
	}
	return unassigned(ctx, r, galoisClass)
}

func toField(ctx context.Context, r *poly.Ring) (*poly.Ring, error) {
	if r.Parent() == nil && r.Coefficients().IsField() {
		return r, nil
	}
	return newAlgebraic(ctx, r, objects.EngineRingClass)
}

type galoisOptions struct{ Variable lang.Value }

func ofOrder(ctx context.Context, q *big.Int, o galoisOptions) (*poly.Ring, error) {
	for n := 1; n < q.BitLen() && n <= largestGaloisDegree && q.Sign() > 0; n++ {
		if p, exact := wordRoot(q, n); exact && field.IsPrime(p) {
			return ofDegree(ctx, new(big.Int).SetUint64(p), n, o)
		}
	}
	return nil, fmt.Errorf("expected a power p^n of a prime, with p below 2^64 and n at most %d; got %s", largestGaloisDegree, lang.From(ctx).Brief(lang.Integer(q)))
}

// wordRoot returns the n-th root of q, and reports whether it is exact and fits a word.
func wordRoot(q *big.Int, n int) (root uint64, exact bool) {
	bits := (q.BitLen() + n - 1) / n
	for bit := bits - 1; bit >= 0 && bits <= 64; bit-- {
		if order := new(big.Int).Exp(new(big.Int).SetUint64(root|1<<bit), big.NewInt(int64(n)), nil).Cmp(q); order <= 0 {
			root, exact = root|1<<bit, order == 0
		}
	}
	return root, exact
}

func ofDegree(ctx context.Context, p *big.Int, n int, o galoisOptions) (*poly.Ring, error) {
	if !p.IsUint64() || n < 1 || n > largestGaloisDegree {
		return nil, fmt.Errorf("expected a prime below 2^64 and a degree from 1 to %d", largestGaloisDegree)
	}
	prime, err := objects.PrimeField(ctx, p.Uint64())
	if err != nil {
		return nil, err
	}
	symbol, err := variableName(ctx, o.Variable)
	if err != nil {
		return nil, err
	}
	modulus, err := extension.Polynomial(ctx, prime.Coefficients().(*field.Prime), n)
	if err != nil {
		return nil, err
	}
	k, err := Finite(ctx, prime, symbol, modulus)
	if err != nil {
		return nil, err
	}
	return k, objects.Use(ctx, k)
}

func variableName(ctx context.Context, v lang.Value) (lang.Value, error) {
	in := lang.From(ctx)
	switch v := v.(type) {
	case nil:
		return in.Global("a"), nil
	case string:
		return in.Global(v), nil
	}
	return in.Apply(in.Builtin("baseName"), v)
}

func ofRing(ctx context.Context, r *poly.Ring, o galoisOptions) (*poly.Ring, error) {
	switch {
	case objects.IsPrimeField(r):
		return ofDegree(ctx, field.Order(r.Coefficients()), 1, o)
	case objects.TypeClass(r) == galoisClass:
		return r, nil
	case field.Order(r.Coefficients()) == nil:
		return nil, errors.New("expected a quotient of a polynomial ring over a finite field")
	}
	p, err := extension.OfQuotient(ctx, r)
	if err != nil {
		return nil, err
	}
	if k, proper := p.K.(extension.Field); proper {
		irreducible, err := work.Try(func() bool { return univariate.Ring{K: k.Base(), Ctx: ctx}.IsIrreducible(k.Modulus()) })
		if err != nil {
			return nil, err
		}
		if !irreducible {
			return nil, errors.New("the ring has zero divisors, so it is not a field")
		}
	}
	return newAlgebraic(ctx, r, galoisClass)
}

func galoisField(_ context.Context, r *poly.Ring, key lang.Name) (lang.Value, error) {
	k := r.Coefficients()
	switch key {
	case "order":
		return lang.Integer(field.Order(k)), nil
	case "char":
		return lang.Integer(new(big.Int).SetUint64(k.Characteristic())), nil
	case "degree":
		degree := 1
		for e, ok := k.(extension.Field); ok; e, ok = e.Base().(extension.Field) {
			degree *= e.Modulus().Degree()
		}
		return degree, nil
	}
	return nil, lang.ErrNoMatch
}
