// Package work carries what every long computation shares: cancellation, the
// memory cap, the thread count and progress reports. All of it travels in a
// context.Context. A context that never met a Supervisor has no memory cap,
// uses every core and reports to nobody.
package work

import (
	"context"
	"fmt"
	"runtime"
	"sync/atomic"
)

// A Supervisor holds the limits of one session and watches one task at a time.
type Supervisor struct {
	memory   int64
	threads  atomic.Int64
	progress atomic.Pointer[string]
	current  atomic.Pointer[context.Context]
}

type supervisorKey struct{}

// NewSupervisor returns a supervisor that allows the given number of threads
// and bytes of heap. Zero means every core, and no cap.
func NewSupervisor(threads int, memory int64) *Supervisor {
	s := &Supervisor{memory: memory}
	s.SetThreads(threads)
	return s
}

// Begin starts a task. The returned context is cancelled with a *MemoryError
// when the live heap passes the cap. The caller must call end.
func (s *Supervisor) Begin(parent context.Context) (ctx context.Context, end func()) {
	ctx, cancel := context.WithCancelCause(context.WithValue(parent, supervisorKey{}, s))
	s.progress.Store(nil)
	s.current.Store(&ctx)
	stop := s.watchMemory(ctx, cancel)
	return ctx, func() {
		stop()
		s.current.Store(nil)
		cancel(nil)
	}
}

// SupervisorOf returns the supervisor of ctx, or nil.
func SupervisorOf(ctx context.Context) *Supervisor {
	s, _ := ctx.Value(supervisorKey{}).(*Supervisor)
	return s
}

// Context returns the context of the running task. It serves coefficient
// arithmetic, which outlives the task that made its field and takes no context.
func (s *Supervisor) Context() context.Context {
	if s != nil {
		if ctx := s.current.Load(); ctx != nil {
			return *ctx
		}
	}
	return context.Background()
}

// SetThreads sets the number of threads; zero means every core.
func (s *Supervisor) SetThreads(n int) { s.threads.Store(int64(max(n, 0))) }

// Threads returns how many goroutines may compute at once.
func Threads(ctx context.Context) int {
	cores := runtime.GOMAXPROCS(0)
	if s := SupervisorOf(ctx); s != nil && s.threads.Load() > 0 {
		return min(int(s.threads.Load()), cores)
	}
	return cores
}

// Err returns why ctx was cancelled, or nil. It costs one atomic load.
func Err(ctx context.Context) error {
	if ctx.Err() == nil {
		return nil
	}
	return context.Cause(ctx)
}

// Report says what the task is doing, in one short line of ASCII.
func Report(ctx context.Context, format string, args ...any) {
	if s := SupervisorOf(ctx); s != nil {
		line := fmt.Sprintf(format, args...)
		s.progress.Store(&line)
	}
}

// Progress returns the task's last report, or "". Any goroutine may call it.
func (s *Supervisor) Progress() string {
	if line := s.progress.Load(); line != nil {
		return *line
	}
	return ""
}
