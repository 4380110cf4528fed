package rings

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// options returns all choices, as the function options shows them.
func (m *Monoid) options(ctx context.Context) (*lang.Table, error) {
	in := lang.From(ctx)
	r, err := m.algebra(ctx)
	if err != nil {
		return nil, err
	}
	heft, err := listOrNull(ctx, r.Heft())
	if err != nil {
		return nil, err
	}
	table := in.NewTable(lang.OptionTableClass)
	for _, choice := range []struct {
		name  string
		value any
	}{
		{"Variables", m.Symbols}, {"Degrees", m.degrees()}, {"DegreeRank", m.degreeRank()}, {"Heft", heft},
		{"MonomialOrder", orderValue(ctx, r.Order().Blocks(), m.spec.Position)}, {"Global", r.IsGlobal()}, {"Local", false},
		{"Inverses", m.spec.Laurent}, {"SkewCommutative", m.spec.Skew}, {"WeylAlgebra", []int{}},
	} {
		value, err := in.ValueOf(choice.value)
		if err != nil {
			return nil, err
		}
		table.Set(in.Global(choice.name), value)
	}
	return table, nil
}

// runs shortens a list as one would type it: {3:1, 2..4}.
func runs(list []render.Node, step func(i int) (difference int, related bool)) render.Node {
	var items []render.Node
	for start := 0; start < len(list); {
		difference, related, end := 0, false, start+1
		if end < len(list) {
			difference, related = step(end)
		}
		for related && (difference == 0 || difference == 1) && end < len(list) {
			if d, ok := step(end); !ok || d != difference {
				break
			}
			end++
		}
		switch {
		case end == start+1:
			items = append(items, list[start])
		case difference == 0:
			items = append(items, render.Row{render.Int(end - start), render.Text(":"), list[start]})
		default:
			items = append(items, render.Binary{Left: list[start], Op: "..", Right: list[end-1]})
		}
		start = end
	}
	return render.Fenced{Fence: render.Braces, Items: items}
}

func showIntegers(numbers []int) render.Node {
	nodes := make([]render.Node, len(numbers))
	for i, n := range numbers {
		nodes[i] = render.Int(n)
	}
	return runs(nodes, func(i int) (int, bool) { return numbers[i] - numbers[i-1], true })
}

func showDegrees(degrees [][]int) render.Node {
	if len(degrees) > 0 && len(degrees[0]) == 1 {
		return showIntegers(slices.Concat(degrees...))
	}
	nodes := make([]render.Node, len(degrees))
	for i, d := range degrees {
		nodes[i] = render.Fenced{Fence: render.Braces, Items: render.Each(d, render.Int)}
	}
	return runs(nodes, func(i int) (int, bool) { return 0, slices.Equal(degrees[i], degrees[i-1]) })
}

// showOptions returns the options that are worth showing.
func (m *Monoid) showOptions(ctx context.Context) (nodes []render.Node, err error) {
	r, err := m.algebra(ctx)
	if err != nil {
		return nil, err
	}
	add := func(wanted bool, name render.Word, value render.Node) {
		if wanted {
			nodes = append(nodes, render.Binary{Left: name, Op: "=>", Right: value})
		}
	}
	order, _ := lang.Items(orderValue(ctx, r.Order().Blocks(), m.spec.Position))
	standard := r.Order().IsGRevLex() && slices.Equal(r.Order().Grading(), r.Weights()) && m.spec.Position == poly.Position{}
	add(true, "Degrees", showDegrees(m.degrees()))
	add(len(r.Heft()) > 0, "Heft", showIntegers(r.Heft()))
	add(m.unjoined || m.spec.DegreeMap != nil, "Join", render.Word("false"))
	add(!standard, "MonomialOrder", lang.From(ctx).Node(lang.NewList(order[1:]...)))
	add(len(m.spec.Skew) > 0, "SkewCommutative", showIntegers(m.spec.Skew))
	add(m.spec.Laurent, "Inverses", render.Word("true"))
	add(!r.IsGlobal(), "Global", render.Word("false"))
	return nodes, nil
}

func showMonoid(ctx context.Context, m *Monoid) (render.Node, error) {
	options, err := m.showOptions(ctx)
	variables, _ := objects.NewVariables(ctx, m.Symbols).Show()
	return render.Apply{Func: render.Word("monoid"), Arg: render.Fenced{Fence: render.Brackets, Items: append(variables, options...)}}, err
}

func describeRing(ctx context.Context, r *poly.Ring) (render.Node, error) {
	if r.Base() == nil || r.Ambient() != nil {
		return objects.Structure(r, objects.ShowRing), nil
	}
	options, err := monoidOf(ctx, r).showOptions(ctx)
	return objects.Structure(r, objects.ShowRing, options...), err
}
