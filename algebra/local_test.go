package algebra

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// The ideal is finite, so a power of P cuts out its component there.
const lengthLaws = `
laws = I -> (
    S := R;
    parts := apply(primaryDecomposition I, Q -> (radical Q, Q));
    lengthAt := (P, J) -> (L := localRing(S, P); length(L^1/promote(J, L)));
    origin := ideal gens S;
    L := localRing(S, origin);
    {"length" => all(parts, (P, Q) -> lengthAt(P, I) * degree P == degree Q),
     "Samuel" => hilbertSamuelFunction(L^1/promote(I, L), 0, 3) == apply(4, n -> degree(I + origin^(n+1)) - degree(I + origin^n)),
     "tangent cone" => degree tangentCone I == lengthAt(origin, I),
     "module" => length coker promote(gens I ++ matrix {{x, y, z^2 + z}}, L) == lengthAt(origin, I) + 1,
     "minimal generators" => numcols mingens promote(I, L) == degree(origin * I) - degree I});`

func TestLocalLengthsAreDegreesOfComponents(t *testing.T) {
	checkLaws(t, lengthLaws, func(t *rapid.T) string {
		low := []string{"x", "y", "z", "x*y", "y*z", "z^2", "x^2"}
		return fmt.Sprintf("R = %s[x,y,z]; I = ideal(x^3 + %s, y^3 + %s, z^2 + %s, %s)", schemeFields.Draw(t, "field"),
			sumOf(t, 2, low...), sumOf(t, 2, low...), sumOf(t, 1, "x", "y", "z"), sumOf(t, 1, "x*y*z", "x^2*y"))
	})
}

const pruningLaws = `
laws = f -> (
    L := localRing(R, ideal(x, y));
    C := koszul promote(f, L);
    D := pruneComplex C;
    back := D.cache.pruningMap;
    {"complex" => D.dd_1 * D.dd_2 == 0,
     "no units" => all(1..3, i -> not any(flatten entries D.dd_i, isUnit)),
     "chain map" => all(1..3, i -> C.dd_i * back_i == back_(i-1) * D.dd_i),
     "homology" => all(0..3, i -> length HH_i C == length HH_i D and ann HH_i C == ann HH_i D),
     "resolution" => (E := res coker C.dd_2; all(1..3, i -> HH_i E == 0 and not any(flatten entries E.dd_i, isUnit)))});`

func TestPrunedComplexesKeepTheirHomology(t *testing.T) {
	checkLaws(t, pruningLaws, func(t *rapid.T) string {
		terms := []string{"1", "z", "x", "y", "x*z", "y^2", "x*y"}
		return fmt.Sprintf("R = %s[x,y,z]; I = matrix {{%s, %s, %s}}", schemeFields.Draw(t, "field"),
			sumOf(t, 2, terms...), sumOf(t, 2, terms...), sumOf(t, 2, terms...))
	})
}

const volumeLaws = `
minkowski = (A, B) -> flatten table(A, B, plus);
laws = Q -> (
    volume := mMixedVolume Q_{0,1,2};
    first3 := homIdealPolytope Q#0;
    ideals := apply(3, i -> sub(homIdealPolytope Q#i, vars ring first3));
    {"symmetric" => all(permutations 3, s -> mMixedVolume Q_s == volume),
     "additive" => mMixedVolume {minkowski(Q#0, Q#3), Q#1, Q#2} == volume + mMixedVolume Q_{3,1,2},
     "homogeneous" => mMixedVolume {10^12 * Q#0, Q#1, 10^9 * Q#2} == 10^21 * volume,
     "multiplicity" => mixedMultiplicity(toSequence prepend(ideal vars ring first3, ideals), (0,1,1,1)) == volume});`

func TestMixedVolumesAreMultilinearAndMultiplicities(t *testing.T) {
	checkLaws(t, volumeLaws, func(t *rapid.T) string {
		polytopes := rapid.SliceOfN(rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 1), 3, 3), 1, 5), 4, 4).Draw(t, "polytopes")
		return "I = " + strings.NewReplacer("[", "{", "]", "}", " ", ",").Replace(fmt.Sprint(polytopes))
	})
}
