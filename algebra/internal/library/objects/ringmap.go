package objects

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
)

// A RingMap is a homomorphism of rings. It never changes.
type RingMap struct {
	Target, Source *poly.Ring
	Images         []*poly.Poly // of AllGenerators(Source)
	// DegreeMap takes the degrees of the source to those of the target. If nil, Degree picks the natural one.
	DegreeMap func([]int) []int
}

// Equal reports whether two maps have the same rings and images.
func (m *RingMap) Equal(n *RingMap) bool {
	return m.Target == n.Target && m.Source == n.Source && slices.EqualFunc(m.Images, n.Images, (*poly.Poly).Equal)
}

// Matrix returns the images in a row.
func (m *RingMap) Matrix() *module.Matrix { return module.RowOf(m.Target, m.Images) }

// Degree returns the image of a degree.
func (m *RingMap) Degree(d []int) []int {
	switch {
	case m.DegreeMap != nil:
		return m.DegreeMap(d)
	case m.Target.Extends(m.Source):
		return PromotedDegree(m.Source, m.Target, d)
	case len(d) == m.Target.DegreeRank():
		return d
	}
	return make([]int, m.Target.DegreeRank())
}

// FixesCoefficients reports whether both rings lie over one field, or ZZ, on which the map is the identity.
func (m *RingMap) FixesCoefficients(ctx context.Context) (bool, error) {
	if m.Source.Root() != m.Target.Root() || FieldOf(m.Source.Root()) == nil {
		return m.Source.Root() == m.Target.Root(), nil
	}
	generators, err := AllGenerators(ctx, m.Target)
	if err != nil {
		return false, err
	}
	return slices.EqualFunc(m.Images[m.Source.NumVars():], generators[m.Target.NumVars():], (*poly.Poly).Equal), nil
}

// BaseChange returns the map ready to apply, to many things within one task.
func (m *RingMap) BaseChange(ctx context.Context) (module.BaseChange, error) {
	coefficient, err := m.onCoefficients(ctx)
	if err != nil {
		return module.BaseChange{}, err
	}
	substitution := poly.NewSubstitution(m.Target, m.Images[:m.Source.NumVars()], coefficient)
	element := func(f *poly.Poly) (*poly.Poly, error) { return substitution.Apply(ctx, f) }
	return module.BaseChange{Ring: m.Target, Element: element, Degree: m.Degree}, nil
}

func (m *RingMap) onCoefficients(ctx context.Context) (func(field.Elem) (*poly.Poly, error), error) {
	if fixes, err := m.FixesCoefficients(ctx); fixes || err != nil {
		return nil, err
	}
	if k := FieldOf(m.Source.Root()); k != nil {
		inner, err := (&RingMap{Target: m.Target, Source: k.Base(), Images: m.Images[m.Source.NumVars():]}).BaseChange(ctx)
		return func(c field.Elem) (*poly.Poly, error) {
			numerator, denominator := k.Fraction(c)
			both, err := Each([]*poly.Poly{numerator, denominator}, inner.Element)
			if err != nil {
				return nil, err
			}
			return DivideByUnit(ctx, both[0], both[1])
		}, err
	}
	k := m.Target.Coefficients()
	return func(c field.Elem) (*poly.Poly, error) {
		c = balanced(m.Source.Coefficients(), c)
		return DivideByUnit(ctx, m.Target.Constant(k.FromInteger(field.Numerator(c))), m.Target.Constant(k.FromInteger(field.Denominator(c))))
	}, nil
}

// Apply returns the image of x, of a type that Change takes, which is first promoted to the source.
func Apply[T any](ctx context.Context, m *RingMap, x T) (T, error) {
	if r := RingOf(x); !Promotes(r, m.Source) {
		return x, fmt.Errorf("the source of the map is %s, but its argument lies over %s", RingName(m.Source), RingName(r))
	}
	x, err := Promote(ctx, x, m.Source)
	if err != nil {
		return x, err
	}
	change, err := m.BaseChange(ctx)
	if err != nil {
		return x, err
	}
	return Change(ctx, x, change)
}

// MapByName returns the map that sends each generator to the one of the same name, or else to 0.
func MapByName(ctx context.Context, target, source *poly.Ring) (*RingMap, error) {
	if Promotes(source, target) {
		generators, err := AllGenerators(ctx, source)
		if err != nil {
			return nil, err
		}
		images, err := PromoteEach(ctx, generators, target)
		return &RingMap{Target: target, Source: source, Images: images}, err
	}
	generators, err := AllGenerators(ctx, target)
	if err != nil {
		return nil, err
	}
	in := lang.From(ctx)
	named := in.NewTable(lang.HashTableClass)
	// Where a name repeats, its uses are matched in order.
	for i, symbol := range Symbols(ctx, target) {
		earlier, _ := named.Get(symbol)
		list, _ := earlier.([]*poly.Poly)
		named.Set(symbol, append(list, generators[i]))
	}
	m := &RingMap{Target: target, Source: source}
	for _, symbol := range Symbols(ctx, source) {
		found, _ := named.Get(symbol)
		list, ok := found.([]*poly.Poly)
		if !ok {
			list = []*poly.Poly{target.Zero()}
		} else if len(list) > 1 {
			named.Set(symbol, list[1:])
		}
		m.Images = append(m.Images, list[0])
	}
	return m, nil
}

// NewRingMap returns the map with the given images of the first generators. The others, those of coefficient rings, go by name.
func NewRingMap(ctx context.Context, target, source *poly.Ring, images []*poly.Poly) (*RingMap, error) {
	images, err := PromoteEach(ctx, images, target)
	if err != nil {
		return nil, err
	}
	all := len(Symbols(ctx, source))
	if len(images) == all {
		return &RingMap{Target: target, Source: source, Images: images}, nil
	}
	for r := source; r != nil; r = Below(r) {
		if r == source || len(images) != all-len(Symbols(ctx, r)) || len(images) < NumGens(source) {
			continue
		}
		rest, err := MapByName(ctx, target, r)
		if err != nil {
			return nil, err
		}
		return &RingMap{Target: target, Source: source, Images: slices.Concat(images, rest.Images)}, nil
	}
	return nil, fmt.Errorf("expected %s, one for each variable of %s; got %d", lang.Count(NumGens(source), "value"), RingName(source), len(images))
}
