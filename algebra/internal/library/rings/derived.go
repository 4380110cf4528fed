package rings

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var derived = []lang.Builtin{{
	Name: "/",
	Doc: "`R/I` is a quotient ring, by an ideal, an element or a list of elements; its elements are always in normal form. " +
		"`ZZ/p` is the field for a prime $p < 2^{64}$, whose elements print between $-p/2$ and $p/2$.",
	Methods: []lang.Method{
		lang.Func2("R, I", quotientRing),
		lang.Func2("R, f", func(ctx context.Context, r *poly.Ring, f *poly.Poly) (*poly.Ring, error) {
			return quotientRing(ctx, r, ideal.New(f.Ring(), f))
		}),
		lang.Func2("R, (f, ...)", func(ctx context.Context, r *poly.Ring, fs objects.List[*poly.Poly]) (*poly.Ring, error) {
			gens, err := objects.PromoteEach(ctx, fs, r)
			if err != nil {
				return nil, err
			}
			return objects.Quotient(ctx, ideal.New(r, gens...))
		}),
		lang.Func2("R, M", func(ctx context.Context, r *poly.Ring, m *module.Module) (*poly.Ring, error) {
			if m.HasRelations() || m.Ambient().NumGens() != 1 {
				return nil, errors.New("expected a submodule of the ring itself")
			}
			return quotientRing(ctx, r, ideal.OfRow(m.Generators()))
		}),
	},
	Example: `
R = QQ[x,y,z];
Q = R/(x^2 - y, z);
x^5 + z
	   2
	x*y`,
}, {
	Name: "newRing",
	Doc: "A ring like the given one, with some options of `monoid` changed. Its variables are not assigned. New degrees " +
		"leave the monomial order as it was; another number of variables resets both.",
	Methods: []lang.Method{lang.Opt1("R", MonoidOptions{}, newRing)},
	Example: `
R = QQ[x,y,z];
S = newRing(R, MonomialOrder => Lex);
x + y^2
	     2
	x + y`,
}, {
	Name:    "tensor",
	Doc:     "Of two rings over one coefficient ring: their tensor product, with the options of `monoid`.",
	Methods: []lang.Method{lang.Opt2("R, S", MonoidOptions{}, tensorRings)},
	Example: `
T = tensor(QQ[a]/a^2, QQ[b], Degrees => {1, 1});
(a + b)^2
	        2
	2a*b + b`,
}, {
	Name: "**",
	Doc:  `Of two rings over one coefficient ring: their tensor product, with the degrees joined.`,
	Methods: []lang.Method{
		lang.Func2("R, S", func(ctx context.Context, r, s *poly.Ring) (*poly.Ring, error) {
			return tensorRings(ctx, r, s, MonoidOptions{})
		}),
	},
	Example: `
degrees(QQ[a] ** QQ[b])
	{{1, 0}, {0, 1}}`,
}, {
	Name: "symmetricAlgebra",
	Doc: "The symmetric algebra of a module, with the options of `monoid`; of a map, the ring map between those of its " +
		"source and target, which may be given.",
	Methods: []lang.Method{
		lang.Opt1("M", MonoidOptions{}, symmetricAlgebra),
		lang.Opt1("f", MonoidOptions{}, func(ctx context.Context, f *module.Matrix, options MonoidOptions) (*objects.RingMap, error) {
			return symmetricMap(ctx, nil, nil, f, options)
		}),
		lang.Opt3("A, B, f", MonoidOptions{}, symmetricMap),
	},
	Example: `
R = QQ[x,y,z];
ideal symmetricAlgebra(image matrix {{x, y}}, Variables => {u, v})
	ideal(- y*u + x*v)`,
}, {
	Name: "flattenRing",
	Doc: "A tower of rings as one quotient of a polynomial ring over ZZ or a field, or over `CoefficientRing`, and the map " +
		"to it. `Result => 1` gives only the ring, and `Result => 3` also the inverse map. Of an ideal: its preimage in " +
		"the flat polynomial ring.",
	Methods: []lang.Method{
		lang.Opt1("R", flattenOptions{Result: 2}, func(ctx context.Context, r *poly.Ring, options flattenOptions) (lang.Value, error) {
			return flattenRing(ctx, r, nil, options)
		}),
		lang.Opt1("I", flattenOptions{Result: 2}, func(ctx context.Context, id *ideal.Ideal, options flattenOptions) (lang.Value, error) {
			return flattenRing(ctx, id.Ring(), id, options)
		}),
	},
	Example: `
(F, phi) = flattenRing(QQ[a][u]/(a*u));
gens F, ideal F
	({u, a}, ideal(u*a))`,
}, {
	Name: "selectVariables",
	Doc: `The polynomial ring on the variables with the given numbers, with the order that they had, and its map to the
ring.`,
	Methods: []lang.Method{lang.Func2("numbers, R", selectVariables)},
	Example: `
R = QQ[x,y,z];
first selectVariables({0, 2}, R)
	QQ[x, z]`,
}, {
	Name: "degreesRing",
	Doc: `The ring of Laurent polynomials over ZZ in which the Hilbert series of a ring lie; also for a heft vector or a
length of degrees.`,
	Methods: []lang.Method{
		lang.Func1("R", DegreesRing), lang.Func1("heft", func(ctx context.Context, heft objects.List[int]) (*poly.Ring, error) {
			return degreesRing(ctx, heft, true)
		}),
		lang.Func1("n", func(ctx context.Context, n int) (*poly.Ring, error) {
			if n < 0 || n > 1<<16 {
				return nil, errors.New("expected a length from 0 to 65536")
			}
			return degreesRing(ctx, slices.Repeat([]int{1}, n), false)
		}),
	},
	Example: `
R = QQ[x,y,z];
use degreesRing R;
(T + T^-1)^2
	 -2        2
	T   + 2 + T`,
}, {
	Name: "degreesMonoid",
	Doc:  "The monoid of `degreesRing`.",
	Methods: []lang.Method{
		lang.Func1("R", func(ctx context.Context, v lang.Value) (lang.Value, error) {
			in := lang.From(ctx)
			r, err := in.Apply(in.Builtin("degreesRing"), v)
			if err != nil {
				return nil, err
			}
			return in.Apply(in.Builtin("monoid"), r)
		}),
	},
	Example: `
numgens degreesMonoid 2
	2`,
}}

func quotientRing(ctx context.Context, r *poly.Ring, id *ideal.Ideal) (*poly.Ring, error) {
	id, err := objects.Promote(ctx, id, r)
	if err != nil {
		return nil, err
	}
	return objects.Quotient(ctx, id)
}

// relationsIn returns the relations of r over its polynomial ring, with variable i renamed to places[i] of s.
func relationsIn(ctx context.Context, s, r *poly.Ring, places []int) ([]*poly.Poly, error) {
	relations, err := relationsOver(ctx, polynomialRing(r), r)
	if err != nil {
		return nil, err
	}
	return objects.Each(relations.Row(0), func(f *poly.Poly) (*poly.Poly, error) { return s.Rename(ctx, f, places) })
}

func requireVariables(r *poly.Ring) error {
	if r.Base() == nil {
		return fmt.Errorf("expected a polynomial ring or a quotient of one; got %s", objects.RingName(r))
	}
	return nil
}

func newRing(ctx context.Context, r *poly.Ring, options MonoidOptions) (*poly.Ring, error) {
	if err := requireVariables(r); err != nil {
		return nil, err
	}
	m := monoidOf(ctx, r)
	m.spec.Order = ownBlocks(r) // with the weights that the old degrees gave it
	m, err := m.With(ctx, options)
	if err != nil {
		return nil, err
	}
	s, err := m.Over(ctx, r.Base())
	if err != nil || r.Ambient() == nil {
		return s, err
	}
	if s.NumVars() != r.NumVars() {
		return nil, errors.New("a quotient ring must keep its number of variables")
	}
	relations, err := relationsIn(ctx, s, r, poly.Range(r.NumVars()))
	if err != nil {
		return nil, err
	}
	return objects.Quotient(ctx, ideal.New(s, relations...))
}

// ownBlocks returns the blocks that order a ring's own variables.
func ownBlocks(r *poly.Ring) []monomial.Block {
	blocks := r.Order().Blocks()
	return blocks[:len(blocks)-len(r.Base().Order().Blocks())]
}

// appendVariables adds the own variables of r, with the given degrees, behind those of m.
func (m *Monoid) appendVariables(ctx context.Context, r *poly.Ring, degree func(i int) []int) {
	for _, v := range r.Monoid().Skew {
		m.spec.Skew = append(m.spec.Skew, len(m.Symbols)+v)
	}
	for i, symbol := range objects.Symbols(ctx, r)[:r.NumOwnVars()] {
		m.Symbols, m.spec.Degrees = append(m.Symbols, symbol), append(m.spec.Degrees, degree(i))
	}
	m.spec.Order, m.spec.Laurent = append(m.spec.Order, ownBlocks(r)...), m.spec.Laurent || r.Monoid().Laurent
}

func tensorRings(ctx context.Context, r, s *poly.Ring, options MonoidOptions) (*poly.Ring, error) {
	switch {
	case r.Base() == nil && objects.Promotes(r, s) || r == s.Base():
		return s, nil
	case s.Base() == nil && objects.Promotes(s, r) || s == r.Base():
		return r, nil
	case r.Base() == nil || r.Base() != s.Base():
		return nil, fmt.Errorf("expected rings with the same coefficient ring; got %s and %s", objects.RingName(r), objects.RingName(s))
	}
	left, right, m := monoidOf(ctx, r), monoidOf(ctx, s), &Monoid{}
	rank := left.degreeRank() + right.degreeRank()
	shift := make([]int, left.degreeRank())
	if options.Join == false {
		rank, shift = max(left.degreeRank(), right.degreeRank()), nil
	}
	m.appendVariables(ctx, r, func(i int) []int { return padded(left.degrees()[i], rank) })
	m.appendVariables(ctx, s, func(i int) []int { return padded(slices.Concat(shift, right.degrees()[i]), rank) })
	if options.Join != false {
		m.spec.Heft = slices.Concat(r.Heft(), s.Heft())
	}
	m, err := m.With(ctx, options)
	if err != nil {
		return nil, err
	}
	if len(m.Symbols) != r.NumOwnVars()+s.NumOwnVars() {
		return nil, fmt.Errorf("expected %s; got %d", lang.Count(r.NumOwnVars()+s.NumOwnVars(), "variable"), len(m.Symbols))
	}
	product, err := m.Over(ctx, r.Base())
	if err != nil {
		return nil, err
	}
	places := poly.Range(product.NumVars())
	first, err := relationsIn(ctx, product, r, slices.Concat(places[:r.NumOwnVars()], places[len(m.Symbols):]))
	if err != nil {
		return nil, err
	}
	second, err := relationsIn(ctx, product, s, places[r.NumOwnVars():])
	if err != nil {
		return nil, err
	}
	return objects.Quotient(ctx, ideal.New(product, slices.Concat(first, second)...))
}

// linearForms returns the columns of a matrix as linear forms in the variables of s.
func linearForms(ctx context.Context, s *poly.Ring, f *module.Matrix) ([]*poly.Poly, error) {
	if f.Rows != s.NumOwnVars() {
		return nil, fmt.Errorf("expected a ring with %s; got %d", lang.Count(f.Rows, "variable"), s.NumOwnVars())
	}
	return objects.Each(poly.Range(f.Cols()), func(j int) (*poly.Poly, error) {
		coefficients, err := objects.PromoteEach(ctx, f.Column(j), s)
		if err != nil {
			return nil, err
		}
		return s.Dot(ctx, coefficients, s.Vars()[:f.Rows])
	})
}

func symmetricAlgebra(ctx context.Context, m *module.Module, options MonoidOptions) (*poly.Ring, error) {
	r := m.Ring()
	monoid := &Monoid{Symbols: objects.Numbered(lang.From(ctx).Global("p"), m.NumGens())}
	if options.Degrees == nil && options.DegreeRank == nil && options.Join == nil {
		monoid.spec.Degrees, monoid.spec.DegreeRank = make([][]int, m.NumGens()), 1+r.DegreeRank()
		for i, d := range m.Degrees() {
			monoid.spec.Degrees[i] = slices.Concat([]int{1}, d)
		}
		monoid.spec.DegreeMap = func(d []int) []int { return slices.Concat([]int{0}, d) }
	}
	monoid, err := monoid.With(ctx, options)
	if err != nil {
		return nil, err
	}
	s, err := monoid.Over(ctx, r)
	if err != nil {
		return nil, err
	}
	presentation, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	relations, err := linearForms(ctx, s, presentation)
	if err != nil {
		return nil, err
	}
	return objects.Quotient(ctx, ideal.New(s, relations...))
}

func symmetricMap(ctx context.Context, target, source **poly.Ring, f *module.Matrix, options MonoidOptions) (*objects.RingMap, error) {
	algebra := func(given **poly.Ring, m *module.Module) (*poly.Ring, error) {
		if given != nil {
			return *given, nil
		}
		return symmetricAlgebra(ctx, m, options)
	}
	a, err := algebra(target, f.Target)
	if err != nil {
		return nil, err
	}
	b, err := algebra(source, f.Source)
	if err != nil {
		return nil, err
	}
	images, err := linearForms(ctx, a, f)
	if err != nil {
		return nil, err
	}
	return objects.NewRingMap(ctx, a, b, images)
}

// A Flattening is a ring as a quotient of a polynomial ring over a ring below it.
type Flattening struct {
	Relations *ideal.Ideal     // in the polynomial ring, whose generators match those of the original
	To, From  *objects.RingMap // the isomorphisms with the quotient
}

// Flatten writes r over k, a ring that it was made from by variables, relations and finite field extensions.
func Flatten(ctx context.Context, r, k *poly.Ring) (_ Flattening, err error) {
	if err := requireBelow(k, r); err != nil {
		return Flattening{}, err
	}
	m := &Monoid{spec: poly.Monoid{Degrees: [][]int{}, DegreeRank: r.DegreeRank(), Heft: r.Heft(), Position: r.Monoid().Position}}
	m.spec.DegreeMap = func(d []int) []int { return objects.PromotedDegree(k, r, d) }
	if k.DegreeRank() == 0 {
		m.spec.DegreeMap = nil
	}
	var layers []*poly.Ring
	for s := r; s != k; s = objects.Below(s) {
		if layers = append(layers, s); s == objects.QQ || objects.FieldOf(s) != nil && !isFinite(ctx, objects.Below(s)) {
			return Flattening{}, fmt.Errorf("%s is not finitely generated over %s", objects.RingName(s), objects.RingName(k))
		}
		if s.Base() != nil && s.Ambient() == nil {
			m.appendVariables(ctx, s, func(i int) []int { return objects.PromotedDegree(s, r, s.Degrees()[i]) })
		}
	}
	free := polynomialRing(r)
	if free != k && free.Base() != k {
		if free, err = m.Over(ctx, k); err != nil {
			return Flattening{}, err
		}
	}
	generators, err := objects.AllGenerators(ctx, free)
	if err != nil {
		return Flattening{}, err
	}
	var relations []*poly.Poly
	for _, s := range layers {
		defining := definingIdeal(s)
		images := generators[len(generators)-len(objects.Symbols(ctx, s)):]
		if defining, err = objects.Apply(ctx, &objects.RingMap{Target: free, Source: defining.Ring(), Images: images}, defining); err != nil {
			return Flattening{}, err
		}
		relations = append(relations, defining.Gens()...)
	}
	flat, result := r, Flattening{Relations: ideal.New(free, relations...)}
	if r != free && r.Ambient() != free {
		if flat, err = objects.Quotient(ctx, result.Relations); err != nil {
			return result, err
		}
	}
	if result.To, err = matchGenerators(ctx, flat, r); err != nil {
		return result, err
	}
	result.From, err = matchGenerators(ctx, r, flat)
	return result, err
}

func isFinite(ctx context.Context, r *poly.Ring) bool {
	dimension, err := module.FreeOfRank(r, 1).Dimension(ctx)
	return err == nil && dimension <= 0
}

// matchGenerators returns the map that sends each generator to the one in the same place.
func matchGenerators(ctx context.Context, target, source *poly.Ring) (*objects.RingMap, error) {
	images, err := objects.AllGenerators(ctx, target)
	return &objects.RingMap{Target: target, Source: source, Images: images}, err
}

type flattenOptions struct{ CoefficientRing, Result lang.Value }

func flattenRing(ctx context.Context, r *poly.Ring, id *ideal.Ideal, options flattenOptions) (lang.Value, error) {
	k, err := coefficientOptions{options.CoefficientRing}.ringOr(ctx, r.Root())
	if err != nil {
		return nil, err
	}
	wanted := lang.Arguments(options.Result)
	if n, ok := options.Result.(int); ok && n >= 1 && n <= 3 {
		wanted = make([]lang.Value, n)
	} else if ok || len(wanted) < 1 || len(wanted) > 3 {
		return nil, errors.New("option Result: expected 1, 2, 3 or a sequence of as many types")
	}
	asIdeal := wanted[0] == lang.Value(objects.IdealClass) || id != nil && wanted[0] != lang.Value(lang.RingClass)
	if id != nil {
		if r, err = objects.Quotient(ctx, id); err != nil {
			return nil, err
		}
	}
	flat, err := Flatten(ctx, r, k)
	if err != nil {
		return nil, err
	}
	results := []any{flat.To.Target, flat.To, flat.From}
	if id != nil {
		if flat.To, err = matchGenerators(ctx, flat.To.Target, id.Ring()); err != nil {
			return nil, err
		}
		results[1] = flat.To
	}
	if asIdeal {
		results[0] = flat.Relations
		if results[1], err = matchGenerators(ctx, flat.Relations.Ring(), flat.To.Source); err != nil {
			return nil, err
		}
		if results[2], err = matchGenerators(ctx, flat.To.Source, flat.Relations.Ring()); err != nil {
			return nil, err
		}
	}
	for i, class := range wanted {
		if class == lang.Value(lang.NothingClass) {
			results[i] = nil
		}
	}
	values, err := objects.Tuple(ctx, results[:len(wanted)]...)
	return lang.Unsequence(values), err
}

func selectVariables(ctx context.Context, chosen objects.List[int], r *poly.Ring) (lang.Sequence, error) {
	if r.Base() == nil || r.Ambient() != nil {
		return nil, fmt.Errorf("expected a polynomial ring; got %s", objects.RingName(r))
	}
	for i, v := range chosen {
		if v < 0 || v >= r.NumOwnVars() || i > 0 && v <= chosen[i-1] {
			return nil, fmt.Errorf("expected ascending numbers of variables, from 0 to %d", r.NumOwnVars()-1)
		}
	}
	whole := monoidOf(ctx, r)
	m := &Monoid{Symbols: matrix.Pick(whole.Symbols, chosen), spec: whole.spec}
	m.spec.Degrees, m.spec.DegreeRank, m.spec.Order, m.spec.Skew = matrix.Pick(whole.degrees(), chosen), whole.degreeRank(), nil, nil
	first := 0
	for _, block := range ownBlocks(r) {
		part := monomial.Block{Kind: block.Kind}
		for _, v := range chosen {
			if v >= first && v < first+len(block.Weights) {
				part.Weights = append(part.Weights, block.Weights[v-first])
			}
			if v >= first && v < first+block.Size {
				part.Size++
			}
		}
		if first += block.Size; part.Size > 0 || part.Weights != nil {
			m.spec.Order = append(m.spec.Order, part)
		}
	}
	for i, v := range chosen {
		if slices.Contains(r.Skew(), v) {
			m.spec.Skew = append(m.spec.Skew, i)
		}
	}
	s, err := m.Over(ctx, r.Base())
	if err != nil {
		return nil, err
	}
	inclusion, err := objects.NewRingMap(ctx, r, s, matrix.Pick(r.Vars(), chosen))
	if err != nil {
		return nil, err
	}
	return objects.Tuple(ctx, s, inclusion)
}

type degreesRings map[string]*poly.Ring

// DegreesRing returns the ring of Laurent polynomials in which the Hilbert series over r lie. Its terms ascend in heft.
func DegreesRing(ctx context.Context, r *poly.Ring) (*poly.Ring, error) {
	if r.Heft() == nil {
		return degreesRing(ctx, slices.Repeat([]int{1}, r.DegreeRank()), false)
	}
	return degreesRing(ctx, r.Heft(), true)
}

func degreesRing(ctx context.Context, heft []int, graded bool) (*poly.Ring, error) {
	in, key := lang.From(ctx), fmt.Sprint(heft, graded)
	known := lang.State[degreesRings](in)
	if r := (*known)[key]; r != nil {
		return r, nil
	}
	symbols := objects.Numbered(in.Global("T"), len(heft))
	if len(heft) == 1 {
		symbols[0] = in.Global("T")
	}
	spec := poly.Monoid{Laurent: true, Degrees: make([][]int, len(heft)), Order: []monomial.Block{
		{Kind: monomial.Weights, Weights: module.AddDegrees(heft, -2, heft)}, {Kind: monomial.Lex, Size: len(heft)},
	}}
	for i := 0; graded && i < len(heft); i++ {
		spec.Degrees[i] = heft[i : i+1]
	}
	r, err := objects.Polynomials(ctx, objects.ZZ, symbols, spec)
	if err != nil {
		return nil, err
	}
	if *known == nil {
		*known = degreesRings{}
	}
	(*known)[key] = r
	return r, nil
}
