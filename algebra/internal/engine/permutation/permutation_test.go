package permutation

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomGenerators returns permutations that preserve some blocks, or none.
func randomGenerators(random *rand.Rand) (n int, gens []Perm) {
	shape := [][2]int{{1, 7}, {2, 4}, {4, 2}, {3, 3}, {5, 2}, {4, 3}}[random.IntN(6)]
	blocks, size := shape[0], shape[1]
	for range 2 {
		var g Perm
		for _, block := range random.Perm(blocks) {
			for _, point := range random.Perm(size) {
				g = append(g, int32(block*size+point))
			}
		}
		if random.IntN(3) == 0 {
			g = g.Then(g)
		}
		gens = append(gens, g)
	}
	return blocks * size, gens
}

func TestOrdersAndClassesAgreeWithTheElements(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(1, 1)), t.Context()
	for range 60 {
		n, gens := randomGenerators(random)
		elements, seen := []Perm{Identity(n)}, map[string]bool{string(Identity(n)): true}
		for i := 0; i < len(elements); i++ {
			for _, g := range gens {
				if h := elements[i].Then(g); !seen[string(h)] {
					seen[string(h)], elements = true, append(elements, h)
				}
			}
		}
		chain := NewChain(ctx, n, gens, nil, nil)
		if chain.Order().Cmp(big.NewInt(int64(len(elements)))) != 0 {
			t.Fatalf("%v generate %d elements, not %v", gens, len(elements), chain.Order())
		}
		listed := NewClasses(ctx, chain, gens)
		searched := &Classes{chain: chain, gens: gens, colouring: newColouring(ctx, n, gens)}
		if random.IntN(2) == 0 {
			searched.colouring.orbital = nil // leaves more to the backtrack
		}
		searched.sample(ctx, chain.Order(), random)
		searched.sort()
		if len(searched.List) != len(listed.List) {
			t.Fatalf("%v: %d classes by search, %d by listing", gens, len(searched.List), len(listed.List))
		}
		for j, class := range searched.List {
			twin := listed.Of(ctx, class.Representative)
			if listed.List[twin].Size.Cmp(class.Size) != 0 || searched.Of(ctx, listed.List[twin].Representative) != j {
				t.Fatalf("%v: the class of %v differs", gens, class.Representative)
			}
			i := random.IntN(len(searched.List))
			got, want := searched.Product(ctx, i, j), listed.Product(ctx, listed.Of(ctx, searched.List[i].Representative), twin)
			if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Fatalf("%v: a product of classes is %v, not %v", gens, got, want)
			}
		}
	}
}
