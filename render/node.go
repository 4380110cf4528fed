package render

import (
	"math/big"
	"strconv"
)

// A Node is one of the types of this file, or a [Net], which is shown verbatim.
type Node interface{ isNode() }

type (
	// A Number is a numeral such as "12", "-3" or "1.5e-7".
	Number string

	// A Name is an identifier, typeset in italics. The names of Greek letters,
	// "infinity", and ZZ, QQ, RR, CC, NN, FF, PP, AA and VV become their glyphs.
	Name string

	// A Word is an identifier typeset upright, such as coker or true.
	Word string

	// Text is prose.
	Text string

	// A Symbol is an operator or a glyph, written as in the language ("++", "=>")
	// or in Unicode ("⊂", "∖", "⋯"); symbol.go lists them. Plain text has it in
	// ASCII. Relations and binary operators bring their own spaces.
	Symbol string

	// A Sum is 0 when empty. Sums within it are flattened and negative terms subtracted.
	Sum []Node

	// A Product is 1 when empty. Products within it are flattened, the sign of the
	// first factor is the sign of the whole, and a first factor of 1 is dropped.
	Product []Node

	// Minus is a negation.
	Minus struct{ Of Node }

	// A Fraction is stacked. One whose denominator is a list, as in R/(f, g), or
	// whose numerator is a ring such as ZZ or QQ[x], is typeset with a slash.
	Fraction struct{ Num, Den Node }

	// A Power is any superscript. The exponent is shown even if it is 1.
	Power struct{ Base, Exp Node }

	// A Subscript drops the fence of an index in parentheses, except on one line.
	Subscript struct{ Base, Index Node }

	// Apply is adjacency: "ideal x", "ideal (x, y)", "set {1}", or with brackets "QQ[x]".
	Apply struct{ Func, Arg Node }

	// Binary is an infix operator or relation; Op is as for [Symbol].
	Binary struct {
		Left  Node
		Op    Symbol
		Right Node
	}

	// Fenced is a list with commas. One item in Parens is just parenthesized.
	Fenced struct {
		Fence Fence
		Items []Node
	}

	// A Row sets nodes side by side, adding neither spaces nor parentheses.
	Row []Node

	// Lines sets nodes one below another. The baseline of a net is that of the first.
	Lines []Node

	// Overline is a conjugate or a closure; plain text has "conjugate x".
	Overline struct{ Of Node }

	// Sqrt is a square root.
	Sqrt struct{ Of Node }

	// Dim is paler in HTML.
	Dim struct{ Of Node }

	// Stressed is bold or underlined when typeset.
	Stressed struct {
		Of         Node
		Underlined bool
	}

	// A Matrix has compact entries in a net (x2-3/2y), where a zero matrix is 0.
	Matrix struct {
		Rows, Cols int
		At         func(row, col int) Node
		Degrees    [][]int // one for each row, or nil; a net shows them unless all are zero
		Spread     bool    // a net has two-dimensional entries, as with compactMatrixForm = false
		Centered   bool    // in a net, as for a vector
	}

	// A Table has a rule below its headers, above its footers and after its labels.
	// Rows and Cols count these too. At may return nil.
	Table struct {
		Caption                  Node
		Rows, Cols               int
		At                       func(row, col int) Node
		Headers, Footers, Labels int
		AlignLeft                bool
		LabelsLeft               bool // when typeset, whatever the other cells do
		Bare                     bool // no rules; a net has one space between columns, and the headers above its baseline
		Limit                    int  // if positive, Show cuts the body at this many rows and columns
	}

	// A Chain joins objects by arrows, which point left unless Rightward.
	Chain struct {
		Objects   []Node
		Arrows    []Node // the label between objects i and i+1; may be nil
		Indices   []Node // shown under the objects; may be nil
		Rightward bool
	}

	// Forms gives a value different looks. Only Plain is required.
	Forms struct {
		Plain   Node
		Line    Node   // for ToString
		Typeset Node   // for HTML and LaTeX
		TeX     string // trusted LaTeX from a user's texMath method; wins over Typeset
	}

	// Lazy stands for Len items of the Sum, Product, Fenced, Row or Lines that
	// holds it, as in Sum{Lazy{len(terms), term}}. At is called only for the items
	// that are shown, in order, and perhaps more than once.
	Lazy struct {
		Len int
		At  func(i int) Node
	}

	// Deferred builds its node when it is written, perhaps more than once.
	Deferred func() Node
)

// A Fence is a pair of brackets.
type Fence int

// The fences. Angle is <…> in plain text.
const (
	Parens Fence = iota
	Braces
	Brackets
	Angle
	DoubleBrackets
	Bars
	NoFence
)

// Common symbols.
const (
	Equals   Symbol = "="
	Subset   Symbol = "⊂"
	SubsetEq Symbol = "⊆"
	SetMinus Symbol = "∖"
	Union    Symbol = "∪"
	OPlus    Symbol = "++"
	OTimes   Symbol = "**"
	MapsTo   Symbol = "↦"
	Dots     Symbol = "…"
	Dot      Symbol = "·" // a zero in a table: "." in plain text
)

// Int returns the numeral of n.
func Int(n int) Node { return Number(strconv.Itoa(n)) }

// BigInt returns the numeral of n.
func BigInt(n *big.Int) Node { return Number(n.String()) }

// Rational returns an integer, or a fraction with its sign in front.
func Rational(q *big.Rat) Node {
	if q.IsInt() {
		return BigInt(q.Num())
	}
	fraction := Fraction{BigInt(new(big.Int).Abs(q.Num())), BigInt(q.Denom())}
	if q.Sign() < 0 {
		return Minus{fraction}
	}
	return fraction
}

// Each returns the items of a list, shown one by one as they are needed.
func Each[T any](values []T, show func(T) Node) []Node {
	return []Node{Lazy{len(values), func(i int) Node { return show(values[i]) }}}
}

func (Number) isNode()    {}
func (Name) isNode()      {}
func (Word) isNode()      {}
func (Text) isNode()      {}
func (Symbol) isNode()    {}
func (Sum) isNode()       {}
func (Product) isNode()   {}
func (Minus) isNode()     {}
func (Fraction) isNode()  {}
func (Power) isNode()     {}
func (Subscript) isNode() {}
func (Apply) isNode()     {}
func (Binary) isNode()    {}
func (Fenced) isNode()    {}
func (Row) isNode()       {}
func (Lines) isNode()     {}
func (Overline) isNode()  {}
func (Sqrt) isNode()      {}
func (Dim) isNode()       {}
func (Stressed) isNode()  {}
func (Matrix) isNode()    {}
func (Table) isNode()     {}
func (Chain) isNode()     {}
func (Forms) isNode()     {}
func (Lazy) isNode()      {}
func (Deferred) isNode()  {}
func (Net) isNode()       {}
