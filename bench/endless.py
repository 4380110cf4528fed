"""Cells that only an interrupt ends: for each, a cell that prepares it and the cell itself."""

CYCLIC = (
    "R = {}[z_0..z_10];"
    "I = ideal apply(1..10, d -> sum(11, i -> product(d, j -> z_((i + j) % 11)))) + ideal(product gens R - 1);"
)

ENDLESS = {
    "a loop": ("", "while true do 1"),
    "a Gröbner basis modulo p": (CYCLIC.format("ZZ/32003"), "gb I"),
    "a Gröbner basis over QQ": (CYCLIC.format("QQ"), "gb I"),
    "a resolution": ("R = ZZ/32003[z_0..z_17]; I = minors(2, genericMatrix(R, 3, 6)) + ideal random(3, R);", "res I^2"),
    "a power of an integer": ("", "3^(10^9);"),
    "a power of a polynomial": ("R = QQ[a..e];", "(1 + sum gens R)^70;"),
    "factoring an integer": ("", "factor((2^521 - 1) * (2^607 - 1))"),
    "endless printing": ("", 'while true do print "again"'),
}
