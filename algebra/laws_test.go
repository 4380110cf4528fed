package algebra

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// integers favours the edges at which machine integers give way to big ones.
var integers = rapid.Custom(func(t *rapid.T) *big.Int {
	n := big.NewInt(rapid.OneOf(rapid.Int64(), rapid.SampledFrom([]int64{0, 1, -1, 1 << 31, 1 << 32, math.MaxInt64, math.MinInt64})).Draw(t, "n"))
	return n.Add(n, big.NewInt(rapid.Int64Range(-1, 1).Draw(t, "offset")))
})

func TestIntegerArithmeticAgreesWithBig(t *testing.T) {
	s := newTestSession()
	rapid.Check(t, func(rt *rapid.T) {
		a, b, e := integers.Draw(rt, "a"), integers.Draw(rt, "b"), rapid.Int64Range(0, 70).Draw(rt, "e")
		quotient, remainder := new(big.Int), new(big.Int).Set(a)
		if b.Sign() != 0 {
			quotient.DivMod(a, b, remainder)
		}
		want := fmt.Sprintf("(%v, %v, %v, %v, %v, %v, %v, %v, true)", new(big.Int).Add(a, b), new(big.Int).Sub(a, b),
			new(big.Int).Mul(a, b), quotient, remainder, new(big.Int).Exp(a, big.NewInt(e), nil), new(big.Int).Neg(a), a.Cmp(b) < 0)
		cell := fmt.Sprintf("((a, b) -> (a+b, a-b, a*b, a//b, a%%b, a^%d, -a, a < b, a+b-b === a))(%v, %v)", e, a, b)
		if got := output(t, s, cell); got != want {
			rt.Fatalf("%s gave %s, want %s", cell, got, want)
		}
	})
}

func TestFactorsArePrimeAndMultiplyBack(t *testing.T) {
	s := newTestSession()
	rapid.Check(t, func(rt *rapid.T) {
		n := "1"
		for _, k := range rapid.SliceOfN(rapid.Int64Range(0, 1<<34), 0, 3).Draw(rt, "near primes") {
			n += fmt.Sprintf("*(nextPrime %d)^%d", k, 1+k%3/2)
		}
		cell := "n = " + n + "; F = factor n; P = apply(toList F, first); value F == n and all(P, isPrime) and P == sort unique P"
		if got := output(t, s, cell); got != "true" {
			rt.Fatalf("%s gave %s", cell, got)
		}
	})
}

func TestTableAgreesWithMap(t *testing.T) {
	s := newTestSession()
	rapid.Check(t, func(rt *rapid.T) {
		model, cell := map[int]int{}, "H = new MutableHashTable;"
		for i, key := range rapid.SliceOfN(rapid.IntRange(-20, 20), 0, 200).Draw(rt, "keys") {
			if key < 0 {
				delete(model, -key)
				cell += fmt.Sprintf("remove(H, {%d});", -key)
			} else {
				model[key] = i + 1
				cell += fmt.Sprintf("H#{%d} = %d;", key, i+1)
			}
		}
		want := fmt.Sprint(len(model))
		for key := range 21 {
			want += fmt.Sprint(" ", model[key])
		}
		cell += `demark(" ", prepend(#H, apply(21, k -> H#{k} ?? 0)) / toString)`
		if got := output(t, s, cell); got != want {
			rt.Fatalf("got %s, want %s", got, want)
		}
	})
}

func literals(depth int) *rapid.Generator[string] {
	atoms := rapid.SampledFrom([]string{
		"0", "-3", "2^70", "4/2", "-1/3", ".1", "1e300", "2.", `"a\"\\\n"`, "true", "null", "x", "x_(1,2)", "symbol sum", "-infinity", "ZZ",
	})
	if depth == 0 {
		return atoms
	}
	return rapid.OneOf(atoms, rapid.Custom(func(t *rapid.T) string {
		form := rapid.SampledFrom([]string{"{%s}", "[%s]", "toSequence {%s}", "set {%s}", "tally {%s}", "((%s) => 1)"}).Draw(t, "form")
		return fmt.Sprintf(form, strings.Join(rapid.SliceOfN(literals(depth-1), 0, 3).Draw(t, "items"), ","))
	}))
}

func TestExternalStringReadsBack(t *testing.T) {
	s := newTestSession()
	rapid.Check(t, func(rt *rapid.T) {
		cell := "v = (" + literals(3).Draw(rt, "v") + "); value toExternalString v === v"
		if got := output(t, s, cell); got != "true" {
			rt.Fatalf("%s gave %s", cell, got)
		}
	})
}
