package embeddings

import (
	"context"
	"errors"
	"fmt"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/reembed"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

const square = `
R = QQ[x,y];
O = {1, x, y, x*y};
`

var borderNames = []lang.Builtin{{
	Name: "border",
	Doc: "The products of a variable and a term of an order ideal that lie outside it, ascending in GRevLex. An order ideal is a list of " +
		"monomials that is closed under division, in any order.",
	Methods: []lang.Method{onOrderIdeal(func(ctx context.Context, o *orderIdeal) (lang.Value, error) {
		border, err := o.Outer.AdoptAll(ctx, o.Border)
		list := listOf(border)
		list.Hint = objects.ListWithStaircase(border, o.staircase())
		return list, err
	})},
	Example: square + `toString border O
	{y^2, x^2, x*y^2, x^2*y}`,
}, {
	Name: "borderBasisScheme",
	Doc: "The ideal of the schemes in which an order ideal is a basis. The variable $c_{ij}$ is the coefficient of term $i$ in border term $j$, both " +
		"counted from 1 in ascending GRevLex, and the equations say that the multiplication matrices commute.",
	Methods: []lang.Method{onOrderIdeal(borderScheme)},
	Example: square + `B = borderBasisScheme O;
numgens ring B, numgens B, dim B
	(16, 12, 8)`,
}, {
	Name:    "arrowDegrees",
	Doc:     "For each variable $c_{ij}$ of the `borderBasisScheme`, the exponents of border term $j$ less those of term $i$.",
	Methods: []lang.Method{onOrderIdeal(func(_ context.Context, o *orderIdeal) ([][]int, error) { return o.Arrows(), nil })},
	Example: square + `last arrowDegrees O
	{1, 0}`,
}, {
	Name:    "rimIndeterminates",
	Doc:     "The variables $c_{ij}$ of the `borderBasisScheme` for which some variable times term $i$ lies in the border.",
	Methods: []lang.Method{indeterminates(true)},
	Example: square + `#rimIndeterminates O
	12`,
}, {
	Name:    "interiorIndeterminates",
	Doc:     "The variables of the `borderBasisScheme` that are not `rimIndeterminates`.",
	Methods: []lang.Method{indeterminates(false)},
	Example: square + `toString interiorIndeterminates O
	{c_(1,1), c_(1,2), c_(1,3), c_(1,4)}`,
}}

type orderIdeal struct {
	objects.Home
	*reembed.OrderIdeal
}

func onOrderIdeal[R any](f func(context.Context, *orderIdeal) (R, error)) lang.Method {
	return lang.Func1("O", func(ctx context.Context, terms []*poly.Poly) (result R, err error) {
		o, err := newOrderIdeal(ctx, terms)
		if err != nil {
			return result, err
		}
		return f(ctx, o)
	})
}

func newOrderIdeal(ctx context.Context, terms []*poly.Poly) (*orderIdeal, error) {
	in := lang.From(ctx)
	terms, r, err := objects.Unify(ctx, terms)
	if err != nil {
		return nil, err
	}
	if r.NumVars() == 0 {
		return nil, errors.New("expected a list of monomials of a polynomial ring that is not empty; for 1 alone write {1_R}")
	}
	for _, t := range terms {
		if t.Len() != 1 || !t.LeadCoefficient().IsOne() {
			return nil, fmt.Errorf("%s is not a monomial", in.Brief(t))
		}
	}
	o := new(orderIdeal)
	if o.Home, err = objects.HomeOf(r); err == nil {
		terms, err = o.Inner.AdoptAll(ctx, terms)
	}
	if err == nil {
		o.OrderIdeal, err = reembed.NewOrderIdeal(ctx, terms)
	}
	if missing := new(reembed.MissingDivisor); errors.As(err, &missing) {
		show := func(m *poly.Poly) string { return render.ToString(objects.ShowPoly(m)) }
		err = fmt.Errorf("the list is no order ideal: it has %s, but not its divisor %s", show(missing.Of), show(missing.Divisor))
	}
	return o, err
}

func (o *orderIdeal) staircase() render.Node {
	var spots []objects.Spot
	for i, t := range o.Terms {
		if spots = append(spots, objects.Spot{Exponents: t.Exponents(nil, 0), Ink: render.Strong, Letter: "t", Number: i + 1}); o.OnRim(i) {
			spots[i].Ink = render.Soft
		}
	}
	for j, b := range o.Border {
		spots = append(spots, objects.Spot{Exponents: b.Exponents(nil, 0), Ink: render.Accent, Open: true, Letter: "b", Number: j + 1})
	}
	return objects.ShowStaircase(o.Outer, spots)
}

// coefficientRings has the one ring of the c's for each order ideal, and the sums of its arrow degrees.
type coefficientRings struct {
	rings   map[ringKey]*poly.Ring
	weights map[*poly.Ring][]int
}

type ringKey struct {
	ring  *poly.Ring
	terms string
}

func (o *orderIdeal) coefficientRing(ctx context.Context) (*poly.Ring, error) {
	in := lang.From(ctx)
	known, key := lang.State[coefficientRings](in), ringKey{o.Outer, fmt.Sprint(o.Terms)}
	if r := known.rings[key]; r != nil {
		return r, nil
	}
	if err := in.Reserve(64 * len(o.Terms) * len(o.Border)); err != nil {
		return nil, err
	}
	var symbols []lang.Value
	var weights []int
	for place, arrow := range o.Arrows() {
		symbols = append(symbols, objects.Indexed(in.Global("c"), lang.Sequence{1 + place/len(o.Border), 1 + place%len(o.Border)}))
		weights = append(weights, sum(arrow))
	}
	r, err := objects.Polynomials(ctx, o.Outer.Root(), symbols, poly.Monoid{})
	if err != nil {
		return nil, err
	}
	if known.rings == nil {
		*known = coefficientRings{map[ringKey]*poly.Ring{}, map[*poly.Ring][]int{}}
	}
	known.rings[key], known.weights[r] = r, weights
	return r, nil
}

func borderScheme(ctx context.Context, o *orderIdeal) (*ideal.Ideal, error) {
	const shown = 4
	r, err := o.coefficientRing(ctx)
	if err != nil {
		return nil, err
	}
	equations, err := o.Commutators(ctx, r)
	id := ideal.New(r, equations...)
	look := render.Lines{render.Row{
		render.Subscript{Base: render.Symbol("𝔹"), Index: render.Symbol("𝒪")},
		render.Text(fmt.Sprintf(": %s in %s", lang.Count(len(equations), "equation"), lang.Count(r.NumVars(), "indeterminate"))),
	}}
	if picture := o.staircase(); picture != nil {
		look = append(look, picture)
	}
	if look = append(look, render.Each(equations[:min(shown, len(equations))], objects.ShowPoly)...); len(equations) > shown {
		look = append(look, render.Dots)
	}
	id.Attachment = objects.Look{Node: look}
	return id, err
}

func indeterminates(rim bool) lang.Method {
	return onOrderIdeal(func(ctx context.Context, o *orderIdeal) (chosen []*poly.Poly, err error) {
		r, err := o.coefficientRing(ctx)
		if err != nil {
			return nil, err
		}
		for place, c := range r.Vars() {
			if o.OnRim(place/len(o.Border)) == rim {
				chosen = append(chosen, c)
			}
		}
		return chosen, nil
	})
}
