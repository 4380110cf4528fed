package lang

import (
	"math/big"
	"reflect"

	"socle/render"
)

// A Value is anything that a cell can compute. The package comment lists the Go types.
type Value = any

// A Sequence is (a, b, c). Nobody may change one.
type Sequence []Value

// A List is any BasicList other than a sequence: a list, an array, an option,
// an expression. Only the items of a MutableList may change.
type List struct {
	Class *Type
	Items []Value
	// Hint, if set, is how a notebook typesets the list. Nothing else sees it.
	Hint render.Node
}

// NewList returns {items}, and keeps the slice.
func NewList(items ...Value) *List { return &List{Class: ListClass, Items: items} }

// ListOf returns a list or sequence of the given class, and keeps the slice.
func ListOf(class *Type, items ...Value) Value {
	if class == SequenceClass {
		return Sequence(items)
	}
	return &List{Class: class, Items: items}
}

// NewOption returns key => value.
func NewOption(key, value Value) *List {
	return &List{Class: OptionClass, Items: []Value{key, value}}
}

// AsOption takes key => value apart.
func AsOption(v Value) (key, value Value, ok bool) {
	if l, isList := v.(*List); isList && l.Class == OptionClass && len(l.Items) == 2 {
		return l.Items[0], l.Items[1], true
	}
	return nil, nil, false
}

// Items returns the items of any BasicList, which the caller must not change.
func Items(v Value) (items []Value, ok bool) {
	switch v := v.(type) {
	case Sequence:
		return v, true
	case *List:
		return v.Items, true
	}
	return nil, false
}

// Arguments returns the items of a sequence, and any other value alone.
func Arguments(v Value) []Value {
	if s, ok := v.(Sequence); ok {
		return s
	}
	return []Value{v}
}

// Unsequence undoes Arguments.
func Unsequence(args []Value) Value {
	if len(args) == 1 {
		return args[0]
	}
	return Sequence(args)
}

// Integer returns n as a value: an int if it fits. It keeps n.
func Integer(n *big.Int) Value {
	if n.IsInt64() {
		return int(n.Int64())
	}
	return n
}

// Infinity is infinity or -infinity.
type Infinity int8

// The two infinite numbers.
const (
	PlusInfinity  Infinity = 1
	MinusInfinity Infinity = -1
)

// A Constant is a named real number, such as pi.
type Constant struct {
	Name  string
	Value float64
}

// A Name stands for the global symbol of that name, as a parameter, an option or a result.
type Name string

// A Symbol is a variable: a global one, or a local one of a particular call.
type Symbol struct {
	Name      string
	ref       *Value // &own, or a slot in a frame
	own       Value
	protected bool
	keyword   bool
	lacking   bool // Macaulay2 gives it a value, and neither Socle nor the user has
	check     func(in *Interp, v Value) error
}

// NewSymbol returns a symbol that is in no scope, and whose value is itself.
func NewSymbol(name string) *Symbol {
	s := &Symbol{Name: name}
	s.ref, s.own = &s.own, s
	return s
}

// Value returns what the variable holds.
func (s *Symbol) Value() Value { return *s.ref }

// Remember stores an output in a symbol such as oo, and returns the previous one.
// Unlike an assignment, it does not name v.
func (s *Symbol) Remember(v Value) (previous Value) {
	if !s.Unbound() {
		previous = s.own
	}
	if v != nil {
		s.own = v
	}
	return previous
}

// Protect forbids assignment to s.
func (s *Symbol) Protect() { s.protected = true }

// Protected reports whether assignment to s is forbidden.
func (s *Symbol) Protected() bool { return s.protected }

// Unbound reports whether the value of s is s.
func (s *Symbol) Unbound() bool {
	held, ok := s.Value().(*Symbol)
	return ok && held.ref == s.ref
}

// ClassOf returns the class of v.
func (in *Interp) ClassOf(v Value) *Type {
	switch v := v.(type) {
	case nil:
		return NothingClass
	case int, *big.Int:
		return ZZ
	case *List:
		return v.Class
	case Sequence:
		return SequenceClass
	case *Function:
		return v.class
	case string:
		return StringClass
	case bool:
		return BooleanClass
	case *big.Rat:
		return QQ
	case float64:
		return RR
	case *Table:
		return v.Class
	case *Type:
		return v.class
	case *Symbol:
		if v.keyword {
			return KeywordClass
		}
		return SymbolClass
	case Infinity:
		return InfiniteNumberClass
	case Constant:
		return ConstantClass
	case render.Net:
		return NetClass
	}
	k := in.library.kinds[reflect.TypeOf(v)]
	switch {
	case k == nil:
		panic("no topic registers the Go type " + reflect.TypeOf(v).String())
	case k.classOf != nil:
		return k.classOf(in, v)
	}
	return k.class
}

// Is reports whether v is an instance of class.
func (in *Interp) Is(v Value, class *Type) bool { return in.ClassOf(v).Inherits(class) }
