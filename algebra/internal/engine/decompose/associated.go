package decompose

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/resolution"
	"socle/algebra/internal/engine/staircase"
)

// A dualComplex is the dual of a free resolution, whose cohomology is Ext(M, R).
type dualComplex struct {
	modules []poly.Free
	maps    [][]poly.Vector // maps[i] is the columns of the map from modules[i] to the next
}

func newDualComplex(ctx context.Context, basis *groebner.Basis, length int) (*dualComplex, error) {
	resolved, err := resolution.Of(ctx, basis, basis.Elements(), length)
	if err != nil {
		return nil, err
	}
	maps, _, err := resolved.Maps(ctx)
	if err != nil {
		return nil, err
	}
	r, c := basis.Free().Ring, new(dualComplex)
	for i, free := range resolved.Modules() {
		dual := poly.Free{Ring: r}
		for _, degree := range free.Degrees {
			dual.Degrees = append(dual.Degrees, module.AddDegrees(make([]int, len(degree)), -1, degree))
		}
		columns := make([]poly.Vector, free.Rank())
		if i < len(maps) {
			columns = matrix.Grid{Ring: r, Rows: free.Rank(), Columns: maps[i]}.Transposed().Columns
		}
		c.modules, c.maps = append(c.modules, dual), append(c.maps, columns)
	}
	c.modules = append(c.modules, r.FreeOfRank(0))
	return c, nil
}

// ext returns Ext^i(M, R).
func (c *dualComplex) ext(ctx context.Context, i int) (*module.Module, error) {
	cycles, err := groebner.Syzygies(ctx, c.modules[i+1], c.modules[i], c.maps[i], nil)
	if err != nil {
		return nil, err
	}
	var boundaries []poly.Vector
	if i > 0 {
		boundaries = c.maps[i-1]
	}
	return module.Subquotient(ctx, module.Into(c.modules[i], cycles), module.Into(c.modules[i], boundaries))
}

// primesOfCokernel returns the associated primes of codimension at least from. Those of codimension c are
// the minimal primes of that codimension of Ext^c(M, R) (Eisenbud, Huneke and Vasconcelos, 1992, Theorem 1.1).
func primesOfCokernel(ctx context.Context, basis *groebner.Basis, from int) (primes []*ideal.Ideal, err error) {
	r := basis.Free().Ring
	c, err := newDualComplex(ctx, basis, r.NumVars()+1)
	if err != nil {
		return nil, err
	}
	for i := from; i < min(len(c.maps), r.NumVars()+1); i++ {
		ext, err := c.ext(ctx, i)
		if err != nil {
			return nil, err
		}
		if dimension, err := ext.Dimension(ctx); err != nil {
			return nil, err
		} else if dimension < r.NumVars()-i {
			continue
		}
		annihilator, err := ext.Annihilator(ctx)
		if err != nil {
			return nil, err
		}
		found, err := minimalPrimes(ctx, ideal.New(r, annihilator...), r.NumVars()-i)
		if err != nil {
			return nil, err
		}
		primes = append(primes, found...)
	}
	return primes, nil
}

// ModulePrimes returns the associated primes of a module.
func ModulePrimes(ctx context.Context, m *module.Module) ([]*ideal.Ideal, error) {
	r, err := flatten(m.Ring())
	if err != nil {
		return nil, err
	}
	presentation, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	free, columns := poly.Free{Ring: r, Degrees: m.Degrees()}, slices.Clone(presentation.Columns)
	if m.Ring().Weights() == nil {
		free = r.FreeOfRank(m.NumGens())
	}
	for row := range free.Rank() {
		for _, g := range m.Ring().Relations() {
			columns = append(columns, poly.Vector{{Row: row, Poly: g}})
		}
	}
	if columns, err = r.AdoptColumns(ctx, columns); err != nil {
		return nil, err
	}
	basis, err := groebner.Compute(ctx, free, columns, groebner.Options{})
	if err != nil {
		return nil, err
	}
	primes, err := primesOfCokernel(ctx, basis, 0)
	if err != nil {
		return nil, err
	}
	return lowerAll(ctx, m.Ring(), primes)
}

func associatedPrimes(ctx context.Context, id *ideal.Ideal) ([]*ideal.Ideal, error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	if isMonomial(basis) {
		components, err := monomialComponents(ctx, basis)
		primes := make([]*ideal.Ideal, len(components))
		for i, c := range components {
			primes[i] = c.Prime
		}
		return primes, err
	}
	primes, err := allMinimalPrimes(ctx, id)
	if err != nil {
		return nil, err
	}
	codimension, err := codimensionOf(ctx, id)
	if err != nil {
		return nil, err
	}
	// A complete intersection is unmixed, and so is an ideal of dimension 0.
	if codimension >= min(len(id.Gens()), id.Ring().NumVars()) {
		return primes, nil
	}
	if reduced, err := isIntersection(ctx, id, primes); reduced || err != nil {
		return primes, err
	}
	others, err := primesOfCokernel(ctx, basis, codimension+1)
	if err != nil {
		return nil, err
	}
	top, err := ofCodimension(ctx, primes, codimension)
	return append(top, others...), err
}

func codimensionOf(ctx context.Context, id *ideal.Ideal) (int, error) {
	dimension, err := id.Dimension(ctx)
	return id.Ring().NumVars() - dimension, err
}

// ofCodimension returns the start of an ascending list that has the given codimension.
func ofCodimension(ctx context.Context, primes []*ideal.Ideal, codimension int) ([]*ideal.Ideal, error) {
	for i, prime := range primes {
		if c, err := codimensionOf(ctx, prime); err != nil || c != codimension {
			return primes[:i:i], err
		}
	}
	return primes, nil
}

// isIntersection reports whether an ideal is the intersection of its minimal primes, as it is if its leads are squarefree.
func isIntersection(ctx context.Context, id *ideal.Ideal, primes []*ideal.Ideal) (bool, error) {
	basis, err := id.Basis(ctx)
	if err != nil || staircase.Ideal(basis.Leads()[0]).IsSquareFree() {
		return true, err
	}
	all, err := Intersection(ctx, id.Ring(), primes)
	if err != nil {
		return false, err
	}
	return id.Contains(ctx, all.Gens()...)
}

// hull returns the top components: the annihilator of the first Ext that is not zero (the same theorem).
func hull(ctx context.Context, id *ideal.Ideal) (*ideal.Ideal, error) {
	codimension, err := codimensionOf(ctx, id)
	if err != nil || codimension >= min(len(id.Gens()), id.Ring().NumVars()) {
		return id, err
	}
	if codimension == id.Ring().NumVars()-1 && id.IsHomogeneous() {
		return id.Saturate(ctx, ideal.New(id.Ring(), id.Ring().Vars()...))
	}
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	c, err := newDualComplex(ctx, basis, codimension+1)
	if err != nil {
		return nil, err
	}
	ext, err := c.ext(ctx, codimension)
	if err != nil {
		return nil, err
	}
	annihilator, err := ext.Annihilator(ctx)
	return ideal.New(id.Ring(), annihilator...), err
}
