package lang

import (
	"math"
	"math/bits"
	"slices"

	"socle/algebra/internal/lang/syntax"
)

// A smallOp is an operator that the evaluator carries out itself on machine integers.
type smallOp uint8

const (
	noSmallOp smallOp = iota
	smallAdd
	smallSubtract
	smallMultiply
	smallQuotient
	smallRemainder
	smallPower
	smallEqual
	smallUnequal
	smallLess
	smallAtMost
	smallGreater
	smallAtLeast
)

var smallOps = map[string]smallOp{
	"+": smallAdd, "-": smallSubtract, "*": smallMultiply, "//": smallQuotient, "%": smallRemainder, "^": smallPower,
	"==": smallEqual, "!=": smallUnequal, "<": smallLess, "<=": smallAtMost, ">": smallGreater, ">=": smallAtLeast,
}

// Boxing an int allocates. So within a formula a result travels as a pair
// (n, v), in which v is unboxed{} if the int n is the result.
type unboxed struct{}

func box(n int, v Value) Value {
	if _, ok := v.(unboxed); ok {
		return n
	}
	return v
}

func unbox(v Value) (int, Value) {
	if n, ok := v.(int); ok {
		return n, unboxed{}
	}
	return 0, v
}

// apply returns the pair for a op b, or (0, nil) if the general method must answer.
func (op smallOp) apply(a, b int) (int, Value) {
	switch op {
	case smallAdd:
		if sum := a + b; (sum > a) == (b > 0) {
			return sum, unboxed{}
		}
	case smallSubtract:
		if difference := a - b; (difference < a) == (b > 0) {
			return difference, unboxed{}
		}
	case smallMultiply:
		if magnitudeBits(a)+magnitudeBits(b) < bits.UintSize {
			return a * b, unboxed{}
		}
	case smallQuotient:
		if b > 0 {
			return a/b + a%b>>(bits.UintSize-1), unboxed{}
		}
	case smallRemainder:
		if b > 0 {
			return a%b + b&(a%b>>(bits.UintSize-1)), unboxed{}
		}
	case smallPower:
		if 0 <= b && b <= math.MaxInt8 && magnitudeBits(a)*b < bits.UintSize {
			power := 1
			for range b {
				power *= a
			}
			return power, unboxed{}
		}
	case smallEqual:
		return 0, a == b
	case smallUnequal:
		return 0, a != b
	case smallLess:
		return 0, a < b
	case smallAtMost:
		return 0, a <= b
	case smallGreater:
		return 0, a > b
	case smallAtLeast:
		return 0, a >= b
	case noSmallOp:
	}
	return 0, nil
}

func magnitudeBits(a int) int {
	if a < 0 {
		a = -a
	}
	return bits.Len(uint(a))
}

// A formula is a op b op c …, grouped to the left. It runs as a loop, so that a
// pasted polynomial of any length needs no stack.
type formula struct {
	in       *Interp
	terms    []term
	integral integral // or nil
}

// A term is an operand, with the operator before it unless it is the first.
type term struct {
	kind  termKind
	small smallOp
	n     int // the constant, or the slot
	inner *formula
	code  code
	op    *Function
	at    position
	site  *resolution
}

type termKind uint8

const (
	anyTerm termKind = iota
	constantTerm
	localTerm
	formulaTerm
)

// asFormula returns node, without its parentheses, if it is an operator that
// evaluates both sides and then calls a method.
func asFormula(node syntax.Node) (*syntax.Binary, bool) {
	if bracket, ok := node.(*syntax.Bracket); ok && bracket.Open == "(" {
		node = bracket.Body
	}
	n, ok := node.(*syntax.Binary)
	if !ok {
		return nil, false
	}
	switch n.Op {
	case "=", ":=", "<-", "and", "or", "??", ".", ".?", "#", "#?", "===", "=!=", Adjacent:
		return nil, false
	}
	_, augmented := syntax.Augments(n.Op)
	return n, !augmented
}

func (c *compiler) formula(n *syntax.Binary) *formula {
	var spine []*syntax.Binary
	for ok := true; ok; n, ok = asFormula(n.Left) {
		spine = append(spine, n)
	}
	terms := append(make([]term, 0, len(spine)+1), c.term(spine[len(spine)-1].Left))
	for _, b := range slices.Backward(spine) {
		t := c.term(b.Right)
		t.op, t.at = c.in.Builtin(b.Op), c.at(b)
		t.small = t.op.small
		terms = append(terms, t)
	}
	return &formula{c.in, terms, integralOf(terms)}
}

func (c *compiler) term(node syntax.Node) term {
	if n, ok := asFormula(node); ok {
		c.depth++
		defer func() { c.depth-- }()
		c.height = max(c.height, c.depth)
		return term{kind: formulaTerm, inner: c.formula(n)}
	}
	switch n := node.(type) {
	case *syntax.Name:
		if v := c.resolve(n.Text); v.symbol == nil && v.up == 0 {
			return term{kind: localTerm, n: v.slot}
		}
	case *syntax.Literal:
		if small, ok := literal(n).(int); ok {
			return term{kind: constantTerm, n: small}
		}
	}
	return term{code: c.compile(node)}
}

func (e *formula) value(f *frame) (Value, error) {
	n, v, err := e.evaluate(f)
	return box(n, v), err
}

func (e *formula) evaluate(f *frame) (m int, a Value, err error) {
	for i := range e.terms {
		t := &e.terms[i]
		n, b := t.n, Value(unboxed{})
		switch t.kind {
		case constantTerm:
		case localTerm:
			n, b = unbox(f.slots[n])
		case formulaTerm:
			ok := t.inner.integral != nil
			if ok {
				n, ok = t.inner.integral(f)
			}
			if !ok {
				n, b, err = t.inner.evaluate(f)
			}
		case anyTerm:
			b, err = t.code(f)
			n, b = unbox(b)
		}
		if err != nil {
			return 0, nil, err
		}
		if i == 0 {
			m, a = n, b
			continue
		}
		_, leftSmall := a.(unboxed)
		if _, rightSmall := b.(unboxed); leftSmall && rightSmall {
			if k, result := t.small.apply(m, n); result != nil {
				m, a = k, result
				continue
			}
		}
		if a, err = e.in.operate(t.op, &t.site, box(m, a), box(n, b)); err != nil {
			return 0, nil, t.at.locate(err)
		}
		m, a = unbox(a)
	}
	return m, a, nil
}
