package group

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/permutation"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

const (
	maxTableClasses = 2500
	maxTableBits    = 63 // of the order
)

var errInconsistent = errors.New("internal error: the computed characters fail their check")

// A dixon finds the characters modulo a prime, as the common eigenvectors of the class sums
// (Schneider, Dixon's character table algorithm revisited, 1990). Its columns are the classes by ascending size.
type dixon struct {
	ctx     context.Context
	k       *field.Prime
	random  *rand.Rand
	classes *permutation.Classes
	class   []int    // of each column
	weight  []uint64 // size/|G|
	inverse []int
	galois  [][]int // the power maps that generate the Galois group

	products map[[2]int]linalg.Row
	known    [][]uint64
	isKnown  map[uint64][]int // by hash
	linear   [][]uint64       // generators of the known characters of degree 1
}

// A space is spanned by irreducible characters, of which none is among the first checked that are known.
type space struct {
	basis   []linalg.Row // in reduced echelon form
	checked int
}

func (s *generated) table(ctx context.Context, g *Group) *Table {
	order := s.order(ctx)
	if order.BitLen() > maxTableBits {
		work.Check(fmt.Errorf("the group is too large for its table to be computed: the limit is the order 2^%d", maxTableBits))
	}
	classes := work.Must(g.Classes(ctx))
	if len(classes) > maxTableClasses {
		work.Check(fmt.Errorf("the group is too large for its table to be computed: it has %d classes, and the limit is %d", len(classes), maxTableClasses))
	}
	work.Check(work.Reserve(ctx, len(classes)*len(classes), 64))
	reduction := cyclotomic.NewReduction(conductor(classes), max(wordPrimes, 2*new(big.Int).Sqrt(order).Uint64()+2))
	d := &dixon{
		ctx: ctx, k: reduction.K, random: rand.New(rand.NewPCG(4, 4)), classes: s.found, class: poly.Range(len(classes)),
		products: map[[2]int]linalg.Row{}, isKnown: map[uint64][]int{},
	}
	slices.SortStableFunc(d.class, func(a, b int) int { return classes[a].Size.Cmp(classes[b].Size) })
	bySize := matrix.Pick(classes, d.class)
	d.weight, d.inverse = weights(d.k, bySize, order), g.powerMap(ctx, bySize, big.NewInt(-1))
	d.galois = [][]int{d.inverse}
	for _, k := range cyclotomic.GaloisGenerators(conductor(classes)) {
		d.galois = append(d.galois, g.galoisMap(ctx, bySize, k))
	}
	d.run()
	column := g.places(bySize)
	for i, character := range d.known {
		d.known[i] = matrix.Pick(character, column)
	}
	t := g.liftCharacters(ctx, reduction, d.known)
	t.sortRows(ctx)
	g.checkOrthogonality(ctx, t, reduction.Next())
	return t
}

// galoisMap is the power map for a k that need only be prime to the conductor.
func (g *Group) galoisMap(ctx context.Context, classes []Class, k int) []int {
	images := g.powerMap(ctx, classes, big.NewInt(int64(k)))
	for j, c := range classes {
		if c.Rational {
			images[j] = j
		}
	}
	return images
}

func weights(k *field.Prime, classes []Class, order *big.Int) (weights []uint64) {
	inverse := k.InvWord(k.FromInteger(field.BigInt(order)).Word)
	for _, c := range classes {
		weights = append(weights, k.MulWords(k.FromInteger(field.BigInt(c.Size)).Word, inverse))
	}
	return weights
}

func (d *dixon) run() {
	d.record(slices.Repeat([]uint64{1}, len(d.class)))
	var whole space
	for j := range d.class {
		whole.basis = append(whole.basis, linalg.Unit(j))
	}
	// The first class that splits a space is its second pivot. The cheapest goes first, since what it
	// finds may settle the others.
	cost := func(s space) uint32 { return s.basis[min(1, len(s.basis)-1)].Cols[0] }
	for pending := []space{whole}; len(d.known) < len(d.class); {
		work.Report(d.ctx, "%d of %d characters", len(d.known), len(d.class))
		slices.SortStableFunc(pending, func(a, b space) int { return cmp.Compare(cost(b), cost(a)) })
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch rest := d.withoutKnown(s); {
		case len(rest) == 0:
		case len(rest) == 1:
			d.record(d.words(rest[0]))
		case len(rest) < len(s.basis):
			pending = append(pending, space{rest, len(d.known)})
		case len(rest) > 2 || !d.splitPair(d.words(rest[0]), d.words(rest[1])):
			for _, basis := range d.split(rest) {
				pending = append(pending, space{basis, len(d.known)})
			}
		}
	}
}

func (d *dixon) words(row linalg.Row) []uint64 {
	words := make([]uint64, len(d.class))
	for j, col := range row.Cols {
		words[col] = row.Coefs.Words[j]
	}
	return words
}

func rowOfWords(words []uint64) (row linalg.Row) {
	for j, word := range words {
		if word != 0 {
			row.Append(j, field.Elem{Word: word})
		}
	}
	return row
}

func pointwise(k *field.Prime, a, b []uint64) []uint64 {
	product := make([]uint64, len(a))
	for j := range product {
		product[j] = k.MulWords(a[j], b[j])
	}
	return product
}

func dot(k *field.Prime, row linalg.Row, words []uint64) (sum uint64) {
	for j, col := range row.Cols {
		sum = k.AddWords(sum, k.MulWords(row.Coefs.Words[j], words[col]))
	}
	return sum
}

// form returns the coefficients of the inner product with a class function.
func (d *dixon) form(a []uint64) linalg.Row {
	return rowOfWords(pointwise(d.k, d.weight, matrix.Pick(a, d.inverse)))
}

func (d *dixon) combine(a []uint64, c uint64, b []uint64) []uint64 {
	sum := make([]uint64, len(a))
	for j := range sum {
		sum[j] = d.k.AddWords(a[j], d.k.MulWords(c, b[j]))
	}
	return sum
}

// sqrt returns the square root that is below half the prime.
func (d *dixon) sqrt(square uint64) uint64 {
	root := new(big.Int).ModSqrt(new(big.Int).SetUint64(square), d.k.Order())
	if root == nil {
		work.Check(errInconsistent)
	}
	return min(root.Uint64(), d.k.Characteristic()-root.Uint64())
}

// images returns the Galois conjugates of a class function, and its products with linear characters, by generators.
func (d *dixon) images(a []uint64) (images [][]uint64) {
	for _, powers := range d.galois {
		images = append(images, matrix.Pick(a, powers))
	}
	for _, linear := range d.linear {
		images = append(images, pointwise(d.k, linear, a))
	}
	return images
}

// record takes χ/χ(1) for a new irreducible χ, and adds all that its images give.
func (d *dixon) record(scaled []uint64) {
	degree, first := d.sqrt(d.k.InvWord(dot(d.k, d.form(scaled), scaled))), len(d.known)
	character := d.combine(scaled, degree-1, scaled)
	if d.add(character); degree == 1 && first > 0 {
		d.linear, first = append(d.linear, character), 0
	}
	for i := first; i < len(d.known) && len(d.known) < len(d.class); i++ {
		work.Check(work.Err(d.ctx))
		for _, image := range d.images(d.known[i]) {
			d.add(image)
		}
	}
}

func hashWords(words []uint64) (hash uint64) {
	for _, word := range words {
		hash = field.Mix(hash, word)
	}
	return hash
}

func (d *dixon) add(character []uint64) {
	hash := hashWords(character)
	if !slices.ContainsFunc(d.isKnown[hash], func(i int) bool { return slices.Equal(d.known[i], character) }) {
		d.isKnown[hash], d.known = append(d.isKnown[hash], len(d.known)), append(d.known, character)
	}
}

func (d *dixon) times(a, b []linalg.Row, width int) []linalg.Row {
	return work.Must(linalg.Multiply(d.ctx, d.k, a, b, width))
}

// subspace returns the echelon basis of some combinations of a basis.
func (d *dixon) subspace(combinations, basis []linalg.Row) []linalg.Row {
	return d.times(work.Must(linalg.Echelon(d.ctx, d.k, combinations, len(basis))), basis, len(d.class))
}

// withoutKnown returns the part of a space that is orthogonal to the known characters.
func (d *dixon) withoutKnown(s space) []linalg.Row {
	// A random form that vanishes on the space tells which characters lie in it. One too many would do no harm.
	test := d.words(linalg.RandomRow(d.k, d.random, len(d.class)))
	for _, row := range s.basis {
		test[row.Cols[0]] = d.k.SubWords(0, dot(d.k, row.Tail(), test))
	}
	vanishing := rowOfWords(test)
	var forms []linalg.Row
	for _, character := range d.known[s.checked:] {
		if dot(d.k, vanishing, character) == 0 {
			forms = append(forms, d.form(character))
		}
	}
	if len(forms) == 0 {
		return s.basis
	}
	conditions := d.times(forms, linalg.Transpose(s.basis, len(d.class)), len(s.basis))
	return d.subspace(work.Must(linalg.Kernel(d.ctx, d.k, conditions, len(s.basis))), s.basis)
}

// splitPair finds two characters χ, ψ that a symmetry swaps, without any class sum: v is a multiple of χ − ψ,
// the vector orthogonal to it is a multiple of χ + ψ, and both of those have the norm 2.
func (d *dixon) splitPair(u, v []uint64) bool {
	negative := d.combine(v, d.k.Characteristic()-2, v)
	if !slices.ContainsFunc(d.images(v), func(image []uint64) bool { return slices.Equal(image, negative) }) {
		return false
	}
	inverseNorm := d.k.InvWord(dot(d.k, d.form(v), v))
	u = d.combine(u, d.k.MulWords(dot(d.k, d.form(u), v), inverseNorm), negative)
	d.record(d.combine(u, d.sqrt(d.k.MulWords(dot(d.k, d.form(u), u), inverseNorm)), v))
	return true
}

// split returns the eigenspaces of the first class sum that is not a scalar on a space.
// A vector of the space is known by its entries at the pivots, so only those rows of the class matrix are needed.
func (d *dixon) split(basis []linalg.Row) (spaces [][]linalg.Row) {
	rows := make([]linalg.Row, len(basis))
	for i, row := range basis {
		rows[i] = d.product(int(basis[1].Cols[0]), int(row.Cols[0]))
	}
	action := d.times(basis, linalg.Transpose(rows, len(d.class)), len(basis))
	for _, eigenspace := range eigenspaces(d.ctx, d.k, action, d.random) {
		spaces = append(spaces, d.subspace(eigenspace, basis))
	}
	return spaces
}

// product returns the form that takes χ to χ(x)χ(y)/χ(1), for x and y in two classes: the mean of χ over their products.
func (d *dixon) product(i, j int) linalg.Row {
	key := [2]int{min(i, j), max(i, j)}
	row, ok := d.products[key]
	if !ok {
		smaller := d.class[key[0]]
		counts := d.classes.Product(d.ctx, smaller, d.class[key[1]])
		share := d.k.InvWord(d.k.Reduce(d.classes.List[smaller].Size.Uint64()))
		for col, class := range d.class {
			if counts[class] > 0 {
				row.Append(col, field.Elem{Word: d.k.MulWords(uint64(counts[class]), share)})
			}
		}
		d.products[key] = row
	}
	return row
}
