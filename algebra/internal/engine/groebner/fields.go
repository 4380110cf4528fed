package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
)

// With more parameters, a basis over K spends most of its time on their special values.
const mostParameters = 4

// routeToBase returns a way to solve the input over the field that its own is built on, or nil.
func (in *input) routeToBase(plain bool) func(context.Context) (solution, error) {
	// With a grading, generators must be minimal, and they swell little.
	spanning := in.goal != wantBasis && !in.homogeneous && len(in.ring.Skew()) == 0
	switch k := in.k.(type) {
	case extension.Field:
		if plain {
			return in.solveOverBase
		} else if spanning && k.Characteristic() == 0 {
			return in.orShortBasis(in.spanOverBase)
		}
	case poly.FractionField:
		if d := k.Domain(); d.Relations() != nil || !d.Coefficients().IsField() || !d.IsGlobal() || d.NumVars() > mostParameters {
			return nil
		} else if plain && in.rank == 1 {
			return in.solveWithParameters
		} else if spanning {
			return in.orShortBasis(in.spanWithParameters)
		}
	}
	return nil
}

// orShortBasis prefers the reduced basis to as many generators, whose coefficients are often far longer.
// The run over the base field cannot, since its basis also has multiples by the field's generators.
func (in *input) orShortBasis(span func(context.Context) (solution, error)) func(context.Context) (solution, error) {
	return func(ctx context.Context) (solution, error) {
		few, err := span(ctx)
		if err != nil || in.goal != wantGenerators || in.rank > 1 || len(in.relations) > 0 {
			return few, err
		}
		basis, err := Compute(ctx, in.free, in.gens, Options{Certify: in.certify})
		if err == nil && len(basis.Elements()) <= len(few.vectors) {
			few.vectors = slices.Clone(basis.Elements())
		}
		return few, err
	}
}

// solveOverBase finds a basis over K[a]/(f) from one over K. The variable a is compared last
// and has degree 0, so the leads in the others are the same.
func (in *input) solveOverBase(ctx context.Context) (solution, error) {
	result, err := in.withGeneratorAsVariable(ctx, in.ring.Flat(), &problem{
		gens: in.allGenerators(), selection: append(slices.Clone(in.weights), 0),
	})
	if err == nil {
		result.vectors, err = in.interreduce(ctx, result.vectors)
	}
	return result, err
}

// spanOverBase finds syzygies, or few generators, over K[a]/(f) from those over K. Any order serves.
func (in *input) spanOverBase(ctx context.Context) (solution, error) {
	result, err := in.withGeneratorAsVariable(ctx, poly.Monoid{Names: in.ring.Flat().Names}, &problem{
		gens: in.gens, relations: in.allGenerators()[len(in.gens):],
		tags: slices.Repeat([][]int{{0}}, in.space.tags), goal: in.goal,
	})
	if err == nil {
		result.vectors, err = in.monicNormalForms(ctx, result.vectors)
	}
	return result, err
}

// monicNormalForms reduces vectors by the ring's relations, and drops those that vanish.
func (in *input) monicNormalForms(ctx context.Context, vectors []poly.Vector) ([]poly.Vector, error) {
	vectors, err := in.ring.AdoptColumns(ctx, vectors)
	if err != nil {
		return nil, err
	}
	vectors = withoutZeros(vectors)
	for i, v := range vectors {
		inverse, err := in.k.Inv(in.ring.Lead(v).Poly.LeadCoefficient())
		if err != nil {
			return nil, err
		}
		vectors[i] = v.Scale(inverse)
	}
	return vectors, nil
}

// withGeneratorAsVariable solves a problem over K[a]/(f) over K, with a as one more variable and f as one more relation.
func (in *input) withGeneratorAsVariable(ctx context.Context, monoid poly.Monoid, p *problem) (solution, error) {
	k, n := in.k.(extension.Field), in.ring.NumVars()
	monoid.Names, monoid.Degrees, monoid.Heft = append(monoid.Names, "a"), nil, nil
	r, err := poly.Ground(k.Base()).Polynomials(monoid)
	if err != nil {
		return solution{}, err
	}
	spread := func(b *poly.Builder, exponents []int, coordinates univariate.Poly) {
		for e, c := range coordinates {
			b.Add(c, append(exponents[:n], e))
		}
	}
	all, err := poly.MapColumns(slices.Concat(p.gens, p.relations), func(f *poly.Poly) (*poly.Poly, error) {
		b, exponents := r.NewBuilder(), make([]int, n+1)
		for i := range f.Len() {
			spread(b, f.Exponents(exponents, i), k.Coordinates(f.Coefficient(i)))
		}
		return b.Poly(ctx)
	})
	if err != nil {
		return solution{}, err
	}
	p.free, p.certify, p.gens, p.relations = r.FreeOfRank(in.rank), in.certify, all[:len(p.gens)], all[len(p.gens):]
	b := r.NewBuilder()
	spread(b, make([]int, n+1), k.Modulus())
	modulus, err := b.Poly(ctx)
	if err != nil {
		return solution{}, err
	}
	for row := range in.rank {
		p.relations = append(p.relations, poly.Vector{{Row: row, Poly: modulus}})
	}
	result, err := p.solve(ctx)
	if err != nil {
		return result, err
	}
	a := extension.Generator(k)
	result.vectors, err = poly.MapColumns(result.vectors, func(f *poly.Poly) (*poly.Poly, error) {
		return in.ring.Free().Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
			copy(to, from)
			return k.Mul(extension.Embed(k, c), field.Pow(k, a, uint64(from[n])))
		})
	})
	return result, err
}

// solveWithParameters finds a basis over K(t) from one over K, in an order that compares the parameters last.
func (in *input) solveWithParameters(ctx context.Context) (solution, error) {
	clearing, err := in.ring.NewClearing()
	if err != nil {
		return solution{}, err
	}
	p := &problem{free: clearing.Cleared.FreeOfRank(in.rank), certify: in.certify}
	for _, v := range in.allGenerators() {
		if v, err = clearing.Clear(ctx, v); err != nil {
			return solution{}, err
		}
		p.gens = append(p.gens, v)
	}
	result, err := p.solve(ctx)
	if err != nil {
		return result, err
	}
	result.vectors, err = poly.MapColumns(result.vectors, func(f *poly.Poly) (*poly.Poly, error) { return clearing.Restore(ctx, f) })
	if err == nil {
		result.vectors, err = in.interreduce(ctx, result.vectors)
	}
	return result, err
}

// spanWithParameters finds syzygies, or few generators, over K(t) from those over K, since localisation is flat.
func (in *input) spanWithParameters(ctx context.Context) (solution, error) {
	clearing, err := in.ring.NewClearing()
	if err != nil {
		return solution{}, err
	}
	r, err := InGRevLex(clearing.Cleared)
	if err != nil {
		return solution{}, err
	}
	all, factors := in.allGenerators(), make([]*poly.Poly, len(in.gens))
	for i, v := range all {
		// One more row records the factor that clears the denominators.
		if v, err = clearing.Clear(ctx, append(slices.Clip(v), poly.Entry{Row: in.rank, Poly: in.ring.Free().One()})); err != nil {
			return solution{}, err
		}
		if all[i] = v[:len(v)-1]; i < len(factors) {
			factors[i] = v[len(v)-1].Poly
		}
	}
	if all, err = r.AdoptColumns(ctx, all); err != nil {
		return solution{}, err
	}
	result, err := (&problem{
		free: r.FreeOfRank(in.rank), gens: all[:len(factors)], relations: all[len(factors):],
		tags: slices.Repeat([][]int{{0}}, in.space.tags), goal: in.goal, certify: in.certify,
	}).solve(ctx)
	if err == nil {
		result.vectors, err = clearing.Cleared.AdoptColumns(ctx, result.vectors)
	}
	if err != nil {
		return result, err
	}
	for _, v := range result.vectors {
		for i, e := range v {
			if e.Row >= in.rank {
				if e.Poly, err = e.Poly.Mul(ctx, factors[e.Row-in.rank]); err != nil {
					return result, err
				}
			}
			if v[i].Poly, err = clearing.Restore(ctx, e.Poly); err != nil {
				return result, err
			}
		}
	}
	result.vectors, err = in.monicNormalForms(ctx, result.vectors)
	return result, err
}
