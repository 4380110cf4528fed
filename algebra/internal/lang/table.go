package lang

import (
	"cmp"
	"math/bits"
	"slices"
)

// A Table is a hash table whose keys are compared by ===. Only one whose class
// descends from MutableHashTable may change once it is a value.
type Table struct {
	Class   *Type
	library *Library
	entries []Entry // in order of insertion, with holes
	index   []int32 // open addressing; 0 is free, n is entries[n-1]
	holes   int
}

// An Entry is a key with its value.
type Entry struct {
	Key, Value Value
	hash       uint64 // odd; zero marks a hole
}

// NewTable returns an empty table of the given class.
func (in *Interp) NewTable(class *Type) *Table { return &Table{Class: class, library: in.library} }

// Len returns the number of keys.
func (t *Table) Len() int { return len(t.entries) - t.holes }

// Mutable reports whether users may change t.
func (t *Table) Mutable() bool { return t.Class.Inherits(MutableHashTableClass) }

func (t *Table) hashOf(key Value) uint64 { return t.library.hash(key, 0) | 1 }

// probe returns the place in the index that holds key, or else the free place for it.
func (t *Table) probe(key Value, hash uint64, depth int) *int32 {
	mask := uint64(len(t.index) - 1)
	for i := hash >> 1; ; i++ {
		place := &t.index[i&mask]
		if *place == 0 {
			return place
		}
		if e := &t.entries[*place-1]; e.hash == hash && t.library.same(e.Key, key, depth) {
			return place
		}
	}
}

func (t *Table) find(key Value, hash uint64, depth int) *Entry {
	if len(t.index) == 0 {
		return nil
	}
	if n := *t.probe(key, hash, depth); n != 0 {
		return &t.entries[n-1]
	}
	return nil
}

// Get returns the value under key.
func (t *Table) Get(key Value) (value Value, ok bool) {
	if e := t.find(key, t.hashOf(key), 0); e != nil {
		return e.Value, true
	}
	return nil, false
}

// Has reports whether key is present.
func (t *Table) Has(key Value) bool { return t.find(key, t.hashOf(key), 0) != nil }

// Set stores value under key.
func (t *Table) Set(key, value Value) {
	if 2*len(t.entries) >= len(t.index) {
		t.rebuild()
	}
	hash := t.hashOf(key)
	place := t.probe(key, hash, 0)
	if *place != 0 {
		t.entries[*place-1].Value = value
		return
	}
	t.entries = append(t.entries, Entry{key, value, hash})
	*place = int32(len(t.entries))
}

// Delete removes key, if present.
func (t *Table) Delete(key Value) {
	if e := t.find(key, t.hashOf(key), 0); e != nil {
		*e = Entry{}
		t.holes++
	}
}

func isHole(e Entry) bool { return e.hash == 0 }

func (t *Table) rebuild() {
	t.entries, t.holes = slices.DeleteFunc(t.entries, isHole), 0
	t.index = make([]int32, 1<<bits.Len(uint(3*len(t.entries)+4)))
	mask := uint64(len(t.index) - 1)
	for n, e := range t.entries {
		i := e.hash >> 1
		for t.index[i&mask] != 0 {
			i++
		}
		t.index[i&mask] = int32(n + 1)
	}
}

// Entries returns a copy of the entries: ascending if all keys are small
// integers, as users of Macaulay2 have come to expect, else in order of insertion.
func (t *Table) Entries() []Entry {
	entries := slices.DeleteFunc(slices.Clone(t.entries), isHole)
	for _, e := range entries {
		if _, small := e.Key.(int); !small {
			return entries
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int {
		x, _ := a.Key.(int)
		y, _ := b.Key.(int)
		return cmp.Compare(x, y)
	})
	return entries
}

// Keys returns the keys, in the order of Entries.
func (t *Table) Keys() []Value {
	keys := make([]Value, 0, t.Len())
	for _, e := range t.Entries() {
		keys = append(keys, e.Key)
	}
	return keys
}

// Copy returns a table of the given class with the same entries.
func (t *Table) Copy(class *Type) *Table {
	return &Table{class, t.library, slices.Clone(t.entries), slices.Clone(t.index), t.holes}
}

// AsTable returns the entries of any HashTable: a table itself, or the fields of a type.
func (in *Interp) AsTable(v Value) (*Table, bool) {
	if t, ok := v.(*Type); ok {
		return in.Fields(t), true
	}
	t, ok := v.(*Table)
	return t, ok
}
