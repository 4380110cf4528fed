package extension

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/univariate"
)

// Tables of this size take a megabyte or two, and some tens of milliseconds to fill.
const largestTable = 1 << 17

// A table is a finite field by Zech's logarithms. The Word of g^i is i + 1, for a primitive element g.
// The elements of its base, a prime field or a table, are the Words below that field's order.
type table struct {
	*algebraic
	units     uint64   // the order less one
	radix     uint64   // the order of the base
	codes     []uint32 // of each element: its coordinates as digits
	elements  []uint32 // of each code
	successor []uint32 // g^i + 1
	minusOne  field.Elem
}

func tabulate(r univariate.Ring, k *algebraic) *table {
	q := k.order.Uint64()
	t := &table{algebraic: k, units: q - 1, radix: field.Order(k.base).Uint64(), codes: make([]uint32, q), elements: make([]uint32, q)}
	code, primes := min(t.radix, q-1), primeDivisors(q-1)
	for !hasOrder(r, t.digits(code), k.modulus, q-1, primes) {
		code = code%(q-1) + 1
	}
	// The generator has a low degree, so Horner's rule multiplies by it in a few shifts.
	generator, n := t.digits(code), k.modulus.Degree()
	power, next, modulus := make(univariate.Poly, n), make(univariate.Poly, n), r.Monic(k.modulus)
	power[0] = field.One()
	for word := uint32(1); uint64(word) < q; word++ {
		t.codes[word] = t.code(power)
		t.elements[t.codes[word]] = word
		clear(next)
		for _, c := range slices.Backward(generator) {
			top, below := next[n-1], field.Elem{}
			for i, old := range next {
				next[i], below = k.base.Add(below, k.base.Sub(k.base.Mul(c, power[i]), k.base.Mul(top, modulus[i]))), old
			}
		}
		power, next = next, power
	}
	t.successor = make([]uint32, q-1)
	for i, code := range t.codes[1:] {
		constant := uint64(code) % t.radix
		t.successor[i] = t.elements[uint64(code)-constant+k.base.Add(field.Elem{Word: constant}, field.One()).Word]
	}
	t.minusOne = t.FromInteger(field.Int(-1))
	return t
}

// hasOrder reports whether x has the order n modulo f, given that its order divides n.
func hasOrder(r univariate.Ring, x, f univariate.Poly, n uint64, primes []uint64) bool {
	for _, p := range primes {
		if r.PowMod(x, new(big.Int).SetUint64(n/p), f).Equal(univariate.One()) {
			return false
		}
	}
	return true
}

func primeDivisors(n uint64) (primes []uint64) {
	for p, done := uint64(2), field.IsPrime(n); n > 1 && !done; p += 1 + p%2 {
		if n%p == 0 {
			for primes = append(primes, p); n%p == 0; {
				n /= p
			}
			done = field.IsPrime(n)
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

func (t *table) digits(code uint64) (f univariate.Poly) {
	for ; code > 0; code /= t.radix {
		f = append(f, field.Elem{Word: code % t.radix})
	}
	return f
}

func (t *table) code(f univariate.Poly) uint32 {
	code := uint64(0)
	for i := f.Degree(); i >= 0; i-- {
		code = code*t.radix + f[i].Word
	}
	return uint32(code)
}

func (t *table) Coordinates(x field.Elem) univariate.Poly { return t.digits(uint64(t.codes[x.Word])) }

func (t *table) Element(coordinates univariate.Poly) field.Elem {
	return field.Elem{Word: uint64(t.elements[t.code(coordinates)])}
}

func (t *table) Sample(random *rand.Rand, _ int) field.Elem {
	return field.Elem{Word: random.Uint64N(t.units + 1)}
}

func (t *table) FromInteger(n field.Elem) field.Elem {
	return field.Elem{Word: uint64(t.elements[t.base.FromInteger(n).Word])}
}

// times multiplies the words of two units.
func (t *table) times(a, b uint64) uint64 { return min(a+b-2, a+b-2-t.units) + 1 }

// plus is a + b = a·(1 + b/a), for a unit b.
func (t *table) plus(a, b uint64) uint64 {
	if a == 0 {
		return b
	}
	factor := uint64(t.successor[min(b-a, b-a+t.units)])
	if factor == 0 {
		return 0
	}
	return t.times(a, factor)
}

func (t *table) Add(a, b field.Elem) field.Elem {
	if b.Word == 0 {
		return a
	}
	return field.Elem{Word: t.plus(a.Word, b.Word)}
}

func (t *table) Sub(a, b field.Elem) field.Elem { return t.Add(a, t.Neg(b)) }

func (t *table) Neg(a field.Elem) field.Elem { return t.Mul(a, t.minusOne) }

func (t *table) Mul(a, b field.Elem) field.Elem {
	if a.Word == 0 || b.Word == 0 {
		return field.Elem{}
	}
	return field.Elem{Word: t.times(a.Word, b.Word)}
}

func (t *table) Inv(a field.Elem) (field.Elem, error) {
	if a.Word == 0 {
		return a, field.ErrDivisionByZero
	}
	return field.Elem{Word: (t.units+1-a.Word)%t.units + 1}, nil
}

func (t *table) AddMul(row []field.Elem, c field.Elem, cols []uint32, vals field.Vec) {
	for i, col := range cols {
		if c.Word != 0 && vals.Words[i] != 0 {
			row[col].Word = t.plus(row[col].Word, t.times(c.Word, vals.Words[i]))
		}
	}
}
