package hilbert

import (
	"math"
	"slices"
)

// Within these bounds slicing takes a few thousand steps at most, and its degrees fit a word.
// They were set for bench/tiny-ideals.
const (
	mostSlicedVariables = 5
	mostSlicedLeads     = 24
	mostSlicedHeight    = 1 << 10 // an exponent times its weight
)

func suitsSlices(weights []int, leads [][]int) bool {
	if len(weights) > mostSlicedVariables || len(leads) > mostSlicedLeads {
		return false
	}
	for _, m := range leads {
		for v, w := range weights {
			if w <= 0 || m[v] > mostSlicedHeight/w {
				return false
			}
		}
	}
	return true
}

// slicedDegree returns the codimension and the degree of the ideal of some monomials, which it reorders, in the
// variables that have weights. The quotient is the direct sum of x^e times its slices, for the last variable x,
// and these change only at the exponents of x that occur. All but the last are finite in x.
func slicedDegree(weights []int, leads [][]int) (codimension, degree int) {
	last := len(weights) - 1
	switch {
	case len(leads) == 0:
		return 0, 1
	case last < 0:
		return math.MaxInt, 0
	}
	slices.SortFunc(leads, func(a, b []int) int { return a[last] - b[last] })
	codimension = math.MaxInt
	for n, below := 0, 0; n <= len(leads); n++ {
		if n < len(leads) && leads[n][last] == below {
			continue
		}
		c, d := slicedDegree(weights[:last], leads[:n])
		if d == 0 {
			break
		}
		if n < len(leads) {
			c, d, below = c+1, d*weights[last]*(leads[n][last]-below), leads[n][last]
		}
		if c < codimension {
			codimension, degree = c, 0
		}
		if c == codimension {
			degree += d
		}
	}
	return codimension, degree
}
