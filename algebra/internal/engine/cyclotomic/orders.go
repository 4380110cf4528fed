package cyclotomic

import "math/big"

// GCD returns the non-negative greatest common divisor.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// LCM returns the least common multiple of two positive integers.
func LCM(a, b int) int { return a / GCD(a, b) * b }

// PrimeDivisors returns those of the order of a root of unity, ascending.
func PrimeDivisors(n int) (primes []int) {
	for p := 2; p*p <= n; p++ {
		if n%p == 0 {
			for primes = append(primes, p); n%p == 0; {
				n /= p
			}
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// Totient returns the number of primitive n-th roots of unity.
func Totient(n int) int {
	for _, p := range PrimeDivisors(n) {
		n -= n / p
	}
	return n
}

func inverseMod(a, n int) int {
	return int(new(big.Int).ModInverse(big.NewInt(int64(a)), big.NewInt(int64(n))).Int64())
}

// GaloisGenerators returns generators of the units modulo n.
func GaloisGenerators(n int) (gens []int) {
	for _, p := range PrimeDivisors(n) {
		power := p
		for n/power%p == 0 {
			power *= p
		}
		local := []int{power - 1, 5}
		if p > 2 {
			local = []int{primitiveRoot(p, power)}
		}
		rest := n / power
		for _, g := range local {
			if g %= power; g != 1 {
				gens = append(gens, 1+(g-1)*inverseMod(rest, power)%power*rest)
			}
		}
	}
	return gens
}

func primitiveRoot(p, power int) int {
	for g := 2; ; g++ {
		order := 1
		for x := g; x != 1 && g%p != 0; x = x * g % power {
			order++
		}
		if order == power-power/p {
			return g
		}
	}
}
