package group

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Table holds the irreducible characters of a group, the trivial one first,
// on some of its classes; there are as many characters as classes.
type Table struct {
	Group   *Group
	Classes []Class
	// Shapes names the ordinary characters of a symmetric group by their Young diagrams.
	Shapes []Partition
	// Prime is the characteristic of a Brauer table, and otherwise 0.
	Prime uint64
	// Decomposition has a row for each ordinary character: its multiples of these, as elements of ZZ.
	Decomposition []linalg.Row

	// An integer stands for itself; it is at most the square root of the group's order, below 2⁵⁴ for S₃₀.
	// Other values are numbered from firstIrrational.
	columns     [][]int64
	irrationals []cyclotomic.Number
	codes       map[uint64][]int64 // by hash
}

const firstIrrational = 1 << 62

// wordPrimes start here, where linear algebra is still vectorised.
const wordPrimes = 1 << 30

// Integer returns the value of character i on class j, if that is an integer.
func (t *Table) Integer(i, j int) (int64, bool) {
	return t.columns[j][i], t.columns[j][i] < firstIrrational
}

// At returns the value of character i on class j.
func (t *Table) At(i, j int) cyclotomic.Number { return t.decode(t.columns[j][i]) }

// Degree returns the value of character i at the identity.
func (t *Table) Degree(i int) int64 { return t.columns[0][i] }

func (t *Table) decode(code int64) cyclotomic.Number {
	if code < firstIrrational {
		return cyclotomic.Int(code)
	}
	return t.irrationals[code-firstIrrational]
}

func (t *Table) encode(x cyclotomic.Number) int64 {
	if n, ok := x.Rational(); ok {
		return field.ToBigInt(n).Int64()
	}
	hash := x.Hash()
	for _, code := range t.codes[hash] {
		if t.decode(code).Equal(x) {
			return code
		}
	}
	if t.codes == nil {
		t.codes = map[uint64][]int64{}
	}
	code := firstIrrational + int64(len(t.irrationals))
	t.irrationals, t.codes[hash] = append(t.irrationals, x), append(t.codes[hash], code)
	return code
}

// row returns a character on some of the classes of an ordinary table.
func (t *Table) row(i int, classes []Class) []cyclotomic.Number {
	row := make([]cyclotomic.Number, len(classes))
	for j, c := range classes {
		row[j] = t.At(i, c.Position)
	}
	return row
}

// Equal reports whether two tables have the same class sizes, orders and entries.
func (t *Table) Equal(u *Table) bool {
	alike := func(a, b Class) bool { return a.Order == b.Order && a.Size.Cmp(b.Size) == 0 }
	equal := func(a, b int64) bool {
		return a == b && a < firstIrrational || a >= firstIrrational && t.decode(a).Equal(u.decode(b))
	}
	return t == u || slices.EqualFunc(t.Classes, u.Classes, alike) &&
		slices.EqualFunc(t.columns, u.columns, func(a, b []int64) bool { return slices.EqualFunc(a, b, equal) })
}

// PowerMap returns, for each class of the table, the position in it of the class of its k-th powers.
func (t *Table) PowerMap(ctx context.Context, k *big.Int) ([]int, error) {
	return work.Try(func() []int { return t.Group.powerMap(ctx, t.Classes, k) })
}

// sortRows puts the characters by ascending degree, and then by descending values. It returns where each came from.
func (t *Table) sortRows(ctx context.Context) []int {
	approximations := make([]complex128, len(t.irrationals))
	for i, x := range t.irrationals {
		approximations[i] = x.Complex()
	}
	approximate := func(code int64) complex128 {
		if code < firstIrrational {
			return complex(float64(code), 0)
		}
		return approximations[code-firstIrrational]
	}
	compare := func(a, b int64) int {
		if max(a, b) < firstIrrational {
			return cmp.Compare(a, b)
		}
		x, y := approximate(a), approximate(b)
		if math.Abs(real(x)-real(y)) < 1e-3 {
			if s, u := t.decode(a), t.decode(b); s.Add(s.Conjugate()).Equal(u.Add(u.Conjugate())) {
				return cmp.Compare(imag(x), imag(y))
			}
		}
		return cmp.Compare(real(x), real(y))
	}
	from := poly.Range(len(t.columns))
	slices.SortFunc(from, func(a, b int) int {
		work.Check(work.Err(ctx))
		if order := cmp.Compare(t.Degree(a), t.Degree(b)); order != 0 {
			return order
		}
		for _, column := range t.columns {
			if column[a] != column[b] {
				return compare(column[b], column[a])
			}
		}
		return 0
	})
	for j, column := range t.columns {
		work.Check(work.Reserve(ctx, len(column), 8))
		t.columns[j] = matrix.Pick(column, from)
	}
	return from
}

// residues returns the characters on the given columns, modulo a prime.
func (t *Table) residues(ctx context.Context, reduction cyclotomic.Reduction, columns []int) []linalg.Row {
	work.Check(work.Reserve(ctx, len(t.columns)*len(columns), 24))
	known := make([]*field.Elem, len(t.irrationals))
	rows, entries := make([]linalg.Row, len(t.columns)), make([]field.Elem, len(columns))
	for i := range rows {
		work.Check(work.Err(ctx))
		for j, column := range columns {
			code, integer := t.Integer(i, column)
			if integer {
				entries[j] = reduction.K.FromInteger(field.Int(code))
				continue
			}
			if known[code-firstIrrational] == nil {
				known[code-firstIrrational] = &field.Elem{Word: reduction.Of(t.decode(code))}
			}
			entries[j] = *known[code-firstIrrational]
		}
		rows[i] = linalg.RowOf(entries)
	}
	return rows
}

var errNoCharacter = errors.New("the class function is not a character of the group")

// Multiplicities writes a character, given on the classes of the table, as a sum of the rows.
func (t *Table) Multiplicities(ctx context.Context, character []cyclotomic.Number) ([]field.Elem, error) {
	return work.Try(func() []field.Elem {
		if t.Prime != 0 {
			return t.compositionFactors(ctx, character)
		}
		// The products are real, so either side may be conjugated.
		order, weighted := field.BigInt(t.Group.structure.order(ctx)), make([]cyclotomic.Number, len(character))
		for j, c := range t.Classes {
			weighted[j] = character[j].Conjugate().Scale(field.BigInt(c.Size))
		}
		multiplicities := make([]field.Elem, len(t.Classes))
		for i := range multiplicities {
			sum, ok := cyclotomic.Dot(ctx, weighted, t.row(i, t.Classes)).Rational()
			if !ok || field.Sign(sum) < 0 || !field.IsInteger(sum) || !(field.Integers{}).Divides(order, sum) {
				work.Check(errNoCharacter)
			}
			multiplicities[i] = field.Integers{}.Quo(sum, order)
		}
		return multiplicities
	})
}
