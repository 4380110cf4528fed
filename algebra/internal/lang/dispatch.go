package lang

import (
	"errors"
	"fmt"
	"slices"
)

// maxArity is the most arguments that dispatch looks at.
const maxArity = 5

// A generic is the part of a function that chooses among methods.
type generic struct {
	methods     []*method // users' newest first, then built-ins as declared
	builtin     bool
	optionNames []string
	anyOptions  bool   // method(Options => true)
	single      bool   // Dispatch => Thing: a sequence is one argument
	binary      bool   // Binary => true
	byType      []bool // these arguments are types, matched themselves
	small       smallOp

	subscript, superscript *Function

	version int // counts installations
	recent  [8]*resolution
	victim  int
}

// A method is either native or a user's body.
type method struct {
	classes     [][]*Type // for each argument, the classes that match
	native      *Method
	optionNames []string
	ignores     []string
	body        Value
}

type signature [maxArity]*Type

// A resolution lists the methods that fit a signature, most specific first.
type resolution struct {
	signature signature
	version   int
	methods   []*method
}

// rank says how specifically m matches each argument, or is nil if it does not.
func (m *method) rank(classes []*Type) []int {
	if len(m.classes) != len(classes) || m.native != nil && m.native.variadic {
		return nil
	}
	var rank [maxArity]int
	for i, class := range classes {
		for _, accepted := range m.classes[i] {
			if class.Inherits(accepted) {
				rank[i] = max(rank[i], len(accepted.lineage))
			}
		}
		if rank[i] == 0 {
			return nil
		}
	}
	return append([]int{}, rank[:len(classes)]...)
}

func (g *generic) resolve(s *signature, arity int) *resolution {
	for _, r := range g.recent {
		if r != nil && r.signature[0] == s[0] && r.signature == *s {
			return r
		}
	}
	r := &resolution{signature: *s, version: g.version}
	classes := r.signature[:arity]
	for _, m := range g.methods {
		if m.rank(classes) != nil {
			r.methods = append(r.methods, m)
		}
	}
	slices.SortStableFunc(r.methods, func(a, b *method) int { return slices.Compare(b.rank(classes), a.rank(classes)) })
	g.recent[g.victim], g.victim = r, (g.victim+1)%len(g.recent)
	return r
}

// fitting returns the methods of f that fit args. A call site may pass its own cache.
func (in *Interp) fitting(f *Function, args []Value, site **resolution) []*method {
	if len(args) > maxArity {
		return nil
	}
	var s signature
	for i, arg := range args {
		if t, ok := arg.(*Type); ok && i < len(f.byType) && f.byType[i] {
			s[i] = t
		} else {
			s[i] = in.ClassOf(arg)
		}
	}
	if site == nil {
		return f.resolve(&s, len(args)).methods
	}
	if r := *site; r == nil || r.version != f.version || r.signature != s {
		*site = f.resolve(&s, len(args))
	}
	return (*site).methods
}

func declines(err error) bool { return err != nil && errors.Is(err, ErrNoMatch) }

// attempt calls each method in turn until one does not decline. If all do, it
// returns the first reason given, starting with the earlier one.
func (in *Interp) attempt(f *Function, methods []*method, args []Value, options []option, earlier error) (Value, error) {
	for _, m := range methods {
		result, err := in.invoke(f, m, args, options)
		if !declines(err) {
			return result, err
		}
		if !hasReason(earlier) {
			earlier = err
		}
	}
	return nil, earlier
}

func hasReason(err error) bool {
	_, ok := errors.AsType[*mismatch](err)
	return ok
}

func (in *Interp) invoke(f *Function, m *method, args []Value, options []option) (Value, error) {
	if m.native != nil {
		for _, o := range options {
			if name := o.key.Name; !slices.Contains(m.optionNames, name) && !slices.Contains(m.ignores, name) {
				return nil, Mismatch("%v", unknownOption(name, slices.Concat(m.optionNames, m.ignores)))
			}
		}
		return m.native.call(call{in: in, args: args, options: options})
	}
	body, _ := m.body.(*Function)
	switch {
	case f.anyOptions:
		args = slices.Clip(args)
		for _, o := range options {
			args = append(args, NewOption(o.key, o.value))
		}
	case body == nil:
	case f.defaults != nil, len(f.optionNames) > 0 && body.lambda != nil && body.lambda.curried:
		table, err := overridden(in.Options(f), options, nil)
		if err != nil {
			return nil, err
		}
		return in.applyCurried(body, table, Unsequence(args))
	case len(options) > 0:
		return nil, unknownOption(options[0].key.Name, nil)
	}
	return in.Call(m.body, args...)
}

func (in *Interp) applyGeneric(f *Function, arg Value) (Value, error) {
	args := Arguments(arg)
	var options []option
	if f.defaults != nil || f.anyOptions || len(f.optionNames) > 0 {
		if args, options = splitOptions(args); options != nil {
			arg = Unsequence(args)
		}
	}
	var result Value
	err := ErrNoMatch
	_, several := arg.(Sequence)
	if !several || !f.single && (len(args) != 1 || !f.builtin) {
		result, err = in.attempt(f, in.fitting(f, args, nil), args, options, err)
	}
	if err != nil && declines(err) {
		result, err = in.applyLoosely(f, arg, args, options, err)
	}
	if err != nil && declines(err) {
		err = in.noMethod(f, args, err)
	}
	return result, f.blame(err)
}

// applyLoosely tries the other readings of an argument list: as one sequence,
// as the arguments of a variadic method, and pair by pair.
func (in *Interp) applyLoosely(f *Function, arg Value, args []Value, options []option, err error) (result Value, _ error) {
	_, several := arg.(Sequence)
	if several && (f.builtin || f.single || f.binary) {
		whole := []Value{arg}
		result, err = in.attempt(f, in.fitting(f, whole, nil), whole, options, err)
		if declines(err) && len(args) == 1 && !f.single {
			result, err = in.attempt(f, in.fitting(f, args, nil), args, options, err)
		}
	}
	for i, m := range f.methods {
		if m.native != nil && m.native.variadic && declines(err) {
			result, err = in.attempt(f, f.methods[i:i+1], []Value{Sequence(args)}, options, err)
		}
	}
	items, isList := Items(arg)
	if !f.binary || !declines(err) || !isList || len(items) == 0 || several && len(items) == 2 {
		return result, err
	}
	result, err = items[0], nil
	for i := 1; i < len(items) && err == nil; i++ {
		pair := Sequence{result, items[i]}
		for _, o := range options {
			pair = append(pair, NewOption(o.key, o.value))
		}
		result, err = in.Apply(f, pair)
	}
	return result, err
}

// Try calls the method of f that fits args exactly. If there is none, ok is false.
func (in *Interp) Try(f *Function, args ...Value) (result Value, ok bool, err error) {
	result, err = in.attempt(f, in.fitting(f, args, nil), args, nil, ErrNoMatch)
	if declines(err) {
		return nil, false, nil
	}
	return result, true, err
}

// A MethodStyle holds the options of "method".
type MethodStyle struct {
	Defaults                   *Table
	AnyOptions, Single, Binary bool
	ByType                     []bool
}

// NewMethodFunction returns a function without methods.
func NewMethodFunction(style MethodStyle) *Function {
	f := &Function{class: MethodFunctionClass, defaults: style.Defaults, generic: &generic{
		anyOptions: style.AnyOptions, single: style.Single, binary: style.Binary, byType: style.ByType,
	}}
	switch {
	case style.Binary:
		f.class = MethodBinaryClass
	case style.Single:
		f.class = MethodSingleClass
	case style.Defaults != nil || style.AnyOptions:
		f.class = MethodWithOptionsClass
	}
	return f
}

// methodsOf returns the function that keeps the methods stored under key: a
// function, an operator, (operator, symbol =), or any other value.
func (in *Interp) methodsOf(key Value) *Function {
	switch k := key.(type) {
	case *Function:
		if k.generic != nil {
			return k
		}
	case *Symbol:
		if k.keyword || isNewMethod(k.Name) {
			return in.Builtin(k.Name)
		}
	case Sequence:
		if names := symbolNames(k); len(names) == 2 && names[1] == "=" {
			return in.Builtin(Assignment(names[0]))
		}
	}
	if !in.otherMethods.Has(key) {
		in.otherMethods.Set(key, NewMethodFunction(MethodStyle{}))
	}
	f, _ := in.otherMethods.Get(key)
	return as[*Function](f)
}

// Install is "key(classes) := body".
func (in *Interp) Install(key Value, classes []Value, body Value) error {
	return in.install(in.methodsOf(key), classes, body)
}

func (in *Interp) install(f *Function, classes []Value, body Value) error {
	if len(classes) > maxArity {
		return fmt.Errorf("a method takes at most %d arguments", maxArity)
	}
	if _, function, ok := AsOption(body); ok {
		body = function // the key is the typical class of the result
	}
	m := &method{body: body}
	for _, class := range classes {
		t, ok := class.(*Type)
		if !ok {
			return fmt.Errorf("a method is installed for types; got %s%s", in.ClassName(class), in.symbolHint(class))
		}
		m.classes = append(m.classes, []*Type{t})
	}
	f.methods = slices.DeleteFunc(slices.Clone(f.methods), func(old *method) bool {
		return old.native == nil && slices.EqualFunc(old.classes, m.classes, slices.Equal)
	})
	f.methods = slices.Insert(f.methods, 0, m)
	f.version++
	clear(f.recent[:])
	return nil
}

// Lookup returns the method of key for arguments of the given classes, or nil.
func (in *Interp) Lookup(key Value, classes []*Type) Value {
	if len(classes) > maxArity {
		return nil
	}
	var s signature
	copy(s[:], classes)
	f := in.methodsOf(key)
	methods := f.resolve(&s, len(classes)).methods
	if len(methods) == 0 {
		return nil
	}
	if methods[0].native == nil {
		return methods[0].body
	}
	return NewFunction(func(arg Value) (Value, error) {
		args := Arguments(arg)
		if len(classes) == 1 {
			args = []Value{arg}
		}
		if len(args) != len(classes) {
			return nil, fmt.Errorf("expected %s; got %d", Count(len(classes), "argument"), len(args))
		}
		result, err := in.attempt(f, methods, args, nil, ErrNoMatch)
		if declines(err) {
			err = in.noMethod(f, args, err)
		}
		return result, err
	})
}

// userMethod returns the body that a user installed on the built-in for v, or nil.
func (in *Interp) userMethod(name string, v Value) Value {
	if f := in.builtins[name]; f != nil && f.version > 0 {
		for _, m := range in.fitting(f, []Value{v}, nil) {
			if m.native == nil {
				return m.body
			}
		}
	}
	return nil
}

// Signatures returns (key, classes…) for each method of key.
func (in *Interp) Signatures(key Value) (signatures []Sequence) {
	for _, m := range in.methodsOf(key).methods {
		s := Sequence{key}
		for _, classes := range m.classes {
			s = append(s, classes[0])
		}
		if !slices.ContainsFunc(signatures, func(old Sequence) bool { return in.Same(old, s) }) {
			signatures = append(signatures, s)
		}
	}
	return signatures
}
