package factor

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/modular"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/univariate"
	"socle/algebra/internal/engine/work"
)

// GCD returns the greatest common divisor, normalized as a factor is; over ZZ with the gcd of the contents.
func GCD(ctx context.Context, f, g *poly.Poly) (*poly.Poly, error) {
	return work.Try(func() *poly.Poly {
		t := newTask(ctx, f.Ring())
		inner, there, back := t.plain()
		d := normal(back(inner.gcd(there(f), there(g))))
		if t.K.IsField() {
			return d
		}
		_, a := f.Primitive()
		_, b := g.Primitive()
		return d.Scale(field.Integers{}.GCD(a, b))
	})
}

// gcd returns it up to a constant; 1 if it is one.
func (t *task) gcd(f, g *poly.Poly) *poly.Poly {
	switch {
	case f.IsZero():
		return g
	case g.IsZero():
		return f
	case f.IsConstant() || g.IsConstant():
		return t.ring.One()
	case f.Equal(g):
		return f
	}
	f, common := t.withoutMonomial(f)
	g, other := t.withoutMonomial(g)
	for x := range common {
		common[x] = min(common[x], other[x])
	}
	return t.mul(t.monomial(common), t.gcdWithoutMonomial(f, g))
}

func (t *task) gcdWithoutMonomial(f, g *poly.Poly) *poly.Poly {
	if f.IsConstant() || g.IsConstant() {
		return t.ring.One()
	}
	variables, others := f.Support(), g.Support()
	if !slices.Equal(variables, others) {
		private := slices.DeleteFunc(slices.Concat(variables, others), func(x int) bool {
			return slices.Contains(variables, x) && slices.Contains(others, x)
		})
		return t.content(private, f, g)
	}
	switch {
	case isRational(t.K):
		return t.rationalGCD(normal(f), normal(g))
	case len(variables) == 1:
		return t.sparse(t.GCD(t.dense(f, variables[0], nil), t.dense(g, variables[0], nil)), variables[0])
	}
	x := slices.MinFunc(variables, func(x, y int) int {
		return cmp.Compare(min(t.lead(f, x).Len(), t.lead(g, x).Len()), min(t.lead(f, y).Len(), t.lead(g, y).Len()))
	})
	content := t.ring.One()
	if t.lead(f, x).Len() > 1 && t.lead(g, x).Len() > 1 { // else it would divide a monomial
		content = t.content([]int{x}, f, g)
	}
	for attempt := 0; ; attempt++ {
		larger, k := t.enlarged(fieldBits(attempt))
		if larger == nil {
			if d := t.primitiveGCD(f, g, x, attempt); d != nil {
				return t.mul(content, d)
			}
		} else if d := larger.primitiveGCD(larger.embedded(f, k), larger.embedded(g, k), x, attempt); d != nil {
			return t.mul(content, t.restricted(normal(d), k))
		}
	}
}

// content returns the gcd of all coefficients of the polynomials with respect to some variables.
func (t *task) content(variables []int, fs ...*poly.Poly) *poly.Poly {
	var coefficients []*poly.Poly
	for _, f := range fs {
		for _, part := range f.Collect(variables) {
			coefficients = append(coefficients, part.Coefficient)
		}
	}
	slices.SortStableFunc(coefficients, func(f, g *poly.Poly) int { return cmp.Compare(f.Len(), g.Len()) })
	d := coefficients[0]
	for _, c := range coefficients[1:] {
		if d.IsConstant() {
			break
		}
		if t.quo(c, d) == nil {
			d = t.gcd(d, c)
		}
	}
	return normal(d)
}

func (t *task) primitive(f *poly.Poly, x int) *poly.Poly { return t.quo(f, t.content([]int{x}, f)) }

// primitiveGCD returns the part of the gcd whose factors involve x, or nil after bad luck. It interpolates the multiple whose
// lead coefficient in x is the gcd of those of f and g. A common divisor of the degree of an image is the greatest.
func (t *task) primitiveGCD(f, g *poly.Poly, x, attempt int) *poly.Poly {
	anchor := t.point(8 + 2*attempt)
	u, v := t.dense(f, x, anchor), t.dense(g, x, anchor)
	if u.Degree() < f.DegreeIn(x) || v.Degree() < g.DegreeIn(x) {
		return nil
	}
	image := t.GCD(u, v)
	var candidate *poly.Poly
	switch image.Degree() {
	case 0:
		return t.ring.One()
	case u.Degree():
		candidate = f
	case v.Degree():
		candidate = g
	default:
		scale := t.gcd(t.lead(f, x), t.lead(g, x))
		start := t.Scale(t.dense(scale, x, anchor)[0], image)
		results := t.interpolate([]*poly.Poly{f, g, scale}, []univariate.Poly{start}, x, anchor, 8+2*attempt, t.bivariateGCD)
		if results == nil {
			return nil
		}
		candidate = results[0]
	}
	if candidate = t.primitive(candidate, x); candidate.DegreeIn(x) != image.Degree() || t.quo(f, candidate) == nil || t.quo(g, candidate) == nil {
		return nil
	}
	return candidate
}

// bivariateGCD is the step for inputs f, g and the lead coefficient: it takes gcds at values of y until they fit one polynomial (Brown).
func (t *task) bivariateGCD(inputs []bivariate, at field.Elem, images []univariate.Poly, _ int) []bivariate {
	var result univariate.Interpolation
	t.Interpolate(&result, at, images[0])
	needed := min(len(inputs[0]), len(inputs[1]))
	for tries := 0; result.Points() < needed; tries++ {
		if tries > 4*needed+8 {
			return nil
		}
		a := field.Sample(t.K, t.random, 8+needed/16)
		scale, d := t.EvalOuter(inputs[2], a), t.GCD(t.EvalOuter(inputs[0], a), t.EvalOuter(inputs[1], a))
		if len(scale) > 0 && d.Degree() == images[0].Degree() && t.Interpolate(&result, a, t.Scale(scale[0], d)) && field.Bits(t.K) > 12 {
			break
		}
	}
	return []bivariate{result.Coefs}
}

// modulo returns the task modulo a prime and the images of integral polynomials, or false if it divides a lead coefficient.
func (t *task) modulo(k *field.Prime, fs ...*poly.Poly) (*task, []*poly.Poly, bool) {
	inner, images := newTask(t.Ctx, t.ring.Over(k)), make([]*poly.Poly, len(fs))
	inner.random = randomFor(k)
	for i, f := range fs {
		if k.FromInteger(f.LeadCoefficient()).IsZero() {
			return nil, nil, false
		}
		images[i] = inner.take(f, k.FromInteger)
	}
	return inner, images, true
}

// lift returns candidates over QQ for the polynomials that image gives modulo primes. It may return nil for a bad prime.
func (t *task) lift(seed *modular.Seed, like *poly.Poly, image func(k *field.Prime) []*poly.Poly) []*poly.Poly {
	l := like.Layout()
	mons, coefs, err := modular.Lift(t.Ctx, seed.Primes(), 0, func(_ context.Context, k *field.Prime) (mons, residues [][]uint64, err error) {
		fs := image(k)
		if fs == nil {
			return nil, nil, modular.ErrBadPrime
		}
		for _, f := range fs {
			terms := normal(f).Terms(l)
			mons, residues = append(mons, terms.Mons), append(residues, terms.Coefs.Words)
		}
		return mons, residues, nil
	})
	work.Check(err)
	lifted := make([]*poly.Poly, len(mons))
	for i := range lifted {
		lifted[i] = t.ring.FromTerms(l, poly.Terms{Coefs: coefs[i], Mons: mons[i]})
	}
	return lifted
}

// rationalGCD takes primitive polynomials. A common divisor with the lead of the gcd modulo a prime is the greatest.
func (t *task) rationalGCD(f, g *poly.Poly) *poly.Poly {
	image := func(k *field.Prime) []*poly.Poly {
		if inner, images, ok := t.modulo(k, f, g); ok {
			return []*poly.Poly{inner.gcd(images[0], images[1])}
		}
		return nil
	}
	divides := func(d *poly.Poly) bool { return t.quo(f, d) != nil && t.quo(g, d) != nil }
	// Most gcds are 1 or have small coefficients, which one fixed prime shows.
	if first := image(firstPrime); first != nil {
		if first[0].IsConstant() {
			return t.ring.One()
		}
		lead := firstPrime.FromInteger(field.Integers{}.GCD(f.LeadCoefficient(), g.LeadCoefficient()))
		if d := normal(t.take(normal(first[0]).Scale(lead), firstPrime.Balanced)); divides(d) {
			return d
		}
	}
	seed := seedOf(f, g)
	for {
		if d := t.lift(seed, f, image)[0]; divides(d) {
			return d
		}
		seed.AddWords(1)
	}
}

var firstPrime = work.Must(field.NewPrime(1<<31 - 19))

func seedOf(fs ...*poly.Poly) *modular.Seed {
	seed := modular.NewSeed()
	for _, f := range fs {
		seed.AddVec(f.Coefs())
		seed.AddWords(f.Terms(f.Layout()).Mons...)
	}
	return seed
}
