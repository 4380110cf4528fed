package characters

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

func showAction(ctx context.Context, a *action) (render.Node, error) {
	return render.Row{render.Text(lang.From(ctx).ClassName(a.target) + " with "), render.Int(len(a.Actors)), render.Text(" actors")}, nil
}

func showConstant(r *poly.Ring, c field.Elem) render.Node {
	if c.IsZero() {
		return dimZero
	}
	return objects.ShowPoly(r.Constant(c))
}

func showTypedTable(t *typedTable) render.Node {
	return render.Table{
		Caption: render.Row{render.Text("Character table over "), objects.ShowRing(t.Ring)},
		Rows:    1 + len(t.Sizes), Cols: 1 + len(t.Sizes), Headers: 1, Labels: 1, LabelsLeft: true, Limit: shownClasses,
		At: func(row, col int) render.Node {
			switch {
			case row == 0 && col == 0:
				return corner("size")
			case row == 0:
				return render.BigInt(t.Sizes[col-1])
			case col == 0:
				return t.labels[row-1].node
			}
			return showConstant(t.Ring, t.at(row-1, col-1).LeadCoefficient())
		},
	}
}

func showDegree(degree []int) render.Node {
	if len(degree) == 1 {
		return render.Int(degree[0])
	}
	return render.Fenced{Fence: render.Parens, Items: render.Each(degree, render.Int)}
}

func plainKey(key equivariant.Key) render.Node {
	degree := render.Fenced{Fence: render.Braces, Items: render.Each(key.Degree, render.Int)}
	return render.Fenced{Fence: render.Parens, Items: []render.Node{render.Int(key.Index), degree}}
}

// keyedTable typesets the given columns of the rows of c, after their homological and internal degrees.
func keyedTable(caption render.Node, c *character, columns []int, header func(j int) render.Node, entry func(field.Elem) render.Node) render.Table {
	labels := 2
	if c.OfModule {
		labels = 1
	}
	return render.Table{
		Caption: caption, Rows: 1 + len(c.Rows), Cols: labels + len(columns), Headers: 1, Labels: labels, Limit: shownClasses,
		At: func(row, col int) render.Node {
			i, j := row-1, col-labels
			switch {
			case i < 0 && j >= 0:
				return header(columns[j])
			case i < 0:
				return render.Dim{Of: []render.Node{render.Name("i"), render.Text("degree")}[j+2]}
			case j == -1:
				return showDegree(c.Rows[i].Key.Degree)
			case j < 0:
				return render.Int(c.Rows[i].Key.Index)
			}
			return entry(c.Rows[i].Values[columns[j]])
		},
	}
}

func showCharacter(ctx context.Context, c *character) (render.Node, error) {
	return work.Try(func() render.Node {
		caption := render.Row{render.Text("Character over "), objects.ShowRing(c.Ring)}
		if len(c.Rows) == 0 {
			return caption
		}
		header := func(j int) render.Node { return render.Subscript{Base: render.Name("g"), Index: render.Int(j)} }
		if c.Group != nil {
			header = classHeaders(work.Must(c.Group.Classes(ctx)))
		}
		lines := render.Each(c.Rows, func(row equivariant.Row) render.Node {
			return render.Row{plainKey(row.Key), render.Symbol("=>"), objects.ShowMatrix(rowMatrix(c.Ring, row.Values))}
		})
		return render.Forms{
			Plain:   append(render.Lines{caption, render.Text(" ")}, lines...),
			Typeset: keyedTable(caption, c, poly.Range(c.Length), header, func(x field.Elem) render.Node { return showConstant(c.Ring, x) }),
		}
	})
}

func showDecomposition(d *decomposition) render.Node {
	c, columns, caption := d.multiplicities, d.occurring(), render.Text("Decomposition table")
	entry := func(x field.Elem) render.Node { return showConstant(c.Ring, x) }
	typeset := keyedTable(caption, c, columns, func(j int) render.Node { return d.labels[j].node }, entry)
	plain := typeset
	plain.Cols, plain.Labels = 1+len(columns), 1
	plain.At = func(row, col int) render.Node {
		switch {
		case col > 0 && len(columns) == 1: // Macaulay2 draws a longer rule then
			return render.ToNet(typeset.At(row, typeset.Labels)).Pad(0, 2)
		case col > 0:
			return typeset.At(row, col-1+typeset.Labels)
		case row > 0:
			return plainKey(c.Rows[row-1].Key)
		}
		return nil
	}
	if len(c.Rows) > shownClasses || len(columns) > shownClasses {
		return render.Forms{Plain: plain, Typeset: typeset}
	}
	return render.Forms{Plain: plain, Typeset: append(render.Lines{typeset}, d.equations()...)}
}

// equations writes each term as a sum: F₁ = (χ₀ + 2χ₁) ⊗ R(−2), or M₃ = χ₀ + 2χ₁ for the components of a module.
// Composition factors are only a class in the Grothendieck group, [M₃].
func (d *decomposition) equations() (lines []render.Node) {
	c, r := d.multiplicities, d.source.Ring
	equation := func(letter render.Name, index, value render.Node) {
		var name render.Node = render.Subscript{Base: letter, Index: index}
		if d.computed != nil && len(d.computed.Classes) < d.source.Length {
			name = render.Fenced{Fence: render.Brackets, Items: []render.Node{name}}
		}
		lines = append(lines, render.Binary{Left: name, Op: render.Equals, Right: value})
	}
	var summands render.Row
	for i, row := range c.Rows {
		var sum render.Sum
		for j, x := range row.Values {
			if !x.IsZero() {
				sum = append(sum, render.Product{showConstant(c.Ring, x), d.labels[j].node})
			}
		}
		if c.OfModule {
			equation("M", showDegree(row.Key.Degree), sum)
			continue
		}
		var space render.Node = sum
		if len(sum) > 1 {
			space = render.Fenced{Fence: render.Parens, Items: []render.Node{sum}}
		}
		summands = append(summands, render.OPlus, space, render.OTimes, objects.ShowTwists(poly.Free{Ring: r, Degrees: [][]int{row.Key.Degree}}))
		if i+1 == len(c.Rows) || c.Rows[i+1].Key.Index != row.Key.Index {
			equation("F", render.Int(row.Key.Index), slices.Clone(summands[1:]))
			summands = nil
		}
	}
	return lines
}
