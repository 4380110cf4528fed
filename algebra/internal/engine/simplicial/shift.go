package simplicial

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/work"
)

// genericBits is the size of the field in which random coordinates stand for generic ones.
const genericBits = 61

// largeField returns one of the given characteristic, or of a random one in place of 0.
func largeField(ctx context.Context, characteristic uint64, random *rand.Rand) (field.Ring, error) {
	for !field.IsPrime(characteristic) {
		characteristic = 1<<genericBits + random.Uint64N(1<<genericBits)
	}
	k, err := field.NewPrime(characteristic)
	if err != nil {
		return nil, err
	}
	if larger, err := extension.Enlarge(ctx, k, genericBits); larger != nil || err != nil {
		return larger, err
	}
	return k, nil
}

// genericInitial returns the reverse lexicographic initial ideal after a random change of coordinates within each colour.
func (c *Complex) genericInitial(ctx context.Context, colourOf [][]int, random *rand.Rand) (staircase.Ideal, error) {
	return work.Try(func() staircase.Ideal {
		k := work.Must(largeField(ctx, c.ring.Coefficients().Characteristic(), random))
		r := work.Must(poly.Ground(k).Polynomials(poly.Monoid{Names: c.ring.Names()}))
		forms := each(colourOf, func(colour []int) *poly.Poly {
			return r.Sum(each(colour, func(v int) *poly.Poly { return r.Var(v).Scale(field.Sample(k, random, genericBits)) }))
		})
		gens := each(work.Must(c.nonfaces(ctx)), func(f Face) *poly.Poly {
			return work.Must(r.Product(ctx, each(f.Vertices(), func(v int) *poly.Poly { return forms[v] })))
		})
		leads, _ := work.Must(ideal.New(r, gens...).Initial(ctx)).Exponents()
		return leads
	})
}

// Shifted returns the symmetric algebraic shifting (Aramova, Herzog and Hibi, J. Algebraic Combin. 12, 2000), or that
// within each set of variables of one degree (Babson and Novik, Electron. J. Combin. 11, 2006).
func (c *Complex) Shifted(ctx context.Context, coloured bool, random *rand.Rand) (*Complex, error) {
	if !c.ring.Coefficients().IsField() || !c.Chains().IsPrincipal() {
		return nil, errors.New("shifting needs a field of coefficients")
	}
	degrees, variables := c.ring.Degrees(), poly.Range(c.ring.NumVars())
	colourOf := each(variables, func(v int) []int {
		return slices.DeleteFunc(slices.Clone(variables), func(w int) bool { return coloured && !slices.Equal(degrees[v], degrees[w]) })
	})
	leads, err := c.genericInitial(ctx, colourOf, random)
	if err != nil {
		return nil, err
	}
	var nonfaces []Face
	for _, m := range leads {
		if f, fits := spread(m, colourOf); fits {
			nonfaces = append(nonfaces, f)
		}
	}
	shifted, err := OfNonfaces(ctx, c.ring, nonfaces)
	if err != nil {
		return nil, err
	}
	return shifted, work.Guard(func() error {
		if !shifted.isShifted(colourOf) || !slices.EqualFunc(work.Must(c.FVector(ctx)), work.Must(shifted.FVector(ctx)), field.Elem.Equal) {
			return errors.New("the generic initial ideal gives no shifted complex with the same f-vector; in a small characteristic it need not")
		}
		return nil
	})
}

// spread moves the j-th factor of each colour in a monomial j places on, and reports whether there is room for that.
func spread(m []int, colourOf [][]int) (Face, bool) {
	var vertices []int
	factors := map[int]int{}
	for v, e := range m {
		colour := colourOf[v]
		for range e {
			place := slices.Index(colour, v) + factors[colour[0]]
			if place >= len(colour) {
				return "", false
			}
			vertices = append(vertices, colour[place])
			factors[colour[0]]++
		}
	}
	return FaceOf(vertices...), true
}

// isShifted reports whether a face stays one when a vertex gives way to the next of its colour.
func (c *Complex) isShifted(colourOf [][]int) bool {
	for _, f := range c.facets {
		for _, v := range f.Vertices() {
			if next := slices.Index(colourOf[v], v) + 1; next < len(colourOf[v]) && !c.has(f.minus(FaceOf(v)).union(FaceOf(colourOf[v][next]))) {
				return false
			}
		}
	}
	return true
}
