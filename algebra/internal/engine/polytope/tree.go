package polytope

// nearby is how many of the points before it are tried as the parent of a point.
const nearby = 64

// A tree finds the products of all points with a vector, each from that of a point that differs in few coordinates.
// The place after the last point holds 0.
type tree struct {
	links []link
	norm  uint64 // at least that of every point
}

// A link sets the product of a point to another one plus two terms. A longer difference takes several links.
type link struct {
	point, from int32
	columns     [2]int32
	values      [2]int64
}

// difference returns the nonzero entries of p − q, using a dense row of zeros.
func difference(p, q []entry, dense []int) (entries []entry) {
	for _, e := range p {
		dense[e.column] += e.value
	}
	for _, e := range q {
		dense[e.column] -= e.value
	}
	for _, list := range [2][]entry{p, q} {
		for _, e := range list {
			if dense[e.column] != 0 {
				entries, dense[e.column] = append(entries, entry{e.column, dense[e.column]}), 0
			}
		}
	}
	return entries
}

func newTree(points []lifted, columns int) *tree {
	t, dense := new(tree), make([]int, columns)
	for i, p := range points {
		from, entries := len(points), p.entries
		for j := i - 1; j >= max(i-nearby, 0) && points[j].slot == p.slot && len(entries) > 2; j-- {
			if d := difference(p.entries, points[j].entries, dense); len(d) < len(entries) {
				from, entries = j, d
			}
		}
		for t.norm |= p.norm; len(entries) > 0; entries = entries[min(2, len(entries)):] {
			l := link{point: int32(i), from: int32(from)}
			for n, e := range entries[:min(2, len(entries))] {
				l.columns[n], l.values[n] = int32(e.column), int64(e.value)
			}
			t.links, from = append(t.links, l), i
		}
	}
	return t
}
