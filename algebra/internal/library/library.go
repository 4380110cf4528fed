// Package library lists the topics that declare Socle's built-in names. The
// comment of package lang says how to write one.
package library

import (
	"sync"

	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/characters"
	"socle/algebra/internal/library/complexes"
	"socle/algebra/internal/library/covers"
	"socle/algebra/internal/library/decomposition"
	"socle/algebra/internal/library/embeddings"
	"socle/algebra/internal/library/expressions"
	"socle/algebra/internal/library/fields"
	"socle/algebra/internal/library/ideals"
	"socle/algebra/internal/library/iterators"
	"socle/algebra/internal/library/lists"
	"socle/algebra/internal/library/locals"
	"socle/algebra/internal/library/matrices"
	"socle/algebra/internal/library/minors"
	"socle/algebra/internal/library/modules"
	"socle/algebra/internal/library/multiplicities"
	"socle/algebra/internal/library/numbers"
	"socle/algebra/internal/library/objects"
	"socle/algebra/internal/library/points"
	"socle/algebra/internal/library/rings"
	"socle/algebra/internal/library/schemes"
	"socle/algebra/internal/library/series"
	"socle/algebra/internal/library/session"
	"socle/algebra/internal/library/simplices"
	"socle/algebra/internal/library/symbols"
	"socle/algebra/internal/library/tables"
	"socle/algebra/internal/library/teaching"
	"socle/algebra/internal/library/text"
	"socle/algebra/internal/library/types"
)

// Contents lists every topic, with its chapter in the reference. The language's
// own come first, so that they win ties between methods.
var Contents = []struct {
	Chapter string
	Topic   *lang.Topic
}{
	{"Types and functions", &types.Topic},
	{"Symbols", &symbols.Topic},
	{"Numbers", &numbers.Topic},
	{"Iterators", &iterators.Topic},
	{"Lists", &lists.Topic},
	{"Hash tables and sets", &tables.Topic},
	{"Text", &text.Topic},
	{"Expressions", &expressions.Topic},
	{"The session", &session.Topic},
	{"Classes of algebra", &objects.Topic},
	{"Fields", &fields.Topic},
	{"Rings", &rings.Topic},
	{"Matrices", &matrices.Topic},
	{"Ideals", &ideals.Topic},
	{"Modules", &modules.Topic},
	{"Hilbert series", &series.Topic},
	{"Complexes", &complexes.Topic},
	{"Complexes", &complexes.PackagesTopic},
	{"Modules", &modules.TruncationsTopic},
	{"Factors and components", &decomposition.Topic},
	{"Factors and components", &decomposition.SymbolicPowers},
	{"Local rings", &locals.Topic},
	{"Multiplicities", &multiplicities.Topic},
	{"Gorenstein covers", &covers.Topic},
	{"Zero-dimensional schemes", &schemes.Topic},
	{"Re-embeddings", &embeddings.Topic},
	{"Random points", &points.Topic},
	{"Minors", &minors.Topic},
	{"Characters", &characters.Topic},
	{"Simplicial complexes", &simplices.Topic},
	{"Teaching", &teaching.Topic},
}

// All returns the index of every topic.
var All = sync.OnceValue(func() *lang.Library {
	var topics []*lang.Topic
	for _, entry := range Contents {
		topics = append(topics, entry.Topic)
	}
	return lang.NewLibrary(topics...)
})
