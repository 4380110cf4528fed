package teaching

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

const mostPolynomials = 60

// A division records the algorithm of Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, §2.3.
type division struct {
	remainder           *poly.Poly
	divisors, quotients []*poly.Poly
	steps               []divisionStep
}

// A divisionStep takes term times a divisor from what is left; with divisor -1 it moves term to the remainder.
type divisionStep struct {
	left, term *poly.Poly
	divisor    int
}

func divisionSteps(ctx context.Context, f *poly.Poly, divisors []*poly.Poly) (*division, error) {
	all, r, err := objects.Unify(ctx, append([]*poly.Poly{f}, divisors...))
	if err != nil {
		return nil, err
	}
	if err := checkTextbookRing(r); err != nil {
		return nil, err
	}
	return divide(ctx, all[0], all[1:])
}

func divide(ctx context.Context, f *poly.Poly, divisors []*poly.Poly) (*division, error) {
	zero := f.Ring().Zero()
	d := &division{remainder: zero, divisors: divisors, quotients: slices.Repeat([]*poly.Poly{zero}, len(divisors))}
	for !f.IsZero() {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		exponents := f.Exponents(nil, 0)
		i := slices.IndexFunc(divisors, func(g *poly.Poly) bool { return leadDivides(g, exponents) })
		if i < 0 {
			d.steps = append(d.steps, divisionStep{f, f.Slice(0, 1), i})
			d.remainder, f = d.remainder.Add(f.Slice(0, 1)), f.Slice(1, f.Len())
			continue
		}
		term, multiple, err := multipleWithLead(ctx, divisors[i], f.LeadCoefficient(), exponents)
		if err != nil {
			return nil, err
		}
		d.steps = append(d.steps, divisionStep{f, term, i})
		d.quotients[i], f = d.quotients[i].Add(term), f.Sub(multiple)
	}
	return d, nil
}

func leadDivides(g *poly.Poly, exponents []int) bool {
	for v, e := range exponents {
		if g.IsZero() || g.Exponent(0, v) > e {
			return false
		}
	}
	return !g.IsZero()
}

// multipleWithLead returns the term that gives g a certain lead term, and its product with g.
func multipleWithLead(ctx context.Context, g *poly.Poly, c field.Elem, exponents []int) (term, multiple *poly.Poly, err error) {
	if c, err = field.Div(g.Ring().Coefficients(), c, g.LeadCoefficient()); err != nil {
		return nil, nil, err
	}
	exponents = slices.Clone(exponents)
	for v := range exponents {
		exponents[v] -= g.Exponent(0, v)
	}
	if term, err = g.Ring().Term(ctx, c, exponents); err != nil {
		return nil, nil, err
	}
	multiple, err = term.Mul(ctx, g)
	return term, multiple, err
}

// A completion records Buchberger's algorithm.
type completion struct {
	basis []*poly.Poly
	given int
	pairs []pair
}

type pair struct {
	i, j, added  int // added is the place of a nonzero remainder in the basis
	s, remainder *poly.Poly
}

func buchbergerSteps(ctx context.Context, id *ideal.Ideal) (*completion, error) {
	if err := checkTextbookRing(id.Ring()); err != nil {
		return nil, err
	}
	c := &completion{basis: slices.DeleteFunc(slices.Clone(id.Gens()), (*poly.Poly).IsZero)}
	c.given = len(c.basis)
	for j := 1; j < len(c.basis); j++ {
		for i := range j {
			if len(c.basis) > mostPolynomials {
				return nil, fmt.Errorf("the basis has passed %d polynomials, too many to show; use gb", mostPolynomials)
			}
			s, err := sPolynomial(ctx, c.basis[i], c.basis[j])
			if err != nil {
				return nil, err
			}
			d, err := divide(ctx, s, c.basis)
			if err != nil {
				return nil, err
			}
			c.pairs = append(c.pairs, pair{i, j, len(c.basis), s, d.remainder})
			if !d.remainder.IsZero() {
				c.basis = append(c.basis, d.remainder)
			}
		}
	}
	return c, nil
}

func sPolynomial(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
	lcm, one := f.Exponents(nil, 0), f.Ring().One().LeadCoefficient()
	for v := range lcm {
		lcm[v] = max(lcm[v], g.Exponent(0, v))
	}
	_, f, err := multipleWithLead(ctx, f, one, lcm)
	if err != nil {
		return nil, err
	}
	if _, g, err = multipleWithLead(ctx, g, one, lcm); err != nil {
		return nil, err
	}
	return f.Sub(g), nil
}

func divisionField(_ context.Context, d *division, key lang.Name) (lang.Value, error) {
	switch key {
	case "quotients":
		return listOf(d.quotients), nil
	case "remainder":
		return objects.ValueOf(d.remainder), nil
	}
	return nil, lang.ErrNoMatch
}

func completionField(_ context.Context, c *completion, key lang.Name) (lang.Value, error) {
	if key != "basis" {
		return nil, lang.ErrNoMatch
	}
	return listOf(c.basis), nil
}

func listOf(fs []*poly.Poly) lang.Value {
	list := lang.NewList()
	for _, f := range fs {
		list.Items = append(list.Items, objects.ValueOf(f))
	}
	return list
}

// named returns a letter with the index i+1.
func named(letter render.Name, i int) render.Node {
	return render.Forms{Plain: render.Text(fmt.Sprint(letter, i+1)), Typeset: render.Subscript{Base: letter, Index: render.Int(i + 1)}}
}

func inline(f *poly.Poly) render.Node {
	node := objects.ShowPoly(f)
	return render.Forms{Plain: render.Deferred(func() render.Node { return render.Text(render.ToString(node)) }), Typeset: node}
}

func equation(left render.Node, f *poly.Poly) render.Node {
	return render.Row{left, render.Equals, inline(f)}
}

func definitions(letter render.Name, fs []*poly.Poly) render.Node {
	return render.Fenced{Fence: render.NoFence, Items: []render.Node{render.Lazy{Len: len(fs), At: func(i int) render.Node {
		return equation(named(letter, i), fs[i])
	}}}}
}

func stepTable(headings []string, rows int, row func(i int) []render.Node) render.Node {
	return render.Table{Rows: 1 + rows, Cols: len(headings), Headers: 1, Labels: 1, AlignLeft: true, At: func(i, j int) render.Node {
		if i == 0 {
			return render.Text(headings[j])
		}
		return row(i - 1)[j]
	}}
}

func showDivision(d *division) render.Node {
	return render.Lines{
		render.Row{render.Text("Division by "), definitions("g", d.divisors)},
		stepTable([]string{"step", "what is left", "subtract", "to the remainder"}, len(d.steps), func(i int) []render.Node {
			s := d.steps[i]
			if s.divisor < 0 {
				return []render.Node{render.Int(i + 1), inline(s.left), nil, inline(s.term)}
			}
			g := named("g", s.divisor)
			multiple := render.Forms{Plain: render.Row{inline(s.term), render.Text(" * "), g}, Typeset: render.Product{objects.ShowPoly(s.term), g}}
			return []render.Node{render.Int(i + 1), inline(s.left), multiple, nil}
		}),
		render.Row{render.Text("Quotients "), definitions("q", d.quotients), render.Text("; remainder "), equation(render.Name("r"), d.remainder)},
	}
}

func showCompletion(c *completion) render.Node {
	return render.Lines{
		render.Row{render.Text("Generators "), definitions("g", c.basis[:c.given])},
		stepTable([]string{"pair", "S-polynomial", "remainder"}, len(c.pairs), func(i int) []render.Node {
			p := c.pairs[i]
			remainder := inline(p.remainder)
			if !p.remainder.IsZero() {
				remainder = equation(named("g", p.added), p.remainder)
			}
			return []render.Node{render.Fenced{Fence: render.NoFence, Items: []render.Node{named("g", p.i), named("g", p.j)}}, inline(p.s), remainder}
		}),
		render.Row{render.Text("Gröbner basis "), render.Fenced{Fence: render.Braces, Items: render.Each(c.basis, inline)}},
	}
}
