package groebner

import (
	"context"
	"errors"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/linalg"
	"socle/algebra/internal/engine/linalg/simd"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

func primesFor(rows []poly.Terms) *modular.Primes {
	seed := modular.NewSeed()
	for _, t := range rows {
		seed.AddVec(t.Coefs)
		seed.AddWords(t.Mons...)
	}
	return seed.Primes()
}

// reduceRows returns integral rows modulo a prime, monic, or false if it divides a coefficient.
func reduceRows(k *field.Prime, rows []poly.Terms) ([]poly.Terms, bool) {
	images := make([]poly.Terms, len(rows))
	for i, t := range rows {
		residues, _ := modular.Residues(k, t.Coefs)
		if slices.Contains(residues, 0) {
			return nil, false
		}
		images[i] = poly.Terms{Coefs: field.Vec{Words: residues}.Scale(k, field.Elem{Word: k.InvWord(residues[0])}), Mons: t.Mons}
	}
	return images, true
}

// nextImage returns the input modulo the next prime that divides none of its coefficients.
func (in *input) nextImage(primes *modular.Primes) *input {
	for {
		k := primes.Next()
		if rows, ok := reduceRows(k, slices.Concat(in.known, in.rows)); ok {
			image := *in
			image.k, image.known, image.rows = k, rows[:len(in.known)], rows[len(in.known):]
			return &image
		}
	}
}

// solveByMatrices is F4 from the first step, so that every prime takes the same path.
func (in *input) solveByMatrices(ctx context.Context, t *trace) ([]poly.Terms, *run, error) {
	r := newRun(in)
	r.trace = t
	r.useMatrices()
	rows, err := r.solve(ctx, true)
	return rows, r, err
}

// solveByPrimes solves a problem over QQ: it learns a trace modulo one prime, applies it
// modulo others until the coefficients can be lifted, and compares with a full run at a
// fresh prime. A traced run could not check the trace: it would repeat its bad luck.
func (in *input) solveByPrimes(ctx context.Context) (rows []poly.Terms, complete bool, err error) {
	primes := primesFor(slices.Concat(in.known, in.rows))
	for {
		l := &lifting{input: in, primes: primes, trace: new(trace)}
		rows, complete, err = l.attempt(ctx)
		if err == nil && in.certify {
			err = in.verify(ctx, rows)
		}
		if !errors.Is(err, errUnlucky) && !errors.Is(err, linalg.ErrShapeChanged) {
			return rows, complete, err
		}
	}
}

var errUnlucky = errors.New("an unlucky prime")

type lifting struct {
	*input
	primes *modular.Primes
	trace  *trace
	lifter *modular.Lifter

	checker *input
	checked []poly.Terms
}

func (l *lifting) attempt(ctx context.Context) (rows []poly.Terms, complete bool, err error) {
	learner := l.nextImage(l.primes)
	l.checker = l.nextImage(l.primes)
	rows, learnt, err := learner.solveByMatrices(ctx, l.trace)
	if err != nil {
		return nil, false, err
	}
	complete = learnt.complete
	l.lifter = modular.NewLifter(len(rows))
	l.lifter.AddWords(learner.k.(*field.Prime), func(i int) []uint64 { return rows[i].Coefs.Words })
	var coefs []field.Vec
	for coefs == nil {
		if err := l.round(ctx); err != nil {
			return nil, false, err
		}
		if !slices.EqualFunc(rows, l.checked, func(a, b poly.Terms) bool { return slices.Equal(a.Mons, b.Mons) }) {
			return nil, false, errUnlucky
		}
		work.Report(ctx, "Groebner basis: lifting from %d primes", l.lifter.NumPrimes())
		if coefs, err = l.lifter.Lift(ctx); err != nil {
			return nil, false, err
		}
	}
	residues := make([][]uint64, len(rows))
	for i := range rows {
		rows[i].Coefs, residues[i] = coefs[i], l.checked[i].Coefs.Words
	}
	if !modular.Agrees(l.checker.k.(*field.Prime), coefs, residues) {
		return nil, false, errUnlucky
	}
	return rows, complete, nil
}

// round applies the trace modulo more primes. The first round also makes the checking run.
func (l *lifting) round(ctx context.Context) error {
	batches, checks := 1, 1
	if l.checked != nil {
		batches, checks = work.Threads(ctx)*(1+l.lifter.NumPrimes()/(6*simd.Width*work.Threads(ctx))), 0
	}
	inputs, images := make([][simd.Width]*input, batches), make([]*laneImage, batches)
	for i := range inputs {
		for lane := range inputs[i] {
			inputs[i][lane] = l.nextImage(l.primes)
		}
	}
	err := work.Parallel(ctx, batches+checks, func(_, i int) (err error) {
		if i == batches {
			l.checked, _, err = l.checker.solveByMatrices(ctx, nil)
		} else {
			images[i], err = l.trace.replay(ctx, inputs[i])
		}
		return err
	})
	for i := 0; i < batches && err == nil; i++ {
		err = images[i].addTo(l.lifter)
	}
	return err
}

func (image *laneImage) addTo(lifter *modular.Lifter) error {
	if !slices.Contains(image.lost[:], false) {
		return errUnlucky
	}
	for lane, k := range image.fields {
		if !image.lost[lane] {
			lifter.Add(k, func(i int) []uint32 {
				residues := make([]uint32, len(image.coefs[i]))
				for j := range residues {
					residues[j] = image.coefs[i][j][lane]
				}
				return residues
			})
		}
	}
	return nil
}

// verify proves a candidate for homogeneous input (Arnold, 2003, Theorem 7.1). It has the
// leads of a basis modulo a prime, so its module is no larger in any degree than the
// input's; it is enough that the generators and its own pairs reduce to zero exactly.
func (in *input) verify(ctx context.Context, candidate []poly.Terms) error {
	r := newRun(in)
	for _, t := range candidate {
		r.insert(t, 0, mainPairs, true)
	}
	size := len(r.elements)
	r.outgrown = func(r *run) bool { return len(r.elements) > size }
	if err := r.work(ctx, false); len(r.elements) == size {
		return err
	}
	return errUnlucky
}
