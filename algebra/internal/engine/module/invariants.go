package module

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/resolution"
	"socle/algebra/internal/engine/work"
)

// IsRegular reports whether r is a commutative polynomial ring, over which every module has a finite resolution.
func IsRegular(r *poly.Ring) bool { return r.Relations() == nil && len(r.Skew()) == 0 }

// IsGraded reports whether m is homogeneous over a field with a heft vector, so that "minimal" has a meaning.
func (m *Module) IsGraded() bool {
	r := m.Ring()
	return r.Coefficients().IsField() && (r.Heft() != nil || r.NumVars() == 0) && m.IsHomogeneous()
}

// Resolution returns a free resolution as far as F_length. Each length is remembered apart,
// so that no answer depends on what was asked before.
func (m *Module) Resolution(ctx context.Context, length int) (*resolution.Resolution, error) {
	f, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	if r := m.Ring(); IsRegular(r) && r.Coefficients().IsField() {
		length = min(length, r.NumVars())
	}
	if known := f.resolutions[length]; known != nil {
		return known, nil
	}
	basis, err := f.Basis(ctx)
	if err != nil {
		return nil, err
	}
	made, err := resolution.Of(ctx, basis, f.Columns, length)
	if err != nil {
		return nil, err
	}
	if f.resolutions == nil {
		f.resolutions = map[int]*resolution.Resolution{}
	}
	f.resolutions[length] = made
	return made, nil
}

// HilbertSeries returns that of m; without a grading, that of its GRevLex lead module.
func (m *Module) HilbertSeries(ctx context.Context) (hilbert.Series, error) {
	if m.Ring().Order().IsLaurent() {
		return hilbert.Series{}, fmt.Errorf("%w: Hilbert series over a ring with inverses", errors.ErrUnsupported)
	}
	if m.gens != nil && m.presentation == nil && m.Ring().Heft() != nil && m.IsHomogeneous() {
		return m.seriesByDifference(ctx)
	}
	f, err := m.Presentation(ctx)
	if err != nil {
		return hilbert.Series{}, err
	}
	if f.series == nil {
		basis, err := m.gradedBasis(ctx)
		if err != nil {
			return hilbert.Series{}, err
		}
		series, err := hilbert.Of(ctx, m.Shape(), basis.Leads())
		if err != nil {
			return series, err
		}
		f.series = &series
	}
	return *f.series, nil
}

// seriesByDifference needs no syzygies: m is the kernel of the map from its Super onto the cokernel of Spanning.
func (m *Module) seriesByDifference(ctx context.Context) (hilbert.Series, error) {
	whole, err := m.Super().HilbertSeries(ctx)
	if err != nil {
		return whole, err
	}
	rest, err := assemble(m.ambient, nil, m.Spanning()).HilbertSeries(ctx)
	whole.Numerator = whole.Numerator.AddMultiple(hilbert.Term{Degree: zeroDegree(m.Ring()), Coefficient: field.Int(-1)}, rest.Numerator)
	return whole, err
}

// FittingIdeal returns generators of the ideal of the minors of a presentation whose size is the number of generators less i.
func (m *Module) FittingIdeal(ctx context.Context, i int) ([]*poly.Poly, error) {
	r := m.Ring()
	if i < 0 {
		return nil, nil
	}
	f, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	// A unit entry only multiplies the number of minors.
	cancelled, err := r.CancelUnits(ctx, f.Columns, f.Rows, nil)
	if err != nil {
		return nil, err
	}
	rows := len(cancelled.Rows)
	if rows <= i {
		return []*poly.Poly{r.One()}, nil
	}
	compound, err := Into(r.FreeOfRank(rows), cancelled.Columns).Compress().Compound(ctx, rows-i)
	if err != nil {
		return nil, err
	}
	minimal, err := groebner.Minimize(ctx, r.FreeOfRank(1), poly.Columns(compound.Nonzero()), nil)
	return r.Row(minimal, 0), err
}

// OverFreeRing returns m as a module over the polynomial ring that its ring is a quotient of.
func (m *Module) OverFreeRing(ctx context.Context) (*Module, error) {
	r := m.Ring()
	if r.Relations() == nil {
		return m, nil
	}
	f, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	columns, err := poly.MapColumns(f.Columns, func(g *poly.Poly) (*poly.Poly, error) { return g.Representative(), nil })
	columns = slices.Clip(columns)
	for row := range f.Rows {
		for _, g := range r.Relations() {
			columns = append(columns, poly.Vector{{Row: row, Poly: g}})
		}
	}
	free := poly.Free{Ring: r.Free(), Degrees: m.Degrees()}
	return assemble(free, nil, Into(free, columns)), err
}

// Length returns the dimension of m over the coefficient field, or its length over a local ring, and reports whether that is finite.
func (m *Module) Length(ctx context.Context) (length field.Elem, finite bool, err error) {
	if k := m.Ring().Localization(); k != nil {
		presentation, err := m.Presentation(ctx)
		if err != nil {
			return length, false, err
		}
		columns, _ := m.Ring().LiftUp(presentation.Columns)
		return k.Length(ctx, m.NumGens(), columns)
	}
	if !m.Ring().Coefficients().IsField() {
		return length, false, fmt.Errorf("%w: the length of a module over ZZ", errors.ErrUnsupported)
	}
	dimension, err := m.Dimension(ctx)
	if err != nil || dimension > 0 {
		return length, false, err
	}
	length, err = m.multiplicity(ctx, slices.Repeat([]int{1}, m.Ring().NumVars()))
	return length, true, err
}

// Truncate returns the submodule of the elements of degree at least d.
func (m *Module) Truncate(ctx context.Context, d int) (*Module, error) {
	r, step := m.Ring(), 1
	if r.DegreeRank() != 1 || slices.ContainsFunc(r.Degrees(), func(e []int) bool { return e[0] < 0 }) {
		return nil, fmt.Errorf("%w: truncation, unless degrees are single numbers and those of the variables are not negative", errors.ErrUnsupported)
	}
	if !m.IsHomogeneous() {
		return nil, errors.New("expected a homogeneous module or ideal")
	}
	var positive []int
	for v, e := range r.Degrees() {
		if e[0] > 0 {
			positive, step = append(positive, v), max(step, e[0])
		}
	}
	// A monomial passes d in steps of one variable, so it has a divisor in this window.
	near, err := m.Cover().MonomialBasis(ctx, Window{Low: []int{d}, High: []int{d + step - 1}, Variables: append([]int{}, positive...)})
	if err != nil {
		return nil, err
	}
	columns := slices.Clip(near.Columns)
	for row, e := range m.Degrees() {
		if e[0] >= d+step && !r.One().IsZero() {
			columns = append(columns, poly.Vector{{Row: row, Poly: r.One()}})
		}
	}
	image, err := newMatrix(m, Free(m.Shape().Source(columns)), columns, nil).Image(ctx)
	if err != nil {
		return nil, err
	}
	gens, err := image.MinimalGenerators(ctx)
	return m.sub(gens), err
}

// OnBases returns f between the images of two results of MonomialBasis, whose monomials are in the given variables.
func (f *Matrix) OnBases(ctx context.Context, target, source *Matrix, variables []int) (*Matrix, error) {
	images, err := f.Mul(ctx, source)
	if err != nil {
		return nil, err
	}
	key := func(row int, monomial *poly.Poly) string { return fmt.Sprint(row, monomial.Exponents(nil, 0)) }
	places := make(map[string]int, target.Cols())
	for place, v := range target.Columns {
		places[key(v[0].Row, v[0].Poly)] = place
	}
	columns := make([]poly.Vector, images.Cols())
	for j, v := range images.Columns {
		for _, e := range v {
			for _, part := range e.Poly.Collect(variables) {
				place, found := places[key(e.Row, part.Monomial)]
				if !found {
					return nil, errors.New("the map does not keep these degrees")
				}
				columns[j] = append(columns[j], poly.Entry{Row: place, Poly: part.Coefficient})
			}
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		slices.SortFunc(columns[j], func(a, b poly.Entry) int { return a.Row - b.Row })
	}
	to, err := target.Image(ctx)
	if err != nil {
		return nil, err
	}
	from, err := source.Image(ctx)
	if err != nil {
		return nil, err
	}
	return newMatrix(to, from, columns, f.Degree), nil
}
