package fields

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/fraction"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var fractionClass = lang.NewType("FractionField", objects.EngineRingClass)

var fractionNames = []lang.Builtin{{
	Name: "frac",
	Doc: "The field of fractions of a domain, which `/` also makes. Over a polynomial ring, fractions are in lowest terms. " +
		"That a quotient ring is a domain is not checked: a product of denominators that vanishes is an error.",
	Methods: []lang.Method{lang.Func1("R", FractionsOf)},
	Types:   []*lang.Type{fractionClass},
	Example: `
K = frac(QQ[s,t]);
toString((s^2 - t^2)/(2*s + 2*t)^2)
	(s-t)/(4*s+4*t)`,
}, {
	Name:    "fraction",
	Doc:     "The quotient of two ring elements in the field of fractions, even if the second is a unit.",
	Methods: []lang.Method{objects.Joint("f, g", newFraction)},
	Example: `
R = QQ[x];
ring fraction(x, 2_R)
	frac R`,
}, {
	Name:    "numerator",
	Doc:     "Of an element of a field of fractions, or of a Laurent polynomial. An element of any other ring is its own numerator.",
	Methods: []lang.Method{lang.Func1("f", numerator).On(objects.RingElementClass)},
	Example: `
R = QQ[x,y];
numerator(x*y/(x^2 + x))
	y`,
}, {
	Name:    "denominator",
	Doc:     "Of an element of a field of fractions, or of a Laurent polynomial. In any other ring it is 1.",
	Methods: []lang.Method{lang.Func1("f", denominator).On(objects.RingElementClass)},
	Example: `
R = QQ[x,y];
denominator(x*y/(x^2 + x))
	x + 1`,
}, {
	Name:    "degree",
	Doc:     "Of a nonzero fraction: the degree of the numerator less that of the denominator.",
	Methods: []lang.Method{lang.Func1("f", fractionDegree).On(objects.RingElementClass)},
	Example: `
R = QQ[x,y];
degree(x/y^3)
	{-2}`,
}}

type fractions struct{ *fraction.Field }

func (k fractions) Base() *poly.Ring { return k.Domain() }

func (k fractions) Embed(_ context.Context, f *poly.Poly) (field.Elem, error) {
	return k.Field.Embed(f), nil
}

func (k fractions) Fraction(c field.Elem) (numerator, denominator *poly.Poly) { return k.Parts(c) }

func (k fractions) Show() render.Node {
	r := k.Domain()
	forms := render.Forms{Plain: render.Apply{Func: render.Word("frac"), Arg: objects.ShowRing(r)}}
	if _, named := objects.ShowRing(r).(render.Name); !named {
		forms.Plain = render.Apply{Func: render.Word("frac"), Arg: render.Fenced{Items: []render.Node{objects.ShowRing(r)}}}
	}
	if r.Ambient() == nil && r.Base().NumVars() == 0 && r.Base() != objects.ZZ {
		forms.Typeset = render.Row{objects.ShowRing(r.Base()), render.Fenced{Items: render.Each(r.Vars(), objects.ShowPoly)}}
	}
	return forms
}

// FractionsOf returns the field of fractions. It makes one field for each ring, and keeps it among the ring's fields.
func FractionsOf(ctx context.Context, r *poly.Ring) (*poly.Ring, error) {
	switch {
	case r == objects.ZZ:
		return objects.QQ, nil
	case r.NumVars() == 0 && r.Coefficients().IsField():
		return r, nil
	case r.Localization() != nil:
		return FractionsOf(ctx, r.Localization().Domain())
	case r.NumVars() == 0:
		return nil, lang.Unsupported("the field of fractions of a ring without variables, other than ZZ")
	}
	in := lang.From(ctx)
	known := in.Fields(objects.TypeOf(ctx, r))
	if value, ok := known.Get(in.Global("frac")); ok {
		return lang.Convert[*poly.Ring](in, value)
	}
	for _, g := range r.Relations() {
		if g.IsConstant() {
			return nil, errors.New("expected a domain whose coefficients are ZZ or a field")
		}
	}
	k, err := fraction.New(ctx, r)
	if err != nil {
		return nil, err
	}
	made := objects.NewField(ctx, k, fractionClass, fractions{k})
	known.Set(in.Global("frac"), objects.TypeOf(ctx, made))
	return made, nil
}

func newFraction(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
	k, err := FractionsOf(ctx, f.Ring())
	if err != nil {
		return nil, err
	}
	both, err := objects.PromoteEach(ctx, []*poly.Poly{f, g}, k)
	if err != nil {
		return nil, err
	}
	return objects.DivideByUnit(ctx, both[0], both[1])
}

func denominator(ctx context.Context, f *poly.Poly) (below *poly.Poly, err error) {
	below = objects.FractionParts(f)[1]
	if f.Ring().Order().IsLaurent() {
		for _, v := range f.Support() {
			if below, err = below.Shift(ctx, v, max(0, -f.Valuation(v))); err != nil {
				return nil, err
			}
		}
	}
	return below, nil
}

func numerator(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
	if !f.Ring().Order().IsLaurent() {
		return objects.FractionParts(f)[0], nil
	}
	below, err := denominator(ctx, f)
	if err != nil {
		return nil, err
	}
	return f.Mul(ctx, below)
}

func fractionDegree(_ context.Context, f *poly.Poly) ([]int, error) {
	both := objects.FractionParts(f)
	if both[0] == f || f.IsZero() {
		return nil, lang.ErrNoMatch
	}
	return module.AddDegrees(both[0].Degree(), -1, both[1].Degree()), nil
}
