package render

import "strings"

// A level is a binding strength, numbered as in the language's parser.
type level int

const (
	levelLowest   level = 0
	levelAssign   level = 14
	levelRelation level = 36
	levelSum      level = 50
	levelTensor   level = 52
	levelAdjoin   level = 54
	levelProduct  level = 56
	levelApply    level = 60
	levelPower    level = 68
	levelAtom     level = 100
)

// A glyph says how a Symbol is written. Only operators have a level.
type glyph struct {
	ascii, unicode, tex string
	level               level
	tight               bool // no spaces round it in plain text
	right               bool // associates to the right
}

var glyphs = map[Symbol]glyph{
	"=":   {ascii: "=", unicode: "=", tex: "=", level: levelAssign, right: true},
	":=":  {ascii: ":=", unicode: ":=", tex: ":=", level: levelAssign, right: true},
	"=>":  {ascii: "=>", unicode: "⇒", tex: `\Rightarrow`, level: levelAssign, right: true},
	"->":  {ascii: "->", unicode: "↦", tex: `\mapsto`, level: levelAssign, right: true},
	"↦":   {ascii: "|->", unicode: "↦", tex: `\mapsto`, level: levelAssign, right: true},
	"→":   {ascii: "-->", unicode: "→", tex: `\to`, level: levelAssign},
	"←":   {ascii: "<--", unicode: "←", tex: `\leftarrow`, level: levelAssign},
	"or":  {ascii: "or", unicode: "or", tex: `\mathbin{\mathrm{or}}`, level: 28, right: true},
	"and": {ascii: "and", unicode: "and", tex: `\mathbin{\mathrm{and}}`, level: 32, right: true},
	"==":  {ascii: "==", unicode: "=", tex: "=", level: levelRelation, right: true},
	"===": {ascii: "===", unicode: "≡", tex: `\equiv`, level: levelRelation, right: true},
	"!=":  {ascii: "!=", unicode: "≠", tex: `\neq`, level: levelRelation, right: true},
	"<":   {ascii: "<", unicode: "<", tex: "<", level: levelRelation, right: true},
	">":   {ascii: ">", unicode: ">", tex: ">", level: levelRelation, right: true},
	"<=":  {ascii: "<=", unicode: "≤", tex: `\leq`, level: levelRelation, right: true},
	">=":  {ascii: ">=", unicode: "≥", tex: `\geq`, level: levelRelation, right: true},
	"⊂":   {ascii: "in", unicode: "⊂", tex: `\subset`, level: levelRelation},
	"⊆":   {ascii: "in", unicode: "⊆", tex: `\subseteq`, level: levelRelation},
	"∈":   {ascii: "in", unicode: "∈", tex: `\in`, level: levelRelation},
	"≅":   {ascii: "~=", unicode: "≅", tex: `\cong`, level: levelRelation},
	"||":  {ascii: "||", unicode: "‖", tex: `\parallel`, level: 38},
	":":   {ascii: ":", unicode: ":", tex: ":", level: 40, tight: true, right: true},
	"|":   {ascii: "|", unicode: "|", tex: `\mid`, level: 42},
	"∖":   {ascii: `\`, unicode: "∖", tex: `\smallsetminus`, level: 44},
	"∪":   {ascii: "u", unicode: "∪", tex: `\cup`, level: 45},
	"∩":   {ascii: "n", unicode: "∩", tex: `\cap`, level: 46},
	"..":  {ascii: "..", unicode: "..", tex: `\mathbin{..}`, level: 48, tight: true},
	"..<": {ascii: "..<", unicode: "..<", tex: `\mathbin{..{<}}`, level: 48, tight: true},
	"+":   {ascii: "+", unicode: "+", tex: "+", level: levelSum},
	"-":   {ascii: "-", unicode: "−", tex: "-", level: levelSum},
	"++":  {ascii: "++", unicode: "⊕", tex: `\oplus`, level: levelSum},
	"**":  {ascii: "**", unicode: "⊗", tex: `\otimes`, level: levelTensor, tight: true},
	"×":   {ascii: "x", unicode: "×", tex: `\times`, level: levelTensor},
	"*":   {ascii: "*", unicode: "⋅", tex: `\cdot`, level: levelProduct, tight: true},
	"∘":   {ascii: "o", unicode: "∘", tex: `\circ`, level: levelProduct},
	"/":   {ascii: "/", unicode: "/", tex: "/", level: levelProduct, tight: true},
	"//":  {ascii: "//", unicode: "//", tex: `/\!/`, level: levelProduct, tight: true},
	"%":   {ascii: "%", unicode: "mod", tex: `\bmod`, level: levelProduct, tight: true},
	"…":   {ascii: "...", unicode: "…", tex: `\ldots`},
	"⋯":   {ascii: "...", unicode: "⋯", tex: `\cdots`},
	"⋮":   {ascii: ":", unicode: "⋮", tex: `\vdots`},
	"·":   {ascii: ".", unicode: "⋅", tex: `\cdot`},
	"∅":   {ascii: "{}", unicode: "∅", tex: `\varnothing`},
	"∞":   {ascii: "infinity", unicode: "∞", tex: `\infty`},
	"∂":   {ascii: "d", unicode: "∂", tex: `\partial`},
	"H̃":  {ascii: "H~", unicode: "H̃", tex: `\widetilde{H}`},
	"•":   {ascii: "*", unicode: "•", tex: `{\bullet}`},
	"◦":   {ascii: "o", unicode: "∘", tex: `{\circ}`},
	"✓":   {ascii: "yes", unicode: "✓", tex: `\checkmark`},
	"✗":   {ascii: "no", unicode: "✗", tex: `{\times}`},
	"𝔹":   {ascii: "B", unicode: "𝔹", tex: `\mathbb{B}`},
	"𝒪":   {ascii: "O", unicode: "𝒪", tex: `\mathcal{O}`},
	"⊥":   {ascii: "perp", unicode: "⊥", tex: `\perp`},
	"∗":   {ascii: "*", unicode: "∗", tex: `{*}`},
	"𝔪":   {ascii: "m", unicode: "𝔪", tex: `\mathfrak{m}`},
	"𝔭":   {ascii: "p", unicode: "𝔭", tex: `\mathfrak{p}`},
	" ":   {ascii: " ", unicode: "\u2009", tex: `\,`},
}

// glyph treats an unlisted symbol as a relation made of its own characters.
func (s Symbol) glyph() glyph {
	if g, ok := glyphs[s]; ok {
		return g
	}
	text := string(s)
	return glyph{ascii: text, unicode: text, tex: `\mathrel{` + escapeTeX(text, `\text`) + `}`, level: levelRelation}
}

// spaced returns the plain text of s, with the spaces of an operator.
func (s Symbol) spaced() string {
	g := s.glyph()
	if g.level == 0 || g.tight {
		return g.ascii
	}
	return " " + g.ascii + " "
}

type delimiters struct{ open, close string }

var fences = [...]struct{ ascii, unicode, tex delimiters }{
	Parens:         {delimiters{"(", ")"}, delimiters{"(", ")"}, delimiters{"(", ")"}},
	Braces:         {delimiters{"{", "}"}, delimiters{"{", "}"}, delimiters{`\{`, `\}`}},
	Brackets:       {delimiters{"[", "]"}, delimiters{"[", "]"}, delimiters{"[", "]"}},
	Angle:          {delimiters{"<", ">"}, delimiters{"⟨", "⟩"}, delimiters{`\langle`, `\rangle`}},
	DoubleBrackets: {delimiters{"[[", "]]"}, delimiters{"[[", "]]"}, delimiters{`[\![`, `]\!]`}},
	Bars:           {delimiters{"|", "|"}, delimiters{"|", "|"}, delimiters{`\lvert`, `\rvert`}},
	NoFence:        {},
}

// A letter is a name with a glyph of its own.
type letter struct {
	unicode, tex string
	italic       bool
}

// letters is keyed both by name and by glyph.
var letters = func() map[string]letter {
	table := map[string]letter{}
	add := func(name string, l letter) { table[name], table[l.unicode] = l, l }
	lower := []rune("αβγδϵζηθικλμνξπρστυϕχψωεφϑ")
	for i, name := range strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
		pi rho sigma tau upsilon phi chi psi omega varepsilon varphi vartheta`) {
		add(name, letter{string(lower[i]), `\` + name, true})
	}
	upper := []rune("ΓΔΘΛΞΠΣΥΦΨΩ")
	for i, name := range strings.Fields("Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega") {
		add(name, letter{string(upper[i]), `\` + name, false})
	}
	blackboard := []rune("ℤℚℝℂℕ𝔽ℙ𝔸𝕍")
	for i, c := range "ZQRCNFPAV" {
		add(string(c)+string(c), letter{string(blackboard[i]), `\mathbb{` + string(c) + `}`, false})
	}
	add("infinity", letter{"∞", `\infty`, false})
	return table
}()

// Letters returns the glyphs of the Greek letters by name, for completing \alpha.
func Letters() map[string]string {
	greek := map[string]string{}
	for name, l := range letters {
		if l.tex == `\`+name {
			greek[name] = l.unicode
		}
	}
	return greek
}

// levelOf returns how tightly an expanded node binds on one line.
func levelOf(n Node) level {
	switch n := n.(type) {
	case Sum, Minus:
		return levelSum
	case Product, Fraction:
		return levelProduct
	case Power, Subscript:
		return levelPower
	case Apply:
		if isAdjunction(n) {
			return levelAdjoin
		}
		return levelApply
	case Binary:
		return n.Op.glyph().level
	case Dim:
		return levelOf(n.Of)
	case Chain:
		return levelAssign
	case Row:
		lowest := levelAtom
		for _, item := range n {
			if s, ok := item.(Symbol); ok && s.glyph().level > 0 {
				lowest = min(lowest, s.glyph().level)
			}
		}
		return lowest
	}
	return levelAtom
}

// isAdjunction reports whether n has the shape of K[x].
func isAdjunction(n Apply) bool {
	list, ok := n.Arg.(Fenced)
	return ok && (list.Fence == Brackets || list.Fence == DoubleBrackets)
}

// atLeast parenthesizes n if it binds less tightly than the given level.
func atLeast(l level, n Node) Node {
	if levelOf(n) < l {
		return parenthesized(n)
	}
	return n
}

func parenthesized(n Node) Fenced { return Fenced{Parens, []Node{n}} }

func inParens(n Node) bool {
	list, ok := n.(Fenced)
	return ok && list.Fence == Parens
}

// operands returns the two sides of n, parenthesized as its operator demands.
func (n Binary) operands() (left, right Node) {
	g := n.Op.glyph()
	if g.right {
		return atLeast(g.level+1, n.Left), atLeast(g.level, n.Right)
	}
	return atLeast(g.level, n.Left), atLeast(g.level+1, n.Right)
}

// signed splits a term of a sum into its sign and what follows the sign.
func signed(term Node) (negative bool, rest Node) {
	if minus, ok := term.(Minus); ok {
		return true, atLeast(levelSum+1, minus.Of)
	}
	return false, atLeast(levelSum+1, term)
}

// leading returns the node that is written first in n.
func leading(n Node) Node {
	switch n := n.(type) {
	case Product:
		return leading(n[0])
	case Power:
		if levelOf(n.Base) == levelAtom {
			return leading(n.Base)
		}
	}
	return n
}

func is[T Node](n Node) bool {
	_, ok := n.(T)
	return ok
}

// isNumeric reports whether n is a numeral or a fraction of numerals.
func isNumeric(n Node) bool {
	if f, ok := n.(Fraction); ok {
		return is[Number](f.Num) && is[Number](f.Den)
	}
	return is[Number](n)
}

// bareIndex drops the parentheses of a subscript such as (1,2).
func bareIndex(index Node) Node {
	list, ok := index.(Fenced)
	if !ok || list.Fence != Parens || len(list.Items) == 0 {
		return index
	}
	row := Row{list.Items[0]}
	for _, item := range list.Items[1:] {
		row = append(row, Text(","), item)
	}
	return row
}
