package kernel

import (
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

const (
	tidyDelay = 3 * time.Second // of idleness
	tidyAbove = 32 << 20        // bytes allocated since the last time
)

// newTidyTimer returns a timer that gives the system what finished computations
// left behind, since a whole class may share the machine.
func newTidyTimer() *time.Timer {
	var tidied atomic.Uint64
	return time.AfterFunc(tidyDelay, func() {
		sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
		metrics.Read(sample)
		if allocated := sample[0].Value.Uint64(); allocated > tidied.Load()+tidyAbove {
			tidied.Store(allocated)
			debug.FreeOSMemory()
		}
	})
}
