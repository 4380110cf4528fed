package lang

import (
	"context"
	"math/big"
	"reflect"
	"slices"

	"socle/render"
)

// An Order is the result of "a ? b".
type Order int8

// The first three agree with cmp.Compare.
const (
	Less Order = iota - 1
	Equal
	Greater
	Incomparable
)

var orderNames = []string{"<", "==", ">", "incomparable"}

// A BasicList, as a parameter, takes any list or sequence and remembers its class.
type BasicList struct {
	Class *Type
	Items []Value
}

// With returns items as a list of the same class.
func (l BasicList) With(items []Value) Value { return ListOf(l.Class, items...) }

// exactly accepts only what is a T already.
func exactly[T any](class *Type) GoType {
	return Accept(func(context.Context, Value) (zero T, _ error) { return zero, ErrNoMatch }, class)
}

var basicGoTypes = []GoType{
	Foreign(Kind[*Shown]{Class: DescribeClass}), Foreign(Kind[Page]{Class: PageClass}),
	exactly[bool](BooleanClass), exactly[string](StringClass), exactly[Sequence](SequenceClass),
	exactly[*List](BasicListClass), exactly[*Type](TypeClass), exactly[*Symbol](SymbolClass),
	exactly[*Function](FunctionClass), exactly[Infinity](InfiniteNumberClass), exactly[Constant](ConstantClass),
	Accept(func(context.Context, Value) (int, error) { return 0, Mismatch("this integer is too large here") }, ZZ),
	Accept(func(_ context.Context, v Value) (*big.Int, error) { return big.NewInt(int64(as[int](v))), nil }, ZZ),
	Accept(func(_ context.Context, v Value) (*big.Rat, error) { return toRational(v), nil }, QQ, ZZ),
	Accept(toReal, RR, ZZ, QQ, ConstantClass),
	Accept(func(_ context.Context, v Value) (Name, error) { return Name(as[*Symbol](v).Name), nil }, SymbolClass),
	Accept(func(_ context.Context, v Value) (render.Net, error) { return render.NewNet(as[string](v)), nil }, NetClass),
	Accept(func(ctx context.Context, v Value) (*Table, error) {
		if t, ok := From(ctx).AsTable(v); ok {
			return t, nil
		}
		return nil, ErrNoMatch
	}, HashTableClass),
	Accept(func(ctx context.Context, v Value) (BasicList, error) {
		if items, ok := Items(v); ok {
			return BasicList{From(ctx).ClassOf(v), items}, nil
		}
		return BasicList{}, ErrNoMatch
	}, BasicListClass),
}

func toRational(v Value) *big.Rat {
	if n, ok := v.(int); ok {
		return new(big.Rat).SetInt64(int64(n))
	}
	return new(big.Rat).SetInt(as[*big.Int](v))
}

func toReal(_ context.Context, v Value) (float64, error) {
	q, isRational := v.(*big.Rat)
	switch v := v.(type) {
	case int:
		return float64(v), nil
	case Constant:
		return v.Value, nil
	}
	if !isRational {
		q = toRational(v)
	}
	const maxExponent = 1021
	if size := q.Num().BitLen() - q.Denom().BitLen(); size > maxExponent || size < -maxExponent {
		return 0, Unsupported("this number is outside the range of RR, which is 64-bit floating point")
	}
	x, _ := q.Float64()
	return x, nil
}

// Convert turns v into a T as it would for a parameter. A value of the wrong
// class gives an error that wraps ErrNoMatch.
func Convert[T any](in *Interp, v Value) (T, error) {
	if x, ok := v.(T); ok {
		return x, nil
	}
	var common T
	if convertCommon(v, &common) {
		return common, nil
	}
	x, err := in.convert(v, reflect.TypeFor[T]())
	return as[T](x), err
}

// convertCommon does the commonest conversions without reflection.
func convertCommon(v Value, target any) (done bool) {
	switch target := target.(type) {
	case **big.Int:
		if n, ok := v.(int); ok {
			*target, done = big.NewInt(int64(n)), true
		}
	case *[]Value:
		items, ok := Items(v)
		*target, done = slices.Clip(items), ok
	case *BasicList:
		if l, ok := v.(*List); ok {
			*target, done = BasicList{l.Class, l.Items}, true
		}
	}
	return done
}

// Expect returns an error unless v converts to a T. It serves as the Set of a variable.
func Expect[T any](in *Interp, v Value) error {
	_, err := Convert[T](in, v)
	return err
}

var (
	valueType  = reflect.TypeFor[Value]()
	valuesType = reflect.TypeFor[[]Value]()
)

// classesOf returns the classes that a parameter of the given Go type matches.
func (lib *Library) classesOf(goType reflect.Type) []*Type {
	k, acceptor := lib.kinds[goType], lib.acceptors[goType]
	switch {
	case k != nil && acceptor != nil:
		return append([]*Type{k.class}, acceptor.classes...)
	case k != nil:
		return []*Type{k.class}
	case acceptor != nil:
		return acceptor.classes
	case goType == valueType:
		return []*Type{ThingClass}
	case goType.Kind() == reflect.Slice:
		return []*Type{VisibleListClass}
	case goType.Kind() == reflect.Pointer:
		return append(slices.Clip(lib.classesOf(goType.Elem())), NothingClass)
	}
	panic("no topic accepts the Go type " + goType.String())
}

func (in *Interp) convert(v Value, goType reflect.Type) (any, error) {
	if goType == valueType || reflect.TypeOf(v) == goType {
		return v, nil
	}
	acceptor := in.library.acceptors[goType]
	switch {
	case acceptor != nil:
		if slices.ContainsFunc(acceptor.classes, in.ClassOf(v).Inherits) {
			return acceptor.accept(in.ctx, v)
		}
	case in.library.kinds[goType] != nil:
	case goType.Kind() == reflect.Slice:
		if items, ok := Items(v); ok {
			return in.convertItems(items, goType)
		}
	case goType.Kind() == reflect.Pointer && v == nil:
		return nil, nil
	case goType.Kind() == reflect.Pointer:
		x, err := in.convert(v, goType.Elem())
		pointer := reflect.New(goType.Elem())
		store(pointer.Elem(), x)
		return pointer.Interface(), err
	}
	return nil, &mismatch{func() string {
		return "expected " + in.library.describe(goType) + "; got " + in.ClassName(v)
	}}
}

func store(place reflect.Value, x any) {
	if x == nil {
		place.SetZero()
	} else {
		place.Set(reflect.ValueOf(x))
	}
}

func (in *Interp) convertItems(items []Value, goType reflect.Type) (any, error) {
	if goType == valuesType {
		return slices.Clip(items), nil
	}
	slice := reflect.MakeSlice(goType, len(items), len(items))
	for i, item := range items {
		x, err := in.convert(item, goType.Elem())
		if declines(err) {
			return nil, Mismatch("in item %d, %v", i, err)
		} else if err != nil {
			return nil, err
		}
		store(slice.Index(i), x)
	}
	return slice.Interface(), nil
}

// describe names a Go type in the words of the language.
func (lib *Library) describe(goType reflect.Type) string {
	if goType.Kind() != reflect.Slice || lib.acceptors[goType] != nil {
		return lib.classesOf(goType)[0].Name
	}
	if goType.Elem() == valueType {
		return "List"
	}
	return "List of " + lib.describe(goType.Elem())
}

// ValueOf turns a Go result into a value. It does not look inside a Sequence, a
// *List or a *Table, whose items must be values already; a slice becomes a list
// of converted items, and a nil pointer becomes null.
func (in *Interp) ValueOf(result any) (Value, error) {
	switch x := result.(type) {
	case nil, int, bool, string, float64, Sequence, *List, *Table, *Symbol, *Function, Infinity, Constant, render.Net:
		return result, nil
	case *big.Int:
		if x != nil {
			return Integer(x), nil
		}
	case Name:
		return in.Global(string(x)), nil
	case Order:
		return in.orders[x-Less], nil
	case render.Node:
		return &Shown{x}, nil
	}
	r := reflect.ValueOf(result)
	if r.Kind() == reflect.Pointer && r.IsNil() {
		return nil, nil
	}
	if convert := in.library.results[r.Type()]; convert != nil {
		return convert(in.ctx, result)
	}
	switch result.(type) {
	case *big.Rat, *Type:
		return result, nil
	}
	switch {
	case in.library.kinds[r.Type()] != nil:
		return result, nil
	case r.CanInt():
		return int(r.Int()), nil
	case r.CanUint():
		return Integer(new(big.Int).SetUint64(r.Uint())), nil
	case r.Kind() == reflect.Slice:
		items, err := in.Collect(r.Len(), func(i int) (Value, error) { return in.ValueOf(r.Index(i).Interface()) })
		return NewList(items...), err
	case r.Kind() == reflect.Pointer:
		return in.ValueOf(r.Elem().Interface())
	}
	panic("no topic returns the Go type " + r.Type().String())
}
