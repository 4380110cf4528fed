// Command gen writes the assembly of package simd. One description serves AVX2
// and AVX-512, which differ only in how many vectors make up the 16 lanes.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets of the fields of simd.Moduli.
const (
	primeWide = 128 * iota
	carry
	carryScaled
	reciprocal
	bound
	primes
	narrowBound = primes + 64
)

const (
	laneBytes  = 64 // of simd.Lanes, and of the even or the odd lanes of a wide column
	tileRows   = 4
	bundleRows = 4
)

// An isa is an instruction set with vectors of the given size.
type isa struct {
	name  string
	bytes int
}

func main() {
	build.ConstraintExpr("!purego")
	for _, v := range []isa{{"AVX2", 32}, {"AVX512", 64}} {
		v.addMulWide("addMulWide", "[]uint64")
		v.addMulWide("addMulLanes", "*uint32")
		v.addMulNarrow()
		v.addBundleWide()
		v.addBundleNarrow()
		v.take("takeWide", 2*laneBytes)
		v.take("takeNarrow", laneBytes)
		v.tileWide()
		v.tileNarrow()
	}
	build.Generate()
}

func (v isa) text(name, signature string) {
	build.TEXT(name+v.name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

func leave() {
	build.VZEROUPPER()
	build.RET()
}

func param(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

func base(name string) reg.Register { return build.Load(build.Param(name).Base(), build.GP64()) }

func length(name string) reg.Register { return build.Load(build.Param(name).Len(), build.GP64()) }

func at(pointer reg.Register, offset int) operand.Mem {
	return operand.Mem{Base: pointer, Disp: offset}
}

func (v isa) vector() reg.VecVirtual {
	if v.bytes == 64 {
		return build.ZMM()
	}
	return build.YMM()
}

func (v isa) load(from operand.Mem) reg.VecVirtual {
	x := v.vector()
	build.VMOVUPS(from, x)
	return x
}

// loadOdd brings the odd lanes to where VPMULUDQ reads them.
func (v isa) loadOdd(from operand.Mem) reg.VecVirtual {
	x := v.vector()
	build.VMOVSHDUP(from, x)
	return x
}

func (v isa) zero() reg.VecVirtual {
	x := v.vector()
	build.VXORPS(x, x, x)
	return x
}

// apply returns a new vector with op(a, b), in the order a − b.
func (v isa) apply(op func(...operand.Op), a reg.VecVirtual, b operand.Op) reg.VecVirtual {
	x := v.vector()
	op(b, a, x)
	return x
}

// fold subtracts the bound from each 32-bit part of x that reaches it.
func (v isa) fold(x reg.VecVirtual, bound operand.Op) {
	build.VPMINUD(v.apply(build.VPSUBD, x, bound), x, x)
}

func (v isa) high(x reg.VecVirtual) reg.VecVirtual {
	return v.apply(build.VPSRLQ, x, operand.U8(32))
}

func (v isa) broadcast(from operand.Mem) reg.VecVirtual {
	x := v.vector()
	build.VBROADCASTSS(from, x)
	return x
}

func (v isa) addTo(sum operand.Mem, product, bound reg.VecVirtual, add func(...operand.Op)) {
	add(sum, product, product)
	v.fold(product, bound)
	build.VMOVUPS(product, sum)
}

func (v isa) addMulWide(name, coefsType string) {
	v.text(name, "func(sums []uint64, cols []uint32, coefs "+coefsType+", multipliers *[16]uint32, moduli *uint64)")
	shared := coefsType == "[]uint64"
	var coefs reg.Register
	if shared {
		coefs = base("coefs")
	} else {
		coefs = param("coefs")
	}
	source, moduli := param("multipliers"), param("moduli")
	loads := []func(operand.Mem) reg.VecVirtual{v.load, v.loadOdd}
	var multipliers, bounds []reg.VecVirtual
	for offset := 0; offset < 2*laneBytes; offset += v.bytes {
		multipliers = append(multipliers, loads[offset/laneBytes](at(source, offset%laneBytes)))
		bounds = append(bounds, v.load(at(moduli, bound+offset)))
	}
	eachEntry("entry", 7, []int{0, laneBytes}, func(i index, column reg.Register) {
		var c reg.VecVirtual
		if shared {
			c = v.broadcast(wordOf(coefs, i))
		}
		for j, multiplier := range multipliers {
			offset := j * v.bytes
			if !shared {
				c = loads[offset/laneBytes](at(coefs, offset%laneBytes))
			}
			v.addTo(at(column, offset), v.apply(build.VPMULUDQ, c, multiplier), bounds[j], build.VPADDQ)
		}
		if !shared {
			build.ADDQ(operand.U8(laneBytes), coefs)
		}
	})
	leave()
}

func (v isa) addMulNarrow() {
	v.text("addMulNarrow", "func(sums []uint64, cols []uint32, coefs []uint64, multipliers *[16]uint32, moduli *uint64)")
	coefs, source := base("coefs"), param("multipliers")
	limit := v.load(at(param("moduli"), narrowBound))
	var multipliers []reg.VecVirtual
	for offset := 0; offset < laneBytes; offset += v.bytes {
		multipliers = append(multipliers, v.load(at(source, offset)))
	}
	eachEntry("entry", 6, []int{0}, func(i index, column reg.Register) {
		c := v.broadcast(wordOf(coefs, i))
		for j, multiplier := range multipliers {
			v.addTo(at(column, j*v.bytes), v.apply(build.VPMADDWD, c, multiplier), limit, build.VPADDD)
		}
	})
	leave()
}

const bundleSignature = "func(sums []uint64, cols []uint32, coefs *[4]*uint64, multipliers *uint32, moduli *uint64)"

// bundleEntries returns what gives the place of entry i in each row of a bundle.
func bundleEntries() func(row int, i index) operand.Mem {
	var rows [bundleRows]reg.Register
	coefs := param("coefs")
	for row := range rows {
		rows[row] = build.GP64()
		build.MOVQ(at(coefs, 8*row), rows[row])
	}
	return func(row int, i index) operand.Mem {
		if i.far {
			build.PREFETCHT0(wordOf(rows[row], i).Offset(streamAhead))
		}
		return wordOf(rows[row], i)
	}
}

// addBundleWide does the even lanes and then the odd ones, so that the multipliers fit the registers.
func (v isa) addBundleWide() {
	v.text("addBundleWide", bundleSignature)
	entry, limit := bundleEntries(), v.load(at(param("moduli"), bound))
	for half, load := range []func(operand.Mem) reg.VecVirtual{v.load, v.loadOdd} {
		source := param("multipliers")
		var multipliers [bundleRows][]reg.VecVirtual
		for row := range multipliers {
			for offset := 0; offset < laneBytes; offset += v.bytes {
				multipliers[row] = append(multipliers[row], load(at(source, row*laneBytes+offset)))
			}
		}
		eachEntry([]string{"even", "odd"}[half], 7, []int{half * laneBytes}, func(i index, column reg.Register) {
			sums := make([]reg.VecVirtual, laneBytes/v.bytes)
			for j := range sums {
				sums[j] = v.load(at(column, half*laneBytes+j*v.bytes))
			}
			for row := range multipliers {
				c := v.broadcast(entry(row, i))
				for j, sum := range sums {
					if build.VPADDQ(v.apply(build.VPMULUDQ, c, multipliers[row][j]), sum, sum); row%2 == 1 {
						v.fold(sum, limit)
					}
				}
			}
			for j, sum := range sums {
				build.VMOVUPS(sum, at(column, half*laneBytes+j*v.bytes))
			}
		})
	}
	leave()
}

// pair puts two vectors of 16-bit values side by side, as VPMADDWD takes them.
func (v isa) pair(low, high reg.VecVirtual) reg.VecVirtual {
	return v.apply(build.VORPS, v.apply(build.VPSLLD, high, operand.U8(16)), low)
}

func (v isa) addBundleNarrow() {
	v.text("addBundleNarrow", bundleSignature)
	entry, source, limit := bundleEntries(), param("multipliers"), v.load(at(param("moduli"), narrowBound))
	var multipliers [bundleRows / 2][]reg.VecVirtual
	for k := range multipliers {
		for offset := 2 * k * laneBytes; offset < (2*k+1)*laneBytes; offset += v.bytes {
			multipliers[k] = append(multipliers[k], v.pair(v.load(at(source, offset)), v.load(at(source, offset+laneBytes))))
		}
	}
	eachEntry("entry", 6, []int{0}, func(i index, column reg.Register) {
		first := v.pair(v.broadcast(entry(0, i)), v.broadcast(entry(1, i)))
		second := v.pair(v.broadcast(entry(2, i)), v.broadcast(entry(3, i)))
		for j := range multipliers[0] {
			sum := v.apply(build.VPADDD, v.apply(build.VPMADDWD, first, multipliers[0][j]), at(column, j*v.bytes))
			v.fold(sum, limit)
			build.VPADDD(v.apply(build.VPMADDWD, second, multipliers[1][j]), sum, sum)
			v.fold(sum, limit)
			build.VMOVUPS(sum, at(column, j*v.bytes))
		}
	})
	leave()
}

// reduceLow returns the low halves of x modulo p; constants points at the lanes' place in the moduli.
func (v isa) reduceLow(x reg.VecVirtual, constants operand.Mem) reg.VecVirtual {
	quotient := v.high(v.apply(build.VPMULUDQ, x, constants.Offset(reciprocal)))
	rest := v.apply(build.VPSUBD, x, v.apply(build.VPMULUDQ, quotient, constants.Offset(primeWide)))
	v.fold(rest, constants.Offset(primeWide))
	return rest
}

// reduceWide leaves the residues of x in the low halves, and anything in the high ones.
func (v isa) reduceWide(x reg.VecVirtual, constants operand.Mem) reg.VecVirtual {
	high, low := v.high(x), v.reduceLow(x, constants)
	quotient := v.high(v.apply(build.VPMULUDQ, high, constants.Offset(carryScaled)))
	build.VPMULUDQ(constants.Offset(primeWide), quotient, quotient)
	rest := v.apply(build.VPSUBD, v.apply(build.VPMULUDQ, high, constants.Offset(carry)), quotient)
	v.fold(rest, constants.Offset(primeWide))
	build.VPADDD(low, rest, rest)
	v.fold(rest, constants.Offset(primeWide))
	return rest
}

// interleave joins the low halves of even and odd into 32-bit lanes.
func (v isa) interleave(even, odd reg.VecVirtual) reg.VecVirtual {
	shift := operand.U8(32)
	return v.apply(build.VORPS, v.high(v.apply(build.VPSLLQ, even, shift)), v.apply(build.VPSLLQ, odd, shift))
}

func (v isa) jumpIfZero(x reg.VecVirtual, label string) {
	if v.bytes == 64 {
		mask := build.K()
		build.VPTESTMD(x, x, mask)
		build.KORTESTW(mask, mask)
	} else {
		build.VPTEST(x, x)
	}
	build.JZ(operand.LabelRef(label))
}

func (v isa) take(name string, columnBytes int) {
	v.text(name, "func(sums []uint64, residues *[16]uint32, moduli *uint64) int")
	sums, left, residues, moduli := base("sums"), length("sums"), param("residues"), param("moduli")
	zero := v.zero()
	build.JMP(operand.LabelRef("test"))
	build.Label("column")
	union := v.load(at(sums, 0))
	for offset := v.bytes; offset < columnBytes; offset += v.bytes {
		build.VORPS(at(sums, offset), union, union)
	}
	v.jumpIfZero(union, "next")
	union = v.zero()
	for offset := 0; offset < laneBytes; offset += v.bytes {
		var even, odd reg.VecVirtual
		if columnBytes == laneBytes {
			even = v.reduceLow(v.load(at(sums, offset)), at(moduli, 0))
			odd = v.reduceLow(v.loadOdd(at(sums, offset)), at(moduli, 0))
		} else {
			even = v.reduceWide(v.load(at(sums, offset)), at(moduli, offset))
			odd = v.reduceWide(v.load(at(sums, laneBytes+offset)), at(moduli, laneBytes+offset))
		}
		p := v.load(at(moduli, primes+offset))
		negative := v.apply(build.VPSUBD, p, v.interleave(even, odd))
		v.fold(negative, p)
		build.VMOVUPS(negative, at(residues, offset))
		build.VORPS(negative, union, union)
	}
	for offset := 0; offset < columnBytes; offset += v.bytes {
		build.VMOVUPS(zero, at(sums, offset))
	}
	v.jumpIfZero(union, "next")
	build.JMP(operand.LabelRef("done"))
	build.Label("next")
	build.ADDQ(operand.U32(columnBytes), sums)
	build.SUBQ(operand.U8(columnBytes/8), left)
	build.Label("test")
	build.TESTQ(left, left)
	build.JNZ(operand.LabelRef("column"))
	build.Label("done")
	build.Store(left, build.ReturnIndex(0))
	leave()
}
