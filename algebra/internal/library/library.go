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

// All returns the index of every topic. The language's own come first, so that
// they win ties between methods.
var All = sync.OnceValue(func() *lang.Library {
	return lang.NewLibrary(
		&types.Topic,
		&symbols.Topic,
		&numbers.Topic,
		&iterators.Topic,
		&lists.Topic,
		&tables.Topic,
		&text.Topic,
		&expressions.Topic,
		&session.Topic,
		&objects.Topic,
		&fields.Topic,
		&rings.Topic,
		&matrices.Topic,
		&ideals.Topic,
		&modules.Topic,
		&series.Topic,
		&complexes.Topic,
		&complexes.PackagesTopic,
		&modules.TruncationsTopic,
		&decomposition.Topic,
		&decomposition.SymbolicPowers,
		&locals.Topic,
		&multiplicities.Topic,
		&covers.Topic,
		&schemes.Topic,
		&embeddings.Topic,
		&points.Topic,
		&minors.Topic,
		&characters.Topic,
		&simplices.Topic,
		&teaching.Topic,
	)
})
