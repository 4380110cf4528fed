cyclic = R -> (n := numgens R; ideal apply(1..n-1, d -> sum(n, i -> product(d, j -> R_((i+j) % n)))) + ideal(product gens R - 1));
katsura = R -> (
    n := numgens R - 1;
    u := i -> if abs i <= n then R_(abs i) else 0;
    ideal(sum(-n..n, u) - 1) + ideal apply(n, m -> sum(-n..n, i -> u i * u(m-i)) - u m));
forms = (R, L) -> ideal apply(L, d -> random(d, R));
adjacentMinors = (R, m, n) -> (M := genericMatrix(R, m, n); ideal flatten table(m-1, n-1, (i, j) -> det M_{j,j+1}^{i,i+1}));
