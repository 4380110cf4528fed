package minors

import (
	"context"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Jacobian is that of an equidimensional ideal of a polynomial ring over a field, in GRevLex.
type Jacobian struct {
	matrix.Grid
	Dimension int
	basis     *groebner.Basis
}

// NewJacobian returns that of some generators. The known ones span the same ideal, and are closer to a Gröbner basis.
func NewJacobian(ctx context.Context, r *poly.Ring, gens, known []*poly.Poly) (*Jacobian, error) {
	return work.Try(func() *Jacobian {
		basis := basisOf(ctx, r, known)
		return &Jacobian{matrix.Tabulate(r, r.NumVars(), len(gens), func(i, j int) *poly.Poly {
			return work.Must(gens[j].Derivative(ctx, i))
		}), dimensionOf(ctx, basis), basis}
	})
}

// Size returns the codimension, which is the size of the minors that cut out the singular locus.
func (j *Jacobian) Size() int { return j.Rows - j.Dimension }

// Possible returns about how many such minors there are.
func (j *Jacobian) Possible() float64 {
	count := 1.0
	for i := range j.Size() {
		count *= float64((j.Rows-i)*max(j.Cols()-i, 0)) / float64((i+1)*(i+1))
	}
	return math.Round(count)
}

func basisOf(ctx context.Context, r *poly.Ring, gens []*poly.Poly) *groebner.Basis {
	return work.Must(groebner.OfIdeal(ctx, r, gens, groebner.Options{Certify: true}))
}

func dimensionOf(ctx context.Context, b *groebner.Basis) int {
	return work.Must(hilbert.Dimension(ctx, b.Free().Ring.NumVars(), b.Leads()[0]))
}

// equation returns a polynomial with the zeros of a minor. Those of sparse matrices have high powers of variables as factors.
func (j *Jacobian) equation(ctx context.Context, b matrix.Block) *poly.Poly {
	f := work.Must(j.Minor(ctx, b))
	for _, v := range f.Support() {
		if e := f.Valuation(v); e > 1 {
			f = work.Must(f.Shift(ctx, v, 1-e))
		}
	}
	return f
}

// rankDrops reports whether the rank is that of a block on a part of the locus that has at least the given dimension.
// That is so where the minors that border the block vanish and its own does not.
func (j *Jacobian) rankDrops(ctx context.Context, basis []*poly.Poly, b matrix.Block, dimension int) bool {
	r, gens := j.Ring, slices.Concat(j.basis.Polys(), basis)
	locus := work.Must(groebner.Trusted(r.FreeOfRank(1), poly.Columns(basis)))
	for larger := range borders(j.Grid, b) {
		gens = append(gens, work.Must(locus.ReducePoly(ctx, j.equation(ctx, larger))))
	}
	locus = basisOf(ctx, r, gens)
	pivot, whole := j.equation(ctx, b), dimensionOf(ctx, locus)
	if whole < dimension {
		return false
	}
	if dimensionOf(ctx, basisOf(ctx, r, append(slices.Clone(locus.Polys()), pivot))) < whole {
		return true
	}
	n := r.NumVars()
	inverted := work.Must(poly.Ground(r.Coefficients()).Polynomials(poly.Monoid{Names: append(slices.Clone(r.Names()), "t")}))
	gens = append(slices.Clone(locus.Polys()), pivot)
	for i, f := range gens {
		gens[i] = work.Must(inverted.Rename(ctx, f, poly.Range(n)))
	}
	last := len(gens) - 1
	gens[last] = work.Must(gens[last].Shift(ctx, n, 1)).Sub(inverted.Constant(field.One()))
	return dimensionOf(ctx, basisOf(ctx, inverted, gens)) >= dimension
}
