package text

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/render"
)

var netNames = []lang.Builtin{{
	Name:  "Net",
	Doc:   "A block of text with a baseline. `|` sets nets side by side, `||` one below another, and `^` raises one.",
	Value: lang.NetClass,
	Example: `
"x" | "2"^1
	 2
	x`,
}, {
	Name: "|",
	Doc:  `Sets nets side by side on one baseline.`,
	Methods: []lang.Method{
		lang.Func2("M, N", func(ctx context.Context, m, n lang.Value) (render.Net, error) {
			return joined(ctx, lang.Sequence{m, n})
		}).On(lang.NetClass, lang.NetClass),
	},
	Example: `
("a" || "b") | "c"
	ac
	b`,
}, {
	Name: "||",
	Doc:  `Sets one net below another.`,
	Methods: []lang.Method{
		lang.Func2("M, N", func(ctx context.Context, m, n lang.Value) (render.Net, error) {
			return stacked(ctx, lang.Sequence{m, n})
		}).On(lang.NetClass, lang.NetClass),
	},
	Example: `
"ab" || "c"
	ab
	c`,
}, {
	Name:    "^",
	Doc:     "Raises a net by `n` rows.",
	Methods: []lang.Method{lang.Func2("N, n", raise)},
	Example: `
height "a"^2
	3`,
}, {
	Name:    "horizontalJoin",
	Doc:     `Sets the nets in nested lists side by side.`,
	Methods: []lang.Method{lang.Func1("L", joined)},
	Example: `
horizontalJoin {"<", "a" || "b", ">"}
	<a>
	 b`,
}, {
	Name:    "stack",
	Doc:     `Sets the nets in nested lists one below another.`,
	Methods: []lang.Method{lang.Func1("L", stacked)},
	Example: `
stack {"x", "yy"}
	x
	yy`,
}, {
	Name:    "unstack",
	Doc:     `The rows of a net.`,
	Methods: []lang.Method{lang.Pure1("N", render.Net.Rows)},
	Example: `
unstack("p" || "q")
	{p, q}`,
}, {
	Name:    "width",
	Doc:     `The number of columns of a net.`,
	Methods: []lang.Method{lang.Pure1("N", render.Net.Width)},
	Example: `
width("a" || "bcd")
	3`,
}, {
	Name:    "height",
	Doc:     `The number of rows of a net on and above its baseline.`,
	Methods: []lang.Method{lang.Pure1("N", render.Net.Height)},
	Example: `
height("a" || "b")
	1`,
}, {
	Name:    "depth",
	Doc:     `The number of rows of a net below its baseline.`,
	Methods: []lang.Method{lang.Pure1("N", render.Net.Depth)},
	Example: `
depth("a" || "b")
	1`,
}, {
	Name: "pad",
	Doc:  `Adds spaces to reach a width, on the side on which the width is given.`,
	Methods: []lang.Method{
		lang.Func2("s, n", func(ctx context.Context, v lang.Value, n int) (lang.Value, error) {
			return pad(ctx, v, n, false)
		}).On(lang.NetClass),
		lang.Func2("n, s", func(ctx context.Context, n int, v lang.Value) (lang.Value, error) {
			return pad(ctx, v, n, true)
		}).On(nil, lang.NetClass),
	},
	Example: `
pad("ab", 4) | pad(4, "cd")
	ab    cd`,
}, {
	Name:    "centerString",
	Doc:     `Centres a net in the given width.`,
	Methods: []lang.Method{lang.Func2("n, N", center)},
	Example: `
"[" | centerString(6, "ab") | "]"
	[  ab  ]`,
}, {
	Name: "wrap",
	Doc: "Breaks the rows of a net to a width, by default `printWidth`, at spaces where it can. A separator draws a " +
		`rule between the pieces.`,
	Methods: []lang.Method{
		lang.Func1("N", func(ctx context.Context, n render.Net) (render.Net, error) {
			return wrap(ctx, printWidth(lang.From(ctx)), "", n)
		}),
		lang.Func2("n, N", func(ctx context.Context, width int, n render.Net) (render.Net, error) { return wrap(ctx, width, "", n) }),
		lang.Func3("n, separator, N", wrap),
	},
	Example: `
wrap(7, "one two three")
	one two
	three`,
}, {
	Name:  "printWidth",
	Doc:   "The width to which `wrap` breaks by default; 0 means no limit. Printing itself never wraps.",
	Value: 0,
	Set:   lang.Expect[int],
	Example: `
printWidth = 3; wrap "ab cd"
	ab
	cd`,
}, {
	Name:    "columnate",
	Doc:     `Sets strings in as many columns as fit in a width.`,
	Methods: []lang.Method{lang.Func2("n, L", columnate)},
	Example: `
columnate(5, {"a", "b", "c", "d", "e"})
	a c e
	b d`,
}}

// maxOffset bounds the blank rows and columns that one call may add to a net.
const maxOffset = 1 << 20

func checkOffset(n int) error {
	if n > maxOffset || n < -maxOffset {
		return fmt.Errorf("%d is too far; the limit is %d", n, maxOffset)
	}
	return nil
}

// netsIn returns the nets in nested lists, if they fit in memory when put together.
func netsIn(ctx context.Context, v lang.Value) (nets []render.Net, err error) {
	size := 0
	err = leaves(lang.From(ctx), v, func(leaf lang.Value) error {
		n, err := lang.Convert[render.Net](lang.From(ctx), leaf)
		nets, size = append(nets, n), size+(n.Width()+16)*len(n.Rows())
		return err
	})
	return nets, cmp.Or(err, reserveText(ctx, size))
}

func joined(ctx context.Context, v lang.Value) (render.Net, error) {
	nets, err := netsIn(ctx, v)
	if err != nil {
		return render.Net{}, err
	}
	return render.Join(nets...), nil
}

func stacked(ctx context.Context, v lang.Value) (render.Net, error) {
	nets, err := netsIn(ctx, v)
	if err != nil {
		return render.Net{}, err
	}
	return render.Stack(nets...), nil
}

func raise(_ context.Context, n render.Net, rows int) (render.Net, error) {
	if err := checkOffset(rows); err != nil {
		return n, err
	}
	return n.Raise(rows), nil
}

func pad(ctx context.Context, v lang.Value, width int, before bool) (lang.Value, error) {
	n, err := lang.Convert[render.Net](lang.From(ctx), v)
	if err := cmp.Or(err, checkOffset(width)); err != nil {
		return nil, err
	}
	spare := max(width-n.Width(), 0)
	s, isString := v.(string)
	switch {
	case isString && before:
		return strings.Repeat(" ", spare) + s, nil
	case isString:
		return s + strings.Repeat(" ", spare), nil
	case before:
		return n.Pad(spare, 0), nil
	}
	return n.Pad(0, spare), nil
}

func center(_ context.Context, width int, n render.Net) (render.Net, error) {
	if err := checkOffset(width); err != nil {
		return n, err
	}
	return n.Center(max(width, n.Width())), nil
}

func printWidth(in *lang.Interp) int {
	width, _ := in.Global("printWidth").Value().(int)
	return width
}

func wrap(ctx context.Context, width int, separator string, n render.Net) (render.Net, error) {
	if width <= 0 || n.Width() <= width {
		return n, nil
	}
	rows := make([][]rune, len(n.Rows()))
	for i, row := range n.Rows() {
		rows[i] = []rune(row)
	}
	blank := func(column int) bool {
		return !slices.ContainsFunc(rows, func(row []rune) bool { return column < len(row) && row[column] != ' ' })
	}
	var pieces []string
	for start := 0; start < n.Width(); {
		end := min(start+width, n.Width())
		for column := end; column > start; column-- {
			if blank(column) {
				end = column
				break
			}
		}
		if start > 0 && separator != "" {
			pieces = append(pieces, strings.Repeat(separator[:1], width))
		}
		for _, row := range rows {
			pieces = append(pieces, string(row[min(start, len(row)):min(end, len(row))]))
		}
		for start = end; start < n.Width() && blank(start); {
			start++
		}
	}
	return render.NewNet(strings.Join(pieces, "\n")).Raise(n.Height() - 1), work.Err(ctx)
}

func columnate(_ context.Context, width int, nets []render.Net) (render.Net, error) {
	widest := render.Stack(nets...).Width()
	count := max((width+1)/(widest+1), 1)
	var columns []render.Net
	for column := range slices.Chunk(nets, max((len(nets)+count-1)/count, 1)) {
		stack := render.Stack(column...)
		columns = append(columns, stack.Pad(min(len(columns), 1), widest-stack.Width()))
	}
	return render.Join(columns...), nil
}
