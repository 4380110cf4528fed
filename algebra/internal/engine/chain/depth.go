package chain

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/betti"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
)

// Infinite stands for an infinite projective dimension or depth.
const Infinite = math.MaxInt

// ErrUngraded says that a module has no minimal resolution.
var ErrUngraded = errors.New("expected a homogeneous module or ideal, over a field, in a ring with a heft vector")

// ErrEndless says that a module has no finite resolution.
var ErrEndless = errors.New("the resolution of this module does not end")

// longestFinite bounds every finite projective dimension over r: by its Krull dimension (Raynaud and Gruson; Auslander and Buchsbaum).
func longestFinite(ctx context.Context, r *poly.Ring) (int, error) {
	dimension, err := module.FreeOfRank(r, 1).Dimension(ctx)
	return max(dimension, 0), err
}

// WholeBetti returns the Betti table of a graded module, or ErrEndless.
func WholeBetti(ctx context.Context, m *module.Module) (betti.Table, error) {
	if !m.IsGraded() {
		return nil, ErrUngraded
	}
	bound, err := longestFinite(ctx, m.Ring())
	if err != nil {
		return nil, err
	}
	c, err := Resolve(ctx, m, bound+1)
	if err != nil {
		return nil, err
	}
	if c.High() > bound {
		return nil, ErrEndless
	}
	return c.Betti(), nil
}

func extVanishes(ctx context.Context, i int, m, n *module.Module) (bool, error) {
	ext, err := Hom.Derived(ctx, i, m, n)
	if err != nil {
		return false, err
	}
	return ext.IsZero(ctx)
}

// ProjectiveDimension returns that of m, graded or not, or Infinite. It is 0 for the zero module.
func ProjectiveDimension(ctx context.Context, m *module.Module) (int, error) {
	r := m.Ring()
	if m.IsGraded() {
		table, err := WholeBetti(ctx, m)
		if errors.Is(err, ErrEndless) {
			return Infinite, nil
		}
		_, last := table.Span(func(c betti.Cell) int { return c.Index })
		return max(last, 0), err
	}
	bound, err := longestFinite(ctx, r)
	if err != nil {
		return 0, err
	}
	c, err := Resolve(ctx, m, bound+1)
	if err != nil {
		return 0, err
	}
	if c.High() > bound && !module.IsRegular(r) {
		// The last syzygy module is projective exactly when its cover splits.
		d, err := c.Differential(ctx, bound+1)
		if err != nil {
			return 0, err
		}
		if split, err := splits(ctx, d); err != nil || !split {
			return Infinite, err
		}
	}
	// A finite projective dimension is the last i with Ext^i(M, R) ≠ 0.
	for i := min(bound, c.High()); i > 0; i-- {
		if zero, err := extVanishes(ctx, i, m, module.FreeOfRank(r, 1)); err != nil || !zero {
			return i, err
		}
	}
	return 0, nil
}

func splits(ctx context.Context, d *module.Matrix) (bool, error) {
	cokernel, err := d.Cokernel(ctx)
	if err != nil {
		return false, err
	}
	image, err := d.Image(ctx)
	if err != nil {
		return false, err
	}
	return extVanishes(ctx, 1, cokernel, image)
}

func requireCommutative(r *poly.Ring) error {
	if len(r.Skew()) > 0 {
		return fmt.Errorf("%w: depth over a skew-commutative ring", errors.ErrUnsupported)
	}
	return nil
}

// Grade returns the length of the longest regular sequence on m in the ideal of a row: the first i with
// Ext^i(R/I, m) ≠ 0 (Rees). It is Infinite if I·m = m.
func Grade(ctx context.Context, row *module.Matrix, m *module.Module) (int, error) {
	if err := requireCommutative(row.Ring); err != nil {
		return 0, err
	}
	fibre, err := m.Modulo(ctx, row)
	if err != nil {
		return 0, err
	}
	if zero, err := fibre.IsZero(ctx); err != nil || zero {
		return Infinite, err
	}
	quotient, err := row.Cokernel(ctx)
	if err != nil {
		return 0, err
	}
	if m.IsFree() && module.IsRegular(row.Ring) && row.Ring.Coefficients().IsField() {
		codimension, _, err := quotient.Codimension(ctx)
		return codimension, err
	}
	for i := 0; ; i++ {
		if zero, err := extVanishes(ctx, i, quotient, m); err != nil || !zero {
			return i, err
		}
	}
}

// Depth returns the grade of the ideal of the variables on m; if that is graded, by the formula of Auslander and Buchsbaum.
func Depth(ctx context.Context, m *module.Module) (int, error) {
	r := m.Ring()
	if !m.IsGraded() || len(r.Skew()) > 0 || r.NumOwnVars() < r.NumVars() {
		return Grade(ctx, module.RowOf(r, r.Vars()[:r.NumOwnVars()]), m)
	}
	lifted, err := m.OverFreeRing(ctx)
	if err != nil {
		return 0, err
	}
	table, err := WholeBetti(ctx, lifted)
	if len(table) == 0 {
		return Infinite, err
	}
	return r.NumVars() - table[len(table)-1].Index, nil
}

// IsCohenMacaulay reports whether m is so at every prime of its support. Over the polynomial ring S, that
// holds at a prime exactly when only one of the modules Ext^i(m, S) is supported there.
func IsCohenMacaulay(ctx context.Context, m *module.Module) (bool, error) {
	if err := requireCommutative(m.Ring()); err != nil {
		return false, err
	}
	lifted, err := m.OverFreeRing(ctx)
	if err != nil {
		return false, err
	}
	codimension, nonzero, err := lifted.Codimension(ctx)
	if err != nil || !nonzero {
		return false, err
	}
	length, err := ProjectiveDimension(ctx, lifted)
	if err != nil || lifted.IsGraded() || length == codimension {
		return length == codimension, err
	}
	s := lifted.Ring()
	var supports [][]*poly.Poly
	return all(codimension, length, func(i int) (bool, error) {
		ext, err := Hom.Derived(ctx, i, lifted, module.FreeOfRank(s, 1))
		if err != nil {
			return false, err
		}
		support, err := ext.Annihilator(ctx)
		if err != nil {
			return false, err
		}
		supports = append(supports, support)
		return all(0, len(supports)-2, func(k int) (bool, error) {
			return module.RowOf(s, slices.Concat(supports[k], support)).IsSurjective(ctx)
		})
	})
}

// RegularLength returns how many of the first elements are each a nonzerodivisor on m modulo those before, and leave something of it.
func RegularLength(ctx context.Context, sequence []*poly.Poly, m *module.Module) (int, error) {
	for i, f := range sequence {
		multiplication, err := module.Scalar(ctx, m, m, f)
		if err != nil {
			return 0, err
		}
		if injective, err := multiplication.IsInjective(ctx); err != nil || !injective {
			return i, err
		}
		if m, err = m.Modulo(ctx, module.RowOf(f.Ring(), sequence[i:i+1])); err != nil {
			return 0, err
		}
		if zero, err := m.IsZero(ctx); err != nil || zero {
			return i, err
		}
	}
	return len(sequence), nil
}
