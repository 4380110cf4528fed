package lang

import (
	"context"
	"maps"
	"reflect"
	"slices"

	"socle/algebra/internal/lang/syntax"
)

// A Library is an index of topics. It never changes, so sessions may share one.
type Library struct {
	topics    []*Topic
	names     map[string]*declaration
	kinds     map[reflect.Type]*kind
	acceptors map[reflect.Type]*GoType
	results   map[reflect.Type]func(context.Context, any) (Value, error)
}

// A declaration gathers what all topics say about a name and its aliases.
type declaration struct {
	name      string
	entries   []*Builtin // that declare the name
	mentions  []*Builtin // that list it as a type, a symbol or an option
	typ       *Type
	protected bool
}

// NewLibrary indexes topics. Among equally specific methods the earlier topic's is tried first.
func NewLibrary(topics ...*Topic) *Library {
	lib := &Library{
		topics:    topics,
		names:     make(map[string]*declaration, 2048),
		kinds:     map[reflect.Type]*kind{},
		acceptors: map[reflect.Type]*GoType{},
		results:   map[reflect.Type]func(context.Context, any) (Value, error){},
	}
	lib.register(basicGoTypes)
	for _, topic := range topics {
		lib.register(topic.GoTypes)
		for i := range topic.Builtins {
			for _, alias := range topic.Builtins[i].Aliases {
				lib.names[alias] = lib.declare(topic.Builtins[i].Name, topic)
			}
		}
	}
	for _, topic := range topics {
		for i := range topic.Builtins {
			lib.add(&topic.Builtins[i], topic)
		}
	}
	return lib
}

func (lib *Library) register(goTypes []GoType) {
	for i, g := range goTypes {
		switch {
		case g.kind != nil:
			lib.kinds[g.goType] = g.kind
		case g.accept != nil:
			lib.acceptors[g.goType] = &goTypes[i]
		default:
			lib.results[g.goType] = g.result
		}
	}
}

func (lib *Library) declare(name string, topic *Topic) *declaration {
	d := lib.names[name]
	if d == nil {
		d = &declaration{name: name}
		lib.names[name] = d
	}
	d.protected = d.protected || len(topic.Packages) == 0
	return d
}

func (lib *Library) add(b *Builtin, topic *Topic) {
	d := lib.declare(b.Name, topic)
	d.entries = append(d.entries, b)
	mention := func(names ...string) {
		for _, name := range names {
			if d := lib.declare(name, topic); !slices.Contains(d.mentions, b) {
				d.mentions = append(d.mentions, b)
			}
		}
	}
	for _, t := range b.Types {
		mention(t.Name)
		lib.names[t.Name].typ = t
	}
	mention(b.Symbols...)
	mention(b.Ignores...)
	for _, m := range slices.Concat(b.Methods, b.Subscript, b.Superscript) {
		mention(m.optionNames()...)
	}
}

// Topics returns the topics, which the caller must not change.
func (lib *Library) Topics() []*Topic { return lib.topics }

// Names returns the built-in identifiers and reserved words, sorted.
func (lib *Library) Names() []string {
	names := slices.AppendSeq(syntax.Keywords(), maps.Keys(lib.names))
	names = slices.DeleteFunc(names, func(name string) bool { return !syntax.IsName(name) })
	slices.Sort(names)
	return slices.Compact(names)
}

// Library returns the session's library.
func (in *Interp) Library() *Library { return in.library }

// Global returns the global symbol or the operator of that name. A built-in
// gets its value here, at its first mention, so that a session starts at once.
func (in *Interp) Global(name string) *Symbol {
	if s := in.globals[name]; s != nil {
		return s
	}
	s := NewSymbol(name)
	in.globals[name] = s
	d := in.library.names[name]
	switch {
	case syntax.IsKeyword(name):
		s.keyword, s.protected = true, true
	case d == nil:
		s.lacking = isLacking(name)
	default:
		in.initialize(s, d)
	}
	return s
}

func (in *Interp) initialize(s *Symbol, d *declaration) {
	s.protected = d.protected
	if d.typ != nil {
		s.own = d.typ
	}
	for _, b := range d.entries {
		switch {
		case b.Init != nil:
			s.own = b.Init(in)
		case b.Value != nil:
			s.own = b.Value
		case len(b.Methods)+len(b.Subscript)+len(b.Superscript) > 0 && !isNewMethod(d.name):
			s.own = in.Builtin(d.name)
		}
		if b.Set != nil {
			s.check, s.protected = b.Set, false
		}
	}
}

func isNewMethod(name string) bool {
	return name == NewFrom || name == NewAlone || name == newOf || name == newOfFrom
}

// Builtin returns the function or operator of that name, whatever users have
// assigned to the name. One that no topic declares has no methods.
func (in *Interp) Builtin(name string) *Function {
	if f := in.builtins[name]; f != nil {
		return f
	}
	d := in.library.names[name]
	if d == nil {
		d = &declaration{name: name}
	} else if d.name != name {
		return in.Builtin(d.name)
	}
	f := newBuiltin(name)
	f.small = smallOps[name]
	if isNewMethod(name) {
		f.byType = []bool{true, name != NewFrom}
	}
	for _, b := range d.entries {
		in.library.addMethods(f, b.Methods, b.Ignores)
		if len(b.Subscript)+len(b.Superscript) > 0 {
			if f.class != ScriptedFunctorClass {
				f.class, f.subscript, f.superscript = ScriptedFunctorClass, newBuiltin(name+"_"), newBuiltin(name+"^")
			}
			in.library.addMethods(f.subscript, b.Subscript, b.Ignores)
			in.library.addMethods(f.superscript, b.Superscript, b.Ignores)
		}
		if b.Command {
			f.class = CommandClass
		}
	}
	in.builtins[name] = f
	return f
}

func newBuiltin(name string) *Function {
	return &Function{Name: name, class: MethodFunctionClass, generic: &generic{builtin: true}}
}

// gathered returns a function with the methods that pick finds in each topic.
func (lib *Library) gathered(name string, pick func(*Topic) []Method) *Function {
	f := newBuiltin(name)
	for _, topic := range lib.topics {
		lib.addMethods(f, pick(topic), nil)
	}
	return f
}

func (lib *Library) addMethods(f *Function, methods []Method, ignores []string) {
	f.optionNames = append(f.optionNames, ignores...)
	for i := range methods {
		m := &method{native: &methods[i], optionNames: methods[i].optionNames(), ignores: ignores}
		for j, goType := range m.native.goTypes {
			if j < len(m.native.classes) && m.native.classes[j] != nil {
				m.classes = append(m.classes, m.native.classes[j:j+1])
			} else {
				m.classes = append(m.classes, lib.classesOf(goType))
			}
		}
		f.methods = append(f.methods, m)
		f.optionNames = append(f.optionNames, m.optionNames...)
	}
	slices.Sort(f.optionNames)
	f.optionNames = slices.Compact(f.optionNames)
}

func (lib *Library) kindOf(v Value) *kind { return lib.kinds[reflect.TypeOf(v)] }
