package resolution

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Over QQ a frame with fewer generators than this is filled exactly (bench/tiny-ideals).
const smallFrame = 64

var errNoInverse = errors.New("a lead coefficient has no inverse, so the coefficients are not a field")

// A strand is the generators of a level that have one multidegree.
type strand struct {
	degree  []int
	heft    int
	numbers []int
	below   int // the strand of the level below with this degree, or −1
}

func compareStrands(a, b strand) int {
	return cmp.Or(cmp.Compare(a.heft, b.heft), slices.Compare(a.degree, b.degree))
}

// strands returns those of each level, in ascending order.
func (f *frame) strands() [][]strand {
	all := make([][]strand, len(f.levels))
	for level, gens := range f.levels {
		for i, g := range gens {
			s := strand{degree: f.multidegree(g), heft: g.degree, below: -1}
			place, found := slices.BinarySearchFunc(all[level], s, compareStrands)
			if !found && level > 0 {
				if below, found := slices.BinarySearchFunc(all[level-1], s, compareStrands); found {
					s.below = below
				}
			}
			if !found {
				all[level] = slices.Insert(all[level], place, s)
			}
			all[level][place].numbers = append(all[level][place].numbers, i)
		}
	}
	return all
}

// scalarBlock returns the constant entries in the images of some generators of one degree.
func (f *frame) scalarBlock(ctx context.Context, level int, numbers []int, images []poly.Terms) ([]linalg.Row, error) {
	rows, size := make([]linalg.Row, len(numbers)), 0
	for _, i := range numbers {
		size += images[i].Len()
	}
	return rows, work.InRanges(ctx, len(numbers), size, func(from, to int) {
		for place := from; place < to; place++ {
			// Columns follow the order of terms, in which the block is nearest to triangular.
			image, degree := images[numbers[place]], f.levels[level][numbers[place]].degree
			for j := range image.Len() {
				if e := numberOf(f.layout.At(image.Mons, j)); f.levels[level-1][e].degree == degree {
					rows[place].Append(f.place[level-1][e], image.Coefs.At(j))
				}
			}
		}
	})
}

// rankTerms numbers the generators of each level in descending order as terms.
func (f *frame) rankTerms() {
	f.place = make([][]int, len(f.levels))
	for level, gens := range f.levels {
		order := make([]int, len(gens))
		for i := range order {
			order[i] = i
		}
		slices.SortFunc(order, func(i, j int) int { return cmp.Or(f.inner.Compare(gens[j].lead, gens[i].lead), cmp.Compare(j, i)) })
		f.place[level] = make([]int, len(gens))
		for place, i := range order {
			f.place[level][i] = place
		}
	}
}

// minimalDegrees returns the degrees of the generators of each module of the minimal resolution.
func minimalDegrees(ctx context.Context, basis *groebner.Basis, length int) ([][][]int, error) {
	free, elements := basis.Free(), withoutRegularVariables(basis)
	return poly.Widening(free.Ring.LayoutFor(elements), func(l *monomial.Layout) ([][][]int, error) {
		f, err := newFrame(ctx, free, l, elements, length+1)
		if err != nil {
			return nil, err
		}
		strands := f.strands()
		counts, err := f.bettiNumbers(ctx, strands)
		if err != nil {
			return nil, err
		}
		degrees := make([][][]int, min(len(strands), length+1))
		for level := range degrees {
			for i, s := range strands[level] {
				degrees[level] = append(degrees[level], slices.Repeat([][]int{s.degree}, counts[level][i])...)
			}
		}
		if len(degrees[0]) == free.Rank() {
			degrees[0] = free.Degrees
		}
		return degrees, nil
	})
}

// withoutRegularVariables sets to zero the variables that occur in no lead. They are a regular
// sequence on the module, so that changes neither the leads nor the Betti numbers.
func withoutRegularVariables(basis *groebner.Basis) []poly.Vector {
	regular := slices.Repeat([]bool{true}, basis.Free().Ring.NumVars())
	for _, leads := range basis.Leads() {
		for _, exponents := range leads {
			for x, e := range exponents {
				regular[x] = regular[x] && e == 0
			}
		}
	}
	if !slices.Contains(regular, true) {
		return basis.Elements()
	}
	elements, _ := poly.MapColumns(basis.Elements(), func(f *poly.Poly) (*poly.Poly, error) {
		return f.Filter(func(exponents []int) bool {
			for x, e := range exponents {
				if e > 0 && regular[x] {
					return false
				}
			}
			return true
		}), nil
	})
	return elements
}

// bettiNumbers returns a count for each strand. Over QQ it works modulo primes, where counts can only be too
// large, by pairs in neighbouring levels. So they are proved if there is no such pair; otherwise two primes must agree.
func (f *frame) bettiNumbers(ctx context.Context, strands [][]strand) ([][]int, error) {
	k := f.free.Ring.Coefficients()
	if _, rational := k.(field.Rationals); !rational || f.size() < smallFrame {
		presentation, ok := f.monic(k)
		if !ok {
			return nil, errNoInverse
		}
		return (&filler{frame: f, k: k}).count(ctx, strands, presentation)
	}
	seed := modular.NewSeed()
	for _, t := range f.presentation {
		seed.AddVec(t.Coefs)
		seed.AddWords(t.Mons...)
	}
	var previous [][]int
	for primes := seed.Primes(); ; {
		prime := primes.Next()
		presentation, ok := f.monic(prime)
		if !ok || slices.ContainsFunc(presentation, func(t poly.Terms) bool { return slices.Contains(t.Coefs.Words, 0) }) {
			continue
		}
		counts, err := (&filler{frame: f, k: prime}).count(ctx, strands, presentation)
		if err != nil || !couldCancel(strands, counts) || slices.EqualFunc(counts, previous, slices.Equal) {
			return counts, err
		}
		previous = counts
	}
}

func couldCancel(strands [][]strand, counts [][]int) bool {
	for level := range strands {
		for i, s := range strands[level] {
			if s.below >= 0 && counts[level][i] > 0 && counts[level-1][s.below] > 0 {
				return true
			}
		}
	}
	return false
}

// count subtracts the rank of each scalar block from the sizes of its two strands.
// It fills only the cells that some block needs.
func (f *filler) count(ctx context.Context, strands [][]strand, images []poly.Terms) (counts [][]int, err error) {
	symmetry, err := f.symmetry(ctx, strands, images)
	if err != nil {
		return nil, err
	}
	needed := func(s strand) bool { return s.below >= 0 && (symmetry == nil || 2*s.heft <= symmetry.degree) }
	counts, limits := make([][]int, len(strands)), slices.Repeat([]int{math.MinInt}, len(strands)+1)
	for level := len(strands) - 1; level >= 0; level-- {
		limits[level] = limits[level+1]
		for _, s := range strands[level] {
			if counts[level] = append(counts[level], len(s.numbers)); needed(s) {
				limits[level] = max(limits[level], s.heft)
			}
		}
	}
	filled := 1
	blockRank := func(level int, s strand) (_ int, err error) {
		if f.place == nil {
			f.rankTerms()
		}
		for ; filled < level; filled++ {
			if images, err = f.fill(ctx, filled+1, limits[filled+1], images); err != nil {
				return 0, err
			}
		}
		block, err := f.scalarBlock(ctx, level, s.numbers, images)
		if err != nil {
			return 0, err
		}
		return linalg.Rank(ctx, f.k, block, len(f.levels[level-1]))
	}
	for level := 1; limits[level] > math.MinInt; level++ {
		for i, s := range strands[level] {
			if !needed(s) {
				continue
			}
			// A minimal syzygy has a greater degree than some minimal generator of the level below.
			rank := counts[level-1][s.below]
			if rank > 0 && (level < 2 || s.heft > leastDegree(strands[level-2], counts[level-2])) {
				if rank, err = blockRank(level, s); err != nil {
					return nil, err
				}
			}
			counts[level][i] -= rank
			counts[level-1][s.below] -= rank
		}
	}
	if symmetry != nil {
		symmetry.reflect(strands, counts)
	}
	return counts, nil
}

func leastDegree(strands []strand, counts []int) int {
	if i := slices.IndexFunc(counts, func(count int) bool { return count > 0 }); i >= 0 {
		return strands[i].heft
	}
	return math.MaxInt
}
