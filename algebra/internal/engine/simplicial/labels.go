package simplicial

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/work"
)

// Labels are a list of monomials. A set of them is labelled by their least common multiple.
type Labels struct {
	ring      *poly.Ring
	exponents [][]int
}

// NewLabels takes monomials of r.
func NewLabels(r *poly.Ring, monomials []*poly.Poly) (Labels, error) {
	if len(r.Skew()) > 0 {
		return Labels{}, fmt.Errorf("%w: labels in a ring with skew variables", errors.ErrUnsupported)
	}
	l := Labels{ring: r}
	for i, m := range monomials {
		if m.Len() != 1 || !m.LeadCoefficient().IsOne() || slices.ContainsFunc(m.Exponents(nil, 0), func(e int) bool { return e < 0 }) {
			return l, fmt.Errorf("expected monomials, and item %d is not one", i)
		}
		l.exponents = append(l.exponents, m.Exponents(nil, 0))
	}
	return l, nil
}

// Len returns the number of monomials.
func (l Labels) Len() int { return len(l.exponents) }

// Permuted returns the monomials in the given order.
func (l Labels) Permuted(order []int) (Labels, error) {
	if !slices.Equal(slices.Sorted(slices.Values(order)), poly.Range(l.Len())) {
		return l, fmt.Errorf("expected MonomialOrder to be a permutation of 0..%d", l.Len()-1)
	}
	return Labels{l.ring, matrix.Pick(l.exponents, order)}, nil
}

// RequireMinimal returns an error if one monomial divides another.
func (l Labels) RequireMinimal(ctx context.Context) error {
	minimal, err := staircase.Ideal(l.exponents).Minimal(ctx)
	if err == nil && len(minimal) < l.Len() {
		err = errors.New("expected minimal generators, and one of these divides another")
	}
	return err
}

func (l Labels) of(vertices []int) []int {
	return staircase.Ideal(matrix.Pick(l.exponents, vertices)).LCM(l.ring.NumVars())
}

// A Family tells whether a set of monomials is a face, given that it is one without its first.
type Family func(l Labels, vertices []int) bool

// Scarf has the sets whose label no other has (Bayer, Peeva and Sturmfels, Monomial resolutions, 1998).
func Scarf(l Labels, vertices []int) bool {
	label := l.of(vertices)
	for v, m := range l.exponents {
		if i := slices.Index(vertices, v); i < 0 && staircase.Divides(m, label) ||
			i >= 0 && slices.Equal(l.of(slices.Concat(vertices[:i], vertices[i+1:])), label) {
			return false
		}
	}
	return true
}

// Buchberger has the sets whose label no monomial divides strictly in each of its variables (Olteanu and Welker,
// The Buchberger resolution, 2016).
func Buchberger(l Labels, vertices []int) bool {
	lowered := each(l.of(vertices), func(e int) int { return max(e-1, 0) })
	return !staircase.Ideal(l.exponents).Contains(lowered)
}

// Lyubeznik has the sets in which no monomial before a tail divides its label (Lyubeznik, J. Pure Appl. Algebra 51, 1988).
func Lyubeznik(l Labels, vertices []int) bool {
	return !staircase.Ideal(l.exponents[:vertices[0]]).Contains(l.of(vertices))
}

// Complex grows a family face by face; nil has all sets. The result has no ring until In gives it one.
func (l Labels) Complex(ctx context.Context, family Family) (*Complex, error) {
	if family == nil {
		return &Complex{facets: []Face{FaceOf(poly.Range(l.Len())...)}}, nil
	}
	// The unit ideal is resolved by a point, whose label the empty face shares.
	if unit := slices.IndexFunc(l.exponents, func(m []int) bool { return slices.Equal(m, l.of(nil)) }); unit >= 0 {
		return &Complex{facets: []Face{FaceOf(unit)}}, nil
	}
	var ends []Face
	var grow func(vertices []int, first int) error
	grow = func(vertices []int, first int) error {
		grown := false
		for v := range first {
			if larger := append([]int{v}, vertices...); family(l, larger) {
				grown = true
				if err := grow(larger, v); err != nil {
					return err
				}
			}
		}
		if !grown {
			ends = append(ends, FaceOf(vertices...))
		}
		return work.Err(ctx)
	}
	if err := grow(nil, l.Len()); err != nil {
		return nil, err
	}
	facets, err := maximal(ctx, ends)
	return &Complex{facets: facets}, err
}

// OnVertices returns the labels renumbered, so that the first belongs to the first vertex of c, and so on.
func (l Labels) OnVertices(c *Complex) (Labels, error) {
	vertices := c.Vertices()
	if l.Len() < len(vertices) {
		return l, fmt.Errorf("too few labels: the complex has %d vertices, and got %d", len(vertices), l.Len())
	}
	spread := make([][]int, c.ring.NumOwnVars())
	for i, v := range vertices {
		spread[v] = l.exponents[i]
	}
	return Labels{l.ring, spread}, nil
}

// module returns the labels of the faces of dimension k, and the free module in their degrees.
func (l Labels) module(ctx context.Context, c *Complex, k int) ([][]int, poly.Free, error) {
	faces, err := c.Faces(ctx, k)
	if err == nil {
		err = work.Reserve(ctx, len(faces), faceBytes+8*l.ring.NumVars())
	}
	if err != nil {
		return nil, poly.Free{}, err
	}
	labels := each(faces, func(f Face) []int { return l.of(f.Vertices()) })
	return labels, poly.Free{Ring: l.ring, Degrees: each(labels, l.ring.DegreeOf)}, nil
}

// Boundary returns the boundary from dimension k, with each entry times the quotient of the labels.
func (l Labels) Boundary(ctx context.Context, c *Complex, k int) (*module.Matrix, error) {
	signs, _, err := Chains{Ring: l.ring, of: c}.boundary(ctx, k)
	if err != nil {
		return nil, err
	}
	below, target, err := l.module(ctx, c, k-1)
	if err != nil {
		return nil, err
	}
	above, source, err := l.module(ctx, c, k)
	if err != nil {
		return nil, err
	}
	columns := make([]poly.Vector, len(signs))
	for j, column := range signs {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		for _, t := range column {
			entry, err := l.quotient(ctx, t.value, above[j], below[t.place])
			if err != nil {
				return nil, err
			}
			if !entry.IsZero() {
				columns[j] = append(columns[j], poly.Entry{Row: t.place, Poly: entry})
			}
		}
	}
	return module.Between(target, source, columns), nil
}

func (l Labels) quotient(ctx context.Context, c field.Elem, a, b []int) (*poly.Poly, error) {
	return l.ring.Term(ctx, c, module.AddDegrees(a, -1, b))
}

// ChainComplex returns the labelled complex, in which a face with i vertices has the index i.
func (l Labels) ChainComplex(ctx context.Context, c *Complex) (*chain.Complex, error) {
	size := c.Dim() + 1
	if err := work.Reserve(ctx, matrix.Binomial(size, size/2), (size+1)*matrix.EntrySize); err != nil {
		return nil, err
	}
	return chain.Build(ctx, 0, size, func(i int) (*module.Module, error) {
		_, free, err := l.module(ctx, c, i-1)
		return module.Free(free), err
	}, func(i int, _, _ *module.Module) (*module.Matrix, error) { return l.Boundary(ctx, c, i-1) })
}
