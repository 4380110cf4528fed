package lang

import (
	"fmt"
	"slices"
)

// New is "new class from v".
func (in *Interp) New(class *Type, v Value) (Value, error) {
	return in.construct(NewFrom, []Value{class, v})
}

// construct answers the four forms of new; args hold the parts that the form has.
func (in *Interp) construct(form string, args []Value) (Value, error) {
	class, ok := args[0].(*Type)
	if !ok {
		return nil, fmt.Errorf("expected a type after new; got %s%s", in.ClassName(args[0]), in.symbolHint(args[0]))
	}
	var parent *Type
	if form == newOf || form == newOfFrom {
		if parent, ok = args[1].(*Type); !ok {
			return nil, fmt.Errorf("expected a type after of; got %s%s", in.ClassName(args[1]), in.symbolHint(args[1]))
		}
	}
	content, found, err := in.Try(in.Builtin(form), args...)
	switch {
	case err != nil:
		return nil, err
	case found:
	case form == NewFrom || form == newOfFrom:
		content = args[len(args)-1]
	default:
		content = Sequence{}
	}
	if found && parent == nil && in.ClassOf(content) == class || in.isForeign(content) && in.Is(content, class) {
		return content, nil
	}
	return in.Reclass(class, parent, content)
}

// Reclass returns a value of the given class with the items or entries of
// content. If the class is a class of types, parent is the new type's, or nil.
func (in *Interp) Reclass(class, parent *Type, content Value) (Value, error) {
	items, isList := Items(content)
	switch {
	case class.Inherits(BasicListClass) && isList:
		return ListOf(class, slices.Clone(items)...), nil
	case class.Inherits(HashTableClass) && !in.library.isForeignClass(class):
		table, err := in.TableFrom(class, content)
		if err != nil || !class.Inherits(TypeClass) {
			return table, err
		}
		if old, ok := content.(*Type); ok && parent == nil {
			parent = old.Parent()
		} else if parent == nil {
			parent = NothingClass
		}
		if len(parent.lineage) > maxLineage {
			return nil, fmt.Errorf("a type can have at most %d ancestors", maxLineage)
		}
		t := in.NewType(class, parent, nil)
		t.fields, table.Class = table, MutableHashTableClass
		return t, nil
	case in.ClassOf(content) == class:
		return content, nil
	}
	if f, ok := content.(*Function); ok && class.Inherits(FunctionClass) && !class.Inherits(ScriptedFunctorClass) {
		copied := *f
		copied.Name, copied.class = "", class
		return &copied, nil
	}
	return nil, fmt.Errorf("cannot make a new %s from %s", in.Brief(class), in.ClassName(content))
}

const maxLineage = 1000

// isForeignClass reports whether the instances of class are Go values of some topic.
func (lib *Library) isForeignClass(class *Type) bool {
	for _, k := range lib.kinds {
		if class == k.class {
			return true
		}
	}
	return false
}

func (in *Interp) isForeign(v Value) bool { return in.library.kindOf(v) != nil }

// TableFrom makes a table from another, or from a list of options or pairs.
func (in *Interp) TableFrom(class *Type, content Value) (*Table, error) {
	if t, ok := in.AsTable(content); ok {
		return t.Copy(class), nil
	}
	items, ok := Items(content)
	if !ok {
		return nil, fmt.Errorf("cannot make a new %s from %s", in.Brief(class), in.ClassName(content))
	}
	table := in.NewTable(class)
	for i, item := range items {
		pair, _ := Items(item)
		switch {
		case item == nil:
		case len(pair) != 2:
			return nil, fmt.Errorf("expected key => value or a pair; item %d is %s", i, in.Brief(item))
		default:
			table.Set(pair[0], pair[1])
		}
		if err := in.Err(); err != nil {
			return nil, err
		}
	}
	return table, nil
}
