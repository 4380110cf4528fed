package render

import "strings"

// A lineWriter writes an expanded tree on one line.
type lineWriter struct {
	strings.Builder
	compact bool // as an entry of a matrix: x2-3/2y
}

func lineOf(n Node, compact bool) string {
	w := lineWriter{compact: compact}
	w.node(n)
	return w.String()
}

func (w *lineWriter) node(n Node) {
	switch n := n.(type) {
	case Number:
		w.WriteString(string(n))
	case Name:
		w.WriteString(string(n))
	case Word:
		w.WriteString(string(n))
	case Text:
		w.WriteString(string(n))
	case rawTeX:
		w.WriteString(string(n))
	case Net:
		w.WriteString(n.String())
	case Symbol:
		w.WriteString(n.spaced())
	case Sum:
		w.sum(n)
	case Minus:
		w.sum(Sum{n})
	case Product:
		w.product(n)
	case Fraction:
		w.fraction(n)
	case Power:
		w.power(n)
	case Subscript:
		w.infix(atLeast(levelPower, n.Base), "_", atLeast(levelAtom, n.Index))
	case Apply:
		w.apply(n)
	case Binary:
		left, right := n.operands()
		w.infix(left, n.Op.spaced(), right)
	case Fenced:
		separator := ", "
		if n.Fence == Parens {
			separator = ","
		}
		w.WriteString(fences[n.Fence].ascii.open)
		w.list(n.Items, separator)
		w.WriteString(fences[n.Fence].ascii.close)
	case Row:
		w.list(n, "")
	case Lines:
		w.list(n, "\n")
	case Overline:
		w.node(n.Of)
	case Sqrt:
		w.node(parenthesized(n.Of))
	case Dim:
		w.node(n.Of)
	case Chain:
		w.list(n.Objects, " "+n.arrow(2)+" ")
	case grid:
		w.grid(n)
	}
}

func (w *lineWriter) infix(left Node, op string, right Node) {
	w.node(left)
	w.WriteString(op)
	w.node(right)
}

func (w *lineWriter) list(items []Node, separator string) {
	for i, item := range items {
		if i > 0 {
			w.WriteString(separator)
		}
		w.node(item)
	}
}

func (w *lineWriter) sum(terms Sum) {
	for i, term := range terms {
		negative, rest := signed(term)
		if negative {
			w.WriteByte('-')
		} else if i > 0 {
			w.WriteByte('+')
		}
		w.node(rest)
	}
}

func (w *lineWriter) product(factors Product) {
	for i, factor := range factors {
		if i > 0 && (!w.compact || is[Number](leading(factor))) {
			w.WriteByte('*')
		}
		if !w.compact || !is[Fraction](factor) {
			factor = atLeast(levelProduct+1, factor)
		}
		w.node(factor)
	}
}

func (w *lineWriter) fraction(n Fraction) {
	side := func(n Node, ring bool) Node {
		if w.compact && is[Product](n) || ring && levelOf(n) == levelAdjoin {
			return n
		}
		return atLeast(levelProduct+1, n)
	}
	w.infix(side(n.Num, true), "/", side(n.Den, false))
}

func (w *lineWriter) power(n Power) {
	if name, _ := n.Base.(Name); w.compact && len(name) == 1 && is[Number](n.Exp) {
		w.infix(name, "", n.Exp)
		return
	}
	w.infix(atLeast(levelPower, n.Base), "^", atLeast(levelAtom, n.Exp))
}

func (w *lineWriter) apply(n Apply) {
	arg := atLeast(levelApply, n.Arg)
	switch {
	case isAdjunction(n):
		if levelOf(n.Func) == levelAdjoin {
			w.infix(n.Func, "", arg)
		} else {
			w.infix(atLeast(levelProduct+1, n.Func), "", arg)
		}
	case inParens(arg):
		w.infix(atLeast(levelApply+1, n.Func), "", arg)
	default:
		w.infix(atLeast(levelApply+1, n.Func), " ", arg)
	}
}

func (w *lineWriter) grid(g grid) {
	if g.matrix != nil {
		w.WriteString("matrix ")
	}
	rows := make([]Node, len(g.cells))
	for i, row := range g.cells {
		rows[i] = Fenced{Braces, row}
	}
	w.node(Fenced{Braces, rows})
}

// arrow returns a plain arrow with a shaft of the given length.
func (n Chain) arrow(length int) string {
	if n.Rightward {
		return strings.Repeat("-", length) + ">"
	}
	return "<" + strings.Repeat("-", length)
}
