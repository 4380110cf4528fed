package minors

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/points"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Verdict is the outcome of a search that may give up.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota
	Proved
	Refuted
)

// mostMisses is how many points in a row may give neither a minor nor a refutation. Each miss enlarges their field.
const mostMisses = 12

// firstPointBits is the size of the field of the first such point.
const firstPointBits = 4

// From a basis of largeBasis elements on, batchDraws further points cost less than the next basis (workload minors-table-6).
const (
	largeBasis = 200
	batchDraws = 12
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

// A Progress hears how many minors were used, and the dimension of the locus where they vanish.
type Progress func(minors, dimension int)

// RegularIn decides whether the singular locus is empty or has a codimension above n. It uses at most limit minors.
//
// The locus of the minors so far holds the singular one. At a general point of one of its largest components,
// either some minor is not zero, and cuts that component, or the rank drops, and the component is singular.
func (j *Jacobian) RegularIn(ctx context.Context, n, limit int, strategy Strategy, random *rand.Rand, progress Progress) (Verdict, error) {
	return work.Try(func() Verdict {
		bad, r := max(j.Dimension-n, 0), j.Ring // a singular locus of this dimension is too large
		if j.Dimension < bad || j.Size() == 0 {
			return Proved
		}
		chooser, locus, used := NewChooser(j.Grid, j.Size(), random), j.basis, 0
		cut := func(minors []*poly.Poly) bool {
			// Over a finite field random combinations can only miss elements, so a small dimension is still proved.
			options := groebner.Options{Certify: field.Order(r.Coefficients()) == nil}
			locus = work.Must(groebner.OfIdeal(ctx, r, slices.Concat(locus.Polys(), minors), options))
			dimension := dimensionOf(ctx, locus)
			work.Report(ctx, "%d minors leave dimension %d", used, dimension)
			progress(used, dimension)
			return dimension < bad
		}
		few, aims := j.Possible() <= float64(limit), points.Searchable(r.Coefficients())
		for misses := 0; used < limit && misses < mostMisses; {
			var b matrix.Block
			if aims {
				p := work.Must(points.OnLargest(ctx, r, locus.Polys(), locus.Leads()[0], random, firstPointBits+2*misses))
				if misses++; p == nil {
					continue
				}
				if b = work.Must(chooser.At(ctx, *p)); b.Size() < j.Size() {
					// One such point may be special, and a second is cheaper than a failed proof.
					if misses > 1 && j.rankDrops(ctx, locus, b, bad) {
						return Refuted
					}
					continue
				}
			} else {
				var err error
				b, _, err = chooser.Choose(ctx, strategy.Draw(random))
				work.Check(err)
			}
			batch := []*poly.Poly{j.equation(ctx, b)}
			if aims && len(locus.Polys()) >= largeBasis {
				batch = j.widen(ctx, chooser, locus, batch, limit-used)
			}
			if used, misses = used+len(batch), 0; cut(batch) {
				return Proved
			}
		}
		switch {
		case !few:
			return Unknown
		case dimensionOf(ctx, basisOf(ctx, r, slices.Concat(j.basis.Polys(), work.Must(j.Minors(ctx, j.Size(), -1))))) < bad:
			return Proved
		}
		return Refuted
	})
}

// widen adds minors that cut further components of the locus, up to a number in all, so that one Gröbner basis serves many.
func (j *Jacobian) widen(ctx context.Context, chooser *Chooser, locus *groebner.Basis, batch []*poly.Poly, most int) []*poly.Poly {
	for draw := 0; draw < batchDraws && len(batch) < most; draw++ {
		p := work.Must(points.OnLargest(ctx, j.Ring, locus.Polys(), locus.Leads()[0], chooser.random, firstPointBits))
		if p == nil || slices.ContainsFunc(batch, func(f *poly.Poly) bool { value, _ := p.Value(f); return !value.IsZero() }) {
			continue
		}
		if b := work.Must(chooser.At(ctx, *p)); b.Size() == j.Size() {
			batch = append(batch, j.equation(ctx, b))
		}
	}
	return batch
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
func (j *Jacobian) rankDrops(ctx context.Context, locus *groebner.Basis, b matrix.Block, dimension int) bool {
	r, gens := j.Ring, slices.Concat(j.basis.Polys(), locus.Polys())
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

// DimensionAtMost reports whether the variety of gens has at most the given dimension.
// It raises the degree of a partial Gröbner basis only until the leads show that.
func DimensionAtMost(ctx context.Context, r *poly.Ring, gens []*poly.Poly, dimension int) (bool, error) {
	return work.Try(func() bool {
		var leads [][]int
		degree := 0
		for _, f := range gens {
			if !f.IsZero() {
				leads, degree = append(leads, f.Exponents(nil, 0)), max(degree, f.Degree()[0])
			}
		}
		for complete := false; work.Must(hilbert.Dimension(ctx, r.NumVars(), leads)) > dimension; degree += 1 + degree/4 {
			if complete {
				return false
			}
			basis := work.Must(groebner.OfIdeal(ctx, r, gens, groebner.Options{DegreeLimit: &degree, Certify: true}))
			leads, complete = append(leads, basis.Leads()[0]...), basis.IsComplete()
		}
		return true
	})
}
