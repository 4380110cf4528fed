package monomial

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func drawOrder(t *rapid.T) *Order {
	vars := rapid.IntRange(0, 30).Draw(t, "vars")
	var blocks []Block
	for left := vars; left > 0 && rapid.Bool().Draw(t, "more"); {
		block := Block{Kind: Kind(rapid.IntRange(0, 3).Draw(t, "kind")), Size: rapid.IntRange(1, left).Draw(t, "size")}
		switch block.Kind {
		case GRevLex:
			block.Weights = rapid.SliceOfN(rapid.IntRange(1, 1000), block.Size, block.Size).Draw(t, "weights")
		case Weights:
			block.Size, block.Weights = 0, rapid.SliceOfN(rapid.IntRange(-2, 9), 0, left).Draw(t, "weights")
		case Lex, RevLex:
		}
		blocks, left = append(blocks, block), left-block.Size
	}
	order, err := NewOrder(vars, blocks, false)
	if err != nil {
		t.Fatal(err)
	}
	return order
}

// compareByDefinition is the order spelt out on exponent vectors.
func compareByDefinition(o *Order, a, b []int) int {
	for _, block := range o.blocks {
		x, y := slices.Clone(a[:block.Size]), slices.Clone(b[:block.Size])
		if block.Kind == GRevLex && block.Weights == nil {
			block.Weights = slices.Repeat([]int{1}, block.Size)
		}
		difference := 0
		for i, w := range block.Weights {
			difference += w * (a[i] - b[i])
		}
		if block.Kind == GRevLex {
			slices.Reverse(x)
			slices.Reverse(y)
		}
		if block.Kind != Lex {
			x, y = y, x
		}
		if c := cmp.Or(cmp.Compare(difference, 0), slices.Compare(x, y)); c != 0 {
			return c
		}
		a, b = a[block.Size:], b[block.Size:]
	}
	return 0
}

func TestPackedArithmeticMatchesExponents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		order := drawOrder(t)
		for l := order.Layout(); l != nil; l = l.Wider() {
			top := int(l.fieldMask() >> 1)
			vectors := rapid.SliceOfN(rapid.SampledFrom([]int{0, 0, 0, 1, 2, top / 2, top}), order.vars, order.vars)
			x, y := vectors.Draw(t, "x"), vectors.Draw(t, "y")
			sum, lcm := slices.Clone(x), slices.Clone(x)
			divides, coprime := true, true
			for i := range x {
				sum[i], lcm[i] = x[i]+y[i], max(x[i], y[i])
				divides, coprime = divides && x[i] <= y[i], coprime && min(x[i], y[i]) == 0
			}
			a, b, got, want := l.New(), l.New(), l.New(), l.New()
			if !l.Pack(a, x) || !l.Pack(b, y) || !slices.Equal(l.Unpack(nil, a), x) {
				t.Fatal("packing loses exponents")
			}
			if l.Compare(a, b) != compareByDefinition(order, x, y) || l.Divides(a, b) != divides || l.Coprime(a, b) != coprime {
				t.Fatal("a relation differs")
			}
			Mul(got, a, b)
			if fits := l.Pack(want, sum); fits != l.Fits(got) || fits && !slices.Equal(got, want) {
				t.Fatal("the product differs")
			}
			l.BareLCM(got, a, b)
			l.Weigh(got)
			if l.Pack(want, lcm); !slices.Equal(got, want) || l.Mask(a)&^l.Mask(got) != 0 {
				t.Fatal("the lcm differs")
			}
		}
	})
}

func TestTableNumbersAndSortsProducts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		order := drawOrder(t)
		l := order.Layout()
		n := rapid.IntRange(1, 300).Draw(t, "n")
		flat := make([]uint64, n*l.Words)
		var divisors Divisors
		for i := range n {
			l.Pack(l.At(flat, i), rapid.SliceOfN(rapid.IntRange(0, 5), order.vars, order.vars).Draw(t, "m"))
			divisors.Add(l, l.At(flat, i), i)
		}
		var table Table
		table.Reset(l)
		numbers, again, product := make([]uint32, n), make([]uint32, n), l.New()
		table.InsertProducts(numbers, l.At(flat, 0), flat)
		if !table.FindProducts(again, l.At(flat, 0), flat) || !slices.Equal(numbers, again) {
			t.Fatal("products are not found again")
		}
		for i, number := range numbers {
			Mul(product, l.At(flat, 0), l.At(flat, i))
			if !slices.Equal(table.At(number), product) || !slices.Contains(slices.Collect(divisors.All(l, product)), i) {
				t.Fatalf("product %d is wrong", i)
			}
		}
		table.SortDescending(numbers)
		if !slices.IsSortedFunc(numbers, func(a, b uint32) int { return l.Compare(table.At(b), table.At(a)) }) {
			t.Fatal("not sorted")
		}
	})
}
