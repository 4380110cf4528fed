package field

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"math/bits"
)

// Integers is the ring ZZ. An integer of absolute value below 2^63 is its Word;
// any other has a *big.Int in its Box. Every integer is also an element of QQ.
type Integers struct{}

// Int returns n as an element of ZZ or QQ.
func Int(n int64) Elem {
	if n == math.MinInt64 {
		return Elem{Box: big.NewInt(n)}
	}
	return Elem{Word: uint64(n)}
}

// BigInt returns n as an element of ZZ or QQ. The caller must not change n afterwards.
func BigInt(n *big.Int) Elem {
	if n.BitLen() < 64 {
		return Elem{Word: uint64(n.Int64())}
	}
	return Elem{Box: n}
}

// ToBigInt returns the integer a. The caller must not change the result.
func ToBigInt(a Elem) *big.Int {
	if a.Box == nil {
		return big.NewInt(int64(a.Word))
	}
	return a.Box.(*big.Int)
}

// Characteristic returns 0.
func (Integers) Characteristic() uint64 { return 0 }

// IsField returns false.
func (Integers) IsField() bool { return false }

// FromInteger returns n.
func (Integers) FromInteger(n Elem) Elem { return n }

func addSmall(a, b int64) (sum int64, fits bool) {
	sum = a + b
	return sum, (sum^a)&(sum^b) >= 0 && sum != math.MinInt64
}

func mulSmall(a, b int64) (product int64, fits bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}

func magnitude(a int64) uint64 { return uint64((a ^ a>>63) - a>>63) }

// Add returns a + b.
func (Integers) Add(a, b Elem) Elem {
	if a.Box == nil && b.Box == nil {
		if sum, fits := addSmall(int64(a.Word), int64(b.Word)); fits {
			return Elem{Word: uint64(sum)}
		}
	}
	if a.IsZero() {
		return b
	}
	return BigInt(new(big.Int).Add(ToBigInt(a), ToBigInt(b)))
}

// Sub returns a − b.
func (k Integers) Sub(a, b Elem) Elem {
	if b.Box == nil {
		return k.Add(a, Elem{Word: -b.Word})
	}
	return BigInt(new(big.Int).Sub(ToBigInt(a), ToBigInt(b)))
}

// Neg returns −a.
func (Integers) Neg(a Elem) Elem {
	if a.Box == nil {
		return Elem{Word: -a.Word}
	}
	return Elem{Box: new(big.Int).Neg(ToBigInt(a))}
}

// Mul returns a·b.
func (Integers) Mul(a, b Elem) Elem {
	if a.Box == nil && b.Box == nil {
		if product, fits := mulSmall(int64(a.Word), int64(b.Word)); fits {
			return Elem{Word: uint64(product)}
		}
	}
	return BigInt(new(big.Int).Mul(ToBigInt(a), ToBigInt(b)))
}

// Inv inverts 1 and −1.
func (Integers) Inv(a Elem) (Elem, error) {
	switch {
	case a.IsZero():
		return a, ErrDivisionByZero
	case a.Box == nil && magnitude(int64(a.Word)) == 1:
		return a, nil
	}
	return Elem{}, errors.New("only 1 and -1 are invertible in ZZ")
}

// AddMul adds c·vals[i] to row[cols[i]] for every i.
func (k Integers) AddMul(row []Elem, c Elem, cols []uint32, vals Vec) {
	for i, col := range cols {
		val, sum := vals.At(i), &row[col]
		if c.Box == nil && val.Box == nil && sum.Box == nil {
			product, productFits := mulSmall(int64(c.Word), int64(val.Word))
			if total, fits := addSmall(int64(sum.Word), product); fits && productFits {
				sum.Word = uint64(total)
				continue
			}
		}
		total := new(big.Int).Mul(ToBigInt(c), ToBigInt(val))
		*sum = BigInt(total.Add(total, ToBigInt(*sum)))
	}
}

// QuoRem returns q and r with a = q·b + r and −|b|/2 < r ≤ |b|/2. b must not be zero.
func (k Integers) QuoRem(a, b Elem) (q, r Elem) {
	size := Abs(b)
	if a.Box == nil && b.Box == nil {
		rest := int64(a.Word) % int64(size.Word)
		r = Int(rest + int64(size.Word)&(rest>>63))
	} else {
		r = BigInt(new(big.Int).Mod(ToBigInt(a), ToBigInt(size)))
	}
	if Compare(k.Add(r, r), size) > 0 {
		r = k.Sub(r, size)
	}
	return k.Quo(k.Sub(a, r), b), r
}

// Quo returns a/b, rounded towards zero. b must not be zero.
func (Integers) Quo(a, b Elem) Elem {
	if a.Box == nil && b.Box == nil {
		return Int(int64(a.Word) / int64(b.Word))
	}
	return BigInt(new(big.Int).Quo(ToBigInt(a), ToBigInt(b)))
}

// Divides reports whether the nonzero a divides b.
func (Integers) Divides(a, b Elem) bool {
	if a.Box == nil && b.Box == nil {
		return int64(b.Word)%int64(a.Word) == 0
	}
	return new(big.Int).Rem(ToBigInt(b), ToBigInt(a)).Sign() == 0
}

// GCD returns the non-negative greatest common divisor.
func (Integers) GCD(a, b Elem) Elem {
	if a.Box == nil && b.Box == nil {
		return Int(gcdSmall(int64(a.Word), int64(b.Word)))
	}
	return BigInt(new(big.Int).GCD(nil, nil, ToBigInt(a), ToBigInt(b)))
}

// LCM returns the positive least common multiple of two nonzero integers.
func (k Integers) LCM(a, b Elem) Elem { return Abs(k.Mul(a, k.Quo(b, k.GCD(a, b)))) }

// Bezout returns g = gcd(a, b) and s, t with s·a + t·b = g.
func (Integers) Bezout(a, b Elem) (g, s, t Elem) {
	x, y := new(big.Int), new(big.Int)
	d := new(big.Int).GCD(x, y, ToBigInt(a), ToBigInt(b))
	return BigInt(d), BigInt(x), BigInt(y)
}

// gcdSmall is Stein's binary algorithm.
func gcdSmall(x, y int64) int64 {
	a, b := magnitude(x), magnitude(y)
	switch {
	case a == 0 || b == 0:
		return int64(a | b)
	case a == 1 || b == 1:
		return 1
	}
	twos := bits.TrailingZeros64(a | b)
	a >>= bits.TrailingZeros64(a)
	for b != 0 {
		b >>= bits.TrailingZeros64(b)
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return int64(a << twos)
}

// Sign returns −1, 0 or 1 for an element of ZZ or QQ.
func Sign(a Elem) int {
	switch box := a.Box.(type) {
	case *big.Int:
		return box.Sign()
	case *big.Rat:
		return box.Sign()
	}
	return cmp.Compare(int64(a.Word), 0)
}

// Abs returns the absolute value of an element of ZZ or QQ.
func Abs(a Elem) Elem {
	if Sign(a) < 0 {
		return Rationals{}.Neg(a)
	}
	return a
}

// Compare orders two elements of ZZ or QQ.
func Compare(a, b Elem) int {
	if a.Box == nil && b.Box == nil {
		return cmp.Compare(int64(a.Word), int64(b.Word))
	}
	return Sign(Rationals{}.Sub(a, b))
}

// BitLen returns the bits in the numerator and denominator of an element of ZZ or QQ.
func BitLen(a Elem) int {
	switch box := a.Box.(type) {
	case *big.Int:
		return box.BitLen()
	case *big.Rat:
		return box.Num().BitLen() + box.Denom().BitLen()
	case denominator:
		return bits.Len64(magnitude(int64(a.Word))) + bits.Len64(uint64(box))
	}
	return bits.Len64(magnitude(int64(a.Word)))
}
