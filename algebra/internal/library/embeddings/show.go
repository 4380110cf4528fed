package embeddings

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

const longestShown = 6 // terms of the image of a variable

func set(fs []*poly.Poly) render.Node {
	return render.Fenced{Fence: render.Braces, Items: render.Each(fs, objects.ShowPoly)}
}

func labelled(label, content render.Node) render.Node {
	return render.Row{label, render.Equals, content}
}

func indexed(letter string, i int) render.Node {
	return render.Subscript{Base: render.Name(letter), Index: render.Int(i)}
}

// showTuples names the common part of several tuples once; nil if there is little to gain.
func showTuples(vars []*poly.Poly, tuples [][]int) render.Node {
	if len(tuples) < 2 {
		return nil
	}
	common := slices.Clone(tuples[0])
	for _, tuple := range tuples {
		common = slices.DeleteFunc(common, func(x int) bool { return !slices.Contains(tuple, x) })
	}
	if len(common) < 3 {
		return nil
	}
	return render.Lines{labelled(indexed("Z", 0), set(matrix.Pick(vars, common))), render.Lazy{Len: len(tuples), At: func(i int) render.Node {
		own := slices.DeleteFunc(slices.Clone(tuples[i]), func(x int) bool { return slices.Contains(common, x) })
		return labelled(indexed("Z", i+1), render.Row{indexed("Z", 0), render.Union, set(matrix.Pick(vars, own))})
	}}}
}

func showMarked(leads, forms []*poly.Poly) render.Node {
	return render.Fenced{Fence: render.Braces, Items: []render.Node{render.Lazy{Len: len(forms), At: func(i int) render.Node {
		marked := render.Sum{render.Stressed{Of: objects.ShowPoly(leads[i]), Underlined: true}}
		if rest := forms[i].Sub(leads[i]); !rest.IsZero() {
			marked = append(marked, objects.ShowPoly(rest))
		}
		return marked
	}}}}
}

func entry[T any](ctx context.Context, table *lang.Table, key string) (result T, err error) {
	value, _ := table.Get(key)
	if result, err = lang.Convert[T](lang.From(ctx), value); err != nil || value == nil {
		err = lang.ErrNoMatch
	}
	return result, err
}

// plainly keeps the text of a table that of any hash table.
func plainly(ctx context.Context, table *lang.Table, typeset render.Node) render.Node {
	return render.Forms{Plain: lang.From(ctx).Node(table.Copy(lang.HashTableClass)), Typeset: typeset}
}

func showClasses(ctx context.Context, table *lang.Table) (render.Node, error) {
	trivial, err := entry[[]*poly.Poly](ctx, table, "trivial")
	if err != nil {
		return nil, err
	}
	basic, err := entry[[]*poly.Poly](ctx, table, "basic")
	if err != nil {
		return nil, err
	}
	proper, err := entry[[][]*poly.Poly](ctx, table, "proper")
	var lines render.Lines
	for i, class := range append([][]*poly.Poly{trivial}, proper...) {
		lines = append(lines, labelled(indexed("E", i), set(class)))
	}
	return plainly(ctx, table, append(lines, render.Row{render.Text("basic: "), set(basic)})), err
}

func showEmbedding(ctx context.Context, table *lang.Table) (render.Node, error) {
	eliminated, err := entry[[]*poly.Poly](ctx, table, "eliminated")
	if err != nil {
		return nil, err
	}
	id, err := entry[*ideal.Ideal](ctx, table, "ideal")
	if err != nil {
		return nil, err
	}
	m, err := entry[*objects.RingMap](ctx, table, "map")
	if err != nil {
		return nil, err
	}
	optimal, err := entry[bool](ctx, table, "certifiedOptimal")
	head := render.Row{objects.ShowRing(m.Source), render.Symbol("/"), render.Name("I"), render.Symbol("≅"), objects.ShowRing(id.Ring())}
	if id.IsZero() {
		head = append(head, render.Text(fmt.Sprintf(", affine %d-space", id.Ring().NumVars())))
	} else if len(id.Gens()) == 1 && id.Gens()[0].Len() <= longestShown {
		head = append(head, render.Symbol("/"), objects.ShowGenerators(id))
	} else {
		head = append(head, render.Symbol("/"), render.Name("I'"), render.Text(", with "+lang.Count(len(id.Gens()), "generator")))
	}
	lines := render.Lines{head}
	if len(eliminated) > 0 {
		lines = append(lines, render.Table{Rows: len(eliminated), Cols: 2, Labels: 1, Bare: true, AlignLeft: true, At: func(i, j int) render.Node {
			x := eliminated[i].Index()
			if j == 0 || x < 0 || x >= len(m.Images) {
				return objects.ShowPoly(eliminated[i])
			}
			return render.Row{render.MapsTo, shortened(m.Images[x])}
		}})
	}
	verdict := "not certified optimal"
	if optimal {
		verdict = "optimal"
	}
	return plainly(ctx, table, append(lines, render.Text(verdict))), err
}

func shortened(f *poly.Poly) render.Node {
	const mostFactors = 12
	n, factors := 0, 0
	for ; n < min(f.Len(), longestShown) && factors < mostFactors; n++ {
		factors += len(f.Monomial(n).Support())
	}
	if n == f.Len() {
		return objects.ShowPoly(f)
	}
	return render.Row{render.Sum{objects.ShowPoly(f.Slice(0, n)), render.Symbol("⋯")}, render.Dim{Of: render.Text(" (" + lang.Count(f.Len(), "term") + ")")}}
}
