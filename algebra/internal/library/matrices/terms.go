package matrices

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/rings"
)

var columnTerms = []lang.Builtin{{
	Name: "leadTerm",
	Doc: "Of a matrix or a vector: the greatest term of each column. `leadTerm(n, f)` keeps all terms that tie with it in " +
		"the first n blocks of the monomial order.",
	Methods: []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) { return LeadTerms(ctx, -1, f) }), lang.Func2("n, f", LeadTerms),
		lang.Func1("v", func(ctx context.Context, v objects.Vector) (objects.Vector, error) {
			column, err := LeadTerms(ctx, -1, v.Column)
			return objects.Vector{Column: column}, err
		}),
	},
	Example: `
R = QQ[x,y,z];
leadTerm matrix {{x + y, z}, {x, y^2 + 1}}
	| 0 0  |
	| x y2 |`,
}, {
	Name: "leadComponent",
	Doc:  `The last row with a nonzero entry of a vector, or of each column of a matrix.`,
	Methods: []lang.Method{
		lang.Func1("f", func(_ context.Context, f *module.Matrix) ([]int, error) { return leadComponents(f) }),
		lang.Func1("v", func(_ context.Context, v objects.Vector) (int, error) {
			rows, err := leadComponents(v.Column)
			if err != nil {
				return 0, err
			}
			return rows[0], nil
		}),
	},
	Example: `
R = QQ[x,y,z];
leadComponent vector {x^2, y, 0}
	1`,
}, {
	Name: "monomials",
	Doc: "The monomials of a polynomial, or of the columns of a matrix, in all variables of the ring or in the given " +
		"`Variables`.",
	Methods: []lang.Method{
		lang.Opt1("f", monomialsOptions{}, monomials),
		lang.Opt1("f", monomialsOptions{}, func(ctx context.Context, f *poly.Poly, options monomialsOptions) (*module.Matrix, error) {
			return monomials(ctx, single(f), options)
		}),
	},
	Example: `
R = QQ[x,y,z];
monomials(x^2*y + x^2 + z, Variables => {x})
	| x2 1 |`,
}, {
	Name: "coefficients",
	Doc: "`(M, C)` with `M*C` the given polynomial or matrix: its monomials in the `Variables`, by default all of the " +
		"ring's, and their coefficients. With `Monomials`, only those are taken, in that order.",
	Methods: []lang.Method{
		lang.Opt1("f", coefficientsOptions{}, coefficients),
		lang.Opt1("f", coefficientsOptions{}, func(ctx context.Context, f *poly.Poly, options coefficientsOptions) (lang.Sequence, error) {
			return coefficients(ctx, single(f), options)
		}),
	},
	Example: `
R = QQ[x,y,z];
coefficients(x^2*y + x^2 + z, Variables => {x})
	(| x2 1 |, {2} | y+1 |)
	           {0} | z   |`,
}, {
	Name: "sortColumns",
	Doc: "The permutation that sorts the columns of a matrix by lead term. " +
		"`MonomialOrder` is `Ascending` or `Descending`; with one of these as `DegreeOrder`, the degree comes first.",
	Methods: []lang.Method{lang.Opt1("f", ascending, sortColumns)},
	Symbols: []string{"Ascending", "Descending"},
	Example: `
R = QQ[x,y,z];
sortColumns matrix {{x^2, y, x}}
	{1, 2, 0}`,
}, {
	Name: "sort",
	Doc:  "Of a matrix: its columns by ascending lead term. It takes the options of `sortColumns`.",
	Methods: []lang.Method{
		lang.Opt1("f", ascending, func(ctx context.Context, f *module.Matrix, options sortOptions) (*module.Matrix, error) {
			order, err := sortColumns(ctx, f, options)
			if err != nil {
				return nil, err
			}
			return f.SelectColumns(order), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
sort matrix {{x^2, y, x}}
	| y x x2 |`,
}, {
	Name: "rsort",
	Doc:  "Of a matrix: its columns in the reverse order of `sort`.",
	Methods: []lang.Method{
		lang.Opt1("f", ascending, func(ctx context.Context, f *module.Matrix, options sortOptions) (*module.Matrix, error) {
			order, err := sortColumns(ctx, f, options)
			if err != nil {
				return nil, err
			}
			slices.Reverse(order)
			return f.SelectColumns(order), nil
		}),
	},
	Example: `
R = QQ[x,y,z];
rsort matrix {{y, x^2, x}}
	| x2 x y |`,
}, {
	Name: "selectInSubring",
	Doc: `The columns of a matrix whose lead terms are free of the variables of the first n blocks of the monomial order.
Of a Gröbner basis, they are one for the elimination.`,
	Methods: []lang.Method{
		lang.Pure2("n, f", func(n int, f *module.Matrix) *module.Matrix {
			return f.KeepColumns(func(v poly.Vector) bool {
				one := make([]int, f.Ring.NumVars())
				return len(v) > 0 && !rings.InitialForm(f.Ring.Lead(v).Poly.Slice(0, 1), n, one).IsZero()
			})
		}),
	},
	Example: `
R = QQ[t, u, v, MonomialOrder => Eliminate 1];
selectInSubring(1, gens gb ideal(u - t^2, v - t^3))
	| u3-v2 |`,
}, {
	Name: "divideByVariable",
	Doc: `Divides each column of a matrix by the highest power of a variable that divides it, or at most by the given
power. It returns the matrix and the greatest exponent used.`,
	Methods: []lang.Method{
		lang.Func2("f, x", func(ctx context.Context, f *module.Matrix, x *poly.Poly) (lang.Sequence, error) {
			return divideByVariable(ctx, f, x, -1)
		}),
		lang.Func3("f, x, most", divideByVariable),
	},
	Example: `
R = QQ[x,y,z];
divideByVariable(matrix {{x^2*y, x*z + x^3}}, x)
	(| y x2+z |, 2)`,
}}

// LeadTerms returns the lead term of each column, or for n ≥ 0 the terms that tie with it in n blocks of the order.
func LeadTerms(ctx context.Context, n int, f *module.Matrix) (*module.Matrix, error) {
	columns, _ := objects.Each(f.Columns, func(v poly.Vector) (poly.Vector, error) {
		if len(v) == 0 {
			return nil, nil
		}
		lead := f.Ring.Lead(v)
		if n < 0 {
			return poly.Vector{{Row: lead.Row, Poly: lead.Poly.Slice(0, 1)}}, nil
		}
		if f.Ring.Monoid().Position.First && n > 0 {
			v = poly.Vector{lead}
		}
		return v.Map(func(g *poly.Poly) (*poly.Poly, error) {
			return rings.InitialForm(g, n, lead.Poly.Exponents(nil, 0)), nil
		})
	})
	return f.With(ctx, columns)
}

func leadComponents(f *module.Matrix) ([]int, error) {
	return objects.Each(f.Columns, func(v poly.Vector) (int, error) {
		if len(v) == 0 {
			return 0, errors.New("a zero column has no lead component")
		}
		return v[len(v)-1].Row, nil
	})
}

type monomialsOptions struct{ Variables *[]lang.Value }

type coefficientsOptions struct {
	Variables *[]lang.Value
	Monomials lang.Value
}

// collect returns for each column its parts, each with its row.
func collect(ctx context.Context, f *module.Matrix, names *[]lang.Value) (columns [][]placedPart, err error) {
	if err := objects.RequireTerms(f.Ring); err != nil {
		return nil, err
	}
	variables := poly.Range(f.Ring.NumOwnVars())
	if names != nil {
		if variables, err = objects.VariableIndices(ctx, f.Ring, *names); err != nil {
			return nil, err
		}
	}
	return objects.Each(f.Columns, func(v poly.Vector) (parts []placedPart, _ error) {
		for _, e := range v {
			for _, part := range e.Poly.Collect(variables) {
				parts = append(parts, placedPart{poly.Entry{Row: e.Row, Poly: part.Monomial}, part.Coefficient})
			}
		}
		return parts, work.Err(ctx)
	})
}

type placedPart struct {
	monomial    poly.Entry
	coefficient *poly.Poly
}

// descending puts later rows and greater monomials first.
func descending(a, b poly.Entry) int {
	return cmp.Or(cmp.Compare(b.Row, a.Row), b.Poly.CompareMonomials(a.Poly))
}

func monomialsOf(f *module.Matrix, columns [][]placedPart) *module.Matrix {
	var all []poly.Entry
	for _, part := range slices.Concat(columns...) {
		all = append(all, part.monomial)
	}
	slices.SortFunc(all, descending)
	all = slices.CompactFunc(all, func(a, b poly.Entry) bool { return descending(a, b) == 0 })
	vectors, _ := objects.Each(all, func(e poly.Entry) (poly.Vector, error) { return poly.Vector{e}, nil })
	return module.Into(f.Target.Shape(), vectors)
}

func monomials(ctx context.Context, f *module.Matrix, options monomialsOptions) (*module.Matrix, error) {
	columns, err := collect(ctx, f, options.Variables)
	return monomialsOf(f, columns), err
}

// givenMonomials reads the option Monomials.
func givenMonomials(ctx context.Context, f *module.Matrix, given lang.Value) (*module.Matrix, error) {
	basis, ok := given.(*module.Matrix)
	var err error
	if !ok {
		if basis, err = ofRows(ctx, f.Ring, []lang.Value{given}); err != nil {
			return nil, err
		}
	}
	if basis.Rows != f.Rows || slices.ContainsFunc(basis.Columns, func(v poly.Vector) bool { return len(v) != 1 || v[0].Poly.Len() != 1 }) {
		return nil, fmt.Errorf("option Monomials: expected a matrix with %s and one monomial in each column", lang.Count(f.Rows, "row"))
	}
	return objects.Promote(ctx, basis.OnCovers(), f.Ring)
}

func coefficients(ctx context.Context, f *module.Matrix, options coefficientsOptions) (lang.Sequence, error) {
	columns, err := collect(ctx, f, options.Variables)
	if err != nil {
		return nil, err
	}
	basis := monomialsOf(f, columns)
	if options.Monomials != nil {
		if basis, err = givenMonomials(ctx, f, options.Monomials); err != nil {
			return nil, err
		}
	}
	order := poly.Range(basis.Cols())
	slices.SortStableFunc(order, func(i, j int) int { return descending(basis.Columns[i][0], basis.Columns[j][0]) })
	vectors, err := objects.Each(columns, func(parts []placedPart) (v poly.Vector, _ error) {
		for _, part := range parts {
			if i, found := slices.BinarySearchFunc(order, part.monomial, func(i int, m poly.Entry) int { return descending(basis.Columns[i][0], m) }); found {
				c, err := objects.DivideByUnit(ctx, part.coefficient, f.Ring.Constant(basis.Columns[order[i]][0].Poly.LeadCoefficient()))
				if err != nil {
					return nil, err
				}
				v = append(v, poly.Entry{Row: order[i], Poly: c})
			}
		}
		slices.SortFunc(v, func(a, b poly.Entry) int { return cmp.Compare(a.Row, b.Row) })
		return v, work.Err(ctx)
	})
	if err != nil {
		return nil, err
	}
	c, err := module.NewMap(ctx, basis.Source, f.Source.Cover(), vectors, f.Degree)
	return lang.Sequence{basis, c}, err
}

type sortOptions struct {
	DegreeOrder   *lang.Name
	MonomialOrder lang.Name
}

var ascending = sortOptions{MonomialOrder: "Ascending"}

func sortColumns(_ context.Context, f *module.Matrix, options sortOptions) ([]int, error) {
	signs := map[lang.Name]int{"Ascending": 1, "Descending": -1}
	byDegree, byLead := 0, signs[options.MonomialOrder]
	if options.DegreeOrder != nil {
		byDegree = signs[*options.DegreeOrder]
	}
	if byLead == 0 || byDegree == 0 && options.DegreeOrder != nil {
		return nil, errors.New("expected Ascending or Descending as an order")
	}
	r, degrees, order := f.Ring, f.Target.Shape().Source(f.Columns).Degrees, poly.Range(f.Cols())
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(byDegree*cmp.Compare(r.HeftOf(degrees[i]), r.HeftOf(degrees[j])), byLead*compareLeads(r, f.Columns[i], f.Columns[j]))
	})
	return order, nil
}

// compareLeads orders vectors by their lead terms, with zero first.
func compareLeads(r *poly.Ring, v, w poly.Vector) int {
	if len(v) == 0 || len(w) == 0 {
		return cmp.Compare(len(v), len(w))
	}
	a, b := r.Lead(v), r.Lead(w)
	switch {
	case a.Row == b.Row:
		return a.Poly.CompareMonomials(b.Poly)
	case r.Lead(poly.Vector{a}.Add(poly.Vector{b})).Row == a.Row:
		return 1
	}
	return -1
}

func divideByVariable(ctx context.Context, f *module.Matrix, x *poly.Poly, most int) (lang.Sequence, error) {
	variable, err := objects.VariableIndex(ctx, f.Ring, x)
	if err != nil {
		return nil, err
	}
	if most < 0 {
		most = math.MaxInt
	}
	greatest := 0
	columns, err := objects.Each(f.Columns, func(v poly.Vector) (poly.Vector, error) {
		n := most
		for _, e := range v {
			n = min(n, e.Poly.Valuation(variable))
		}
		if len(v) > 0 {
			greatest = max(greatest, n)
		}
		return v.Map(func(g *poly.Poly) (*poly.Poly, error) { return g.Shift(ctx, variable, -n) })
	})
	if err != nil {
		return nil, err
	}
	return lang.Sequence{module.Into(f.Target.Shape(), columns), greatest}, nil
}
