package groebner

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
	"socle/algebra/internal/engine/univariate"
)

var background = context.Background()

func must[T any](value T, err error) T { return polytest.Must(value, err) }

type ringKinds struct{ integers, skew, orders bool }

// drawModule draws a few vectors over a polynomial ring or a quotient of one.
func drawModule(t *rapid.T, kinds ringKinds) (poly.Free, []poly.Vector) {
	k := polytest.Fields().Draw(t, "k")
	if kinds.integers && rapid.IntRange(0, 3).Draw(t, "over ZZ") == 0 {
		k = field.Integers{}
	}
	m := poly.Monoid{Names: []string{"x", "y", "z"}, Position: poly.Position{First: rapid.Bool().Draw(t, "first"), Down: rapid.Bool().Draw(t, "down")}}
	if kinds.orders {
		m.Order = rapid.SampledFrom([][]monomial.Block{
			nil, {{Kind: monomial.Lex, Size: 3}}, {{Kind: monomial.Weights, Weights: []int{1}}}, {{Kind: monomial.GRevLex, Size: 2}},
		}).Draw(t, "order")
	}
	if kinds.skew && rapid.IntRange(0, 4).Draw(t, "skew") == 0 {
		m.Names, m.Skew, m.Order = []string{"w", "x", "y", "z"}, []int{0, 1, 2, 3}, nil
	}
	r := must(poly.Ground(k).Polynomials(m))
	graded := rapid.Bool().Draw(t, "graded") || !k.IsField() && kinds.orders
	draw := func(r *poly.Ring, terms, degree int) *poly.Poly {
		if graded {
			return polytest.Forms(r, terms, degree).Draw(t, "form")
		}
		return polytest.Polys(r, terms, degree).Draw(t, "polynomial")
	}
	if rapid.IntRange(0, 3).Draw(t, "quotient") == 0 {
		r = must(QuotientRing(background, r, []*poly.Poly{polytest.Forms(r, 2, 2).Draw(t, "relation")}))
	}
	rank := rapid.SampledFrom([]int{1, 1, 2}).Draw(t, "rank")
	gens := make([]poly.Vector, rapid.IntRange(0, 3).Draw(t, "generators"))
	for i := range gens {
		entries, degree := make([]*poly.Poly, rank), rapid.IntRange(1, 4-rank).Draw(t, "degree")
		for j := range entries {
			entries[j] = draw(r, 5-rank, degree)
		}
		gens[i] = poly.VectorOf(entries...)
	}
	return r.FreeOfRank(rank), gens
}

// solveWith runs one method, whatever the size of the input.
func solveWith(p *problem, method func(*input) ([]poly.Terms, error)) []poly.Vector {
	in := must(p.encode(p.layoutFor().Wider()))
	return must(in.decodeAll(background, must(method(in))))
}

func byBuchberger(in *input) ([]poly.Terms, error) { return newRun(in).solve(background, false) }

func byF4(in *input) (rows []poly.Terms, err error) {
	if in.k.Characteristic() == 0 {
		rows, _, err = in.solveByPrimes(background)
	} else {
		rows, _, err = in.solveByMatrices(background, nil)
	}
	return rows, err
}

func sameVectors(a, b []poly.Vector) bool { return slices.EqualFunc(a, b, poly.Vector.Equal) }

func spanOf(free poly.Free, gens []poly.Vector) []poly.Vector {
	return must(Compute(background, free, gens, Options{})).Elements()
}

func TestAllMethodsGiveOneBasis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		free, gens := drawModule(t, ringKinds{orders: true})
		p := &problem{free: free, gens: gens}
		want := solveWith(p, byBuchberger)
		if got := solveWith(p, byF4); !sameVectors(got, want) {
			t.Fatalf("F4 gives %v, Buchberger %v", got, want)
		}
		if free.Rank() == 1 {
			if got := must(must(p.encode(p.layoutFor())).convert(background)).vectors; !sameVectors(got, want) {
				t.Fatalf("the change of order gives %v, Buchberger %v", got, want)
			}
		}
		p.certify = true
		if in := must(p.encode(p.layoutFor())); !in.homogeneous {
			if got := must(in.certifyHomogenized(background)); !sameVectors(got.vectors, want) || !got.proved {
				t.Fatalf("homogenizing gives %v, Buchberger %v", got, want)
			}
		} else if got := solveWith(p, byF4); !sameVectors(got, want) {
			t.Fatalf("certified F4 gives %v, Buchberger %v", got, want)
		}
	})
}

func drawCombination(t *rapid.T, r *poly.Ring, gens []poly.Vector) poly.Vector {
	coefs := rapid.SliceOfN(polytest.Polys(r, 3, 2), len(gens), len(gens)).Draw(t, "coefficients")
	return must(r.Combine(background, gens, poly.VectorOf(coefs...)))
}

func TestBasisDependsOnlyOnTheModule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		free, gens := drawModule(t, ringKinds{integers: true, skew: true})
		r := free.Ring
		basis := must(Compute(background, free, gens, Options{Tracked: len(gens)}))
		member := drawCombination(t, r, gens)
		others := append([]poly.Vector{member}, gens...)
		if slices.Reverse(others); !sameVectors(spanOf(free, others), basis.Elements()) {
			t.Fatalf("%v and %v differ", spanOf(free, others), basis.Elements())
		}
		for i, column := range basis.Change() {
			if got := must(r.Combine(background, gens, column)); !got.Equal(basis.Elements()[i]) {
				t.Fatalf("the change matrix gives %v for %v", got, basis.Elements()[i])
			}
		}
		quotients, remainders, err := basis.Divide(background, []poly.Vector{member})
		if err != nil || len(remainders[0]) > 0 || !must(r.Combine(background, gens, quotients[0])).Equal(member) {
			t.Fatalf("quotient %v, remainder %v, error %v", quotients, remainders, err)
		}
		if minimal := must(Minimize(background, free, others, nil)); !sameVectors(spanOf(free, minimal), basis.Elements()) {
			t.Fatalf("%v spans something else", minimal)
		}
	})
}

// kernelByElimination adds the identity below the matrix and eliminates the upper rows.
func kernelByElimination(free poly.Free, gens []poly.Vector) []poly.Vector {
	p := &problem{free: free.Ring.FreeOfRank(free.Rank() + len(gens))}
	for i, v := range gens {
		p.gens = append(p.gens, append(slices.Clone(v), poly.Entry{Row: free.Rank() + i, Poly: free.Ring.One()}))
	}
	upper, lower := splitRows(spanOf(p.free, p.gens), free.Rank())
	for i := range upper {
		if len(upper[i]) > 0 {
			lower[i] = nil
		}
	}
	return lower
}

func TestSyzygiesGenerateTheKernel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		free, gens := drawModule(t, ringKinds{integers: true, skew: true})
		r, source := free.Ring, free.Source(gens)
		syzygies := must(Syzygies(background, free, source, gens, nil))
		for _, s := range syzygies {
			if image := must(r.Combine(background, gens, s)); len(image) > 0 {
				t.Fatalf("%v is sent to %v", s, image)
			}
		}
		span := must(Compute(background, source, syzygies, Options{}))
		if r.Monoid().Position == (poly.Position{First: true, Down: true}) && !must(span.Contains(background, kernelByElimination(free, gens))) {
			t.Fatalf("%v misses some of %v", syzygies, kernelByElimination(free, gens))
		}
		if !r.Coefficients().IsField() || len(gens) == 0 {
			return
		}
		if len(r.Skew()) == 0 {
			_, got := splitRows(solveWith(&problem{free: free, gens: gens, tags: source.Degrees, goal: wantSyzygies}, byF4), free.Rank())
			if !sameVectors(spanOf(source, got), span.Elements()) {
				t.Fatalf("F4 gives %v, not %v", got, syzygies)
			}
		}
		if free.AreHomogeneous(gens) {
			checkMinimalKernel(t, free, gens, span, syzygies)
		}
	})
}

// checkMinimalKernel uses that source/kernel is the image, and leaves out each generator in turn.
func checkMinimalKernel(t *rapid.T, free poly.Free, gens []poly.Vector, kernel *Basis, syzygies []poly.Vector) {
	series := func(free poly.Free, gens []poly.Vector) hilbert.Numerator {
		return must(hilbert.Of(background, free, must(Compute(background, free, gens, Options{})).Leads())).Numerator
	}
	minus := hilbert.Term{Degree: []int{0}, Coefficient: field.Int(-1)}
	if rest := series(free, nil).AddMultiple(minus, series(free, gens)).AddMultiple(minus, series(kernel.free, syzygies)); len(rest) > 0 {
		t.Fatalf("the Hilbert series differ by %v", rest)
	}
	for i := range syzygies {
		if sameVectors(spanOf(kernel.free, slices.Delete(slices.Clone(syzygies), i, i+1)), kernel.Elements()) {
			t.Fatalf("syzygy %d of %v is redundant", i, syzygies)
		}
	}
}

func TestEliminationAgreesWithLex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := polytest.Fields().Draw(t, "k")
		r, lex := polytest.Ring(k, "x y z"), polytest.Ring(k, "y x z", monomial.Block{Kind: monomial.Lex, Size: 3})
		gens := poly.Columns(rapid.SliceOfN(polytest.Polys(r, 5, 3), 2, 3).Draw(t, "gens"))
		swap := []int{1, 0, 2}
		want := slices.DeleteFunc(spanOf(lex.FreeOfRank(1), must(renameAll(background, lex, gens, swap))), func(v poly.Vector) bool {
			return v[0].Poly.DegreeIn(0) > 0
		})
		got := must(renameAll(background, lex, must(Eliminate(background, r.FreeOfRank(1), gens, []int{1})), swap))
		if !sameVectors(spanOf(lex.FreeOfRank(1), got), want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestTheExactCheckRefusesAWrongBasis(t *testing.T) {
	r := polytest.Ring(field.Rationals{}, "x y")
	p := &problem{free: r.FreeOfRank(1), gens: poly.Columns(polytest.Parse(r, "x^2 + 3*y^2, x*y"))}
	in := must(p.encode(p.layoutFor()))
	for text, want := range map[string]error{"x*y, x^2 + 3*y^2, y^3": nil, "x*y, x^2 + 3*y^2": errUnlucky, "x*y, x^2 + 2*y^2, y^3": errUnlucky} {
		var candidate []poly.Terms
		for _, f := range polytest.Parse(r, text) {
			candidate = append(candidate, f.Terms(in.layout))
		}
		if err := in.verify(background, candidate); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
}

func TestExponentsWidenAsNeeded(t *testing.T) {
	r := polytest.Ring(polytest.Field(101), "a b c", monomial.Block{Kind: monomial.Lex, Size: 3})
	got := must(OfIdeal(background, r, polytest.Parse(r, "a - b^300, b - c^300"), Options{})).Elements()
	if want := poly.Columns(polytest.Parse(r, "b - c^300, a - c^90000")); !sameVectors(got, want) {
		t.Errorf("got %v", got)
	}
	if _, err := OfIdeal(background, r, polytest.Parse(r, "a - b^3, b - c^1000000000"), Options{}); !errors.Is(err, monomial.ErrOverflow) {
		t.Errorf("got %v, want an overflow", err)
	}
}

func TestNumberFieldsAgreeWithBuchberger(t *testing.T) {
	k := must(extension.New(background, field.Rationals{}, univariate.Poly{field.Fraction(field.Int(-2), field.Int(3)), {}, {}, one}))
	r := polytest.Ring(k, "x y z")
	rapid.Check(t, func(t *rapid.T) {
		p := &problem{free: r.FreeOfRank(rapid.IntRange(1, 2).Draw(t, "rank"))}
		for range 3 {
			entries := make([]*poly.Poly, p.free.Rank())
			for i := range entries {
				entries[i] = polytest.Polys(r, 2, 2).Draw(t, "f").Add(polytest.Polys(r, 1, 2).Draw(t, "g").Scale(extension.Generator(k)))
			}
			p.gens = append(p.gens, poly.VectorOf(entries...))
		}
		if got, want := must(must(p.encode(p.layoutFor())).solveOverBase(background)).vectors, solveWith(p, byBuchberger); !sameVectors(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		overBase := func(p *problem) []poly.Vector {
			return must(must(p.encode(p.layoutFor())).spanOverBase(background)).vectors
		}
		few := overBase(&problem{free: p.free, gens: p.gens[1:], relations: p.gens[:1], goal: wantGenerators})
		if !sameVectors(spanOf(p.free, append(few, p.gens[0])), spanOf(p.free, p.gens)) {
			t.Fatalf("%v do not generate %v", few, p.gens)
		}
		source := p.free.Source(p.gens[1:])
		p = &problem{free: p.free, gens: p.gens[1:], relations: p.gens[:1], tags: source.Degrees, goal: wantSyzygies}
		_, got := splitRows(overBase(p), p.free.Rank())
		if _, want := splitRows(solveWith(p, byBuchberger), p.free.Rank()); !sameVectors(spanOf(source, got), spanOf(source, want)) {
			t.Fatalf("syzygies %v, want %v", got, want)
		}
	})
}
