package cover

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
)

var background = context.Background()

func must[T any](value T, err error) T { return polytest.Must(value, err) }

// drawQuotient returns the algebra dual to K∘F, and the colength of K, which is 1 or 2. F is a cover of at most that excess.
func drawQuotient(t *rapid.T, primes ...uint64) (*Analysis, int) {
	r := polytest.Ring(polytest.Field(rapid.SampledFrom(primes).Draw(t, "p")), rapid.SampledFrom([]string{"x y", "x y z"}).Draw(t, "variables"))
	f := polytest.Forms(r, 3, rapid.IntRange(2, 4).Draw(t, "degree")).Draw(t, "top").Add(polytest.Polys(r, 3, 3).Draw(t, "rest"))
	k, colength := r.Vars(), rapid.IntRange(1, 2).Draw(t, "colength")
	if colength == 2 {
		for i := 1; i < len(k); i++ {
			k[i] = k[i].Add(must(k[0].Mul(background, r.Int(rapid.IntRange(0, 2).Draw(t, "slope")))))
		}
		k[0] = must(k[0].Pow(background, 2))
	}
	for i, g := range k {
		k[i] = must(f.Contract(background, g))
	}
	algebra := must(artin.Apolar(background, r, k))
	if algebra.Length() == 0 {
		t.Skip("the zero ring")
	}
	return must(Analyze(background, algebra)), colength
}

func varietyOf(a *Analysis) *Variety {
	return must(a.NewVariety(background, func(first, second int) (*poly.Ring, error) {
		return a.Ring.Root().Polynomials(poly.Monoid{Names: strings.Fields(strings.Repeat("p ", first+second))})
	}))
}

// excessByDefinition works with ideals and their degrees; −1 for no cover.
func excessByDefinition(a *Analysis, f *poly.Poly) int {
	annihilator := ideal.New(a.Ring, must(artin.Apolar(background, a.Ring, []*poly.Poly{f})).Ideal()...)
	for _, g := range annihilator.Gens() {
		if !must(f.Contract(background, g)).IsZero() {
			panic(fmt.Sprint(g, " does not kill ", f))
		}
	}
	if !must(ideal.New(a.Ring, a.Ideal()...).Contains(background, annihilator.Gens()...)) {
		return -1
	}
	return int(must(must(annihilator.Comodule(background)).Multiplicity(background)).Word) - a.Length()
}

func TestColengthAndWitnessesMeetTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, most := drawQuotient(t, 0, 2, 3, 32003)
		colength := must(a.Colength(background))
		if colength > most || must(a.IsTeter(background)) != (colength == 1) {
			t.Fatalf("colength %d, but there is a cover of excess at most %d", colength, most)
		}
		if bounds := must(a.Bounds(background)); excessByDefinition(a, bounds.Witness) != bounds.Upper || bounds.Lower != colength {
			t.Fatalf("bounds %v", bounds)
		}
		if colength > 0 {
			f := must(a.RandomCover(background, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))))
			if excess := excessByDefinition(a, f); excess != colength {
				t.Fatalf("%v has excess %d, not %d", f, excess, colength)
			}
		}
	})
}

// byRankCriterion is the test of Elias, Homs and Mourrain. In colength 1, the contractions of H by the monomials of positive
// degree span the inverse system. In colength 2 they do so with one more dimension, and those by some K = (L, m²) span it exactly:
// the linear forms L are the kernel of the first-order part, which must have rank 1.
func byRankCriterion(v *Variety, h *poly.Poly) bool {
	r := v.Ring
	var first, second []*poly.Poly
	for _, x := range r.Vars() {
		first = append(first, must(h.Contract(background, x)))
		for _, y := range r.Vars() {
			second = append(second, must(first[len(first)-1].Contract(background, y)))
		}
	}
	b := linalg.New(r.Coefficients(), v.FirstOrder, len(first))
	for i, relation := range v.minimalGenerators() {
		for j, g := range first {
			b.Set(i, j, must(g.Contract(background, relation)).CoefficientOf(make([]int, r.NumVars())))
		}
	}
	kernel := must(b.Kernel(background))
	for j := range kernel.Cols {
		second = append(second, r.Zero())
		for i, g := range first {
			second[len(second)-1] = second[len(second)-1].Add(g.Scale(kernel.At(i, j)))
		}
	}
	return len(first)-kernel.Cols == v.Colength-1 && must(macaulay.Rank(background, r, must(artin.Contractions(background, r, second)))) == v.Length()
}

func vanishesAt(id *ideal.Ideal, point []*poly.Poly) bool {
	at := poly.NewSubstitution(id.Ring(), point, nil)
	return !slices.ContainsFunc(id.Gens(), func(f *poly.Poly) bool { return !must(at.Apply(background, f)).IsZero() })
}

func TestTheVarietyIsTheCovers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, _ := drawQuotient(t, 0, 3, 101)
		if must(a.Colength(background)) == 0 || a.Length() > 7 {
			return
		}
		v := varietyOf(a)
		closed, excluded := must(v.Closed(background)), must(v.Excluded(background))
		if want := len(v.solutions) + v.Colength*(a.Ring.NumVars()+1) - a.Length(); must(closed.Dimension(background)) != want {
			t.Fatalf("the cone has dimension %d, not %d", must(closed.Dimension(background)), want)
		}
		// A cover with a few coordinates changed lands on the variety, on its boundary or off it.
		cover := must(a.RandomCover(background, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))))
		point, values := v.coordinates(cover), make([]field.Elem, len(v.Duals))
		for range 6 {
			for i, f := range point {
				values[i] = f.LeadCoefficient()
			}
			h := v.Cover(values)
			want := excessByDefinition(a, h) == v.Colength
			if got := vanishesAt(closed, point) && !vanishesAt(excluded, point); got != want || byRankCriterion(v, h) != want || must(a.IsMinimal(background, h)) != want {
				t.Fatalf("%v: on the variety %v, by ranks %v, by the definition %v", h, got, byRankCriterion(v, h), want)
			}
			point[rapid.IntRange(0, len(point)-1).Draw(t, "parameter")] = v.Parameters.Int(rapid.IntRange(0, 1).Draw(t, "value"))
		}
	})
}
