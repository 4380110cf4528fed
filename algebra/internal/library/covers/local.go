// Package covers declares inverse systems, the invariants of local Artin algebras and their minimal Gorenstein covers.
package covers

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/cover"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"InverseSystems"},
	GoTypes: []lang.GoType{
		lang.Accept(toLocal, objects.IdealClass, lang.RingClass),
		lang.Accept(toDuals, objects.RingElementClass, lang.VisibleListClass, objects.MatrixClass, objects.IdealClass),
		lang.Foreign(lang.Kind[*variety]{Class: varietyClass}),
	},
	Shows:    []lang.Method{lang.Func1("V", showVariety)},
	Builtins: slices.Concat(dualNames, colengthNames, varietyNames),
}

// A local is the algebra of an ideal, or of a quotient ring, at the origin.
type local struct {
	objects.Home
	*cover.Analysis
	given  *ideal.Ideal
	covers *variety
}

// A source is an ideal or a ring, whose algebra is found only when a method has been chosen.
type source struct{ value lang.Value }

func toLocal(_ context.Context, v lang.Value) (source, error) { return source{v}, nil }

// local returns the algebra, which the session remembers for a while.
func (s source) local(ctx context.Context) (*local, error) {
	in := lang.From(ctx)
	known := lang.State[objects.Recent[local]](in)
	if l := known.Find(s.value); l != nil {
		return l, nil
	}
	id, ok := s.value.(*ideal.Ideal)
	if !ok {
		r, err := lang.Convert[*poly.Ring](in, s.value)
		if err != nil {
			return nil, err
		}
		id = ideal.New(r)
	}
	h, gens, err := objects.AtHome(ctx, id)
	if err != nil {
		return nil, err
	}
	algebra, err := artin.AtOrigin(ctx, h.Inner, gens)
	if err != nil {
		return nil, err
	}
	analysis, err := cover.Analyze(ctx, algebra)
	if err != nil {
		return nil, err
	}
	l := &local{Home: h, Analysis: analysis, given: ideal.New(h.Inner, gens...)}
	known.Add(s.value, l)
	return l, nil
}

// onLocal declares a method of the algebra of an ideal or a quotient ring.
func onLocal[R any](f func(context.Context, *local) (R, error)) lang.Method {
	return lang.Func1("I", func(ctx context.Context, s source) (result R, err error) {
		l, err := s.local(ctx)
		if err != nil {
			return result, err
		}
		return f(ctx, l)
	})
}

// duals are dual polynomials, given as one, a list, a row or the generators of an ideal.
type duals struct{ value lang.Value }

func toDuals(_ context.Context, v lang.Value) (duals, error) { return duals{v}, nil }

func (d duals) enter(ctx context.Context) (h objects.Home, fs []*poly.Poly, err error) {
	var r *poly.Ring
	switch v := d.value.(type) {
	case *poly.Poly:
		r, fs = v.Ring(), []*poly.Poly{v}
	case *ideal.Ideal:
		r, fs = v.Ring(), v.Gens()
	case *module.Matrix:
		if v.Rows != 1 {
			return h, nil, fmt.Errorf("expected a matrix with one row; got %d rows", v.Rows)
		}
		r, fs = v.Ring, v.Row(0)
	default:
		if fs, err = lang.Convert[[]*poly.Poly](lang.From(ctx), v); err == nil && len(fs) == 0 {
			err = errors.New("expected at least one polynomial, to know the ring")
		}
		if err == nil {
			fs, r, err = objects.Unify(ctx, fs)
		}
	}
	if err == nil && r.Relations() != nil {
		err = errors.New("dual polynomials must lie in a polynomial ring, not in a quotient")
	}
	if err == nil {
		h, err = objects.HomeOf(r)
	}
	if err == nil {
		fs, err = h.Inner.AdoptAll(ctx, fs)
	}
	return h, fs, err
}
