package locals

import (
	"context"
	"errors"
	"math"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/local"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

const atTwoPrimes = " Over `QQ`, a finite length at a rational point is found modulo random primes of 31 bits, until two agree."

const singularity = `
R = QQ[x,y];
f = x^5 + y^5 + x^2*y^2;
`

var invariantNames = []lang.Builtin{{
	Name: "hilbertSamuelFunction",
	Doc: "The length of $q^nM/q^{n+1}M$ for a module over a local ring, or the list of these from `n0` to `n1`. " +
		"The ideal $q$ is the maximal one unless it is given, and $M/qM$ must have finite length." + atTwoPrimes,
	Methods: []lang.Method{
		lang.Func2("M, n", func(ctx context.Context, m *module.Module, n int) (field.Elem, error) {
			return samuelAt(ctx, nil, m, n)
		}),
		lang.Func3("q, M, n", samuelAt),
		lang.Func3("M, n0, n1", func(ctx context.Context, m *module.Module, first, last int) ([]field.Elem, error) {
			return samuel(ctx, nil, m, first, last)
		}),
		lang.Func4("q, M, n0, n1", samuel),
	},
	Example: plane + `hilbertSamuelFunction(RP^1/ideal(y^3 - x^4), 0, 4)
	{1, 2, 3, 3, 3}`,
}, {
	Name: "milnorNumber",
	Doc: "The dimension of the local ring at the origin modulo the partial derivatives of a polynomial, or `infinity`. " +
		"Critical points elsewhere do not count, as they do in `degree`." + atTwoPrimes,
	Methods: []lang.Method{lang.Func1("f", func(ctx context.Context, f *poly.Poly) (any, error) { return colengthWithPartials(ctx, f) })},
	Example: singularity + `milnorNumber f
	11`,
}, {
	Name:    "tjurinaNumber",
	Doc:     "The dimension of the local ring at the origin modulo a polynomial and its partial derivatives, or `infinity`." + atTwoPrimes,
	Methods: []lang.Method{lang.Func1("f", func(ctx context.Context, f *poly.Poly) (any, error) { return colengthWithPartials(ctx, f, f) })},
	Example: singularity + `tjurinaNumber f
	10`,
}, {
	Name:    "tangentCone",
	Doc:     "The ideal of the forms of lowest total degree of all elements of an ideal. It is the unit ideal if the origin is not a zero.",
	Methods: []lang.Method{lang.Func1("I", tangentCone)},
	Ignores: []string{"Strategy"},
	Symbols: []string{"Local", "Global"},
	Example: singularity + `toString tangentCone ideal f
	ideal(x^2*y^2)`,
}}

func samuelAt(ctx context.Context, q *ideal.Ideal, m *module.Module, n int) (field.Elem, error) {
	values, err := samuel(ctx, q, m, n, n)
	if err != nil {
		return field.Elem{}, err
	}
	return values[0], nil
}

func samuel(ctx context.Context, q *ideal.Ideal, m *module.Module, first, last int) ([]field.Elem, error) {
	k, ok := m.Ring().Coefficients().(*local.Ring)
	if !ok {
		return nil, errors.New("expected a module over a local ring; M ** localRing(R, P) is one")
	}
	if min(first, last) < math.MinInt32 || max(first, last) > math.MaxInt32 {
		return nil, errors.New("expected powers between -2^31 and 2^31")
	}
	gens := k.Prime.Gens()
	if q != nil {
		q, err := objects.Promote(ctx, q, m.Ring())
		if err != nil {
			return nil, err
		}
		gens = liftGrid(q.Matrix().Grid).Row(0)
	}
	presentation, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	return k.Samuel(ctx, gens, m.NumGens(), liftGrid(presentation.Grid).Columns, first, last)
}

func colengthWithPartials(ctx context.Context, f *poly.Poly, others ...*poly.Poly) (any, error) {
	if f.Ring().Relations() != nil || f.Ring().NumVars() == 0 {
		return nil, errors.New("expected an element of a polynomial ring; got one of " + objects.RingName(f.Ring()))
	}
	partials, err := local.Gradient(ctx, f)
	if err != nil {
		return nil, err
	}
	length, finite, err := local.Colength(ctx, f.Ring(), append(partials, others...))
	if !finite {
		return lang.PlusInfinity, err
	}
	return length, err
}

func tangentCone(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	r := id.Ring()
	if r.Relations() != nil {
		return nil, errors.New("expected an ideal of a polynomial ring; for a quotient, add its relations to the ideal")
	}
	forms, err := local.TangentCone(ctx, r, id.Gens())
	if err != nil || !r.IsGlobal() {
		return ideal.New(r, forms...), err
	}
	return ideal.New(r, forms...).Trim(ctx)
}
