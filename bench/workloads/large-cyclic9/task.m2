-- socle only, beside msolve. Reduced grevlex basis of cyclic-9 modulo 32003.
n = 9;
K = ZZ/32003;
R = K[x_0..x_(n - 1)];
I = ideal append(apply(toList(1..n - 1), k -> sum(n, i -> product(k, j -> R_((i + j) % n)))), product gens R - 1);
G = flatten entries gens gb I;
G = apply(G, g -> (1 / leadCoefficient g) * g);
print(#G)
print sum(G, size)
print(lift(sub(sum G, matrix {apply(numgens R, i -> (i + 2)_K)}), ZZ) % char K)
