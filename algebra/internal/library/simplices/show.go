package simplices

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/simplicial"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// mostFacets is how many a typeset complex lists.
const mostFacets = 40

func showComplex(ctx context.Context, c *simplicial.Complex) (render.Node, error) {
	monomials, err := facets(ctx, c)
	if err != nil {
		return nil, err
	}
	name := render.Word("simplicialComplex")
	row := render.Matrix{Rows: 1, Cols: len(monomials), At: func(_, j int) render.Node { return objects.ShowPoly(monomials[j]) }}
	forms := render.Forms{
		Plain:   render.Row{name, render.Text(" "), row},
		Line:    render.Apply{Func: name, Arg: render.Fenced{Fence: render.Braces, Items: render.Each(monomials, objects.ShowPoly)}},
		Typeset: render.Deferred(func() render.Node { return typesetComplex(ctx, c, monomials) }),
	}
	if c.IsVoid() {
		forms.Line = render.Row{render.Text("simplicialComplex ideal 1_("), objects.ShowRing(c.Ring()), render.Text(")")}
	}
	return forms, nil
}

// showFacets takes them ascending, and lists the first from the greatest down.
func showFacets(monomials []*poly.Poly) render.Node {
	var items []render.Node
	for _, f := range slices.Backward(monomials[max(0, len(monomials)-mostFacets):]) {
		items = append(items, objects.ShowPoly(f))
	}
	if len(monomials) > mostFacets {
		items = append(items, render.Dots)
	}
	return render.Fenced{Fence: render.Angle, Items: items}
}

func typesetComplex(ctx context.Context, c *simplicial.Complex, monomials []*poly.Poly) render.Node {
	if c.IsVoid() {
		return render.Lines{showFacets(nil), render.Dim{Of: render.Text("the void complex")}}
	}
	counts := render.Each(work.Must(c.FVector(ctx)), func(n field.Elem) render.Node { return render.BigInt(field.ToBigInt(n)) })
	lines := render.Lines{showFacets(monomials), render.Dim{Of: render.Row{
		render.Text("dimension "), render.Int(c.Dim()), render.Text(", "), render.Name("f"), render.Equals, render.Fenced{Fence: render.Parens, Items: counts},
	}}}
	if len(monomials) > mostFacets {
		lines = append(lines, render.Dim{Of: render.Text(fmt.Sprintf("%d of %d facets; facets lists them all", mostFacets, len(monomials)))})
	}
	if picture := draw(ctx, c); picture != nil {
		return render.Row{picture, lines}
	}
	return lines
}

func showMap(ctx context.Context, f *simplicial.Map) (render.Node, error) {
	row := objects.ShowMatrix(imageRow(f))
	return render.Forms{Plain: row, Typeset: render.Deferred(func() render.Node {
		arrow := render.Row{showFacets(work.Must(facets(ctx, f.Source))), render.Symbol("→"), showFacets(work.Must(facets(ctx, f.Target)))}
		return render.Lines{arrow, render.Fenced{Fence: render.NoFence, Items: render.Each(f.Source.Vertices(), func(v int) render.Node {
			return render.Row{objects.ShowPoly(f.Source.Ring().Var(v)), render.MapsTo, objects.ShowPoly(f.Images[v])}
		})}}
	})}, nil
}

// homologyTable sets each degree, from −1 on, above its group.
func homologyTable(groups []render.Node, coefficients *poly.Ring, relative bool) render.Node {
	letter, space := render.Node(render.Symbol("H̃")), render.Row{render.Name("Delta")}
	if relative {
		letter, space = render.Name("H"), append(space, render.Text(", "), render.Name("Gamma"))
	}
	title := render.Row{
		render.Subscript{Base: letter, Index: render.Name("k")},
		render.Fenced{Fence: render.Parens, Items: []render.Node{append(space, render.Text("; "), objects.ShowRing(coefficients))}},
	}
	return render.Table{Rows: 2, Cols: len(groups) + 1, Headers: 1, Labels: 1, At: func(i, j int) render.Node {
		switch {
		case i == 0 && j == 0:
			return render.Name("k")
		case i == 0:
			return render.Int(j - 2)
		case j == 0:
			return title
		}
		return groups[j-1]
	}}
}
