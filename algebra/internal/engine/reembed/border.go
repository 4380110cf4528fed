package reembed

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/poly"
)

// An OrderIdeal is a finite set of monomials that is closed under division.
type OrderIdeal struct {
	// Terms and Border, the other products of a variable and a term, ascend.
	Terms, Border []*poly.Poly
	// products[x][m] is the place of variable x times term m among the terms, or ^place in the border.
	products [][]int
}

// A MissingDivisor is the error of a set that is not closed under division.
type MissingDivisor struct{ Divisor, Of *poly.Poly }

func (e *MissingDivisor) Error() string {
	return fmt.Sprint("the divisor ", e.Divisor, " of ", e.Of, " is missing")
}

func sorted(monomials []*poly.Poly) []*poly.Poly {
	return slices.CompactFunc(slices.SortedFunc(slices.Values(monomials), (*poly.Poly).CompareMonomials), (*poly.Poly).Equal)
}

func placeIn(monomials []*poly.Poly, m *poly.Poly) (int, bool) {
	return slices.BinarySearchFunc(monomials, m, (*poly.Poly).CompareMonomials)
}

// NewOrderIdeal takes at least one monomial, in any order and with repeats.
func NewOrderIdeal(ctx context.Context, monomials []*poly.Poly) (*OrderIdeal, error) {
	o := &OrderIdeal{Terms: sorted(monomials)}
	n := o.Terms[0].Ring().NumVars()
	multiples := make([][]*poly.Poly, n)
	for _, t := range o.Terms {
		for x := range n {
			divisor, err := t.Shift(ctx, x, -min(t.Exponent(0, x), 1))
			if err != nil {
				return nil, err
			}
			if _, inside := placeIn(o.Terms, divisor); !inside {
				return nil, &MissingDivisor{divisor, t}
			}
			multiple, err := t.Shift(ctx, x, 1)
			if err != nil {
				return nil, err
			}
			if _, inside := placeIn(o.Terms, multiple); !inside {
				o.Border = append(o.Border, multiple)
			}
			multiples[x] = append(multiples[x], multiple)
		}
	}
	o.Border, o.products = sorted(o.Border), make([][]int, n)
	for x, list := range multiples {
		for _, m := range list {
			place, inside := placeIn(o.Terms, m)
			if !inside {
				place, _ = placeIn(o.Border, m)
				place = ^place
			}
			o.products[x] = append(o.products[x], place)
		}
	}
	return o, nil
}

// OnRim reports whether some variable times term i lies in the border.
func (o *OrderIdeal) OnRim(i int) bool {
	return slices.ContainsFunc(o.products, func(places []int) bool { return places[i] < 0 })
}

// Arrows returns the exponents of border term j less those of term i, for each i and within that each j.
func (o *OrderIdeal) Arrows() (arrows [][]int) {
	for _, t := range o.Terms {
		for _, b := range o.Border {
			arrow := b.Exponents(nil, 0)
			for x := range arrow {
				arrow[x] -= t.Exponent(0, x)
			}
			arrows = append(arrows, arrow)
		}
	}
	return arrows
}

// Commutators returns the equations of the border basis scheme, in a ring with a variable for each arrow:
// the nonzero entries of the commutators of the generic multiplication matrices.
func (o *OrderIdeal) Commutators(ctx context.Context, r *poly.Ring) (equations []*poly.Poly, err error) {
	vars, matrices := r.Vars(), make([][]poly.Vector, len(o.products))
	for x, places := range o.products {
		for _, place := range places {
			column := poly.Vector{{Row: place, Poly: r.One()}}
			if place < 0 {
				column = nil
				for i := range o.Terms {
					column = append(column, poly.Entry{Row: i, Poly: vars[i*len(o.Border)+^place]})
				}
			}
			matrices[x] = append(matrices[x], column)
		}
	}
	minusOne := r.Int(-1).LeadCoefficient()
	for x, first := range matrices {
		for _, second := range matrices[x+1:] {
			for m := range o.Terms {
				left, err := r.Combine(ctx, first, second[m])
				if err != nil {
					return nil, err
				}
				right, err := r.Combine(ctx, second, first[m])
				if err != nil {
					return nil, err
				}
				for _, e := range left.Add(right.Scale(minusOne)) {
					equations = append(equations, e.Poly)
				}
			}
		}
	}
	return equations, nil
}
