package minors

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/minors"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/monomial"
	enginepoints "socle/algebra/internal/engine/points"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/points"
)

// methodNames are in the order of the engine's methods.
var methodNames = []string{
	"LexSmallest", "LexSmallestTerm", "LexLargest", "GRevLexSmallest", "GRevLexSmallestTerm", "GRevLexLargest", "Random", "RandomNonzero", "Points",
}

var defaultStrategy = minors.Strategy{16, 16, 0, 16, 16, 0, 16, 16, 0}

func strategyName(name, doc string, class *lang.Type, s minors.Strategy) lang.Builtin {
	first := slices.IndexFunc(s[:], func(weight int) bool { return weight > 0 })
	return lang.Builtin{
		Name: name,
		Doc:  "A `Strategy` for `chooseGoodMinors`: " + doc + ". See `FastMinorsStrategyTutorial`.",
		Init: func(in *lang.Interp) lang.Value {
			table := in.NewTable(class)
			for m, weight := range s {
				table.Set(in.Global(methodNames[m]), weight)
			}
			return table
		},
		Example: fmt.Sprintf("\n%s#%s\n\t%d", name, methodNames[first], s[first]),
	}
}

const sparseMatrix = `
R = QQ[x];
M = matrix{{x^9, x^8, x}, {x^2, x^7, x^6}, {x^5, x^20, x^4}};
`

var strategyNames = []lang.Builtin{
	strategyName("StrategyDefault", "the four smallest methods and the two random ones", lang.OptionTableClass, defaultStrategy),
	strategyName("StrategyCurrent", "a mutable copy of `StrategyDefault`", lang.MutableHashTableClass, defaultStrategy),
	strategyName("StrategyDefaultNonRandom", "the four smallest methods", lang.OptionTableClass, minors.Strategy{25, 25, 0, 25, 25}),
	strategyName("StrategyDefaultWithPoints", "the four smallest methods, and `Points` a third of the time", lang.OptionTableClass,
		minors.Strategy{16, 16, 0, 16, 16, 0, 0, 0, 32}),
	strategyName("StrategyLexSmallest", "the two smallest methods in `Lex`", lang.OptionTableClass, minors.Strategy{50, 50}),
	strategyName("StrategyGRevLexSmallest", "the two smallest methods in `GRevLex`", lang.OptionTableClass, minors.Strategy{0, 0, 0, 50, 50}),
	strategyName("StrategyRandom", "only `Random`", lang.OptionTableClass, minors.Strategy{minors.Random: 100}),
	strategyName("StrategyPoints", "only `Points`", lang.OptionTableClass, minors.Strategy{minors.Points: 100}),
	{
		Name: "FastMinorsStrategyTutorial",
		Doc: "A `Strategy` is a method of choosing a submatrix, or a hash table from methods to weights. A greedy method picks an entry, " +
			"strikes out its row and column, and repeats, in a new random order of the variables for each submatrix.\n\n" +
			"- `LexSmallest`, `GRevLexSmallest`: the nonzero entry with the smallest lead monomial.\n" +
			"- `LexSmallestTerm`, `GRevLexSmallestTerm`: the same for each entry's smallest monomial.\n" +
			"- `LexLargest`, `GRevLexLargest`: the entry with the largest lead monomial.\n" +
			"- `Random`: uniform rows and columns. `RandomNonzero`: a random nonzero entry.\n" +
			"- `Points`: pivots at a random point where the ideal and the minors so far vanish; `Random` if there are too few.",
		Symbols: append([]string{"GrevLexSmallest"}, methodNames...),
		Example: sparseMatrix + `chooseGoodMinors(1, 1, M, Strategy => new HashTable from {LexLargest => 1}) == ideal x^20
	true`,
	}, {
		Name: "chooseGoodMinors",
		Doc: "The ideal of the $n \\times n$ minors of $k$ chosen submatrices, repeats included; see `FastMinorsStrategyTutorial`. The method " +
			"`Points` looks on $V(I)$, with the `PointOptions` of `randomPoints`. Now and then the `PeriodicCheckFunction` gets the " +
			"ideal so far, and `true` stops the search.",
		Methods: []lang.Method{
			lang.Opt4("k, n, M, I", goodOptions{}, goodMinors),
			lang.Opt3("k, n, M", goodOptions{}, func(ctx context.Context, k, n int, m *module.Matrix, o goodOptions) (*ideal.Ideal, error) {
				return goodMinors(ctx, k, n, m, ideal.New(m.Ring), o)
			}),
		},
		Symbols: detStrategies,
		Example: sparseMatrix + `chooseGoodMinors(1, 1, M, Strategy => LexSmallest)
	ideal x`,
	}, {
		Name:    "chooseSubmatrixSmallestDegree",
		Doc:     "The rows and columns of an $n \\times n$ submatrix, chosen greedily by the smallest nonzero entries in the ring's order.",
		Methods: chooseOne(func(_ context.Context, c *minors.Chooser) (matrix.Block, error) { return c.ByRingOrder(1), nil }),
		Example: sparseMatrix + `chooseSubmatrixSmallestDegree(2, M)
	{{0, 1}, {2, 0}}`,
	}, {
		Name:    "chooseSubmatrixLargestDegree",
		Doc:     "The rows and columns of an $n \\times n$ submatrix, chosen greedily by the largest entries in the ring's order.",
		Methods: chooseOne(func(_ context.Context, c *minors.Chooser) (matrix.Block, error) { return c.ByRingOrder(-1), nil }),
		Example: sparseMatrix + `chooseSubmatrixLargestDegree(2, M)
	{{2, 0}, {1, 0}}`,
	}, {
		Name: "chooseRandomSubmatrix",
		Doc:  "The rows and columns of a uniformly random $n \\times n$ submatrix.",
		Methods: chooseOne(func(ctx context.Context, c *minors.Chooser) (matrix.Block, error) {
			b, _, err := c.Choose(ctx, minors.Random)
			return b, err
		}),
		Example: sparseMatrix + `chooseRandomSubmatrix(3, M)
	{{0, 1, 2}, {0, 1, 2}}`,
	}, {
		Name:    "reorderPolynomialRing",
		Doc:     "A new polynomial ring with the variables shuffled, in the order `Lex` or `GRevLex`.",
		Methods: []lang.Method{lang.Func2("order, R", reorder)},
		Example: `
sort apply(gens reorderPolynomialRing(Lex, QQ[x,y]), toString)
	{x, y}`,
	},
}

var detStrategies = []string{"Bareiss", "Cofactor", "Recursive", "Rank"}

// choiceOptions are those of every function that may choose minors.
type choiceOptions struct {
	Strategy     lang.Value
	PointOptions []lang.Value
	DetStrategy  *lang.Name
	Verbose      bool
}

type goodOptions struct {
	choiceOptions
	PeriodicCheckFunction points.OptionalFunction
}

// strategy checks the options, and returns the weights of the methods.
func (o choiceOptions) strategy(ctx context.Context) (s minors.Strategy, err error) {
	in := lang.From(ctx)
	if o.DetStrategy != nil {
		if err := points.OneOf("DetStrategy", *o.DetStrategy, detStrategies...); err != nil {
			return s, err
		}
	}
	if len(o.PointOptions) > 0 {
		if _, err := in.Call(in.Builtin("randomPoints"), append([]lang.Value{0, ideal.New(objects.QQ)}, o.PointOptions...)...); err != nil {
			return s, err
		}
	}
	if o.Strategy == nil || o.Strategy == in.Global("Default") {
		return defaultStrategy, nil
	}
	entries := []lang.Entry{{Key: o.Strategy, Value: 1}}
	if table, ok := o.Strategy.(*lang.Table); ok {
		entries = table.Entries()
	}
	for _, e := range entries {
		name, _ := lang.Convert[lang.Name](in, e.Key)
		m := slices.Index(methodNames, strings.Replace(string(name), "Grev", "GRev", 1))
		weight, ok := e.Value.(int)
		if m < 0 || !ok || weight < 0 || weight > math.MaxInt32 {
			return s, fmt.Errorf("option Strategy: expected one of Default, %s, or a hash table from those methods to weights", strings.Join(methodNames, ", "))
		}
		s[m] += weight
	}
	if s == (minors.Strategy{}) {
		return s, errors.New("option Strategy: expected some method to have a positive weight")
	}
	return s, nil
}

// point returns a random point of a variety, or nil.
func (o choiceOptions) point(ctx context.Context, id *ideal.Ideal) (*matrix.Point, error) {
	in := lang.From(ctx)
	if !enginepoints.Searchable(id.Ring().Coefficients()) || id.Ring().NumVars() == 0 {
		return nil, nil //nolint:nilnil // the caller chooses at random
	}
	defaults := []lang.Value{id, lang.NewOption(in.Global("Homogeneous"), false), lang.NewOption(in.Global("ExtendField"), true)}
	value, err := in.Call(in.Builtin("randomPoints"), append(defaults, o.PointOptions...)...)
	if err != nil {
		return nil, err
	}
	found, err := lang.Convert[[][]*poly.Poly](in, value)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	p := matrix.Point{K: found[0][0].Ring().Coefficients()}
	for _, c := range found[0] {
		p.Coordinates = append(p.Coordinates, c.LeadCoefficient())
	}
	return &p, nil
}

func goodMinors(ctx context.Context, count, n int, m *module.Matrix, id *ideal.Ideal, o goodOptions) (*ideal.Ideal, error) {
	in, r := lang.From(ctx), m.Ring
	strategy, err := o.strategy(ctx)
	switch {
	case err != nil:
		return nil, err
	case id.Ring() != r:
		return nil, errors.New("expected a matrix and an ideal over the same ring")
	case n < 0 || count < 0:
		return nil, errors.New("expected a count and a size that are not negative")
	case n > min(m.Rows, m.Cols()):
		return ideal.New(r), nil
	}
	var found []*poly.Poly
	chooser := minors.NewChooser(m.Grid, n, in.Random())
	for i, check := 1, 1; i <= count; i++ {
		method := strategy.Draw(in.Random())
		b, fresh, err := chooser.Choose(ctx, method)
		if err == nil && method == minors.Points {
			b, err = o.aimed(ctx, chooser, ideal.New(r, slices.Concat(id.Gens(), found)...), b)
			fresh = true
		}
		if err != nil {
			return nil, err
		}
		if fresh {
			minor, err := m.Minor(ctx, b)
			if err != nil {
				return nil, err
			}
			if !minor.IsZero() && !slices.ContainsFunc(found, minor.Equal) {
				found = append(found, minor)
			}
		}
		if o.PeriodicCheckFunction != nil && i == check {
			check += 1 + check/3
			if enough, err := in.Test(*o.PeriodicCheckFunction, ideal.New(r, slices.Clone(found)...)); err != nil {
				return nil, err
			} else if enough {
				break
			}
		}
	}
	return ideal.New(r, found...), points.Say(ctx, o.Verbose, "found %s", lang.Count(len(found), "nonzero minor"))
}

// aimed returns a block that is invertible at some point of a variety, or else the given one.
func (o choiceOptions) aimed(ctx context.Context, c *minors.Chooser, id *ideal.Ideal, otherwise matrix.Block) (matrix.Block, error) {
	p, err := o.point(ctx, id)
	if err != nil || p == nil {
		return otherwise, err
	}
	b, err := c.At(ctx, *p)
	if b.Size() < otherwise.Size() {
		b = otherwise
	}
	return b, err
}

func chooseOne(choose func(context.Context, *minors.Chooser) (matrix.Block, error)) []lang.Method {
	return []lang.Method{lang.Func2("n, M", func(ctx context.Context, n int, m *module.Matrix) ([][]int, error) {
		if n < 0 || n > min(m.Rows, m.Cols()) {
			return nil, fmt.Errorf("a %d by %d matrix has no square submatrix of size %d", m.Rows, m.Cols(), n)
		}
		b, err := choose(ctx, minors.NewChooser(m.Grid, n, lang.From(ctx).Random()))
		return [][]int{b.Rows, b.Columns}, err
	})}
}

func reorder(ctx context.Context, order lang.Name, r *poly.Ring) (*poly.Ring, error) {
	if r.Base() == nil || r.Ambient() != nil || len(r.Skew()) > 0 {
		return nil, errors.New("expected a commutative polynomial ring")
	}
	var m poly.Monoid
	if order == "Lex" {
		m.Order = []monomial.Block{{Kind: monomial.Lex, Size: r.NumOwnVars()}}
	} else if order != "GRevLex" {
		return nil, errors.New("expected the order Lex or GRevLex")
	}
	shuffle := lang.From(ctx).Random().Perm(r.NumOwnVars())
	if degrees := r.Monoid().Degrees; degrees != nil {
		m.Degrees = matrix.Pick(degrees, shuffle)
	}
	return objects.Polynomials(ctx, r.Base(), matrix.Pick(objects.Symbols(ctx, r), shuffle), m)
}
