package characters

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/render"
)

// A notebook shows this many rows and columns of a table.
const shownClasses = 30

func call(name string, args ...render.Node) render.Node {
	if len(args) == 1 {
		return render.Apply{Func: render.Word(name), Arg: args[0]}
	}
	return render.Apply{Func: render.Word(name), Arg: render.Fenced{Fence: render.Parens, Items: args}}
}

var familyLetters = map[group.Family]render.Name{group.Symmetric: "S", group.Alternating: "A", group.Cyclic: "C", group.Dihedral: "D"}

func showGroup(ctx context.Context, g *group.Group) (render.Node, error) {
	in, n := lang.From(ctx), render.Int(g.Degree())
	if g.Family != group.Generated {
		return render.Forms{Plain: call(familyNames[g.Family], n), Typeset: render.Subscript{Base: familyLetters[g.Family], Index: n}}, nil
	}
	if g.Field() != nil {
		gens := render.Each(g.Gens(), func(p group.Permutation) render.Node { return in.Node(matrixOf(g, p)) })
		return render.Forms{
			Plain:   call("matrixGroup", render.Fenced{Fence: render.Braces, Items: gens}),
			Typeset: render.Fenced{Fence: render.Angle, Items: gens},
		}, nil
	}
	quoted := render.Each(g.Gens(), func(p group.Permutation) render.Node { return render.Text(`"` + cycleText(p) + `"`) })
	return render.Forms{
		Plain: call("permutationGroup", n, render.Fenced{Fence: render.Braces, Items: quoted}),
		Typeset: render.Binary{
			Left: render.Fenced{Fence: render.Angle, Items: render.Each(g.Gens(), showCycles)},
			Op:   render.SubsetEq, Right: render.Subscript{Base: render.Name("S"), Index: n},
		},
	}, nil
}

func movedCycles(p group.Permutation) [][]int32 {
	cycles := slices.DeleteFunc(p.Cycles(), func(cycle []int32) bool { return len(cycle) == 1 })
	if len(cycles) == 0 {
		return [][]int32{nil}
	}
	return cycles
}

func cycleText(p group.Permutation) string {
	return strings.Join(each(movedCycles(p), func(cycle []int32) string {
		return "(" + strings.Join(each(cycle, func(point int32) string { return strconv.Itoa(int(point) + 1) }), ",") + ")"
	}), "")
}

func showCycles(p group.Permutation) render.Node {
	return render.Row(render.Each(movedCycles(p), func(cycle []int32) render.Node {
		return render.Fenced{Fence: render.Parens, Items: render.Each(cycle, func(point int32) render.Node { return render.Int(int(point) + 1) })}
	}))
}

func numbered(plain string, letter render.Name, i int) render.Node {
	return render.Forms{Plain: render.Text(plain + strconv.Itoa(i)), Typeset: render.Subscript{Base: letter, Index: render.Int(i)}}
}

func rowLabel(t *group.Table, i int) render.Node {
	switch {
	case t.Prime != 0:
		return numbered("phi", "varphi", i)
	case t.Shapes != nil:
		return showShape(t.Shapes[i])
	}
	return numbered("X", "chi", i)
}

// classHeaders returns the names of classes; typeset, those of a symmetric group are cycle types.
func classHeaders(classes []group.Class) func(j int) render.Node {
	names := group.ClassNames(classes)
	return func(j int) render.Node {
		if classes[j].CycleType == nil {
			return render.Text(names[j])
		}
		return render.Forms{Plain: render.Text(names[j]), Typeset: showCycleType(classes[j].CycleType)}
	}
}

func corner(word string) render.Node { return render.Forms{Typeset: render.Dim{Of: render.Text(word)}} }

var dimZero = render.Dim{Of: render.Int(0)}

// showTable rules the table as the Atlas does: the classes and their sizes above, the characters' names to the left.
func showTable(ctx context.Context, t *group.Table) (render.Node, error) {
	return work.Try(func() render.Node {
		const headers = 2
		className, legend := classHeaders(t.Classes), newLegend(ctx, t)
		cell := func(row, col int) render.Node {
			i, j := row-headers, col-1
			switch {
			case j < 0 && i < 0:
				return corner([]string{"class", "size"}[row])
			case j < 0:
				return rowLabel(t, i)
			case row == 0:
				return className(j)
			case row == 1:
				return render.BigInt(t.Classes[j].Size)
			}
			return legend.show(ctx, t.At(i, j))
		}
		g := work.Must(showGroup(ctx, t.Group))
		line, caption := call("characterTable", g), render.Row{render.Text("Character table of "), g}
		if t.Group.Family == group.Generated {
			caption[1] = render.Row{render.Text("a group of order "), render.BigInt(work.Must(t.Group.Order(ctx)))}
		}
		below := legend.lines()
		if t.Prime != 0 {
			p := render.Number(strconv.FormatUint(t.Prime, 10))
			line, caption = call("brauerTable", g, p), render.Row{render.Text("Brauer table of "), caption[1], render.Text(" mod "), p}
			below = append(below, render.Text(" "), showDecompositionMatrix(work.Must(t.Group.CharacterTable(ctx)), t))
		}
		var whole render.Node = render.Table{
			Caption: caption, Rows: headers + len(t.Classes), Cols: 1 + len(t.Classes), At: cell,
			Headers: headers, Labels: 1, LabelsLeft: true, Limit: shownClasses,
		}
		if len(below) > 0 {
			whole = append(render.Lines{whole}, below...)
		}
		return render.Forms{Line: line, Plain: whole}
	})
}

// showDecompositionMatrix takes the rows and the columns block by block.
func showDecompositionMatrix(ordinary, t *group.Table) render.Node {
	var rows, columns []int
	starts := map[int]int{}
	for number, block := range t.Blocks() {
		var used []int
		for _, i := range block {
			used = append(used, each(t.Decomposition[i].Cols, func(j uint32) int { return int(j) })...)
		}
		slices.Sort(used)
		starts[len(rows)] = number
		rows, columns = append(rows, block...), append(columns, slices.Compact(used)...)
	}
	const labels = 2
	return render.Table{
		Caption: render.Text("Decomposition matrix"), Rows: 1 + len(rows), Cols: labels + len(columns),
		Headers: 1, Labels: labels, LabelsLeft: true, Limit: shownClasses,
		At: func(row, col int) render.Node {
			i, j := row-1, col-labels
			number, first := starts[i]
			switch {
			case i < 0 && j >= 0:
				return rowLabel(t, columns[j])
			case col == 0 && first:
				return render.Dim{Of: render.Text("block " + strconv.Itoa(number))}
			case col == 0 || i < 0:
				return nil
			case j < 0:
				return rowLabel(ordinary, rows[i])
			}
			entries := t.Decomposition[rows[i]]
			if at, found := slices.BinarySearch(entries.Cols, uint32(columns[j])); found {
				return showRational(entries.Coefs.At(at))
			}
			return render.Dim{Of: render.Dot}
		},
	}
}

// A legend holds the values that are too long for a cell, in the part of a table that a notebook shows.
type legend []cyclotomic.Number

func newLegend(ctx context.Context, t *group.Table) (l legend) {
	n := min(len(t.Classes), shownClasses)
	for i := range n {
		for j := range n {
			if _, integer := t.Integer(i, j); !integer && l.letter(t.At(i, j)) == nil && shortForm(ctx, t.At(i, j)) == nil {
				l = append(l, t.At(i, j))
			}
		}
	}
	return l
}

func letterAt(i int) render.Node {
	const alphabet = 26
	letter := render.Name(rune('A' + i%alphabet))
	if i < alphabet {
		return letter
	}
	return render.Subscript{Base: letter, Index: render.Int(i / alphabet)}
}

// letter returns x as a letter, its conjugate or the negative of one of those; or nil.
func (l legend) letter(x cyclotomic.Number) render.Node {
	for variant, y := range []cyclotomic.Number{x, x.Conjugate(), x.Scale(field.Int(-1)), x.Conjugate().Scale(field.Int(-1))} {
		if i := slices.IndexFunc(l, y.Equal); i >= 0 {
			node := letterAt(i)
			if variant%2 == 1 {
				node = render.Forms{Plain: render.Word(render.ToString(node) + "*"), Typeset: render.Overline{Of: node}}
			}
			if variant >= 2 {
				return render.Minus{Of: node}
			}
			return node
		}
	}
	return nil
}

// onOneLine keeps the plain text of a value from taking several rows of a table.
func onOneLine(node render.Node) render.Node {
	return render.Forms{Plain: render.Text(render.ToString(node)), Typeset: node}
}

func (l legend) show(ctx context.Context, x cyclotomic.Number) render.Node {
	if x.IsZero() {
		return dimZero
	}
	if q, ok := x.Rational(); ok {
		return showRational(q)
	}
	node := l.letter(x)
	if node == nil {
		node = shortForm(ctx, x)
	}
	if node == nil {
		node = sumOfRoots(x, zeta)
	}
	return onOneLine(node)
}

func (l legend) lines() (lines render.Lines) {
	for i, x := range l {
		lines = append(lines, onOneLine(render.Binary{Left: letterAt(i), Op: render.Equals, Right: sumOfRoots(x, zeta)}))
	}
	if slices.ContainsFunc(l, func(x cyclotomic.Number) bool { return !x.Equal(x.Conjugate()) }) {
		lines[len(l)-1] = render.Forms{
			Plain: render.Lines{lines[len(l)-1], render.Text("A star marks the complex conjugate.")}, Typeset: lines[len(l)-1],
		}
	}
	return lines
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
