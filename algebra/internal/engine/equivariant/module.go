package equivariant

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// OnModule is an action on a graded module N/L, through one on the free module that holds N and L.
type OnModule struct {
	Action
	Module *module.Module

	spanning  *groebner.Basis // of N, or nil if that is everything
	relations *groebner.Basis // of L
}

// NewOnModule returns the action whose actors have their matrices on the ambient free module.
func NewOnModule(ctx context.Context, action Action, m *module.Module) (*OnModule, error) {
	return work.Try(func() *OnModule {
		action.check(ctx, m.Ambient().Shape())
		if !m.IsHomogeneous() {
			work.Check(errors.New("expected a homogeneous ideal or module"))
		}
		a := &OnModule{Action: action, Module: m, relations: work.Must(m.Relations().Basis(ctx))}
		if m.HasGenerators() {
			a.spanning = work.Must(m.Spanning().Basis(ctx))
		}
		checked := a.Actors
		if a.Group != nil {
			checked = a.Generators
		}
		for _, actor := range checked {
			work.Report(ctx, "checking %s", actor.Name)
			phi, g := actor.On(a.Ring, m.Ambient().NumGens()), newSubstitution(ctx, a.Ring, actor.Images)
			preserves := func(basis *groebner.Basis, gens *module.Matrix) bool {
				return basis == nil || work.Must(basis.Contains(ctx, move(ctx, phi, g, gens.Columns)))
			}
			if !actor.isIdentity(a.Ring) && (!preserves(a.relations, m.Relations()) || !preserves(a.spanning, m.Generators())) {
				work.Check(fmt.Errorf("%s does not preserve the ideal or module", actor.Name))
			}
		}
		return a
	})
}

// A component has the basis t − NF_N(t), for the terms t of its degree that are leads of N but not of L.
// So the coordinates of a vector are the coefficients of those terms in its normal form modulo L.
type component struct {
	action *OnModule
	terms  []poly.Entry
	byHash map[uint64][]int
	basis  []poly.Vector
}

func hashTerm(row int, exponents []int) uint64 {
	hash := uint64(row)
	for _, e := range exponents {
		hash = field.Mix(hash, uint64(e))
	}
	return hash
}

func (a *OnModule) component(ctx context.Context, degree []int) *component {
	c := &component{action: a, byHash: map[uint64][]int{}}
	c.basis = work.Must(a.Module.Super().MonomialBasis(ctx, module.Window{Low: degree, High: degree})).Columns
	if a.spanning != nil {
		leads := a.spanning.Leads()
		c.basis = slices.DeleteFunc(slices.Clone(c.basis), func(t poly.Vector) bool {
			exponents := t[0].Poly.Exponents(nil, 0)
			return !slices.ContainsFunc(leads[t[0].Row], func(lead []int) bool {
				return slices.EqualFunc(lead, exponents, func(a, b int) bool { return a <= b })
			})
		})
	}
	for i, t := range c.basis {
		hash := hashTerm(t[0].Row, t[0].Poly.Exponents(nil, 0))
		c.terms, c.byHash[hash] = append(c.terms, t[0]), append(c.byHash[hash], i)
	}
	if a.spanning != nil {
		minusOne := a.Ring.Coefficients().Neg(field.One())
		for i, rest := range work.Must(a.spanning.Reduce(ctx, c.basis)) {
			c.basis[i] = c.basis[i].Add(rest.Scale(minusOne))
		}
	}
	return c
}

func (c *component) coordinates(ctx context.Context, vectors []poly.Vector) []linalg.Row {
	type coordinate struct {
		place int
		value field.Elem
	}
	rows := make([]linalg.Row, len(vectors))
	var exponents, other []int
	for j, v := range work.Must(c.action.relations.Reduce(ctx, vectors)) {
		var found []coordinate
		for _, entry := range v {
			for t := range entry.Poly.Len() {
				exponents = entry.Poly.Exponents(exponents, t)
				for _, i := range c.byHash[hashTerm(entry.Row, exponents)] {
					if other = c.terms[i].Poly.Exponents(other, 0); c.terms[i].Row == entry.Row && slices.Equal(exponents, other) {
						found = append(found, coordinate{i, entry.Poly.Coefficient(t)})
					}
				}
			}
		}
		slices.SortFunc(found, func(a, b coordinate) int { return a.place - b.place })
		for _, x := range found {
			rows[j].Append(x.place, x.value)
		}
	}
	return rows
}

// columns visits those of an actor's matrix. It holds only a batch of images at a time.
func (c *component) columns(ctx context.Context, number int, visit func(int, linalg.Row)) {
	const batch = 512
	a, actor := c.action, c.action.Actors[number]
	if actor.isIdentity(a.Ring) {
		for j := range c.basis {
			visit(j, linalg.Unit(j))
		}
		return
	}
	phi, g := actor.On(a.Ring, a.Module.Ambient().NumGens()), newSubstitution(ctx, a.Ring, actor.Images)
	for start := 0; start < len(c.basis); start += batch {
		work.Report(ctx, "applying %s: %d of %d", actor.Name, start, len(c.basis))
		for j, column := range c.coordinates(ctx, move(ctx, phi, g, c.basis[start:min(start+batch, len(c.basis))])) {
			visit(start+j, column)
		}
	}
}

// Pieces returns the components in those of the given degrees, ascending, where they are not zero.
func (a *OnModule) Pieces(ctx context.Context, degrees [][]int) ([]Piece, error) {
	return work.Try(func() (pieces []Piece) {
		for _, degree := range degrees {
			work.Check(work.Err(ctx))
			if c := a.component(ctx, degree); len(c.basis) > 0 {
				pieces = append(pieces, Piece{Key{0, degree}, c.columns})
			}
		}
		return pieces
	})
}

// Matrices returns those of the actors on the monomial basis of the module in one degree.
func (a *OnModule) Matrices(ctx context.Context, degree []int) ([]matrix.Grid, error) {
	return work.Try(func() (grids []matrix.Grid) {
		c, k := a.component(ctx, degree), a.Ring.Coefficients()
		n, piece := len(c.basis), Piece{columns: c.columns}
		monomials := work.Must(a.Module.MonomialBasis(ctx, module.Window{Low: degree, High: degree}))
		change := c.coordinates(ctx, work.Must(a.Module.Generators().Times(ctx, monomials.Grid)).Columns)
		back := work.Must(GridOf(a.Ring, n, change).ConstantInverse(ctx))
		for actor := range a.Actors {
			images := work.Must(linalg.Multiply(ctx, k, change, piece.matrix(ctx, actor), n))
			grids = append(grids, work.Must(back.Times(ctx, GridOf(a.Ring, n, images))))
		}
		return grids
	})
}
