package rings

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

// An orderParser turns the option MonomialOrder into blocks.
type orderParser struct {
	left int // variables that no block has used up
	spec *poly.Monoid
}

func (m *Monoid) setOrder(ctx context.Context, options MonoidOptions) error {
	global, local := options.MonomialOrder != nil || options.Weights != nil, false
	if err := cmp.Or(
		option(ctx, "Global", options.Global, &global), option(ctx, "Local", options.Local, &local),
		option(ctx, "Inverses", options.Inverses, &m.spec.Laurent),
	); err != nil {
		return err
	}
	if options.MonomialOrder != nil {
		m.spec.Order, m.spec.Position = nil, poly.Position{}
		if err := (&orderParser{left: len(m.Symbols), spec: &m.spec}).add(ctx, options.MonomialOrder); err != nil {
			return err
		}
	}
	if local {
		weights := monomial.Block{Kind: monomial.Weights, Weights: slices.Repeat([]int{-1}, len(m.Symbols))}
		m.spec.Order = slices.Concat([]monomial.Block{weights}, m.spec.Order)
	}
	if options.Weights != nil {
		var rows objects.List[objects.Degree]
		if flat, err := lang.Convert[objects.List[int]](lang.From(ctx), options.Weights); err == nil {
			rows = append(rows, objects.Degree(flat))
		} else if err := option(ctx, "Weights", options.Weights, &rows); err != nil {
			return err
		}
		for _, row := range slices.Backward(rows) {
			m.spec.Order = slices.Concat([]monomial.Block{{Kind: monomial.Weights, Weights: row}}, m.spec.Order)
		}
	}
	if !global || local || m.spec.Laurent {
		return nil
	}
	order, err := monomial.NewOrder(len(m.Symbols), m.spec.Order, false)
	if err == nil && !order.IsGlobal() {
		err = errors.New("in this order some variable is less than 1; add Global => false if that is meant")
	}
	return err
}

func (p *orderParser) add(ctx context.Context, item lang.Value) error {
	in := lang.From(ctx)
	if key, value, ok := lang.AsOption(item); ok {
		return p.addBlock(ctx, in.String(key), value)
	}
	switch item := item.(type) {
	case int:
		return p.addBlock(ctx, "GRevLex", item)
	case *lang.Symbol:
		return p.addBlock(ctx, item.Name, p.left)
	}
	items, ok := lang.Items(item)
	if !ok {
		return fmt.Errorf("%s is not a monomial order; `help MonomialOrder` lists them", in.Brief(item))
	}
	for _, inner := range items {
		if err := p.add(ctx, inner); err != nil {
			return err
		}
	}
	return nil
}

func (p *orderParser) addBlock(ctx context.Context, name string, value lang.Value) error {
	var block monomial.Block
	var weights objects.List[int]
	switch name {
	case "MonomialSize":
		return nil
	case "Position":
		direction := lang.From(ctx).String(value)
		if direction != "Up" && direction != "Down" {
			return fmt.Errorf("expected Position => Up or Down; got %s", direction)
		}
		if len(p.spec.Order) > 0 && p.left > 0 {
			return lang.Unsupported("Position must stand before all blocks of a monomial order, or after all variables")
		}
		p.spec.Position = poly.Position{First: p.left > 0, Down: direction == "Down"}
		return nil
	case "Weights":
		err := option(ctx, name, value, &weights)
		p.spec.Order = append(p.spec.Order, monomial.Block{Kind: monomial.Weights, Weights: weights})
		return err
	case "GRevLex":
		if _, isList := lang.Items(value); isList {
			if err := option(ctx, name, value, &weights); err != nil {
				return err
			}
			block.Weights, value = weights, len(weights)
		}
	case "Lex", "GLex", "GroupLex":
		block.Kind = monomial.Lex
	case "RevLex", "GroupRevLex":
		block.Kind = monomial.RevLex
	default:
		return fmt.Errorf("%s is not a monomial order; `help MonomialOrder` lists them", name)
	}
	if err := option(ctx, name, value, &block.Size); err != nil {
		return err
	}
	if block.Size < 0 || block.Size > p.left {
		return fmt.Errorf("the monomial order has a block of %d variables, but %d are left", block.Size, p.left)
	}
	if name == "GLex" {
		p.spec.Order = append(p.spec.Order, monomial.Block{Kind: monomial.Weights, Weights: slices.Repeat([]int{1}, block.Size)})
	}
	p.spec.Laurent = p.spec.Laurent || strings.HasPrefix(name, "Group")
	p.spec.Order, p.left = append(p.spec.Order, block), p.left-block.Size
	return nil
}

// orderValue returns an order as MonomialOrder takes it.
func orderValue(ctx context.Context, blocks []monomial.Block, position poly.Position) lang.Value {
	in := lang.From(ctx)
	items := []lang.Value{lang.NewOption(in.Global("MonomialSize"), 32)}
	for _, block := range blocks {
		var value lang.Value = block.Size
		if block.Weights != nil || block.Kind == monomial.Weights {
			value = integerList(block.Weights)
		}
		items = append(items, lang.NewOption(in.Global([]string{"GRevLex", "Lex", "RevLex", "Weights"}[block.Kind]), value))
	}
	direction, place := "Up", len(items)
	if position.Down {
		direction = "Down"
	}
	if position.First {
		place = 1
	}
	return lang.ListOf(lang.VerticalListClass, slices.Insert(items, place, lang.Value(lang.NewOption(in.Global("Position"), in.Global(direction))))...)
}

func integerList(numbers []int) *lang.List {
	list := lang.NewList(make([]lang.Value, len(numbers))...)
	for i, n := range numbers {
		list.Items[i] = n
	}
	return list
}

// leadingKey returns what the first n blocks of an order see of a monomial.
func leadingKey(order *monomial.Order, n int, exponents []int) (key []int) {
	for _, block := range order.Blocks()[:min(max(n, 0), len(order.Blocks()))] {
		if block.Kind == monomial.Weights {
			key = append(key, weigh(block.Weights, exponents))
		}
		key, exponents = append(key, exponents[:block.Size]...), exponents[block.Size:]
	}
	return key
}

func weigh(weights, exponents []int) int {
	total := 0
	for i := range min(len(weights), len(exponents)) {
		total += weights[i] * exponents[i]
	}
	return total
}

// InitialForm returns the terms of f that tie with the given monomial in the first n blocks of the order.
func InitialForm(f *poly.Poly, n int, lead []int) *poly.Poly {
	order := f.Ring().Order()
	top := leadingKey(order, n, lead)
	return f.Filter(func(exponents []int) bool { return slices.Equal(leadingKey(order, n, exponents), top) })
}
