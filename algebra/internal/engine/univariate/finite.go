package univariate

import (
	"math/big"
	"math/rand/v2"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/work"
)

// A Layer is the product of the irreducible factors of one degree.
type Layer struct {
	Product Poly
	Degree  int
}

// DistinctDegrees splits a monic squarefree polynomial over a finite field by the degrees of its factors.
func (r Ring) DistinctDegrees(f Poly) (layers []Layer) {
	q, whole := field.Order(r.K), f
	var frobenius func(Poly) Poly
	power := X()
	for degree := 1; 2*degree <= f.Degree(); degree++ {
		switch {
		case degree*q.BitLen() <= 32 || degree == 1:
			power = r.PowMod(power, q, whole)
		case frobenius == nil:
			frobenius = r.frobenius(whole)
			fallthrough
		default:
			power = frobenius(power)
		}
		if common := r.GCD(f, r.Sub(power, X())); common.Degree() > 0 {
			layers, f = append(layers, Layer{common, degree}), r.Quo(f, common)
		}
	}
	if f.Degree() > 0 {
		layers = append(layers, Layer{f, f.Degree()})
	}
	return layers
}

// frobenius returns the q-th power modulo f as a linear map, which is cheaper than repeated squaring.
func (r Ring) frobenius(f Poly) func(Poly) Poly {
	n := f.Degree()
	work.Check(work.Reserve(r.Ctx, n*n, 32))
	operator := func(first Poly, next func(Poly) Poly) func(Poly) Poly {
		rows := make([]linalg.Row, n)
		for i := range rows {
			rows[i], first = linalg.RowOf(first), next(first)
		}
		matrix := work.Must(linalg.NewOperator(r.Ctx, r.K, rows, n))
		return func(g Poly) Poly {
			row, dense := work.Must(matrix.Apply(r.Ctx, linalg.RowOf(g))), make([]field.Elem, n)
			for j, col := range row.Cols {
				dense[col] = row.Coefs.At(j)
			}
			r.Poll()
			return Trim(dense)
		}
	}
	times := operator(r.PowMod(X(), field.Order(r.K), f), func(g Poly) Poly { return r.Rem(r.Mul(g, X()), f) })
	return operator(One(), times)
}

// Split returns the irreducible factors of a layer (Cantor and Zassenhaus).
func (r Ring) Split(layer Layer, random *rand.Rand) []Poly {
	f := layer.Product
	if f.Degree() == layer.Degree {
		return []Poly{f}
	}
	size := new(big.Int).Exp(field.Order(r.K), big.NewInt(int64(layer.Degree)), nil)
	for {
		a := make([]field.Elem, f.Degree())
		for i := range a {
			a[i] = field.Sample(r.K, random, 62)
		}
		test := Trim(a)
		if r.K.Characteristic() == 2 {
			// The trace to the prime field is 0 in half of each factor's field.
			for i, square := 1, test; i < size.BitLen()-1; i++ {
				square = r.Rem(r.Mul(square, square), f)
				test = r.Add(test, square)
			}
		} else {
			test = r.Sub(r.PowMod(test, new(big.Int).Rsh(size, 1), f), One())
		}
		if part := r.GCD(f, test); part.Degree() > 0 && part.Degree() < f.Degree() {
			return append(r.Split(Layer{part, layer.Degree}, random), r.Split(Layer{r.Quo(f, part), layer.Degree}, random)...)
		}
		r.Poll()
	}
}

// FactorFinite returns the monic irreducible factors of a squarefree polynomial over a finite field.
func (r Ring) FactorFinite(f Poly) (factors []Poly) {
	random := rand.New(rand.NewPCG(uint64(len(f)), 1))
	for _, layer := range r.DistinctDegrees(r.Monic(f)) {
		factors = append(factors, r.Split(layer, random)...)
	}
	return factors
}

// IsIrreducible is Ben-Or's test, for a monic polynomial of positive degree over a finite field.
func (r Ring) IsIrreducible(f Poly) bool {
	q, power := field.Order(r.K), X()
	for range f.Degree() / 2 {
		if power = r.PowMod(power, q, f); r.GCD(f, r.Sub(power, X())).Degree() > 0 {
			return false
		}
	}
	return true
}
