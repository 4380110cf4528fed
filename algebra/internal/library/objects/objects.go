// Package objects is what the topics of commutative algebra share: the classes of rings,
// elements, ideals, matrices, modules and ring maps, their displays, and promotion.
//
// A method may take and return the engine's own types:
//
//	*poly.Ring       any ring, ZZ and QQ too
//	*poly.Poly       a ring element; also an integer or a rational number
//	*ideal.Ideal  *module.Matrix  *module.Module  Vector  *RingMap
//	field.Elem       as a result, an element of ZZ or QQ: an integer where it is one
//	Degree           an integer or a list of integers
//
// A ring from the engine becomes a value when it is first returned; [Polynomials] makes one
// whose variables are given symbols, and [NewField] one for a new kind of field. [Joint]
// declares a method whose two arguments are first promoted to a common ring; [Unify],
// [Promote] and [Lift] do that by hand. [ShowPoly], [ShowRing], [ShowIdeal], [ShowMatrix]
// and [ShowModule] are for the displays of other topics.
package objects

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/render"
)

// The classes.
var (
	RingElementClass    = lang.NewType("RingElement", lang.ThingClass)
	EngineRingClass     = lang.NewType("EngineRing", lang.RingClass)
	PolynomialRingClass = lang.NewType("PolynomialRing", EngineRingClass)
	QuotientRingClass   = lang.NewType("QuotientRing", EngineRingClass)
	IdealClass          = lang.NewType("Ideal", lang.HashTableClass)
	MonomialIdealClass  = lang.NewType("MonomialIdeal", IdealClass)
	MatrixClass         = lang.NewType("Matrix", lang.HashTableClass)
	ModuleClass         = lang.NewType("Module", lang.HashTableClass)
	VectorClass         = lang.NewType("Vector", lang.ThingClass)
	RingMapClass        = lang.NewType("RingMap", lang.HashTableClass)
)

// A Vector is an element of a module, the target of its one column.
type Vector struct{ Column *module.Matrix }

// NewVector returns the element of m with the given coefficients on the generators.
func NewVector(ctx context.Context, m *module.Module, v poly.Vector) (Vector, error) {
	column, err := module.NewMap(ctx, m, module.FreeOfRank(m.Ring(), 1), []poly.Vector{v}, nil)
	return Vector{column}, err
}

// Entries returns the entries of v in the ambient free module.
func (v Vector) Entries(ctx context.Context) ([]*poly.Poly, error) {
	if !v.Column.Target.HasGenerators() {
		return v.Column.Column(0), nil
	}
	inside, err := v.Column.Target.Generators().Times(ctx, v.Column.Grid)
	if err != nil {
		return nil, err
	}
	return inside.Column(0), nil
}

// A Degree is a multidegree; an integer is one of length 1.
type Degree []int

// In returns an error unless d is a degree of r.
func (d Degree) In(r *poly.Ring) error {
	if len(d) != r.DegreeRank() {
		return fmt.Errorf("the degrees of this ring have length %d, but %s has length %d", r.DegreeRank(), render.ToString(showDegree(d)), len(d))
	}
	return nil
}

func toDegree(ctx context.Context, v lang.Value) (Degree, error) {
	items, ok := lang.Items(v)
	if !ok {
		items = []lang.Value{v}
	}
	d, err := lang.Convert[[]int](lang.From(ctx), lang.Sequence(Spliced(items)))
	if slices.ContainsFunc(d, func(e int) bool { return e > 1<<48 || e < -1<<48 }) {
		return nil, errors.New("a degree must lie between -2^48 and 2^48")
	}
	return append(Degree{}, d...), err
}

// Spliced returns items with each sequence among them opened, at any depth.
func Spliced(items []lang.Value) []lang.Value {
	if !slices.ContainsFunc(items, func(v lang.Value) bool { _, ok := v.(lang.Sequence); return ok }) {
		return items
	}
	var spliced []lang.Value
	for _, item := range items {
		if inner, ok := item.(lang.Sequence); ok {
			spliced = append(spliced, Spliced(inner)...)
		} else {
			spliced = append(spliced, item)
		}
	}
	return spliced
}

// A List, as a parameter, is a list whose sequences are spliced in, as in {0..2, 5}.
type List[T any] []T

func acceptList[T any]() lang.GoType {
	return lang.Accept(func(ctx context.Context, v lang.Value) (List[T], error) {
		items, _ := lang.Items(v)
		return lang.Convert[[]T](lang.From(ctx), lang.Sequence(Spliced(items)))
	}, lang.VisibleListClass)
}

// Each returns the images of the items, or the first error.
func Each[A, B any](items []A, f func(A) (B, error)) (images []B, err error) {
	images = make([]B, len(items))
	for i, item := range items {
		if images[i], err = f(item); err != nil {
			return nil, err
		}
	}
	return images, nil
}

// Tuple returns Go results as a sequence.
func Tuple(ctx context.Context, results ...any) (lang.Sequence, error) {
	return Each(results, lang.From(ctx).ValueOf)
}

// Method1 declares a method of the engine that takes only a context.
func Method1[A, R any](params string, f func(A, context.Context) (R, error)) lang.Method {
	return lang.Func1(params, func(ctx context.Context, a A) (R, error) { return f(a, ctx) })
}

// Method2 declares a method of the engine that takes a context and one argument.
func Method2[A, B, R any](params string, f func(A, context.Context, B) (R, error)) lang.Method {
	return lang.Func2(params, ContextFirst(f))
}

// ContextFirst turns a method of the engine into a function as package lang takes it.
func ContextFirst[A, B, R any](f func(A, context.Context, B) (R, error)) func(context.Context, A, B) (R, error) {
	return func(ctx context.Context, a A, b B) (R, error) { return f(a, ctx, b) }
}

// Topic holds the classes.
var Topic = lang.Topic{
	GoTypes: []lang.GoType{
		lang.Accept(toRing, lang.RingClass),
		lang.Return(func(ctx context.Context, r *poly.Ring) (lang.Value, error) { return TypeOf(ctx, r), nil }),
		lang.Foreign(lang.Kind[*poly.Poly]{
			Class: RingElementClass, Hash: (*poly.Poly).Hash,
			ClassOf: func(in *lang.Interp, f *poly.Poly) *lang.Type { return TypeOf(in.Context(), f.Ring()) },
			Same:    func(f, g *poly.Poly) bool { return f.Ring() == g.Ring() && f.Equal(g) },
		}),
		lang.Accept(toElement, lang.NumberClass),
		lang.Return(func(_ context.Context, f *poly.Poly) (lang.Value, error) { return ValueOf(f), nil }),
		lang.Return(func(_ context.Context, c field.Elem) (lang.Value, error) { return numberOf(c), nil }),
		lang.Foreign(lang.Kind[*ideal.Ideal]{
			Class: IdealClass,
			ClassOf: func(_ *lang.Interp, id *ideal.Ideal) *lang.Type {
				if id.IsMarkedMonomial() {
					return MonomialIdealClass
				}
				return IdealClass
			},
			Same: func(a, b *ideal.Ideal) bool {
				return a.IsMarkedMonomial() == b.IsMarkedMonomial() && a.Matrix().Identical(b.Matrix())
			},
			Hash: func(id *ideal.Ideal) uint64 { return id.Matrix().Hash() },
		}),
		lang.Foreign(lang.Kind[*module.Matrix]{Class: MatrixClass, Same: (*module.Matrix).Identical, Hash: func(f *module.Matrix) uint64 { return f.Hash() }}),
		lang.Foreign(lang.Kind[*module.Module]{Class: ModuleClass, Same: (*module.Module).Identical, Hash: (*module.Module).Hash}),
		lang.Foreign(lang.Kind[Vector]{
			Class: VectorClass,
			Same:  func(v, w Vector) bool { return v.Column.Identical(w.Column) },
			Hash:  func(v Vector) uint64 { return v.Column.Hash() },
		}),
		lang.Foreign(lang.Kind[*RingMap]{Class: RingMapClass, Same: (*RingMap).Equal, Hash: func(m *RingMap) uint64 { return m.Matrix().Hash() }}),
		lang.Accept(toDegree, lang.ZZ, lang.ListClass),
		acceptList[int](), acceptList[*poly.Poly](), acceptList[Degree](), acceptList[lang.Value](),
	},
	Shows: []lang.Method{
		lang.Pure1("R", showRingValue).On(EngineRingClass),
		lang.Pure1("f", ShowPoly).On(RingElementClass),
		lang.Pure1("I", ShowIdeal),
		lang.Func1("f", showMatrixValue),
		lang.Pure1("M", ShowModule),
		lang.Func1("v", showVector),
		lang.Pure1("phi", showRingMap),
	},
	Named: func(ctx context.Context, t *lang.Type) error {
		if r, ok := t.Payload.(*poly.Ring); ok {
			return Use(ctx, r)
		}
		return nil
	},
	Builtins: classes,
}

var classes = []lang.Builtin{{
	Name: "RingElement",
	Doc: "The class of the elements of all rings but `ZZ` and `QQ`. Each ring is itself the class of its elements. " +
		"Operands in different rings are promoted along coefficient rings and quotients; `sub` moves between others.",
	Value: RingElementClass,
	Example: `
R = QQ[x,y,z];
class x, instance(x, RingElement)
	(R, true)`,
}, {
	Name: "PolynomialRing",
	Doc: "The class of rings such as `QQ[x,y]`. Those made as `R/I`, and `ZZ/p`, are of class `QuotientRing`. Two rings " +
		"are equal only if they are the same object.",
	Value: PolynomialRingClass,
	Types: []*lang.Type{QuotientRingClass, EngineRingClass},
	Example: `
R = QQ[x,y,z];
class R, class(R/x)
	(PolynomialRing, QuotientRing)`,
}, {
	Name: "Ideal",
	Doc: "The class of ideals, which `ideal` makes. An ideal remembers its Gröbner basis. `monomialIdeal` makes one of the " +
		"subclass `MonomialIdeal`.",
	Value: IdealClass,
	Types: []*lang.Type{MonomialIdealClass},
	Example: `
R = QQ[x,y,z];
class ideal(x, y), class monomialIdeal(x, y)
	(Ideal, MonomialIdeal)`,
}, {
	Name: "Matrix",
	Doc: "The class of maps between modules, which `matrix` and `map` make. The columns are the images of the generators " +
		"of the source.",
	Value: MatrixClass,
	Example: `
R = QQ[x,y,z];
class vars R
	Matrix`,
}, {
	Name:  "Module",
	Doc:   `The class of modules. Each is given inside a free module, as (generators + relations)/relations.`,
	Value: ModuleClass,
	Example: `
R = QQ[x,y,z];
class R^2
	Module`,
}, {
	Name:  "Vector",
	Doc:   "The class of the elements of modules, which `vector` and `M_i` make.",
	Value: VectorClass,
	Example: `
R = QQ[x,y,z];
instance(vector {x, y}, Vector)
	true`,
}, {
	Name: "RingMap",
	Doc: "The class of ring homomorphisms, which `map(S, R, images)` makes. One is applied as a function is, to elements, " +
		"ideals, matrices and modules.",
	Value: RingMapClass,
	Example: `
R = QQ[x,y,z];
phi = map(R, R, {y, z, x});
phi(x + 2*y)
	y + 2z`,
}}

// Engine returns a ring or a number as the engine has it, and an element, ideal, matrix, vector or module as it is.
func Engine(ctx context.Context, v lang.Value) (any, error) {
	in := lang.From(ctx)
	switch {
	case RingOf(v) != nil:
		return v, nil
	case in.Is(v, lang.RingClass):
		return toRing(ctx, v)
	case in.Is(v, lang.NumberClass):
		return toElement(ctx, v)
	}
	hint := ""
	if s, ok := v.(*lang.Symbol); ok {
		hint = "; " + s.Name + " has no value: make a ring with it first"
	}
	return nil, fmt.Errorf("expected a ring element, or something made of them; got %s%s", in.ClassName(v), hint)
}

// Bound returns an integer, with infinities as the extreme integers and null as the given one.
func Bound(ctx context.Context, v lang.Value, otherwise int) (int, error) {
	switch v {
	case nil:
		return otherwise, nil
	case lang.PlusInfinity:
		return math.MaxInt, nil
	case lang.MinusInfinity:
		return math.MinInt, nil
	}
	return lang.Convert[int](lang.From(ctx), v)
}

// Codimension returns that of a module as a value, which is infinity for zero.
func Codimension(ctx context.Context, m *module.Module) (lang.Value, error) {
	codimension, finite, err := m.Codimension(ctx)
	if !finite {
		return lang.PlusInfinity, err
	}
	return codimension, err
}
