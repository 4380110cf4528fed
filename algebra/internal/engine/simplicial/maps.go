package simplicial

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Map has an image in the target's ring for each variable of the source's. It need not be well defined.
type Map struct {
	Target, Source *Complex
	Images         []*poly.Poly
	to             []int // the variable that each image is, or −1
}

var errNotSimplicial = errors.New("the map is not well defined: vertices must go to vertices, and faces to faces")

// NewMap returns the map with the given images.
func NewMap(target, source *Complex, images []*poly.Poly) (*Map, error) {
	if n := source.ring.NumOwnVars(); len(images) != n {
		return nil, fmt.Errorf("expected an image for each of the %d variables of the source, and got %d", n, len(images))
	}
	return &Map{target, source, images, each(images, (*poly.Poly).Index)}, nil
}

// Equal reports whether two maps have the same complexes and images.
func (f *Map) Equal(g *Map) bool {
	return f.Target.Equal(g.Target) && f.Source.Equal(g.Source) && slices.EqualFunc(f.Images, g.Images, (*poly.Poly).Equal)
}

func (f *Map) vertex(v int) int { return f.to[v] }

func (f *Map) keepsVariables() bool {
	return !slices.ContainsFunc(f.Source.Vertices(), func(v int) bool { return f.to[v] < 0 || f.to[v] >= f.Target.ring.NumOwnVars() })
}

// IsWellDefined reports whether vertices go to vertices and faces to faces.
func (f *Map) IsWellDefined(ctx context.Context) (bool, error) {
	if !f.keepsVariables() {
		return false, nil
	}
	return f.Target.hasAll(ctx, f.Source.renamed(f.vertex))
}

func (f *Map) requireWellDefined(ctx context.Context) error {
	if ok, err := f.IsWellDefined(ctx); ok || err != nil {
		return err
	}
	return errNotSimplicial
}

// Image returns the complex of the images of the faces.
func (f *Map) Image(ctx context.Context) (*Complex, error) {
	if !f.keepsVariables() {
		return nil, errNotSimplicial
	}
	return New(ctx, f.Target.ring, f.Source.renamed(f.vertex))
}

// IsInjective reports whether no two faces have one image.
func (f *Map) IsInjective(ctx context.Context) (bool, error) {
	image, err := f.Image(ctx)
	return err == nil && len(image.Vertices()) == len(f.Source.Vertices()), err
}

// IsSurjective reports whether the image is the target.
func (f *Map) IsSurjective(ctx context.Context) (bool, error) {
	image, err := f.Image(ctx)
	return err == nil && image.Equal(f.Target), err
}

// Subdivision returns the map between the barycentric subdivisions in the given rings. Spare variables go to 0.
func (f *Map) Subdivision(ctx context.Context, targetRing, sourceRing *poly.Ring) (*Map, error) {
	return work.Try(func() *Map {
		work.Check(f.requireWellDefined(ctx))
		target, source := work.Must(f.Target.Subdivision(ctx, targetRing)), work.Must(f.Source.Subdivision(ctx, sourceRing))
		places := placesOf(work.Must(f.Target.barycentres(ctx, targetRing)))
		images := slices.Repeat([]*poly.Poly{targetRing.Zero()}, sourceRing.NumOwnVars())
		for i, face := range work.Must(f.Source.barycentres(ctx, sourceRing)) {
			images[i] = targetRing.Var(places[face.renamed(f.vertex)])
		}
		return work.Must(NewMap(target, source, images))
	})
}

func (f *Map) requireChains(ctx context.Context) error {
	if f.Target.ring.Base() != f.Source.ring.Base() {
		return errors.New("expected complexes with the same coefficient ring")
	}
	return f.requireWellDefined(ctx)
}

// onChains returns the columns of the map in degree k, and its number of rows.
func (f *Map) onChains(ctx context.Context, k int) (columns []vector, rows int, _ error) {
	faces, err := f.Source.Faces(ctx, k)
	if err != nil {
		return nil, 0, err
	}
	targets, err := f.Target.Faces(ctx, k)
	places := placesOf(targets)
	return each(faces, func(face Face) vector {
		images, inversions := each(face.Vertices(), f.vertex), 0
		row, ok := places[FaceOf(images...)]
		if !ok {
			return nil
		}
		for i, v := range images {
			for _, earlier := range images[:i] {
				if earlier > v {
					inversions++
				}
			}
		}
		return vector{{row, sign(f.Source.ring.Coefficients(), inversions)}}
	}), len(targets), err
}

// ChainMap returns the map of chain complexes.
func (f *Map) ChainMap(ctx context.Context) (*chain.Map, error) {
	if err := f.requireChains(ctx); err != nil {
		return nil, err
	}
	target, err := f.Target.Chains().Complex(ctx)
	if err != nil {
		return nil, err
	}
	source, err := f.Source.Chains().Complex(ctx)
	if err != nil {
		return nil, err
	}
	return chain.NewMap(ctx, target, source, 0, func(k int) (*module.Matrix, error) {
		columns, rows, err := f.onChains(ctx, k)
		return freeMap(source.Ring(), rows, columns), err
	})
}

// Homology returns the induced map in degree k; on cohomology it runs backwards.
func (f *Map) Homology(ctx context.Context, k int, variance Variance) (*module.Matrix, error) {
	if err := f.requireChains(ctx); err != nil {
		return nil, err
	}
	columns, rows, err := f.onChains(ctx, k)
	if err != nil {
		return nil, err
	}
	to, from := f.Target.Chains(), f.Source.Chains()
	if variance == Cohomology {
		to, from, columns, rows = from, to, transposed(columns, rows), len(columns)
	}
	target, err := to.homology(ctx, k, variance)
	if err != nil {
		return nil, err
	}
	source, err := from.Homology(ctx, k, variance)
	if err != nil {
		return nil, err
	}
	onChains := freeMap(to.Ring, rows, columns)
	if !to.IsPrincipal() {
		return module.Induced(ctx, target.Module, source, onChains, false)
	}
	images, err := onChains.Times(ctx, source.Generators().Grid)
	if err != nil {
		return nil, err
	}
	classes := make([]poly.Vector, images.Cols())
	for i, image := range images.Columns {
		cycle := each(image, func(e poly.Entry) term { return term{e.Row, e.Poly.LeadCoefficient()} })
		if classes[i], err = target.class(ctx, cycle); err != nil {
			return nil, err
		}
	}
	return module.NewMap(ctx, target.Module, source, classes, nil)
}
