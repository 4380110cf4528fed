package characters

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

// A decomposition writes a character by the rows of a table. Those of a computed table have their multiplicities over ZZ.
type decomposition struct {
	multiplicities *character
	labels         []label
	source         *character
	computed       *group.Table
}

func (d *decomposition) same(e *decomposition) bool {
	return d.multiplicities.Equal(e.multiplicities) && d.source.Ring == e.source.Ring && sameLabels(d.labels, e.labels)
}

var (
	dividing    = []lang.Method{lang.Func2("c, T", decomposeTyped), lang.Func2("c, T", decomposeComputed)}
	multiplying = []lang.Method{lang.Func2("d, T", composeTyped), lang.Func2("d, T", composeComputed)}
)

const withTable = lastCharacter + "T = symmetricGroupTable R;\n"

var decompositionNames = []lang.Builtin{{
	Name: "decomposeCharacter",
	Doc: "The multiplicities of the irreducible characters in each row of a character, a `CharacterDecomposition`; `d.decompose` is the hash table " +
		"from the keys to the rows. Against a typed table they are inner products in the ring's field. For an action of a `FiniteGroup`, or its character, " +
		"they are integers and follow `characterTable G`. In characteristic $p$ give the action itself: the result counts composition factors, and " +
		"follows `brauerTable(G, p)`. The generator of a number field stands for the root of its polynomial that has the greatest real part among " +
		"those with imaginary part $\\ge 0$.",
	Methods: append(append(onPieces(decomposePieces), dividing...), lang.Func1("c", decomposeByGroup)),
	Types:   []*lang.Type{decompositionClass},
	Example: `
R = QQ[x,y,z];
decomposeCharacter action(res ideal(x*y, x*z, y*z), symmetricGroup 3)
	Decomposition table
	
	          |  (3)  (2,1)
	----------+------------
	(0, {0})  |    1      0
	(1, {2})  |    1      1
	(2, {3})  |    0      1`,
}, {
	Name:    "/",
	Doc:     "`c / T` is `decomposeCharacter(c, T)`.",
	Methods: dividing,
	Example: withTable + "values (c / T).decompose\n\t{| 0 1 0 |}",
}, {
	Name:    "*",
	Doc:     "`d * T` is the character that has the decomposition `d` against the table `T`.",
	Methods: multiplying,
	Example: withTable + "(c / T) * T === c\n\ttrue",
}, {
	Name:    "character",
	Doc:     "`character(d, T)` is the character that has the decomposition `d` against the table `T`.",
	Methods: multiplying,
	Example: withTable + "character(c / T, T) === c\n\ttrue",
}}

func decomposeTyped(ctx context.Context, c *character, t *typedTable) (*decomposition, error) {
	multiplicities, err := t.Decompose(ctx, c)
	return &decomposition{multiplicities, t.labels, c, nil}, err
}

var errOtherTable = errors.New("the decomposition is against another table")

func composeTyped(ctx context.Context, d *decomposition, t *typedTable) (*character, error) {
	if d.computed != nil {
		return nil, errOtherTable
	}
	return t.Compose(ctx, d.multiplicities)
}

func composeComputed(_ context.Context, d *decomposition, t *group.Table) (*character, error) {
	if d.computed == nil || !d.computed.Equal(t) {
		return nil, errOtherTable
	}
	return d.source, nil
}

var (
	errNoGroup = errors.New("the actors came without a group: give a character table, or use action(M, G)")
	errModular = errors.New("in characteristic p the traces do not determine the multiplicities: decompose the action itself")
)

func decomposeByGroup(ctx context.Context, c *character) (*decomposition, error) {
	if c.Group == nil {
		return nil, errNoGroup
	}
	t, err := c.Group.CharacterTable(ctx)
	if err != nil {
		return nil, err
	}
	return decomposeComputed(ctx, c, t)
}

func decomposeComputed(ctx context.Context, c *character, t *group.Table) (*decomposition, error) {
	switch {
	case c.Ring.Coefficients().Characteristic() != 0:
		return nil, errModular
	case c.Group == nil:
		return nil, errors.New("the character has no group, so its columns need not be those of the table: use action(M, G)")
	case t.Prime != 0 || !c.Group.Same(t.Group):
		return nil, errors.New("expected the ordinary table of the character's group")
	}
	rows, err := c.Multiplicities(ctx, t)
	return computedDecomposition(c, t, rows), err
}

func decomposePieces(ctx context.Context, a *action, pieces []equivariant.Piece) *decomposition {
	if a.Group == nil {
		work.Check(errNoGroup)
	}
	c, p := tracesOn(ctx, a, pieces), a.Ring.Coefficients().Characteristic()
	if p == 0 {
		return work.Must(decomposeByGroup(ctx, c))
	}
	t := work.Must(a.Group.BrauerTable(ctx, p))
	return computedDecomposition(c, t, work.Must(a.CompositionFactors(ctx, pieces, t)))
}

func computedDecomposition(c *character, t *group.Table, rows []equivariant.Row) *decomposition {
	labels := each(poly.Range(len(t.Classes)), func(i int) label {
		node := rowLabel(t, i)
		return label{render.ToNet(node).String(), node}
	})
	return &decomposition{&character{Ring: objects.ZZ, Length: len(labels), Rows: rows, OfModule: c.OfModule}, labels, c, t}
}

// occurring returns the irreducible characters whose multiplicity is not always zero.
func (d *decomposition) occurring() (positions []int) {
	for j := range d.labels {
		for _, row := range d.multiplicities.Rows {
			if !row.Values[j].IsZero() {
				positions = append(positions, j)
				break
			}
		}
	}
	return positions
}

func decompositionField(ctx context.Context, d *decomposition, key lang.Name) (any, error) {
	switch key {
	case "decompose":
		return rowTable(ctx, d.multiplicities), nil
	case "labels":
		return labelValues(d.labels), nil
	case "positions":
		return d.occurring(), nil
	case "ring":
		return d.source.Ring, nil
	case "numActors":
		return d.source.Length, nil
	}
	return nil, lang.ErrNoMatch
}
