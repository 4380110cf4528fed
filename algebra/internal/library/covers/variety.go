package covers

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/engine/cover"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var varietyClass = lang.NewType("CoverVariety", lang.HashTableClass)

type variety struct {
	*cover.Variety
	of      *local
	generic *poly.Poly // see coverPolynomial
}

const twoByFour = `
R = QQ[x,y];
V = MGC ideal(x^2, x*y^2, y^4);
`

var varietyNames = []lang.Builtin{{
	Name:    "minimalGorensteinCovers",
	Aliases: []string{"MGC"},
	Doc: "The variety of the minimal Gorenstein covers of $k[[x]]/I$, for Gorenstein colength 1 or 2. Its points are the values of " +
		"the parameters at which `coverPolynomial` is the dual generator of such a cover: the zeros of `closedIdeal` less those " +
		"of `excludedIdeal`. The colength has the error bound of `gorensteinColength`.",
	Methods: []lang.Method{onLocal(newVariety)},
	Types:   []*lang.Type{varietyClass},
	Example: twoByFour + `V
	V(b_2) \ V(b_3^2-b_1*b_4) in P^6`,
}, {
	Name:    "ring",
	Doc:     "Of a variety of covers: the ring of the parameters. `use ring V` assigns their names.",
	Methods: []lang.Method{lang.Pure1("V", func(v *variety) *poly.Ring { return v.Parameters })},
	Example: twoByFour + `toString gens ring V
	{a_1, a_2, a_3, b_1, b_2, b_3, b_4}`,
}, {
	Name: "coverPolynomial",
	Doc: "The generic cover $H = \\sum a_i F_i + \\sum b_j G_j$, where the $F_i$ extend `dualBasis I` to that of $mI$, and in colength 2 the " +
		"$G_j$ extend that to $m^2 I$. With a list of values for the parameters: $H$ there, whether or not it is a cover.",
	Methods: []lang.Method{lang.Func1("V", genericCover), lang.Func2("V, L", coverAt)},
	Example: twoByFour + `toString coverPolynomial(V, {1, 0, 0, 0, 0, 1, 0})
	x*y^3+x^2`,
}, {
	Name:    "closedIdeal",
	Doc:     "The prime ideal of the closure of a variety of covers. It is zero in colength 1.",
	Methods: []lang.Method{objects.Method1("V", (*variety).Closed)},
	Example: twoByFour + `toString closedIdeal V
	ideal b_2`,
}, {
	Name:    "excludedIdeal",
	Doc:     "The radical ideal of the points in the closure of a variety of covers that are no covers. It is computed on first use.",
	Methods: []lang.Method{objects.Method1("V", (*variety).Excluded)},
	Example: twoByFour + `toString excludedIdeal V
	ideal(b_2,b_3^2-b_1*b_4)`,
}, {
	Name:    "dim",
	Doc:     "Of a variety of covers: its dimension in projective space.",
	Methods: []lang.Method{objects.Method1("V", (*variety).dimension)},
	Example: twoByFour + `dim V
	5`,
}, {
	Name:    "degree",
	Doc:     "Of a variety of covers: that of its closure.",
	Methods: []lang.Method{objects.Method1("V", (*variety).degree)},
	Example: twoByFour + `degree V
	1`,
}, {
	Name: "components",
	Doc:  "Of a variety of covers: the list of its `closedIdeal`, since it is irreducible.",
	Methods: []lang.Method{lang.Func1("V", func(ctx context.Context, v *variety) ([]*ideal.Ideal, error) {
		closed, err := v.Closed(ctx)
		return []*ideal.Ideal{closed}, err
	})},
	Example: twoByFour + `#components V
	1`,
}, {
	Name: "member",
	Doc:  "For a polynomial and a variety of covers: `isMinimalCover`.",
	Methods: []lang.Method{lang.Func2("F, V", func(ctx context.Context, f *poly.Poly, v *variety) (bool, error) {
		return v.of.isMinimal(ctx, f)
	})},
	Example: twoByFour + `member(x*y^3, V), member(y^5, V)
	(true, false)`,
}, {
	Name: "randomCover",
	Doc: "A general minimal cover, checked against the definition; over `QQ` it is drawn with small integers. A tiny field may have " +
		"none, and then it is an error.",
	Methods: []lang.Method{lang.Func1("V", func(ctx context.Context, v *variety) (*poly.Poly, error) {
		f, err := v.RandomCover(ctx, lang.From(ctx).Random())
		if err != nil {
			return nil, err
		}
		return v.of.Outer.Adopt(ctx, f)
	})},
	Example: twoByFour + `degree apolarIdeal randomCover V
	8`,
}}

// freeLetters returns the first two letters that name no generator of a ring.
func freeLetters(ctx context.Context, r *poly.Ring) (letters []string) {
	taken := objects.NewVariables(ctx, objects.Symbols(ctx, r)).Names()
	for suffix := ""; ; suffix += "'" {
		for letter := 'a'; letter <= 'z'; letter++ {
			name := string(letter) + suffix
			if slices.ContainsFunc(taken, func(other string) bool { return other == name || strings.HasPrefix(other, name+"_") }) {
				continue
			}
			if letters = append(letters, name); len(letters) == 2 {
				return letters
			}
		}
	}
}

func newVariety(ctx context.Context, l *local) (*variety, error) {
	if l.covers != nil {
		return l.covers, nil
	}
	v, err := l.NewVariety(ctx, func(first, second int) (*poly.Ring, error) {
		var symbols []lang.Value
		for i, letter := range freeLetters(ctx, l.Outer) {
			symbols = append(symbols, objects.Numbered(lang.From(ctx).Global(letter), 1+[]int{first, second}[i])[1:]...)
		}
		return objects.Polynomials(ctx, l.Outer.Root(), symbols, poly.Monoid{})
	})
	if err != nil {
		return nil, err
	}
	l.covers = &variety{Variety: v, of: l}
	return l.covers, nil
}

func (v *variety) dimension(ctx context.Context) (int, error) {
	closed, err := v.Closed(ctx)
	if err != nil {
		return 0, err
	}
	dimension, err := closed.Dimension(ctx)
	return dimension - 1, err
}

func (v *variety) degree(ctx context.Context) (field.Elem, error) {
	closed, err := v.Closed(ctx)
	if err != nil {
		return field.Elem{}, err
	}
	quotient, err := closed.Comodule(ctx)
	if err != nil {
		return field.Elem{}, err
	}
	return quotient.Multiplicity(ctx)
}

func genericCover(ctx context.Context, v *variety) (*poly.Poly, error) {
	if v.generic != nil {
		return v.generic, nil
	}
	n := v.Ring.NumVars()
	r, err := objects.Polynomials(ctx, v.Parameters, objects.Symbols(ctx, v.of.Outer)[:n], poly.Monoid{})
	if err != nil {
		return nil, err
	}
	b := r.NewBuilder()
	for parameter, dual := range v.Duals {
		exponents := make([]int, r.NumVars())
		exponents[n+parameter] = 1
		for i := range dual.Len() {
			dual.Exponents(exponents, i)
			b.Add(dual.Coefficient(i), exponents)
		}
	}
	v.generic, err = b.Poly(ctx)
	return v.generic, err
}

func coverAt(ctx context.Context, v *variety, values []*poly.Poly) (*poly.Poly, error) {
	if len(values) != len(v.Duals) {
		return nil, fmt.Errorf("expected %d values, one for each parameter; got %d", len(v.Duals), len(values))
	}
	values, err := v.of.Enter(ctx, values...)
	if err != nil {
		return nil, err
	}
	constants := make([]field.Elem, len(values))
	for i, f := range values {
		if constants[i] = f.LeadCoefficient(); !f.IsConstant() {
			return nil, errors.New("expected the values of the parameters to lie in the coefficient field")
		}
	}
	return v.of.Outer.Adopt(ctx, v.Cover(constants))
}
