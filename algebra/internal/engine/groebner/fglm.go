package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// An orderChange is the algorithm of Faugère, Gianni, Lazard and Mora over one field.
// It walks up the monomials in the new order; each whose normal form depends on
// those of smaller ones is a new lead.
type orderChange struct {
	k          field.Ring
	fresh      *monomial.Layout
	eliminated int
	dimension  int
	unit       linalg.Row                               // the normal form of 1
	findForm   func(ctx context.Context, r *rung) error // from that of its parent
}

// An oldBasis gives normal forms on its staircase.
type oldBasis struct {
	k         field.Ring
	old       *monomial.Layout
	places    []int // of each variable in the old ring
	divider   *poly.Divider
	staircase monomial.Table
	operators []*linalg.Operator // multiplication by each variable, made on first use
}

// A rung is a monomial in the new order: a variable times an earlier one.
type rung struct {
	exponents []int
	packed    []uint64
	variable  int
	parent    *rung
	form      linalg.Row // its normal form on the old staircase
}

// fglm returns the basis of a zero-dimensional ideal in the input's order, in the free ring.
func (in *input) fglm(ctx context.Context, first *Basis, staircase [][]int, places []int) ([]poly.Vector, error) {
	// Division raises no degree, so the old exponents fit if the degree does. No new one passes the dimension, which 16 bits hold.
	old, fresh, weights, top := first.free.Ring.Order().Layout(), in.ring.Order().Layout().Wider(), first.free.Ring.Weights(), 0
	for _, exponents := range staircase {
		top = max(top, hilbert.Weight(weights, exponents))
	}
	if !old.Pack(old.New(), slices.Repeat([]int{top + slices.Max(weights)}, len(weights))) {
		old = old.Wider()
	}
	old = monomial.Widest(old, first.free.Ring.LayoutFor(first.elements))
	var basis []poly.Terms
	for _, f := range first.Polys() {
		basis = append(basis, f.Terms(old))
	}
	change := func(ctx context.Context, k field.Ring, basis []poly.Terms) ([]poly.Terms, error) {
		forms := &oldBasis{k: k, old: old, places: places}
		forms.prepare(basis, staircase)
		return (&orderChange{k, fresh, in.eliminated, len(staircase), linalg.RowOf([]field.Elem{one}), forms.findForm}).basis(ctx)
	}
	var rows []poly.Terms
	var err error
	if _, rational := in.k.(field.Rationals); rational {
		rows, err = liftTerms(ctx, primesFor(basis), 1, func(ctx context.Context, k *field.Prime) ([]poly.Terms, error) {
			if images, ok := reduceRows(k, basis); ok {
				return change(ctx, k, images)
			}
			return nil, modular.ErrBadPrime
		})
	} else {
		rows, err = change(ctx, in.k, basis)
	}
	vectors := make([]poly.Vector, len(rows))
	for i, t := range rows {
		vectors[i] = poly.VectorOf(in.ring.Free().FromTerms(fresh, t))
	}
	return vectors, err
}

// liftTerms returns primitive candidates for monic polynomials over QQ, given their images modulo primes.
func liftTerms(
	ctx context.Context, primes *modular.Primes, checks int, image func(context.Context, *field.Prime) ([]poly.Terms, error),
) ([]poly.Terms, error) {
	mons, coefs, err := modular.Lift(ctx, primes, checks, func(ctx context.Context, k *field.Prime) (mons, residues [][]uint64, err error) {
		images, err := image(ctx, k)
		for _, t := range images {
			mons, residues = append(mons, t.Mons), append(residues, t.Coefs.Words)
		}
		return mons, residues, err
	})
	lifted := make([]poly.Terms, len(mons))
	for i := range lifted {
		lifted[i] = poly.Terms{Coefs: coefs[i], Mons: mons[i]}
	}
	return lifted, err
}

func (c *oldBasis) prepare(basis []poly.Terms, staircase [][]int) {
	c.divider, c.operators = poly.NewDivider(c.k, c.old, nil, 1), make([]*linalg.Operator, len(c.places))
	for _, t := range basis {
		c.divider.Append(t)
	}
	c.staircase.Reset(c.old)
	m := c.old.New()
	for _, exponents := range staircase {
		c.old.Pack(m, exponents)
		c.staircase.Insert(m)
	}
}

// normalForms returns those of a variable times each of the first n monomials of the staircase, which begins with 1.
func (c *oldBasis) normalForms(ctx context.Context, variable, n int) ([]linalg.Row, error) {
	exponents, x, unit := make([]int, len(c.places)), c.old.New(), field.VecOf(one)
	exponents[c.places[variable]] = 1
	c.old.Pack(x, exponents)
	forms := make([]linalg.Row, n)
	var border []poly.Terms
	for i := range forms {
		m := c.old.New()
		if monomial.Mul(m, x, c.staircase.At(uint32(i))); c.staircase.Find(m) == monomial.Absent {
			border = append(border, poly.Terms{Coefs: unit, Mons: m})
		} else {
			forms[i] = linalg.Row{Cols: []uint32{c.staircase.Find(m)}, Coefs: unit}
		}
	}
	border, err := matrixRemainders(ctx, c.k, c.old, c.divider, border)
	clear(x)
	for i := 0; i < n && err == nil; i++ {
		if forms[i].Cols == nil {
			forms[i] = linalg.Row{Cols: make([]uint32, border[0].Len()), Coefs: border[0].Coefs}
			c.staircase.FindProducts(forms[i].Cols, x, border[0].Mons)
			border = border[1:]
		}
	}
	return forms, err
}

func (c *oldBasis) findForm(ctx context.Context, r *rung) (err error) {
	if r.parent.parent == nil {
		forms, err := c.normalForms(ctx, r.variable, 1)
		r.form = forms[0]
		return err
	}
	if c.operators[r.variable] == nil {
		forms, err := c.normalForms(ctx, r.variable, c.staircase.Len())
		if err != nil {
			return err
		}
		if c.operators[r.variable], err = linalg.NewOperator(ctx, c.k, forms, len(forms)); err != nil {
			return err
		}
	}
	r.form, err = c.operators[r.variable].Apply(ctx, r.parent.form)
	return err
}

// basis tests runs of monomials at once, guessing that all are independent. A wrong guess
// does no harm: a multiple of a dependent monomial is dependent too.
func (c *orderChange) basis(ctx context.Context) ([]poly.Terms, error) {
	dimension := c.dimension
	unit := &rung{exponents: make([]int, c.fresh.NumVars()), packed: c.fresh.New(), form: c.unit}
	queue, independence := []*rung{unit}, linalg.NewIndependence(c.k, dimension)
	var standard, leads []*rung
	var divisors monomial.Divisors
	for size, guessed := 1, false; len(queue) > 0; {
		if !guessed && len(leads) == 0 && len(standard) > max(dimension/5, fewPowers) {
			guessed = true
			if basis, err := c.guessShape(ctx, standard); basis != nil || err != nil {
				return basis, err
			}
		}
		var batch []*rung
		var forms []linalg.Row
		for len(queue) > 0 && len(batch) < min(size, dimension-len(standard)+1) {
			r := queue[len(queue)-1]
			if queue = queue[:len(queue)-1]; divisors.Find(c.fresh, r.packed) >= 0 {
				continue
			}
			if r != unit {
				if err := c.findForm(ctx, r); err != nil {
					return nil, err
				}
			}
			batch, forms, queue = append(batch, r), append(forms, r.form), c.withMultiples(queue, r)
		}
		independent, err := independence.Insert(ctx, forms)
		if err != nil {
			return nil, err
		}
		size = min(2*len(independent)+1, 128)
		for i, r := range batch {
			if len(independent) > 0 && independent[0] == i {
				standard, independent = append(standard, r), independent[1:]
			} else if divisors.Find(c.fresh, r.packed) < 0 {
				divisors.Add(c.fresh, r.packed, len(leads))
				leads = append(leads, r)
			}
		}
		work.Report(ctx, "Groebner basis: changing the order, %d of %d monomials", len(standard), dimension)
	}
	return c.relations(ctx, standard, leads)
}

// Up to this many powers, a guess saves nothing that can be measured (lex-katsura9).
const fewPowers = 24

// guessShape goes on from the first powers of a variable as if its powers were all the standard monomials
// (the shape lemma). Then the elimination that finds the relations is the only one. It returns nil if they are not.
func (c *orderChange) guessShape(ctx context.Context, standard []*rung) ([]poly.Terms, error) {
	x, last := standard[1].variable, standard[len(standard)-1]
	if last.exponents[x] != len(standard)-1 {
		return nil, nil
	}
	rungs := slices.Clone(standard)
	for len(rungs) <= c.dimension {
		rungs = append(rungs, c.times(rungs[len(rungs)-1], x))
	}
	others := c.withMultiples(nil, standard[0])
	slices.Reverse(others)
	if len(others) > 1 && c.fresh.Compare(others[1].packed, rungs[c.dimension].packed) < 0 {
		return nil, nil
	}
	rungs = append(rungs, others[1:]...)
	for _, r := range rungs[len(standard):] {
		if err := c.findForm(ctx, r); err != nil {
			return nil, err
		}
	}
	basis, err := c.relations(ctx, rungs[:c.dimension], rungs[c.dimension:])
	if err != nil || !slices.Equal(c.fresh.At(basis[0].Mons, 0), rungs[c.dimension].packed) {
		return nil, err
	}
	return basis, nil
}

func (c *orderChange) times(r *rung, variable int) *rung {
	next := &rung{exponents: slices.Clone(r.exponents), packed: c.fresh.New(), variable: variable, parent: r}
	next.exponents[variable]++
	c.fresh.Pack(next.packed, next.exponents)
	return next
}

// withMultiples adds the multiples of r by each variable that is not eliminated to a queue in descending order.
func (c *orderChange) withMultiples(queue []*rung, r *rung) []*rung {
	for x := c.eliminated; x < len(r.exponents); x++ {
		next := c.times(r, x)
		if i, found := slices.BinarySearchFunc(queue, next, func(a, b *rung) int { return c.fresh.Compare(b.packed, a.packed) }); !found {
			queue = slices.Insert(queue, i, next)
		}
	}
	return queue
}

// relations solves for the forms of the leads in terms of those of the standard monomials.
func (c *orderChange) relations(ctx context.Context, standard, leads []*rung) ([]poly.Terms, error) {
	all := slices.Concat(standard, leads)
	forms := make([]linalg.Row, len(all))
	for i, r := range all {
		forms[i] = r.form
	}
	kernel, err := linalg.Kernel(ctx, c.k, linalg.Transpose(forms, c.dimension), len(all))
	basis := make([]poly.Terms, len(kernel))
	for i, row := range kernel {
		for j, col := range slices.Backward(row.Cols) {
			basis[i].Append(row.Coefs.At(j), all[col].packed)
		}
	}
	return basis, err
}
