package group

import (
	"context"
	"fmt"
	"math/big"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A binomial is 1 − exp(2πi·exponent/order)·T^degree.
type binomial struct{ degree, order, exponent int }

// A Molien series is the mean over the group of conj χ(g) / det(1 − Tg).
type Molien struct {
	group        *Group
	determinants [][]binomial // of each class
	character    []cyclotomic.Number
	conductor    int
}

// Molien returns the series that counts row i of the character table in each degree of the polynomial ring.
func (g *Group) Molien(ctx context.Context, i int) (*Molien, error) {
	return work.Try(func() *Molien {
		if k := g.Field(); k != nil && k.Characteristic() > 0 && divides(new(big.Int).SetUint64(k.Characteristic()), g.structure.order(ctx)) {
			work.Check(fmt.Errorf("the characteristic %d divides the order of the group", k.Characteristic()))
		}
		classes := work.Must(g.Classes(ctx))
		if i < 0 || i >= len(classes) {
			work.Check(fmt.Errorf("expected a row of the character table, from 0 to %d", len(classes)-1))
		}
		m := &Molien{g, make([][]binomial, len(classes)), make([]cyclotomic.Number, len(classes)), 1}
		for j := range classes {
			if m.character[j] = cyclotomic.Int(1); i > 0 {
				m.character[j] = work.Must(g.CharacterTable(ctx)).At(i, j).Conjugate()
				m.conductor = cyclotomic.LCM(m.conductor, m.character[j].Conductor())
			}
		}
		if g.vectors == nil {
			for j, c := range classes {
				work.Check(work.Err(ctx))
				for _, cycle := range g.Representative(c).Cycles() {
					m.determinants[j] = append(m.determinants[j], binomial{len(cycle), 1, 0})
				}
			}
			return m
		}
		for j, spectrum := range g.naturalSpectra(ctx) {
			m.conductor = cyclotomic.LCM(m.conductor, len(spectrum))
			for t, multiplicity := range spectrum {
				for range multiplicity {
					m.determinants[j] = append(m.determinants[j], binomial{1, len(spectrum), t})
				}
			}
		}
		return m
	})
}

// Terms returns the coefficients below Tⁿ, as elements of ZZ.
func (m *Molien) Terms(ctx context.Context, n int) ([]field.Elem, error) {
	return work.Try(func() []field.Elem { return m.terms(ctx, max(n, 0)) })
}

// terms sums modulo primes until their product passes the number of monomials, which bounds each coefficient.
func (m *Molien) terms(ctx context.Context, n int) []field.Elem {
	g := m.group
	work.Check(work.Reserve(ctx, n, 64))
	bound := work.Must(work.Abandonable(ctx, func() *big.Int { return new(big.Int).Binomial(int64(n+g.Degree()), int64(g.Degree())) }))
	work.Check(work.Reserve(ctx, n, 64+bound.BitLen()/4))
	var zz field.Integers
	terms, series, modulus := make([]field.Elem, n), make([]uint64, n), field.One()
	for reduction := cyclotomic.NewReduction(m.conductor, 1<<61); n > 0 && field.ToBigInt(modulus).Cmp(bound) <= 0; reduction = reduction.Next() {
		k, sum := reduction.K, make([]uint64, n)
		for j, weight := range weights(k, g.classes, g.structure.order(ctx)) {
			clear(series)
			if series[0] = k.MulWords(weight, reduction.Of(m.character[j])); series[0] == 0 {
				continue
			}
			for _, b := range m.determinants[j] {
				work.Check(work.Err(ctx))
				root := reduction.Root(b.order, b.exponent)
				for d := b.degree; d < n; d++ {
					term := series[d-b.degree]
					if root != 1 {
						term = k.MulWords(term, root)
					}
					series[d] = k.AddWords(series[d], term)
				}
			}
			for d, term := range series {
				sum[d] = k.AddWords(sum[d], term)
			}
		}
		inverse := k.InvWord(k.FromInteger(modulus).Word)
		for d, residue := range sum {
			digit := k.MulWords(k.SubWords(residue, k.FromInteger(terms[d]).Word), inverse)
			terms[d] = zz.Add(terms[d], zz.Mul(modulus, field.Int(int64(digit))))
		}
		modulus = zz.Mul(modulus, field.BigInt(k.Order()))
	}
	return terms
}

// poles returns, for each n, a bound on the order of the pole at the primitive n-th roots of unity.
func (m *Molien) poles(ctx context.Context) map[int]int {
	poles := map[int]int{}
	for j, determinant := range m.determinants {
		work.Check(work.Err(ctx))
		if m.character[j].IsZero() {
			continue
		}
		counts := map[[2]int]int{}
		for _, b := range determinant {
			common := cyclotomic.GCD(b.exponent, b.order)
			for d := 1; d <= b.degree; d++ {
				if b.degree%d == 0 {
					counts[[2]int{d * b.order / common, b.exponent / common}]++
				}
			}
		}
		for root, count := range counts {
			poles[root[0]] = max(poles[root[0]], count)
		}
	}
	return poles
}
