package algebra

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"
)

// A fuse is a context that interrupts its task at a given look, so that no clock chooses the point.
type fuse struct {
	context.Context
	looks     atomic.Int64
	length    int64
	interrupt context.CancelCauseFunc
}

func (f *fuse) Err() error {
	if f.looks.Add(1) == f.length {
		f.interrupt(ErrInterrupted)
	}
	return f.Context.Err()
}

// ask returns the text of a value, and how often its computation looked for an interrupt.
func ask(t *testing.T, s *Session, question string, interruptAt int64) (answer string, looks int64, err error) {
	t.Helper()
	parent, interrupt := context.WithCancelCause(t.Context())
	defer interrupt(nil)
	ctx, end := s.supervisor.Begin(parent)
	defer end()
	f := &fuse{Context: ctx, length: interruptAt, interrupt: interrupt}
	s.interp.Seed(1)
	err = s.interp.Do(f, langConsole{new(transcript)}, func() error {
		value, err := s.interp.Evaluate(question)
		if err == nil {
			answer = s.interp.String(value)
		}
		return err
	})
	failOnBug(t, err)
	return answer, f.looks.Load(), err
}

// Each paragraph of the file is a name, definitions, and a last line that asks a question.
// The answer is that of a fresh session on one thread, however often it was interrupted before.
func TestInterruptsLeaveNoTrace(t *testing.T) {
	interrupts := 0
	for paragraph := range strings.SplitSeq(strings.TrimSpace(readFile(t, "testdata/interrupts/questions.txt")), "\n\n") {
		lines := strings.Split(paragraph, "\n")
		definitions, question := strings.Join(lines[1:len(lines)-1], "\n"), lines[len(lines)-1]
		t.Run(strings.TrimPrefix(lines[0], "-- "), func(t *testing.T) {
			start := func(threads int) *Session {
				s := NewSession(Config{Threads: threads, Memory: 2 << 30})
				if got := output(t, s, readFile(t, "testdata/interrupts/families.m2")+definitions); got != "" {
					t.Fatal(got)
				}
				return s
			}
			want, looks, err := ask(t, start(1), question, 0)
			if err != nil || looks < 10 {
				t.Fatalf("%d looks for an interrupt, and the error %v", looks, err)
			}
			random := rand.New(rand.NewPCG(uint64(len(paragraph)), uint64(*effort)))
			for range 2 * *effort {
				s := start(0)
				// Caches shorten the later runs, so early points are drawn too. The last run is not interrupted.
				points := []int64{1 + random.Int64N(looks), int64(math.Pow(float64(looks), random.Float64())), 1 + random.Int64N(looks/2), 0}
				for i, point := range points {
					got, _, err := ask(t, s, question, point)
					if point > 0 && errors.Is(err, ErrInterrupted) {
						interrupts++
					} else if err != nil || got != want {
						t.Fatalf("with interrupts at %v: got %.300s (error: %v), want %.300s", points[:i+1], got, err, want)
					}
				}
			}
		})
	}
	t.Logf("%d interrupts", interrupts)
}
