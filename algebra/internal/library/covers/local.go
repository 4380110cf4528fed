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

// A home is the user's polynomial ring, and the engine's ring with the same variables.
type home struct{ outer, inner *poly.Ring }

func homeOf(r *poly.Ring) (home, error) {
	inner, err := artin.WorkingRing(r)
	return home{r.Free(), inner}, err
}

func adopt(ctx context.Context, r *poly.Ring, fs []*poly.Poly) ([]*poly.Poly, error) {
	return objects.Each(fs, func(f *poly.Poly) (*poly.Poly, error) { return r.Adopt(ctx, f) })
}

// enter returns polynomials of the user's ring, or of one below it, in the engine's.
func (h home) enter(ctx context.Context, fs ...*poly.Poly) ([]*poly.Poly, error) {
	fs, err := objects.PromoteEach(ctx, fs, h.outer)
	if err != nil {
		return nil, err
	}
	return adopt(ctx, h.inner, fs)
}

// generators returns those of an ideal, with the relations of its ring, in the engine's ring.
func (h home) generators(ctx context.Context, id *ideal.Ideal) ([]*poly.Poly, error) {
	return adopt(ctx, h.inner, slices.Concat(id.Gens(), id.Ring().Relations()))
}

// A local is the algebra of an ideal, or of a quotient ring, at the origin.
type local struct {
	home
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
	known := lang.State[analyses](in)
	if l := known.find(s.value); l != nil {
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
	h, err := homeOf(id.Ring())
	if err != nil {
		return nil, err
	}
	gens, err := h.generators(ctx, id)
	if err != nil {
		return nil, err
	}
	algebra, err := artin.AtOrigin(ctx, h.inner, gens)
	if err != nil {
		return nil, err
	}
	analysis, err := cover.Analyze(ctx, algebra)
	if err != nil {
		return nil, err
	}
	l := &local{home: h, Analysis: analysis, given: ideal.New(h.inner, gens...)}
	known.add(s.value, l)
	return l, nil
}

// analyses are the algebras that were asked about last.
type analyses struct {
	sources []lang.Value
	locals  []*local
}

func (a *analyses) find(v lang.Value) *local {
	if i := slices.Index(a.sources, v); i >= 0 {
		return a.locals[i]
	}
	return nil
}

func (a *analyses) add(v lang.Value, l *local) {
	const most = 16
	drop := max(len(a.sources)+1-most, 0)
	a.sources, a.locals = append(slices.Delete(a.sources, 0, drop), v), append(slices.Delete(a.locals, 0, drop), l)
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

func (d duals) enter(ctx context.Context) (h home, fs []*poly.Poly, err error) {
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
		h, err = homeOf(r)
	}
	if err == nil {
		fs, err = adopt(ctx, h.inner, fs)
	}
	return h, fs, err
}
