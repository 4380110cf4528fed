package field

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

var integers = rapid.Custom(func(t *rapid.T) *big.Int {
	edges := []int64{0, 1, -1, math.MaxInt64, math.MinInt64, math.MinInt64 + 1, 1 << 32, -1 << 31}
	n := big.NewInt(rapid.OneOf(rapid.SampledFrom(edges), rapid.Int64()).Draw(t, "n"))
	if rapid.Bool().Draw(t, "large") {
		n.Mul(n, big.NewInt(rapid.Int64().Draw(t, "factor")))
	}
	return n
})

var rationals = rapid.Custom(func(t *rapid.T) *big.Rat {
	d := integers.Draw(t, "d")
	if d.Sign() == 0 {
		d.SetInt64(1)
	}
	return new(big.Rat).SetFrac(integers.Draw(t, "n"), d)
})

func TestRationalsAgreeWithBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var k Rationals
		x, y := rationals.Draw(t, "x"), rationals.Draw(t, "y")
		a, b := BigRat(x), BigRat(y)
		check := func(name string, got Elem, want *big.Rat) {
			if !got.Equal(BigRat(want)) || got.Hash() != BigRat(want).Hash() || ToBigRat(got).Cmp(want) != 0 {
				t.Fatalf("%s = %v, want %v", name, ToBigRat(got), want)
			}
		}
		check("sum", k.Add(a, b), new(big.Rat).Add(x, y))
		check("difference", k.Sub(a, b), new(big.Rat).Sub(x, y))
		check("product", k.Mul(a, b), new(big.Rat).Mul(x, y))
		if Compare(a, b) != x.Cmp(y) {
			t.Fatalf("Compare = %d", Compare(a, b))
		}
		if quotient, err := Div(k, a, b); err == nil {
			check("quotient", quotient, new(big.Rat).Quo(x, y))
			primitive, content := Primitive(VecOf(b, a))
			check("content times part", k.Mul(content, primitive.At(1)), x)
			check("gcd of parts", Integers{}.GCD(primitive.At(0), primitive.At(1)), big.NewRat(1, 1))
		}
	})
}

func TestBalancedDivision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var z Integers
		a, b := BigInt(integers.Draw(t, "a")), BigInt(integers.Draw(t, "b"))
		if b.IsZero() {
			return
		}
		q, r := z.QuoRem(a, b)
		row := []Elem{r}
		z.AddMul(row, q, []uint32{0}, VecOf(b))
		twice := z.Add(r, r)
		if !row[0].Equal(a) || Compare(twice, Abs(b)) > 0 || Compare(z.Neg(twice), Abs(b)) >= 0 {
			t.Fatalf("q = %v, r = %v", ToBigInt(q), ToBigInt(r))
		}
	})
}

func TestPrimeFieldsAgreeWithBigInt(t *testing.T) {
	primes := []uint64{2, 3, 32003, 1<<31 - 1, 1<<32 + 15, 1<<61 - 1, 1<<63 - 25, 1<<64 - 59}
	rapid.Check(t, func(t *rapid.T) {
		k, err := NewPrime(rapid.SampledFrom(primes).Draw(t, "p"))
		if err != nil {
			t.Fatal(err)
		}
		x, y, z := integers.Draw(t, "x"), integers.Draw(t, "y"), integers.Draw(t, "z")
		a, b, c := k.FromInteger(BigInt(x)), k.FromInteger(BigInt(y)), k.FromInteger(BigInt(z))
		want := new(big.Int).Mul(x, y)
		want.Add(want, z).Mod(want, new(big.Int).SetUint64(k.p))
		row := []Elem{c}
		k.AddMul(row, a, []uint32{0}, VecOf(b))
		if got := k.Add(k.Mul(a, b), c); got.Word != want.Uint64() || row[0] != got {
			t.Fatalf("got %v and %v, want %v", got, row[0], want)
		}
		if inverse, err := k.Inv(a); (err != nil) != a.IsZero() || err == nil && !k.Mul(a, inverse).IsOne() {
			t.Fatalf("1/%v = %v, %v", a, inverse, err)
		}
		if k.FromInteger(k.Balanced(a)) != a {
			t.Fatalf("balanced form of %v is %v", a, k.Balanced(a))
		}
	})
}

func TestIsPrime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.OneOf(rapid.Uint64(), rapid.Just[uint64](3825123056546413051)).Draw(t, "n")
		if got := IsPrime(n); got != new(big.Int).SetUint64(n).ProbablyPrime(0) {
			t.Fatalf("IsPrime(%d) = %v", n, got)
		}
	})
}
