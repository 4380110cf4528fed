package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const tileSignature = "func(targets *[4]*uint32, coefs []uint32, sources []*uint32, start, end, foldEvery int, moduli *uint64)"

// entriesOf returns the place of a column in the row whose address is stored at pointer.
func entriesOf(pointer operand.Mem, column reg.Register) operand.Mem {
	row := build.GP64()
	build.MOVQ(pointer, row)
	return operand.Mem{Base: row, Index: column, Scale: 4}
}

func (v isa) nextColumns(column, end reg.Register) {
	build.ADDQ(operand.U8(v.bytes/4), column)
	build.CMPQ(column, end)
	build.JLT(operand.LabelRef("columns"))
	leave()
}

// tileWide keeps four rows by one vector of columns in eight registers while it runs through the sources.
func (v isa) tileWide() {
	v.text("tileWide", tileSignature)
	targets, column, end, moduli := param("targets"), param("start"), param("end"), param("moduli")
	limit := v.load(at(moduli, bound))
	build.Label("columns")
	var sums [tileRows][2]reg.VecVirtual
	for i := range sums {
		sums[i] = [2]reg.VecVirtual{v.zero(), v.zero()}
	}
	coefs, sources, left := base("coefs"), base("sources"), length("sources")
	build.Label("run")
	steps := param("foldEvery")
	build.CMPQ(left, steps)
	build.CMOVQLT(left, steps)
	build.SUBQ(steps, left)
	build.Label("source")
	entries := entriesOf(at(sources, 0), column)
	halves := [2]reg.VecVirtual{v.load(entries), v.loadOdd(entries)}
	for i := range sums {
		c := v.broadcast(at(coefs, 4*i))
		for j, sum := range sums[i] {
			build.VPADDQ(v.apply(build.VPMULUDQ, c, halves[j]), sum, sum)
		}
	}
	build.ADDQ(operand.U8(4*tileRows), coefs)
	build.ADDQ(operand.U8(8), sources)
	build.DECQ(steps)
	build.JNZ(operand.LabelRef("source"))
	for i := range sums {
		v.fold(sums[i][0], limit)
		v.fold(sums[i][1], limit)
	}
	build.TESTQ(left, left)
	build.JNZ(operand.LabelRef("run"))
	for i := range sums {
		total := v.interleave(v.reduceWide(sums[i][0], at(moduli, 0)), v.reduceWide(sums[i][1], at(moduli, 0)))
		target := entriesOf(at(targets, 8*i), column)
		build.VPADDD(target, total, total)
		v.fold(total, at(moduli, primes))
		build.VMOVUPS(total, target)
	}
	v.nextColumns(column, end)
}

// tileNarrow takes four sources a step. With balanced coefficients their products add up to a signed
// 32-bit number. It keeps the sum of those modulo 2^32 and the sum of their high halves, which fix the total.
func (v isa) tileNarrow() {
	v.text("tileNarrow", tileSignature)
	targets, column, end, moduli := param("targets"), param("start"), param("end"), param("moduli")
	half := operand.U8(16)
	build.Label("columns")
	var wrapped, highs [tileRows]reg.VecVirtual
	for i := range wrapped {
		wrapped[i], highs[i] = v.zero(), v.zero()
	}
	coefs, sources, left := base("coefs"), base("sources"), length("sources")
	build.Label("sources")
	var pairs [2]reg.VecVirtual
	for k := range pairs {
		pairs[k] = v.pair(v.load(entriesOf(at(sources, 16*k), column)), v.load(entriesOf(at(sources, 16*k+8), column)))
	}
	for i := range wrapped {
		sum := v.apply(build.VPMADDWD, v.broadcast(at(coefs, 4*i)), pairs[0])
		build.VPADDD(v.apply(build.VPMADDWD, v.broadcast(at(coefs, 4*(2*tileRows+i))), pairs[1]), sum, sum)
		build.VPADDD(sum, wrapped[i], wrapped[i])
		build.VPADDD(v.apply(build.VPSRAD, sum, half), highs[i], highs[i])
	}
	build.ADDQ(operand.U8(4*4*tileRows), coefs)
	build.ADDQ(operand.U8(4*8), sources)
	build.SUBQ(operand.U8(4), left)
	build.JNZ(operand.LabelRef("sources"))
	reduce := func(high, low reg.VecVirtual) reg.VecVirtual {
		shifted := v.apply(build.VPSLLD, v.reduceLow(high, at(moduli, 0)), half)
		return v.reduceLow(v.apply(build.VPADDD, shifted, low), at(moduli, 0))
	}
	for i := range wrapped {
		target := entriesOf(at(targets, 8*i), column)
		low := v.apply(build.VPADDD, v.apply(build.VPSUBD, wrapped[i], v.apply(build.VPSLLD, highs[i], half)), target)
		high := v.apply(build.VPADDD, highs[i], at(moduli, narrowBound))
		build.VMOVUPS(v.interleave(reduce(high, low), reduce(v.high(high), v.high(low))), target)
	}
	v.nextColumns(column, end)
}
