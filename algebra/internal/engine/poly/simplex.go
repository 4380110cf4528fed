package poly

import (
	"context"
	"math/bits"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// A simplex is the points of ℕ^vars whose coordinates add up to at most the degree, in
// lexicographic order. They serve both as exponents and as places to evaluate: a polynomial
// of that degree is known by its values there. Passing between the two takes triangular
// changes of basis along each axis (van der Hoeven and Schost, 2013).
type simplex struct {
	vars, degree int
	counts       [][]int  // counts[v][d]: the points in v variables up to degree d
	fibres       []int    // the lengths of the runs in which only the last coordinate changes
	rotated      []uint32 // for each point, the place of the one with its last coordinate moved first
}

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
	s.rotated = make([]uint32, 0, s.counts[vars][degree])
	turned := make([]int, vars)
	s.each(func(point []int, left int) {
		if point[vars-1] == 0 {
			s.fibres = append(s.fibres, left+1)
		}
		turned[0] = point[vars-1]
		copy(turned[1:], point)
		s.rotated = append(s.rotated, uint32(s.place(turned)))
	})
	return s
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

func (s *simplex) place(point []int) (place int) {
	left := s.degree
	for axis, e := range point {
		place += s.counts[s.vars-axis][left] - s.counts[s.vars-axis][left-e]
		left -= e
	}
	return place
}

// A triangle is a triangular matrix modulo a prime. Row i starts in column i if it is upper, and in 0 if not.
type triangle struct {
	rows  [][]uint64
	upper bool
}

// triangles returns the changes from powers to falling factorials, from those to the
// values at 0, 1, …, and the two ways back. The prime must pass the degree and lie below 2^32.
func (s *simplex) triangles(k *field.Prime) (forward, backward [2]triangle) {
	n := s.degree + 1
	second, first := triangle{make([][]uint64, n), true}, triangle{make([][]uint64, n), true}
	values, differences := triangle{rows: make([][]uint64, n)}, triangle{rows: make([][]uint64, n)}
	inverseFactorials := []uint64{1}
	for i := range n {
		second.rows[i], first.rows[i] = make([]uint64, n-i), make([]uint64, n-i)
		second.rows[i][0], first.rows[i][0] = 1, 1
		for j := 1; j < n-i && i > 0; j++ { // Stirling numbers of the second and first kind
			second.rows[i][j] = k.Reduce(second.rows[i-1][j] + uint64(i)*second.rows[i][j-1])
			first.rows[i][j] = k.SubWords(first.rows[i-1][j], k.Reduce(uint64(i+j-1)*first.rows[i][j-1]))
		}
		inverseFactorials = append(inverseFactorials, k.MulWords(inverseFactorials[i], k.InvWord(max(k.Reduce(uint64(i+1)), 1))))
		for j, falling := 0, uint64(1); j <= i; j, falling = j+1, k.MulWords(falling, uint64(i-j)) {
			weight := k.MulWords(inverseFactorials[j], inverseFactorials[i-j])
			if (i-j)%2 == 1 {
				weight = k.SubWords(0, weight)
			}
			values.rows[i], differences.rows[i] = append(values.rows[i], falling), append(differences.rows[i], weight)
		}
	}
	return [2]triangle{second, values}, [2]triangle{differences, first}
}

// transform applies each triangle along every axis, in place. spare is as long as data.
func (s *simplex) transform(ctx context.Context, k *field.Prime, triangles [2]triangle, data, spare []uint32) error {
	carry := k.MulWords(k.Reduce(1<<32), k.Reduce(1<<32))
	for pass := range 2 * s.vars {
		t, start := triangles[pass/s.vars], 0
		for n, length := range s.fibres {
			if (n%64 == 0 || length > 64) && ctx.Err() != nil {
				return work.Err(ctx)
			}
			fibre := data[start : start+length]
			for len(fibre) > 0 && fibre[len(fibre)-1] == 0 {
				fibre = fibre[:len(fibre)-1]
			}
			for i, row := range t.rows[:length] {
				entries := fibre[:min(i+1, len(fibre))]
				if t.upper {
					entries = fibre[min(i, len(fibre)):]
				}
				var high, low, overflow uint64
				for j, c := range row[:len(entries)] {
					low, overflow = bits.Add64(low, c*uint64(entries[j]), 0)
					high += overflow
				}
				if high != 0 {
					low = k.Reduce(low) + high*carry
				}
				spare[s.rotated[start+i]] = uint32(k.Reduce(low))
			}
			start += length
		}
		data, spare = spare, data
	}
	return nil
}
