-- Betti numbers of a rational canonical curve with 15 nodes; the quadrics are found by interpolation.
n = 15;
K = ZZ/32003;
R = K[x_0..x_(n - 1)];
c = k -> (k + 1000)^7 % 1000003;
w = (i, t) -> 1 / ((t - c(2 * i)) * (t - c(2 * i + 1)))_K;
P = flatten apply(n, i -> apply(i + 1, j -> (i, j)));
A = matrix apply(4 * n - 3, k -> apply(P, (i, j) -> w(i, k) * w(j, k)));
I = ideal(matrix {apply(P, (i, j) -> R_i * R_j)} * sub(gens ker A, R));
B = minimalBetti I;
scan(sort keys B, k -> print(toString k#0 | " " | toString k#2 | " " | toString B#k));
