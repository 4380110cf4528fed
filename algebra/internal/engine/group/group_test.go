package group

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"
)

func symmetricTable(t testing.TB, n int) *Table {
	t.Helper()
	g, err := Named(Symmetric, n)
	if err != nil {
		t.Fatal(err)
	}
	table, err := g.CharacterTable(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestColumnsAreOrthogonal(t *testing.T) {
	for _, n := range []int{1, 2, 3, 4, 7, 12, 30} {
		table := symmetricTable(t, n)
		order, _ := table.Group.Order(t.Context())
		step := 1 + len(table.Classes)/200*20
		for j := 0; j < len(table.Classes); j += step {
			for k := j; k < len(table.Classes); k += step {
				var sum, a, b big.Int
				for i := range table.Shapes {
					sum.Add(&sum, a.Mul(a.SetInt64(table.columns[j][i]), b.SetInt64(table.columns[k][i])))
				}
				if sum.Mul(&sum, table.Classes[j].Size); j == k && sum.Cmp(order) != 0 || j != k && sum.Sign() != 0 {
					t.Fatalf("S%d: columns %d and %d give %v", n, j, k, &sum)
				}
			}
		}
	}
}

func cycleType(p Permutation) (cycles Partition) {
	seen := make([]bool, len(p))
	for start := range p {
		length := 0
		for i := start; !seen[i]; i = int(p[i]) {
			seen[i] = true
			length++
		}
		if length > 0 {
			cycles = append(cycles, length)
		}
	}
	slices.Sort(cycles)
	slices.Reverse(cycles)
	return cycles
}

func TestClassesAgreeWithTheirElements(t *testing.T) {
	const n = 9
	table := symmetricTable(t, n)
	for j, c := range table.Classes {
		g := table.Group.Representative(c)
		power := slices.Clone(g)
		for k := 1; k <= c.Order; k++ {
			cycles := cycleType(power)
			powers, _ := table.Group.PowerMap(t.Context(), big.NewInt(int64(k-3*c.Order)))
			if !slices.Equal(table.Classes[powers[j]].CycleType, cycles) || (len(cycles) == n) != (k == c.Order) {
				t.Fatalf("power %d of %v has the type %v", k, g, cycles)
			}
			// The character of shape (n−1, 1) counts the fixed points, less one.
			fixed := 0
			for i := range power {
				if int(power[i]) == i {
					fixed++
				}
				power[i] = g[power[i]]
			}
			if got := table.columns[powers[j]][1]; got != int64(fixed-1) {
				t.Fatalf("the standard character is %d on %v", got, cycles)
			}
		}
	}
}

func TestClassNamesRunPastZ(t *testing.T) {
	names := ClassNames(slices.Repeat([]Class{{Order: 2}}, 53))
	if got := []string{names[0], names[25], names[26], names[52]}; !slices.Equal(got, []string{"2a", "2z", "2aa", "2ba"}) {
		t.Errorf("names %v", got)
	}
}

func TestAnInterruptedTableIsNotCached(t *testing.T) {
	g, _ := Named(Symmetric, 8)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := g.CharacterTable(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("error %v", err)
	}
	if table, err := g.CharacterTable(t.Context()); err != nil || !table.Equal(symmetricTable(t, 8)) {
		t.Errorf("afterwards: %v", err)
	}
}

func BenchmarkSymmetric20(b *testing.B) {
	for b.Loop() {
		symmetricTable(b, 20)
	}
}
