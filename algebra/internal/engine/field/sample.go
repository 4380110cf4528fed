package field

import (
	"math"
	"math/rand/v2"
)

// A Sampler is a ring of positive characteristic that knows its size and draws its own elements.
type Sampler interface {
	// Bits returns the binary logarithm of the number of elements, which may be infinite.
	Bits() float64
	// Sample draws uniformly from all elements, or from at least 2^bits of them.
	Sample(random *rand.Rand, bits int) Elem
}

// Bits returns the binary logarithm of the number of elements of k, which may be infinite.
func Bits(k Ring) float64 {
	if k.Characteristic() == 0 {
		return math.Inf(1)
	}
	return k.(Sampler).Bits()
}

// Sample draws uniformly from all of k, or from at least 2^bits elements, where bits is at most 62.
// In characteristic 0 those are the integers nearest to zero.
func Sample(k Ring, random *rand.Rand, bits int) Elem {
	if k.Characteristic() == 0 {
		return k.FromInteger(Int(random.Int64N(1<<bits+1) - 1<<bits/2))
	}
	return k.(Sampler).Sample(random, bits)
}

// Bits returns the binary logarithm of p.
func (k *Prime) Bits() float64 { return math.Log2(float64(k.p)) }

// Sample draws any residue.
func (k *Prime) Sample(random *rand.Rand, _ int) Elem { return Elem{Word: random.Uint64N(k.p)} }
