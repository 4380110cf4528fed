package chain

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// A block is (−1)^sign times a matrix, at a place in a larger one.
type block struct {
	row, column int
	matrix      *module.Matrix
	sign        int
}

// ofBlocks returns the sum of the blocks. It has their degree if those that are not zero agree.
func ofBlocks(ctx context.Context, target, source *module.Module, blocks []block) (*module.Matrix, error) {
	columns := make([]poly.Vector, source.NumGens())
	var degrees [][]int
	for _, b := range blocks {
		grid := b.matrix.Grid
		if grid.IsZero() {
			continue
		}
		if degrees = append(degrees, b.matrix.Degree); b.sign&1 == 1 {
			grid = grid.Negated()
		}
		for j, v := range grid.Columns {
			columns[b.column+j] = columns[b.column+j].Add(matrix.Lowered(v, b.row))
		}
	}
	if degrees = slices.CompactFunc(degrees, slices.Equal); len(degrees) == 1 {
		return module.NewMap(ctx, target, source, columns, degrees[0])
	}
	return module.NewMap(ctx, target, source, columns, nil)
}

// A Product is a functor of two modules, extended to complexes as the total complex. The piece made of C_i
// and D_j lies at the index variance·i + j, where the pieces ascend by i.
type Product struct {
	variance int
	modules  func(context.Context, *module.Module, *module.Module) (*module.Module, error)
	maps     func(context.Context, *module.Matrix, *module.Matrix) (*module.Matrix, error)

	// The exponents of −1 on the piece of C_i at the index n: for the differential of D, and for maps of the degrees f and g.
	differentialSign func(i, n int) int
	mapSign          func(f, g, i, n int) int
}

// The two products. Tensor has Koszul's signs, and Hom those of Macaulay2's package Complexes.
var (
	Tensor = Product{1, module.Tensor, module.TensorMaps, func(i, _ int) int { return i }, func(_, g, i, _ int) int { return g * i }}
	Hom    = Product{-1, module.Hom, module.HomMaps, func(_, n int) int { return n + 1 }, func(f, g, _, n int) int { return f * (n + g) }}
)

// A layer is one module of a total complex, with the place of the first generator of the piece for each i.
type layer struct {
	module  *module.Module
	offsets map[int]int
}

func (p Product) span(c, d *Complex) (low, high int) {
	a, b := p.variance*c.low, p.variance*c.High()
	return min(a, b) + d.low, max(a, b) + d.High()
}

func (p Product) layer(ctx context.Context, c, d *Complex, n int) (layer, error) {
	l, count := layer{offsets: map[int]int{}}, 0
	var pieces []*module.Module
	for i := c.low; i <= c.High(); i++ {
		if j := n - p.variance*i; d.low <= j && j <= d.High() {
			piece, err := p.modules(ctx, c.At(i), d.At(j))
			if err != nil {
				return l, err
			}
			pieces, l.offsets[i], count = append(pieces, piece), count, count+piece.NumGens()
		}
	}
	if l.module = module.DirectSum(c.Ring(), pieces...); len(pieces) == 1 {
		l.module = pieces[0]
	}
	return l, nil
}

// blocks returns the product of f and g from the layer at the index n to another.
func (p Product) blocks(ctx context.Context, f, g *Map, n int, to, from layer, sign func(i, n int) int) (blocks []block, err error) {
	for k, part := range f.parts {
		i, next := f.first+k, f.first+k+f.Degree
		if p.variance < 0 {
			i, next = next, i
		}
		column, hasSource := from.offsets[i]
		row, hasTarget := to.offsets[next]
		if !hasSource || !hasTarget {
			continue
		}
		product, err := p.maps(ctx, part, g.At(n-p.variance*i))
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, block{row, column, product, sign(i, n)})
	}
	return blocks, nil
}

// Of returns the total complex.
func (p Product) Of(ctx context.Context, c, d *Complex) (*Complex, error) {
	total, _, err := p.total(ctx, c, d)
	return total, err
}

func (p Product) total(ctx context.Context, c, d *Complex) (*Complex, []layer, error) {
	low, high := p.span(c, d)
	layers, err := tabulate(ctx, low, high, func(n int) (layer, error) { return p.layer(ctx, c, d, n) })
	if err != nil {
		return nil, nil, err
	}
	var differentials, identities [2]*Map
	for k, factor := range []*Complex{c, d} {
		if differentials[k], err = factor.Differentials(ctx); err != nil {
			return nil, nil, err
		}
		if identities[k], err = factor.Identity(ctx); err != nil {
			return nil, nil, err
		}
	}
	total, err := Build(ctx, low, high, func(n int) (*module.Module, error) { return layers[n-low].module, nil },
		func(n int, target, source *module.Module) (*module.Matrix, error) {
			first, err := p.blocks(ctx, differentials[0], identities[1], n, layers[n-1-low], layers[n-low], func(int, int) int { return 0 })
			if err != nil {
				return nil, err
			}
			second, err := p.blocks(ctx, identities[0], differentials[1], n, layers[n-1-low], layers[n-low], p.differentialSign)
			if err != nil {
				return nil, err
			}
			return ofBlocks(ctx, target, source, append(first, second...))
		})
	return total, layers, err
}

// OfMaps returns the map between the total complexes.
func (p Product) OfMaps(ctx context.Context, f, g *Map) (*Map, error) {
	first, last := f.Source, f.Target
	if p.variance < 0 {
		first, last = last, first
	}
	source, from, err := p.total(ctx, first, g.Source)
	if err != nil {
		return nil, err
	}
	target, to := source, from
	if first != last || g.Source != g.Target {
		if target, to, err = p.total(ctx, last, g.Target); err != nil {
			return nil, err
		}
	}
	degree := f.Degree + g.Degree
	return NewMap(ctx, target, source, degree, func(n int) (*module.Matrix, error) {
		blocks, err := p.blocks(ctx, f, g, n, to[n+degree-target.low], from[n-source.low], func(i, n int) int { return p.mapSign(f.Degree, g.Degree, i, n) })
		if err != nil {
			return nil, err
		}
		return ofBlocks(ctx, target.At(n+degree), source.At(n), blocks)
	})
}
