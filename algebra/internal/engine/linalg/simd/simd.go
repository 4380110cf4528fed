// Package simd has the vector kernels of linear algebra modulo primes below 2^31.
//
// A sparse row gains little from vectors, so they run across rows: a Block holds
// 16 rows, column by column, and each reducer is read once for all of them. The 16
// lanes may also be one row modulo 16 primes. portable.go defines what each kernel
// does; the assembly, which gen writes, computes the same bits.
package simd

//go:generate go run ./gen -out kernels_amd64.s -stubs kernels_amd64.go -pkg simd

import "unsafe"

const (
	// Width is the number of lanes.
	Width = 16
	// Limit is greater than every modulus.
	Limit = 1 << 31
	// Below narrowLimit a product fits 30 bits, and sums are kept in half the space.
	narrowLimit = 1 << 15
	// TileRows is the number of rows that Tile updates.
	TileRows = 4
	// BundleRows is the number of rows that AddBundle adds.
	BundleRows = 4
)

// Lanes holds a residue for each lane.
type Lanes [Width]uint32

// wideLanes holds 64-bit sums: the even lanes, then the odd ones, as vector products leave them.
type wideLanes [Width]uint64

func widePlace(lane int) int { return lane&1*(Width/2) + lane>>1 }

// Moduli are the primes of the lanes, with the constants of their reductions.
// The assembly knows the order of the fields.
type Moduli struct {
	p           wideLanes
	carry       wideLanes // 2^32 mod p
	carryScaled wideLanes // ⌊carry·2^32/p⌋, for Shoup's multiplication
	reciprocal  wideLanes // ⌊2^32/p⌋
	bound       wideLanes // 2^32 times the greatest multiple of p up to 2^31; sums stay below it
	primes      Lanes
	narrowBound Lanes // that multiple itself
	foldEvery   int   // how many products may be added to a sum below the bound
	narrow      bool
}

// NewModuli returns the moduli with the given prime in each lane.
func NewModuli(primes *Lanes) *Moduli {
	m := &Moduli{primes: *primes, narrow: true, foldEvery: 1 << 20}
	for lane, prime := range primes {
		p, i := uint64(prime), widePlace(lane)
		m.p[i], m.carry[i], m.reciprocal[i], m.bound[i] = p, 1<<32%p, 1<<32/p, Limit/p*p<<32
		m.carryScaled[i] = m.carry[i] << 32 / p
		m.narrowBound[lane] = uint32(Limit / p * p)
		m.foldEvery = int(min(uint64(m.foldEvery), m.bound[i]/(p*p)))
		m.narrow = m.narrow && p < narrowLimit && prime == primes[0]
	}
	return m
}

// Modulo returns the moduli with p in every lane.
func Modulo(p uint32) *Moduli { return NewModuli(Broadcast(p)) }

// Wide returns the same moduli with 64-bit sums, however small the prime.
func (m *Moduli) Wide() *Moduli {
	wide := *m
	wide.narrow = false
	return &wide
}

// Broadcast returns x in every lane.
func Broadcast(x uint32) *Lanes {
	var lanes Lanes
	for i := range lanes {
		lanes[i] = x
	}
	return &lanes
}

// Primes returns the prime of each lane.
func (m *Moduli) Primes() *Lanes { return &m.primes }

// ColumnBytes is the most that one column of a Block takes.
const ColumnBytes = 8 * Width

// A Block is 16 dense rows whose entries are reduced only when they are taken.
// Column numbers are not checked: they must lie below the width given to Reset.
type Block struct {
	moduli *Moduli
	sums   []uint64
}

// Reset sets the moduli and the width. A block must be zero, as Take leaves it, or new.
func (b *Block) Reset(m *Moduli, width int) {
	if b.moduli = m; len(b.sums) < width*b.stride() {
		b.sums = make([]uint64, width*b.stride()*5/4+Width)
	}
}

func (b *Block) stride() int {
	if b.moduli.narrow {
		return Width / 2
	}
	return Width
}

// Set puts a residue in one lane of a column, where there must be zero.
func (b *Block) Set(column uint32, lane int, residue uint64) {
	if b.moduli.narrow {
		b.sums[int(column)*Width/2+lane/2] |= residue << (lane & 1 * 32)
	} else {
		b.sums[int(column)*Width+widePlace(lane)] = residue
	}
}

// AddMul adds multipliers·coefs[i] to column cols[i] for every i.
func (b *Block) AddMul(multipliers *Lanes, cols []uint32, coefs []uint64) {
	if b.moduli.narrow {
		kernels.addMulNarrow(b.sums, cols, coefs[:len(cols)], (*[Width]uint32)(multipliers), b.moduli.words())
	} else {
		kernels.addMulWide(b.sums, cols, coefs[:len(cols)], (*[Width]uint32)(multipliers), b.moduli.words())
	}
}

// AddBundle is AddMul for four rows with the same columns, each of which it reads and writes once.
// Rows are given by their first entries, and their lengths are not checked. All lanes must have one prime.
func (b *Block) AddBundle(multipliers *[BundleRows]Lanes, cols []uint32, coefs *[BundleRows]*uint64) {
	if b.moduli.narrow {
		kernels.addBundleNarrow(b.sums, cols, coefs, &multipliers[0][0], b.moduli.words())
	} else {
		kernels.addBundleWide(b.sums, cols, coefs, &multipliers[0][0], b.moduli.words())
	}
}

// AddMulLanes is AddMul with a coefficient for each lane. If the primes are all one small prime, the moduli must be Wide.
func (b *Block) AddMulLanes(multipliers *Lanes, cols []uint32, coefs []Lanes) {
	if len(cols) > 0 {
		kernels.addMulLanes(b.sums, cols, &coefs[:len(cols)][0][0], (*[Width]uint32)(multipliers), b.moduli.words())
	}
}

// Take clears the columns from start on, up to the first that is not zero in every
// lane. It writes the negative of that one to residues and returns its number, or end.
func (b *Block) Take(residues *Lanes, start, end int) int {
	sums := b.sums[start*b.stride() : end*b.stride()]
	if b.moduli.narrow {
		return end - kernels.takeNarrow(sums, (*[Width]uint32)(residues), b.moduli.words())/(Width/2)
	}
	return end - kernels.takeWide(sums, (*[Width]uint32)(residues), b.moduli.words())/Width
}

// Prepare returns the arguments of Tile that stand for the given ones, whose storage it takes. For a small
// prime it pads them to a multiple of four sources, and gives each even source its neighbour's coefficients
// too, as balanced 16-bit halves. The results may be cut at any multiple of four sources.
func Prepare(m *Moduli, coefs []uint32, sources []*uint32) ([]uint32, []*uint32) {
	if !m.narrow {
		return coefs, sources
	}
	for len(sources)%4 != 0 {
		coefs, sources = append(coefs, make([]uint32, TileRows)...), append(sources, sources[0])
	}
	p := m.primes[0]
	balanced := func(x uint32) uint32 { return x - p&uint32(int32(p/2-x)>>31) }
	for rest := coefs; len(rest) >= 2*TileRows; rest = rest[2*TileRows:] {
		for i := range TileRows {
			rest[i] = balanced(rest[i])&0xffff | balanced(rest[TileRows+i])<<16
		}
	}
	return coefs, sources
}

// Tile adds the sum of coefs[k·TileRows + i]·sources[k], as given to Prepare, to targets[i], in the
// columns from start up to end, which must be multiples of Width. All lanes of m must have one prime.
// There may be up to 4096 sources, and a target may be repeated.
// Rows are given by their first entries, and their lengths are not checked.
func Tile(m *Moduli, targets *[TileRows]*uint32, coefs []uint32, sources []*uint32, start, end int) {
	switch {
	case len(sources) == 0 || start >= end:
	case m.narrow:
		kernels.tileNarrow(targets, coefs[:TileRows*len(sources)], sources, start, end, m.foldEvery, m.words())
	default:
		kernels.tileWide(targets, coefs[:TileRows*len(sources)], sources, start, end, m.foldEvery, m.words())
	}
}

func (m *Moduli) words() *uint64 { return &m.p[0] }

func moduliAt(words *uint64) *Moduli { return (*Moduli)(unsafe.Pointer(words)) }

// A kernelSet is one implementation. A take returns how many words are left from the column that it found.
type kernelSet struct {
	name                           string
	addMulWide, addMulNarrow       func(sums []uint64, cols []uint32, coefs []uint64, multipliers *[Width]uint32, moduli *uint64)
	addMulLanes                    func(sums []uint64, cols []uint32, coefs *uint32, multipliers *[Width]uint32, moduli *uint64)
	addBundleWide, addBundleNarrow func(sums []uint64, cols []uint32, coefs *[BundleRows]*uint64, multipliers *uint32, moduli *uint64)
	takeWide, takeNarrow           func(sums []uint64, residues *[Width]uint32, moduli *uint64) int
	tileWide, tileNarrow           func(targets *[TileRows]*uint32, coefs []uint32, sources []*uint32, start, end, foldEvery int, moduli *uint64)
}

// kernels are the widest that the processor runs.
var kernels = append(accelerated(), portable)[0]
