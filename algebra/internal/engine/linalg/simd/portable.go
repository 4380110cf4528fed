package simd

import "unsafe"

var portable = kernelSet{
	"portable", addMulWide, addMulNarrow, addMulLanes, addBundleWide, addBundleNarrow, takeWide, takeNarrow, tileWide, tileNarrow,
}

// fold brings a sum below twice the bound under it.
func fold[T uint32 | uint64](sum, bound T) T { return min(sum, sum-bound) }

func widen(lanes *[Width]uint32) (wide wideLanes) {
	for lane, x := range lanes {
		wide[widePlace(lane)] = uint64(x)
	}
	return wide
}

func addMulWide(sums []uint64, cols []uint32, coefs []uint64, multipliers *[Width]uint32, moduli *uint64) {
	bound, m := &moduliAt(moduli).bound, widen(multipliers)
	for i, col := range cols {
		s, c := (*wideLanes)(sums[int(col)*Width:]), coefs[i]
		for j := 0; j < Width; j += 4 {
			s[j] = fold(s[j]+c*m[j], bound[j])
			s[j+1] = fold(s[j+1]+c*m[j+1], bound[j+1])
			s[j+2] = fold(s[j+2]+c*m[j+2], bound[j+2])
			s[j+3] = fold(s[j+3]+c*m[j+3], bound[j+3])
		}
	}
}

// The narrow kernels work on two lanes a word: no sum reaches 2^32, so none carries into its neighbour.
const both = 1<<32 | 1

func twoAWord(lanes *[Width]uint32) (words [Width / 2]uint64) {
	for j := range words {
		words[j] = uint64(lanes[2*j]) | uint64(lanes[2*j+1])<<32
	}
	return words
}

// foldBoth is fold on each half. gap is what the bound lacks to 2^31, in both.
func foldBoth(sums, gap, bound uint64) uint64 { return sums - ((sums+gap)>>31&both)*bound }

func addMulNarrow(sums []uint64, cols []uint32, coefs []uint64, multipliers *[Width]uint32, moduli *uint64) {
	bound, m := uint64(moduliAt(moduli).narrowBound[0]), twoAWord(multipliers)
	gap := (Limit - bound) * both
	for i, col := range cols {
		s, c := (*[Width / 2]uint64)(sums[int(col)*Width/2:]), coefs[i]
		for j := 0; j < len(s); j += 2 {
			s[j], s[j+1] = foldBoth(s[j]+c*m[j], gap, bound), foldBoth(s[j+1]+c*m[j+1], gap, bound)
		}
	}
}

func bundleRows(coefs *[BundleRows]*uint64, n int) (a, b, c, d []uint64) {
	return unsafe.Slice(coefs[0], n), unsafe.Slice(coefs[1], n), unsafe.Slice(coefs[2], n), unsafe.Slice(coefs[3], n)
}

func addBundleWide(sums []uint64, cols []uint32, coefs *[BundleRows]*uint64, multipliers *uint32, moduli *uint64) {
	var m [BundleRows]wideLanes
	for row := range m {
		m[row] = widen(&(*[BundleRows][Width]uint32)(unsafe.Pointer(multipliers))[row])
	}
	bound := moduliAt(moduli).bound[0]
	as, bs, cs, ds := bundleRows(coefs, len(cols))
	for i, col := range cols {
		s, a, b, c, d := (*wideLanes)(sums[int(col)*Width:]), as[i], bs[i], cs[i], ds[i]
		for j := range s {
			s[j] = fold(fold(s[j]+a*m[0][j]+b*m[1][j], bound)+c*m[2][j]+d*m[3][j], bound)
		}
	}
}

func addBundleNarrow(sums []uint64, cols []uint32, coefs *[BundleRows]*uint64, multipliers *uint32, moduli *uint64) {
	var m [BundleRows][Width / 2]uint64
	for row := range m {
		m[row] = twoAWord(&(*[BundleRows][Width]uint32)(unsafe.Pointer(multipliers))[row])
	}
	bound := uint64(moduliAt(moduli).narrowBound[0])
	gap := (Limit - bound) * both
	as, bs, cs, ds := bundleRows(coefs, len(cols))
	for i, col := range cols {
		s, a, b, c, d := (*[Width / 2]uint64)(sums[int(col)*Width/2:]), as[i], bs[i], cs[i], ds[i]
		for j := range s {
			s[j] = foldBoth(foldBoth(s[j]+a*m[0][j]+b*m[1][j], gap, bound)+c*m[2][j]+d*m[3][j], gap, bound)
		}
	}
}

func addMulLanes(sums []uint64, cols []uint32, coefs *uint32, multipliers *[Width]uint32, moduli *uint64) {
	bound, m := &moduliAt(moduli).bound, widen(multipliers)
	all := unsafe.Slice((*Lanes)(unsafe.Pointer(coefs)), len(cols))
	for i, col := range cols {
		s, c := (*wideLanes)(sums[int(col)*Width:]), &all[i]
		for even := range Width / 2 {
			odd := even + Width/2
			s[even] = fold(s[even]+uint64(c[2*even])*m[even], bound[even])
			s[odd] = fold(s[odd]+uint64(c[2*even+1])*m[odd], bound[odd])
		}
	}
}

// residue reduces a sum, its two halves each by Shoup's method. i is the lane's wide place.
func (m *Moduli) residue(sum uint64, i int) uint32 {
	p, high, low := m.p[i], sum>>32, sum&(1<<32-1)
	high = high*m.carry[i] - high*m.carryScaled[i]>>32*p
	low -= low * m.reciprocal[i] >> 32 * p
	return uint32(fold(fold(high, p)+fold(low, p), p))
}

func (m *Moduli) take(residues *[Width]uint32, sum func(lane int) uint64) (nonzero bool) {
	for lane, p := range m.primes {
		residues[lane] = fold(p-m.residue(sum(lane), widePlace(lane)), p)
	}
	return *residues != [Width]uint32{}
}

func takeWide(sums []uint64, residues *[Width]uint32, moduli *uint64) int {
	for ; len(sums) > 0; sums = sums[Width:] {
		if s := *(*wideLanes)(sums); s != (wideLanes{}) {
			clear(sums[:Width])
			if moduliAt(moduli).take(residues, func(lane int) uint64 { return s[widePlace(lane)] }) {
				break
			}
		}
	}
	return len(sums)
}

func takeNarrow(sums []uint64, residues *[Width]uint32, moduli *uint64) int {
	for ; len(sums) > 0; sums = sums[Width/2:] {
		if s := *(*[Width / 2]uint64)(sums); s != [Width / 2]uint64{} {
			clear(sums[:Width/2])
			if moduliAt(moduli).take(residues, func(lane int) uint64 { return uint64(uint32(s[lane/2] >> (lane & 1 * 32))) }) {
				break
			}
		}
	}
	return len(sums)
}

func tileWide(targets *[TileRows]*uint32, coefs []uint32, sources []*uint32, start, end, _ int, moduli *uint64) {
	m := moduliAt(moduli)
	bound := m.bound[0]
	for column := start; column < end; column += Width {
		var sums [TileRows]wideLanes
		for k := 0; k < len(sources); k += 2 {
			xs, ys := segment(sources[k], column), segment(sources[min(k+1, len(sources)-1)], column)
			for i := range sums {
				s, a, b := &sums[i], uint64(coefs[TileRows*k+i]), uint64(0)
				if k+1 < len(sources) {
					b = uint64(coefs[TileRows*(k+1)+i])
				}
				for j := 0; j < Width; j += 2 {
					s[j] = fold(s[j]+a*uint64(xs[j])+b*uint64(ys[j]), bound)
					s[j+1] = fold(s[j+1]+a*uint64(xs[j+1])+b*uint64(ys[j+1]), bound)
				}
			}
		}
		m.addSums(targets, column, &sums)
	}
}

func tileNarrow(targets *[TileRows]*uint32, coefs []uint32, sources []*uint32, start, end, _ int, moduli *uint64) {
	m := moduliAt(moduli)
	positive := uint64(m.narrowBound[0]) << 16
	for column := start; column < end; column += Width {
		var sums [TileRows]wideLanes
		for k := 0; k < len(sources); k += 4 {
			ws, xs, ys, zs := segment(sources[k], column), segment(sources[k+1], column), segment(sources[k+2], column), segment(sources[k+3], column)
			for i := range sums {
				s, first, second := &sums[i], coefs[TileRows*k+i], coefs[TileRows*(k+2)+i]
				a, b, c, d := uint64(int16(first)), uint64(int32(first)>>16), uint64(int16(second)), uint64(int32(second)>>16)
				for j := range s {
					s[j] += a*uint64(ws[j]) + b*uint64(xs[j]) + c*uint64(ys[j]) + d*uint64(zs[j])
				}
			}
		}
		for i := range sums {
			for j := range Width {
				sums[i][j] += positive
			}
		}
		m.addSums(targets, column, &sums)
	}
}

func segment(row *uint32, column int) *Lanes {
	return (*Lanes)(unsafe.Add(unsafe.Pointer(row), 4*column))
}

func (m *Moduli) addSums(targets *[TileRows]*uint32, column int, sums *[TileRows]wideLanes) {
	for i, target := range targets {
		entries := segment(target, column)
		for j := range entries {
			entries[j] = fold(entries[j]+m.residue(sums[i][j], 0), m.primes[0])
		}
	}
}
