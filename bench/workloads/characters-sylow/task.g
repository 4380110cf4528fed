G := Group(
  (1,2),
  (1,3)(2,4),
  (1,5)(2,6)(3,7)(4,8),
  (1,9)(2,10)(3,11)(4,12)(5,13)(6,14)(7,15)(8,16));;
rows := List(IrrBaumClausen(Image(IsomorphismPcGroup(G))), ValuesOfClassFunction);;
Print(Length(rows), "\n", Sum(rows, row -> row[1]), "\n", Sum(rows, Sum), "\n");
QUIT;
