package lang

import (
	"fmt"

	"socle/algebra/internal/lang/syntax"
)

// Assign is "target <- v", for a symbol, an indexed variable or a sequence of them.
func (in *Interp) Assign(target, v Value) error {
	_, err := in.assign(target, v)
	return err
}

func (in *Interp) assign(target, v Value) (Value, error) {
	switch target := target.(type) {
	case *Symbol:
		return v, in.assignSymbol(target, v)
	case Sequence:
		values, err := unpack(v, len(target))
		for i := 0; err == nil && i < len(target); i++ {
			err = in.Assign(target[i], values[i])
		}
		return v, err
	}
	if body := in.userMethod("<-", target); body != nil {
		return in.Call(body, target, v)
	}
	if _, ok, err := in.Try(in.Builtin("<-"), target, v); ok {
		return v, err
	}
	return nil, fmt.Errorf("expected a symbol or an indexed variable to assign to; got %s", in.ClassName(target))
}

func (in *Interp) assignSymbol(s *Symbol, v Value) error {
	if s.protected {
		return fmt.Errorf("%s is protected from assignment; choose another name, or hide it with :=", s.Name)
	}
	if s.check != nil {
		if err := s.check(in, v); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	old := *s.ref
	*s.ref, s.lacking = v, false
	oldName, newName := nameField(old), nameField(v)
	if oldName == newName || in.globals[s.Name] != s {
		return nil
	}
	if oldName != nil && *oldName == s.Name {
		*oldName = ""
	}
	if newName == nil || *newName != "" {
		return nil
	}
	*newName = s.Name
	for _, topic := range in.library.topics {
		if t, ok := v.(*Type); ok && topic.Named != nil {
			if err := topic.Named(in.ctx, t); err != nil {
				return err
			}
		}
	}
	return nil
}

// nameField returns where v keeps the name of the global that holds it, or nil.
func nameField(v Value) *string {
	switch v := v.(type) {
	case *Type:
		if !v.shared {
			return &v.Name
		}
	case *Function:
		if v.generic == nil || !v.builtin {
			return &v.Name
		}
	}
	return nil
}

func unpack(v Value, count int) ([]Value, error) {
	values := Arguments(v)
	if len(values) != count {
		if _, isList := v.(*List); isList {
			return nil, fmt.Errorf("expected a sequence of %s; toSequence makes one from a list", Count(count, "value"))
		}
		return nil, fmt.Errorf("expected a sequence of %s; got %d", Count(count, "value"), len(values))
	}
	return values, nil
}

func (c *compiler) target(name string, local bool) variable {
	if local {
		return c.declare(name)
	}
	return c.resolve(name)
}

func (in *Interp) set(v variable, f *frame, value Value) error {
	if v.symbol != nil {
		return in.assignSymbol(v.symbol, value)
	}
	*v.place(f) = value
	return nil
}

func (c *compiler) assignment(n *syntax.Binary) code {
	in, local := c.in, n.Op == ":="
	switch left := n.Left.(type) {
	case *syntax.Name:
		v, right, at := c.target(left.Text, local), c.compile(n.Right), c.at(left)
		return func(f *frame) (Value, error) {
			value, err := right(f)
			if err != nil {
				return nil, err
			}
			if v.symbol == nil {
				*v.place(f) = value
				return value, nil
			}
			return at.result(value, in.assignSymbol(v.symbol, value))
		}
	case *syntax.Bracket:
		return c.parallelAssignment(n)
	case *syntax.New:
		form, parts := c.newParts(left)
		return c.operatorAssignment(n, parts, func(args []Value, v Value) (Value, error) { return v, in.install(in.Builtin(form), args, v) })
	case *syntax.Unary:
		return c.operatorAssignment(n, c.each(left.Operand), in.assigner(left.Op, local))
	case *syntax.Binary:
		if left.Op == "#" || left.Op == "." {
			return c.operatorAssignment(n, []code{c.compile(left.Left), c.key(left)},
				func(args []Value, v Value) (Value, error) { return v, in.Store(args[0], args[1], v) })
		}
		return c.operatorAssignment(n, c.each(left.Left, left.Right), in.assigner(left.Op, local))
	}
	return c.fail(n, "the left side of %s cannot be assigned to", n.Op)
}

func (c *compiler) operatorAssignment(n *syntax.Binary, parts []code, assign func(args []Value, v Value) (Value, error)) code {
	return c.applied(n, append(parts, c.compile(n.Right)), func(values []Value) (Value, error) {
		last := len(values) - 1
		return assign(values[:last], values[last])
	})
}

// assigner returns the meaning of "a op b = v" and "op a = v", or of the same with :=.
func (in *Interp) assigner(op string, install bool) func(args []Value, v Value) (Value, error) {
	return func(args []Value, v Value) (Value, error) {
		_, function := args[0].(*Function)
		_, firstType := args[0].(*Type)
		_, lastType := args[len(args)-1].(*Type)
		switch {
		case install && op == Adjacent && function:
			return v, in.Install(args[0], Arguments(args[1]), v)
		case install && op == Adjacent && !firstType:
			return nil, fmt.Errorf("expected a method function; got %s%s", in.ClassName(args[0]), in.symbolHint(args[0]))
		case install:
			return v, in.install(in.Builtin(op), args, v)
		case firstType && lastType && in.Is(v, FunctionClass):
			// The method also receives the assigned value, whatever its class.
			return v, in.install(in.Builtin(Assignment(op)), append(args[:len(args):len(args)], ThingClass), v)
		}
		return in.operate(in.Builtin(Assignment(op)), nil, append(args[:len(args):len(args)], v)...)
	}
}

func (c *compiler) parallelAssignment(n *syntax.Binary) code {
	texts, ok := names(n.Left)
	if !ok {
		return c.fail(n, "expected names in parentheses before %s", n.Op)
	}
	targets := make([]variable, len(texts))
	for i, text := range texts {
		targets[i] = c.target(text, n.Op == ":=")
	}
	in, right, at := c.in, c.compile(n.Right), c.at(n)
	return func(f *frame) (Value, error) {
		value, err := right(f)
		if err != nil {
			return nil, err
		}
		values, err := unpack(value, len(targets))
		for i := 0; err == nil && i < len(targets); i++ {
			err = in.set(targets[i], f, values[i])
		}
		return at.result(value, err)
	}
}

// augmented compiles "x op= y" as "x = x op y", with the parts of x evaluated once.
func (c *compiler) augmented(n *syntax.Binary, op string) code {
	update := func(target syntax.Node) syntax.Node {
		return &syntax.Binary{At: n.At, Op: "=", Left: target, Right: &syntax.Binary{At: n.At, Op: op, Left: target, Right: n.Right}}
	}
	left, ok := n.Left.(*syntax.Binary)
	if !ok {
		return c.compile(update(n.Left))
	}
	block := &syntax.Block{At: n.At}
	saved := func(part syntax.Node, role string) syntax.Node {
		name := &syntax.Name{At: n.At, Text: fmt.Sprint(" ", role, n.At)} // no user can write this name
		block.Items = append(block.Items, &syntax.Binary{At: n.At, Op: ":=", Left: name, Right: part})
		return name
	}
	target := &syntax.Binary{At: left.At, Op: left.Op, Left: saved(left.Left, "left"), Right: left.Right}
	if left.Op != "." {
		target.Right = saved(left.Right, "right")
	}
	block.Items = append(block.Items, update(target))
	return c.compile(block)
}
