package simplices

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/simplicial"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var mapNames = []lang.Builtin{{
	Name: "map",
	Doc: "The simplicial map from `D` to `E`, or onto its image, with an image for each variable of `ring D`: in a list, " +
		"a row or a ring map. `isWellDefined` checks it. Of a simplicial map: its ring map.",
	Methods: slices.Concat(
		mapsFrom("L", func(images objects.List[*poly.Poly], _ *poly.Ring) ([]*poly.Poly, error) { return images, nil }),
		mapsFrom("m", rowImages), mapsFrom("phi", ringMapImages),
		[]lang.Method{lang.Func1("f", func(ctx context.Context, f *simplicial.Map) (*objects.RingMap, error) {
			return objects.NewRingMap(ctx, f.Target.Ring(), f.Source.Ring(), f.Images)
		})},
	),
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
f = map(D, D, {a, a, c, d, e});
f
	| a a c d e |`,
}, {
	Name: "id",
	Doc:  "`id_D` is the identity map of a simplicial complex.",
	Subscript: []lang.Method{lang.Func1("D", func(_ context.Context, c *simplicial.Complex) (*simplicial.Map, error) {
		return simplicial.NewMap(c, c, c.Ring().Vars()[:c.Ring().NumOwnVars()])
	})},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
id_D
	| a b c d e |`,
}, {
	Name: "isWellDefined",
	Doc: "Whether a simplicial map takes vertices to vertices and faces to faces. A simplicial complex is checked when it " +
		"is made, and so always is.",
	Methods: []lang.Method{
		objects.Method1("f", (*simplicial.Map).IsWellDefined),
		lang.Pure1("D", func(*simplicial.Complex) bool { return true }),
	},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
isWellDefined map(D, D, {a, d, c, b, e})
	false`,
}, {
	Name:    "source",
	Doc:     "The source of a simplicial map.",
	Methods: []lang.Method{lang.Pure1("f", func(f *simplicial.Map) *simplicial.Complex { return f.Source })},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
f = map(D, D, {a, a, c, d, e});
source f == D
	true`,
}, {
	Name:    "target",
	Doc:     "The target of a simplicial map.",
	Methods: []lang.Method{lang.Pure1("f", func(f *simplicial.Map) *simplicial.Complex { return f.Target })},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
f = map(D, D, {a, a, c, d, e});
target f == D
	true`,
}, {
	Name:    "image",
	Doc:     "The complex of the images of the faces under a simplicial map.",
	Methods: []lang.Method{objects.Method1("f", (*simplicial.Map).Image)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
f = map(D, D, {a, a, c, d, e});
image f
	simplicialComplex | ac cde |`,
}, {
	Name:    "matrix",
	Doc:     "The images of the variables under a simplicial map, in a row.",
	Methods: []lang.Method{lang.Pure1("f", imageRow)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
f = map(D, D, {a, a, c, d, e});
matrix f
	| a a c d e |`,
}, {
	Name:    "isInjective",
	Doc:     "Whether a simplicial map is injective on faces.",
	Methods: []lang.Method{objects.Method1("f", (*simplicial.Map).IsInjective)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
f = map(D, D, {a, a, c, d, e});
isInjective f
	false`,
}, {
	Name:    "isSurjective",
	Doc:     "Whether a simplicial map is surjective on faces.",
	Methods: []lang.Method{objects.Method1("f", (*simplicial.Map).IsSurjective)},
	Example: `
R = QQ[a..e]; D = simplicialComplex {a*b*c, c*d*e};
f = map(D, D, {a, a, c, d, e});
isSurjective f
	false`,
}}

func imageRow(f *simplicial.Map) *module.Matrix { return module.RowOf(f.Target.Ring(), f.Images) }

func rowImages(m *module.Matrix, _ *poly.Ring) ([]*poly.Poly, error) {
	if m.Rows != 1 {
		return nil, errors.New("expected a matrix of one row")
	}
	return m.Row(0), nil
}

func ringMapImages(phi *objects.RingMap, source *poly.Ring) ([]*poly.Poly, error) {
	if phi.Source != source {
		return nil, errors.New("expected a ring map from the ring of the source")
	}
	return phi.Images[:source.NumOwnVars()], nil
}

// mapsFrom declares map, with and without a target, for one way to give the images.
func mapsFrom[T any](name string, imagesOf func(T, *poly.Ring) ([]*poly.Poly, error)) []lang.Method {
	between := func(ctx context.Context, target, source *simplicial.Complex, given T) (*simplicial.Map, error) {
		images, err := imagesOf(given, source.Ring())
		if err == nil {
			images, err = objects.PromoteEach(ctx, images, target.Ring())
		}
		if err != nil {
			return nil, err
		}
		return simplicial.NewMap(target, source, images)
	}
	ontoImage := func(ctx context.Context, source *simplicial.Complex, given T) (*simplicial.Map, error) {
		return work.Try(func() *simplicial.Map {
			r := work.Must(objects.CommonRing(work.Must(imagesOf(given, source.Ring()))...))
			f := work.Must(between(ctx, work.Must(simplicial.New(ctx, r, nil)), source, given))
			return work.Must(between(ctx, work.Must(f.Image(ctx)), source, given))
		})
	}
	return []lang.Method{lang.Func3("E, D, "+name, between), lang.Func2("D, "+name, ontoImage)}
}
