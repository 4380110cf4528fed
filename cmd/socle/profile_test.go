package main

import (
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkWorkloads gives the profile that guides the compiler: make profile.
func BenchmarkWorkloads(b *testing.B) {
	scripts, err := filepath.Glob("../../bench/workloads/*/task.m2")
	if err != nil || len(scripts) == 0 {
		b.Fatalf("no workloads: %v", err)
	}
	for b.Loop() {
		for _, script := range scripts {
			if strings.Contains(script, "large-") {
				continue
			}
			if output, status := socle("", "run", script); status != 0 {
				b.Fatalf("%s: %s", script, output)
			}
		}
	}
}
