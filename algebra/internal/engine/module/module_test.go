package module

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
	"socle/algebra/internal/engine/staircase"
)

func linearMaps(r *poly.Ring, rows, cols int) *rapid.Generator[*Matrix] {
	return rapid.Custom(func(t *rapid.T) *Matrix {
		degree := rapid.IntRange(0, 1).Draw(t, "degree")
		return Of(matrix.Tabulate(r, rows, cols, func(int, int) *poly.Poly { return polytest.Forms(r, 2, degree).Draw(t, "entry") }))
	})
}

func subquotients(ctx context.Context, r *poly.Ring) *rapid.Generator[*Module] {
	return rapid.Custom(func(t *rapid.T) *Module {
		rows := rapid.IntRange(1, 2).Draw(t, "rows")
		gens := linearMaps(r, rows, rapid.IntRange(1, 3).Draw(t, "gens")).Draw(t, "generators")
		rels := linearMaps(r, rows, rapid.IntRange(1, 3).Draw(t, "rels")).Draw(t, "relations")
		return polytest.Must(Subquotient(ctx, gens, rels))
	})
}

func drawRing(t *rapid.T) *poly.Ring {
	return polytest.Ring(rapid.OneOf(polytest.Fields(), rapid.Just[field.Ring](field.Integers{})).Draw(t, "k"), "x y")
}

func TestDivisionAndKernel(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r := drawRing(rt)
		f, g := linearMaps(r, 2, 2).Draw(rt, "f"), linearMaps(r, 2, 3).Draw(rt, "g")
		product := polytest.Must(g.Mul(ctx, polytest.Must(f.Quo(ctx, g))))
		if !product.Plus(polytest.Must(f.Rem(ctx, g)).Grid).SameEntries(f.Grid) {
			rt.Fatal("g·(f // g) + f % g is not f")
		}
		kernel := polytest.Must(g.Kernel(ctx))
		if !polytest.Must(g.Mul(ctx, kernel.Generators())).IsZero() {
			rt.Fatal("the kernel does not go to zero")
		}
		if a, b := polytest.Must(g.Rank(ctx)), polytest.Must(kernel.Rank(ctx)); a.Word+b.Word != 3 {
			rt.Fatalf("the ranks of the image and the kernel are %d and %d", a.Word, b.Word)
		}
	})
}

func TestPruningIsAnIsomorphism(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		m := subquotients(ctx, drawRing(rt)).Draw(rt, "m")
		pruning := polytest.Must(m.Prune(ctx))
		to := polytest.Must(NewMap(ctx, m, pruning.Module, pruning.To, nil))
		from := polytest.Must(NewMap(ctx, pruning.Module, m, pruning.From, nil))
		for _, pair := range [][2]*Matrix{{to, from}, {from, to}} {
			identity := polytest.Must(Scalar(ctx, pair[0].Target, pair[0].Target, m.Ring().One()))
			if !polytest.Must(pair[0].IsWellDefined(ctx)) || !polytest.Must(pair[0].Mul(ctx, pair[1])).SameEntries(identity.Grid) {
				rt.Fatal("the maps of the pruning are not inverse")
			}
		}
	})
}

func TestElementsOfHomAreMaps(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		modules := subquotients(ctx, polytest.Ring(polytest.Fields().Draw(rt, "k"), "x y"))
		hom := polytest.Must(Hom(ctx, modules.Draw(rt, "m"), modules.Draw(rt, "n")))
		identity := polytest.Must(Scalar(ctx, hom, hom, hom.Ring().One()))
		for j := range hom.NumGens() {
			element := identity.SelectColumns([]int{j})
			f := polytest.Must(element.Homomorphism(ctx))
			if !polytest.Must(f.IsWellDefined(ctx)) || !polytest.Must(f.AsElement(ctx)).SameEntries(element.Grid) {
				rt.Fatalf("generator %d of Hom does not come back from its map", j)
			}
		}
	})
}

func TestPowersRespectComposition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		r, k := drawRing(rt), rapid.IntRange(0, 3).Draw(rt, "k")
		f, g := linearMaps(r, 3, 3).Draw(rt, "f"), linearMaps(r, 3, 2).Draw(rt, "g")
		for _, power := range []func(*Matrix, context.Context, int) (*Matrix, error){(*Matrix).ExteriorPower, (*Matrix).SymmetricPower} {
			want := polytest.Must(polytest.Must(power(f, ctx, k)).Mul(ctx, polytest.Must(power(g, ctx, k))))
			if got := polytest.Must(power(polytest.Must(f.Mul(ctx, g)), ctx, k)); !got.SameEntries(want.Grid) {
				rt.Fatal("the power of a composite is not the composite of the powers")
			}
		}
	})
}

func TestMonomialBasisHasTheStandardMonomials(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(rt *rapid.T) {
		const bound = 6
		weights := rapid.SliceOfN(rapid.IntRange(1, 2), 3, 3).Draw(rt, "weights")
		monoid := poly.Monoid{Names: []string{"x", "y", "z"}, Degrees: slices.Collect(slices.Chunk(weights, 1))}
		r := polytest.Must(poly.Ground(polytest.Field(2)).Polynomials(monoid))
		quotient := polytest.Must(RowOf(r, rapid.SliceOfN(polytest.Polys(r, 1, 4), 0, 4).Draw(rt, "leads")).Cokernel(ctx))
		low, high := rapid.IntRange(-1, bound).Draw(rt, "low"), rapid.IntRange(-1, bound).Draw(rt, "high")
		leads, want := staircase.Ideal(polytest.Must(quotient.PresentationBasis(ctx)).Leads()[0]), 0
		for n := range 512 {
			m := []int{n % 8, n / 8 % 8, n / 64}
			if d := r.DegreeOf(m)[0]; low <= d && d <= high && !leads.Contains(m) {
				want++
			}
		}
		if got := polytest.Must(quotient.MonomialBasis(ctx, Window{Low: []int{low}, High: []int{high}})).Cols(); got != want {
			rt.Fatalf("%d monomials, want %d", got, want)
		}
	})
}
