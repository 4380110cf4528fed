package algebra

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// monomialsOf draws from one to most products of the factors.
func monomialsOf(t *rapid.T, most int, factors ...string) string {
	product := rapid.Map(rapid.SliceOfNDistinct(rapid.SampledFrom(factors), 1, 3, rapid.ID), func(f []string) string { return strings.Join(f, "*") })
	return "{" + strings.Join(rapid.SliceOfN(product, 1, most).Draw(t, "monomials"), ", ") + "}"
}

const simplicialLaws = `
groups = D -> for k from -1 to 3 list prune HH_k D;
laws = D -> (
    t := betti res ideal D;
    free := select(faces(1, D), F -> #facets star(D, F) == 1 and dim star(D, F) == 2);
    overZZ := sub(D, ZZ(monoid [Variables => 6]));
    {"Hochster" => all(1..6, j -> (
         parts := apply(subsets(gens R, j), V -> inducedSubcomplex(D, V));
         all(1..j, i -> (if t#?(i, {j}, j) then t#(i, {j}, j) else 0) == sum(parts, E -> rank HH_(j-i-1) E)))),
     "Alexander" => all(-1..4, k -> prune HH_k overZZ == prune HH^(3-k) dual overZZ),
     "subdivision" => groups overZZ == groups barycentricSubdivision(overZZ, ZZ(monoid [Variables => sum fVector D])),
     "collapse" => all(free, F -> groups D == groups elementaryCollapse(D, F)),
     "cycles" => all(-1..2, k -> HH_k overZZ == HH_k chainComplex overZZ),
     "identity" => all(0..2, k -> HH_k id_overZZ == id_(HH_k overZZ) and HH^k id_D == id_(HH^k D)),
     "ideal" => simplicialComplex ideal D == D});`

func TestSimplicialHomologyKeepsItsLaws(t *testing.T) {
	checkLaws(t, simplicialLaws, func(t *rapid.T) string {
		return "R = " + schemeFields.Draw(t, "field") + "[a..f]; I = simplicialComplex " + monomialsOf(t, 10, "a", "b", "c", "d", "e", "f")
	})
}

const labelLaws = `
resolves = (C, I) -> ideal C.dd_1 == I and all(1..length C, i -> HH_i C == 0);
laws = L -> (
    I := ideal L;
    {"Taylor" => resolves(taylorResolution monomialIdeal L, I),
     "Lyubeznik" => resolves(lyubeznikResolution monomialIdeal L, I),
     "Buchberger" => resolves(buchbergerResolution L, I),
     "Scarf" => all(1..4, i -> rank (scarfChainComplex monomialIdeal L)_i <= rank (res I)_i)});`

func TestLabelledComplexesResolve(t *testing.T) {
	checkLaws(t, labelLaws, func(t *rapid.T) string {
		return "R = ZZ/101[a..d]; I = " + monomialsOf(t, 5, "a", "b", "c", "d", "a^2", "b^2", "c^2")
	})
}
