package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

const (
	pageSpan = 80 // digits that fit on a line of the PDF
	pageRows = 40 // rows of an array that fit on a page

	openFormula = `$\displaystyle `
)

// A latexWriter uses only what MathJax, KaTeX and XeLaTeX all accept.
type latexWriter struct {
	strings.Builder
	paged      bool // for a page, where the formula may be ended and a new one begun
	groups     int  // open braces, arrays and \left: no break is possible inside
	afterMacro bool // a letter written now would join the name of a macro
}

func newLaTeX(paged bool) *latexWriter { return &latexWriter{paged: paged} }

func latexPage(n Node) string {
	w := newLaTeX(true)
	w.raw(openFormula)
	w.node(n)
	w.raw("$")
	return w.String()
}

func (w *latexWriter) node(n Node) { typeset(w, n) }

func (w *latexWriter) raw(s string) {
	if s == "" {
		return
	}
	if w.afterMacro && unicode.IsLetter(rune(s[0])) {
		w.WriteByte(' ')
	}
	w.WriteString(s)
	stem := strings.TrimRightFunc(s, unicode.IsLetter)
	w.afterMacro = stem != s && strings.HasSuffix(stem, `\`)
}

func (w *latexWriter) group(open string, n Node, closing string) {
	w.raw(open)
	w.groups++
	w.node(n)
	w.groups--
	w.raw(closing)
}

func (w *latexWriter) canBreak() bool { return w.paged && w.groups == 0 }

// space writes a space where the line may break, or else the given text.
func (w *latexWriter) space(otherwise string) {
	if w.canBreak() {
		w.raw("$ " + openFormula)
	} else {
		w.raw(otherwise)
	}
}

func (w *latexWriter) paragraph() { w.raw("$\n\n" + openFormula) }

func (w *latexWriter) number(digits string) {
	const piece = 10
	for long := len(digits) > pageSpan/2; long && w.canBreak() && len(digits) > piece; digits = digits[piece:] {
		w.raw(digits[:piece])
		w.space("")
	}
	w.raw(digits)
}

func (w *latexWriter) name(stem string, primes int) {
	isPlain := !strings.ContainsFunc(stem, func(c rune) bool {
		return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c)
	})
	switch l, ok := letters[stem]; {
	case ok:
		w.raw(l.tex)
	case isPlain && len(stem) == 1:
		w.raw(stem)
	case isPlain:
		w.raw(`\mathit{` + stem + `}`)
	default:
		w.raw("{" + escapeTeX(stem, `\textit`) + "}")
	}
	w.raw(strings.Repeat("'", primes))
}

func (w *latexWriter) word(s string) {
	if strings.ContainsFunc(s, func(c rune) bool { return c > unicode.MaxASCII || !unicode.IsLetter(c) }) {
		w.text(s)
		return
	}
	w.raw(`\mathrm{` + s + `}`)
}

func (w *latexWriter) text(s string) { w.words(s, `\text`) }

func (w *latexWriter) words(s, font string) {
	switch {
	case s == ",":
		w.raw(s)
	case w.canBreak() && len(s) > pageSpan/4:
		for i, word := range strings.Split(s, " ") {
			if i > 0 {
				w.space("")
			}
			for piece := range slices.Chunk([]rune(word), pageSpan) {
				w.raw(escapeTeX(string(piece), font))
				if len(piece) == pageSpan {
					w.space("")
				}
			}
		}
	default:
		w.raw(escapeTeX(s, font))
	}
}

func (w *latexWriter) verbatim(n Net) {
	if len(n.rows) <= 1 {
		w.words(n.String(), `\texttt`)
		return
	}
	cells := make([][]Node, len(n.rows))
	for i, row := range n.rows {
		cells[i] = []Node{rawTeX(escapeTeX(row, `\texttt`))}
	}
	w.array("l", cells, nil)
}

func (w *latexWriter) symbol(g glyph)  { w.raw(g.tex) }
func (w *latexWriter) negation()       { w.raw("-") }
func (w *latexWriter) thinSpace()      { w.raw(`\,`) }
func (w *latexWriter) dim(n Node)      { w.node(n) }
func (w *latexWriter) overline(n Node) { w.group(`\overline{`, n, "}") }
func (w *latexWriter) sqrt(n Node)     { w.group(`\sqrt{`, n, "}") }

func (w *latexWriter) stressed(n Stressed) {
	if n.Underlined {
		w.group(`\underline{`, n.Of, "}")
	} else {
		w.group(`\mathbf{`, n.Of, "}")
	}
}

func (w *latexWriter) fraction(num, den Node) {
	if w.canBreak() && max(span(num), span(den)) > pageSpan {
		w.node(Fenced{Parens, []Node{slashed(Fraction{num, den})}})
		return
	}
	macro := `\frac{`
	if w.canBreak() && isNumeric(Fraction{num, den}) {
		macro = `\tfrac{`
	}
	w.group(macro, num, "}")
	w.group("{", den, "}")
}

func (w *latexWriter) scripts(base, index, exp Node) {
	// A prime or a script at the end of the base would make a double script.
	if name, ok := base.(Name); ok && strings.HasSuffix(string(name), "'") || is[Row](base) || is[rawTeX](base) {
		w.group("{", base, "}")
	} else {
		w.node(base)
	}
	if index != nil {
		w.group("_{", index, "}")
	}
	if exp != nil {
		w.group("^{", exp, "}")
	}
}

func (w *latexWriter) fenced(n Fenced) {
	fence := fences[n.Fence].tex
	if isTall(n) && n.Fence != NoFence && n.Fence != DoubleBrackets && (!w.canBreak() || span(n) <= pageSpan) {
		w.group(`\left`+fence.open, Fenced{NoFence, n.Items}, `\right`+fence.close)
		return
	}
	w.raw(fence.open)
	short := !w.canBreak() || len(n.Items) < pageSpan/4 && span(n) < pageSpan/4
	for i, item := range n.Items {
		if i > 0 {
			w.raw(",")
			// TeX overfills a line rather than break it between two wide arrays.
			if before := n.Items[i-1]; w.canBreak() && (isTall(before) || isTall(item)) && span(before)+span(item) > pageSpan {
				w.paragraph()
			} else if !short {
				w.space("")
			}
		}
		w.node(item)
	}
	w.raw(fence.close)
}

func (w *latexWriter) lines(lines Lines) {
	if w.canBreak() {
		for i, line := range lines {
			if i > 0 {
				w.paragraph()
			}
			w.node(line)
		}
		return
	}
	cells := make([][]Node, len(lines))
	for i, line := range lines {
		cells[i] = []Node{line}
	}
	w.array("l", cells, nil)
}

// array writes a rule above row i, or below the last, where ruled says so.
func (w *latexWriter) array(columns string, cells [][]Node, ruled func(i int) bool) {
	w.raw(`\begin{array}{` + columns + `}`)
	w.groups++
	for i := 0; i <= len(cells); i++ {
		rule := ruled != nil && ruled(i)
		if i > 0 && (rule || i < len(cells)) {
			w.raw(`\\`)
			if i < len(cells) && slices.ContainsFunc(slices.Concat(cells[i-1], cells[i]), hasFraction) {
				w.raw("[3pt]")
			}
			w.raw("\n")
		}
		if rule {
			w.raw(`\hline`)
			if w.paged && i < len(cells) {
				w.raw(`\vphantom{\big|^{1}}`) // keeps exponents off the rule
			}
		}
		if i < len(cells) {
			w.row(cells[i])
		}
	}
	w.groups--
	w.raw(`\end{array}`)
}

func hasFraction(n Node) bool {
	switch n := n.(type) {
	case Minus:
		return hasFraction(n.Of)
	case Sum:
		return slices.ContainsFunc(n, hasFraction)
	}
	return is[Fraction](leading(n))
}

func (w *latexWriter) row(cells []Node) {
	for j, cell := range cells {
		if j > 0 {
			w.raw(" & ")
		} else if start := lineOf(cell, true); strings.HasPrefix(start, "[") || strings.HasPrefix(start, "*") {
			w.raw("{}") // or \\ would take it for an argument
		}
		if terms, ok := cell.(Sum); ok && w.paged && span(terms) > cellSpan {
			cell = wrapped(terms)
		}
		w.node(cell)
	}
}

// cellSpan is the width at which a sum in an array is broken into lines.
const cellSpan = pageSpan - 10

func wrapped(terms Sum) Node {
	var lines Lines
	for start := 0; start < len(terms); {
		end, width := start+1, span(terms[start])
		for end < len(terms) && width+span(terms[end])+3 < cellSpan {
			width += span(terms[end]) + 3
			end++
		}
		line := terms[start:end]
		if start > 0 {
			line = append(Sum{rawTeX("{}")}, line...)
		}
		lines = append(lines, Row{line})
		start = end
	}
	return lines
}

// A block is a range of rows or columns.
type block struct{ from, to int }

// blocks cuts the columns after the labels into runs that fit the page beside them.
func (w *latexWriter) blocks(cells [][]Node, labels int) []block {
	spans := columnSpans(cells)
	if !w.canBreak() {
		return []block{{labels, len(spans)}}
	}
	room := pageSpan
	for _, width := range spans[:labels] {
		room -= width
	}
	blocks, used := []block{{labels, labels}}, 0
	for j := labels; j < len(spans); j++ {
		if used += spans[j]; used > room && j > labels {
			blocks, used = append(blocks, block{j, j}), spans[j]
		}
		blocks[len(blocks)-1].to++
	}
	return blocks
}

// pages cuts the rows after the headers into runs that fit a page.
func (w *latexWriter) pages(cells [][]Node, headers int) []block {
	if !w.canBreak() {
		return []block{{headers, len(cells)}}
	}
	pages, used := []block{{headers, headers}}, 0
	for i := headers; i < len(cells); i++ {
		height := 1
		for _, cell := range cells[i] {
			height = max(height, 1+span(cell)/cellSpan)
		}
		if used += height; used > pageRows && i > headers {
			pages, used = append(pages, block{i, i}), height
		}
		pages[len(pages)-1].to++
	}
	return pages
}

func part(cells [][]Node, headers, labels int, rows, cols block) [][]Node {
	part := slices.Concat(cells[:headers], cells[rows.from:rows.to])
	for i, row := range part {
		part[i] = slices.Concat(row[:labels], row[cols.from:cols.to])
	}
	return part
}

func (w *latexWriter) matrix(cells [][]Node) {
	blocks, pages := w.blocks(cells, 0), w.pages(cells, 0)
	for i, rows := range pages {
		for j, cols := range blocks {
			if i+j > 0 {
				w.paragraph()
			}
			left, right := `\left.\cdots`, `\cdots\right.`
			if j == 0 {
				left = `\left(`
			}
			if j == len(blocks)-1 {
				right = `\right)`
			}
			w.raw(left)
			w.array(strings.Repeat("c", cols.to-cols.from), part(cells, 0, 0, rows, cols), nil)
			w.raw(right)
			if len(pages) > 1 {
				w.raw(fmt.Sprintf(`_{\text{rows %d to %d}}`, rows.from, rows.to-1))
			}
		}
	}
}

func (w *latexWriter) table(cells [][]Node, t *Table) {
	align := "r"
	if t.AlignLeft {
		align = "l"
	}
	labels := strings.Repeat(align, t.Labels)
	if t.LabelsLeft {
		labels = strings.Repeat("l", t.Labels)
	}
	if t.Labels > 0 && !t.Bare {
		labels += "|"
	}
	blocks := w.blocks(cells, t.Labels)
	for i, rows := range w.pages(cells, t.Headers) {
		for j, cols := range blocks {
			captioned := i+j == 0 && t.Caption != nil
			if i+j > 0 {
				w.paragraph()
			}
			if captioned {
				w.group(`\begin{array}{l}`, t.Caption, "\\\\[3pt]\n")
			}
			shown := part(cells, t.Headers, t.Labels, rows, cols)
			w.array(labels+strings.Repeat(align, cols.to-cols.from), shown, func(k int) bool {
				edge := k == 0 || k == t.Headers || k == len(shown)
				return !t.Bare && edge || k > t.Headers && t.ruleAbove(k-t.Headers+rows.from, len(cells))
			})
			if captioned {
				w.raw(`\end{array}`)
			}
		}
	}
}

func (w *latexWriter) arrow(label Node, rightward bool) {
	direction := "left"
	if rightward {
		direction = "right"
	}
	switch {
	case label == nil:
		w.raw(`\long` + direction + "arrow")
	case w.canBreak() && span(label) > pageSpan*3/4:
		// Too wide to sit on the arrow, it goes in line, where it can be split.
		w.raw(`\long` + direction + "arrow")
		w.space("")
		w.node(label)
		w.raw(`\text{---}`)
	default:
		w.group(`\x`+direction+"arrow{", label, "}")
	}
}

func (w *latexWriter) under(object, index Node) {
	if w.canBreak() && span(object) > pageSpan/2 {
		w.node(object)
		return
	}
	w.group(`\underset{`, index, "}")
	w.group("{", object, "}")
}

// texSpecials are written as mathematics, since MathJax reads no macro inside \text.
var texSpecials = map[rune]string{
	'_': `\_`, '$': `\$`, '%': `\%`, '&': `\&`, '#': `\#`, '{': `\{`, '}': `\}`,
	'\\': `\backslash `, '^': `\hat{\ }`, '~': `{\sim}`, '<': `{<}`, '>': `{>}`,
	'−': `{-}`, '⟨': `\langle `, '⟩': `\rangle `,
}

// escapeTeX returns a formula that shows s in the given text font. A character
// that the PDF's fonts would drop is shown by its number.
func escapeTeX(s, font string) string {
	const lastLatin = 0x17f
	var out, run strings.Builder
	emit := func(formula string) {
		if run.Len() > 0 {
			out.WriteString(font + "{" + run.String() + "}")
			run.Reset()
		}
		out.WriteString(formula)
	}
	previous := rune(0)
	for _, c := range s {
		if unicode.IsSpace(c) {
			c = ' '
		}
		formula, special := texSpecials[c]
		switch {
		case special && font == `\texttt`:
			emit(`\mathtt{` + formula + "}")
		case special:
			emit(formula)
		case c == ' ' && previous == ' ':
			emit(`\phantom{` + font + "{x}}")
		case c == '-' && previous == '-':
			emit("") // no ligature
			run.WriteRune(c)
		case c <= lastLatin && unicode.IsPrint(c):
			run.WriteRune(c)
		default:
			emit(foreignTeX(c))
		}
		previous = c
	}
	emit("")
	return out.String()
}

func foreignTeX(c rune) string {
	if l, ok := letters[string(c)]; ok {
		return "{" + l.tex + "}"
	}
	best := ""
	for _, g := range glyphs {
		if g.unicode == string(c) && (best == "" || g.tex < best) {
			best = g.tex
		}
	}
	if best != "" {
		return "{" + best + "}"
	}
	return fmt.Sprintf(`\texttt{[U+%04X]}`, c)
}
