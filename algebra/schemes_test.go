package algebra

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var schemeFields = rapid.SampledFrom([]string{"QQ", "ZZ/2", "ZZ/3", "ZZ/2147483647"})

// sumOf draws a sum of at most so many of the monomials, with small coefficients.
func sumOf(t *rapid.T, most int, monomials ...string) string {
	sum := "0_R"
	for _, m := range rapid.SliceOfN(rapid.SampledFrom(monomials), 0, most).Draw(t, "monomials") {
		sum += fmt.Sprintf(" + (%d)*%s", rapid.SampledFrom([]int{1, -1, 2, 3}).Draw(t, "coefficient"), m)
	}
	return sum
}

// checkLaws defines the function laws, which lists the names of the laws that fail for I, and tries it on drawn cells.
func checkLaws(t *testing.T, definitions string, draw func(*rapid.T) string) {
	t.Helper()
	s := newTestSession()
	if got := output(t, s, definitions+"\nfailing = L -> for law in L list if law#1 then continue else law#0;"); got != "" {
		t.Fatal(got)
	}
	rapid.Check(t, func(rt *rapid.T) {
		cell := draw(rt) + "; toString failing laws I"
		if got := output(t, s, cell); got != "{}" {
			rt.Fatalf("%s\nbreaks %s", cell, got)
		}
	})
}

const schemeLaws = `
topForm = f -> part(first degree f, f);
laws = I -> (
    points := minimalPrimes I;
    r := regularityIndex I;
    forms := ideal apply(first entries gens gb I, topForm);
    origin := ideal gens R;
    f := x + 2*y*z;
    minimal := minimalPolynomial(f, I);
    valueAt := map(R, ring minimal, {f});
    {"separators" => all(points, M -> ideal separators(M, I) + I == I : M and #separators(M, I) == degree I - degree(I : M)),
     "socle" => socleDimensions I == sort apply(points, M -> (degree I - degree(I : M)) // degree M),
     "Gorenstein" => isLocallyGorenstein I == all(socleDimensions I, n -> n == 1),
     "complete intersection" => isLocalCompleteIntersection I == all(points, M -> degree(M*I) - degree I == 3 * degree M),
     "separator degree" => all(points, M -> degree M > 1 or separatorDegree(M, I) == min apply(separators(M, I), g -> first degree g)),
     "Cayley-Bacharach" => isCayleyBacharach I == all(points, M -> separatorDegree(M, I) == r),
     "strict Gorenstein" => isStrictGorenstein I == (degree forms - degree(forms : origin) == 1),
     "strict intersection" => isStrictCompleteIntersection I == (numgens trim forms == 3),
     "minimal polynomial" => ideal minimal == preimage(valueAt, I),
     "multiplication" => entries(matrix {degreeFilteredBasis I} * sub(multiplicationMatrix(f, I), R)) == {apply(degreeFilteredBasis I, b -> f*b % I)},
     "report" => sum((zeroDimensionalReport I)#"components", c -> c#"residueDegree" * c#"multiplicity") == degree I});`

// finiteIdeal draws an ideal of dimension 0 in x, y and z that vanishes at the origin.
func finiteIdeal(t *rapid.T) string {
	low := []string{"x", "y", "z"}
	gens := []string{"x^2 + " + sumOf(t, 2, low...), "y^2 + " + sumOf(t, 2, low...), "z^3 + " + sumOf(t, 2, "x", "y", "z", "x*y", "x*z", "z^2")}
	for range rapid.IntRange(0, 2).Draw(t, "further generators") {
		gens = append(gens, sumOf(t, 2, "x*y", "x*z", "y*z", "z^2", "x*y*z"))
	}
	return "ideal(" + strings.Join(gens, ", ") + ")"
}

func TestSchemesMeetTheirDefinitions(t *testing.T) {
	checkLaws(t, schemeLaws, func(t *rapid.T) string { return ringOf(t, "x,y,z") + "I = " + finiteIdeal(t) })
}

func TestIdealOfPointsIsTheIntersection(t *testing.T) {
	const laws = `laws = P -> {"intersection" => idealOfPoints(R, P) == intersect apply(P, p -> ideal(x - p#0, y - p#1, z - p#2))};`
	checkLaws(t, laws, func(t *rapid.T) string {
		var points []string
		for _, p := range rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-3, 3), 3, 3), 1, 9).Draw(t, "points") {
			points = append(points, fmt.Sprintf("{%d, %d, %d}", p[0], p[1], p[2]))
		}
		order := rapid.SampledFrom([]string{"GRevLex", "Lex", "Eliminate 1"}).Draw(t, "order")
		return fmt.Sprintf("R = %s[x,y,z, MonomialOrder => %s]; I = {%s}", schemeFields.Draw(t, "field"), order, strings.Join(points, ", "))
	})
}

// The map is onto and splits the inclusion, so it is an isomorphism once both are defined and each variable comes back to itself.
const embeddingLaws = `
separatesByElimination = (Z, I) -> (
    S := (coefficientRing R)(monoid[Z | select(gens R, v -> not member(v, Z)), MonomialOrder => Eliminate(#Z)]);
    J := sub(I, S);
    all(#Z, i -> all(support(S_i % J), v -> index v >= #Z)));
isIsomorphism' = (E, I) -> (
    back := map(R, ring E#"ideal");
    isSubset(E#"map" I, E#"ideal") and isSubset(back E#"ideal", I) and all(gens R, v -> (back E#"map" v - v) % I == 0));
laws = I -> (
    tuples := select(subsets gens R, Z -> Z === {} or separatesByElimination(Z, I));
    most := max apply(tuples, length);
    {"separating" => all(subsets gens R, Z -> isSeparating(Z, I) == member(Z, tuples)),
     "optimal tuples" => set separatingTuples I === set select(tuples, Z -> #Z == numgens linearPart I),
     "greatest tuples" => set separatingTuples(I, Optimal => false) === set select(tuples, Z -> #Z == most),
     "isomorphism" => all(tuples, Z -> isIsomorphism'(reembed(Z, I), I))});`

func TestReembeddingsMeetTheirDefinitions(t *testing.T) {
	checkLaws(t, embeddingLaws, func(t *rapid.T) string {
		// The second kind is homogeneous when x has weight 0, for the graded test.
		linear, higher, degrees := []string{"x", "y", "z", "w"}, []string{"x^2", "x*y", "y*z", "z^2", "w^2", "x*w", "y^2"}, "1,1,1,1"
		if rapid.Bool().Draw(t, "graded") {
			linear, higher, degrees = linear[1:], []string{"x*y", "x*z", "x*w", "x^2*y", "x^2*w"}, "0,1,1,1"
		}
		gens := make([]string, rapid.IntRange(1, 4).Draw(t, "generators"))
		for i := range gens {
			gens[i] = sumOf(t, 2, linear...) + " + " + sumOf(t, 2, higher...)
		}
		return fmt.Sprintf("R = %s[x,y,z,w, Degrees => {%s}]; I = ideal(%s)", schemeFields.Draw(t, "field"), degrees, strings.Join(gens, ", "))
	})
}
