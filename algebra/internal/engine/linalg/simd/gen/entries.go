package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// The addresses of this many columns are found together, before any store (BenchmarkSparse).
	unrolled = 4
	// The columns of a wide matrix miss the cache, and no processor foresees which come next.
	lookAhead = 16
	// Nor do the coefficients of a large basis fit; they are fetched this many bytes early.
	streamAhead = 768
)

// An index is a register plus a constant.
type index struct {
	register reg.Register
	plus     int
	far      bool // it is the first of a turn, far from the end
}

func wordOf(words reg.Register, i index) operand.Mem {
	return operand.Mem{Base: words, Index: i.register, Scale: 8, Disp: 8 * i.plus}
}

// eachEntry emits the loops over a sparse row; body gets the entry's index and its
// column's address, and uses the cache lines at the given offsets from that.
func eachEntry(label string, columnShift uint8, lines []int, body func(i index, column reg.Register)) {
	sums, cols, end, i := base("sums"), base("cols"), build.GP64(), build.GP64()
	offsetOf := func(plus int) reg.GPVirtual {
		column := build.GP64()
		build.MOVL(operand.Mem{Base: cols, Index: i, Scale: 4, Disp: 4 * plus}, column.As32())
		build.SHLQ(operand.U8(columnShift), column)
		return column
	}
	prefetch := func(plus int) {
		column := offsetOf(plus)
		for _, line := range lines {
			build.PREFETCHT0(operand.Mem{Base: sums, Index: column, Scale: 1, Disp: line})
		}
	}
	loop := func(name string, step int, turn func()) {
		build.JMP(operand.LabelRef(label + name + "Test"))
		build.Label(label + name)
		turn()
		build.ADDQ(operand.U8(step), i)
		build.Label(label + name + "Test")
		build.CMPQ(i, end)
		build.JLT(operand.LabelRef(label + name))
	}
	entries := func(name string, step, ahead int) {
		build.Load(build.Param("cols").Len(), end)
		build.SUBQ(operand.U8(ahead+step-1), end)
		loop(name, step, func() {
			columns := make([]reg.Register, step)
			for j := 0; j < step && ahead > 0; j++ {
				prefetch(ahead + j)
			}
			for j := range columns {
				columns[j] = offsetOf(j)
				build.ADDQ(sums, columns[j])
			}
			for j, column := range columns {
				body(index{i, j, j == 0 && ahead > 0}, column)
			}
		})
	}
	build.Load(build.Param("cols").Len(), end)
	build.MOVQ(operand.U32(lookAhead), i)
	build.CMPQ(i, end)
	build.CMOVQLT(i, end)
	build.XORQ(i, i)
	loop("Early", 1, func() { prefetch(0) })
	build.XORQ(i, i)
	entries("Ahead", unrolled, lookAhead)
	entries("Late", unrolled, 0)
	entries("Last", 1, 0)
}
