-- Canonical text for values, run by both Socle and Macaulay2.

-- When not 0, Socle works modulo this prime and the peer over QQ, and both show residues.
modulus = 0
-- A variable of a quotient ring may be 0, which is no name for the next ring's.
forget = names -> scan(names, name -> name <- name)
reset = p -> (modulus = p; forget {symbol a, symbol r, symbol s, symbol t, symbol x, symbol y, symbol z, symbol w})
restore = S -> (forget {symbol r, symbol s, symbol t}; use S)
residue = c -> (
    c = (if instance(c, Number) then c else lift(c, ZZ)) / 1;
    numerator c * powermod(denominator c, modulus - 2, modulus) % modulus)
showElement = f -> (
    if modulus == 0 or f == 0 then toString(f * 1_(ring f)) -- the peer does not reduce -f modulo 2*x
    else if isField ring f then toString residue f
    else toString apply(listForm f, (e, c) -> (e, residue c)))

leadScalar = f -> (while ring f =!= ZZ and not isField ring f do f = leadCoefficient f; f)
monic = f -> (
    if f == 0 then return f;
    c := leadScalar f;
    if instance(c, ZZ) then (if c < 0 then -f else f) else promote(1/c, ring f) * f)
monicColumn = column -> (
    c := leadScalar first select(flatten entries leadTerm column, f -> f != 0);
    apply(flatten entries column, f -> if instance(c, ZZ) then (if c < 0 then -f else f) else promote(1/c, ring f) * f))
unordered = L -> sort apply(toList L, e -> show1 e)
-- The reduced Gröbner basis of the columns.
spanOf = A -> (G := gens gb A; unordered apply(numcols G, j -> monicColumn G_{j}))

showEnd = M -> if isFreeModule M then M else if gens M === id_(ambient M) and relations M == 0 then ambient M else (degrees M, M)

show1 = X -> (
    if instance(X, String) then X
    else if instance(X, Net) then (
        if height X == 1 and depth X == 0 then first unstack X
        else concatenate(toString(height X, depth X), "\n", demark("\n", unstack X)))
    else if instance(X, RingElement) or instance(X, QQ) then showElement X
    else if instance(X, Ideal) then "ideal" | show1 spanOf gens X
    else if instance(X, Matrix) then "map" | show1(showEnd target X, showEnd source X, entries X, degree X)
    else if instance(X, MutableMatrix) then "mutable" | show1 entries X
    else if instance(X, Vector) then "vector" | show1 entries X
    else if instance(X, Module) then (
        if isFreeModule X or (relations X == 0 and X == ambient X) then "free" | show1 degrees ambient X
        else "module" | show1(degrees ambient X, spanOf(gens X | relations X), spanOf relations X))
    else if instance(X, Divide) then toString(value numerator X, value denominator X)
    else if instance(X, RingMap) then "ringMap" | show1 entries matrix X
    else if instance(X, Ring) then toString X
    else if class X === List then "{" | demark(", ", apply(X, show1)) | "}"
    else if class X === Sequence then "(" | demark(", ", apply(toList X, show1)) | ")"
    else if instance(X, Tally) or instance(X, VirtualTally) or class X === HashTable then "table" | show1 unordered pairs X
    else toString X)

-- The class and the plain text, for the language's own values.
typed = X -> toString class X | " " | toString X

-- Invariants of the isomorphism class of a module.
shape = M -> (
    P := prune M;
    A := presentation P;
    S := ring M;
    if isSkewCommutative S then return (P == 0, if isHomogeneous M then (sort degrees P, poincare P));
    {P == 0, ann P,
        if numrows A <= 3 and numcols A <= 7 then apply(2, i -> fittingIdeal(i, P)) else "large"})
-- The same for a graded module over a field, whose minimal presentation has a fixed size.
gradedShape = M -> (shape M, poincare M, sort degrees prune M)
-- Invariants that need no minimal presentation.
roughShape = M -> (M == 0, ann M)

-- Columns with the same lead monomial may be sorted in any order.
leads = A -> apply(numcols A, j -> leadMonomial A_(0, j))

ranks = (C, low, high) -> apply(toList(low..high), i -> sort degrees C_i)
differentials = (C, low, high) -> apply(toList(low..high), i -> C.dd_i)
factors = f -> unordered apply(select(toList factor f, e -> not isConstant promote(e#0, ring f)), e -> (monic e#0, e#1))
-- A ring and its relations, up to the names of its variables.
ringShape = S -> (numgens S, degrees S, if isQuotientRing S then ideal S)
-- An ideal of a ring that a function made, moved to a ring with a known order.
standardised = I -> (
    S := ring I;
    F := first flattenRing S;
    T := (coefficientRing F)(monoid [Variables => numgens F]);
    toT := map(T, ambient F, vars T);
    toT lift(sub(I, F), ambient F) + toT ideal F)

-- For GAP, which reads a permutation as its list of images and a matrix as its rows.
representatives = G -> apply(conjugacyClasses G, g -> if instance(g, Matrix) then applyTable(entries g, e -> lift(e, ZZ)) else g)
firstCoefficients = (series, n) -> apply(n, e -> coefficient((ring series)_0^e, series))
-- The local ring at a prime, with the variables still those of R.
localAt = P -> (S := localRing(ring P, P); use ring P; S)
-- For Singular, which would divide (-1)/2 as integers.
idealText = I -> "ideal(" | replace("/", "/number(1)/", demark(",", apply(I_*, toString) | {"0"})) | ")"
idealsText = L -> "list(" | demark(",", apply(L, idealText)) | ")"
primePowers = f -> if f == 0 then {} else for e in toList factor f list if isConstant promote(e#0, ring f) then continue else ideal(e#0^(e#1))
