package complexes

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/betti"
	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/ideals"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/series"
)

// The classes of Betti tables.
var (
	bettiClass       = lang.NewType("BettiTally", lang.VirtualTallyClass)
	multigradedClass = lang.NewType("MultigradedBettiTally", bettiClass)
)

var bettiNames = []lang.Builtin{{
	Name: "betti",
	Doc: "The Betti table of a complex, a matrix, the presentation of a module, or the generators of an ideal. It is a " +
		"hash table from `(i, d, w)` to the number of generators of multidegree `d` in the module at `i`, shown in column " +
		"$i$ and row $w - i$. Here $w$ is the product of `d` with the `Weights`, by default the heft vector.",
	Types: []*lang.Type{bettiClass},
	Methods: []lang.Method{
		bettiOf("C", func(_ context.Context, c *chain.Complex) (betti.Table, error) { return c.Betti(), nil }),
		bettiOf("B", func(_ context.Context, t betti.Table) (betti.Table, error) { return t, nil }),
		bettiOf("f", ofMatrix),
		bettiOf("I", func(ctx context.Context, id *ideal.Ideal) (betti.Table, error) { return ofMatrix(ctx, id.Matrix()) }),
		bettiOf("M", func(ctx context.Context, m *module.Module) (betti.Table, error) {
			presentation, err := m.Presentation(ctx)
			if err != nil {
				return nil, err
			}
			return ofMatrix(ctx, presentation)
		}),
		bettiOf("G", func(ctx context.Context, basis *ideals.Basis) (betti.Table, error) {
			in := lang.From(ctx)
			gens, err := in.Call(in.Builtin("generators"), basis)
			if f, ok := gens.(*module.Matrix); ok {
				return ofMatrix(ctx, f)
			}
			return nil, err
		}),
	},
	Ignores: []string{"Minimize"},
	Example: `
R = QQ[x,y,z];
B = betti res ideal(x^2, x*y, z^3)
	       0 1 2 3
	total: 1 3 3 1
	    0: 1 . . .
	    1: . 2 1 .
	    2: . 1 . .
	    3: . . 2 1
B#(2, {5}, 5)
	2`,
}, {
	Name: "minimalBetti",
	Doc: "The Betti table of the minimal resolution of a graded module, or of $R/I$, found without its maps. " +
		"`LengthLimit` is the last column and `DegreeLimit` the last row. " + modularRanks,
	Methods: []lang.Method{lang.Opt1("M", minimalOptions{LengthLimit: lang.PlusInfinity}, minimalBetti)},
	Ignores: []string{"ParallelizeByDegree"},
	Example: `
R = ZZ/101[x_0..x_5];
minimalBetti minors(2, matrix {{x_0..x_4}, {x_1..x_5}})
	       0  1  2  3 4
	total: 1 10 20 15 4
	    0: 1  .  .  . .
	    1: . 10 20 15 4`,
}, {
	Name:  "multigraded",
	Doc:   "A Betti table shown with its multidegrees, as monomials in $a, b, c, \\dots$, in the rows of their weights.",
	Types: []*lang.Type{multigradedClass},
	Methods: []lang.Method{
		lang.Pure1("B", func(t *lang.Table) *lang.Table { return t.Copy(multigradedClass) }).On(bettiClass),
	},
	Example: `
R = QQ[x,y, DegreeRank => 2];
multigraded betti res ideal(x^2, x*y)
	   0     1   2
	0: 1     .   .
	2: . a2+ab   .
	3: .     . a2b`,
}, {
	Name: lang.Adjacent,
	Doc:  "Of a Betti table: `B[k]` is that of the shifted complex, and `B(k)` that of the twisted one.",
	Methods: []lang.Method{
		lang.Pure2("B, [k]", func(t betti.Table, k shift) betti.Table { return t.Shift(int(k)) }),
		lang.Pure2("B, k", func(t betti.Table, k index) betti.Table { return t.Twist(int(k)) }),
	},
	Example: `
R = QQ[x,y];
(betti res ideal(x, y))(-3)
	       0 1 2
	total: 1 2 1
	    3: 1 2 1`,
}, {
	Name:    "dual",
	Doc:     "Of a Betti table: that of the dual complex.",
	Methods: []lang.Method{lang.Pure1("B", betti.Table.Dual)},
	Example: `
R = QQ[x,y];
dual betti res ideal(x^2, y)
	       -2 -1 0
	total:  1  2 1
	   -1:  1  1 .
	    0:  .  1 1`,
}, {
	Name:    "++",
	Doc:     "Of Betti tables: their sum.",
	Methods: []lang.Method{lang.Pure2("B, C", func(t, u betti.Table) betti.Table { return betti.Sum(slices.Concat(t, u)) })},
	Example: `
R = QQ[x,y];
betti res ideal x ++ betti res ideal y^2
	       0 1
	total: 2 2
	    0: 2 1
	    1: . 1`,
}, {
	Name:    "**",
	Doc:     "Of Betti tables: that of the tensor product of the complexes.",
	Methods: []lang.Method{objects.Method2("B, C", betti.Table.Tensor)},
	Example: `
R = QQ[x,y];
betti res ideal x ** betti res ideal y^2
	       0 1 2
	total: 1 2 1
	    0: 1 1 .
	    1: . 1 1`,
}, {
	Name:    "*",
	Doc:     "A multiple of a Betti table, by an integer or a fraction.",
	Methods: []lang.Method{lang.Pure2("q, B", func(q *big.Rat, t betti.Table) betti.Table { return t.Scale(field.BigRat(q)) })},
	Example: `
R = QQ[x,y];
1/2 * betti res ideal(x, y)
	         0 1   2
	total: 1/2 1 1/2
	    0: 1/2 1 1/2`,
}, {
	Name:    "==",
	Doc:     "Whether Betti tables have the same entries.",
	Methods: []lang.Method{lang.Pure2("B, C", func(t, u betti.Table) bool { return len(betti.Sum(slices.Concat(t, u.Scale(field.Int(-1))))) == 0 })},
	Example: `
R = QQ[x,y];
betti res ideal(x, y) == betti res ideal(x + y, y)
	true`,
}, {
	Name: "lift",
	Doc:  "`lift(B, ZZ)` is a Betti table whose entries must be integers.",
	Methods: []lang.Method{lang.Func2("B, ZZ", func(_ context.Context, t betti.Table, r *poly.Ring) (betti.Table, error) {
		if r != objects.ZZ || slices.ContainsFunc(t, func(c betti.Cell) bool { return !field.IsInteger(c.Count) }) {
			return nil, errors.New("a Betti table can be lifted only to ZZ, and only if its entries are integers")
		}
		return t, nil
	})},
	Example: `
R = QQ[x];
lift(1/2 * betti R^4, ZZ)
	       0
	total: 2
	    0: 2`,
}, {
	Name: "^",
	Doc:  "`R^B` is the complex of free modules with the Betti table `B` and zero maps.",
	Methods: []lang.Method{lang.Func2("R, B", func(ctx context.Context, r *poly.Ring, t betti.Table) (*chain.Complex, error) {
		low, high := t.Span(column)
		return chain.Build(ctx, low, max(low, high), func(i int) (*module.Module, error) { return freeModule(ctx, r, t, i) },
			func(_ int, target, source *module.Module) (*module.Matrix, error) {
				return module.ZeroMap(target, source), nil
			})
	})},
	Example: `
R = QQ[x,y];
R^(betti res ideal(x, y))
	 1      2      1
	R  <-- R  <-- R
	
	0      1      2`,
}, {
	Name: "poincare",
	Doc:  "Of a complex or a Betti table: the alternating sum of $T^d$ over the degrees of the generators.",
	Methods: []lang.Method{
		lang.Func1("C", func(ctx context.Context, c *chain.Complex) (*poly.Poly, error) {
			return series.InDegreesRing(ctx, c.Ring(), c.Betti().Numerator())
		}),
		lang.Func1("B", func(ctx context.Context, t betti.Table) (*poly.Poly, error) {
			ring, err := series.RingOfRank(ctx, degreeRank(t))
			if err != nil {
				return nil, err
			}
			return series.Element(ctx, ring, t.Numerator())
		}),
	},
	Example: `
R = QQ[x,y];
poincare res ideal(x^2, x*y)
	      2    3
	1 - 2T  + T`,
}, {
	Name:    "poincareN",
	Doc:     "Of a complex: the sum of $S^i T^d$ over the generators, of degree $d$, of the module at each $i$.",
	Methods: []lang.Method{lang.Func1("C", poincareN)},
	Example: `
R = QQ[x,y];
toString poincareN res ideal(x^2, x*y)
	1+2*S*T_0^2+S^2*T_0^3`,
}, {
	Name: "hilbertSeries",
	Doc:  "Of a Betti table: that of a module with this resolution, in `n` variables of degree 1.",
	Methods: []lang.Method{lang.Opt2("n, B", series.WholeSeries, func(ctx context.Context, n int, t betti.Table, options series.Options) (lang.Value, error) {
		numerator, err := numeratorIn(ctx, n, t)
		if err != nil {
			return nil, err
		}
		ring, err := series.RingOfRank(ctx, 1)
		if err != nil {
			return nil, err
		}
		return options.Value(ctx, ring, []int{1}, hilbert.Series{Numerator: numerator, Degrees: slices.Repeat([][]int{{1}}, n)})
	})},
	Example: `
R = QQ[x,y];
hilbertSeries(3, betti res ideal x^2, Order => 3)
	           2
	1 + 3T + 5T`,
}, {
	Name: "hilbertPolynomial",
	Doc:  "Of a Betti table: that of a module with this resolution, in `n` variables of degree 1.",
	Methods: []lang.Method{lang.Opt2("n, B", struct{ Projective bool }{true}, func(ctx context.Context, n int, t betti.Table, options struct{ Projective bool }) (lang.Value, error) {
		numerator, err := numeratorIn(ctx, n, t)
		if err != nil {
			return nil, err
		}
		p, err := numerator.Polynomial(ctx, n)
		if err != nil {
			return nil, err
		}
		return series.PolynomialValue(ctx, p, options.Projective)
	})},
	Example: `
R = QQ[x,y];
hilbertPolynomial(3, betti res ideal x^2, Projective => false)
	2i + 1`,
}, {
	Name: "codim",
	Doc:  "Of a Betti table: that of a module with this resolution.",
	Methods: []lang.Method{lang.Pure1("B", func(t betti.Table) lang.Value {
		if codimension, degree := t.AtOne(); !degree.IsZero() {
			return codimension
		}
		return lang.PlusInfinity
	})},
	Example: `
R = QQ[x,y];
codim betti res ideal(x^2, y^3)
	2`,
}, {
	Name:    "degree",
	Doc:     "Of a Betti table: that of a module with this resolution.",
	Methods: []lang.Method{lang.Pure1("B", func(t betti.Table) field.Elem { _, degree := t.AtOne(); return degree })},
	Example: `
R = QQ[x,y];
degree betti res ideal(x^2, y^3)
	6`,
}}

func column(c betti.Cell) int { return c.Index }

func degreeRank(t betti.Table) int {
	if len(t) == 0 {
		return 1
	}
	return len(t[0].Degree)
}

func toTable(ctx context.Context, v lang.Value) (betti.Table, error) {
	in := lang.From(ctx)
	table, _ := in.AsTable(v)
	var cells []betti.Cell
	for _, e := range table.Entries() {
		key, _ := e.Key.(lang.Sequence)
		if len(key) != 3 {
			return nil, fmt.Errorf("a key of a BettiTally is (index, multidegree, weight); got %s", in.Brief(e.Key))
		}
		i, badIndex := lang.Convert[index](in, key[0])
		degree, badDegree := lang.Convert[objects.Degree](in, key[1])
		weight, badWeight := lang.Convert[index](in, key[2])
		count, badCount := lang.Convert[*big.Rat](in, e.Value)
		if errors.Join(badIndex, badDegree, badWeight, badCount) != nil || len(cells) > 0 && len(degree) != len(cells[0].Degree) {
			return nil, fmt.Errorf("a BettiTally maps (index, multidegree, weight) to a number, with degrees of one length; got %s => %s", in.Brief(e.Key), in.Brief(e.Value))
		}
		cells = append(cells, betti.Cell{Index: int(i), Degree: degree, Weight: int(weight), Count: field.BigRat(count)})
	}
	return betti.Sum(cells), nil
}

func fromTable(ctx context.Context, t betti.Table) (lang.Value, error) {
	in := lang.From(ctx)
	table := in.NewTable(bettiClass)
	for _, c := range t {
		entry, err := objects.Tuple(ctx, c.Index, c.Degree, c.Weight, c.Count)
		if err != nil {
			return nil, err
		}
		table.Set(entry[:3:3], entry[3])
	}
	return table, nil
}

type bettiOptions struct{ Weights *objects.List[int] }

func (options bettiOptions) apply(t betti.Table) betti.Table {
	if options.Weights == nil {
		return t
	}
	return t.Weighted(*options.Weights)
}

func bettiOf[T any](param string, table func(context.Context, T) (betti.Table, error)) lang.Method {
	return lang.Opt1(param, bettiOptions{}, func(ctx context.Context, x T, options bettiOptions) (betti.Table, error) {
		t, err := table(ctx, x)
		return options.apply(t), err
	})
}

func ofMatrix(_ context.Context, f *module.Matrix) (betti.Table, error) {
	return betti.Of(0, f.Target, f.Source), nil
}

type minimalOptions struct {
	DegreeLimit, LengthLimit lang.Value
	Weights                  *objects.List[int]
}

func minimalBetti(ctx context.Context, m modules.Quotient, options minimalOptions) (betti.Table, error) {
	if !m.IsGraded() {
		return nil, chain.ErrUngraded
	}
	c, lastRow, err := resolveWithin(ctx, m, options.LengthLimit, options.DegreeLimit)
	if err != nil {
		return nil, err
	}
	return bettiOptions{options.Weights}.apply(c.Betti().Where(func(c betti.Cell) bool { return c.Row() <= lastRow })), nil
}

func freeModule(ctx context.Context, r *poly.Ring, t betti.Table, i int) (*module.Module, error) {
	free := poly.Free{Ring: r}
	for _, c := range t.Where(func(c betti.Cell) bool { return c.Index == i }) {
		if !field.IsInteger(c.Count) || field.Sign(c.Count) < 0 || field.Compare(c.Count, field.Int(math.MaxInt32)) > 0 {
			return nil, errors.New("expected a Betti table whose entries are ranks")
		}
		count := int(field.ToBigInt(c.Count).Int64())
		if err := errors.Join(objects.Degree(c.Degree).In(r), lang.From(ctx).Reserve(count)); err != nil {
			return nil, err
		}
		free.Degrees = append(free.Degrees, slices.Repeat([][]int{c.Degree}, count)...)
	}
	return module.Free(free), nil
}

func numeratorIn(ctx context.Context, variables int, t betti.Table) (hilbert.Numerator, error) {
	if variables < 0 || slices.ContainsFunc(t, func(c betti.Cell) bool { return !field.IsInteger(c.Count) }) {
		return nil, errors.New("expected a number of variables, and a Betti table of integers")
	}
	return t.Coarse().Numerator(), lang.From(ctx).Reserve(variables)
}

// poincareRings are the session's rings ZZ[S, T_0, …], by the number of the T.
type poincareRings map[int]*poly.Ring

func poincareN(ctx context.Context, c *chain.Complex) (*poly.Poly, error) {
	in, rank := lang.From(ctx), c.Ring().DegreeRank()
	known := lang.State[poincareRings](in)
	if (*known)[rank] == nil {
		symbols := append([]lang.Value{in.Global("S")}, objects.Numbered(in.Global("T"), rank)...)
		r, err := objects.Polynomials(ctx, objects.ZZ, symbols, poly.Monoid{Laurent: true, Order: []monomial.Block{{Kind: monomial.RevLex, Size: rank + 1}}})
		if err != nil {
			return nil, err
		}
		if *known == nil {
			*known = poincareRings{}
		}
		(*known)[rank] = r
	}
	var terms hilbert.Numerator
	for _, cell := range c.Betti() {
		terms = append(terms, hilbert.Term{Degree: append([]int{cell.Index}, cell.Degree...), Coefficient: cell.Count})
	}
	return series.Element(ctx, (*known)[rank], terms)
}
