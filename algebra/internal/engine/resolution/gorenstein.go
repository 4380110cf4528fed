package resolution

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// A smaller frame is filled sooner than a symmetry is proved.
const largeFrame = 1500

// A symmetry says that β(i, d) = β(codimension − i, degree − d), as for a Gorenstein ring.
type symmetry struct{ codimension, degree int }

// reflect sets the counts of the upper half of the degrees from those of the lower half.
func (s *symmetry) reflect(strands [][]strand, counts [][]int) {
	for level := range strands {
		for i, upper := range strands[level] {
			if 2*upper.heft <= s.degree {
				continue
			}
			if counts[level][i] = 0; level <= s.codimension {
				mirror := s.codimension - level
				if j := slices.IndexFunc(strands[mirror], func(lower strand) bool { return lower.heft == s.degree-upper.heft }); j >= 0 {
					counts[level][i] = counts[mirror][j]
				}
			}
		}
	}
}

// symmetry returns that of the Betti table, or nil unless it is cheap to prove that the frame resolves a standard
// graded Gorenstein ring. That holds if a linear section has the h-vector for its Hilbert function, so that the
// ring is Cohen–Macaulay, and has a socle of dimension 1. The section is random, but a bad one only gives nil.
func (f *filler) symmetry(ctx context.Context, strands [][]strand, presentation []poly.Terms) (*symmetry, error) {
	r := f.free.Ring
	_, prime := f.k.(*field.Prime)
	if !prime || f.size() < largeFrame || !f.whole || f.free.Rank() != 1 || r.DegreeRank() != 1 || r.Heft()[0] != 1 || slices.Max(r.Weights()) != 1 {
		return nil, nil
	}
	shift := f.levels[0][0].degree
	codimension, h := hVector(strands, shift)
	length, mirrored := 0, slices.Clone(h)
	for _, entry := range h {
		length += entry
	}
	if slices.Reverse(mirrored); !slices.Equal(h, mirrored) || slices.Min(h) <= 0 || 2*length*codimension > f.size() {
		return nil, nil
	}
	section, gens, err := f.section(ctx, presentation, codimension)
	if section == nil || err != nil {
		return nil, err
	}
	limit := len(h)
	basis, err := groebner.OfIdeal(ctx, section, gens, groebner.Options{DegreeLimit: &limit, Certify: true})
	if err != nil {
		return nil, err
	}
	// A section has at least the degree for its length, with equality only for a Cohen–Macaulay ring.
	staircase, finite, err := hilbert.Staircase(ctx, codimension, basis.Leads()[0], length)
	if !finite || err != nil {
		return nil, err
	}
	if simple, err := hasSimpleSocle(ctx, basis, staircase); !simple || err != nil {
		return nil, err
	}
	return &symmetry{codimension, 2*shift + codimension + len(h) - 1}, nil
}

// hVector divides the numerator of the Hilbert series, which any resolution gives, by 1 − T as often as it can.
func hVector(strands [][]strand, shift int) (codimension int, h []int) {
	for level := range strands {
		for _, s := range strands[level] {
			h = append(h, make([]int, max(s.heft-shift+1-len(h), 0))...)
			h[s.heft-shift] += (1 - level%2*2) * len(s.numbers)
		}
	}
	for ; ; codimension++ {
		for h[len(h)-1] == 0 {
			h = h[:len(h)-1]
		}
		quotient := slices.Clone(h)
		for i := 1; i < len(h); i++ {
			quotient[i] += quotient[i-1]
		}
		if quotient[len(h)-1] != 0 {
			return codimension, h
		}
		h = quotient
	}
}

// section keeps n variables that occur in the presentation, and puts random linear forms
// for the others. It returns a nil ring if that would make the presentation too long.
func (f *filler) section(ctx context.Context, presentation []poly.Terms, n int) (*poly.Ring, []*poly.Poly, error) {
	source := f.free.Ring.Over(f.k)
	r, err := source.Root().Polynomials(poly.Monoid{Names: source.Names()[:n], Degrees: slices.Repeat([][]int{{1}}, n), DegreeRank: 1})
	if err != nil {
		return nil, nil, err
	}
	gens, inLead, terms := make([]*poly.Poly, len(presentation)), make([]bool, source.NumVars()), 0.0
	for i, t := range presentation {
		var mons []uint64
		for m := range slices.Chunk(t.Mons, f.layout.Words) {
			mons = append(mons, m[:f.inner.Words]...)
		}
		gens[i] = source.FromTerms(f.inner, poly.Terms{Coefs: t.Coefs, Mons: mons})
		degree, forms := 0, 1.0
		for x, e := range gens[i].Exponents(nil, 0) {
			degree, inLead[x] = degree+e, inLead[x] || e > 0
		}
		for j := 1; j < n; j++ {
			forms *= float64(degree+j) / float64(j)
		}
		terms += forms
	}
	random, images, kept := rand.New(rand.NewPCG(1, uint64(n))), make([]*poly.Poly, len(inLead)), 0
	for x := range images {
		switch images[x] = r.Zero(); {
		case inLead[x] && kept < n:
			images[x], kept = r.Var(kept), kept+1
		case inLead[x] && terms > math.Min(100*float64(f.size()), 1e7):
			return nil, nil, nil
		case inLead[x]:
			for _, y := range r.Vars() {
				images[x] = images[x].Add(y.Scale(field.Sample(f.k, random, 0)))
			}
		}
	}
	substitution := poly.NewSubstitution(r, images, nil)
	for i := 0; i < len(gens) && err == nil; i++ {
		gens[i], err = substitution.Apply(ctx, gens[i])
	}
	return r, gens, err
}

// hasSimpleSocle reports whether the elements that every variable kills have dimension 1.
func hasSimpleSocle(ctx context.Context, basis *groebner.Basis, staircase [][]int) (bool, error) {
	r := basis.Free().Ring
	var products []poly.Vector
	for _, exponents := range staircase {
		for x := range exponents {
			raised := slices.Clone(exponents)
			raised[x]++
			product, err := r.Term(ctx, field.One(), raised)
			if err != nil {
				return false, err
			}
			products = append(products, poly.VectorOf(product))
		}
	}
	forms, err := basis.Reduce(ctx, products)
	if err != nil {
		return false, err
	}
	var columns monomial.Table
	l, rows := r.LayoutFor(forms), make([]linalg.Row, len(staircase))
	columns.Reset(l)
	for i, form := range forms {
		terms := r.At(form, 0).Terms(l)
		for j := range terms.Len() {
			rows[i/r.NumVars()].Append(i%r.NumVars()*len(staircase)+int(columns.Insert(l.At(terms.Mons, j))), terms.Coefs.At(j))
		}
	}
	system := linalg.System{K: r.Coefficients(), Width: r.NumVars() * len(staircase)}
	pivots, err := system.Echelon(ctx, []linalg.Stage{{Rows: rows}}, len(rows))
	return len(pivots) == len(rows)-1, err
}
