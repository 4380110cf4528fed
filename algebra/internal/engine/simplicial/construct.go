package simplicial

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Dual returns the Alexander dual: the complements, among all variables, of the nonfaces.
func (c *Complex) Dual(ctx context.Context) (*Complex, error) {
	nonfaces, err := c.nonfaces(ctx)
	if err != nil {
		return nil, err
	}
	return New(ctx, c.ring, each(nonfaces, everything(c.ring).minus))
}

func (c *Complex) facetsThrough(f Face) []Face {
	return where(c.facets, func(g Face) bool { return g.contains(f) })
}

// Star returns the complex of the facets that contain f.
func (c *Complex) Star(ctx context.Context, f Face) (*Complex, error) {
	return New(ctx, c.ring, c.facetsThrough(f))
}

// Link returns the faces of the star that do not meet f.
func (c *Complex) Link(ctx context.Context, f Face) (*Complex, error) {
	return New(ctx, c.ring, each(c.facetsThrough(f), func(g Face) Face { return g.minus(f) }))
}

// Induced returns the faces within a set of vertices.
func (c *Complex) Induced(ctx context.Context, vertices Face) (*Complex, error) {
	return New(ctx, c.ring, each(c.facets, vertices.meet))
}

// Skeleton returns the faces of dimension at most k.
func (c *Complex) Skeleton(ctx context.Context, k int) (*Complex, error) {
	if k >= c.Dim() {
		return c, nil
	}
	faces, err := c.Faces(ctx, k)
	if err != nil {
		return nil, err
	}
	return New(ctx, c.ring, append(where(c.facets, func(f Face) bool { return f.Size() <= k }), faces...))
}

// Components returns the connected ones by their first vertices, or c alone if it has no vertex.
func (c *Complex) Components() (components []*Complex) {
	vertices := c.Vertices()
	if len(vertices) == 0 {
		return []*Complex{c}
	}
	parent := poly.Range(slices.Max(vertices) + 1)
	first := func(v int) int {
		for ; parent[v] != v; v = parent[v] {
			parent[v] = parent[parent[v]]
		}
		return v
	}
	for _, f := range c.facets {
		list := f.Vertices()
		for _, v := range list[1:] {
			a, b := first(v), first(list[0])
			parent[max(a, b)] = min(a, b)
		}
	}
	facets := map[int][]Face{}
	for _, f := range c.facets {
		v := first(f.Vertices()[0])
		facets[v] = append(facets[v], f)
	}
	for _, v := range vertices {
		if parent[v] == v {
			components = append(components, &Complex{ring: c.ring, facets: facets[v]})
		}
	}
	return components
}

// Collapse removes a free face and its facet.
func (c *Complex) Collapse(ctx context.Context, f Face) (*Complex, error) {
	above := c.facetsThrough(f)
	switch {
	case len(above) == 0:
		return nil, errors.New("the monomial is not a face of the complex")
	case len(above) > 1:
		return nil, errors.New("the face is not free: it lies in several facets")
	case above[0].Size() != f.Size()+1:
		return nil, errors.New("the face is not free: its facet must have exactly one vertex more")
	}
	sides := each(f.Vertices(), func(v int) Face { return above[0].minus(FaceOf(v)) })
	return New(ctx, c.ring, append(where(c.facets, func(g Face) bool { return g != above[0] }), sides...))
}

func (c *Complex) renamed(to func(int) int) []Face {
	return each(c.facets, func(f Face) Face { return f.renamed(to) })
}

// Packed returns c in a ring whose variables stand for its vertices.
func (c *Complex) Packed(ctx context.Context, r *poly.Ring) (*Complex, error) {
	places := placesOf(c.Vertices())
	return New(ctx, r, c.renamed(func(v int) int { return places[v] }))
}

// Join returns the join, in a ring with the variables of c and then those of d.
func (c *Complex) Join(ctx context.Context, d *Complex, r *poly.Ring) (*Complex, error) {
	if err := work.Reserve(ctx, len(c.facets)*len(d.facets), faceBytes+r.NumVars()/8); err != nil {
		return nil, err
	}
	var facets []Face
	for _, g := range d.renamed(func(v int) int { return v + c.ring.NumOwnVars() }) {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		facets = append(facets, each(c.facets, g.union)...)
	}
	return New(ctx, r, facets)
}

// Wedge glues the vertex v of d to u of c, in a ring with the variables of c and then the others of d.
func (c *Complex) Wedge(ctx context.Context, d *Complex, u, v int, r *poly.Ring) (*Complex, error) {
	if !c.has(FaceOf(u)) || !d.has(FaceOf(v)) {
		return nil, errors.New("expected a vertex of each complex")
	}
	return New(ctx, r, slices.Concat(c.facets, d.renamed(func(w int) int {
		switch {
		case w == v:
			return u
		case w > v:
			w--
		}
		return w + c.ring.NumOwnVars()
	})))
}

// barycentres lists the faces that are not empty by dimension, if r has a variable for each.
func (c *Complex) barycentres(ctx context.Context, r *poly.Ring) (all []Face, _ error) {
	for k := range c.Dim() + 1 {
		faces, err := c.Faces(ctx, k)
		if err != nil {
			return nil, err
		}
		all = append(all, faces...)
	}
	return all, RequireVariables(r, len(all))
}

// Subdivision returns the barycentric one: its facets are the maximal chains of faces.
func (c *Complex) Subdivision(ctx context.Context, r *poly.Ring) (*Complex, error) {
	centres, err := c.barycentres(ctx, r)
	if err != nil {
		return nil, err
	}
	places := placesOf(centres)
	var flags []Face
	var descend func(f Face, flag []int) error
	descend = func(f Face, flag []int) error {
		if f == "" {
			flags = append(flags, FaceOf(flag...))
		}
		for _, v := range f.Vertices() {
			if err := descend(f.minus(FaceOf(v)), append(flag, places[f])); err != nil {
				return err
			}
		}
		return work.Err(ctx)
	}
	for _, f := range c.facets {
		if err := descend(f, nil); err != nil {
			return nil, err
		}
	}
	return New(ctx, r, flags)
}
