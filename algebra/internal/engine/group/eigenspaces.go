package group

import (
	"context"
	"math/rand/v2"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// eigenspaces returns rows that span each eigenspace of a matrix that is diagonalisable over k.
// The Krylov space of a random vector has an eigenvector for each eigenvalue, which is the cheaper way to many
// small spaces; those that a few such vectors do not fill are found as kernels.
func eigenspaces(ctx context.Context, k *field.Prime, a []linalg.Row, random *rand.Rand) [][]linalg.Row {
	const (
		attempts  = 8 // each misses an eigenvalue with a chance below 2⁻¹⁸
		fewValues = 8
	)
	n, r := len(a), univariate.Ring{K: k, Ctx: ctx}
	krylov := func() ([]linalg.Row, univariate.Poly) {
		powers, f, err := linalg.Krylov(ctx, k, a, linalg.RandomRow(k, random, n))
		work.Check(err)
		return powers, f
	}
	for range attempts {
		powers, minimal := krylov()
		factors := r.Split(univariate.Layer{Product: minimal, Degree: 1}, random)
		spaces, cofactors := make([][]linalg.Row, len(factors)), make([]linalg.Row, len(factors))
		for i, factor := range factors {
			cofactors[i] = linalg.RowOf(r.Quo(minimal, factor))
		}
		total, rounds := 0, 0
		for len(factors) > fewValues && len(powers) == len(factors) {
			for i, v := range work.Must(linalg.Multiply(ctx, k, cofactors, powers, n)) {
				if grown := append(spaces[i], v); len(spaces[i]) == rounds && work.Must(linalg.Rank(ctx, k, grown, n)) > rounds {
					spaces[i], total = grown, total+1
				}
			}
			if rounds++; total == n || rounds > min(n/len(factors)+1, len(factors)/4) {
				break
			}
			powers, _ = krylov()
		}
		transposed := linalg.Transpose(a, n)
		for i, factor := range factors {
			if total < n && len(spaces[i]) == rounds {
				spaces[i] = work.Must(linalg.Kernel(ctx, k, work.Must(linalg.Evaluate(ctx, k, factor, transposed)), n))
				total += len(spaces[i]) - rounds
			}
		}
		if total == n && len(factors) > 1 && areEigenspaces(ctx, k, a, factors, spaces) {
			return spaces
		}
	}
	work.Check(errInconsistent)
	return nil
}

// areEigenspaces guards against a first vector that missed one eigenvalue and a later one that missed another.
func areEigenspaces(ctx context.Context, k *field.Prime, a []linalg.Row, factors []univariate.Poly, spaces [][]linalg.Row) bool {
	var vectors, scaled []linalg.Row
	for i, space := range spaces {
		vectors = append(vectors, space...)
		for _, v := range space {
			scaled = append(scaled, linalg.AddScaled(k, []linalg.Row{{}}, factors[i][0], []linalg.Row{v}, len(a))...)
		}
	}
	for _, rest := range linalg.AddScaled(k, work.Must(linalg.Multiply(ctx, k, vectors, a, len(a))), field.One(), scaled, len(a)) {
		if len(rest.Cols) > 0 {
			return false
		}
	}
	return true
}
