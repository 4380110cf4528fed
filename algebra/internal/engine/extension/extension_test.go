package extension

import (
	"math/rand/v2"
	"slices"
	"testing"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly/polytest"
)

func must[T any](value T, err error) T { return polytest.Must(value, err) }

func TestConwayPolynomials(t *testing.T) {
	for _, test := range []struct {
		p    uint64
		want []uint64
	}{
		{7, []uint64{4, 1}}, {2, []uint64{1, 1, 0, 1}}, {3, []uint64{2, 0, 0, 2, 1}},
		{2, []uint64{1, 1, 0, 1, 1, 0, 1}}, {2, []uint64{1, 0, 1, 1, 1, 0, 0, 0, 1}}, {5, []uint64{2, 4, 1}},
	} {
		f, err := Polynomial(t.Context(), must(field.NewPrime(test.p)), len(test.want)-1)
		if err != nil || !slices.Equal(field.VecOf(f...).Words, test.want) {
			t.Errorf("p = %d: got %v, %v; want %v", test.p, f, err, test.want)
		}
	}
}

func TestFieldLaws(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 2))
	small := must(Enlarge(ctx, polytest.Field(3), 3))
	r := polytest.Ring(field.Rationals{}, "a b")
	relations := polytest.Parse(r, "2*b^2 - 3, a^2 - 2")
	biquadratic := must(OfQuotient(ctx, r.Quotient(relations, relations)))
	for _, k := range []Field{small, must(Enlarge(ctx, small, 9)), must(Enlarge(ctx, small, 40)), must(Enlarge(ctx, polytest.Field(2), 8)), biquadratic.K.(Field)} {
		for range 200 {
			a, b, c := k.Sample(random, 3), k.Sample(random, 3), k.Sample(random, 3)
			row := []field.Elem{k.Mul(a, b)}
			k.AddMul(row, k.Neg(a), []uint32{0}, field.VecOf(c))
			if !row[0].Equal(k.Mul(a, k.Sub(b, c))) || !k.Element(k.Coordinates(a)).Equal(a) {
				t.Fatalf("modulus %v: a(b - c) differs from ab - ac", k.Modulus())
			}
			if !a.IsZero() && !k.Mul(a, must(k.Inv(a))).IsOne() || k.Order() != nil && !Power(k, a, k.Order()).Equal(a) {
				t.Fatalf("modulus %v: %v has the wrong inverse or order", k.Modulus(), a)
			}
		}
	}
	x := biquadratic.Embed(polytest.Parse(biquadratic.ring, "a + b")[0])
	if got := biquadratic.Poly(biquadratic.K.Mul(x, x)); !got.Equal(polytest.Parse(biquadratic.ring, "2*a*b + 7/2")[0]) {
		t.Errorf("(a + b)^2 = %v", got)
	}
}
