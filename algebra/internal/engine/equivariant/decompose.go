package equivariant

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Table is a character table with its values in the field of a ring.
type Table struct {
	Ring  *poly.Ring
	Sizes []*big.Int
	Rows  []linalg.Row
	// Shapes names the rows of a table from SymmetricTable.
	Shapes []group.Partition

	forms []linalg.Row // column i takes the inner product with row i
}

// Order returns that of the group.
func (t *Table) Order() *big.Int {
	order := new(big.Int)
	for _, size := range t.Sizes {
		order.Add(order, size)
	}
	return order
}

func (t *Table) findForms(ctx context.Context, invert Inversion) {
	k, n := t.Ring.Coefficients(), len(t.Sizes)
	order := k.FromInteger(field.BigInt(t.Order()))
	if order.IsZero() {
		work.Check(fmt.Errorf("the characteristic %d divides the order %v of the group", k.Characteristic(), t.Order()))
	}
	var conjugates []linalg.Row
	for _, row := range t.Rows {
		work.Check(work.Err(ctx))
		conjugates = append(conjugates, linalg.RowOf(work.Must(invert(row.Dense(n)))))
	}
	t.forms = linalg.Transpose(conjugates, n)
	for j, size := range t.Sizes {
		work.Check(work.Err(ctx))
		if weight := work.Must(field.Div(k, k.FromInteger(field.BigInt(size)), order)); weight.IsZero() {
			t.forms[j] = linalg.Row{}
		} else {
			t.forms[j].Coefs = t.forms[j].Coefs.Scale(k, weight)
		}
	}
}

// NewTable returns the table with the given class sizes and as many rows, which must be orthonormal.
func NewTable(ctx context.Context, r *poly.Ring, sizes []*big.Int, rows []linalg.Row, invert Inversion) (*Table, error) {
	return work.Try(func() *Table {
		if len(sizes) == 0 || slices.ContainsFunc(sizes, func(size *big.Int) bool { return size.Sign() <= 0 }) {
			work.Check(errors.New("expected positive class sizes"))
		}
		t := &Table{Ring: r, Sizes: sizes, Rows: rows}
		t.findForms(ctx, invert)
		for i, products := range work.Must(linalg.Multiply(ctx, r.Coefficients(), rows, t.forms, len(rows))) {
			for j, product := range products.Dense(len(rows)) {
				if i == j && !product.IsOne() || i != j && !product.IsZero() {
					work.Check(fmt.Errorf("the table is not orthonormal: see rows %d and %d (counting from 0)", i, j))
				}
			}
		}
		return t
	})
}

// SymmetricTable returns that of the permutations of the variables, with rows and columns by descending partitions.
func SymmetricTable(ctx context.Context, r *poly.Ring) (*Table, error) {
	return work.Try(func() *Table {
		source := work.Must(work.Must(group.Named(group.Symmetric, r.NumVars())).CharacterTable(ctx))
		n := len(source.Classes)
		work.Check(work.Reserve(ctx, n*n, 64))
		t, values := &Table{Ring: r, Shapes: source.Shapes}, make([]field.Elem, n)
		for i := range n {
			for j := range values {
				value, _ := source.Integer(i, n-1-j)
				values[j] = r.Coefficients().FromInteger(field.Int(value))
			}
			t.Sizes, t.Rows = append(t.Sizes, source.Classes[n-1-i].Size), append(t.Rows, linalg.RowOf(values))
		}
		t.findForms(ctx, Reordering(poly.Range(n)))
		return t
	})
}

// times multiplies each row of c by a square matrix.
func (c *Character) times(ctx context.Context, square []linalg.Row) *Character {
	product := &Character{Ring: c.Ring, Length: c.Length, OfModule: c.OfModule}
	for _, row := range c.Rows {
		values := work.Must(linalg.Multiply(ctx, c.Ring.Coefficients(), []linalg.Row{linalg.RowOf(row.Values)}, square, c.Length))
		product.Rows = append(product.Rows, Row{row.Key, values[0].Dense(c.Length)})
	}
	return product
}

// Decompose returns the inner products of c with the rows of the table.
func (t *Table) Decompose(ctx context.Context, c *Character) (*Character, error) {
	return work.Try(func() *Character {
		work.Check(c.fits(t.Ring, len(t.Sizes)))
		if c.Group != nil {
			fits := func(class group.Class, size *big.Int) bool { return class.Size.Cmp(size) == 0 }
			if t.Shapes != nil && len(t.Sizes) > 1 || !slices.EqualFunc(work.Must(c.Group.Classes(ctx)), t.Sizes, fits) {
				work.Check(errors.New("the table's columns are not the conjugacy classes of the character's group, in their order: use decomposeCharacter c"))
			}
		}
		return c.times(ctx, t.forms)
	})
}

// Compose returns the character with the given multiples of the rows of the table.
func (t *Table) Compose(ctx context.Context, multiplicities *Character) (*Character, error) {
	return work.Try(func() *Character {
		work.Check(multiplicities.fits(t.Ring, len(t.Sizes)))
		return multiplicities.times(ctx, t.Rows)
	})
}

// Multiplicities returns those of the rows of an ordinary table, as integers, in a character of characteristic 0.
func (c *Character) Multiplicities(ctx context.Context, t *group.Table) ([]Row, error) {
	return work.Try(func() (rows []Row) {
		work.Check(c.fits(c.Ring, len(t.Classes)))
		for _, row := range c.Rows {
			values := work.Must(t.Group.ComplexCharacter(ctx, c.Ring.Coefficients(), row.Values))
			rows = append(rows, Row{row.Key, work.Must(t.Multiplicities(ctx, values))})
		}
		return rows
	})
}

// CompositionFactors returns the multiplicities of the rows of the group's Brauer table in some pieces of the action.
func (a *Action) CompositionFactors(ctx context.Context, pieces []Piece, t *group.Table) ([]Row, error) {
	return work.Try(func() (rows []Row) {
		for _, piece := range pieces {
			matrixOf := func(c group.Class) []linalg.Row { return piece.matrix(ctx, c.Position) }
			values := work.Must(a.Group.BrauerCharacter(ctx, a.Ring.Coefficients(), matrixOf))
			rows = append(rows, Row{piece.Key, work.Must(t.Multiplicities(ctx, values))})
		}
		return rows
	})
}
