package kernel

import (
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	tidyDelay = 3 * time.Second
	tidyAbove = 32 << 20
)

// returnMemory gives the system what a finished computation left behind, since a class may share the machine.
func returnMemory() {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	held, live := samples[0].Value.Uint64()-samples[1].Value.Uint64(), samples[2].Value.Uint64()
	if held > live+tidyAbove {
		debug.FreeOSMemory()
	}
}
