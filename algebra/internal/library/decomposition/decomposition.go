// Package decomposition declares the factors of polynomials and the components of ideals.
package decomposition

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"socle/algebra/internal/engine/decompose"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var hints = []string{"Strategy", "MinimalGenerators", "Verbosity", "SquarefreeFactorSize"}

type limitOptions struct{ CodimensionLimit lang.Value }

var noLimit = limitOptions{lang.PlusInfinity}

// Topic holds the names.
var Topic = lang.Topic{Builtins: append([]lang.Builtin{{
	Name:    "minimalPrimes",
	Aliases: []string{"decompose", "minprimes"},
	Doc: "The minimal primes of an ideal over `QQ`, a finite field or an extension of those, by codimension. The unit ideal has none. " +
		"Each is proved prime: by its linear leads, or by an element whose minimal polynomial is irreducible of full degree.",
	Methods: []lang.Method{lang.Opt1("I", noLimit, primesBy(decompose.MinimalPrimes))},
	Ignores: hints,
	Example: `
R = QQ[x,y,z];
toString minimalPrimes ideal(x*y, x*z - x)
	{ideal x, ideal(z-1,y)}`,
}, {
	Name:    "associatedPrimes",
	Aliases: []string{"ass"},
	Doc:     "The associated primes of $R/I$, of a module or of a ring, in the order of `primaryDecomposition`.",
	Methods: []lang.Method{
		lang.Opt1("I", noLimit, primesBy(decompose.AssociatedPrimes)),
		lang.Opt1("M", noLimit, modulePrimes),
		lang.Opt1("R", noLimit, func(ctx context.Context, r *poly.Ring, o limitOptions) (lang.Value, error) {
			return primesBy(decompose.AssociatedPrimes)(ctx, ideal.New(r), o)
		}),
	},
	Ignores: hints,
	Example: `
R = QQ[x,y];
associatedPrimes ideal(x^2, x*y)
	{ideal x, ideal (y, x)}`,
}, {
	Name: "primaryDecomposition",
	Doc: "Primary ideals whose intersection is the ideal, or zero for a ring. None can be left out, and their radicals are " +
		"the `associatedPrimes`. A component of an embedded prime is one choice among many.",
	Methods: []lang.Method{
		lang.Func1("I", primaryDecomposition),
		lang.Func1("R", func(ctx context.Context, r *poly.Ring) (lang.Value, error) {
			return primaryDecomposition(ctx, ideal.New(r))
		}),
	},
	Ignores: hints,
	Example: `
R = QQ[x,y];
toString primaryDecomposition ideal(x^2, x*y)
	{ideal x, ideal(y,x^2)}`,
}, {
	Name:    "radical",
	Doc:     "The elements of which a power lies in the ideal. It is right in every characteristic.",
	Methods: []lang.Method{lang.Func1("I", keepingClass(decompose.Radical))},
	Ignores: append([]string{"Unmixed", "CompleteIntersection"}, hints...),
	Example: `
R = ZZ/3[x,y,t];
toString radical ideal(x^3 - t, y^3 - t)
	ideal(x-y,y^3-t)`,
}, {
	Name:    "isPrime",
	Doc:     "Of an ideal: whether it is prime. The unit ideal is not.",
	Methods: []lang.Method{lang.Func1("I", decompose.IsPrime)},
	Ignores: hints,
	Example: `
R = QQ[x,y];
isPrime ideal(x^2 + 1, y^2 - 2), isPrime ideal(x^2 + 1, y^2 + 1)
	(true, false)`,
}, {
	Name:    "isPrimary",
	Doc:     "Whether an ideal is primary; with a second ideal, whether it is primary with that radical.",
	Methods: []lang.Method{lang.Func1("Q", decompose.IsPrimary), objects.Joint("Q, P", isPrimaryTo)},
	Ignores: hints,
	Example: `
R = QQ[x,y];
isPrimary ideal(x^2, x*y), isPrimary ideal(x^2, x*y, y^3)
	(false, true)`,
}, {
	Name:    "topComponents",
	Aliases: []string{"top"},
	Doc:     "The intersection of the primary components of greatest dimension.",
	Methods: []lang.Method{lang.Func1("I", keepingClass(decompose.TopComponents))},
	Example: `
R = QQ[x,y];
topComponents ideal(x^2, x*y)
	ideal x`,
}, {
	Name:    "localize",
	Doc:     "The elements that lie in $I$ at the prime $P$: the intersection of the components of $I$ inside $P$.",
	Methods: []lang.Method{objects.Joint("I, P", decompose.Localize)},
	Ignores: hints,
	Example: `
R = QQ[x,y];
localize(ideal(x^2, x*y), ideal x)
	ideal x`,
}}, factorNames...)}

type symbolicOptions struct{ UseMinimalPrimes bool }

// SymbolicPowers holds the names of that package.
var SymbolicPowers = lang.Topic{
	Packages: []string{"SymbolicPowers"},
	Builtins: []lang.Builtin{{
		Name: "symbolicPower",
		Doc:  "The elements that lie in $I^n$ at every associated prime of $I$; with `UseMinimalPrimes => true`, at the minimal ones.",
		Methods: []lang.Method{lang.Opt2("I, n", symbolicOptions{}, func(ctx context.Context, id *ideal.Ideal, n int, o symbolicOptions) (*ideal.Ideal, error) {
			if n < 0 {
				return nil, errors.New("expected an exponent that is not negative")
			}
			return keepingClass(func(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
				return decompose.SymbolicPower(ctx, id, n, o.UseMinimalPrimes)
			})(ctx, id)
		})},
		Ignores: []string{"CIPrimes"},
		Example: `
R = QQ[x,y,z];
I = ideal(x*y, x*z, y*z);
x*y*z % symbolicPower(I, 2), x*y*z % I^2
	(0, x*y*z)`,
	}},
}

// like returns an ideal made from another as a monomial ideal if that is one.
func like(ctx context.Context, original, made *ideal.Ideal) (*ideal.Ideal, error) {
	if original.IsMarkedMonomial() {
		return ideal.OfLeads(ctx, made.Ring(), made.Gens())
	}
	return made, nil
}

func keepingClass(f func(context.Context, *ideal.Ideal) (*ideal.Ideal, error)) func(context.Context, *ideal.Ideal) (*ideal.Ideal, error) {
	return func(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
		made, err := f(ctx, id)
		if err != nil {
			return nil, err
		}
		return like(ctx, id, made)
	}
}

// listed sorts components by the codimension and then the text of their primes, and drops those past
// a limit. The list is typeset without its ring, and as an intersection if it is one.
func listed(ctx context.Context, original *ideal.Ideal, components []decompose.Component, limit lang.Value, intersection bool) (lang.Value, error) {
	most, err := objects.Bound(ctx, limit, math.MaxInt)
	if err != nil {
		return nil, err
	}
	type entry struct {
		ideal       *ideal.Ideal
		codimension int
		text        string
	}
	var entries []entry
	for _, c := range components {
		quotient, err := c.Prime.Comodule(ctx)
		if err != nil {
			return nil, err
		}
		e := entry{text: render.ToString(objects.ShowIdeal(c.Prime))}
		if e.codimension, _, err = quotient.Codimension(ctx); err == nil {
			e.ideal, err = like(ctx, original, c.Primary)
		}
		if err != nil {
			return nil, err
		}
		if e.codimension <= most {
			entries = append(entries, e)
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.codimension, b.codimension), cmp.Compare(a.text, b.text))
	})
	list := lang.NewList()
	var shown []render.Node
	for _, e := range entries {
		list.Items, shown = append(list.Items, e.ideal), append(shown, objects.ShowGenerators(e.ideal))
	}
	if list.Hint = (render.Fenced{Fence: render.Braces, Items: shown}); intersection && len(shown) > 0 {
		var row render.Row
		for _, node := range shown {
			row = append(row, render.Symbol("∩"), node)
		}
		list.Hint = row[1:]
	}
	return list, nil
}

func asComponents(primes []*ideal.Ideal) []decompose.Component {
	components := make([]decompose.Component, len(primes))
	for i, prime := range primes {
		components[i] = decompose.Component{Primary: prime, Prime: prime}
	}
	return components
}

func primesBy(
	find func(context.Context, *ideal.Ideal) ([]*ideal.Ideal, error),
) func(context.Context, *ideal.Ideal, limitOptions) (lang.Value, error) {
	return func(ctx context.Context, id *ideal.Ideal, o limitOptions) (lang.Value, error) {
		primes, err := find(ctx, id)
		if err != nil {
			return nil, err
		}
		return listed(ctx, id, asComponents(primes), o.CodimensionLimit, false)
	}
}

func modulePrimes(ctx context.Context, m *module.Module, o limitOptions) (lang.Value, error) {
	primes, err := decompose.ModulePrimes(ctx, m)
	if err != nil {
		return nil, err
	}
	return listed(ctx, ideal.New(m.Ring()), asComponents(primes), o.CodimensionLimit, false)
}

func primaryDecomposition(ctx context.Context, id *ideal.Ideal) (lang.Value, error) {
	components, err := decompose.Primary(ctx, id)
	if err != nil {
		return nil, err
	}
	return listed(ctx, id, components, nil, true)
}

func isPrimaryTo(ctx context.Context, primary, prime *ideal.Ideal) (bool, error) {
	if yes, err := decompose.IsPrimary(ctx, primary); !yes || err != nil {
		return false, err
	}
	radical, err := decompose.Radical(ctx, primary)
	if err != nil {
		return false, err
	}
	return radical.Equal(ctx, prime)
}
