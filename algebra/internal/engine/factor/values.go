package factor

import (
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// lead returns the coefficient of the highest power of a variable.
func (t *task) lead(f *poly.Poly, x int) *poly.Poly {
	var exponents []int
	degree, b := f.DegreeIn(x), t.ring.NewBuilder()
	for i := range f.Len() {
		if f.Exponent(i, x) == degree {
			exponents = f.Exponents(exponents, i)
			exponents[x] = 0
			b.Add(f.Coefficient(i), exponents)
		}
	}
	return work.Must(b.Poly(t.Ctx))
}

// dense returns f, with the point's values for all variables but x.
func (t *task) dense(f *poly.Poly, x int, point []field.Elem) univariate.Poly {
	parts, degree := make([][]field.Elem, 1), f.DegreeIn(x)
	if isRational(t.K) && f.Len() > 1<<13 && degree < 1<<10 {
		parts = make([][]field.Elem, 8)
	}
	work.Check(work.Parallel(t.Ctx, len(parts), func(_, part int) error {
		coefs, values := t.Zeros(degree+1), t.evaluator(f, point, x, -1)
		for i := part * f.Len() / len(parts); i < (part+1)*f.Len()/len(parts); i++ {
			e := f.Exponent(i, x)
			coefs[e] = t.K.Add(coefs[e], values.times(f.Coefficient(i), i))
		}
		parts[part] = coefs
		return nil
	}))
	for _, part := range parts[1:] {
		t.AddScaled(parts[0], field.One(), part)
	}
	return univariate.Trim(parts[0])
}

// An evaluator gives the values of a polynomial's monomials at a point.
type evaluator struct {
	*task
	f         *poly.Poly
	prime     *field.Prime // the field, if it is one
	variables []int        // whose value is not 1
	powers    [][]field.Elem
}

// evaluator takes 1 for the variables x and y.
func (t *task) evaluator(f *poly.Poly, point []field.Elem, x, y int) *evaluator {
	e := &evaluator{task: t, f: f}
	e.prime, _ = t.K.(*field.Prime)
	for v, a := range point {
		if v != x && v != y && !a.IsOne() {
			e.variables, e.powers = append(e.variables, v), append(e.powers, []field.Elem{field.One(), a})
		}
	}
	return e
}

func (e *evaluator) power(place, n int) field.Elem {
	powers := e.powers[place]
	if n > 1<<12 {
		return field.Pow(e.K, powers[1], uint64(n))
	}
	for len(powers) <= n {
		powers = append(powers, e.K.Mul(powers[len(powers)-1], powers[1]))
	}
	e.powers[place] = powers
	return powers[n]
}

// times returns c times the value of monomial i.
func (e *evaluator) times(c field.Elem, i int) field.Elem {
	if i%1024 == 0 || e.prime == nil {
		e.Poll()
	}
	for place, v := range e.variables {
		switch n, powers := e.f.Exponent(i, v), e.powers[place]; {
		case e.prime != nil && n < len(powers):
			c.Word = e.prime.MulWords(c.Word, powers[n].Word)
		case n > 0:
			c = e.K.Mul(c, e.power(place, n))
		}
	}
	return c
}
