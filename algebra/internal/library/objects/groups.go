package objects

import (
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/module"
	"socle/render"
)

// showGroup typesets a cokernel over ZZ as ℤ² ⊕ (ℤ/3)⁸ if its relations are those of a Smith form, and otherwise returns nil.
func showGroup(m *module.Module) render.Node {
	if m.Ring() != ZZ {
		return nil
	}
	var orders []field.Elem
	for j, column := range m.Relations().Columns {
		if len(column) != 1 || column[0].Row != j || field.Compare(column[0].Poly.LeadCoefficient(), field.One()) <= 0 {
			return nil
		}
		orders = append(orders, column[0].Poly.LeadCoefficient())
	}
	var sum render.Row
	add := func(summand, base render.Node, count int) {
		if count > 1 {
			summand = render.Power{Base: base, Exp: render.Int(count)}
		}
		if count > 0 {
			sum = append(sum, render.OPlus, summand)
		}
	}
	add(ShowRing(ZZ), ShowRing(ZZ), m.NumGens()-len(orders))
	for start, i := 0, 1; i <= len(orders); i++ {
		if i == len(orders) || !orders[i].Equal(orders[start]) {
			cyclic := render.Fraction{Num: ShowRing(ZZ), Den: render.BigInt(field.ToBigInt(orders[start]))}
			add(cyclic, render.Fenced{Fence: render.Parens, Items: []render.Node{cyclic}}, i-start)
			start = i
		}
	}
	return sum[1:]
}
