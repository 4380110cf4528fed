package objects

import (
	"slices"

	"socle/algebra/internal/lang"
)

// Recent remembers what was worked out for the last few ideals or rings. A topic keeps one as its lang.State.
type Recent[T any] struct {
	keys    []lang.Value
	results []*T
}

// Find returns the result for a value, which must be a pointer; or nil.
func (r *Recent[T]) Find(key lang.Value) *T {
	if i := slices.Index(r.keys, key); i >= 0 {
		return r.results[i]
	}
	return nil
}

// Add remembers a result, and forgets the oldest if there are many.
func (r *Recent[T]) Add(key lang.Value, result *T) {
	const most = 16
	drop := max(len(r.keys)+1-most, 0)
	r.keys, r.results = append(slices.Delete(r.keys, 0, drop), key), append(slices.Delete(r.results, 0, drop), result)
}
