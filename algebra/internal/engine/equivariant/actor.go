// Package equivariant carries graded automorphisms of a polynomial ring to the terms of a minimal resolution and to the
// components of a module, and computes with the graded characters that this gives (Galetto, Setting the scene for Betti
// characters, 2023).
//
// An actor g with the matrix φ sends a vector v to φ·g(v). Actions cache what was computed to the end, so one goroutine
// at a time may use them; characters and tables never change. Inside the package, errors travel as a work.Abort.
package equivariant

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// An Actor is a graded automorphism of a ring, with its matrix on a free module.
type Actor struct {
	Name   string       // for messages
	Images []*poly.Poly // of the variables
	Matrix *matrix.Grid // nil for the identity
}

// An Action is what those on complexes and on modules share.
type Action struct {
	Ring   *poly.Ring
	Actors []Actor
	// Group, if there is one, has the actors for the representatives of its classes. Its Generators are only checked.
	Group      *group.Group
	Generators []Actor
}

// CheckRing returns an error unless r is a positively graded polynomial ring over a field.
func CheckRing(r *poly.Ring) error {
	if r.Base() == nil || r.NumOwnVars() < r.NumVars() || len(r.Relations()) > 0 || !r.Coefficients().IsField() {
		return errors.New("expected a polynomial ring over a field")
	}
	if r.NumVars() > 0 && r.Heft() == nil || !r.IsGlobal() {
		return errors.New("expected a ring with a heft vector and a global monomial order")
	}
	return nil
}

// check tests the ring, and that each actor is an automorphism of it and of the free module.
func (a *Action) check(ctx context.Context, free poly.Free) {
	r := a.Ring
	work.Check(CheckRing(r))
	if len(a.Actors) == 0 {
		work.Check(errors.New("expected at least one actor"))
	}
	for _, actor := range slices.Concat(a.Generators, a.Actors) {
		fail := func(reason string, args ...any) {
			work.Check(errors.New(actor.Name + " " + fmt.Sprintf(reason, args...)))
		}
		for j, image := range actor.Images {
			if !image.IsZero() && (!image.IsHomogeneous() || !slices.Equal(image.Degree(), r.Degrees()[j])) {
				fail("does not preserve the degree of %s", r.Names()[j])
			}
			for _, i := range image.Support() {
				if slices.Contains(r.Skew(), i) != slices.Contains(r.Skew(), j) {
					fail("mixes commuting and anticommuting variables")
				}
			}
		}
		if !isInvertible(ctx, r.Coefficients(), linearPart(actor.Images)) {
			fail("is not invertible")
		}
		m := actor.Matrix
		if m == nil {
			continue
		}
		if m.Rows != free.Rank() || m.Cols() != m.Rows {
			fail("needs a %d by %d matrix on the module, not %d by %d", free.Rank(), free.Rank(), m.Rows, m.Cols())
		}
		for j, column := range m.Columns {
			if degree, homogeneous := free.DegreeOf(column); len(column) > 0 && (!homogeneous || !slices.Equal(degree, free.Degrees[j])) {
				fail("has a matrix on the module that is not homogeneous of degree 0")
			}
		}
		if !isInvertible(ctx, r.Coefficients(), constantBlock(m.Columns, poly.Range(m.Rows))) {
			fail("has a matrix on the module that is not invertible")
		}
	}
}

func isInvertible(ctx context.Context, k field.Ring, rows []linalg.Row) bool {
	return work.Must(linalg.Rank(ctx, k, rows, len(rows))) == len(rows)
}

// linearPart returns the coefficients of the variables in each image.
func linearPart(images []*poly.Poly) []linalg.Row {
	rows := make([]linalg.Row, len(images))
	for j, image := range images {
		entries := make([]field.Elem, len(images))
		for t := range image.Len() {
			if i := image.Monomial(t).Index(); i >= 0 {
				entries[i] = image.Coefficient(t)
			}
		}
		rows[j] = linalg.RowOf(entries)
	}
	return rows
}

// constantBlock returns the columns of the constant entries in the rows and columns at some ascending places.
func constantBlock(columns []poly.Vector, places []int) []linalg.Row {
	block := make([]linalg.Row, len(places))
	for j, place := range places {
		for _, entry := range columns[place] {
			if i, found := slices.BinarySearch(places, entry.Row); found && entry.Poly.IsConstant() {
				block[j].Append(i, entry.Poly.LeadCoefficient())
			}
		}
	}
	return block
}

// LinearImages returns the images Σᵢ gᵢⱼxᵢ of the variables, for the columns of a matrix g.
func LinearImages(ctx context.Context, r *poly.Ring, columns []poly.Vector) ([]*poly.Poly, error) {
	return work.Try(func() (images []*poly.Poly) {
		variables := poly.Columns(r.Vars())
		for _, column := range columns {
			images = append(images, r.At(work.Must(r.Combine(ctx, variables, column)), 0))
		}
		return images
	})
}

// SquareMatrix returns a matrix g with the images Σᵢ gᵢⱼxᵢ. A term goes with the first of its variables.
func SquareMatrix(ctx context.Context, r *poly.Ring, images []*poly.Poly) (matrix.Grid, error) {
	return work.Try(func() matrix.Grid {
		return matrix.Tabulate(r, len(images), len(images), func(i, j int) *poly.Poly {
			return work.Must(r.Rewrite(ctx, images[j], func(c field.Elem, from, to []int) field.Elem {
				if slices.IndexFunc(from, func(e int) bool { return e > 0 }) != i {
					return field.Elem{}
				}
				copy(to, from)
				to[i]--
				return c
			}))
		})
	})
}

// Inverse returns the images of the variables under the inverse. Composing with the inverse of the linear part leaves
// the identity plus a nilpotent map, so correcting the errors comes to an end.
func (a Actor) Inverse(ctx context.Context, r *poly.Ring) ([]*poly.Poly, error) {
	return work.Try(func() []*poly.Poly {
		linear := linearPart(a.Images)
		inverse := work.Must(GridOf(r, len(linear), linear).ConstantInverse(ctx))
		undo := poly.NewSubstitution(r, work.Must(LinearImages(ctx, r, inverse.Columns)), nil)
		forward, preimages := poly.NewSubstitution(r, a.Images, nil), make([]*poly.Poly, len(linear))
		for j := range preimages {
			preimages[j] = r.Zero()
			for rest := r.Var(j); !rest.IsZero(); rest = r.Var(j).Sub(work.Must(forward.Apply(ctx, preimages[j]))) {
				preimages[j] = preimages[j].Add(work.Must(undo.Apply(ctx, rest)))
			}
		}
		return preimages
	})
}

// GridOf returns the matrix over r with the given columns of constants.
func GridOf(r *poly.Ring, rows int, columns []linalg.Row) matrix.Grid {
	grid := matrix.Zero(r, rows, len(columns))
	for j, column := range columns {
		for t, i := range column.Cols {
			grid.Columns[j] = append(grid.Columns[j], poly.Entry{Row: int(i), Poly: r.Constant(column.Coefs.At(t))})
		}
	}
	return grid
}

// On returns the actor's matrix on a free module of the given rank.
func (a Actor) On(r *poly.Ring, rank int) matrix.Grid {
	if a.Matrix == nil {
		return matrix.Identity(r, rank)
	}
	return *a.Matrix
}

func (a Actor) isIdentity(r *poly.Ring) bool {
	return slices.EqualFunc(a.Images, r.Vars(), (*poly.Poly).Equal) &&
		(a.Matrix == nil || a.Matrix.SameEntries(matrix.Identity(r, a.Matrix.Rows)))
}

func substitute(s substitution, columns []poly.Vector) []poly.Vector {
	return work.Must(poly.MapColumns(columns, s))
}

// move returns φ·g(v) for each column v.
func move(ctx context.Context, phi matrix.Grid, g substitution, columns []poly.Vector) []poly.Vector {
	return work.Must(phi.Times(ctx, matrix.Grid{Ring: phi.Ring, Rows: phi.Cols(), Columns: substitute(g, columns)})).Columns
}

func areZero(vectors []poly.Vector) bool {
	return !slices.ContainsFunc(vectors, func(v poly.Vector) bool { return len(v) > 0 })
}
