package group

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

const maxCoordinateBits = 4096

var errInfinite = errors.New("the group is infinite: it has an element of infinite order")

// vectors are the orbits of the basis vectors, which come first, under a matrix group.
type vectors struct {
	k         field.Ring
	dimension int
	list      []linalg.Row
	byHash    map[uint64][]int32
}

// FromMatrices returns the group that square matrices of one size generate, over QQ, a number field or a finite field.
func FromMatrices(ctx context.Context, k field.Ring, n int, matrices []*linalg.Matrix) (*Group, error) {
	return work.Try(func() *Group {
		if k.Characteristic() == 0 && absoluteDegree(k) == 0 || k.Characteristic() > 0 && field.Order(k) == nil {
			work.Check(errors.New("expected matrices over ZZ, QQ, a number field or a finite field"))
		}
		transposes := make([][]linalg.Row, len(matrices))
		for i, m := range matrices {
			if work.Must(m.Rank(ctx)) < n {
				work.Check(fmt.Errorf("matrix %d (counting from 0) is not invertible", i))
			}
			transposes[i] = m.Transpose().Sparse()
		}
		if k.Characteristic() == 0 {
			checkFiniteOrders(ctx, k, transposes)
		}
		v := &vectors{k: k, dimension: n, byHash: map[uint64][]int32{}}
		base := make([]int32, n)
		for i := range base {
			base[i] = v.number(linalg.Unit(i))
		}
		gens := make([]Permutation, len(matrices))
		const batch = 1024
		for done := 0; done < len(v.list); {
			work.Report(ctx, "%d vectors", len(v.list))
			rows := v.list[done:min(done+batch, len(v.list))]
			for i, transpose := range transposes {
				for _, image := range work.Must(linalg.Multiply(ctx, k, rows, transpose, n)) {
					gens[i] = append(gens[i], v.number(image))
				}
			}
			done += len(rows)
		}
		v.byHash = nil
		return &Group{points: len(v.list), gens: gens, vectors: v, structure: &generated{points: len(v.list), gens: gens, base: base}}
	})
}

func (v *vectors) number(row linalg.Row) int32 {
	hash := uint64(0)
	for j, col := range row.Cols {
		hash = field.Mix(field.Mix(hash, uint64(col)), row.Coefs.At(j).Hash())
		if v.k.Characteristic() == 0 && height(v.k, row.Coefs.At(j)) > maxCoordinateBits {
			work.Check(fmt.Errorf("the group is infinite or too large: its matrices have entries of more than %d bits", maxCoordinateBits))
		}
	}
	for _, i := range v.byHash[hash] {
		if slices.Equal(v.list[i].Cols, row.Cols) && v.list[i].Coefs.Equal(row.Coefs) {
			return i
		}
	}
	if len(v.list) == MaxDegree {
		work.Check(fmt.Errorf("the group is infinite or too large: its matrices have more than %d different columns", MaxDegree))
	}
	v.byHash[hash], v.list = append(v.byHash[hash], int32(len(v.list))), append(v.list, row)
	return int32(len(v.list) - 1)
}

func height(k field.Ring, x field.Elem) (bits int) {
	tower, ok := k.(extension.Field)
	if !ok {
		return field.BitLen(x)
	}
	for _, c := range tower.Coordinates(x) {
		bits = max(bits, height(tower.Base(), c))
	}
	return bits
}

// absoluteDegree returns that of a number field over QQ, and 0 for any other field.
func absoluteDegree(k field.Ring) int {
	switch k := k.(type) {
	case field.Rationals:
		return 1
	case extension.Field:
		return k.Modulus().Degree() * absoluteDegree(k.Base())
	}
	return 0
}

// checkFiniteOrders tests the generators and some short products in characteristic 0. The minimal polynomial of a vector
// under an element of finite order divides a product of distinct cyclotomic polynomials.
func checkFiniteOrders(ctx context.Context, k field.Ring, gens [][]linalg.Row) {
	const products = 12
	r, random, n := univariate.Ring{K: k, Ctx: ctx}, rand.New(rand.NewPCG(8, 8)), len(gens[0])
	elements := slices.Clone(gens)
	for i := 0; i < len(elements); i++ {
		_, coefs, err := linalg.Krylov(ctx, k, elements[i], linalg.RandomRow(k, random, n))
		work.Check(err)
		// Below 2·10⁸, n is less than 7φ(n).
		for f, order := univariate.Poly(coefs), 1; f.Degree() > 0; order++ {
			if bound := f.Degree() * absoluteDegree(k); order > 7*bound {
				work.Check(errInfinite)
			} else if cyclotomic.Totient(order) <= bound {
				f = r.Quo(f, r.GCD(f, cyclotomicPolynomial(r, order)))
			}
		}
		if len(gens) > 1 && len(elements) < len(gens)+products {
			last := len(elements) - 1
			elements = append(elements, work.Must(linalg.Multiply(ctx, k, elements[last], gens[(last+1+last/len(gens)*random.IntN(2))%len(gens)], n)))
		}
	}
}

// Field returns that of a matrix group, and nil for a permutation group.
func (g *Group) Field() field.Ring {
	if g.vectors == nil {
		return nil
	}
	return g.vectors.k
}

// Columns returns those of the matrix of an element. For a permutation σ, column i has its 1 in row σ(i).
func (g *Group) Columns(element Permutation) []linalg.Row {
	columns := make([]linalg.Row, g.Degree())
	for j := range columns {
		if columns[j] = linalg.Unit(int(element[j])); g.vectors != nil {
			columns[j] = g.vectors.list[element[j]]
		}
	}
	return columns
}

// naturalSpectra returns the eigenvalues of each class of a matrix group.
func (g *Group) naturalSpectra(ctx context.Context) []Spectrum {
	k, spectra, traces := g.Field(), make([]Spectrum, len(g.classes)), make([]field.Elem, len(g.classes))
	for j, c := range g.classes {
		columns := g.Columns(g.Representative(c))
		if k.Characteristic() > 0 {
			spectra[j] = g.modularSpectrum(ctx, c, k, columns)
		}
		for i, column := range columns {
			traces[j] = k.Add(traces[j], column.Dense(len(columns))[i])
		}
	}
	if k.Characteristic() == 0 {
		approximations := approximate(k, traces)
		for j, c := range g.classes {
			spectra[j] = g.complexSpectrum(ctx, c, approximations)
		}
	}
	return spectra
}
