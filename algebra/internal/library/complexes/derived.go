package complexes

import (
	"context"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/modules"
)

var derivedNames = []lang.Builtin{{
	Name: "Ext",
	Doc: "`Ext^i(M, N)` is the module $\\operatorname{Ext}^i(M, N)$, in a minimal presentation if $i > 0$. An ideal or a ring is " +
		"taken as a module. With a map in either place, the induced map.",
	Superscript: derived(chain.Hom, true),
	Ignores:     []string{"Prune", "MinimalGenerators"},
	Example: `
R = QQ[x,y];
Ext^2(R^1/(x^2, y), R)
	cokernel {-3} | y x2 |`,
}, {
	Name: "Tor",
	Doc: "`Tor_i(M, N)` is the module $\\operatorname{Tor}_i(M, N)$, as the homology of `res M ** N`. An ideal or a ring is " +
		"taken as a module. With a map in either place, the induced map.",
	Subscript: derived(chain.Tensor, false),
	Example: `
R = QQ[x,y];
Tor_1(R^1/x, R^1/(x^2, y))
	subquotient ({1} | y x |, {1} | x2 y |)`,
}}

func derived(p chain.Product, pruned bool) []lang.Method {
	ofMaps := func(ctx context.Context, i index, f, g *module.Matrix) (*module.Matrix, error) {
		if _, err := modules.SameRing(f, g); err != nil {
			return nil, err
		}
		induced, err := p.DerivedMaps(ctx, int(i), f, g)
		if err != nil || i == 0 || !pruned {
			return induced, err
		}
		return modules.Pruner{}.Map(ctx, induced)
	}
	return []lang.Method{
		lang.Func3("i, M, N", func(ctx context.Context, i index, m, n modules.Like) (*module.Module, error) {
			if _, err := modules.SameRing(m, n); err != nil {
				return nil, err
			}
			homology, err := p.Derived(ctx, int(i), m.Module, n.Module)
			if err != nil || i == 0 || !pruned {
				return homology, err
			}
			return modules.Pruner{}.Module(ctx, homology)
		}),
		lang.Func3("i, f, N", func(ctx context.Context, i index, f *module.Matrix, n modules.Like) (*module.Matrix, error) {
			return ofMaps(ctx, i, f, module.Identity(n.Module))
		}),
		lang.Func3("i, M, g", func(ctx context.Context, i index, m modules.Like, g *module.Matrix) (*module.Matrix, error) {
			return ofMaps(ctx, i, module.Identity(m.Module), g)
		}),
		lang.Func3("i, f, g", ofMaps),
	}
}
