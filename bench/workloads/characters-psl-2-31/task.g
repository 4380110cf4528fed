G := Group(
  (1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31),
  (31,32)(1,30)(2,15)(3,10)(4,23)(5,6)(7,22)(8,27)(9,24)(11,14)(12,18)(13,19)(16,29)(17,20)(21,28)(25,26));;
# The default method for classes asks for the libraries of groups, which a bare GAP lacks.
SetConjugacyClasses(G, ConjugacyClassesByOrbits(G));
rows := List(IrrDixonSchneider(G), ValuesOfClassFunction);;
Print(Length(rows), "\n", Sum(rows, row -> row[1]), "\n", Sum(rows, Sum), "\n");
QUIT;
