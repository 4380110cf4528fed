package rings

import (
	"cmp"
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

var conversion = []lang.Builtin{{
	Name: "promote",
	Doc:  `The image of an element, matrix, ideal, vector or module in a ring that was made from its own.`,
	Methods: slices.Concat(changing(func(ctx context.Context, from, to *poly.Ring) (module.BaseChange, error) {
		_, err := objects.Promote(ctx, from.One(), to)
		return objects.Promotion(ctx, from, to), err
	}), []lang.Method{lang.Func2("list, R", func(ctx context.Context, fs []*poly.Poly, r *poly.Ring) ([]*poly.Poly, error) {
		return objects.PromoteEach(ctx, fs, r)
	})}),
	Example: `
R = QQ[x,y,z];
ring promote(1/2, R)
	R`,
}, {
	Name: "lift",
	Doc: "An element, matrix, ideal, vector or module over a ring that its own was made from. From a quotient ring, an " +
		"element lifts to its normal form and an ideal to its whole preimage. With `Verify => false`, what does not lift " +
		"gives `null`.",
	Methods: []lang.Method{
		lang.Opt2("f, R", liftOptions{true}, lift[*poly.Poly]), lang.Opt2("M, R", liftOptions{true}, lift[*module.Matrix]),
		lang.Opt2("v, R", liftOptions{true}, lift[objects.Vector]), lang.Opt2("M, R", liftOptions{true}, lift[*module.Module]),
		lang.Opt2("I, R", liftOptions{true}, liftIdeal),
	},
	Example: `
R = QQ[x,y,z];
Q = R/(x^2 - y);
lift(x^3, R), lift(6_Q, ZZ)
	(x*y, 6)`,
}, {
	Name: "liftable",
	Doc:  "Whether `lift` succeeds.",
	Methods: []lang.Method{
		lang.Func2("f, R", liftable[*poly.Poly]), lang.Func2("M, R", liftable[*module.Matrix]), lang.Func2("I, R", liftable[*ideal.Ideal]),
	},
	Example: `
R = QQ[x,y,z];
liftable(2_R, ZZ), liftable(x, QQ)
	(true, false)`,
}, {
	Name:    "^",
	Doc:     "`f^R` lifts an element to the ring `R`.",
	Methods: []lang.Method{lang.Func2("f, R", objects.Lift)},
	Example: `
R = QQ[x,y,z];
class((2_R)^ZZ)
	ZZ`,
}, {
	Name: "commonRing",
	Doc:  `The ring to which a list of elements, matrices, ideals and rings can all be promoted.`,
	Methods: []lang.Method{
		lang.Func1("list", func(ctx context.Context, items []lang.Value) (*poly.Ring, error) {
			things, err := objects.Each(items, func(v lang.Value) (any, error) { return objects.Engine(ctx, v) })
			if err != nil {
				return nil, err
			}
			return objects.CommonRing(things...)
		}),
	},
	Example: `
R = QQ[x,y,z];
commonRing {1/2, x}
	R`,
}, {
	Name:    "substitute",
	Aliases: []string{"sub"},
	Doc: "Substitutes in an element, matrix, ideal, vector or module. `sub(f, {x => a, …})` replaces some variables; " +
		"`sub(f, matrix {{a, b, …}})` replaces them all; `sub(f, S)` sends each variable to the one of the same name in " +
		"the ring `S`, or to 0 if there is none.",
	Methods: slices.Concat(substituting[*poly.Poly]("f"), substituting[*module.Matrix]("M"), substituting[*ideal.Ideal]("I"), substituting[objects.Vector]("v"), substituting[*module.Module]("M")),
	Example: `
R = QQ[x,y,z];
sub(x^2 + y, {x => z + 1}), sub(x^2 + y, matrix {{1, 2, 3}})
	  2
	(z  + y + 2z + 1, 3)`,
}, {
	Name: lang.Adjacent,
	Doc:  "`f[a, b, …]` is the value of the polynomial `f` with its variables replaced in order.",
	Methods: []lang.Method{
		lang.Func2("f, [a, ...]", func(ctx context.Context, f *poly.Poly, values objects.List[*poly.Poly]) (*poly.Poly, error) {
			all, err := objects.Generators(ctx, f.Ring())
			if err != nil {
				return nil, err
			}
			if len(values) > len(all) {
				return nil, fmt.Errorf("expected at most %s; got %d", lang.Count(len(all), "value"), len(values))
			}
			pairs := make([]lang.Value, len(values))
			for i, value := range values {
				pairs[i] = lang.NewOption(all[i], objects.ValueOf(value))
			}
			return substitute(ctx, f, pairs)
		}).On(objects.RingElementClass, lang.ArrayClass),
	},
	Example: `
R = QQ[x,y,z];
(x^2 + y*z)[1, 2, 3]
	7`,
}}

func changeWith[T any](name string, change func(ctx context.Context, from, to *poly.Ring) (module.BaseChange, error)) lang.Method {
	return lang.Func2(name+", R", func(ctx context.Context, x T, r *poly.Ring) (T, error) {
		if objects.RingOf(x) == r {
			return x, nil
		}
		c, err := change(ctx, objects.RingOf(x), r)
		if err != nil {
			return x, err
		}
		return objects.Change(ctx, x, c)
	})
}

func changing(change func(ctx context.Context, from, to *poly.Ring) (module.BaseChange, error)) []lang.Method {
	return []lang.Method{
		changeWith[*poly.Poly]("f", change), changeWith[*module.Matrix]("M", change), changeWith[*ideal.Ideal]("I", change),
		changeWith[objects.Vector]("v", change), changeWith[*module.Module]("M", change),
	}
}

type liftOptions struct{ Verify bool }

func lift[T any](ctx context.Context, x T, r *poly.Ring, options liftOptions) (any, error) {
	if objects.RingOf(x) == r {
		return x, nil
	}
	if _, err := objects.Lift(ctx, objects.RingOf(x).Zero(), r); err != nil {
		return nil, err
	}
	lifted, err := objects.Change(ctx, x, objects.Lifting(ctx, r))
	if errors.Is(err, objects.ErrNotLiftable) && !options.Verify {
		return nil, nil
	}
	return lifted, err
}

func liftable[T any](ctx context.Context, x T, r *poly.Ring) (bool, error) {
	lifted, err := lift(ctx, x, r, liftOptions{})
	return lifted != nil, err
}

func liftIdeal(ctx context.Context, id *ideal.Ideal, r *poly.Ring, options liftOptions) (any, error) {
	lifted, err := lift(ctx, id, r, options)
	preimage, ok := lifted.(*ideal.Ideal)
	if err != nil || !ok || id.Ring() == r || polynomialRing(id.Ring()) != polynomialRing(r) {
		return lifted, err
	}
	relations, err := relationsOver(ctx, r, id.Ring())
	if err != nil {
		return nil, err
	}
	return preimage.Sum(ctx, ideal.OfRow(relations))
}

func substituting[T any](name string) []lang.Method {
	return []lang.Method{
		lang.Func2(name+", S", func(ctx context.Context, x T, s *poly.Ring) (T, error) {
			if objects.Promotes(objects.RingOf(x), s) {
				return objects.Promote(ctx, x, s)
			}
			m, err := objects.MapByName(ctx, s, objects.RingOf(x))
			if err != nil {
				return x, err
			}
			return objects.Apply(ctx, m, x)
		}),
		lang.Func2(name+", values", func(ctx context.Context, x T, values *module.Matrix) (T, error) {
			m, err := mapOfMatrix(ctx, values.Ring, objects.RingOf(x), values, mapOptions{})
			if err != nil {
				return x, err
			}
			return objects.Apply(ctx, m, x)
		}),
		lang.Func2(name+", {x => a, ...}", func(ctx context.Context, x T, pairs objects.List[lang.Value]) (T, error) {
			return substitute(ctx, x, pairs)
		}),
		lang.Func2(name+", x => a", func(ctx context.Context, x T, pair *lang.List) (T, error) {
			return substitute(ctx, x, []lang.Value{pair})
		}).On(nil, lang.OptionClass),
	}
}

// splitPairs takes apart a list of x => a, for variables of r.
func splitPairs(ctx context.Context, r *poly.Ring, pairs []lang.Value) (variables, values []*poly.Poly, err error) {
	in := lang.From(ctx)
	for _, pair := range pairs {
		key, value, ok := lang.AsOption(pair)
		if !ok {
			return nil, nil, fmt.Errorf("expected substitutions such as x => 1; got %s", in.Brief(pair))
		}
		x, isElement := key.(*poly.Poly)
		if !isElement {
			// A symbol that holds no variable may still name one.
			x, _ = generatorNamed(ctx, key, r)
			isElement = x != nil
		}
		if !isElement {
			return nil, nil, fmt.Errorf("expected a variable of a ring before =>; got %s, of class %s", in.Brief(key), in.ClassName(key))
		}
		a, err := lang.Convert[*poly.Poly](in, value)
		if err != nil {
			return nil, nil, fmt.Errorf("the value for %s: %s", in.Brief(key), err.Error())
		}
		variables, values = append(variables, x), append(values, a)
	}
	return variables, values, nil
}

// placeValues returns for each generator of r its value, or nil.
func placeValues(ctx context.Context, r *poly.Ring, variables, values []*poly.Poly) ([]*poly.Poly, error) {
	images := make([]*poly.Poly, len(objects.Symbols(ctx, r)))
	for i, x := range variables {
		place, err := objects.GeneratorIndex(ctx, x)
		switch name := lang.From(ctx).Brief; {
		case err != nil:
			return nil, err
		case place < 0 || !objects.Promotes(x.Ring(), r):
			return nil, fmt.Errorf("%s, in %s, is not a variable of %s; `use` assigns the variables of a ring again", name(x), objects.RingName(x.Ring()), objects.RingName(r))
		}
		if place += len(images) - len(objects.Symbols(ctx, x.Ring())); images[place] != nil {
			return nil, fmt.Errorf("%s has two values", lang.From(ctx).Brief(x))
		}
		images[place] = values[i]
	}
	return images, nil
}

// substitute lands in the smallest ring that holds the values, the other variables and the coefficients.
func substitute[T any](ctx context.Context, x T, pairs []lang.Value) (T, error) {
	variables, values, err := splitPairs(ctx, objects.RingOf(x), pairs)
	if err != nil {
		return x, err
	}
	source := objects.RingOf(x)
	for _, v := range variables {
		if objects.Promotes(source, v.Ring()) {
			source = v.Ring()
		}
	}
	images, err := placeValues(ctx, source, variables, values)
	if err != nil {
		return x, err
	}
	for r := source; r != nil && slices.Contains(images, nil); r = objects.Below(r) {
		generators, err := objects.Generators(ctx, r)
		if err != nil {
			return x, err
		}
		own := images[len(images)-len(objects.Symbols(ctx, r)):]
		for i, g := range generators {
			own[i] = cmp.Or(own[i], g)
		}
	}
	target, err := objects.CommonRing(images...)
	if err != nil {
		return x, err
	}
	ground := source.Root()
	for objects.FieldOf(ground) != nil {
		ground = objects.Below(ground).Root()
	}
	if objects.Promotes(target, ground) {
		target = ground
	}
	m, err := objects.NewRingMap(ctx, target, source, images)
	if err != nil {
		return x, err
	}
	return objects.Apply(ctx, m, x)
}
