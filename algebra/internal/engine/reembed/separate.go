package reembed

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// ErrNotSeparating is the error of re-embedding by a tuple that does not separate.
var ErrNotSeparating = errors.New("the ideal does not express these variables in the others")

// An Embedding expresses the variables of a tuple in the others, in the algebra's own ring.
type Embedding struct {
	Tuple  []int
	Images []*poly.Poly // of all variables
	Ideal  []*poly.Poly // nonzero generators of the relations among the others
}

// A rule says that a variable equals a polynomial in the variables outside the tuple, and in those of earlier rules.
type rule struct {
	variable int
	value    *poly.Poly
}

// peel finds the rules that are combinations of the generators over the field, and returns the variables that are left.
// It substitutes nothing: a term without a variable that is left is harmless.
func (a *Algebra) peel(ctx context.Context, tuple []int) (rules []rule, left []int, err error) {
	r, k := a.ring, a.ring.Coefficients()
	for left = slices.Clone(tuple); len(left) > 0; {
		var gens, harmful []*poly.Poly
		for _, f := range a.gens {
			if g := f.Filter(func(exponents []int) bool {
				return slices.ContainsFunc(left, func(x int) bool { return exponents[x] > 0 })
			}); !g.IsZero() {
				gens, harmful = append(gens, f), append(harmful, g)
			}
		}
		m, err := macaulay.Coefficients(ctx, r, harmful)
		if err != nil {
			return nil, nil, err
		}
		width, rows := m.System.Width, make([]linalg.Row, len(m.Rows))
		for i, row := range m.Rows {
			rows[i] = linalg.Row{Cols: row.Cols, Coefs: row.Coefs.Slice(0, len(row.Cols))}
			rows[i].Append(width+i, r.One().LeadCoefficient())
		}
		if rows, err = linalg.Echelon(ctx, k, rows, width+len(rows)); err != nil {
			return nil, nil, err
		}
		before := len(rules)
		for _, row := range rows {
			if int(row.Cols[0]) >= width || int(row.Cols[1]) < width {
				continue
			}
			lead := m.Poly(r, linalg.Row{Cols: row.Cols[:1], Coefs: row.Coefs.Slice(0, 1)})
			if x := lead.Index(); x >= 0 {
				for j, col := range row.Cols[1:] {
					lead = lead.Sub(gens[int(col)-width].Scale(row.Coefs.At(j + 1)))
				}
				rules, left = append(rules, rule{x, lead}), slices.DeleteFunc(left, func(y int) bool { return y == x })
			}
		}
		if len(rules) == before {
			break
		}
	}
	return rules, left, nil
}

// apply substitutes the rules, in their order, into each other and into the generators.
func (a *Algebra) apply(ctx context.Context, rules []rule) (e Embedding, err error) {
	e.Images = a.ring.Vars()
	// The substitution sees each image as it is set; no power of a variable is taken before that.
	substitution := poly.NewGrowingSubstitution(a.ring, e.Images)
	for _, next := range rules {
		if e.Images[next.variable], err = substitution.Apply(ctx, next.value); err != nil {
			return e, err
		}
	}
	for _, f := range a.gens {
		if f, err = substitution.Apply(ctx, f); err != nil {
			return e, err
		} else if !f.IsZero() {
			e.Ideal = append(e.Ideal, f)
		}
	}
	return e, nil
}

// IsSeparating decides by the cheapest test that applies.
func (a *Algebra) IsSeparating(ctx context.Context, tuple []int) (bool, error) {
	if independent, err := a.isIndependent(ctx, linalg.Transpose(a.Linear, a.ring.NumVars()), tuple); !independent || err != nil {
		return false, err
	}
	if a.weights != nil {
		return a.gradedTest(ctx, tuple)
	}
	if a.chart != nil && len(tuple) == len(a.Linear) {
		if refuted, err := a.chart.refutes(ctx, tuple); refuted || err != nil {
			return false, err
		}
	}
	rules, left, err := a.peel(ctx, tuple)
	if err != nil || len(left) == 0 {
		return err == nil, err
	}
	if len(tuple) == len(a.Linear) {
		if err := a.findChart(ctx); err != nil {
			return false, err
		}
		if refuted, err := a.chart.refutes(ctx, tuple); refuted || err != nil {
			return false, err
		}
	}
	_, err = a.eliminate(ctx, tuple, rules, left)
	if errors.Is(err, ErrNotSeparating) {
		return false, nil
	}
	return err == nil, err
}

// Embed returns the embedding without the variables of a tuple, or ErrNotSeparating.
func (a *Algebra) Embed(ctx context.Context, tuple []int) (e Embedding, err error) {
	rules, left, err := a.peel(ctx, tuple)
	if err == nil && len(left) > 0 {
		var separating bool
		if separating, err = a.IsSeparating(ctx, tuple); err == nil && !separating {
			err = ErrNotSeparating
		}
	}
	switch {
	case err != nil:
	case len(left) == 0:
		e, err = a.apply(ctx, rules)
	case a.weights != nil:
		if rules, err = a.gradedRules(ctx, tuple); err == nil {
			e, err = a.apply(ctx, rules)
		}
	default:
		e, err = a.eliminate(ctx, tuple, rules, left)
	}
	e.Tuple = tuple
	return e, err
}

// eliminate takes a basis in which the variables that are left come first. In dimension 0
// that is a change of order, and substituting first would only raise the degrees.
func (a *Algebra) eliminate(ctx context.Context, tuple []int, rules []rule, left []int) (e Embedding, err error) {
	r := a.ring
	if len(a.gens) >= r.NumVars() {
		if dimension, err := a.whole().Dimension(ctx); err != nil {
			return e, err
		} else if dimension == 0 {
			rules, left = nil, tuple
		}
	}
	if e, err = a.apply(ctx, rules); err != nil {
		return e, err
	}
	first := monomial.Block{Kind: monomial.Weights, Weights: make([]int, r.NumVars())}
	for _, x := range left {
		first.Weights[x] = 1
	}
	ordered, err := r.Root().Polynomials(poly.Monoid{Names: r.Names(), Order: []monomial.Block{first}})
	if err != nil {
		return e, err
	}
	gens, err := ordered.AdoptAll(ctx, e.Ideal)
	if err != nil {
		return e, err
	}
	basis, err := groebner.OfIdeal(ctx, ordered, gens, groebner.Options{})
	if err != nil {
		return e, err
	}
	// The tuple separates exactly when the normal forms of its variables are free of them.
	isFree := func(f *poly.Poly) bool { _, weight := f.WeightRange(first.Weights); return weight == 0 }
	images := ordered.Vars()
	for _, x := range left {
		if images[x], err = basis.ReducePoly(ctx, images[x]); err != nil {
			return e, err
		} else if !isFree(images[x]) {
			return e, ErrNotSeparating
		}
	}
	if images, err = r.AdoptAll(ctx, images); err != nil {
		return e, err
	}
	substitution := poly.NewSubstitution(r, images, nil)
	for x := 0; x < len(images) && err == nil; x++ {
		e.Images[x], err = substitution.Apply(ctx, e.Images[x])
	}
	if err == nil {
		e.Ideal, err = r.AdoptAll(ctx, slices.DeleteFunc(basis.Polys(), func(f *poly.Poly) bool { return !isFree(f) }))
	}
	return e, err
}

func (a *Algebra) whole() *ideal.Ideal {
	if a.ideal == nil {
		a.ideal = ideal.New(a.ring, a.gens...)
	}
	return a.ideal
}

// Tuples returns at most limit separating tuples, in lexicographic order: those of the size of the linear
// part, or else, if smaller ones will do, those of the greatest size. A part of a separating tuple separates.
func (a *Algebra) Tuples(ctx context.Context, smaller bool, limit int) (found [][]int, err error) {
	candidates, err := a.Fan(ctx)
	for err == nil {
		var failed [][]int
		for tuple := range candidates {
			separating, err := a.IsSeparating(ctx, tuple)
			if err != nil {
				return nil, err
			}
			if !separating {
				failed = append(failed, tuple)
			} else if found = append(found, tuple); len(found) == limit {
				break
			}
			if work.Report(ctx, "separating tuples: %d tested", len(found)+len(failed)); len(found)+len(failed) > MostTuples {
				return nil, fmt.Errorf("there are more than %d tuples to test", MostTuples)
			}
		}
		if len(found) > 0 || !smaller {
			break
		}
		err = work.Reserve(ctx, len(failed), 8*len(failed[0])*len(failed[0]))
		candidates = func(yield func([]int) bool) {
			var parts [][]int
			for _, tuple := range failed {
				for i := range tuple {
					parts = append(parts, slices.Delete(slices.Clone(tuple), i, i+1))
				}
			}
			slices.SortFunc(parts, slices.Compare)
			slices.Values(slices.CompactFunc(parts, slices.Equal))(yield)
		}
	}
	return found, err
}
