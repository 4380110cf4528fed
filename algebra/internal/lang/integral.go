package lang

import "math/bits"

// An integral is a short formula in local variables and integer constants, for when all of its values are
// machine integers. It has no effects, so if it reports false the formula can start again in the general way.
type integral func(*frame) (int, bool)

// Longer formulas are pasted polynomials, and would nest too deep.
const longestIntegral = 8

// integralOf returns nil unless the terms are such a formula with a number for its value.
func integralOf(terms []term) integral {
	if len(terms) > longestIntegral {
		return nil
	}
	last := terms[len(terms)-1]
	switch {
	case len(terms) > 1 && last.small != noSmallOp && last.small < smallEqual:
		return last.small.integral(integralOf(terms[:len(terms)-1]), last)
	case len(terms) > 1:
	case last.kind == constantTerm:
		return func(*frame) (int, bool) { return last.n, true }
	case last.kind == localTerm:
		return func(f *frame) (int, bool) {
			n, ok := f.slots[last.n].(int)
			return n, ok
		}
	case last.kind == formulaTerm:
		return last.inner.integral
	}
	return nil
}

func (op smallOp) integral(left integral, last term) integral {
	right, b := integralOf([]term{last}), last.n
	switch constant := last.kind == constantTerm; {
	case left == nil || right == nil:
		return nil
	case constant && b >= 0 && (op == smallAdd || op == smallSubtract):
		if op == smallSubtract {
			b = -b
		}
		return func(f *frame) (int, bool) {
			a, ok := left(f)
			return a + b, ok && (a+b > a) == (b > 0)
		}
	case constant && b > 0 && b&(b-1) == 0 && (op == smallQuotient || op == smallRemainder):
		shift, mask := 0, b-1
		if op == smallQuotient {
			shift, mask = bits.TrailingZeros(uint(b)), -1
		}
		return func(f *frame) (int, bool) {
			a, ok := left(f)
			return a >> (shift & 63) & mask, ok
		}
	}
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

// comparisonOf is integralOf for a formula that ends in a comparison.
func comparisonOf(terms []term) func(*frame) (truth, ok bool) {
	last := terms[len(terms)-1]
	if len(terms) < 2 || last.small < smallEqual {
		return nil
	}
	left, right := integralOf(terms[:len(terms)-1]), integralOf([]term{last})
	if left == nil || right == nil {
		return nil
	}
	holds := func(a, b int) bool { _, truth := last.small.apply(a, b); return truth.(bool) }
	less, equal, greater := holds(0, 1), holds(0, 0), holds(1, 0)
	return func(f *frame) (truth, ok bool) {
		a, leftOK := left(f)
		b, rightOK := last.n, true
		if last.kind != constantTerm {
			b, rightOK = right(f)
		}
		return a < b && less || a == b && equal || a > b && greater, leftOK && rightOK
	}
}
