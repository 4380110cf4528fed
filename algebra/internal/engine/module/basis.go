package module

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/staircase"
	"socle/algebra/internal/engine/work"
)

// A Window says which standard monomials MonomialBasis lists.
type Window struct {
	// Low and High bound the first entries of the degree; nil is no bound. Bounds of several entries must be equal.
	Low, High []int
	Variables []int // nil: the ring's own
	Limit     int   // if positive, at most so many
}

// ErrInfinite says that a window holds infinitely many monomials.
var ErrInfinite = errors.New("the module is not finite over the coefficients in these degrees")

// MonomialBasis returns the map from a free module onto the standard monomials of m in a window.
func (m *Module) MonomialBasis(ctx context.Context, w Window) (*Matrix, error) {
	r := m.Ring()
	length := max(len(w.Low), len(w.High))
	switch {
	case length > r.DegreeRank():
		return nil, fmt.Errorf("expected a degree of length at most %d, but got one of length %d", r.DegreeRank(), length)
	case length > 1 && !slices.Equal(w.Low, w.High):
		return nil, fmt.Errorf("%w: a range of multidegrees", errors.ErrUnsupported)
	case r.Order().IsLaurent():
		return nil, fmt.Errorf("%w: bases in a ring with inverses", errors.ErrUnsupported)
	case w.Variables == nil:
		w.Variables = poly.Range(r.NumOwnVars())
	}
	basis, err := m.PresentationBasis(ctx)
	if err != nil {
		return nil, err
	}
	leads := basis.Leads()
	if !r.Coefficients().IsField() {
		leads = leadsWhere(basis, func(c field.Elem) bool { return field.Abs(c).IsOne() })
	}
	e := &enumerator{ring: r, window: w, length: length, exponents: make([]int, r.NumVars())}
	e.foresee = func() error { return w.reserve(ctx, m.Shape(), leads) }
	for row, component := range leads {
		if err := e.component(ctx, row, m.Degrees()[row], component); err != nil {
			return nil, err
		}
	}
	return newMatrix(m, Free(m.Shape().Source(e.columns)), e.columns, nil), nil
}

// A list of this many monomials costs about as much as a Hilbert series, by which its full length is foreseen.
const longBasis = 1 << 14

// reserve refuses a window that cannot fit in memory, by the count of the whole module or of the highest degree.
func (w Window) reserve(ctx context.Context, free poly.Free, leads [][][]int) error {
	r := free.Ring
	if !slices.Equal(w.Variables, poly.Range(r.NumVars())) {
		return nil
	}
	var count field.Elem
	var err error
	switch {
	case w.Low == nil && w.High == nil:
		count, err = hilbert.Degree(ctx, slices.Repeat([]int{1}, r.NumVars()), leads)
	case len(w.High) == r.DegreeRank() && r.Heft() != nil:
		var series hilbert.Series
		if series, err = hilbert.Of(ctx, free, leads); err == nil {
			count, err = series.Coefficient(ctx, r.Heft(), w.High)
		}
	}
	if err != nil {
		return err
	} else if count.Box != nil {
		count = field.Int(1 << 62)
	}
	return work.Reserve(ctx, min(int(count.Word), cmp.Or(max(w.Limit, 0), math.MaxInt)), matrix.EntrySize)
}

// An enumerator walks the monomials outside the leads of one component after another.
type enumerator struct {
	ring    *poly.Ring
	window  Window
	length  int // of the bounds
	columns []poly.Vector
	foresee func() error

	row       int
	variables []int
	leads     []staircase.Ideal // by the place of their last variable
	heft      []int             // positive on each variable that no lead bounds; nil if all are bounded
	slack     []int             // by place: how far the later variables can lower the heft
	exponents []int
	degree    []int
}

func (e *enumerator) full() bool { return e.window.Limit > 0 && len(e.columns) >= e.window.Limit }

func (e *enumerator) component(ctx context.Context, row int, degree []int, leads staircase.Ideal) error {
	if leads.Contains(e.exponents) || e.full() {
		return nil
	}
	if err := e.prepare(leads); err != nil {
		return err
	}
	e.row, e.degree = row, slices.Clone(degree[:e.length])
	if err := e.emit(ctx); err != nil {
		return err
	}
	return e.extend(ctx, 0)
}

// prepare chooses the variables and a heft that bounds their exponents.
func (e *enumerator) prepare(leads staircase.Ideal) error {
	powers := map[int]int{} // the least power of a variable that is a lead
	for _, lead := range leads {
		if v := slices.IndexFunc(lead, isPositive); !slices.ContainsFunc(lead[v+1:], isPositive) && (powers[v] == 0 || lead[v] < powers[v]) {
			powers[v] = lead[v]
		}
	}
	var unbounded [][]int
	e.variables = nil
	for _, v := range slices.Compact(slices.Sorted(slices.Values(e.window.Variables))) {
		degree := e.ring.Degrees()[v][:e.length]
		if e.length > 0 && e.length < e.ring.DegreeRank() && isZeroDegree(degree) {
			continue // it belongs to the ring of degree zero, over which these are generators
		}
		if e.variables = append(e.variables, v); powers[v] == 0 {
			unbounded = append(unbounded, degree)
		}
	}
	e.heft = nil
	if e.length > 0 {
		e.heft = poly.FindHeft(unbounded, e.length)
	}
	if e.heft != nil && e.bound() == nil {
		e.heft = nil
	}
	if e.heft == nil && len(unbounded) > 0 {
		return ErrInfinite
	}
	e.leads, e.slack = make([]staircase.Ideal, len(e.variables)), make([]int, len(e.variables))
	for _, lead := range leads {
		last := len(lead) - 1
		for lead[last] == 0 {
			last--
		}
		if place, found := slices.BinarySearch(e.variables, last); found {
			e.leads[place] = append(e.leads[place], lead)
		}
	}
	for place := len(e.variables) - 1; place > 0; place-- {
		v := e.variables[place]
		e.slack[place-1] = e.slack[place] + max(-e.weigh(e.ring.Degrees()[v]), 0)*powers[v]
	}
	return nil
}

func isPositive(n int) bool { return n > 0 }

// bound returns the end of the window towards which the heft grows.
func (e *enumerator) bound() []int {
	if e.heft[0] < 0 {
		return e.window.Low
	}
	return e.window.High
}

func (e *enumerator) weigh(degree []int) int {
	total := 0
	for i, h := range e.heft {
		total += h * degree[i]
	}
	return total
}

// highest returns the greatest exponent that a variable may get in the present monomial.
func (e *enumerator) highest(place int) int {
	v, top := e.variables[place], math.MaxInt
	if weight := e.weigh(e.ring.Degrees()[v]); weight > 0 {
		top = (e.weigh(e.bound()) + e.slack[place] - e.weigh(e.degree)) / weight
	}
	for _, lead := range e.leads[place] {
		if lead[v] <= top && staircase.Divides(lead[:v], e.exponents) {
			top = lead[v] - 1
		}
	}
	return top
}

func (e *enumerator) set(v, exponent int) {
	for i := range e.degree {
		e.degree[i] += (exponent - e.exponents[v]) * e.ring.Degrees()[v][i]
	}
	e.exponents[v] = exponent
}

// extend lists the proper multiples of the present monomial by the variables from a place on, as words in dictionary order.
func (e *enumerator) extend(ctx context.Context, from int) error {
	exact := e.length > 0 && slices.Equal(e.window.Low, e.window.High)
	for place := from; place < len(e.variables); place++ {
		v, top, first := e.variables[place], e.highest(place), 1
		if weight := e.weigh(e.ring.Degrees()[v]); exact && weight > 0 {
			first = max((e.weigh(e.bound())-e.weigh(e.degree))/weight, 1)
		}
		for exponent := first; exponent <= top && !e.full(); exponent++ {
			e.set(v, exponent)
			if err := e.emit(ctx); err != nil {
				return err
			}
		}
		for exponent := top; exponent > 0 && place+1 < len(e.variables) && !e.full(); exponent-- {
			e.set(v, exponent)
			if err := e.extend(ctx, place+1); err != nil {
				return err
			}
		}
		e.set(v, 0)
	}
	return work.Err(ctx)
}

func (e *enumerator) emit(ctx context.Context) error {
	if w := e.window; w.Low != nil && slices.Compare(e.degree, w.Low) < 0 || w.High != nil && slices.Compare(e.degree, w.High) > 0 {
		return work.Err(ctx)
	}
	if len(e.columns) == longBasis {
		if err := e.foresee(); err != nil {
			return err
		}
	}
	if n := len(e.columns); n == cap(e.columns) {
		if err := work.Reserve(ctx, n, matrix.EntrySize); err != nil {
			return err
		}
	}
	monomial, err := e.ring.Term(ctx, field.One(), e.exponents)
	if err != nil {
		return err
	}
	e.columns = append(e.columns, poly.Vector{{Row: e.row, Poly: monomial}})
	return work.Err(ctx)
}
