package equivariant

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// OnComplex is an action on a minimal complex of free modules.
type OnComplex struct {
	Action
	Complex *chain.Complex

	given int
	lifts map[int][]matrix.Grid
}

var errNotMinimal = errors.New("expected a minimal complex")

// NewOnComplex returns the action whose actors have their matrices on the term at the given index.
// It lifts them to the neighbouring terms at once, which shows whether they preserve what is resolved.
func NewOnComplex(ctx context.Context, action Action, c *chain.Complex, given int) (*OnComplex, error) {
	return work.Try(func() *OnComplex {
		if len(action.Ring.Skew()) > 0 {
			work.Check(fmt.Errorf("actions on complexes over a ring with anticommuting variables: %w", errors.ErrUnsupported))
		}
		if slices.ContainsFunc(c.Modules(), func(m *module.Module) bool { return !m.IsFree() }) {
			work.Check(errors.New("expected a complex of free modules"))
		}
		action.check(ctx, c.At(given).Shape())
		a := &OnComplex{action, c, given, map[int][]matrix.Grid{}}
		for _, actor := range a.Actors {
			a.lifts[given] = append(a.lifts[given], actor.On(a.Ring, c.At(given).NumGens()))
		}
		for i := c.Low() + 1; i <= c.High(); i++ {
			d := work.Must(c.Differential(ctx, i))
			if !d.IsHomogeneous() || slices.ContainsFunc(d.Degree, func(e int) bool { return e != 0 }) {
				work.Check(errors.New("expected a homogeneous complex"))
			}
			if slices.ContainsFunc(d.Nonzero(), (*poly.Poly).IsConstant) {
				work.Check(fmt.Errorf("%w, but differential %d has a unit among its entries", errNotMinimal, i))
			}
		}
		a.on(ctx, given+1)
		a.on(ctx, given-1)
		return a
	})
}

// Matrices returns those of the actors on the term at an index. They are determined only modulo the variables.
func (a *OnComplex) Matrices(ctx context.Context, i int) ([]matrix.Grid, error) {
	return work.Try(func() []matrix.Grid { return a.on(ctx, i) })
}

func (a *OnComplex) on(ctx context.Context, i int) []matrix.Grid {
	switch {
	case a.lifts[i] != nil:
	case a.Complex.At(i).NumGens() == 0:
		return slices.Repeat([]matrix.Grid{matrix.Zero(a.Ring, 0, 0)}, len(a.Actors))
	case i > a.given:
		a.lifts[i] = a.liftUp(ctx, i)
	default:
		a.lifts[i] = a.liftDown(ctx, i)
	}
	return a.lifts[i]
}

func (a *OnComplex) topDegree(free poly.Free) int {
	top := math.MinInt
	for _, degree := range free.Degrees {
		top = max(top, a.Ring.HeftOf(degree))
	}
	return top
}

// solver returns a function that solves d·x = b, with one Gröbner basis, in the degrees of the source.
// The constant part of x is unique only if the columns of d generate their span minimally.
func (a *OnComplex) solver(ctx context.Context, d *module.Matrix, redundant error) func(Actor, []poly.Vector) matrix.Grid {
	n, top := d.Cols(), a.topDegree(d.Source.Shape())
	basis := work.Must(groebner.Compute(ctx, d.Target.Shape(), d.Columns, groebner.Options{Tracked: n, DegreeLimit: &top}))
	quotients, _, err := basis.Divide(ctx, d.Columns)
	if work.Check(err); !isInvertible(ctx, a.Ring.Coefficients(), constantBlock(quotients, poly.Range(n))) {
		work.Check(redundant)
	}
	return func(actor Actor, b []poly.Vector) matrix.Grid {
		quotients, remainders, err := basis.Divide(ctx, b)
		if work.Check(err); !areZero(remainders) {
			work.Check(fmt.Errorf("%s does not preserve the ideal or module that the complex resolves", actor.Name))
		}
		return matrix.Grid{Ring: a.Ring, Rows: n, Columns: quotients}
	}
}

// liftUp solves dᵢ·φᵢ = φᵢ₋₁·g(dᵢ).
func (a *OnComplex) liftUp(ctx context.Context, i int) (lifts []matrix.Grid) {
	below, d := a.on(ctx, i-1), work.Must(a.Complex.Differential(ctx, i))
	solve := a.solver(ctx, d, fmt.Errorf("%w, but the columns of differential %d are redundant", errNotMinimal, i))
	lift := func(actor Actor, phi matrix.Grid) matrix.Grid {
		if actor.isIdentity(a.Ring) {
			return matrix.Identity(a.Ring, d.Cols())
		}
		work.Report(ctx, "lifting %s to term %d", actor.Name, i)
		return solve(actor, move(ctx, phi, newSubstitution(ctx, a.Ring, actor.Images), d.Columns))
	}
	if i == a.given+1 {
		for _, generator := range a.Generators {
			lift(generator, generator.On(a.Ring, d.Rows))
		}
	}
	for j, actor := range a.Actors {
		lifts = append(lifts, lift(actor, below[j]))
	}
	return lifts
}

// liftDown solves the transpose of φᵢ·g(dᵢ₊₁) = dᵢ₊₁·φᵢ₊₁, after g⁻¹ is applied to it. The solution is unique up to
// homotopy where the dual complex is exact.
func (a *OnComplex) liftDown(ctx context.Context, i int) (lifts []matrix.Grid) {
	above, d := a.on(ctx, i+1), work.Must(a.Complex.Differential(ctx, i+1))
	dual, next := work.Must(d.Transpose()), work.Must(work.Must(a.Complex.Differential(ctx, i)).Transpose())
	inexact := fmt.Errorf("the action on term %d does not determine that on term %d, since the dual complex is not exact there", i+1, i)
	source := dual.Source.Shape()
	cycles := slices.DeleteFunc(slices.Clone(work.Must(dual.Syzygies(ctx)).Columns), func(v poly.Vector) bool {
		degree, _ := source.DegreeOf(v)
		return a.Ring.HeftOf(degree) > a.topDegree(source)
	})
	if !work.Must(work.Must(next.Basis(ctx)).Contains(ctx, cycles)) {
		work.Check(inexact)
	}
	solve := a.solver(ctx, dual, inexact)
	for j, actor := range a.Actors {
		inverse := newSubstitution(ctx, a.Ring, work.Must(actor.Inverse(ctx, a.Ring)))
		x := solve(actor, substitute(inverse, work.Must(d.Times(ctx, above[j])).Transposed().Columns))
		x.Columns = substitute(newSubstitution(ctx, a.Ring, actor.Images), x.Columns)
		lifts = append(lifts, x.Transposed())
	}
	return lifts
}

// Pieces returns the graded pieces of the terms from low to high, modulo the variables.
func (a *OnComplex) Pieces(ctx context.Context, low, high int) ([]Piece, error) {
	return work.Try(func() (pieces []Piece) {
		for i := max(low, a.Complex.Low()); i <= min(high, a.Complex.High()); i++ {
			degrees, lifts := a.Complex.At(i).Degrees(), a.on(ctx, i)
			for _, degree := range slices.CompactFunc(slices.SortedFunc(slices.Values(degrees), slices.Compare), slices.Equal) {
				places := slices.DeleteFunc(poly.Range(len(degrees)), func(j int) bool { return !slices.Equal(degrees[j], degree) })
				pieces = append(pieces, Piece{Key{i, degree}, func(_ context.Context, actor int, visit func(int, linalg.Row)) {
					for j, column := range constantBlock(lifts[actor].Columns, places) {
						visit(j, column)
					}
				}})
			}
		}
		return pieces
	})
}
