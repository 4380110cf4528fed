package groebner

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

func (r *run) useMatrices() {
	if r.matrix == nil {
		r.matrix = new(macaulay.Matrix)
	}
	r.matrix.Reset(r.k, r.layout, r.divider)
}

// A source names the polynomial of a row: an element by its number, or input row i as ^i.
type source = int

// reduceAsMatrix is one step of Faugère's F4. Of the halves of the pairs with one lcm,
// one is that monomial's reducer and the others are rows.
func (r *run) reduceAsMatrix(ctx context.Context, batch []task, most int) error {
	r.useMatrices()
	var sources [numStages][]source
	halves := r.halves(batch)
	var others []half
	for n, half := range halves {
		if n > 0 && half.lcm == halves[n-1].lcm || !r.matrix.AddReducer(half.monomial, half.element) {
			others = append(others, half)
		}
	}
	for _, half := range others {
		r.matrix.AddMonic(half.monomial, half.element, r.divider.Divisors[half.element])
		sources[half.stage] = append(sources[half.stage], half.element)
	}
	for _, t := range batch {
		if t.kind == generator {
			r.matrix.AddMonic(r.lead(r.rows[t.i]), ^source(t.i), r.rows[t.i])
			sources[t.stage] = append(sources[t.stage], ^source(t.i))
		}
	}
	if err := r.matrix.Build(ctx); err != nil {
		return err
	}
	stages, first := make([]linalg.Stage, numStages), 0
	for i := range stages {
		end := first + len(sources[i])
		stages[i] = linalg.Stage{Rows: r.matrix.Rows[first:end], Ones: r.matrix.Leads[first:end], Combine: !r.certify && r.trace == nil}
		r.random, first = r.random || stages[i].Combine, end
	}
	pivots, err := r.matrix.System.EchelonInFamilies(ctx, stages, most)
	if err != nil {
		return err
	}
	// The greatest lead goes in first, so that a new lead that divides another retires it.
	numbers, order := slices.Repeat([]int{-1}, len(pivots)), make([]int, len(pivots))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(pivots[i].Lead, pivots[j].Lead) })
	for _, i := range order {
		terms, tail := r.matrix.Split(pivots[i])
		degree := batch[0].degree
		for j := 0; r.sugared && j < tail.Len(); j++ {
			if tail.Coefs.Words[j] != 0 {
				degree = max(degree, r.degree(r.layout.At(tail.Mons, j)))
			}
		}
		if r.insert(terms, degree, stage(pivots[i].Stage), r.homogeneous) {
			numbers[i] = len(r.elements) - 1
			r.matrix.SetTail(numbers[i], tail)
		}
	}
	if r.trace != nil {
		step := &traceStep{numbers: numbers}
		for _, p := range pivots {
			from := stages[p.Stage]
			cols := slices.Concat(from.Ones[p.Origin:p.Origin+1], from.Rows[p.Origin].Cols)
			step.add(sources[p.Stage][p.Origin], cols, slices.Concat([]uint32{p.Lead}, p.Tail.Cols))
		}
		r.trace.add(step, r.matrix)
	}
	return nil
}

// A half is one element of a pair, to be multiplied up to the lcm.
type half struct {
	stage    stage
	lcm      uint32
	monomial []uint64
	element  int
}

// halves returns the distinct halves by stage and lcm, the shortest of each lcm first.
func (r *run) halves(batch []task) []half {
	var lcms monomial.Table
	lcms.Reset(r.layout)
	var halves []half
	for _, t := range batch {
		if t.kind == sPair {
			lcm := lcms.Insert(r.lcmOf(r.scratch, t))
			halves = append(halves, half{t.stage, lcm, lcms.At(lcm), int(t.i)}, half{t.stage, lcm, lcms.At(lcm), int(t.j)})
		}
	}
	slices.SortFunc(halves, func(a, b half) int {
		switch {
		case a.stage != b.stage:
			return int(a.stage - b.stage)
		case a.lcm != b.lcm:
			return int(a.lcm) - int(b.lcm)
		}
		return cmp.Or(len(r.matrix.TailOf(a.element))-len(r.matrix.TailOf(b.element)), a.element-b.element)
	})
	return slices.CompactFunc(halves, func(a, b half) bool { return a.lcm == b.lcm && a.element == b.element })
}

func (r *run) reduceTailsAsMatrix(ctx context.Context, numbers []int) error {
	r.useMatrices()
	m := r.matrix
	for _, i := range numbers {
		m.AddTail(i)
	}
	if err := m.Build(ctx); err != nil {
		return err
	}
	step := &traceStep{tails: true}
	var rows []linalg.Row
	for place, row := range m.Rows {
		if len(row.Cols) > 0 && int(slices.Min(row.Cols)) < len(m.Divisors) {
			rows, step.numbers = append(rows, row), append(step.numbers, numbers[place])
		}
	}
	remainders, err := m.System.Remainders(ctx, rows)
	if err != nil {
		return err
	}
	for place, i := range step.numbers {
		tail := m.Terms(remainders[place])
		r.divider.Divisors[i] = poly.Terms{
			Coefs: field.Vec{Words: slices.Concat([]uint64{1}, tail.Coefs.Words)},
			Mons:  slices.Concat(r.leadOf(i), tail.Mons),
		}
		if m.SetTail(i, macaulay.Tail{}); r.trace != nil {
			step.add(i, slices.Clone(rows[place].Cols), remainders[place].Cols)
		}
	}
	if r.trace != nil {
		r.trace.add(step, m)
	}
	return nil
}

// matrixRemainders reduces many rows at once by monic divisors.
func matrixRemainders(ctx context.Context, k field.Ring, l *monomial.Layout, d *poly.Divider, rows []poly.Terms) ([]poly.Terms, error) {
	var m macaulay.Matrix
	m.Reset(k, l, d)
	for _, t := range rows {
		if t.Len() > 0 {
			m.AddRow(t.Mons, t)
		}
	}
	if err := m.Build(ctx); err != nil {
		return nil, err
	}
	reduced, err := m.System.Remainders(ctx, m.Rows)
	if err != nil {
		return nil, err
	}
	remainders := make([]poly.Terms, len(rows))
	for i, t := range rows {
		if t.Len() > 0 {
			remainders[i], reduced = m.Terms(reduced[0]), reduced[1:]
		}
	}
	return remainders, nil
}
