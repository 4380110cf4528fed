// Package minors declares ranks, regularity and dimension bounds that need only a few minors.
package minors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/minors"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/points"
)

// Topic holds the names.
var Topic = lang.Topic{Packages: []string{"FastMinors", "FastLinAlg"}, Builtins: slices.Concat(names, strategyNames)}

// mostPairs ends the search of isCodimAtLeast, which is meant as a quick test.
const mostPairs = 10_000

type searchOptions struct {
	choiceOptions
	MaxMinors lang.Value
}

type rankOptions struct {
	searchOptions
	Threads int
}

type projectiveOptions struct {
	searchOptions
	MinDimension int
}

type pairOptions struct {
	PairLimit      lang.Value
	SPairsFunction points.OptionalFunction
}

type boundOptions struct {
	pairOptions
	Verbose bool
}

type regularOptions struct {
	searchOptions
	pairOptions
	MinMinorsFunction, CodimCheckFunction points.OptionalFunction
	UseOnlyFastCodim                      bool
	Modulus                               *int
}

type allOptions struct {
	Threads              int
	MinorsCache, Verbose bool
}

const (
	rankOne = `
R = QQ[x,y];
M = matrix{{0, x, y}, {0, x^2, x*y}};
`
	axes = `
R = QQ[x,y,z];
I = ideal(x*y, y*z, x*z);
`
)

var names = []lang.Builtin{{
	Name: "getSubmatrixOfRank",
	Doc: "The rows and columns of a nonzero $n \\times n$ minor, or `null` exactly when there is none. It takes pivots at a point, and " +
		"proves `null` by bordering minors. Over a quotient ring, nonzero means nonzero there. The options change no answer.",
	Methods: []lang.Method{lang.Opt2("n, M", rankOptions{Threads: 1}, submatrixOfRank)},
	Example: rankOne + `getSubmatrixOfRank(1, M), getSubmatrixOfRank(2, M) === null
	({{0}, {1}}, true)`,
}, {
	Name: "isRankAtLeast",
	Doc:  "Whether some $n \\times n$ minor is not zero. Both answers are proved; see `getSubmatrixOfRank`.",
	Methods: []lang.Method{lang.Opt2("n, M", rankOptions{Threads: 1}, func(ctx context.Context, n int, m *module.Matrix, o rankOptions) (bool, error) {
		found, err := submatrixOfRank(ctx, max(n, 0), m, o)
		return found != nil, err
	})},
	Example: rankOne + `isRankAtLeast(1, M), isRankAtLeast(2, M)
	(true, false)`,
}, {
	Name: "recursiveMinors",
	Doc:  "The same as `minors`, which computes each smaller minor once. The options change no answer.",
	Methods: []lang.Method{lang.Opt2("n, M", allOptions{MinorsCache: true}, func(ctx context.Context, n int, m *module.Matrix, o allOptions) (lang.Value, error) {
		if err := checkAmount(ctx, "Threads", o.Threads); err != nil {
			return nil, err
		}
		if err := points.Say(ctx, o.Verbose, "expanding the minors of size %d", n); err != nil {
			return nil, err
		}
		in := lang.From(ctx)
		return in.Call(in.Builtin("minors"), n, m)
	})},
	Example: rankOne + `recursiveMinors(2, M) == 0
	true`,
}, {
	Name:    "regularInCodimension",
	Aliases: []string{"Rn"},
	Doc: "Whether an **equidimensional** quotient of a polynomial ring over a field passes the Jacobian criterion in codimension $n$: its singular " +
		"locus is empty or has a greater codimension. `true` and `false` are proved. The result is `null`, which **shows nothing**, if " +
		"`MaxMinors` minors did not decide, and never if there are no more than that in all. `MaxMinors` is a number, or a function of " +
		"$n + 1$ and the number $t$ of all minors; by default $10(n + 1) + 8 \\log_{1.3} t$. The other options change no proved answer. " +
		"See `RegularInCodimensionTutorial`.",
	Methods: []lang.Method{lang.Opt2("n, A", regularOptions{}, regular)},
	Example: `
A = QQ[x,y,z]/(x*y - z^2);
regularInCodimension(1, A), regularInCodimension(2, A)
	(true, false)`,
}, {
	Name: "RegularInCodimensionTutorial",
	Doc: "`regularInCodimension` takes a random point of a largest component of the locus where its minors vanish. If some minor of the Jacobian is " +
		"not zero there, it adds one, and the locus shrinks; a large locus is cut by each factor in turn. Otherwise it tries to prove that the rank drops along that component. " +
		"`Strategy` matters only over fields other than finite ones and `QQ`, where it has no points. `Verbose => true` shows the steps.",
	Example: `
regularInCodimension(1, QQ[x,y]/(x*y - 1), Verbose => true)
	-- 2 minors of size 1 in all
	-- minor 1, on a locus of dimension 1
	true`,
}, {
	Name: "isCodimAtLeast",
	Doc: "`true` as soon as the lead monomials of a partial Gröbner basis show that the codimension is at least $n$; `null` if the " +
		"basis ends without that, or with the degree in which 10000 pairs have passed. Never `false`. The options change no answer.",
	Methods: []lang.Method{lang.Opt2("n, I", boundOptions{}, func(ctx context.Context, n int, id *ideal.Ideal, o boundOptions) (lang.Value, error) {
		whole, err := ideal.New(id.Ring()).Dimension(ctx)
		if err != nil {
			return nil, err
		}
		return dimensionAtMost(ctx, max(whole-max(n, 0), -1), id, o)
	})},
	Example: axes + `isCodimAtLeast(2, I), isCodimAtLeast(3, I) === null
	(true, true)`,
}, {
	Name:    "isDimAtMost",
	Doc:     "As `isCodimAtLeast`, for a dimension of at most $n$.",
	Methods: []lang.Method{lang.Opt2("n, I", boundOptions{}, dimensionAtMost)},
	Example: axes + `isDimAtMost(1, I)
	true`,
}, {
	Name: "projDim",
	Doc:  "The exact projective dimension, as `pdim` gives it: the last $i$ with $\\mathrm{Ext}^i(M, R) \\ne 0$. The options change no answer.",
	Methods: []lang.Method{lang.Opt1("M", projectiveOptions{}, func(ctx context.Context, m *module.Module, o projectiveOptions) (lang.Value, error) {
		_, err := o.check(ctx)
		if err == nil {
			err = points.Say(ctx, o.Verbose, "resolving the module")
		}
		if err != nil {
			return nil, err
		}
		in := lang.From(ctx)
		return in.Call(in.Builtin("pdim"), m)
	})},
	Example: `
R = QQ[x,y];
projDim coker matrix{{x}, {1 - x*y}}
	0`,
}}

func submatrixOfRank(ctx context.Context, n int, m *module.Matrix, o rankOptions) (lang.Value, error) {
	_, err := o.check(ctx)
	switch err = cmp.Or(err, checkAmount(ctx, "Threads", o.Threads)); {
	case err != nil:
		return nil, err
	case n < 0:
		return nil, errors.New("expected a size that is not negative")
	case len(m.Ring.Skew()) > 0:
		return nil, errors.New("expected a matrix over a commutative ring")
	}
	b, err := minors.OfRank(ctx, m.Grid, n)
	if err == nil {
		err = points.Say(ctx, o.Verbose, "some minor of size %d is not zero: %t", n, b != nil)
	}
	if err != nil || b == nil {
		return nil, err
	}
	return lang.From(ctx).ValueOf([][]int{b.Rows, b.Columns})
}

func dimensionAtMost(ctx context.Context, n int, id *ideal.Ideal, o boundOptions) (lang.Value, error) {
	h, gens, err := objects.AtHome(ctx, id)
	if err = cmp.Or(err, checkAmount(ctx, "PairLimit", o.PairLimit)); err != nil {
		return nil, err
	}
	shown, err := groebner.Cut{Ring: h.Inner, More: gens, Dimension: n}.Shows(ctx, mostPairs)
	if err == nil {
		err = points.Say(ctx, o.Verbose, "the lead monomials show a dimension of at most %d: %t", n, shown)
	}
	if err != nil || !shown {
		return nil, err
	}
	return true, nil
}

// amount returns a number that is not negative, or infinity, as at most MaxInt32.
func amount(ctx context.Context, option string, value lang.Value) (int, error) {
	if value == lang.PlusInfinity {
		return math.MaxInt32, nil
	}
	x, err := lang.Convert[float64](lang.From(ctx), value)
	if err != nil || !(x >= 0) {
		return 0, fmt.Errorf("option %s: expected a number that is not negative", option)
	}
	return int(min(x, math.MaxInt32)), nil
}

// checkAmount checks a hint, which may also be null.
func checkAmount(ctx context.Context, option string, value lang.Value) (err error) {
	if value != nil {
		_, err = amount(ctx, option, value)
	}
	return err
}

// check checks the options, and returns the weights of the methods.
func (o searchOptions) check(ctx context.Context) (minors.Strategy, error) {
	if _, function := o.MaxMinors.(*lang.Function); !function {
		if err := checkAmount(ctx, "MaxMinors", o.MaxMinors); err != nil {
			return minors.Strategy{}, fmt.Errorf("%w, or a function that gives one", err)
		}
	}
	return o.strategy(ctx)
}

// limit returns how many minors may be used.
func (o searchOptions) limit(ctx context.Context, needed int, possible float64) (_ int, err error) {
	value := o.MaxMinors
	possible = min(possible, math.MaxFloat64)
	if f, ok := value.(*lang.Function); ok {
		count, _ := big.NewFloat(possible).Int(nil)
		if value, err = lang.From(ctx).Call(f, needed, lang.Integer(count)); err != nil {
			return 0, err
		}
	}
	if value == nil {
		value = 10*float64(needed) + 8*math.Log(max(possible, 1))/math.Log(1.3)
	}
	return amount(ctx, "MaxMinors", value)
}

func jacobianOf(ctx context.Context, r *poly.Ring) (*minors.Jacobian, error) {
	h, err := objects.HomeOf(r)
	if err != nil {
		return nil, err
	}
	basis, err := h.Inner.AdoptAll(ctx, r.Relations())
	if err != nil {
		return nil, err
	}
	// The relations as they were given are usually fewer and smaller than their basis.
	gens := basis
	if ambient := r.Ambient(); ambient != nil && ambient.Relations() == nil && r.Relations() != nil {
		if gens, err = h.Inner.AdoptAll(ctx, r.Defining()); err != nil {
			return nil, err
		}
	}
	return minors.NewJacobian(ctx, h.Inner, gens, basis)
}

func regular(ctx context.Context, n int, r *poly.Ring, o regularOptions) (lang.Value, error) {
	strategy, err := o.check(ctx)
	if err = cmp.Or(err, checkAmount(ctx, "PairLimit", o.PairLimit)); err != nil {
		return nil, err
	}
	if p := o.Modulus; p != nil && *p != 0 && (*p < 0 || !field.IsPrime(uint64(*p))) {
		return nil, errors.New("option Modulus: expected a prime, or 0")
	}
	j, err := jacobianOf(ctx, r)
	if err != nil {
		return nil, err
	}
	n = min(max(n, -1), math.MaxInt32)
	limit, err := o.limit(ctx, n+1, j.Possible())
	if err == nil {
		err = points.Say(ctx, o.Verbose, "%.6g minors of size %d in all", j.Possible(), j.Size())
	}
	if err != nil {
		return nil, err
	}
	verdict, err := j.RegularIn(ctx, n, limit, strategy, lang.From(ctx).Random(), func(used, dimension int) {
		work.Check(points.Say(ctx, o.Verbose, "minor %d, on a locus of dimension %d", used, dimension))
	})
	if err != nil || verdict == minors.Unknown {
		return nil, err
	}
	return verdict == minors.Proved, nil
}
