package render

import (
	"encoding/base64"
	"fmt"
	"html"
	"strings"
)

// A Picture is a drawing in HTML, with y running up. The other forms show Otherwise;
// without one, LaTeX draws it too.
type Picture struct {
	Width, Height float64 // in pixels
	Description   string
	Strokes       []Stroke
	Marks         []Mark
	Labels        []Label
	Otherwise     Node
}

// A Point is a place in a Picture.
type Point struct{ X, Y float64 }

// An Ink is a colour. An image inherits none from the page, so all are mid-tones that suit every theme.
type Ink int

// The inks.
const (
	Grey Ink = iota
	Faint
	Strong
	Soft
	Accent
	Wash // translucent, so that areas darken where they overlap
)

var inks = [...]string{"#8a8a8a", "#8a8a8a40", "#2f7fd0", "#8dbbe8", "#d9772b", "#2f7fd026"}

// A Stroke is a line through some points, or the area inside it.
type Stroke struct {
	Points []Point
	Ink    Ink
	Width  float64
	Filled bool
}

// A Mark is a dot or a circle.
type Mark struct {
	Point
	Ink  Ink
	Open bool
}

// A Label is a letter or a number that starts at a point, perhaps with an index.
type Label struct {
	Point
	Text, Index string
	Upright     bool
}

func (Picture) isNode() {}

func (p Picture) svg() string {
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" font-family="serif" font-size="13">`, p.Width, p.Height)
	for _, s := range p.Strokes {
		b.WriteString(`<polyline points="`)
		for _, at := range s.Points {
			fmt.Fprintf(&b, "%.1f,%.1f ", at.X, p.Height-at.Y)
		}
		if s.Filled {
			fmt.Fprintf(&b, `" fill="%s"/>`, inks[s.Ink])
		} else {
			fmt.Fprintf(&b, `" fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round"/>`, inks[s.Ink], max(s.Width, 1))
		}
	}
	for _, m := range p.Marks {
		fill := inks[m.Ink]
		if m.Open {
			fill = "none"
		}
		fmt.Fprintf(&b, `<circle cx="%.1f" cy="%.1f" r="4.5" fill="%s" stroke="%s" stroke-width="1.5"/>`, m.X, p.Height-m.Y, fill, inks[m.Ink])
	}
	for _, l := range p.Labels {
		style := "italic"
		if l.Upright {
			style = "normal"
		}
		fmt.Fprintf(&b, `<text x="%.1f" y="%.1f" fill="%s" font-style="%s">%s<tspan dy="3" font-size="10" font-style="normal">%s</tspan></text>`,
			l.X, p.Height-l.Y, inks[Grey], style, html.EscapeString(l.Text), html.EscapeString(l.Index))
	}
	return b.String() + "</svg>"
}

// picture embeds the drawing as an image, the one kind of SVG that an untrusted notebook keeps.
func (w *htmlWriter) picture(p Picture) {
	fmt.Fprintf(w, `<img alt="%s" style="%smargin:0 0.6em" src="data:image/svg+xml;base64,%s">`,
		html.EscapeString(p.Description), inlineBlock, base64.StdEncoding.EncodeToString([]byte(p.svg())))
}
