package lang

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// smallOperator returns the operator on machine integers, which gives nil when
// the general method must answer. Most operators have none.
func smallOperator(name string) func(a, b int) Value {
	switch name {
	case "+":
		return func(a, b int) Value {
			if sum := a + b; (sum > a) == (b > 0) {
				return sum
			}
			return nil
		}
	case "-":
		return func(a, b int) Value {
			if difference := a - b; (difference < a) == (b > 0) {
				return difference
			}
			return nil
		}
	case "*":
		return func(a, b int) Value {
			if magnitudeBits(a)+magnitudeBits(b) < bits.UintSize {
				return a * b
			}
			return nil
		}
	case "//":
		return smallQuotient
	case "%":
		return smallRemainder
	case "^":
		return smallPower
	case "==":
		return func(a, b int) Value { return a == b }
	case "!=":
		return func(a, b int) Value { return a != b }
	case "<":
		return func(a, b int) Value { return a < b }
	case "<=":
		return func(a, b int) Value { return a <= b }
	case ">":
		return func(a, b int) Value { return a > b }
	case ">=":
		return func(a, b int) Value { return a >= b }
	}
	return nil
}

func magnitudeBits(a int) int {
	if a < 0 {
		a = -a
	}
	return bits.Len(uint(a))
}

func smallQuotient(a, b int) Value {
	switch {
	case b <= 0:
		return nil
	case a%b < 0:
		return a/b - 1
	}
	return a / b
}

func smallRemainder(a, b int) Value {
	switch {
	case b <= 0:
		return nil
	case a%b < 0:
		return a%b + b
	}
	return a % b
}

func smallPower(a, n int) Value {
	if n < 0 || n > math.MaxInt8 || magnitudeBits(a)*n >= bits.UintSize {
		return nil
	}
	power := 1
	for range n {
		power *= a
	}
	return power
}

// Binary is "a op b".
func (in *Interp) Binary(op string, a, b Value) (Value, error) {
	return in.Operate(in.Builtin(op), a, b)
}

// Operate is Binary for an operator that Builtin has returned.
func (in *Interp) Operate(op *Function, a, b Value) (Value, error) {
	if x, ok := a.(int); ok && op.small != nil {
		if y, ok := b.(int); ok {
			if result := op.small(x, y); result != nil {
				return result, nil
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

// Sort sorts items by "?" on their keys. It is stable, and keeps incomparable items in order.
func Sort[T any](in *Interp, items []T, key func(T) Value) (err error) {
	slices.SortStableFunc(items, func(a, b T) int {
		order := Equal
		if err == nil {
			err = in.Err()
		}
		if err == nil {
			order, err = in.Compare(key(a), key(b))
		}
		if order == Incomparable {
			return 0
		}
		return int(order)
	})
	return err
}
