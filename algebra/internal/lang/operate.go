package lang

import (
	"cmp"
	"fmt"
	"slices"
)

// Binary is "a op b".
func (in *Interp) Binary(op string, a, b Value) (Value, error) {
	return in.Operate(in.Builtin(op), a, b)
}

// Operate is Binary for an operator that Builtin has returned.
func (in *Interp) Operate(op *Function, a, b Value) (Value, error) {
	if x, ok := a.(int); ok {
		if y, ok := b.(int); ok {
			if n, result := op.small.apply(x, y); result != nil {
				return box(n, result), nil
			}
		}
	}
	return in.operate(op, nil, a, b)
}

// Fold combines items from the left by the operator or built-in of that name.
// Exact numbers, and elements of one ring, are combined by halves: the result is
// the same, and the operands stay small.
func (in *Interp) Fold(name string, empty Value, items []Value) (result Value, err error) {
	if len(items) == 0 {
		return empty, nil
	}
	const short = 8
	op, class := in.Builtin(name), in.ClassOf(items[0])
	if half := len(items) / 2; half >= short && (class == ZZ || class == QQ || class.Payload != nil) &&
		!slices.ContainsFunc(items, func(item Value) bool { return in.ClassOf(item) != class }) {
		return in.foldByHalves(op, items)
	}
	result = items[0]
	for i := 1; i < len(items) && err == nil; i++ {
		result, err = in.combine(op, result, items[i])
	}
	return result, err
}

func (in *Interp) foldByHalves(op *Function, items []Value) (Value, error) {
	if len(items) == 1 {
		return items[0], in.Err()
	}
	left, err := in.foldByHalves(op, items[:len(items)/2])
	if err != nil {
		return nil, err
	}
	right, err := in.foldByHalves(op, items[len(items)/2:])
	if err != nil {
		return nil, err
	}
	return in.combine(op, left, right)
}

func (in *Interp) combine(op *Function, a, b Value) (Value, error) {
	if op.Name[0] >= 'a' && op.Name[0] <= 'z' {
		return in.Call(op, a, b)
	}
	return in.Operate(op, a, b)
}

// Unary is "op a" or "a op".
func (in *Interp) Unary(op string, a Value) (Value, error) { return in.operate(in.Builtin(op), nil, a) }

func (in *Interp) operate(op *Function, site **resolution, args ...Value) (Value, error) {
	if err := in.enter(callCost); err != nil {
		return nil, err
	}
	result, err := in.attempt(op, in.fitting(op, args, site), args, nil, ErrNoMatch)
	if declines(err) {
		result, err = in.derived(op, args, err)
	}
	in.leave(callCost)
	return result, err
}

// derived answers the operators that follow from == and ?.
func (in *Interp) derived(op *Function, args []Value, declined error) (Value, error) {
	if len(args) == 2 {
		switch op.Name {
		case "!=":
			equal, err := in.Equal(args[0], args[1])
			return !equal, err
		case "<", "<=", ">", ">=":
			order, err := in.Compare(args[0], args[1])
			strict := op.Name[0] == '<' && order == Less || op.Name[0] == '>' && order == Greater
			return strict || order == Equal && len(op.Name) == 2, err
		}
	}
	return nil, in.noOperator(op, args, declined)
}

// Equal is "a == b".
func (in *Interp) Equal(a, b Value) (bool, error) { return in.Truth(in.Operate(in.equals, a, b)) }

// Compare is "a ? b".
func (in *Interp) Compare(a, b Value) (Order, error) {
	if x, ok := a.(int); ok {
		if y, ok := b.(int); ok {
			return Order(cmp.Compare(x, y)), nil
		}
	}
	if x, ok := plainItems(a); ok && in.compares.version == 0 {
		if y, ok := plainItems(b); ok {
			return in.CompareItems(x, y)
		}
	}
	result, err := in.operate(in.compares, nil, a, b)
	if err != nil {
		return Incomparable, err
	}
	i := slices.Index(in.orders[:], as[*Symbol](result))
	if i < 0 {
		return Incomparable, fmt.Errorf("a method for ? must return symbol <, symbol >, symbol == or incomparable")
	}
	return Order(i) + Less, nil
}

func plainItems(v Value) ([]Value, bool) {
	if l, ok := v.(*List); ok && l.Class != ListClass {
		return nil, false
	}
	return Items(v)
}

// CompareItems is the lexicographic order.
func (in *Interp) CompareItems(x, y []Value) (order Order, err error) {
	if err := in.enter(callCost); err != nil {
		return Incomparable, err
	}
	for i := 0; i < min(len(x), len(y)) && order == Equal && err == nil; i++ {
		order, err = in.Compare(x[i], y[i])
	}
	in.leave(callCost)
	return cmp.Or(order, Order(cmp.Compare(len(x), len(y)))), err
}

// Sort sorts items by "?" on their keys. It is a stable merge sort: unlike the
// standard library's, it can stop at an error, and it compares least often.
// After an error the items are unspecified.
func Sort[T any](in *Interp, items []T, key func(T) Value) error {
	return mergeSort(in, items, make([]T, len(items)/2), key)
}

func mergeSort[T any](in *Interp, items, spare []T, key func(T) Value) error {
	half := len(items) / 2
	if half == 0 {
		return nil
	}
	for _, part := range [][]T{items[:half], items[half:]} {
		if err := mergeSort(in, part, spare, key); err != nil {
			return err
		}
	}
	left, right := spare[:copy(spare, items[:half])], items[half:]
	for ; len(left) > 0 && len(right) > 0; items = items[1:] {
		order, err := in.Compare(key(left[0]), key(right[0]))
		switch {
		case err != nil || in.Err() != nil:
			return cmp.Or(err, in.Err())
		case order == Greater:
			items[0], right = right[0], right[1:]
		default:
			items[0], left = left[0], left[1:]
		}
	}
	copy(items, left)
	return nil
}
