// Package syntax turns Macaulay2 source text into trees, one statement at a
// time. It knows no values and no scopes. Positions are byte offsets into the
// text of a Source.
package syntax

// A Node is an expression. A nil Node is an empty slot, as in {1,}.
type Node interface {
	// Pos is where an error about the node points.
	Pos() int
}

// At is the position that every node carries.
type At int

// Pos returns the byte offset.
func (a At) Pos() int { return int(a) }

type (
	// A Literal holds a *big.Int, a float64 or a string.
	Literal struct {
		At
		Value any
	}
	// A Name is an identifier.
	Name struct {
		At
		Text string
	}
	// A Quote is "symbol x", "local x" or "global x".
	Quote struct {
		At
		Keyword, Text string
	}
	// A Unary is a prefix or postfix operator, or a keyword such as return.
	Unary struct {
		At
		Op      string
		Operand Node
	}
	// A Binary is an infix operator, an assignment or an adjacency.
	Binary struct {
		At
		Op          string
		Left, Right Node
	}
	// A Commas is two or more expressions with commas between them.
	Commas struct {
		At
		Items []Node
	}
	// A Block is expressions with semicolons between them.
	Block struct {
		At
		Items []Node
	}
	// A Bracket is Body inside (), {}, [] or <||>.
	Bracket struct {
		At
		Open string
		Body Node
	}
	// A Lambda is "Params -> Body"; Text is its source.
	Lambda struct {
		At
		Params, Body Node
		Text         string
	}
	// An If is a conditional.
	If struct {
		At
		Test, Then, Else Node
	}
	// A Try catches the errors of Body.
	Try struct {
		At
		Body, Then, Else Node
	}
	// A Loop is a for loop or, without a Variable, a while loop.
	Loop struct {
		At
		Variable                     string
		In, From, To, When, List, Do Node
	}
	// A New is "new Class of Of from From".
	New struct {
		At
		Class, Of, From Node
	}
)

// Adjacent is the operator between f and x in "f x".
const Adjacent = "SPACE"

// A Statement is a top-level expression.
type Statement struct {
	Node   Node
	Silent bool // it ends in a semicolon
}
