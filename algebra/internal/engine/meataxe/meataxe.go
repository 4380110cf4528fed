// Package meataxe finds composition factors of modules over finite fields (Holt and Rees, Testing
// modules for irreducibility, 1994). Random choices affect only the time: a submodule is exhibited,
// and simplicity is proved by Norton's test. Errors are raised as a work.Abort.
package meataxe

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// A Module is a space of rows on which matrices act from the right.
type Module struct {
	K   field.Ring
	Dim int
	// The first Gens matrices generate the algebra; the others are elements of it that are carried along.
	Matrices [][]linalg.Row
	Gens     int
}

// This many elements of the algebra are tried before a module is given up.
const attempts = 500

var errUndecided = errors.New("the MeatAxe could neither split a module nor prove it simple")

func (m *Module) with(k field.Ring, dim int, image func(i int, a []linalg.Row) []linalg.Row) *Module {
	n := &Module{K: k, Dim: dim, Gens: m.Gens}
	for i, a := range m.Matrices {
		n.Matrices = append(n.Matrices, image(i, a))
	}
	return n
}

// Tensor returns m ⊗ n for modules of one group.
func (m *Module) Tensor(ctx context.Context, n *Module) *Module {
	dim := m.Dim * n.Dim
	return m.with(m.K, dim, func(i int, a []linalg.Row) (product []linalg.Row) {
		work.Check(work.Reserve(ctx, dim*dim, 12))
		for _, left := range a {
			work.Check(work.Err(ctx))
			for _, right := range n.Matrices[i] {
				var row linalg.Row
				for s, block := range left.Cols {
					for t, col := range right.Cols {
						row.Append(int(block)*n.Dim+int(col), m.K.Mul(left.Coefs.At(s), right.Coefs.At(t)))
					}
				}
				product = append(product, row)
			}
		}
		return product
	})
}

func (m *Module) times(ctx context.Context, a, b []linalg.Row) []linalg.Row {
	return work.Must(linalg.Multiply(ctx, m.K, a, b, m.Dim))
}

// A probe is an element of the algebra, an irreducible factor f of its minimal polynomial, and a vector that f(element) kills.
type probe struct {
	element []linalg.Row
	factor  univariate.Poly
	vector  linalg.Row
}

// probes yields the factors of low degree of random elements.
func (m *Module) probes(ctx context.Context, random *rand.Rand) iter.Seq[probe] {
	return func(yield func(probe) bool) {
		const keptWords = 8
		r, words := univariate.Ring{K: m.K, Ctx: ctx}, slices.Clone(m.Matrices[:m.Gens])
		for attempt := range attempts {
			word := m.times(ctx, words[random.IntN(len(words))], words[random.IntN(len(words))])
			if len(words) < m.Gens+keptWords {
				words = append(words, word)
			} else {
				words[m.Gens+attempt%keptWords] = word
			}
			element := word
			for _, w := range words {
				element = linalg.AddScaled(m.K, element, field.Sample(m.K, random, 0), w, m.Dim)
			}
			powers, order, err := linalg.Krylov(ctx, m.K, element, linalg.RandomRow(m.K, random, m.Dim))
			work.Check(err)
			for _, f := range lowFactors(r, order, 3+attempt, random) {
				if !yield(probe{element, f, m.times(ctx, []linalg.Row{linalg.RowOf(r.Quo(order, f))}, powers)[0]}) {
					return
				}
			}
		}
		work.Check(errUndecided)
	}
}

// lowFactors returns a few irreducible factors of f, by ascending degree up to a bound.
func lowFactors(r univariate.Ring, f univariate.Poly, bound int, random *rand.Rand) (factors []univariate.Poly) {
	const few = 3
	power := univariate.X()
	for degree := 1; degree <= min(f.Degree(), 2*bound) && len(factors) < few; degree++ {
		power = r.PowMod(power, field.Order(r.K), f)
		common := r.GCD(f, r.Sub(power, univariate.X()))
		if common.Degree() > 0 {
			factors = append(factors, r.Split(univariate.Layer{Product: common, Degree: degree}, random)...)
		}
		for ; common.Degree() > 0; common = r.GCD(f, common) {
			f = r.Quo(f, common)
		}
	}
	return factors[:min(len(factors), few)]
}

// dualKernel returns the columns that the probe's singular matrix kills.
func (m *Module) dualKernel(ctx context.Context, p probe) []linalg.Row {
	return work.Must(linalg.Kernel(ctx, m.K, work.Must(linalg.Evaluate(ctx, m.K, p.factor, p.element)), m.Dim))
}

// Split returns a proper submodule and the quotient, or nils if m is simple.
func (m *Module) Split(ctx context.Context, random *rand.Rand) (sub, quotient *Module) {
	if m.Dim == 1 {
		return nil, nil
	}
	transposes := m.with(m.K, m.Dim, func(_ int, a []linalg.Row) []linalg.Row { return linalg.Transpose(a, m.Dim) })
	for p := range m.probes(ctx, random) {
		basis := m.spin(ctx, p.vector)
		if len(basis) == m.Dim {
			kernel := m.dualKernel(ctx, p)
			if dual := transposes.spin(ctx, kernel[0]); len(dual) < m.Dim {
				basis = work.Must(linalg.Kernel(ctx, m.K, dual, m.Dim))
			} else if len(kernel) == p.factor.Degree() {
				break
			} else {
				continue
			}
		}
		basis = work.Must(linalg.Echelon(ctx, m.K, basis, m.Dim))
		return m.submodule(ctx, basis), m.quotient(ctx, basis)
	}
	return nil, nil
}

func (m *Module) spin(ctx context.Context, v linalg.Row) []linalg.Row {
	return work.Must(linalg.Spin(ctx, m.K, m.Matrices[:m.Gens], v, m.Dim))
}

// submodule returns the action on a reduced echelon basis, where the coordinates of a vector are its entries at the pivots.
func (m *Module) submodule(ctx context.Context, basis []linalg.Row) *Module {
	coordinates := make([]linalg.Row, m.Dim)
	for i, row := range basis {
		coordinates[row.Cols[0]] = linalg.Unit(i)
	}
	return m.with(m.K, len(basis), func(_ int, a []linalg.Row) []linalg.Row {
		return work.Must(linalg.Multiply(ctx, m.K, basis, m.times(ctx, a, coordinates), len(basis)))
	})
}

// quotient returns the action on the unit vectors without a pivot, to which the basis of the kernel is dual.
func (m *Module) quotient(ctx context.Context, basis []linalg.Row) *Module {
	forms := work.Must(linalg.Kernel(ctx, m.K, basis, m.Dim))
	projection := linalg.Transpose(forms, m.Dim)
	return m.with(m.K, len(forms), func(_ int, a []linalg.Row) []linalg.Row {
		rows := make([]linalg.Row, len(forms))
		for i, form := range forms {
			rows[i] = a[form.Cols[len(form.Cols)-1]]
		}
		return work.Must(linalg.Multiply(ctx, m.K, rows, projection, len(forms)))
	})
}

// AbsolutelySimple returns a constituent of the simple module m over a splitting field. The others are its conjugates.
// Over an extension m is semisimple, so an eigenvector whose eigenspace is a line lies in one constituent.
func (m *Module) AbsolutelySimple(ctx context.Context, random *rand.Rand) *Module {
	const patience = 20 // probes without a smaller field
	if m.Dim == 1 {
		return m
	}
	var best probe
	waited := 0
	for p := range m.probes(ctx, random) {
		if best.factor == nil || p.factor.Degree() < best.factor.Degree() {
			if len(m.dualKernel(ctx, p)) == p.factor.Degree() {
				best, waited = p, 0
			}
		}
		if best.factor.Degree() == 1 {
			return m
		}
		if waited++; waited > patience && best.factor != nil {
			break
		}
	}
	k := work.Must(extension.New(ctx, m.K, best.factor))
	embed := func(c field.Elem) field.Elem { return extension.Embed(k, c) }
	embedRows := func(_ int, a []linalg.Row) (rows []linalg.Row) {
		for _, row := range a {
			rows = append(rows, linalg.Row{Cols: row.Cols, Coefs: row.Coefs.Map(embed)})
		}
		return rows
	}
	powers, _, err := linalg.Krylov(ctx, m.K, best.element, best.vector)
	work.Check(err)
	cofactor := univariate.Ring{K: k, Ctx: ctx}.Quo(best.factor.Map(embed), univariate.Poly{k.Neg(extension.Generator(k)), field.One()})
	extended := m.with(k, m.Dim, embedRows)
	eigenvector := extended.times(ctx, []linalg.Row{linalg.RowOf(cofactor)}, embedRows(0, powers))[0]
	return extended.submodule(ctx, work.Must(linalg.Echelon(ctx, k, extended.spin(ctx, eigenvector), m.Dim)))
}
