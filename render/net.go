package render

import (
	"strings"
	"unicode/utf8"
)

// A Net is an immutable block of text with a baseline. The zero Net has no rows.
type Net struct {
	rows   []string
	height int // rows down to the baseline, inclusive; any integer, after Raise
	width  int
}

// NewNet returns the lines of s, the first of them on the baseline.
func NewNet(s string) Net {
	n := Net{rows: strings.Split(s, "\n"), height: 1}
	for _, row := range n.rows {
		n.width = max(n.width, utf8.RuneCountInString(row))
	}
	return n
}

// Width returns the number of columns.
func (n Net) Width() int { return n.width }

// Height returns the number of rows on and above the baseline.
func (n Net) Height() int { return n.height }

// Depth returns the number of rows below the baseline.
func (n Net) Depth() int { return len(n.rows) - n.height }

// Rows returns the lines, which are not padded. The caller must not change them.
func (n Net) Rows() []string { return n.rows }

// String returns the lines, without a final line end.
func (n Net) String() string { return strings.Join(n.rows, "\n") }

// Raise moves n up by the given number of rows, or down if that is negative.
func (n Net) Raise(rows int) Net {
	n.height += rows
	return n
}

// Join sets nets side by side on one baseline.
func Join(nets ...Net) Net {
	if len(nets) == 0 {
		return Net{}
	}
	height, depth := nets[0].height, nets[0].Depth()
	for _, n := range nets[1:] {
		height, depth = max(height, n.height), max(depth, n.Depth())
	}
	type line struct {
		text    []byte
		columns int
	}
	lines := make([]line, height+depth)
	width := 0
	for _, n := range nets {
		for i, row := range n.rows {
			l := &lines[height-n.height+i]
			for ; l.columns < width; l.columns++ {
				l.text = append(l.text, ' ')
			}
			l.text = append(l.text, row...)
			l.columns += utf8.RuneCountInString(row)
		}
		width += n.width
	}
	rows := make([]string, len(lines))
	for i, l := range lines {
		rows[i] = string(l.text)
	}
	return Net{rows, height, width}
}

// Stack sets nets one below another, flush left, on the baseline of the first.
func Stack(nets ...Net) Net {
	if len(nets) == 0 {
		return Net{}
	}
	stacked := Net{height: nets[0].height}
	for _, n := range nets {
		stacked.rows = append(stacked.rows, n.rows...)
		stacked.width = max(stacked.width, n.width)
	}
	return stacked
}

// Pad adds blank columns to the left and the right of n.
func (n Net) Pad(left, right int) Net {
	if left > 0 {
		margin := strings.Repeat(" ", left)
		rows := make([]string, len(n.rows))
		for i, row := range n.rows {
			rows[i] = margin + row
		}
		n.rows = rows
	}
	n.width += max(left, 0) + max(right, 0)
	return n
}

// Center pads n to the given width; an odd column goes to the left.
func (n Net) Center(width int) Net {
	spare := width - n.width
	return n.Pad((spare+1)/2, spare/2)
}

// bar returns a column of the given text as tall as n.
func (n Net) bar(text string) Net {
	rows := make([]string, len(n.rows))
	for i := range rows {
		rows[i] = text
	}
	return Net{rows, n.height, len(text)}
}
