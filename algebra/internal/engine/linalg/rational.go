package linalg

import (
	"context"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/modular"
)

// Over QQ, eliminations run modulo primes and are lifted. Every result here is proved.

// worthLifting is false for a small matrix, and for one so sparse that fractions will hardly grow.
func worthLifting(rows []Row) bool { return len(rows) > 8 && countEntries(rows) > 5*len(rows) }

// integral returns the rows times their denominators, the product of those, and primes that depend on all entries.
func integral(rows []Row) (scaled []Row, denominator field.Elem, primes *modular.Primes) {
	scaled, denominator = slices.Clone(rows), field.One()
	seed := modular.NewSeed()
	for i := range scaled {
		var d field.Elem
		scaled[i].Coefs, d = field.ClearDenominators(scaled[i].Coefs)
		denominator = field.Integers{}.Mul(denominator, d)
		seed.AddVec(scaled[i].Coefs)
	}
	return scaled, denominator, seed.Primes()
}

// Modulo returns rows over ZZ or QQ modulo a prime, or false if it divides a denominator.
func Modulo(k *field.Prime, rows []Row) ([]Row, bool) {
	images := make([]Row, len(rows))
	for i, row := range rows {
		residues, ok := modular.Residues(k, row.Coefs)
		if !ok {
			return nil, false
		}
		if images[i] = (Row{row.Cols, field.Vec{Words: residues}}); slices.Contains(residues, 0) {
			images[i] = Row{}
			for j, x := range residues {
				if x != 0 {
					images[i].Append(int(row.Cols[j]), field.Elem{Word: x})
				}
			}
		}
	}
	return images, true
}

// rationalRank needs only one prime when the rank is full.
func rationalRank(ctx context.Context, rows []Row, width int) (int, error) {
	if worthLifting(rows) {
		scaled, _, primes := integral(rows)
		k := primes.Next()
		images, _ := Modulo(k, scaled)
		if rank, err := Rank(ctx, k, images, width); err != nil || rank == min(len(rows), width) {
			return rank, err
		}
	}
	echelon, err := Echelon(ctx, field.Rationals{}, rows, width)
	return len(echelon), err
}

// rationalEchelon accepts a candidate whose kernel kills the rows. Then it spans at least
// the rows, and no more, since a rank can only drop modulo a prime.
func rationalEchelon(ctx context.Context, rows []Row, width int) ([]Row, error) {
	scaled, _, primes := integral(rows)
	for {
		shapes, coefs, err := modular.Lift(ctx, primes, 1, func(ctx context.Context, k *field.Prime) ([][]uint32, [][]uint64, error) {
			images, _ := Modulo(k, scaled)
			echelon, err := directEchelon(ctx, k, images, width)
			shapes, residues := make([][]uint32, len(echelon)), make([][]uint64, len(echelon))
			for i, row := range echelon {
				shapes[i], residues[i] = row.Cols, row.Coefs.Words
			}
			return shapes, residues, err
		})
		if err != nil {
			return nil, err
		}
		echelon := make([]Row, len(shapes))
		for i, integers := range coefs {
			echelon[i] = Row{shapes[i], integers.Map(func(a field.Elem) field.Elem { return field.Fraction(a, integers.At(0)) })}
		}
		kernel, _, _ := integral(kernelOfEchelon(field.Rationals{}, echelon, width))
		products, err := Multiply(ctx, field.Integers{}, scaled, Transpose(kernel, width), len(kernel))
		if err != nil || countEntries(products) == 0 {
			return echelon, err
		}
	}
}

// Transpose returns the columns of a matrix as rows.
func Transpose(rows []Row, width int) []Row {
	columns, counts := make([]Row, width), make([]int, width)
	for _, row := range rows {
		for _, col := range row.Cols {
			counts[col]++
		}
	}
	for col, count := range counts {
		if count > 1 {
			columns[col] = Row{make([]uint32, 0, count), field.NewVec(count)}
		}
	}
	for i, row := range rows {
		for j, col := range row.Cols {
			columns[col].Append(i, row.Coefs.At(j))
		}
	}
	return columns
}

// rationalDet takes enough primes to pass Hadamard's bound.
func rationalDet(ctx context.Context, rows []Row) (field.Elem, error) {
	if !worthLifting(rows) {
		return det(ctx, field.Rationals{}, rows)
	}
	var z field.Integers
	scaled, denominator, primes := integral(rows)
	squareBits := 0
	for _, row := range scaled {
		var norm field.Elem
		for j := range row.Cols {
			norm = z.Add(norm, z.Mul(row.Coefs.At(j), row.Coefs.At(j)))
		}
		squareBits += field.BitLen(norm)
	}
	fields := make([]*field.Prime, (squareBits/2+2)/modular.PrimeBits+1)
	residues := make([]uint32, len(fields))
	for i := range fields {
		fields[i] = primes.Next()
		images, _ := Modulo(fields[i], scaled)
		d, err := det(ctx, fields[i], images)
		if err != nil {
			return d, err
		}
		residues[i] = uint32(d.Word)
	}
	return field.Fraction(field.BigInt(modular.NewCRT(fields).Balanced(new(big.Int), residues)), denominator), nil
}
