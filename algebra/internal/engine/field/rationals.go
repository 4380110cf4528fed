package field

import "math/big"

// Rationals is the field QQ. An integer looks as it does in ZZ. A fraction of
// two small integers has its numerator in Word and its denominator in Box; any
// other has a *big.Rat.
type Rationals struct{}

type denominator int64

// BigRat returns q as an element of QQ. The caller must not change q afterwards.
func BigRat(q *big.Rat) Elem {
	switch {
	case q.IsInt():
		return BigInt(q.Num())
	case q.Num().BitLen() < 64 && q.Denom().BitLen() < 64:
		return smallFraction(q.Num().Int64(), q.Denom().Int64())
	}
	return Elem{Box: q}
}

// ToBigRat returns the rational number a. The caller must not change the result.
func ToBigRat(a Elem) *big.Rat {
	if q, ok := a.Box.(*big.Rat); ok {
		return q
	}
	return coprimeRat(ToBigInt(Numerator(a)), ToBigInt(Denominator(a)))
}

// coprimeRat spares the gcd that big.Rat.SetFrac would take.
func coprimeRat(n, d *big.Int) *big.Rat {
	q := new(big.Rat).SetInt(n)
	q.Denom().Set(d)
	return q
}

// Fraction returns n/d for integers n and d ≠ 0.
func Fraction(n, d Elem) Elem {
	var z Integers
	g := z.GCD(n, d)
	if Sign(d) < 0 {
		g = z.Neg(g)
	}
	return coprimeFraction(cancel(n, g), cancel(d, g))
}

func cancel(a, divisor Elem) Elem {
	if divisor.IsOne() {
		return a
	}
	return Integers{}.Quo(a, divisor)
}

func coprimeFraction(n, d Elem) Elem {
	switch {
	case d.IsOne() || n.IsZero():
		return n
	case n.Box == nil && d.Box == nil:
		return smallFraction(int64(n.Word), int64(d.Word))
	}
	return Elem{Box: coprimeRat(ToBigInt(n), ToBigInt(d))}
}

func smallFraction(n, d int64) Elem { return Elem{Word: uint64(n), Box: denominator(d)} }

// IsInteger reports whether an element of QQ lies in ZZ.
func IsInteger(a Elem) bool {
	_, isBig := a.Box.(*big.Int)
	return a.Box == nil || isBig
}

// Numerator returns the numerator of an element of QQ.
func Numerator(a Elem) Elem {
	switch box := a.Box.(type) {
	case denominator:
		return Elem{Word: a.Word}
	case *big.Rat:
		return BigInt(box.Num())
	}
	return a
}

// Denominator returns the positive denominator of an element of QQ.
func Denominator(a Elem) Elem {
	switch box := a.Box.(type) {
	case denominator:
		return Elem{Word: uint64(box)}
	case *big.Rat:
		return BigInt(box.Denom())
	}
	return One()
}

// Characteristic returns 0.
func (Rationals) Characteristic() uint64 { return 0 }

// IsField returns true.
func (Rationals) IsField() bool { return true }

// FromInteger returns n.
func (Rationals) FromInteger(n Elem) Elem { return n }

// Add returns a + b, with gcds of the smallest possible numbers (Knuth, TAOCP 4.5.1).
func (Rationals) Add(a, b Elem) Elem {
	var z Integers
	switch {
	case IsInteger(a) && IsInteger(b):
		return z.Add(a, b)
	case a.IsZero():
		return b
	}
	da, db := Denominator(a), Denominator(b)
	g := z.GCD(da, db)
	da = cancel(da, g)
	n := z.Add(z.Mul(Numerator(a), cancel(db, g)), z.Mul(Numerator(b), da))
	if !g.IsOne() {
		g = z.GCD(n, g)
	}
	return coprimeFraction(cancel(n, g), z.Mul(da, cancel(db, g)))
}

// Sub returns a − b.
func (k Rationals) Sub(a, b Elem) Elem { return k.Add(a, k.Neg(b)) }

// Neg returns −a.
func (Rationals) Neg(a Elem) Elem {
	switch box := a.Box.(type) {
	case *big.Int:
		return Integers{}.Neg(a)
	case *big.Rat:
		return Elem{Box: new(big.Rat).Neg(box)}
	}
	return Elem{-a.Word, a.Box}
}

// Mul returns a·b.
func (Rationals) Mul(a, b Elem) Elem {
	var z Integers
	if IsInteger(a) && IsInteger(b) {
		return z.Mul(a, b)
	}
	na, da, nb, db := Numerator(a), Denominator(a), Numerator(b), Denominator(b)
	g, h := z.GCD(na, db), z.GCD(nb, da)
	return coprimeFraction(z.Mul(cancel(na, g), cancel(nb, h)), z.Mul(cancel(da, h), cancel(db, g)))
}

// Inv returns 1/a.
func (Rationals) Inv(a Elem) (Elem, error) {
	switch Sign(a) {
	case 0:
		return a, ErrDivisionByZero
	case -1:
		return coprimeFraction(Integers{}.Neg(Denominator(a)), Abs(Numerator(a))), nil
	}
	return coprimeFraction(Denominator(a), Numerator(a)), nil
}

// AddMul adds c·vals[i] to row[cols[i]] for every i.
func (k Rationals) AddMul(row []Elem, c Elem, cols []uint32, vals Vec) {
	for i, col := range cols {
		row[col] = k.Add(row[col], k.Mul(c, vals.At(i)))
	}
}

// ClearDenominators returns the integers d·v and the least positive such d.
func ClearDenominators(v Vec) (integers Vec, d Elem) {
	var z Integers
	d = One()
	for i := range v.boxes {
		if next := Denominator(v.At(i)); !next.IsOne() && !z.Divides(next, d) {
			d = z.LCM(d, next)
		}
	}
	if d.IsOne() {
		return v, d
	}
	return v.Map(func(a Elem) Elem { return z.Mul(Numerator(a), cancel(d, Denominator(a))) }), d
}

// Primitive writes the rational numbers v, of which the first is not zero, as
// content·integers, where the integers are coprime and the first is positive.
func Primitive(v Vec) (integers Vec, content Elem) {
	var z Integers
	integers, d := ClearDenominators(v)
	g := Abs(integers.At(0))
	for i := integers.Len() - 1; i > 0 && !g.IsOne(); i-- {
		if a := integers.At(i); !z.Divides(g, a) {
			g = z.GCD(g, a)
		}
	}
	if Sign(integers.At(0)) < 0 {
		g = z.Neg(g)
	}
	if !g.IsOne() {
		integers = integers.Map(func(a Elem) Elem { return z.Quo(a, g) })
	}
	return integers, coprimeFraction(g, d)
}
