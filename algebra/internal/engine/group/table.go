package group

import "slices"

// A Table holds the irreducible characters of a group, the trivial one first,
// on some of its classes; there are as many characters as classes.
type Table struct {
	Group   *Group
	Classes []Class
	// Shapes names the characters of a symmetric group by their Young diagrams.
	Shapes []Partition

	// A value is bounded by the square root of the group's order, which is below 2⁵⁴ for S₃₀.
	columns [][]int64
}

// At returns the value of character i on class j.
func (t *Table) At(i, j int) int64 { return t.columns[j][i] }

// Equal reports whether two tables have the same class sizes, orders and entries.
func (t *Table) Equal(u *Table) bool {
	alike := func(a, b Class) bool { return a.Order == b.Order && a.Size.Cmp(b.Size) == 0 }
	return t == u || slices.EqualFunc(t.Classes, u.Classes, alike) && slices.EqualFunc(t.columns, u.columns, slices.Equal)
}
