package render

import (
	"slices"
	"strings"
	"unicode"
)

// A markup writes what HTML and LaTeX spell differently. The nodes it is handed
// are expanded, and it writes them by calling typeset.
type markup interface {
	number(digits string)
	name(stem string, primes int)
	word(string)
	text(string)
	verbatim(Net)
	symbol(glyph)
	negation()
	thinSpace()
	fraction(num, den Node)
	scripts(base, index, exp Node)
	fenced(Fenced)
	lines(Lines)
	overline(Node)
	sqrt(Node)
	dim(Node)
	stressed(Stressed)
	picture(Picture)
	matrix(cells [][]Node)
	table(cells [][]Node, t *Table)
	arrow(label Node, rightward bool)
	under(object, index Node)
	raw(string)
}

// typeset holds the choices that HTML and LaTeX share: signs, parentheses and spacing.
func typeset(m markup, n Node) {
	switch n := n.(type) {
	case Number:
		typesetNumber(m, string(n))
	case Name:
		stem := strings.TrimRight(string(n), "'")
		m.name(stem, len(n)-len(stem))
	case Word:
		m.word(string(n))
	case Text:
		m.text(string(n))
	case Net:
		m.verbatim(n)
	case rawTeX:
		m.raw(string(n))
	case Symbol:
		m.symbol(n.glyph())
	case Sum:
		typesetSum(m, n)
	case Minus:
		typesetSum(m, Sum{n})
	case Product:
		typesetProduct(m, n)
	case Fraction:
		if isQuotient(n) {
			typeset(m, slashed(n))
		} else {
			m.fraction(n.Num, n.Den)
		}
	case Power:
		if sub, ok := n.Base.(Subscript); ok {
			m.scripts(scriptBase(sub.Base), bareIndex(sub.Index), n.Exp)
		} else {
			m.scripts(scriptBase(n.Base), nil, n.Exp)
		}
	case Subscript:
		m.scripts(scriptBase(n.Base), bareIndex(n.Index), nil)
	case Apply:
		typesetApply(m, n)
	case Binary:
		left, right := n.operands()
		typeset(m, Row{left, n.Op, right})
	case Fenced:
		m.fenced(n)
	case Row:
		for _, item := range n {
			typeset(m, item)
		}
	case Lines:
		m.lines(n)
	case Overline:
		m.overline(n.Of)
	case Sqrt:
		m.sqrt(n.Of)
	case Dim:
		m.dim(n.Of)
	case Stressed:
		m.stressed(n)
	case Picture:
		m.picture(n)
	case Chain:
		typesetChain(m, n)
	case grid:
		typesetGrid(m, n)
	}
}

func typesetNumber(m markup, digits string) {
	mantissa, exponent, scientific := strings.Cut(digits, "e")
	if strings.HasPrefix(mantissa, ".") {
		mantissa = "0" + mantissa
	}
	if strings.ContainsFunc(mantissa, func(c rune) bool { return c != '.' && !unicode.IsDigit(c) }) {
		m.text(digits)
		return
	}
	m.number(mantissa)
	if scientific {
		typeset(m, Row{Symbol("*"), expandAll(Power{Number("10"), Number(exponent)}, texForm)})
	}
}

func typesetSum(m markup, terms Sum) {
	for i, term := range terms {
		negative, rest := signed(term)
		switch {
		case negative && i == 0:
			m.negation()
		case negative:
			m.symbol(glyphs["-"])
		case i > 0:
			m.symbol(glyphs["+"])
		}
		typeset(m, rest)
	}
}

func typesetProduct(m markup, factors Product) {
	for i, factor := range factors {
		if f, ok := factor.(Fraction); ok && isQuotient(f) {
			factor = parenthesized(factor)
		}
		if levelOf(factor) != levelAdjoin {
			factor = atLeast(levelProduct, factor)
		}
		if i > 0 {
			if is[Number](leading(factor)) || is[Fraction](factor) {
				m.symbol(glyphs["*"])
			} else if isLong(factors[i-1]) || isLong(factor) {
				m.thinSpace()
			}
		}
		typeset(m, factor)
	}
}

// isLong reports whether n starts with a name of several letters, which must not run into its neighbours.
func isLong(n Node) bool {
	switch n := n.(type) {
	case Name:
		stem := strings.TrimRight(string(n), "'")
		_, isLetter := letters[stem]
		return len(stem) > 1 && !isLetter
	case Power:
		return isLong(n.Base)
	case Subscript:
		return isLong(n.Base)
	case Apply:
		return isLong(n.Func)
	}
	return is[Word](n)
}

// isQuotient reports whether n is a ring modulo an ideal rather than a fraction.
func isQuotient(n Fraction) bool {
	if list, ok := n.Den.(Fenced); ok && (list.Fence != Parens || len(list.Items) > 1) {
		return true
	}
	name, _ := n.Num.(Name)
	return name == "ZZ" || levelOf(n.Num) == levelAdjoin
}

func slashed(n Fraction) Node {
	num := n.Num
	if levelOf(num) != levelAdjoin {
		num = atLeast(levelProduct+1, num)
	}
	return Row{num, Symbol("/"), atLeast(levelProduct+1, n.Den)}
}

// scriptBase parenthesizes what a script would not cover. R(−2)³ and K[x]² need no more.
func scriptBase(n Node) Node {
	if call, ok := n.(Apply); ok && is[Fenced](call.Arg) {
		return n
	}
	if digits, ok := n.(Number); ok && strings.Contains(string(digits), "e") {
		return parenthesized(n)
	}
	return atLeast(levelAtom, n)
}

func typesetApply(m markup, n Apply) {
	function := n.Func
	if !is[Apply](function) {
		function = atLeast(levelApply, function)
	}
	arg := atLeast(levelApply, n.Arg)
	typeset(m, function)
	if !is[Fenced](arg) {
		m.thinSpace()
	}
	typeset(m, arg)
}

func typesetChain(m markup, n Chain) {
	for i, object := range n.Objects {
		if i < len(n.Indices) {
			m.under(object, n.Indices[i])
		} else {
			typeset(m, object)
		}
		if i < len(n.Arrows) {
			m.arrow(n.Arrows[i], n.Rightward)
		}
	}
}

func typesetGrid(m markup, g grid) {
	switch empty := len(g.cells) == 0 || len(g.cells[0]) == 0; {
	case g.matrix != nil && empty:
		m.number("0")
	case g.matrix != nil:
		m.matrix(g.cells)
	case !empty:
		m.table(g.cells, g.table)
	case g.table.Caption != nil:
		typeset(m, g.table.Caption)
	}
}

// isTall reports whether n holds a matrix, a table or several lines.
func isTall(n Node) bool {
	switch n := n.(type) {
	case grid:
		return len(n.cells) > 1
	case Lines:
		return len(n) > 1
	case Net:
		return len(n.rows) > 1
	case Fenced:
		return slices.ContainsFunc(n.Items, isTall)
	case Row:
		return slices.ContainsFunc(n, isTall)
	case Apply:
		return isTall(n.Arg)
	case Binary:
		return isTall(n.Left) || isTall(n.Right)
	}
	return false
}

// span estimates the typeset width of n, in digits.
func span(n Node) int {
	total := func(nodes []Node, gap int) (sum int) {
		for _, n := range nodes {
			sum += span(n) + gap
		}
		return sum - gap
	}
	script := func(n Node) int { return (3*span(n) + 3) / 4 }
	switch n := n.(type) {
	case nil:
		return 0
	case Name:
		if _, ok := letters[string(n)]; ok {
			return 1
		}
	case Symbol:
		if n.glyph().level > 0 {
			return 3
		}
		return 1
	case Net:
		return n.width + n.width/8
	case Sum:
		width := 0
		for _, term := range n {
			_, rest := signed(term)
			width += span(rest) + 3
		}
		return width - 2
	case Minus:
		return span(n.Of) + 2
	case Product:
		return total(n, 0)
	case Row:
		return total(n, 0)
	case Fenced:
		return total(n.Items, 1) + 2
	case Fraction:
		return max(span(n.Num), span(n.Den)) + 1
	case Power:
		if sub, ok := n.Base.(Subscript); ok {
			return span(sub.Base) + max(script(bareIndex(sub.Index)), script(n.Exp))
		}
		return span(scriptBase(n.Base)) + script(n.Exp)
	case Subscript:
		return span(n.Base) + script(bareIndex(n.Index))
	case Apply:
		return span(n.Func) + span(n.Arg)
	case Binary:
		return span(n.Left) + span(n.Right) + 3
	case Dim:
		return span(n.Of)
	case Lines:
		width := 0
		for _, line := range n {
			width = max(width, span(line))
		}
		return width
	case grid:
		width := 2
		for _, column := range columnSpans(n.cells) {
			width += column
		}
		return width
	}
	return len(lineOf(n, true))
}

// columnSpans returns the width of each column, with the gap beside it.
func columnSpans(cells [][]Node) []int {
	if len(cells) == 0 {
		return nil
	}
	spans := make([]int, len(cells[0]))
	for _, row := range cells {
		for j, cell := range row {
			spans[j] = max(spans[j], span(cell)+2)
		}
	}
	return spans
}
