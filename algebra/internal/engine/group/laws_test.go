package group

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

func forRandomGroups(t *testing.T, test func(random *rand.Rand, g *Group, table *Table)) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 80 {
		n := 3 + random.IntN(5)
		tail, gens := random.IntN(5), make([]Permutation, 2)
		for i := range gens {
			for _, point := range random.Perm(n) {
				gens[i] = append(gens[i], int32(point))
			}
			for _, point := range random.Perm(tail * (7 - n) / 3) {
				gens[i] = append(gens[i], int32(n+point))
			}
			if random.IntN(3) == 0 {
				gens[i] = gens[i].Then(gens[i])
			}
		}
		g := FromPermutations(len(gens[0]), gens)
		test(random, g, work.Must(g.CharacterTable(t.Context())))
	}
}

func products(ctx context.Context, a, b []cyclotomic.Number) (values []cyclotomic.Number) {
	for j := range a {
		values = append(values, a[j].Mul(ctx, b[j]))
	}
	return values
}

func TestBothOrthogonalityRelations(t *testing.T) {
	ctx := t.Context()
	forRandomGroups(t, func(_ *rand.Rand, g *Group, table *Table) {
		order := field.BigInt(work.Must(g.Order(ctx)))
		for a, class := range table.Classes {
			for b := range a + 1 {
				var rows, columns, want cyclotomic.Number
				for k, c := range table.Classes {
					rows = rows.Add(table.At(a, k).Mul(ctx, table.At(b, k).Conjugate()).Scale(field.BigInt(c.Size)))
					columns = columns.Add(table.At(k, a).Mul(ctx, table.At(k, b).Conjugate()).Scale(field.BigInt(class.Size)))
				}
				if a == b {
					want = cyclotomic.FromRational(order)
				}
				if !rows.Equal(want) || !columns.Equal(want) {
					t.Fatalf("%v: rows and columns %d, %d give %v and %v", g.gens, a, b, rows, columns)
				}
			}
		}
	})
}

// combination returns the sum of the rows of a table with some multiplicities, which must not be negative.
func combination(t *testing.T, table *Table, multiplicities []field.Elem) []cyclotomic.Number {
	values := make([]cyclotomic.Number, len(table.Classes))
	for i, m := range multiplicities {
		if field.Sign(m) < 0 || !field.IsInteger(m) {
			t.Fatalf("%v: the multiplicity %v", table.Group.gens, m)
		}
		for j := range values {
			values[j] = values[j].Add(table.At(i, j).Scale(m))
		}
	}
	return values
}

func TestTensorProductsAndRestrictionsDecompose(t *testing.T) {
	ctx := t.Context()
	forRandomGroups(t, func(random *rand.Rand, g *Group, ordinary *Table) {
		check := func(table *Table, multiplicities []field.Elem, want []cyclotomic.Number) {
			if !slices.EqualFunc(combination(t, table, multiplicities), want, cyclotomic.Number.Equal) {
				t.Fatalf("%v mod %d: %v is not the combination %v", g.gens, table.Prime, want, multiplicities)
			}
		}
		brauer := work.Must(g.BrauerTable(ctx, []uint64{2, 2, 3, 5, 7}[random.IntN(5)]))
		for _, table := range []*Table{ordinary, brauer} {
			var factors [2][]cyclotomic.Number
			for k := range factors {
				factors[k] = combination(t, table, linalg.Unit(random.IntN(len(table.Classes))).Dense(len(table.Classes)))
			}
			product := products(ctx, factors[0], factors[1])
			check(table, work.Must(table.Multiplicities(ctx, product)), product)
		}
		for i, row := range brauer.Decomposition {
			check(brauer, row.Dense(len(brauer.Classes)), ordinary.row(i, brauer.Classes))
		}
	})
}

func TestTheMeatAxeAgreesWithFongSwan(t *testing.T) {
	ctx, compared := t.Context(), 0
	forRandomGroups(t, func(_ *rand.Rand, g *Group, ordinary *Table) {
		for _, p := range []uint64{2, 3} {
			if !ordinary.isSolvableAt(ctx, p) {
				continue
			}
			table := work.Must(g.BrauerTable(ctx, p))
			for _, character := range g.simpleCharacters(ctx, table, table.reduction(ctx)) {
				if row := linalg.RowOf(work.Must(table.Multiplicities(ctx, character))); len(row.Cols) != 1 || !row.Coefs.At(0).IsOne() {
					t.Fatalf("%v mod %d: %v is no row", g.gens, p, character)
				}
			}
			compared++
		}
	})
	if compared < 40 {
		t.Errorf("only %d tables were compared", compared)
	}
}

func TestMolienSeriesCountAllMonomials(t *testing.T) {
	const length = 12
	ctx := t.Context()
	forRandomGroups(t, func(random *rand.Rand, g *Group, table *Table) {
		total := make([]int64, length)
		for i := range table.Classes {
			for d, term := range work.Must(work.Must(g.Molien(ctx, i)).Terms(ctx, length)) {
				total[d] += table.Degree(i) * field.ToBigInt(term).Int64()
			}
		}
		for d, want := 0, int64(1); d < length; d, want = d+1, want*int64(g.Degree()+d)/int64(d+1) {
			if total[d] != want {
				t.Fatalf("%v: %d monomials of degree %d", g.gens, total[d], d)
			}
		}
		series := work.Must(g.Molien(ctx, random.IntN(len(table.Classes))))
		fraction, r := work.Must(series.Fraction(ctx)), univariate.Ring{K: field.Rationals{}, Ctx: ctx}
		n := len(fraction.Numerator) + 50
		product := univariate.Trim(work.Must(series.Terms(ctx, n)))
		for _, f := range fraction.Factors {
			product = r.Mul(product, r.Product(slices.Repeat([]univariate.Poly{f.Base}, f.Exponent)))
		}
		if !univariate.Trim(product[:n]).Equal(fraction.Numerator) {
			t.Fatalf("%v: the fraction %v is not the series", g.gens, fraction)
		}
	})
}

func TestAnInterruptedGroupStartsAfresh(t *testing.T) {
	g := work.Must(Named(Alternating, 6))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := g.BrauerTable(ctx, 2); !errors.Is(err, context.Canceled) {
		t.Fatalf("error %v", err)
	}
	if table := work.Must(g.BrauerTable(t.Context(), 2)); !slices.Equal(table.columns[0], []int64{1, 4, 4, 8, 8}) {
		t.Errorf("degrees %v", table.columns[0])
	}
}
