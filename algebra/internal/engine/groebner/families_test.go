package groebner

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"socle/algebra/internal/engine/hilbert"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/poly/polytest"
	"socle/algebra/internal/engine/work"
)

func join(n int, separator string, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return strings.Join(items, separator)
}

func variable(i int) string { return fmt.Sprint("x", i) }

func cyclic(n int) string {
	return join(n-1, ", ", func(k int) string {
		return join(n, " + ", func(i int) string { return join(k+1, "*", func(j int) string { return variable((i + j) % n) }) })
	}) + ", " + join(n, "*", variable) + " - 1"
}

func katsura(n int) string {
	u := func(i int) string {
		if i = max(i, -i); i < n {
			return variable(i)
		}
		return "0"
	}
	return join(n-1, ", ", func(m int) string {
		return join(2*n-1, " + ", func(l int) string { return u(l+1-n) + "*" + u(m-l-1+n) }) + " - " + u(m)
	}) + ", " + join(2*n-1, " + ", func(l int) string { return u(l + 1 - n) }) + " - 1"
}

type family struct {
	name      string
	system    func(n int) string
	vars      int
	p         uint64
	lex       bool
	solutions uint64
}

func (f family) ideal() (*poly.Ring, []*poly.Poly) {
	var order []monomial.Block
	if f.lex {
		order = append(order, monomial.Block{Kind: monomial.Lex, Size: f.vars})
	}
	r := polytest.Ring(polytest.Field(f.p), join(f.vars, " ", variable), order...)
	return r, polytest.Parse(r, f.system(f.vars))
}

func TestKnownSystemsOnAnyNumberOfThreads(t *testing.T) {
	for _, f := range []family{
		{"cyclic-6", cyclic, 6, 0, false, 156},
		{"cyclic-6 lex", cyclic, 6, 0, true, 156},
		{"cyclic-7", cyclic, 7, 32003, false, 924},
		{"katsura-7", katsura, 8, 1<<61 - 1, false, 128},
		{"katsura-7 lex", katsura, 8, 1<<31 - 1, true, 128},
	} {
		r, gens := f.ideal()
		basis := must(OfIdeal(background, r, gens, Options{}))
		if degree := must(hilbert.Degree(background, r.Weights(), basis.Leads())); degree.Word != f.solutions {
			t.Errorf("%s has degree %v, want %d", f.name, degree, f.solutions)
		}
		ctx, end := work.NewSupervisor(1, 0).Begin(background)
		proved := must(OfIdeal(ctx, r, gens, Options{Certify: true}))
		if end(); !sameVectors(proved.Elements(), basis.Elements()) || !proved.IsCertified() {
			t.Errorf("%s: the certified basis differs", f.name)
		}
	}
}

func TestLargeRunsStop(t *testing.T) {
	r, gens := family{system: cyclic, vars: 9, p: 32003}.ideal()
	ctx, end := work.NewSupervisor(0, 24<<20).Begin(background)
	defer end()
	var refusal *work.MemoryError
	if _, err := OfIdeal(ctx, r, gens, Options{}); !errors.As(err, &refusal) {
		t.Errorf("got %v, want a memory error", err)
	}
	ctx, cancel := context.WithCancel(background)
	cancel()
	if _, err := OfIdeal(ctx, r, gens, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}

func BenchmarkFamilies(b *testing.B) {
	for _, f := range []family{
		{name: "cyclic8-p16", system: cyclic, vars: 8, p: 32003},
		{name: "cyclic8-p31", system: cyclic, vars: 8, p: 1<<31 - 1},
		{name: "katsura11-p16", system: katsura, vars: 12, p: 32003},
		{name: "cyclic7-qq", system: cyclic, vars: 7},
		{name: "katsura8-qq", system: katsura, vars: 9},
		{name: "katsura9-lex", system: katsura, vars: 10, p: 32003, lex: true},
	} {
		b.Run(f.name, func(b *testing.B) {
			r, gens := f.ideal()
			for b.Loop() {
				must(OfIdeal(background, r, gens, Options{}))
			}
		})
	}
}
