package characters

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/permutation"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var groupNames = []lang.Builtin{{
	Name: "permutationGroup",
	Doc: "The `FiniteGroup` that permutations of $1, \\dots, n$ generate; by default $n$ is the largest point named. A permutation is " +
		"the list of its images `{2,3,1}`, a list of cycles `{{1,2,3},{4,5}}`, or a string `\"(1,2,3)(4,5)\"`.",
	Methods: []lang.Method{
		lang.Func1("L", func(ctx context.Context, gens []lang.Value) (*group.Group, error) {
			return permutationGroup(ctx, nil, gens)
		}),
		lang.Func2("n, L", func(ctx context.Context, n int, gens []lang.Value) (*group.Group, error) {
			return permutationGroup(ctx, &n, gens)
		}),
	},
	Types: []*lang.Type{groupClass},
	Example: `
order permutationGroup {"(1,2,3,4,5,6,7)", {{2,3},{4,7}}}
	168`,
}, {
	Name: "matrixGroup",
	Doc: "The `FiniteGroup` that invertible matrices generate, over `ZZ`, `QQ`, a number field or a finite field. " +
		"It is an error if the group is infinite, or if its matrices have more than a million different columns.",
	Methods: []lang.Method{lang.Func1("L", matrixGroup)},
	Example: `
order matrixGroup {matrix{{0,-1},{1,0}}, matrix{{0,1},{1,0}}}
	8`,
},
	family(group.Symmetric, `The group $S_n$ of all permutations of $1, \dots, n$.`, 120),
	family(group.Alternating, `The group $A_n$ of the even permutations of $1, \dots, n$.`, 60),
	family(group.Cyclic, `The group that the cycle $(1, \dots, n)$ generates.`, 5),
	family(group.Dihedral, `The $2n$ symmetries of a polygon with the vertices $1, \dots, n$, for $n \ge 3$.`, 10),
	{
		Name: "order",
		Doc:  `The number of elements of a group, or of the group of a character table.`,
		Methods: []lang.Method{
			objects.Method1("G", (*group.Group).Order),
			lang.Func1("T", func(ctx context.Context, t *group.Table) (*big.Int, error) { return t.Group.Order(ctx) }),
			lang.Pure1("T", (*typedTable).Order),
		},
		Example: `
order characterTable symmetricGroup 4
	24`,
	}, {
		Name:    "degree",
		Doc:     `Of a group: the number of points that it permutes, or the size of its matrices.`,
		Methods: []lang.Method{lang.Pure1("G", (*group.Group).Degree)},
		Example: `
degree symmetricGroup 4
	4`,
	}, {
		Name:    "generators",
		Aliases: []string{"gens"},
		Doc:     `Of a group: its generators. A permutation is the list of the images of $1, \dots, n$.`,
		Methods: []lang.Method{lang.Func1("G", func(ctx context.Context, g *group.Group) ([]any, error) { return elements(ctx, g, g.Gens()) })},
		Example: `
gens symmetricGroup 4
	{{2, 3, 4, 1}, {2, 1, 3, 4}}`,
	}, {
		Name:    "conjugacyClasses",
		Doc:     `One element of each conjugacy class, in the order of the columns of the character table.`,
		Methods: []lang.Method{lang.Func1("G", representatives)},
		Example: `
conjugacyClasses symmetricGroup 3
	{{1, 2, 3}, {2, 1, 3}, {2, 3, 1}}`,
	}}

var familyNames = map[group.Family]string{
	group.Symmetric: "symmetricGroup", group.Alternating: "alternatingGroup", group.Cyclic: "cyclicGroup", group.Dihedral: "dihedralGroup",
}

func family(f group.Family, doc string, orderOnFivePoints int) lang.Builtin {
	return lang.Builtin{
		Name:    familyNames[f],
		Doc:     doc,
		Methods: []lang.Method{lang.Func1("n", func(_ context.Context, n int) (*group.Group, error) { return group.Named(f, n) })},
		Example: fmt.Sprintf("\norder %s 5\n\t%d", familyNames[f], orderOnFivePoints),
	}
}

func permutationGroup(ctx context.Context, points *int, gens []lang.Value) (*group.Group, error) {
	in, n := lang.From(ctx), 0
	if points != nil {
		if n = *points; n < 0 || n > group.MaxDegree {
			return nil, fmt.Errorf("expected from 0 to %d points", group.MaxDegree)
		}
	}
	permutations := make([]group.Permutation, len(gens))
	for i, v := range gens {
		p, err := toPermutation(in, v)
		if err != nil {
			return nil, fmt.Errorf("%s is no permutation: %w", in.Brief(v), err)
		}
		if points != nil && len(p) > n {
			return nil, fmt.Errorf("%s names a point above %d", in.Brief(v), n)
		}
		permutations[i], n = p, max(n, len(p))
	}
	if err := work.Reserve(ctx, len(gens), 4*n); err != nil {
		return nil, err
	}
	for i, p := range permutations {
		permutations[i] = append(p, permutation.Identity(n)[len(p):]...)
	}
	return group.FromPermutations(n, permutations), nil
}

// toPermutation returns one of the points up to the largest that v names.
func toPermutation(in *lang.Interp, v lang.Value) (group.Permutation, error) {
	if images, err := lang.Convert[objects.List[int]](in, v); err == nil {
		if _, err := fromCycles([][]int{images}); err != nil {
			return nil, err
		}
		if len(images) > 0 && slices.Max(images) > len(images) {
			return nil, fmt.Errorf("expected the images of 1..%d; a cycle is written {{1,2,3}}", len(images))
		}
		return each(images, func(point int) int32 { return int32(point - 1) }), nil
	}
	if text, ok := v.(string); ok {
		cycles, err := parseCycles(text)
		if err != nil {
			return nil, err
		}
		return fromCycles(cycles)
	}
	cycles, err := lang.Convert[[]objects.List[int]](in, v)
	if err != nil {
		if sequences, err := lang.Convert[[][]int](in, v); err == nil {
			return fromCycles(sequences)
		}
		return nil, errors.New("expected a list of images, a list of cycles or a string")
	}
	return fromCycles(each(cycles, func(cycle objects.List[int]) []int { return cycle }))
}

func parseCycles(text string) (cycles [][]int, _ error) {
	malformed := errors.New(`expected cycles such as "(1,2,3)(4,5)"`)
	for rest := strings.TrimSpace(text); rest != "" || cycles == nil; rest = strings.TrimSpace(rest) {
		inside, after, closed := strings.Cut(rest, ")")
		inside, opened := strings.CutPrefix(inside, "(")
		if !opened || !closed {
			return nil, malformed
		}
		cycle := []int{}
		for _, word := range strings.Split(inside, ",") {
			point, err := strconv.Atoi(strings.TrimSpace(word))
			if err == nil {
				cycle = append(cycle, point)
			} else if strings.TrimSpace(inside) != "" {
				return nil, malformed
			}
		}
		cycles, rest = append(cycles, cycle), after
	}
	return cycles, nil
}

func fromCycles(cycles [][]int) (group.Permutation, error) {
	points, n := slices.Sorted(slices.Values(slices.Concat(cycles...))), 0
	for _, point := range points {
		if point < 1 || point > group.MaxDegree {
			return nil, fmt.Errorf("expected points from 1 to %d", group.MaxDegree)
		}
		if point == n {
			return nil, fmt.Errorf("the point %d is repeated", point)
		}
		n = point
	}
	p := permutation.Identity(n)
	for _, cycle := range cycles {
		for i, point := range cycle {
			p[point-1] = int32(cycle[(i+1)%len(cycle)] - 1)
		}
	}
	return p, nil
}

// constantRows returns the entries of a matrix, which must be constants.
func constantRows(f *module.Matrix) ([]linalg.Row, error) {
	rows := make([]linalg.Row, f.Rows)
	for j, column := range f.Columns {
		for _, entry := range column {
			if !entry.Poly.IsConstant() {
				return nil, errors.New("expected a matrix of constants from a field (toField makes a quotient ring one)")
			}
			rows[entry.Row].Append(j, entry.Poly.LeadCoefficient())
		}
	}
	return rows, nil
}

func matrixGroup(ctx context.Context, gens []*module.Matrix) (*group.Group, error) {
	return work.Try(func() *group.Group {
		if len(gens) == 0 {
			work.Check(errors.New("expected at least one matrix"))
		}
		gens, r, err := objects.Unify(ctx, gens)
		work.Check(err)
		if r = r.Root(); r == objects.ZZ {
			r = objects.QQ
		}
		k, n := r.Coefficients(), gens[0].Rows
		work.Check(work.Reserve(ctx, len(gens)*n*n, linalg.EntryBytes))
		g := work.Must(group.FromMatrices(ctx, k, n, each(gens, func(f *module.Matrix) *linalg.Matrix {
			if f.Rows != n || f.Cols() != n {
				work.Check(errors.New("expected square matrices of one size"))
			}
			m := linalg.New(k, n, n)
			for i, row := range work.Must(constantRows(f)) {
				copy(m.Row(i), row.Dense(n))
			}
			return m
		})))
		g.Attachment = r
		return g
	})
}

// matrixOf returns an element as a matrix over the field of a matrix group, or over ZZ.
func matrixOf(g *group.Group, element group.Permutation) *module.Matrix {
	r, ok := g.Attachment.(*poly.Ring)
	if !ok {
		r = objects.ZZ
	}
	return module.Of(equivariant.GridOf(r, g.Degree(), g.Columns(element)))
}

// element returns a matrix, or the images of the points counted from 1.
func element(g *group.Group, p group.Permutation) any {
	if g.Field() != nil {
		return matrixOf(g, p)
	}
	return lang.NewList(each(p, func(point int32) lang.Value { return int(point) + 1 })...)
}

func elements(ctx context.Context, g *group.Group, ps []group.Permutation) ([]any, error) {
	if err := work.Reserve(ctx, len(ps)*g.Degree(), boxedInteger); err != nil {
		return nil, err
	}
	return each(ps, func(p group.Permutation) any { return element(g, p) }), nil
}

func representatives(ctx context.Context, g *group.Group) ([]any, error) {
	classes, err := g.Classes(ctx)
	if err != nil {
		return nil, err
	}
	return elements(ctx, g, each(classes, g.Representative))
}
