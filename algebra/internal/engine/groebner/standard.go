package groebner

// Standard bases are the Gröbner bases of orders in which some variable is less than 1.

import (
	"context"
	"slices"
	"sort"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

func hasStandardBases(r *poly.Ring) bool {
	return !r.IsGlobal() && !r.Order().IsLaurent() && r.Coefficients().IsField() && len(r.Skew()) == 0
}

// standardBasis homogenizes, and compares by degree before the ring's order (Lazard). The result is minimal, but not reduced.
func standardBasis(ctx context.Context, free poly.Free, gens []poly.Vector, certify bool) (*Basis, error) {
	r, n := free.Ring, free.Ring.NumVars()
	ones := slices.Repeat([]int{1}, n+1)
	m := poly.Monoid{Names: append(slices.Clone(r.Names()), "h"), Position: r.Monoid().Position}
	m.Order = slices.Concat([]monomial.Block{{Kind: monomial.Weights, Weights: ones}}, r.Flat().Order)
	s, err := r.Root().Polynomials(m)
	if err != nil {
		return nil, err
	}
	gens = withoutZeros(slices.Clone(gens))
	for i, v := range gens {
		top := topDegree(v, ones[:n])
		gens[i], err = v.Map(func(f *poly.Poly) (*poly.Poly, error) {
			return s.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
				copy(to, from)
				to[n] = top - sumOf(from)
				return c
			})
		})
		if err != nil {
			return nil, err
		}
	}
	homogeneous, err := Compute(ctx, s.FreeOfRank(free.Rank()), gens, Options{Certify: certify})
	if err != nil {
		return nil, err
	}
	elements, err := poly.MapColumns(homogeneous.elements, func(f *poly.Poly) (*poly.Poly, error) {
		return r.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
			copy(to, from)
			return c
		})
	})
	if err != nil {
		return nil, err
	}
	all := make([]reducer, len(elements))
	for i, v := range elements {
		all[i] = newReducer(r, v)
	}
	slices.SortStableFunc(all, func(a, b reducer) int { return sumOf(a.exponents) - sumOf(b.exponents) })
	b := &Basis{free: free, complete: true, proved: homogeneous.proved}
	for i, g := range all {
		if !slices.ContainsFunc(all[:i], func(h reducer) bool { return h.divides(g) }) {
			b.elements = append(b.elements, g.vector)
		}
	}
	slices.SortStableFunc(b.elements, func(v, w poly.Vector) int { return r.Lead(v).Poly.CompareMonomials(r.Lead(w).Poly) })
	b.tagged = b.elements
	return b, nil
}

func sumOf(exponents []int) (sum int) {
	for _, e := range exponents {
		sum += e
	}
	return sum
}

func topDegree(v poly.Vector, ones []int) (top int) {
	for _, e := range v {
		_, high := e.Poly.WeightRange(ones)
		top = max(top, high)
	}
	return top
}

// A reducer is a nonzero vector with its lead, and its ecart: by how much its degree exceeds that of the lead.
type reducer struct {
	vector    poly.Vector
	lead      poly.Entry
	exponents []int
	ecart     int
}

func newReducer(r *poly.Ring, v poly.Vector) reducer {
	lead := r.Lead(v)
	exponents := lead.Poly.Exponents(nil, 0)
	return reducer{v, lead, exponents, topDegree(v, slices.Repeat([]int{1}, r.NumVars())) - sumOf(exponents)}
}

func (g reducer) divides(h reducer) bool {
	for x, e := range g.exponents {
		if e > h.exponents[x] {
			return false
		}
	}
	return g.lead.Row == h.lead.Row
}

// weakNormalForms reduces the leads of the vectors, each up to a unit (Mora).
func weakNormalForms(ctx context.Context, r *poly.Ring, vectors, divisors []poly.Vector) ([]poly.Vector, error) {
	var basis []reducer
	for _, v := range divisors {
		if len(v) == 1 && v[0].Poly.Monomial(0).IsOne() {
			v = poly.Vector{{Row: v[0].Row, Poly: r.One()}} // a unit's tail would only prolong the division
		}
		basis = append(basis, newReducer(r, v))
	}
	corner, finite, err := highestCorner(ctx, r, basis)
	if err != nil {
		return nil, err
	}
	forms := slices.Clone(vectors)
	for i := range forms {
		for known := slices.Clip(basis); ; {
			if forms[i] = downTo(forms[i], corner); len(forms[i]) == 0 {
				break
			}
			h, best := newReducer(r, forms[i]), -1
			for j, g := range known {
				if g.divides(h) && (best < 0 || g.ecart < known[best].ecart) {
					best = j
				}
			}
			if best < 0 {
				break
			}
			if known[best].ecart > h.ecart && (!finite || len(h.vector) > 1) {
				known = append(known, h)
			}
			multiple, err := known[best].cancelling(ctx, h)
			if err != nil {
				return nil, err
			}
			forms[i] = forms[i].Add(multiple)
		}
	}
	return forms, nil
}

// mostBelowLeads bounds the colength up to which a highest corner is sought.
const mostBelowLeads = 200_000

// highestCorner returns the least monomial outside the leads of an ideal of finite colength, if all variables are less than 1;
// or nil. Every lesser one lies in the ideal. It reports whether finitely many are greater, so that plain division ends.
func highestCorner(ctx context.Context, r *poly.Ring, basis []reducer) (corner *poly.Poly, finite bool, err error) {
	var leads [][]int
	for _, g := range basis {
		if leads = append(leads, g.exponents); len(g.vector) > 1 || g.lead.Row > 0 {
			return nil, false, nil
		}
	}
	if slices.ContainsFunc(r.Vars(), func(x *poly.Poly) bool { return x.CompareMonomials(r.One()) > 0 }) {
		return nil, false, nil
	}
	outside, _, err := hilbert.Staircase(ctx, r.NumVars(), leads, mostBelowLeads)
	if err != nil || len(outside) == 0 {
		return nil, false, err
	}
	b := r.NewBuilder()
	for _, exponents := range outside {
		b.Add(one, exponents)
	}
	all, err := b.Poly(ctx)
	if err != nil {
		return nil, false, err
	}
	corner, finite = all.Monomial(all.Len()-1), true
	for x := range r.NumVars() {
		power, err := r.One().Shift(ctx, x, mostBelowLeads)
		if err != nil {
			return nil, false, err
		}
		finite = finite && power.CompareMonomials(corner) < 0
	}
	return corner, finite, nil
}

// downTo drops the terms in the first row that are less than a monomial, unless that is nil.
func downTo(v poly.Vector, least *poly.Poly) poly.Vector {
	if least == nil || len(v) == 0 || v[0].Row > 0 {
		return v
	}
	f := v[0].Poly
	n := sort.Search(f.Len(), func(i int) bool { return f.Monomial(i).CompareMonomials(least) < 0 })
	return append(poly.VectorOf(f.Slice(0, n)), v[1:]...)
}

// cancelling returns the multiple of g whose lead is the negative of that of h.
func (g reducer) cancelling(ctx context.Context, h reducer) (poly.Vector, error) {
	r, exponents := h.lead.Poly.Ring(), slices.Clone(h.exponents)
	for x, e := range g.exponents {
		exponents[x] -= e
	}
	c, err := field.Div(r.Coefficients(), h.lead.Poly.LeadCoefficient(), g.lead.Poly.LeadCoefficient())
	if err != nil {
		return nil, err
	}
	term, err := r.Term(ctx, r.Coefficients().Neg(c), exponents)
	if err != nil {
		return nil, err
	}
	return g.vector.Mul(ctx, term)
}
