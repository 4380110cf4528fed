// Package characters declares finite groups, cyclotomic numbers, character tables, and the actions and
// characters of the package BettiCharacters.
package characters

import (
	"slices"

	"socle/algebra/internal/engine/equivariant"
	"socle/algebra/internal/engine/group"
	"socle/algebra/internal/lang"
)

var (
	groupClass         = lang.NewType("FiniteGroup", lang.HashTableClass)
	tableClass         = lang.NewType("CharacterTable", lang.HashTableClass)
	brauerClass        = lang.NewType("BrauerTable", tableClass)
	cyclotomicClass    = lang.NewType("Cyclotomic", lang.ThingClass)
	actionClass        = lang.NewType("Action", lang.HashTableClass)
	onComplexClass     = lang.NewType("ActionOnComplex", actionClass)
	onModuleClass      = lang.NewType("ActionOnGradedModule", actionClass)
	characterClass     = lang.NewType("Character", lang.HashTableClass)
	decompositionClass = lang.NewType("CharacterDecomposition", lang.HashTableClass)
)

// Topic holds the names.
var Topic = lang.Topic{
	Packages: []string{"BettiCharacters"},
	GoTypes: []lang.GoType{
		lang.Foreign(lang.Kind[*group.Group]{Class: groupClass}),
		lang.Foreign(lang.Kind[*group.Table]{Class: tableClass, ClassOf: func(_ *lang.Interp, t *group.Table) *lang.Type {
			if t.Prime != 0 {
				return brauerClass
			}
			return tableClass
		}}),
		lang.Foreign(lang.Kind[*irrational]{
			Class: cyclotomicClass, Hash: (*irrational).Hash,
			Same: func(x, y *irrational) bool { return x.Equal(y.Number) },
		}),
		lang.Accept(toCyclotomic, cyclotomicClass, lang.ZZ, lang.QQ),
		lang.Return(fromCyclotomic),
		lang.Foreign(lang.Kind[*typedTable]{
			Class: tableClass, Same: (*typedTable).same,
			Hash: func(t *typedTable) uint64 { return lang.HashInteger(t.Order()) },
		}),
		lang.Foreign(lang.Kind[*action]{Class: actionClass, ClassOf: func(_ *lang.Interp, a *action) *lang.Type {
			if a.onComplex != nil {
				return onComplexClass
			}
			return onModuleClass
		}}),
		lang.Foreign(lang.Kind[*equivariant.Character]{Class: characterClass, Same: (*equivariant.Character).Equal, Hash: (*equivariant.Character).Hash}),
		lang.Foreign(lang.Kind[*decomposition]{
			Class: decompositionClass, Same: (*decomposition).same,
			Hash: func(d *decomposition) uint64 { return d.multiplicities.Hash() },
		}),
	},
	Shows: []lang.Method{
		lang.Func1("G", showGroup), lang.Func1("T", showTable), lang.Func1("x", showIrrational), lang.Pure1("T", showTypedTable),
		lang.Func1("A", showAction), lang.Func1("c", showCharacter), lang.Pure1("d", showDecomposition),
	},
	Fields: []lang.Method{
		lang.Func2("T, key", typedTableField), lang.Func2("A, key", actionField),
		lang.Func2("c, key", characterField), lang.Func2("d, key", decompositionField),
	},
	Builtins: slices.Concat(groupNames, tableNames, cyclotomicNames, molienNames, actionNames, characterNames, typedNames, decompositionNames),
}

func each[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
