package lang

import (
	"errors"
	"fmt"
	"time"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang/syntax"
)

// ErrExit ends the running cell or file, and those that loaded it, without a failure.
var ErrExit = errors.New("exit")

// A jump is return, break, continue or throw on its way out. It travels as an
// error that is never wrapped; its value waits in Interp.carried.
type jump uint8

const (
	jumpReturn jump = iota
	jumpBreak
	jumpBreakWith
	jumpContinue
	jumpContinueWith
	jumpThrow
)

func (j jump) Error() string {
	switch j {
	case jumpReturn:
		return "return outside a function"
	case jumpBreak, jumpBreakWith:
		return "break outside a loop"
	case jumpThrow:
		return "throw without a catch"
	default:
		return "continue outside a loop"
	}
}

func asJump(err error) (jump, bool) {
	j, ok := err.(jump) //nolint:errorlint // jumps are never wrapped, and this is on every call's path
	return j, ok
}

func (in *Interp) takeCarried() Value {
	v := in.carried
	in.carried = nil
	return v
}

// Breakable passes on the result of a built-in loop such as scan, unless break ended it.
func (in *Interp) Breakable(result Value, err error) (Value, error) {
	if j, ok := asJump(err); ok && (j == jumpBreak || j == jumpBreakWith) {
		return in.takeCarried(), nil
	}
	return result, err
}

// IsContinue reports whether a call ended by continue.
func IsContinue(err error) bool {
	j, ok := asJump(err)
	return ok && j == jumpContinue
}

// keyword compiles the prefix keywords that control evaluation, and is nil for other operators.
func (c *compiler) keyword(n *syntax.Unary) code {
	switch n.Op {
	case "return":
		return c.jump(n, jumpReturn, jumpReturn)
	case "break":
		return c.jump(n, jumpBreak, jumpBreakWith)
	case "continue":
		return c.jump(n, jumpContinue, jumpContinueWith)
	case "throw":
		return c.jump(n, jumpThrow, jumpThrow)
	case "shield":
		return c.compile(n.Operand)
	case "time", "timing", "elapsedTime", "elapsedTiming":
		return c.timed(n)
	case "catch":
		in, body := c.in, c.compile(n.Operand)
		return func(f *frame) (Value, error) {
			value, err := body(f)
			if j, ok := asJump(err); ok && j == jumpThrow {
				return in.takeCarried(), nil
			}
			return value, err
		}
	}
	return nil
}

func (c *compiler) jump(n *syntax.Unary, bare, withValue jump) code {
	in, operand, signal := c.in, c.compile(n.Operand), error(withValue)
	if n.Operand == nil {
		signal = bare
	}
	return func(f *frame) (Value, error) {
		value, err := operand(f)
		if err != nil {
			return nil, err
		}
		in.carried = value
		return nil, signal
	}
}

func (c *compiler) timed(n *syntax.Unary) code {
	in, body, clock, unit := c.in, c.compile(n.Operand), CPUTime, "seconds of processor time"
	if n.Op == "elapsedTime" || n.Op == "elapsedTiming" {
		epoch := time.Now()
		clock, unit = func() time.Duration { return time.Since(epoch) }, "seconds elapsed"
	}
	return func(f *frame) (Value, error) {
		start := clock()
		value, err := body(f)
		seconds := (clock() - start).Seconds()
		if err != nil {
			return nil, err
		}
		if n.Op == "timing" || n.Op == "elapsedTiming" {
			return ListOf(TimeClass, seconds, value), nil
		}
		return value, in.Stderr.Text(fmt.Sprintf(" -- %s %s\n", in.FormatReal(seconds), unit))
	}
}

// condition compiles a test that must be true or false.
func (c *compiler) condition(node syntax.Node) func(*frame) (bool, error) {
	test, at := &formula{in: c.in, terms: []term{c.term(node)}}, c.at(node)
	if inner := test.terms[0].inner; inner != nil {
		test = inner
	}
	return comparing(test.terms, func(f *frame) (bool, error) {
		n, value, err := test.evaluate(f)
		if truth, ok := value.(bool); ok || err != nil {
			return truth, err
		}
		_, err = test.in.Truth(box(n, value), nil)
		return false, at.locate(err)
	})
}

func (c *compiler) conditional(n *syntax.If) code {
	test, then, otherwise := c.condition(n.Test), c.compile(n.Then), c.compile(n.Else)
	return func(f *frame) (Value, error) {
		truth, err := test(f)
		switch {
		case err != nil:
			return nil, err
		case truth:
			return then(f)
		}
		return otherwise(f)
	}
}

func (c *compiler) logical(n *syntax.Binary) code {
	in, left, right, at := c.in, c.compile(n.Left), c.compile(n.Right), c.at(n)
	decisive := n.Op == "or"
	return func(f *frame) (Value, error) {
		a, err := left(f)
		truth, boolean := a.(bool)
		if err != nil || boolean && truth == decisive {
			return a, err
		}
		b, err := right(f)
		if _, ok := b.(bool); err != nil || ok && boolean {
			return b, err
		}
		return at.result(in.Binary(n.Op, a, b))
	}
}

// Protect runs body. If that fails in a way that try may catch, failed is true and err is nil.
// What Socle lacks or gets wrong is not caught: the other branch would be a wrong answer.
func (in *Interp) Protect(body func() (Value, error)) (value Value, failed bool, err error) {
	stack, calls := in.stack, in.calls
	err = work.Guard(func() (err error) { value, err = body(); return err })
	in.stack, in.calls = stack, calls
	if _, isJump := asJump(err); err == nil || isJump {
		return value, false, err
	}
	_, bug := errors.AsType[*work.Bug](err)
	_, memory := errors.AsType[*work.MemoryError](err)
	if bug || memory || in.task.Err() != nil || errors.Is(err, ErrExit) || errors.Is(err, errors.ErrUnsupported) {
		return nil, false, err
	}
	return nil, true, nil
}

func (c *compiler) try(n *syntax.Try) code {
	in, body, then, otherwise := c.in, c.compile(n.Body), c.optional(n.Then), c.compile(n.Else)
	return func(f *frame) (Value, error) {
		value, failed, err := in.Protect(func() (Value, error) { return body(f) })
		switch {
		case failed:
			return otherwise(f)
		case err == nil && then != nil:
			return then(f)
		}
		return value, err
	}
}

func (c *compiler) coalesce(n *syntax.Binary) code {
	in, left, right := c.in, c.compile(n.Left), c.compile(n.Right)
	return func(f *frame) (Value, error) {
		value, _, err := in.Protect(func() (Value, error) { return left(f) })
		if value != nil || err != nil {
			return value, err
		}
		return right(f)
	}
}
