-- The determinant of a 14 x 14 matrix of linear polynomials in two variables over QQ.
R = QQ[x,y];
c = k -> (k + 1000)^7 % 1000003 % 199 - 99;
f = det matrix table(14, 14, (i, j) -> c(20 * i + j) * x + c(400 + 20 * i + j) * y + c(800 + 20 * i + j));
print size f
print sub(f, {x => 2, y => 3})
