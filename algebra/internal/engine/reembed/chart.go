package reembed

import (
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
)

const (
	chartTuples = 2000 // how far into the fan to look for a chart
	chartPoints = 3
)

// A chart shows that the variety is an affine space. Any other system of coordinates on it has a constant
// Jacobian determinant, so two different values refute a tuple. One without matrices refutes nothing.
type chart struct {
	jacobians []*linalg.Matrix // of all variables in its coordinates, at a few points
}

func (a *Algebra) findChart(ctx context.Context) error {
	if a.chart != nil {
		return nil
	}
	fan, err := a.Fan(ctx)
	if err != nil {
		return err
	}
	found, tried := new(chart), 0
	for tuple := range fan {
		rules, left, err := a.peel(ctx, tuple)
		if err != nil {
			return err
		}
		if tried++; len(left) > 0 && tried < chartTuples {
			continue
		}
		// If the variety is an affine space of this dimension, any separating tuple of this size shows it.
		if len(left) == 0 && len(a.gens) > 0 {
			if found.jacobians, err = a.jacobians(ctx, tuple, rules); err != nil {
				return err
			}
		}
		break
	}
	a.chart = found
	return nil
}

func (a *Algebra) jacobians(ctx context.Context, tuple []int, rules []rule) (matrices []*linalg.Matrix, err error) {
	e, err := a.apply(ctx, rules)
	if err != nil || len(e.Ideal) > 0 {
		return nil, err
	}
	k, ground, random := a.ring.Coefficients(), a.ring.Root(), rand.New(rand.NewPCG(1, 2))
	coordinates := Others(len(e.Images), tuple)
	points := make([]*poly.Substitution, chartPoints)
	for i := range points {
		values := make([]*poly.Poly, len(e.Images))
		for x := range values {
			values[x] = ground.Constant(field.Sample(k, random, 3*i))
		}
		points[i], matrices = poly.NewSubstitution(ground, values, nil), append(matrices, linalg.New(k, len(e.Images), len(coordinates)))
	}
	for x, image := range e.Images {
		for j, y := range coordinates {
			derivative, err := image.Derivative(ctx, y)
			for i := 0; i < len(points) && err == nil; i++ {
				var value *poly.Poly
				if value, err = points[i].Apply(ctx, derivative); err == nil {
					matrices[i].Set(x, j, value.LeadCoefficient())
				}
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return matrices, nil
}

// Others returns the variables below n that are not in a tuple.
func Others(n int, tuple []int) []int {
	return slices.DeleteFunc(poly.Range(n), func(x int) bool { return slices.Contains(tuple, x) })
}

func (c *chart) refutes(ctx context.Context, tuple []int) (bool, error) {
	var first field.Elem
	for i, m := range c.jacobians {
		square := linalg.New(m.K, m.Cols, m.Cols)
		for row, x := range Others(m.Rows, tuple) {
			copy(square.Row(row), m.Row(x))
		}
		determinant, err := square.Det(ctx)
		if err != nil || determinant.IsZero() || i > 0 && !determinant.Equal(first) {
			return err == nil, err
		}
		first = determinant
	}
	return false, nil
}
