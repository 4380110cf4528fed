package rees

import (
	"context"
	"errors"
	"math/rand/v2"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// General elements are drawn from at least 2^generalBits.
const generalBits = 30

// A draw is a polynomial ring over a large field, with a random map to it from the user's ring.
type draw struct {
	ctx    context.Context
	random *rand.Rand
	ring   *poly.Ring
	image  func(field.Elem) field.Elem // of the coefficients
	bad    bool                        // the draw is seen not to be general
}

// agreed returns the first value that two draws have in common. The function may raise a work.Abort.
func agreed(ctx context.Context, r *poly.Ring, value func(*draw) (field.Elem, bool)) (result field.Elem, finite bool, err error) {
	random, seen := rand.New(rand.NewPCG(3, 4)), map[int]int{}
	const mostDraws = 20
	for range mostDraws {
		d := &draw{ctx: ctx, random: random}
		err = work.Guard(func() error {
			var k field.Ring
			k, d.image = d.specialize(r.Coefficients())
			d.ring = work.Must(poly.Ground(k).Polynomials(poly.Monoid{Names: r.Names()}))
			result, finite = value(d)
			return nil
		})
		key := -1
		if finite {
			key = int(result.Word)
		}
		if err != nil || !d.bad && seen[key] > 0 {
			return result, finite, err
		} else if !d.bad {
			seen[key]++
		}
	}
	return result, false, errors.New("no two random choices gave the same value")
}

// specialize returns a large field, and a random map to it from k: modulo a prime, and with values for the parameters.
func (d *draw) specialize(k field.Ring) (field.Ring, func(field.Elem) field.Elem) {
	switch k := k.(type) {
	case field.Rationals, field.Integers:
		p := 1<<generalBits + d.random.Uint64N(1<<(generalBits-1))
		for !field.IsPrime(p) {
			p++
		}
		prime := work.Must(field.NewPrime(p))
		return prime, func(c field.Elem) field.Elem {
			return d.quotient(prime, prime.FromInteger(field.Numerator(c)), prime.FromInteger(field.Denominator(c)))
		}
	case poly.FractionField:
		if k.Domain().Relations() == nil {
			large, image := d.specialize(k.Domain().Coefficients())
			ground, values := poly.Ground(large), make([]*poly.Poly, k.Domain().NumVars())
			for x := range values {
				values[x] = ground.Constant(field.Sample(large, d.random, generalBits))
			}
			at := poly.NewSubstitution(ground, values, func(c field.Elem) (*poly.Poly, error) { return ground.Constant(image(c)), nil })
			return large, func(c field.Elem) field.Elem {
				n, m := k.Parts(c)
				return d.quotient(large, work.Must(at.Apply(d.ctx, n)).LeadCoefficient(), work.Must(at.Apply(d.ctx, m)).LeadCoefficient())
			}
		}
	}
	if field.Order(k) != nil {
		if large := work.Must(extension.Enlarge(d.ctx, k, generalBits)); large != nil {
			return large, func(c field.Elem) field.Elem { return extension.Embed(large, c) }
		}
	}
	return k, func(c field.Elem) field.Elem { return c }
}

func (d *draw) quotient(k field.Ring, a, b field.Elem) field.Elem {
	c, err := field.Div(k, a, b)
	d.bad = d.bad || err != nil
	return c
}

func (d *draw) images(fs []*poly.Poly) (images []*poly.Poly) {
	for _, f := range fs {
		images = append(images, work.Must(d.ring.Rewrite(d.ctx, f, func(c field.Elem, from, to []int) field.Elem {
			copy(to, from)
			return d.image(c)
		})))
	}
	return images
}

// combinations returns random linear combinations of polynomials in one ring.
func (d *draw) combinations(r *poly.Ring, fs []*poly.Poly, count int) (sums []*poly.Poly) {
	for range count {
		sum := r.Zero()
		for _, f := range fs {
			sum = sum.Add(f.Scale(field.Sample(r.Coefficients(), d.random, generalBits)))
		}
		sums = append(sums, sum)
	}
	return sums
}
