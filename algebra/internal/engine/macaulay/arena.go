package macaulay

import (
	"context"
	"slices"

	"socle/algebra/internal/engine/work"
)

// An arena hands out the column lists of one matrix from chunks that serve the next too.
type arena struct {
	chunks [][]uint32
	next   int
	left   []uint32
}

func (a *arena) reset() { a.next, a.left = 0, nil }

func (a *arena) take(ctx context.Context, n int) ([]uint32, error) {
	for ; len(a.left) < n; a.next++ {
		if a.next == len(a.chunks) {
			size := max(n, 256<<min(2*a.next, 12))
			if err := work.Reserve(ctx, size, 4); err != nil {
				return nil, err
			}
			a.chunks = append(a.chunks, make([]uint32, size))
		}
		a.left = a.chunks[a.next]
	}
	taken := slices.Clip(a.left[:n])
	a.left = a.left[n:]
	return taken, nil
}
