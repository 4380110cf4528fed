package lang

import (
	"cmp"
	"errors"
	"hash/maphash"
	"math"
	"math/big"
	"reflect"

	"socle/algebra/internal/engine/work"
	"socle/render"
)

// MaxDataDepth bounds how deeply nested a value may be when it is compared or shown.
const MaxDataDepth = 20000

// hashDepth is how far into a nested key the hash looks.
const hashDepth = 12

var errDataDepth = errors.New("this value is nested too deeply")

// No order of iteration depends on a hash, so the seed may differ from run to run.
var hashSeed = maphash.MakeSeed()

// Same is ===: structure decides, but for mutable things identity does.
func (in *Interp) Same(a, b Value) bool { return in.library.same(a, b, 0) }

// Hash returns a hash that respects Same. It differs from run to run.
func (in *Interp) Hash(v Value) uint64 { return in.library.hash(v, 0) }

func (lib *Library) same(a, b Value, depth int) bool {
	if depth > MaxDataDepth {
		panic(work.Abort{Err: errDataDepth})
	}
	switch x := a.(type) {
	case nil, int, string, bool, *Type, *Function, Infinity, Constant:
		return a == b
	case float64:
		y, ok := b.(float64)
		return ok && cmp.Compare(x, y) == 0 // so that NotANumber can be a key
	case Sequence:
		y, ok := b.(Sequence)
		return ok && lib.sameItems(x, y, depth)
	case *List:
		y, ok := b.(*List)
		return ok && (x == y || x.Class == y.Class && !x.Class.Inherits(MutableListClass) && lib.sameItems(x.Items, y.Items, depth))
	case *Symbol:
		y, ok := b.(*Symbol)
		return ok && x.ref == y.ref
	case *big.Int:
		y, ok := b.(*big.Int)
		return ok && x.Cmp(y) == 0
	case *big.Rat:
		y, ok := b.(*big.Rat)
		return ok && x.Num().Cmp(y.Num()) == 0 && x.Denom().Cmp(y.Denom()) == 0
	case *Table:
		y, ok := b.(*Table)
		return ok && lib.sameTables(x, y, depth)
	case render.Net:
		y, ok := b.(render.Net)
		return ok && x.Height() == y.Height() && x.String() == y.String()
	}
	goType := reflect.TypeOf(a)
	if k := lib.kinds[goType]; k.same != nil && goType == reflect.TypeOf(b) {
		return k.same(a, b)
	}
	return a == b
}

func (lib *Library) sameItems(x, y []Value, depth int) bool {
	if len(x) != len(y) {
		return false
	}
	for i := range x {
		if !lib.same(x[i], y[i], depth+1) {
			return false
		}
	}
	return true
}

func (lib *Library) sameTables(x, y *Table, depth int) bool {
	if x == y || x.Class == CacheTableClass && y.Class == CacheTableClass {
		return true
	}
	if x.Class != y.Class || x.Mutable() || x.Len() != y.Len() {
		return false
	}
	for _, e := range x.entries {
		if isHole(e) {
			continue
		}
		if other := y.find(e.Key, e.hash, depth+1); other == nil || !lib.same(e.Value, other.Value, depth+1) {
			return false
		}
	}
	return true
}

// Mix returns a hash of x that follows the hash h.
func Mix(h, x uint64) uint64 {
	h = (h ^ x) * 0x9E3779B97F4A7C15
	return h ^ h>>29 + 0x632BE59BD9B4E019
}

func (lib *Library) hash(v Value, depth int) uint64 {
	switch x := v.(type) {
	case int:
		return Mix(1, uint64(x))
	case string:
		return maphash.String(hashSeed, x)
	case Sequence:
		return lib.hashItems(2, x, depth)
	case *List:
		if !x.Class.Inherits(MutableListClass) {
			return lib.hashItems(3, x.Items, depth)
		}
	case *Symbol:
		return maphash.Comparable(hashSeed, x.ref)
	case *big.Int:
		return HashInteger(x)
	case *big.Rat:
		return Mix(HashInteger(x.Num()), HashInteger(x.Denom()))
	case float64:
		if math.IsNaN(x) {
			return 0
		}
		return Mix(4, math.Float64bits(math.Abs(x)))
	case render.Net:
		return maphash.String(hashSeed, x.String())
	case *Table:
		if x.Class == CacheTableClass {
			return 0
		}
		if !x.Mutable() {
			return lib.hashEntries(x, depth)
		}
	case nil, bool, *Type, *Function, Infinity, Constant:
	default:
		if k := lib.kinds[reflect.TypeOf(v)]; k.hash != nil {
			return Mix(5, k.hash(v))
		} else if k.same != nil {
			return 0
		}
	}
	return maphash.Comparable(hashSeed, v)
}

// HashInteger returns a hash of n.
func HashInteger(n *big.Int) uint64 {
	h := uint64(n.Sign())
	for _, word := range n.Bits() {
		h = Mix(h, uint64(word))
	}
	return h
}

func (lib *Library) hashItems(h uint64, items []Value, depth int) uint64 {
	if depth < hashDepth {
		for _, item := range items {
			h = Mix(h, lib.hash(item, depth+1))
		}
	}
	return h
}

func (lib *Library) hashEntries(t *Table, depth int) (h uint64) {
	for _, e := range t.entries {
		if !isHole(e) && depth < hashDepth {
			h += Mix(e.hash, lib.hash(e.Value, depth+1))
		}
	}
	return h
}
