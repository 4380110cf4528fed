package rings

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var calculus = []lang.Builtin{{
	Name: "diff",
	Doc: "`diff(d, f)` differentiates `f`, with each variable of `d` standing for the derivative by it. For matrices, each " +
		"entry of the first acts on the whole second, laid out as their tensor product.",
	Methods: lowering((*poly.Poly).Diff, false),
	Example: `
R = QQ[x,y,z];
diff(x^2, x^4*y)
	   2
	12x y
diff(vars R, x*y*z)
	| yz xz xy |`,
}, {
	Name:    "contract",
	Doc:     "As `diff`, but without the factors that exponents bring down: division by monomials, where that is possible.",
	Methods: lowering((*poly.Poly).Contract, false),
	Example: `
R = QQ[x,y,z];
contract(x^2, x^4*y + x)
	 2
	x y`,
}, {
	Name:    "diff'",
	Doc:     "`diff'(m, n)` is `diff(n, m)` with the other layout: the entries of `n` act on each entry of `m`.",
	Methods: lowering((*poly.Poly).Diff, true),
	Example: `
R = QQ[x,y,z];
diff'(matrix {{x^2, y^2}}, matrix {{x, y}})
	| 2x 0 0 2y |`,
}, {
	Name:    "contract'",
	Doc:     "`contract'(m, n)` is `contract(n, m)` with the other layout: the entries of `n` act on each entry of `m`.",
	Methods: lowering((*poly.Poly).Contract, true),
	Example: `
R = QQ[x,y,z];
contract'(matrix {{x^2, y^2}}, matrix {{x, y}})
	| x 0 0 y |`,
}, {
	Name: "jacobian",
	Doc: `The matrix of partial derivatives, with a row for each variable, of a polynomial, a row of them, the generators
of an ideal or the relations of a ring.`,
	Methods: []lang.Method{
		lang.Func1("M", Jacobian),
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) (*module.Matrix, error) {
			return Jacobian(ctx, module.RowOf(f.Ring(), []*poly.Poly{f}))
		}),
		lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (*module.Matrix, error) { return Jacobian(ctx, id.Matrix()) }),
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*module.Matrix, error) {
			relations, err := relationsOver(ctx, polynomialRing(r), r)
			if err != nil {
				return nil, err
			}
			jacobian, err := Jacobian(ctx, relations)
			if err != nil {
				return nil, err
			}
			return objects.Promote(ctx, jacobian, r)
		}),
	},
	Example: `
R = QQ[x,y,z];
jacobian ideal(x^2*y, y - z^3)
	{1} | 2xy 0    |
	{1} | x2  1    |
	{1} | 0   -3z2 |`,
}, {
	Name: "singularLocus",
	Doc: `The quotient ring by the minors of the Jacobian matrix whose size is the codimension. That is the singular locus
of an equidimensional ring over a perfect field, and over ZZ the locus where it is not smooth.`,
	Methods: []lang.Method{
		lang.Func1("R", singularLocus),
		lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (*poly.Ring, error) {
			r, err := objects.Quotient(ctx, id)
			if err != nil {
				return nil, err
			}
			return singularLocus(ctx, r)
		}),
	},
	Example: `
R = QQ[x,y,z];
dim singularLocus ideal(x^2 - y^2*z)
	1`,
}, {
	Name: "homogenize",
	Doc: `Multiplies each term by a power of the given variable, so that the whole is homogeneous, for the degrees or for
given weights. Of an ideal or a module it homogenizes a Gröbner basis, which gives the projective closure if the
order compares degrees first. Homogenize the matrix of generators to keep just those.`,
	Methods: slices.Concat(homogenizing("f", homogenizeElement), homogenizing("M", homogenizeMatrix), homogenizing("I", homogenizeIdeal), homogenizing("v", homogenizeVector), homogenizing("M", homogenizeModule)),
	Example: `
R = QQ[x,y,z];
homogenize(x^3 + y + 1, z)
	 3      2    3
	x  + y*z  + z`,
}, {
	Name: "antipode",
	Doc: `An element or a matrix with the factors of each term in reverse order, which changes signs where variables are
skew.`,
	Methods: []lang.Method{
		lang.Pure1("f", (*poly.Poly).Antipode),
		lang.Func1("M", func(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
			return f.Map(ctx, func(g *poly.Poly) (*poly.Poly, error) { return g.Antipode(), nil })
		}),
	},
	Example: `
E = QQ[a, b, SkewCommutative => true];
antipode(a*b + a)
	- a*b + a`,
}, {
	Name:    "resultant",
	Doc:     `The resultant of two polynomials in a variable: the determinant of their Sylvester matrix.`,
	Methods: []lang.Method{lang.Func3("f, g, x", resultant)},
	Example: `
R = QQ[x,y,z];
resultant(x^2 - y, x^3 - z, x)
	   3    2
	- y  + z`,
}, {
	Name: "discriminant",
	Doc:  `The resultant of a polynomial and its derivative by a variable. It is not divided by the top coefficient.`,
	Methods: []lang.Method{
		lang.Func2("f, x", func(ctx context.Context, f, x *poly.Poly) (*poly.Poly, error) {
			x, f, err := objects.Together(ctx, x, f)
			if err != nil {
				return nil, err
			}
			v, err := objects.VariableIndex(ctx, f.Ring(), x)
			if err != nil {
				return nil, err
			}
			derivative, err := f.Derivative(ctx, v)
			if err != nil {
				return nil, err
			}
			return f.Resultant(ctx, derivative, v)
		}),
	},
	Example: `
R = QQ[x,y,z];
discriminant(x^2 + y*x + z, x)
	   2
	- y  + 4z`,
}, {
	Name:    "sylvesterMatrix",
	Doc:     `The Sylvester matrix of two polynomials in a variable.`,
	Methods: []lang.Method{lang.Func3("f, g, x", sylvesterMatrix)},
	Example: `
R = QQ[x,y,z];
sylvesterMatrix(x^2 + y, x + z, x)
	| 1 0 y |
	| 1 z 0 |
	| 0 1 z |`,
}, {
	Name: "pseudoRemainder",
	Doc: `The remainder of $c^n f$ on division by $g$, as polynomials in the first variable of $g$, where $c$ is the top
coefficient of $g$ and $n$ is as small as the division allows.`,
	Methods: []lang.Method{
		objects.Joint("f, g", func(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
			if g.IsConstant() && !g.IsZero() {
				return f.Ring().Zero(), nil
			}
			rest, _, err := f.PseudoRemainder(ctx, g, append(g.Support(), 0)[0])
			return rest, err
		}),
	},
	Example: `
R = QQ[x,y,z];
pseudoRemainder(x^2 + z, y*x + 1)
	 2
	y z + 1`,
}, {
	Name: "topCoefficients",
	Doc: `The highest power of the first variable that occurs in a polynomial, and its coefficient; of a row, those of
each entry.`,
	Methods: []lang.Method{
		lang.Func1("f", func(ctx context.Context, f *poly.Poly) (lang.Sequence, error) {
			power, coefficient, err := topCoefficient(ctx, f)
			if err != nil {
				return nil, err
			}
			return objects.Tuple(ctx, power, coefficient)
		}),
		lang.Func1("M", func(ctx context.Context, f *module.Matrix) (lang.Sequence, error) {
			if f.Rows != 1 {
				return nil, fmt.Errorf("expected a matrix with one row; got %d", f.Rows)
			}
			powers, coefficients := f.Row(0), f.Row(0)
			for j := range powers {
				var err error
				if powers[j], coefficients[j], err = topCoefficient(ctx, powers[j]); err != nil {
					return nil, err
				}
			}
			return objects.Tuple(ctx, module.RowOf(f.Ring, powers), module.RowOf(f.Ring, coefficients))
		}),
	},
	Example: `
R = QQ[x,y,z];
topCoefficients(x^2*y + x^2*z + x)
	  2
	(x , y + z)`,
}}

func asMatrix(f *poly.Poly) *module.Matrix { return module.RowOf(f.Ring(), []*poly.Poly{f}) }

// lowering declares an action of one argument on the other; the first acts unless swapped.
func lowering(act func(f *poly.Poly, ctx context.Context, operator *poly.Poly) (*poly.Poly, error), swapped bool) []lang.Method {
	onElements := func(ctx context.Context, a, b *poly.Poly) (*poly.Poly, error) {
		if swapped {
			return act(a, ctx, b)
		}
		return act(b, ctx, a)
	}
	onMatrices := objects.Jointly(func(ctx context.Context, f, g *module.Matrix) (*module.Matrix, error) {
		result, err := f.Act(ctx, g, func(a, b *poly.Poly) (*poly.Poly, error) { return onElements(ctx, a, b) })
		if err != nil || !swapped {
			return result, err
		}
		// Here the second argument is the dual one, so all degrees change sign.
		return module.Between(module.Dual(result.Target.Shape()), module.Dual(result.Source.Shape()), result.Columns), nil
	})
	return []lang.Method{
		objects.Joint("d, f", onElements), lang.Func2("D, M", onMatrices),
		lang.Func2("d, M", func(ctx context.Context, d *poly.Poly, g *module.Matrix) (*module.Matrix, error) {
			return onMatrices(ctx, asMatrix(d), g)
		}),
		lang.Func2("D, f", func(ctx context.Context, f *module.Matrix, g *poly.Poly) (*module.Matrix, error) {
			return onMatrices(ctx, f, asMatrix(g))
		}),
		lang.Func2("d, v", func(ctx context.Context, d *poly.Poly, v objects.Vector) (*module.Matrix, error) {
			return onMatrices(ctx, asMatrix(d), v.Column)
		}),
		lang.Func2("v, f", func(ctx context.Context, v objects.Vector, g *poly.Poly) (*module.Matrix, error) {
			return onMatrices(ctx, v.Column, asMatrix(g))
		}),
	}
}

// Jacobian returns the derivatives of the entries by the ring's own variables.
func Jacobian(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
	if f.Ring.Localization() != nil {
		return nil, lang.Unsupported("the Jacobian over a local ring")
	}
	variables, err := module.RowOf(f.Ring, f.Ring.Vars()[:f.Ring.NumOwnVars()]).Transpose()
	if err != nil {
		return nil, err
	}
	return variables.Act(ctx, f, func(x, g *poly.Poly) (*poly.Poly, error) { return g.Diff(ctx, x) })
}

func singularLocus(ctx context.Context, r *poly.Ring) (*poly.Ring, error) {
	if r.NumOwnVars() != r.NumVars() || r == objects.ZZ {
		return nil, errors.New("expected a quotient of a polynomial ring over ZZ or a field; flattenRing makes one from a tower")
	}
	if r.Base() == nil {
		return objects.Quotient(ctx, ideal.New(r, r.One()))
	}
	relations, err := relationsOver(ctx, polynomialRing(r), r)
	if err != nil {
		return nil, err
	}
	dimension, err := module.FreeOfRank(r, 1).Dimension(ctx)
	if err != nil {
		return nil, err
	}
	whole, err := module.FreeOfRank(relations.Ring, 1).Dimension(ctx)
	if err != nil {
		return nil, err
	}
	jacobian, err := Jacobian(ctx, relations)
	if err != nil {
		return nil, err
	}
	minors, err := jacobian.Minors(ctx, whole-dimension, -1)
	if err != nil {
		return nil, err
	}
	return objects.Quotient(ctx, ideal.New(relations.Ring, slices.Concat(relations.Row(0), minors)...))
}

// A homogenizer is a variable and the weights of all variables.
type homogenizer struct {
	variable int
	weights  []int
}

func homogenizing[T any](name string, homogenize func(context.Context, T, homogenizer) (T, error)) []lang.Method {
	weighted := func(ctx context.Context, x T, variable *poly.Poly, weights objects.List[int]) (T, error) {
		x, variable, err := objects.Together(ctx, x, variable)
		if err != nil {
			return x, err
		}
		r := variable.Ring()
		v, err := objects.VariableIndex(ctx, r, variable)
		switch {
		case err != nil:
			return x, err
		case weights == nil && r.DegreeRank() != 1 && r.NumOwnVars() == r.NumVars():
			return x, errors.New("in a multigraded ring, give a list of weights after the variable")
		case weights == nil:
			weights = firstDegrees(r)
		case len(weights) != r.NumVars() && len(weights) != r.NumOwnVars():
			return x, fmt.Errorf("expected %s, one for each variable; got %d", lang.Count(r.NumVars(), "weight"), len(weights))
		}
		return homogenize(ctx, x, homogenizer{v, padded(weights, r.NumVars())})
	}
	return []lang.Method{
		lang.Func2(name+", x", func(ctx context.Context, x T, variable *poly.Poly) (T, error) { return weighted(ctx, x, variable, nil) }),
		lang.Func3(name+", x, weights", weighted),
	}
}

func homogenizeElement(ctx context.Context, f *poly.Poly, h homogenizer) (*poly.Poly, error) {
	g, err := homogenizeMatrix(ctx, asMatrix(f), h)
	if err != nil {
		return nil, err
	}
	return g.At(0, 0), nil
}

func homogenizeBasis(ctx context.Context, f *module.Matrix, h homogenizer) (*module.Matrix, error) {
	basis, err := f.Basis(ctx)
	if err != nil {
		return nil, err
	}
	return homogenizeMatrix(ctx, module.Into(f.Target.Shape(), basis.Elements()), h)
}

func homogenizeIdeal(ctx context.Context, id *ideal.Ideal, h homogenizer) (*ideal.Ideal, error) {
	row, err := homogenizeBasis(ctx, id.Matrix(), h)
	if err != nil {
		return nil, err
	}
	return ideal.OfRow(row), nil
}

func homogenizeVector(ctx context.Context, v objects.Vector, h homogenizer) (objects.Vector, error) {
	column, err := homogenizeMatrix(ctx, v.Column, h)
	if err != nil {
		return v, err
	}
	return objects.NewVector(ctx, v.Column.Target, column.Columns[0])
}

func homogenizeModule(ctx context.Context, m *module.Module, h homogenizer) (*module.Module, error) {
	parts, err := objects.Each([]*module.Matrix{m.Generators(), m.Relations()}, func(f *module.Matrix) (*module.Matrix, error) {
		return homogenizeBasis(ctx, f, h)
	})
	if err != nil {
		return nil, err
	}
	return module.Subquotient(ctx, parts[0], parts[1])
}

func homogenizeMatrix(ctx context.Context, f *module.Matrix, h homogenizer) (*module.Matrix, error) {
	if err := f.RequireFree(); err != nil {
		return nil, err
	}
	shift := func(row int) int { return padded(f.Target.Degrees()[row], 1)[0] }
	columns, err := objects.Each(f.Columns, func(v poly.Vector) (column poly.Vector, err error) {
		var extremes []int
		for _, e := range v {
			low, high := e.Poly.WeightRange(h.weights)
			extremes = append(extremes, low+shift(e.Row), high+shift(e.Row))
		}
		for _, e := range v {
			top := slices.Max(extremes)
			if h.weights[h.variable] < 0 {
				top = slices.Min(extremes)
			}
			if e.Poly, err = e.Poly.HomogenizeTo(ctx, h.variable, h.weights, top-shift(e.Row)); err != nil {
				return nil, err
			}
			if !e.Poly.IsZero() {
				column = append(column, e)
			}
		}
		return column, nil
	})
	if err != nil {
		return nil, err
	}
	return module.Into(f.Target.Shape(), columns), nil
}

// inVariable brings two polynomials and a variable to one ring.
func inVariable(ctx context.Context, f, g, x *poly.Poly) (both []*poly.Poly, variable int, err error) {
	all, r, err := objects.Unify(ctx, []*poly.Poly{f, g, x})
	if err != nil {
		return nil, 0, err
	}
	variable, err = objects.VariableIndex(ctx, r, x)
	return all[:2], variable, err
}

func resultant(ctx context.Context, f, g, x *poly.Poly) (*poly.Poly, error) {
	both, v, err := inVariable(ctx, f, g, x)
	if err != nil {
		return nil, err
	}
	return both[0].Resultant(ctx, both[1], v)
}

func sylvesterMatrix(ctx context.Context, f, g, x *poly.Poly) (*module.Matrix, error) {
	both, v, err := inVariable(ctx, f, g, x)
	if err != nil {
		return nil, err
	}
	if both[0].IsZero() || both[1].IsZero() {
		return nil, errors.New("expected polynomials that are not 0")
	}
	size := both[0].DegreeIn(v) + both[1].DegreeIn(v)
	if err = work.Reserve(ctx, size*size, 16); err != nil {
		return nil, err
	}
	rows := matrix.Grid{Ring: both[0].Ring(), Rows: size}
	for _, h := range both {
		var first poly.Vector
		for _, part := range h.Collect([]int{v}) {
			first = first.Add(poly.Vector{{Row: h.DegreeIn(v) - part.Monomial.Exponent(0, v), Poly: part.Coefficient}})
		}
		for shift := range size - h.DegreeIn(v) {
			rows.Columns = append(rows.Columns, matrix.Lowered(first, shift))
		}
	}
	return module.Of(rows.Transposed()), nil
}

func topCoefficient(ctx context.Context, f *poly.Poly) (power, coefficient *poly.Poly, err error) {
	if f.IsConstant() {
		return f.Ring().One(), f, nil
	}
	v := f.Support()[0]
	degree := f.DegreeIn(v)
	if power, err = f.Ring().Var(v).Pow(ctx, degree); err != nil || len(f.Ring().Skew()) == 0 {
		return power, f.TopCoefficient(v), err
	}
	// The power stands on the left, where the first variable passes no other.
	coefficient, err = f.Filter(func(exponents []int) bool { return exponents[v] == degree }).Contract(ctx, power)
	return power, coefficient, err
}
