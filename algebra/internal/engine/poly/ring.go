// Package poly has rings, their elements and ring maps.
//
// Every Ring is computed flat: a coefficient ring from package field, a list of
// variables with an order and degrees, and perhaps a Gröbner basis of relations.
// ZZ, QQ and the other coefficient rings are Rings without variables. In a tower
// A[u] the variables u come first, then those of A. Rings are equal only when
// identical.
//
// A Poly is two parallel slices, of coefficients and of packed monomials, in
// descending order and in normal form. Rings and polynomials never change once
// made, so they share storage freely. The operands of an operation must lie in
// one ring; Promote brings them there.
package poly

import (
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// A Monoid describes the variables that Polynomials adds to a ring.
type Monoid struct {
	Names   []string         // one for each variable; they serve messages only
	Order   []monomial.Block // GRevLex blocks without weights, the implied last one too, take them from the degrees
	Degrees [][]int          // nil gives each variable the degree {1}
	// DegreeRank is the length of the degrees when there is no variable to show it.
	DegreeRank int
	// DegreeMap regrades the variables of the coefficient ring. If it is nil, their degrees are joined on behind.
	DegreeMap func([]int) []int
	Heft      []int // nil: find one
	Skew      []int // the variables that anticommute
	Laurent   bool  // allow negative exponents
	Position  Position
}

// A Position says how the terms of a free module are ordered. By default the
// monomial decides, and then the later component is greater.
type Position struct {
	First bool // the component decides before the monomial
	Down  bool // the earlier component is greater
}

// A Ring is a quotient of a polynomial ring over ZZ or a field.
type Ring struct {
	// Attachment belongs to the layer above the engine, which keeps the ring's name and symbols there.
	Attachment any

	k          field.Ring
	monoid     Monoid // as given, for the ring's own variables
	names      []string
	order      *monomial.Order
	degrees    [][]int
	degreeRank int
	heft       []int
	weights    []int
	skew       []int
	base       *Ring
	ambient    *Ring
	free       *Ring
	defining   []*Poly
	relations  *relations
	zero, one  *Poly
}

// Ground returns k as a ring without variables and with degrees of length 0.
func Ground(k field.Ring) *Ring {
	order, _ := monomial.NewOrder(0, nil, false) // no blocks, so no error
	return (&Ring{k: k, order: order, heft: []int{}, weights: []int{}}).finish()
}

func (r *Ring) finish() *Ring {
	if r.relations == nil {
		r.free = r
	}
	layout := r.order.Layout()
	r.zero = &Poly{ring: r, layout: layout}
	r.one = &Poly{r, layout, Terms{field.VecOf(field.One()), layout.New()}}
	return r
}

// Polynomials returns the polynomial ring over r with the given variables.
func (r *Ring) Polynomials(m Monoid) (*Ring, error) {
	if r.Localization() != nil {
		return nil, fmt.Errorf("%w: polynomials over a local ring", errors.ErrUnsupported)
	}
	own := len(m.Names)
	s := &Ring{k: r.k, monoid: m, base: r, names: slices.Concat(m.Names, r.names)}
	if err := s.grade(); err != nil {
		return nil, err
	}
	s.skew = slices.Compact(slices.Sorted(slices.Values(m.Skew)))
	if len(s.skew) > 0 && (s.skew[0] < 0 || s.skew[len(s.skew)-1] >= own) {
		return nil, errors.New("a skew-commuting variable is out of range")
	}
	for _, i := range r.skew {
		s.skew = append(s.skew, own+i)
	}
	laurent := m.Laurent || r.order.IsLaurent()
	if laurent && (len(s.skew) > 0 || r.relations != nil) {
		return nil, fmt.Errorf("%w: inverses of variables in a skew-commutative or quotient ring", errors.ErrUnsupported)
	}
	ownOrder, err := monomial.NewOrder(own, s.ownBlocks(), laurent)
	if err != nil {
		return nil, err
	}
	if s.order = ownOrder; r.NumVars() > 0 {
		if s.order, err = monomial.NewOrder(s.NumVars(), slices.Concat(ownOrder.Blocks(), r.order.Blocks()), laurent); err != nil {
			return nil, err
		}
	}
	if r.relations == nil {
		return s.finish(), nil
	}
	free := *s
	free.base = r.free
	s.free = free.finish()
	basis := make([]*Poly, len(r.relations.basis))
	for i, g := range r.relations.basis {
		basis[i] = s.free.shiftIn(g)
	}
	return s.withRelations(basis), nil
}

// ownBlocks completes the order of the ring's own variables.
func (r *Ring) ownBlocks() []monomial.Block {
	own, used := len(r.monoid.Names), 0
	blocks := slices.Clone(r.monoid.Order)
	for _, block := range blocks {
		used += block.Size
	}
	if used < own {
		blocks = append(blocks, monomial.Block{Kind: monomial.GRevLex, Size: own - used})
	}
	first := 0
	for i, block := range blocks {
		if block.Kind == monomial.GRevLex && block.Weights == nil && block.Size > 0 && first >= 0 && used <= own {
			blocks[i].Weights = r.orderWeights(first, first+block.Size)
		}
		first += block.Size
	}
	return blocks
}

// Quotient returns r modulo the ideal of the given generators. The basis is a reduced
// Gröbner basis, in r.Free(), of that ideal and the relations of r; package groebner makes it.
func (r *Ring) Quotient(generators, basis []*Poly) *Ring {
	q := *r
	q.Attachment, q.ambient, q.defining = nil, r, generators
	if len(basis) == 0 {
		return q.finish()
	}
	return q.withRelations(basis)
}

func (r *Ring) withRelations(basis []*Poly) *Ring {
	r.relations = newRelations(r.free, basis)
	r.finish()
	if basis[0].IsOne() {
		r.one = r.zero
	}
	return r
}

// Coefficients returns the ring at the bottom of the tower, ZZ or a field.
func (r *Ring) Coefficients() field.Ring { return r.k }

// NumVars returns the number of variables, those of the coefficient rings too.
func (r *Ring) NumVars() int { return len(r.names) }

// NumOwnVars returns the number of variables that are not the coefficient ring's. They come first.
func (r *Ring) NumOwnVars() int { return len(r.monoid.Names) }

// Names returns the names of all variables. The caller must not change them.
func (r *Ring) Names() []string { return r.names }

// Monoid returns the description of the ring's own variables, as it was given.
func (r *Ring) Monoid() Monoid { return r.monoid }

// Order returns the monomial order on all variables.
func (r *Ring) Order() *monomial.Order { return r.order }

// Skew returns the anticommuting variables in ascending order.
func (r *Ring) Skew() []int { return r.skew }

// Base returns A for A[u] and its quotients, and nil for a ground ring.
func (r *Ring) Base() *Ring { return r.base }

// Ambient returns R for a ring made as R/I, and otherwise nil.
func (r *Ring) Ambient() *Ring { return r.ambient }

// Defining returns the generators of I, in R, for a ring made as R/I.
func (r *Ring) Defining() []*Poly { return r.defining }

// Parent returns the ring that r was made from, or nil.
func (r *Ring) Parent() *Ring {
	if r.ambient != nil {
		return r.ambient
	}
	return r.base
}

// Free returns the ring with the same variables and no relations: r itself if it has none.
func (r *Ring) Free() *Ring { return r.free }

// Relations returns the reduced Gröbner basis, in Free(), of all relations, those of the coefficient ring too.
func (r *Ring) Relations() []*Poly {
	if r.relations == nil {
		return nil
	}
	return r.relations.basis
}

// Root returns the ground ring at the bottom of the tower.
func (r *Ring) Root() *Ring {
	for r.Parent() != nil {
		r = r.Parent()
	}
	return r
}

// Flat describes all variables of r as one monoid over Root(), to be changed for an auxiliary ring.
func (r *Ring) Flat() Monoid {
	return Monoid{
		Names: slices.Clone(r.names), Order: slices.Clone(r.order.Blocks()),
		Degrees: append([][]int{}, r.degrees...), DegreeRank: r.degreeRank, Heft: r.heft,
		Skew: slices.Clone(r.skew), Laurent: r.order.IsLaurent(), Position: r.monoid.Position,
	}
}

// Zero returns 0.
func (r *Ring) Zero() *Poly { return r.zero }

// One returns 1.
func (r *Ring) One() *Poly { return r.one }

// Constant returns an element of Coefficients() as an element of r.
func (r *Ring) Constant(c field.Elem) *Poly { return r.one.Scale(c) }

// Int returns the image of n.
func (r *Ring) Int(n int) *Poly { return r.Constant(r.k.FromInteger(field.Int(int64(n)))) }

// Var returns variable i.
func (r *Ring) Var(i int) *Poly {
	exponents := make([]int, r.NumVars())
	exponents[i] = 1
	layout := r.order.Layout()
	m := layout.New()
	layout.Pack(m, exponents)
	return (&Poly{r, layout, Terms{field.VecOf(field.One()), m}}).normalizeQuickly()
}

// Vars returns all variables.
func (r *Ring) Vars() []*Poly {
	vars := make([]*Poly, r.NumVars())
	for i := range vars {
		vars[i] = r.Var(i)
	}
	return vars
}
