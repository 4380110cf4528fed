package simd

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

var testPrimes = []uint32{2, 3, 251, 32003, 32749, 32771, 65521, 1073741827, 1431655777, 2147483629, 2147483647}

// eachSet runs a test with each set of kernels in turn.
func eachSet[T interface{ Run(string, func(T)) bool }](t T, test func(T)) {
	defer func(chosen kernelSet) { kernels = chosen }(kernels)
	for _, kernels = range append(accelerated(), portable) {
		t.Run(kernels.name, test)
	}
}

// residue favours the extreme values.
func residue(random *rand.Rand, p uint32) uint32 {
	return []uint32{0, p - 1, p - 1, p / 2, (p/2 + 1) % p, random.Uint32N(p)}[random.IntN(6)]
}

func randomLanes(random *rand.Rand, primes *Lanes) (lanes Lanes) {
	for i, p := range primes {
		lanes[i] = residue(random, p)
	}
	return lanes
}

func checkBlock(t *testing.T, random *rand.Rand, primes *Lanes, width int) {
	t.Helper()
	var block Block
	block.Reset(NewModuli(primes), width)
	want := make([][Width]uint64, width)
	for lane, x := range randomLanes(random, primes) {
		block.Set(uint32(width-1), lane, uint64(x))
		want[width-1][lane] = uint64(x)
	}
	for range random.IntN(40) {
		multipliers := randomLanes(random, primes)
		var cols []uint32
		var shared []uint64
		var coefs []Lanes
		for _, col := range random.Perm(width)[:random.IntN(width+1)] {
			c := randomLanes(random, primes)
			if primes[0] == primes[1] {
				c = *Broadcast(c[0])
			}
			cols, shared, coefs = append(cols, uint32(col)), append(shared, uint64(c[0])), append(coefs, c)
			for lane, p := range primes {
				want[col][lane] = (want[col][lane] + uint64(multipliers[lane])*uint64(c[lane])) % uint64(p)
			}
		}
		if primes[0] == primes[1] {
			block.AddMul(&multipliers, cols, shared)
		} else {
			block.AddMulLanes(&multipliers, cols, coefs)
		}
	}
	got := make([][Width]uint64, width)
	var negatives Lanes
	for col := block.Take(&negatives, 0, width); col < width; col = block.Take(&negatives, col+1, width) {
		if negatives == (Lanes{}) {
			t.Fatalf("primes %v: Take stops at a zero column", primes)
		}
		for lane, p := range primes {
			got[col][lane] = uint64((p - negatives[lane]) % p)
		}
	}
	if !slices.Equal(got, want) || slices.Max(block.sums) != 0 {
		t.Fatalf("primes %v: got %v, want %v and a zero block", primes, got, want)
	}
}

func TestBlocksAgreeWithPlainArithmetic(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 2))
		for width := 1; width <= 44; width++ {
			var mixed Lanes
			for lane := range mixed {
				mixed[lane] = testPrimes[(lane+width)%len(testPrimes)]
			}
			checkBlock(t, random, &mixed, width)
			for _, p := range testPrimes {
				checkBlock(t, random, Broadcast(p), width)
			}
		}
	})
}

func randomBundle(random *rand.Rand, p uint32, n int) (multipliers [BundleRows]Lanes, rows [BundleRows][]uint64, starts [BundleRows]*uint64) {
	for k := range rows {
		for range n {
			rows[k] = append(rows[k], uint64(residue(random, p)))
		}
		multipliers[k], starts[k] = randomLanes(random, Broadcast(p)), &rows[k][0]
	}
	return multipliers, rows, starts
}

func TestBundlesAgreeWithSingleRows(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(7, 8))
		const width = 44
		for _, p := range testPrimes {
			var bundled, single Block
			bundled.Reset(Modulo(p), width)
			single.Reset(Modulo(p), width)
			for round := range 200 {
				var cols []uint32
				for _, col := range random.Perm(width)[:1+round%width] {
					cols = append(cols, uint32(col))
				}
				multipliers, rows, starts := randomBundle(random, p, len(cols))
				bundled.AddBundle(&multipliers, cols, &starts)
				for k, row := range rows {
					single.AddMul(&multipliers[k], cols, row)
				}
			}
			for col := range width {
				var got, want Lanes
				bundled.Take(&got, col, col+1)
				if single.Take(&want, col, col+1); got != want {
					t.Fatalf("p = %d, column %d: got %v, want %v", p, col, got, want)
				}
			}
		}
	})
}

func randomRows(random *rand.Rand, p uint32, n, width int) (rows [][]uint32, starts []*uint32) {
	for range n {
		row := make([]uint32, width)
		for j := range row {
			row[j] = residue(random, p)
		}
		rows, starts = append(rows, row), append(starts, &row[0])
	}
	return rows, starts
}

func TestTilesAgreeWithPlainArithmetic(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(3, 4))
		for _, p := range testPrimes {
			for _, n := range append(random.Perm(20), 4096) {
				sources, sourceStarts := randomRows(random, p, n, 4*Width)
				targets, targetStarts := randomRows(random, p, TileRows, 4*Width)
				coefs, _ := randomRows(random, p, 1, TileRows*n+1)
				want := make([][]uint32, TileRows)
				for i := range want {
					want[i] = slices.Clone(targets[i])
					for k, source := range sources {
						for j := Width; j < 3*Width; j++ {
							want[i][j] = uint32((uint64(want[i][j]) + uint64(coefs[0][TileRows*k+i])*uint64(source[j])) % uint64(p))
						}
					}
				}
				prepared, sourceStarts := Prepare(Modulo(p), coefs[0][:TileRows*n], sourceStarts)
				Tile(Modulo(p), (*[TileRows]*uint32)(targetStarts), prepared, sourceStarts, Width, 3*Width)
				if !slices.EqualFunc(targets, want, slices.Equal) {
					t.Fatalf("p = %d, %d sources: got %v, want %v", p, n, targets, want)
				}
			}
		}
	})
}

func benchmarkKernel(b *testing.B, prepare func(random *rand.Rand, p uint32) (run func(), products int)) {
	b.Helper()
	eachSet(b, func(b *testing.B) {
		for _, p := range []uint32{32003, 1<<31 - 1} {
			b.Run(strconv.Itoa(int(p)), func(b *testing.B) {
				run, products := prepare(rand.New(rand.NewPCG(5, 6)), p)
				for b.Loop() {
					run()
				}
				b.ReportMetric(float64(b.N*products)/float64(b.Elapsed().Nanoseconds()), "madd/ns")
			})
		}
	})
}

func BenchmarkSparse(b *testing.B) {
	benchmarkKernel(b, func(random *rand.Rand, p uint32) (func(), int) {
		const width, entries = 5000, 512
		var block Block
		block.Reset(Modulo(p), width)
		multipliers := randomLanes(random, Broadcast(p))
		cols, coefs := make([]uint32, 64*entries), make([]uint64, 64*entries)
		for i := range cols {
			cols[i], coefs[i] = random.Uint32N(width), uint64(random.Uint32N(p))
		}
		return func() { block.AddMul(&multipliers, cols, coefs) }, Width * len(cols)
	})
}

func BenchmarkBundle(b *testing.B) {
	benchmarkKernel(b, func(random *rand.Rand, p uint32) (func(), int) {
		const width, entries = 5000, 512
		var block Block
		block.Reset(Modulo(p), width)
		cols := make([]uint32, 16*entries)
		for i := range cols {
			cols[i] = random.Uint32N(width)
		}
		multipliers, _, starts := randomBundle(random, p, len(cols))
		return func() { block.AddBundle(&multipliers, cols, &starts) }, BundleRows * Width * len(cols)
	})
}

func BenchmarkTile(b *testing.B) {
	benchmarkKernel(b, func(random *rand.Rand, p uint32) (func(), int) {
		const n, width = 64, 112
		_, sources := randomRows(random, p, n, width)
		_, targets := randomRows(random, p, TileRows, width)
		coefs, _ := randomRows(random, p, 1, TileRows*n)
		m := Modulo(p)
		prepared, sources := Prepare(m, coefs[0], sources)
		return func() { Tile(m, (*[TileRows]*uint32)(targets), prepared, sources, 0, width) }, TileRows * n * width
	})
}
