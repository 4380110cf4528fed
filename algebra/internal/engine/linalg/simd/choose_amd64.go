//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// accelerated returns the assembly kernels that the processor runs, the widest first.
func accelerated() []kernelSet {
	var sets []kernelSet
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512DQ {
		sets = append(sets, kernelSet{
			"AVX-512", addMulWideAVX512, addMulNarrowAVX512, addMulLanesAVX512, addBundleWideAVX512, addBundleNarrowAVX512,
			takeWideAVX512, takeNarrowAVX512, tileWideAVX512, tileNarrowAVX512,
		})
	}
	if cpu.X86.HasAVX2 {
		sets = append(sets, kernelSet{
			"AVX2", addMulWideAVX2, addMulNarrowAVX2, addMulLanesAVX2, addBundleWideAVX2, addBundleNarrowAVX2,
			takeWideAVX2, takeNarrowAVX2, tileWideAVX2, tileNarrowAVX2,
		})
	}
	return sets
}
