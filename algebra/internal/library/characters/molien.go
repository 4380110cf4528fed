package characters

import (
	"context"
	"math"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/series"
)

type molienOptions struct{ Order lang.Value }

var wholeSeries = molienOptions{lang.PlusInfinity}

var molienNames = []lang.Builtin{{
	Name: "molienSeries",
	Doc: "The series $\\sum_d \\langle R_d, \\chi_i \\rangle T^d$ for the polynomial ring $R$ on which a group acts and row $i$ of its " +
		"character table; by default, the Hilbert series of the invariants. The denominator is a product of `degree G` factors $1 - T^d$, " +
		"where the $d$ divide the exponent and have the least product that leaves no negative coefficient in the numerator; failing that, " +
		"the fraction is in lowest terms. With `Order => n` the result is the terms below $T^n$. " +
		"The characteristic of a matrix group must not divide its order.",
	Methods: []lang.Method{
		lang.Opt1("G", wholeSeries, func(ctx context.Context, g *group.Group, o molienOptions) (lang.Value, error) {
			return molienSeries(ctx, g, 0, o)
		}),
		lang.Opt2("G, i", wholeSeries, molienSeries),
	},
	Example: `
toString molienSeries alternatingGroup 3
	(1+T^2+T^4)/((1-T)*(1-T^3)^2)
toString molienSeries(symmetricGroup 3, 2, Order => 6)
	T^3+T^4+2*T^5`,
}}

func molienSeries(ctx context.Context, g *group.Group, i int, options molienOptions) (lang.Value, error) {
	return work.Try(func() lang.Value {
		order := work.Must(objects.Bound(ctx, options.Order, math.MaxInt))
		m, t := work.Must(g.Molien(ctx, i)), work.Must(series.RingOfRank(ctx, 1))
		polynomial := func(coefs []field.Elem) *poly.Poly {
			b := t.NewBuilder()
			for d, c := range coefs {
				b.Add(c, []int{d})
			}
			return work.Must(b.Poly(ctx))
		}
		if order != math.MaxInt {
			return polynomial(work.Must(m.Terms(ctx, order)))
		}
		fraction := work.Must(m.Fraction(ctx))
		factors := each(fraction.Factors, func(f group.Power) lang.Value { return lang.ListOf(lang.PowerClass, polynomial(f.Base), f.Exponent) })
		return lang.ListOf(lang.DivideClass, polynomial(fraction.Numerator), lang.ListOf(lang.ProductClass, factors...))
	})
}
