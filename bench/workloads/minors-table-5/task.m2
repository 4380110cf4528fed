-- socle only: FastMinors, Table 5; a cone over a smooth surface
B = ZZ/101[a,b,c,d,e,f]/ideal(3*a^3 + 17*a^2*b - 40*a*b^2 + 8*b^3 + 29*a^2*c - 5*a*b*c + 44*b^2*c - 21*a*c^2 + 13*b*c^2 + 36*c^3, e^2*f - d^3 + d*f^2);
P = ZZ/101[z_0..z_8];
A = P/trim ker map(B, P, flatten table({a,b,c}, {d,e,f}, times));
print regularInCodimension(1, A, Strategy => StrategyDefaultWithPoints)
