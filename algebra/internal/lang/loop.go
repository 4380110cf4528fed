package lang

import (
	"fmt"
	"math"
	"math/big"

	"socle/algebra/internal/lang/syntax"
)

// A loop is the compiled body of for or while.
type loop struct {
	in       *Interp
	at       position
	when     func(*frame) (bool, error)
	list, do code
}

func (c *compiler) loop(n *syntax.Loop) code {
	l := &loop{in: c.in, at: c.at(n)}
	compileBody := func() {
		if n.When != nil {
			l.when = c.condition(n.When)
		}
		l.list, l.do = c.optional(n.List), c.optional(n.Do)
	}
	if n.Variable == "" {
		compileBody()
		return func(f *frame) (Value, error) { return l.run(f, math.MaxInt, nil) }
	}
	values := c.loopValues(n)
	s := &scope{parent: c.scope}
	c.scope = s
	c.declare(n.Variable)
	compileBody()
	c.scope = s.parent
	return func(f *frame) (Value, error) {
		count, item, err := values(f)
		if err != nil {
			return nil, l.at.locate(err)
		}
		inner := l.in.newFrame(s, f)
		result, err := l.run(inner, count, item)
		l.in.release(s, inner)
		return result, err
	}
}

// A series evaluates the head of a for loop: how many turns, and the variable's value in each.
type series func(*frame) (count int, item func(int) Value, err error)

func (c *compiler) loopValues(n *syntax.Loop) series {
	in := c.in
	if n.In == nil {
		from, to := constant(0), code(nil)
		if n.From != nil {
			from = c.compile(n.From)
		}
		to = c.optional(n.To)
		return func(f *frame) (int, func(int) Value, error) { return in.counting(f, from, to) }
	}
	source := c.compile(n.In)
	return func(f *frame) (int, func(int) Value, error) {
		v, err := source(f)
		if err != nil {
			return 0, nil, err
		}
		items, err := in.Elements(v)
		return len(items), func(i int) Value { return items[i] }, err
	}
}

// Elements returns what "for x in v" runs through.
func (in *Interp) Elements(v Value) ([]Value, error) {
	if items, ok := Items(v); ok {
		return items, nil
	}
	if t, ok := v.(*Table); ok && t.Class.Inherits(SetClass) {
		return t.Keys(), nil
	}
	s, ok := v.(string)
	if !ok {
		return nil, fmt.Errorf("expected a list, a sequence or a string; got %s%s", in.ClassName(v), in.symbolHint(v))
	}
	characters := []rune(s)
	return in.Collect(len(characters), func(i int) (Value, error) { return string(characters[i]), nil })
}

func (in *Interp) loopBound(f *frame, bound code) (*big.Int, error) {
	v, err := bound(f)
	if err != nil {
		return nil, err
	}
	if !in.Is(v, ZZ) {
		return nil, fmt.Errorf("the bounds of a for loop must be integers; got %s%s", in.ClassName(v), in.symbolHint(v))
	}
	return Convert[*big.Int](in, v)
}

func (in *Interp) counting(f *frame, from, to code) (count int, item func(int) Value, err error) {
	first, err := in.loopBound(f, from)
	if err != nil {
		return 0, nil, err
	}
	count = math.MaxInt
	if to != nil {
		last, err := in.loopBound(f, to)
		if err != nil {
			return 0, nil, err
		}
		if span := new(big.Int).Sub(last, first); span.Sign() < 0 {
			count = 0
		} else if span.BitLen() < 62 {
			count = int(span.Int64()) + 1
		}
	}
	return count, Counter(first), nil
}

// Counter returns the function i -> first + i.
func Counter(first *big.Int) func(i int) Value {
	if first.BitLen() < 62 {
		start := int(first.Int64())
		return func(i int) Value { return start + i }
	}
	return func(i int) Value { return Integer(new(big.Int).Add(first, big.NewInt(int64(i)))) }
}

func (l *loop) run(f *frame, count int, item func(int) Value) (Value, error) {
	var items []Value
turns:
	for i := range count {
		if err := l.in.Err(); err != nil {
			return nil, l.at.locate(err)
		}
		if item != nil {
			f.slots[0] = item(i)
		}
		more, err := l.turn(f, &items)
		j, isJump := asJump(err)
		switch {
		case err == nil && more, isJump && j == jumpContinue:
		case err == nil, isJump && j == jumpBreak:
			break turns
		case isJump && j == jumpBreakWith:
			return l.in.takeCarried(), nil
		case isJump && j == jumpContinueWith:
			items = append(items, l.in.takeCarried())
		default:
			return nil, err
		}
	}
	if l.list == nil {
		return nil, nil
	}
	return NewList(items...), nil
}

func (l *loop) turn(f *frame, items *[]Value) (more bool, err error) {
	if l.when != nil {
		if more, err = l.when(f); !more || err != nil {
			return false, err
		}
	}
	if l.list != nil {
		value, err := l.list(f)
		if err != nil {
			return false, err
		}
		*items = append(*items, value)
	}
	if l.do != nil {
		_, err = l.do(f)
	}
	return true, err
}
