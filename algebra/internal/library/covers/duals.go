package covers

import (
	"context"
	"errors"
	"fmt"
	"math"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/cover"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

type systemOptions struct{ DividedPowers bool }

var dualNames = []lang.Builtin{{
	Name: "dualBasis",
	Doc: "The inverse system $I^\\perp$ of the algebra $k[[x]]/I$: the polynomials that $I$ kills by `contract`. The origin must be an " +
		"isolated zero of $I$; other zeros are ignored, and `R/I` may stand for $I$. The basis is monic, has no lead monomial in " +
		"another element, and ascends in GRevLex with all degrees 1, whatever the ring's own order.",
	Methods: []lang.Method{onLocal(func(ctx context.Context, l *local) ([]*poly.Poly, error) { return l.Outer.AdoptAll(ctx, l.Dual) })},
	Example: `
R = QQ[x,y];
toString dualBasis ideal(x*y, x^3 - y^2)
	{1, y, x, x^2, x^3+y^2}`,
}, {
	Name: "dualGenerators",
	Doc:  "Minimal generators of the inverse system: the elements of `dualBasis` whose leads lead no contraction by a variable.",
	Methods: []lang.Method{onLocal(func(ctx context.Context, l *local) ([]*poly.Poly, error) {
		return l.Outer.AdoptAll(ctx, matrix.Pick(l.Dual, l.Generators))
	})},
	Example: `
R = QQ[x,y];
toString dualGenerators ideal(x^2, x*y^2, y^4)
	{x*y, y^3}`,
}, {
	Name: "apolarIdeal",
	Doc: "The ideal of the polynomials that kill, by `contract`, a polynomial or each in a list or a row. None of its generators " +
		"is redundant.",
	Methods: []lang.Method{lang.Func1("M", func(ctx context.Context, m duals) (*ideal.Ideal, error) {
		return annihilator(ctx, m, systemOptions{true})
	})},
	Example: `
R = QQ[x,y];
toString apolarIdeal(x^3 + y^3)
	ideal(x*y,x^3-y^3)`,
}, {
	Name: "inverseSystem",
	Doc: "Of dual polynomials: their annihilator. Of a degree and an ideal: a row of generators of its inverse system up to that " +
		"degree. The action is `diff`, or `contract` with `DividedPowers => true`, which is the right one in small characteristic.",
	Methods: []lang.Method{lang.Opt1("M", systemOptions{}, annihilator), lang.Opt2("d, I", systemOptions{}, truncatedSystem)},
	Example: `
R = QQ[x,y];
inverseSystem(2, ideal(x^2 - y^2, x*y))
	| x2+y2 |`,
}, {
	Name:    "toDividedPowers",
	Doc:     "Multiplies the coefficient of each $x^a$ by $a!$, in a polynomial or a matrix. It turns `diff` into `contract`.",
	Methods: withFactorials(false),
	Example: `
R = QQ[x,y];
toString toDividedPowers(x^3*y + y^2)
	6*x^3*y+2*y^2`,
}, {
	Name:    "fromDividedPowers",
	Doc:     "Divides the coefficient of each $x^a$ by $a!$, in a polynomial or a matrix.",
	Methods: withFactorials(true),
	Example: `
R = QQ[x,y];
toString fromDividedPowers(6*x^3*y + y^2)
	x^3*y+(1/2)*y^2`,
}, {
	Name: "integralOfModule",
	Doc: "A basis, as `dualBasis` has it, of the polynomials that an ideal $K$ contracts into the module that $M$ generates. " +
		"An integer $t$ stands for the $t$-th power of the ideal of the variables, and the default is that ideal itself.",
	Methods: []lang.Method{
		lang.Func1("M", func(ctx context.Context, m duals) ([]*poly.Poly, error) { return integralByPower(ctx, m, 1) }),
		lang.Func2("M, t", integralByPower),
		lang.Func2("M, K", integralByIdeal),
	},
	Example: `
R = QQ[x,y];
toString integralOfModule(x^2)
	{1, y, x, x^2, x^3}`,
}, {
	Name: "contractionMatrices",
	Doc: "For each variable, the matrix whose column $j$ holds its contraction of $B_j$ in the basis $B$: a list whose span is closed " +
		"under contraction, or the `dualBasis` of an ideal.",
	Methods: []lang.Method{
		onLocal(func(ctx context.Context, l *local) ([]*module.Matrix, error) {
			return contractions(ctx, l.Home, l.Dual)
		}),
		lang.Func1("B", func(ctx context.Context, b duals) ([]*module.Matrix, error) {
			h, basis, err := b.enter(ctx)
			if err != nil {
				return nil, err
			}
			return contractions(ctx, h, basis)
		}).On(lang.VisibleListClass),
	},
	Example: `
R = QQ[x,y];
contractionMatrices {1_R, x, y} / entries
	{{{0, 1, 0}, {0, 0, 0}, {0, 0, 0}}, {{0, 0, 1}, {0, 0, 0}, {0, 0, 0}}}`,
}, {
	Name:    "localHilbertFunction",
	Doc:     "The list of the dimensions of $m^i/m^{i+1}$ in $k[[x]]/I$, up to the last that is not zero.",
	Methods: []lang.Method{onLocal(func(_ context.Context, l *local) ([]int, error) { return l.HilbertFunction(), nil })},
	Example: `
R = QQ[x,y];
localHilbertFunction ideal(x*y, x^3 - y^2)
	{1, 2, 1, 1}`,
}, {
	Name:    "socleDegree",
	Doc:     "The greatest $i$ for which $m^i$ is not zero in $k[[x]]/I$.",
	Methods: []lang.Method{onLocal(func(_ context.Context, l *local) (int, error) { return len(l.HilbertFunction()) - 1, nil })},
	Example: `
R = QQ[x,y];
socleDegree ideal(x*y, x^3 - y^2)
	3`,
}, {
	Name:    "socleType",
	Doc:     "The dimension of the socle of $k[[x]]/I$, which is 1 for a Gorenstein ring.",
	Methods: []lang.Method{onLocal(func(_ context.Context, l *local) (int, error) { return l.Type(), nil })},
	Example: `
R = QQ[x,y];
socleType (ideal(x, y))^3
	3`,
}}

func withFactorials(divide bool) []lang.Method {
	return []lang.Method{
		lang.Func1("F", func(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
			return artin.WithFactorials(ctx, f, divide)
		}),
		lang.Func1("M", func(ctx context.Context, m *module.Matrix) (*module.Matrix, error) {
			return m.Map(ctx, func(f *poly.Poly) (*poly.Poly, error) { return artin.WithFactorials(ctx, f, divide) })
		}),
	}
}

func apolar(ctx context.Context, m duals, o systemOptions) (objects.Home, *artin.Algebra, error) {
	h, fs, err := m.enter(ctx)
	if err == nil && !o.DividedPowers {
		fs, err = objects.Each(fs, func(f *poly.Poly) (*poly.Poly, error) { return artin.WithFactorials(ctx, f, false) })
		if p := h.Inner.Coefficients().Characteristic(); err == nil && p > 0 {
			err = checkExponents(ctx, m, p)
		}
	}
	if err != nil {
		return h, nil, err
	}
	algebra, err := artin.Apolar(ctx, h.Inner, fs)
	return h, algebra, err
}

// checkExponents refuses what differentiation cannot see.
func checkExponents(ctx context.Context, m duals, p uint64) error {
	_, fs, err := m.enter(ctx)
	for _, f := range fs {
		for _, x := range f.Support() {
			if uint64(f.DegreeIn(x)) >= p {
				return fmt.Errorf("an exponent reaches the characteristic %d, where differentiation fails; use DividedPowers => true", p)
			}
		}
	}
	return err
}

func annihilator(ctx context.Context, m duals, o systemOptions) (*ideal.Ideal, error) {
	h, algebra, err := apolar(ctx, m, o)
	if err != nil {
		return nil, err
	}
	gens, err := algebra.MinimalIdeal(ctx)
	if err == nil {
		gens, err = h.Outer.AdoptAll(ctx, gens)
	}
	return ideal.New(h.Outer, gens...), err
}

func truncatedSystem(ctx context.Context, degree int, id *ideal.Ideal, o systemOptions) (*module.Matrix, error) {
	h, gens, err := objects.AtHome(ctx, id)
	if err != nil {
		return nil, err
	}
	beyond, err := matrix.Products(ctx, h.Inner, h.Inner.Vars(), min(max(degree, -1), math.MaxInt32)+1)
	if err != nil {
		return nil, err
	}
	algebra, err := artin.OfPrimary(ctx, h.Inner, append(gens, beyond...))
	if err != nil {
		return nil, err
	}
	analysis, err := cover.Analyze(ctx, algebra)
	if err != nil {
		return nil, err
	}
	row, err := h.Outer.AdoptAll(ctx, matrix.Pick(algebra.Dual, analysis.Generators))
	if err == nil && !o.DividedPowers {
		row, err = objects.Each(row, func(f *poly.Poly) (*poly.Poly, error) { return artin.WithFactorials(ctx, f, true) })
	}
	if err == nil {
		row, err = objects.Each(row, (*poly.Poly).Monic)
	}
	if err != nil {
		return nil, err
	}
	return module.RowOf(h.Outer, row), nil
}

func integralByPower(ctx context.Context, m duals, t int) ([]*poly.Poly, error) {
	if t < 0 {
		return nil, errors.New("expected a power that is not negative")
	}
	h, algebra, err := apolar(ctx, m, systemOptions{true})
	for ; t > 0 && err == nil; t-- {
		algebra, err = algebra.Integral(ctx, h.Inner.Vars())
	}
	if err != nil {
		return nil, err
	}
	return h.Outer.AdoptAll(ctx, algebra.Dual)
}

func integralByIdeal(ctx context.Context, m duals, k *ideal.Ideal) ([]*poly.Poly, error) {
	h, algebra, err := apolar(ctx, m, systemOptions{true})
	if err != nil {
		return nil, err
	}
	gens, err := h.Enter(ctx, k.Gens()...)
	if err != nil {
		return nil, err
	}
	if unit, err := k.IsUnit(ctx); err != nil {
		return nil, err
	} else if !unit {
		origin, err := artin.AtOrigin(ctx, h.Inner, gens)
		if err == nil {
			algebra, err = algebra.Integral(ctx, origin.Ideal())
		}
		if err != nil {
			return nil, err
		}
	}
	return h.Outer.AdoptAll(ctx, algebra.Dual)
}

func contractions(ctx context.Context, h objects.Home, basis []*poly.Poly) ([]*module.Matrix, error) {
	matrices, err := artin.ContractionMatrices(ctx, h.Inner, basis)
	if err != nil {
		return nil, err
	}
	k := h.Outer.Root()
	return objects.Each(matrices, func(m *linalg.Matrix) (*module.Matrix, error) {
		return module.Of(matrix.Tabulate(k, m.Rows, m.Cols, func(i, j int) *poly.Poly { return k.Constant(m.At(i, j)) })), nil
	})
}
