// Package schemes declares the invariants and properties of zero-dimensional ideals.
package schemes

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/zerodim"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"ZeroDimensional"},
	Shows:    []lang.Method{lang.Func1("report", showReport).On(reportClass)},
	Builtins: slices.Concat(basics, properties),
}

const cusp = `
R = QQ[x,y];
I = ideal(x*y, y^3, x^4 + x^2);
`

var basics = []lang.Builtin{{
	Name: "degreeFilteredBasis",
	Doc: "The standard monomials of an ideal of dimension 0, ascending. Here and in the functions that build on it, the order is " +
		"GRevLex and degrees are total degrees, whatever the ring was given.",
	Methods: []lang.Method{onScheme(filteredBasis)},
	Example: cusp + `toString degreeFilteredBasis I
	{1, y, x, y^2, x^2, x^3}`,
}, {
	Name:    "regularityIndex",
	Doc:     "The greatest degree in the `degreeFilteredBasis`.",
	Methods: []lang.Method{onScheme(func(_ context.Context, s *scheme) (int, error) { return len(s.Hilbert()) - 1, nil })},
	Example: cusp + `regularityIndex I
	3`,
}, {
	Name:    "affineHilbertFunction",
	Doc:     "For each $k$ up to the `regularityIndex`, the dimension of the polynomials of degree at most $k$ modulo the ideal.",
	Methods: []lang.Method{onScheme(func(_ context.Context, s *scheme) (lang.Value, error) { return function(0, s.Hilbert()), nil })},
	Example: cusp + `affineHilbertFunction I
	{1, 3, 5, 6}`,
}, {
	Name:    "castelnuovoFunction",
	Doc:     "The differences of the `affineHilbertFunction`: the number of standard monomials of each degree.",
	Methods: []lang.Method{onScheme(func(_ context.Context, s *scheme) (lang.Value, error) { return function(0, s.Castelnuovo()), nil })},
	Example: cusp + `castelnuovoFunction I
	{1, 2, 2, 1}`,
}, {
	Name:    "canonicalHilbertFunction",
	Doc:     "The affine Hilbert function of the canonical module, from minus the `regularityIndex` to 0.",
	Methods: []lang.Method{onScheme(canonicalFunction)},
	Example: cusp + `canonicalHilbertFunction I
	{1, 3, 5, 6}`,
}, {
	Name:    "multiplicationMatrix",
	Doc:     "The matrix over the field whose column $j$ holds the coordinates of $f b_j$ in the `degreeFilteredBasis` $b$.",
	Methods: []lang.Method{withElement(multiplicationMatrix)},
	Example: `
R = QQ[x];
entries multiplicationMatrix(x + 1, ideal(x^2 - 2))
	{{1, 2}, {1, 1}}`,
}, {
	Name: "minimalPolynomial",
	Doc: "The monic minimal polynomial of an element modulo an ideal of dimension 0, in a ring with the one variable `Z`, which it does not assign. " +
		"Over `QQ` it is lifted from primes and checked at a fresh one, with the chance of error that `gb` has.",
	Methods: []lang.Method{withElement(minimalPolynomial)},
	Example: `
R = QQ[x,y];
toString minimalPolynomial(x + y, ideal(x^2 - 2, y^2 - 3))
	Z^4-10*Z^2+1`,
}, {
	Name:    "idealOfPoints",
	Doc:     "The ideal of a list of points in affine space, each a list of coordinates. Its generators are its Gröbner basis. A repeated point counts once.",
	Methods: []lang.Method{lang.Func2("R, points", idealOfPoints)},
	Example: `
R = QQ[x,y];
toString idealOfPoints(R, {{0, 0}, {1, 1}, {2, 4}})
	ideal(y^2+6*x-7*y,x*y+2*x-3*y,x^2-y)`,
}, {
	Name: "wiebeMatrix",
	Doc: "For a primary ideal of dimension 0, the matrix $W$ with $gW$ equal to its generators, where $g$ is the monic Lex basis of its radical. " +
		"It comes from dividing by $g_1, \\dots, g_n$ in turn. The quotient is a complete intersection exactly when some maximal minor is not in the ideal.",
	Methods: []lang.Method{onScheme(wiebeMatrix)},
	Example: `
R = QQ[x,y];
toString entries wiebeMatrix ideal(x^2, x*y + y^3)
	{{x, y}, {0, y^2}}`,
}}

// A scheme is that of a user's ideal.
type scheme struct {
	objects.Home
	*zerodim.Scheme
}

var errQuotient = errors.New("expected a polynomial ring, not a quotient; lift the ideal and add the relations")

func polynomialHome(r *poly.Ring) (objects.Home, error) {
	if r.Relations() != nil {
		return objects.Home{}, errQuotient
	}
	return objects.HomeOf(r)
}

func schemeOf(ctx context.Context, id *ideal.Ideal) (*scheme, error) {
	known := lang.State[objects.Recent[scheme]](lang.From(ctx))
	if s := known.Find(id); s != nil {
		return s, nil
	}
	if id.Ring().Relations() != nil {
		return nil, errQuotient
	}
	h, gens, err := objects.AtHome(ctx, id)
	if err != nil {
		return nil, err
	}
	s := &scheme{Home: h}
	if s.Scheme, err = zerodim.New(ctx, ideal.New(h.Inner, gens...)); err != nil {
		return nil, err
	}
	if _, ok := id.Attachment.(ofPoints); ok {
		s.AssumeReduced()
	}
	known.Add(id, s)
	return s, nil
}

func onScheme[R any](f func(context.Context, *scheme) (R, error)) lang.Method {
	return lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (result R, err error) {
		s, err := schemeOf(ctx, id)
		if err != nil {
			return result, err
		}
		return f(ctx, s)
	})
}

func withElement[R any](f func(context.Context, *scheme, *poly.Poly) (R, error)) lang.Method {
	return lang.Func2("f, I", func(ctx context.Context, element *poly.Poly, id *ideal.Ideal) (result R, err error) {
		s, err := schemeOf(ctx, id)
		if err != nil {
			return result, err
		}
		entered, err := s.Enter(ctx, element)
		if err != nil {
			return result, err
		}
		return f(ctx, s, entered[0])
	})
}

func filteredBasis(ctx context.Context, s *scheme) (lang.Value, error) {
	monomials, err := s.Outer.AdoptAll(ctx, s.Monomials)
	list := lang.NewList()
	var spots []objects.Spot
	for _, m := range monomials {
		list.Items, spots = append(list.Items, m), append(spots, objects.Spot{Exponents: m.Exponents(nil, 0), Ink: render.Strong})
	}
	if s.Outer.NumVars() == 2 {
		list.Hint = objects.ListWithStaircase(monomials, objects.ShowStaircase(s.Outer, spots))
	}
	return list, err
}

// function returns values from a first degree on, as a list that shows as a table.
func function(first int, values []int) *lang.List {
	list := lang.NewList()
	for _, value := range values {
		list.Items = append(list.Items, value)
	}
	list.Hint = render.Table{Rows: 2, Cols: 1 + len(values), Headers: 1, Labels: 1, At: func(row, col int) render.Node {
		if col == 0 {
			return render.Text([]string{"degree", "value"}[row])
		}
		return render.Int([]int{first + col - 1, values[col-1]}[row])
	}}
	return list
}

func canonicalFunction(_ context.Context, s *scheme) (lang.Value, error) {
	values := s.Castelnuovo()
	slices.Reverse(values)
	for i := 1; i < len(values); i++ {
		values[i] += values[i-1]
	}
	return function(1-len(values), values), nil
}

// headed shows a matrix as a table with headings beside the rows, and perhaps above the columns.
func headed(m *module.Matrix, rows, columns []*poly.Poly) *module.Matrix {
	top := min(len(columns), 1)
	m.Attachment = objects.Look{Node: render.Table{Rows: top + m.Rows, Cols: 1 + m.Cols(), Headers: top, Labels: 1, At: func(i, j int) render.Node {
		switch {
		case i < top && j == 0:
			return nil
		case i < top:
			return objects.ShowPoly(columns[j-1])
		case j == 0:
			return objects.ShowPoly(rows[i-top])
		case m.At(i-top, j-1).IsZero():
			return render.Dim{Of: render.Int(0)}
		}
		return objects.ShowPoly(m.At(i-top, j-1))
	}}}
	return m
}

func multiplicationMatrix(ctx context.Context, s *scheme, f *poly.Poly) (*module.Matrix, error) {
	rows, err := s.Multiplication(ctx, f)
	if err != nil {
		return nil, err
	}
	k := s.Outer.Root()
	columns, _ := objects.Each(rows, func(row linalg.Row) (v poly.Vector, _ error) {
		for j, col := range row.Cols {
			v = append(v, poly.Entry{Row: int(col), Poly: k.Constant(row.Coefs.At(j))})
		}
		return v, nil
	})
	monomials, err := s.Outer.AdoptAll(ctx, s.Monomials)
	return headed(module.Of(matrix.Grid{Ring: k, Rows: len(rows), Columns: columns}), monomials, monomials), err
}

func wiebeMatrix(ctx context.Context, s *scheme) (*module.Matrix, error) {
	basis, columns, err := s.Wiebe(ctx)
	if err == nil {
		basis, err = s.Outer.AdoptAll(ctx, basis)
	}
	if err == nil {
		columns, err = s.Outer.AdoptColumns(ctx, columns)
	}
	if err != nil {
		return nil, err
	}
	return headed(module.Of(matrix.Grid{Ring: s.Outer, Rows: len(basis), Columns: columns}), basis, nil), nil
}

// lines has the ring K[Z] of each field K.
type lines struct{ over map[*poly.Ring]*poly.Ring }

func minimalPolynomial(ctx context.Context, s *scheme, f *poly.Poly) (*poly.Poly, error) {
	coefs, err := decompose.MinimalPolynomial(ctx, s.Ideal, f)
	if err != nil {
		return nil, err
	}
	in, k := lang.From(ctx), s.Outer.Root()
	known := lang.State[lines](in)
	if known.over == nil {
		known.over = map[*poly.Ring]*poly.Ring{}
	}
	if known.over[k] == nil {
		if known.over[k], err = objects.Polynomials(ctx, k, []lang.Value{in.Global("Z")}, poly.Monoid{}); err != nil {
			return nil, err
		}
	}
	b := known.over[k].NewBuilder()
	for e, c := range coefs {
		b.Add(c, []int{e})
	}
	return b.Poly(ctx)
}

// ofPoints marks an ideal as reduced.
type ofPoints struct{}

func idealOfPoints(ctx context.Context, r *poly.Ring, points [][]*poly.Poly) (*ideal.Ideal, error) {
	if _, err := polynomialHome(r); err != nil {
		return nil, err
	}
	vectors := make([]field.Vec, len(points))
	for i, point := range points {
		if len(point) != r.NumVars() {
			return nil, fmt.Errorf("point %d has %s, but the ring has %s", i, lang.Count(len(point), "coordinate"), lang.Count(r.NumVars(), "variable"))
		}
		coordinates, err := objects.PromoteEach(ctx, point, r)
		if err != nil {
			return nil, err
		}
		for _, c := range coordinates {
			if vectors[i].Append(c.LeadCoefficient()); !c.IsConstant() {
				return nil, fmt.Errorf("a coordinate of point %d does not lie in the coefficient field", i)
			}
		}
	}
	basis, err := groebner.OfPoints(ctx, r, vectors)
	if err != nil {
		return nil, err
	}
	id := ideal.New(r, basis.Polys()...)
	id.Matrix().AssumeBasis(basis)
	id.Attachment = ofPoints{}
	return id, nil
}
