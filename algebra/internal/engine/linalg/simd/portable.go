package simd

import "unsafe"

var portable = kernelSet{"portable", addMulWide, addMulNarrow, addMulLanes, takeWide, takeNarrow, tile}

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

// addMulNarrow works on two lanes a word: no sum reaches 2^32, so none carries into its neighbour.
func addMulNarrow(sums []uint64, cols []uint32, coefs []uint64, multipliers *[Width]uint32, moduli *uint64) {
	const both = 1<<32 | 1
	bound := uint64(moduliAt(moduli).narrowBound[0])
	gap := (Limit - bound) * both
	var m [Width / 2]uint64
	for j := range m {
		m[j] = uint64(multipliers[2*j]) | uint64(multipliers[2*j+1])<<32
	}
	for i, col := range cols {
		s, c := (*[Width / 2]uint64)(sums[int(col)*Width/2:]), coefs[i]
		for j := 0; j < len(s); j += 2 {
			x, y := s[j]+c*m[j], s[j+1]+c*m[j+1]
			s[j], s[j+1] = x-((x+gap)>>31&both)*bound, y-((y+gap)>>31&both)*bound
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

func tile(targets *[TileRows]*uint32, coefs []uint32, sources []*uint32, start, end, foldEvery int, moduli *uint64) {
	m := moduliAt(moduli)
	bound := m.bound[0]
	for column := start; column < end; column++ {
		var s0, s1, s2, s3 uint64
		for first := 0; first < len(sources); first += foldEvery {
			for k := first; k < min(first+foldEvery, len(sources)); k++ {
				x, c := uint64(unsafe.Slice(sources[k], end)[column]), (*[TileRows]uint32)(coefs[TileRows*k:])
				s0, s1, s2, s3 = s0+x*uint64(c[0]), s1+x*uint64(c[1]), s2+x*uint64(c[2]), s3+x*uint64(c[3])
			}
			s0, s1, s2, s3 = fold(s0, bound), fold(s1, bound), fold(s2, bound), fold(s3, bound)
		}
		for i, sum := range [TileRows]uint64{s0, s1, s2, s3} {
			entry := &unsafe.Slice(targets[i], end)[column]
			*entry = fold(*entry+m.residue(sum, 0), m.primes[0])
		}
	}
}
