G := Group(
  (1,2,3,4,5,6,7,8),
  (1,2));;
# The default method for classes asks for the libraries of groups, which a bare GAP lacks.
SetConjugacyClasses(G, ConjugacyClassesByOrbits(G));
rows := List(IrrDixonSchneider(G), ValuesOfClassFunction);;
Print(Length(rows), "\n", Sum(rows, row -> row[1]), "\n", Sum(rows, Sum), "\n");
QUIT;
