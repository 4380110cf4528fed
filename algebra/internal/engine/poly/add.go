package poly

import (
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
)

// Add returns f + g.
func (f *Poly) Add(g *Poly) *Poly {
	switch {
	case f.IsZero():
		return g
	case g.IsZero():
		return f
	}
	l := monomial.Widest(f.layout, g.layout)
	return f.ring.FromTerms(l, merge(f.ring.k, l, f.Terms(l), g.Terms(l))).balanced()
}

// Sub returns f − g.
func (f *Poly) Sub(g *Poly) *Poly { return f.Add(g.Neg()) }

// Neg returns −f.
func (f *Poly) Neg() *Poly { return f.Scale(f.ring.k.Neg(field.One())) }

// Scale returns c·f for an element c of Coefficients().
func (f *Poly) Scale(c field.Elem) *Poly {
	if c.IsZero() || f.IsZero() {
		return f.ring.zero
	}
	return (&Poly{f.ring, f.layout, Terms{f.terms.Coefs.Scale(f.ring.k, c), f.terms.Mons}}).balanced()
}

// Monic returns f divided by its lead coefficient, which must be a unit; 0 stays.
func (f *Poly) Monic() (*Poly, error) {
	if f.IsZero() {
		return f, nil
	}
	inverse, err := f.ring.k.Inv(f.LeadCoefficient())
	if err != nil {
		return nil, err
	}
	return f.Scale(inverse), nil
}

// Primitive writes f, over ZZ or QQ, as content·part, where the coefficients of part
// are coprime integers and the first is positive. The content of 0 is 0.
func (f *Poly) Primitive() (part *Poly, content field.Elem) {
	if f.IsZero() {
		return f, field.Elem{}
	}
	coefs, content := field.Primitive(f.terms.Coefs)
	return &Poly{f.ring, f.layout, Terms{coefs, f.terms.Mons}}, content
}

func merge(k field.Ring, l *monomial.Layout, a, b Terms) Terms {
	if prime, ok := k.(*field.Prime); ok {
		return mergeResidues(prime, l, a, b)
	}
	sum := NewTerms(l, a.Len()+b.Len())
	i, j := 0, 0
	for i < a.Len() && j < b.Len() {
		m, n := l.At(a.Mons, i), l.At(b.Mons, j)
		switch l.Compare(m, n) {
		case 1:
			sum.Append(a.Coefs.At(i), m)
			i++
		case -1:
			sum.Append(b.Coefs.At(j), n)
			j++
		default:
			if c := k.Add(a.Coefs.At(i), b.Coefs.At(j)); !c.IsZero() {
				sum.Append(c, m)
			}
			i, j = i+1, j+1
		}
	}
	for ; i < a.Len(); i++ {
		sum.Append(a.Coefs.At(i), l.At(a.Mons, i))
	}
	for ; j < b.Len(); j++ {
		sum.Append(b.Coefs.At(j), l.At(b.Mons, j))
	}
	return sum
}

func mergeResidues(k *field.Prime, l *monomial.Layout, a, b Terms) Terms {
	as, bs, words := a.Coefs.Words, b.Coefs.Words, l.Words
	coefs, mons := make([]uint64, len(as)+len(bs)), make([]uint64, len(a.Mons)+len(b.Mons))
	i, j, n := 0, 0, 0
	for i < len(as) && j < len(bs) {
		m, c := a.Mons[i*words:][:words], as[i]
		switch other := b.Mons[j*words:][:words]; l.Compare(m, other) {
		case 1:
			i++
		case -1:
			m, c, j = other, bs[j], j+1
		default:
			if c, i, j = k.AddWords(c, bs[j]), i+1, j+1; c == 0 {
				continue
			}
		}
		for w, word := range m {
			mons[n*words+w] = word
		}
		coefs[n], n = c, n+1
	}
	coefs, mons = append(append(coefs[:n], as[i:]...), bs[j:]...), append(append(mons[:n*words], a.Mons[i*words:]...), b.Mons[j*words:]...)
	return Terms{field.Vec{Words: coefs}, mons}
}

// Sum returns the sum of the given elements of r, added in a balanced tree.
func (r *Ring) Sum(fs []*Poly) *Poly {
	switch len(fs) {
	case 0:
		return r.zero
	case 1:
		return fs[0]
	}
	if prime, ok := r.k.(*field.Prime); ok && len(fs) >= 16 && fs[len(fs)/2].Len() >= 64 {
		return r.sumResidues(prime, fs)
	}
	return r.Sum(fs[:len(fs)/2]).Add(r.Sum(fs[len(fs)/2:]))
}

// sumResidues looks each monomial up once, where a tree of merges would copy it at every level.
func (r *Ring) sumResidues(k *field.Prime, fs []*Poly) *Poly {
	l := r.layoutFor(fs)
	var table monomial.Table
	table.Reset(l)
	var numbers []uint32
	var sums []uint64
	for _, f := range fs {
		numbers = append(numbers[:0], make([]uint32, f.Len())...)
		table.InsertProducts(numbers, l.New(), f.Terms(l).Mons)
		sums = append(sums, make([]uint64, table.Len()-len(sums))...)
		for i, c := range f.terms.Coefs.Words {
			sums[numbers[i]] = k.AddWords(sums[numbers[i]], c)
		}
	}
	numbers = numbers[:0]
	for i, c := range sums {
		if c != 0 {
			numbers = append(numbers, uint32(i))
		}
	}
	table.SortDescending(numbers)
	terms := NewTerms(l, len(numbers))
	for _, i := range numbers {
		terms.Append(field.Elem{Word: sums[i]}, table.At(i))
	}
	return r.FromTerms(l, terms)
}
