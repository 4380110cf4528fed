package cover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
)

// saturationPairs bounds the attempt to avoid a saturation.
const saturationPairs = 500

// A Variety is the minimal covers H = Σ a_i·F_i + Σ b_j·G_j of an algebra of colength 1 or 2,
// as a locally closed set in the projective space of the parameters a and b.
type Variety struct {
	*Analysis
	Colength int
	// Duals are the F_i, a basis of (m·I)^⊥ over the inverse system, and then the G_j, one of (m²·I)^⊥ over that.
	Duals []*poly.Poly
	// FirstOrder is the number of the F_i.
	FirstOrder int
	// Parameters has a variable for each of the Duals.
	Parameters *poly.Ring

	closed, excluded *ideal.Ideal
	excludedPrimes   []*ideal.Ideal
}

// NewVariety returns the variety. It asks for the ring of the parameters when it knows how many there are of each kind.
func (a *Analysis) NewVariety(ctx context.Context, parameters func(first, second int) (*poly.Ring, error)) (*Variety, error) {
	colength, err := a.LowerBound(ctx)
	switch {
	case err != nil:
		return nil, err
	case colength == 0:
		return nil, errors.New("the algebra is Gorenstein, so it is its own minimal cover: see dualGenerators")
	case colength > 2:
		return nil, fmt.Errorf("the Gorenstein colength is at least %d, and the variety is known only up to 2: see gorensteinColengthBounds", colength)
	}
	v, algebra := &Variety{Analysis: a, Colength: colength}, a.Algebra
	for order := range colength {
		integral, err := algebra.Integral(ctx, a.Ring.Vars())
		if err != nil {
			return nil, err
		}
		if v.Duals, algebra = append(v.Duals, integral.Beyond(algebra)...), integral; order == 0 {
			v.FirstOrder = len(v.Duals)
		}
	}
	v.Parameters, err = parameters(v.FirstOrder, len(v.Duals)-v.FirstOrder)
	return v, err
}

// Cover returns H at the given values of the parameters.
func (v *Variety) Cover(values []field.Elem) *poly.Poly {
	terms := make([]*poly.Poly, len(values))
	for i, c := range values {
		terms[i] = v.Duals[i].Scale(c)
	}
	return v.Ring.Sum(terms)
}

// pairing returns the matrix of the linear forms H(p·q), where H(f) is the constant term of f∘H.
func (v *Variety) pairing(ctx context.Context, ps, qs []*poly.Poly) (matrix.Grid, error) {
	k, parameters := v.Ring.Coefficients(), v.Parameters.Vars()
	forms := make([]*poly.Poly, 0, len(ps)*len(qs))
	var exponents []int
	for _, p := range ps {
		for _, q := range qs {
			product, err := p.Mul(ctx, q)
			if err != nil {
				return matrix.Grid{}, err
			}
			var terms []*poly.Poly
			for j, dual := range v.Duals {
				var value field.Elem
				for i := range product.Len() {
					exponents = product.Exponents(exponents, i)
					value = k.Add(value, k.Mul(product.Coefficient(i), dual.CoefficientOf(exponents)))
				}
				terms = append(terms, parameters[j].Scale(value))
			}
			forms = append(forms, v.Parameters.Sum(terms))
		}
	}
	return matrix.Tabulate(v.Parameters, len(ps), len(qs), func(i, j int) *poly.Poly { return forms[i*len(qs)+j] }), nil
}

// TeterMatrix returns, in colength 1, the square matrix H(x_i·s_j) of the embedding variables and the socle.
// H is a cover exactly where it is invertible.
func (v *Variety) TeterMatrix(ctx context.Context) (matrix.Grid, error) {
	return v.pairing(ctx, v.EmbeddingVariables(), v.Socle)
}

// minimalGenerators returns those of I at the origin, dual to the F_i.
func (v *Variety) minimalGenerators() []*poly.Poly {
	gens := make([]*poly.Poly, v.FirstOrder)
	for i := range gens {
		gens[i] = v.Relation(v.Duals[i].Monomial(0))
	}
	return gens
}

// coverMatrix returns, in colength 2, the matrix N whose rank is τ + 1 at the covers and at most that on their closure.
func (v *Variety) coverMatrix(ctx context.Context) (matrix.Grid, error) {
	quadrics, err := matrix.Products(ctx, v.Ring, v.Ring.Vars(), 2)
	if err != nil {
		return matrix.Grid{}, err
	}
	return v.pairing(ctx, append(v.Ring.Vars(), quadrics...), slices.Concat(v.Socle, v.minimalGenerators()))
}

// Closed returns the prime ideal of the closure.
func (v *Variety) Closed(ctx context.Context) (_ *ideal.Ideal, err error) {
	switch {
	case v.closed != nil:
	case v.Colength == 1:
		v.closed = ideal.New(v.Parameters, v.Parameters.Zero())
	default:
		v.closed, err = v.closure(ctx)
	}
	return v.closed, err
}

// closure saturates the condition rank H(x_i·f_j) ≤ 1 by a minor of N that some cover does not kill. The
// closure is a cone over the a's, so that cover's values may stand for them.
func (v *Variety) closure(ctx context.Context) (*ideal.Ideal, error) {
	b, err := v.pairing(ctx, v.Ring.Vars(), v.minimalGenerators())
	if err != nil {
		return nil, err
	}
	rankOne, err := v.minorSpan(ctx, b, 2)
	if err != nil {
		return nil, err
	}
	n, err := v.coverMatrix(ctx)
	if err != nil {
		return nil, err
	}
	var open []*poly.Poly
	switch cover, err := v.RandomCover(ctx, privateRandom()); {
	case errors.Is(err, ErrNoWitness):
		open, err = v.minorSpan(ctx, n, v.Type()+1)
		if err != nil {
			return nil, err
		}
	case err != nil:
		return nil, err
	default:
		if open, err = v.minorAt(ctx, n, cover); err != nil {
			return nil, err
		}
	}
	id := ideal.New(v.Parameters, rankOne...)
	if saturated, err := v.isSaturated(ctx, id, (b.Rows-1)*(b.Cols()-1), open); err != nil {
		return nil, err
	} else if saturated {
		return id.Trim(ctx)
	}
	return id.Saturate(ctx, ideal.New(v.Parameters, open...))
}

// isSaturated tries to show that an ideal of minors is saturated by some polynomials. If it has the greatest possible
// codimension it is unmixed (Hochster and Eagon, 1971), and then it is enough that they lower the dimension.
func (v *Variety) isSaturated(ctx context.Context, id *ideal.Ideal, greatest int, by []*poly.Poly) (bool, error) {
	cone := len(v.solutions) + v.Colength*(v.Ring.NumVars()+1) - v.Length()
	if cone != v.Parameters.NumVars()-greatest {
		return false, nil
	}
	if dimension, err := id.Dimension(ctx); err != nil || dimension != cone {
		return false, err
	}
	return groebner.Cut{Ring: v.Parameters, More: slices.Concat(id.Gens(), by), Dimension: cone - 1}.Shows(ctx, saturationPairs)
}

// minorSpan returns a basis of the span of the minors of a size.
func (v *Variety) minorSpan(ctx context.Context, m matrix.Grid, size int) ([]*poly.Poly, error) {
	m, err := independentLines(ctx, m)
	if err != nil {
		return nil, err
	}
	minors, err := m.Minors(ctx, size, -1)
	if err != nil {
		return nil, err
	}
	return macaulay.Echelon(ctx, v.Parameters, minors)
}

// independentLines drops the rows and columns of a matrix of linear forms that are combinations, over the field, of others.
func independentLines(ctx context.Context, m matrix.Grid) (matrix.Grid, error) {
	for range 2 {
		vars := m.Ring.NumVars()
		rows := make([]linalg.Row, m.Cols())
		for j, column := range m.Columns {
			for _, e := range column {
				for i := range e.Poly.Len() {
					rows[j].Append(e.Row*vars+e.Poly.Monomial(i).Index(), e.Poly.Coefficient(i))
				}
			}
		}
		kept, err := linalg.NewIndependence(m.Ring.Coefficients(), m.Rows*vars).Insert(ctx, rows)
		if err != nil {
			return m, err
		}
		m = m.PickColumns(kept).Transposed()
	}
	return m, nil
}

// coordinates returns the values of the parameters at a cover that has no part in the inverse system.
func (v *Variety) coordinates(cover *poly.Poly) []*poly.Poly {
	values := make([]*poly.Poly, len(v.Duals))
	// The G_j are zero at all other leads, but an F_i need not be zero at theirs.
	for i, dual := range v.Duals {
		c := cover.CoefficientOf(dual.Exponents(nil, 0))
		values[i], cover = v.Parameters.Constant(c), cover.Sub(dual.Scale(c))
	}
	return values
}

// minorAt returns a minor of N that is not zero at a cover, with the cover's values for the a's.
func (v *Variety) minorAt(ctx context.Context, n matrix.Grid, cover *poly.Poly) ([]*poly.Poly, error) {
	point := v.coordinates(cover)
	substitute := func(m matrix.Grid, images []*poly.Poly) (matrix.Grid, error) {
		s := poly.NewSubstitution(v.Parameters, images, nil)
		return m.MapEntries(v.Parameters, func(f *poly.Poly) (*poly.Poly, error) { return s.Apply(ctx, f) })
	}
	values, err := substitute(n, point)
	for range 2 {
		if err != nil {
			return nil, err
		}
		rows := make([]linalg.Row, values.Cols())
		for j, column := range values.Columns {
			for _, e := range column {
				rows[j].Append(e.Row, e.Poly.LeadCoefficient())
			}
		}
		var kept []int
		kept, err = linalg.NewIndependence(v.Ring.Coefficients(), values.Rows).Insert(ctx, rows)
		values, n = values.PickColumns(kept).Transposed(), n.PickColumns(kept).Transposed()
	}
	if err != nil {
		return nil, err
	}
	if n, err = substitute(n, slices.Concat(point[:v.FirstOrder], v.Parameters.Vars()[v.FirstOrder:])); err != nil {
		return nil, err
	}
	minor, err := n.Det(ctx)
	return []*poly.Poly{minor}, err
}
