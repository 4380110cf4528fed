package groebner

import (
	"cmp"
	"math"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

type taskKind int8

const (
	gcdPair     taskKind = iota // over ZZ: the combination of the elements i and j whose lead coefficient is the gcd of theirs
	sPair                       // of the elements i and j
	annihilator                 // element i times the skew variable j, which kills its lead
	generator                   // input row i
)

// A task is a vector that is yet to be reduced.
type task struct {
	kind   taskKind
	stage  stage
	i, j   int32
	degree int
}

// A pairList is the S-pairs of one component, with their bare lcms side by side.
type pairList struct {
	tasks []task
	lcms  []uint64
}

func (p *pairList) keep(l *monomial.Layout, keep func(t task, lcm []uint64) bool) {
	n := 0
	for i, t := range p.tasks {
		if lcm := l.At(p.lcms, i); keep(t, lcm) {
			if n < i {
				p.tasks[n] = t
				copy(l.At(p.lcms, n), lcm)
			}
			n++
		}
	}
	p.tasks, p.lcms = p.tasks[:n], p.lcms[:n*l.Words]
}

// dropMultiples removes those pairs whose lcm is a multiple of m that drop agrees to.
func (p *pairList) dropMultiples(l *monomial.Layout, m []uint64, drop func(t task, lcm []uint64) bool) {
	kept, from := 0, 0
	keepUpTo := func(end int) {
		if kept < from {
			copy(p.tasks[kept:], p.tasks[from:end])
			copy(p.lcms[kept*l.Words:], p.lcms[from*l.Words:end*l.Words])
		}
		kept, from = kept+end-from, end+1
	}
	for i := l.NextMultiple(p.lcms, m, 0); i >= 0; i = l.NextMultiple(p.lcms, m, i+1) {
		if drop(p.tasks[i], l.At(p.lcms, i)) {
			keepUpTo(i)
		}
	}
	keepUpTo(len(p.tasks))
	p.tasks, p.lcms = p.tasks[:kept], p.lcms[:kept*l.Words]
}

// Up to this many leads, sifting them first costs more than it saves.
const fewPartners = 12

// A candidate is a possible pair of a new element with an older one.
type candidate struct {
	partner int32
	useless bool // it, or one with the same lcm, has coprime leads
}

// updatePairs makes the pairs of the new element h and prunes by the criteria of Gebauer and
// Möller. Over ZZ they hold for lead terms in place of lead monomials.
func (r *run) updatePairs(h int) {
	l, lead := r.layout, r.leadOf(h)
	component := r.componentOf(lead)
	pairs, stage := &r.pairs[component], mainPairs
	if r.isTag(lead) {
		stage = tagPairs
	}
	lcm := r.scratch
	pairs.dropMultiples(l, r.bareLead(h), func(t task, old []uint64) bool {
		if !r.coefficientDivides(h, h, int(t.i), int(t.j)) {
			return false
		}
		for _, ends := range [2][2]int{{int(t.i), int(t.j)}, {int(t.j), int(t.i)}} {
			if l.BareLCM(lcm, r.bareLead(ends[0]), lead); slices.Equal(lcm, old) && r.coefficientDivides(ends[1], ends[1], ends[0], h) {
				return false
			}
		}
		return true
	})
	r.candidates, r.candidateLCMs = r.candidates[:0], r.candidateLCMs[:0]
	partners := r.divider.Leads(component).Numbers()
	if !r.overZZ && len(partners) > fewPartners {
		r.partners = r.divider.Leads(component).Partners(r.partners[:0], l, lead)
		partners = r.partners
	}
	for _, g := range partners {
		l.BareLCM(lcm, r.bareLead(int(g)), lead)
		r.consider(h, candidate{g, r.areCoprime(int(g), h)}, lcm)
		if !r.coefficientDivides(int(g), int(g), h, h) && !r.coefficientDivides(h, h, int(g), int(g)) {
			r.others = append(r.others, task{gcdPair, stage, g, int32(h), r.pairDegree(int(g), h, lcm)})
		}
	}
	for i, c := range r.candidates {
		if lcm := l.At(r.candidateLCMs, i); !c.useless {
			pairs.tasks = append(pairs.tasks, task{sPair, stage, c.partner, int32(h), r.pairDegree(int(c.partner), h, lcm)})
			pairs.lcms = append(pairs.lcms, lcm...)
		}
	}
	for _, x := range r.ring.Skew() {
		if l.Exponent(lead, x) > 0 {
			r.others = append(r.others, task{annihilator, stage, int32(h), int32(x), r.pairDegree(h, h, lead) + r.weights[x]})
		}
	}
}

// consider keeps among the candidates one for each minimal lcm.
func (r *run) consider(h int, c candidate, lcm []uint64) {
	l := r.layout
	for i := range r.candidates {
		kept := &r.candidates[i]
		if other := l.At(r.candidateLCMs, i); l.Divides(other, lcm) && r.coefficientDivides(int(kept.partner), h, int(c.partner), h) {
			if c.useless && slices.Equal(other, lcm) && r.coefficientDivides(int(c.partner), h, int(kept.partner), h) {
				kept.useless = true
			}
			return
		}
	}
	n := 0
	for i, kept := range r.candidates {
		if other := l.At(r.candidateLCMs, i); !l.Divides(lcm, other) || !r.coefficientDivides(int(c.partner), h, int(kept.partner), h) {
			r.candidates[n] = kept
			copy(l.At(r.candidateLCMs, n), other)
			n++
		}
	}
	r.candidates, r.candidateLCMs = append(r.candidates[:n], c), append(r.candidateLCMs[:n*l.Words], lcm...)
}

// coefficientDivides reports whether the lcm of the lead coefficients of a and b divides that of c and d.
func (r *run) coefficientDivides(a, b, c, d int) bool {
	return !r.overZZ || r.integerDivides(a, b, c, d)
}

func (r *run) integerDivides(a, b, c, d int) bool {
	var z field.Integers
	return z.Divides(z.LCM(r.leadCoefficient(a), r.leadCoefficient(b)), z.LCM(r.leadCoefficient(c), r.leadCoefficient(d)))
}

// areCoprime is Buchberger's first criterion. It needs one of the two to be a polynomial
// that acts on the other, and so fails for vectors, and loses the Koszul syzygy.
func (r *run) areCoprime(g, h int) bool {
	applies := len(r.ring.Skew()) == 0 && (g < len(r.known) || r.rank == 1 && r.goal != wantSyzygies)
	return applies && r.layout.Coprime(r.bareLead(g), r.bareLead(h)) &&
		(!r.overZZ || field.Integers{}.GCD(r.leadCoefficient(g), r.leadCoefficient(h)).IsOne())
}

func (r *run) pairDegree(g, h int, lcm []uint64) int {
	return r.layout.Degree(lcm, r.weights) + r.shifts[r.componentOf(r.leadOf(h))] + max(r.elements[g].ecart, r.elements[h].ecart)
}

// lcmOf writes the whole lcm of a pair's leads, with its weights and component, to m.
func (r *run) lcmOf(m []uint64, t task) []uint64 {
	lead := r.leadOf(int(t.j))
	r.layout.BareLCM(m, r.leadOf(int(t.i)), lead)
	r.layout.Weigh(m)
	if r.layout != r.inner {
		copy(m[:r.before], lead)
		m[len(m)-1] = lead[len(m)-1]
	}
	return m
}

// nextDegree returns the least degree of a task, or false if no task is left that the goal needs.
func (r *run) nextDegree() (degree int, found bool) {
	degree = math.MaxInt
	needed := tagPairs
	switch {
	case r.goal == wantSyzygies:
		needed = mainPairs
	case r.goal == wantGenerators && r.homogeneous:
		needed = givenGenerators
	}
	look := func(tasks []task) {
		for _, t := range tasks {
			degree, found = min(degree, t.degree), found || t.stage >= needed
		}
	}
	look(r.others)
	for _, pairs := range r.pairs {
		look(pairs.tasks)
	}
	return degree, found
}

// takeBatch removes the tasks of a degree, and returns them by stage.
func (r *run) takeBatch(degree int) []task {
	batch := r.batch[:0]
	stays := func(t task, _ []uint64) bool {
		if t.degree == degree {
			batch = append(batch, t)
		}
		return t.degree != degree
	}
	r.others = slices.DeleteFunc(r.others, func(t task) bool { return !stays(t, nil) })
	for i := range r.pairs {
		r.pairs[i].keep(r.layout, stays)
	}
	slices.SortStableFunc(batch, func(a, b task) int { return cmp.Or(cmp.Compare(a.stage, b.stage), cmp.Compare(a.kind, b.kind)) })
	r.batch = batch
	return batch
}
