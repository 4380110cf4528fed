package chain

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// contraction returns the image of the wedge of a subset of the columns under a row, in the basis of the smaller subsets.
func contraction(row []*poly.Poly, subset []int) (v poly.Vector) {
	for k, j := range slices.Backward(subset) {
		if entry := row[j]; !entry.IsZero() {
			if k%2 == 1 {
				entry = entry.Neg()
			}
			v = append(v, poly.Entry{Row: matrix.SubsetIndex(slices.Concat(subset[:k], subset[k+1:])), Poly: entry})
		}
	}
	return v
}

// columnsOf returns the free module whose generators have the degrees of the columns of f, less a given one.
func columnsOf(f *module.Matrix, less []int) *module.Module {
	return module.Free(module.Shifted(f.Source.Shape(), module.AddDegrees(f.Degree, -1, less)))
}

// KoszulMap returns the differential from the i-th exterior power in the Koszul complex of a row.
func KoszulMap(ctx context.Context, i int, f *module.Matrix) (*module.Matrix, error) {
	if err := requireRow(f); err != nil {
		return nil, err
	}
	base := columnsOf(f, f.Target.Degrees()[0])
	powers, err := tabulate(ctx, i-1, i, func(k int) (*module.Module, error) { return base.ExteriorPower(ctx, k) })
	if err != nil {
		return nil, err
	}
	if err := work.Reserve(ctx, powers[1].NumGens(), 16*max(i, 1)); err != nil {
		return nil, err
	}
	var columns []poly.Vector
	row := f.Row(0)
	for subset := range matrix.Subsets(len(row), i) {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		columns = append(columns, contraction(row, subset))
	}
	return module.NewMap(ctx, powers[0], powers[1], columns, nil)
}

func requireRow(f *module.Matrix) error {
	if f.Rows != 1 {
		return fmt.Errorf("expected a matrix with one row, but it has %d", f.Rows)
	}
	return f.RequireFree()
}

// Koszul returns the Koszul complex of a row.
func Koszul(ctx context.Context, f *module.Matrix) (*Complex, error) {
	if err := requireRow(f); err != nil || f.Cols() == 0 {
		return Graded(0, module.FreeOfRank(f.Ring, 1)), err
	}
	if err := work.Reserve(ctx, matrix.Binomial(f.Cols(), f.Cols()/2), 16*f.Cols()); err != nil {
		return nil, err
	}
	maps, err := tabulate(ctx, 1, f.Cols(), func(i int) (*module.Matrix, error) { return KoszulMap(ctx, i, f) })
	if err != nil {
		return nil, err
	}
	return OfMaps(ctx, 0, maps)
}

// EagonNorthcott returns the complex R ← Λ^g F ← Λ^(g+1) F ⊗ G* ← Λ^(g+2) F ⊗ (Sym² G)* ← … of a map f from F
// to G of rank g. It resolves the maximal minors if they have the generic depth (Eisenbud, Theorem A2.10).
func EagonNorthcott(ctx context.Context, f *module.Matrix) (*Complex, error) {
	if err := f.RequireFree(); err != nil {
		return nil, err
	}
	if f.Rows > f.Cols() {
		f, _ = f.Transpose() // f is free
	}
	g, ring := f.Rows, module.FreeOfRank(f.Ring, 1)
	columns, top := columnsOf(f, nil), make([]int, f.Ring.DegreeRank())
	rows := f.Target.Degrees()
	for _, d := range rows {
		top = module.AddDegrees(top, -1, d)
	}
	high := f.Cols() - g + 1
	if g == 0 {
		high = 1
	}
	return Build(ctx, 0, high, func(i int) (*module.Module, error) {
		if i == 0 {
			return ring, nil
		}
		wedges, err := columns.ExteriorPower(ctx, g+i-1)
		if err != nil {
			return nil, err
		}
		if err := work.Reserve(ctx, matrix.CountMultisets(g, i-1), matrix.EntrySize); err != nil {
			return nil, err
		}
		powers := poly.Free{Ring: f.Ring}
		for multiset := range colexMultisets(g, i-1) {
			degree := make([]int, len(top))
			for _, row := range multiset {
				degree = module.AddDegrees(degree, -1, rows[row])
			}
			powers.Degrees = append(powers.Degrees, degree)
		}
		return module.Tensor(ctx, module.Free(module.Shifted(wedges.Shape(), top)), module.Free(powers))
	}, func(i int, target, source *module.Module) (*module.Matrix, error) {
		var grid matrix.Grid
		var err error
		if i == 1 {
			grid, err = f.Compound(ctx, g)
		} else {
			grid.Columns, err = eagonNorthcottColumns(ctx, f, i-1)
		}
		if err != nil {
			return nil, err
		}
		return module.NewMap(ctx, target, source, grid.Columns, nil)
	})
}

// staggered adds i·step to entry i. With step 1 it makes a subset of a multiset, and keeps the colex order.
func staggered(list []int, step int) []int {
	result := make([]int, len(list))
	for i, e := range list {
		result[i] = e + i*step
	}
	return result
}

// colexMultisets yields the basis of a divided power, in Macaulay2's order.
func colexMultisets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for subset := range matrix.Subsets(max(n+k-1, 0), k) {
			if !yield(staggered(subset, -1)) {
				return
			}
		}
	}
}

// eagonNorthcottColumns returns the differential from the module with the k-th divided power.
func eagonNorthcottColumns(ctx context.Context, f *module.Matrix, k int) (columns []poly.Vector, err error) {
	rows := make([][]*poly.Poly, f.Rows)
	for i := range rows {
		rows[i] = f.Negated().Row(i)
	}
	lower := matrix.CountMultisets(f.Rows, k-1)
	for subset := range matrix.Subsets(f.Cols(), f.Rows+k) {
		for multiset := range colexMultisets(f.Rows, k) {
			var column poly.Vector
			for place, row := range multiset {
				if place > 0 && multiset[place-1] == row {
					continue
				}
				rest := matrix.SubsetIndex(staggered(slices.Concat(multiset[:place], multiset[place+1:]), 1))
				part := contraction(rows[row], subset)
				for e := range part {
					part[e].Row = part[e].Row*lower + rest
				}
				column = column.Add(part)
			}
			if columns = append(columns, column); work.Err(ctx) != nil {
				return nil, work.Err(ctx)
			}
		}
	}
	return columns, nil
}
