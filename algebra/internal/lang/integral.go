package lang

import (
	"math/bits"
)

// An integral is a short formula in local variables and integer constants, for when all of its values are
// machine integers. It has no effects, so if it reports false the formula can start again in the general way.
// Calls cost more than the arithmetic, so each reads its constants and a first local variable itself.
type integral func(*frame) (int, bool)

// Longer formulas are pasted polynomials, and would nest too deep.
const longestIntegral = 8

// integralOf returns nil unless the terms are such a formula with a number for its value.
func integralOf(terms []term) integral {
	if len(terms) > longestIntegral {
		return nil
	}
	last := terms[len(terms)-1]
	switch n := last.n; {
	case len(terms) > 1 && last.small != noSmallOp && last.small < smallEqual:
		return last.small.integral(terms[:len(terms)-1], last)
	case len(terms) > 1:
	case last.kind == constantTerm:
		return func(*frame) (int, bool) { return n, true }
	case last.kind == localTerm:
		return func(f *frame) (int, bool) {
			value, ok := f.slots[n].(int)
			return value, ok
		}
	case last.kind == formulaTerm:
		return last.inner.integral
	}
	return nil
}

// slotOf returns that of the terms if they are one local variable, and else −1.
func slotOf(terms []term) int {
	if len(terms) == 1 && terms[0].kind == localTerm {
		return terms[0].n
	}
	return -1
}

func (op smallOp) integral(first []term, last term) integral {
	if op == smallMultiply && len(first) == 1 && first[0].kind == constantTerm {
		first, last = []term{last}, first[0]
	}
	left, right, slot, b := integralOf(first), integralOf([]term{last}), slotOf(first), last.n
	if left == nil || right == nil {
		return nil
	}
	if last.kind != constantTerm || b <= 0 || b >= 1<<30 {
		return op.ofIntegrals(left, right)
	}
	// Each of these is (a·factor + plus) >> shift & mask.
	factor, plus, shift, mask := 1, 0, 0, -1
	switch power := b&(b-1) == 0; {
	case op == smallAdd:
		plus = b
	case op == smallSubtract:
		plus = -b
	case op == smallMultiply:
		factor = b
	case op == smallQuotient && power:
		shift = bits.TrailingZeros(uint(b))
	case op == smallRemainder && power:
		mask = b - 1
	default:
		return op.ofIntegrals(left, right)
	}
	bound := 1 << 62 / factor
	return func(f *frame) (a int, ok bool) {
		if slot >= 0 {
			a, ok = f.slots[slot].(int)
		} else {
			a, ok = left(f)
		}
		return (a*factor + plus) >> (shift & 63) & mask, ok && -bound < a && a < bound
	}
}

func (op smallOp) ofIntegrals(left, right integral) integral {
	return func(f *frame) (int, bool) {
		a, ok := left(f)
		if !ok {
			return 0, false
		}
		b, ok := right(f)
		n, result := op.apply(a, b)
		return n, ok && result != nil
	}
}

// comparing returns a test that is quick if the terms compare two integrals, and otherwise asks the general one.
func comparing(terms []term, general func(*frame) (bool, error)) func(*frame) (bool, error) {
	first, last := terms[:len(terms)-1], terms[len(terms)-1]
	if len(first) == 0 || last.small < smallEqual {
		return general
	}
	left, right, slot := integralOf(first), integralOf([]term{last}), slotOf(first)
	if left == nil || right == nil {
		return general
	}
	holds := func(a, b int) bool { _, truth := last.small.apply(a, b); return truth.(bool) }
	less, equal, greater, constant, n := holds(0, 1), holds(0, 0), holds(1, 0), last.kind == constantTerm, last.n
	return func(f *frame) (bool, error) {
		var a int
		var ok bool
		if slot >= 0 {
			a, ok = f.slots[slot].(int)
		} else {
			a, ok = left(f)
		}
		b := n
		if ok && !constant {
			b, ok = right(f)
		}
		switch {
		case !ok:
			return general(f)
		case a == b:
			return equal, nil
		case a < b:
			return less, nil
		}
		return greater, nil
	}
}

// code returns the formula's value as one call, where it is integral.
func (e *formula) code() code {
	if e.integral == nil {
		return e.value
	}
	quick := e.integral
	return func(f *frame) (Value, error) {
		if n, ok := quick(f); ok {
			return n, nil
		}
		return e.value(f)
	}
}
