package lang

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"socle/algebra/internal/lang/syntax"
)

// A Topic is one part of the library.
type Topic struct {
	Builtins []Builtin
	// Packages are the names for which needsPackage succeeds thanks to this
	// topic. The names of a topic with Packages are not protected from =.
	Packages []string
	// GoTypes come from Foreign, Accept and Return.
	GoTypes []GoType
	// Shows are one-argument methods that return a render.Node: how a value looks.
	Shows []Method
	// Fields are methods (value, Name) that answer x.key and x#key. They return
	// ErrNoMatch for a key that they lack.
	Fields []Method
	// Named is called when an unnamed type, such as a new ring, is assigned to a
	// global variable. The type has just been given that Name.
	Named func(ctx context.Context, t *Type) error
}

// A Builtin declares a name or an operator, or adds methods to one that another
// topic declares. It has Methods (or scripts), or a Value, or else is a symbol.
type Builtin struct {
	// Name is an identifier, an operator such as "+" or "_*", Adjacent, NewFrom,
	// or Assignment("_"). Prefix and infix uses differ by their argument count.
	Name string
	// Aliases are other spellings of Name.
	Aliases []string
	// Doc is Markdown. Help shows the Doc of every topic that declares the name.
	Doc string
	// Example is a script: input lines, each followed by its output after a tab.
	Example string

	Methods []Method
	// Subscript and Superscript make a scripted functor: F_i(a, b) and F^i(a, b)
	// call a method (i, a, b). A method of one argument answers F_x at once.
	Subscript, Superscript []Method
	// Ignores names options that these methods accept, and that change no answer.
	Ignores []string
	// Command says that the name alone, as a statement, calls the function.
	Command bool

	// Value makes the name a constant, such as a *Type; it must be immutable.
	Value Value
	// Init gives the value in each session, when the name is first mentioned.
	Init func(in *Interp) Value
	// Set makes the name a variable, and vets or acts on each new value.
	Set func(in *Interp, v Value) error

	// Types and Symbols are further names that share this help page: related
	// types, and symbols such as the values of an option. The fields of an
	// options struct become symbols by themselves.
	Types   []*Type
	Symbols []string
}

// Names of operations that have no operator of their own.
const (
	// Adjacent takes (a, b) for "a b" when a is no function, as in R[x] or f M.
	Adjacent = syntax.Adjacent
	// NewFrom takes (T, v) for "new T from v". T is matched itself, not by its
	// class, so a method needs On.
	NewFrom = "NewFromMethod"
	// NewAlone takes (T) for "new T", and needs On too.
	NewAlone = "NewMethod"

	newOf     = "NewOfMethod"
	newOfFrom = "NewOfFromMethod"
)

// Assignment returns the name whose methods take (a, b, v) for "a op b = v".
func Assignment(op string) string { return op + " =" }

// ErrNoMatch is what a method or a converter returns to decline its arguments,
// before it has had any effect. The next method that fits is tried.
var ErrNoMatch = errors.New("no method fits")

// Mismatch is ErrNoMatch with a reason, which is shown if no other method fits.
func Mismatch(format string, args ...any) error {
	return &mismatch{func() string { return fmt.Sprintf(format, args...) }}
}

type mismatch struct{ reason func() string }

func (m *mismatch) Error() string { return m.reason() }
func (m *mismatch) Unwrap() error { return ErrNoMatch }

// A GoType tells the interpreter about one Go type.
type GoType struct {
	goType  reflect.Type
	kind    *kind
	accept  func(ctx context.Context, v Value) (any, error)
	classes []*Type
	result  func(ctx context.Context, x any) (Value, error)
}

// A Kind describes a Go type whose values are language values as they are.
type Kind[T comparable] struct {
	// Class is the class of the values, or an ancestor of all that ClassOf returns.
	Class *Type
	// ClassOf is optional.
	ClassOf func(in *Interp, v T) *Type
	// Same is ===, by default Go's ==. With Same, give a Hash that respects it.
	Same func(a, b T) bool
	Hash func(v T) uint64
}

type kind struct {
	class   *Type
	classOf func(*Interp, Value) *Type
	same    func(a, b Value) bool
	hash    func(Value) uint64
}

// as is v.(T) for a v that is known to be a T or null.
func as[T any](v any) T {
	t, _ := v.(T)
	return t
}

// Foreign registers T as a kind of value.
func Foreign[T comparable](k Kind[T]) GoType {
	erased := &kind{class: k.Class}
	if k.ClassOf != nil {
		erased.classOf = func(in *Interp, v Value) *Type { return k.ClassOf(in, as[T](v)) }
	}
	if k.Same != nil {
		erased.same = func(a, b Value) bool { return k.Same(as[T](a), as[T](b)) }
	}
	if k.Hash != nil {
		erased.hash = func(v Value) uint64 { return k.Hash(as[T](v)) }
	}
	return GoType{goType: reflect.TypeFor[T](), kind: erased}
}

// Accept lets a parameter or an option have the Go type T: it matches the given
// classes, of which messages name the first, and convert makes the T. A value
// that is a T already is passed as it is.
func Accept[T any](convert func(ctx context.Context, v Value) (T, error), classes ...*Type) GoType {
	return GoType{goType: reflect.TypeFor[T](), classes: classes,
		accept: func(ctx context.Context, v Value) (any, error) { return convert(ctx, v) }}
}

// Return lets a result have the Go type T, which convert turns into a value.
func Return[T any](convert func(ctx context.Context, x T) (Value, error)) GoType {
	return GoType{goType: reflect.TypeFor[T](),
		result: func(ctx context.Context, x any) (Value, error) { return convert(ctx, as[T](x)) }}
}
