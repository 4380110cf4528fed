package field

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
)

// A Prime is the field ZZ/p for a prime p below 2^64. An element is its residue in [0, p).
type Prime struct {
	p          uint64
	reciprocal uint64 // ⌊(2^64 − 1)/p⌋, for Barrett's reduction
}

// NewPrime returns ZZ/p.
func NewPrime(p uint64) (*Prime, error) {
	if !IsPrime(p) {
		return nil, fmt.Errorf("%d is not prime", p)
	}
	return &Prime{p: p, reciprocal: math.MaxUint64 / p}, nil
}

// IsPrime is the Miller–Rabin test to the first twelve prime bases, which is
// exact below 3·10^23 (Sorenson and Webster).
func IsPrime(n uint64) bool {
	bases := [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	for _, base := range bases {
		if n%base == 0 || n < 2 {
			return n == base
		}
	}
	residues := &Prime{p: n, reciprocal: math.MaxUint64 / n}
	twos := bits.TrailingZeros64(n - 1)
	for _, base := range bases {
		x := residues.PowWord(base, (n-1)>>twos)
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != n-1; i++ {
			x = residues.MulWords(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}

// Characteristic returns p.
func (k *Prime) Characteristic() uint64 { return k.p }

// IsField returns true.
func (k *Prime) IsField() bool { return true }

// Reduce returns x mod p.
func (k *Prime) Reduce(x uint64) uint64 {
	q, _ := bits.Mul64(x, k.reciprocal)
	r := x - q*k.p
	return min(r, r-k.p)
}

// AddWords adds two residues.
func (k *Prime) AddWords(a, b uint64) uint64 { return k.SubWords(a, k.p-b) }

// SubWords subtracts two residues.
func (k *Prime) SubWords(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + k.p&-borrow
}

// MulWords multiplies two residues.
func (k *Prime) MulWords(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	if high == 0 {
		return k.Reduce(low)
	}
	_, r := bits.Div64(high, low, k.p)
	return r
}

// PowWord returns the residue a^n.
func (k *Prime) PowWord(a, n uint64) uint64 {
	result := uint64(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = k.MulWords(result, a)
		}
		a = k.MulWords(a, a)
	}
	return result
}

// InvWord inverts a nonzero residue by Euclid's algorithm. The cofactors
// alternate in sign, so their absolute values are enough.
func (k *Prime) InvWord(a uint64) uint64 {
	r, s, t, negative := k.p, uint64(0), uint64(1), false
	for a > 1 {
		q := r / a
		r, a, s, t, negative = a, r-q*a, t, s+q*t, !negative
	}
	if negative {
		return k.p - t
	}
	return t
}

// FromInteger returns the residue of n.
func (k *Prime) FromInteger(n Elem) Elem {
	var r uint64
	if large, ok := n.Box.(*big.Int); ok {
		words := large.Bits()
		for i := len(words) - 1; i >= 0; i-- {
			_, r = bits.Div64(r, uint64(words[i]), k.p)
		}
	} else {
		r = k.Reduce(magnitude(int64(n.Word)))
	}
	if Sign(n) < 0 {
		r = k.SubWords(0, r)
	}
	return Elem{Word: r}
}

// Balanced returns the integer in (−p/2, p/2] with residue a.
func (k *Prime) Balanced(a Elem) Elem {
	if a.Word > k.p/2 {
		return Elem{Word: a.Word - k.p}
	}
	return a
}

// Add returns a + b.
func (k *Prime) Add(a, b Elem) Elem { return Elem{Word: k.AddWords(a.Word, b.Word)} }

// Sub returns a − b.
func (k *Prime) Sub(a, b Elem) Elem { return Elem{Word: k.SubWords(a.Word, b.Word)} }

// Neg returns −a.
func (k *Prime) Neg(a Elem) Elem { return Elem{Word: k.SubWords(0, a.Word)} }

// Mul returns a·b.
func (k *Prime) Mul(a, b Elem) Elem { return Elem{Word: k.MulWords(a.Word, b.Word)} }

// Inv returns 1/a.
func (k *Prime) Inv(a Elem) (Elem, error) {
	if a.Word == 0 {
		return a, ErrDivisionByZero
	}
	return Elem{Word: k.InvWord(a.Word)}, nil
}

// AddMul adds c·vals[i] to row[cols[i]] for every i.
func (k *Prime) AddMul(row []Elem, c Elem, cols []uint32, vals Vec) {
	words := vals.Words[:len(cols)]
	if k.p < 1<<32 {
		for i, col := range cols {
			row[col].Word = k.Reduce(row[col].Word + c.Word*words[i])
		}
		return
	}
	// Shoup's method: one division serves the whole row.
	scaled, _ := bits.Div64(c.Word, 0, k.p)
	for i, col := range cols {
		var product uint64
		if k.p < 1<<63 {
			q, _ := bits.Mul64(scaled, words[i])
			product = c.Word*words[i] - q*k.p
			product = min(product, product-k.p)
		} else {
			product = k.MulWords(c.Word, words[i])
		}
		row[col].Word = k.AddWords(row[col].Word, product)
	}
}
