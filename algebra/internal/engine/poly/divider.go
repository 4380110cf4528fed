package poly

import (
	"context"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/work"
)

// A Divider reduces by a list of polynomials, or of vectors whose monomials have the
// component in their last word. Over QQ it works in ZZ, free of fractions. Several
// goroutines may reduce with one Divider.
type Divider struct {
	// Divisors are in the form that Normalize gives.
	Divisors []Terms

	k            field.Ring // ZZ in place of QQ
	fractionFree bool
	layout       *monomial.Layout
	skew         []int
	leads        []monomial.Divisors // for each component
}

// NewDivider returns a divider without divisors. With one component, monomials need no word for it.
func NewDivider(k field.Ring, l *monomial.Layout, skew []int, components int) *Divider {
	d := &Divider{k: k, layout: l, skew: skew, leads: make([]monomial.Divisors, max(components, 1))}
	if _, d.fractionFree = k.(field.Rationals); d.fractionFree {
		d.k = field.Integers{}
	}
	return d
}

// NewAccumulator returns an accumulator for Reduce. Over QQ it takes only integers.
func (d *Divider) NewAccumulator() *Accumulator { return NewAccumulator(d.k, d.layout, d.skew) }

// Normalize returns a multiple of the nonzero t by a unit: over QQ primitive, over
// other fields monic, and over ZZ with a positive lead.
func (d *Divider) Normalize(t Terms) (Terms, error) {
	var err error
	unit := field.One()
	switch {
	case d.fractionFree:
		t.Coefs, _ = field.Primitive(t.Coefs)
	case t.Coefs.At(0).IsOne():
	case d.k.IsField():
		unit, err = d.k.Inv(t.Coefs.At(0))
	default:
		unit = field.Int(int64(field.Sign(t.Coefs.At(0))))
	}
	return Terms{t.Coefs.Scale(d.k, unit), t.Mons}, err
}

// Component returns the component of a monomial.
func (d *Divider) Component(m []uint64) int {
	if len(d.leads) == 1 {
		return 0
	}
	return int(m[len(m)-1])
}

// Leads returns the leads of the divisors in use in one component, numbered as in Divisors.
func (d *Divider) Leads(component int) *monomial.Divisors { return &d.leads[component] }

// Append adds a normalized divisor.
func (d *Divider) Append(t Terms) {
	lead := d.layout.At(t.Mons, 0)
	d.Leads(d.Component(lead)).Add(d.layout, lead, len(d.Divisors))
	d.Divisors = append(d.Divisors, t)
}

// Find returns the number of a divisor whose lead monomial divides m, or −1.
// Over ZZ it is one with the least lead coefficient.
func (d *Divider) Find(m []uint64) int {
	leads := d.Leads(d.Component(m))
	if d.fractionFree || d.k.IsField() {
		return leads.Find(d.layout, m)
	}
	best := -1
	for i := range leads.All(d.layout, m) {
		if best < 0 || field.Compare(d.Divisors[i].Coefs.At(0), d.Divisors[best].Coefs.At(0)) < 0 {
			best = i
		}
	}
	return best
}

// Reduce empties the accumulator and returns scale times its remainder. Only over QQ
// is scale not 1. The terms of head, which must be greater, are put in front unreduced.
func (d *Divider) Reduce(ctx context.Context, a *Accumulator, head Terms) (rest Terms, scale field.Elem, err error) {
	var z field.Integers
	defer a.Clear()
	l, overZZ := d.layout, !d.fractionFree && !d.k.IsField()
	rest, scale = head.Slice(l, 0, head.Len()), field.One()
	for c, m := a.Pop(); !c.IsZero() && !a.Overflowed(); c, m = a.Pop() {
		i := d.Find(m)
		if i < 0 {
			rest.Append(c, m)
			continue
		}
		if err := work.Err(ctx); err != nil {
			return rest, scale, err
		}
		g := d.Divisors[i]
		switch lead := g.Coefs.At(0); {
		case lead.IsOne():
		case overZZ:
			var remainder field.Elem
			if c, remainder = z.QuoRem(c, lead); !remainder.IsZero() {
				rest.Append(remainder, m)
			}
			if c.IsZero() {
				continue
			}
		default:
			common := z.GCD(c, lead)
			c = z.Quo(c, common)
			if factor := z.Quo(lead, common); !factor.IsOne() {
				a.scale(factor)
				rest.Coefs, scale = rest.Coefs.Scale(z, factor), z.Mul(scale, factor)
			}
		}
		a.cancel(c, m, g)
	}
	if a.Overflowed() {
		err = monomial.ErrOverflow
	}
	return rest, scale, err
}

// cancel subtracts the tail of that multiple of g whose lead is c·m times g's lead coefficient.
// It returns the multiplier's coefficient, and leaves its monomial in a.scratch.
func (a *Accumulator) cancel(c field.Elem, m []uint64, g Terms) field.Elem {
	lead := a.layout.At(g.Mons, 0)
	monomial.Quo(a.scratch, m, lead)
	if len(a.skew) > 0 && a.layout.SkewSign(a.scratch, lead, a.skew) < 0 {
		c = a.k.Neg(c)
	}
	a.AddMultiple(a.k.Neg(c), a.scratch, g.Slice(a.layout, 1, g.Len()))
	return c
}

// Remainder returns the exact remainder of t.
func (d *Divider) Remainder(ctx context.Context, t Terms) (Terms, error) {
	first := 0
	for first < t.Len() && d.Find(d.layout.At(t.Mons, first)) < 0 {
		first++
	}
	if first == t.Len() {
		return t, nil
	}
	denominator := field.One()
	if d.fractionFree {
		t.Coefs, denominator = field.ClearDenominators(t.Coefs)
	}
	a := d.NewAccumulator()
	defer a.Release()
	a.Add(t.Slice(d.layout, first, t.Len()))
	rest, scale, err := d.Reduce(ctx, a, t.Slice(d.layout, 0, first))
	if d.fractionFree && err == nil {
		rest.Coefs = rest.Coefs.Scale(field.Rationals{}, field.Fraction(field.One(), d.k.Mul(scale, denominator)))
	}
	return rest, err
}
