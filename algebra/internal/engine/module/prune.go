package module

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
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
	identity := matrix.Identity(r, cover.Rank()).Columns
	p := pruner{cover: cover, relations: slices.Clone(presentation.Columns), from: slices.Clone(identity), gone: make([]bool, cover.Rank())}
	if err := p.removeUnits(ctx, graded); err != nil {
		return Pruning{}, err
	}
	kept := slices.DeleteFunc(poly.Range(cover.Rank()), func(i int) bool { return p.gone[i] })
	pick := func(columns []poly.Vector) matrix.Grid {
		return matrix.Grid{Ring: r, Rows: cover.Rank(), Columns: columns}.PickRows(kept)
	}
	free, to, from := pickFree(cover, kept).ambient, matrix.Grid{Ring: r, Rows: cover.Rank(), Columns: matrix.Pick(identity, kept)}, pick(p.from)
	if !graded && matrix.IsEuclidean(r) {
		return diagonalize(ctx, cover, pick(p.relations), to, from)
	}
	relations, err := groebner.Minimize(ctx, free, pick(p.relations).Columns, nil)
	if err != nil {
		return Pruning{}, err
	}
	return Pruning{assemble(free, nil, Into(free, relations)), to.Columns, from.Columns}, nil
}

// A pruner eliminates generators by relations in which they have a unit coefficient.
type pruner struct {
	cover     poly.Free
	relations []poly.Vector
	from      []poly.Vector // each original generator in terms of those that are left
	gone      []bool
}

func (p *pruner) removeUnits(ctx context.Context, graded bool) error {
	for {
		for p.hasUnit(p.relations) {
			if err := p.eliminateOne(ctx); err != nil {
				return err
			}
		}
		if graded || matrix.IsEuclidean(p.cover.Ring) {
			return nil
		}
		// Without a grading, a combination of the relations may have a unit where none of them has.
		basis, err := groebner.Compute(ctx, p.cover, p.relations, groebner.Options{})
		if err != nil || !p.hasUnit(basis.Elements()) {
			return err
		}
		p.relations = slices.Clone(basis.Elements())
	}
}

func (p *pruner) isUnit(e poly.Entry) bool {
	return e.Poly.IsConstant() && (p.cover.Ring.Coefficients().IsField() || field.Abs(e.Poly.LeadCoefficient()).IsOne())
}

func (p *pruner) hasUnit(columns []poly.Vector) bool {
	return slices.ContainsFunc(columns, func(v poly.Vector) bool { return slices.ContainsFunc(v, p.isUnit) })
}

// eliminateOne uses the shortest relation with a unit, to keep the others sparse.
func (p *pruner) eliminateOne(ctx context.Context) error {
	var relation poly.Vector
	var pivot poly.Entry
	for _, v := range p.relations {
		if relation != nil && len(v) >= len(relation) {
			continue
		}
		for _, e := range v {
			if p.isUnit(e) {
				relation, pivot = v, e
			}
		}
	}
	r := p.cover.Ring
	inverse, err := r.Coefficients().Inv(pivot.Poly.LeadCoefficient())
	if err != nil {
		return err
	}
	relation, p.gone[pivot.Row] = relation.Scale(r.Coefficients().Neg(inverse)), true
	for _, columns := range [][]poly.Vector{p.relations, p.from} {
		for j, v := range columns {
			if c := r.At(v, pivot.Row); !c.IsZero() {
				multiple, err := relation.Mul(ctx, c)
				if err != nil {
					return err
				}
				columns[j] = v.Add(multiple)
			}
		}
	}
	return work.Err(ctx)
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
