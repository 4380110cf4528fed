package schemes

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/zerodim"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var reportClass = lang.NewType("ZeroDimensionalReport", lang.HashTableClass)

// With more components, those with equal numbers share a row.
const mostRows = 20

var reportedProperties = []struct {
	key, words string
	test       func(*zerodim.Scheme, context.Context) (bool, error)
}{
	{"reduced", "reduced", (*zerodim.Scheme).IsReduced},
	{"locallyGorenstein", "locally Gorenstein", (*zerodim.Scheme).IsGorenstein},
	{"localCompleteIntersection", "local complete intersection", (*zerodim.Scheme).IsCompleteIntersection},
	{"cayleyBacharach", "Cayley-Bacharach", (*zerodim.Scheme).IsCayleyBacharach},
	{"strictGorenstein", "strict Gorenstein", (*zerodim.Scheme).IsStrictGorenstein},
	{"strictCompleteIntersection", "strict complete intersection", (*zerodim.Scheme).IsStrictCompleteIntersection},
}

var numberKeys = [4]string{"residueDegree", "multiplicity", "socleDimension", "separatorDegree"}

type row struct {
	maximal, primary     *ideal.Ideal
	numbers              [4]int
	completeIntersection bool
	text                 string
	count                int
}

func (s *scheme) outerIdeal(ctx context.Context, inner *ideal.Ideal) (*ideal.Ideal, error) {
	basis, err := inner.Basis(ctx)
	if err != nil {
		return nil, err
	}
	gens, err := s.Outer.AdoptAll(ctx, basis.Polys())
	return ideal.New(s.Outer, gens...), err
}

func (s *scheme) rowOf(ctx context.Context, c zerodim.Component) (r row, err error) {
	r.numbers[0], r.numbers[1] = c.Point.Degree(), c.Local.Degree()/c.Point.Degree()
	if r.numbers[2], err = c.SocleDimension(ctx); err != nil {
		return r, err
	}
	if r.numbers[3], err = s.SeparatorDegree(ctx, c.Point); err != nil {
		return r, err
	}
	if r.completeIntersection = len(s.Ideal.Gens()) == s.Inner.NumVars(); !r.completeIntersection {
		if r.completeIntersection, err = c.Local.IsCompleteIntersection(ctx); err != nil {
			return r, err
		}
	}
	if r.maximal, err = s.outerIdeal(ctx, c.Point.Ideal); err != nil {
		return r, err
	}
	r.text = render.ToString(objects.ShowIdeal(r.maximal))
	r.primary, err = s.outerIdeal(ctx, c.Local.Ideal)
	return r, err
}

func newReport(ctx context.Context, s *scheme) (lang.Value, error) {
	in := lang.From(ctx)
	report := in.NewTable(reportClass)
	report.Set("degree", s.Degree())
	report.Set("affineHilbertFunction", function(0, s.Hilbert()))
	report.Set("castelnuovoFunction", function(0, s.Castelnuovo()))
	report.Set("regularityIndex", len(s.Hilbert())-1)
	components, err := s.Components(ctx)
	if err != nil {
		return nil, err
	}
	for _, p := range reportedProperties {
		holds, err := p.test(s.Scheme, ctx)
		if err != nil {
			return nil, err
		}
		report.Set(p.key, holds)
	}
	rows, err := objects.Each(components, func(c zerodim.Component) (row, error) { return s.rowOf(ctx, c) })
	slices.SortFunc(rows, func(a, b row) int {
		return cmp.Or(slices.Compare(a.numbers[:], b.numbers[:]), cmp.Compare(a.text, b.text))
	})
	list := lang.NewList()
	for _, r := range rows {
		table := in.NewTable(lang.HashTableClass)
		table.Set("maximalIdeal", r.maximal)
		table.Set("primaryIdeal", r.primary)
		table.Set("completeIntersection", r.completeIntersection)
		for i, key := range numberKeys {
			table.Set(key, r.numbers[i])
		}
		list.Items = append(list.Items, table)
	}
	report.Set("components", list)
	return report, err
}

// A reader takes typed values from tables, which users can also make by hand. It notes whether all were there.
type reader struct {
	in     *lang.Interp
	broken bool
}

func read[T any](r *reader, table *lang.Table, key string) T {
	value, _ := table.Get(key)
	result, err := lang.Convert[T](r.in, value)
	r.broken = r.broken || err != nil || value == nil
	return result
}

func tick(holds bool) render.Node {
	if holds {
		return render.Symbol("✓")
	}
	return render.Symbol("✗")
}

func readRows(r *reader, report *lang.Table) (rows []row) {
	components := read[[]*lang.Table](r, report, "components")
	for i := 0; i < len(components) && !r.broken; i++ {
		next := row{maximal: read[*ideal.Ideal](r, components[i], "maximalIdeal"), count: 1}
		next.completeIntersection = read[bool](r, components[i], "completeIntersection")
		for j, key := range numberKeys {
			next.numbers[j] = read[int](r, components[i], key)
		}
		if last := len(rows) - 1; len(components) > mostRows && last >= 0 && rows[last].numbers == next.numbers && rows[last].completeIntersection == next.completeIntersection {
			rows[last].count++
		} else {
			rows = append(rows, next)
		}
	}
	return rows
}

func showReport(ctx context.Context, report *lang.Table) (render.Node, error) {
	r := &reader{in: lang.From(ctx)}
	functions := [2][]int{read[[]int](r, report, "affineHilbertFunction"), read[[]int](r, report, "castelnuovoFunction")}
	rows, length := readRows(r, report), read[int](r, report, "degree")
	ticks := make([]render.Node, len(reportedProperties))
	for i, p := range reportedProperties {
		ticks[i] = render.Row{tick(read[bool](r, report, p.key)), render.Text(" " + p.words)}
	}
	if r.broken || len(rows) == 0 || len(functions[0]) != len(functions[1]) {
		return nil, lang.ErrNoMatch
	}
	ring := rows[0].maximal.Ring()
	space := render.Forms{Plain: render.Text(fmt.Sprint("A^", ring.NumVars())), Typeset: render.Power{Base: render.Name("AA"), Exp: render.Int(ring.NumVars())}}
	return render.Lines{
		render.Row{render.Text(fmt.Sprint("Scheme of length ", length, " in ")), space, render.Text(" over "), objects.ShowRing(ring.Root())},
		render.Table{Rows: 3, Cols: 1 + len(functions[0]), Headers: 1, Labels: 1, LabelsLeft: true, At: func(i, j int) render.Node {
			if j == 0 {
				return render.Text([]string{"degree", "Hilbert", "Castelnuovo"}[i])
			}
			return render.Int([]int{j - 1, functions[0][j-1], functions[1][j-1]}[i])
		}},
		render.Table{Rows: 3, Cols: 2, Bare: true, AlignLeft: true, At: func(i, j int) render.Node { return ticks[3*j+i] }},
		componentTable(rows, len(functions[0])-1),
	}, nil
}

func componentTable(rows []row, regularity int) render.Node {
	headings := [2][6]string{{"", "residue", "multi-", "socle", "separator", "complete"}, {"point", "degree", "plicity", "dimension", "degree", "intersection"}}
	return render.Table{Rows: 2 + len(rows), Cols: 6, Headers: 2, Labels: 1, LabelsLeft: true, At: func(i, j int) render.Node {
		if i < 2 {
			return render.Text(headings[i][j])
		}
		switch r := rows[i-2]; {
		case j == 0 && r.count > 1:
			return render.Text(lang.Count(r.count, "point"))
		case j == 0:
			return briefly(r.maximal)
		case j == 5:
			return tick(r.completeIntersection)
		case j == 4 && r.numbers[3] < regularity:
			return render.Stressed{Of: render.Int(r.numbers[3])}
		default:
			return render.Int(r.numbers[j-1])
		}
	}}
}

// briefly shows a maximal ideal in full only if it fits in a table.
func briefly(id *ideal.Ideal) render.Node {
	const mostTerms = 14
	terms := 0
	for _, f := range id.Gens() {
		terms += f.Len()
	}
	if terms > mostTerms {
		return render.Text(lang.Count(len(id.Gens()), "generator"))
	}
	return render.Forms{Plain: render.Text(render.ToString(objects.ShowIdeal(id))), Typeset: objects.ShowGenerators(id)}
}
