// Package teaching declares what a course shows on the board: the textbook
// algorithms step by step, staircases, and plane curves.
package teaching

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"Teaching"},
	GoTypes: []lang.GoType{
		lang.Foreign(lang.Kind[*division]{Class: lang.NewType("DivisionSteps", lang.HashTableClass)}),
		lang.Foreign(lang.Kind[*completion]{Class: lang.NewType("BuchbergerSteps", lang.HashTableClass)}),
	},
	Shows:  []lang.Method{lang.Pure1("D", showDivision), lang.Pure1("B", showCompletion)},
	Fields: []lang.Method{lang.Func2("D, key", divisionField), lang.Func2("B, key", completionField)},
	Builtins: []lang.Builtin{{
		Name: "divisionSteps",
		Doc: "Divides $f$ by a list of polynomials over a field, and shows each step. The lead term of what is left is cancelled by the " +
			"first divisor that can, or else moves to the remainder. The result `D` has `D.quotients` and `D.remainder`.",
		Methods: []lang.Method{lang.Func2("f, L", divisionSteps)},
		Example: `
R = QQ[x,y];
D = divisionSteps(x^2*y + x*y^2 + y^2, {x*y - 1, y^2 - 1});
toString(D.quotients, D.remainder)
	({x+y, 1},x+y+1)`,
	}, {
		Name: "buchbergerSteps",
		Doc: "Runs Buchberger's algorithm over a field, and shows each S-polynomial with its remainder. Pairs are taken in the order " +
			"(1,2), (1,3), (2,3), (1,4), …, and none is skipped. The result `B` has `B.basis`, a Gröbner basis that need not be reduced. " +
			"It is for small examples, and refuses to go beyond 60 polynomials; `gb` is for all others.",
		Methods: []lang.Method{lang.Func1("I", buchbergerSteps)},
		Example: `
R = QQ[x,y];
toString (buchbergerSteps ideal(x^2 - y, x*y - 1)).basis
	{x^2-y, x*y-1, -y^2+x}`,
	}, {
		Name: "staircase",
		Doc: "Draws the lead terms of an ideal in two variables, with the first to the right. Full dots are monomials of the ideal, " +
			"and circles are standard monomials. On a screen, a `monomialIdeal` in two variables shows this by itself.",
		Methods: []lang.Method{lang.Func1("I", staircase)},
		Example: `
R = QQ[x,y];
staircase ideal(x^3, x*y, y^2)
	* * * * *
	* * * * *
	o * * * *
	o o o * *`,
	}, {
		Name: "plot",
		Doc: "Draws the real points of the curve $f = 0$, for $f$ with exponents up to 60 in two variables over `QQ` or `ZZ`. The window is $[-3, 3]^2$, or `{a, b}` for " +
			"both axes, or one such range for each. The picture comes from the exact signs of the squarefree part on a grid of 240 by 240, " +
			"and a numerical search for isolated points. So it proves nothing, and can miss or join what is finer than the grid.",
		Methods: []lang.Method{
			lang.Func1("f", func(ctx context.Context, f *poly.Poly) (render.Node, error) {
				return plot(ctx, f, usualRange, usualRange)
			}),
			lang.Func2("f, range", func(ctx context.Context, f *poly.Poly, both []float64) (render.Node, error) {
				return plot(ctx, f, both, both)
			}),
			lang.Func3("f, horizontal, vertical", plot),
		},
		Example: `
R = QQ[x,y];
height net plot(y^2 - x^3 + x, {-2, 2}) + depth net plot(x*y - 1)
	21`,
	}},
}

func staircase(ctx context.Context, id *ideal.Ideal) (render.Node, error) {
	r := id.Ring()
	if err := checkTextbookRing(r); err != nil {
		return nil, err
	}
	if r.NumVars() != 2 {
		return nil, errors.New("expected an ideal in two variables")
	}
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	picture := objects.ShowLeadTerms(r, basis.Polys())
	if picture == nil {
		return nil, errors.New("the staircase is too large to draw: exponents may reach 28")
	}
	return picture, nil
}

func checkTextbookRing(r *poly.Ring) error {
	if !r.Coefficients().IsField() || r.Relations() != nil || len(r.Skew()) > 0 || !r.IsGlobal() ||
		r.Localization() != nil || r.NumVars() != r.NumOwnVars() {
		return errors.New("expected a commutative polynomial ring over a field, with a global order")
	}
	return nil
}
