package modular

import (
	"math/big"
	"math/bits"

	"socle/algebra/internal/engine/field"
)

// A CRT solves the Chinese remainder problem for fixed primes below 2^31, by a product tree.
// It holds scratch space, so each goroutine needs its own Clone.
type CRT struct {
	fields    []*field.Prime
	weights   []uint64 // (M/p)^−1 modulo p
	root      *crtNode
	half      *big.Int
	cofactors [][]big.Word // for few primes: each M/p and then −M, in two's complement
	scratch   []big.Int
	terms     []uint64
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
	if len(fields) <= fewPrimes {
		c.findCofactors()
	}
	return c.Clone()
}

// Clone returns a CRT for the same primes.
func (c *CRT) Clone() *CRT {
	clone := *c
	clone.scratch, clone.terms = make([]big.Int, 2*bits.Len(uint(len(c.fields)))+4), make([]uint64, len(c.fields))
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

// Up to this many primes, adding multiples of their cofactors beats the tree.
const fewPrimes = 24

// Many is Balanced for n lists of residues, which get writes. The integers share their storage.
func (c *CRT) Many(n int, get func(i int, residues []uint32)) field.Vec {
	size := len(c.root.modulus.Bits()) + 1
	all, residues, integers := field.NewVec(n), make([]uint32, len(c.fields)), make([]big.Int, n)
	limbs := make([]big.Word, n*size)
	for i := range n {
		get(i, residues)
		z := &integers[i]
		if !c.byCofactors(z, limbs[i*size:][:size:size], residues) {
			c.Balanced(z, residues)
		}
		all.Append(field.BigInt(z))
	}
	return all
}

// byCofactors sets z to Σ t·M/p − q·M, in the given zero limbs. q is the integer
// nearest to Σ t/p, and it reports false if floating point leaves that in doubt.
func (c *CRT) byCofactors(z *big.Int, limbs []big.Word, residues []uint32) bool {
	if c.cofactors == nil {
		return false
	}
	quotient := 0.5
	for i, k := range c.fields {
		t := k.Reduce(uint64(residues[i]) * c.weights[i])
		quotient += float64(int64(t)) / float64(int64(k.Characteristic()))
		addMultiple(limbs, c.cofactors[i], uint(t))
	}
	q := uint(quotient)
	if rest := quotient - float64(q); rest < 1e-9 || rest > 1-1e-9 {
		return false
	}
	addMultiple(limbs, c.cofactors[len(c.fields)], q)
	negative := int(limbs[len(limbs)-1]) < 0
	for i, borrow := 0, uint(0); negative && i < len(limbs); i++ {
		var limb uint
		limb, borrow = bits.Sub(0, uint(limbs[i]), borrow)
		limbs[i] = big.Word(limb)
	}
	if z.SetBits(limbs); negative {
		z.Neg(z)
	}
	return true
}

// addMultiple drops what is carried out of the last limb.
func addMultiple(sum, limbs []big.Word, factor uint) {
	var carry uint
	for i, limb := range limbs[:len(sum)] {
		high, low := bits.Mul(uint(limb), factor)
		low, first := bits.Add(low, carry, 0)
		low, second := bits.Add(low, uint(sum[i]), 0)
		sum[i], carry = big.Word(low), high+first+second
	}
}

func (c *CRT) findCofactors() {
	size := len(c.root.modulus.Bits()) + 1
	add := func(n *big.Int) {
		c.cofactors = append(c.cofactors, append(n.Bits(), make([]big.Word, size-len(n.Bits()))...))
	}
	for _, k := range c.fields {
		add(new(big.Int).Quo(c.root.modulus, new(big.Int).SetUint64(k.Characteristic())))
	}
	power := new(big.Int).Lsh(big.NewInt(1), uint(size*bits.UintSize))
	add(power.Sub(power, c.root.modulus))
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
