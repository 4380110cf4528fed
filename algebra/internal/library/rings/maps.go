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
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var ringMaps = []lang.Builtin{{
	Name: "map",
	Doc: "`map(S, R, images)` is the ring map from `R` to `S` with the given images of the variables: a list, a row, or a " +
		"list of `x => a`. Variables without an image go to those of the same name, or to 0. `DegreeMap` is a function " +
		"that says how the degrees of modules change.",
	Methods: []lang.Method{
		lang.Opt2("S, R", mapOptions{}, func(ctx context.Context, target, source *poly.Ring, options mapOptions) (*objects.RingMap, error) {
			m, err := objects.MapByName(ctx, target, source)
			if err != nil {
				return nil, err
			}
			return options.apply(ctx, m)
		}),
		lang.Opt3("S, R, images", mapOptions{}, mapOfList), lang.Opt3("S, R, row", mapOptions{}, mapOfMatrix),
		lang.Opt2("R, row", mapOptions{}, func(ctx context.Context, source *poly.Ring, row *module.Matrix, options mapOptions) (*objects.RingMap, error) {
			return mapOfMatrix(ctx, row.Ring, source, row, options)
		}),
		lang.Opt3("S, R, phi", mapOptions{}, func(ctx context.Context, target, source *poly.Ring, m *objects.RingMap, options mapOptions) (*objects.RingMap, error) {
			return mapOfMatrix(ctx, target, source, m.Matrix(), options)
		}),
	},
	Example: `
R = QQ[x,y,z];
S = QQ[t];
phi = map(S, R, {t, t^2, t^3})
	                2   3
	map (S, R, {t, t , t })
phi(x*y + z)
	  3
	2t`,
}, {
	Name: lang.Adjacent,
	Doc:  `A ring map is applied to an element, ideal, matrix, vector or module by writing it in front.`,
	Methods: []lang.Method{
		lang.Func2("phi, f", objects.Apply[*poly.Poly]), lang.Func2("phi, I", objects.Apply[*ideal.Ideal]), lang.Func2("phi, M", objects.Apply[*module.Matrix]),
		lang.Func2("phi, v", objects.Apply[objects.Vector]), lang.Func2("phi, M", objects.Apply[*module.Module]),
	},
	Example: `
R = QQ[x,y,z];
(map(R, R, {y, z, x})) ideal(x^2, y)
	        2
	ideal (y , z)`,
}, {
	Name:    "*",
	Doc:     `The composite of two ring maps; the right one is applied first.`,
	Methods: []lang.Method{lang.Func2("phi, psi", compose)},
	Example: `
R = QQ[x,y,z];
phi = map(R, R, {y, z, x});
phi * phi
	map (R, R, {z, x, y})`,
}, {
	Name:    "^",
	Doc:     `A ring map composed with itself; a negative power needs an isomorphism.`,
	Methods: []lang.Method{lang.Func2("phi, n", mapPower)},
	Example: `
R = QQ[x,y,z];
(map(R, R, {x + y^2, y, z}))^-1
	               2
	map (R, R, {- y  + x, y, z})`,
}, {
	Name:    "inverse",
	Doc:     `The inverse of an isomorphism of rings.`,
	Methods: []lang.Method{lang.Func1("phi", inverseMap)},
	Example: `
R = QQ[x,y,z];
inverse map(R, R, {y, z, x})
	map (R, R, {z, x, y})`,
}, {
	Name: "==",
	Doc:  "Whether two ring maps have the same source, target and images; `phi == 1` tests for the identity.",
	Methods: []lang.Method{
		lang.Pure2("phi, psi", (*objects.RingMap).Equal),
		lang.Func2("phi, 1", func(ctx context.Context, m *objects.RingMap, n int) (bool, error) {
			if n != 1 {
				return false, fmt.Errorf("a ring map can be compared with 1, but not with %d", n)
			}
			identity, err := matchGenerators(ctx, m.Source, m.Source)
			return m.Equal(identity), err
		}),
	},
	Example: `
R = QQ[x,y,z];
(map(R, R, {y, x, z}))^2 == id_R
	true`,
}, {
	Name: "**",
	Doc:  "`phi ** M` is a module or a map of modules tensored along a ring map.",
	Methods: []lang.Method{
		lang.Func2("phi, M", func(ctx context.Context, m *objects.RingMap, x *module.Module) (*module.Module, error) {
			return tensorAlong(ctx, m, x, module.BaseChange.Tensor)
		}),
		lang.Func2("phi, f", func(ctx context.Context, m *objects.RingMap, x *module.Matrix) (*module.Matrix, error) {
			return tensorAlong(ctx, m, x, module.BaseChange.TensorMatrix)
		}),
	},
	Example: `
R = QQ[x,y,z];
map(R, R, {y, z, x}) ** coker matrix {{x, y}}
	cokernel | y z |`,
}, {
	Name: "/",
	Doc:  "`list / phi` applies a ring map to each item.",
	Methods: []lang.Method{
		lang.Func2("list, phi", itemsUnder).On(lang.ListClass), lang.Func2("list, phi", itemsUnder).On(lang.VisibleListClass),
	},
	Example: `
R = QQ[x,y,z];
{x, y} / map(R, R, {y, z, x})
	{y, z}`,
}, {
	Name:    "\\",
	Doc:     "`phi \\ list` applies a ring map to each item.",
	Methods: []lang.Method{lang.Func2("phi, list", mapItems).On(nil, lang.VisibleListClass)},
	Example: `
R = QQ[x,y,z];
map(R, R, {y, z, x}) \ {x, y}
	{y, z}`,
}, {
	Name:    "source",
	Doc:     `Of a ring map: the ring that it starts from.`,
	Methods: []lang.Method{lang.Pure1("phi", func(m *objects.RingMap) *poly.Ring { return m.Source })},
	Example: `
R = QQ[x,y,z];
source map(R, QQ[t], {x})
	QQ[t]`,
}, {
	Name:    "target",
	Doc:     `Of a ring map: the ring that it lands in.`,
	Methods: []lang.Method{lang.Pure1("phi", func(m *objects.RingMap) *poly.Ring { return m.Target })},
	Example: `
R = QQ[x,y,z];
target map(R, QQ[t], {x})
	R`,
}, {
	Name:    "matrix",
	Doc:     `Of a ring map: the images of the variables, in a row.`,
	Methods: []lang.Method{lang.Pure1("phi", (*objects.RingMap).Matrix)},
	Example: `
R = QQ[x,y,z];
matrix map(R, R, {y, z, x})
	| y z x |`,
}, {
	Name:    "kernel",
	Aliases: []string{"ker"},
	Doc:     `Of a ring map: the ideal that goes to zero, found by elimination.`,
	Methods: []lang.Method{lang.Func1("phi", kernel)},
	Ignores: []string{"SubringLimit", "Strategy"},
	Example: `
R = QQ[x,y,z];
ker map(QQ[t], R, {t, t^2, t^3})
	        2                2
	ideal (x  - y, x*y - z, y  - x*z)`,
}, {
	Name:    "preimage",
	Doc:     `The ideal of the elements that a ring map sends into an ideal of its target.`,
	Methods: []lang.Method{lang.Func2("phi, I", Preimage)},
	Example: `
R = QQ[x,y,z];
S = QQ[t];
preimage(map(S, R, {t, t^2, 0}), ideal t^3)
	           2            2
	ideal (z, x  - y, x*y, y )`,
}, {
	Name: "coimage",
	Doc:  `Of a ring map: its source modulo its kernel.`,
	Methods: []lang.Method{
		lang.Func1("phi", func(ctx context.Context, m *objects.RingMap) (*poly.Ring, error) {
			id, err := kernel(ctx, m)
			if err != nil {
				return nil, err
			}
			return objects.Quotient(ctx, id)
		}),
	},
	Example: `
R = QQ[x,y,z];
dim coimage map(QQ[t], R, {t, t^2, t^3})
	1`,
}, {
	Name: "isInjective",
	Doc:  `Of a ring map: whether its kernel is zero.`,
	Methods: []lang.Method{
		lang.Func1("phi", func(ctx context.Context, m *objects.RingMap) (bool, error) {
			id, err := kernel(ctx, m)
			return err == nil && id.IsZero(), err
		}),
	},
	Example: `
R = QQ[x,y,z];
isInjective map(R, QQ[s, t], {x*y, x + y})
	true`,
}, {
	Name:    "isWellDefined",
	Doc:     `Of a ring map: whether the relations of its source go to zero.`,
	Methods: []lang.Method{lang.Func1("phi", isWellDefined)},
	Example: `
Q = QQ[t]/t^2;
isWellDefined map(Q, Q, {2*t}), isWellDefined map(Q, Q, {t + 1})
	(true, false)`,
}, {
	Name: "isHomogeneous",
	Doc:  "Of a ring map: whether each variable goes to a form of its own degree, after the `DegreeMap`.",
	Methods: []lang.Method{
		lang.Pure1("phi", func(m *objects.RingMap) bool {
			for i, d := range m.Source.Degrees() {
				if f := m.Images[i]; !f.IsZero() && (!f.IsHomogeneous() || !slices.Equal(f.Degree(), m.Degree(d))) {
					return false
				}
			}
			return m.Source.IsGraded() && m.Target.IsGraded()
		}),
	},
	Example: `
R = QQ[x,y,z];
isHomogeneous map(R, R, {x^2, y^2, z^2}, DegreeMap => d -> 2*d)
	true`,
}, {
	Name: "graphIdeal",
	Doc: "The ideal of the graph of a ring map, in the tensor product of its target and source with an order that " +
		"eliminates the target. It takes the options of `monoid`.",
	Methods: []lang.Method{lang.Opt1("phi", MonoidOptions{}, graphIdeal)},
	Example: `
graphIdeal map(QQ[t], QQ[u, v], {t^2, t^3})
	          2          3
	ideal (- p  + p , - p  + p )
	          0    1     0    2`,
}, {
	Name: "graphRing",
	Doc:  "The quotient ring by `graphIdeal`.",
	Methods: []lang.Method{
		lang.Opt1("phi", MonoidOptions{}, func(ctx context.Context, m *objects.RingMap, options MonoidOptions) (*poly.Ring, error) {
			id, err := graphIdeal(ctx, m, options)
			if err != nil {
				return nil, err
			}
			return objects.Quotient(ctx, id)
		}),
	},
	Example: `
dim graphRing map(QQ[t], QQ[u, v], {t^2, t^3})
	1`,
}, {
	Name:      "id",
	Doc:       "`id_R` is the identity map of a ring.",
	Subscript: []lang.Method{lang.Func1("R", func(ctx context.Context, r *poly.Ring) (*objects.RingMap, error) { return matchGenerators(ctx, r, r) })},
	Example: `
R = QQ[x,y,z];
id_R
	map (R, R, {x, y, z})`,
}}

type mapOptions struct{ DegreeMap, DegreeLift lang.Value }

func (options mapOptions) apply(ctx context.Context, m *objects.RingMap) (_ *objects.RingMap, err error) {
	if options.DegreeMap == nil {
		return m, nil
	}
	var f *lang.Function
	if err = option(ctx, "DegreeMap", options.DegreeMap, &f); err != nil {
		return nil, err
	}
	m.DegreeMap, err = linearMap(ctx, f, m.Source.DegreeRank(), m.Target.DegreeRank())
	return m, err
}

func mapOfImages(ctx context.Context, target, source *poly.Ring, images []*poly.Poly, options mapOptions) (*objects.RingMap, error) {
	m, err := objects.NewRingMap(ctx, target, source, images)
	if err != nil {
		return nil, err
	}
	return options.apply(ctx, m)
}

func mapOfMatrix(ctx context.Context, target, source *poly.Ring, row *module.Matrix, options mapOptions) (*objects.RingMap, error) {
	switch n := objects.NumGens(source); {
	case row.Rows == 1:
		return mapOfImages(ctx, target, source, row.Row(0), options)
	case row.Rows == objects.NumGens(target) && row.Cols() == n && row.Ring == target.Base():
		images, err := linearForms(ctx, target, row)
		if err != nil {
			return nil, err
		}
		return mapOfImages(ctx, target, source, images, options)
	default:
		return nil, fmt.Errorf("expected one row of %s; got a %d by %d matrix", lang.Count(n, "value"), row.Rows, row.Cols())
	}
}

func mapOfList(ctx context.Context, target, source *poly.Ring, items objects.List[lang.Value], options mapOptions) (*objects.RingMap, error) {
	if !slices.ContainsFunc(items, func(v lang.Value) bool { _, _, ok := lang.AsOption(v); return ok }) {
		images, err := lang.Convert[[]*poly.Poly](lang.From(ctx), lang.Sequence(items))
		if err != nil {
			return nil, err
		}
		return mapOfImages(ctx, target, source, images, options)
	}
	variables, values, err := splitPairs(ctx, source, items)
	if err != nil {
		return nil, err
	}
	named, err := objects.MapByName(ctx, target, source)
	if err != nil {
		return nil, err
	}
	for i, x := range variables {
		// The symbol may have been taken over by a later ring.
		if name, err := baseName(ctx, x); err == nil && !objects.Promotes(x.Ring(), source) {
			if variables[i], err = generatorNamed(ctx, name, source); err != nil {
				return nil, err
			}
		}
	}
	images, err := placeValues(ctx, source, variables, values)
	if err != nil {
		return nil, err
	}
	for i := range images {
		images[i] = cmp.Or(images[i], named.Images[i])
	}
	return mapOfImages(ctx, target, source, images, options)
}

func mapField(_ context.Context, m *objects.RingMap, key lang.Name) (any, error) {
	switch key {
	case "matrix":
		return m.Matrix(), nil
	case "source":
		return m.Source, nil
	case "target":
		return m.Target, nil
	}
	return nil, lang.ErrNoMatch
}

func itemsUnder(ctx context.Context, list lang.BasicList, m *objects.RingMap) (lang.Value, error) {
	return mapItems(ctx, m, list)
}

func mapItems(ctx context.Context, m *objects.RingMap, list lang.BasicList) (lang.Value, error) {
	in := lang.From(ctx)
	images, err := in.Map(list.Items, func(item lang.Value) (lang.Value, error) { return in.Apply(m, item) })
	return list.With(images), err
}

func compose(ctx context.Context, outer, inner *objects.RingMap) (*objects.RingMap, error) {
	if inner.Target != outer.Source {
		return nil, fmt.Errorf("the right map lands in %s, but the left one starts from %s", objects.RingName(inner.Target), objects.RingName(outer.Source))
	}
	change, err := outer.BaseChange(ctx)
	if err != nil {
		return nil, err
	}
	images, err := objects.Each(inner.Images, change.Element)
	degree := func(d []int) []int { return outer.Degree(inner.Degree(d)) }
	if outer.DegreeMap == nil && inner.DegreeMap == nil && inner.Source.DegreeRank() == inner.Target.DegreeRank() {
		degree = nil
	}
	return &objects.RingMap{Target: outer.Target, Source: inner.Source, Images: images, DegreeMap: degree}, err
}

func mapPower(ctx context.Context, m *objects.RingMap, n int) (result *objects.RingMap, err error) {
	if n < 0 {
		if m, err = inverseMap(ctx, m); err != nil {
			return nil, err
		}
	}
	result, err = matchGenerators(ctx, m.Source, m.Source)
	for ; err == nil && n != 0; n /= 2 {
		if n%2 != 0 {
			result, err = compose(ctx, m, result)
		}
		if err == nil && n/2 != 0 {
			m, err = compose(ctx, m, m)
		}
	}
	return result, err
}

func tensorAlong[T any](ctx context.Context, m *objects.RingMap, x T, tensor func(module.BaseChange, context.Context, T) (T, error)) (T, error) {
	if r := objects.RingOf(x); r != m.Source {
		return x, fmt.Errorf("the source of the map is %s, but its argument lies over %s", objects.RingName(m.Source), objects.RingName(r))
	}
	change, err := m.BaseChange(ctx)
	if err != nil {
		return x, err
	}
	return tensor(change, ctx, x)
}

func kernel(ctx context.Context, m *objects.RingMap) (*ideal.Ideal, error) {
	k := objects.FieldOf(m.Target)
	if k == nil || objects.Promotes(m.Target, m.Source) {
		return Preimage(ctx, m, ideal.New(m.Target))
	}
	// A map to a field of fractions lands where one common denominator is inverted.
	var numerators, denominators []*poly.Poly
	for _, f := range m.Images {
		numerator, denominator := k.Fraction(f.LeadCoefficient())
		numerators, denominators = append(numerators, numerator), append(denominators, denominator)
	}
	common, err := k.Base().Product(ctx, denominators)
	if err != nil {
		return nil, err
	}
	line, err := objects.Polynomials(ctx, k.Base(), []lang.Value{lang.NewSymbol("t")}, poly.Monoid{})
	if err != nil {
		return nil, err
	}
	t, common, err := objects.Together(ctx, line.Var(0), common)
	if err != nil {
		return nil, err
	}
	if common, err = common.Mul(ctx, t); err != nil {
		return nil, err
	}
	target, err := objects.Quotient(ctx, ideal.New(line, common.Sub(line.One())))
	if err != nil {
		return nil, err
	}
	images, err := objects.Each(poly.Range(len(numerators)), func(i int) (*poly.Poly, error) {
		both, err := objects.PromoteEach(ctx, []*poly.Poly{numerators[i], denominators[i]}, target)
		if err != nil {
			return nil, err
		}
		return objects.DivideByUnit(ctx, both[0], both[1])
	})
	if err != nil {
		return nil, err
	}
	return kernel(ctx, &objects.RingMap{Target: target, Source: m.Source, Images: images})
}

// Preimage returns the ideal that a ring map sends into the given one.
func Preimage(ctx context.Context, m *objects.RingMap, id *ideal.Ideal) (*ideal.Ideal, error) {
	id, err := objects.Promote(ctx, id, m.Target)
	if err != nil {
		return nil, err
	}
	fixes, err := m.FixesCoefficients(ctx)
	if err != nil {
		return nil, err
	}
	if fixes {
		return ideal.Map{Target: m.Target, Source: m.Source, Images: m.Images[:m.Source.NumVars()]}.Preimage(ctx, id)
	}
	if m.Target.Base() == nil && m.Source.Root() == objects.ZZ {
		// Over ZZ the field ZZ/p would flatten to itself, unless it has a list of variables.
		target, err := objects.Polynomials(ctx, m.Target, nil, poly.Monoid{})
		if err != nil {
			return nil, err
		}
		if m, err = objects.NewRingMap(ctx, target, m.Source, m.Images); err != nil {
			return nil, err
		}
		return Preimage(ctx, m, id)
	}
	// Write both rings over the largest field, or ZZ, whose elements every map fixes.
	k := m.Source.Root()
	for objects.FieldOf(k) != nil {
		k = objects.Below(k).Root()
	}
	source, err := Flatten(ctx, m.Source, k)
	target, failure := Flatten(ctx, m.Target, k)
	if err = cmp.Or(err, failure); err != nil {
		return nil, cmp.Or(work.Err(ctx), lang.Unsupported("the kernel of a map that changes the coefficients is not implemented here: %v", err))
	}
	flat, err := compose(ctx, m, source.From)
	if err != nil {
		return nil, err
	}
	if flat, err = compose(ctx, target.To, flat); err != nil {
		return nil, err
	}
	if id, err = objects.Apply(ctx, target.To, id); err != nil {
		return nil, err
	}
	if id, err = Preimage(ctx, flat, id); err != nil {
		return nil, err
	}
	if id, err = objects.Apply(ctx, source.From, id); err != nil {
		return nil, err
	}
	return ideal.OfRow(id.Matrix().Compress()), nil
}

func isWellDefined(ctx context.Context, m *objects.RingMap) (bool, error) {
	if m.Source.Coefficients().IsField() && m.Source.Coefficients().Characteristic() == 0 {
		if k := m.Target.Coefficients(); (!k.IsField() || k.Characteristic() != 0) && !m.Target.One().IsZero() {
			return false, nil
		}
	}
	for r := m.Source; r != nil; r = objects.Below(r) {
		relations := definingIdeal(r)
		below := &objects.RingMap{Target: m.Target, Source: relations.Ring(), Images: m.Images[len(m.Images)-len(objects.Symbols(ctx, r)):]}
		if images, err := objects.Apply(ctx, below, relations); err != nil || !images.IsZero() {
			return false, err
		}
	}
	return respectsSigns(ctx, m)
}

// respectsSigns reports whether the images commute and anticommute as the variables do.
func respectsSigns(ctx context.Context, m *objects.RingMap) (bool, error) {
	skew := m.Source.Skew()
	for i := 0; i < len(m.Images) && len(skew)+len(m.Target.Skew()) > 0; i++ {
		for j, g := range m.Images[:i+1] {
			f, other := m.Images[i], g.Neg()
			if slices.Contains(skew, i) && slices.Contains(skew, j) {
				if other = g; i == j {
					other = m.Target.Zero()
				}
			}
			if sum, err := m.Target.Dot(ctx, []*poly.Poly{f, other}, []*poly.Poly{g, f}); err != nil || !sum.IsZero() {
				return false, err
			}
		}
	}
	return true, nil
}

func inverseMap(ctx context.Context, m *objects.RingMap) (*objects.RingMap, error) {
	if fixes, err := m.FixesCoefficients(ctx); err != nil || !fixes {
		return nil, cmp.Or(err, lang.Unsupported("the inverse of a ring map that changes the coefficients is not implemented"))
	}
	images, err := ideal.Map{Target: m.Target, Source: m.Source, Images: m.Images[:m.Source.NumVars()]}.Inverse(ctx)
	if err != nil {
		return nil, err
	}
	return objects.NewRingMap(ctx, m.Source, m.Target, images)
}

func graphIdeal(ctx context.Context, m *objects.RingMap, options MonoidOptions) (*ideal.Ideal, error) {
	in, n := lang.From(ctx), m.Target.NumOwnVars()
	if m.Target.Base() == nil || m.Target.Base() != m.Source.Base() {
		return nil, errors.New("expected a map between rings with the same coefficient ring")
	}
	order, err := in.Apply(in.Builtin("Eliminate"), n)
	if err != nil {
		return nil, err
	}
	if options.MonomialOrder == nil {
		options.MonomialOrder = order
	}
	if options.Variables == nil && options.VariableBaseName == nil {
		options.VariableBaseName = "p"
	}
	if options.Degrees == nil && options.DegreeRank == nil {
		degrees := slices.Clone(m.Target.Degrees()[:n])
		for _, d := range m.Source.Degrees()[:m.Source.NumOwnVars()] {
			degrees = append(degrees, m.Degree(d))
		}
		if options.Degrees, err = in.ValueOf(degrees); err != nil {
			return nil, err
		}
		options.Join = false
	}
	product, err := tensorRings(ctx, m.Target, m.Source, options)
	if err != nil {
		return nil, err
	}
	places := slices.Delete(poly.Range(product.NumVars()), n, product.NumOwnVars())
	gens, err := objects.Each(poly.Range(m.Source.NumOwnVars()), func(i int) (*poly.Poly, error) {
		image, err := product.Rename(ctx, m.Images[i], places)
		if err != nil {
			return nil, err
		}
		return product.Var(n + i).Sub(image), nil
	})
	if err != nil {
		return nil, err
	}
	return ideal.New(product, gens...), nil
}
