package lang

import (
	"fmt"
	"slices"
)

// A Function is a closure, a Go function, or a set of methods.
type Function struct {
	// Name is empty until the function is assigned to a global variable.
	Name string
	// Memo holds the values of a function that memoize made.
	Memo *Table

	class    *Type
	lambda   *lambda
	env      *frame
	native   func(arg Value) (Value, error)
	defaults *Table // of options
	*generic
}

// NewFunction returns a function that passes its argument, a Sequence if there are several, to f.
func NewFunction(f func(arg Value) (Value, error)) *Function { return NewFunctionOf(ClosureClass, f) }

// NewFunctionOf is NewFunction for a class that descends from Function.
func NewFunctionOf(class *Type, f func(arg Value) (Value, error)) *Function {
	return &Function{class: class, native: f}
}

// Code returns something comparable that the closures of one "->" share.
func (f *Function) Code() any {
	if f.lambda == nil {
		return f
	}
	return f.lambda
}

// Source returns the text of a closure, and "" for any other function.
func (f *Function) Source() string {
	if f.lambda == nil {
		return ""
	}
	return f.lambda.text
}

// A lambda is the code that the closures of one "->" share.
type lambda struct {
	scope   *scope
	body    code
	params  int // or wholeArgument
	text    string
	height  int  // of the body's tree, as a measure of the stack that a call needs
	curried bool // the body is itself a function
}

const wholeArgument = -1

// Go cannot recover from a full stack, so calls are counted, each with the
// height of its body. The stack then stays under about 200 MB.
const (
	callCost  = 16
	stackRoom = 1 << 19
)

func (in *Interp) enter(cost int) error {
	if in.stack+cost > stackRoom {
		return fmt.Errorf("recursion is too deep: %d calls are under way", in.calls)
	}
	if err := in.Err(); err != nil {
		return err
	}
	in.stack += cost
	in.calls++
	return nil
}

func (in *Interp) leave(cost int) {
	in.stack -= cost
	in.calls--
}

// Nested runs f, a step of a recursion over a value, unless the stack is full.
func Nested[T any](in *Interp, f func() (T, error)) (zero T, _ error) {
	if in.stack+callCost > stackRoom {
		return zero, errDataDepth
	}
	if err := in.enter(callCost); err != nil {
		return zero, err
	}
	defer in.leave(callCost)
	return f()
}

// Calls returns how many calls are under way.
func (in *Interp) Calls() int { return in.calls }

// Call applies f to args, and may keep the slice.
func (in *Interp) Call(f Value, args ...Value) (Value, error) {
	if g, ok := f.(*Function); ok && g.lambda != nil && g.lambda.params == len(args) && len(args) > 1 {
		callee := in.newFrame(g.lambda.scope, g.env)
		copy(callee.slots, args)
		return in.run(g.lambda, callee)
	}
	return in.Apply(f, Unsequence(args))
}

// Apply is "f arg". A Sequence stands for several arguments.
func (in *Interp) Apply(f, arg Value) (Value, error) {
	g, ok := f.(*Function)
	switch {
	case !ok:
		return in.Operate(in.adjacent, f, arg)
	case g.lambda != nil:
		return in.applyClosure(g, arg)
	}
	if err := in.enter(callCost); err != nil {
		return nil, err
	}
	var result Value
	var err error
	if g.native != nil {
		result, err = g.native(arg)
	} else {
		result, err = in.applyGeneric(g, arg)
	}
	in.leave(callCost)
	return result, err
}

func (in *Interp) applyClosure(f *Function, arg Value) (Value, error) {
	l := f.lambda
	callee := in.newFrame(l.scope, f.env)
	args, several := arg.(Sequence)
	switch {
	case l.params == wholeArgument, l.params == 1 && !several:
		callee.slots[0] = arg
	case several && len(args) == l.params:
		copy(callee.slots, args)
	default:
		err := fmt.Errorf("expected %s; got %d", Count(l.params, "argument"), len(Arguments(arg)))
		return nil, f.blame(err)
	}
	return in.run(l, callee)
}

func (in *Interp) run(l *lambda, callee *frame) (Value, error) {
	if err := in.enter(callCost + l.height); err != nil {
		return nil, err
	}
	result, err := l.body(callee)
	in.leave(callCost + l.height)
	in.release(l.scope, callee)
	if j, ok := asJump(err); ok && j == jumpReturn {
		return in.takeCarried(), nil
	}
	return result, err
}

// Test applies f, which must return true or false.
func (in *Interp) Test(f, arg Value) (bool, error) { return in.Truth(in.Apply(f, arg)) }

// Truth passes on the result of a call that must be true or false.
func (in *Interp) Truth(v Value, err error) (bool, error) {
	truth, ok := v.(bool)
	if err == nil && !ok {
		err = fmt.Errorf("expected true or false; got %s%s", in.ClassName(v), in.symbolHint(v))
	}
	return truth, err
}

// Subscript is f_x: the function f with its first arguments fixed.
func (in *Interp) Subscript(f *Function, x Value) (Value, error) {
	if f.class == ScriptedFunctorClass {
		return in.script(f.subscript, x)
	}
	return in.partial(f, x), nil
}

// Superscript is F^x for a scripted functor.
func (in *Interp) Superscript(f *Function, x Value) (Value, error) {
	return in.script(f.superscript, x)
}

func (in *Interp) script(f *Function, x Value) (Value, error) {
	var single, longer bool
	for _, m := range f.methods {
		longer = longer || len(m.classes) > 1
		single = single || len(m.classes) == 1 && slices.ContainsFunc(m.classes[0], in.ClassOf(x).Inherits)
	}
	if single || !longer {
		return in.Apply(f, x)
	}
	return in.partial(f, x), nil
}

func (in *Interp) partial(f *Function, x Value) *Function {
	return NewFunction(func(arg Value) (Value, error) {
		return in.Apply(f, Sequence(slices.Concat(Arguments(x), Arguments(arg))))
	})
}
