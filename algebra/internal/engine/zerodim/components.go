package zerodim

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// A Component is one local ring of a scheme.
type Component struct {
	// Point is the maximal ideal, and Local the primary one, which may be the same Scheme.
	Point, Local *Scheme
}

// Components returns the local rings.
func (s *Scheme) Components(ctx context.Context) ([]Component, error) {
	if s.components != nil {
		return s.components, nil
	}
	found, err := decompose.Primary(ctx, s.Ideal)
	if err != nil {
		return nil, err
	}
	components := make([]Component, len(found))
	for i, c := range found {
		var point, local *Scheme
		if point, err = New(ctx, c.Prime); err == nil {
			local, err = New(ctx, c.Primary)
		}
		if err != nil {
			return nil, err
		}
		if point.radical, local.radical = point, point; local.Degree() == point.Degree() {
			local = point
		}
		components[i] = Component{point, local}
	}
	s.components = components
	return components, nil
}

// SocleDimension returns that over the residue field.
func (c Component) SocleDimension(ctx context.Context) (int, error) {
	if c.Local == c.Point {
		return 1, nil
	}
	socle, err := c.Local.annihilator(ctx, c.Point.Ideal.Gens())
	return len(socle) / c.Point.Degree(), err
}

// PointOf returns the scheme of a maximal ideal that contains the ideal of s.
func (s *Scheme) PointOf(ctx context.Context, maximal *ideal.Ideal) (*Scheme, error) {
	if contains, err := maximal.Contains(ctx, s.Ideal.Gens()...); err != nil {
		return nil, err
	} else if !contains {
		return nil, errors.New("the maximal ideal does not contain the ideal")
	}
	if prime, err := decompose.IsPrime(ctx, maximal); err != nil {
		return nil, err
	} else if !prime {
		return nil, errors.New("the first ideal is not maximal")
	}
	return New(ctx, maximal)
}

// Separators returns the reduced echelon basis of the elements that a maximal ideal kills, by ascending lead.
func (s *Scheme) Separators(ctx context.Context, point *Scheme) ([]*poly.Poly, error) {
	rows, err := s.annihilator(ctx, point.basis.Polys())
	separators := make([]*poly.Poly, len(rows))
	for i, row := range rows {
		separators[i] = s.element(row)
	}
	return separators, err
}

// SeparatorDegree returns the least degree within which lies a whole nonzero ideal that a maximal ideal kills.
func (s *Scheme) SeparatorDegree(ctx context.Context, point *Scheme) (int, error) {
	separators, err := s.Separators(ctx, point)
	if err != nil {
		return 0, err
	}
	d, hilbert, highest := s.Degree(), s.Hilbert(), separators[len(separators)-1].Degree()[0]
	if len(separators) == point.Degree() {
		return highest, nil // they are the only such ideal
	}
	// The ideal of a separator is spanned by its products with the point's standard monomials.
	var products []*poly.Poly
	for _, f := range separators {
		for _, t := range point.Monomials {
			product, err := f.Mul(ctx, t)
			if err != nil {
				return 0, err
			}
			products = append(products, product)
		}
	}
	coordinates, err := s.coordinates(ctx, products)
	if err != nil {
		return 0, err
	}
	for degree := separators[0].Degree()[0]; degree < highest; degree++ {
		above := make([]linalg.Row, len(separators))
		for i, row := range coordinates {
			for j, col := range row.Cols {
				if int(col) >= hilbert[degree] {
					above[i/point.Degree()].Append(i%point.Degree()*d+int(col), row.Coefs.At(j))
				}
			}
		}
		if rank, err := linalg.Rank(ctx, s.ring.Coefficients(), above, point.Degree()*d); err != nil || rank < len(separators) {
			return degree, err
		}
	}
	return highest, nil
}

// Wiebe returns, for a primary ideal, the monic lex basis g of its radical, in descending order, and the columns
// of the matrix W with g·W equal to the given generators. Both lie in a ring with the lex order.
func (s *Scheme) Wiebe(ctx context.Context) (basis []*poly.Poly, columns []poly.Vector, err error) {
	components, err := s.Components(ctx)
	if err != nil {
		return nil, nil, err
	}
	if len(components) > 1 {
		return nil, nil, errors.New("expected a primary ideal; primaryDecomposition gives the components of this one")
	}
	lex, err := s.ring.Root().Polynomials(poly.Monoid{Names: s.ring.Names(), Order: []monomial.Block{{Kind: monomial.Lex, Size: s.ring.NumVars()}}})
	if err != nil {
		return nil, nil, err
	}
	gens, err := lex.AdoptAll(ctx, components[0].Point.Ideal.Gens())
	if err != nil {
		return nil, nil, err
	}
	triangular, err := groebner.OfIdeal(ctx, lex, gens, groebner.Options{})
	if err != nil {
		return nil, nil, err
	}
	basis = triangular.Polys()
	slices.Reverse(basis)
	for i := 0; i < len(basis) && err == nil; i++ {
		basis[i], err = basis[i].Monic()
	}
	if err == nil {
		gens, err = lex.AdoptAll(ctx, s.Ideal.Gens())
	}
	for _, f := range gens {
		quotients := make([]*poly.Poly, len(basis))
		for j := 0; j < len(basis) && err == nil; j++ {
			quotients[j], f, err = f.QuoRem(ctx, basis[j])
		}
		if err != nil {
			break
		}
		columns = append(columns, poly.VectorOf(quotients...))
	}
	return basis, columns, err
}
