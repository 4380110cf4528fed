G := Group(
  (1,2,3,4,5,6,7,8,9,10,11),
  (3,7,11,8)(4,10,5,6),
  (1,12)(2,11)(3,6)(4,8)(5,9)(7,10));;
rows := List(IrrDixonSchneider(G), ValuesOfClassFunction);;
Print(Length(rows), "\n", Sum(rows, row -> row[1]), "\n", Sum(rows, Sum), "\n");
QUIT;
