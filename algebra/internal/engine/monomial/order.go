// Package monomial packs exponent vectors into words.
//
// A monomial is a []uint64 whose meaning a Layout gives. The product of two is
// their sum word by word, comparison is by words, and a guard bit above each
// exponent shows both overflow and divisibility. Many monomials lie end to end
// in one flat slice. An Order has layouts of several widths; a computation that
// meets ErrOverflow starts again with the next.
package monomial

import (
	"errors"
	"fmt"
	"slices"
)

// MaxExponent is the largest exponent.
const MaxExponent = 1<<31 - 1

// ErrOverflow says that an exponent does not fit its layout. From the widest layout it is the user's error.
var ErrOverflow = fmt.Errorf("an exponent would pass the limit of %d", MaxExponent)

// A Kind is a way to compare exponent vectors.
type Kind int

const (
	// GRevLex prefers the greater weighted degree, then the smaller last exponent that differs.
	GRevLex Kind = iota
	// Lex prefers the greater first exponent that differs.
	Lex
	// RevLex prefers the smaller first exponent that differs.
	RevLex
	// Weights prefers the greater weighted degree, and uses up no variables.
	Weights
)

// A Block is one step of a comparison. It starts at the first variable that
// earlier blocks have not used up.
type Block struct {
	Kind    Kind
	Size    int   // how many variables it uses up; 0 for Weights
	Weights []int // for Weights (missing ones are 0) and GRevLex (positive; nil means all 1)
}

// An Order is a monomial order on a fixed number of variables. It is immutable.
type Order struct {
	vars    int
	blocks  []Block
	laurent bool
	global  bool
	narrow  *Layout
}

// NewOrder returns the order that tries the blocks in turn, and then GRevLex on
// the variables that are left. A Laurent order allows negative exponents.
func NewOrder(vars int, blocks []Block, laurent bool) (*Order, error) {
	used := 0
	for _, block := range blocks {
		if err := block.check(vars - used); err != nil {
			return nil, err
		}
		used += block.Size
	}
	blocks = slices.Clone(blocks)
	if used < vars {
		blocks = append(blocks, Block{Kind: GRevLex, Size: vars - used})
	}
	o := &Order{vars: vars, blocks: blocks, laurent: laurent}
	widths := []uint{32, 16, 8}
	if laurent {
		widths = []uint{64}
	}
	for _, width := range widths {
		o.narrow = newLayout(o, width, o.narrow)
	}
	o.global = allGreaterThanOne(vars, blocks)
	return o, nil
}

// allGreaterThanOne looks at the first block that tells each variable from 1.
func allGreaterThanOne(vars int, blocks []Block) bool {
	decided, first := make([]bool, vars), 0
	for _, block := range blocks {
		for i, w := range block.Weights {
			if w < 0 && !decided[first+i] {
				return false
			}
			decided[first+i] = decided[first+i] || w > 0
		}
		if block.Kind == RevLex && slices.Contains(decided[first:first+block.Size], false) {
			return false
		}
		first += block.Size
	}
	return true
}

func (b Block) check(left int) error {
	total := 0
	for _, w := range b.Weights {
		if total += max(w, -w); total > MaxExponent || total < 0 {
			return fmt.Errorf("the weights of a monomial order must add up to at most %d", MaxExponent)
		}
		if b.Kind == GRevLex && w <= 0 {
			return errors.New("GRevLex needs positive weights")
		}
	}
	switch {
	case b.Size < 0 || b.Size > left || len(b.Weights) > left:
		return errors.New("the monomial order names more variables than there are")
	case b.Kind == GRevLex && b.Weights != nil && len(b.Weights) != b.Size:
		return errors.New("GRevLex needs one weight for each of its variables")
	}
	return nil
}

// NumVars returns the number of variables.
func (o *Order) NumVars() int { return o.vars }

// Blocks returns blocks that use up every variable. The caller must not change them.
func (o *Order) Blocks() []Block { return o.blocks }

// IsLaurent reports whether exponents may be negative.
func (o *Order) IsLaurent() bool { return o.laurent }

// Layout returns the narrowest layout.
func (o *Order) Layout() *Layout { return o.narrow }

// IsGlobal reports whether every variable is greater than 1.
func (o *Order) IsGlobal() bool { return o.global }

// Grading returns the positive weights that the order compares first, or nil if it does not begin so.
func (o *Order) Grading() []int {
	if len(o.narrow.rows) == 0 || o.blocks[0].Kind == Lex || o.blocks[0].Kind == RevLex {
		return nil
	}
	if first := o.narrow.rows[0]; len(first.weights) == o.vars && o.vars > 0 && slices.Min(first.weights) > 0 {
		return first.weights
	}
	return nil
}

// IsGRevLex reports whether the order is a single GRevLex block.
func (o *Order) IsGRevLex() bool {
	return len(o.blocks) == 0 || len(o.blocks) == 1 && o.blocks[0].Kind == GRevLex
}
