// Package modules declares what is built from modules and their maps: subquotients, sums,
// tensor products, Hom, bases and minimal presentations.
package modules

import (
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

// Topic holds the names.
var Topic = lang.Topic{
	GoTypes:  []lang.GoType{acceptModule[Like]((*ideal.Ideal).Module), acceptModule[Quotient]((*ideal.Ideal).Comodule)},
	Fields:   []lang.Method{lang.Func2("M, key", moduleField)},
	Builtins: slices.Concat(subquotientNames, sumNames, functorNames, mapNames, basisNames, pruneNames),
}

// A Like, as a parameter, is a module, or an ideal or a ring taken as one.
type Like struct{ *module.Module }

// A Quotient, as a parameter, is a module, a ring, or an ideal I that stands for R/I.
type Quotient struct{ *module.Module }

func acceptModule[T Like | Quotient](ofIdeal func(*ideal.Ideal, context.Context) (*module.Module, error)) lang.GoType {
	return lang.Accept(func(ctx context.Context, v lang.Value) (T, error) {
		switch v := v.(type) {
		case *module.Module:
			return T{v}, nil
		case *ideal.Ideal:
			m, err := ofIdeal(v, ctx)
			return T{m}, err
		}
		r, err := lang.Convert[*poly.Ring](lang.From(ctx), v)
		if err != nil {
			return T{}, err
		}
		return T{module.FreeOfRank(r, 1)}, nil
	}, objects.ModuleClass, objects.IdealClass, lang.RingClass)
}

// SameRing returns the ring of one or more things, or an error if they have several.
func SameRing[T any](things ...T) (*poly.Ring, error) {
	r := objects.RingOf(things[0])
	for _, thing := range things {
		if s := objects.RingOf(thing); s != r {
			return nil, fmt.Errorf("expected arguments over one ring, but one is over %s and another over %s", objects.RingName(r), objects.RingName(s))
		}
	}
	return r, nil
}

// OverOneRing declares a method whose two arguments must lie over the same ring.
func OverOneRing[A, B, R any](params string, f func(context.Context, A, B) (R, error)) lang.Method {
	return lang.Func2(params, func(ctx context.Context, a A, b B) (none R, _ error) {
		if _, err := SameRing[any](a, b); err != nil {
			return none, err
		}
		return f(ctx, a, b)
	})
}
