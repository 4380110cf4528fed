package work

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestReserveRefusesWhatPassesTheCap(t *testing.T) {
	ctx, end := NewSupervisor(0, 256<<20).Begin(t.Context())
	defer end()
	if err := Reserve(ctx, 1<<20, 8); err != nil {
		t.Errorf("8 MB: %v", err)
	}
	for _, count := range []int{1 << 26, 1 << 62, -1} {
		var refusal *MemoryError
		if err := Reserve(ctx, count, 8); !errors.As(err, &refusal) {
			t.Errorf("%d words: got %v, want a memory error", count, err)
		}
	}
}

func TestGrowthInSmallPiecesCancelsTheTask(t *testing.T) {
	ctx, end := NewSupervisor(0, 64<<20).Begin(t.Context())
	defer end()
	var kept [][]byte
	for range 100_000 {
		kept = append(kept, make([]byte, 1000))
	}
	<-ctx.Done()
	runtime.KeepAlive(kept)
	var refusal *MemoryError
	if !errors.As(Err(ctx), &refusal) {
		t.Errorf("got %v, want a memory error", Err(ctx))
	}
}

func TestParallelVisitsEachIndexOnce(t *testing.T) {
	var sum atomic.Int64
	err := ParallelOn(t.Context(), 4, 1000, func(_, i int) error { sum.Add(int64(i)); return nil })
	if err != nil || sum.Load() != 499500 {
		t.Errorf("sum = %d, error = %v", sum.Load(), err)
	}
}

func TestParallelPassesPanicsOn(t *testing.T) {
	var bug *Bug
	if err := ParallelOn(t.Context(), 2, 10, func(_, _ int) error { panic("oops") }); !errors.As(err, &bug) {
		t.Errorf("got %v, want a bug", err)
	}
	err := ParallelOn(t.Context(), 2, 10, func(_, _ int) error { panic(Abort{context.Canceled}) })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the abort's error", err)
	}
}

func TestAbandonableReturnsTheCause(t *testing.T) {
	cause := errors.New("interrupted")
	ctx, cancel := context.WithCancelCause(t.Context())
	release := make(chan int)
	defer close(release)
	_, err := Abandonable(ctx, func() int { cancel(cause); return <-release })
	if !errors.Is(err, cause) {
		t.Errorf("got %v, want %v", err, cause)
	}
}
