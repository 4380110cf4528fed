package lang

import (
	"context"
	"reflect"
)

// A Method is one way to call a built-in. The functions of this file make one
// from a Go function and the names of its parameters, such as "I, J".
type Method struct {
	params   string
	goTypes  []reflect.Type
	classes  []*Type // from On
	variadic bool
	defaults any // an options struct, or nil
	call     func(c call) (Value, error)
}

// On narrows the classes that the parameters match. A nil or omitted class
// leaves the one that the Go type implies.
func (m Method) On(classes ...*Type) Method {
	m.classes = classes
	return m
}

// A call holds the arguments of a method, and the first error in converting them.
type call struct {
	in      *Interp
	args    []Value
	options []option
	err     error
}

func argument[T any](c *call, i int) T {
	x, ok := c.args[i].(T)
	if !ok && c.err == nil {
		x, c.err = Convert[T](c.in, c.args[i])
	}
	return x
}

// finish runs body if all arguments were converted, and converts its result.
func finish[R any](c *call, body func(context.Context) (R, error)) (Value, error) {
	if c.err != nil {
		return nil, c.err
	}
	result, err := body(c.in.ctx)
	if err != nil {
		return nil, err
	}
	return c.in.ValueOf(result)
}

func newMethod(params string, defaults any, run func(c call) (Value, error), goTypes ...reflect.Type) Method {
	return Method{params: params, goTypes: goTypes, defaults: defaults, call: run}
}

// Func0 declares a method of no arguments.
func Func0[R any](f func(context.Context) (R, error)) Method {
	return newMethod("", nil, func(c call) (Value, error) {
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx) })
	})
}

// Func1 declares a method of one argument.
func Func1[A, R any](params string, f func(context.Context, A) (R, error)) Method {
	return newMethod(params, nil, func(c call) (Value, error) {
		a1 := argument[A](&c, 0)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1) })
	}, reflect.TypeFor[A]())
}

// Func2 declares a method of two arguments.
func Func2[A, B, R any](params string, f func(context.Context, A, B) (R, error)) Method {
	return newMethod(params, nil, func(c call) (Value, error) {
		a1, a2 := argument[A](&c, 0), argument[B](&c, 1)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, a2) })
	}, reflect.TypeFor[A](), reflect.TypeFor[B]())
}

// Func3 declares a method of three arguments.
func Func3[A, B, C, R any](params string, f func(context.Context, A, B, C) (R, error)) Method {
	return newMethod(params, nil, func(c call) (Value, error) {
		a1, a2, a3 := argument[A](&c, 0), argument[B](&c, 1), argument[C](&c, 2)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, a2, a3) })
	}, reflect.TypeFor[A](), reflect.TypeFor[B](), reflect.TypeFor[C]())
}

// Func4 declares a method of four arguments.
func Func4[A, B, C, D, R any](params string, f func(context.Context, A, B, C, D) (R, error)) Method {
	return newMethod(params, nil, func(c call) (Value, error) {
		a1, a2, a3, a4 := argument[A](&c, 0), argument[B](&c, 1), argument[C](&c, 2), argument[D](&c, 3)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, a2, a3, a4) })
	}, reflect.TypeFor[A](), reflect.TypeFor[B](), reflect.TypeFor[C](), reflect.TypeFor[D]())
}

// Func5 declares a method of five arguments.
func Func5[A, B, C, D, E, R any](params string, f func(context.Context, A, B, C, D, E) (R, error)) Method {
	return newMethod(params, nil, func(c call) (Value, error) {
		a1, a2, a3, a4, a5 := argument[A](&c, 0), argument[B](&c, 1), argument[C](&c, 2), argument[D](&c, 3), argument[E](&c, 4)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, a2, a3, a4, a5) })
	}, reflect.TypeFor[A](), reflect.TypeFor[B](), reflect.TypeFor[C](), reflect.TypeFor[D](), reflect.TypeFor[E]())
}

// Opt0 declares a method of no arguments and options.
func Opt0[O, R any](defaults O, f func(context.Context, O) (R, error)) Method {
	return newMethod("", defaults, func(c call) (Value, error) {
		options := withOptions(&c, defaults)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, options) })
	})
}

// Opt1 declares a method of one argument and options. Each exported field of
// the struct O is an option of that name, and defaults holds its default.
func Opt1[A, O, R any](params string, defaults O, f func(context.Context, A, O) (R, error)) Method {
	return newMethod(params, defaults, func(c call) (Value, error) {
		a1, options := argument[A](&c, 0), withOptions(&c, defaults)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, options) })
	}, reflect.TypeFor[A]())
}

// Opt2 declares a method of two arguments and options.
func Opt2[A, B, O, R any](params string, defaults O, f func(context.Context, A, B, O) (R, error)) Method {
	return newMethod(params, defaults, func(c call) (Value, error) {
		a1, a2, options := argument[A](&c, 0), argument[B](&c, 1), withOptions(&c, defaults)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, a2, options) })
	}, reflect.TypeFor[A](), reflect.TypeFor[B]())
}

// Opt3 declares a method of three arguments and options.
func Opt3[A, B, C, O, R any](params string, defaults O, f func(context.Context, A, B, C, O) (R, error)) Method {
	return newMethod(params, defaults, func(c call) (Value, error) {
		a1, a2, a3, options := argument[A](&c, 0), argument[B](&c, 1), argument[C](&c, 2), withOptions(&c, defaults)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, a2, a3, options) })
	}, reflect.TypeFor[A](), reflect.TypeFor[B](), reflect.TypeFor[C]())
}

// Opt4 declares a method of four arguments and options.
func Opt4[A, B, C, D, O, R any](params string, defaults O, f func(context.Context, A, B, C, D, O) (R, error)) Method {
	return newMethod(params, defaults, func(c call) (Value, error) {
		a1, a2, a3, a4, options := argument[A](&c, 0), argument[B](&c, 1), argument[C](&c, 2), argument[D](&c, 3), withOptions(&c, defaults)
		return finish(&c, func(ctx context.Context) (R, error) { return f(ctx, a1, a2, a3, a4, options) })
	}, reflect.TypeFor[A](), reflect.TypeFor[B](), reflect.TypeFor[C](), reflect.TypeFor[D]())
}

// Pure1 is Func1 for a quick function that cannot fail.
func Pure1[A, R any](params string, f func(A) R) Method {
	return Func1(params, func(_ context.Context, a A) (R, error) { return f(a), nil })
}

// Pure2 is Func2 for a quick function that cannot fail.
func Pure2[A, B, R any](params string, f func(A, B) R) Method {
	return Func2(params, func(_ context.Context, a A, b B) (R, error) { return f(a, b), nil })
}

// Pure3 is Func3 for a quick function that cannot fail.
func Pure3[A, B, C, R any](params string, f func(A, B, C) R) Method {
	return Func3(params, func(_ context.Context, a A, b B, c C) (R, error) { return f(a, b, c), nil })
}

// Variadic declares a method of any number of arguments of one Go type. It is
// tried after the methods with the exact count.
func Variadic[A, R any](params string, f func(context.Context, []A) (R, error)) Method {
	return Func1(params, f).Spread()
}

// Spread makes a method whose one parameter is a slice variadic, as Variadic does.
func (m Method) Spread() Method {
	m.variadic = true
	return m
}
