package kernel

import (
	"context"
	"sync"
	"time"

	"socle/protocol"
)

const (
	// Run All sends its cells one by one, and a fast error would outrun the rest.
	quietPeriod = 50 * time.Millisecond
	maxQuieting = time.Second
)

// An inbox holds the shell's requests until their turn.
type inbox struct {
	mutex       sync.Mutex
	waiting     []*protocol.Message
	aborted     int // the first so many are not to be executed
	lastArrival time.Time
	arrived     chan struct{}
}

func newInbox() *inbox { return &inbox{arrived: make(chan struct{}, 1)} }

func (b *inbox) put(msg *protocol.Message) {
	b.mutex.Lock()
	b.waiting = append(b.waiting, msg)
	b.lastArrival = time.Now()
	b.mutex.Unlock()
	select {
	case b.arrived <- struct{}{}:
	default:
	}
}

// take waits for the next request. It returns nil when ctx ends.
func (b *inbox) take(ctx context.Context) (msg *protocol.Message, aborted bool) {
	for ctx.Err() == nil {
		b.mutex.Lock()
		if len(b.waiting) > 0 {
			msg, aborted = b.waiting[0], b.aborted > 0
			b.waiting[0] = nil
			b.waiting, b.aborted = b.waiting[1:], max(b.aborted-1, 0)
			b.mutex.Unlock()
			return msg, aborted
		}
		b.mutex.Unlock()
		select {
		case <-b.arrived:
		case <-ctx.Done():
		}
	}
	return nil, false
}

// abortWaiting waits until the shell is quiet, and marks all that has arrived as aborted.
func (b *inbox) abortWaiting() {
	for start := time.Now(); ; {
		b.mutex.Lock()
		b.aborted = len(b.waiting)
		pause := quietPeriod - time.Since(b.lastArrival)
		b.mutex.Unlock()
		if pause <= 0 || time.Since(start) > maxQuieting {
			return
		}
		time.Sleep(pause)
	}
}
