package points

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/points"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

type changeOptions struct {
	Replacement             lang.Name
	MaxCoordinatesToReplace lang.Value
	Homogeneous, Verbose    bool
}

type hypersurfaceOptions struct {
	changeOptions
	Codimension *int
}

type formOptions struct{ Homogeneous, Verify, Verbose bool }

var (
	replacements         = []string{"Monomial", "Binomial", "Trinomial", "Full"}
	formSizes            = []int{1, 2, 3, math.MaxInt} // of the replacements
	changeDefaults       = changeOptions{"Full", lang.PlusInfinity, true, false}
	hypersurfaceDefaults = hypersurfaceOptions{changeOptions: changeOptions{"Binomial", lang.PlusInfinity, true, false}}
)

const twistedCubic = `
R = ZZ/32003[x,y,z,w];
I = monomialCurveIdeal(R, {1,2,3});
`

var projectionNames = []lang.Builtin{{
	Name: "randomCoordinateChange",
	Doc: "A random invertible linear map to a polynomial ring from a copy of it. With `Replacement` `Monomial`, `Binomial`, `Trinomial` or " +
		"`Full`, an image has at most 1, 2, 3 or all variables; at most `MaxCoordinatesToReplace` images have more than one. " +
		"`Homogeneous => false` adds constants.",
	Methods: []lang.Method{lang.Opt1("R", changeDefaults, func(ctx context.Context, r *poly.Ring, o changeOptions) (*objects.RingMap, error) {
		return linearMap(ctx, r, 0, o)
	})},
	Symbols: replacements,
	Example: `
R = ZZ/11[x,y,z];
rank jacobian matrix randomCoordinateChange R
	3`,
}, {
	Name: "genericProjection",
	Doc: "A random linear map $f$ from a ring with $n$ variables fewer, by default one, and the preimage of the ideal. For a quotient ring: " +
		"the map from the quotient by that preimage, and that quotient. Nothing checks that the projection is general. " +
		"The options are those of `randomCoordinateChange`.",
	Methods: []lang.Method{
		lang.Opt2("n, I", changeDefaults, projectIdeal),
		lang.Opt2("n, A", changeDefaults, projectRing),
		lang.Opt1("I", changeDefaults, func(ctx context.Context, id *ideal.Ideal, o changeOptions) (lang.Sequence, error) {
			return projectIdeal(ctx, 1, id, o)
		}),
		lang.Opt1("A", changeDefaults, func(ctx context.Context, r *poly.Ring, o changeOptions) (lang.Sequence, error) {
			return projectRing(ctx, 1, r, o)
		}),
	},
	Example: twistedCubic + `degrees last genericProjection I
	{{3}}`,
}, {
	Name: "projectionToHypersurface",
	Doc: "As `genericProjection` by one less than the codimension, which `Codimension` may give, but with only one equation of the image. " +
		"The default `Replacement` is `Binomial`.",
	Methods: []lang.Method{
		lang.Opt1("I", hypersurfaceDefaults, func(ctx context.Context, id *ideal.Ideal, o hypersurfaceOptions) (lang.Sequence, error) {
			p, err := toHypersurface(ctx, id, o)
			return p.ofIdeal(ctx, err)
		}),
		lang.Opt1("A", hypersurfaceDefaults, func(ctx context.Context, r *poly.Ring, o hypersurfaceOptions) (lang.Sequence, error) {
			p, err := toHypersurface(ctx, relations(r), o)
			return p.ofRing(ctx, r, err)
		}),
	},
	Example: twistedCubic + `(f, J) = projectionToHypersurface I;
numgens source f, numgens J, isSubset(f J, I)
	(3, 1, true)`,
}, {
	Name: "getRandomLinearForms",
	Doc: "For a list $\\{c, m_1, m_2, b, t, f\\}$, a shuffled list of $c$ constants, $m_1 + m_2$ forms in one variable, $b$ in at most two, $t$ in " +
		"at most three and $f$ in all. Unless `Homogeneous => true`, all but the $m_2$ get a constant term. `Verify => true` makes " +
		"those that are not constant independent.",
	Methods: []lang.Method{lang.Opt2("R, counts", formOptions{}, linearForms)},
	Example: `
R = ZZ/11[x,y,z];
codim ideal getRandomLinearForms(R, {0,1,0,1,0,1}, Verify => true)
	3`,
}}

func formsOf(ctx context.Context, r *poly.Ring) (points.Forms, error) {
	if r.Relations() != nil || r.Base() == nil || r.NumOwnVars() != r.NumVars() || !r.Coefficients().IsField() || len(r.Skew()) > 0 {
		return points.Forms{}, errors.New("expected a commutative polynomial ring over a field")
	}
	return points.Forms{Ring: r, Random: lang.From(ctx).Random()}, nil
}

// linearMap returns a random injective map to r from a ring with the given number of variables fewer.
func linearMap(ctx context.Context, r *poly.Ring, dropped int, o changeOptions) (*objects.RingMap, error) {
	d, err := formsOf(ctx, r)
	if err == nil {
		err = OneOf("Replacement", o.Replacement, replacements...)
	}
	if err != nil {
		return nil, err
	}
	n := r.NumVars()
	replaced, err := objects.Bound(ctx, o.MaxCoordinatesToReplace, n)
	switch {
	case err != nil || replaced < 0:
		return nil, errors.New("option MaxCoordinatesToReplace: expected infinity or a number that is not negative")
	case dropped < 0 || dropped > n:
		return nil, fmt.Errorf("expected to drop from 0 to %s, not %d", lang.Count(n, "variable"), dropped)
	}
	size := formSizes[slices.Index(replacements, string(o.Replacement))]
	images, err := d.Independent(ctx, slices.Repeat([]int{size}, min(replaced, n-dropped)))
	if err != nil {
		return nil, err
	}
	images = images[:n-dropped]
	d.Random.Shuffle(len(images), func(i, j int) { images[i], images[j] = images[j], images[i] })
	for i := 0; i < len(images) && !o.Homogeneous; i++ {
		images[i] = images[i].Add(d.Constant())
	}
	monoid := poly.Monoid{DegreeRank: 1}
	if dropped == 0 {
		monoid = r.Monoid()
	}
	source, err := objects.Polynomials(ctx, r.Base(), objects.Symbols(ctx, r)[dropped:n], monoid)
	if err == nil {
		err = Say(ctx, o.Verbose, "drew %s", lang.Count(len(images), "independent form"))
	}
	if err != nil {
		return nil, err
	}
	return objects.NewRingMap(ctx, r, source, images)
}

// A projection is a linear map, and equations of the image of a variety.
type projection struct {
	*objects.RingMap
	image *ideal.Ideal
}

func project(ctx context.Context, n int, id *ideal.Ideal, o changeOptions) (p projection, err error) {
	if p.RingMap, err = linearMap(ctx, id.Ring(), n, o); err == nil {
		p.image, err = ideal.Map{Target: p.Target, Source: p.Source, Images: p.Images[:p.Source.NumVars()]}.Preimage(ctx, id)
	}
	return p, err
}

func (p projection) ofIdeal(ctx context.Context, err error) (lang.Sequence, error) {
	if err != nil {
		return nil, err
	}
	return objects.Tuple(ctx, p.RingMap, p.image)
}

func (p projection) ofRing(ctx context.Context, r *poly.Ring, err error) (lang.Sequence, error) {
	if err != nil {
		return nil, err
	}
	source, err := objects.Quotient(ctx, p.image)
	if err != nil {
		return nil, err
	}
	images, err := r.AdoptAll(ctx, p.Images[:source.NumVars()])
	if err != nil {
		return nil, err
	}
	m, err := objects.NewRingMap(ctx, r, source, images)
	if err != nil {
		return nil, err
	}
	return objects.Tuple(ctx, m, source)
}

func relations(r *poly.Ring) *ideal.Ideal { return ideal.New(r.Free(), r.Relations()...) }

func projectIdeal(ctx context.Context, n int, id *ideal.Ideal, o changeOptions) (lang.Sequence, error) {
	p, err := project(ctx, n, id, o)
	return p.ofIdeal(ctx, err)
}

func projectRing(ctx context.Context, n int, r *poly.Ring, o changeOptions) (lang.Sequence, error) {
	p, err := project(ctx, n, relations(r), o)
	return p.ofRing(ctx, r, err)
}

func toHypersurface(ctx context.Context, id *ideal.Ideal, o hypersurfaceOptions) (p projection, err error) {
	if id.IsZero() {
		return p, errors.New("the whole space lies in no hypersurface")
	}
	if o.Codimension == nil {
		dimension, err := id.Dimension(ctx)
		if err != nil {
			return p, err
		}
		codimension := id.Ring().NumVars() - dimension
		o.Codimension = &codimension
	}
	if p, err = project(ctx, *o.Codimension-1, id, o.changeOptions); err != nil {
		return p, err
	}
	first := slices.IndexFunc(p.image.Gens(), func(f *poly.Poly) bool { return !f.IsZero() })
	if first < 0 {
		return p, fmt.Errorf("the image fills the space, so the codimension is below %d", *o.Codimension)
	}
	p.image = ideal.New(p.Source, p.image.Gens()[first])
	return p, nil
}

func linearForms(ctx context.Context, r *poly.Ring, counts []int, o formOptions) ([]*poly.Poly, error) {
	d, err := formsOf(ctx, r)
	if err != nil {
		return nil, err
	}
	if len(counts) != 6 || slices.Min(counts) < 0 {
		return nil, errors.New("expected a list of 6 numbers that are not negative")
	}
	if err := lang.From(ctx).Reserve(slices.Max(counts)); err != nil {
		return nil, err
	}
	sizes := slices.Repeat([]int{1}, counts[1])
	for i, size := range formSizes {
		sizes = append(sizes, slices.Repeat([]int{size}, counts[2+i])...)
	}
	var forms []*poly.Poly
	switch n := r.NumVars(); {
	case len(sizes) > n && (o.Verify || n == 0):
		return nil, fmt.Errorf("there are no %d independent forms in %s", len(sizes), lang.Count(n, "variable"))
	case o.Verify:
		if forms, err = d.Independent(ctx, sizes); err != nil {
			return nil, err
		}
		forms = forms[:len(sizes)]
	default:
		order := d.Random.Perm(n)
		for i := 0; i < len(sizes) && ctx.Err() == nil; i++ {
			forms = append(forms, d.Form(order[i%n], sizes[i]))
		}
	}
	for i := range forms {
		if !o.Homogeneous && (i < counts[1] || i >= counts[1]+counts[2]) {
			forms[i] = forms[i].Add(d.Constant())
		}
	}
	for i := 0; i < counts[0] && ctx.Err() == nil; i++ {
		forms = append(forms, d.Constant())
	}
	d.Random.Shuffle(len(forms), func(i, j int) { forms[i], forms[j] = forms[j], forms[i] })
	return forms, errors.Join(lang.From(ctx).Err(), Say(ctx, o.Verbose, "drew %s", lang.Count(len(forms), "form")))
}
