package group

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/meataxe"
	"socle/algebra/internal/engine/permutation"
	"socle/algebra/internal/engine/work"
)

const maxModuleDimension = 5000

// A hunt looks for all simple modules among the composition factors of permutation modules and of tensor products.
// Its modules lie over the prime field; each simple one is the sum of the conjugates of an absolutely simple one.
type hunt struct {
	ctx       context.Context
	group     *Group
	prime     *field.Prime
	reduction cyclotomic.Reduction
	random    *rand.Rand
	classes   []Class
	carried   []Class // whose matrices follow those of the generators

	symmetries [][]int               // the power maps of the dual and the Frobenius twist
	linear     [][]cyclotomic.Number // generators of the characters of degree 1
	characters [][]cyclotomic.Number // irreducible, with or without a module
	known      span                  // of the characters
	simples    []piece
	realised   span // of the simples
}

// A piece is a module with the residues of its Brauer character.
type piece struct {
	*meataxe.Module
	residues []uint64
}

// A span of class functions tells its members by the forms that vanish on it.
type span struct {
	rows, forms []linalg.Row
	stale       bool
}

func (s *span) add(residues []uint64) { s.rows, s.stale = append(s.rows, rowOfWords(residues)), true }

func (h *hunt) spans(s *span, residues []uint64) bool {
	if s.stale {
		s.forms, s.stale = work.Must(linalg.Kernel(h.ctx, h.reduction.K, s.rows, len(h.classes))), false
	}
	return s.rows != nil && !slices.ContainsFunc(s.forms, func(form linalg.Row) bool { return dot(h.reduction.K, form, residues) != 0 })
}

// simpleCharacters returns the rows of a Brauer table that has its classes.
func (g *Group) simpleCharacters(ctx context.Context, t *Table, reduction cyclotomic.Reduction) [][]cyclotomic.Number {
	p := new(big.Int).SetUint64(t.Prime)
	h := &hunt{
		ctx: ctx, group: g, prime: work.Must(field.NewPrime(t.Prime)), reduction: reduction, random: rand.New(rand.NewPCG(6, t.Prime)),
		classes: t.Classes, carried: g.covering(ctx, t.Classes),
		symmetries: [][]int{g.powerMap(ctx, t.Classes, big.NewInt(-1)), g.powerMap(ctx, t.Classes, p)},
	}
	// Characters of degree 1, and those of defect zero, stay irreducible.
	for _, linear := range []bool{true, false} {
		for i := range g.classes {
			degree := g.table.Degree(i)
			if linear && degree == 1 || !linear && !divides(p, new(big.Int).Quo(g.structure.order(ctx), big.NewInt(degree))) {
				h.record(g.table.row(i, t.Classes))
			}
		}
	}
	for _, module := range h.permutationModules() {
		h.chop(h.pieceOf(module))
	}
	for !h.done() {
		h.chop(h.nextProduct())
	}
	return h.characters
}

func (h *hunt) done() bool { return len(h.characters) == len(h.classes) }

// record adds an irreducible character, with its duals, twists and products with linear ones.
func (h *hunt) record(character []cyclotomic.Number) {
	first := len(h.characters)
	add := func(character []cyclotomic.Number) bool {
		isNew := !slices.ContainsFunc(h.characters, func(known []cyclotomic.Number) bool {
			return slices.EqualFunc(known, character, cyclotomic.Number.Equal)
		})
		if isNew {
			h.characters = append(h.characters, character)
			h.known.add(residuesOf(h.reduction, character))
		}
		return isNew
	}
	if add(character) && first > 0 && character[0].Equal(cyclotomic.Int(1)) {
		h.linear, first = append(h.linear, character), 0
	}
	for i := first; i < len(h.characters); i++ {
		for _, powers := range h.symmetries {
			add(matrix.Pick(h.characters[i], powers))
		}
		for _, linear := range h.linear {
			product := make([]cyclotomic.Number, len(linear))
			for j, x := range linear {
				product[j] = x.Mul(h.ctx, h.characters[i][j])
			}
			add(product)
		}
	}
}

func refuseDimension(dimension int) {
	if dimension > maxModuleDimension {
		work.Check(fmt.Errorf("the group is too large: its Brauer table needs a module of dimension %d, and the limit is %d", dimension, maxModuleDimension))
	}
}

// permutationModules returns some whose sum is faithful, so that their tensor products hold every simple module.
func (h *hunt) permutationModules() (modules []*meataxe.Module) {
	g := h.group
	elements := slices.Clone(g.gens)
	for _, c := range h.carried {
		elements = append(elements, g.Representative(c))
	}
	actions := permutation.Constituents(g.points, elements)
	if s, ok := g.structure.(*generated); ok {
		actions = s.found.SmallerActions(h.ctx, elements, actions)
	}
	for _, action := range actions {
		m := &meataxe.Module{K: h.prime, Dim: len(action[0]), Gens: len(g.gens)}
		refuseDimension(m.Dim)
		for _, element := range action {
			rows := make([]linalg.Row, m.Dim)
			for point, image := range element {
				rows[point] = linalg.Unit(int(image))
			}
			m.Matrices = append(m.Matrices, rows)
		}
		modules = append(modules, m)
	}
	return modules
}

func (h *hunt) characterOf(m *meataxe.Module) []cyclotomic.Number {
	return work.Must(h.group.BrauerCharacter(h.ctx, m.K, func(c Class) []linalg.Row {
		return m.Matrices[m.Gens+slices.IndexFunc(h.carried, func(d Class) bool { return d.Position == c.Position })]
	}))
}

func (h *hunt) pieceOf(m *meataxe.Module) piece {
	return piece{m, residuesOf(h.reduction, h.characterOf(m))}
}

// chop finds the composition factors that are new.
func (h *hunt) chop(m piece) {
	if h.done() || h.spans(&h.realised, m.residues) {
		return
	}
	work.Report(h.ctx, "%d of %d Brauer characters; dimension %d", len(h.characters), len(h.classes), m.Dim)
	small, large := m.Split(h.ctx, h.random)
	if small == nil {
		h.simples = append(h.simples, m)
		h.realised.add(m.residues)
		if !h.spans(&h.known, m.residues) {
			h.record(h.characterOf(m.AbsolutelySimple(h.ctx, h.random)))
		}
		return
	}
	if small.Dim > large.Dim {
		small, large = large, small
	}
	first, second := h.pieceOf(small), piece{large, make([]uint64, len(m.residues))}
	for j, residue := range m.residues {
		second.residues[j] = h.reduction.K.SubWords(residue, first.residues[j])
	}
	h.chop(first)
	h.chop(second)
}

// nextProduct returns the smallest tensor product of two simple modules that has a new factor. One whose factors have
// known characters counts as larger: it only brings modules for further products.
func (h *hunt) nextProduct() piece {
	const detour = 3
	var left, right piece
	var residues []uint64
	least := 0
	for i, a := range h.simples {
		for _, b := range h.simples[:i+1] {
			work.Check(work.Err(h.ctx))
			cost, product := a.Dim*b.Dim, pointwise(h.reduction.K, a.residues, b.residues)
			if least > 0 && cost >= least || h.spans(&h.realised, product) {
				continue
			}
			if h.spans(&h.known, product) {
				cost *= detour
			}
			if least == 0 || cost < least {
				least, left, right, residues = cost, a, b, product
			}
		}
	}
	if least == 0 {
		work.Check(errInconsistent)
	}
	refuseDimension(left.Dim * right.Dim)
	return piece{left.Tensor(h.ctx, right.Module), residues}
}
