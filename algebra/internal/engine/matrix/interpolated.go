package matrix

import (
	"context"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Costs in nanoseconds, from the workloads minors-linear and minors-table-2.
const (
	termProductCost    = 8  // of two terms, in words
	bigTermProductCost = 90 // the same beyond words
	valueProductCost   = 1.5
	leastSampledCost   = 100_000 // below this, choosing the primes and points costs more
)

// mostSampledBytes bounds the values and tables that are kept at once.
const mostSampledBytes = 1 << 29

// leastDensity is the share of their possible terms that the entries must have, for the minors to have nearly all of theirs.
const leastDensity = 0.25

// largestExpanded is the size of a determinant of numbers above which elimination beats Laplace's expansion.
const largestExpanded = 11

// A denseGrid finds the minors of one size from those of numbers, by evaluation and interpolation modulo primes.
type denseGrid struct {
	Grid
	poly.Bounds
	size                      int
	integers                  [][]field.Vec // the coefficients of each entry, times the denominator of its column
	denominators              []field.Elem
	rowDegrees, columnDegrees []int // if Homogeneous, each entry has the sum of these for its degree
}

// planDense returns nil unless the entries are so dense that interpolation is faster than an expansion.
// With zeros false it disregards zero entries, of which an elimination makes little use.
func (g Grid) planDense(size int, zeros bool) *denseGrid {
	r := g.Ring
	switch r.Coefficients().(type) {
	case field.Integers, field.Rationals, *field.Prime:
	default:
		return nil
	}
	if size < 3 || r.Relations() != nil || len(r.Skew()) > 0 || r.Order().IsLaurent() {
		return nil
	}
	d := &denseGrid{Grid: g, size: size, Bounds: poly.Bounds{Variables: g.Support()}}
	if len(d.Variables) == 0 {
		return nil
	}
	terms, entries := d.measureDegrees()
	if zeros {
		entries = g.Rows * g.Cols()
	}
	meanTerms := float64(terms) / float64(entries)
	if d.Degree > math.MaxInt16 || d.Points() > math.MaxInt32 || meanTerms < leastDensity*d.pointsOf(1) {
		return nil
	}
	if d.clearDenominators(); !d.pays(meanTerms) {
		return nil
	}
	return d
}

func (d *denseGrid) hasManyZeros() bool {
	entries := 0
	for _, v := range d.Columns {
		entries += len(v)
	}
	return 3*entries < 2*d.Rows*d.Cols()
}

// pointsOf returns about how many terms a minor of a smaller size may have.
func (d *denseGrid) pointsOf(size int) float64 {
	b := d.Bounds
	b.Degree = (b.Degree*size + d.size - 1) / d.size
	return b.Points()
}

// sumOfLargest adds up the n largest numbers.
func sumOfLargest(numbers []int, n int) (sum int) {
	slices.Sort(numbers)
	for _, a := range numbers[len(numbers)-n:] {
		sum += a
	}
	return sum
}

// measureDegrees bounds the degree of a minor, and returns the numbers of terms and of nonzero entries.
func (d *denseGrid) measureDegrees() (terms, entries int) {
	ones := slices.Repeat([]int{1}, d.Ring.NumVars())
	byRow, byColumn, degrees := make([]int, d.Rows), make([]int, d.Cols()), make([][]int, d.Cols())
	forms := len(d.Variables) > 1
	for j, v := range d.Columns {
		for _, e := range v {
			low, high := e.Poly.WeightRange(ones)
			byRow[e.Row], byColumn[j], degrees[j] = max(byRow[e.Row], high), max(byColumn[j], high), append(degrees[j], high)
			forms, terms, entries = forms && low == high, terms+e.Poly.Len(), entries+1
		}
	}
	d.Degree = min(sumOfLargest(byRow, d.size), sumOfLargest(byColumn, d.size))
	d.Homogeneous = forms && d.grade(degrees)
	return terms, entries
}

// grade looks for degrees of the rows and columns that add up to those of the entries.
func (d *denseGrid) grade(degrees [][]int) bool {
	d.rowDegrees, d.columnDegrees = make([]int, d.Rows), make([]int, d.Cols())
	graded, waiting := make([]bool, d.Rows), poly.Range(d.Cols())
	isGraded := func(e poly.Entry) bool { return graded[e.Row] }
	for len(waiting) > 0 {
		next := max(slices.IndexFunc(waiting, func(j int) bool { return slices.ContainsFunc(d.Columns[j], isGraded) }), 0)
		j := waiting[next]
		waiting = slices.Delete(waiting, next, next+1)
		if i := slices.IndexFunc(d.Columns[j], isGraded); i >= 0 {
			d.columnDegrees[j] = degrees[j][i] - d.rowDegrees[d.Columns[j][i].Row]
		}
		for i, e := range d.Columns[j] {
			if isGraded(e) && d.rowDegrees[e.Row]+d.columnDegrees[j] != degrees[j][i] {
				return false
			}
			graded[e.Row], d.rowDegrees[e.Row] = true, degrees[j][i]-d.columnDegrees[j]
		}
	}
	return true
}

// clearDenominators makes the columns integral. A coefficient of a minor is at most its largest
// value on the unit torus, and Hadamard's inequality bounds that.
func (d *denseGrid) clearDenominators() {
	var z field.Integers
	prime, finite := d.Ring.Coefficients().(*field.Prime)
	bits := make([]int, d.Cols())
	for j, v := range d.Columns {
		var all field.Vec
		for _, e := range v {
			for i := range e.Poly.Len() {
				all.Append(e.Poly.Coefficient(i))
			}
		}
		if finite {
			all = all.Map(prime.Balanced)
		}
		all, denominator := field.ClearDenominators(all)
		integers, squares := make([]field.Vec, len(v)), field.Elem{}
		for i, e := range v {
			integers[i], all = all.Slice(0, e.Poly.Len()), all.Slice(e.Poly.Len(), all.Len())
			var norm field.Elem
			for t := range e.Poly.Len() {
				norm = z.Add(norm, field.Abs(integers[i].At(t)))
			}
			squares = z.Add(squares, z.Mul(norm, norm))
		}
		d.integers, d.denominators, bits[j] = append(d.integers, integers), append(d.denominators, denominator), (field.BitLen(squares)+1)/2
	}
	d.Bits = sumOfLargest(bits, d.size) + 1
}

// pays compares the costs of Laplace's expansion with polynomials and with their values.
func (d *denseGrid) pays(meanTerms float64) bool {
	var direct, products, count float64
	entries, square := float64(d.Rows*d.Cols()), float64(d.Degree*d.Degree)
	kept := 2 * entries
	for j := 2; j <= d.size; j++ {
		count = float64(Binomial(d.Rows, j)) * float64(Binomial(d.Cols()-d.size+j, j))
		cost := float64(termProductCost)
		if d.Ring.Coefficients().Characteristic() == 0 && d.Bits*j > 64*d.size {
			cost = bigTermProductCost
		}
		direct, products = direct+count*float64(j)*meanTerms*d.pointsOf(j-1)*cost, products+count*float64(j)
		if d.size < d.Cols() || d.size < d.Rows || d.size <= largestExpanded {
			kept += float64(Binomial(d.Rows, j))
		}
	}
	primes := float64(d.Primes(d.Ring.Coefficients()))
	transforms := (count + entries) * (d.TransformCost() + primes)
	return primes*(4*kept*d.Points()+16*square) < mostSampledBytes &&
		leastSampledCost+primes*(d.Points()*(products*valueProductCost+transforms)+termProductCost*square) < direct
}

// sampled returns the expansion in values.
func (d *denseGrid) sampled(ctx context.Context) (*poly.Sampling, expansion[poly.Samples], error) {
	s, err := d.Ring.NewSampling(ctx, d.Bounds)
	if err != nil {
		return nil, expansion[poly.Samples]{}, err
	}
	x := expansion[poly.Samples]{
		rows: d.Rows, columns: make([][]factor[poly.Samples], d.Cols()), one: slices.Repeat(poly.Samples{1}, s.Len()), dot: s.Dot,
		effort: func(_, _ poly.Samples) int { return s.Len() / 4 },
		isZero: func(values poly.Samples) bool {
			return !slices.ContainsFunc(values, func(a uint32) bool { return a != 0 })
		},
	}
	minusOne, err := s.Values(ctx, d.Ring.One(), field.VecOf(field.Int(-1)))
	if err != nil {
		return nil, x, err
	}
	return s, x, work.Parallel(ctx, d.Cols(), func(_, j int) error {
		for i, e := range d.Columns[j] {
			values, err := s.Values(ctx, e.Poly, d.integers[j][i])
			if err != nil {
				return err
			}
			negated, err := s.Dot(ctx, []poly.Samples{minusOne}, []poly.Samples{values})
			if err != nil {
				return err
			}
			x.columns[j] = append(x.columns[j], factor[poly.Samples]{e.Row, values, negated})
		}
		return nil
	})
}

func (d *denseGrid) interpolate(ctx context.Context, s *poly.Sampling, values poly.Samples, b Block) (*poly.Poly, error) {
	degree, denominator := 0, field.One()
	for i, j := range b.Columns {
		if denominator = (field.Integers{}).Mul(denominator, d.denominators[j]); d.Homogeneous {
			degree += d.rowDegrees[b.Rows[i]] + d.columnDegrees[j]
		}
	}
	return s.Interpolate(ctx, values, degree, denominator)
}

// eachWedge is that of a Grid.
func (d *denseGrid) eachWedge(ctx context.Context, visit func([]minor[*poly.Poly]) error) error {
	s, x, err := d.sampled(ctx)
	if err != nil {
		return err
	}
	return x.each(ctx, d.size, func(columns []int, sampled []minor[poly.Samples]) error {
		minors := make([]minor[*poly.Poly], len(sampled))
		err := work.Parallel(ctx, len(minors), func(_, i int) (err error) {
			minors[i].rows = sampled[i].rows
			minors[i].value, err = d.interpolate(ctx, s, sampled[i].value, Block{sampled[i].rows.members(), columns})
			return err
		})
		if err != nil {
			return err
		}
		// A multiple of a small prime vanishes only now.
		return visit(slices.DeleteFunc(minors, func(m minor[*poly.Poly]) bool { return m.value.IsZero() }))
	})
}

func (d *denseGrid) det(ctx context.Context) (*poly.Poly, error) {
	if d.size <= largestExpanded {
		det := d.Ring.Zero()
		err := d.eachWedge(ctx, func(minors []minor[*poly.Poly]) error {
			for _, m := range minors {
				det = m.value
			}
			return nil
		})
		return det, err
	}
	s, x, err := d.sampled(ctx)
	if err != nil {
		return nil, err
	}
	values := make(poly.Samples, s.Len())
	err = work.Parallel(ctx, len(values), func(_, i int) error {
		m := linalg.New(s.Fields[i/(len(values)/len(s.Fields))], d.size, d.size)
		for j, column := range x.columns {
			for _, e := range column {
				m.Set(e.row, j, field.Elem{Word: uint64(e.value[i])})
			}
		}
		det, err := m.Det(ctx)
		values[i] = uint32(det.Word)
		return err
	})
	if err != nil {
		return nil, err
	}
	return d.interpolate(ctx, s, values, Block{poly.Range(d.size), poly.Range(d.size)})
}
