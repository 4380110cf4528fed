package extension

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
)

const (
	largestDegree   = 1 << 12
	primitiveTrials = 128 // over a finite field, at least half the elements generate it
)

// A Presentation is a quotient ring of finite dimension over a field, as the simple extension by one of its elements.
type Presentation struct {
	// K is that extension, or the coefficient field itself if the dimension is 1.
	K field.Ring

	ring     *poly.Ring
	powers   []*poly.Poly   // of the element, up to the dimension
	places   map[string]int // of the standard monomials
	toPowers []linalg.Row   // each of those, in the powers
}

// OfQuotient returns a ring as a field, which the caller claims it to be.
func OfQuotient(ctx context.Context, r *poly.Ring) (*Presentation, error) {
	k := r.Coefficients()
	var leads [][]int
	for _, g := range r.Relations() {
		leads = append(leads, g.Exponents(nil, 0))
	}
	standard, finite, err := hilbert.Staircase(ctx, r.NumVars(), leads, largestDegree)
	switch {
	case err != nil:
		return nil, err
	case !k.IsField() || !finite || len(r.Skew()) > 0:
		return nil, fmt.Errorf("%w: a field must be made from a commutative ring of dimension at most %d, as a vector space over a field", errors.ErrUnsupported, largestDegree)
	case len(standard) == 0:
		return nil, errors.New("the zero ring is not a field")
	}
	p := &Presentation{K: k, ring: r, places: map[string]int{}}
	for i, exponents := range standard {
		p.places[fmt.Sprint(exponents)] = i
	}
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range r.NumVars() + primitiveTrials {
		b := r.NewBuilder()
		// The variables themselves, then linear forms, then any elements.
		for i, exponents := range standard {
			if trial >= r.NumVars() && (i <= r.NumVars() || trial > r.NumVars()+8) {
				b.Add(field.Sample(k, random, 2+trial/8), exponents)
			}
		}
		element, err := b.Poly(ctx)
		if err == nil && trial < r.NumVars() {
			element = r.Var(trial)
		}
		if err == nil {
			err = p.generateBy(ctx, element)
		}
		if !errors.Is(err, linalg.ErrSingular) {
			return p, err
		}
	}
	return nil, errors.New("no element generates this ring, so it is not a separable field extension")
}

func (p *Presentation) coordinates(f *poly.Poly) (row linalg.Row) {
	for i := range f.Len() {
		row.Append(p.places[fmt.Sprint(f.Exponents(nil, i))], f.Coefficient(i))
	}
	return row
}

func (p *Presentation) generateBy(ctx context.Context, element *poly.Poly) error {
	k, n := p.ring.Coefficients(), len(p.places)
	m := linalg.New(k, n, n)
	p.powers = []*poly.Poly{p.ring.One()}
	for i := range n {
		row := p.coordinates(p.powers[i])
		for j, col := range row.Cols {
			m.Set(i, int(col), row.Coefs.At(j))
		}
		next, err := p.powers[i].Mul(ctx, element)
		if err != nil {
			return err
		}
		p.powers = append(p.powers, next)
	}
	inverse, err := m.Inverse(ctx)
	if err != nil {
		return err
	}
	if p.toPowers = inverse.Sparse(); n > 1 {
		p.K, err = New(ctx, k, append(p.inPowers(p.powers[n].Neg()), field.One()))
	}
	return err
}

func (p *Presentation) inPowers(f *poly.Poly) univariate.Poly {
	sum, row := make([]field.Elem, len(p.places)), p.coordinates(f)
	for j, col := range row.Cols {
		p.ring.Coefficients().AddMul(sum, row.Coefs.At(j), p.toPowers[col].Cols, p.toPowers[col].Coefs)
	}
	return sum
}

// Embed returns an element of the ring as one of K.
func (p *Presentation) Embed(f *poly.Poly) field.Elem {
	if len(p.places) == 1 {
		return f.LeadCoefficient()
	}
	return p.K.(Field).Element(univariate.Trim(p.inPowers(f)))
}

// Poly is the inverse of Embed.
func (p *Presentation) Poly(x field.Elem) *poly.Poly {
	if len(p.places) == 1 {
		return p.ring.Constant(x)
	}
	var terms []*poly.Poly
	for i, c := range p.K.(Field).Coordinates(x) {
		terms = append(terms, p.powers[i].Scale(c))
	}
	return p.ring.Sum(terms)
}
