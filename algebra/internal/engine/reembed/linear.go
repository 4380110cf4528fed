// Package reembed puts an affine algebra into fewer variables, by the Gröbner fan of the linear part
// of its ideal (Kreuzer, Long and Robbiano), and makes the ideals of border basis schemes.
//
// A tuple is a list of variables by their numbers, ascending. It is separating if the ideal has, for each
// of them, that variable less a polynomial in the others. Polynomials lie in a ring from artin.WorkingRing.
package reembed

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/artin"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// MostTuples is the length of the longest list of tuples.
const MostTuples = 1_000_000

// An Algebra is an ideal without constant terms. It remembers finished results, and serves one goroutine.
type Algebra struct {
	// Linear is the reduced echelon basis of the linear parts, with a column for each variable.
	Linear []linalg.Row

	ring    *poly.Ring
	gens    []*poly.Poly
	weights []int           // see graded.go; nil if there are none
	blocks  map[string]bool // the answers of the graded test
	chart   *chart
	parts   []part
	ideal   *ideal.Ideal
}

// New returns the algebra of an ideal. It uses the first of the gradings in which every generator is homogeneous of positive weight.
func New(ctx context.Context, r *poly.Ring, gens []*poly.Poly, gradings ...[]int) (a *Algebra, err error) {
	if !artin.VanishAtOrigin(gens) {
		return nil, errors.New("a generator has a constant term; move a rational point of the variety to the origin first")
	}
	a = &Algebra{ring: r, gens: slices.DeleteFunc(slices.Clone(gens), (*poly.Poly).IsZero), blocks: map[string]bool{}}
	rows := make([]linalg.Row, len(a.gens))
	for i, f := range a.gens {
		for j := range f.Len() {
			if x := f.Monomial(j).Index(); x >= 0 {
				rows[i].Append(x, f.Coefficient(j))
			}
		}
	}
	if i := slices.IndexFunc(gradings, a.isGradedBy); i >= 0 {
		a.weights = gradings[i]
	}
	a.Linear, err = linalg.Echelon(ctx, r.Coefficients(), rows, r.NumVars())
	return a, err
}

// Form returns a row as a linear form.
func (a *Algebra) Form(row linalg.Row) *poly.Poly {
	terms := make([]*poly.Poly, len(row.Cols))
	for i, col := range row.Cols {
		terms[i] = a.ring.Var(int(col)).Scale(row.Coefs.At(i))
	}
	return a.ring.Sum(terms)
}

// Marked returns, for a tuple of the fan, the linear form that has each of its variables and no other.
func (a *Algebra) Marked(ctx context.Context, tuple []int) ([]*poly.Poly, error) {
	k, n := a.ring.Coefficients(), a.ring.NumVars()
	square, columns := linalg.New(k, len(tuple), len(tuple)), linalg.Transpose(a.Linear, n)
	for j, x := range tuple {
		for place, i := range columns[x].Cols {
			square.Set(int(i), j, columns[x].Coefs.At(place))
		}
	}
	inverse, err := square.Inverse(ctx)
	if err != nil {
		return nil, err
	}
	rows, err := linalg.Multiply(ctx, k, inverse.Sparse(), a.Linear, n)
	forms := make([]*poly.Poly, len(rows))
	for i, row := range rows {
		forms[i] = a.Form(row)
	}
	return forms, err
}

func (a *Algebra) isIndependent(ctx context.Context, columns []linalg.Row, tuple []int) (bool, error) {
	rows := make([]linalg.Row, len(tuple))
	for i, x := range tuple {
		rows[i] = columns[x]
	}
	rank, err := linalg.Rank(ctx, a.ring.Coefficients(), rows, len(a.Linear))
	return rank == len(tuple), err
}

// Classes returns the variables that are zero modulo the linear part, and the others grouped by being proportional there.
func (a *Algebra) Classes() (trivial []int, classes [][]int, err error) {
	k := a.ring.Coefficients()
	residues := make([]linalg.Row, a.ring.NumVars())
	for x := range residues {
		residues[x].Append(x, field.One())
	}
	for _, row := range a.Linear {
		residues[row.Cols[0]] = row.Tail()
	}
	for x, row := range residues {
		if len(row.Cols) == 0 {
			trivial = append(trivial, x)
			continue
		}
		inverse, err := k.Inv(row.Coefs.At(0))
		if err != nil {
			return nil, nil, err
		}
		residues[x].Coefs = row.Coefs.Scale(k, inverse)
		place := slices.IndexFunc(classes, func(class []int) bool {
			return slices.Equal(residues[class[0]].Cols, row.Cols) && residues[class[0]].Coefs.Equal(residues[x].Coefs)
		})
		if place < 0 {
			place, classes = len(classes), append(classes, nil)
		}
		classes[place] = append(classes[place], x)
	}
	return trivial, classes, nil
}

// A part is a connected component of the matroid of the columns, with its bases in lexicographic order.
type part struct {
	variables []int
	bases     [][]int
}

// findParts joins the variables that share a row of the echelon form.
func (a *Algebra) findParts(ctx context.Context) error {
	if a.parts != nil {
		return nil
	}
	n := a.ring.NumVars()
	columns, seen, parts := linalg.Transpose(a.Linear, n), make([]bool, n), []part{}
	for first := range n {
		if seen[first] || len(columns[first].Cols) == 0 {
			continue
		}
		p, rows := part{variables: []int{first}}, map[uint32]bool{}
		seen[first] = true
		for i := 0; i < len(p.variables); i++ {
			for _, row := range columns[p.variables[i]].Cols {
				rows[row] = true
				for _, x := range a.Linear[row].Cols {
					if !seen[x] {
						p.variables, seen[x] = append(p.variables, int(x)), true
					}
				}
			}
		}
		slices.Sort(p.variables)
		if err := a.addBases(ctx, &p, columns, nil, p.variables, len(rows)); err != nil {
			return err
		}
		parts = append(parts, p)
	}
	a.parts = parts
	return nil
}

// addBases extends an independent tuple by the candidates in all ways, and leaves a branch once they no longer span.
func (a *Algebra) addBases(ctx context.Context, p *part, columns []linalg.Row, chosen, candidates []int, rank int) error {
	if len(chosen) == rank {
		if p.bases = append(p.bases, slices.Clone(chosen)); len(p.bases) > MostTuples {
			return fmt.Errorf("the fan has more than %d tuples", MostTuples)
		}
		return work.Err(ctx)
	}
	var rows []linalg.Row
	for _, x := range chosen {
		rows = append(rows, columns[x])
	}
	for _, x := range slices.Backward(candidates) {
		rows = append(rows, columns[x])
	}
	// Read from the end, the last candidate that is needed is the last that a basis can begin with.
	needed, err := linalg.NewIndependence(a.ring.Coefficients(), len(a.Linear)).Insert(ctx, rows)
	if err != nil || len(needed) < rank {
		return err
	}
	for i, x := range candidates[:len(rows)-needed[rank-1]] {
		longer := append(chosen, x) //nolint:gocritic // chosen is a stack
		independent, err := a.isIndependent(ctx, columns, longer)
		if err == nil && independent {
			err = a.addBases(ctx, p, columns, longer, candidates[i+1:], rank)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Fan yields the tuples whose columns are a basis, in lexicographic order, each in storage of its own.
func (a *Algebra) Fan(ctx context.Context) (iter.Seq[[]int], error) {
	if err := a.findParts(ctx); err != nil {
		return nil, err
	}
	partOf := slices.Repeat([]int{-1}, a.ring.NumVars())
	for i, p := range a.parts {
		for _, x := range p.variables {
			partOf[x] = i
		}
	}
	return func(yield func([]int) bool) {
		open := make([][][]int, len(a.parts)) // the bases that agree with the choices so far
		for i, p := range a.parts {
			open[i] = p.bases
		}
		var walk func(x int, tuple []int) bool
		walk = func(x int, tuple []int) bool {
			for x < len(partOf) && partOf[x] < 0 {
				x++
			}
			if x == len(partOf) {
				return yield(append([]int{}, tuple...))
			}
			all := open[partOf[x]]
			defer func() { open[partOf[x]] = all }()
			with, _ := slices.BinarySearchFunc(all, x, func(base []int, x int) int {
				if slices.Contains(base, x) {
					return -1
				}
				return 1
			})
			if open[partOf[x]] = all[:with]; with > 0 && !walk(x+1, append(tuple, x)) {
				return false
			}
			open[partOf[x]] = all[with:]
			return with == len(all) || walk(x+1, tuple)
		}
		walk(0, nil)
	}, nil
}

// WholeFan returns the fan as a list, unless it is too long.
func (a *Algebra) WholeFan(ctx context.Context) ([][]int, error) {
	fan, err := a.Fan(ctx)
	if err != nil {
		return nil, err
	}
	count := big.NewInt(1)
	for _, p := range a.parts {
		count.Mul(count, big.NewInt(int64(len(p.bases))))
	}
	if count.Cmp(big.NewInt(MostTuples)) > 0 {
		return nil, fmt.Errorf("the fan has %v tuples, and at most %d can be listed", count, MostTuples)
	}
	if err := work.Reserve(ctx, int(count.Int64()), 24*(len(a.Linear)+1)); err != nil {
		return nil, err
	}
	return slices.Collect(fan), nil
}

// LeadsTuple reports whether some term order makes each variable the lead of its polynomial. It must be a term of that,
// and the arrows from it to the variables of the tuple in the other terms must have no cycle.
func LeadsTuple(variables []int, fs []*poly.Poly) bool {
	waiting := map[int][]int{}
	for i, x := range variables {
		exponents := make([]int, fs[i].Ring().NumVars())
		exponents[x] = 1
		c := fs[i].CoefficientOf(exponents)
		if c.IsZero() {
			return false
		}
		waiting[x] = fs[i].Sub(fs[i].Ring().Var(x).Scale(c)).Support()
	}
	for before := len(waiting) + 1; len(waiting) < before; {
		before = len(waiting)
		for _, x := range variables {
			if !slices.ContainsFunc(waiting[x], func(y int) bool { _, ok := waiting[y]; return ok }) {
				delete(waiting, x)
			}
		}
	}
	return len(waiting) == 0
}
