package group

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Linear algebra on Brauer characters is done modulo a prime q that does not divide the group's order. The table is
// invertible there, so multiplicities below q are found exactly.

// BrauerTable returns the irreducible Brauer characters in characteristic p.
func (g *Group) BrauerTable(ctx context.Context, p uint64) (*Table, error) {
	if !field.IsPrime(p) {
		return nil, fmt.Errorf("expected a prime, not %d", p)
	}
	return work.Try(func() *Table {
		if g.brauer[p] == nil {
			t := g.brauerTable(ctx, p)
			if g.brauer == nil {
				g.brauer = map[uint64]*Table{}
			}
			g.brauer[p] = t
		}
		return g.brauer[p]
	})
}

func (g *Group) brauerTable(ctx context.Context, p uint64) *Table {
	ordinary := work.Must(g.CharacterTable(ctx))
	t := &Table{Group: g, Classes: regularClasses(g.classes, p), Prime: p}
	if len(t.Classes) == len(g.classes) {
		t.columns, t.irrationals = slices.Clone(ordinary.columns), ordinary.irrationals
		t.Decomposition = make([]linalg.Row, len(t.Classes))
		for i, from := range t.sortRows(ctx) {
			t.Decomposition[from] = linalg.Unit(i)
		}
		return t
	}
	reduction := t.reduction(ctx)
	positions := make([]int, len(t.Classes))
	for j, c := range t.Classes {
		positions[j] = c.Position
	}
	var rows [][]cyclotomic.Number
	if ordinary.isSolvableAt(ctx, p) {
		// By Fong and Swan each irreducible one is a restriction, and the other restrictions are sums of smaller ones.
		byDegree := poly.Range(len(g.classes))
		slices.SortStableFunc(byDegree, func(a, b int) int { return cmp.Compare(ordinary.Degree(a), ordinary.Degree(b)) })
		restricted := matrix.Pick(ordinary.residues(ctx, reduction, positions), byDegree)
		for _, i := range work.Must(linalg.NewIndependence(reduction.K, len(positions)).Insert(ctx, restricted)) {
			rows = append(rows, ordinary.row(byDegree[i], t.Classes))
		}
	} else {
		rows = g.simpleCharacters(ctx, t, reduction)
	}
	t.columns = make([][]int64, len(rows))
	for _, row := range rows {
		for j, x := range row {
			t.columns[j] = append(t.columns[j], t.encode(x))
		}
	}
	t.sortRows(ctx)
	t.Decomposition = t.solve(ctx, reduction, ordinary.residues(ctx, reduction, positions), ordinary.Degree)
	return t
}

func (t *Table) reduction(ctx context.Context) cyclotomic.Reduction {
	root := new(big.Int).Sqrt(t.Group.structure.order(ctx))
	return cyclotomic.NewReduction(conductor(t.Classes), max(wordPrimes, root.Uint64()))
}

// solve writes characters, given by their residues, as sums of the rows. It checks that the degrees add up,
// which they do only if each multiplicity is a small non-negative integer.
func (t *Table) solve(ctx context.Context, reduction cyclotomic.Reduction, characters []linalg.Row, degree func(int) int64) []linalg.Row {
	n, k := len(t.Classes), reduction.K
	system := linalg.Transpose(slices.Concat(t.residues(ctx, reduction, poly.Range(n)), characters), n)
	echelon := work.Must(linalg.Echelon(ctx, k, system, n+len(characters)))
	if len(echelon) < n || int(echelon[n-1].Cols[0]) != n-1 {
		work.Check(errInconsistent)
	}
	solutions := linalg.Transpose(echelon, n+len(characters))[n:]
	for i, row := range solutions {
		var zz field.Integers
		var sum field.Elem
		for j, col := range row.Cols {
			sum = zz.Add(sum, zz.Mul(row.Coefs.At(j), field.Int(t.Degree(int(col)))))
		}
		if !sum.Equal(field.Int(degree(i))) {
			work.Check(errInconsistent)
		}
	}
	return solutions
}

func residuesOf(reduction cyclotomic.Reduction, character []cyclotomic.Number) []uint64 {
	residues := make([]uint64, len(character))
	for j, x := range character {
		residues[j] = reduction.Of(x)
	}
	return residues
}

func (t *Table) compositionFactors(ctx context.Context, character []cyclotomic.Number) []field.Elem {
	reduction := t.reduction(ctx)
	dimension, _ := character[0].Rational()
	degree := func(int) int64 { return field.ToBigInt(dimension).Int64() }
	return t.solve(ctx, reduction, []linalg.Row{rowOfWords(residuesOf(reduction, character))}, degree)[0].Dense(len(t.Classes))
}

// isSolvableAt reports whether each chief factor has for its order a power of p, or a number prime to p.
// Every normal subgroup is an intersection of kernels of characters, so the largest proper one inside N is N ∩ ker χ.
func (t *Table) isSolvableAt(ctx context.Context, p uint64) bool {
	prime := new(big.Int).SetUint64(p)
	for normal, order := t.Classes, t.Group.structure.order(ctx); len(normal) > 1; {
		var next []Class
		nextOrder := new(big.Int)
		for i := range t.Classes {
			work.Check(work.Err(ctx))
			var kernel []Class
			size := new(big.Int)
			for _, c := range normal {
				if t.columns[c.Position][i] == t.Degree(i) {
					kernel = append(kernel, c)
					size.Add(size, c.Size)
				}
			}
			if len(kernel) < len(normal) && size.Cmp(nextOrder) > 0 {
				next, nextOrder = kernel, size
			}
		}
		index := new(big.Int).Quo(order, nextOrder)
		// An index that is a power of p divides a high power of p.
		if divides(prime, index) && new(big.Int).Exp(prime, big.NewInt(int64(index.BitLen())), index).Sign() != 0 {
			return false
		}
		normal, order = next, nextOrder
	}
	return true
}

func divides(a, b *big.Int) bool { return new(big.Int).Mod(b, a).Sign() == 0 }

// Blocks returns the ordinary characters in each block of a Brauer table, ascending: those that share constituents.
func (t *Table) Blocks() (blocks [][]int) {
	users, seen := linalg.Transpose(t.Decomposition, len(t.Classes)), make([]bool, len(t.Decomposition))
	for start := range t.Decomposition {
		if seen[start] {
			continue
		}
		block := []int{start}
		seen[start] = true
		for i := 0; i < len(block); i++ {
			for _, constituent := range t.Decomposition[block[i]].Cols {
				for _, other := range users[constituent].Cols {
					if !seen[other] {
						seen[other], block = true, append(block, int(other))
					}
				}
				users[constituent] = linalg.Row{}
			}
		}
		slices.Sort(block)
		blocks = append(blocks, block)
	}
	return blocks
}
