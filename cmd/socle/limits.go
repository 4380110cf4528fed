package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"

	"socle/algebra"
)

const (
	minMemory = 32 << 20
	maxMemory = 1 << 60
	// Assumed when the system does not tell.
	fallbackMemory = 4 << 30
)

// configure reads the limits from the environment and fits the Go runtime to them.
func configure() (algebra.Config, error) {
	config := algebra.Config{Threads: runtime.GOMAXPROCS(0), Memory: fallbackMemory}
	if text := strings.TrimSpace(os.Getenv("SOCLE_THREADS")); text != "" {
		threads, err := strconv.Atoi(text)
		if err != nil || threads < 1 {
			return config, fmt.Errorf("SOCLE_THREADS is %q: expected a positive integer", text)
		}
		// The collector is held to the cap too; one thread more answers interrupts.
		if threads < config.Threads-1 {
			runtime.GOMAXPROCS(threads + 1)
		}
		config.Threads = min(threads, config.Threads)
	}
	if text := strings.TrimSpace(os.Getenv("SOCLE_MEMORY")); text != "" {
		var ok bool
		if config.Memory, ok = parseSize(text); !ok {
			return config, fmt.Errorf("SOCLE_MEMORY is %q: expected a size of at least 32MB, such as 500MB or 2GB", text)
		}
	} else if total := systemMemory(); total > 0 {
		config.Memory = total / 4 * 3
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(config.Memory)
	}
	if os.Getenv("GOGC") == "" {
		pacing.Do(paceCollector)
	}
	return config, nil
}

// parseSize reads a number of bytes, with a unit in powers of 1024: 2GB, 2G, 1.5GiB.
func parseSize(text string) (int64, bool) {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	unit := 1.0
	for i, letter := range []string{"K", "M", "G", "T"} {
		if number, ok := strings.CutSuffix(text, letter); ok {
			text, unit = number, float64(int64(1)<<(10*(i+1)))
			break
		}
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	size := number * unit
	return int64(size), err == nil && size >= minMemory && size <= maxMemory
}

var pacing sync.Once

// paceCollector lets a small heap grow fivefold between collections: scripts make much garbage and keep little.
// A large one may double if it is full of pointers. Terms and matrices have none, and cost a collection
// almost nothing, so a heap of those grows by a third. It reruns after each collection.
func paceCollector() {
	const least, ample = 32 << 20, 64 << 20
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	live, scanned := samples[0].Value.Uint64()+1, samples[1].Value.Uint64()
	headroom := max(least, live/3, min(3*scanned, max(live, ample)))
	debug.SetGCPercent(int(min(100*headroom/live, 400)))
	runtime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}
