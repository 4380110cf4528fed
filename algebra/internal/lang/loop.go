package lang

import (
	"fmt"
	"math"
	"math/big"
	"unicode/utf8"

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
		return func(f *frame) (Value, error) { return l.run(f, nil) }
	}
	values := c.loopValues(n)
	s := &scope{parent: c.scope}
	c.scope = s
	c.declare(n.Variable)
	compileBody()
	c.scope = s.parent
	return func(f *frame) (Value, error) {
		next, err := values(f)
		if err != nil {
			return nil, l.at.locate(err)
		}
		inner := l.in.newFrame(s, f)
		result, err := l.run(inner, next)
		l.in.release(s, inner)
		return result, err
	}
}

// A Stream gives the next item, unless there is none or it fails.
type Stream func() (item Value, ok bool, err error)

func (c *compiler) loopValues(n *syntax.Loop) func(*frame) (Stream, error) {
	in := c.in
	if n.In == nil {
		from := constant(0)
		if n.From != nil {
			from = c.compile(n.From)
		}
		to := c.optional(n.To)
		return func(f *frame) (Stream, error) { return in.counting(f, from, to) }
	}
	source := c.compile(n.In)
	return func(f *frame) (Stream, error) {
		v, err := source(f)
		if err != nil {
			return nil, err
		}
		return in.Stream(v)
	}
}

func streamOf(count int, item func(i int) Value) Stream {
	i := -1
	return func() (Value, bool, error) {
		if i+1 >= count {
			return nil, false, nil
		}
		i++
		return item(i), true, nil
	}
}

// Stream returns what "for x in v" runs through.
func (in *Interp) Stream(v Value) (_ Stream, err error) {
	if method := in.userMethod("iterator", v); method != nil {
		if v, err = in.Apply(method, v); err != nil {
			return nil, err
		}
	}
	if in.Is(v, IteratorClass) {
		stop := in.Global("StopIteration")
		return func() (Value, bool, error) {
			item, err := in.Call(v)
			return item, err == nil && !in.Same(item, stop), err
		}, nil
	}
	items, err := in.Elements(v)
	return streamOf(len(items), func(i int) Value { return items[i] }), err
}

// Elements returns the items of a list or a set, or the characters of a string.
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
	return in.Collect(utf8.RuneCountInString(s), func(int) (Value, error) {
		_, size := utf8.DecodeRuneInString(s)
		character := s[:size]
		s = s[size:]
		return character, nil
	})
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

func (in *Interp) counting(f *frame, from, to code) (Stream, error) {
	first, err := in.loopBound(f, from)
	if err != nil {
		return nil, err
	}
	count := math.MaxInt
	if to != nil {
		last, err := in.loopBound(f, to)
		if err != nil {
			return nil, err
		}
		if span := new(big.Int).Sub(last, first); span.Sign() < 0 {
			count = 0
		} else if span.BitLen() < 62 {
			count = int(span.Int64()) + 1
		}
	}
	return streamOf(count, Counter(first)), nil
}

// Counter returns the function i -> first + i.
func Counter(first *big.Int) func(i int) Value {
	if first.BitLen() < 62 {
		start := int(first.Int64())
		return func(i int) Value { return start + i }
	}
	return func(i int) Value { return Integer(new(big.Int).Add(first, big.NewInt(int64(i)))) }
}

func (l *loop) run(f *frame, next Stream) (Value, error) {
	var items []Value
turns:
	for {
		if err := l.in.Err(); err != nil {
			return nil, l.at.locate(err)
		}
		if next != nil {
			item, ok, err := next()
			if err != nil {
				return nil, l.at.locate(err)
			} else if !ok {
				break
			}
			f.slots[0] = item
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
		// A continue leaves only this clause: the do clause still runs.
		value, err := l.list(f)
		switch j, isJump := asJump(err); {
		case err == nil:
			*items = append(*items, value)
		case isJump && j == jumpContinueWith:
			*items = append(*items, l.in.takeCarried())
		case !isJump || j != jumpContinue:
			return false, err
		}
	}
	if l.do != nil {
		_, err = l.do(f)
	}
	return true, err
}
