package work

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// An Abort is the one panic that is no bug. Dense polynomial arithmetic, and the fields
// built on it, have no error to return, so they raise a cancellation this way.
type Abort struct{ Err error }

// Check raises an error as an Abort, unless it is nil.
func Check(err error) {
	if err != nil {
		panic(Abort{err})
	}
}

// Must is Check for a function that also returns a value.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Try is Guard for a function that returns a value.
func Try[T any](f func() T) (value T, err error) {
	err = Guard(func() error { value = f(); return nil })
	return value, err
}

// A Bug is a recovered panic.
type Bug struct {
	Value any
	Stack []byte
}

func (b *Bug) Error() string { return fmt.Sprintf("internal error: %v", b.Value) }

// Guard calls f and turns a panic into an error: an Abort's own, or a *Bug.
func Guard(f func() error) (err error) {
	defer func() {
		switch raised := recover().(type) {
		case nil:
		case Abort:
			err = raised.Err
		default:
			err = &Bug{Value: raised, Stack: debug.Stack()}
		}
	}()
	return f()
}

// Parallel calls do(worker, i) for each i below n, on at most Threads(ctx)
// goroutines numbered from 0, and returns the error of the least i that failed.
func Parallel(ctx context.Context, n int, do func(worker, i int) error) error {
	return ParallelOn(ctx, Threads(ctx), n, do)
}

// ParallelOn is Parallel with a given number of workers; one starts no goroutine.
func ParallelOn(ctx context.Context, workers, n int, do func(worker, i int) error) error {
	if workers = min(workers, n); workers <= 1 {
		for i := range n {
			if err := Err(ctx); err != nil {
				return err
			}
			if err := do(0, i); err != nil {
				return err
			}
		}
		return nil
	}
	var (
		next     atomic.Int64
		group    sync.WaitGroup
		mutex    sync.Mutex
		failure  error
		failedAt = n
	)
	run := func(worker int) {
		i := 0
		err := Guard(func() error {
			for i = int(next.Add(1) - 1); i < n; i = int(next.Add(1) - 1) {
				if err := Err(ctx); err != nil {
					return err
				}
				if err := do(worker, i); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			next.Store(int64(n))
			mutex.Lock()
			defer mutex.Unlock()
			if i < failedAt {
				failure, failedAt = err, i
			}
		}
	}
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { run(worker) })
	}
	run(0)
	group.Wait()
	return failure
}

// InRanges calls do on consecutive ranges of n items that together cost the given number of small steps.
// It uses the threads only if there is enough to share.
func InRanges(ctx context.Context, n, cost int, do func(from, to int)) error {
	const taskSize = 1 << 13
	if cost < taskSize {
		do(0, n)
		return Err(ctx)
	}
	tasks, workers := min(cost/taskSize+1, n), 1
	if tasks >= 4 {
		workers = Threads(ctx)
	}
	return ParallelOn(ctx, workers, tasks, func(_, task int) error {
		do(task*n/tasks, (task+1)*n/tasks)
		return nil
	})
}

// Abandonable runs f, which cannot be stopped (math/big on millions of bits),
// and returns early if ctx is cancelled. So f must write only to what it returns.
func Abandonable[T any](ctx context.Context, f func() T) (T, error) {
	var result, zero T
	done := make(chan error, 1)
	go func() {
		done <- Guard(func() error { result = f(); return nil })
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return zero, context.Cause(ctx)
	}
}
