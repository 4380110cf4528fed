package simplices

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/simplicial"
	"socle/algebra/internal/lang"
)

const credit = "The census, the Klein bottle and the projective spaces are from Frank H. Lutz, *The Manifold Page* and *Triangulated " +
	"manifolds with few vertices: combinatorial manifolds* (arXiv:math/0506372). The other named complexes are due to Barnette, Björner, " +
	"Zeeman, Grünbaum, Rudin, Ziegler, and Björner and Lutz; most are numbered as in Masahiro Hachimori's *Simplicial Complex Library*. " +
	"The lists were taken from the Macaulay2 package SimplicialComplexes 2.0 of Gregory G. Smith, Ben Hersey and Alexandre Zotine."

var families = []lang.Builtin{{
	Name: "smallManifold",
	Doc: "Entry `i`, from 0, of the census of `d`-manifolds on `n` vertices, on the first variables of `S`. It has the 43138 " +
		"surfaces on 4 to 10 vertices and the 1344 3-manifolds on 5 to 9.\n\n" + credit,
	Methods: []lang.Method{lang.Func4("d, n, i, S", simplicial.SmallManifold)},
	Example: `
fVector smallManifold(2, 7, 6, ZZ[a..g])
	{1, 7, 21, 14}`,
}, {
	Name: "realProjectiveSpaceComplex",
	Doc:  "A triangulation of real projective space of dimension $0 \\le n \\le 4$, from the lists of Frank H. Lutz; see `smallManifold`.",
	Methods: []lang.Method{lang.Func2("n, S", func(ctx context.Context, n int, r *poly.Ring) (*simplicial.Complex, error) {
		if n < 0 || n > 4 {
			return nil, errors.New("expected a dimension from 0 to 4")
		}
		return simplicial.Named(ctx, "realProjectiveSpaceComplex"+strconv.Itoa(n), r)
	})},
	Example: `
prune HH_1 realProjectiveSpaceComplex(2, ZZ[a..f])
	cokernel | 2 |`,
}}

func triangulations() []lang.Builtin {
	named := func(name, what, fVector string, aliases ...string) lang.Builtin {
		return lang.Builtin{
			Name: name, Aliases: aliases,
			Doc: what + ", on the first variables of `S`. The sources are under `smallManifold`.",
			Methods: []lang.Method{lang.Func1("S", func(ctx context.Context, r *poly.Ring) (*simplicial.Complex, error) {
				return simplicial.Named(ctx, name, r)
			})},
			Example: "\nfVector " + name + "(ZZ[a..r])\n\t" + fVector,
		}
	}
	return append(slices.Clone(families),
		named("bartnetteSphereComplex", "Barnette's 3-sphere, which bounds no polytope", "{1, 8, 27, 38, 19}", "barnetteSphereComplex"),
		named("bjornerComplex", "Björner's projective plane with one more triangle", "{1, 6, 15, 11}"),
		named("dunceHatComplex", "Zeeman's dunce hat, contractible but not collapsible", "{1, 8, 24, 17}"),
		named("grunbaumBallComplex", "Grünbaum's 3-ball, which is not shellable", "{1, 14, 54, 70, 29}"),
		named("kleinBottleComplex", "A Klein bottle", "{1, 8, 24, 16}"),
		named("nonPiecewiseLinearSphereComplex", "The 5-sphere of Björner and Lutz that is not piecewise linear", "{1, 18, 141, 515, 930, 807, 269}"),
		named("poincareSphereComplex", "The Poincaré homology sphere of Björner and Lutz", "{1, 16, 106, 180, 90}"),
		named("rudinBallComplex", "Rudin's 3-ball, which is not shellable", "{1, 14, 66, 94, 41}"),
		named("zieglerBallComplex", "Ziegler's 3-ball, which is not shellable", "{1, 10, 38, 50, 21}"),
	)
}
