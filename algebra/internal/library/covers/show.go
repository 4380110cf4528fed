package covers

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

const (
	mostEquations      = 8 // more are only counted
	largestDeterminant = 4 // a larger one is shown as a matrix
)

// A locus is a closed set, typeset and on one line.
type locus struct {
	node render.Node
	text string
}

func zeros(equations []render.Node) locus {
	list := render.Fenced{Fence: render.Parens, Items: equations}
	return locus{render.Row{render.Name("VV"), list}, "V" + render.ToString(list)}
}

// zerosOf lists the equations by degree, linear ones first, or counts them and names the function that gives them.
func zerosOf(equations []*poly.Poly, name string) locus {
	equations = slices.SortedStableFunc(slices.Values(equations), func(f, g *poly.Poly) int {
		return cmp.Or(slices.Compare(f.Degree(), g.Degree()), g.CompareMonomials(f))
	})
	var items []render.Node
	listed, note := 0, ""
	for start, end := 0, 0; start < len(equations); start = end {
		degree := equations[start].Degree()[0]
		for end < len(equations) && equations[end].Degree()[0] == degree {
			end++
		}
		if listed+end-start <= mostEquations {
			items, listed = append(items, render.Each(equations[start:end], objects.ShowPoly)...), listed+end-start
		} else {
			items, note = append(items, render.Text(countForms(end-start, degree))), ": see "+name
		}
	}
	list := render.Fenced{Fence: render.NoFence, Items: items}
	return zeros([]render.Node{render.Row{list, render.Text(note)}})
}

func countForms(n, degree int) string {
	kind, rest := "form", fmt.Sprint(" of degree ", degree)
	if kinds := []string{"linear form", "quadric", "cubic", "quartic", "quintic"}; degree <= len(kinds) {
		kind, rest = kinds[degree-1], ""
	}
	if n > 1 {
		kind += "s"
	}
	return fmt.Sprint(n, " ", kind, rest)
}

// excludedLocus is a union over the components, each without the equations of the closure.
func excludedLocus(ctx context.Context, v *variety, closed *ideal.Ideal) (locus, error) {
	if v.Colength == 1 && v.Type() > largestDeterminant {
		m, err := v.TeterMatrix(ctx)
		if err != nil {
			return locus{}, err
		}
		return zeros([]render.Node{render.Apply{Func: render.Word("det"), Arg: objects.ShowMatrix(module.Of(m))}}), nil
	}
	primes, err := v.ExcludedPrimes(ctx)
	if err != nil {
		return locus{}, err
	}
	parts, err := objects.Each(primes, func(prime *ideal.Ideal) (locus, error) {
		own, err := groebner.Minimize(ctx, v.Parameters.FreeOfRank(1), poly.Columns(prime.Gens()), poly.Columns(closed.Gens()))
		return zerosOf(v.Parameters.Row(own, 0), "excludedIdeal"), err
	})
	if err != nil {
		return locus{}, err
	}
	slices.SortStableFunc(parts, func(a, b locus) int {
		return cmp.Or(cmp.Compare(len(a.text), len(b.text)), cmp.Compare(a.text, b.text))
	})
	union, row := parts[0], render.Row{parts[0].node}
	for _, part := range parts[1:] {
		row, union.text = append(row, render.Union, part.node), union.text+" U "+part.text
	}
	if len(parts) > 1 {
		union = locus{render.Fenced{Fence: render.Parens, Items: []render.Node{row}}, "(" + union.text + ")"}
	}
	return union, nil
}

// genericNode is H in the order of the parameters, without those that vanish on the variety.
func genericNode(ctx context.Context, v *variety, closed *ideal.Ideal) (render.Node, error) {
	duals, err := v.of.Outer.AdoptAll(ctx, v.Duals)
	if err != nil {
		return nil, err
	}
	var sum render.Sum
	for i, parameter := range v.Parameters.Vars() {
		if vanishes, err := closed.Contains(ctx, parameter); err != nil {
			return nil, err
		} else if !vanishes {
			sum = append(sum, render.Product{objects.ShowPoly(parameter), objects.ShowPoly(duals[i])})
		}
	}
	return render.Row{render.Name("H"), render.Equals, sum}, nil
}

func heading(ctx context.Context, v *variety) (render.Node, error) {
	dimension, err := v.dimension(ctx)
	if err != nil {
		return nil, err
	}
	degree, err := v.degree(ctx)
	if err != nil {
		return nil, err
	}
	r := v.of.Outer
	gens, err := r.AdoptAll(ctx, v.of.given.Gens())
	return render.Row{
		render.Text("Minimal Gorenstein covers of "), render.Name("A"), render.Equals, objects.ShowRing(r.Root()),
		render.Fenced{Fence: render.DoubleBrackets, Items: render.Each(r.Vars(), objects.ShowPoly)},
		render.Symbol("/"), objects.ShowGenerators(ideal.New(r, gens...)),
		render.Text(fmt.Sprintf(": colength %d, dimension %d, degree %s", v.Colength, dimension, render.ToString(objects.ShowPoly(objects.ZZ.Constant(degree))))),
	}, err
}

func showVariety(ctx context.Context, v *variety) (render.Node, error) {
	closed, err := v.Closed(ctx)
	if err != nil {
		return nil, err
	}
	excluded, err := excludedLocus(ctx, v, closed)
	if err != nil {
		return nil, err
	}
	n := len(v.Duals) - 1
	space := locus{render.Power{Base: render.Name("PP"), Exp: render.Int(n)}, fmt.Sprint("P^", n)}
	equation := render.Row{render.Word("MGC"), render.Fenced{Fence: render.Parens, Items: []render.Node{render.Name("A")}}, render.Equals}
	text := space.text + ` \ ` + excluded.text
	if closed.IsZero() {
		equation = append(equation, space.node, render.SetMinus, excluded.node)
	} else {
		closure := zerosOf(closed.Gens(), "closedIdeal")
		equation = append(equation, closure.node, render.SetMinus, excluded.node, render.Subset, space.node)
		text = closure.text + ` \ ` + excluded.text + " in " + space.text
	}
	title, err := heading(ctx, v)
	if err != nil {
		return nil, err
	}
	generic, err := genericNode(ctx, v, closed)
	return render.Forms{Plain: render.Text(text), Typeset: render.Lines{title, equation, generic}}, err
}
