package matrix

import (
	"context"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Point has a coordinate for each variable of a ring. They lie in the coefficient field,
// in a tower of extensions of it, or for ZZ and QQ also in one of a prime field.
type Point struct {
	K           field.Ring
	Coordinates []field.Elem
}

// Carry returns an element of one field in another, as Point allows. It fails if the characteristic divides a denominator.
func Carry(from, to field.Ring, c field.Elem) (field.Elem, error) {
	if from == to {
		return c, nil
	}
	if k, ok := to.(extension.Field); ok {
		c, err := Carry(from, k.Base(), c)
		return extension.Embed(k, c), err
	}
	return field.FromRational(to, c)
}

// Value returns f at the point, and reports whether it is defined there.
func (p Point) Value(f *poly.Poly) (sum field.Elem, defined bool) {
	var exponents []int
	for i := range f.Len() {
		term, err := Carry(f.Ring().Coefficients(), p.K, f.Coefficient(i))
		if err != nil {
			return sum, false
		}
		exponents = f.Exponents(exponents, i)
		for v, e := range exponents {
			switch {
			case e < 0:
				return sum, false
			case e == 1:
				term = p.K.Mul(term, p.Coordinates[v])
			case e > 1:
				term = p.K.Mul(term, field.Pow(p.K, p.Coordinates[v], uint64(e)))
			}
		}
		sum = p.K.Add(sum, term)
	}
	return sum, true
}

// A Block is the rows and the columns of a square submatrix.
type Block struct{ Rows, Columns []int }

// Size returns the number of rows.
func (b Block) Size() int { return len(b.Rows) }

// Minor returns the determinant of a block.
func (g Grid) Minor(ctx context.Context, b Block) (*poly.Poly, error) {
	return g.PickColumns(b.Columns).PickRows(b.Rows).Det(ctx)
}

// columnsAt returns the columns at a point; none if some entry is not defined there.
func (g Grid) columnsAt(ctx context.Context, p Point) ([]linalg.Row, error) {
	columns := make([]linalg.Row, g.Cols())
	for j, v := range g.Columns {
		for _, e := range v {
			value, defined := p.Value(e.Poly)
			if !defined || ctx.Err() != nil {
				return nil, work.Err(ctx)
			}
			if !value.IsZero() {
				columns[j].Append(e.Row, value)
			}
		}
	}
	return columns, nil
}

// PivotsAt returns a largest block, up to a size, that is invertible at a point: the first columns
// that are independent there, and the first rows that are independent in those.
func (g Grid) PivotsAt(ctx context.Context, p Point, size int) (b Block, err error) {
	columns, err := g.columnsAt(ctx, p)
	if err != nil || len(columns) == 0 || g.Rows == 0 {
		return b, err
	}
	if b.Columns, err = linalg.NewIndependence(p.K, g.Rows).Insert(ctx, columns); err != nil || len(b.Columns) == 0 || size == 0 {
		return Block{}, err
	}
	b.Columns = b.Columns[:min(size, len(b.Columns))]
	b.Rows, err = linalg.NewIndependence(p.K, len(b.Columns)).Insert(ctx, linalg.Transpose(Pick(columns, b.Columns), g.Rows))
	return b, err
}

// leastPointBits is the size to which a field is extended when one of its own points shows too small a rank:
// a² + a vanishes on all of ZZ/2. The point only gives lower bounds, so this affects the time alone.
const leastPointBits = 12

// GenericPivots is PivotsAt for a fixed point without structure. Over a ring without relations the block's minor is not zero.
func (g Grid) GenericPivots(ctx context.Context, size int) (Block, error) {
	k := g.scalars()
	if len(g.Support()) == 0 && g.Ring.Localization() != nil {
		return Block{}, nil
	}
	if _, rational := k.(field.Rationals); rational {
		k = work.Must(field.NewPrime(1<<31 - 1))
	}
	random := rand.New(rand.NewPCG(1, 1))
	at := func(k field.Ring) (Block, error) {
		p := Point{k, make([]field.Elem, g.Ring.NumVars())}
		for v := range p.Coordinates {
			p.Coordinates[v] = field.Sample(k, random, 30)
		}
		return g.PivotsAt(ctx, p, size)
	}
	b, err := at(k)
	if err != nil || b.Size() >= size || field.Bits(k) >= leastPointBits {
		return b, err
	}
	larger, err := extension.Enlarge(ctx, k, leastPointBits)
	if err != nil {
		return b, err
	}
	return at(larger)
}

// RankAtPoint returns the rank at one point, which bounds that over a polynomial ring from below,
// and reports whether it is known to be that rank.
func (g Grid) RankAtPoint(ctx context.Context) (rank int, exact bool, err error) {
	if len(g.Support()) == 0 {
		rank, err = linalg.Rank(ctx, g.scalars(), g.sparseColumns(), g.Rows)
		return rank, true, err
	}
	usedRows := map[int]bool{}
	for _, v := range g.Columns {
		for _, e := range v {
			usedRows[e.Row] = true
		}
	}
	most := min(len(usedRows), len(slices.DeleteFunc(slices.Clone(g.Columns), func(v poly.Vector) bool { return len(v) == 0 })))
	b, err := g.GenericPivots(ctx, most)
	return b.Size(), b.Size() == most, err
}
