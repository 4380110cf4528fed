// Package points finds points of affine varieties, and their dimension, by random slices.
//
// Ideals lie in a polynomial ring over a field, in GRevLex with the standard grading. A slice is
// substituted into the generators, so a Gröbner basis has only as many variables as the slice has dimensions.
// Inside, errors travel as work.Abort.
package points

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// mostFreeSets bounds the sets of independent variables among which one is drawn.
const mostFreeSets = 64

// A solver lists the points of finite varieties, and of random fibres of others.
type solver struct {
	ctx    context.Context
	random *rand.Rand
	extend bool // allow roots in extensions
	bits   int  // of the integers drawn over QQ
}

func (s *solver) sample(k field.Ring) field.Elem { return field.Sample(k, s.random, s.bits) }

// solve visits points until visit returns false, and reports whether it never did.
// Of a finite variety it visits every point, up to conjugacy; those of small degree tend to come first.
func (s *solver) solve(id *ideal.Ideal, visit func(matrix.Point) bool) bool {
	r, basis := id.Ring(), work.Must(id.Basis(s.ctx))
	dimension := work.Must(hilbert.Dimension(s.ctx, r.NumVars(), basis.Leads()[0]))
	switch {
	case dimension < 0:
		return true
	case dimension > 0:
		return s.solve(s.fibre(r, basis.Polys(), basis.Leads()[0], dimension), visit)
	}
	k := r.Coefficients()
	p, known := matrix.Point{K: k, Coordinates: make([]field.Elem, r.NumVars())}, make([]bool, r.NumVars())
	for _, f := range basis.Polys() {
		if support := f.Support(); len(support) == 1 && f.DegreeIn(support[0]) == 1 {
			constant := f.CoefficientOf(make([]int, r.NumVars()))
			p.Coordinates[support[0]], known[support[0]] = work.Must(field.Div(k, k.Neg(constant), f.LeadCoefficient())), true
		}
	}
	v := r.NumVars() - 1
	for v >= 0 && known[v] {
		v--
	}
	if v < 0 {
		return visit(p)
	}
	for _, f := range s.factors(r, v, work.Must(decompose.MinimalPolynomial(s.ctx, id, r.Var(v)))) {
		over, root := r, k.Neg(f[0])
		if f.Degree() > 1 {
			larger := work.Must(extension.New(s.ctx, k, f))
			over, root = r.Over(larger), extension.Generator(larger)
		}
		if !s.solve(s.fix(over, carryAll(s.ctx, over, basis.Polys()), []int{v}, []field.Elem{root}), visit) {
			return false
		}
	}
	return true
}

// factors returns the monic irreducible factors of f that may give coordinates, by ascending degree.
func (s *solver) factors(r *poly.Ring, v int, f univariate.Poly) (factors []univariate.Poly) {
	u := univariate.Ring{K: r.Coefficients(), Ctx: s.ctx}
	if q := field.Order(u.K); q != nil && !s.extend {
		if roots := u.GCD(f, u.Sub(u.PowMod(univariate.X(), q, f), univariate.X())); roots.Degree() > 0 {
			factors = u.Split(univariate.Layer{Product: roots, Degree: 1}, s.random)
		}
		return factors
	}
	b, exponents := r.NewBuilder(), make([]int, r.NumVars())
	for e, c := range f {
		exponents[v] = e
		b.Add(c, exponents)
	}
	for _, power := range work.Must(factor.Of(s.ctx, work.Must(b.Poly(s.ctx)))).Powers {
		g := make(univariate.Poly, power.Base.DegreeIn(v)+1)
		for i := range power.Base.Len() {
			g[power.Base.Exponent(i, v)] = power.Base.Coefficient(i)
		}
		if s.extend || g.Degree() == 1 {
			factors = append(factors, u.Monic(g))
		}
	}
	s.random.Shuffle(len(factors), func(i, j int) { factors[i], factors[j] = factors[j], factors[i] })
	slices.SortStableFunc(factors, func(a, b univariate.Poly) int { return cmp.Compare(len(a), len(b)) })
	return factors
}

// fibre gives random values to a largest set of variables that is independent modulo the leads.
func (s *solver) fibre(r *poly.Ring, gens []*poly.Poly, leads staircase.Ideal, dimension int) *ideal.Ideal {
	sets := work.Must(leads.IndependentSets(s.ctx, r.NumVars(), dimension, mostFreeSets))
	var variables []int
	var values []field.Elem
	for v, free := range sets[s.random.IntN(len(sets))] {
		if free == 1 {
			variables, values = append(variables, v), append(values, s.sample(r.Coefficients()))
		}
	}
	return s.fix(r, gens, variables, values)
}

// fix returns the ideal in which some variables have the given values.
func (s *solver) fix(r *poly.Ring, gens []*poly.Poly, variables []int, values []field.Elem) *ideal.Ideal {
	images := slices.Clone(r.Vars())
	var equations []*poly.Poly
	for i, v := range variables {
		images[v] = r.Constant(values[i])
		equations = append(equations, r.Var(v).Sub(images[v]))
	}
	return ideal.New(r, append(equations, substitute(s.ctx, r, images, gens)...)...)
}

func substitute(ctx context.Context, r *poly.Ring, images, fs []*poly.Poly) (results []*poly.Poly) {
	substitution := poly.NewSubstitution(r, images, nil)
	for _, f := range fs {
		if image := work.Must(substitution.Apply(ctx, f)); !image.IsZero() {
			results = append(results, image)
		}
	}
	return results
}

// carryAll returns polynomials over a larger field, or their primitive parts modulo a prime.
func carryAll(ctx context.Context, r *poly.Ring, fs []*poly.Poly) []*poly.Poly {
	images := slices.Clone(fs)
	for i, f := range fs {
		from := f.Ring().Coefficients()
		if f.Ring() == r {
			continue
		}
		if _, rational := from.(field.Rationals); rational {
			f, _ = f.Primitive()
		}
		images[i] = work.Must(r.MapCoefficients(ctx, f, func(c field.Elem) field.Elem {
			return work.Must(matrix.Carry(from, r.Coefficients(), c))
		}))
	}
	return images
}

// Searchable reports whether this package works over a field: a finite one, or QQ.
func Searchable(k field.Ring) bool {
	_, rational := k.(field.Rationals)
	return rational || k.IsField() && field.Order(k) != nil
}

// finiteModel returns r over a finite field of at least 2^bits elements; for QQ, modulo a random prime of 31 bits.
func finiteModel(ctx context.Context, r *poly.Ring, random *rand.Rand, bits int) *poly.Ring {
	k := r.Coefficients()
	if field.Order(k) == nil {
		for {
			if p := 1<<30 + random.Uint64N(1<<30); field.IsPrime(p) {
				return r.Over(work.Must(field.NewPrime(p)))
			}
		}
	}
	if larger := work.Must(extension.Enlarge(ctx, k, bits)); larger != nil {
		return r.Over(larger)
	}
	return r
}

// OnLargest returns a random point, most likely of a largest component, of the variety of a Gröbner basis with the given
// leads. Its free coordinates come from a field of at least 2^bits elements; for QQ it is a point modulo a prime. It may be nil.
func OnLargest(ctx context.Context, r *poly.Ring, basis []*poly.Poly, leads [][]int, random *rand.Rand, bits int) (*matrix.Point, error) {
	return work.Try(func() (found *matrix.Point) {
		s, over := solver{ctx: ctx, random: random, extend: true}, finiteModel(ctx, r, random, bits)
		id := ideal.New(over, carryAll(ctx, over, basis)...)
		if dimension := work.Must(hilbert.Dimension(ctx, r.NumVars(), leads)); dimension > 0 {
			id = s.fibre(over, id.Gens(), leads, dimension)
		}
		s.solve(id, func(p matrix.Point) bool {
			found = &p
			return false
		})
		return found
	})
}
