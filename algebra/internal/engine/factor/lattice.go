package factor

import (
	"context"
	"math"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/work"
)

// A column grows by this many bits between reductions, which float64 can follow.
const feedBits = 22

// A lattice contains the 0-1 vectors of all true factors, each followed by one entry of
// absolute value at most 1 for each column. A row is integers: its weights on the lifted factors,
// and then on the modulus in each column. Those are exact, and the entries are recomputed from them.
type lattice struct {
	ctx     context.Context
	n       int
	modulus *big.Int
	rows    [][]int64
	columns []column
	frame   [][]float64 // the rows in an orthonormal basis that makes them triangular
}

// A column is one coefficient for each lifted factor, to be divided by 2^shift.
type column struct {
	values []*big.Int
	shift  int
}

func newLattice(ctx context.Context, n int, modulus *big.Int) *lattice {
	l := &lattice{ctx: ctx, n: n, modulus: modulus, rows: make([][]int64, n)}
	for i := range l.rows {
		l.rows[i] = make([]int64, n)
		l.rows[i][i] = 1
	}
	return l
}

func (l *lattice) exact(row []int64, values []*big.Int, multiple int64) *big.Int {
	var term, weight big.Int
	sum := new(big.Int).Mul(l.modulus, weight.SetInt64(multiple))
	for i, value := range values {
		if row[i] != 0 {
			sum.Add(sum, term.Mul(value, weight.SetInt64(row[i])))
		}
	}
	return sum
}

// feed adds a column whose true sums have at most the given bits, scales it up step by
// step, and drops the rows that no short vector needs. It stops when done says so, and reports that.
func (l *lattice) feed(values []*big.Int, bits int, done func() bool) bool {
	half, largest := new(big.Int).Rsh(l.modulus, 1), 0
	multiples := make([]int64, len(l.rows))
	for i, row := range l.rows {
		sum := l.exact(row, values, 0)
		multiples[i] = -sum.Div(sum.Add(sum, half), l.modulus).Int64()
		largest = max(largest, l.exact(row, values, multiples[i]).BitLen())
	}
	if largest < bits+feedBits {
		return false
	}
	for i := range l.rows {
		l.rows[i] = append(l.rows[i], multiples[i])
	}
	wrap := make([]int64, len(l.rows[0]))
	wrap[len(wrap)-1] = 1
	l.rows, l.columns = slices.Insert(l.rows, 0, wrap), append(l.columns, column{values, l.modulus.BitLen()})
	for c := &l.columns[len(l.columns)-1]; c.shift > bits; {
		c.shift = max(c.shift-feedBits, bits)
		l.orthogonalize()
		l.reduce()
		// A short vector has no part along a last row whose height passes its length.
		limit := 1.1 * math.Sqrt(float64(l.n+len(l.columns)))
		if last := len(l.rows) - 1; math.Abs(l.frame[last][last]) > limit {
			for l.orthogonalize(); last > 0 && math.Abs(l.frame[last][last]) > limit; last-- {
				l.rows = l.rows[:last]
			}
			if done() {
				return true
			}
		}
	}
	return false
}

// orthogonalize recomputes the frame from the exact rows, by modified Gram–Schmidt.
func (l *lattice) orthogonalize() {
	l.frame = make([][]float64, len(l.rows))
	units := make([][]float64, len(l.rows))
	for i, row := range l.rows {
		v := make([]float64, len(row))
		for j, weight := range row {
			if v[j] = float64(weight); j >= l.n {
				c := l.columns[j-l.n]
				entry := new(big.Float).SetInt(l.exact(row, c.values, weight))
				v[j], _ = entry.SetMantExp(entry, -c.shift).Float64()
			}
		}
		l.frame[i] = make([]float64, len(l.rows))
		for j, unit := range units[:i] {
			l.frame[i][j] = dot(v, unit)
			subtract(v, l.frame[i][j], unit)
		}
		l.frame[i][i] = math.Sqrt(dot(v, v))
		for j := range v {
			v[j] /= l.frame[i][i]
		}
		units[i] = v
		work.Check(work.Err(l.ctx))
	}
}

func dot(a, b []float64) (sum float64) {
	for i, x := range b[:len(a)] {
		sum += a[i] * x
	}
	return sum
}

func subtract[T int64 | float64](a []T, c T, b []T) {
	for i, x := range b {
		a[i] -= c * x
	}
}

// reduce is the algorithm of Lenstra, Lenstra and Lovász, with a Givens rotation after each swap.
func (l *lattice) reduce() {
	const delta = 0.9
	shorten := func(k, j int, slack float64) {
		if x, height := l.frame[k][j], l.frame[j][j]; math.Abs(x) > slack*math.Abs(height) {
			q := math.Round(x / height)
			subtract(l.frame[k], q, l.frame[j][:j+1])
			subtract(l.rows[k], int64(q), l.rows[j])
		}
	}
	for k := 1; k < len(l.rows); {
		shorten(k, k-1, 0.51)
		// The other multipliers do not steer the swaps, so they only need to stay small.
		for j := k - 2; j >= 0; j-- {
			shorten(k, j, 8)
		}
		a, b, height := l.frame[k][k-1], l.frame[k][k], l.frame[k-1][k-1]
		if a*a+b*b >= delta*height*height {
			k++
			continue
		}
		l.rows[k-1], l.rows[k], l.frame[k-1], l.frame[k] = l.rows[k], l.rows[k-1], l.frame[k], l.frame[k-1]
		length := math.Sqrt(a*a + b*b)
		cos, sin := a/length, b/length
		for _, row := range l.frame[k-1:] {
			row[k-1], row[k] = cos*row[k-1]+sin*row[k], cos*row[k]-sin*row[k-1]
		}
		k = max(k-1, 1)
		work.Check(work.Err(l.ctx))
	}
	for k := range l.rows {
		for j := k - 2; j >= 0; j-- {
			shorten(k, j, 0.51)
		}
	}
}

// classes groups the lifted factors that no row tells apart.
func (l *lattice) classes() (classes [][]int) {
	for i := range l.n {
		place := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(l.rows, func(row []int64) bool { return row[i] != row[class[0]] })
		})
		if place < 0 {
			place, classes = len(classes), append(classes, nil)
		}
		classes[place] = append(classes[place], i)
	}
	return classes
}
