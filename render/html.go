package render

import "strings"

// The styles are inline and name no colour, so that they survive in an untrusted
// notebook and suit every theme.
const (
	pageStyle = "font-family:'STIX Two Text','Latin Modern Roman',Cambria,STIXGeneral,STIX,'Times New Roman'," +
		"'STIX Two Math','Cambria Math',serif;font-size:125%;line-height:1.5;overflow-x:auto;padding:3px 2px"
	tableStyle  = "border-collapse:collapse;border:none;margin:0;font-size:100%;table-layout:auto;width:auto"
	cellStyle   = "font-weight:normal;max-width:none;border:none;vertical-align:baseline;"
	inlineBlock = "display:inline-block;vertical-align:middle;"
	// Tables with more rows scroll under their headers.
	scrollingRows = 26
)

var htmlEscaper = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;",
	// MathJax pairs dollars, and reads \( and \begin, within one run of text.
	"$", "<span>$</span>", `\`, `<span>\</span>`)

type htmlWriter struct {
	strings.Builder
	script int // depth of subscripts and exponents, which are set tight
}

func htmlPage(n Node) string {
	var w htmlWriter
	w.element("div", pageStyle, n)
	return w.String()
}

func (w *htmlWriter) open(tag, style string) {
	w.WriteString("<" + tag)
	if style != "" {
		w.WriteString(` style="` + style + `"`)
	}
	w.WriteByte('>')
}

func (w *htmlWriter) element(tag, style string, n Node) {
	w.open(tag, style)
	typeset(w, n)
	w.WriteString("</" + tag + ">")
}

// unstyled writes text that only a viewer without styles shows, and needs.
func (w *htmlWriter) unstyled(text string) { w.element("span", "display:none", Text(text)) }

func (w *htmlWriter) number(digits string) {
	if len(digits) > itemLength {
		w.element("span", "word-break:break-all", Text(digits))
		return
	}
	w.WriteString(digits)
}

func (w *htmlWriter) name(stem string, primes int) {
	l, ok := letters[stem]
	if !ok {
		l = letter{unicode: stem, italic: true}
	}
	if l.italic {
		w.element("i", "", Text(l.unicode))
	} else {
		w.text(l.unicode)
	}
	if primes > 0 {
		w.element("span", "padding-left:0.1em", Text(strings.Repeat("′", primes)))
	}
}

func (w *htmlWriter) word(s string) { w.text(s) }
func (w *htmlWriter) text(s string) { w.WriteString(htmlEscaper.Replace(s)) }
func (w *htmlWriter) raw(s string)  { w.text(s) }
func (w *htmlWriter) negation()     { w.WriteString("−") }
func (w *htmlWriter) thinSpace()    { w.WriteString("\u202f") }
func (w *htmlWriter) dim(n Node)    { w.element("span", "opacity:0.5", n) }

func (w *htmlWriter) verbatim(n Net) {
	style := "font-family:monospace;font-size:83%;white-space:pre-wrap"
	if len(n.rows) > 1 {
		style = inlineBlock + "font-family:monospace;font-size:83%;white-space:pre;line-height:1.25;text-align:left"
	}
	w.element("span", style, Text(n.String()))
}

func (w *htmlWriter) symbol(g glyph) {
	// Mathematical fonts lose a combining tilde inside a capital, so a spacing one is raised over it.
	if letter, accented := strings.CutSuffix(g.unicode, "\u0303"); accented {
		typeset(w, Name(letter))
		w.element("span", "margin-left:-0.55em;margin-right:0.05em;vertical-align:0.25em", Text("˜"))
		return
	}
	if g.level == 0 || g.unicode == "/" || w.script > 0 {
		w.text(g.unicode)
		return
	}
	w.text(" " + g.unicode + " ")
}

func (w *htmlWriter) fraction(num, den Node) {
	if w.script > 0 {
		typeset(w, slashed(Fraction{num, den}))
		return
	}
	size := ""
	if isNumeric(Fraction{num, den}) {
		size = "font-size:75%;"
	}
	side := func(n Node, style string) {
		compound := levelOf(n) <= levelProduct
		w.open("span", "display:block;padding:0 0.15em"+style)
		if compound {
			w.unstyled("(")
		}
		typeset(w, n)
		if compound {
			w.unstyled(")")
		}
		w.WriteString("</span>")
	}
	w.open("span", inlineBlock+size+"text-align:center;line-height:1.25;margin:0 0.12em")
	side(num, "")
	w.unstyled("/")
	side(den, ";border-top:1px solid")
	w.unstyled(" ")
	w.WriteString("</span>")
}

// scripts stacks an index and an exponent by giving the narrower no width.
func (w *htmlWriter) scripts(base, index, exp Node) {
	const (
		sub     = "font-size:70%;line-height:0;vertical-align:-0.3em"
		sup     = "font-size:70%;line-height:0;vertical-align:0.55em;padding-left:0.08em"
		hanging = ";display:inline-block;width:0"
	)
	both := index != nil && exp != nil
	if both {
		w.open("span", "white-space:nowrap")
	}
	typeset(w, base)
	w.script++
	switch {
	case index == nil:
		w.element("sup", sup, exp)
	case exp == nil:
		w.element("sub", sub, index)
	case span(index) <= span(exp):
		w.element("sub", sub+hanging, index)
		w.element("sup", sup, exp)
	default:
		w.element("sup", sup+hanging, exp)
		w.element("sub", sub, index)
	}
	w.script--
	if both {
		w.WriteString("</span>")
	}
}

func (w *htmlWriter) fenced(n Fenced) {
	w.text(fences[n.Fence].unicode.open)
	for i, item := range n.Items {
		if i > 0 {
			w.WriteByte(',')
			if w.script == 0 {
				w.WriteByte(' ')
			}
		}
		// A short item moves to the next line whole.
		if is[Sum](item) && len(n.Items) > 1 && span(item) < pageSpan/2 {
			w.element("span", "white-space:nowrap", item)
		} else {
			typeset(w, item)
		}
	}
	w.text(fences[n.Fence].unicode.close)
}

func (w *htmlWriter) lines(lines Lines) {
	w.open("div", inlineBlock+"max-width:100%")
	for _, line := range lines {
		w.element("div", "margin:0.2em 0", line)
	}
	w.WriteString("</div>")
}

func (w *htmlWriter) overline(n Node) {
	w.unstyled("conjugate ")
	w.element("span", "text-decoration:overline", n)
}

func (w *htmlWriter) stressed(n Stressed) {
	if n.Underlined {
		w.element("span", "border-bottom:1px solid", n.Of)
	} else {
		w.element("b", "", n.Of)
	}
}

func (w *htmlWriter) sqrt(n Node) {
	w.WriteString("√")
	w.unstyled("(")
	w.element("span", "display:inline-block;line-height:1;border-top:1px solid", n)
	w.unstyled(")")
}

// cell lets only a long entry wrap.
func (w *htmlWriter) cell(tag, style string, n Node) {
	wrapping := "white-space:nowrap;"
	if span(n) > pageSpan*3/4 {
		wrapping = "white-space:normal;min-width:24em;"
	}
	w.element(tag, cellStyle+wrapping+style, n)
}

func (w *htmlWriter) matrix(cells [][]Node) {
	w.open("div", inlineBlock+"border-left:1px solid;border-right:1px solid;border-radius:8px;padding:0 0.15em;margin:0.2em 0.15em")
	w.open("table", tableStyle)
	for _, row := range cells {
		w.open("tr", "background:transparent;border:none")
		for _, cell := range row {
			// A gap must outweigh the spaces within a sum.
			gap := "0.45em"
			if is[Sum](cell) && len(row) > 1 {
				gap = "0.75em"
			}
			w.cell("td", "text-align:center;padding:0.05em "+gap, cell)
		}
		w.WriteString("</tr>")
	}
	w.WriteString("</table></div>")
}

func (w *htmlWriter) table(cells [][]Node, t *Table) {
	w.open("div", inlineBlock+"max-width:100%;margin:0.2em 0")
	if t.Caption != nil {
		w.element("div", "padding:0 0.5em 0.3em", t.Caption)
	}
	scrolls := len(cells) > scrollingRows
	if scrolls {
		w.open("div", "overflow:auto;max-height:36em")
	} else {
		w.open("div", "overflow-x:auto")
	}
	w.open("table", tableStyle)
	if t.Headers > 0 {
		style := "border:none"
		if scrolls {
			// With no colour to paint, blurring hides the rows that pass beneath.
			style += ";position:sticky;top:0;backdrop-filter:blur(30px)"
		}
		w.open("thead", style)
		w.rows(cells, t, 0, t.Headers)
		w.WriteString("</thead>")
	}
	w.WriteString("<tbody>")
	w.rows(cells, t, t.Headers, len(cells))
	w.WriteString("</tbody></table></div></div>")
}

func (w *htmlWriter) rows(cells [][]Node, t *Table, from, to int) {
	for i := from; i < to; i++ {
		style := "padding:0.05em 0.6em 0.15em;text-align:right"
		if t.AlignLeft {
			style = strings.Replace(style, "right", "left", 1)
		}
		if !t.Bare && i == 0 {
			style += ";border-top:2px solid"
		}
		if !t.Bare && i == len(cells)-1 {
			style += ";border-bottom:2px solid"
		} else if t.ruleAbove(i+1, len(cells)) {
			style += ";border-bottom:1px solid"
		}
		w.open("tr", "background:transparent;border:none")
		for j, cell := range cells[i] {
			tag, rule := "td", ""
			if i < t.Headers || j < t.Labels {
				tag = "th"
			}
			if j == t.Labels-1 && !t.Bare {
				rule = ";border-right:1px solid"
			}
			if j < t.Labels && t.LabelsLeft {
				rule += ";text-align:left"
			}
			w.cell(tag, style+rule, cell)
		}
		w.WriteString("</tr>")
	}
}

// arrow draws the arrow from borders, so that it stretches under its label.
func (w *htmlWriter) arrow(label Node, rightward bool) {
	glyph, base := "⟵", "right"
	if rightward {
		glyph, base = "⟶", "left"
	}
	head := `<span style="display:inline-block;vertical-align:1px;border-top:4px solid transparent;` +
		`border-bottom:4px solid transparent;border-` + base + `:7px solid"></span>`
	w.WriteByte(' ')
	w.open("div", "display:inline-block;white-space:nowrap;margin:0 0.2em")
	w.unstyled(glyph)
	if !rightward {
		w.WriteString(head)
	}
	// A block that hides its overflow has its bottom edge for a baseline.
	w.element("div", "display:inline-block;overflow:hidden;vertical-align:4.5px;border-bottom:1px solid;"+
		"min-width:1em;padding:0 0.3em;font-size:85%;text-align:center", label)
	if rightward {
		w.WriteString(head)
	}
	w.WriteString("</div> ")
}

// under uses an inline table, whose baseline is that of its first row.
func (w *htmlWriter) under(object, index Node) {
	w.open("span", "display:inline-table;text-align:center")
	w.element("span", "display:table-row", object)
	w.open("span", "display:table-row;font-size:70%;opacity:0.6")
	w.unstyled(" [")
	typeset(w, index)
	w.unstyled("]")
	w.WriteString("</span></span>")
}
