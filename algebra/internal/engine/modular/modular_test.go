package modular

import (
	"context"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
)

func drawInteger(t *rapid.T) field.Elem {
	n := new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 0, 200).Draw(t, "bytes"))
	return field.BigInt(n.Add(n, big.NewInt(1)))
}

func TestLiftRecoversRationals(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		want := field.VecOf(field.One())
		for range rapid.IntRange(0, 6).Draw(t, "entries") {
			want.Append(field.Fraction(field.Integers{}.Sub(drawInteger(t), drawInteger(t)), drawInteger(t)))
		}
		seed := NewSeed()
		seed.AddVec(want)
		_, got, err := Lift(ctx, seed.Primes(), 1, func(_ context.Context, k *field.Prime) ([][]int, [][]uint64, error) {
			residues, ok := Residues(k, want)
			switch {
			case !ok || k.Characteristic()%7 == 1:
				return nil, nil, ErrBadPrime
			case k.Characteristic()%11 == 1:
				return [][]int{{1}}, [][]uint64{{1}}, nil // an unlucky prime
			}
			return [][]int{{0}}, [][]uint64{residues}, nil
		})
		if err != nil {
			t.Fatal(err)
		}
		// Three unlucky primes in a row can outvote the others; that is why callers check.
		if primitive, _ := field.Primitive(want); got[0].Len() > 1 && !got[0].Equal(primitive) {
			t.Fatalf("got %v, want %v", got, primitive)
		}
	})
}

func TestReconstructRefusesATooSmallModulus(t *testing.T) {
	modulus := new(big.Int).Lsh(big.NewInt(1), 127)
	modulus.Sub(modulus, big.NewInt(1))
	for bits, want := range map[uint]bool{40: true, 55: false} {
		n, d := big.NewInt(-(1<<bits)/3), big.NewInt(1<<bits/7*6+1)
		a := new(big.Int).ModInverse(d, modulus)
		gotN, gotD, err := Reconstruct(t.Context(), a.Mul(a, n), modulus)
		if err != nil || (gotN != nil) != want || want && new(big.Rat).SetFrac(gotN, gotD).Cmp(new(big.Rat).SetFrac(n, d)) != 0 {
			t.Errorf("%d bits: got %v/%v, %v", bits, gotN, gotD, err)
		}
	}
}

func TestManyIntegersAreThoseWithTheResidues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		fields := make([]*field.Prime, rapid.IntRange(1, fewPrimes+2).Draw(t, "primes"))
		primes := NewSeed().Primes()
		for i := range fields {
			fields[i] = primes.Next()
		}
		crt := NewCRT(fields)
		drawn := new(big.Int).Mod(field.ToBigInt(drawInteger(t)), crt.half)
		var want field.Vec
		for _, n := range []*big.Int{new(big.Int), big.NewInt(1), crt.half, drawn} {
			want.Append(field.BigInt(n))
			want.Append(field.BigInt(new(big.Int).Neg(n)))
		}
		got := crt.Many(want.Len(), func(i int, residues []uint32) {
			for j, k := range fields {
				residues[j] = uint32(k.FromInteger(want.At(i)).Word)
			}
		})
		if !got.Equal(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
