package render

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// The limits of Show.
const (
	maxItems   = 2000 // terms or cells in all
	minShare   = 40   // terms that one item of a cut list may use
	minCell    = 6    // terms that one entry of a cut matrix may use
	maxSide    = 40   // rows that a cut matrix keeps when it is wide too
	maxNesting = 100
	maxDigits  = 10000
	endDigits  = 30 // kept at each end of a cut numeral
	maxColumns = 20000
	itemLength = 40 // characters of text that count as one item
)

const cutNote = "Cut for display; print shows the whole value."

type form int

const (
	netForm form = iota
	lineForm
	htmlForm
	texForm
)

// The nodes that only expanded trees have.
type (
	// A grid is a Matrix or a Table with its cells built.
	grid struct {
		cells  [][]Node
		matrix *Matrix
		table  *Table
	}
	rawTeX string
)

func (grid) isNode()   {}
func (rawTeX) isNode() {}

// An expander makes the tree that writers read. It has no Forms, Lazy, Deferred,
// Matrix or Table; sums and products are flat, with two items at least; and every
// sign is a Minus.
type expander struct {
	form    form
	cutting bool
	sharing bool // no item may use up what is left for its siblings
	left    int  // items that may still be shown
	nesting int
	cut     bool
}

func expandAll(n Node, f form) Node {
	return (&expander{form: f, left: math.MaxInt}).expand(n)
}

func expandCut(n Node, f form) Node {
	e := &expander{form: f, cutting: true, left: maxItems}
	if whole := e.expand(n); !e.cut {
		return whole
	}
	e = &expander{form: f, cutting: true, sharing: true, left: maxItems}
	if n = e.expand(n); !e.cut {
		return n
	}
	return Lines{n, Dim{Text(cutNote)}}
}

func (e *expander) expand(n Node) Node {
	if e.cutting && e.nesting >= maxNesting {
		e.cut = true
		return Dots
	}
	e.nesting++
	n = e.rebuild(n)
	e.nesting--
	return n
}

func (e *expander) rebuild(n Node) Node {
	switch node := n.(type) {
	case nil:
		return Text("")
	case Number:
		if digits, negative := strings.CutPrefix(string(node), "-"); negative {
			return Minus{e.numeral(digits)}
		}
		return e.numeral(string(node))
	case Text:
		if e.form != lineForm && strings.Contains(string(node), "\n") {
			return e.verbatim(NewNet(string(node)))
		}
		return Text(e.shorten(string(node)))
	case Net:
		return e.verbatim(node)
	case Sum:
		return sumOf(e.items(node, "terms"))
	case Product:
		return productOf(e.parts(node))
	case Minus:
		return Minus{e.expand(node.Of)}
	case Fraction:
		sides := e.pair(node.Num, node.Den)
		if minus, ok := sides[0].(Minus); ok && e.form >= htmlForm {
			return Minus{Fraction{minus.Of, sides[1]}}
		}
		return Fraction{sides[0], sides[1]}
	case Power:
		return Power{e.expand(node.Base), e.small(node.Exp)}
	case Subscript:
		return Subscript{e.expand(node.Base), e.small(node.Index)}
	case Apply:
		return Apply{e.expand(node.Func), e.expand(node.Arg)}
	case Binary:
		sides := e.pair(node.Left, node.Right)
		return Binary{sides[0], node.Op, sides[1]}
	case Fenced:
		return Fenced{node.Fence, e.items(node.Items, "items")}
	case Row:
		return Row(e.parts(node))
	case Lines:
		return Lines(e.items(node, "lines"))
	case Lazy:
		return Row(e.parts([]Node{n}))
	case Overline:
		if e.form < htmlForm {
			return Apply{Word("conjugate"), e.expand(node.Of)}
		}
		return Overline{e.expand(node.Of)}
	case Sqrt:
		if e.form < htmlForm {
			return Apply{Word("sqrt"), parenthesized(e.expand(node.Of))}
		}
		return Sqrt{e.expand(node.Of)}
	case Dim:
		if e.form != htmlForm {
			return e.expand(node.Of)
		}
		return Dim{e.expand(node.Of)}
	case Stressed:
		if e.form < htmlForm {
			return e.expand(node.Of)
		}
		return Stressed{e.expand(node.Of), node.Underlined}
	case Picture:
		if e.form != htmlForm && (e.form != texForm || node.Otherwise != nil) {
			return e.rebuild(node.Otherwise)
		}
	case Matrix:
		return e.matrix(node)
	case Table:
		return e.table(node)
	case Chain:
		return e.chain(node)
	case Forms:
		return e.choose(node)
	case Deferred:
		return e.rebuild(node())
	}
	return n
}

func (e *expander) choose(n Forms) Node {
	switch {
	case e.form == texForm && n.TeX != "":
		return rawTeX(n.TeX)
	case e.form >= htmlForm && n.Typeset != nil:
		return e.rebuild(n.Typeset)
	case e.form == lineForm && n.Line != nil:
		return e.rebuild(n.Line)
	}
	return e.rebuild(n.Plain)
}

// small expands an index or an exponent, which is shown even when nothing is left.
func (e *expander) small(n Node) Node {
	if is[Number](n) {
		return e.expand(n)
	}
	before := e.left
	e.left = max(before, minShare)
	n = e.expand(n)
	e.left = before
	return n
}

// within expands one of the remaining siblings, which may use least items at least.
func (e *expander) within(n Node, remaining, least int) Node {
	if !e.cutting {
		return e.expand(n)
	}
	before, share := e.left, max(e.left, minCell)
	if e.sharing {
		share = max(before/remaining, least)
	} else if e.cut {
		return Dots // this pass has failed already
	}
	e.left = share
	n = e.expand(n)
	e.left = before - (share - e.left)
	return n
}

func (e *expander) pair(a, b Node) [2]Node {
	return [2]Node{e.within(a, 2, minShare), e.within(b, 1, minShare)}
}

// spliced returns the number of items in a list, and the items, with each Lazy opened.
func spliced(list []Node) (int, func(yield func(Node) bool)) {
	count := len(list)
	for _, item := range list {
		if lazy, ok := item.(Lazy); ok {
			count += lazy.Len - 1
		}
	}
	return count, func(yield func(Node) bool) {
		for _, item := range list {
			lazy, ok := item.(Lazy)
			if !ok && !yield(item) {
				return
			}
			for i := range lazy.Len {
				if !yield(lazy.At(i)) {
					return
				}
			}
		}
	}
}

// items expands a list whose items each count against the limit.
func (e *expander) items(list []Node, noun string) []Node {
	count, all := spliced(list)
	out := make([]Node, 0, min(count, maxItems))
	for item := range all {
		remaining := count - len(out)
		if e.left <= 0 && remaining > 1 {
			return append(out, e.omitted(remaining, noun))
		}
		before := e.left
		out = append(out, e.within(item, remaining, min(minShare, max(e.left, minCell))))
		e.left = min(e.left, before-1)
	}
	return out
}

// parts expands the factors of a product or the pieces of a row, which are free.
func (e *expander) parts(list []Node) []Node {
	count, all := spliced(list)
	if e.cutting && count > maxItems/10 {
		return e.items(list, "items")
	}
	out := make([]Node, 0, count)
	for item := range all {
		out = append(out, e.within(item, 1, minShare))
	}
	return out
}

func (e *expander) omitted(count int, noun string) Node {
	e.cut = true
	return Row{Symbol("⋯"), e.rebuild(Dim{Text(fmt.Sprintf(" (%d more %s)", count, noun))})}
}

func (e *expander) numeral(digits string) Node {
	if e.cutting && len(digits) > itemLength {
		if len(digits) > maxDigits || len(digits) > max(e.left, minCell)*itemLength {
			e.cut = true
			e.left -= 2
			return Row{Number(digits[:endDigits]), Dots, Number(digits[len(digits)-endDigits:]),
				Text(fmt.Sprintf(" (%d digits)", len(digits)))}
		}
		e.left -= len(digits) / itemLength
	}
	return Number(digits)
}

func (e *expander) shorten(s string) string {
	if !e.cutting || len(s) <= 2*itemLength {
		return s
	}
	if end := min(maxColumns, max(e.left, minCell)*itemLength); len(s) > end {
		for end > 0 && !utf8.RuneStart(s[end]) {
			end--
		}
		e.cut = true
		s = fmt.Sprintf("%s... (%d more characters)", s[:end], utf8.RuneCountInString(s[end:]))
	}
	e.left -= len(s) / itemLength
	return s
}

func (e *expander) verbatim(n Net) Net {
	if !e.cutting || len(n.rows) == 0 {
		return n
	}
	var rows []string
	for i, row := range n.rows {
		if i > 0 {
			if e.left--; e.left < 0 && i > minCell {
				e.cut = true
				rows = append(rows, fmt.Sprintf("... (%d more lines)", len(n.rows)-i))
				break
			}
		}
		rows = append(rows, e.shorten(row))
	}
	return NewNet(strings.Join(rows, "\n")).Raise(min(n.height, len(rows)+maxNesting) - 1)
}

func sumOf(terms []Node) Node {
	flat := make(Sum, 0, len(terms))
	for _, term := range terms {
		if inner, ok := term.(Sum); ok {
			flat = append(flat, inner...)
		} else {
			flat = append(flat, term)
		}
	}
	switch len(flat) {
	case 0:
		return Number("0")
	case 1:
		return flat[0]
	}
	return flat
}

func productOf(factors []Node) Node {
	if len(factors) == 0 {
		return Number("1")
	}
	if minus, ok := factors[0].(Minus); ok {
		factors[0] = minus.Of
		return Minus{productOf(factors)}
	}
	if one, _ := factors[0].(Number); one == "1" && len(factors) > 1 {
		factors = factors[1:]
	}
	if len(factors) == 1 {
		return factors[0]
	}
	flat := make(Product, 0, len(factors))
	for _, factor := range factors {
		if inner, ok := factor.(Product); ok {
			flat = append(flat, inner...)
		} else {
			flat = append(flat, factor)
		}
	}
	return flat
}

func (e *expander) chain(n Chain) Node {
	chain := Chain{Objects: e.items(n.Objects, "terms"), Rightward: n.Rightward}
	for i := range chain.Objects {
		if i < len(n.Indices) {
			chain.Indices = append(chain.Indices, e.small(n.Indices[i]))
		}
		if i+1 < len(chain.Objects) {
			var label Node
			if i < len(n.Arrows) && n.Arrows[i] != nil {
				label = e.within(n.Arrows[i], len(chain.Objects)-1-i, minShare)
			}
			chain.Arrows = append(chain.Arrows, label)
		}
	}
	return chain
}

// fit returns how many rows and columns of a grid to show.
func (e *expander) fit(rows, cols int) (int, int) {
	room := max(e.left, minShare)
	if !e.cutting || rows == 0 || cols <= room/rows {
		return rows, cols
	}
	side := min(maxSide, int(math.Sqrt(float64(room))))
	cols = min(cols, room/min(rows, side))
	return min(rows, room/cols), cols
}

// cells builds the first shownRows × shownCols cells, and dots for the others.
func (e *expander) cells(rows, cols, shownRows, shownCols int, at func(i, j int) Node) [][]Node {
	cells := make([][]Node, shownRows, shownRows+1)
	for i := range cells {
		cells[i] = make([]Node, shownCols, shownCols+1)
		for j := range cells[i] {
			before := e.left
			cells[i][j] = e.within(at(i, j), (shownRows-i)*shownCols-j, minCell)
			e.left = min(e.left, before-1)
		}
		if shownCols < cols {
			cells[i] = append(cells[i], Symbol("⋯"))
		}
	}
	if shownRows < rows {
		dots := make([]Node, len(cells[0]))
		for j := range dots {
			dots[j] = Symbol("⋮")
		}
		if shownCols < cols {
			dots[shownCols] = Text("")
		}
		cells = append(cells, dots)
	}
	return cells
}

func (e *expander) matrix(m Matrix) Node {
	rows, cols := e.fit(m.Rows, m.Cols)
	g := grid{cells: e.cells(m.Rows, m.Cols, rows, cols, m.At), matrix: &m}
	if rows == m.Rows && cols == m.Cols {
		return g
	}
	e.cut = true
	return Row{g, e.rebuild(Dim{Text(fmt.Sprintf(" (%d rows, %d columns)", m.Rows, m.Cols))})}
}

// table keeps the footers of a table that it cuts. Its own Limit earns no advice to print.
func (e *expander) table(t Table) Node {
	bodyRows, bodyCols := t.Rows-t.Headers-t.Footers, t.Cols-t.Labels
	rows, cols := bodyRows, bodyCols
	if e.cutting && t.Limit > 0 {
		rows, cols = min(rows, t.Limit), min(cols, t.Limit)
	}
	if r, c := e.fit(rows, cols); r < rows || c < cols {
		rows, cols, e.cut = r, c, true
	}
	if t.Caption != nil {
		t.Caption = e.small(t.Caption)
	}
	top := t.Rows - t.Footers
	cells := e.cells(top, t.Cols, t.Headers+rows, t.Labels+cols, t.At)
	cells = append(cells, e.cells(t.Footers, t.Cols, t.Footers, t.Labels+cols,
		func(i, j int) Node { return t.At(top+i, j) })...)
	g := grid{cells: cells, table: &t}
	if rows == bodyRows && cols == bodyCols {
		return g
	}
	note := fmt.Sprintf("Showing %d of %d rows and %d of %d columns.", rows, bodyRows, cols, bodyCols)
	if !e.cut {
		note += " Use print to see all."
	}
	return Lines{g, e.rebuild(Dim{Text(note)})}
}
