//go:build !amd64 || purego

package simd

func accelerated() []kernelSet { return nil }
