package teaching

import (
	"context"
	"math/big"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/render"
)

const (
	cells = 240     // of the grid, each way
	fine  = 1 << 40 // lattice steps in a cell
)

// A surface holds the integer coefficient of uⁱvʲ at [i][j], for a polynomial on the lattice of a window.
type surface [][]*big.Int

func newSurface(ctx context.Context, f *poly.Poly, window [2][]float64) (surface, error) {
	r := f.Ring().Over(field.Rationals{})
	f, err := r.MapCoefficients(ctx, f, func(c field.Elem) field.Elem { return c })
	if err != nil {
		return nil, err
	}
	images := make([]*poly.Poly, 2)
	for i, ends := range window {
		low, step := new(big.Rat).SetFloat64(ends[0]), new(big.Rat).SetFloat64(ends[1])
		step.Sub(step, low).Quo(step, big.NewRat(cells*fine, 1))
		images[i] = r.Var(i).Scale(field.BigRat(step)).Add(r.Constant(field.BigRat(low)))
	}
	constant := func(c field.Elem) (*poly.Poly, error) { return r.Constant(c), nil }
	if f, err = poly.NewSubstitution(r, images, constant).Apply(ctx, f); err != nil {
		return nil, err
	}
	f, _ = f.Primitive()
	s := make(surface, f.DegreeIn(0)+1)
	for i := range s {
		for j := range f.DegreeIn(1) + 1 {
			s[i] = append(s[i], field.ToBigInt(f.CoefficientOf([]int{i, j})))
		}
	}
	return s, nil
}

func horner(coefficients []*big.Int, at int64) *big.Int {
	value, x := new(big.Int), big.NewInt(at)
	for i := len(coefficients) - 1; i >= 0; i-- {
		value.Mul(value, x).Add(value, coefficients[i])
	}
	return value
}

func (s surface) row(v int64) []*big.Int {
	coefficients := make([]*big.Int, len(s))
	for i := range s {
		coefficients[i] = horner(s[i], v)
	}
	return coefficients
}

// trace returns the curve as segments (marching squares) and isolated points, measured in cells.
func (s surface) trace(ctx context.Context) (segments [][]render.Point, points []render.Point, err error) {
	var values grid
	for j := range values {
		if err := work.Err(ctx); err != nil {
			return nil, nil, err
		}
		row := s.row(int64(j) * fine)
		for i := range values {
			values[i][j] = horner(row, int64(i)*fine)
		}
	}
	for i := range cells {
		for j := range cells {
			if err := work.Err(ctx); err != nil {
				return nil, nil, err
			}
			segments = append(segments, crossings(&values, i, j)...)
			if i > 0 && j > 0 && isPit(&values, i, j) {
				if p, ok := s.descend(ctx, int64(i)*fine, int64(j)*fine, values[i+1][j+1]); ok {
					points = append(points, p)
				}
			}
		}
	}
	return segments, points, work.Err(ctx)
}

type grid = [cells + 1][cells + 1]*big.Int

// crossings joins the places where the sign changes on the sides of a cell.
func crossings(values *grid, i, j int) [][]render.Point {
	corners := [5][2]int{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}
	var found []render.Point
	for k := range 4 {
		p, q := corners[k], corners[k+1]
		a, b := values[p[0]][p[1]], values[q[0]][q[1]]
		if a.Sign() == b.Sign() && a.Sign() != 0 || b.Sign() == 0 && a.Sign() != 0 {
			continue
		}
		t := 0.0
		if a.Sign() != 0 {
			t, _ = new(big.Float).Quo(new(big.Float).SetInt(a), new(big.Float).SetInt(new(big.Int).Sub(a, b))).Float64()
		}
		found = append(found, render.Point{X: float64(p[0]) + t*float64(q[0]-p[0]), Y: float64(p[1]) + t*float64(q[1]-p[1])})
	}
	switch len(found) {
	case 0, 1:
		return nil
	case 4:
		return [][]render.Point{{found[0], found[2]}, {found[1], found[3]}}
	}
	return [][]render.Point{found}
}

// isPit says whether a node's neighbours have one sign, and it is the nearest to 0; of equals, the first counts.
func isPit(values *grid, i, j int) bool {
	sign := values[i+1][j+1].Sign()
	for k := range 9 {
		neighbour := values[i+k/3-1][j+k%3-1]
		order := sign * neighbour.Cmp(values[i][j])
		if k != 4 && (neighbour.Sign() != sign || sign == 0 || order < 0 || order == 0 && k < 4) {
			return false
		}
	}
	return true
}

// descend looks for a zero near a pit by compass search. It accepts a value 2⁻⁵⁰ of that on the rim.
func (s surface) descend(ctx context.Context, u, v int64, rim *big.Int) (render.Point, bool) {
	const mostMoves = 2000
	best := horner(s.row(v), u)
	for step, moves := int64(fine/2), 0; step > 0 && moves < mostMoves && ctx.Err() == nil; moves++ {
		if best.Sign() != rim.Sign() || best.BitLen()+50 < rim.BitLen() {
			return render.Point{X: float64(u) / fine, Y: float64(v) / fine}, min(u, v) >= 0 && max(u, v) <= cells*fine
		}
		fromU, fromV := u, v
		for k := range int64(9) {
			nextU, nextV := fromU+(k/3-1)*step, fromV+(k%3-1)*step
			if value := horner(s.row(nextV), nextU); value.Cmp(best)*rim.Sign() < 0 {
				best, u, v = value, nextU, nextV
			}
		}
		if u == fromU && v == fromV {
			step /= 2
		}
	}
	return render.Point{}, false
}
