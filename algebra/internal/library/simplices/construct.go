package simplices

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/simplicial"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var constructions = []lang.Builtin{{
	Name:    "dual",
	Doc:     "The Alexander dual of a simplicial complex: the complements of its nonfaces among all variables of its ring.",
	Methods: []lang.Method{objects.Method1("D", (*simplicial.Complex).Dual)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
dual D
	simplicialComplex | bce ace bcd acd |`,
}, {
	Name:    "link",
	Doc:     "The faces that do not meet `F` and whose union with it is a face. It is void if `F` is no face.",
	Methods: []lang.Method{atFace((*simplicial.Complex).Link)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
link(D, c)
	simplicialComplex | de ab |`,
}, {
	Name:    "star",
	Doc:     "The complex of the facets that contain `F`.",
	Methods: []lang.Method{atFace((*simplicial.Complex).Star)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
star(D, a)
	simplicialComplex | abc |`,
}, {
	Name:    "elementaryCollapse",
	Doc:     "The complex without `F` and the only facet that contains it, which must have one vertex more.",
	Methods: []lang.Method{atFace((*simplicial.Complex).Collapse)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
elementaryCollapse(D, a*b)
	simplicialComplex | bc ac cde |`,
}, {
	Name: "skeleton",
	Doc:  "The complex of the faces of dimension at most `k`.",
	Methods: []lang.Method{lang.Func2("k, D", func(ctx context.Context, k int, c *simplicial.Complex) (*simplicial.Complex, error) {
		return c.Skeleton(ctx, k)
	})},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
skeleton(0, D)
	simplicialComplex | e d c b a |`,
}, {
	Name:    "inducedSubcomplex",
	Doc:     "The complex of the faces whose vertices are in the list `V`.",
	Methods: []lang.Method{lang.Func2("D, V", induced)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
inducedSubcomplex(D, {a, c, d})
	simplicialComplex | cd ac |`,
}, {
	Name:    "connectedComponents",
	Doc:     "Those of a simplicial complex, by their first vertices; `{D}` if it has no vertex.",
	Methods: []lang.Method{lang.Pure1("D", (*simplicial.Complex).Components)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
apply(connectedComponents link(D, c), facets)
	{{a*b}, {d*e}}`,
}, {
	Name: "*",
	Doc: "The join of two simplicial complexes, in a new ring with the variables of `D` and then those of `E`, even if their " +
		"rings are the same.",
	Methods: []lang.Method{lang.Func2("D, E", join)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
fVector(skeleton(0, link(D, a)) * skeleton(0, link(D, a)))
	{1, 4, 4}`,
}, {
	Name: "wedge",
	Doc: "Two complexes with the vertex `v` of `E` glued to `u` of `D`. The new ring has the variables of `D` and then the " +
		"others of `E`, or the names in `Variables`.",
	Methods: []lang.Method{lang.Opt4("D, E, u, v", wedgeOptions{}, wedge)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
wedge(D, simplexComplex(1, QQ[p,q]), R_0, p)
	simplicialComplex | aq cde abc |`,
}, {
	Name: "barycentricSubdivision",
	Doc: "The complex of the chains of faces. The variables of `R` stand for `faces(0, D)`, `faces(1, D)`, and so on. Of " +
		"a map: the map between the subdivisions, with `R` for the target and `S` for the source.",
	Methods: []lang.Method{
		objects.Method2("D, R", (*simplicial.Complex).Subdivision),
		lang.Func3("f, R, S", func(ctx context.Context, f *simplicial.Map, r, s *poly.Ring) (*simplicial.Map, error) {
			return f.Subdivision(ctx, r, s)
		}),
	},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
fVector barycentricSubdivision(D, QQ[t_1..t_13])
	{1, 13, 24, 12}`,
}, {
	Name: "substitute",
	Doc:  "A simplicial complex in another ring, where the $i$-th variable goes to the $i$-th.",
	Methods: []lang.Method{lang.Func2("D, R", func(_ context.Context, c *simplicial.Complex, r *poly.Ring) (*simplicial.Complex, error) {
		return c.In(r)
	})},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
substitute(D, ZZ[v..z])
	simplicialComplex | xyz vwx |`,
}, {
	Name:    "minimalPresentation",
	Doc:     "Of a simplicial complex: the same one in a ring of its vertices alone.",
	Methods: []lang.Method{lang.Func1("D", prune)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
gens ring prune link(D, a)
	{b, c}`,
}}

func atFace(f func(*simplicial.Complex, context.Context, simplicial.Face) (*simplicial.Complex, error)) lang.Method {
	return lang.Func2("D, F", func(ctx context.Context, c *simplicial.Complex, monomial *poly.Poly) (*simplicial.Complex, error) {
		face, err := faceIn(ctx, c.Ring(), monomial)
		if err != nil {
			return nil, err
		}
		return f(c, ctx, face)
	})
}

func variablesOf(ctx context.Context, c *simplicial.Complex, variables ...*poly.Poly) ([]int, error) {
	return objects.Each(variables, func(x *poly.Poly) (int, error) {
		face, err := faceIn(ctx, c.Ring(), x)
		if err != nil || face.Size() != 1 {
			return 0, fmt.Errorf("expected a variable of the ring of the complex, and got %s", lang.From(ctx).Brief(objects.ValueOf(x)))
		}
		return face.Vertices()[0], nil
	})
}

func induced(ctx context.Context, c *simplicial.Complex, variables objects.List[*poly.Poly]) (*simplicial.Complex, error) {
	vertices, err := variablesOf(ctx, c, variables...)
	if err != nil {
		return nil, err
	}
	return c.Induced(ctx, simplicial.FaceOf(vertices...))
}

func ownSymbols(ctx context.Context, c *simplicial.Complex) []lang.Value {
	return slices.Clone(objects.Symbols(ctx, c.Ring())[:c.Ring().NumOwnVars()])
}

var errCoefficients = errors.New("expected complexes with the same coefficient ring")

func join(ctx context.Context, c, d *simplicial.Complex) (*simplicial.Complex, error) {
	if c.Ring().Base() != d.Ring().Base() {
		return nil, errCoefficients
	}
	return work.Try(func() *simplicial.Complex {
		in := lang.From(ctx)
		product := work.Must(in.Call(in.Builtin("tensor"), objects.TypeOf(ctx, c.Ring()), objects.TypeOf(ctx, d.Ring())))
		r := work.Must(lang.Convert[*poly.Ring](in, product))
		work.Check(simplicial.RequireVariables(r, c.Ring().NumOwnVars()+d.Ring().NumOwnVars()))
		return work.Must(c.Join(ctx, d, r))
	})
}

type wedgeOptions struct{ Variables objects.List[lang.Value] }

func wedge(ctx context.Context, c, d *simplicial.Complex, x, y *poly.Poly, o wedgeOptions) (*simplicial.Complex, error) {
	if c.Ring().Base() != d.Ring().Base() {
		return nil, errCoefficients
	}
	return work.Try(func() *simplicial.Complex {
		in := lang.From(ctx)
		u, v := work.Must(variablesOf(ctx, c, x))[0], work.Must(variablesOf(ctx, d, y))[0]
		symbols := append(ownSymbols(ctx, c), slices.Delete(ownSymbols(ctx, d), v, v+1)...)
		if len(o.Variables) > 0 {
			if len(o.Variables) != len(symbols) {
				work.Check(fmt.Errorf("expected %d names in Variables", len(symbols)))
			}
			symbols = work.Must(in.Map(o.Variables, func(name lang.Value) (lang.Value, error) { return in.Call(in.Builtin("baseName"), name) }))
		}
		return work.Must(c.Wedge(ctx, d, u, v, work.Must(objects.Polynomials(ctx, c.Ring().Base(), symbols, poly.Monoid{}))))
	})
}

func prune(ctx context.Context, c *simplicial.Complex) (*simplicial.Complex, error) {
	vertices, old := c.Vertices(), c.Ring().Monoid()
	var monoid poly.Monoid
	if old.Degrees != nil && len(vertices) > 0 {
		monoid.Degrees = matrix.Pick(old.Degrees, vertices)
	}
	r, err := objects.Polynomials(ctx, c.Ring().Base(), matrix.Pick(ownSymbols(ctx, c), vertices), monoid)
	if err != nil {
		return nil, err
	}
	return c.Packed(ctx, r)
}
