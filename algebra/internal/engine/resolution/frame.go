package resolution

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/macaulay"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A frame is the basis of Schreyer's resolution, level by level.
//
// The term m·e of a level is packed as the monomial m·total(e), followed by the number
// of e, where total(e) is the monomial that e leads down to in level 0. Each level is
// sorted by parent, so comparing such words is Schreyer's order.
type frame struct {
	free          poly.Free
	inner, layout *monomial.Layout // without and with the number
	levels        [][]generator
	presentation  []poly.Terms // the images of level 1
	whole         bool         // no level is left out
	place         [][]int      // see rankTerms
}

type generator struct {
	lead   []uint64 // of its image: its total monomial, and its parent's number
	degree int      // weighted by the heft vector
	root   int      // the row of level 0 that it leads down to
}

func numberOf(m []uint64) int { return int(m[len(m)-1]) }

// newFrame builds the levels up to top from a Gröbner basis.
func newFrame(ctx context.Context, free poly.Free, l *monomial.Layout, basis []poly.Vector, top int) (*frame, error) {
	f := &frame{free: free, inner: l, layout: l.Padded(0, 1), levels: make([][]generator, 2, top+2)}
	for row, degree := range free.Degrees {
		f.levels[0] = append(f.levels[0], generator{f.layout.New(), free.Ring.HeftOf(degree), row})
	}
	for _, v := range basis {
		f.presentation = append(f.presentation, f.encode(v))
	}
	slices.SortFunc(f.presentation, func(a, b poly.Terms) int { return f.compare(f.generator(0, a.Mons), f.generator(0, b.Mons)) })
	for _, t := range f.presentation {
		f.levels[1] = append(f.levels[1], f.generator(0, t.Mons))
	}
	for level := 1; level < top && len(f.levels[level]) > 0; level++ {
		next, err := f.nextLevel(ctx, level)
		if err != nil {
			return nil, err
		}
		f.levels = append(f.levels, next)
	}
	f.whole = len(f.levels[len(f.levels)-1]) == 0
	return f, nil
}

func (f *frame) size() (generators int) {
	for _, gens := range f.levels {
		generators += len(gens)
	}
	return generators
}

func (f *frame) encode(v poly.Vector) poly.Terms {
	var all poly.Terms
	for _, e := range v {
		terms := e.Poly.Terms(f.inner)
		for i := range terms.Len() {
			all.Append(terms.Coefs.At(i), f.inner.At(terms.Mons, i))
			all.Mons = append(all.Mons, uint64(e.Row))
		}
	}
	return all.Sorted(f.free.Ring.Coefficients(), f.layout)
}

// generator returns the one whose image leads with the first of the given monomials, a term of the given level.
func (f *frame) generator(level int, mons []uint64) generator {
	lead := f.layout.At(mons, 0)
	root := f.levels[level][numberOf(lead)].root
	return generator{lead, f.layout.Degree(lead, f.free.Ring.Weights()) + f.levels[0][root].degree, root}
}

// compare puts siblings by degree and then in descending order. A stable ideal then has linear
// quotients, and its frame is minimal (Eliahou and Kervaire).
func (f *frame) compare(a, b generator) int {
	if order := cmp.Or(cmp.Compare(numberOf(a.lead), numberOf(b.lead)), cmp.Compare(a.degree, b.degree)); order != 0 {
		return order
	}
	return f.layout.Compare(b.lead, a.lead)
}

// nextLevel gives each generator a child for each minimal lcm with an earlier sibling.
func (f *frame) nextLevel(ctx context.Context, level int) ([]generator, error) {
	l, gens := f.layout, f.levels[level]
	var next []generator
	var minimal []uint64
	lcm := l.New()
	for a, g := range gens {
		if err := work.Err(ctx); err != nil {
			return nil, err
		}
		minimal = minimal[:0]
		for b := a - 1; b >= 0 && numberOf(gens[b].lead) == numberOf(g.lead); b-- {
			l.BareLCM(lcm, g.lead, gens[b].lead)
			minimal = l.AddMinimal(minimal, lcm)
		}
		first := len(next)
		for lead := range slices.Chunk(slices.Clone(minimal), l.Words) {
			l.Weigh(lead)
			lead[len(lead)-1] = uint64(a)
			next = append(next, f.generator(level, lead))
		}
		slices.SortFunc(next[first:], f.compare)
	}
	return next, nil
}

// multidegree returns a generator's degree in the ring's own grading.
func (f *frame) multidegree(g generator) []int {
	r := f.free.Ring
	if r.DegreeRank() == 1 && r.Heft()[0] == 1 {
		return []int{g.degree}
	}
	degree := r.DegreeOf(f.layout.Unpack(nil, g.lead))
	for i, shift := range f.free.Degrees[g.root] {
		degree[i] += shift
	}
	return degree
}

// cells returns the numbers of a level's generators, in groups of one degree by ascending degree.
func (f *frame) cells(level int) (cells [][]int) {
	gens := f.levels[level]
	numbers := make([]int, len(gens))
	for i := range numbers {
		numbers[i] = i
	}
	slices.SortStableFunc(numbers, func(i, j int) int { return cmp.Compare(gens[i].degree, gens[j].degree) })
	for start, end := 0, 1; start < len(numbers); end++ {
		if end == len(numbers) || gens[numbers[end]].degree != gens[numbers[start]].degree {
			cells, start = append(cells, numbers[start:end]), end
		}
	}
	return cells
}

// A filler computes the images of the generators, over the ring's field or modulo a prime.
type filler struct {
	*frame
	k      field.Ring
	matrix macaulay.Matrix
}

// fill returns the images of a level up to a degree, given those of the level below. The image of a
// generator with the lead m·e is m·e less the quotients in the division of m times the image of e.
// That division begins with the first sibling of e that divides, which precedes e.
func (f *filler) fill(ctx context.Context, level, limit int, below []poly.Terms) ([]poly.Terms, error) {
	l, gens := f.layout, f.levels[level]
	divider := poly.NewDivider(f.k, l, nil, max(len(f.levels[level-2]), 2))
	divider.Divisors = make([]poly.Terms, 0, len(below))
	for i, terms := range below {
		if terms.Len() == 0 {
			terms = poly.Terms{Coefs: field.VecOf(field.One()), Mons: f.levels[level-1][i].lead} // past the limit, so never used
		}
		divider.Append(terms)
	}
	images, lead := make([]poly.Terms, len(gens)), l.New()
	for _, cell := range f.cells(level) {
		if gens[cell[0]].degree > limit {
			break
		}
		if len(cell) > 100 {
			work.Report(ctx, "resolution: level %d, degree %d, %d syzygies", level, gens[cell[0]].degree, len(cell))
		}
		f.matrix.Reset(f.k, l, divider)
		for _, i := range cell {
			parent := below[numberOf(gens[i].lead)]
			copy(lead, gens[i].lead)
			lead[l.Words-1] = parent.Mons[l.Words-1]
			f.matrix.AddRow(lead, parent)
		}
		if err := f.matrix.Build(ctx); err != nil {
			return nil, err
		}
		quotients, err := f.matrix.System.Quotients(ctx, f.matrix.Rows)
		if err != nil {
			return nil, err
		}
		if err := f.setImages(ctx, images, gens, cell, quotients); err != nil {
			return nil, err
		}
	}
	return images, nil
}

func (f *filler) setImages(ctx context.Context, images []poly.Terms, gens []generator, cell []int, quotients []linalg.Row) error {
	l, size := f.layout, 0
	for _, row := range quotients {
		size += len(row.Cols)
	}
	if err := work.Reserve(ctx, size, 8*(l.Words+1)); err != nil {
		return err
	}
	terms := make([]uint64, 0, len(f.matrix.Divisors)*l.Words) // the term that each reducer stands for
	for col, divisor := range f.matrix.Divisors {
		terms = append(append(terms, f.matrix.Monomial(uint32(col))[:l.Words-1]...), uint64(divisor))
	}
	return work.InRanges(ctx, len(cell), size, func(from, to int) {
		for place := from; place < to; place++ {
			row, image := quotients[place], poly.NewTerms(l, len(quotients[place].Cols)+1)
			image.Append(field.One(), gens[cell[place]].lead)
			for j, col := range row.Cols {
				image.Append(row.Coefs.At(j), l.At(terms, int(col)))
			}
			images[cell[place]] = image
		}
	})
}

// monic returns the presentation over k with leads 1, or false if k is a prime that divides one.
func (f *frame) monic(k field.Ring) ([]poly.Terms, bool) {
	images := make([]poly.Terms, len(f.presentation))
	for i, t := range f.presentation {
		if k.Characteristic() != f.free.Ring.Coefficients().Characteristic() {
			t.Coefs, _ = field.Primitive(t.Coefs)
			t.Coefs = t.Coefs.Map(k.FromInteger)
		}
		inverse, err := k.Inv(t.Coefs.At(0))
		if err != nil {
			return nil, false
		}
		images[i] = poly.Terms{Coefs: t.Coefs.Scale(k, inverse), Mons: t.Mons}
	}
	return images, true
}
