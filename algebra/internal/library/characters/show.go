package characters

import (
	"socle/algebra/internal/engine/group"
	"socle/render"
)

// A notebook shows this many rows and columns of a table.
const shownClasses = 30

func showGroup(g *group.Group) render.Node {
	n := render.Int(g.Degree())
	return render.Forms{
		Plain:   render.Apply{Func: render.Word("symmetricGroup"), Arg: n},
		Typeset: render.Subscript{Base: render.Name("S"), Index: n},
	}
}

// showTable rules the table as the Atlas does: the classes and their sizes above, the characters' names to the left.
func showTable(t *group.Table) render.Node {
	const headers = 2
	names := group.ClassNames(t.Classes)
	cell := func(row, col int) render.Node {
		i, j := row-headers, col-1
		switch {
		case j < 0 && i < 0:
			return render.Forms{Typeset: render.Dim{Of: render.Text([]string{"class", "size"}[row])}}
		case j < 0:
			return showShape(t.Shapes[i])
		case row == 0:
			return render.Forms{Plain: render.Text(names[j]), Typeset: showCycleType(t.Classes[j].CycleType)}
		case row == 1:
			return render.BigInt(t.Classes[j].Size)
		case t.At(i, j) == 0:
			return render.Dim{Of: render.Int(0)}
		}
		return render.Int(int(t.At(i, j)))
	}
	return render.Forms{
		Line: render.Apply{Func: render.Word("characterTable"), Arg: showGroup(t.Group)},
		Plain: render.Table{
			Caption: render.Row{render.Text("Character table of "), showGroup(t.Group)},
			Rows:    headers + len(t.Classes), Cols: 1 + len(t.Classes), At: cell,
			Headers: headers, Labels: 1, LabelsLeft: true, Limit: shownClasses,
		},
	}
}

func showShape(shape group.Partition) render.Node {
	const longest = 6 // parts written out in full
	parts := render.Fenced{Fence: render.Parens, Items: render.Each(shape, render.Int)}
	plain := render.Text(render.ToString(parts))
	if len(shape) > longest {
		parts.Items = runs(shape)
	}
	return render.Forms{Plain: plain, Typeset: render.Power{Base: render.Name("chi"), Exp: parts}}
}

func showCycleType(cycles group.Partition) render.Node {
	var row render.Row
	for _, run := range runs(cycles) {
		row = append(row, render.Text(" "), run)
	}
	return row[1:]
}

// runs writes repeated parts as powers: 2, 1².
func runs(parts group.Partition) (nodes []render.Node) {
	for start, end := 0, 0; start < len(parts); start = end {
		for end < len(parts) && parts[end] == parts[start] {
			end++
		}
		run := render.Int(parts[start])
		if end-start > 1 {
			run = render.Power{Base: run, Exp: render.Int(end - start)}
		}
		nodes = append(nodes, run)
	}
	return nodes
}
