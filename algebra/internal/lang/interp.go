package lang

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang/syntax"
)

// Version is the version of Socle.
const Version = "0.1.0"

// A Console is where a running cell prints and reads.
type Console interface {
	Stdout() io.Writer
	Stderr() io.Writer
	Show(Display)
	Read(ctx context.Context, prompt string) (string, error)
}

// An Interp is the state of one session. One goroutine at a time may use it.
type Interp struct {
	// Console belongs to the running task.
	Console Console
	// Stdout and Stderr print to the console.
	Stdout, Stderr Printer

	library *Library
	ctx     context.Context // task, with the interpreter in it
	task    context.Context
	// alarm is set soon after task is cancelled, and is cheaper to look at.
	alarm atomic.Bool

	globals      map[string]*Symbol
	top          *fileScope
	builtins     map[string]*Function
	otherMethods *Table
	fields       map[Value]*Table
	states       map[reflect.Type]any
	random       *rand.Rand
	sources      []*syntax.Source // being run, innermost last

	adjacent, equals, compares, fieldMethods, showMethods *Function
	orders                                                [4]*Symbol

	stack, calls int
	spare        []*frame
	carried      Value
}

// NewInterp returns a fresh session.
func NewInterp(library *Library) *Interp {
	in := &Interp{
		library: library, globals: map[string]*Symbol{}, top: newFileScope(nil),
		builtins: map[string]*Function{}, fields: map[Value]*Table{}, states: map[reflect.Type]any{},
	}
	in.otherMethods = in.NewTable(MutableHashTableClass)
	in.bind(context.Background())
	in.Seed(0)
	in.Stdout.writer = func() io.Writer { return in.Console.Stdout() }
	in.Stderr.writer = func() io.Writer { return in.Console.Stderr() }
	in.adjacent, in.equals, in.compares = in.Builtin(Adjacent), in.Builtin("=="), in.Builtin("?")
	in.fieldMethods = library.gathered(".", func(t *Topic) []Method { return t.Fields })
	in.showMethods = library.gathered("show", func(t *Topic) []Method { return t.Shows })
	for i, name := range orderNames {
		in.orders[i] = in.Global(name)
	}
	return in
}

// A methodContext carries the interpreter, which From finds without a search in the usual case.
type methodContext struct {
	context.Context
	in *Interp
}

type interpKey struct{}

func (in *Interp) bind(ctx context.Context) {
	in.task, in.ctx = ctx, &methodContext{context.WithValue(ctx, interpKey{}, in), in}
}

// From returns the interpreter that called the method which received ctx.
func From(ctx context.Context) *Interp {
	if c, ok := ctx.(*methodContext); ok {
		return c.in
	}
	return as[*Interp](ctx.Value(interpKey{}))
}

// Context returns the context that methods receive.
func (in *Interp) Context() context.Context { return in.ctx }

// Err returns why the running task must stop, or nil.
func (in *Interp) Err() error {
	if !in.alarm.Load() {
		return nil
	}
	return work.Err(in.task)
}

// Do runs task with the given context and console, and turns a panic into an error.
func (in *Interp) Do(ctx context.Context, console Console, task func() error) error {
	in.bind(ctx)
	in.alarm.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, func() { in.alarm.Store(true) })()
	in.Console, in.stack, in.calls, in.sources = console, 0, 0, nil
	defer func() {
		in.bind(context.Background())
		in.Console, in.carried = nil, nil
	}()
	err := work.Guard(task)
	if errors.Is(err, ErrExit) {
		err = nil
	}
	return cmp.Or(err, in.Stdout.Flush(), in.Stderr.Flush())
}

// State returns the session's one T, zero at first. A topic keeps its own state in it.
func State[T any](in *Interp) *T {
	key := reflect.TypeFor[T]()
	if in.states[key] == nil {
		in.states[key] = new(T)
	}
	return as[*T](in.states[key])
}

// Random returns the session's random generator.
func (in *Interp) Random() *rand.Rand { return in.random }

// Seed restarts the random generator.
func (in *Interp) Seed(seed uint64) { in.random = rand.New(rand.NewPCG(seed, 0x50c1e)) }

// valueSize is the bytes of a list item, with a small boxed value.
const valueSize = 24

// Reserve returns an error unless a list of count items fits in memory.
func (in *Interp) Reserve(count int) error { return work.Reserve(in.task, max(count, 0), valueSize) }

// Collect returns item(0), …, item(count-1). It minds the memory cap and interrupts.
func (in *Interp) Collect(count int, item func(i int) (Value, error)) (items []Value, err error) {
	if err := in.Reserve(count); err != nil {
		return nil, err
	}
	items = make([]Value, max(count, 0))
	for i := range items {
		if i%256 == 255 {
			if err := in.Err(); err != nil {
				return nil, err
			}
		}
		if items[i], err = item(i); err != nil {
			return nil, err
		}
	}
	return items, nil
}

// Map returns f of each item, as Collect does.
func (in *Interp) Map(items []Value, f func(Value) (Value, error)) ([]Value, error) {
	return in.Collect(len(items), func(i int) (Value, error) { return f(items[i]) })
}

// A Result is the value of a top-level statement.
type Result struct {
	Value  Value
	Silent bool // the statement ends in a semicolon
	Last   bool // no statement follows
}

// RunCell runs source in the scope that all cells share, and passes each result to each.
func (in *Interp) RunCell(source *syntax.Source, each func(Result) error) error {
	return in.runSource(source, in.top, each)
}

// RunFile runs source in a scope of its own, and returns its last value.
func (in *Interp) RunFile(source *syntax.Source) (Value, error) {
	return in.lastValue(source, newFileScope(nil))
}

// Evaluate returns the last value of text, which sees the variables of the cells.
func (in *Interp) Evaluate(text string) (Value, error) {
	return in.lastValue(syntax.Code("string", []byte(text)), newFileScope(in.top))
}

// Sources returns the cells, files and strings that are being run, innermost last.
func (in *Interp) Sources() []*syntax.Source { return in.sources }

func (in *Interp) lastValue(source *syntax.Source, file *fileScope) (last Value, err error) {
	// Parsing and compiling need stack too.
	const cost = 100 * callCost
	if err := in.enter(cost); err != nil {
		return nil, err
	}
	defer in.leave(cost)
	err = in.runSource(source, file, func(r Result) error {
		last = r.Value
		return nil
	})
	return last, err
}

func (in *Interp) runSource(source *syntax.Source, file *fileScope, each func(Result) error) error {
	in.sources = append(in.sources, source)
	defer func() { in.sources = in.sources[:len(in.sources)-1] }()
	for parser := syntax.NewParser(source); ; {
		statement, err := parser.Next()
		if err != nil {
			return &Error{cause: err}
		} else if statement == nil {
			return nil
		}
		value, err := in.runStatement(source, file, statement.Node)
		if s, ok := value.(*Symbol); ok && err == nil && s == in.globals["end"] {
			return nil
		}
		if err == nil {
			err = work.Guard(func() error { return each(Result{value, statement.Silent, parser.AtEnd()}) })
		}
		if j, ok := asJump(err); ok && j != jumpThrow {
			err = Raise(j.Error())
		}
		if err != nil {
			return position{source, statement.Node.Pos()}.locate(err)
		}
	}
}

func (in *Interp) runStatement(source *syntax.Source, file *fileScope, node syntax.Node) (value Value, err error) {
	c := &compiler{in: in, source: source, file: file, hidden: map[string]*Symbol{}}
	err = work.Guard(func() error {
		compiled := c.compile(node)
		if c.err != nil {
			return c.err
		}
		if err := in.enter(c.height); err != nil {
			return err
		}
		defer in.leave(c.height)
		value, err = compiled(nil)
		if f, ok := value.(*Function); ok && err == nil && f.class == CommandClass && isName(node) {
			value, err = in.Call(f)
		}
		return err
	})
	// A failed "x := …" must not hide the old x.
	for name, old := range c.hidden {
		if err != nil && file.names[name].own == nil {
			file.names[name] = old
		}
	}
	return value, err
}

func isName(node syntax.Node) bool {
	_, ok := node.(*syntax.Name)
	return ok
}

// UserSymbols returns the variables that users have given a value, sorted by name.
func (in *Interp) UserSymbols() (symbols []*Symbol) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(in.globals)), maps.Keys(in.top.names))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		s := in.top.names[name]
		if s == nil && in.library.names[name] == nil {
			s = in.globals[name]
		}
		if s != nil && !s.Unbound() && syntax.IsName(name) {
			symbols = append(symbols, s)
		}
	}
	return symbols
}

// ClearAll takes the values of the users' variables away.
func (in *Interp) ClearAll() error {
	clear(in.top.names)
	for _, s := range in.UserSymbols() {
		if !s.protected {
			if err := in.Assign(s, s); err != nil {
				return err
			}
			s.lacking = isLacking(s.Name)
		}
	}
	return nil
}

// Names returns the built-in names and the users' variables, sorted.
func (in *Interp) Names() []string {
	names := in.library.Names()
	for _, s := range in.UserSymbols() {
		names = append(names, s.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Find returns the symbol that name means in a cell, or nil if nobody has mentioned or declared it.
func (in *Interp) Find(name string) *Symbol {
	if s := in.top.find(name); s != nil {
		return s
	}
	if in.library.names[name] != nil || syntax.IsKeyword(name) {
		return in.Global(name)
	}
	return in.globals[name]
}
