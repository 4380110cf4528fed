package ideal

import (
	"context"
	"math"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
)

// throughModules applies an operation on submodules of the ring.
func (id *Ideal) throughModules(ctx context.Context, op func(*module.Module) (*module.Module, error)) (*Ideal, error) {
	m, err := id.Module(ctx)
	if err != nil {
		return nil, err
	}
	if m, err = op(m); err != nil {
		return nil, err
	}
	return OfRow(m.Generators()), nil
}

// Intersect returns the intersection.
func (id *Ideal) Intersect(ctx context.Context, other *Ideal) (*Ideal, error) {
	result, err := id.combinatorial(ctx, other, func(a, b staircase.Ideal) (staircase.Ideal, error) { return a.Intersect(ctx, b) })
	if result != nil || err != nil {
		return result, err
	}
	n, err := other.Module(ctx)
	if err != nil {
		return nil, err
	}
	return id.throughModules(ctx, func(m *module.Module) (*module.Module, error) { return m.Intersect(ctx, n) })
}

// Colon returns id : by.
func (id *Ideal) Colon(ctx context.Context, by *Ideal) (*Ideal, error) {
	r := id.Ring()
	result, err := id.combinatorial(ctx, by, func(a, b staircase.Ideal) (staircase.Ideal, error) { return a.Colon(ctx, r.NumVars(), b) })
	if result != nil || err != nil {
		return result, err
	}
	if len(by.gens) == 1 && by.gens[0].Len() == 1 && r.Coefficients().IsField() && id.suitsGRevLex() {
		if support := by.gens[0].Support(); len(support) == 1 {
			if result, err = id.divideByVariable(ctx, support[0], by.gens[0].Exponent(0, support[0])); err != nil {
				return nil, err
			}
			return result.Trim(ctx)
		}
	}
	return id.throughModules(ctx, func(m *module.Module) (*module.Module, error) { return m.Colon(ctx, by.gens) })
}

// Saturate returns id : by^∞, the intersection of the saturations by the generators.
func (id *Ideal) Saturate(ctx context.Context, by *Ideal) (*Ideal, error) {
	r := id.Ring()
	result, err := id.combinatorial(ctx, by, func(a, b staircase.Ideal) (staircase.Ideal, error) { return a.Saturate(ctx, r.NumVars(), b) })
	if result != nil || err != nil {
		return result, err
	}
	// Over ZZ and without a grading, eliminating a variable swells the coefficients far more than repeated colons do.
	if len(r.Skew()) > 0 || r.Order().IsLaurent() || !r.Coefficients().IsField() && !id.suitsGRevLex() {
		return id.throughModules(ctx, func(m *module.Module) (*module.Module, error) { return m.Saturate(ctx, by.gens) })
	}
	// The last variable is the cheapest to saturate by, and comes last in the ideal of the variables.
	for _, f := range slices.Backward(by.gens) {
		if f.IsZero() {
			continue
		}
		part, err := id.saturateElement(ctx, f)
		if err != nil {
			return nil, err
		}
		if result != nil {
			if part, err = result.Intersect(ctx, part); err != nil {
				return nil, err
			}
		}
		if result = part; len(by.gens) == 1 {
			break
		}
		done, err := id.isSaturation(ctx, result, by)
		if err != nil {
			return nil, err
		}
		if done {
			break
		}
	}
	if result == nil {
		result = New(r, r.One())
	}
	return result.Trim(ctx)
}

// isSaturation makes a quick attempt to show that an ideal that contains id : by^∞ is no larger.
func (id *Ideal) isSaturation(ctx context.Context, larger, by *Ideal) (bool, error) {
	if same, err := id.Contains(ctx, larger.gens...); same || err != nil {
		return same, err
	}
	r := id.Ring()
	if !id.suitsGRevLex() || !r.Coefficients().IsField() || !by.IsHomogeneous() ||
		slices.ContainsFunc(by.gens, func(f *poly.Poly) bool { return f.IsConstant() && !f.IsZero() }) {
		return false, nil
	}
	// If the leads differ in finitely many monomials, larger/id has finite length, and a power of by kills it.
	small, err := id.Basis(ctx)
	if err != nil {
		return false, err
	}
	large, err := larger.Basis(ctx)
	if err != nil {
		return false, err
	}
	torsion, err := staircase.Ideal(small.Leads()[0]).Saturate(ctx, r.NumVars(), staircase.Irreducible(slices.Repeat([]int{1}, r.NumVars())))
	if err != nil {
		return false, err
	}
	return !slices.ContainsFunc(large.Leads()[0], func(m []int) bool { return !torsion.Contains(m) }), nil
}

// suitsGRevLex reports whether the ideal is homogeneous for positive weights, in a commutative ring.
func (id *Ideal) suitsGRevLex() bool {
	r := id.Ring()
	return r.Weights() != nil && r.Localization() == nil && r.IsGlobal() && len(r.Skew()) == 0 && !r.Order().IsLaurent() && id.IsHomogeneous()
}

func (id *Ideal) saturateElement(ctx context.Context, f *poly.Poly) (result *Ideal, err error) {
	r := id.Ring()
	switch {
	case f.IsConstant() && r.Coefficients().IsField():
		return id, nil
	case f.IsConstant() || !id.suitsGRevLex() || !f.IsHomogeneous():
		return id.saturateByElimination(ctx, f)
	case f.Len() > 1 || !r.Coefficients().IsField():
		return id.saturateForm(ctx, f)
	}
	result = id
	for _, v := range slices.Backward(f.Support()) {
		if result, err = result.divideByVariable(ctx, v, math.MaxInt); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// movedTo returns the generators and the relations of the ring, with variable i renamed to places[i].
func (id *Ideal) movedTo(ctx context.Context, s *poly.Ring, places []int) ([]*poly.Poly, error) {
	return renameAll(ctx, s, slices.Concat(id.gens, id.Ring().Relations()), places)
}

func renameAll(ctx context.Context, s *poly.Ring, fs []*poly.Poly, places []int) (renamed []*poly.Poly, err error) {
	renamed = make([]*poly.Poly, len(fs))
	for i, f := range fs {
		if renamed[i], err = s.Rename(ctx, f, places); err != nil {
			return nil, err
		}
	}
	return renamed, nil
}

// gradedBy returns a polynomial ring in GRevLex over the coefficients of r, whose variables have the given weights.
func gradedBy(r *poly.Ring, weights []int) (*poly.Ring, error) {
	degrees := make([][]int, len(weights))
	for i := range degrees {
		degrees[i] = weights[i : i+1]
	}
	return r.Root().Polynomials(poly.Monoid{Names: make([]string, len(weights)), Degrees: degrees})
}

// divideLast returns generators of id : x^n for a homogeneous ideal and the last variable x. In GRevLex,
// x divides a form exactly when it divides its lead term, so it is enough to divide x out of a Gröbner
// basis (Eisenbud, Commutative Algebra, Proposition 15.12).
func (id *Ideal) divideLast(ctx context.Context, n int) ([]*poly.Poly, error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	last, quotients := id.Ring().NumVars()-1, slices.Clone(basis.Polys())
	for i, f := range quotients {
		if quotients[i], err = f.Shift(ctx, last, -min(f.Exponent(0, last), n)); err != nil {
			return nil, err
		}
	}
	return quotients, nil
}

// divideByVariable returns id : x^n, by moving the variable x to the end.
func (id *Ideal) divideByVariable(ctx context.Context, variable, n int) (*Ideal, error) {
	r, last := id.Ring(), id.Ring().NumVars()-1
	if variable == last && r.Relations() == nil && r.Order().IsGRevLex() && slices.Equal(r.Order().Grading(), r.Weights()) {
		quotients, err := id.divideLast(ctx, n)
		result := New(r, quotients...)
		result.row.AssumeLeads([][][]int{leadExponents(quotients)})
		return result, err
	}
	swap := poly.Range(last + 1)
	swap[variable], swap[last] = last, variable
	s, err := gradedBy(r, matrix.Pick(r.Weights(), swap))
	if err != nil {
		return nil, err
	}
	gens, err := id.movedTo(ctx, s, swap)
	if err != nil {
		return nil, err
	}
	if gens, err = New(s, gens...).divideLast(ctx, n); err != nil {
		return nil, err
	}
	// The quotients are a Gröbner basis there, so their leads spare another one for the dimension and the degree.
	leads := leadExponents(gens)
	for _, e := range leads {
		e[variable], e[last] = e[last], e[variable]
	}
	if gens, err = renameAll(ctx, r, gens, swap); err != nil {
		return nil, err
	}
	result := New(r, gens...)
	result.row.AssumeLeads([][][]int{leads})
	return result, nil
}

// saturateForm gives the form f a name, a new last variable of its degree, and saturates by that (Bayer).
func (id *Ideal) saturateForm(ctx context.Context, f *poly.Poly) (*Ideal, error) {
	r, n := id.Ring(), id.Ring().NumVars()
	s, err := gradedBy(r, append(slices.Clone(r.Weights()), r.HeftOf(f.Degree())))
	if err != nil {
		return nil, err
	}
	gens, err := New(r, append(slices.Clone(id.gens), f)...).movedTo(ctx, s, poly.Range(n))
	if err != nil {
		return nil, err
	}
	gens[len(id.gens)] = gens[len(id.gens)].Sub(s.Var(n))
	if gens, err = New(s, gens...).divideLast(ctx, math.MaxInt); err != nil {
		return nil, err
	}
	back := poly.NewSubstitution(r, append(r.Vars(), f), nil)
	for i, g := range gens {
		if gens[i], err = back.Apply(ctx, g); err != nil {
			return nil, err
		}
	}
	return New(r, gens...), nil
}

// saturateByElimination eliminates t from the ideal and 1 − t·f.
func (id *Ideal) saturateByElimination(ctx context.Context, f *poly.Poly) (*Ideal, error) {
	r, n := id.Ring(), id.Ring().NumVars()
	s, err := gradedBy(r, slices.Repeat([]int{1}, n+1))
	if err != nil {
		return nil, err
	}
	gens, err := New(r, append(slices.Clone(id.gens), f)...).movedTo(ctx, s, poly.Range(n + 1)[1:])
	if err != nil {
		return nil, err
	}
	product, err := gens[len(id.gens)].Shift(ctx, 0, 1)
	if err != nil {
		return nil, err
	}
	gens[len(id.gens)] = s.One().Sub(product)
	eliminated, err := New(s, gens...).Eliminate(ctx, []int{0})
	if err != nil {
		return nil, err
	}
	if gens, err = renameAll(ctx, r, eliminated.gens, append([]int{-1}, poly.Range(n)...)); err != nil {
		return nil, err
	}
	return New(r, gens...), nil
}
