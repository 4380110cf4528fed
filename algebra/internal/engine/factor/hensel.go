package factor

import (
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/univariate"
)

func (f bivariate) width() (n int) {
	for _, c := range f {
		n = max(n, len(c))
	}
	return n
}

func (f bivariate) trimmed() bivariate {
	for len(f) > 0 && len(f[len(f)-1]) == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// column returns the coefficient of a power of x, as a polynomial in y.
func (f bivariate) column(e int) univariate.Poly {
	coefs := make([]field.Elem, len(f))
	for j, c := range f {
		coefs[j] = c.At(e)
	}
	return univariate.Trim(coefs)
}

// shift returns the first n coefficients of f(x, y + a).
func (t *task) shift(f bivariate, a field.Elem, n int) bivariate {
	width := f.width()
	g := make(bivariate, max(len(f), n))
	for j := range g {
		if g[j] = t.Zeros(width); j < len(f) {
			copy(g[j], f[j])
		}
	}
	for i := range n {
		for j := len(f) - 2; j >= i; j-- {
			t.AddScaled(g[j], a, g[j+1])
		}
		g[i] = univariate.Trim(g[i])
		t.Poll()
	}
	return g[:n]
}

// scaled returns the series f times a polynomial in y.
func (t *task) scaled(f bivariate, c univariate.Poly) bivariate {
	product, width := make(bivariate, len(f)), f.width()
	for j := range f {
		sum := make([]field.Elem, width)
		for i, a := range c[:min(len(c), j+1)] {
			t.AddScaled(sum, a, f[j-i])
		}
		product[j] = univariate.Trim(sum)
	}
	return product
}

// convolution returns the sum of f[i]·g[j − i] over from ≤ i < to.
func (t *task) convolution(f, g bivariate, j, from, to int) univariate.Poly {
	sum := make([]field.Elem, len(f[0])+len(g[0]))
	for i := from; i < to; i++ {
		t.AddProduct(sum, f[i], g[j-i])
	}
	t.Poll()
	return univariate.Trim(sum)
}

// hensel lifts monic factors of f at y = 0 to monic factors of the series f over its lead coefficient in x,
// one power of y at a time. It returns that coefficient too, or nil if the factors are not coprime or it vanishes at 0.
func (t *task) hensel(f bivariate, factors []univariate.Poly) (lifted []bivariate, lead univariate.Poly) {
	whole := t.Product(factors)
	if lead = f.column(whole.Degree()); lead.At(0).IsZero() || f.width() > len(whole) {
		return nil, nil
	}
	inverse, _ := t.InverseMod(lead, append(make(univariate.Poly, len(f)), field.One()))
	f = t.scaled(f, inverse)
	cofactors, products := make([]univariate.Poly, len(factors)), make([]bivariate, len(factors)) // products[i] is that of the first i + 1
	for i, u := range factors {
		var coprime bool
		if cofactors[i], coprime = t.InverseMod(t.Quo(whole, u), u); !coprime {
			return nil, nil
		}
		lifted = append(lifted, append(bivariate{u}, make(bivariate, len(f)-1)...))
		if products[i] = lifted[0]; i > 0 {
			products[i] = append(bivariate{t.Mul(products[i-1][0], u)}, make(bivariate, len(f)-1)...)
		}
	}
	inner := make([]univariate.Poly, len(factors))
	for j := 1; j < len(f); j++ {
		for i := 1; i < len(factors); i++ {
			inner[i] = t.convolution(products[i-1], lifted[i], j, 1, j)
		}
		update := func() {
			for i := 1; i < len(factors); i++ {
				products[i][j] = t.Add(inner[i], t.Add(t.Mul(products[i-1][j], factors[i]), t.Mul(products[i-1][0], lifted[i][j])))
			}
		}
		update()
		miss := t.Sub(f[j], products[len(factors)-1][j])
		for i, u := range factors {
			lifted[i][j] = t.Rem(t.Mul(t.Rem(miss, u), cofactors[i]), u)
		}
		update()
	}
	return lifted, lead
}

// bivariateFactors is the step for the factors of one input, each multiplied up to its whole lead coefficient.
func (t *task) bivariateFactors(inputs []bivariate, at field.Elem, images []univariate.Poly, terms int) []bivariate {
	if terms == 0 {
		terms = len(inputs[0])
	}
	factors := make([]univariate.Poly, len(images))
	for i, u := range images {
		factors[i] = t.Monic(u)
	}
	lifted, lead := t.hensel(t.shift(inputs[0], at, terms), factors)
	for i, f := range lifted {
		f = t.scaled(f, lead).trimmed()
		lifted[i] = t.shift(f, t.K.Neg(at), len(f))
	}
	return lifted
}

// recombine returns the products of the factors at y = 0 that could be images of factors of f, the
// smallest first, or nil after bad luck. The lead coefficient times such a product of lifts is a polynomial.
func (t *task) recombine(f bivariate, factors []univariate.Poly, margin int) (groups []univariate.Poly) {
	terms := len(f)
	lifted, lead := t.hensel(append(slices.Clone(f), make(bivariate, margin)...), factors)
	if lifted == nil {
		return nil
	}
	// The coefficient below the lead is additive, which makes a cheap first test.
	traces := make([]univariate.Poly, len(lifted))
	for i, g := range lifted {
		trace := t.scaled(g, lead).column(len(g[0]) - 2)
		traces[i] = trace[min(terms, len(trace)):]
	}
	product := func(subset []int) bivariate {
		g := t.scaled(lifted[subset[0]], lead)
		for _, i := range subset[1:] {
			for j := len(g) - 1; j >= 0; j-- {
				g[j] = t.convolution(g, lifted[i], j, 0, j+1)
			}
		}
		return g.trimmed()
	}
	var search func(subset []int, trace univariate.Poly, rest []int, size int) []int
	search = func(subset []int, trace univariate.Poly, rest []int, size int) []int {
		if t.Poll(); len(subset) == size {
			if len(trace) == 0 && len(product(subset)) <= terms {
				return subset
			}
			return nil
		}
		for n, i := range rest {
			if found := search(append(subset, i), t.Add(trace, traces[i]), rest[n+1:], size); found != nil {
				return found
			}
		}
		return nil
	}
	rest := make([]int, len(lifted))
	for i := range rest {
		rest[i] = i
	}
	for size := 1; 2*size <= len(rest); {
		if found := search(nil, nil, rest, size); found == nil {
			size++
		} else {
			groups, rest = append(groups, t.Monic(product(found)[0])), slices.DeleteFunc(rest, func(i int) bool { return slices.Contains(found, i) })
		}
	}
	last := univariate.One()
	for _, i := range rest {
		last = t.Mul(last, factors[i])
	}
	return append(groups, last)
}
