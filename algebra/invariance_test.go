package algebra

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// disguises lists the same algebra in other ways. The function invariants must give each the value that it gives I.
const disguises = `
randomChange = R -> (
    n := numgens R;
    triangular := () -> matrix table(n, n, (i, j) -> if i == j then 1_R else if i < j then random 3 - 1 else 0);
    map(R, R, vars R * triangular() * transpose triangular()));
renaming = R -> (
    S := (coefficientRing R)(monoid[Variables => numgens R, MonomialOrder => {Lex, GRevLex}#(random 2)]);
    map(S, R, random gens S));
regenerated = I -> (
    L := random I_*;
    ideal append(apply(#L, i -> L#i + sum(i, j -> (random 3 - 1 + random 2 * (ring I)_0) * L#j)), 0) + ideal sum L);
disguises = I -> {"coordinates" => (randomChange ring I) I, "names" => (renaming ring I) I, "generators" => regenerated I};
laws = I -> (known := invariants I; for d in disguises I list d#0 => invariants d#1 === known);`

// checkInvariance is checkLaws with a drawn seed for the disguises.
func checkInvariance(t *testing.T, definitions string, draw func(*rapid.T) string) {
	t.Helper()
	checkLaws(t, disguises+definitions, func(t *rapid.T) string {
		return fmt.Sprintf("setRandomSeed %d; %s", rapid.IntRange(0, 1<<20).Draw(t, "seed"), draw(t))
	})
}

func ringOf(t *rapid.T, variables string) string {
	return "R = " + schemeFields.Draw(t, "field") + "[" + variables + "]; "
}

func TestCoversAreInvariant(t *testing.T) {
	const invariants = `
invariants = I -> (
    c := first gorensteinColengthBounds I;
    {c, isTeter I, socleType I, socleDegree I, localHilbertFunction I, #dualGenerators I,
     if c == 1 or c == 2 and degree I <= 6 then (V := MGC I; dim V, degree V, numgens ring V)});`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		terms := []string{"x^2", "x*y", "y^2", "x*z", "y*z", "z^2", "x^3", "x*y^2"}
		gens := []string{rapid.SampledFrom([]string{"z, x^4, y^3", "z - x^2, x^4, y^4", "x^3, y^2, z^2"}).Draw(t, "powers")}
		for range rapid.IntRange(1, 3).Draw(t, "generators") {
			gens = append(gens, sumOf(t, 2, terms...))
		}
		return ringOf(t, "x,y,z") + "I = ideal(" + strings.Join(gens, ", ") + ")"
	})
}

func TestSchemePropertiesAreInvariant(t *testing.T) {
	const invariants = `
invariants = I -> (
    H := zeroDimensionalReport I;
    numbers := c -> apply({"residueDegree", "multiplicity", "socleDimension", "separatorDegree", "completeIntersection"}, k -> c#k);
    {apply(sort delete("components", keys H), k -> H#k), tally apply(H#"components", numbers), canonicalHilbertFunction I});`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		return ringOf(t, "x,y,z") + "I = " + finiteIdeal(t)
	})
}

func TestLocalInvariantsAreInvariant(t *testing.T) {
	const invariants = `
invariants = I -> (
    L := localRing(ring I, ideal vars ring I);
    M := L^1/promote(I, L);
    {length M, hilbertSamuelFunction(M, 0, 3), numcols mingens promote(I, L), degree tangentCone I});`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		low := []string{"x", "y", "x*y", "y^2", "x^2"}
		return ringOf(t, "x,y") + fmt.Sprintf("I = ideal(x^3 + %s, y^4 + %s, %s)", sumOf(t, 2, low...), sumOf(t, 2, low...), sumOf(t, 1, "x*y^2", "x^2*y"))
	})
}

// In characteristic 0, or above the degrees, a unit changes neither the Milnor numbers nor Tjurina's.
func TestMilnorNumbersAreInvariant(t *testing.T) {
	const invariants = `
disguises = f -> {"coordinates" => (randomChange R) f, "names" => (renaming R) f, "unit" => (1 + x) * f, "curved" => sub(f, x => x + y^2)};
invariants = f -> (mu := milnorNumber f; {mu, tjurinaNumber f, if mu < infinity then sort values secMilnorNumbers f});`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		field := rapid.SampledFrom([]string{"QQ", "ZZ/32003"}).Draw(t, "field")
		return "R = " + field + "[x,y]; I = x^5 + y^6 + " + sumOf(t, 3, "x^2", "x*y^2", "x^2*y", "x^2*y^2", "y^4", "x^3*y", "x*y^4")
	})
}

func TestMixedMultiplicitiesAreInvariant(t *testing.T) {
	const invariants = `
invariants = I -> (m := ideal vars ring I; apply(3, i -> mixedMultiplicity((m, I), (2 - i, i))));`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		terms := []string{"x^2", "x*y", "y^2", "y*z", "z^2", "z^3"}
		return ringOf(t, "x,y,z") + fmt.Sprintf("I = ideal(x^3 + %s, %s, %s)", sumOf(t, 1, terms...), sumOf(t, 2, terms...), sumOf(t, 1, terms...))
	})
}

func TestMixedVolumesAreInvariant(t *testing.T) {
	const invariants = `
disguises = Q -> (
    A := lift(last coefficients(matrix randomChange R, Monomials => vars R), ZZ);
    {"unimodular" => apply(Q, P -> entries(matrix P * A)),
     "translated" => apply(Q, P -> (v := apply(3, i -> random 9); apply(P, p -> p + v))),
     "shuffled" => apply(random Q, P -> random(P | P))});
invariants = mMixedVolume;`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		return "R = ZZ[x,y,z]; I = " + braces(rapid.SliceOfN(rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 4), 3, 3), 1, 6), 3, 3).Draw(t, "polytopes"))
	})
}

// A linear change can hide a separating tuple, so it need only keep the cotangent space.
func TestReembeddingsAreInvariant(t *testing.T) {
	const invariants = `
allDisguises = disguises;
disguises = I -> drop(allDisguises I, 1);
invariants = I -> (
    E := reembed I;
    {#E#"eliminated", E#"certifiedOptimal", dim E#"ideal", #separatingTuples I, #separatingTuples(I, Optimal => false), #leadingTermFan I,
     sort apply((cotangentClasses I)#"proper", length), numgens linearPart (randomChange ring I) I});`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		gens := make([]string, rapid.IntRange(1, 3).Draw(t, "generators"))
		for i := range gens {
			gens[i] = sumOf(t, 2, "x", "y", "z", "w") + " + " + sumOf(t, 2, "x^2", "x*y", "y*z", "z^2", "w^2", "x*w")
		}
		return ringOf(t, "x,y,z,w") + "I = ideal(" + strings.Join(gens, ", ") + ")"
	})
}

// The ideal is a union of orbits of the symmetric group, whose actors are conjugated along with it.
func TestBettiCharactersAreInvariant(t *testing.T) {
	const invariants = `
traces = (I, actors) -> toString net character action(res I, actors);
laws = f -> (
    actors := symmetricGroupActors R;
    I := ideal flatten table(permutations gens R, f, (s, g) -> sub(g, matrix {s}));
    known := traces(I, actors);
    change := randomChange R;
    back := map(R, R, vars R * inverse last coefficients(matrix change, Monomials => vars R));
    {"coordinates" => traces(change I, apply(actors, a -> change sub(matrix back, a))) == known,
     "generators" => traces(ideal random(I_* | (x * I)_*), actors) == known});`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		field := rapid.SampledFrom([]string{"QQ", "ZZ/101"}).Draw(t, "field")
		return fmt.Sprintf("R = %s[x,y,z]; I = {%s, %s}", field, sumOf(t, 2, "x^2", "x*y", "y*z", "z^2"), sumOf(t, 2, "x^3", "x^2*y", "x*y*z", "y*z^2"))
	})
}

func TestSimplicialInvariantsAreInvariant(t *testing.T) {
	const invariants = `
disguises = D -> (
    rename := renaming R;
    {"names" => simplicialComplex apply(facets D, F -> rename F), "faces" => simplicialComplex random(facets D | faces(0, D))});
invariants = D -> {fVector D, isPure D, #connectedComponents D, apply(4, k -> rank HH_(k-1) D), betti res ideal D, fVector dual D,
    if char R == 0 then set apply(facets algebraicShifting D, exponents)};`
	checkInvariance(t, invariants, func(t *rapid.T) string {
		return ringOf(t, "a..f") + "I = simplicialComplex " + monomialsOf(t, 8, "a", "b", "c", "d", "e", "f")
	})
}

// braces writes nested slices of integers as a list.
func braces(slices any) string {
	return strings.NewReplacer("[", "{", "]", "}", " ", ",").Replace(fmt.Sprint(slices))
}
