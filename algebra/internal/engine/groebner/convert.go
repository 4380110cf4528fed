package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// Beyond this dimension the dense matrices of FGLM take gigabytes.
const largestFGLM = 12_000

// flatRing returns a ring without relations or tower that has r's coefficients and is graded by
// the weights. Its variable places[i] stands for r's variable i; nil keeps them in place.
func flatRing(r *poly.Ring, weights, places []int, order []monomial.Block, position poly.Position) (*poly.Ring, error) {
	m := poly.Monoid{Names: make([]string, len(weights)), Degrees: make([][]int, len(weights)), DegreeRank: 1, Order: order}
	for i, w := range weights {
		place := i
		if places != nil {
			place = places[i]
		}
		if m.Names[place], m.Degrees[place] = "h", []int{w}; i < r.NumVars() {
			m.Names[place] = r.Names()[i]
		}
		if slices.Contains(r.Skew(), i) {
			m.Skew = append(m.Skew, place)
		}
	}
	m.Position = position
	return r.Root().Polynomials(m)
}

// allGenerators returns the generators together with the ring's relations in every row.
func (p *problem) allGenerators() []poly.Vector {
	all := slices.Concat(p.gens, p.relations)
	for row := range p.free.Rank() {
		for _, g := range p.free.Ring.Relations() {
			all = append(all, poly.Vector{{Row: row, Poly: g}})
		}
	}
	return all
}

func renameAll(ctx context.Context, r *poly.Ring, vectors []poly.Vector, places []int) ([]poly.Vector, error) {
	return poly.MapColumns(vectors, func(f *poly.Poly) (*poly.Poly, error) { return r.Rename(ctx, f, places) })
}

// rotation returns the places of n variables when the first k go last.
func rotation(n, k int) []int {
	places := make([]int, n)
	for i := range places {
		places[i] = (i + n - k) % n
	}
	return places
}

// convert finds the basis of an ideal in a costly order from its basis in GRevLex.
// Variables to be eliminated go last there, which makes the ideal of a graph its own basis.
func (in *input) convert(ctx context.Context) (solution, error) {
	n := in.ring.NumVars()
	there, back := rotation(n, in.eliminated), rotation(n, n-in.eliminated)
	start, err := flatRing(in.ring, in.weights, there, nil, poly.Position{})
	if err != nil {
		return solution{}, err
	}
	gens, err := renameAll(ctx, start, in.allGenerators(), there)
	if err != nil {
		return solution{}, err
	}
	first, err := Compute(ctx, start.FreeOfRank(1), gens, Options{Certify: in.certify})
	if err != nil {
		return solution{}, err
	}
	var staircase [][]int
	result := solution{complete: true}
	if !in.homogeneous {
		if staircase, _, err = hilbert.Staircase(ctx, n, first.Leads()[0], largestFGLM); err != nil {
			return result, err
		}
	}
	if len(staircase) > 0 {
		result.vectors, err = in.fglm(ctx, first, staircase, there)
		result.proved = in.k.Characteristic() > 0
	} else {
		result, err = in.drive(ctx, first, back)
	}
	if result.proved = result.proved && first.proved; err == nil {
		result.vectors, err = in.interreduce(ctx, result.vectors)
	}
	return result, err
}

// drive returns a basis, not reduced, in the input's order. The homogenized GRevLex
// basis is one of the homogenized ideal, and so tells its Hilbert series.
func (in *input) drive(ctx context.Context, first *Basis, back []int) (solution, error) {
	numerator, err := hilbert.Weighted(ctx, first.free.Ring.Weights(), nil, first.Leads())
	if err != nil {
		return solution{}, err
	}
	if len(numerator) == 0 {
		return solution{poly.Columns([]*poly.Poly{in.ring.Free().One()}), true, true}, nil
	}
	gens, err := renameAll(ctx, in.ring.Free(), first.elements, back)
	if err != nil {
		return solution{}, err
	}
	if in.homogeneous {
		gens = in.allGenerators()
	}
	return in.solveHomogenized(ctx, gens, numerator)
}

// certifyHomogenized goes by the homogenized generators, since the exact check is no
// proof for others: {x} would pass it for the ideal (p·x² + x).
func (in *input) certifyHomogenized(ctx context.Context) (solution, error) {
	result, err := in.solveHomogenized(ctx, in.allGenerators(), nil)
	if err == nil {
		result.vectors, err = in.interreduce(ctx, result.vectors)
	}
	return result, err
}

// solveHomogenized returns a basis, in the free ring and not reduced, by way of a last variable h.
func (in *input) solveHomogenized(ctx context.Context, gens []poly.Vector, numerator hilbert.Numerator) (solution, error) {
	n, weights := in.ring.NumVars(), in.weights
	if !in.homogeneous {
		weights = append(slices.Clone(weights), 1)
	}
	order := append(slices.Clone(in.ring.Order().Blocks()), monomial.Block{Kind: monomial.Lex, Size: len(weights) - n})
	ring, err := flatRing(in.ring, weights, nil, order, in.ring.Monoid().Position)
	if err != nil {
		return solution{}, err
	}
	p := &problem{free: ring.FreeOfRank(in.rank), certify: in.certify, numerator: numerator}
	if numerator != nil {
		p.eliminated, p.homogenized = in.eliminated, !in.homogeneous
	}
	for _, v := range gens {
		if v, err = ring.Homogenize(ctx, v, in.weights); err != nil {
			return solution{}, err
		}
		p.gens = append(p.gens, v)
	}
	result, err := p.solve(ctx)
	if err != nil {
		return result, err
	}
	free := in.ring.Free()
	result.vectors, err = poly.MapColumns(result.vectors, func(f *poly.Poly) (*poly.Poly, error) {
		return free.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem { copy(to, from); return c })
	})
	return result, err
}
