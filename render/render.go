// Package render writes a display tree as text, LaTeX and HTML. It knows no algebra.
//
// A value describes its look once, as a tree of the plain nodes in node.go:
//
//	Sum{Power{Name("x"), Int(2)}, Product{Rational(big.NewRat(-3, 2)), Name("y")}}
//
// [ToNet] lays a tree out as Macaulay2's net does and [ToString] as its toString
// does, [ToTeX] gives a formula for a manuscript, and [Show] gives all that a
// notebook needs. Only Show cuts what is huge.
//
// The writers add parentheses by precedence, turn a negative term into a
// subtraction and escape all text, so a tree never holds markup. [Forms] is for a
// value whose plain and typeset looks differ. [Lazy], [Deferred] and the At
// functions of [Matrix] and [Table] put off building nodes until they are
// written, which makes showing a polynomial of a million terms cheap.
//
// Nodes are never changed, so trees may share them. A nil Node writes nothing.
// Every writer starts from the simpler tree that expand.go makes. A new node
// needs a case there, in plain.go, in line.go and in typeset.go.
package render

// A Bundle holds one value in the formats of a notebook. Empty means absent.
type Bundle struct {
	Text, HTML, LaTeX, Markdown string
}

// ToNet returns the two-dimensional text of n.
func ToNet(n Node) Net { return layOut(expandAll(n, netForm)) }

// ToString returns n on one line, in the syntax of the language.
func ToString(n Node) string { return lineOf(expandAll(n, lineForm), false) }

// ToTeX returns n as one LaTeX formula, without dollar signs. It needs only amsmath and amssymb.
func ToTeX(n Node) string {
	w := newLaTeX(false)
	w.node(expandAll(n, texForm))
	return w.String()
}

// Show returns n as plain text, as HTML without TeX, and as LaTeX that breaks
// into lines. Past about 2000 terms or cells it cuts n and says so.
func Show(n Node) Bundle {
	return Bundle{Text: ShowText(n), HTML: htmlPage(expandCut(n, htmlForm)), LaTeX: latexPage(expandCut(n, texForm))}
}

// ShowText returns the plain text of [Show] alone.
func ShowText(n Node) string { return layOut(expandCut(n, netForm)).String() }
