package zerodim

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/poly"
)

// Radical returns the reduced scheme, which may be s itself.
func (s *Scheme) Radical(ctx context.Context) (*Scheme, error) {
	if s.radical != nil {
		return s.radical, nil
	}
	id, err := decompose.Radical(ctx, s.Ideal)
	if err != nil {
		return nil, err
	}
	radical, err := New(ctx, id)
	if err == nil && radical.Degree() == s.Degree() {
		radical = s
	}
	s.radical = radical
	return radical, err
}

// AssumeReduced records that the ideal is one of distinct points.
func (s *Scheme) AssumeReduced() { s.radical = s }

// IsReduced reports whether the ideal is radical.
func (s *Scheme) IsReduced(ctx context.Context) (bool, error) {
	radical, err := s.Radical(ctx)
	return radical == s, err
}

// IsGorenstein reports whether every local ring is. Each has a socle at least as large as its residue field,
// so it is enough to compare the sums, and no factoring is needed.
func (s *Scheme) IsGorenstein(ctx context.Context) (bool, error) {
	radical, err := s.Radical(ctx)
	if err != nil || radical == s {
		return true, err
	}
	socle, err := s.annihilator(ctx, radical.Ideal.Gens())
	return len(socle) == radical.Degree(), err
}

// IsCompleteIntersection reports whether the ideal I has n generators at each point. It needs at least n, and with
// the radical N, the dimension of I/N·I is the sum of their numbers times the degrees of the points.
func (s *Scheme) IsCompleteIntersection(ctx context.Context) (bool, error) {
	n := s.ring.NumVars()
	gorenstein, err := s.IsGorenstein(ctx)
	if err != nil || !gorenstein || s.radical == s || n <= 2 || len(s.Ideal.Gens()) == n {
		return gorenstein, err
	}
	product, err := s.radical.Ideal.Product(ctx, s.Ideal)
	if err != nil {
		return false, err
	}
	larger, err := New(ctx, product)
	if err != nil {
		return false, err
	}
	return larger.Degree()-s.Degree() == n*s.radical.Degree(), nil
}

// IsCayleyBacharach reports whether no nonzero ideal has only elements of less than the top degree: whether
// the coefficients of that degree generate the dual space. A full rank modulo a prime proves that.
func (s *Scheme) IsCayleyBacharach(ctx context.Context) (bool, error) {
	k, d := s.ring.Coefficients(), s.Degree()
	transposes, seed := make([][]linalg.Row, s.ring.NumVars()), modular.NewSeed()
	for x := range transposes {
		rows, err := s.byVariable(ctx, x)
		if err != nil {
			return false, err
		}
		transposes[x] = linalg.Transpose(rows, d)
	}
	if _, rational := k.(field.Rationals); rational {
		prime, images, usable := seed.Primes().Next(), make([][]linalg.Row, len(transposes)), true
		for x := 0; x < len(images) && usable; x++ {
			images[x], usable = linalg.Modulo(prime, transposes[x])
		}
		if usable {
			if full, err := s.topGenerates(ctx, prime, images); full || err != nil {
				return full, err
			}
		}
	}
	return s.topGenerates(ctx, k, transposes)
}

func (s *Scheme) topGenerates(ctx context.Context, k field.Ring, transposes [][]linalg.Row) (bool, error) {
	d, counts := s.Degree(), s.Castelnuovo()
	layer := make([]linalg.Row, counts[len(counts)-1])
	for i := range layer {
		layer[i].Append(d-1-i, field.One())
	}
	span, rank := linalg.NewIndependence(k, d), 0
	for len(layer) > 0 && rank < d {
		independent, err := span.Insert(ctx, layer)
		if err != nil {
			return false, err
		}
		fresh := make([]linalg.Row, len(independent))
		for i, place := range independent {
			fresh[i] = layer[place]
		}
		layer, rank = nil, rank+len(fresh)
		for _, matrix := range transposes {
			products, err := linalg.Multiply(ctx, k, fresh, matrix, d)
			if err != nil {
				return false, err
			}
			layer = append(layer, products...)
		}
	}
	return rank == d, nil
}

// topForms returns the forms of highest degree of the basis, or nil if their ideal cannot be Gorenstein.
func (s *Scheme) topForms() (forms []*poly.Poly) {
	counts := s.Castelnuovo()
	for i, count := range counts {
		if count != counts[len(counts)-1-i] {
			return nil
		}
	}
	forms = []*poly.Poly{}
	for _, g := range s.basis.Polys() {
		end := 1
		for degree := g.Monomial(0).Degree()[0]; end < g.Len() && g.Monomial(end).Degree()[0] == degree; {
			end++
		}
		forms = append(forms, g.Slice(0, end))
	}
	return forms
}

// IsStrictGorenstein reports whether the ideal of the forms of highest degree is Gorenstein.
func (s *Scheme) IsStrictGorenstein(ctx context.Context) (bool, error) {
	forms := s.topForms()
	if forms == nil {
		return false, nil
	}
	graded, err := New(ctx, ideal.New(s.ring, forms...))
	if err != nil {
		return false, err
	}
	socle, err := graded.annihilator(ctx, s.ring.Vars())
	return len(socle) == 1, err
}

// IsStrictCompleteIntersection reports whether that ideal has n generators.
func (s *Scheme) IsStrictCompleteIntersection(ctx context.Context) (bool, error) {
	forms := s.topForms()
	if forms == nil {
		return false, nil
	}
	minimal, err := groebner.Minimize(ctx, s.ring.FreeOfRank(1), poly.Columns(slices.Clip(forms)), nil)
	return len(minimal) == s.ring.NumVars(), err
}
