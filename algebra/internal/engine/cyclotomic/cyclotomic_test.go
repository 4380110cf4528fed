package cyclotomic

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"socle/algebra/internal/engine/field"
)

func randomNumber(random *rand.Rand) Number {
	n := []int{1, 2, 3, 4, 5, 6, 8, 9, 12, 15, 18, 20}[random.IntN(12)]
	var terms []Term
	for range random.IntN(5) {
		terms = append(terms, Term{random.IntN(n), field.Int(random.Int64N(5) - 2)})
	}
	return Of(n, terms)
}

func TestFieldLawsHoldInNormalForm(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(1, 1)), t.Context()
	for range 1000 {
		x, y, z := randomNumber(random), randomNumber(random), randomNumber(random)
		left, right := x.Add(y).Mul(ctx, z), x.Mul(ctx, z).Add(z.Mul(ctx, y))
		if !left.Equal(right) || left.Hash() != right.Hash() || !x.Add(y).Sub(y).Equal(x) {
			t.Fatalf("%v, %v and %v break a law", x, y, z)
		}
		if cmplx.Abs(left.Complex()-(x.Complex()+y.Complex())*z.Complex()) > 1e-9 {
			t.Fatalf("(%v + %v)·%v is not %v", x, y, z, left)
		}
		if !x.IsZero() && !x.Inverse(ctx).Mul(ctx, x).Equal(Int(1)) {
			t.Fatalf("%v has the wrong inverse", x)
		}
	}
}

func TestShortFormsAreTheNumber(t *testing.T) {
	random, roots, surds := rand.New(rand.NewPCG(2, 2)), 0, 0
	float := func(q field.Elem) complex128 { return FromRational(q).Complex() }
	for range 3000 {
		x := randomNumber(random)
		if x = x.Add(x.Galois([]int{1, -1, 7, 11}[random.IntN(4)])); x.Conductor() == 1 {
			continue
		}
		if c, n, k, ok := x.AsRoot(); ok {
			if roots++; !Root(n, k).Scale(c).Equal(x) {
				t.Fatalf("%v is not %v·ζ%d^%d", x, c, n, k)
			}
		}
		if a, b, d, ok := x.AsSurd(t.Context()); ok {
			if surds++; cmplx.Abs(float(a)+float(b)*cmplx.Sqrt(complex(float64(d), 0))-x.Complex()) > 1e-9 {
				t.Fatalf("%v is not %v + %v√%d", x, a, b, d)
			}
		}
		if terms := x.ShortTerms(); !Of(x.Conductor(), terms).Equal(x) || len(terms) > len(x.Terms()) {
			t.Fatalf("%v is not shortened by %v", x, terms)
		}
	}
	if roots < 100 || surds < 100 {
		t.Errorf("only %d roots and %d surds were recognised", roots, surds)
	}
}
