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

const maxClassDegree = 50 // 204,226 classes

// A Partition is a descending list of positive integers.
type Partition []int

// partitions returns those of n in descending lexicographic order.
func partitions(n int) []Partition {
	var all []Partition
	var extend func(prefix Partition, rest, largest int)
	extend = func(prefix Partition, rest, largest int) {
		if rest == 0 {
			all = append(all, slices.Clone(prefix))
		}
		for part := min(rest, largest); part > 0; part-- {
			extend(append(prefix, part), rest-part, part)
		}
	}
	extend(make(Partition, 0, n), n, n)
	return all
}

// symmetric is the structure of Sₙ. Its classes are the cycle types in ascending lexicographic order.
type symmetric int

func (n symmetric) order(ctx context.Context) *big.Int { return factorial(ctx, int(n)) }

func factorial(ctx context.Context, n int) *big.Int {
	return work.Must(work.Abandonable(ctx, func() *big.Int { return new(big.Int).MulRange(1, int64(n)) }))
}

// classes uses that the centraliser of an element with mₖ cycles of length k has order Π k^mₖ mₖ!.
func (n symmetric) classes(ctx context.Context) []Class {
	if n > maxClassDegree {
		work.Check(fmt.Errorf("the symmetric group on %d points has too many classes: the limit is %d points", n, maxClassDegree))
	}
	order := n.order(ctx)
	var classes []Class
	for _, cycles := range slices.Backward(partitions(int(n))) {
		work.Check(work.Err(ctx))
		centraliser, exponent, repeats := big.NewInt(1), 1, 0
		for i, length := range cycles {
			if repeats++; i > 0 && length != cycles[i-1] {
				repeats = 1
			}
			centraliser.Mul(centraliser, big.NewInt(int64(length*repeats)))
			exponent = cyclotomic.LCM(exponent, length)
		}
		classes = append(classes, Class{Size: centraliser.Quo(order, centraliser), Order: exponent, Position: len(classes), Rational: true, CycleType: cycles})
	}
	return classes
}

func (n symmetric) representative(c Class) Permutation { return Cycling(int(n), c.CycleType) }

// Cycling returns the permutation of n points that cycles consecutive ones, and fixes those that the cycles leave out.
func Cycling(n int, cycles Partition) Permutation {
	images, start := permutation.Identity(n), 0
	for _, length := range cycles {
		for i := range length {
			images[start+i] = int32(start + (i+1)%length)
		}
		start += length
	}
	return images
}

// power uses that the k-th power of a cycle of length l falls into gcd(k, l) equal cycles.
func (n symmetric) power(_ context.Context, classes []Class, j, k int) int {
	var power Partition
	for _, length := range classes[j].CycleType {
		pieces := cyclotomic.GCD(length, k)
		for range pieces {
			power = append(power, length/pieces)
		}
	}
	slices.Sort(power)
	slices.Reverse(power)
	position, _ := slices.BinarySearchFunc(classes, power, func(c Class, p Partition) int { return slices.Compare(c.CycleType, p) })
	return position
}
