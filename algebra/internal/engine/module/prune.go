package module

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
)

// A Pruning is a module with a minimal presentation and its isomorphisms with the original.
type Pruning struct {
	Module *Module
	// To and From are the columns of the maps to and from the original, which NewMap makes.
	To, From []poly.Vector
}

// Prune returns an isomorphic cokernel. Its presentation is minimal for a graded module over a field,
// diagonal over ZZ and for an ungraded module in one variable, and otherwise without unit entries.
func (m *Module) Prune(ctx context.Context) (Pruning, error) {
	presentation, err := m.Presentation(ctx)
	if err != nil {
		return Pruning{}, err
	}
	r, cover := m.Ring(), m.Shape()
	graded := r.Coefficients().IsField() && r.Heft() != nil && cover.AreHomogeneous(presentation.Columns)
	identity := matrix.Identity(r, cover.Rank())
	kept, relations, from := poly.Range(cover.Rank()), presentation.Columns, identity.Columns
	for {
		cancelled, err := r.CancelUnits(ctx, relations, len(kept), from)
		if err != nil {
			return Pruning{}, err
		}
		kept, relations, from = matrix.Pick(kept, cancelled.Rows), cancelled.Columns, cancelled.Others
		if graded || matrix.IsEuclidean(r) {
			break
		}
		// Without a grading, a combination of the relations may have a unit where none of them has.
		basis, err := groebner.Compute(ctx, pickFree(cover, kept).ambient, relations, groebner.Options{})
		if err != nil {
			return Pruning{}, err
		}
		if !slices.ContainsFunc(basis.Elements(), hasUnit) {
			break
		}
		relations = basis.Elements()
	}
	free, to := pickFree(cover, kept).ambient, identity.PickColumns(kept)
	if !graded && matrix.IsEuclidean(r) {
		return diagonalize(ctx, cover, Into(free, relations).Grid, to, Into(free, from).Grid)
	}
	if relations, err = groebner.Minimize(ctx, free, relations, nil); err != nil {
		return Pruning{}, err
	}
	return Pruning{assemble(free, nil, Into(free, relations)), to.Columns, from}, nil
}

func hasUnit(v poly.Vector) bool {
	return slices.ContainsFunc(v, func(e poly.Entry) bool { return e.Poly.IsConstantUnit() })
}

// PruneMap returns f between the prunings of its target and its source.
func (f *Matrix) PruneMap(ctx context.Context, target, source Pruning) (*Matrix, error) {
	images, err := f.Times(ctx, matrix.Grid{Ring: f.Ring, Rows: f.Cols(), Columns: source.To})
	if err == nil {
		images, err = matrix.Grid{Ring: f.Ring, Rows: target.Module.NumGens(), Columns: target.From}.Times(ctx, images)
	}
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, target.Module, source.Module, images.Columns, f.Degree)
}

// diagonalize changes the generators to those of the Smith form of the relations.
func diagonalize(ctx context.Context, cover poly.Free, relations, to, from matrix.Grid) (Pruning, error) {
	smith, err := relations.Smith(ctx)
	if err != nil {
		return Pruning{}, err
	}
	kept := slices.DeleteFunc(poly.Range(relations.Rows), func(i int) bool { return i < relations.Cols() && smith.D.At(i, i).IsOne() })
	if to, err = to.Times(ctx, smith.LeftInverse.PickColumns(kept)); err != nil {
		return Pruning{}, err
	}
	if from, err = smith.Left.PickRows(kept).Times(ctx, from); err != nil {
		return Pruning{}, err
	}
	free := cover.Source(to.Columns)
	return Pruning{assemble(free, nil, Into(free, smith.D.PickRows(kept).Columns).Compress()), to.Columns, from.Columns}, nil
}
