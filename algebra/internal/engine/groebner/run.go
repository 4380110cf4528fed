package groebner

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A run is one computation: a growing basis and the tasks that are left.
// The first elements are the known ones, the ring's relations.
type run struct {
	*input
	divider   *poly.Divider // its Divisors are the elements' terms, but for the tails that the matrix keeps
	elements  []element
	bareLeads []uint64
	pairs     []pairList // for each component
	others    []task
	batch     []task // storage for takeBatch
	overZZ    bool

	accumulator *poly.Accumulator
	// outgrown is asked before each of Buchberger's reductions whether to stop them. nil: never.
	outgrown func(*run) bool
	// enough is shown each batch, and may end the run before it. nil: never.
	enough func([]task) bool
	// matrix is not nil once F4 has taken over.
	matrix *macaulay.Matrix
	trace  *trace

	terms, longestCoefficient int // in all elements; in bits over ZZ and QQ, in terms for a rational function
	complete, random          bool

	scratch       []uint64
	partners      []int32
	candidates    []candidate
	candidateLCMs []uint64
}

type element struct {
	ecart   int // by how much its sugar passes the degree of its lead
	stage   stage
	retired bool // a later lead divides its own
	reduced bool // no later lead can divide a term of it
}

// errOutgrown ends a run that has become too large for Buchberger's algorithm, and may not go on with F4.
var errOutgrown = errors.New("the input is too large for this method")

func newRun(in *input) *run {
	r := &run{input: in, divider: in.newDivider(in.k), pairs: make([]pairList, len(in.shifts)), overZZ: !in.k.IsField(), scratch: in.layout.New()}
	room := len(in.known) + len(in.rows) + 4
	r.divider.Divisors, r.elements = make([]poly.Terms, 0, room), make([]element, 0, room)
	r.bareLeads, r.others = make([]uint64, 0, room*in.layout.Words), make([]task, 0, len(in.rows))
	for _, t := range in.known {
		r.append(t, element{reduced: true})
	}
	for i, t := range in.rows {
		degree := in.degree(in.lead(t))
		if in.sugared {
			_, degree = in.degreeRange(t)
		}
		r.others = append(r.others, task{generator, in.stages[i], int32(i), 0, degree})
	}
	return r
}

func (r *run) leadOf(i int) []uint64 { return r.lead(r.divider.Divisors[i]) }

func (r *run) bareLead(i int) []uint64 { return r.layout.At(r.bareLeads, i) }

func (r *run) leadCoefficient(i int) field.Elem { return r.divider.Divisors[i].Coefs.At(0) }

func (r *run) append(t poly.Terms, e element) {
	r.layout.BareLCM(r.scratch, r.lead(t), r.lead(t))
	r.divider.Append(t)
	r.elements, r.bareLeads, r.terms = append(r.elements, e), append(r.bareLeads, r.scratch...), r.terms+t.Len()
}

// insert adds a normalized vector that came from a task of the given degree and stage.
// It reports false for a syzygy that nobody asked for.
func (r *run) insert(t poly.Terms, degree int, stage stage, reduced bool) bool {
	lead := r.lead(t)
	if r.isTag(lead) && r.goal != wantSyzygies {
		return false
	}
	e := element{stage: stage, reduced: reduced}
	if r.sugared {
		_, top := r.degreeRange(t)
		e.ecart = max(degree, top) - r.degree(lead)
	}
	h, leads := len(r.elements), r.divider.Leads(r.componentOf(lead))
	r.append(t, e)
	leads.Remove(r.layout, h)
	// Pairs of syzygies only serve to keep those minimal. Over ZZ, without a grading, they cost too much.
	if !r.isTag(lead) || r.homogeneous || !r.overZZ {
		r.updatePairs(h)
	}
	if !r.homogeneous || r.overZZ || len(r.known) > 0 {
		for _, g := range leads.Multiples(r.layout, lead) {
			if r.coefficientDivides(h, h, g, g) {
				r.elements[g].retired = true
				leads.Remove(r.layout, g)
			}
		}
	}
	leads.Add(r.layout, lead, h)
	return true
}

// work reduces the tasks degree by degree. It leaves Buchberger's algorithm for F4
// when that is outgrown, if matrices are allowed, and otherwise gives up.
func (r *run) work(ctx context.Context, matrices bool) error {
	r.accumulator = r.divider.NewAccumulator()
	defer r.accumulator.Release()
	guide := hilbertGuide{elements: -1}
	for {
		degree, found := r.nextDegree()
		if r.complete = !found; !found || r.limit != nil && degree > *r.limit {
			return nil
		}
		batch := r.takeBatch(degree)
		if r.enough != nil && r.enough(batch) {
			return nil
		}
		most, err := guide.missing(ctx, r, degree)
		if err != nil {
			return err
		}
		if r.matrix == nil {
			before := len(r.elements)
			if batch, err = r.reduceOneByOne(ctx, batch, most); err != nil {
				return err
			}
			if most -= len(r.elements) - before; len(batch) > 0 && !matrices {
				return errOutgrown
			}
		}
		if len(batch) > 0 && most > 0 {
			work.Report(ctx, "Groebner basis: degree %d, %d pairs, %d elements", degree, len(batch), len(r.elements))
			if err := r.reduceAsMatrix(ctx, batch, most); err != nil {
				return err
			}
		}
	}
}

// A hilbertGuide compares the leads with the known Hilbert series (Traverso, 1996). The lowest
// term by which the numerators differ says which degree lacks leads, and how many.
type hilbertGuide struct {
	elements   int
	difference hilbert.Numerator
}

func (g *hilbertGuide) missing(ctx context.Context, r *run, degree int) (int, error) {
	if r.numerator == nil {
		return math.MaxInt, nil
	}
	if g.elements != len(r.elements) {
		leads := make([][]int, len(r.elements))
		for i := range leads {
			leads[i] = r.layout.Unpack(nil, r.leadOf(i))
		}
		current, err := hilbert.Weighted(ctx, r.weights, nil, [][][]int{leads})
		if err != nil {
			return 0, err
		}
		g.elements, g.difference = len(leads), current.AddMultiple(hilbert.Term{Degree: []int{0}, Coefficient: field.Int(-1)}, r.numerator)
	}
	switch {
	case len(g.difference) == 0 || g.difference[0].Degree[0] > degree:
		return 0, nil
	case g.difference[0].Degree[0] < degree || g.difference[0].Coefficient.Box != nil:
		return math.MaxInt, nil // only modulo an unlucky prime
	}
	return int(g.difference[0].Coefficient.Word), nil
}

// finish returns the numbers of the elements that the goal asks for, in order, and reduces their tails.
func (r *run) finish(ctx context.Context) ([]int, error) {
	var basis, minimal []int
	for i := len(r.known); i < len(r.elements); i++ {
		e, tag := r.elements[i], r.isTag(r.leadOf(i))
		if !e.retired && !tag {
			basis = append(basis, i)
		}
		if r.goal == wantSyzygies && tag && e.stage >= mainPairs || r.goal == wantGenerators && e.stage == givenGenerators {
			minimal = append(minimal, i)
		}
	}
	byLead := func(i, j int) int { return r.compareLeads(r.divider.Divisors[i], r.divider.Divisors[j]) }
	// Without a grading the basis may have fewer elements than were needed on the way to it.
	if r.goal == wantBasis || r.goal == wantGenerators && !r.homogeneous && len(basis) <= len(minimal) && len(r.relations) == 0 {
		slices.SortFunc(basis, byLead)
		basis = r.wanted(basis)
		return basis, r.reduceTails(ctx, basis)
	}
	slices.SortFunc(minimal, func(i, j int) int {
		return cmp.Or(cmp.Compare(r.degree(r.leadOf(i)), r.degree(r.leadOf(j))), byLead(i, j))
	})
	if !r.homogeneous || r.overZZ {
		return minimal, nil // reduced tails might no longer generate
	}
	return minimal, r.reduceTails(ctx, minimal)
}

// wanted applies the problem's eliminated and homogenized to a basis in ascending order.
func (r *run) wanted(basis []int) []int {
	if r.eliminated == 0 && !r.homogenized {
		return basis
	}
	var kept monomial.Divisors
	return slices.DeleteFunc(basis, func(i int) bool {
		exponents := r.layout.Unpack(nil, r.leadOf(i))
		if slices.ContainsFunc(exponents[:r.eliminated], func(e int) bool { return e > 0 }) {
			return true
		}
		if !r.homogenized {
			return false
		}
		exponents[len(exponents)-1] = 0
		r.layout.Pack(r.scratch, exponents)
		if r.rank > 1 || kept.Find(r.layout, r.scratch) < 0 {
			kept.Add(r.layout, r.scratch, i)
			return false
		}
		return true
	})
}

func (r *run) reduceTails(ctx context.Context, numbers []int) error {
	numbers = slices.DeleteFunc(slices.Clone(numbers), func(i int) bool { return r.elements[i].reduced })
	if r.matrix != nil {
		return r.reduceTailsAsMatrix(ctx, numbers)
	}
	return r.reduceTailsOneByOne(ctx, numbers)
}

func (r *run) termsOf(ctx context.Context, numbers []int) ([]poly.Terms, error) {
	rows, size := make([]poly.Terms, len(numbers)), 0
	for place, i := range numbers {
		if rows[place] = r.divider.Divisors[i]; r.matrix != nil {
			size += len(r.matrix.TailOf(i))
		}
	}
	if r.matrix == nil {
		return rows, nil
	}
	if err := work.Reserve(ctx, size, 8*(r.layout.Words+1)); err != nil {
		return nil, err
	}
	return rows, work.InRanges(ctx, len(rows), size, func(from, to int) {
		for place := from; place < to; place++ {
			rows[place] = r.matrix.Whole(numbers[place])
		}
	})
}

// solve works, finishes and returns the goal's elements.
func (r *run) solve(ctx context.Context, matrices bool) ([]poly.Terms, error) {
	if err := r.work(ctx, matrices); err != nil {
		return nil, err
	}
	numbers, err := r.finish(ctx)
	if err != nil {
		return nil, err
	}
	if r.trace != nil {
		r.trace.results = numbers
		for _, i := range numbers {
			r.trace.learnt = append(r.trace.learnt, r.matrix.TailOf(i))
		}
	}
	return r.termsOf(ctx, numbers)
}
