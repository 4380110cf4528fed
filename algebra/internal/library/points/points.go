// Package points declares random points of varieties, random linear maps and projections.
package points

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/points"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/fields"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// Topic holds the names.
var Topic = lang.Topic{Packages: []string{"RandomPoints", "RandomRationalPoints"}, Builtins: slices.Concat(pointNames, projectionNames)}

const defaultGuesses = 100000

// An OptionalFunction is the value of an option that takes a function; nil for null.
type OptionalFunction = **lang.Function

type pointOptions struct {
	Strategy, Replacement               lang.Name
	DecompositionStrategy               *lang.Name
	DimensionFunction                   OptionalFunction
	Homogeneous, ExtendField, Verbose   bool
	PointCheckAttempts, NumThreadsToUse int
}

type minorOptions struct {
	pointOptions
	MinorPointAttempts int
}

type dimensionOptions struct {
	DimensionIntersectionAttempts, MinimumFieldSize *int
	Homogeneous                                     *bool
	Replacement                                     lang.Name
	Verbose                                         bool
}

var (
	pointDefaults = pointOptions{Strategy: "Default", Replacement: "Full", Homogeneous: true, NumThreadsToUse: 1}
	minorDefaults = minorOptions{pointOptions{Strategy: "Default", Replacement: "Full", ExtendField: true, NumThreadsToUse: 1}, 5}
	strategies    = []string{"Default", "LinearIntersection", "GenericProjection", "BruteForce"}
	decomposers   = []string{"Decompose", "MultiplicationTable"}
)

var pointNames = []lang.Builtin{{
	Name: "randomPoints",
	Doc: "At most $n$ distinct points of $V(I)$, by default one, over a finite field or `QQ`. Each is exact. A finite $V(I)$ is solved " +
		"completely; otherwise the search cuts with random subspaces and may give up, so a short list proves nothing. " +
		"`Homogeneous => true` leaves out the origin. `ExtendField => true` allows points over extensions of a finite field, whose " +
		"coordinates are constants of a new polynomial ring. `Strategy => BruteForce` only tries `PointCheckAttempts` random " +
		"points, 100000 by default. The other options change no answer.",
	Methods: []lang.Method{
		lang.Opt2("n, I", pointDefaults, randomPoints),
		lang.Opt1("I", pointDefaults, func(ctx context.Context, id *ideal.Ideal, o pointOptions) (*lang.List, error) {
			return randomPoints(ctx, 1, id, o)
		}),
	},
	Symbols: slices.Concat(strategies, decomposers),
	Example: `
R = ZZ/101[x,y];
sort randomPoints(5, ideal(x^2 - 4, y - x - 1))
	{{-2, -1}, {2, 3}}`,
}, {
	Name: "dimViaBezout",
	Doc: "The dimension of $V(I)$, **with high probability**: it asks which random subspaces meet it, over a field of at least $2^{30}$ " +
		"elements. The chance of an error is of the order of $N^2 D/2^{30}$, for $N$ variables and the Bézout bound $D$ on the degree. " +
		"Over `QQ` it works modulo a random prime of 31 bits, and also errs if that is one of the finitely many bad ones. " +
		"The options change no answer.",
	Methods: []lang.Method{lang.Opt1("I", dimensionOptions{Replacement: "Full"}, dimension)},
	Example: `
R = ZZ/101[x,y,z];
dimViaBezout ideal(x*y, x*z), dimViaBezout ideal 1_R
	(2, -1)`,
}, {
	Name: "findANonZeroMinor",
	Doc: "A point of $V(I)$, a maximal set of columns of $M$ that are independent there, a maximal set of rows that are independent " +
		"in those, and an $n \\times n$ submatrix on them that is invertible at the point. It is an error if the rank is too small " +
		"at `MinorPointAttempts` random points. The other options are those of `randomPoints`.",
	Methods: []lang.Method{lang.Opt3("n, M, I", minorDefaults, findMinor)},
	Example: `
R = ZZ/101[x,y];
findANonZeroMinor(1, matrix{{x - 1, y}}, ideal(x - 1, y - 2))
	({1, 2}, {1}, {0}, | y |)`,
}, {
	Name:    "extendIdealByNonZeroMinor",
	Doc:     "The ideal plus the determinant of the submatrix that `findANonZeroMinor` finds, with the same options.",
	Methods: []lang.Method{lang.Opt3("n, M, I", minorDefaults, extendByMinor)},
	Example: `
R = ZZ/101[x,y];
extendIdealByNonZeroMinor(1, matrix{{x, y}}, ideal x)
	ideal (x, y)`,
}}

// OneOf returns an error that lists the valid values of an option, unless it has one of them.
func OneOf(option string, value lang.Name, valid ...string) error {
	if slices.Contains(valid, string(value)) {
		return nil
	}
	return fmt.Errorf("option %s: expected one of %s", option, strings.Join(valid, ", "))
}

// Say prints a line of progress if it is wanted.
func Say(ctx context.Context, verbose bool, format string, args ...any) error {
	if !verbose {
		return nil
	}
	return lang.From(ctx).Stdout.Text(fmt.Sprintf("-- "+format+"\n", args...))
}

func (o pointOptions) check() error {
	if o.PointCheckAttempts < 0 {
		return errors.New("option PointCheckAttempts: expected a number that is not negative")
	}
	if o.DecompositionStrategy != nil {
		if err := OneOf("DecompositionStrategy", *o.DecompositionStrategy, decomposers...); err != nil {
			return err
		}
	}
	return errors.Join(OneOf("Strategy", o.Strategy, strategies...), OneOf("Replacement", o.Replacement, replacements...))
}

// equations returns the generators of an ideal and the relations of its ring, in the engine's ring.
func equations(ctx context.Context, id *ideal.Ideal) (*poly.Ring, []*poly.Poly, error) {
	if !points.Searchable(id.Ring().Coefficients()) {
		return nil, nil, errors.New("expected a polynomial ring over a finite field or QQ")
	}
	h, gens, err := objects.AtHome(ctx, id)
	return h.Inner, gens, err
}

func find(ctx context.Context, n int, id *ideal.Ideal, o pointOptions) ([]matrix.Point, error) {
	if n < 0 {
		return nil, errors.New("expected a number of points that is not negative")
	}
	if err := o.check(); err != nil {
		return nil, err
	}
	r, gens, err := equations(ctx, id)
	if err != nil {
		return nil, err
	}
	wanted := points.Options{Count: n, NoOrigin: o.Homogeneous, Extend: o.ExtendField}
	if o.Strategy == "BruteForce" {
		if wanted.Guesses = o.PointCheckAttempts; wanted.Guesses == 0 {
			wanted.Guesses = defaultGuesses
		}
	}
	found, err := points.Find(ctx, r, gens, lang.From(ctx).Random(), wanted)
	if err != nil {
		return nil, err
	}
	return found, Say(ctx, o.Verbose, "found %s of %d", lang.Count(len(found), "point"), n)
}

func randomPoints(ctx context.Context, n int, id *ideal.Ideal, o pointOptions) (*lang.List, error) {
	found, err := find(ctx, n, id, o)
	if err != nil {
		return nil, err
	}
	list := lang.NewList()
	for _, p := range found {
		value, err := valueOf(ctx, id.Ring(), p)
		if err != nil {
			return nil, err
		}
		list.Items = append(list.Items, value)
	}
	if len(found) > 0 {
		list.Hint = render.Lines{render.Lazy{Len: len(found), At: func(i int) render.Node { return list.Items[i].(*lang.List).Hint }}}
	}
	return list, nil
}

// extensions remembers the rings over larger fields, so that points of one degree can be compared.
type extensions struct{ rings map[extensionKey]*poly.Ring }

type extensionKey struct {
	ring   *poly.Ring
	degree int
}

// extended returns the ring with the variables of r over an extension of its field.
func extended(ctx context.Context, r *poly.Ring, k extension.Field) (*poly.Ring, error) {
	in, key := lang.From(ctx), extensionKey{r, k.Modulus().Degree()}
	known := lang.State[extensions](in)
	if known.rings == nil {
		known.rings = map[extensionKey]*poly.Ring{}
	}
	if known.rings[key] != nil {
		return known.rings[key], nil
	}
	symbols, name := objects.Symbols(ctx, r), "a"
	for slices.ContainsFunc(symbols, func(s lang.Value) bool { return in.String(s) == name }) {
		name += "a"
	}
	larger, err := fields.Finite(ctx, r.Root(), in.Global(name), k.Modulus())
	if err == nil {
		known.rings[key], err = objects.Polynomials(ctx, larger, symbols[:r.NumVars()], poly.Monoid{})
	}
	return known.rings[key], err
}

// valueOf returns a point as a list of constants.
func valueOf(ctx context.Context, r *poly.Ring, p matrix.Point) (list *lang.List, err error) {
	k, larger := p.K.(extension.Field)
	if larger = larger && p.K != r.Coefficients(); larger {
		if r, err = extended(ctx, r, k); err != nil {
			return nil, err
		}
	}
	list = lang.NewList()
	var constants []*poly.Poly
	for _, c := range p.Coordinates {
		if larger {
			c = r.Coefficients().(extension.Field).Element(k.Coordinates(c))
		}
		constant := r.Constant(c)
		list.Items, constants = append(list.Items, constant), append(constants, constant)
	}
	list.Hint = render.Fenced{Fence: render.Parens, Items: render.Each(constants, objects.ShowPoly)}
	return list, nil
}

func dimension(ctx context.Context, id *ideal.Ideal, o dimensionOptions) (int, error) {
	r, gens, err := equations(ctx, id)
	if err == nil {
		err = OneOf("Replacement", o.Replacement, replacements...)
	}
	if err != nil {
		return 0, err
	}
	if err := Say(ctx, o.Verbose, "slicing %s in %s", lang.Count(len(gens), "equation"), lang.Count(r.NumVars(), "variable")); err != nil {
		return 0, err
	}
	return points.Dimension(ctx, r, gens, lang.From(ctx).Random())
}

// A witness is a point, the pivots of a matrix there, and a submatrix on some of them.
type witness struct {
	point     matrix.Point
	pivots    matrix.Block
	submatrix matrix.Grid
}

func findWitness(ctx context.Context, n int, m *module.Matrix, id *ideal.Ideal, o minorOptions) (w witness, err error) {
	switch {
	case m.Ring != id.Ring():
		return w, errors.New("expected a matrix and an ideal over the same ring")
	case n < 0 || n > min(m.Rows, m.Cols()):
		return w, fmt.Errorf("a %d by %d matrix has no minor of size %d", m.Rows, m.Cols(), n)
	}
	for range o.MinorPointAttempts {
		found, err := find(ctx, 1, id, o.pointOptions)
		if err != nil {
			return w, err
		}
		if len(found) == 0 {
			return w, errors.New("no point of the variety was found")
		}
		w.point = found[0]
		if w.pivots, err = m.PivotsAt(ctx, w.point, m.Rows); err != nil {
			return w, err
		}
		if w.pivots.Size() >= n {
			whole := m.PickColumns(w.pivots.Columns).PickRows(w.pivots.Rows)
			b, err := whole.PivotsAt(ctx, w.point, n)
			w.submatrix = whole.PickColumns(b.Columns).PickRows(b.Rows)
			return w, err
		}
	}
	return w, fmt.Errorf("the rank was below %d at each of %s; MinorPointAttempts sets their number", n, lang.Count(o.MinorPointAttempts, "random point"))
}

func findMinor(ctx context.Context, n int, m *module.Matrix, id *ideal.Ideal, o minorOptions) (lang.Sequence, error) {
	w, err := findWitness(ctx, n, m, id, o)
	if err != nil {
		return nil, err
	}
	point, err := valueOf(ctx, id.Ring(), w.point)
	if err != nil {
		return nil, err
	}
	return objects.Tuple(ctx, point, w.pivots.Columns, w.pivots.Rows, module.Of(w.submatrix))
}

func extendByMinor(ctx context.Context, n int, m *module.Matrix, id *ideal.Ideal, o minorOptions) (*ideal.Ideal, error) {
	w, err := findWitness(ctx, n, m, id, o)
	if err != nil {
		return nil, err
	}
	det, err := w.submatrix.Det(ctx)
	if err != nil {
		return nil, err
	}
	return id.Sum(ctx, ideal.New(id.Ring(), det))
}
