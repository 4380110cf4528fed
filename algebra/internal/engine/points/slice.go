package points

import (
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A shape is a kind of subspace.
type shape int

const (
	affine   shape = iota
	linear         // through the origin
	parallel       // to the axes
)

// space returns the ring of a slice of the given dimension.
func space(r *poly.Ring, dimension int) *poly.Ring {
	if dimension == r.NumVars() {
		return r
	}
	return work.Must(poly.Ground(r.Coefficients()).Polynomials(poly.Monoid{Names: r.Names()[:dimension]}))
}

// slice returns n coordinates of a random subspace with the ring r: the graph of a map from some of them to the others.
func (s *solver) slice(r *poly.Ring, n int, kind shape) []*poly.Poly {
	if n == r.NumVars() {
		return r.Vars()
	}
	images, k := slices.Clone(r.Vars()), r.Coefficients()
	for len(images) < n {
		form := r.Zero()
		if kind != linear {
			form = r.Constant(s.sample(k))
		}
		for v := 0; v < r.NumVars() && kind != parallel; v++ {
			form = form.Add(r.Var(v).Scale(s.sample(k)))
		}
		images = append(images, form)
	}
	s.random.Shuffle(n, func(i, j int) { images[i], images[j] = images[j], images[i] })
	return images
}

// sectionBits is the size of the field from which Dimension draws its slices.
const sectionBits = 30

// Dimension returns that of a variety, with high probability; −1 if it is empty. A general
// slice meets it exactly when the slice's dimension is at least its codimension.
func Dimension(ctx context.Context, r *poly.Ring, gens []*poly.Poly, random *rand.Rand) (int, error) {
	return work.Try(func() int {
		s, n := solver{ctx: ctx, random: random}, r.NumVars()
		gens = slices.DeleteFunc(slices.Clone(gens), (*poly.Poly).IsZero)
		switch {
		case len(gens) == 0:
			return n
		case slices.ContainsFunc(gens, (*poly.Poly).IsConstant):
			return -1
		}
		large := finiteModel(ctx, r, random, sectionBits)
		small := r
		if field.Order(r.Coefficients()) == nil {
			small = large
		}
		section := func(over *poly.Ring, k int, kind shape) int {
			if k == n {
				over = small
			}
			target := space(over, k)
			cut := substitute(ctx, target, s.slice(target, n, kind), carryAll(ctx, over, gens))
			return work.Must(ideal.New(target, cut...).Dimension(ctx))
		}
		// By Krull's theorem the codimension is at most the number of generators.
		most, homogeneous := min(n, len(gens)), ideal.New(r, gens...).IsHomogeneous()
		for k := 1; k <= most; k++ {
			// A linear space that meets a cone only in the origin bounds the codimension, over any field.
			if homogeneous && section(small, k, linear) > 0 && (k == n || section(large, k, linear) > 0) {
				return n - k + 1
			}
			if !homogeneous && section(large, k, affine) >= 0 {
				return n - k
			}
		}
		if homogeneous {
			return n - most
		}
		return -1
	})
}
