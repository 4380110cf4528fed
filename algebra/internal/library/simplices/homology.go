package simplices

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/simplicial"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var homologies = []lang.Builtin{{
	Name: "boundaryMap",
	Doc: "The matrix from `faces(k, D)` to `faces(k-1, D)`, where dropping the vertex in place $j$ from 0 has the sign $(-1)^j$. " +
		"With `Labels`, a monomial for each vertex, an entry is multiplied by the quotient of the least common multiples " +
		"on the two faces.",
	Methods: []lang.Method{lang.Opt2("k, D", labelOptions{}, boundaryMap)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
boundaryMap(0, D)
	| 1 1 1 1 1 |`,
}, {
	Name: "chainComplex",
	Doc: "Of a simplicial complex: its reduced chains from degree $-1$ on, with minus `boundaryMap` as the differential. " +
		"With `Labels`: the labelled `boundaryMap`s, where a face with $i$ vertices has the index $i$. Of a simplicial map: " +
		"the map of chains.",
	Methods: []lang.Method{
		lang.Opt1("D", labelOptions{}, chainComplex),
		objects.Method1("f", (*simplicial.Map).ChainMap),
	},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
rank (chainComplex D)_1
	6`,
}, {
	Name: "HH",
	Doc: "Reduced homology `HH_k` and cohomology `HH^k` of a simplicial complex: over its coefficient ring, over a ring `R`, " +
		"or relative to a subcomplex `E`; also of a simplicial map. `HH` alone gives all homology.",
	Subscript:   homologyAt(simplicial.Homology),
	Superscript: homologyAt(simplicial.Cohomology),
	Methods:     wholeHomology,
	Example: `
P = realProjectiveSpaceComplex(2, ZZ[a..f]);
prune HH_1 P, rank HH^2(P, ZZ/2)
	(cokernel | 2 |, 1)`,
}, {
	Name:    "homology",
	Doc:     "Of a simplicial complex, a pair or a simplicial map: the reduced homology, as for `HH`.",
	Methods: slices.Concat(wholeHomology, homologyAt(simplicial.Homology)),
	Example: `
P = realProjectiveSpaceComplex(2, ZZ[a..f]);
prune homology(1, P)
	cokernel | 2 |`,
}, {
	Name:    "cohomology",
	Doc:     "Of a simplicial complex, a pair or a simplicial map: the reduced cohomology, as for `HH`.",
	Methods: homologyAt(simplicial.Cohomology),
	Example: `
P = realProjectiveSpaceComplex(2, ZZ[a..f]);
prune cohomology(2, P)
	cokernel | 2 |`,
}}

type labelOptions struct{ Labels objects.List[*poly.Poly] }

func (o labelOptions) on(ctx context.Context, c *simplicial.Complex) (simplicial.Labels, error) {
	labels, err := labelsOf(ctx, o.Labels)
	if err != nil {
		return labels, err
	}
	return labels.OnVertices(c)
}

func boundaryMap(ctx context.Context, k int, c *simplicial.Complex, o labelOptions) (*module.Matrix, error) {
	if len(o.Labels) == 0 {
		return c.Chains().Boundary(ctx, k)
	}
	labels, err := o.on(ctx, c)
	if err != nil {
		return nil, err
	}
	return labels.Boundary(ctx, c, k)
}

func chainComplex(ctx context.Context, c *simplicial.Complex, o labelOptions) (*chain.Complex, error) {
	if len(o.Labels) == 0 {
		return c.Chains().Complex(ctx)
	}
	labels, err := o.on(ctx, c)
	if err != nil {
		return nil, err
	}
	return labels.ChainComplex(ctx, c)
}

func chainsOver(c *simplicial.Complex, r *poly.Ring) simplicial.Chains {
	chains := c.Chains()
	chains.Ring = r
	return chains
}

func homologyAt(variance simplicial.Variance) []lang.Method {
	return []lang.Method{
		lang.Func2("k, D", func(ctx context.Context, k int, c *simplicial.Complex) (*module.Module, error) {
			return c.Chains().Homology(ctx, k, variance)
		}),
		lang.Func3("k, D, R", func(ctx context.Context, k int, c *simplicial.Complex, r *poly.Ring) (*module.Module, error) {
			return chainsOver(c, r).Homology(ctx, k, variance)
		}),
		lang.Func3("k, D, E", func(ctx context.Context, k int, c, sub *simplicial.Complex) (*module.Module, error) {
			chains, err := c.Modulo(ctx, sub)
			if err != nil {
				return nil, err
			}
			return chains.Homology(ctx, k, variance)
		}),
		lang.Func2("k, f", func(ctx context.Context, k int, f *simplicial.Map) (*module.Matrix, error) {
			return f.Homology(ctx, k, variance)
		}),
	}
}

var wholeHomology = []lang.Method{
	lang.Func1("D", func(ctx context.Context, c *simplicial.Complex) (*chain.Complex, error) {
		return allHomology(ctx, c.Chains(), false)
	}),
	lang.Func2("D, R", func(ctx context.Context, c *simplicial.Complex, r *poly.Ring) (*chain.Complex, error) {
		return allHomology(ctx, chainsOver(c, r), false)
	}),
	lang.Func2("D, E", func(ctx context.Context, c, sub *simplicial.Complex) (*chain.Complex, error) {
		chains, err := c.Modulo(ctx, sub)
		if err != nil {
			return nil, err
		}
		return allHomology(ctx, chains, true)
	}),
	lang.Func1("f", func(ctx context.Context, f *simplicial.Map) (*chain.Map, error) {
		return work.Try(func() *chain.Map {
			target, source := work.Must(allHomology(ctx, f.Target.Chains(), false)), work.Must(allHomology(ctx, f.Source.Chains(), false))
			return work.Must(chain.NewMap(ctx, target, source, 0, func(k int) (*module.Matrix, error) { return f.Homology(ctx, k, simplicial.Homology) }))
		})
	}),
}

func allHomology(ctx context.Context, chains simplicial.Chains, relative bool) (*chain.Complex, error) {
	return work.Try(func() *chain.Complex {
		var modules []*module.Module
		var looks []render.Node
		for k := -1; k <= chains.Top(); k++ {
			m := work.Must(chains.Homology(ctx, k, simplicial.Homology))
			modules, looks = append(modules, m), append(looks, objects.ShowModule(work.Must(m.Prune(ctx)).Module))
		}
		graded := chain.Graded(-1, modules...)
		graded.Attachment = objects.Look{Node: homologyTable(looks, chains.Ring, relative)}
		return graded
	})
}
