package poly

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/work"
)

// relations are the Gröbner basis of a quotient ring, ready to divide in each layout that it fits.
type relations struct {
	basis    []*Poly
	layout   *monomial.Layout
	dividers map[*monomial.Layout]func() *Divider
	// torsion: some lead coefficient is no unit of ZZ, so even a sum of normal forms may not be one.
	torsion bool
}

func newRelations(free *Ring, basis []*Poly) *relations {
	r := &relations{basis: basis, layout: free.layoutFor(basis), dividers: map[*monomial.Layout]func() *Divider{}}
	r.torsion = !free.k.IsField() && slices.ContainsFunc(basis, func(g *Poly) bool { return !g.LeadCoefficient().IsOne() })
	for l := r.layout; l != nil; l = l.Wider() {
		r.dividers[l] = sync.OnceValue(func() *Divider {
			d := NewDivider(free.k, l, free.skew, 1)
			for _, g := range basis {
				d.Append(g.Terms(l))
			}
			return d
		})
	}
	return r
}

// layoutFor returns the widest layout of the given elements.
func (r *Ring) layoutFor(lists ...[]*Poly) *monomial.Layout {
	l := r.order.Layout()
	for _, list := range lists {
		for _, f := range list {
			l = monomial.Widest(l, f.layout)
		}
	}
	return l
}

// Widening calls try with l, and with wider layouts for as long as it overflows.
func Widening[T any](l *monomial.Layout, try func(*monomial.Layout) (T, error)) (T, error) {
	for ; ; l = l.Wider() {
		if result, err := try(l); l.Wider() == nil || !errors.Is(err, monomial.ErrOverflow) {
			return result, err
		}
	}
}

func (f *Poly) normalize(ctx context.Context) (*Poly, error) {
	relations := f.ring.relations
	if relations == nil || f.IsZero() {
		return f, nil
	}
	return Widening(monomial.Widest(f.layout, relations.layout), func(l *monomial.Layout) (*Poly, error) {
		rest, err := relations.dividers[l]().Remainder(ctx, f.Terms(l))
		return f.ring.FromTerms(l, rest), err
	})
}

// normalizeQuickly serves the operations that take no context: they leave little to reduce.
func (f *Poly) normalizeQuickly() *Poly {
	g, err := f.normalize(context.Background())
	if err != nil {
		panic(work.Abort{Err: err})
	}
	return g
}

// balanced returns the normal form of a linear combination of normal forms.
func (f *Poly) balanced() *Poly {
	if f.ring.relations == nil || !f.ring.relations.torsion {
		return f
	}
	return f.normalizeQuickly()
}

// QuoRem returns q and r with f = q·g + r, where the lead of g reduces no term of r.
// Over ZZ coefficients of r are balanced. In a quotient ring it divides the normal forms.
func (f *Poly) QuoRem(ctx context.Context, g *Poly) (q, r *Poly, err error) {
	return f.divide(ctx, g, false)
}

// Quo returns f/g if g divides f, and otherwise nil. In a quotient ring it divides the normal forms.
func (f *Poly) Quo(ctx context.Context, g *Poly) (*Poly, error) {
	q, r, err := f.divide(ctx, g, true)
	if err != nil || !r.IsZero() {
		return nil, err
	}
	return q, nil
}

// divide stops at the first term of the remainder if only an exact quotient is wanted.
func (f *Poly) divide(ctx context.Context, g *Poly, exact bool) (q, r *Poly, err error) {
	ring := f.ring
	switch {
	case g.IsZero():
		return nil, nil, field.ErrDivisionByZero
	case ring.Localization() != nil:
		if c, divides := ring.Localization().Quo(f.LeadCoefficient(), g.LeadCoefficient()); divides {
			return ring.Constant(c), ring.Zero(), nil
		}
		return ring.Zero(), f, nil
	case ring.order.IsLaurent():
		return nil, nil, fmt.Errorf("%w: division with remainder in a ring with inverses", errors.ErrUnsupported)
	case !g.IsConstant() && !ring.IsGlobal():
		return nil, nil, fmt.Errorf("%w: division with remainder in a local order", errors.ErrUnsupported)
	}
	both, err := Widening(monomial.Widest(f.layout, g.layout), func(l *monomial.Layout) ([2]*Poly, error) {
		quotient, rest, err := divideTerms(ctx, ring, l, f.Terms(l), g.Terms(l), exact)
		return [2]*Poly{ring.FromTerms(l, quotient), ring.FromTerms(l, rest)}, err
	})
	if err != nil {
		return nil, nil, err
	}
	if q, err = both[0].normalize(ctx); err != nil {
		return nil, nil, err
	}
	r, err = both[1].normalize(ctx)
	return q, r, err
}

func divideTerms(ctx context.Context, r *Ring, l *monomial.Layout, f, g Terms, exact bool) (quotient, rest Terms, err error) {
	lead, inverse := g.Coefs.At(0), field.Elem{}
	if r.k.IsField() {
		if inverse, err = r.k.Inv(lead); err != nil {
			return quotient, rest, err
		}
	}
	a := NewAccumulator(r.k, l, r.skew)
	defer a.Release()
	a.Add(f)
	for c, m := a.Pop(); !c.IsZero() && !a.Overflowed(); c, m = a.Pop() {
		var factor field.Elem
		switch {
		case !l.Divides(l.At(g.Mons, 0), m):
		case r.k.IsField():
			factor, c = r.k.Mul(c, inverse), field.Elem{}
		default:
			factor, c = field.Integers{}.QuoRem(c, lead)
		}
		if !c.IsZero() {
			if rest.Append(c, m); exact {
				break
			}
		}
		if !factor.IsZero() {
			quotient.Append(a.cancel(factor, m, g), a.scratch)
		}
		if err := work.Err(ctx); err != nil {
			return quotient, rest, err
		}
	}
	if a.Overflowed() {
		err = monomial.ErrOverflow
	}
	return quotient, rest, err
}

// IsGlobal reports whether every variable is greater than 1.
func (r *Ring) IsGlobal() bool { return r.order.IsGlobal() }
