package series

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var (
	varietyClass    = lang.NewType("Variety", lang.MutableHashTableClass)
	affineClass     = lang.NewType("AffineVariety", varietyClass)
	projectiveClass = lang.NewType("ProjectiveVariety", varietyClass)
)

// A variety only wraps its coordinate ring.
type variety struct {
	ring       *poly.Ring
	projective bool
}

func varietyClassOf(_ *lang.Interp, x variety) *lang.Type {
	if x.projective {
		return projectiveClass
	}
	return affineClass
}

var varietyNames = []lang.Builtin{{
	Name: "Proj",
	Doc: "The projective scheme of a graded ring. It only wraps the ring, for `dim`, `codim`, `degree`, `genus`, " +
		"`genera`, `hilbertPolynomial` and their like; Socle has no sheaves.",
	Types:   []*lang.Type{varietyClass, projectiveClass},
	Methods: []lang.Method{lang.Func1("R", proj)},
	Example: `
X = Proj(QQ[x,y,z]/(x^3 + y^3 + z^3));
dim X, degree X, genus X
	(1, 3, 1)`,
}, {
	Name:    "Spec",
	Doc:     "The affine scheme of a ring. It only wraps the ring, for `dim`, `codim`, `ideal` and `singularLocus`.",
	Types:   []*lang.Type{affineClass},
	Methods: []lang.Method{lang.Pure1("R", func(r *poly.Ring) variety { return variety{ring: r} })},
	Example: `
dim Spec(QQ[x,y]/(x*y - 1))
	1`,
}, {
	Name: "variety",
	Doc:  "`Proj(R/I)` of a homogeneous ideal, and `Proj R` of a graded ring.",
	Methods: []lang.Method{
		lang.Func1("R", proj),
		lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (variety, error) {
			r, err := objects.Quotient(ctx, id)
			if err != nil {
				return variety{}, err
			}
			return proj(ctx, r)
		}),
	},
	Example: `
R = QQ[a..d];
degree variety monomialCurveIdeal(R, {1, 3, 4})
	4`,
}, {
	Name:    "ring",
	Doc:     "Of a variety: its coordinate ring.",
	Methods: []lang.Method{lang.Pure1("X", func(x variety) *poly.Ring { return x.ring })},
	Example: `
R = QQ[x,y];
ring Proj R
	R`,
}, {
	Name: "dim",
	Doc:  "Of a variety: its dimension, which is −1 if it is empty.",
	Methods: []lang.Method{lang.Func1("X", func(ctx context.Context, x variety) (int, error) {
		dimension, err := module.FreeOfRank(x.ring, 1).Dimension(ctx)
		if x.projective {
			dimension = max(dimension-1, -1)
		}
		return dimension, err
	})},
	Example: `
dim Proj(QQ[x,y,z])
	2`,
}, {
	Name: "singularLocus",
	Doc:  "Of a variety: its singular locus, as a variety.",
	Methods: []lang.Method{lang.Func1("X", func(ctx context.Context, x variety) (_ variety, err error) {
		in, locus := lang.From(ctx), lang.Value(objects.TypeOf(ctx, x.ring))
		steps := []string{"singularLocus"}
		if x.projective {
			steps = append(steps, "ideal", "saturate", "variety")
		} else {
			steps = append(steps, "Spec")
		}
		for _, step := range steps {
			if locus, err = in.Call(in.Builtin(step), locus); err != nil {
				return x, err
			}
		}
		return lang.Convert[variety](in, locus)
	})},
	Example: `
dim singularLocus Proj(QQ[x,y,z]/(x^3 - y^2*z))
	0`,
}, {
	Name: "hilbertPolynomial",
	Doc:  "Of a projective variety: that of its ring.",
	Methods: []lang.Method{lang.Opt1("X", polynomialOptions{true}, func(ctx context.Context, x variety, options polynomialOptions) (lang.Value, error) {
		p, err := polynomialOf(ctx, module.FreeOfRank(x.ring, 1))
		if err != nil {
			return nil, err
		}
		return PolynomialValue(ctx, p, options.Projective)
	}).On(projectiveClass)},
	Example: `
hilbertPolynomial(Proj(QQ[x,y]), Projective => false)
	i + 1`,
},
	ofItsRing("codim", varietyClass, "1"), ofItsRing("char", varietyClass, "0"), ofItsRing("ideal", varietyClass, "ideal(x*y)"),
	ofItsRing("degree", projectiveClass, "2"), ofItsRing("genus", projectiveClass, "0"), ofItsRing("genera", projectiveClass, "{0, 1}"),
}

// ofItsRing extends a function of rings to varieties. Its example is a pair of lines, which has the given value.
func ofItsRing(name string, class *lang.Type, value string) lang.Builtin {
	return lang.Builtin{
		Name: name,
		Doc:  "Of a variety: that of its ring.",
		Methods: []lang.Method{lang.Func1("X", func(ctx context.Context, x variety) (lang.Value, error) {
			in := lang.From(ctx)
			return in.Call(in.Builtin(name), objects.TypeOf(ctx, x.ring))
		}).On(class)},
		Example: "\nR = QQ[x,y,z];\n" + name + " Proj(R/(x*y))\n\t" + value,
	}
}

func proj(_ context.Context, r *poly.Ring) (variety, error) {
	if !r.IsGraded() {
		return variety{}, errors.New("expected a graded ring or a homogeneous ideal")
	}
	return variety{r, true}, nil
}

func showVariety(x variety) render.Node {
	if x.projective {
		return render.Apply{Func: render.Word("Proj"), Arg: objects.ShowRing(x.ring)}
	}
	return render.Apply{Func: render.Word("Spec"), Arg: objects.ShowRing(x.ring)}
}
