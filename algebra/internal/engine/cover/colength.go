// Package cover finds the minimal Gorenstein covers of a local Artin algebra A = k[[x]]/I.
//
// A dual polynomial F is a cover if Ann F lies in I; its excess is the length of
// k[[x]]/Ann F less that of A, and the colength of A is the least excess over the
// algebraic closure (Ananthnarayan, 2008). The colength is bounded, and up to 2 found,
// by linear algebra; docs/gorenstein-covers.md has the proofs. Polynomials lie in
// the algebra's ring. An Analysis and a Variety remember finished results, and serve one goroutine.
package cover

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
)

// An Analysis is an algebra with what is known of its covers.
type Analysis struct {
	*artin.Algebra
	Socle      []*poly.Poly
	Generators []int // of the inverse system, as places in Dual

	solutions []linalg.Row // see symmetricMaps
	lower     int          // −1 until known
	bounds    *Bounds
}

// Analyze starts on an algebra that is not zero.
func Analyze(ctx context.Context, a *artin.Algebra) (*Analysis, error) {
	socle, generators, err := a.Socle(ctx)
	return &Analysis{Algebra: a, Socle: socle, Generators: generators, lower: -1}, err
}

// Type returns the dimension of the socle.
func (a *Analysis) Type() int { return len(a.Socle) }

// privateRandom keeps the user's random numbers untouched, and results the same in every session.
func privateRandom() *rand.Rand { return rand.New(rand.NewPCG(0x50c1e, 0xc0fe5)) }

// symmetricMaps returns a basis of the tuples u in A^τ with u_i∘W_j = u_j∘W_i for the
// generators W of the inverse system: the symmetric maps from it to A.
func (a *Analysis) symmetricMaps(ctx context.Context) (_ []linalg.Row, err error) {
	if a.solutions != nil {
		return a.solutions, nil
	}
	k, length := a.Ring.Coefficients(), a.Length()
	hankels := make([][]linalg.Row, a.Type())
	var equations []linalg.Row
	for j, generator := range a.Generators {
		if hankels[j], err = a.Hankel(ctx, generator); err != nil {
			return nil, err
		}
		for i := range j {
			for b := range length {
				var equation linalg.Row
				for place, col := range hankels[j][b].Cols {
					equation.Append(i*length+int(col), hankels[j][b].Coefs.At(place))
				}
				for place, col := range hankels[i][b].Cols {
					equation.Append(j*length+int(col), k.Neg(hankels[i][b].Coefs.At(place)))
				}
				if len(equation.Cols) > 0 {
					equations = append(equations, equation)
				}
			}
		}
	}
	solutions, err := linalg.Kernel(ctx, k, equations, a.Type()*length)
	if err == nil {
		a.solutions = solutions
	}
	return solutions, err
}

// entries cuts tuples into their entries.
func (a *Analysis) entries(tuples []linalg.Row) []linalg.Row {
	length := a.Length()
	rows := make([]linalg.Row, len(tuples)*a.Type())
	for n, tuple := range tuples {
		for place, col := range tuple.Cols {
			rows[n*a.Type()+int(col)/length].Append(int(col)%length, tuple.Coefs.At(place))
		}
	}
	return slices.DeleteFunc(rows, func(row linalg.Row) bool { return len(row.Cols) == 0 })
}

// A view is the symmetric maps and the multiplications, over the field or an extension of it.
type view struct {
	*Analysis
	k               field.Ring
	maps            []linalg.Row
	multiplications [][]linalg.Row
}

// viewOver takes nil for the field itself.
func (a *Analysis) viewOver(larger extension.Field) view {
	k := a.Ring.Coefficients()
	if larger != nil {
		k = larger
	}
	move := func(rows []linalg.Row) []linalg.Row {
		if larger == nil {
			return rows
		}
		moved := make([]linalg.Row, len(rows))
		for i, row := range rows {
			moved[i] = linalg.Row{Cols: row.Cols, Coefs: row.Coefs.Map(func(c field.Elem) field.Elem { return extension.Embed(larger, c) })}
		}
		return moved
	}
	v := view{Analysis: a, k: k, maps: move(a.solutions)}
	for _, x := range a.EmbeddingVariables() {
		v.multiplications = append(v.multiplications, move(a.Multiplication(x.Index())))
	}
	return v
}

// draw returns the entries of a random symmetric map, and the length of the algebra modulo them.
func (v view) draw(ctx context.Context, random *rand.Rand, bits int) (u []linalg.Row, length int, err error) {
	coefs := make([]field.Elem, len(v.maps))
	for i := range coefs {
		coefs[i] = field.Sample(v.k, random, bits)
	}
	tuple, err := linalg.Multiply(ctx, v.k, []linalg.Row{linalg.RowOf(coefs)}, v.maps, v.Type()*v.Length())
	if err != nil {
		return nil, 0, err
	}
	u = v.entries(tuple)
	length, err = v.colength(ctx, u)
	return u, length, err
}

// colength returns the length of the algebra modulo the ideal of some elements, which their multiples by monomials span.
func (v view) colength(ctx context.Context, elements []linalg.Row) (int, error) {
	rows, layer := slices.Clone(elements), make([][]linalg.Row, len(v.multiplications))
	for x := range layer {
		layer[x] = elements
	}
	// layer[x] holds the multiples, of one degree, by the monomials in the variables up to x.
	for len(layer) > 0 && len(layer[len(layer)-1]) > 0 {
		var next []linalg.Row
		for x, matrix := range v.multiplications {
			products, err := linalg.Multiply(ctx, v.k, layer[x], matrix, v.Length())
			if err != nil {
				return 0, err
			}
			next = append(next, slices.DeleteFunc(products, func(row linalg.Row) bool { return len(row.Cols) == 0 })...)
			layer[x] = slices.Clip(next)
		}
		rows = append(rows, next...)
	}
	rank, err := linalg.Rank(ctx, v.k, rows, v.Length())
	return v.Length() - rank, err
}

// LowerBound returns the length c of A/(u) for a general symmetric map u. The colength is at least c,
// and equal to it if c ≤ 2. A draw can only overstate c; unless a bound proves the value,
// draws are repeated until that has a chance below 2^−64.
func (a *Analysis) LowerBound(ctx context.Context) (int, error) {
	if a.Type() == 1 {
		return 0, nil
	}
	if a.lower >= 0 {
		return a.lower, nil
	}
	solutions, err := a.symmetricMaps(ctx)
	if err != nil {
		return 0, err
	}
	// The entries of all maps span an ideal, which holds those of each.
	rank, err := linalg.Rank(ctx, a.Ring.Coefficients(), a.entries(solutions), a.Length())
	if err != nil {
		return 0, err
	}
	least := max(a.Length()-rank, 1)
	if !a.mayBeTeter() {
		least = max(least, 2)
	}
	// A wrong length is a zero of a minor of degree below the length of A (Schwartz and Zippel).
	degreeBits := math.Log2(float64(a.Length()))
	larger, err := extension.Enlarge(ctx, a.Ring.Coefficients(), int(degreeBits)+5)
	if err != nil {
		return 0, err
	}
	v, random, best := a.viewOver(larger), privateRandom(), a.Length()
	for bits, certainty := 6, 0.0; best > least && certainty < 64; bits = 56 {
		_, length, err := v.draw(ctx, random, bits)
		if err != nil {
			return 0, err
		}
		best, certainty = min(best, length), certainty+max(min(field.Bits(v.k), float64(bits))-degreeBits, 0)
	}
	a.lower = best
	return best, nil
}

// mayBeTeter: the socle of a Gorenstein ring modulo its own has the dimension of m/m².
func (a *Analysis) mayBeTeter() bool { return a.Type() > 1 && a.Type() == len(a.EmbeddingVariables()) }

// IsTeter reports whether the colength is 1.
func (a *Analysis) IsTeter(ctx context.Context) (bool, error) {
	if !a.mayBeTeter() {
		return false, nil
	}
	lower, err := a.LowerBound(ctx)
	return lower == 1, err
}
