package lang

import (
	"fmt"
	"math/big"

	"socle/algebra/internal/lang/syntax"
)

// A code is a compiled expression. The frame is nil outside functions and loops.
type code func(f *frame) (Value, error)

// A compiler turns one statement into closures. It visits the tree in the order
// of the text, which is what settles the scope of each name.
type compiler struct {
	in     *Interp
	source *syntax.Source
	file   *fileScope
	scope  *scope
	hidden map[string]*Symbol // what the statement's top-level := replaced
	// depth is that of the node in hand; height is the greatest in the current function.
	depth, height int
	inArray       bool
	err           error
}

func (c *compiler) at(node syntax.Node) position { return position{c.source, node.Pos()} }

func (c *compiler) fail(node syntax.Node, format string, args ...any) code {
	if c.err == nil {
		c.err = &syntax.Error{Source: c.source, Pos: node.Pos(), Message: fmt.Sprintf(format, args...)}
	}
	return constant(nil)
}

func constant(v Value) code { return func(*frame) (Value, error) { return v, nil } }

func (c *compiler) compile(node syntax.Node) code {
	if node == nil {
		return constant(nil)
	}
	if c.depth > 2*syntax.MaxNesting {
		return c.fail(node, "expressions nest more than %d deep", syntax.MaxNesting)
	}
	c.depth++
	defer func() { c.depth-- }()
	c.height = max(c.height, c.depth)
	switch n := node.(type) {
	case *syntax.Literal:
		return constant(literal(n))
	case *syntax.Name:
		return c.name(n)
	case *syntax.Quote:
		return c.quote(n)
	case *syntax.Unary:
		return c.unary(n)
	case *syntax.Binary:
		return c.binary(n)
	case *syntax.Commas:
		return c.collection(SequenceClass, n.Items)
	case *syntax.Block:
		return c.block(n)
	case *syntax.Bracket:
		return c.bracket(n)
	case *syntax.Lambda:
		return c.lambda(n)
	case *syntax.If:
		return c.conditional(n)
	case *syntax.Try:
		return c.try(n)
	case *syntax.Loop:
		return c.loop(n)
	case *syntax.New:
		form, parts := c.newParts(n)
		return c.applied(n, parts, func(args []Value) (Value, error) { return c.in.construct(form, args) })
	}
	panic(fmt.Sprintf("cannot compile %T", node))
}

func literal(n *syntax.Literal) Value {
	if integer, ok := n.Value.(*big.Int); ok {
		return Integer(integer)
	}
	return n.Value
}

// optional is compile, but nil for an absent node.
func (c *compiler) optional(node syntax.Node) code {
	if node == nil {
		return nil
	}
	return c.compile(node)
}

func (c *compiler) each(nodes ...syntax.Node) []code {
	codes := make([]code, len(nodes))
	for i, node := range nodes {
		codes[i] = c.compile(node)
	}
	return codes
}

func evaluateAll(codes []code, f *frame) (values []Value, err error) {
	values = make([]Value, len(codes))
	for i, item := range codes {
		if values[i], err = item(f); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// applied evaluates parts and passes them to action, whose errors point at node.
func (c *compiler) applied(node syntax.Node, parts []code, action func([]Value) (Value, error)) code {
	at := c.at(node)
	return func(f *frame) (Value, error) {
		values, err := evaluateAll(parts, f)
		if err != nil {
			return nil, err
		}
		return at.result(action(values))
	}
}

func (c *compiler) name(n *syntax.Name) code {
	v := c.resolve(n.Text)
	symbol, slot, at := v.symbol, v.slot, c.at(n)
	switch {
	case symbol != nil && symbol.lacking && !c.inArray: // in K[…] it may name a variable
		return func(*frame) (Value, error) {
			if symbol.lacking {
				return at.result(nil, errLacking(symbol.Name))
			}
			return symbol.own, nil
		}
	case symbol != nil:
		return func(*frame) (Value, error) { return symbol.own, nil }
	case v.up == 0:
		return func(f *frame) (Value, error) { return f.slots[slot], nil }
	}
	return func(f *frame) (Value, error) { return *v.place(f), nil }
}

func (c *compiler) quote(n *syntax.Quote) code {
	var v variable
	switch {
	case n.Keyword == "global" || syntax.IsKeyword(n.Text):
		v.symbol = c.in.Global(n.Text)
	case n.Keyword == "local" && !c.declaredHere(n.Text):
		v = c.declare(n.Text)
	default:
		v = c.resolve(n.Text)
	}
	if v.symbol != nil {
		return constant(v.symbol)
	}
	v.owner.captured = true
	return func(f *frame) (Value, error) { return &Symbol{Name: n.Text, ref: v.place(f)}, nil }
}

func (c *compiler) declaredHere(name string) bool {
	if c.scope == nil {
		return c.file.names[name] != nil
	}
	_, ok := c.scope.slots[name]
	return ok
}

// commaItems returns the expressions inside a bracket.
func commaItems(body syntax.Node) []syntax.Node {
	switch body := body.(type) {
	case nil:
		return nil
	case *syntax.Commas:
		return body.Items
	}
	return []syntax.Node{body}
}

func (c *compiler) bracket(n *syntax.Bracket) code {
	switch n.Open {
	case "{":
		return c.collection(ListClass, commaItems(n.Body))
	case "[":
		defer func(outer bool) { c.inArray = outer }(c.inArray)
		c.inArray = true
		return c.collection(ArrayClass, commaItems(n.Body))
	case "<|":
		return c.collection(AngleBarListClass, commaItems(n.Body))
	}
	if n.Body == nil {
		return constant(Sequence{})
	}
	return c.compile(n.Body)
}

func (c *compiler) collection(class *Type, nodes []syntax.Node) code {
	items := c.each(nodes...)
	return func(f *frame) (Value, error) {
		values, err := evaluateAll(items, f)
		return ListOf(class, values...), err
	}
}

func (c *compiler) block(n *syntax.Block) code {
	steps := c.each(n.Items...)
	return func(f *frame) (value Value, err error) {
		for _, step := range steps {
			if value, err = step(f); err != nil {
				break
			}
		}
		return value, err
	}
}

// names returns the identifiers of "(a, b)".
func names(node syntax.Node) (texts []string, ok bool) {
	bracket, ok := node.(*syntax.Bracket)
	if !ok || bracket.Open != "(" {
		return nil, false
	}
	for _, item := range commaItems(bracket.Body) {
		name, ok := item.(*syntax.Name)
		if !ok {
			return nil, false
		}
		texts = append(texts, name.Text)
	}
	return texts, true
}

func (c *compiler) lambda(n *syntax.Lambda) code {
	params, ok := names(n.Params)
	l := &lambda{scope: &scope{parent: c.scope, function: true}, params: len(params), text: n.Text}
	if name, single := n.Params.(*syntax.Name); single {
		params, l.params = []string{name.Text}, wholeArgument
	} else if !ok {
		return c.fail(n, "expected a name, or names in parentheses, before ->")
	}
	outerHeight := c.height
	c.scope, c.height = l.scope, 0
	for _, param := range params {
		c.declare(param)
	}
	l.body = c.compile(n.Body)
	l.height = c.height - c.depth
	_, l.curried = n.Body.(*syntax.Lambda)
	c.scope, c.height = l.scope.parent, outerHeight
	return func(f *frame) (Value, error) { return &Function{class: ClosureClass, lambda: l, env: f}, nil }
}

func (c *compiler) newParts(n *syntax.New) (form string, parts []code) {
	switch {
	case n.Of != nil && n.From != nil:
		return newOfFrom, c.each(n.Class, n.Of, n.From)
	case n.Of != nil:
		return newOf, c.each(n.Class, n.Of)
	case n.From != nil:
		return NewFrom, c.each(n.Class, n.From)
	}
	return NewAlone, c.each(n.Class)
}

func (c *compiler) unary(n *syntax.Unary) code {
	if compiled := c.keyword(n); compiled != nil {
		return compiled
	}
	if n.Op == "?" {
		return c.application(&syntax.Binary{At: n.At, Left: &syntax.Name{At: n.At, Text: "help"}, Right: n.Operand})
	}
	in, op, operand, at := c.in, c.in.Builtin(n.Op), c.compile(n.Operand), c.at(n)
	negation, not, length := n.Op == "-", n.Op == "not", n.Op == "#"
	var site *resolution
	return func(f *frame) (Value, error) {
		x, err := operand(f)
		if err != nil {
			return nil, err
		}
		if i, ok := x.(int); ok && negation && i != -i {
			return -i, nil
		}
		if truth, ok := x.(bool); ok && not {
			return !truth, nil
		}
		if length {
			return at.result(in.Length(x))
		}
		return at.result(in.operate(op, &site, x))
	}
}

func (c *compiler) binary(n *syntax.Binary) code {
	in := c.in
	switch n.Op {
	case "=", ":=":
		return c.assignment(n)
	case "<-":
		return c.paired(n, c.compile(n.Left), c.compile(n.Right), in.assign)
	case "and", "or":
		return c.logical(n)
	case "??":
		return c.coalesce(n)
	case Adjacent:
		return c.application(n)
	case "#", ".":
		return c.paired(n, c.compile(n.Left), c.key(n), in.Index)
	case "#?", ".?":
		return c.paired(n, c.compile(n.Left), c.key(n), func(a, b Value) (Value, error) { return in.HasKey(a, b) })
	case "===", "=!=":
		want := n.Op == "==="
		return c.paired(n, c.compile(n.Left), c.compile(n.Right), func(a, b Value) (Value, error) { return in.Same(a, b) == want, nil })
	}
	if base, ok := syntax.Augments(n.Op); ok {
		return c.augmented(n, base)
	}
	return c.formula(n).code()
}

// key compiles the right side of # or of a dot.
func (c *compiler) key(n *syntax.Binary) code {
	if n.Op[0] != '.' {
		return c.compile(n.Right)
	}
	name, ok := n.Right.(*syntax.Name)
	if !ok {
		return c.fail(n, "expected a name after the dot")
	}
	return constant(c.in.Global(name.Text))
}

func (c *compiler) paired(n syntax.Node, left, right code, action func(a, b Value) (Value, error)) code {
	at := c.at(n)
	return func(f *frame) (Value, error) {
		a, err := left(f)
		if err != nil {
			return nil, err
		}
		b, err := right(f)
		if err != nil {
			return nil, err
		}
		return at.result(action(a, b))
	}
}

func (c *compiler) application(n *syntax.Binary) code {
	in, at, function := c.in, c.at(n), c.compile(n.Left)
	if name, ok := n.Left.(*syntax.Name); ok {
		at = c.at(name)
		// The page of a constant or a variable cannot be found from its value.
		if topic, ok := n.Right.(*syntax.Name); ok && name.Text == "help" && c.resolve("help").symbol == in.Global("help") {
			return c.paired(n, function, c.quote(&syntax.Quote{Text: topic.Text}), in.Apply)
		}
	}
	if bracket, ok := n.Right.(*syntax.Bracket); ok && bracket.Open == "(" && len(commaItems(bracket.Body)) > 1 {
		return in.callWithSeveral(at, function, c.each(commaItems(bracket.Body)...))
	}
	argument := c.compile(n.Right)
	return func(f *frame) (Value, error) {
		g, err := function(f)
		if err != nil {
			return nil, err
		}
		x, err := argument(f)
		if err != nil {
			return nil, err
		}
		return at.called(in.Apply(g, x))
	}
}

// callWithSeveral evaluates the arguments of a closure straight into its frame.
func (in *Interp) callWithSeveral(at position, function code, arguments []code) code {
	return func(f *frame) (Value, error) {
		g, err := function(f)
		if err != nil {
			return nil, err
		}
		if closure, ok := g.(*Function); ok && closure.lambda != nil && closure.lambda.params == len(arguments) {
			callee := in.newFrame(closure.lambda.scope, closure.env)
			for i, argument := range arguments {
				if callee.slots[i], err = argument(f); err != nil {
					return nil, err
				}
			}
			return at.called(in.run(closure.lambda, callee))
		}
		args, err := evaluateAll(arguments, f)
		if err != nil {
			return nil, err
		}
		return at.called(in.Apply(g, Sequence(args)))
	}
}
