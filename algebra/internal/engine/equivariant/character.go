package equivariant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A Key is a homological and an internal degree.
type Key struct {
	Index  int
	Degree []int
}

func (k Key) compare(l Key) int {
	return cmp.Or(cmp.Compare(k.Index, l.Index), slices.Compare(k.Degree, l.Degree))
}

// A Piece is a representation of finite dimension.
type Piece struct {
	Key     Key
	columns func(ctx context.Context, actor int, visit func(j int, column linalg.Row))
}

func (p Piece) matrix(ctx context.Context, actor int) (columns []linalg.Row) {
	p.columns(ctx, actor, func(_ int, column linalg.Row) { columns = append(columns, column) })
	return columns
}

// A Row is the traces or the multiplicities at one key.
type Row struct {
	Key    Key
	Values []field.Elem
}

// A Character has rows of one length, by ascending key, in the field of a ring.
type Character struct {
	Ring   *poly.Ring
	Length int
	Rows   []Row
	// Group, if it is known, has the columns for its classes.
	Group *group.Group
	// OfModule says that the rows are components of a module, not generators of free modules.
	OfModule bool
}

// Character returns the traces of the actors on some pieces of the action.
func (a *Action) Character(ctx context.Context, pieces []Piece) (*Character, error) {
	return work.Try(func() *Character {
		c, k := &Character{Ring: a.Ring, Length: len(a.Actors), Group: a.Group}, a.Ring.Coefficients()
		for _, piece := range pieces {
			traces := make([]field.Elem, c.Length)
			for actor := range traces {
				piece.columns(ctx, actor, func(j int, column linalg.Row) {
					if at, found := slices.BinarySearch(column.Cols, uint32(j)); found {
						traces[actor] = k.Add(traces[actor], column.Coefs.At(at))
					}
				})
			}
			c.Rows = append(c.Rows, Row{piece.Key, traces})
		}
		return c
	})
}

// With returns the character like c that has the given rows, of which those with one key are added up.
func (c *Character) With(rows []Row) *Character {
	d, k := *c, c.Ring.Coefficients()
	d.Rows = nil
	for _, row := range slices.SortedStableFunc(slices.Values(rows), func(a, b Row) int { return a.Key.compare(b.Key) }) {
		if last := len(d.Rows) - 1; last >= 0 && d.Rows[last].Key.compare(row.Key) == 0 {
			d.Rows[last].Values = entrywise(k.Add, d.Rows[last].Values, row.Values)
		} else {
			d.Rows = append(d.Rows, row)
		}
	}
	return &d
}

func entrywise(op func(a, b field.Elem) field.Elem, a, b []field.Elem) []field.Elem {
	results := make([]field.Elem, len(a))
	for j := range results {
		results[j] = op(a[j], b[j])
	}
	return results
}

// Equal reports whether c and d have the same ring and rows.
func (c *Character) Equal(d *Character) bool {
	return c.Ring == d.Ring && c.Length == d.Length && slices.EqualFunc(c.Rows, d.Rows, func(a, b Row) bool {
		return a.Key.compare(b.Key) == 0 && slices.EqualFunc(a.Values, b.Values, field.Elem.Equal)
	})
}

// Hash returns a hash that equal characters share.
func (c *Character) Hash() (hash uint64) {
	for _, row := range c.Rows {
		hash = field.Mix(hash, hashTerm(row.Key.Index, row.Key.Degree))
		for _, x := range row.Values {
			hash = field.Mix(hash, x.Hash())
		}
	}
	return hash
}

func (c *Character) fits(r *poly.Ring, length int) error {
	if c.Ring != r {
		return errors.New("expected characters over the same ring")
	}
	if c.Length != length {
		return fmt.Errorf("expected characters of the same length, not %d and %d", c.Length, length)
	}
	return nil
}

// common returns an empty character with what c and d share.
func (c *Character) common(d *Character) (*Character, error) {
	both := &Character{Ring: c.Ring, Length: c.Length, OfModule: c.OfModule && d.OfModule}
	if c.Group != nil && d.Group != nil {
		if both.Group = c.Group; !c.Group.Same(d.Group) {
			return nil, errors.New("expected characters of the same group")
		}
	}
	return both, c.fits(d.Ring, d.Length)
}

// Sum returns the character of the direct sum.
func (c *Character) Sum(d *Character) (*Character, error) {
	both, err := c.common(d)
	if err != nil {
		return nil, err
	}
	return both.With(slices.Concat(c.Rows, d.Rows)), nil
}

// Tensor returns the character of the tensor product over the field.
func (c *Character) Tensor(ctx context.Context, d *Character) (*Character, error) {
	return work.Try(func() *Character {
		both := work.Must(c.common(d))
		work.Check(work.Reserve(ctx, len(c.Rows)*len(d.Rows), (c.Length+4)*linalg.EntryBytes))
		var rows []Row
		for _, a := range c.Rows {
			work.Check(work.Err(ctx))
			for _, b := range d.Rows {
				key := Key{a.Key.Index + b.Key.Index, module.AddDegrees(a.Key.Degree, 1, b.Key.Degree)}
				rows = append(rows, Row{key, entrywise(c.Ring.Coefficients().Mul, a.Values, b.Values)})
			}
		}
		return both.With(rows)
	})
}

// Shift returns c[n].
func (c *Character) Shift(n int) *Character {
	rows := slices.Clone(c.Rows)
	for i := range rows {
		rows[i].Key.Index -= n
	}
	shifted := c.With(rows)
	shifted.OfModule = c.OfModule && n == 0
	return shifted
}

// An Inversion takes the values of a character to those at the inverses.
type Inversion func(values []field.Elem) ([]field.Elem, error)

// Reordering returns the inversion for the positions of the inverse classes.
func Reordering(inverses []int) Inversion {
	return func(values []field.Elem) (images []field.Elem, _ error) {
		for _, j := range inverses {
			images = append(images, values[j])
		}
		return images, nil
	}
}

// Dual returns the character of the dual. Without an inversion it uses that of the group, and it forgets a group
// whose own would give something else.
func (c *Character) Dual(ctx context.Context, invert Inversion) (*Character, error) {
	return work.Try(func() *Character {
		dual := func(invert Inversion) *Character {
			var rows []Row
			for _, row := range c.Rows {
				key := Key{-row.Key.Index, module.AddDegrees(row.Key.Degree, -2, row.Key.Degree)}
				rows = append(rows, Row{key, work.Must(invert(row.Values))})
			}
			return c.With(rows)
		}
		if c.Group == nil {
			if invert == nil {
				work.Check(errors.New("the character has no group: give a conjugation of the field, or the positions of the inverses"))
			}
			return dual(invert)
		}
		own := dual(Reordering(work.Must(c.Group.PowerMap(ctx, big.NewInt(-1)))))
		if invert != nil {
			if other := dual(invert); !other.Equal(own) {
				other.Group = nil
				return other
			}
		}
		return own
	})
}
