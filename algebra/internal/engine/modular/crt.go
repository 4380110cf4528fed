package modular

import (
	"math/big"

	"socle/algebra/internal/engine/field"
)

// A CRT solves the Chinese remainder problem for fixed primes below 2^31, by a product tree.
// It holds scratch space, so each goroutine needs its own Clone.
type CRT struct {
	fields  []*field.Prime
	weights []uint64 // (M/p)^−1 modulo p
	root    *crtNode
	half    *big.Int
	scratch []big.Int
	terms   []uint64
}

type crtNode struct {
	from, to    int
	modulus     *big.Int
	left, right *crtNode
}

// NewCRT prepares for at least one prime.
func NewCRT(fields []*field.Prime) *CRT {
	c := &CRT{fields: fields, weights: make([]uint64, len(fields))}
	c.root = c.build(0, len(fields))
	c.half = new(big.Int).Rsh(c.root.modulus, 1)
	c.weigh(c.root, big.NewInt(1))
	return c.Clone()
}

// Clone returns a CRT for the same primes.
func (c *CRT) Clone() *CRT {
	clone := *c
	clone.scratch, clone.terms = make([]big.Int, 2*40), make([]uint64, len(c.fields))
	return &clone
}

// Modulus returns the product of the primes. The caller must not change it.
func (c *CRT) Modulus() *big.Int { return c.root.modulus }

// build makes leaves of two primes, whose sums fit a word.
func (c *CRT) build(from, to int) *crtNode {
	node := &crtNode{from: from, to: to}
	if to-from <= 2 {
		product := uint64(1)
		for _, k := range c.fields[from:to] {
			product *= k.Characteristic()
		}
		node.modulus = new(big.Int).SetUint64(product)
		return node
	}
	middle := from + (to-from+2)/4*2
	node.left, node.right = c.build(from, middle), c.build(middle, to)
	node.modulus = new(big.Int).Mul(node.left.modulus, node.right.modulus)
	return node
}

// weigh is given the product of the primes outside the node, modulo those inside.
func (c *CRT) weigh(node *crtNode, others *big.Int) {
	if node.left == nil {
		for i := node.from; i < node.to; i++ {
			k := c.fields[i]
			c.weights[i] = k.InvWord(k.MulWords(k.Reduce(others.Uint64()), k.Reduce(node.modulus.Uint64()/k.Characteristic())))
		}
		return
	}
	for _, pair := range [][2]*crtNode{{node.left, node.right}, {node.right, node.left}} {
		product := new(big.Int).Mul(others, pair[1].modulus)
		c.weigh(pair[0], product.Mod(product, pair[0].modulus))
	}
}

// Balanced sets z to the integer of least absolute value with the given residues, and returns it.
func (c *CRT) Balanced(z *big.Int, residues []uint32) *big.Int {
	return c.weighted(z, residues, c.weights)
}

func (c *CRT) weighted(z *big.Int, residues []uint32, weights []uint64) *big.Int {
	for i, k := range c.fields {
		c.terms[i] = k.Reduce(uint64(residues[i]) * weights[i])
	}
	c.sum(&c.scratch[0], c.root, c.scratch[2:])
	if c.scratch[1].QuoRem(&c.scratch[0], c.root.modulus, z); z.Cmp(c.half) > 0 {
		z.Sub(z, c.root.modulus)
	}
	return z
}

// sum sets z to the sum, over the node's primes, of the term times the product of the others.
func (c *CRT) sum(z *big.Int, node *crtNode, scratch []big.Int) {
	switch i := node.from; node.to - i {
	case 1:
		z.SetUint64(c.terms[i])
	case 2:
		z.SetUint64(c.terms[i]*c.fields[i+1].Characteristic() + c.terms[i+1]*c.fields[i].Characteristic())
	default:
		part, product := &scratch[0], &scratch[1]
		c.sum(part, node.left, scratch[2:])
		z.Mul(part, node.right.modulus)
		c.sum(part, node.right, scratch[2:])
		z.Add(z, product.Mul(part, node.left.modulus))
	}
}
