package field

import (
	"math"
	"math/big"
	"math/rand/v2"
)

// A Sampler is a ring that knows its size and draws its own elements, as all of positive characteristic must.
type Sampler interface {
	// Order returns the number of elements, or nil if that is infinite. The caller must not change it.
	Order() *big.Int
	// Sample draws uniformly from all elements, or if they are infinitely many from at least 2^bits of them.
	Sample(random *rand.Rand, bits int) Elem
}

// Order returns the number of elements of k, or nil if that is infinite.
func Order(k Ring) *big.Int {
	if k.Characteristic() == 0 {
		return nil
	}
	return k.(Sampler).Order()
}

// Bits returns the binary logarithm of the number of elements of k, which may be infinite.
func Bits(k Ring) float64 {
	order := Order(k)
	if order == nil {
		return math.Inf(1)
	}
	excess := max(order.BitLen()-64, 0)
	return math.Log2(float64(new(big.Int).Rsh(order, uint(excess)).Uint64())) + float64(excess)
}

// Sample draws uniformly from all of a finite k, and otherwise from at least 2^bits elements,
// where bits is at most 62. In characteristic 0 those are the integers nearest to zero.
func Sample(k Ring, random *rand.Rand, bits int) Elem {
	if k.Characteristic() == 0 {
		return k.FromInteger(Int(random.Int64N(1<<bits+1) - 1<<bits/2))
	}
	return k.(Sampler).Sample(random, bits)
}

// Order returns p.
func (k *Prime) Order() *big.Int { return new(big.Int).SetUint64(k.p) }

// Sample draws any residue.
func (k *Prime) Sample(random *rand.Rand, _ int) Elem { return Elem{Word: random.Uint64N(k.p)} }
