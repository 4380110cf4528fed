// Package multiplicities declares Rees ideals, mixed multiplicities and mixed volumes.
package multiplicities

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/rees"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"MixedMultiplicity", "ReesAlgebra", "Polyhedra"},
	Builtins: slices.Concat(reesNames, multiplicityNames, volumeNames),
}

const byChance = " The method is probabilistic. It draws general elements over a field with at least $2^{30}$ elements, after " +
	"choosing a prime and values for any parameters, and accepts a value that two draws give. One draw goes wrong with a " +
	"chance of at most $D/2^{30}$, where $D$ is the degree of the condition for being general. Your own random numbers are not touched."

var multiplicityNames = []lang.Builtin{{
	Name: "mixedMultiplicity",
	Doc: "The mixed multiplicity $e_a(I_0 \\mid I_1, \\dots, I_r)$ at the origin. There $I_0$ must be primary to the maximal ideal, " +
		"and the exponents $a$ must add up to one less than the dimension." + byChance,
	Methods: []lang.Method{lang.Func2("ideals, a", func(ctx context.Context, ideals []*ideal.Ideal, exponents []int) (field.Elem, error) {
		if _, err := ringOf(ideals); err != nil {
			return field.Elem{}, err
		}
		return rees.MixedMultiplicity(ctx, ideals, exponents)
	})},
	Example: `
R = QQ[x,y,z];
mixedMultiplicity((ideal(x,y,z), ideal(x^2, y^3, z^4)), (0, 2))
	6`,
}, {
	Name: "secMilnorNumbers",
	Doc: "The table of the Milnor numbers at the origin of an isolated singularity on general planes of each dimension, " +
		"up to the whole space." + byChance,
	Methods: []lang.Method{lang.Func1("f", sectionalMilnorNumbers)},
	Example: `
R = QQ[x,y,z];
sort values secMilnorNumbers(x^2*y + y^2*z + z^3)
	{1, 2, 4, 8}`,
}}

// ringOf returns the one ring of some ideals, which is commutative and has variables.
func ringOf(ideals []*ideal.Ideal) (*poly.Ring, error) {
	if len(ideals) == 0 || slices.Contains(ideals, nil) {
		return nil, errors.New("expected at least one ideal, and only ideals")
	}
	r := ideals[0].Ring()
	for _, id := range ideals {
		if id.Ring() != r {
			return nil, errors.New("expected ideals of one ring; got " + objects.RingName(r) + " and " + objects.RingName(id.Ring()))
		}
	}
	return r, checkRing(r)
}

func checkRing(r *poly.Ring) error {
	if len(r.Skew()) > 0 || r.Order().IsLaurent() || !r.IsGlobal() || r.Localization() != nil {
		return lang.Unsupported("this over a local ring, or with skew variables, inverses or a local order")
	}
	return nil
}

func sectionalMilnorNumbers(ctx context.Context, f *poly.Poly) (*lang.Table, error) {
	if r := f.Ring(); r.Relations() != nil || r.NumVars() == 0 || !r.Coefficients().IsField() || r.NumOwnVars() < r.NumVars() {
		return nil, errors.New("expected an element of a polynomial ring over a field; got one of " + objects.RingName(r))
	}
	numbers, err := rees.SectionalMilnorNumbers(ctx, f)
	table := lang.From(ctx).NewTable(lang.HashTableClass)
	for i, n := range numbers {
		table.Set(i, objects.ValueOf(objects.ZZ.Constant(n)))
	}
	return table, err
}
