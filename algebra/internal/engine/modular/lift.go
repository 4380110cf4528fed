package modular

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/work"
)

// ErrBadPrime is what an image function returns for a prime that divides a denominator or a lead.
var ErrBadPrime = errors.New("the prime divides a coefficient that must be inverted")

// A Lifter collects the images of vectors of rationals whose first entries are 1.
type Lifter struct {
	fields  []*field.Prime
	images  [][][]uint32 // by vector, prime and entry; dropped when the vector is lifted
	vectors []field.Vec
	pending []int
}

// NewLifter returns a lifter for n vectors.
func NewLifter(n int) *Lifter {
	l := &Lifter{images: make([][][]uint32, n), vectors: make([]field.Vec, n), pending: make([]int, n)}
	for i := range l.pending {
		l.pending[i] = i
	}
	return l
}

// NumPrimes returns the number of images.
func (l *Lifter) NumPrimes() int { return len(l.fields) }

// Add records the image modulo one more prime. It asks only for the vectors that are not yet lifted.
func (l *Lifter) Add(k *field.Prime, image func(vector int) []uint32) {
	l.fields = append(l.fields, k)
	for _, i := range l.pending {
		l.images[i] = append(l.images[i], image(i))
	}
}

// AddWords is Add for residues in words.
func (l *Lifter) AddWords(k *field.Prime, image func(vector int) []uint64) {
	l.Add(k, func(vector int) []uint32 {
		words := image(vector)
		residues := make([]uint32, len(words))
		for i, word := range words {
			residues[i] = uint32(word)
		}
		return residues
	})
}

// Lift returns each vector scaled to coprime integers, or nil if it needs more primes.
// It gives up at the first vector that fails, and goes on from there next time.
func (l *Lifter) Lift(ctx context.Context) ([]field.Vec, error) {
	crt := NewCRT(l.fields)
	var failed atomic.Bool
	err := work.Parallel(ctx, len(l.pending), func(_, place int) error {
		if failed.Load() {
			return nil
		}
		i := l.pending[place]
		images := l.images[i]
		vector, ok, err := crt.Clone().vector(ctx, len(images[0]), func(entry int, into []uint32) {
			for j, image := range images {
				into[j] = image[entry]
			}
		})
		if ok {
			l.vectors[i], l.images[i] = vector, nil
		} else {
			failed.Store(true)
		}
		return err
	})
	if l.pending = slices.DeleteFunc(l.pending, func(i int) bool { return l.images[i] == nil }); err != nil || len(l.pending) > 0 {
		return nil, err
	}
	return l.vectors, nil
}

// Lift returns a candidate for sparse vectors of rationals that begin with 1, each scaled to coprime
// integers. image computes them modulo a prime: their shapes, which say where the entries lie, and their
// residues. The candidate agrees with the images at the given number of further primes.
// image may be called from several goroutines.
func Lift[S comparable](
	ctx context.Context, primes *Primes, checks int,
	image func(ctx context.Context, k *field.Prime) (shapes [][]S, residues [][]uint64, err error),
) ([][]S, []field.Vec, error) {
	var (
		shapes    [][]S
		lifter    *Lifter
		candidate []field.Vec
		agreed    int
		misfits   int
	)
	for {
		count := max(checks-agreed, 1)
		if candidate == nil {
			count = 2
			if lifter != nil {
				count += lifter.NumPrimes() / 8 * 2
			}
		}
		images, err := nextImages(ctx, primes, count, image)
		if err != nil {
			return nil, nil, err
		}
		for _, next := range images {
			switch fits := lifter != nil && slices.EqualFunc(shapes, next.shapes, slices.Equal); {
			case !fits && lifter != nil && misfits+1 < lifter.NumPrimes():
				misfits++ // an unlucky prime, or one that divides an entry
			case fits && candidate == nil:
				lifter.AddWords(next.k, func(i int) []uint64 { return next.residues[i] })
			case fits && Agrees(next.k, candidate, next.residues):
				agreed++
			default:
				shapes, lifter, candidate, agreed, misfits = next.shapes, NewLifter(len(next.shapes)), nil, 0, 0
				lifter.AddWords(next.k, func(i int) []uint64 { return next.residues[i] })
			}
		}
		if candidate == nil && lifter != nil {
			work.Report(ctx, "lifting to QQ: %d primes", lifter.NumPrimes())
			if candidate, err = lifter.Lift(ctx); err != nil {
				return nil, nil, err
			}
		}
		if candidate != nil && agreed >= checks {
			return shapes, candidate, nil
		}
	}
}

type primeImage[S any] struct {
	k        *field.Prime
	shapes   [][]S
	residues [][]uint64
}

func nextImages[S any](
	ctx context.Context, primes *Primes, count int, image func(context.Context, *field.Prime) ([][]S, [][]uint64, error),
) ([]primeImage[S], error) {
	images := make([]primeImage[S], count)
	for i := range images {
		images[i].k = primes.Next()
	}
	err := work.Parallel(ctx, count, func(_, i int) (err error) {
		next := &images[i]
		if next.shapes, next.residues, err = image(ctx, next.k); errors.Is(err, ErrBadPrime) {
			next.k, err = nil, nil
		}
		return err
	})
	return slices.DeleteFunc(images, func(next primeImage[S]) bool { return next.k == nil }), err
}

// Agrees reports whether vectors of integers, divided by their first entries, have the given residues.
func Agrees(k *field.Prime, vectors []field.Vec, residues [][]uint64) bool {
	return slices.EqualFunc(vectors, residues, func(v field.Vec, want []uint64) bool {
		got, _ := Residues(k, v)
		lead := got[0]
		return lead != 0 && slices.EqualFunc(got, want, func(x, y uint64) bool { return x == k.MulWords(lead, y) })
	})
}
