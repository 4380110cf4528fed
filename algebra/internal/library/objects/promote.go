package objects

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/render"
)

// Integer returns n as an element of ZZ.
func Integer(n int) *poly.Poly { return ZZ.Int(n) }

func toElement(_ context.Context, v lang.Value) (*poly.Poly, error) {
	switch n := v.(type) {
	case int:
		return Integer(n), nil
	case *big.Int:
		return ZZ.Constant(field.BigInt(n)), nil
	case *big.Rat:
		return QQ.Constant(field.BigRat(n)), nil
	}
	return nil, lang.Mismatch("Socle has no rings or matrices over RR; write an exact number such as 3/2")
}

func numberOf(c field.Elem) lang.Value {
	switch {
	case c.Box == nil:
		return int(int64(c.Word))
	case field.IsInteger(c):
		return lang.Integer(field.ToBigInt(c))
	}
	return field.ToBigRat(c)
}

// ValueOf returns f as a value, which is a number for ZZ and QQ.
func ValueOf(f *poly.Poly) lang.Value {
	switch f.Ring() {
	case ZZ:
		return numberOf(f.LeadCoefficient())
	case QQ:
		return field.ToBigRat(f.LeadCoefficient())
	}
	return f
}

// RingOf returns the ring of an element, ideal, matrix, module or vector of the engine, or of a ring; otherwise nil.
func RingOf(x any) *poly.Ring {
	switch x := x.(type) {
	case *poly.Ring:
		return x
	case *module.Matrix:
		return x.Ring
	case Vector:
		return x.Column.Ring
	case interface{ Ring() *poly.Ring }:
		return x.Ring()
	}
	return nil
}

// Promotes reports whether there is a natural map from one ring to another.
func Promotes(from, to *poly.Ring) bool {
	for r := to; r != nil; r = Below(r) {
		if r == from {
			return true
		}
	}
	if f, g := FieldOf(from), FieldOf(to.Root()); f != nil && g != nil {
		if from.Localization() != nil {
			_, fractions := to.Coefficients().(poly.FractionField)
			return fractions && to.Coefficients().IsField() && g.Base() == f.Base()
		}
		return TypeClass(from) == TypeClass(to.Root()) && g.Base().Extends(f.Base()) && g.Base().NumVars() > f.Base().NumVars()
	}
	return from == QQ && (to.Coefficients().IsField() || to.Localization() != nil)
}

// TypeClass returns the class of a ring made by NewField or seen by a user, and otherwise nil.
func TypeClass(r *poly.Ring) *lang.Type {
	if data, ok := r.Attachment.(*ringData); ok {
		return data.typ.Class()
	}
	return nil
}

// RingName names r in a message.
func RingName(r *poly.Ring) string {
	const most = 60
	name := []rune(render.ToString(ShowRing(r)))
	if len(name) > most {
		return string(name[:most]) + "..."
	}
	return string(name)
}

func differentRings(r, s *poly.Ring) error {
	a, b := RingName(r), RingName(s)
	if a == b || render.ToString(ringStructure(r)) == render.ToString(ringStructure(s)) {
		return fmt.Errorf("expected the same ring; got %s and %s, which look alike but were made separately; sub(x, R) moves x to R", a, b)
	}
	return fmt.Errorf("expected the same ring, or one made from the other; got %s and %s; sub(x, R) moves x to R", a, b)
}

// CommonRing returns the ring of one of the arguments to which all can be promoted; ZZ if there are none.
func CommonRing[T any](items ...T) (*poly.Ring, error) {
	common := ZZ
	for _, item := range items {
		if r := RingOf(item); r != common && Promotes(common, r) {
			common = r
		}
	}
	for _, item := range items {
		if r := RingOf(item); r != common && !Promotes(r, common) {
			return nil, differentRings(common, r)
		}
	}
	return common, nil
}

func promoteElement(ctx context.Context, f *poly.Poly, r *poly.Ring) (*poly.Poly, error) {
	from, k := f.Ring(), r.Coefficients()
	switch {
	case from == r:
		return f, nil
	case from == ZZ:
		return r.Constant(k.FromInteger(f.LeadCoefficient())), nil
	case r.Extends(from):
		return r.Promote(ctx, f)
	case !Promotes(from, r):
		return nil, fmt.Errorf("there is no natural map from %s to %s; sub(x, R) matches variables by name", RingName(from), RingName(r))
	case from == QQ:
		c, err := field.FromRational(k, f.LeadCoefficient())
		return r.Constant(c), err
	}
	target := FieldOf(r.Root())
	if !Promotes(from, target.Base()) {
		numerator, denominator := FieldOf(from).Fraction(f.LeadCoefficient())
		both, err := PromoteEach(ctx, []*poly.Poly{numerator, denominator}, r)
		if err != nil {
			return nil, err
		}
		return DivideByUnit(ctx, both[0], both[1])
	}
	f, err := promoteElement(ctx, f, target.Base())
	if err != nil {
		return nil, err
	}
	c, err := target.Embed(ctx, f)
	return r.Constant(c), err
}

// DivideByUnit returns f/g in their ring.
func DivideByUnit(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
	inverse, err := ideal.Inverse(ctx, g)
	switch {
	case err != nil:
		return nil, err
	case inverse != nil:
		return f.Mul(ctx, inverse)
	case g.IsZero():
		return nil, field.ErrDivisionByZero
	}
	return nil, fmt.Errorf("%s is not a unit of %s", lang.From(ctx).Brief(ValueOf(g)), RingName(g.Ring()))
}

// PromotedDegree returns the degree in one ring of an element of degree d in a ring below it.
func PromotedDegree(from, to *poly.Ring, d []int) []int {
	switch {
	case from == to:
		return d
	case to.Localization() != nil:
		return PromotedDegree(from, to.Localization().Domain(), d)
	case to.Ambient() != nil:
		return PromotedDegree(from, to.Ambient(), d)
	case to.Base() != nil && to.Extends(from) && len(d) > 0:
		return to.BaseDegree(PromotedDegree(from, to.Base(), d))
	}
	return make([]int, to.DegreeRank())
}

// Promotion returns the natural map between two rings.
func Promotion(ctx context.Context, from, to *poly.Ring) module.BaseChange {
	return module.BaseChange{
		Ring:    to,
		Element: func(f *poly.Poly) (*poly.Poly, error) { return promoteElement(ctx, f, to) },
		Degree:  func(d []int) []int { return PromotedDegree(from, to, d) },
	}
}

// Change returns the image of an element, ideal, matrix, vector or module.
func Change[T any](ctx context.Context, x T, c module.BaseChange) (T, error) {
	var image any
	var err error
	switch x := any(x).(type) {
	case *poly.Poly:
		image, err = c.Element(x)
	case *ideal.Ideal:
		var gens []*poly.Poly
		if gens, err = Each(x.Gens(), c.Element); err == nil {
			image = ideal.New(c.Ring, gens...)
		}
	case *module.Matrix:
		image, err = c.Matrix(ctx, x)
	case Vector:
		x.Column, err = c.Matrix(ctx, x.Column)
		image = x
	case *module.Module:
		image, err = c.Module(ctx, x)
	default:
		err = differentRings(RingOf(x), c.Ring)
	}
	result, _ := image.(T)
	return result, err
}

// Promote returns x, of a type that Change takes, over a ring that was made from its own.
func Promote[T any](ctx context.Context, x T, r *poly.Ring) (T, error) {
	from := RingOf(x)
	if from == r {
		return x, nil
	}
	if !Promotes(from, r) {
		_, err := promoteElement(ctx, from.One(), r)
		return x, err
	}
	return Change(ctx, x, Promotion(ctx, from, r))
}

// PromoteEach is Promote for each item.
func PromoteEach[T any](ctx context.Context, items []T, r *poly.Ring) ([]T, error) {
	return Each(items, func(x T) (T, error) { return Promote(ctx, x, r) })
}

// Unify promotes the items to their CommonRing.
func Unify[T any](ctx context.Context, items []T) ([]T, *poly.Ring, error) {
	r, err := CommonRing(items...)
	if err != nil {
		return nil, nil, err
	}
	items, err = PromoteEach(ctx, items, r)
	return items, r, err
}

// Together promotes two things to the ring of one of them.
func Together[A, B any](ctx context.Context, a A, b B) (A, B, error) {
	var err error
	switch r, s := RingOf(a), RingOf(b); {
	case r == s:
	case Promotes(s, r):
		b, err = Promote(ctx, b, r)
	case Promotes(r, s):
		a, err = Promote(ctx, a, s)
	default:
		err = differentRings(r, s)
	}
	return a, b, err
}

// Jointly returns f for arguments that are first brought Together.
func Jointly[A, B, R any](f func(context.Context, A, B) (R, error)) func(context.Context, A, B) (R, error) {
	return func(ctx context.Context, a A, b B) (result R, err error) {
		if a, b, err = Together(ctx, a, b); err != nil {
			return result, err
		}
		return f(ctx, a, b)
	}
}

// Joint declares a method whose arguments are first brought Together.
func Joint[A, B, R any](params string, f func(context.Context, A, B) (R, error)) lang.Method {
	return lang.Func2(params, Jointly(f))
}

// JointMethod is Joint for a method of the engine.
func JointMethod[A, B, R any](params string, f func(A, context.Context, B) (R, error)) lang.Method {
	return Joint(params, ContextFirst(f))
}

// ErrNotLiftable is wrapped by the error of lifting what does not lie in the smaller ring.
var ErrNotLiftable = errors.New("cannot lift")

// Lift returns f as an element of a ring that its own was made from: in a quotient, its normal form.
func Lift(ctx context.Context, f *poly.Poly, r *poly.Ring) (*poly.Poly, error) {
	for g := f; g != nil; g = liftOnce(g, r) {
		if g.Ring() == r {
			return g, nil
		}
		if g.Ring() == ZZ && r == QQ && f.Ring() != ZZ && f.Ring().Coefficients().Characteristic() == 0 {
			return QQ.Constant(g.LeadCoefficient()), nil
		}
	}
	if !Promotes(r, f.Ring()) {
		return nil, fmt.Errorf("%s was not made from %s, so nothing lifts there; sub(x, R) matches variables by name", RingName(f.Ring()), RingName(r))
	}
	return nil, fmt.Errorf("%w %s to %s", ErrNotLiftable, lang.From(ctx).Brief(ValueOf(f)), RingName(r))
}

// liftOnce returns f in a ring further down towards goal, or nil.
func liftOnce(f *poly.Poly, goal *poly.Ring) *poly.Poly {
	r, c := f.Ring(), f.LeadCoefficient()
	switch {
	case r.Parent() != nil:
		if !r.Extends(goal) {
			goal = r.Root()
		}
		lifted, _ := goal.Lift(f)
		return lifted
	case FieldOf(r) != nil:
		numerator, denominator := FieldOf(r).Fraction(c)
		if denominator.IsOne() {
			return numerator
		}
		if _, integral := numerator.Ring().Coefficients().(field.Integers); integral && numerator.IsConstant() && denominator.IsConstant() {
			return QQ.Constant(field.Fraction(numerator.LeadCoefficient(), denominator.LeadCoefficient()))
		}
	case r == QQ && field.IsInteger(c):
		return ZZ.Constant(c)
	case IsPrimeField(r):
		return ZZ.Constant(balanced(r.Coefficients(), c))
	}
	return nil
}

// balanced returns an element of ZZ, QQ or ZZ/p as a rational number.
func balanced(k field.Ring, c field.Elem) field.Elem {
	if prime, ok := k.(*field.Prime); ok {
		return prime.Balanced(c)
	}
	return c
}

// Lifting returns the inverse of Promotion, where there is one. A degree keeps its last entries.
func Lifting(ctx context.Context, to *poly.Ring) module.BaseChange {
	return module.BaseChange{
		Ring:    to,
		Element: func(f *poly.Poly) (*poly.Poly, error) { return Lift(ctx, f, to) },
		Degree: func(d []int) []int {
			if len(d) < to.DegreeRank() {
				return make([]int, to.DegreeRank())
			}
			return d[len(d)-to.DegreeRank():]
		},
	}
}
