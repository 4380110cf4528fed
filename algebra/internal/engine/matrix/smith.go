package matrix

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// IsEuclidean reports whether r is ZZ, a field, or a polynomial ring in one variable over a field.
func IsEuclidean(r *poly.Ring) bool {
	return r.Relations() == nil && r.Localization() == nil && len(r.Skew()) == 0 && r.IsGlobal() && !r.Order().IsLaurent() &&
		(r.NumVars() == 0 || r.NumVars() == 1 && r.Coefficients().IsField())
}

// A SmithForm has D = Left·g·Right with invertible Left and Right. Each entry on the diagonal of D
// is positive or monic and divides the next.
type SmithForm struct {
	D, Left, LeftInverse, Right Grid
}

// smith holds the matrices while they change. Left and the work matrix are kept by rows, the others by columns.
type smith struct {
	ring                        *poly.Ring
	a, left, leftInverse, right [][]*poly.Poly
}

// Smith returns the Smith normal form over a Euclidean ring.
func (g Grid) Smith(ctx context.Context) (SmithForm, error) {
	r := g.Ring
	if !IsEuclidean(r) {
		return SmithForm{}, fmt.Errorf("%w: the Smith form except over ZZ, a field, or a polynomial ring in one variable over a field", errors.ErrUnsupported)
	}
	if err := work.Reserve(ctx, (g.Rows+g.Cols())*(g.Rows+g.Cols()), 16); err != nil {
		return SmithForm{}, err
	}
	s := smith{r, g.table(), Identity(r, g.Rows).table(), Identity(r, g.Rows).table(), Identity(r, g.Cols()).table()}
	for k := 0; k < min(g.Rows, g.Cols()) && s.choosePivot(k); {
		isolated, err := s.isolate(ctx, k)
		if err != nil {
			return SmithForm{}, err
		}
		if isolated {
			k++
		}
	}
	byRows := func(t [][]*poly.Poly, cols int) Grid {
		return Tabulate(r, len(t), cols, func(i, j int) *poly.Poly { return t[i][j] })
	}
	return SmithForm{
		byRows(s.a, g.Cols()), byRows(s.left, g.Rows),
		byRows(s.leftInverse, g.Rows).Transposed(), byRows(s.right, g.Cols()).Transposed(),
	}, nil
}

func (s *smith) compareSize(f, g *poly.Poly) int {
	if s.ring.Coefficients().IsField() {
		return f.Monomial(0).CompareMonomials(g.Monomial(0))
	}
	return field.Compare(field.Abs(f.LeadCoefficient()), field.Abs(g.LeadCoefficient()))
}

// choosePivot moves the least remaining entry to (k, k), and reports whether there is one.
func (s *smith) choosePivot(k int) bool {
	row, col := -1, -1
	for i := k; i < len(s.a); i++ {
		for j := k; j < len(s.a[i]); j++ {
			if f := s.a[i][j]; !f.IsZero() && (row < 0 || s.compareSize(f, s.a[row][col]) < 0) {
				row, col = i, j
			}
		}
	}
	if row < 0 {
		return false
	}
	for _, t := range [][][]*poly.Poly{s.a, s.left, s.leftInverse} {
		t[k], t[row] = t[row], t[k]
	}
	for _, entries := range s.a {
		entries[k], entries[col] = entries[col], entries[k]
	}
	s.right[k], s.right[col] = s.right[col], s.right[k]
	return true
}

// isolate reduces the pivot's row and column, and reports whether it is alone in them and divides all that is left.
func (s *smith) isolate(ctx context.Context, k int) (bool, error) {
	if err := s.normalize(k); err != nil {
		return false, err
	}
	pivot, alone := s.a[k][k], true
	for i := k + 1; i < len(s.a); i++ {
		q, rest, err := s.a[i][k].QuoRem(ctx, pivot)
		if err == nil {
			err = s.addRow(ctx, i, q.Neg(), k)
		}
		if err != nil {
			return false, err
		}
		alone = alone && rest.IsZero()
	}
	if !alone {
		return false, nil
	}
	for i := k; i < len(s.a) && (i == k || !pivot.IsOne()); i++ {
		// Lower rows are only tested: one that the pivot does not divide is added to the pivot's.
		for j := k + 1; j < len(s.a[i]); j++ {
			q, rest, err := s.a[i][j].QuoRem(ctx, pivot)
			switch {
			case err != nil:
				return false, err
			case i == k:
				s.a[k][j], alone = rest, alone && rest.IsZero()
				if err := addMultiple(ctx, s.right[j], q.Neg(), s.right[k]); err != nil {
					return false, err
				}
			case !rest.IsZero():
				if err := s.addRow(ctx, k, s.ring.One(), i); err != nil {
					return false, err
				}
				return s.isolate(ctx, k)
			}
		}
		if !alone {
			break
		}
	}
	return alone, nil
}

func (s *smith) normalize(k int) error {
	unit := s.a[k][k].LeadCoefficient()
	if !s.ring.Coefficients().IsField() {
		unit = field.Int(int64(field.Sign(unit)))
	}
	inverse, err := s.ring.Coefficients().Inv(unit)
	for i, row := range [][]*poly.Poly{s.leftInverse[k], s.a[k], s.left[k]} {
		if i > 0 {
			unit = inverse
		}
		for j, f := range row {
			row[j] = f.Scale(unit)
		}
	}
	return err
}

// addRow adds c times row from to row to.
func (s *smith) addRow(ctx context.Context, to int, c *poly.Poly, from int) error {
	return cmp.Or(
		addMultiple(ctx, s.a[to], c, s.a[from]),
		addMultiple(ctx, s.left[to], c, s.left[from]),
		addMultiple(ctx, s.leftInverse[from], c.Neg(), s.leftInverse[to]),
	)
}

func addMultiple(ctx context.Context, to []*poly.Poly, c *poly.Poly, from []*poly.Poly) error {
	if c.IsZero() {
		return nil
	}
	for j, f := range from {
		product, err := c.Mul(ctx, f)
		if err != nil {
			return err
		}
		to[j] = to[j].Add(product)
	}
	return work.Err(ctx)
}
