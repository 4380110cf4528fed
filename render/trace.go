package render

import (
	"fmt"
	"math"
	"strings"
)

const pointsPerPixel = 0.6

// picture draws a picture from small rules, which need no package. It leaves areas unfilled.
func (w *latexWriter) picture(p Picture) {
	place := func(x float64, what string) { w.raw(fmt.Sprintf("\\rlap{\\kern%.1fpt%s}\n", x*pointsPerPixel, what)) }
	box := func(a, b Point, pen float64) {
		place(min(a.X, b.X)-pen/2, fmt.Sprintf(`\rule[%.1fpt]{%.1fpt}{%.1fpt}`,
			(min(a.Y, b.Y)-pen/2)*pointsPerPixel, (math.Abs(a.X-b.X)+pen)*pointsPerPixel, (math.Abs(a.Y-b.Y)+pen)*pointsPerPixel))
	}
	w.raw("{")
	for _, s := range p.Strokes {
		pen := max(0.7*s.Width, 0.4)
		for i := 1; i < len(s.Points); i++ {
			a, b := s.Points[i-1], s.Points[i]
			pieces := max(1, math.Ceil(min(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y))/pen))
			along := func(t float64) Point { return Point{a.X + (b.X-a.X)*t/pieces, a.Y + (b.Y-a.Y)*t/pieces} }
			for k := range int(pieces) {
				box(along(float64(k)), along(float64(k+1)), pen)
			}
		}
	}
	for _, m := range p.Marks {
		box(m.Point, m.Point, 5)
	}
	for _, l := range p.Labels {
		label := newLaTeX(false)
		if l.Upright {
			label.text(strings.ReplaceAll(l.Text, "−", "-"))
		} else {
			label.node(expandAll(Name(l.Text), texForm))
		}
		place(l.X, fmt.Sprintf(`\raise%.1fpt\hbox{$\scriptstyle %s_{%s}$}`, l.Y*pointsPerPixel, label.String(), escapeTeX(l.Index, `\text`)))
	}
	w.raw(fmt.Sprintf(`\rule{0pt}{%.1fpt}\kern%.1fpt}`, p.Height*pointsPerPixel, p.Width*pointsPerPixel))
}
