package cyclotomic

import (
	"slices"

	"socle/algebra/internal/engine/field"
)

// A Reduction maps the integers of Q(ζₙ) onto a prime field in which n-th roots of unity lie.
type Reduction struct {
	K    *field.Prime
	n    int
	root uint64
}

// NewReduction returns one modulo the least prime above the bound that is 1 modulo n.
func NewReduction(n int, bound uint64) Reduction {
	order := uint64(n)
	q := (bound+order-1)/order*order + 1
	for !field.IsPrime(q) {
		q += order
	}
	k, _ := field.NewPrime(q)
	primes := PrimeDivisors(n)
	for x := uint64(2); ; x++ {
		root := k.PowWord(x, (q-1)/order)
		if !slices.ContainsFunc(primes, func(p int) bool { return k.PowWord(root, uint64(n/p)) == 1 }) {
			return Reduction{k, n, root}
		}
	}
}

// Next returns the reduction modulo the next such prime.
func (r Reduction) Next() Reduction { return NewReduction(r.n, r.K.Characteristic()) }

// Root returns the image of exp(2πik/order), for k ≥ 0 and an order that divides n.
func (r Reduction) Root(order, k int) uint64 { return r.K.PowWord(r.root, uint64(r.n/order*(k%order))) }

// Of returns the image of an algebraic integer.
func (r Reduction) Of(x Number) (image uint64) {
	for _, t := range x.terms {
		image = r.K.AddWords(image, r.K.MulWords(r.K.FromInteger(t.Coefficient).Word, r.Root(x.Conductor(), t.Exponent)))
	}
	return image
}
