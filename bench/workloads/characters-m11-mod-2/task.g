# Only the degrees: the MeatAxe splits tensor products until there is a simple module for each 2-regular class.
G := Group(
  (1,2,3,4,5,6,7,8,9,10,11),
  (3,7,11,8)(4,10,5,6));;
wanted := Number(ConjugacyClasses(G), c -> IsOddInt(Order(Representative(c))));;
simples := [];;
collect := function(module)
  local factor;
  for factor in List(MTX.CollectedFactors(module), pair -> pair[1]) do
    if ForAll(simples, known -> known.dimension <> factor.dimension or MTX.IsomorphismIrred(known, factor) = fail) then
      Add(simples, factor);
    fi;
  od;
end;;
# A simple module over GF(2) whose endomorphisms have dimension e is a sum of e absolutely simple ones.
degrees := function()
  return Concatenation(List(simples, function(module)
    local e;
    MTX.IsAbsolutelyIrreducible(module);
    e := MTX.DegreeSplittingField(module);
    return ListWithIdenticalEntries(e, module.dimension / e);
  end));
end;;
collect(PermutationGModule(G, GF(2)));
tried := [];;
while Length(degrees()) < wanted do
  pairs := Difference(UnorderedTuples(Filtered([1 .. Length(simples)], i -> simples[i].dimension > 1), 2), tried);
  SortBy(pairs, pair -> simples[pair[1]].dimension * simples[pair[2]].dimension);
  Add(tried, pairs[1]);
  collect(TensorProductGModule(simples[pairs[1][1]], simples[pairs[1][2]]));
od;
Perform(SortedList(degrees()), Display);
QUIT;
