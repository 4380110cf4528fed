package schemes

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/zerodim"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

func property(test func(*zerodim.Scheme, context.Context) (bool, error)) []lang.Method {
	return []lang.Method{onScheme(func(ctx context.Context, s *scheme) (bool, error) { return test(s.Scheme, ctx) })}
}

const fivePoints = `
R = QQ[x,y,z];
I = idealOfPoints(R, {{0,0,0}, {1,0,0}, {0,1,0}, {0,0,1}, {1,1,1}});
`

var properties = []lang.Builtin{{
	Name:    "socleDimensions",
	Doc:     "For each local ring of an ideal of dimension 0, the dimension of its socle over its residue field; in ascending order.",
	Methods: []lang.Method{onScheme(socleDimensions)},
	Example: cusp + `socleDimensions I
	{1, 2}`,
}, {
	Name:    "isLocallyGorenstein",
	Doc:     "Whether all `socleDimensions` are 1.",
	Methods: property((*zerodim.Scheme).IsGorenstein),
	Example: cusp + `isLocallyGorenstein I
	false`,
}, {
	Name:    "isLocalCompleteIntersection",
	Doc:     "Whether an ideal of dimension 0 has, at each of its points, as many generators as there are variables.",
	Methods: property((*zerodim.Scheme).IsCompleteIntersection),
	Example: `
R = QQ[x,y,z];
I = ideal(x*y, x*z, y*z, x^2 - y^2, x^2 - z^2);
isLocallyGorenstein I, isLocalCompleteIntersection I
	(true, false)`,
}, {
	Name: "separators",
	Doc:  "For a maximal ideal $M$ that contains $I$: the basis of $(I : M)/I$ in reduced echelon form, by ascending lead.",
	Methods: []lang.Method{atPoint(func(ctx context.Context, s *scheme, point *zerodim.Scheme) ([]*poly.Poly, error) {
		separators, err := s.Separators(ctx, point)
		if err != nil {
			return nil, err
		}
		return s.Outer.AdoptAll(ctx, separators)
	})},
	Example: cusp + `toString separators(ideal(x, y), I)
	{y^2, x^3+x}`,
}, {
	Name: "separatorDegree",
	Doc:  "The least $k$ for which the polynomials of degree at most $k$ hold, modulo $I$, a whole nonzero ideal that the maximal ideal $M$ kills.",
	Methods: []lang.Method{atPoint(func(ctx context.Context, s *scheme, point *zerodim.Scheme) (int, error) {
		return s.SeparatorDegree(ctx, point)
	})},
	Example: cusp + `separatorDegree(ideal(x, y), I)
	2`,
}, {
	Name:    "isCayleyBacharach",
	Doc:     "Whether every `separatorDegree` equals the `regularityIndex`. For points: a hypersurface of lower degree through all but one passes through the last.",
	Methods: property((*zerodim.Scheme).IsCayleyBacharach),
	Example: fivePoints + `isCayleyBacharach I
	true`,
}, {
	Name:    "isStrictGorenstein",
	Doc:     "Whether the forms of highest degree in an ideal of dimension 0 generate a Gorenstein ideal.",
	Methods: property((*zerodim.Scheme).IsStrictGorenstein),
	Example: fivePoints + `isStrictGorenstein I
	true`,
}, {
	Name:    "isStrictCompleteIntersection",
	Doc:     "Whether the forms of highest degree in an ideal of dimension 0 generate a complete intersection.",
	Methods: property((*zerodim.Scheme).IsStrictCompleteIntersection),
	Example: fivePoints + `isStrictCompleteIntersection I
	false`,
}, {
	Name: "zeroDimensionalReport",
	Doc: "A hash table of the invariants and properties of an ideal of dimension 0. Its keys are the strings `degree`, `affineHilbertFunction`, " +
		"`castelnuovoFunction`, `regularityIndex`, `reduced`, `locallyGorenstein`, `localCompleteIntersection`, `cayleyBacharach`, `strictGorenstein`, " +
		"`strictCompleteIntersection` and `components`. Each component has a `maximalIdeal`, `primaryIdeal`, `residueDegree`, `multiplicity`, " +
		"`socleDimension`, `separatorDegree` and `completeIntersection`.",
	Methods: []lang.Method{onScheme(newReport)},
	Types:   []*lang.Type{reportClass},
	Example: cusp + `apply((zeroDimensionalReport I)#"components", c -> (c#"residueDegree", c#"multiplicity"))
	{(1, 4), (2, 1)}`,
}}

func socleDimensions(ctx context.Context, s *scheme) ([]int, error) {
	components, err := s.Components(ctx)
	if err != nil {
		return nil, err
	}
	dimensions, err := objects.Each(components, func(c zerodim.Component) (int, error) { return c.SocleDimension(ctx) })
	slices.Sort(dimensions)
	return dimensions, err
}

func atPoint[R any](f func(context.Context, *scheme, *zerodim.Scheme) (R, error)) lang.Method {
	return objects.Joint("M, I", func(ctx context.Context, maximal, id *ideal.Ideal) (result R, err error) {
		s, err := schemeOf(ctx, id)
		if err != nil {
			return result, err
		}
		gens, err := s.Enter(ctx, maximal.Gens()...)
		if err != nil {
			return result, err
		}
		point, err := s.PointOf(ctx, ideal.New(s.Inner, gens...))
		if err != nil {
			return result, err
		}
		return f(ctx, s, point)
	})
}
