package group

import (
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

// A Spectrum gives for each t below the order n of an element the multiplicity of its eigenvalue exp(2πit/n).
type Spectrum []int64

// Trace returns that of the k-th power.
func (s Spectrum) Trace(k int) cyclotomic.Number {
	var terms []cyclotomic.Term
	for t, multiplicity := range s {
		if multiplicity != 0 {
			terms = append(terms, cyclotomic.Term{Exponent: t * k, Coefficient: field.Int(multiplicity)})
		}
	}
	return cyclotomic.Of(len(s), terms)
}

func (g *Group) powers(ctx context.Context, c Class) []int {
	powers := make([]int, c.Order)
	for k := range powers {
		powers[k] = g.power(ctx, c, k)
	}
	return powers
}

// liftCharacters returns the table whose rows have the given residues, modulo a prime above twice each degree.
// By the norm, a value is then decided by the residues of its Galois conjugates, and is an integer if those agree.
func (g *Group) liftCharacters(ctx context.Context, reduction cyclotomic.Reduction, residues [][]uint64) *Table {
	t := &Table{columns: make([][]int64, len(residues))}
	for _, c := range g.classes {
		if t.columns[c.Position] != nil {
			continue
		}
		powers := g.powers(ctx, c)
		var family, exponents []int
		for k, class := range powers {
			if cyclotomic.GCD(k, c.Order) == 1 && t.columns[class] == nil {
				t.columns[class], family, exponents = make([]int64, len(residues)), append(family, class), append(exponents, k)
			}
		}
		var onPowers []linalg.Row
		var users [][]int
		place := map[string]int{}
		for i, character := range residues {
			work.Check(work.Err(ctx))
			if values := matrix.Pick(character, family); slices.Min(values) == slices.Max(values) {
				for _, class := range family {
					t.columns[class][i] = int64(reduction.K.Balanced(field.Elem{Word: values[0]}).Word)
				}
			} else if key := fmt.Sprint(values); place[key] > 0 {
				users[place[key]-1] = append(users[place[key]-1], i)
			} else {
				onPowers, users = append(onPowers, rowOfWords(matrix.Pick(character, powers))), append(users, []int{i})
				place[key] = len(users)
			}
		}
		for n, spectrum := range spectra(ctx, reduction, c.Order, onPowers) {
			for f, class := range family {
				work.Check(work.Err(ctx))
				code := t.encode(spectrum.Trace(exponents[f]))
				for _, i := range users[n] {
					t.columns[class][i] = code
				}
			}
		}
	}
	return t
}

// spectra returns the Fourier transforms of characters of a cyclic group.
func spectra(ctx context.Context, reduction cyclotomic.Reduction, order int, characters []linalg.Row) (spectra []Spectrum) {
	if len(characters) == 0 {
		return nil
	}
	work.Check(work.Reserve(ctx, order*order, 16))
	k, roots := reduction.K, make([]field.Elem, order)
	for s := range roots {
		roots[s].Word = k.MulWords(reduction.Root(order, order-s), k.InvWord(uint64(order)))
	}
	transform := make([]linalg.Row, order)
	for s := range transform {
		for t := range order {
			transform[s].Append(t, roots[s*t%order])
		}
	}
	for _, row := range work.Must(linalg.Multiply(ctx, k, characters, transform, order)) {
		spectrum := make(Spectrum, order)
		for j, t := range row.Cols {
			spectrum[t] = int64(row.Coefs.Words[j])
		}
		spectra = append(spectra, spectrum)
	}
	return spectra
}

// checkOrthogonality tests the lifted values at a prime that had no part in finding them.
func (g *Group) checkOrthogonality(ctx context.Context, t *Table, reduction cyclotomic.Reduction) {
	n, k := len(g.classes), reduction.K
	conjugates := linalg.Transpose(t.residues(ctx, reduction, g.powerMap(ctx, g.classes, big.NewInt(-1))), n)
	for j, weight := range weights(k, g.classes, g.structure.order(ctx)) {
		conjugates[j].Coefs = conjugates[j].Coefs.Scale(k, field.Elem{Word: weight})
	}
	for i, row := range work.Must(linalg.Multiply(ctx, k, t.residues(ctx, reduction, poly.Range(n)), conjugates, n)) {
		if len(row.Cols) != 1 || int(row.Cols[0]) != i || !row.Coefs.At(0).IsOne() {
			work.Check(errInconsistent)
		}
	}
}
