package rees

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/local"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

func (d *draw) colength(r *poly.Ring, gens []*poly.Poly) (field.Elem, bool) {
	length, finite, err := local.Colength(d.ctx, r, gens)
	work.Check(err)
	return length, finite
}

// MixedMultiplicity returns e_a(I₀ | I₁, …) at the origin, for ideals of one ring. General elements of the ideals, as many
// as the exponents say, cut out a curve away from the ideals' zeros, and it is the multiplicity of I₀ there (Trung and Verma 2007).
func MixedMultiplicity(ctx context.Context, ideals []*ideal.Ideal, exponents []int) (field.Elem, error) {
	r := ideals[0].Ring()
	if err := checkMixed(ctx, ideals, exponents); err != nil {
		return field.Elem{}, err
	}
	var refusal error
	length, finite, err := agreed(ctx, r, func(d *draw) (field.Elem, bool) {
		relations, first := d.images(r.Relations()), d.images(ideals[0].Gens())
		if length, finite := d.colength(d.ring, slices.Concat(relations, first)); !finite || length.IsZero() {
			refusal = errors.New("the first ideal is not primary to the ideal of the variables, near the origin")
			return length, false
		}
		gens, away := slices.Clone(relations), []*poly.Poly{}
		for j, id := range ideals {
			images := d.images(id.Gens())
			gens = append(gens, d.combinations(d.ring, images, exponents[j])...)
			if j > 0 && !slices.Contains(ideals[:j], id) {
				if _, finite := d.colength(d.ring, slices.Concat(relations, images)); !finite {
					away = append(away, d.combinations(d.ring, images, 1)...)
				}
			}
		}
		// In a polynomial ring, a complete intersection has no embedded point to remove.
		if len(away) == 0 && len(relations) > 0 {
			away = d.combinations(d.ring, first, 1)
		}
		for _, f := range away {
			gens = work.Must(ideal.New(d.ring, gens...).Saturate(ctx, ideal.New(d.ring, f))).Gens()
		}
		length, finite := d.colength(d.ring, slices.Concat(gens, d.combinations(d.ring, first, 1)))
		d.bad = d.bad || !finite
		return length, finite
	})
	if err == nil && !finite {
		err = refusal
	}
	return length, err
}

func checkMixed(ctx context.Context, ideals []*ideal.Ideal, exponents []int) error {
	r, sum := ideals[0].Ring(), 0
	dimension, err := local.DimensionAtOrigin(ctx, r.Free(), r.Relations())
	if err != nil {
		return err
	}
	if len(exponents) != len(ideals) {
		return fmt.Errorf("expected as many exponents as ideals, %d; got %d", len(ideals), len(exponents))
	}
	for _, e := range exponents {
		if sum += min(e, dimension+1); e < 0 {
			return fmt.Errorf("expected exponents that are not negative; got %d", e)
		}
	}
	if sum != dimension-1 {
		return fmt.Errorf("the exponents must add up to %d, one less than the dimension of the ring at the origin", dimension-1)
	}
	for j := 1; j < len(ideals); j++ {
		faithful := !ideals[j].IsZero()
		if faithful && r.Relations() != nil {
			annihilator, err := ideal.New(r).Colon(ctx, ideals[j])
			if err != nil {
				return err
			}
			faithful = annihilator.IsZero()
		}
		if !faithful {
			return fmt.Errorf("ideal %d has grade 0; pass to the ring modulo saturate(ideal 0_R, I)", j)
		}
	}
	return nil
}

// SectionalMilnorNumbers returns those of a polynomial at the origin, for sections of dimension 0 to n (Teissier).
func SectionalMilnorNumbers(ctx context.Context, f *poly.Poly) ([]field.Elem, error) {
	r, n := f.Ring(), f.Ring().NumVars()
	partials, err := local.Gradient(ctx, f)
	if err != nil {
		return nil, err
	}
	numbers := slices.Repeat([]field.Elem{field.One()}, n+1)
	for i := n; i > 0; i-- {
		var finite bool
		if _, parameters := r.Coefficients().(poly.FractionField); i == n && !parameters {
			numbers[i], finite, err = local.Colength(ctx, r, partials)
		} else {
			numbers[i], finite, err = agreed(ctx, r, func(d *draw) (field.Elem, bool) { return d.section(d.images(partials), i) })
		}
		if err != nil {
			return nil, err
		} else if !finite {
			return nil, errors.New("the singularity at the origin is not isolated")
		}
	}
	return numbers, nil
}

// section returns the colength of i general combinations of the partials on a general plane of dimension i.
func (d *draw) section(partials []*poly.Poly, i int) (field.Elem, bool) {
	if i == len(partials) {
		return d.colength(d.ring, partials)
	}
	plane := work.Must(d.ring.Root().Polynomials(poly.Monoid{Names: d.ring.Names()[:i]}))
	restriction := poly.NewSubstitution(plane, append(plane.Vars(), d.combinations(plane, plane.Vars(), len(partials)-i)...), nil)
	gens := d.combinations(d.ring, partials, i)
	for j, g := range gens {
		gens[j] = work.Must(restriction.Apply(d.ctx, g))
	}
	return d.colength(plane, gens)
}
