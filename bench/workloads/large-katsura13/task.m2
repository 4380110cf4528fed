-- socle only, beside msolve. Reduced grevlex basis of Katsura-13 (8192 solutions) modulo 32003.
n = 14;
K = ZZ/32003;
R = K[x_0..x_(n - 1)];
u = i -> if abs i < n then R_(abs i) else 0_R;
I = ideal append(apply(n - 1, m -> sum(1 - n..n - 1, l -> u(l) * u(m - l)) - u(m)), sum(1 - n..n - 1, u) - 1);
G = flatten entries gens gb I;
G = apply(G, g -> (1 / leadCoefficient g) * g);
print(#G)
print sum(G, size)
print(lift(sub(sum G, matrix {apply(numgens R, i -> (i + 2)_K)}), ZZ) % char K)
