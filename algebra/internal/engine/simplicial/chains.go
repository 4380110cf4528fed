package simplicial

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// Chains are the reduced chains of a complex, perhaps modulo those of a subcomplex.
type Chains struct {
	Ring      *poly.Ring // of coefficients
	of, under *Complex
}

// Chains returns those over the coefficient ring.
func (c *Complex) Chains() Chains { return Chains{Ring: c.ring.Base(), of: c} }

// Modulo returns the chains of a pair.
func (c *Complex) Modulo(ctx context.Context, sub *Complex) (Chains, error) {
	if c.ring != sub.ring {
		return Chains{}, errors.New("expected two complexes in the same ring")
	}
	inside, err := c.hasAll(ctx, sub.facets)
	if err == nil && !inside {
		err = errors.New("the second complex is not inside the first")
	}
	return Chains{c.ring.Base(), c, sub}, err
}

// Top returns the last degree.
func (c Chains) Top() int { return c.of.Dim() }

func (c Chains) basis(ctx context.Context, k int) ([]Face, error) {
	faces, err := c.of.Faces(ctx, k)
	if err != nil || c.under == nil {
		return faces, err
	}
	dropped, err := c.under.Faces(ctx, k)
	places := placesOf(dropped)
	return where(faces, func(f Face) bool { _, ok := places[f]; return !ok }), err
}

func sign(k field.Ring, exponent int) field.Elem {
	if exponent%2 == 0 {
		return field.One()
	}
	return k.Neg(field.One())
}

// boundary returns the columns of the map from degree k, and its number of rows.
func (c Chains) boundary(ctx context.Context, k int) (columns []vector, rows int, _ error) {
	faces, err := c.basis(ctx, k)
	if err != nil {
		return nil, 0, err
	}
	sides, err := c.basis(ctx, k-1)
	if err == nil && len(faces) > 0 {
		err = work.Reserve(ctx, len(faces)*(k+1), matrix.EntrySize)
	}
	if err != nil {
		return nil, 0, err
	}
	places := placesOf(sides)
	columns = make([]vector, len(faces))
	for i, f := range faces {
		if err := work.Err(ctx); err != nil {
			return nil, 0, err
		}
		column := make(vector, 0, k+1)
		for j, v := range f.Vertices() {
			if row, ok := places[f.minus(FaceOf(v))]; ok {
				column = append(column, term{row, sign(c.Ring.Coefficients(), j)})
			}
		}
		columns[i] = column.sorted()
	}
	return columns, len(sides), nil
}

// Boundary returns the map from degree k, in which dropping the vertex in place j has the sign (−1)^j.
func (c Chains) Boundary(ctx context.Context, k int) (*module.Matrix, error) {
	columns, rows, err := c.boundary(ctx, k)
	return freeMap(c.Ring, rows, columns), err
}

// Complex returns the chain complex from degree −1 on, whose differentials are minus the boundaries.
func (c Chains) Complex(ctx context.Context) (*chain.Complex, error) {
	return chain.Build(ctx, -1, c.Top(), func(k int) (*module.Module, error) {
		faces, err := c.basis(ctx, k)
		return module.FreeOfRank(c.Ring, len(faces)), err
	}, func(k int, _, _ *module.Module) (*module.Matrix, error) {
		boundary, err := c.Boundary(ctx, k)
		if err != nil {
			return nil, err
		}
		return boundary.Neg(ctx)
	})
}

// A Variance chooses between homology and cohomology.
type Variance bool

// The two theories.
const (
	Homology   Variance = false
	Cohomology Variance = true
)

// IsPrincipal reports whether the coefficients are ZZ or a field.
func (c Chains) IsPrincipal() bool {
	_, integers := c.Ring.Coefficients().(field.Integers)
	return c.Ring.NumVars() == 0 && len(c.Ring.Relations()) == 0 && c.Ring.Localization() == nil && (integers || c.Ring.Coefficients().IsField())
}

// homology leaves all but the module unset over other rings than ZZ and fields, where it needs syzygies.
func (c Chains) homology(ctx context.Context, k int, variance Variance) (*homology, error) {
	incoming, width, err := c.boundary(ctx, k+1)
	if err != nil {
		return nil, err
	}
	columns, rows, err := c.boundary(ctx, k)
	if err != nil {
		return nil, err
	}
	outgoing := transposed(columns, rows)
	if variance == Cohomology {
		incoming, outgoing = outgoing, incoming
	}
	if c.IsPrincipal() {
		return newHomology(ctx, c.Ring, incoming, outgoing, width)
	}
	m, err := module.Homology(ctx, freeMap(c.Ring, len(outgoing), transposed(outgoing, width)), freeMap(c.Ring, width, incoming))
	return &homology{Module: m}, err
}

// Homology returns the cycles modulo the boundaries in degree k, or the cocycles modulo the coboundaries.
func (c Chains) Homology(ctx context.Context, k int, variance Variance) (*module.Module, error) {
	h, err := c.homology(ctx, k, variance)
	if err != nil {
		return nil, err
	}
	return h.Module, nil
}
