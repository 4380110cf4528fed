package resolution

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

var background = context.Background()

func must[T any](value T, err error) T { return polytest.Must(value, err) }

func basisOf(free poly.Free, gens []poly.Vector) *groebner.Basis {
	return must(groebner.Compute(background, free, gens, groebner.Options{}))
}

func drawPresentation(t *rapid.T, graded bool) (poly.Free, []poly.Vector) {
	k, names := polytest.Fields().Draw(t, "k"), "x y z"
	if graded {
		names += " w"
	}
	r := polytest.Ring(k, names, rapid.SampledFrom([][]monomial.Block{nil, nil, {{Kind: monomial.Lex, Size: 2}}}).Draw(t, "order")...)
	if rapid.IntRange(0, 5).Draw(t, "quotient") == 0 {
		r = must(groebner.QuotientRing(background, r, polytest.Parse(r, "x*y - z^2")))
	}
	free := poly.Free{Ring: r, Degrees: rapid.SampledFrom([][][]int{{{0}}, {{0}}, {{1}, {0}}, {{0}, {2}}}).Draw(t, "degrees")}
	gens := make([]poly.Vector, rapid.IntRange(0, len(r.Names())).Draw(t, "generators"))
	for i := range gens {
		entries, degree := make([]*poly.Poly, free.Rank()), rapid.IntRange(2, 3).Draw(t, "degree")
		for j := range entries {
			if entries[j] = polytest.Forms(r, 3, degree-free.Degrees[j][0]).Draw(t, "entry"); !graded {
				entries[j] = polytest.Polys(r, 2, 2).Draw(t, "entry")
			}
		}
		gens[i] = poly.VectorOf(entries...)
	}
	return free, gens
}

func sortedDegrees(modules []poly.Free) string {
	var text strings.Builder
	for _, m := range modules {
		fmt.Fprint(&text, slices.SortedFunc(slices.Values(m.Degrees), slices.Compare))
	}
	return text.String()
}

func TestResolutionsAreExactAndMinimal(t *testing.T) {
	const length = 4
	rapid.Check(t, func(t *rapid.T) {
		graded := rapid.IntRange(0, 3).Draw(t, "graded") < 3
		free, gens := drawPresentation(t, graded)
		basis := basisOf(free, gens)
		resolution := must(Of(background, basis, gens, length))
		maps, kept, err := resolution.Maps(background)
		modules := resolution.Modules()
		if err != nil || len(maps) != len(modules)-1 {
			t.Fatalf("%d maps, %d modules, %v", len(maps), len(modules), err)
		}
		// F_0 is a part of the given module that spans the cokernel, and the first map is its kernel.
		inclusion := make([]poly.Vector, len(kept))
		for i, row := range kept {
			inclusion[i] = poly.Vector{{Row: row, Poly: free.Ring.One()}}
		}
		if all := basisOf(free, slices.Concat(gens, inclusion)).Elements(); len(all) != free.Rank() || !all[len(all)-1][0].Poly.IsOne() {
			t.Fatalf("the rows %v do not span", kept)
		}
		kernel := must(groebner.Syzygies(background, free, modules[0], inclusion, gens))
		for i, columns := range maps {
			if !slices.EqualFunc(basisOf(modules[i], columns).Elements(), basisOf(modules[i], kernel).Elements(), poly.Vector.Equal) {
				t.Fatalf("not exact at %d: %v", i, maps)
			}
			if graded && !slices.EqualFunc(modules[i].Source(columns).Degrees, modules[i+1].Degrees, slices.Equal) {
				t.Fatalf("map %d has the wrong degrees", i)
			}
			kernel = must(groebner.Syzygies(background, modules[i], modules[i+1], columns, nil))
		}
		if len(kernel) > 0 && len(maps) < length {
			t.Fatalf("it stops early: %v", maps)
		}
		if want := must(iterate(background, free, gens, length)).trimmed().modules; graded && sortedDegrees(modules) != sortedDegrees(want) {
			t.Fatalf("degrees %v, but iterated syzygies give %v", sortedDegrees(modules), sortedDegrees(want))
		}
	})
}

// apolarQuadrics returns the quadrics that annihilate a sum of random cubes.
func apolarQuadrics(k field.Ring, n, cubes int) *groebner.Basis {
	r := polytest.Ring(k, strings.Repeat("x ", n))
	random := rand.New(rand.NewPCG(1, 2))
	points := make([][]int, cubes)
	for i := range points {
		for range n {
			points[i] = append(points[i], random.IntN(1000))
		}
	}
	var monomials, columns []poly.Vector
	for i := range n {
		for j := range i + 1 {
			entries := make([]*poly.Poly, n)
			for l := range entries {
				sum := 0
				for _, p := range points {
					sum += p[i] * p[j] * p[l]
				}
				entries[l] = r.Root().Int(sum)
			}
			monomials, columns = append(monomials, poly.VectorOf(must(r.Var(i).Mul(background, r.Var(j))))), append(columns, poly.VectorOf(entries...))
		}
	}
	target := r.Root().FreeOfRank(n)
	kernel := must(groebner.Syzygies(background, target, target.Source(columns), columns, nil))
	kernel = must(poly.MapColumns(kernel, func(f *poly.Poly) (*poly.Poly, error) { return r.Promote(background, f) }))
	for i, v := range kernel {
		kernel[i] = must(r.Combine(background, monomials, v))
	}
	return basisOf(r.FreeOfRank(1), kernel)
}

func TestAGeneralCubicInSixVariables(t *testing.T) {
	for _, p := range []uint64{0, 32003, 1<<61 - 1} {
		basis := apolarQuadrics(polytest.Field(p), 6, 12)
		var ranks []int
		for _, m := range must(Of(background, basis, nil, 6)).Modules() {
			ranks = append(ranks, m.Rank())
		}
		if want := []int{1, 15, 35, 42, 35, 15, 1}; !slices.Equal(ranks, want) {
			t.Errorf("characteristic %d: ranks %v, want %v", p, ranks, want)
		}
	}
}

// The maps are made from the whole frame, and check the Betti numbers.
func TestSymmetryIsUsedOnlyForGorensteinRings(t *testing.T) {
	gorenstein := apolarQuadrics(polytest.Field(32003), 9, 12)
	r := gorenstein.Free().Ring
	// A socle in degree 1, with the same Hilbert function.
	var pinched []poly.Vector
	for _, exponents := range gorenstein.Leads()[0] {
		pinched = append(pinched, poly.VectorOf(must(r.Term(background, field.One(), exponents))))
	}
	// The Stanley–Reisner ideals of a 12-gon, a sphere, and of two hexagons, which are not Cohen–Macaulay.
	polygons := func(size int) *groebner.Basis {
		s := polytest.Ring(polytest.Field(32003), strings.Repeat("x ", 12))
		var gens []poly.Vector
		for i := range 12 {
			for j := range i {
				if i/size != j/size || i-j != 1 && i-j != size-1 {
					gens = append(gens, poly.VectorOf(must(s.Var(i).Mul(background, s.Var(j)))))
				}
			}
		}
		return basisOf(poly.Free{Ring: s, Degrees: [][]int{{3}}}, gens)
	}
	for i, basis := range []*groebner.Basis{gorenstein, polygons(12), basisOf(r.FreeOfRank(1), pinched), polygons(6)} {
		free := basis.Free()
		f := must(newFrame(background, free, free.Ring.LayoutFor(basis.Elements()), basis.Elements(), 13))
		found := must((&filler{frame: f, k: free.Ring.Coefficients()}).symmetry(background, f.strands(), f.presentation))
		if f.size() < largeFrame || (found != nil) != (i < 2) {
			t.Errorf("ideal %d, with a frame of %d: symmetry %v", i, f.size(), found)
		}
		if _, _, err := must(Of(background, basis, nil, 12)).Maps(background); err != nil {
			t.Errorf("ideal %d: %v", i, err)
		}
	}
}

func BenchmarkBettiNumbers(b *testing.B) {
	basis := apolarQuadrics(polytest.Field(32003), 11, 17)
	for b.Loop() {
		must(Of(background, basis, nil, 11))
	}
}

func BenchmarkMaps(b *testing.B) {
	basis := apolarQuadrics(polytest.Field(32003), 8, 30)
	for b.Loop() {
		must(minimalChain(background, basis, 8))
	}
}
