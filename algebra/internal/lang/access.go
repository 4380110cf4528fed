package lang

import (
	"errors"
	"fmt"
	"slices"
)

// Offset turns an index that may count from the end into one below length.
func Offset(i, length int) (int, error) {
	switch {
	case i >= length || i < -length:
		return 0, fmt.Errorf("index %d is out of range for length %d", i, length)
	case i < 0:
		return i + length, nil
	}
	return i, nil
}

// errAbsent stands for a missing key until the message is needed.
var errAbsent = errors.New("key not found")

// Index is x#key.
func (in *Interp) Index(x, key Value) (Value, error) {
	value, err := in.index(x, key)
	if err == nil || !errors.Is(err, errAbsent) {
		return value, err
	}
	if i, ok := key.(int); ok {
		if n, isSequential := sequentialLength(x); isSequential {
			_, err = Offset(i, n)
			return nil, err
		}
	}
	hint := ""
	if t, ok := x.(*Table); ok {
		if near := nearest(in.Brief(key), symbolNames(t.Keys())); near != "" {
			hint = "; did you mean " + near + "?"
		}
	}
	return nil, fmt.Errorf("the key %s is not in this %s%s", in.Brief(key), in.ClassName(x), hint)
}

// HasKey is x#?key.
func (in *Interp) HasKey(x, key Value) (bool, error) {
	_, sequential := sequentialLength(x)
	_, isString := x.(string)
	if i, small := key.(int); x == nil || sequential && !small || isString && i < 0 {
		return false, nil
	}
	if !in.isBasic(x) {
		if answer, ok, err := in.Try(in.Builtin("#?"), x, key); ok {
			return in.Truth(answer, err)
		}
	}
	_, err := in.index(x, key)
	if err != nil && errors.Is(err, errAbsent) {
		return false, nil
	}
	return err == nil, err
}

func (in *Interp) isBasic(x Value) bool {
	switch x.(type) {
	case *Table, *List, Sequence, string:
		return true
	}
	return false
}

func sequentialLength(x Value) (int, bool) {
	if s, ok := x.(string); ok {
		return len(s), true
	}
	items, ok := Items(x)
	return len(items), ok
}

func (in *Interp) index(x, key Value) (Value, error) {
	if t, ok := x.(*Table); ok {
		if value, ok := t.Get(key); ok {
			return value, nil
		}
		return nil, errAbsent
	}
	n, sequential := sequentialLength(x)
	if !sequential {
		return in.field(x, key)
	}
	i, ok := key.(int)
	switch {
	case !ok && in.Is(key, ZZ):
		return nil, errors.New("this index is far out of range")
	case !ok:
		return nil, fmt.Errorf("an index into a %s must be an integer; got %s%s", in.ClassName(x), in.ClassName(key), in.symbolHint(key))
	case i >= n || i < -n:
		return nil, errAbsent
	case i < 0:
		i += n
	}
	if items, ok := Items(x); ok {
		return items[i], nil
	}
	return as[string](x)[i : i+1], nil
}

// field looks a key up in a type or a foreign value.
func (in *Interp) field(x, key Value) (Value, error) {
	t, isType := x.(*Type)
	if !isType && !in.isForeign(x) {
		return nil, fmt.Errorf("expected a list, a string or a hash table; got %s%s", in.ClassName(x), in.symbolHint(x))
	}
	if isType || in.fields[x] != nil {
		if value, ok := in.Fields(x).Get(key); ok {
			return value, nil
		}
	}
	for _, f := range []*Function{in.fieldMethods, in.Builtin("#")} {
		if value, ok, err := in.Try(f, x, key); ok {
			return value, err
		}
	}
	if s, ok := key.(*Symbol); ok && s.Name == "cache" && (!isType || t.class.Inherits(RingClass)) {
		cache := in.NewTable(CacheTableClass)
		in.Fields(x).Set(key, cache)
		return cache, nil
	}
	if f, ok := key.(*Function); ok && isType && f.generic != nil {
		for _, m := range f.methods {
			if m.native == nil && len(m.classes) == 1 && m.classes[0][0] == t {
				return m.body, nil
			}
		}
	}
	return nil, errAbsent
}

// Store is "x#key = value".
func (in *Interp) Store(x, key, value Value) error {
	switch x := x.(type) {
	case *Table:
		if x.Mutable() {
			x.Set(key, value)
			return nil
		}
	case *Type:
		if f, ok := key.(*Function); ok && f.generic != nil {
			return in.install(f, []Value{x}, value)
		}
		in.Fields(x).Set(key, value)
		return nil
	case *List:
		if x.Class.Inherits(MutableListClass) {
			return in.storeItem(x, key, value)
		}
	}
	if _, ok, err := in.Try(in.Builtin(Assignment("#")), x, key, value); ok {
		return err
	}
	switch {
	case in.isForeign(x) && in.Is(x, MutableHashTableClass):
		in.Fields(x).Set(key, value)
		return nil
	case in.Is(x, BasicListClass):
		return fmt.Errorf("a %s cannot be changed; use a MutableList", in.ClassName(x))
	case in.Is(x, HashTableClass):
		return fmt.Errorf("a %s cannot be changed; use a MutableHashTable", in.ClassName(x))
	}
	return fmt.Errorf("expected a MutableList or a MutableHashTable; got %s%s", in.ClassName(x), in.symbolHint(x))
}

func (in *Interp) storeItem(l *List, key, value Value) error {
	i, err := Convert[int](in, key)
	if err != nil {
		return fmt.Errorf("index: %s", err.Error())
	}
	if i >= cap(l.Items) {
		if err := in.Reserve(i); err != nil {
			return err
		}
	}
	if i >= len(l.Items) {
		l.Items = slices.Grow(l.Items, i+1-len(l.Items))[:i+1]
	}
	if i, err = Offset(i, len(l.Items)); err == nil {
		l.Items[i] = value
	}
	return err
}

// Length is #x.
func (in *Interp) Length(x Value) (Value, error) {
	if n, ok := sequentialLength(x); ok {
		return n, nil
	}
	if t, ok := in.AsTable(x); ok {
		return t.Len(), nil
	}
	return in.Unary("#", x)
}
