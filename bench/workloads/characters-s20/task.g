degs := List(Irr(SymmetricGroup(20)), row -> row[1]);;
Print(Length(degs), "\n", Sum(degs), "\n");
QUIT;
