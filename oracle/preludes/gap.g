# Checks of Socle's answers about a group. Its class representatives say which column is which.
SetPrintFormattingStatus("*stdout*", false);
rootOfUnity := E;

Show := function(value)
    if IsStringRep(value) or not IsList(value) then return String(value); fi;
    return Concatenation("{", JoinStringsWithSeparator(List(value, Show), ", "), "}");
end;

# The positions in GAP's table of Socle's classes, given as lists of images or as matrices.
Places := function(G, representatives)
    local classes, element;
    classes := ConjugacyClasses(CharacterTable(G));
    element := function(r)
        if IsPermGroup(G) then return PermList(r); else return r * One(FieldOfMatrixGroup(G)); fi;
    end;
    return List(representatives, r -> PositionProperty(classes, class -> element(r) in class));
end;

CheckClasses := function(G, answer)
    local columns, table;
    columns := Places(G, answer[1]);
    table := CharacterTable(G);
    return SortedList(columns) = [1 .. NrConjugacyClasses(G)]
        and answer[2] = SizesConjugacyClasses(table){columns} and answer[3] = OrdersClassRepresentatives(table){columns};
end;

CheckPowers := function(G, k, answer)
    local columns, classes;
    columns := Places(G, answer[1]);
    classes := ConjugacyClasses(CharacterTable(G)){columns};
    return ForAll([1 .. Length(columns)], j -> Representative(classes[j])^k in classes[answer[2][j] + 1]);
end;

OrdinaryValues := function(G, representatives)
    local columns;
    columns := Places(G, representatives);
    return List(Irr(G), chi -> ValuesOfClassFunction(chi){columns});
end;

CheckTable := function(G, answer) return SortedList(answer[2]) = SortedList(OrdinaryValues(G, answer[1])); end;

# By the MeatAxe, from the tensor products of the factors of the natural module, unless GAP knows the table.
BrauerValues := function(G, p, columns)
    local table, regular, elements, field, iso, P, modules, rows, keep, i, j;
    table := BrauerTable(G, p);
    regular := Filtered(columns, j -> OrdersClassRepresentatives(CharacterTable(G))[j] mod p <> 0);
    if IsPSolvable(G, p) then
        return List(Irr(table), phi -> ValuesOfClassFunction(phi){
            List(regular, j -> Position(GetFusionMap(table, CharacterTable(G)), j))});
    fi;
    iso := IsomorphismPermGroup(G);
    elements := List(ConjugacyClasses(CharacterTable(G)){regular}, class -> Representative(class)^iso);
    # The class representatives are among the generators, so each module comes with their matrices.
    P := Group(Concatenation(elements, GeneratorsOfGroup(Image(iso))));
    field := GF(p^OrderMod(p, Lcm(List(elements, Order))));
    modules := [];
    rows := [];
    keep := function(module)
        local factor, row;
        for factor in MTX.CollectedFactors(module) do
            row := List(MTX.Generators(factor[1]){[1 .. Length(elements)]}, BrauerCharacterValue);
            if not row in rows then Add(rows, row); Add(modules, factor[1]); fi;
        od;
    end;
    keep(PermutationGModule(P, field));
    i := 1;
    while Length(rows) < Length(elements) do
        for j in [1 .. i] do
            if Length(rows) < Length(elements) then keep(TensorProductGModule(modules[i], modules[j])); fi;
        od;
        i := i + 1;
    od;
    return rows;
end;

# The answer is the classes, the ordinary rows, the Brauer rows and the decomposition matrix.
CheckBrauer := function(G, p, answer)
    local columns, regular;
    columns := Places(G, answer[1]);
    regular := PositionsProperty(columns, j -> OrdersClassRepresentatives(CharacterTable(G))[j] mod p <> 0);
    return SortedList(answer[3]) = SortedList(BrauerValues(G, p, columns))
        and answer[4] * answer[3] = List(answer[2], row -> row{regular});
end;

CheckBlocks := function(G, p, answer)
    local rows, block;
    rows := OrdinaryValues(G, answer[1]);
    block := PrimeBlocks(CharacterTable(G), p).block;
    return Set(answer[3], b -> Set(answer[2]{b + 1})) = Set(block, b -> Set(rows{Positions(block, b)}));
end;

# The first coefficients of the Molien series of each character, sorted.
MolienCoefficients := function(G, n)
    local natural;
    natural := NaturalCharacter(G);
    return SortedList(List(Irr(G), chi -> List([0 .. n - 1], d -> ValueMolienSeries(MolienSeries(natural, chi), d))));
end;

FactorsModulo := function(coefficients, q)
    local f;
    f := UnivariatePolynomial(GF(q), coefficients * One(GF(q)));
    return SortedList(List(Collected(Factors(f * (f + 1)^2)),
        pair -> [pair[2], List(CoefficientsOfUnivariatePolynomial(pair[1]), Int)]));
end;
