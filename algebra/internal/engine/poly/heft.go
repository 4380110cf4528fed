package poly

import (
	"math/big"
	"slices"
)

// Past these sizes FindHeft takes any heft. The bound on entries keeps products with degrees inside 64 bits.
const (
	maxConeRank  = 32
	maxConeRays  = 128
	maxConeEntry = 1 << 12
)

func isHeft(heft []int, degrees [][]int) bool {
	return heft != nil && !slices.ContainsFunc(degrees, func(d []int) bool { return dot(heft, d) <= 0 })
}

// FindHeft returns a vector whose product with each degree is positive, or nil if it finds none. The choice shows in
// the default order and in the rows of Betti tables, so it is Macaulay2's: ±(1, 0, …, 0), or else the sum of the
// extreme rays of the dual cone.
func FindHeft(degrees [][]int, rank int) []int {
	for _, sign := range []int{1, -1} {
		first := make([]int, rank)
		if rank > 0 {
			first[0] = sign
		}
		if isHeft(first, degrees) {
			return first
		}
	}
	if slices.ContainsFunc(degrees, func(d []int) bool { return dot(d, d) == 0 }) {
		return nil
	}
	rays, ok := dualRays(degrees, rank)
	if !ok {
		return anyHeft(degrees, rank)
	}
	sum := make([]int, rank)
	for _, r := range rays {
		for i, e := range r.vector {
			sum[i] += e
		}
	}
	if !isHeft(sum, degrees) {
		return nil
	}
	return withoutCommonFactor(sum)
}

type ray struct {
	vector []int
	tight  *big.Int // bit i is set if the product with degree i is 0
}

// dualRays returns the extreme rays of {h : h·d ≥ 0 for all degrees d}, modulo its lines, by the double description
// method (Fukuda and Prodon, 1996). It gives up on a large cone.
func dualRays(degrees [][]int, rank int) (rays []ray, ok bool) {
	if rank > maxConeRank {
		return nil, false
	}
	lines := make([][]int, rank)
	for i := range lines {
		lines[i] = make([]int, rank)
		lines[i][i] = 1
	}
	for i, d := range degrees {
		if isLong(d) {
			return nil, false
		}
		if j := slices.IndexFunc(lines, func(l []int) bool { return dot(l, d) != 0 }); j >= 0 {
			half := lines[j]
			if dot(half, d) < 0 {
				half = combine(-1, half, 0, half)
			}
			lines = slices.Delete(lines, j, j+1)
			for k, l := range lines {
				lines[k] = onWall(d, half, l)
			}
			for k, r := range rays {
				rays[k].vector = onWall(d, half, r.vector)
			}
			earlier := new(big.Int).Lsh(big.NewInt(1), uint(i))
			rays = append(rays, ray{half, earlier.Sub(earlier, big.NewInt(1))})
		} else {
			rays = cutRays(rays, d)
		}
		for _, r := range rays {
			if dot(r.vector, d) == 0 {
				r.tight.SetBit(r.tight, i, 1)
			}
		}
		if len(rays) > maxConeRays || slices.ContainsFunc(lines, isLong) ||
			slices.ContainsFunc(rays, func(r ray) bool { return isLong(r.vector) }) {
			return nil, false
		}
	}
	return rays, true
}

// cutRays returns the rays of the part of the cone where the product with d is not negative.
func cutRays(rays []ray, d []int) (kept []ray) {
	for _, inside := range rays {
		if dot(inside.vector, d) >= 0 {
			kept = append(kept, inside)
		}
	}
	for _, outside := range rays {
		if dot(outside.vector, d) >= 0 {
			continue
		}
		for _, inside := range rays {
			shared, scratch := new(big.Int).And(inside.tight, outside.tight), new(big.Int)
			onSameFace := func(r ray) bool {
				return r.tight != inside.tight && r.tight != outside.tight && scratch.AndNot(shared, r.tight).Sign() == 0
			}
			if dot(inside.vector, d) > 0 && !slices.ContainsFunc(rays, onSameFace) {
				kept = append(kept, ray{onWall(d, inside.vector, outside.vector), shared})
			}
		}
	}
	return kept
}

// onWall moves v along inside, whose product with d is positive, until its own is 0.
func onWall(d, inside, v []int) []int {
	return withoutCommonFactor(combine(dot(inside, d), v, -dot(v, d), inside))
}

func combine(a int, u []int, b int, v []int) []int {
	sum := make([]int, len(u))
	for i := range sum {
		sum[i] = a*u[i] + b*v[i]
	}
	return sum
}

func isLong(v []int) bool {
	return slices.ContainsFunc(v, func(e int) bool { return max(e, -e) > maxConeEntry })
}

// anyHeft runs the perceptron, which misses only a cone of solutions that is extremely thin.
func anyHeft(degrees [][]int, rank int) []int {
	if ones := slices.Repeat([]int{1}, rank); isHeft(ones, degrees) {
		return ones
	}
	heft := make([]int, rank)
	for range 1 << 16 {
		i := slices.IndexFunc(degrees, func(d []int) bool { return dot(heft, d) <= 0 })
		if i < 0 {
			return withoutCommonFactor(heft)
		}
		for j, e := range degrees[i] {
			heft[j] += e
		}
	}
	return nil
}

func withoutCommonFactor(v []int) []int {
	g := 0
	for _, e := range v {
		for e = max(e, -e); e != 0; {
			g, e = e, g%e
		}
	}
	for i := range v {
		v[i] /= g
	}
	return v
}
