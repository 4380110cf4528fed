package text

import (
	"context"
	"strings"

	"socle/algebra/internal/lang"
	"socle/render"
)

var peekNames = []lang.Builtin{{
	Name: "peek",
	Doc:  `The contents of a list or a table, even a mutable one, without its methods for printing.`,
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x lang.Value) (render.Net, error) { return peek(ctx, 1, x) }),
	},
	Example: `
peek new MutableList from {1, 2}
	MutableList{1, 2}`,
}, {
	Name:    "peek'",
	Doc:     "As `peek`, to the given depth.",
	Methods: []lang.Method{lang.Func2("depth, x", peek)},
	Example: `
peek'(2, new MutableList from {new MutableList from {"a"}})
	MutableList{MutableList{a}}`,
}}

func peek(ctx context.Context, depth int, x lang.Value) (render.Net, error) {
	in := lang.From(ctx)
	if depth <= 0 {
		return in.Net(x), nil
	}
	if s, ok := x.(string); ok {
		return render.NewNet(strings.ReplaceAll(quote(s), "\n", `\n`)), nil
	}
	if n, ok := x.(render.Net); ok {
		return netList(ctx, []lang.Value{n}, netListOptions{Boxes: true})
	}
	name := render.Text(in.ClassName(x))
	return lang.Nested(in, func() (render.Net, error) {
		if t, ok := in.AsTable(x); ok {
			var lines render.Lines
			for _, e := range in.SortedEntries(t) {
				pair, err := peekEach(ctx, depth-1, []lang.Value{e.Key, e.Value})
				if err != nil {
					return render.Net{}, err
				}
				lines = append(lines, render.Row{pair[0], render.Symbol("=>"), pair[1]})
			}
			return render.ToNet(render.Row{name + "{", lines, render.Text("}")}), nil
		}
		items, ok := lang.Items(x)
		if !ok {
			return in.Net(x), nil
		}
		fence := render.Braces
		switch in.ClassOf(x) {
		case lang.SequenceClass:
			name, fence = "", render.Parens
		case lang.ListClass:
			name = ""
		default:
			depth-- // plain brackets do not count as a level
		}
		nets, err := peekEach(ctx, depth, items)
		return render.ToNet(render.Row{name, render.Fenced{Fence: fence, Items: nets}}), err
	})
}

func peekEach(ctx context.Context, depth int, items []lang.Value) (nets []render.Node, err error) {
	nets = make([]render.Node, len(items))
	for i := 0; i < len(items) && err == nil; i++ {
		nets[i], err = peek(ctx, depth, items[i])
	}
	return nets, err
}
