package render

import (
	"slices"
	"strings"
)

// layOut returns the net of an expanded tree.
func layOut(n Node) Net {
	switch n := n.(type) {
	case Net:
		return n
	case Sum:
		return sumNet(n)
	case Minus:
		_, rest := signed(n)
		if is[Fraction](leading(rest)) {
			return Join(NewNet("- "), layOut(rest))
		}
		return Join(NewNet("-"), layOut(rest))
	case Product:
		return productNet(n)
	case Fraction:
		return fractionNet(n)
	case Power:
		if sub, ok := n.Base.(Subscript); ok {
			return scriptsNet(sub.Base, sub.Index, n.Exp)
		}
		return scriptsNet(n.Base, nil, n.Exp)
	case Subscript:
		return scriptsNet(n.Base, n.Index, nil)
	case Apply:
		return applyNet(n)
	case Binary:
		left, right := n.operands()
		return Join(layOut(left), NewNet(n.Op.spaced()), layOut(right))
	case Fenced:
		return fencedNet(n)
	case Row:
		return Join(layOutEach(n)...)
	case Lines:
		return Stack(layOutEach(n)...)
	case Dim:
		return layOut(n.Of)
	case Chain:
		return chainNet(n)
	case grid:
		if n.matrix != nil {
			return matrixNet(n.cells, n.matrix)
		}
		return tableNet(n.cells, n.table)
	}
	return NewNet(lineOf(n, false))
}

func layOutEach(nodes []Node) []Net {
	nets := make([]Net, len(nodes))
	for i, n := range nodes {
		nets[i] = layOut(n)
	}
	return nets
}

func sumNet(terms Sum) Net {
	plus, minus := NewNet(" + "), NewNet(" - ")
	nets := make([]Net, 0, 2*len(terms))
	for i, term := range terms {
		negative, rest := signed(term)
		switch {
		case negative && i == 0:
			nets = append(nets, NewNet("- "))
		case negative:
			nets = append(nets, minus)
		case i > 0:
			nets = append(nets, plus)
		}
		nets = append(nets, layOut(rest))
	}
	return Join(nets...)
}

// productNet writes a star only where two factors would run together.
func productNet(factors Product) Net {
	nets := make([]Net, 0, 2*len(factors))
	var previous Node
	for i, factor := range factors {
		factor = atLeast(levelProduct, factor)
		apart := i == 0 || inParens(previous) || inParens(leading(factor)) || levelOf(previous) == levelPower ||
			i == 1 && isNumeric(previous) && !is[Number](leading(factor)) && !is[Fraction](factor)
		if !apart {
			nets = append(nets, NewNet("*"))
		}
		nets = append(nets, layOut(factor))
		previous = factor
	}
	return Join(nets...)
}

func fractionNet(n Fraction) Net {
	num, den := layOut(n.Num), layOut(n.Den)
	width := max(num.width, den.width)
	if is[Fraction](n.Num) || is[Fraction](n.Den) {
		width += 2
	}
	net := Stack(num.Center(width), NewNet(strings.Repeat("-", width)), den.Center(width))
	net.height = len(num.rows) + 1
	return net
}

// scriptsNet sets an index below and an exponent above the baseline; either may be nil.
func scriptsNet(base, index, exp Node) Net {
	net := layOut(base)
	if levelOf(base) < levelAtom {
		net = parenthesizedNet(net)
	}
	var scripts Net
	if exp != nil {
		scripts = layOut(exp)
		scripts.height = len(scripts.rows) + 1
	}
	if index != nil {
		if exp == nil {
			scripts = layOut(bareIndex(index))
			scripts.height = 0
		} else {
			scripts = Stack(scripts, NewNet(""), layOut(bareIndex(index)))
		}
	}
	return Join(net, scripts)
}

// parenthesizedNet draws tall parentheses round a net of more than three rows.
func parenthesizedNet(n Net) Net {
	if len(n.rows) <= 3 {
		return Join(NewNet("("), n, NewNet(")"))
	}
	left, right := n.bar("|"), n.bar("|")
	last := len(n.rows) - 1
	left.rows[0], left.rows[last], right.rows[0], right.rows[last] = "/", `\`, `\`, "/"
	return Join(left, n, right)
}

func applyNet(n Apply) Net {
	if isAdjunction(n) {
		return Join(layOut(atLeast(levelAdjoin, n.Func)), layOut(n.Arg))
	}
	function, arg := layOut(atLeast(levelApply+1, n.Func)), atLeast(levelApply, n.Arg)
	if inParens(arg) && len(arg.(Fenced).Items) == 1 {
		return Join(function, layOut(arg))
	}
	return Join(function, NewNet(" "), layOut(arg))
}

func fencedNet(n Fenced) Net {
	comma := NewNet(", ")
	nets := append(make([]Net, 0, 2*len(n.Items)+2), NewNet(fences[n.Fence].ascii.open))
	for i, item := range n.Items {
		if i > 0 {
			nets = append(nets, comma)
		}
		nets = append(nets, layOut(item))
	}
	return Join(append(nets, NewNet(fences[n.Fence].ascii.close))...)
}

func chainNet(n Chain) Net {
	var nets []Net
	for i, object := range n.Objects {
		net := layOut(object)
		if i < len(n.Indices) {
			net = Stack(net, NewNet(" "), layOut(n.Indices[i]))
		}
		nets = append(nets, net)
		if i == len(n.Arrows) {
			break
		}
		arrow := NewNet(n.arrow(2))
		if n.Arrows[i] != nil {
			label := layOut(n.Arrows[i])
			arrow = Stack(NewNet(n.arrow(label.width+4)), label.Center(label.width+5))
		}
		nets = append(nets, NewNet(" "), arrow, NewNet(" "))
	}
	return Join(nets...)
}

// columnNets lays out cells and pads each to the width of its column.
func columnNets(cells [][]Node, net func(Node) Net, align func(cell Net, width int) Net) [][]Net {
	nets := make([][]Net, len(cells))
	widths := make([]int, len(cells[0]))
	for i, row := range cells {
		nets[i] = make([]Net, len(row))
		for j, cell := range row {
			nets[i][j] = net(cell)
			widths[j] = max(widths[j], nets[i][j].width)
		}
	}
	for _, row := range nets {
		for j, cell := range row {
			row[j] = align(cell, widths[j])
		}
	}
	return nets
}

func flushLeft(cell Net, width int) Net  { return cell.Pad(0, width-cell.width) }
func flushRight(cell Net, width int) Net { return cell.Pad(width-cell.width, 0) }

func joinWithGap(nets []Net, gap int) Net {
	for j := range len(nets) - 1 {
		nets[j] = nets[j].Pad(0, gap)
	}
	return Join(nets...)
}

func matrixNet(cells [][]Node, m *Matrix) Net {
	nonzero := func(n Node) bool { digits, _ := n.(Number); return digits != "0" }
	if !slices.ContainsFunc(cells, func(row []Node) bool { return slices.ContainsFunc(row, nonzero) }) {
		return NewNet("0")
	}
	entry, margin := func(n Node) Net { return NewNet(lineOf(n, true)) }, 1
	if m.Spread {
		entry, margin = layOut, 2
	}
	labels := degreeLabels(m.Degrees, len(cells), m.Rows)
	var lines []Net
	align := flushLeft
	if m.Centered || m.Spread {
		align = Net.Center
	}
	for i, row := range columnNets(cells, entry, align) {
		body := joinWithGap(row, margin).Pad(margin, margin)
		if m.Spread && i > 0 {
			lines = append(lines, Join(NewNet("|").Pad(labels[i].width, body.width), NewNet("|")))
		}
		lines = append(lines, Join(labels[i], body.bar("|"), body, body.bar("|")))
	}
	return Stack(lines...)
}

// degreeLabels returns a net of equal width for each shown row of a matrix.
func degreeLabels(degrees [][]int, shown, rows int) []Net {
	labels := make([]Net, shown)
	nonzero := func(d int) bool { return d != 0 }
	width := 0
	if slices.ContainsFunc(degrees, func(degree []int) bool { return slices.ContainsFunc(degree, nonzero) }) {
		if shown < rows {
			shown-- // the row of dots
		}
		for i, degree := range degrees[:min(shown, len(degrees))] {
			labels[i] = NewNet(ToString(Fenced{Braces, Each(degree, Int)}) + " ")
			width = max(width, labels[i].width)
		}
	}
	for i, label := range labels {
		labels[i] = label.Pad(0, width-label.width)
	}
	return labels
}

func tableNet(cells [][]Node, t *Table) Net {
	var lines []Net
	if t.Caption != nil {
		lines = append(lines, layOut(t.Caption), NewNet(" "))
	}
	if len(cells) == 0 {
		return Stack(lines...)
	}
	align := flushRight
	if t.AlignLeft {
		align = flushLeft
	}
	for i, row := range columnNets(cells, layOut, align) {
		if t.Bare {
			lines = append(lines, joinWithGap(row, 1))
			continue
		}
		line := joinWithGap(row[t.Labels:], 2)
		rule := strings.Repeat("-", line.width)
		if t.Labels > 0 {
			labels := joinWithGap(row[:t.Labels], 2).Pad(0, 2)
			rule = strings.Repeat("-", labels.width) + "+--" + rule
			line = Join(labels, Join(labels, line).bar("|"), line.Pad(2, 0))
		}
		if t.ruleAbove(i, len(cells)) {
			lines = append(lines, NewNet(rule))
		}
		lines = append(lines, line)
	}
	if t.Bare {
		return Stack(lines...).Raise(t.Headers)
	}
	return Stack(lines...)
}

// ruleAbove reports whether row i of the shown rows starts the body or the footers.
func (t *Table) ruleAbove(i, shown int) bool {
	return !t.Bare && i > 0 && (i == t.Headers || i == shown-t.Footers)
}
