package artin

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Contractions returns the nonzero contractions of the polynomials by all monomials, which span the module that they generate.
func Contractions(ctx context.Context, r *poly.Ring, fs []*poly.Poly) ([]*poly.Poly, error) {
	type step struct {
		f    *poly.Poly
		last int // the variables are taken in order, so each monomial comes once
	}
	var all []*poly.Poly
	var stack []step
	for _, f := range fs {
		stack = append(stack, step{f, 0})
	}
	vars := r.Vars()
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; top.f.IsZero() {
			continue
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		all = append(all, top.f)
		for _, x := range top.f.Support() {
			if x >= top.last {
				g, err := top.f.Contract(ctx, vars[x])
				if err != nil {
					return nil, err
				}
				stack = append(stack, step{g, x})
			}
		}
	}
	return all, nil
}

// Apolar returns the algebra whose inverse system the dual polynomials generate.
func Apolar(ctx context.Context, r *poly.Ring, fs []*poly.Poly) (*Algebra, error) {
	span, err := Contractions(ctx, r, fs)
	if err != nil {
		return nil, err
	}
	a, err := ofSpan(ctx, r, span)
	if err != nil {
		return nil, err
	}
	return a, a.findIdeal(ctx)
}

// findIdeal is Buchberger and Möller's algorithm: a monomial whose coordinates depend on those of smaller ones is a lead.
func (a *Algebra) findIdeal(ctx context.Context) error {
	r := a.Ring
	l := a.layout
	if l.Wider() != nil {
		l = l.Wider()
	}
	// Every minimal lead is 1, or a variable times a monomial that is not zero.
	var candidates monomial.Table
	candidates.Reset(l)
	m := l.New()
	candidates.Insert(m)
	for i := range a.monomials.Len() {
		exponents := a.layout.Unpack(nil, a.monomials.At(uint32(i)))
		for x := 0; x < len(exponents) && (x == 0 || exponents[x-1] == 0); x++ {
			if exponents[x]++; !l.Pack(m, exponents) {
				return monomial.ErrOverflow
			}
			candidates.Insert(m)
			exponents[x]--
		}
	}
	order := make([]uint32, candidates.Len())
	for i := range order {
		order[i] = uint32(i)
	}
	candidates.SortDescending(order)
	slices.Reverse(order)
	columns := make([]linalg.Row, len(order))
	for i, number := range order {
		columns[i] = a.Coordinates(l.Unpack(nil, candidates.At(number)))
	}
	kernel, err := linalg.Kernel(ctx, r.Coefficients(), linalg.Transpose(columns, a.Length()), len(order))
	var leads monomial.Divisors
	for _, row := range kernel {
		if lead := candidates.At(order[row.Cols[len(row.Cols)-1]]); leads.Find(l, lead) < 0 {
			leads.Add(l, lead, 0)
			var terms poly.Terms
			for i, col := range slices.Backward(row.Cols) {
				terms.Append(row.Coefs.At(i), candidates.At(order[col]))
			}
			a.ideal = append(a.ideal, r.FromTerms(l, terms))
		}
	}
	return err
}

// MinimalIdeal returns generators of the algebra's ideal of which none is redundant.
// It tries first those that are minimal at the origin, since no fewer will do.
func (a *Algebra) MinimalIdeal(ctx context.Context) ([]*poly.Poly, error) {
	r, whole := a.Ring, ideal.New(a.Ring, a.ideal...)
	if whole.IsHomogeneous() {
		gens, err := groebner.Minimize(ctx, r.FreeOfRank(1), poly.Columns(a.ideal), nil)
		return r.Row(gens, 0), err
	}
	integral, err := a.Integral(ctx, r.Vars())
	if err != nil {
		return nil, err
	}
	var local []*poly.Poly
	for _, f := range integral.Beyond(a) {
		local = append(local, a.Relation(f.Monomial(0)))
	}
	gens := slices.Concat(local, a.ideal)
	if enough, err := ideal.New(r, local...).Contains(ctx, a.ideal...); enough || err != nil {
		return local, err
	}
	for i := len(gens) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(gens), i, i+1)
		if redundant, err := ideal.New(r, others...).Contains(ctx, gens[i]); err != nil {
			return nil, err
		} else if redundant {
			gens = others
		}
	}
	return gens, nil
}

// ContractionMatrices returns for each variable the matrix whose column j holds its contraction of basis[j], in that basis.
func ContractionMatrices(ctx context.Context, r *poly.Ring, basis []*poly.Poly) ([]*linalg.Matrix, error) {
	k, n := r.Coefficients(), len(basis)
	if rank, err := macaulay.Rank(ctx, r, basis); err != nil {
		return nil, err
	} else if rank < n {
		return nil, errors.New("the polynomials are linearly dependent")
	}
	all := slices.Clone(basis)
	for _, x := range r.Vars() {
		for _, f := range basis {
			g, err := f.Contract(ctx, x)
			if err != nil {
				return nil, err
			}
			all = append(all, g)
		}
	}
	m, err := macaulay.Coefficients(ctx, r, all)
	if err != nil {
		return nil, err
	}
	columns, rows := make([]linalg.Row, len(all)), m.Rows
	for i, f := range all {
		if !f.IsZero() {
			columns[i], rows = rows[0], rows[1:]
		}
	}
	echelon, err := linalg.Echelon(ctx, k, linalg.Transpose(columns, m.System.Width), len(all))
	if err != nil {
		return nil, err
	}
	if len(echelon) > n {
		place := int(echelon[n].Cols[0]) - n
		return nil, fmt.Errorf("the span is not closed under contraction: %s takes element %d out of it", r.Names()[place/n], place%n)
	}
	if err := work.Reserve(ctx, n*len(all), linalg.EntryBytes); err != nil {
		return nil, err
	}
	matrices := make([]*linalg.Matrix, r.NumVars())
	for x := range matrices {
		matrices[x] = linalg.New(k, n, n)
	}
	for i, row := range echelon {
		for j := 1; j < len(row.Cols); j++ {
			place := int(row.Cols[j]) - n
			matrices[place/n].Set(i, place%n, row.Coefs.At(j))
		}
	}
	return matrices, nil
}

// WithFactorials multiplies the coefficient of each x^a by a!, or divides it.
func WithFactorials(ctx context.Context, f *poly.Poly, divide bool) (*poly.Poly, error) {
	k := f.Ring().Coefficients()
	factorials := []field.Elem{field.One()}
	var failure error
	g, err := f.Ring().Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
		copy(to, from)
		factor := field.One()
		for _, e := range from[:f.Ring().NumOwnVars()] {
			for n := len(factorials); n <= e && !factorials[n-1].IsZero() && ctx.Err() == nil; n++ {
				factorials = append(factorials, k.Mul(factorials[n-1], k.FromInteger(field.Int(int64(n)))))
			}
			factor = k.Mul(factor, factorials[min(max(e, 0), len(factorials)-1)])
		}
		if !divide {
			return k.Mul(c, factor)
		}
		c, err := field.Div(k, c, factor)
		if err != nil {
			failure = errors.New("the factorial of an exponent is not invertible in the coefficient ring")
		}
		return c
	})
	return g, cmp.Or(work.Err(ctx), failure, err)
}
