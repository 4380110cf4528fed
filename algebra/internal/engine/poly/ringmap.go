package poly

import (
	"cmp"
	"context"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/monomial"
	"socle/algebra/internal/engine/work"
)

// A Substitution sends the variables of a ring to given elements of another. It
// remembers their powers, so use one for many polynomials, and in one goroutine.
type Substitution struct {
	target      *Ring
	images      []*Poly
	coefficient func(field.Elem) (*Poly, error)
	powers      map[[2]int]*Poly
	terms       [][]*sparseTerm // the low powers of each image, if termwise
	termwise    bool            // each term goes to at most one term
	long        []int           // if only some variables have images of several terms, in a commutative ring without relations: those
}

// NewSubstitution returns the map to target with an image for each variable of the source's tower.
// coefficient gives the images of the source's Coefficients(); nil means that they are the target's.
func NewSubstitution(target *Ring, images []*Poly, coefficient func(field.Elem) (*Poly, error)) *Substitution {
	s := &Substitution{target: target, images: images, coefficient: coefficient, powers: map[[2]int]*Poly{}}
	var long []int
	for x, f := range images {
		if f.Len() > 1 {
			long = append(long, x)
		}
	}
	if s.termwise = long == nil && len(target.skew) == 0; len(long) < len(images) && len(target.skew) == 0 && target.relations == nil {
		s.long = long
	}
	return s
}

// NewGrowingSubstitution is NewSubstitution for images that the caller may still change, each until a polynomial with its variable is mapped.
func NewGrowingSubstitution(target *Ring, images []*Poly) *Substitution {
	return &Substitution{target: target, images: images, powers: map[[2]int]*Poly{}}
}

// Apply returns the image of f.
func (s *Substitution) Apply(ctx context.Context, f *Poly) (*Poly, error) {
	if f.IsZero() {
		return s.target.zero, nil
	}
	coefs, images, err := s.coefficientsOf(f)
	if err != nil {
		return nil, err
	}
	if s.termwise && images == nil {
		b := s.target.NewBuilder()
		if err := s.applyTermwise(ctx, f, coefs, func([]int) *Builder { return b }); err != nil {
			return nil, err
		}
		return b.Poly(ctx)
	}
	if s.long != nil && images == nil {
		return s.applyMixed(ctx, f, coefs)
	}
	terms := make([]sourceTerm, f.Len())
	for i := range terms {
		terms[i].exponents = f.Exponents(nil, i)
		if images != nil {
			terms[i].coefficient = images[i]
		} else {
			terms[i].coefficient = s.target.Constant(coefs.At(i))
		}
	}
	slices.SortFunc(terms, func(a, b sourceTerm) int { return slices.Compare(a.exponents, b.exponents) })
	return s.horner(ctx, terms, 0)
}

// applyMixed maps termwise the coefficient of each monomial in the variables with long images.
func (s *Substitution) applyMixed(ctx context.Context, f *Poly, coefs field.Vec) (*Poly, error) {
	var terms []sourceTerm
	var builders []*Builder
	var seen monomial.Table
	seen.Reset(f.layout)
	outer, m := make([]int, len(s.images)), f.layout.New()
	err := s.applyTermwise(ctx, f, coefs, func(exponents []int) *Builder {
		for _, x := range s.long {
			outer[x], exponents[x] = exponents[x], 0
		}
		f.layout.Pack(m, outer)
		number := int(seen.Insert(m))
		if number == len(terms) {
			terms, builders = append(terms, sourceTerm{exponents: slices.Clone(outer)}), append(builders, s.target.NewBuilder())
		}
		return builders[number]
	})
	for i := 0; i < len(terms) && err == nil; i++ {
		terms[i].coefficient, err = builders[i].Poly(ctx)
	}
	if err != nil {
		return nil, err
	}
	slices.SortFunc(terms, func(a, b sourceTerm) int { return slices.Compare(a.exponents, b.exponents) })
	return s.horner(ctx, terms, 0)
}

// coefficientsOf returns the images of f's coefficients: as constants if all are, else as polynomials.
func (s *Substitution) coefficientsOf(f *Poly) (constants field.Vec, images []*Poly, err error) {
	if s.coefficient == nil {
		return f.terms.Coefs, nil, nil
	}
	images = make([]*Poly, f.Len())
	for i := range images {
		if images[i], err = s.coefficient(f.Coefficient(i)); err != nil {
			return constants, nil, err
		}
		constants.Append(images[i].LeadCoefficient())
	}
	if slices.ContainsFunc(images, func(g *Poly) bool { return !g.IsConstant() }) {
		return constants, images, nil
	}
	return constants, nil, nil
}

// A sparseTerm is a coefficient, and the variables that occur with their exponents.
type sparseTerm struct {
	coefficient field.Elem
	powers      [][2]int
}

// mostTabulated bounds the exponents whose termwise powers are kept in a table.
const mostTabulated = 64

// applyTermwise adds the image of each term to the builder for its exponents, which may set some of those to zero.
func (s *Substitution) applyTermwise(ctx context.Context, f *Poly, coefs field.Vec, builder func(exponents []int) *Builder) error {
	k := s.target.k
	from, to := make([]int, len(s.images)), make([]int, s.target.NumVars())
	if s.terms == nil {
		s.terms = make([][]*sparseTerm, len(s.images))
	}
	for i := range f.Len() {
		if err := work.Err(ctx); err != nil {
			return err
		}
		clear(to)
		from = f.Exponents(from, i)
		c, b := coefs.At(i), builder(from)
		for variable, e := range from {
			if e == 0 {
				continue
			}
			power, err := s.termPower(ctx, variable, e)
			if err != nil {
				return err
			}
			if !power.coefficient.IsOne() {
				c = k.Mul(c, power.coefficient)
			}
			for _, p := range power.powers {
				to[p[0]] += p[1]
			}
		}
		b.Add(c, to)
	}
	return nil
}

// termPower is power for an image with at most one term.
func (s *Substitution) termPower(ctx context.Context, variable, e int) (*sparseTerm, error) {
	table := s.terms[variable]
	if uint(e) < uint(len(table)) && table[e] != nil {
		return table[e], nil
	}
	power, err := s.power(ctx, variable, e)
	if err != nil {
		return nil, err
	}
	t := &sparseTerm{coefficient: power.LeadCoefficient()}
	for _, x := range power.Support() {
		t.powers = append(t.powers, [2]int{x, power.Exponent(0, x)})
	}
	if uint(e) < mostTabulated {
		s.terms[variable] = append(table, make([]*sparseTerm, max(e+1-len(table), 0))...)
		s.terms[variable][e] = t
	}
	return t, nil
}

// power returns a power of an image; termwise, before the target's relations are applied.
func (s *Substitution) power(ctx context.Context, variable, e int) (power *Poly, err error) {
	image := s.images[variable]
	if power = s.powers[[2]int{variable, e}]; power != nil {
		return power, nil
	}
	if s.termwise {
		image = image.Representative()
	}
	if previous := s.powers[[2]int{variable, e - 1}]; previous != nil && e > 0 {
		power, err = previous.Mul(ctx, image)
	} else {
		power, err = image.Pow(ctx, e)
	}
	if err == nil {
		s.powers[[2]int{variable, e}] = power
	}
	return power, err
}

type sourceTerm struct {
	exponents   []int
	coefficient *Poly
}

// horner maps terms that are sorted by their exponents and agree before the given variable.
func (s *Substitution) horner(ctx context.Context, terms []sourceTerm, variable int) (*Poly, error) {
	for variable < len(s.images) && terms[0].exponents[variable] == 0 && terms[len(terms)-1].exponents[variable] == 0 {
		variable++
	}
	if variable == len(s.images) {
		return terms[0].coefficient, nil
	}
	var powers, cofactors []*Poly
	for len(terms) > 0 {
		e := terms[0].exponents[variable]
		end, _ := slices.BinarySearchFunc(terms, e+1, func(t sourceTerm, e int) int { return cmp.Compare(t.exponents[variable], e) })
		power, err := s.power(ctx, variable, e)
		if err != nil {
			return nil, err
		}
		cofactor, err := s.horner(ctx, terms[:end], variable+1)
		if err != nil {
			return nil, err
		}
		powers, cofactors, terms = append(powers, power), append(cofactors, cofactor), terms[end:]
	}
	return s.target.Dot(ctx, powers, cofactors)
}

// Derivative returns the partial derivative of f; for a skew variable, from the left.
func (f *Poly) Derivative(ctx context.Context, variable int) (*Poly, error) {
	r := f.ring
	return r.Rewrite(ctx, f, func(c field.Elem, from, to []int) field.Elem {
		copy(to, from)
		to[variable]--
		factor := from[variable]
		for _, i := range r.skew[:max(slices.Index(r.skew, variable), 0)] {
			factor *= 1 - 2*from[i]
		}
		return r.k.Mul(c, r.k.FromInteger(field.Int(int64(factor))))
	})
}
