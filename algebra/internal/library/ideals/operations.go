package ideals

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var operations = []lang.Builtin{{
	Name:    "+",
	Doc:     `The sum of ideals: the generators of both. An element stands for its ideal.`,
	Methods: withElements((*ideal.Ideal).Sum),
	Example: `
R = QQ[x,y,z];
ideal(x, y) + ideal z^2
	              2
	ideal (x, y, z )`,
}, {
	Name:    "*",
	Doc:     `The product of ideals: all products of two generators. An element stands for its ideal.`,
	Methods: withElements((*ideal.Ideal).Product),
	Example: `
R = QQ[x,y,z];
ideal(x, y) * ideal(x, z)
	        2
	ideal (x , x*z, x*y, y*z)`,
}, {
	Name: "^",
	Doc: "`I^n` is a power of an ideal. `I^[n]` raises each variable of the generators to the n-th power, and `I^[a, b, " +
		"…]` each to its own.",
	Methods: []lang.Method{
		objects.Method2("I, n", (*ideal.Ideal).Power), lang.Func2("I, [n]", bracketPower).On(nil, lang.ArrayClass),
	},
	Example: `
R = QQ[x,y,z];
(ideal(x, y))^2
	        2        2
	ideal (x , x*y, y )`,
}, {
	Name: "==",
	Doc:  "Whether two ideals have the same elements; `I == 0` and `I == 1` test for the zero and the unit ideal.",
	Methods: []lang.Method{
		objects.JointMethod("I, J", (*ideal.Ideal).Equal), lang.Func2("I, n", isConstant),
		lang.Func2("n, I", func(ctx context.Context, n int, id *ideal.Ideal) (bool, error) { return isConstant(ctx, id, n) }),
		lang.Func2("I, M", equalsModule), lang.Func2("M, I", func(ctx context.Context, m *module.Module, id *ideal.Ideal) (bool, error) {
			return equalsModule(ctx, id, m)
		}),
	},
	Example: `
R = QQ[x,y,z];
ideal(x, y) == ideal(x + y, x - y), ideal(x, x + 1) == 1
	(true, true)`,
}, {
	Name: "isSubset",
	Doc:  `Whether one ideal or submodule lies in another.`,
	Methods: []lang.Method{
		objects.Joint("I, J", func(ctx context.Context, a, b *ideal.Ideal) (bool, error) { return b.Contains(ctx, a.Gens()...) }),
		objects.JointMethod("M, N", (*module.Module).IsSubset),
		objects.Joint("I, N", func(ctx context.Context, id *ideal.Ideal, n *module.Module) (bool, error) {
			m, err := id.Module(ctx)
			if err != nil {
				return false, err
			}
			return m.IsSubset(ctx, n)
		}),
		objects.Joint("M, J", func(ctx context.Context, m *module.Module, id *ideal.Ideal) (bool, error) {
			n, err := id.Module(ctx)
			if err != nil {
				return false, err
			}
			return m.IsSubset(ctx, n)
		}),
	},
	Example: `
R = QQ[x,y,z];
isSubset(ideal(x^2, x*y), ideal x)
	true`,
}, {
	Name:    "intersect",
	Aliases: []string{"intersection"},
	Doc:     `The intersection of any number of ideals, or of submodules of one module.`,
	Methods: slices.Concat(folding("I", (*ideal.Ideal).Intersect), folding("M", (*module.Module).Intersect)),
	Ignores: []string{"Strategy", "MinimalGenerators"},
	Example: `
R = QQ[x,y,z];
intersect(ideal(x, y), ideal(x - 1, z))
	                      2
	ideal (x*z, x*y - y, x  - x)`,
}, {
	Name: "quotient",
	Doc: "The colon $I : J$ of the elements that multiply $J$ into $I$, for ideals or an element $J$. For a submodule and " +
		"an ideal it is a submodule, and for two submodules an ideal. It is also written `I : J`.",
	Methods: colons,
	Ignores: stoppingOptions,
	Example: `
R = QQ[x,y,z];
quotient(ideal(x^2*y, y^2), y)
	           2
	ideal (y, x )`,
}, {
	Name:    ":",
	Doc:     "`I : J` is `quotient(I, J)`, for ideals and modules.",
	Methods: colons,
	Example: `
R = QQ[x,y,z];
ideal(x^2*y, y^2) : ideal(x, y)
	        2
	ideal (y , x*y)`,
}, {
	Name: "saturate",
	Doc: `The saturation $I : J^\infty$ of an ideal or a submodule, which removes the components inside $V(J)$. $J$ is an
ideal or an element, by default the ideal of the variables, or the maximal ideal of a local ring; a list of them is taken one after another.`,
	Methods: []lang.Method{
		objects.JointMethod("I, J", (*ideal.Ideal).Saturate),
		objects.Joint("I, f", func(ctx context.Context, id *ideal.Ideal, f *poly.Poly) (*ideal.Ideal, error) {
			return id.Saturate(ctx, principal(id, f))
		}),
		lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
			origin, err := objects.Origin(ctx, id.Ring())
			if err != nil {
				return nil, err
			}
			variables, err := principals(ctx, id, origin)
			if err != nil {
				return nil, err
			}
			return id.Saturate(ctx, variables)
		}),
		lang.Func2("I, {J, ...}", func(ctx context.Context, id *ideal.Ideal, list []lang.Value) (*ideal.Ideal, error) {
			for _, item := range list {
				by, err := ofItems(ctx, []lang.Value{item})
				if err != nil {
					return nil, err
				}
				if id, err = objects.Jointly(objects.ContextFirst((*ideal.Ideal).Saturate))(ctx, id, by); err != nil {
					return nil, err
				}
			}
			return id, nil
		}).On(nil, lang.ListClass),
		objects.Joint("M, J", func(ctx context.Context, m *module.Module, by *ideal.Ideal) (*module.Module, error) {
			return m.Saturate(ctx, by.Gens())
		}),
		objects.Joint("M, f", func(ctx context.Context, m *module.Module, f *poly.Poly) (*module.Module, error) {
			return m.Saturate(ctx, []*poly.Poly{f})
		}),
		lang.Func1("M", func(ctx context.Context, m *module.Module) (*module.Module, error) {
			origin, err := objects.Origin(ctx, m.Ring())
			if err != nil {
				return nil, err
			}
			return m.Saturate(ctx, origin)
		}),
	},
	Ignores: stoppingOptions,
	Example: `
R = QQ[x,y,z];
saturate(ideal(x^2*y, x*y^2), x)
	ideal y`,
}, {
	Name: "eliminate",
	Doc: `The elements of an ideal in which a variable, or each of a list, does not occur. The ideal may come first or
second.`,
	Methods: []lang.Method{
		lang.Func2("I, variables", eliminate), lang.Func2("I, x", func(ctx context.Context, id *ideal.Ideal, x *poly.Poly) (*ideal.Ideal, error) {
			return eliminate(ctx, id, []lang.Value{x})
		}),
		lang.Func2("variables, I", func(ctx context.Context, variables []lang.Value, id *ideal.Ideal) (*ideal.Ideal, error) {
			return eliminate(ctx, id, variables)
		}),
		lang.Func2("x, I", func(ctx context.Context, x *poly.Poly, id *ideal.Ideal) (*ideal.Ideal, error) {
			return eliminate(ctx, id, []lang.Value{x})
		}),
	},
	Example: `
R = QQ[x,y,z];
eliminate(x, ideal(y - x^2, z - x^3))
	       3    2
	ideal(y  - z )`,
}, {
	Name: "trim",
	Doc: `The same ideal, module or quotient ring with fewer generators and relations: minimal ones for graded input over
a field.`,
	Methods: []lang.Method{
		objects.Method1("I", (*ideal.Ideal).Trim), objects.Method1("M", (*module.Module).Trim),
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*poly.Ring, error) {
			if r.Ambient() == nil {
				return r, nil
			}
			relations, err := ideal.New(r.Ambient(), r.Defining()...).Trim(ctx)
			if err != nil {
				return nil, err
			}
			return objects.Quotient(ctx, relations)
		}),
	},
	Ignores: []string{"Strategy"},
	Example: `
R = QQ[x,y,z];
trim ideal(x, y, x + y, x*z)
	ideal (y, x)`,
}, {
	Name: "mingens",
	Doc:  "The generators that `trim` gives, as a matrix.",
	Methods: []lang.Method{
		lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (*module.Matrix, error) {
			if id.IsMarkedMonomial() {
				return module.RowOf(id.Ring(), id.Ascending()), nil
			}
			id, err := id.Trim(ctx)
			if err != nil {
				return nil, err
			}
			return id.Matrix(), nil
		}),
		objects.Method1("M", (*module.Module).MinimalGenerators),
		lang.Func1("G", func(ctx context.Context, b *Basis) (*module.Matrix, error) {
			m, err := b.Of.Image(ctx)
			if err != nil {
				return nil, err
			}
			return m.MinimalGenerators(ctx)
		}),
	},
	Ignores: []string{"Strategy"},
	Example: `
R = QQ[x,y,z];
mingens ideal(x^2, x, y)
	| y x |`,
}, {
	Name: "monomialCurveIdeal",
	Doc:  `The ideal, in the first variables of a ring, of the projective curve $(1 : t^{a_1} : \dots : t^{a_n})$.`,
	Methods: []lang.Method{
		lang.Func2("R, exponents", func(ctx context.Context, r *poly.Ring, exponents objects.List[int]) (*ideal.Ideal, error) {
			return ideal.MonomialCurve(ctx, r, exponents)
		}),
	},
	Example: `
R = QQ[x,y,z];
monomialCurveIdeal(R, {1, 3})
	       3    2
	ideal(y  - x z)`,
}}

// stoppingOptions let Macaulay2 stop early or choose a method. Socle always finishes.
var stoppingOptions = []string{"Strategy", "MinimalGenerators", "BasisElementLimit", "PairLimit"}

var colons = []lang.Method{
	objects.JointMethod("I, J", (*ideal.Ideal).Colon),
	objects.Joint("I, f", func(ctx context.Context, id *ideal.Ideal, f *poly.Poly) (*ideal.Ideal, error) {
		return id.Colon(ctx, principal(id, f))
	}),
	objects.Joint("M, J", func(ctx context.Context, m *module.Module, by *ideal.Ideal) (*module.Module, error) {
		return m.Colon(ctx, by.Gens())
	}),
	objects.Joint("M, f", func(ctx context.Context, m *module.Module, f *poly.Poly) (*module.Module, error) {
		return m.Colon(ctx, []*poly.Poly{f})
	}),
	objects.Joint("M, N", func(ctx context.Context, m, n *module.Module) (*ideal.Ideal, error) {
		gens, err := m.Conductor(ctx, n)
		if err != nil {
			return nil, err
		}
		return ideal.New(m.Ring(), gens...), nil
	}),
}

// principals returns the ideal of some elements, which is monomial if they and the other ideal are.
func principals(ctx context.Context, like *ideal.Ideal, gens []*poly.Poly) (*ideal.Ideal, error) {
	id := ideal.New(like.Ring(), gens...)
	if exponents, ok := id.Exponents(); ok && like.IsMarkedMonomial() {
		return ideal.OfExponents(ctx, like.Ring(), exponents)
	}
	return id, nil
}

// principal is principals for one element, which is too quick to need interrupting.
func principal(like *ideal.Ideal, f *poly.Poly) *ideal.Ideal {
	id, _ := principals(context.Background(), like, []*poly.Poly{f})
	return id
}

func withElements(op func(*ideal.Ideal, context.Context, *ideal.Ideal) (*ideal.Ideal, error)) []lang.Method {
	return []lang.Method{
		objects.JointMethod("I, J", op),
		objects.Joint("I, f", func(ctx context.Context, id *ideal.Ideal, f *poly.Poly) (*ideal.Ideal, error) {
			return op(id, ctx, principal(id, f))
		}),
		objects.Joint("f, I", func(ctx context.Context, f *poly.Poly, id *ideal.Ideal) (*ideal.Ideal, error) {
			return op(principal(id, f), ctx, id)
		}),
	}
}

func folding[T any](name string, op func(T, context.Context, T) (T, error)) []lang.Method {
	fold := func(ctx context.Context, items []T) (result T, err error) {
		if len(items) == 0 {
			return result, errors.New("expected at least one ideal or module")
		}
		if items, _, err = objects.Unify(ctx, items); err != nil {
			return result, err
		}
		if result = items[0]; len(items) == 1 {
			return op(result, ctx, result)
		}
		for _, item := range items[1:] {
			if result, err = op(result, ctx, item); err != nil {
				return result, err
			}
		}
		return result, nil
	}
	return []lang.Method{lang.Func1("{"+name+", ...}", fold), lang.Variadic(name+", ...", fold)}
}

func isConstant(ctx context.Context, id *ideal.Ideal, n int) (bool, error) {
	switch n {
	case 0:
		return id.IsZero(), nil
	case 1:
		return id.IsUnit(ctx)
	}
	return false, fmt.Errorf("an ideal can be compared with 0 or 1, but not with %d", n)
}

func equalsModule(ctx context.Context, id *ideal.Ideal, n *module.Module) (bool, error) {
	m, err := id.Module(ctx)
	if err != nil {
		return false, err
	}
	return m.Equal(ctx, n)
}

func bracketPower(ctx context.Context, id *ideal.Ideal, exponents objects.List[int]) (*ideal.Ideal, error) {
	r := id.Ring()
	images := r.Vars()
	if len(exponents) == 1 {
		exponents = slices.Repeat(exponents, r.NumOwnVars())
	}
	if len(exponents) != r.NumOwnVars() {
		return nil, fmt.Errorf("expected one exponent, or one for each of the %d variables; got %d", r.NumOwnVars(), len(exponents))
	}
	for i, e := range exponents {
		var err error
		if images[i], err = images[i].Pow(ctx, e); err != nil {
			return nil, err
		}
	}
	substitution := poly.NewSubstitution(r, images, nil)
	gens, err := objects.Each(id.Gens(), func(f *poly.Poly) (*poly.Poly, error) { return substitution.Apply(ctx, f) })
	if err != nil {
		return nil, err
	}
	return principals(ctx, id, gens)
}

func eliminate(ctx context.Context, id *ideal.Ideal, variables []lang.Value) (*ideal.Ideal, error) {
	places, err := objects.VariableIndices(ctx, id.Ring(), variables)
	if err != nil {
		return nil, err
	}
	return id.Eliminate(ctx, places)
}
