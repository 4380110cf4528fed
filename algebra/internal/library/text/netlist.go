package text

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"socle/algebra/internal/lang"
	"socle/render"
)

type netListOptions struct {
	Boxes, Alignment                        lang.Value
	BaseRow, HorizontalSpace, VerticalSpace int
}

var netListNames = []lang.Builtin{{
	Name: "netList",
	Doc: "A list of rows as a table of text. `Boxes` is true, false, " +
		"or a pair that says which horizontal and which vertical rules to draw; `Alignment` is `Left`, `Center`, " +
		"`Right` or a list of them.",
	Methods: []lang.Method{lang.Opt1("L", netListOptions{Boxes: true}, netList)},
	Symbols: []string{"Left", "Center", "Right"},
	Example: `
netList {{1, "one"}, {22, "two"}}
	+--+---+
	|1 |one|
	+--+---+
	|22|two|
	+--+---+`,
}}

// A grid is the cells of netList, with the rules before each row and column and after the last.
type grid struct {
	netListOptions
	cells                 [][]render.Net
	widths                []int
	aligns                []lang.Name
	rowRules, columnRules []bool
}

func netList(ctx context.Context, rows []lang.Value, o netListOptions) (render.Net, error) {
	in := lang.From(ctx)
	g := &grid{netListOptions: o}
	for _, row := range rows {
		items := []lang.Value{row}
		if in.Is(row, lang.ListClass) {
			items, _ = lang.Items(row)
		}
		cells := make([]render.Net, len(items))
		for j, item := range items {
			if j == len(g.widths) {
				g.widths = append(g.widths, 0)
			}
			cells[j] = render.NewNet("")
			if item != nil {
				cells[j] = in.Net(item)
			}
			g.widths[j] = max(g.widths[j], cells[j].Width())
		}
		g.cells = append(g.cells, cells)
	}
	if err := g.readOptions(in); err != nil {
		return render.Net{}, err
	}
	if len(rows) == 0 && o.Boxes == true {
		return render.NewNet("++\n++"), nil
	}
	return g.draw(), nil
}

func (g *grid) readOptions(in *lang.Interp) (err error) {
	if min(g.HorizontalSpace, g.VerticalSpace) < 0 || max(g.HorizontalSpace, g.VerticalSpace) > 1000 {
		return errors.New("expected a space from 0 to 1000")
	}
	if g.BaseRow < 0 || g.BaseRow >= max(len(g.cells), 1) {
		return errors.New("option BaseRow: there is no such row")
	}
	boxes, isPair := lang.Items(g.Boxes)
	if !isPair || len(boxes) != 2 {
		boxes = []lang.Value{g.Boxes, g.Boxes}
	}
	if g.rowRules, err = rules(in, boxes[0], len(g.cells)); err != nil {
		return err
	}
	if g.columnRules, err = rules(in, boxes[1], len(g.widths)); err != nil {
		return err
	}
	aligns, isList := lang.Items(g.Alignment)
	if !isList {
		aligns = slices.Repeat([]lang.Value{cmp.Or[lang.Value](g.Alignment, in.Global("Left"))}, len(g.widths))
	}
	g.aligns, err = lang.Convert[[]lang.Name](in, lang.Sequence(aligns))
	unknown := func(name lang.Name) bool { return name != "Left" && name != "Center" && name != "Right" }
	if err != nil || len(g.aligns) < len(g.widths) || slices.ContainsFunc(g.aligns, unknown) {
		return errors.New("option Alignment: expected Left, Center or Right, or a list with one for each column")
	}
	return nil
}

func rules(in *lang.Interp, choice lang.Value, count int) ([]bool, error) {
	if all, ok := choice.(bool); ok {
		return slices.Repeat([]bool{all}, count+1), nil
	}
	places, err := lang.Convert[[]int](in, choice)
	if err != nil {
		return nil, errors.New("option Boxes: expected true, false, or a pair of those or of lists of positions")
	}
	drawn := make([]bool, count+1)
	for i := range drawn {
		drawn[i] = slices.Contains(places, i)
	}
	return drawn, nil
}

// line writes one line of text across the grid.
func (g *grid) line(rule, fill string, cell func(column int) string) string {
	var text strings.Builder
	gap := strings.Repeat(fill, g.HorizontalSpace)
	for j, ruled := range g.columnRules {
		inside := j < len(g.widths)
		if j > 0 && (ruled || inside) {
			text.WriteString(gap)
		}
		if ruled {
			text.WriteString(rule)
		}
		if inside && ruled {
			text.WriteString(gap)
		}
		if inside {
			content := cell(j)
			text.WriteString(content + strings.Repeat(fill, max(g.widths[j]-render.NewNet(content).Width(), 0)))
		}
	}
	return text.String()
}

func (g *grid) draw() render.Net {
	var lines []string
	empty := func(int) string { return "" }
	space := slices.Repeat([]string{g.line("|", " ", empty)}, g.VerticalSpace)
	base := 0
	for i, ruled := range g.rowRules {
		inside := i < len(g.cells)
		if i > 0 && (ruled || inside) {
			lines = append(lines, space...)
		}
		if ruled {
			lines = append(lines, g.line("+", "-", empty))
		}
		if inside && ruled {
			lines = append(lines, space...)
		}
		if inside {
			rows, height := g.row(g.cells[i])
			if i == g.BaseRow {
				base = len(lines) + height - 1
			}
			lines = append(lines, rows...)
		}
	}
	return render.NewNet(strings.Join(lines, "\n")).Raise(base)
}

func (g *grid) row(cells []render.Net) (lines []string, height int) {
	height, depth := 1, 0
	for _, cell := range cells {
		height, depth = max(height, cell.Height()), max(depth, cell.Depth())
	}
	for y := range height + depth {
		lines = append(lines, g.line("|", " ", func(j int) string {
			if j >= len(cells) {
				return ""
			}
			k, spare := y-height+cells[j].Height(), g.widths[j]-cells[j].Width()
			if k < 0 || k >= len(cells[j].Rows()) {
				return ""
			}
			switch g.aligns[j] {
			case "Left":
				spare = 0
			case "Center":
				spare = (spare + 1) / 2
			}
			return strings.Repeat(" ", spare) + cells[j].Rows()[k]
		}))
	}
	return lines, height
}
