package work

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"runtime"
	"runtime/metrics"
	"time"
)

const (
	// Smaller allocations are left to the watcher: reading the heap's size costs a microsecond.
	smallAllocation = 1 << 20
	// No allocation may pass this, cap or no cap: Go would abort the process.
	hugeAllocation = 1 << 40
	watchInterval  = 10 * time.Millisecond
)

// A MemoryError says that a computation would pass the memory cap.
type MemoryError struct {
	Cap int64 // in bytes
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("out of memory: this needs more than the %d MB allowed (SOCLE_MEMORY sets the cap)", e.Cap>>20)
}

// Reserve returns a *MemoryError unless count items of the given size in bytes
// fit under the cap. Call it before allocating; there is nothing to release.
func Reserve(ctx context.Context, count, size int) error {
	high, bytes := bits.Mul64(uint64(count), uint64(size))
	if high != 0 {
		bytes = math.MaxUint64
	}
	if bytes < smallAllocation {
		return nil
	}
	limit := int64(hugeAllocation)
	if s := SupervisorOf(ctx); s != nil && s.memory > 0 {
		limit = min(limit, s.memory)
	}
	if bytes > uint64(limit) || heapExceeds(limit-int64(bytes)) {
		return &MemoryError{Cap: limit}
	}
	return nil
}

// heapExceeds reports whether the heap passes limit even after a collection.
func heapExceeds(limit int64) bool {
	if heapBytes() <= limit {
		return false
	}
	runtime.GC()
	return heapBytes() > limit
}

func heapBytes() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// watchMemory catches the growth that comes in pieces too small to reserve.
// Short tasks never start its goroutine.
func (s *Supervisor) watchMemory(ctx context.Context, cancel context.CancelCauseFunc) (stop func() bool) {
	return time.AfterFunc(watchInterval, func() {
		if s.memory <= 0 {
			return
		}
		ticker := time.NewTicker(watchInterval)
		defer ticker.Stop()
		// Near the cap the collector would run without pause, so the last tenth is not for use.
		// A session that starts above that may still run a task that frees memory.
		limit := max(s.memory/10*9, min(heapBytes()+s.memory/50, s.memory))
		for !heapExceeds(limit) {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
		}
		cancel(&MemoryError{Cap: s.memory})
	}).Stop
}
