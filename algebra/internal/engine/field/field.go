// Package field holds the coefficient rings: ZZ, QQ and the finite fields.
//
// An element is bare data and its Ring does the arithmetic. Every ring uses the
// same Elem, so an algorithm is written once, without type parameters, and hands
// whole rows to the ring where speed matters. Elements are immutable and
// canonical: equal values have equal representations, and zero and one look the
// same in every ring. Fields whose elements are polynomials implement Ring in
// higher packages, with a Boxed value in each element but zero and one.
package field

import (
	"errors"
	"math/big"
)

// ErrDivisionByZero is the error of inverting zero.
var ErrDivisionByZero = errors.New("division by zero")

// An Elem is an element of some Ring. The zero value is zero.
type Elem struct {
	Word uint64 // all of a residue or a small integer
	Box  any    // whatever does not fit a word; nil otherwise
}

// Boxed is what a ring from another package keeps in Elem.Box.
type Boxed interface {
	Equal(other Boxed) bool
	Hash() uint64
}

// A Ring is ZZ or a field. Its methods may be called from several goroutines.
type Ring interface {
	Characteristic() uint64
	IsField() bool
	// FromInteger returns the image of an element of ZZ.
	FromInteger(n Elem) Elem
	Add(a, b Elem) Elem
	Sub(a, b Elem) Elem
	Neg(a Elem) Elem
	Mul(a, b Elem) Elem
	// Inv fails unless a is a unit.
	Inv(a Elem) (Elem, error)
	// AddMul adds c·vals[i] to row[cols[i]] for every i.
	AddMul(row []Elem, c Elem, cols []uint32, vals Vec)
}

// One returns the unit of every ring.
func One() Elem { return Elem{Word: 1} }

// IsZero reports whether a is zero.
func (a Elem) IsZero() bool { return a.Word == 0 && a.Box == nil }

// IsOne reports whether a is one.
func (a Elem) IsOne() bool { return a.Word == 1 && a.Box == nil }

// Equal reports whether two elements of one ring are equal.
func (a Elem) Equal(b Elem) bool {
	if a.Word != b.Word {
		return false
	}
	switch x := a.Box.(type) {
	case *big.Int:
		y, ok := b.Box.(*big.Int)
		return ok && x.Cmp(y) == 0
	case *big.Rat:
		y, ok := b.Box.(*big.Rat)
		return ok && x.Num().Cmp(y.Num()) == 0 && x.Denom().Cmp(y.Denom()) == 0
	case Boxed:
		y, ok := b.Box.(Boxed)
		return ok && x.Equal(y)
	}
	return a.Box == b.Box
}

// Hash returns a hash that equal elements share.
func (a Elem) Hash() uint64 {
	switch x := a.Box.(type) {
	case denominator:
		return Mix(a.Word, uint64(x))
	case *big.Int:
		return hashBig(x)
	case *big.Rat:
		return Mix(hashBig(x.Num()), hashBig(x.Denom()))
	case Boxed:
		return x.Hash()
	}
	return a.Word
}

func hashBig(n *big.Int) uint64 {
	hash := uint64(n.Sign())
	for _, word := range n.Bits() {
		hash = Mix(hash, uint64(word))
	}
	return hash
}

// Mix folds a word into a hash.
func Mix(hash, word uint64) uint64 {
	hash = (hash*0x9e3779b97f4a7c15 + word + 1) * 0xbf58476d1ce4e5b9
	return hash ^ hash>>31
}

// Pow returns a^n in k.
func Pow(k Ring, a Elem, n uint64) Elem {
	result := One()
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = k.Mul(result, a)
		}
		if n > 1 {
			a = k.Mul(a, a)
		}
	}
	return result
}

// Div returns a/b in k, where b must be a unit.
func Div(k Ring, a, b Elem) (Elem, error) {
	inverse, err := k.Inv(b)
	if err != nil {
		return Elem{}, err
	}
	return k.Mul(a, inverse), nil
}

// FromRational returns the image in k of an element of QQ.
func FromRational(k Ring, q Elem) (Elem, error) {
	if _, ok := k.(Rationals); ok {
		return q, nil
	}
	if IsInteger(q) {
		return k.FromInteger(q), nil
	}
	return Div(k, k.FromInteger(Numerator(q)), k.FromInteger(Denominator(q)))
}

// AddMulEach is Ring.AddMul for rings that have no faster way.
func AddMulEach(k Ring, row []Elem, c Elem, cols []uint32, vals Vec) {
	for i, col := range cols {
		row[col] = k.Add(row[col], k.Mul(c, vals.At(i)))
	}
}
