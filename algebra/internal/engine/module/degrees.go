package module

import (
	"slices"

	"socle/algebra/internal/engine/poly"
)

// sameFree reports whether two free modules over one ring are the same. Over a local ring a unit may have any degree, so only the rank counts.
func sameFree(a, b poly.Free) bool {
	return a.Rank() == b.Rank() && (a.Ring.Localization() != nil || slices.EqualFunc(a.Degrees, b.Degrees, slices.Equal))
}

func zeroDegree(r *poly.Ring) []int { return make([]int, r.DegreeRank()) }

func isZeroDegree(d []int) bool { return !slices.ContainsFunc(d, func(e int) bool { return e != 0 }) }

// AddDegrees returns a + n·b.
func AddDegrees(a []int, n int, b []int) []int {
	sum := slices.Clone(a)
	for i, e := range b {
		sum[i] += n * e
	}
	return sum
}

// Shifted returns the free module whose generators have their degrees raised by d.
func Shifted(f poly.Free, d []int) poly.Free {
	if isZeroDegree(d) {
		return f
	}
	return tensorFree(f, poly.Free{Ring: f.Ring, Degrees: [][]int{d}})
}

// Dual returns the dual of a free module.
func Dual(f poly.Free) poly.Free {
	degrees := make([][]int, f.Rank())
	for i, d := range f.Degrees {
		degrees[i] = AddDegrees(d, -2, d)
	}
	return poly.Free{Ring: f.Ring, Degrees: degrees}
}

func tensorFree(f, g poly.Free) poly.Free {
	degrees := make([][]int, 0, f.Rank()*g.Rank())
	for _, a := range f.Degrees {
		for _, b := range g.Degrees {
			degrees = append(degrees, AddDegrees(a, 1, b))
		}
	}
	return poly.Free{Ring: f.Ring, Degrees: degrees}
}

// constantDifference returns a[i] − b[i] if that is the same for all i, and otherwise nil.
func constantDifference(a, b [][]int) []int {
	if len(a) == 0 {
		return nil
	}
	difference := AddDegrees(a[0], -1, b[0])
	for i := range a {
		for j, d := range difference {
			if a[i][j]-b[i][j] != d {
				return nil
			}
		}
	}
	return difference
}
