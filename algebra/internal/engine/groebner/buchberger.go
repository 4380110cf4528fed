package groebner

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// reduceOneByOne is Buchberger's algorithm on a batch. It stops when it has found
// the most that there can be, or when it is outgrown; then it returns the tasks that are left.
func (r *run) reduceOneByOne(ctx context.Context, batch []task, most int) ([]task, error) {
	for n := 0; n < len(batch); n++ {
		t := batch[n]
		if most == 0 {
			break
		}
		if r.outgrown != nil && r.outgrown(r) {
			return batch[n:], nil
		}
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		if n%64 == 0 && r.accumulator.Work > 1<<16 {
			work.Report(ctx, "Groebner basis: degree %d, %d pairs, %d elements", t.degree, len(batch)-n, len(r.elements))
		}
		if r.overZZ && r.longestCoefficient > swollen && t.stage <= mainPairs {
			first := n
			for n+1 < len(batch) && batch[n+1].stage == t.stage {
				n++
			}
			if err := r.reduceAsLattice(ctx, batch[first:n+1]); err != nil {
				return nil, err
			}
			continue
		}
		r.load(t)
		if inserted, err := r.insertRemainder(ctx, t); err != nil {
			return nil, err
		} else if inserted {
			most--
		}
	}
	return nil, nil
}

// insertRemainder reduces the accumulator, and reports whether that gave an element.
func (r *run) insertRemainder(ctx context.Context, t task) (bool, error) {
	rest, _, err := r.divider.Reduce(ctx, r.accumulator, poly.Terms{})
	if err != nil || rest.Len() == 0 {
		return false, err
	}
	if rest, err = r.divider.Normalize(rest); err != nil || !r.insert(rest, t.degree, t.stage, false) {
		return false, err
	}
	r.measure(rest)
	return true, nil
}

func (r *run) measure(t poly.Terms) {
	if _, rational := r.k.(field.Rationals); rational || r.overZZ {
		r.longestCoefficient = max(r.longestCoefficient, field.BitLen(t.Coefs.At(0)), field.BitLen(t.Coefs.At(t.Len()-1)))
	} else if k, ok := r.k.(poly.FractionField); ok {
		numerator, denominator := k.Parts(t.Coefs.At(t.Len() - 1))
		r.longestCoefficient = max(r.longestCoefficient, numerator.Len()+denominator.Len())
	}
}

// load puts a task's vector in the accumulator.
func (r *run) load(t task) {
	var z field.Integers
	switch t.kind {
	case generator:
		r.accumulator.Add(r.rows[t.i])
	case annihilator:
		exponents := make([]int, r.ring.NumVars())
		exponents[t.j] = 1
		r.layout.Pack(r.scratch, exponents)
		r.accumulator.AddMultiple(one, r.scratch, r.divider.Divisors[t.i])
	case gcdPair:
		gcd, s, u := z.Bezout(r.leadCoefficient(int(t.i)), r.leadCoefficient(int(t.j)))
		if g := r.divider.Find(r.lcmOf(r.scratch, t)); !z.Divides(r.leadCoefficient(g), gcd) {
			r.loadCombination(t, s, u)
		}
	case sPair:
		a, b := r.leadCoefficient(int(t.i)), r.leadCoefficient(int(t.j))
		if a.IsOne() && b.IsOne() {
			r.loadCombination(t, one, r.k.Neg(one))
		} else {
			gcd := z.GCD(a, b)
			r.loadCombination(t, z.Quo(b, gcd), z.Neg(z.Quo(a, gcd)))
		}
	}
}

// loadCombination adds the multiples of a pair's elements with the lcm for their lead, times two coefficients.
func (r *run) loadCombination(t task, first, second field.Elem) {
	for n, i := range [2]int{int(t.i), int(t.j)} {
		c := [2]field.Elem{first, second}[n]
		monomial.Quo(r.scratch, r.lcmOf(r.scratch, t), r.leadOf(i))
		if r.layout.SkewSign(r.scratch, r.leadOf(i), r.ring.Skew()) < 0 {
			c = r.k.Neg(c)
		}
		r.accumulator.AddMultiple(c, r.scratch, r.divider.Divisors[i])
	}
}

func (r *run) reduceTailsOneByOne(ctx context.Context, numbers []int) error {
	a := r.divider.NewAccumulator()
	defer a.Release()
	for _, i := range numbers {
		t := r.divider.Divisors[i]
		first := 1
		for first < t.Len() && r.divider.Find(r.layout.At(t.Mons, first)) < 0 {
			first++
		}
		if first == t.Len() {
			continue
		}
		a.Add(t.Slice(r.layout, first, t.Len()))
		reduced, _, err := r.divider.Reduce(ctx, a, t.Slice(r.layout, 0, first))
		if err != nil {
			return err
		}
		if r.divider.Divisors[i], err = r.divider.Normalize(reduced); err != nil {
			return err
		}
	}
	return nil
}

// interreduce returns the reduced basis, given any Gröbner basis of the problem's module over a field.
func (p *problem) interreduce(ctx context.Context, basis []poly.Vector) ([]poly.Vector, error) {
	given := &problem{free: p.free, gens: basis, eliminated: p.eliminated}
	return poly.Widening(given.layoutFor(), func(l *monomial.Layout) ([]poly.Vector, error) {
		in, err := given.encode(l)
		if err != nil {
			return nil, err
		}
		r := newRun(in)
		for _, t := range slices.SortedFunc(slices.Values(in.rows), in.compareLeads) {
			if r.divider.Find(in.lead(t)) < 0 {
				r.append(t, element{})
			}
		}
		if r.terms > smallWork && in.suitsMatrices(in.k, in.rows) {
			r.useMatrices()
		}
		numbers, err := r.finish(ctx)
		if err != nil {
			return nil, err
		}
		rows, err := r.termsOf(ctx, numbers)
		if err != nil {
			return nil, err
		}
		return in.decodeAll(ctx, rows)
	})
}
