// Package library lists the topics that declare Socle's built-in names. The
// comment of package lang says how to write one.
package library

import (
	"sync"

	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/characters"
)

// All returns the index of every topic. The language's own come first, so that
// they win ties between methods.
var All = sync.OnceValue(func() *lang.Library {
	return lang.NewLibrary(
		&characters.Topic,
	)
})
