package poly

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/work"
)

// A simplex is the points of ℕ^vars whose coordinates add up to at most the degree, in
// lexicographic order. They serve both as exponents and as places to evaluate: a polynomial
// of that degree is known by its values there. Passing between the two takes triangular
// changes of basis along each axis (van der Hoeven and Schost, 2013).
//
// A transform works on a sheet, with a row for each first coordinate. A row has the other coordinates by
// ascending sum, so that shorter rows match the beginnings of longer ones, and a change of basis is a matrix product.
type simplex struct {
	vars, degree int
	counts       [][]int  // counts[v][d]: the points in v variables up to degree d
	bands        []band   // the rows of a sheet, four at a time
	cells        []uint32 // for each point, where it lies on a sheet
	// For each cell, that of the point with its first coordinate moved last. A cell
	// without a point has the sheet's last one, which is in no row and stays zero.
	rotated []uint32
}

type band struct{ start, width int }

func (b band) row(i int) int { return b.start + i*b.width }

func newSimplex(vars, degree int) *simplex {
	s := &simplex{vars: vars, degree: degree, counts: make([][]int, vars+1)}
	for v := range s.counts {
		s.counts[v] = make([]int, degree+1)
		for d := range s.counts[v] {
			if s.counts[v][d] = 1; v > 0 && d > 0 {
				s.counts[v][d] = s.counts[v][d-1] + s.counts[v-1][d]
			}
		}
	}
	size := 0
	for first := 0; first <= degree; first += simd.TileRows {
		b := band{size, (s.counts[vars-1][degree-first] + simd.Width - 1) &^ (simd.Width - 1)}
		s.bands, size = append(s.bands, b), b.row(simd.TileRows)
	}
	s.cells, s.rotated = make([]uint32, 0, s.counts[vars][degree]), slices.Repeat([]uint32{uint32(size)}, size+1)
	s.each(func(point []int, left int) {
		cell := s.cell(point[0], point[1:], degree-left)
		s.cells, s.rotated[s.cell(point[vars-1], point[:vars-1], degree-left)] = append(s.cells, cell), cell
	})
	return s
}

func (s *simplex) cell(first int, others []int, sum int) uint32 {
	cell := s.bands[first/simd.TileRows].row(first % simd.TileRows)
	if sum -= first; sum > 0 {
		cell += s.counts[len(others)][sum-1] + s.placeWithin(others[:len(others)-1], sum)
	}
	return uint32(cell)
}

// each visits the points in order; left is by how much their sum falls short of the degree.
func (s *simplex) each(visit func(point []int, left int)) {
	point, left := make([]int, s.vars), s.degree
	for {
		visit(point, left)
		axis := s.vars - 1
		for ; left == 0 && axis >= 0; axis-- {
			left, point[axis] = point[axis], 0
		}
		if axis < 0 {
			return
		}
		point[axis], left = point[axis]+1, left-1
	}
}

func (s *simplex) place(point []int) int { return s.placeWithin(point, s.degree) }

func (s *simplex) placeWithin(point []int, left int) (place int) {
	for axis, e := range point {
		counts := s.counts[len(point)-axis]
		place, left = place+counts[left]-counts[left-e], left-e
	}
	return place
}

// A triangle is a triangular matrix modulo a prime: the coefficients of simd.Tile for
// each band of targets. Its sources begin with that band if it is upper, and end with it if not.
type triangle struct {
	moduli *simd.Moduli
	bands  [][]uint32
	upper  bool
}

// newTriangle is given rows that start on the diagonal if it is upper, and in column 0 if not.
func (s *simplex) newTriangle(moduli *simd.Moduli, rows [][]uint64, upper bool) triangle {
	const size = simd.TileRows
	t := triangle{moduli, make([][]uint32, len(s.bands)), upper}
	for b := range t.bands {
		sources := size * (b + 1)
		if upper {
			sources = size * (len(s.bands) - b)
		}
		coefs := make([]uint32, size*sources)
		for i, row := range rows[size*b : min(size*(b+1), len(rows))] {
			for j, c := range row {
				if upper {
					j += i
				}
				coefs[size*j+i] = uint32(c)
			}
		}
		t.bands[b], _ = simd.Prepare(moduli, coefs, make([]*uint32, sources))
	}
	return t
}

// triangles returns the changes from powers to falling factorials, from those to the
// values at 0, 1, …, and the two ways back. The prime must pass the degree and lie below 2^31.
func (s *simplex) triangles(k *field.Prime) (forward, backward [2]triangle) {
	n := s.degree + 1
	second, first, values, differences := make([][]uint64, n), make([][]uint64, n), make([][]uint64, n), make([][]uint64, n)
	inverseFactorials := []uint64{1}
	for i := range n {
		second[i], first[i] = make([]uint64, n-i), make([]uint64, n-i)
		second[i][0], first[i][0] = 1, 1
		for j := 1; j < n-i && i > 0; j++ { // Stirling numbers of the second and first kind
			second[i][j] = k.Reduce(second[i-1][j] + uint64(i)*second[i][j-1])
			first[i][j] = k.SubWords(first[i-1][j], k.Reduce(uint64(i+j-1)*first[i][j-1]))
		}
		inverseFactorials = append(inverseFactorials, k.MulWords(inverseFactorials[i], k.InvWord(max(k.Reduce(uint64(i+1)), 1))))
		for j, falling := 0, uint64(1); j <= i; j, falling = j+1, k.MulWords(falling, uint64(i-j)) {
			weight := k.MulWords(inverseFactorials[j], inverseFactorials[i-j])
			if (i-j)%2 == 1 {
				weight = k.SubWords(0, weight)
			}
			values[i], differences[i] = append(values[i], falling), append(differences[i], weight)
		}
	}
	m := simd.Modulo(uint32(k.Characteristic()))
	forward = [2]triangle{s.newTriangle(m, second, true), s.newTriangle(m, values, false)}
	return forward, [2]triangle{s.newTriangle(m, differences, false), s.newTriangle(m, first, true)}
}

// A desk is the two sheets that a transform needs.
type desk struct {
	from, to []uint32
	rows     []*uint32 // of from
}

func (s *simplex) newDesk() *desk {
	d := &desk{from: make([]uint32, len(s.rotated)), to: make([]uint32, len(s.rotated))}
	for _, b := range s.bands {
		for i := range simd.TileRows {
			d.rows = append(d.rows, &d.from[b.row(i)])
		}
	}
	return d
}

// transform applies each triangle along every axis, in place.
func (s *simplex) transform(ctx context.Context, triangles [2]triangle, data []uint32, d *desk) error {
	for place, cell := range s.cells {
		d.from[cell] = data[place]
	}
	for pass := range 2 * s.vars {
		clear(d.to)
		if err := s.multiply(ctx, triangles[pass/s.vars], d); err != nil {
			return err
		}
		from, to := d.from[:len(s.rotated)], d.to
		for cell, source := range s.rotated {
			from[cell] = to[source]
		}
	}
	for place, cell := range s.cells {
		data[place] = d.from[cell]
	}
	return nil
}

// multiply goes by strips of columns, in each of which the same bands are wide enough.
func (s *simplex) multiply(ctx context.Context, t triangle, d *desk) error {
	const size, strip, depth = simd.TileRows, 512, 256
	for active, start := len(s.bands), 0; active > 0; {
		end := min(s.bands[active-1].width, start+strip)
		for b, band := range s.bands[:active] {
			if err := work.Err(ctx); err != nil {
				return err
			}
			targets := [size]*uint32{&d.to[band.row(0)], &d.to[band.row(1)], &d.to[band.row(2)], &d.to[band.row(3)]}
			sources := d.rows[:size*(b+1)]
			if t.upper {
				sources = d.rows[size*b : size*active]
			}
			for first := 0; first < len(sources); first += depth {
				simd.Tile(t.moduli, &targets, t.bands[b][size*first:], sources[first:min(first+depth, len(sources))], start, end)
			}
		}
		for start = end; active > 0 && s.bands[active-1].width == end; {
			active--
		}
	}
	return nil
}
