// Package modular lifts results over QQ from their images modulo word primes.
//
// What it returns is a candidate. Callers check it, exactly or at a fresh prime.
package modular

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"math/rand/v2"

	"socle/algebra/internal/engine/field"
)

// PrimeBits is the least that a prime adds to a modulus: all lie between 2^30 and 2^31.
const PrimeBits = 30

// A Seed is the SHA-256 of a problem. Primes drawn from it are the same in every
// run, yet no input can be made to aim at them.
type Seed struct {
	hash   hash.Hash
	buffer []byte
}

// NewSeed returns the seed of no data.
func NewSeed() *Seed { return &Seed{hash: sha256.New()} }

// AddWords adds data.
func (s *Seed) AddWords(words ...uint64) {
	for _, word := range words {
		s.buffer = binary.LittleEndian.AppendUint64(s.buffer, word)
	}
	if len(s.buffer) > 1<<12 {
		s.flush()
	}
}

func (s *Seed) flush() {
	_, _ = s.hash.Write(s.buffer) // a hash never fails
	s.buffer = s.buffer[:0]
}

// AddVec adds elements of ZZ or QQ.
func (s *Seed) AddVec(v field.Vec) {
	s.AddWords(uint64(v.Len()))
	for i := range v.Len() {
		if a := v.At(i); a.Box == nil {
			s.AddWords(a.Word)
		} else {
			encoded, _ := field.ToBigRat(a).GobEncode() // fails only beyond 2^32 bytes
			s.buffer = append(s.buffer, encoded...)
			s.AddWords(uint64(len(encoded)))
		}
	}
}

// Primes returns the seed's stream of primes.
func (s *Seed) Primes() *Primes {
	s.flush()
	return &Primes{rand.NewChaCha8([sha256.Size]byte(s.hash.Sum(nil))), map[uint64]bool{}}
}

// Primes is a stream of distinct primes, uniform among the 5·10^7 of 31 bits.
type Primes struct {
	random *rand.ChaCha8
	drawn  map[uint64]bool
}

// Next returns the field of the next prime.
func (p *Primes) Next() *field.Prime {
	for {
		n := p.random.Uint64()>>(64-PrimeBits) | 1<<PrimeBits | 1
		if field.IsPrime(n) && !p.drawn[n] {
			p.drawn[n] = true
			k, _ := field.NewPrime(n)
			return k
		}
	}
}

// Residues returns elements of ZZ or QQ modulo a prime, or false if it divides a denominator.
func Residues(k *field.Prime, v field.Vec) ([]uint64, bool) {
	residues := make([]uint64, v.Len())
	for i := range residues {
		image, err := field.FromRational(k, v.At(i))
		if err != nil {
			return nil, false
		}
		residues[i] = image.Word
	}
	return residues, true
}
