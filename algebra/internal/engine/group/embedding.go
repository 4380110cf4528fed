package group

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"socle/algebra/internal/engine/cyclotomic"
	"socle/algebra/internal/engine/extension"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
)

// A character with values in a number field becomes a complex one by way of its eigenvalues. Their multiplicities are
// known to be integers, so floating point with an error well below ½ finds them exactly.

var errImprecise = errors.New("the traces are too large, or the field's polynomial too ill-conditioned, to be read as complex numbers")

// An approximation is a complex number with a bound on its error.
type approximation struct {
	value  complex128
	radius float64
}

const rounding = 0x1p-50

func horner(coefs []approximation, x approximation) (sum approximation) {
	for _, c := range slices.Backward(coefs) {
		size := cmplx.Abs(sum.value)
		sum.radius = sum.radius*(cmplx.Abs(x.value)+x.radius) + size*x.radius + c.radius + rounding*(size*cmplx.Abs(x.value)+cmplx.Abs(c.value))
		sum.value = sum.value*x.value + c.value
	}
	return sum
}

// approximate embeds elements of a field of characteristic 0 that are algebraic.
func approximate(k field.Ring, xs []field.Elem) []approximation {
	embed, images := embedding(k), make([]approximation, len(xs))
	for i, x := range xs {
		images[i] = embed(x)
	}
	return images
}

func embedding(k field.Ring) func(field.Elem) approximation {
	switch k := k.(type) {
	case extension.Field:
		below := embedding(k.Base())
		each := func(coefs []field.Elem) (images []approximation) {
			for _, c := range coefs {
				images = append(images, below(c))
			}
			return images
		}
		generator := preferredRoot(each(k.Modulus()))
		return func(x field.Elem) approximation { return horner(each(k.Coordinates(x)), generator) }
	case poly.FractionField:
		ground := k.Domain().Coefficients()
		if _, integers := ground.(field.Integers); integers {
			ground = field.Rationals{}
		}
		below := embedding(ground)
		return func(x field.Elem) approximation {
			numerator, denominator := k.Parts(x)
			if !numerator.IsConstant() || !denominator.IsConstant() {
				work.Check(fmt.Errorf("traces that involve the variables of a fraction field: %w", errors.ErrUnsupported))
			}
			return below(work.Must(field.Div(ground, numerator.LeadCoefficient(), denominator.LeadCoefficient())))
		}
	}
	return func(x field.Elem) approximation {
		value, _ := field.ToBigRat(x).Float64()
		return approximation{complex(value, 0), rounding * math.Abs(value)}
	}
}

// preferredRoot returns the root of a monic polynomial with the greatest real part among those with imaginary part ≥ 0;
// of several, the highest. It finds all by Aberth's iteration. Some root lies within n·|f/f′| of any point.
func preferredRoot(f []approximation) approximation {
	n, scale := len(f)-1, 0.0
	derivative, roots := make([]approximation, n), make([]approximation, n)
	for i := range n {
		derivative[i] = approximation{f[i+1].value * complex(float64(i+1), 0), f[i+1].radius * float64(i+1)}
		scale = max(scale, math.Pow(cmplx.Abs(f[i].value), 1/float64(n-i)))
	}
	for i := range roots {
		roots[i].value = cmplx.Rect(scale, (2*math.Pi*float64(i)+0.7)/float64(n))
	}
	for range 200 {
		for i, root := range roots {
			at := approximation{value: root.value}
			value, slope := horner(f, at), horner(derivative, at)
			var repulsion complex128
			for j, other := range roots {
				if j != i {
					repulsion += 1 / (root.value - other.value)
				}
			}
			step := value.value / (slope.value - value.value*repulsion)
			roots[i] = approximation{root.value - step, cmplx.Abs(step) + float64(n)*(cmplx.Abs(value.value)+value.radius)/max(cmplx.Abs(slope.value)-slope.radius, 0)}
		}
	}
	below := func(a approximation) bool { return imag(a.value) < -a.radius }
	best := roots[0]
	for _, root := range roots[1:] {
		gain := real(root.value - best.value)
		if math.Abs(gain) <= root.radius+best.radius {
			gain = imag(root.value - best.value)
		}
		if !(root.radius < 1e-4*scale) {
			work.Check(errImprecise)
		}
		if below(best) && !below(root) || below(best) == below(root) && gain > 0 {
			best = root
		}
	}
	return best
}

// complexSpectrum returns the eigenvalues of a class in a representation with the given traces.
func (g *Group) complexSpectrum(ctx context.Context, c Class, traces []approximation) Spectrum {
	const tolerance = 0.01
	onPowers, spectrum := matrix.Pick(traces, g.powers(ctx, c)), make(Spectrum, c.Order)
	for t := range spectrum {
		work.Check(work.Err(ctx))
		sum := horner(onPowers, approximation{cmplx.Rect(1, -2*math.Pi*float64(t)/float64(c.Order)), 2 * rounding})
		mean := sum.value / complex(float64(c.Order), 0)
		if !(sum.radius < tolerance*float64(c.Order)) {
			work.Check(errImprecise)
		}
		if spectrum[t] = int64(math.Round(real(mean))); cmplx.Abs(mean-complex(float64(spectrum[t]), 0)) > tolerance {
			work.Check(errNoCharacter)
		}
	}
	return spectrum
}

// rationalPart returns x as an element of QQ, if it visibly is one.
func rationalPart(k field.Ring, x field.Elem) (field.Elem, bool) {
	if tower, ok := k.(extension.Field); ok && tower.Coordinates(x).Degree() < 1 {
		return rationalPart(tower.Base(), tower.Coordinates(x).At(0))
	}
	_, rational := k.(field.Rationals)
	return x, rational
}

// ComplexCharacter returns the character of a representation over a field of characteristic 0, from its traces on the
// classes. The generator of a number field stands for its preferredRoot.
func (g *Group) ComplexCharacter(ctx context.Context, k field.Ring, traces []field.Elem) ([]cyclotomic.Number, error) {
	return work.Try(func() []cyclotomic.Number {
		values := make([]cyclotomic.Number, len(traces))
		var approximations []approximation
		for j, c := range work.Must(g.Classes(ctx)) {
			if q, ok := rationalPart(k, traces[j]); ok {
				values[j] = cyclotomic.FromRational(q)
				continue
			}
			if approximations == nil {
				approximations = approximate(k, traces)
			}
			values[j] = g.complexSpectrum(ctx, c, approximations).Trace(1)
		}
		return values
	})
}
