-- Slow and obvious definitions, for the peer, of functions that it lacks.

-- A ring with the variables of R, degrees 1 and the order GRevLex, for functions that set gradings and orders aside.
plain = X -> (
    S := ring X;
    if not S#?"plain" then S#"plain" = (coefficientRing S)(monoid [Variables => numgens S]);
    (map(S#"plain", S, vars S#"plain")) X)
fromPlain = (S, X) -> (map(S, ring X, vars S)) X
colength = I -> degree plain I

depthAt = (I, M) -> (
    if I * M == M then return infinity;
    i := 0;
    while Ext^i(comodule I, M) == 0 do i = i + 1;
    i)
isRegularOn = (L, M) -> (
    for f in L do (if ker(f * id_M) != 0 then return false; M = M / (f * M));
    M != 0)
-- The peer's isPrimary is wrong in quotient rings.
isPrimaryUpstairs = I -> isPrimary(if isQuotientRing ring I then lift(I, ambient ring I) else I)
isPrimaryDecomposition = (L, I) -> (
    intersect append(L, ideal 1_(ring I)) == I and all(L, isPrimaryUpstairs)
    and unordered apply(L, radical) == unordered associatedPrimes I)
symbolicSquare = I -> intersect append(apply(minimalPrimes I, P -> localize(I^2, P)), ideal 1_(ring I))

-- The annihilator under contraction, by linear algebra in the degrees up to one past the top.
contractionIdeal = given -> (
    L := apply(given, plain);
    S := ring L#0;
    B := basis(0, 1 + max(0, max apply(L, F -> if F == 0 then 0 else max apply(exponents F, sum))), S);
    equations := matrix apply(L, F -> {sub(last coefficients contract(B, F), coefficientRing S)});
    fromPlain(ring given#0, ideal(B * sub(gens ker equations, S))))
socleDimension = (I, P) -> (colength I - colength(I : P)) // colength P
countByDegree = given -> (
    I := plain given;
    T := tally flatten degrees source basis(ring I / ideal leadTerm I);
    apply(1 + max keys T, k -> T_k))
topForms = I -> fromPlain(ring I, ideal apply(flatten entries gens gb plain I, f -> part(first degree f, f)))
localGenerators = (I, P) -> (colength(P * I) - colength I) // colength P
isZeroAt = (M, P) -> not isSubset(ann M, P)

reesKernel = L -> (
    A := ring L#0;
    T := A(monoid [Variables => #L]);
    images := flatten apply(#L, i -> apply((L#i)_*, f -> f * T_i));
    ker map(T, A(monoid [Variables => #images]), images))
-- The multiplicity of an ideal primary to the origin in two variables, once the second differences have settled.
samuel = I -> (
    lengths := apply({4, 5, 6, 7}, n -> colength(I^n));
    second := apply(2, k -> lengths#k - 2 * lengths#(k + 1) + lengths#(k + 2));
    assert same second;
    second#0)
-- Bernstein's theorem: the number of zeros in the torus of general polynomials with these exponents, each at least -1.
torusZeros = bodies -> (
    S := (ZZ/536870909)(monoid [Variables => #bodies]);
    I := saturate(ideal apply(bodies, P -> sum(P, p -> random(coefficientRing S) * S_(apply(p, e -> e + 1)))), product gens S);
    if I == 1 then 0 else (assert(dim I == 0); degree I))
colon = (U, I) -> (
    W := image(gens U | relations U);
    subquotient(gens intersect prepend(image id_(ambient U), apply(select(I_*, f -> f != 0), f -> image modulo(f * id_(ambient U), gens W))), relations U))
saturation = (U, I) -> (while (larger := colon(U, I)) != U do U = larger; U)
