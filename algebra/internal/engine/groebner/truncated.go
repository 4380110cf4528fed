package groebner

import (
	"context"
	"slices"
	"sort"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// TruncatedLeads returns, for each component, the leads of a standard basis that have a total degree below the bound.
// The order must put a lower degree first, and the coefficients must be a field other than QQ. Without the terms from
// the bound on there are finitely many monomials, so plain division ends, and nothing needs to be homogenized.
func TruncatedLeads(ctx context.Context, free poly.Free, gens []poly.Vector, bound int) ([][][]int, error) {
	r := free.Ring
	return poly.Widening(r.LayoutFor(gens), func(l *monomial.Layout) ([][][]int, error) {
		if !l.Pack(l.New(), slices.Repeat([]int{bound}, r.NumVars())) {
			return nil, monomial.ErrOverflow
		}
		s := newSpace(r, l, free.Rank(), 0)
		t := &truncation{space: s, divider: s.newDivider(r.Coefficients()), bound: bound, ones: slices.Repeat([]int{1}, r.NumVars())}
		t.sum, t.pairs = t.divider.NewAccumulator(), make([][][2]int, bound)
		defer t.sum.Release()
		for degree := range bound {
			for _, v := range gens {
				if terms := s.encode(v); terms.Len() > 0 && t.degree(terms, 0) == degree {
					t.waiting = append(t.waiting, t.below(terms, bound))
				}
			}
			if err := t.finishDegree(ctx, degree); err != nil {
				return nil, err
			}
		}
		leads := make([][][]int, free.Rank())
		for i, g := range t.divider.Divisors {
			row := s.row(t.divider.Component(s.layout.At(g.Mons, 0)))
			leads[row] = append(leads[row], t.leads[i])
		}
		return leads, nil
	})
}

// A truncation is Buchberger's algorithm by ascending degree of the leads. What is reduced out of
// one degree waits for its next one, so that the leads arrive in order and are minimal.
type truncation struct {
	*space
	divider *poly.Divider
	sum     *poly.Accumulator
	bound   int
	ones    []int
	leads   [][]int
	pairs   [][][2]int // by the degree of the lcm
	waiting []poly.Terms
}

func (t *truncation) degreeOf(m []uint64) int { return t.inner.Degree(t.innerPart(m), t.ones) }

func (t *truncation) degree(terms poly.Terms, i int) int {
	return t.degreeOf(t.layout.At(terms.Mons, i))
}

func (t *truncation) below(terms poly.Terms, bound int) poly.Terms {
	return terms.Slice(t.layout, 0, sort.Search(terms.Len(), func(i int) bool { return t.degree(terms, i) >= bound }))
}

// addTail adds c times the multiple of divisor i that has the lead m, without that lead.
func (t *truncation) addTail(c field.Elem, m []uint64, i int) {
	g, factor := t.divider.Divisors[i], t.layout.New()
	monomial.Quo(factor, m, t.layout.At(g.Mons, 0))
	g = t.below(g, t.bound-t.degreeOf(factor))
	t.sum.AddMultiple(c, factor, g.Slice(t.layout, 1, g.Len()))
}

func (t *truncation) finishDegree(ctx context.Context, degree int) error {
	k := t.ring.Coefficients()
	for _, pair := range t.pairs[degree] {
		lcm := slices.Clone(t.layout.At(t.divider.Divisors[pair[0]].Mons, 0))
		t.inner.Pack(t.innerPart(lcm), lcmOf(t.leads[pair[0]], t.leads[pair[1]]))
		t.sum.Clear()
		t.addTail(one, lcm, pair[0])
		t.addTail(k.Neg(one), lcm, pair[1])
		t.waiting = append(t.waiting, t.sum.Terms())
	}
	due := t.waiting
	t.waiting = nil
	for _, terms := range due {
		if terms.Len() > 0 && t.degree(terms, 0) > degree {
			t.waiting = append(t.waiting, terms)
			continue
		}
		t.sum.Clear()
		t.sum.Add(terms)
		for c, m := t.sum.Pop(); !c.IsZero(); c, m = t.sum.Pop() {
			if err := work.Err(ctx); err != nil {
				return err
			}
			if i := t.divider.Find(m); i >= 0 {
				t.addTail(k.Neg(c), m, i)
				continue
			}
			rest := poly.NewTerms(t.layout, terms.Len())
			for ; !c.IsZero(); c, m = t.sum.Pop() {
				rest.Append(c, m)
			}
			if t.degree(rest, 0) > degree {
				t.waiting = append(t.waiting, rest)
			} else if err := t.insert(rest); err != nil {
				return err
			}
			break
		}
	}
	return nil
}

// insert adds a divisor, and its pairs with the earlier ones whose lcms are minimal among those.
func (t *truncation) insert(terms poly.Terms) error {
	terms, err := t.divider.Normalize(terms)
	if err != nil {
		return err
	}
	m := t.layout.At(terms.Mons, 0)
	component, lead := t.divider.Component(m), t.inner.Unpack(nil, t.innerPart(m))
	partners := slices.Clone(t.divider.Leads(component).Numbers())
	slices.SortStableFunc(partners, func(i, j int32) int { return sumOf(lcmOf(lead, t.leads[i])) - sumOf(lcmOf(lead, t.leads[j])) })
	var minimal []reducer
	for _, i := range partners {
		lcm := reducer{exponents: lcmOf(lead, t.leads[i])}
		if degree := sumOf(lcm.exponents); degree < t.bound && !slices.ContainsFunc(minimal, func(g reducer) bool { return g.divides(lcm) }) {
			minimal, t.pairs[degree] = append(minimal, lcm), append(t.pairs[degree], [2]int{int(i), len(t.leads)})
		}
	}
	t.divider.Append(terms)
	t.leads = append(t.leads, lead)
	return nil
}

func lcmOf(a, b []int) []int {
	lcm := make([]int, len(a))
	for x := range lcm {
		lcm[x] = max(a[x], b[x])
	}
	return lcm
}
