package syntax

// MaxNesting bounds how deeply brackets and right-grouping operators may nest.
// Commas, semicolons and left-grouping operators have no bound.
const MaxNesting = 10000

// A Parser reads the statements of a source by operator precedence (Pratt).
type Parser struct {
	scanner
	ahead   token
	peeked  bool
	lastEnd int // where the last token taken ends
	nesting int
}

// NewParser returns a parser at the start of source.
func NewParser(source *Source) *Parser {
	return &Parser{scanner: scanner{source: source, text: source.Text}}
}

// Next returns the next statement, or nil at the end. Its error is an *Error,
// after which the parser must not be used.
func (p *Parser) Next() (statement *Statement, err error) {
	defer catch(&err)
	if p.skipEmptyStatements() {
		return nil, nil
	}
	node := p.commas()
	end := p.take()
	if end.kind != tokenNewline && end.kind != tokenEnd && !end.is(";") {
		p.unexpected(end)
	}
	return &Statement{Node: node, Silent: end.is(";")}, nil
}

// AtEnd reports whether no statement is left.
func (p *Parser) AtEnd() (atEnd bool) {
	var ignored error // Next will meet it again
	defer catch(&ignored)
	lookahead := *p
	return lookahead.skipEmptyStatements()
}

func catch(err *error) {
	switch raised := recover().(type) {
	case nil:
	case *Error:
		*err = raised
	default:
		panic(raised)
	}
}

func (p *Parser) skipEmptyStatements() (atEnd bool) {
	for p.peek().kind == tokenNewline || p.peek().is(";") {
		p.take()
	}
	return p.peek().kind == tokenEnd
}

func (p *Parser) peek() token {
	for !p.peeked || p.ahead.kind == tokenNewline && p.depth > 0 {
		p.ahead, p.peeked = p.scan(), true
	}
	return p.ahead
}

func (p *Parser) take() token {
	t := p.peek()
	p.peeked, p.lastEnd = false, t.end
	return t
}

func (p *Parser) skipNewlines() {
	for p.peek().kind == tokenNewline {
		p.take()
	}
}

func (p *Parser) unexpected(t token) {
	switch {
	case t.kind == tokenEnd:
		p.failIncomplete(t.pos, "the input ends in the middle of an expression")
	case t.is("else"), t.is("then"), t.is("do"):
		p.fail(t.pos, "unexpected %v; to continue a statement on a new line, put it in parentheses", t)
	default:
		p.fail(t.pos, "unexpected %v", t)
	}
}

func startsExpression(t token) bool {
	return t.kind == tokenName || t.kind == tokenLiteral || t.op.opens || t.op.prefix > 0
}

// optional reads an expression, or nothing if none starts here.
func (p *Parser) optional(level int) Node {
	if t := p.peek(); !startsExpression(t) && t.op.infix == 0 {
		return nil
	}
	return p.expression(level)
}

func (p *Parser) commas() Node {
	first := p.optional(levelComma)
	if !p.peek().is(",") {
		return first
	}
	list := &Commas{At(p.peek().pos), []Node{first}}
	for p.peek().is(",") {
		p.take()
		list.Items = append(list.Items, p.optional(levelComma))
	}
	return list
}

func (p *Parser) bracket(open token) Node {
	p.depth++
	body := p.commas()
	if p.peek().is(";") {
		block := &Block{At(p.peek().pos), []Node{body}}
		for p.peek().is(";") {
			p.take()
			block.Items = append(block.Items, p.commas())
		}
		body = block
	}
	switch t := p.take(); {
	case t.kind == tokenEnd:
		p.failIncomplete(open.pos, "this %v is never closed", open)
	case !t.is(closers[open.text]):
		p.fail(t.pos, "expected '%s' to close %v, but found %v", closers[open.text], open, t)
	}
	p.depth--
	return &Bracket{At(open.pos), open.text, body}
}

// expression reads an operand and every operator whose level exceeds the given one.
func (p *Parser) expression(level int) Node {
	if p.nesting++; p.nesting > MaxNesting {
		p.fail(p.peek().pos, "expressions nest more than %d deep", MaxNesting)
	}
	p.skipNewlines()
	start := p.peek().pos
	left := p.operand(level)
	for {
		t := p.peek()
		switch {
		case t.op.postfix > level:
			p.take()
			left = &Unary{At(t.pos), t.text, left}
		case t.op.infix > level:
			left = p.infix(left, start)
		case t.op.infix == 0 && startsExpression(t) && adjacencyLevel(t) > level:
			left = &Binary{At(t.pos), Adjacent, left, p.expression(levelAdjacent - 1)}
		default:
			p.nesting--
			return left
		}
	}
}

func adjacencyLevel(t token) int {
	if t.is("[") || t.is("<|") {
		return levelIndex
	}
	return levelAdjacent
}

func (p *Parser) infix(left Node, start int) Node {
	t := p.take()
	level := t.op.infix
	if t.op.right {
		level--
	}
	right := p.expression(level)
	if t.text == "->" {
		return &Lambda{At(t.pos), left, right, p.text[start:p.lastEnd]}
	}
	return &Binary{At(t.pos), t.text, left, right}
}

func (p *Parser) operand(level int) Node {
	t := p.take()
	at := At(t.pos)
	switch {
	case t.kind == tokenName:
		return &Name{at, t.text}
	case t.kind == tokenLiteral:
		return &Literal{at, t.value}
	case t.is("return"), t.is("break"), t.is("continue"), t.is("throw"):
		return &Unary{at, t.text, p.optional(max(level, t.op.prefix))}
	case t.op.prefix > 0:
		return &Unary{at, t.text, p.expression(max(level, t.op.prefix))}
	case !t.op.opens:
		p.unexpected(t)
	}
	switch t.text {
	case "if":
		node := &If{At: at, Test: p.expression(levelBody)}
		if node.Then = p.required("then", levelBody); node.Then == nil {
			p.missing(t, "'then'")
		}
		node.Else = p.clause("else", levelBody)
		return node
	case "try":
		return &Try{at, p.expression(levelBody), p.clause("then", levelBody), p.clause("else", levelBody)}
	case "for", "while":
		return p.loop(t)
	case "new":
		return &New{at, p.expression(levelClause), p.clause("of", levelClause), p.clause("from", levelClause)}
	case "symbol", "local", "global":
		p.skipNewlines()
		name := p.take()
		if name.kind != tokenName && name.kind != tokenOperator {
			p.unexpected(name)
		}
		return &Quote{at, t.text, name.text}
	}
	return p.bracket(t)
}

// clause reads "keyword expression", or nothing if the keyword is not next.
func (p *Parser) clause(keyword string, level int) Node {
	if !p.peek().is(keyword) {
		return nil
	}
	p.take()
	return p.expression(level)
}

// required is clause for a statement that cannot end yet, so may go on in the next line.
func (p *Parser) required(keyword string, level int) Node {
	p.skipNewlines()
	return p.clause(keyword, level)
}

func (p *Parser) missing(opener token, what string) {
	p.skipNewlines()
	if p.peek().kind == tokenEnd {
		p.failIncomplete(opener.pos, "this %v has no %s", opener, what)
	}
	p.fail(p.peek().pos, "expected %s to go with %v, but found %v", what, opener, p.peek())
}

func (p *Parser) loop(opener token) Node {
	loop := &Loop{At: At(opener.pos)}
	if opener.text == "while" {
		loop.When = p.expression(levelBody)
	} else {
		if p.skipNewlines(); p.peek().kind != tokenName {
			p.missing(opener, "a variable")
		}
		loop.Variable = p.take().text
		if loop.In = p.required("in", levelClause); loop.In == nil {
			loop.From = p.required("from", levelClause)
			loop.To = p.required("to", levelClause)
		}
		loop.When = p.required("when", levelClause)
	}
	loop.List = p.required("list", levelBody)
	if loop.Do = p.clause("do", levelBody); loop.Do == nil && loop.List == nil {
		p.missing(opener, "'do' or 'list'")
	}
	return loop
}
