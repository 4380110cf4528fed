package group

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/permutation"
	"socle/algebra/internal/engine/work"
)

// Classes are searched for in groups whose order has at most this many bits.
const maxOrderBits = 128

// generated is the structure of a group that is known only by its generators.
type generated struct {
	points  int
	gens    []Permutation
	base    []int32                        // if one is known
	formula func(context.Context) *big.Int // for the order, if there is one

	chain  *permutation.Chain
	found  *permutation.Classes
	powers []powersOf
}

// A class holds the powers g^exponent of an element g whose powers lie in the given classes.
type powersOf struct {
	classes  []int
	exponent int
}

func (s *generated) order(ctx context.Context) *big.Int {
	if s.formula != nil {
		return s.formula(ctx)
	}
	if s.chain == nil {
		s.chain = permutation.NewChain(ctx, s.points, s.gens, nil, s.base)
	}
	return s.chain.Order()
}

func (s *generated) classes(ctx context.Context) []Class {
	order := s.order(ctx)
	if order.BitLen() > maxOrderBits {
		work.Check(fmt.Errorf("the group is too large for its classes to be found: the limit is the order 2^%d", maxOrderBits))
	}
	if s.chain == nil {
		s.chain = permutation.NewChain(ctx, s.points, s.gens, order, s.base)
	}
	found := permutation.NewClasses(ctx, s.chain, s.gens)
	powers, classes := make([]powersOf, len(found.List)), make([]Class, len(found.List))
	for j, c := range slices.Backward(found.List) {
		if powers[j].classes == nil {
			cyclic := found.Powers(ctx, j)
			for k, class := range cyclic {
				if powers[class].classes == nil {
					powers[class] = powersOf{cyclic, k}
				}
			}
		}
		classes[j] = Class{Size: c.Size, Order: c.Order, Position: j, Rational: true}
		for _, k := range cyclotomic.GaloisGenerators(c.Order) {
			classes[j].Rational = classes[j].Rational && powers[j].at(k) == j
		}
	}
	s.found, s.powers = found, powers
	return classes
}

func (p powersOf) at(k int) int { return p.classes[p.exponent*k%len(p.classes)] }

func (s *generated) representative(c Class) Permutation {
	return s.found.List[c.Position].Representative
}

func (s *generated) power(_ context.Context, _ []Class, j, k int) int { return s.powers[j].at(k) }
