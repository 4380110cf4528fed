package objects

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/render"
)

// ZZ and QQ as the engine's rings. All sessions share them, so nothing is ever stored in them.
var (
	ZZ = builtIn(field.Integers{}, lang.ZZ)
	QQ = builtIn(field.Rationals{}, lang.QQ)
)

// ringData is the attachment of a ring that users can see.
type ringData struct {
	typ       *lang.Type
	variables *Variables // the ring's own; nil for a ring without any
	field     Field
	vars      map[int]*poly.Poly // those that Variable has made
}

func builtIn(k field.Ring, t *lang.Type) *poly.Ring {
	r := poly.Ground(k)
	r.Attachment = &ringData{typ: t}
	return r
}

// A Field tells this package about a field K that is made from a ring, as GF, frac and toField do.
// That is enough to display, promote, lift and map its elements, and to find its generators.
type Field interface {
	// Base returns the ring that K was made from.
	Base() *poly.Ring
	// Embed returns the image in K of an element of Base().
	Embed(ctx context.Context, f *poly.Poly) (field.Elem, error)
	// Fraction writes an element of K as a quotient in Base(), with the denominator 1 if it can.
	Fraction(c field.Elem) (numerator, denominator *poly.Poly)
	// Show returns the look of K while it has no name.
	Show() render.Node
}

// NewField returns k as a ring of the given class, which descends from EngineRingClass.
func NewField(ctx context.Context, k field.Ring, class *lang.Type, f Field) *poly.Ring {
	r := poly.Ground(k)
	if local := r.Localization(); local != nil {
		r = poly.Localized(local)
	}
	r.Attachment = &ringData{typ: lang.From(ctx).NewType(class, RingElementClass, r), field: f}
	return r
}

// FieldOf returns what NewField was given for r, or nil.
func FieldOf(r *poly.Ring) Field {
	if data, ok := r.Attachment.(*ringData); ok {
		return data.field
	}
	return nil
}

type primeFields map[uint64]*poly.Ring

// PrimeField returns the session's one ZZ/p.
func PrimeField(ctx context.Context, p uint64) (*poly.Ring, error) {
	known := lang.State[primeFields](lang.From(ctx))
	if r := (*known)[p]; r != nil {
		return r, nil
	}
	k, err := field.NewPrime(p)
	if err != nil {
		return nil, err
	}
	if *known == nil {
		*known = primeFields{}
	}
	(*known)[p] = NewField(ctx, k, QuotientRingClass, nil)
	return (*known)[p], nil
}

// IsPrimeField reports whether r is a ZZ/p.
func IsPrimeField(r *poly.Ring) bool {
	_, prime := r.Coefficients().(*field.Prime)
	return prime && r.Parent() == nil && FieldOf(r) == nil
}

// Variables are the names of the variables of a polynomial ring.
type Variables struct {
	Symbols []lang.Value // symbols and indexed variables
	nodes   []render.Node
}

// NewVariables names variables by symbols and indexed variables.
func NewVariables(ctx context.Context, symbols []lang.Value) *Variables {
	v := &Variables{Symbols: symbols, nodes: make([]render.Node, len(symbols))}
	for i, symbol := range symbols {
		v.nodes[i] = symbolNode(lang.From(ctx), symbol)
	}
	return v
}

// Names returns the variables as text.
func (v *Variables) Names() []string {
	names := make([]string, len(v.nodes))
	for i, node := range v.nodes {
		names[i] = render.ToString(node)
	}
	return names
}

// Indexed returns the indexed variable base_index.
func Indexed(base, index lang.Value) lang.Value {
	return lang.ListOf(lang.IndexedVariableClass, base, index)
}

// Numbered returns the symbols base_0, …, base_(n−1).
func Numbered(base lang.Value, n int) []lang.Value {
	symbols := make([]lang.Value, n)
	for i := range symbols {
		symbols[i] = Indexed(base, i)
	}
	return symbols
}

// Polynomials returns the ring over base whose variables are named by symbols, which it does not assign.
func Polynomials(ctx context.Context, base *poly.Ring, symbols []lang.Value, m poly.Monoid) (*poly.Ring, error) {
	variables := NewVariables(ctx, symbols)
	m.Names = variables.Names()
	r, err := base.Polynomials(m)
	if err != nil {
		return nil, err
	}
	r.Attachment = &ringData{typ: lang.From(ctx).NewType(PolynomialRingClass, RingElementClass, r), variables: variables}
	return r, nil
}

// Quotient returns the ring modulo an ideal.
func Quotient(ctx context.Context, id *ideal.Ideal) (*poly.Ring, error) {
	r := id.Ring()
	switch {
	case id.IsZero():
		return r, nil
	case r == ZZ:
		var n field.Elem
		for _, f := range id.Gens() {
			n = field.Integers{}.GCD(n, f.LeadCoefficient())
		}
		if !field.ToBigInt(n).IsUint64() {
			return nil, lang.Unsupported("ZZ/p needs a prime below 2^64; write ZZ[]/n for the integers modulo any n")
		}
		if p := field.ToBigInt(n).Uint64(); !field.IsPrime(p) {
			return nil, fmt.Errorf("ZZ/p needs a prime, and %d is not one; write ZZ[]/%[1]d for the integers modulo it", p)
		}
		return PrimeField(ctx, field.ToBigInt(n).Uint64())
	}
	return groebner.QuotientRing(ctx, r, id.Gens())
}

// TypeOf returns r as a value.
func TypeOf(ctx context.Context, r *poly.Ring) *lang.Type { return dataOf(ctx, r).typ }

func dataOf(ctx context.Context, r *poly.Ring) *ringData {
	if data, ok := r.Attachment.(*ringData); ok {
		return data
	}
	in, data, class := lang.From(ctx), &ringData{}, QuotientRingClass
	if r.Ambient() != nil {
		data.variables = dataOf(ctx, r.Ambient()).variables
	} else if r.Base() != nil {
		symbols := make([]lang.Value, r.NumOwnVars())
		for i := range symbols {
			name := cmp.Or(r.Names()[i], "p_"+strconv.Itoa(i))
			base, index, _ := strings.Cut(name, "_")
			if n, err := strconv.Atoi(index); err == nil {
				symbols[i] = Indexed(in.Global(base), n)
			} else {
				symbols[i] = in.Global(name)
			}
		}
		data.variables, class = NewVariables(ctx, symbols), PolynomialRingClass
	}
	data.typ, r.Attachment = in.NewType(class, RingElementClass, r), data
	return data
}

func toRing(_ context.Context, v lang.Value) (*poly.Ring, error) {
	t, _ := v.(*lang.Type)
	switch {
	case t == lang.ZZ:
		return ZZ, nil
	case t == lang.QQ:
		return QQ, nil
	case t != nil:
		if r, ok := t.Payload.(*poly.Ring); ok {
			return r, nil
		}
	}
	return nil, lang.ErrNoMatch
}

// Below returns the ring that r was made from, or nil for ZZ.
func Below(r *poly.Ring) *poly.Ring {
	switch {
	case r.Parent() != nil:
		return r.Parent()
	case FieldOf(r) != nil:
		return FieldOf(r).Base()
	case r == ZZ:
		return nil
	}
	return ZZ
}

// Symbols returns the names of all generators of r: its own variables, then those of its
// coefficient rings, and last those of the ring that its field was made from.
func Symbols(ctx context.Context, r *poly.Ring) (symbols []lang.Value) {
	for ; r != nil; r = Below(r) {
		if variables := dataOf(ctx, r).variables; variables != nil && r.Ambient() == nil {
			symbols = append(symbols, variables.Symbols...)
		}
	}
	return symbols
}

// AllGenerators returns the elements that Symbols names.
func AllGenerators(ctx context.Context, r *poly.Ring) ([]*poly.Poly, error) {
	f := FieldOf(r.Root())
	if f == nil {
		return r.Vars(), nil
	}
	inner, err := AllGenerators(ctx, f.Base())
	if err != nil {
		return nil, err
	}
	inner, err = PromoteEach(ctx, inner, r)
	return append(r.Vars(), inner...), err
}

// Variable is r.Var(i), remembered: scripts ask for the same few in their inner loops.
func Variable(ctx context.Context, r *poly.Ring, i int) *poly.Poly {
	data := dataOf(ctx, r)
	if data.vars == nil {
		data.vars = map[int]*poly.Poly{}
	}
	if data.vars[i] == nil {
		data.vars[i] = r.Var(i)
	}
	return data.vars[i]
}

// NumGens returns the number of a ring's own generators, which come first among all.
func NumGens(r *poly.Ring) int {
	if f := FieldOf(r); f != nil {
		return NumGens(f.Base())
	}
	return r.NumOwnVars()
}

// Generators returns a ring's own generators.
func Generators(ctx context.Context, r *poly.Ring) ([]*poly.Poly, error) {
	all, err := AllGenerators(ctx, r)
	if err != nil {
		return nil, err
	}
	return all[:NumGens(r)], nil
}

// GeneratorIndex returns the place of f among all generators of its ring, or −1.
func GeneratorIndex(ctx context.Context, f *poly.Poly) (int, error) {
	if i := f.Index(); i >= 0 || f.Ring().Relations() == nil && !f.IsConstant() {
		return i, nil
	}
	all, err := AllGenerators(ctx, f.Ring())
	return slices.IndexFunc(all, f.Equal), err
}

// VariableIndex returns the number in r of the variable x, which may lie in a ring below r.
func VariableIndex(ctx context.Context, r *poly.Ring, x *poly.Poly) (int, error) {
	if i := x.Index(); i >= 0 && r.Extends(x.Ring()) {
		return i + r.NumVars() - x.Ring().NumVars(), nil
	}
	promoted, err := Promote(ctx, x, r)
	if err != nil {
		return 0, err
	}
	i, err := GeneratorIndex(ctx, promoted)
	if err == nil && (i < 0 || i >= r.NumVars()) {
		err = fmt.Errorf("expected a variable of the ring; got %s", lang.From(ctx).Brief(ValueOf(x)))
	}
	return i, err
}

// VariableIndices is VariableIndex for each of a list of variables or their numbers.
func VariableIndices(ctx context.Context, r *poly.Ring, variables []lang.Value) ([]int, error) {
	return Each(Spliced(variables), func(v lang.Value) (int, error) {
		if i, ok := v.(int); ok {
			return lang.Offset(i, r.NumVars())
		}
		x, err := lang.Convert[*poly.Poly](lang.From(ctx), v)
		if err != nil {
			return 0, err
		}
		return VariableIndex(ctx, r, x)
	})
}

// Use assigns the generators of r to their symbols. Those of a coefficient ring stay in that ring,
// unless relations were added above it.
func Use(ctx context.Context, r *poly.Ring) error {
	var holders []*poly.Ring // the rings whose own generators are assigned, outermost first
	for s, covered := r, false; s != nil; s = Below(s) {
		if !covered {
			holders = append(holders, s)
		}
		covered = s.Ambient() != nil || FieldOf(s) != nil
	}
	for _, s := range slices.Backward(holders) {
		generators, err := Generators(ctx, s)
		if err != nil {
			return err
		}
		for i, symbol := range Symbols(ctx, s)[:len(generators)] {
			if err := lang.From(ctx).Assign(symbol, generators[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// UseOwn assigns only the variables of a polynomial ring itself.
func UseOwn(ctx context.Context, r *poly.Ring) error {
	for i, symbol := range dataOf(ctx, r).variables.Symbols {
		if err := lang.From(ctx).Assign(symbol, r.Var(i)); err != nil {
			return err
		}
	}
	return nil
}
