package complexes

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/engine/betti"
	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

func number(c field.Elem) render.Node {
	q := field.ToBigRat(c)
	if q.IsInt() {
		return render.BigInt(q.Num())
	}
	return render.Forms{Plain: render.Text(q.String()), Typeset: render.Rational(q)}
}

func label(n int) render.Node { return render.Text(fmt.Sprintf("%d:", n)) }

// A layout holds the cells of a Betti table by the row and the column in which they show.
type layout struct {
	rows        []int // those that are shown
	first, last int   // columns
	cells       map[[2]int]betti.Table
}

func layOut(t betti.Table, row func(betti.Cell) int) layout {
	l := layout{cells: map[[2]int]betti.Table{}}
	l.first, l.last = t.Span(column)
	for _, c := range t {
		place := [2]int{row(c), c.Index}
		l.rows, l.cells[place] = append(l.rows, place[0]), append(l.cells[place], c)
	}
	l.rows = slices.Compact(slices.Sorted(slices.Values(l.rows)))
	return l
}

func (l layout) cols() int { return l.last - l.first + 2 }

func (l layout) entry(row, column int, show func(betti.Table) render.Node) render.Node {
	if cells := l.cells[[2]int{row, column}]; len(cells) > 0 {
		return show(cells)
	}
	return render.Dot
}

func total(t betti.Table) render.Node {
	var sum field.Elem
	for _, c := range t {
		sum = field.Rationals{}.Add(sum, c.Count)
	}
	if sum.IsZero() {
		return render.Dot
	}
	return number(sum)
}

// spelledOut is the text that makes a table again.
func spelledOut(class *lang.Type, t betti.Table) render.Node {
	return render.Row{render.Text("new " + class.Name + " from "), render.Fenced{Fence: render.Braces, Items: render.Each(t, func(c betti.Cell) render.Node {
		degree := strings.ReplaceAll(strings.Trim(fmt.Sprint(c.Degree), "[]"), " ", ",")
		return render.Text(fmt.Sprintf("(%d,{%s},%d) => %s", c.Index, degree, c.Weight, field.ToBigRat(c.Count).RatString()))
	})}}
}

func showBetti(t betti.Table) render.Node {
	l := layOut(t, betti.Cell.Row)
	totalAt := func(j int) render.Node {
		return total(t.Where(func(c betti.Cell) bool { return c.Index == l.first+j-1 }))
	}
	top, bottom := t.Span(betti.Cell.Row)
	plain := render.Table{Rows: bottom - top + 3, Cols: l.cols(), Headers: 1, Bare: true, At: func(i, j int) render.Node {
		switch {
		case i == 0 && j == 0:
			return nil
		case i == 0:
			return render.Int(l.first + j - 1)
		case i == 1 && j == 0:
			return render.Text("total:")
		case i == 1:
			return totalAt(j)
		case j == 0:
			return label(top + i - 2)
		}
		return l.entry(top+i-2, l.first+j-1, total)
	}}
	rows := withShortGaps(l.rows)
	typeset := render.Table{Rows: len(rows) + 2, Cols: l.cols(), Headers: 1, Footers: 1, Labels: 1, At: func(i, j int) render.Node {
		switch {
		case i == 0:
			return plain.At(0, j)
		case i > len(rows) && j == 0:
			return render.Text("total")
		case i > len(rows):
			return totalAt(j)
		case rows[i-1] == nil && j == 0:
			return render.Symbol("⋮")
		case rows[i-1] == nil:
			return nil
		case j == 0:
			return render.Int(*rows[i-1])
		}
		return l.entry(*rows[i-1], l.first+j-1, total)
	}}
	forms := render.Forms{Plain: plain, Line: spelledOut(bettiClass, t), Typeset: typeset}
	if len(t) == 0 {
		forms.Typeset = render.Int(0)
	}
	return forms
}

// withShortGaps returns the given rows and the empty ones between them, but nil for a long run of those.
func withShortGaps(occupied []int) (rows []*int) {
	const longestGap = 12
	for k, row := range occupied {
		from := row
		if k > 0 && row-occupied[k-1] > longestGap+1 {
			rows = append(rows, nil)
		} else if k > 0 {
			from = occupied[k-1] + 1
		}
		for i := from; i <= row; i++ {
			rows = append(rows, &i)
		}
	}
	return rows
}

func degreeLetter(i int) render.Node {
	if letters := "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"; i < len(letters) {
		return render.Name(letters[i : i+1])
	}
	return render.Subscript{Base: render.Name("X"), Index: render.Int(i - 52)}
}

// degreeSum writes cells as a polynomial with a monomial for each multidegree.
func degreeSum(cells betti.Table) render.Node {
	var sum render.Sum
	for _, c := range slices.Backward(cells) {
		term := render.Product{render.Rational(field.ToBigRat(c.Count))}
		for i, e := range c.Degree {
			if e == 1 {
				term = append(term, degreeLetter(i))
			} else if e != 0 {
				term = append(term, render.Power{Base: degreeLetter(i), Exp: render.Int(e)})
			}
		}
		sum = append(sum, term)
	}
	// A matrix of one entry has the compact text, between bars.
	compact := render.ToNet(render.Matrix{Rows: 1, Cols: 1, At: func(int, int) render.Node { return sum }}).String()
	return render.Forms{Plain: render.Text(strings.Trim(compact, "| ")), Typeset: sum}
}

func showMultigraded(t betti.Table) render.Node {
	l := layOut(t, func(c betti.Cell) int { return c.Weight })
	table := func(bare bool, rowLabel func(int) render.Node) render.Table {
		return render.Table{Rows: len(l.rows) + 1, Cols: l.cols(), Headers: 1, Labels: 1, Bare: bare, At: func(i, j int) render.Node {
			switch {
			case i == 0 && j == 0:
				return nil
			case i == 0:
				return render.Int(l.first + j - 1)
			case j == 0:
				return rowLabel(l.rows[i-1])
			}
			return l.entry(l.rows[i-1], l.first+j-1, degreeSum)
		}}
	}
	return render.Forms{Plain: table(true, label), Line: spelledOut(multigradedClass, t), Typeset: table(false, render.Int)}
}

// showTerm shows a module of a complex. Typeset, a free one has its twists in order if they mean something.
func showTerm(m *module.Module, graded bool) render.Node {
	if !m.IsFree() {
		return objects.ShowModule(m)
	}
	return render.Forms{Plain: objects.ShowModule(m), Typeset: render.Deferred(func() render.Node {
		if !graded {
			return objects.ShowTwists(m.Ring().FreeOfRank(m.NumGens()))
		}
		return objects.ShowTwists(poly.Free{Ring: m.Ring(), Degrees: slices.SortedFunc(slices.Values(m.Degrees()), slices.Compare)})
	})}
}

func showComplex(c *chain.Complex) render.Node {
	if c.IsBlank() {
		return render.Int(0)
	}
	graded := c.IsHomogeneous()
	var indexed render.Chain
	for k, m := range c.Modules() {
		indexed.Objects, indexed.Indices = append(indexed.Objects, showTerm(m, graded)), append(indexed.Indices, render.Int(c.Low()+k))
	}
	bare := render.Chain{Objects: indexed.Objects}
	if look, ok := c.Attachment.(objects.Look); ok {
		return render.Forms{Plain: indexed, Line: bare, Typeset: look.Node}
	}
	if c.Low() != 0 {
		return render.Forms{Plain: indexed, Line: bare}
	}
	return render.Forms{Plain: indexed, Line: bare, Typeset: bare}
}

func showMap(ctx context.Context, f *chain.Map) (render.Node, error) {
	var plain, typeset render.Lines
	graded := f.IsHomogeneous()
	low, high := f.Span()
	for i := low; i <= high; i++ {
		part := f.At(i)
		arrow := render.Chain{
			Objects: []render.Node{showTerm(part.Target, graded), showTerm(part.Source, graded)},
			Arrows:  []render.Node{objects.ShowMatrix(part)},
		}
		if i > low {
			plain = append(plain, render.Text(""))
		}
		plain = append(plain, render.Row{render.Text(fmt.Sprintf("%d : ", i+f.Degree)), arrow, render.Text(fmt.Sprintf(" : %d", i))})
		arrow.Indices = []render.Node{render.Int(i + f.Degree), render.Int(i)}
		typeset = append(typeset, arrow)
	}
	if len(plain) == 0 {
		return render.Int(0), nil
	}
	return render.Forms{Plain: plain, Typeset: typeset}, work.Err(ctx)
}
