package simplices

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/simplicial"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var colours = []lang.Builtin{{
	Name: "flagfVector",
	Doc:  "The number of faces of a multidegree, or a hash table of these numbers.",
	Methods: []lang.Method{
		lang.Func1("D", flagTable),
		lang.Func2("d, D", flagNumber),
	},
	Example: `
R = QQ[a..d, Degrees => {{1,0},{1,0},{0,1},{0,1}}]; D = simplicialComplex {a*c, b*c, b*d};
flagfVector({1,1}, D)
	3`,
}, {
	Name:    "isProper",
	Doc:     "Whether no edge of a simplicial complex joins variables of proportional degrees.",
	Methods: []lang.Method{lang.Func1("D", isProper)},
	Example: `
R = QQ[a..d, Degrees => {{1,0},{1,0},{0,1},{0,1}}]; D = simplicialComplex {a*c, b*c, b*d};
isProper D
	true`,
}, {
	Name: "algebraicShifting",
	Doc: "The symmetric shifting of a complex over a field: each generator $x_{i_0} x_{i_1} x_{i_2} \\cdots$ of the reverse " +
		"lexicographic generic initial ideal gives the nonface $x_{i_0} x_{i_1+1} x_{i_2+2} \\cdots$. With `Multigrading " +
		"=> true` all this is done within each set of variables of one degree.\n\nThe coordinates are random in a field of " +
		"at least $2^{61}$ elements, which in characteristic 0 is modulo a random prime. If the minors that must not vanish " +
		"have a product of degree $d$ with coefficients of $b$ bits, the chance of a wrong answer is below $(d + b)/2^{60}$. " +
		"The result is checked to be shifted and to have the same f-vector.",
	Methods: []lang.Method{lang.Opt1("D", shiftOptions{}, func(ctx context.Context, c *simplicial.Complex, o shiftOptions) (*simplicial.Complex, error) {
		return c.Shifted(ctx, o.Multigrading, lang.From(ctx).Random())
	})},
	Example: `
R = QQ[p..u];
algebraicShifting simplicialComplex {p*q, r*s, t*u}
	simplicialComplex | q p tu su ru |`,
}}

type shiftOptions struct{ Multigrading bool }

func flagTable(ctx context.Context, c *simplicial.Complex) (*lang.Table, error) {
	return work.Try(func() *lang.Table {
		in := lang.From(ctx)
		table := in.NewTable(lang.HashTableClass)
		for k := -1; k <= c.Dim(); k++ {
			for _, f := range work.Must(c.Faces(ctx, k)) {
				work.Check(work.Err(ctx))
				degree := work.Must(in.ValueOf(c.Ring().DegreeOf(c.Exponents(f))))
				table.Set(degree, countAt(table, degree)+1)
			}
		}
		return table
	})
}

func countAt(table *lang.Table, key lang.Value) int {
	known, _ := table.Get(key)
	count, _ := known.(int)
	return count
}

func flagNumber(ctx context.Context, degree objects.Degree, c *simplicial.Complex) (int, error) {
	return work.Try(func() int {
		work.Check(degree.In(c.Ring()))
		return countAt(work.Must(flagTable(ctx, c)), work.Must(lang.From(ctx).ValueOf([]int(degree))))
	})
}

func isProper(ctx context.Context, c *simplicial.Complex) (bool, error) {
	edges, err := c.Faces(ctx, 1)
	degrees := c.Ring().Degrees()
	return !slices.ContainsFunc(edges, func(edge simplicial.Face) bool {
		ends := edge.Vertices()
		return proportional(degrees[ends[0]], degrees[ends[1]])
	}), err
}

func proportional(a, b []int) bool {
	for i := range a {
		for j := range i {
			if a[i]*b[j] != a[j]*b[i] {
				return false
			}
		}
	}
	return true
}
