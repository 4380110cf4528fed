// Package polytest makes rings and polynomials for the engine's tests.
package polytest

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
)

// Must returns the value, and panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Field returns ZZ/p, or QQ for p = 0.
func Field(p uint64) field.Ring {
	if p == 0 {
		return field.Rationals{}
	}
	return Must(field.NewPrime(p))
}

// Fields draws QQ or a prime field of any size.
func Fields() *rapid.Generator[field.Ring] {
	return rapid.Map(rapid.SampledFrom([]uint64{0, 2, 3, 32003, 65521, 1<<31 - 1, 1<<64 - 59}), Field)
}

// Ring returns the polynomial ring in the variables that are named, with spaces between.
func Ring(k field.Ring, names string, order ...monomial.Block) *poly.Ring {
	return Must(poly.Ground(k).Polynomials(poly.Monoid{Names: strings.Fields(names), Order: order}))
}

// Parse reads polynomials with commas between, such as "x^2*y - 3/2, (x + 1)^3".
func Parse(r *poly.Ring, text string) []*poly.Poly {
	// Go's parser serves, with a selector's precedence for powers: x^2 becomes x.e2.
	call := Must(parser.ParseExpr("list(" + strings.ReplaceAll(text, "^", " .e") + ")")).(*ast.CallExpr)
	polys := make([]*poly.Poly, len(call.Args))
	for i, arg := range call.Args {
		polys[i] = evaluate(r, arg)
	}
	return polys
}

func evaluate(r *poly.Ring, node ast.Expr) *poly.Poly {
	ctx := context.Background()
	switch node := node.(type) {
	case *ast.Ident:
		return r.Var(slices.Index(r.Names(), node.Name))
	case *ast.BasicLit:
		return r.Constant(r.Coefficients().FromInteger(field.BigInt(integer(node.Value))))
	case *ast.ParenExpr:
		return evaluate(r, node.X)
	case *ast.UnaryExpr:
		return evaluate(r, node.X).Neg()
	case *ast.SelectorExpr:
		return Must(evaluate(r, node.X).Pow(ctx, int(integer(node.Sel.Name[1:]).Int64())))
	}
	binary := node.(*ast.BinaryExpr)
	f, g := evaluate(r, binary.X), evaluate(r, binary.Y)
	switch binary.Op {
	case token.ADD:
		return f.Add(g)
	case token.SUB:
		return f.Sub(g)
	case token.QUO:
		g = Must(g.Pow(ctx, -1))
	default:
	}
	return Must(f.Mul(ctx, g))
}

func integer(digits string) *big.Int {
	n, _ := new(big.Int).SetString(digits, 10)
	return n
}

// Polys draws polynomials with at most the given number of terms and total degree.
func Polys(r *poly.Ring, terms, degree int) *rapid.Generator[*poly.Poly] {
	return drawPoly(r, terms, rapid.IntRange(0, degree))
}

// Forms draws polynomials whose terms all have the given total degree.
func Forms(r *poly.Ring, terms, degree int) *rapid.Generator[*poly.Poly] {
	return drawPoly(r, terms, rapid.Just(degree))
}

func drawPoly(r *poly.Ring, terms int, degrees *rapid.Generator[int]) *rapid.Generator[*poly.Poly] {
	return rapid.Custom(func(t *rapid.T) *poly.Poly {
		b := r.NewBuilder()
		for range terms - rapid.IntRange(0, terms).Draw(t, "fewer") {
			exponents := make([]int, r.NumVars())
			for range degrees.Draw(t, "degree") {
				exponents[rapid.IntRange(0, len(exponents)-1).Draw(t, "variable")]++
			}
			c := rapid.SampledFrom([]int64{1, -1, 2, -3, 5, 6, 7, -12, 1000003}).Draw(t, "coefficient")
			b.Add(r.Coefficients().FromInteger(field.Int(c)), exponents)
		}
		return Must(b.Poly(context.Background()))
	})
}
