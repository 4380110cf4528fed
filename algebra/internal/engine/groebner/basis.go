// Package groebner computes Gröbner bases, syzygies and minimal generators.
//
// There is one engine. An ideal is a module of rank 1; a quotient ring adds its
// relations as reducers; a change matrix or a syzygy rides along in extra
// components, called tags. A run keeps the basis and its pairs, and reduces each
// batch of pairs one by one (Buchberger) while the input is small, and as a matrix
// (F4) once it is not. Over QQ, larger input is solved modulo primes and lifted.
// Orders other than GRevLex are reached from GRevLex, by FGLM or with its Hilbert
// series as a guide. solve.go makes these choices, none of which shows in a basis.
package groebner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Options are those of Compute.
type Options struct {
	// DegreeLimit stops the computation after the pairs of that degree, weighted by the heft vector.
	DegreeLimit *int
	// Certify asks for a proof: no random combinations, and over QQ an exact check.
	Certify bool
	// Tracked is the number of generators, from the first, that Change and Divide refer to.
	Tracked int
}

// A Basis is a reduced Gröbner basis in ascending order: monic over a field, but
// primitive over QQ, and strong over ZZ. It never changes, and goroutines may share it.
type Basis struct {
	free     poly.Free
	elements []poly.Vector
	tagged   []poly.Vector // each element with its column of the change matrix below it
	tracked  int
	complete bool
	proved   bool
	lifted   *liftedBasis // over a local ring

	mutex    sync.Mutex
	dividers map[dividerKey]*poly.Divider
}

type dividerKey struct {
	layout *monomial.Layout
	tags   int
}

// Compute returns the basis of the submodule that the generators span.
func Compute(ctx context.Context, free poly.Free, gens []poly.Vector, options Options) (*Basis, error) {
	switch r := free.Ring; {
	case r.Localization() != nil:
		return localizedBasis(ctx, free, gens, options)
	case hasStandardBases(r) && options.Tracked == 0:
		return standardBasis(ctx, free, gens, options.Certify)
	}
	p := &problem{free: free, gens: gens, limit: options.DegreeLimit, certify: options.Certify}
	if options.Tracked > 0 {
		p.gens, p.relations, p.tags = gens[:options.Tracked], gens[options.Tracked:], free.Source(gens[:options.Tracked]).Degrees
	}
	solution, err := p.solve(ctx)
	if err != nil {
		return nil, err
	}
	b := &Basis{free: free, tagged: solution.vectors, tracked: options.Tracked, complete: solution.complete, proved: solution.proved}
	if b.elements = b.tagged; b.tracked > 0 {
		b.elements, _ = splitRows(b.tagged, free.Rank())
	}
	return b, nil
}

// OfIdeal is Compute for an ideal.
func OfIdeal(ctx context.Context, r *poly.Ring, gens []*poly.Poly, options Options) (*Basis, error) {
	return Compute(ctx, r.FreeOfRank(1), poly.Columns(gens), options)
}

// Trusted takes the nonzero elements for a Gröbner basis, as they are.
func Trusted(free poly.Free, elements []poly.Vector) (*Basis, error) {
	elements = slices.DeleteFunc(slices.Clone(elements), func(v poly.Vector) bool { return len(v) == 0 })
	return &Basis{free: free, elements: elements, tagged: elements, complete: true}, checkRing(free.Ring)
}

func checkRing(r *poly.Ring) error {
	switch {
	case r.Order().IsLaurent():
		return fmt.Errorf("%w: Groebner bases in a ring with inverses of variables", errors.ErrUnsupported)
	case !r.IsGlobal():
		return fmt.Errorf("%w: in a local monomial order, more than standard bases over a field; use localRing", errors.ErrUnsupported)
	case r.Localization() != nil:
		return errLocalRing
	}
	return nil
}

// splitRows cuts each vector before the given row, and numbers the lower rows from 0.
func splitRows(vectors []poly.Vector, row int) (upper, lower []poly.Vector) {
	upper, lower = make([]poly.Vector, len(vectors)), make([]poly.Vector, len(vectors))
	for i, v := range vectors {
		cut := len(v)
		for cut > 0 && v[cut-1].Row >= row {
			cut--
		}
		upper[i], lower[i] = slices.Clip(v[:cut]), slices.Clone(v[cut:])
		for j := range lower[i] {
			lower[i][j].Row -= row
		}
	}
	return upper, lower
}

// Free returns the ambient module.
func (b *Basis) Free() poly.Free { return b.free }

// Elements returns the basis. The caller must not change the list.
func (b *Basis) Elements() []poly.Vector { return b.elements }

// Polys returns the basis of an ideal.
func (b *Basis) Polys() []*poly.Poly { return b.free.Ring.Row(b.elements, 0) }

// IsComplete reports whether no DegreeLimit cut the computation short.
func (b *Basis) IsComplete() bool { return b.complete }

// IsCertified reports whether the basis rests on no random choice.
func (b *Basis) IsCertified() bool { return b.proved }

// Change returns for each element its coefficients in the tracked generators.
func (b *Basis) Change() []poly.Vector {
	_, change := splitRows(b.tagged, b.free.Rank())
	return change
}

// Leads returns for each component the exponents of the lead monomials that lie there,
// with those of the ring's relations and the squares of its skew variables.
func (b *Basis) Leads() [][][]int {
	r := b.free.Ring
	if b.lifted != nil {
		work.Check(errLocalRing)
	}
	var common [][]int
	for _, g := range r.Relations() {
		common = append(common, g.Exponents(nil, 0))
	}
	for _, x := range r.Skew() {
		square := make([]int, r.NumVars())
		square[x] = 2
		common = append(common, square)
	}
	leads := slices.Repeat([][][]int{slices.Clip(common)}, b.free.Rank())
	for _, v := range b.elements {
		lead := r.Lead(v)
		leads[lead.Row] = append(leads[lead.Row], lead.Poly.Exponents(nil, 0))
	}
	return leads
}

// Reduce returns the normal forms.
func (b *Basis) Reduce(ctx context.Context, vectors []poly.Vector) ([]poly.Vector, error) {
	return b.remainders(ctx, vectors, b.elements, 0)
}

// ReducePoly returns the normal form modulo an ideal.
func (b *Basis) ReducePoly(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
	remainders, err := b.Reduce(ctx, []poly.Vector{poly.VectorOf(f)})
	if err != nil {
		return nil, err
	}
	return b.free.Ring.At(remainders[0], 0), nil
}

// Contains reports whether all the vectors lie in the submodule.
func (b *Basis) Contains(ctx context.Context, vectors []poly.Vector) (bool, error) {
	// The first vector outside settles it, so try a few before the rest.
	for size := 1; len(vectors) > 0; size *= 16 {
		remainders, err := b.Reduce(ctx, vectors[:min(size, len(vectors))])
		if err != nil || slices.ContainsFunc(remainders, func(v poly.Vector) bool { return len(v) > 0 }) {
			return false, err
		}
		vectors = vectors[len(remainders):]
	}
	return true, nil
}

// Divide writes each vector as its normal form plus a combination of the tracked
// generators, modulo the other generators.
func (b *Basis) Divide(ctx context.Context, vectors []poly.Vector) (quotients, remainders []poly.Vector, err error) {
	both, err := b.remainders(ctx, vectors, b.tagged, b.tracked)
	if err != nil {
		return nil, nil, err
	}
	remainders, quotients = splitRows(both, b.free.Rank())
	k := b.free.Ring.Coefficients()
	for i, q := range quotients {
		quotients[i] = q.Scale(k.Neg(one))
	}
	return quotients, remainders, nil
}

func (b *Basis) remainders(ctx context.Context, vectors, divisors []poly.Vector, tags int) ([]poly.Vector, error) {
	r := b.free.Ring
	switch {
	case len(divisors) == 0:
		return vectors, nil
	case b.lifted != nil:
		return b.localRemainders(ctx, vectors, tags > 0)
	case !r.IsGlobal():
		return weakNormalForms(ctx, r, vectors, divisors)
	}
	return poly.Widening(monomial.Widest(r.LayoutFor(vectors), r.LayoutFor(divisors)), func(l *monomial.Layout) ([]poly.Vector, error) {
		s := newSpace(r, l, b.free.Rank(), tags)
		divider, err := b.divider(s, divisors)
		if err != nil {
			return nil, err
		}
		rows := make([]poly.Terms, len(vectors))
		for i, v := range vectors {
			rows[i] = s.encode(v)
		}
		if rows, err = reduceAll(ctx, s, divider, rows); err != nil {
			return nil, err
		}
		return s.decodeAll(ctx, rows)
	})
}

func (b *Basis) divider(s *space, divisors []poly.Vector) (*poly.Divider, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	key := dividerKey{s.inner, s.tags}
	if d := b.dividers[key]; d != nil {
		return d, nil
	}
	d := s.newDivider(s.ring.Coefficients())
	for _, v := range divisors {
		terms, err := d.Normalize(s.encode(v))
		if err != nil {
			return nil, err
		}
		d.Append(terms)
	}
	for _, terms := range s.ringRelations() {
		d.Append(terms)
	}
	if b.dividers == nil {
		b.dividers = map[dividerKey]*poly.Divider{}
	}
	b.dividers[key] = d
	return d, nil
}

// reduceAll returns exact remainders. Many rows share their reducers in one matrix.
func reduceAll(ctx context.Context, s *space, d *poly.Divider, rows []poly.Terms) ([]poly.Terms, error) {
	if len(rows) >= 8 && s.suitsMatrices(s.ring.Coefficients(), d.Divisors) {
		return matrixRemainders(ctx, s.ring.Coefficients(), s.layout, d, rows)
	}
	remainders := make([]poly.Terms, len(rows))
	return remainders, work.ParallelOn(ctx, 1, len(rows), func(_, i int) (err error) {
		remainders[i], err = d.Remainder(ctx, rows[i])
		return err
	})
}
