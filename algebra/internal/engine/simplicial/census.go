package simplicial

import (
	"compress/gzip"
	"context"
	_ "embed"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"socle/algebra/internal/engine/poly"
)

// data/README.md gives the format and the credit.
var (
	//go:embed data/named-complexes.txt
	namedComplexes string
	//go:embed data/small-manifolds.txt.gz
	packedCensus string
)

// census holds the facets of each manifold, by its dimension and its number of vertices.
var census = sync.OnceValues(func() (map[[2]string][]string, error) {
	reader, err := gzip.NewReader(strings.NewReader(packedCensus))
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(reader)
	entries := map[[2]string][]string{}
	for line := range strings.Lines(string(text)) {
		parts := strings.SplitN(line, " ", 4)
		entries[[2]string(parts)] = append(entries[[2]string(parts)], parts[3])
	}
	return entries, err
})

func ofWords(ctx context.Context, r *poly.Ring, words string) (*Complex, error) {
	return New(ctx, r, each(strings.Fields(words), func(word string) Face {
		return FaceOf(each([]byte(word), func(letter byte) int { return int(letter - 'a') })...)
	}))
}

// Named returns a triangulation of data/named-complexes.txt.
func Named(ctx context.Context, name string, r *poly.Ring) (*Complex, error) {
	for line := range strings.Lines(namedComplexes) {
		if words, ok := strings.CutPrefix(line, name+" "); ok {
			return ofWords(ctx, r, words)
		}
	}
	return nil, fmt.Errorf("no complex is called %s", name)
}

// SmallManifold returns entry i of the census of d-manifolds on n vertices.
func SmallManifold(ctx context.Context, d, n, i int, r *poly.Ring) (*Complex, error) {
	all, err := census()
	entries := all[[2]string{strconv.Itoa(d), strconv.Itoa(n)}]
	switch {
	case err != nil:
		return nil, err
	case entries == nil:
		return nil, fmt.Errorf("the census has no %d-manifold on %d vertices: it has surfaces on 4 to 10, and 3-manifolds on 5 to 9", d, n)
	case i < 0 || i >= len(entries):
		return nil, fmt.Errorf("the %d-manifolds on %d vertices are numbered from 0 to %d", d, n, len(entries)-1)
	}
	return ofWords(ctx, r, entries[i])
}
