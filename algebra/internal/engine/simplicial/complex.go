// Package simplicial has simplicial complexes on the variables of a polynomial ring: their constructions, maps and
// reduced homology, the complexes that resolve monomial ideals, and a library of triangulations.
//
// A Complex is its facets, as bit sets. It never changes, except that it remembers the faces that were listed.
package simplicial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Complex is a family of sets of a ring's own variables that is closed under subsets.
type Complex struct {
	ring   *poly.Ring // nil for one that only serves to be labelled
	facets []Face     // sorted as strings
	faces  map[int][]Face
}

// RequireVariables returns an error unless r is a polynomial ring in at least n variables.
func RequireVariables(r *poly.Ring, n int) error {
	switch {
	case r.Base() == nil || r.Ambient() != nil:
		return errors.New("a simplicial complex needs a polynomial ring")
	case r.NumOwnVars() < n:
		return fmt.Errorf("the ring has too few variables: %d needed, and it has %d", n, r.NumOwnVars())
	}
	return nil
}

// New returns the complex that the faces generate.
func New(ctx context.Context, r *poly.Ring, faces []Face) (*Complex, error) {
	facets, err := maximal(ctx, faces)
	if err != nil {
		return nil, err
	}
	return (&Complex{facets: facets}).In(r)
}

// OfNonfaces returns the complex of the sets that contain none of the given ones.
func OfNonfaces(ctx context.Context, r *poly.Ring, nonfaces []Face) (*Complex, error) {
	all := everything(r)
	covers, err := transversals(ctx, nonfaces, all)
	if err != nil {
		return nil, err
	}
	return New(ctx, r, each(covers, all.minus))
}

// Simplex returns that of dimension d on the first variables.
func Simplex(d int, r *poly.Ring) (*Complex, error) {
	if d < -1 || d+1 < d {
		return nil, errors.New("expected a dimension from -1 to one less than the number of variables")
	}
	if err := RequireVariables(r, d+1); err != nil {
		return nil, err
	}
	return &Complex{ring: r, facets: []Face{FaceOf(poly.Range(d + 1)...)}}, nil
}

func everything(r *poly.Ring) Face { return FaceOf(poly.Range(r.NumOwnVars())...) }

// FaceOfMonomial returns the support of f, and reports whether f is a squarefree monomial in its ring's own variables.
func FaceOfMonomial(f *poly.Poly) (Face, bool) {
	if f.Len() != 1 || !f.LeadCoefficient().IsOne() {
		return "", false
	}
	support := f.Support()
	return FaceOf(support...), !slices.ContainsFunc(support, func(v int) bool { return v >= f.Ring().NumOwnVars() || f.Exponent(0, v) != 1 })
}

// In returns the same complex on the variables of another ring.
func (c *Complex) In(r *poly.Ring) (*Complex, error) {
	needed := 0
	if vertices := c.Vertices(); len(vertices) > 0 {
		needed = slices.Max(vertices) + 1
	}
	return &Complex{ring: r, facets: c.facets}, RequireVariables(r, needed)
}

// Ring returns the ring.
func (c *Complex) Ring() *poly.Ring { return c.ring }

// Facets returns the maximal faces. The caller must not change the list.
func (c *Complex) Facets() []Face { return c.facets }

// Equal reports whether two complexes have the same ring and faces.
func (c *Complex) Equal(d *Complex) bool { return c.ring == d.ring && slices.Equal(c.facets, d.facets) }

// Hash returns a hash that equal complexes share.
func (c *Complex) Hash() (hash uint64) {
	for _, f := range c.facets {
		for i := range len(f) {
			hash = field.Mix(hash, uint64(f[i]))
		}
	}
	return hash
}

// IsVoid reports whether c lacks even the empty face.
func (c *Complex) IsVoid() bool { return len(c.facets) == 0 }

// Dim returns the dimension, and −1 for the void complex too.
func (c *Complex) Dim() int {
	size := 0
	for _, f := range c.facets {
		size = max(size, f.Size())
	}
	return size - 1
}

// IsPure reports whether all facets have one size.
func (c *Complex) IsPure() bool {
	return !slices.ContainsFunc(c.facets, func(f Face) bool { return f.Size() != c.facets[0].Size() })
}

// Vertices returns the variables that are faces, ascending.
func (c *Complex) Vertices() []int {
	var all Face
	for _, f := range c.facets {
		if !all.contains(f) {
			all = all.union(f)
		}
	}
	return all.Vertices()
}

func (c *Complex) has(f Face) bool {
	if _, found := slices.BinarySearch(c.facets, f); found {
		return true
	}
	return slices.ContainsFunc(c.facets, func(g Face) bool { return g.contains(f) })
}

func (c *Complex) hasAll(ctx context.Context, faces []Face) (bool, error) {
	for _, f := range faces {
		if err := work.Err(ctx); err != nil || !c.has(f) {
			return false, err
		}
	}
	return true, nil
}

// Exponents returns those of the monomial of a face.
func (c *Complex) Exponents(f Face) []int {
	exponents := make([]int, c.ring.NumVars())
	for _, v := range f.Vertices() {
		exponents[v] = 1
	}
	return exponents
}

// Monomials returns the products of the variables of the faces.
func (c *Complex) Monomials(ctx context.Context, faces []Face) ([]*poly.Poly, error) {
	if err := work.Reserve(ctx, len(faces), matrix.EntrySize+c.ring.NumVars()); err != nil {
		return nil, err
	}
	return work.Try(func() []*poly.Poly {
		return each(faces, func(f Face) *poly.Poly {
			work.Check(work.Err(ctx))
			return work.Must(c.ring.Term(ctx, field.One(), c.Exponents(f)))
		})
	})
}

// nonfaces returns the minimal ones: they meet the complement of every facet.
func (c *Complex) nonfaces(ctx context.Context) ([]Face, error) {
	all := everything(c.ring)
	return transversals(ctx, each(c.facets, all.minus), all)
}

// Ideal returns the Stanley–Reisner ideal.
func (c *Complex) Ideal(ctx context.Context) (*ideal.Ideal, error) {
	nonfaces, err := c.nonfaces(ctx)
	if err == nil {
		err = work.Reserve(ctx, len(nonfaces), matrix.EntrySize+8*c.ring.NumVars())
	}
	if err != nil {
		return nil, err
	}
	return ideal.OfExponents(ctx, c.ring, each(nonfaces, c.Exponents))
}

// branch calls visit for each vertex that begins, in some of the ascending lists, a subset of at least the given size,
// with what follows it in those lists. So each face is met once, in lexicographic order.
func branch(lists [][]int, size int, visit func(v int, rests [][]int) error) error {
	var tails [][]int
	for _, list := range lists {
		for i := 0; i+size <= len(list); i++ {
			tails = append(tails, list[i:])
		}
	}
	slices.SortFunc(tails, func(a, b []int) int { return cmp.Compare(a[0], b[0]) })
	for len(tails) > 0 {
		v, n := tails[0][0], 0
		for ; n < len(tails) && tails[n][0] == v; n++ {
			tails[n] = tails[n][1:]
		}
		if err := visit(v, tails[:n]); err != nil {
			return err
		}
		tails = tails[n:]
	}
	return nil
}

// Faces returns those of dimension k in lexicographic order. The caller must not change the list.
func (c *Complex) Faces(ctx context.Context, k int) ([]Face, error) {
	if known, ok := c.faces[k]; ok || k < -1 || k > c.Dim() || c.IsVoid() {
		return known, nil
	}
	if err := work.Reserve(ctx, matrix.Binomial(c.Dim()+1, k+1), faceBytes); err != nil {
		return nil, err
	}
	var faces []Face
	var walk func(start []int, rests [][]int) error
	walk = func(start []int, rests [][]int) error {
		if len(start) > k {
			faces = append(faces, FaceOf(start...))
			return work.Err(ctx)
		}
		return branch(rests, k+1-len(start), func(v int, rests [][]int) error { return walk(append(start, v), rests) })
	}
	if err := walk(make([]int, 0, k+1), each(c.facets, Face.Vertices)); err != nil {
		return nil, err
	}
	if c.faces == nil {
		c.faces = map[int][]Face{}
	}
	c.faces[k] = faces
	return faces, nil
}

// FVector returns the numbers of faces with 0, 1, … vertices. Those of a simplex are counted without a list.
func (c *Complex) FVector(ctx context.Context) ([]field.Elem, error) {
	var zz field.Integers
	counts := make([]field.Elem, c.Dim()+2)
	if c.IsVoid() {
		return counts, nil
	}
	var walk func(size int, rests [][]int) error
	walk = func(size int, rests [][]int) error {
		longest := slices.MaxFunc(rests, func(a, b []int) int { return len(a) - len(b) })
		outside := func(v int) bool { _, found := slices.BinarySearch(longest, v); return !found }
		if slices.ContainsFunc(rests, func(rest []int) bool { return slices.ContainsFunc(rest, outside) }) {
			counts[size] = zz.Add(counts[size], field.One())
			return branch(rests, 1, func(_ int, rests [][]int) error { return walk(size+1, rests) })
		}
		for i, binomial := 0, field.One(); i <= len(longest); i++ {
			counts[size+i] = zz.Add(counts[size+i], binomial)
			binomial = zz.Quo(zz.Mul(binomial, field.Int(int64(len(longest)-i))), field.Int(int64(i+1)))
		}
		return work.Err(ctx)
	}
	return counts, walk(0, each(c.facets, Face.Vertices))
}
