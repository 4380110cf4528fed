package ideals

import (
	"context"
	"fmt"

	"socle/algebra/internal/engine/groebner"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/matrices"
	"socle/algebra/internal/library/objects"
	"socle/render"
)

var basisClass = lang.NewType("GroebnerBasis", lang.MutableHashTableClass)

// A Basis is a Gröbner basis as a value.
type Basis struct {
	Of *module.Matrix // whose image it generates

	basis    *groebner.Basis
	gens     *module.Matrix
	change   *module.Matrix // as given to forceGB
	syzygies *module.Matrix
	limit    *int
}

// Ring returns the ring.
func (b *Basis) Ring() *poly.Ring { return b.Of.Ring }

// Generators returns the elements as columns.
func (b *Basis) Generators() *module.Matrix {
	if b.gens == nil {
		b.gens = module.Into(b.basis.Free(), b.basis.Elements())
		if b.basis.IsComplete() {
			b.gens.AssumeBasis(b.basis)
		}
	}
	return b.gens
}

func showBasis(b *Basis) render.Node {
	status := "done"
	if !b.basis.IsComplete() {
		status = "stopped at the DegreeLimit"
	}
	text := render.Text(fmt.Sprintf("GroebnerBasis[status: %s; %s]", status, lang.Count(len(b.basis.Elements()), "element")))
	if b.basis.Free().Rank() != 1 || !b.basis.IsComplete() {
		return text
	}
	return render.Forms{Plain: text, Typeset: render.Row{
		render.Text("Gröbner basis "), render.Fenced{Fence: render.Braces, Items: render.Each(b.basis.Polys(), objects.ShowPoly)},
	}}
}

var bases = []lang.Builtin{{
	Name: "gb",
	Doc: "The reduced Gröbner basis of an ideal, of the columns of a matrix, or of a module's generators and relations; " +
		"`gens` gives its elements in ascending order. They are monic over a finite field, primitive over QQ, and a " +
		"strong basis over ZZ. Socle chooses the method. `DegreeLimit` stops after that degree, until a later call goes further; the other limits of " +
		"Macaulay2 are accepted, but the basis is always finished. Large input uses random choices: modulo p an element " +
		"is missed with chance below $2^{-64}$, and over QQ the basis is checked at a further random prime. `Certify => " +
		"true` makes it a proof.",
	Methods: basisMethods(func(b *Basis) *Basis { return b }),
	Types:   []*lang.Type{basisClass},
	Ignores: ignoredByBases,
	Example: `
R = QQ[x,y,z];
gens gb ideal(x^2 - y, x*y - z)
	| y2-xz xy-z x2-y |`,
}, {
	Name:    "groebnerBasis",
	Doc:     "The elements of a Gröbner basis as a matrix: `gens gb`.",
	Methods: basisMethods((*Basis).Generators),
	Ignores: ignoredByBases,
	Example: `
R = QQ[x,y,z];
groebnerBasis ideal(x^2 - y, x*y - z)
	| y2-xz xy-z x2-y |`,
}, {
	Name: "forceGB",
	Doc: "Declares, without a check, that the columns of a matrix are a Gröbner basis. `ChangeMatrix` and `SyzygyMatrix` " +
		"give what `getChangeMatrix` and `syz` will return.",
	Methods: []lang.Method{lang.Opt1("f", forceOptions{}, forceGB)},
	Ignores: []string{"MinimalMatrix"},
	Example: `
R = QQ[x,y,z];
x^3 % forceGB matrix {{x^2 - y}}
	x*y`,
}, {
	Name:    "generators",
	Aliases: []string{"gens"},
	Doc:     `Of a Gröbner basis: the matrix of its elements.`,
	Methods: []lang.Method{lang.Pure1("G", (*Basis).Generators)},
	Example: `
R = QQ[x,y,z];
gens gb ideal(x + y, x - y)
	| y x |`,
}, {
	Name:    "getChangeMatrix",
	Doc:     `The matrix that writes the elements of a Gröbner basis by the generators that it was made from.`,
	Methods: []lang.Method{lang.Func1("G", changeMatrix)},
	Example: `
R = QQ[x,y,z];
I = ideal(x^2 - y, x*y - z); G = gb(I, ChangeMatrix => true);
gens I * getChangeMatrix G == gens G
	true`,
}, {
	Name: "syz",
	Doc:  `Of a Gröbner basis: the syzygies of the generators that it was made from.`,
	Methods: []lang.Method{
		lang.Func1("G", func(ctx context.Context, b *Basis) (*module.Matrix, error) {
			if b.syzygies != nil {
				return b.syzygies, nil
			}
			return b.Of.Syzygies(ctx)
		}),
	},
	Example: `
R = QQ[x,y,z];
numcols syz gb(vars R, Syzygies => true)
	3`,
}, {
	Name:    "ring",
	Doc:     `The ring of a Gröbner basis.`,
	Methods: []lang.Method{lang.Pure1("G", (*Basis).Ring)},
	Example: `
R = QQ[x,y,z];
ring gb ideal x
	R`,
}, {
	Name:    "target",
	Doc:     `Of a Gröbner basis: the free module in which it lies.`,
	Methods: []lang.Method{lang.Pure1("G", func(b *Basis) *module.Module { return b.Of.Target.Ambient() })},
	Example: `
R = QQ[x,y,z];
target gb ideal x
	 1
	R`,
}, {
	Name: "leadTerm",
	Doc: "Of an ideal: the lead terms of its Gröbner basis, as a matrix. `leadTerm(n, I)` has its initial forms for the " +
		"first n blocks of the order.",
	Methods: []lang.Method{
		lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (*module.Matrix, error) { return leadTerms(ctx, -1, id) }), lang.Func2("n, I", leadTerms),
		lang.Func1("G", func(ctx context.Context, b *Basis) (*module.Matrix, error) {
			return matrices.LeadTerms(ctx, -1, b.Generators())
		}),
		lang.Func2("n, G", func(ctx context.Context, n int, b *Basis) (*module.Matrix, error) {
			return matrices.LeadTerms(ctx, n, b.Generators())
		}),
	},
	Example: `
R = QQ[x,y,z];
leadTerm ideal(x^2 - y, x*y - z)
	| y2 xy x2 |`,
}, {
	Name: "%",
	Doc: `The normal form of an element, or of the entries or columns of a matrix, modulo an ideal, a submodule or a
Gröbner basis.`,
	Methods: []lang.Method{
		objects.Joint("f, I", func(ctx context.Context, f *poly.Poly, id *ideal.Ideal) (*poly.Poly, error) {
			basis, err := id.Basis(ctx)
			if err != nil {
				return nil, err
			}
			return basis.ReducePoly(ctx, f)
		}),
		objects.Joint("f, I", reduceEntries), lang.Func2("f, G", reduceElement), lang.Func2("f, G", reduceColumns),
		lang.Func2("v, G", func(ctx context.Context, v objects.Vector, b *Basis) (objects.Vector, error) {
			column, err := reduceColumns(ctx, v.Column, b)
			return objects.Vector{Column: column}, err
		}),
		objects.Joint("f, M", func(ctx context.Context, f *module.Matrix, m *module.Module) (*module.Matrix, error) {
			basis, err := m.Spanning().Basis(ctx)
			if err != nil {
				return nil, err
			}
			return f.Reduce(ctx, basis)
		}),
	},
	Example: `
R = QQ[x,y,z];
x^3 % ideal(x^2 - y, x*y - z)
	z`,
}, {
	Name: "//",
	Doc:  "`f // G` writes an element or the columns of a matrix by the generators that a Gröbner basis was made from.",
	Methods: []lang.Method{
		lang.Func2("f, G", divideColumns),
		lang.Func2("f, G", func(ctx context.Context, f *poly.Poly, b *Basis) (*module.Matrix, error) {
			return divideColumns(ctx, module.RowOf(f.Ring(), []*poly.Poly{f}), b)
		}),
	},
	Example: `
R = QQ[x,y,z];
x*y*z // gb(ideal(x*y, z^2), ChangeMatrix => true)
	{2} | z |
	{2} | 0 |`,
}, {
	Name: "gbTrace",
	Doc: `Macaulay2's level of detail for tracing. It may be set, and changes nothing: long work shows its progress
anyway.`,
	Init: func(*lang.Interp) lang.Value { return 0 },
	Set:  func(in *lang.Interp, v lang.Value) error { _, err := lang.Convert[int](in, v); return err },
	Example: `
gbTrace = 3
	3`,
}, {
	Name: "gbSnapshot",
	Doc: "The elements of the Gröbner basis of an ideal or a matrix, as far as a `DegreeLimit` has let it be computed; all " +
		"of them if none has stopped it.",
	Methods: []lang.Method{
		lang.Func1("f", snapshot), lang.Func1("I", func(ctx context.Context, id *ideal.Ideal) (*module.Matrix, error) { return snapshot(ctx, id.Matrix()) }),
	},
	Example: `
R = QQ[x,y,z];
I = ideal(x^2 - y*z, x*y - z^2); gb(I, DegreeLimit => 2);
gbSnapshot I
	| xy-z2 x2-yz |`,
}}

var ignoredByBases = []string{
	"Strategy", "Algorithm", "Hilbert", "GBDegrees", "MaxReductionCount", "HardDegreeLimit", "SyzygyRows", "SyzygyLimit",
	"PairLimit", "BasisElementLimit", "SubringLimit", "CodimensionLimit", "StopBeforeComputation", "StopWithMinimalGenerators",
}

type basisOptions struct {
	DegreeLimit                     *objects.Degree
	ChangeMatrix, Syzygies, Certify bool // the first two only prepare what can be asked for anyway
}

func basisMethods[T any](result func(*Basis) T) []lang.Method {
	compute := func(ctx context.Context, f *module.Matrix, options basisOptions) (none T, err error) {
		settings := groebner.Options{Certify: options.Certify}
		if limit := options.DegreeLimit; limit != nil && len(*limit) > 0 {
			settings.DegreeLimit = &(*limit)[0]
			if len(*limit) == len(f.Ring.Heft()) {
				settings.DegreeLimit = new(f.Ring.HeftOf(*limit))
			}
		}
		if options.ChangeMatrix {
			settings.Tracked = f.Cols()
		}
		basis, err := f.ComputeBasis(ctx, settings)
		if err != nil {
			return none, err
		}
		return result(advance(ctx, &Basis{Of: f, basis: basis, limit: settings.DegreeLimit})), nil
	}
	return []lang.Method{
		lang.Opt1("I", basisOptions{}, func(ctx context.Context, id *ideal.Ideal, options basisOptions) (T, error) {
			return compute(ctx, id.Matrix(), options)
		}),
		lang.Opt1("f", basisOptions{}, compute),
		lang.Opt1("M", basisOptions{}, func(ctx context.Context, m *module.Module, options basisOptions) (none T, err error) {
			inclusion := m.Generators()
			if m.HasRelations() {
				if inclusion, err = module.NewMap(ctx, m.Super(), m.Cover(), inclusion.Columns, nil); err != nil {
					return none, err
				}
			}
			return compute(ctx, inclusion, options)
		}),
	}
}

// unfinished holds the bases that a DegreeLimit stopped.
type unfinished map[*module.Matrix]*Basis

// advance brings an unfinished basis of the same matrix up to b, for in Macaulay2 both are one computation that goes on.
func advance(ctx context.Context, b *Basis) *Basis {
	stopped := lang.State[unfinished](lang.From(ctx))
	if earlier := (*stopped)[b.Of]; earlier != nil && (b.basis.IsComplete() || *b.limit >= *earlier.limit) {
		*earlier, b = *b, earlier
		delete(*stopped, b.Of)
	}
	if !b.basis.IsComplete() && (*stopped)[b.Of] == nil {
		if *stopped == nil {
			*stopped = unfinished{}
		}
		(*stopped)[b.Of] = b
	}
	return b
}

type forceOptions struct{ ChangeMatrix, SyzygyMatrix **module.Matrix }

func forceGB(_ context.Context, f *module.Matrix, options forceOptions) (*Basis, error) {
	if err := f.RequireFree(); err != nil {
		return nil, err
	}
	basis, err := groebner.Trusted(f.Target.Shape(), f.Columns)
	if err != nil {
		return nil, err
	}
	f.AssumeBasis(basis)
	b := &Basis{Of: f, basis: basis}
	if options.ChangeMatrix != nil {
		b.change = *options.ChangeMatrix
	}
	if options.SyzygyMatrix != nil {
		b.syzygies = *options.SyzygyMatrix
	}
	return b, nil
}

func changeMatrix(ctx context.Context, b *Basis) (*module.Matrix, error) {
	if b.change != nil {
		return b.change, nil
	}
	gens := b.Generators()
	elements, err := module.NewMap(ctx, b.Of.Target.Super(), gens.Source, gens.Columns, nil)
	if err != nil {
		return nil, err
	}
	if elements, err = module.Induced(ctx, b.Of.Target, gens.Source, elements, false); err != nil {
		return nil, err
	}
	return elements.Quo(ctx, b.Of)
}

func leadTerms(ctx context.Context, n int, id *ideal.Ideal) (*module.Matrix, error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	return matrices.LeadTerms(ctx, n, module.Into(basis.Free(), basis.Elements()))
}

func reduceEntries(ctx context.Context, f *module.Matrix, id *ideal.Ideal) (*module.Matrix, error) {
	basis, err := id.Basis(ctx)
	if err != nil {
		return nil, err
	}
	if f.Rows == 1 && f.IsFree() {
		return f.Reduce(ctx, basis)
	}
	return f.Map(ctx, func(g *poly.Poly) (*poly.Poly, error) { return basis.ReducePoly(ctx, g) })
}

func reduceColumns(ctx context.Context, f *module.Matrix, b *Basis) (*module.Matrix, error) {
	f, err := objects.Promote(ctx, f, b.Ring())
	if err != nil {
		return nil, err
	}
	return f.Reduce(ctx, b.basis)
}

func reduceElement(ctx context.Context, f *poly.Poly, b *Basis) (*poly.Poly, error) {
	rest, err := reduceColumns(ctx, module.RowOf(f.Ring(), []*poly.Poly{f}), b)
	if err != nil {
		return nil, err
	}
	return rest.At(0, 0), nil
}

func divideColumns(ctx context.Context, f *module.Matrix, b *Basis) (*module.Matrix, error) {
	f, err := objects.Promote(ctx, f, b.Ring())
	if err != nil {
		return nil, err
	}
	if f.Target.IsFree() && !b.Of.Target.IsFree() {
		if f, err = module.Induced(ctx, b.Of.Target, f.Source, f, false); err != nil {
			return nil, err
		}
	}
	return f.Quo(ctx, b.Of)
}

func snapshot(ctx context.Context, f *module.Matrix) (*module.Matrix, error) {
	if b := (*lang.State[unfinished](lang.From(ctx)))[f]; b != nil && f.KnownBasis() == nil {
		return b.Generators(), nil
	}
	basis, err := f.Basis(ctx)
	if err != nil {
		return nil, err
	}
	return module.Into(basis.Free(), basis.Elements()), nil
}
