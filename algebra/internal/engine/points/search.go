package points

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

const (
	// patience is how many slices of one dimension may give no new point, in a row.
	patience = 60
	// generalBits is the size of a field from which one random slice that misses the variety, and not two, shows that it is too small.
	generalBits = 6
	// pointBytes is about what a coordinate takes until it is shown.
	pointBytes = 200
)

// Options say which points are wanted.
type Options struct {
	Count    int
	NoOrigin bool
	Extend   bool // allow points over extensions of a finite field
	Guesses  int  // if positive, only try that many random points
}

type search struct {
	solver
	Options
	ring   *poly.Ring
	gens   []*poly.Poly
	found  []matrix.Point
	seen   map[uint64][]matrix.Point
	fields map[int]extension.Field // by degree
}

// Find returns distinct points of the variety of gens, fewer than were asked for only if the search gives up. A finite
// variety is solved completely. Each point is over the least field that holds it, given by extension.Irreducible.
func Find(ctx context.Context, r *poly.Ring, gens []*poly.Poly, random *rand.Rand, o Options) ([]matrix.Point, error) {
	s := search{
		solver: solver{ctx, random, o.Extend && field.Order(r.Coefficients()) != nil, 3}, Options: o, ring: r, gens: gens,
		seen: map[uint64][]matrix.Point{}, fields: map[int]extension.Field{},
	}
	return work.Try(func() []matrix.Point {
		switch {
		case o.Guesses > 0:
			s.guess(o.Guesses)
		case r.NumVars() == 0:
			s.guess(1)
		default:
			for k := 1; k <= r.NumVars() && s.wants(); k++ {
				s.cut(space(r, k))
			}
		}
		return s.found
	})
}

func (s *search) wants() bool { return len(s.found) < s.Count }

func (s *search) guess(attempts int) {
	gens := slices.SortedStableFunc(slices.Values(s.gens), func(f, g *poly.Poly) int { return cmp.Compare(f.Len(), g.Len()) })
	p := matrix.Point{K: s.ring.Coefficients(), Coordinates: make([]field.Elem, s.ring.NumVars())}
	for i := 0; i < attempts && s.wants(); i++ {
		work.Check(work.Err(s.ctx))
		for v := range p.Coordinates {
			p.Coordinates[v] = s.sample(p.K)
		}
		if !slices.ContainsFunc(gens, func(f *poly.Poly) bool { value, _ := p.Value(f); return !value.IsZero() }) {
			s.add(matrix.Point{K: p.K, Coordinates: slices.Clone(p.Coordinates)})
		}
	}
}

// cut collects points from slices with the given ring, for as long as they give new ones.
func (s *search) cut(r *poly.Ring) {
	n := s.ring.NumVars()
	var id *ideal.Ideal
	var images []*poly.Poly
	visit := func(p matrix.Point) bool {
		image := matrix.Point{K: p.K, Coordinates: make([]field.Elem, n)}
		for v, f := range images {
			image.Coordinates[v], _ = p.Value(f)
		}
		s.addConjugates(image)
		return s.wants()
	}
	dimension, missed, mostEmpty := -1, false, 2
	if k := r.Coefficients(); field.Order(k) != nil && field.Bits(k) >= generalBits {
		mostEmpty = 1
	}
	for fruitless, empty := 0, 0; fruitless < patience && empty < mostEmpty && s.wants(); fruitless++ {
		work.Report(s.ctx, "%d points; slices of dimension %d", len(s.found), r.NumVars())
		kind, before := affine, len(s.found)
		// Fixed coordinates are cheap to substitute and often give rational roots, but only a general slice shows the codimension.
		if s.bits = min(2+fruitless/16+bits.Len(uint(before)), 30); fruitless%4 != 3 && !missed {
			kind = parallel
		}
		if id == nil || r != s.ring {
			images = s.slice(r, n, kind)
			id = ideal.New(r, substitute(s.ctx, r, images, s.gens)...)
			dimension = work.Must(id.Dimension(s.ctx))
		}
		if s.solve(id, visit); r == s.ring && dimension <= 0 {
			return
		}
		if missed = dimension < 0; !missed {
			empty = 0
		} else if kind == affine {
			empty++
		}
		if len(s.found) > before {
			fruitless = -1
		}
	}
	if !s.wants() || dimension <= 0 {
		return
	}
	// Fibres see only the largest components, and the points may lie on the others.
	for _, prime := range work.Must(decompose.MinimalPrimes(s.ctx, id)) {
		own := work.Must(prime.Dimension(s.ctx))
		for draw := 0; draw < patience && s.wants() && (draw == 0 || own > 0); draw++ {
			s.solve(prime, visit)
		}
	}
}

// addConjugates adds a point over a tower of extensions, and its images under Frobenius.
func (s *search) addConjugates(p matrix.Point) {
	k, degree := s.ring.Coefficients(), 1
	for step := p.K; step != k; step = step.(extension.Field).Base() {
		degree *= step.(extension.Field).Modulus().Degree()
	}
	if degree == 1 {
		s.add(p)
		return
	}
	if s.fields[degree] == nil {
		s.fields[degree] = work.Must(extension.New(s.ctx, k, extension.Irreducible(univariate.Ring{K: k, Ctx: s.ctx}, degree)))
	}
	to := s.fields[degree]
	image := s.embedding(p.K, to)
	for i := 0; i < degree && s.wants(); i++ {
		p = matrix.Point{K: to, Coordinates: univariate.Poly(p.Coordinates).Map(image)}
		p.Coordinates = append(p.Coordinates, make([]field.Elem, s.ring.NumVars()-len(p.Coordinates))...)
		s.add(p)
		image = func(c field.Elem) field.Elem { return extension.Power(to, c, field.Order(k)) }
	}
}

// embedding maps a tower into a simple extension that is large enough, by finding a root of each modulus.
func (s *search) embedding(from field.Ring, to extension.Field) func(field.Elem) field.Elem {
	if from == to.Base() {
		return func(c field.Elem) field.Elem { return extension.Embed(to, c) }
	}
	top, u := from.(extension.Field), univariate.Ring{K: to, Ctx: s.ctx}
	below := s.embedding(top.Base(), to)
	root := to.Neg(u.Split(univariate.Layer{Product: top.Modulus().Map(below), Degree: 1}, s.random)[0][0])
	return func(c field.Elem) field.Elem { return u.Eval(top.Coordinates(c).Map(below), root) }
}

func (s *search) add(p matrix.Point) {
	hash, origin := uint64(0), true
	for _, c := range p.Coordinates {
		hash, origin = field.Mix(hash, c.Hash()), origin && c.IsZero()
	}
	if origin && s.NoOrigin || slices.ContainsFunc(s.seen[hash], func(q matrix.Point) bool {
		return p.K == q.K && slices.EqualFunc(p.Coordinates, q.Coordinates, field.Elem.Equal)
	}) {
		return
	}
	work.Check(work.Reserve(s.ctx, len(p.Coordinates), pointBytes))
	s.found, s.seen[hash] = append(s.found, p), append(s.seen[hash], p)
}
