package lang

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// An option is "key => value" among the arguments of a call.
type option struct {
	key   *Symbol
	value Value
}

// splitOptions takes options and option tables out of args. An option whose key
// is no symbol, such as a substitution, is an ordinary argument.
func splitOptions(args []Value) (rest []Value, options []option) {
	if !slices.ContainsFunc(args, isOption) {
		return args, nil
	}
	for _, arg := range args {
		if !isOption(arg) {
			rest = append(rest, arg)
		} else if key, value, ok := AsOption(arg); ok {
			options = append(options, option{as[*Symbol](key), value})
		} else {
			for _, e := range as[*Table](arg).Entries() {
				if symbol, ok := e.Key.(*Symbol); ok {
					options = append(options, option{symbol, e.Value})
				}
			}
		}
	}
	if len(rest) == 1 {
		if inner, ok := rest[0].(Sequence); ok && len(inner) > 1 {
			return inner, options
		}
	}
	return rest, options
}

func isOption(v Value) bool {
	if key, _, ok := AsOption(v); ok {
		_, ok = key.(*Symbol)
		return ok
	}
	t, ok := v.(*Table)
	return ok && t.Class == OptionTableClass
}

func withOptions[O any](c *call, defaults O) O {
	if len(c.options) == 0 || c.err != nil {
		return defaults
	}
	filled := defaults
	c.err = c.in.fill(reflect.ValueOf(&filled).Elem(), c.options)
	return filled
}

func (in *Interp) fill(fields reflect.Value, options []option) error {
	for _, o := range options {
		field := fields.FieldByName(o.key.Name)
		if !field.CanSet() {
			continue
		}
		x, err := in.convert(o.value, field.Type())
		if err != nil {
			return fmt.Errorf("option %s: %s", o.key.Name, err.Error())
		}
		store(field, x)
	}
	return nil
}

// optionNames returns the options of a method.
func (m *Method) optionNames() (names []string) {
	if m.defaults != nil {
		for _, field := range reflect.VisibleFields(reflect.TypeOf(m.defaults)) {
			if field.IsExported() && !field.Anonymous {
				names = append(names, field.Name)
			}
		}
	}
	return names
}

func unknownOption(name string, known []string) error {
	switch near := nearest(name, known); {
	case len(known) == 0:
		return fmt.Errorf("unknown option %s; this call takes no options", name)
	case near != "":
		return fmt.Errorf("unknown option %s; did you mean %s?", name, near)
	}
	return fmt.Errorf("unknown option %s; the options are %s", name, strings.Join(known, ", "))
}

// Override returns defaults with the options among args applied, and the other arguments.
func (in *Interp) Override(defaults *Table, args []Value) (*Table, []Value, error) {
	rest, options := splitOptions(args)
	table, err := overridden(defaults, options, nil)
	return table, rest, err
}

func overridden(defaults *Table, options []option, alsoKnown []string) (*Table, error) {
	if len(options) == 0 {
		return defaults, nil
	}
	table := defaults.Copy(OptionTableClass)
	for _, o := range options {
		if !table.Has(o.key) && !slices.Contains(alsoKnown, o.key.Name) {
			return nil, unknownOption(o.key.Name, symbolNames(table.Keys()))
		}
		table.Set(o.key, o.value)
	}
	return table, nil
}

func symbolNames(values []Value) (names []string) {
	for _, v := range values {
		if s, ok := v.(*Symbol); ok {
			names = append(names, s.Name)
		}
	}
	return names
}

// WithOptions is "defaults >> body". Nil defaults accept every option.
func (in *Interp) WithOptions(defaults *Table, body *Function) *Function {
	f := NewFunction(func(arg Value) (Value, error) {
		rest, options := splitOptions(Arguments(arg))
		base := defaults
		if base == nil {
			base = in.NewTable(OptionTableClass)
			for _, o := range options {
				base.Set(o.key, nil)
			}
		}
		table, err := overridden(base, options, nil)
		if err != nil {
			return nil, err
		}
		return in.applyCurried(body, table, Unsequence(rest))
	})
	f.defaults = defaults
	return f
}

func (in *Interp) applyCurried(body *Function, options *Table, arg Value) (Value, error) {
	inner, err := in.Apply(body, options)
	if err != nil {
		return nil, err
	}
	return in.Apply(inner, arg)
}

// Options returns the default options of f, or nil if it takes none.
func (in *Interp) Options(f *Function) *Table {
	if f.defaults != nil || f.generic == nil || len(f.optionNames) == 0 {
		return f.defaults
	}
	table := in.NewTable(OptionTableClass)
	for _, name := range f.optionNames {
		table.Set(in.Global(name), nil)
	}
	for _, m := range slices.Backward(f.methods) {
		for _, name := range m.optionNames {
			value, err := in.ValueOf(reflect.ValueOf(m.native.defaults).FieldByName(name).Interface())
			if s, ok := value.(*Symbol); err == nil && (!ok || s.Name != "") {
				table.Set(in.Global(name), value)
			}
		}
	}
	return table
}
