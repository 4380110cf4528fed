package matrices

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/matrix"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var randomness = []lang.Builtin{{
	Name: "random",
	Doc: "`random(d, R)` is a form of degree d with random coefficients, `random(d, I)` one in an ideal, and `random K` an " +
		"element of a field. `random(F, G)` is a homogeneous matrix from the free module `G` to `F`, and `random F` an " +
		"invertible one. Coefficients are uniform in a finite field, below `Height` in ZZ, and quotients of numbers up to " +
		"`Height` in QQ. For a matrix, `Density` is the chance that an entry is drawn, `UpperTriangular` keeps the " +
		"entries above the diagonal, and `MaximalRank` makes a scalar matrix of full rank that splits.",
	Methods: []lang.Method{
		lang.Opt1("K", usual, func(ctx context.Context, r *poly.Ring, options randomOptions) (*poly.Poly, error) {
			return options.scalar(ctx, r)
		}).On(objects.EngineRingClass),
		lang.Opt2("d, R", usual, func(ctx context.Context, d objects.Degree, r *poly.Ring, options randomOptions) (*poly.Poly, error) {
			return options.forms().form(ctx, r, d)
		}),
		lang.Opt2("d, I", usual, func(ctx context.Context, d int, id *ideal.Ideal, options randomOptions) (*poly.Poly, error) {
			return options.forms().member(ctx, id, objects.Degree{d})
		}),
		lang.Opt2("degrees, I", usual, randomMembers), lang.Opt2("F, G", usual, randomMap),
		lang.Opt1("F", usual, func(ctx context.Context, m *module.Module, options randomOptions) (*module.Matrix, error) {
			return options.forms().automorphism(ctx, m)
		}),
	},
	Example: `
R = QQ[x,y,z];
f = random(2, R);
isHomogeneous f, degree f, size f
	(true, {2}, 6)`,
}, {
	Name: "fillMatrix",
	Doc: "Gives all entries of a mutable matrix, or n of them, random scalar values, and returns it. It takes the options " +
		"of `random`.",
	Methods: []lang.Method{
		lang.Opt1("m", usual, func(ctx context.Context, m *mutable, options randomOptions) (*mutable, error) {
			return options.fill(ctx, m, poly.Range(len(m.rows)*m.cols))
		}),
		lang.Opt2("m, n", usual, func(ctx context.Context, m *mutable, n int, options randomOptions) (*mutable, error) {
			places := lang.From(ctx).Random().Perm(len(m.rows) * m.cols)
			return options.fill(ctx, m, places[:min(max(n, 0), len(places))])
		}),
	},
	Example: `
m = fillMatrix(mutableMatrix(QQ, 2, 2), UpperTriangular => true);
m_(1,0) == 0, m_(0,1) > 0
	(true, true)`,
}, {
	Name: "randomMutableMatrix",
	Doc: `A mutable matrix over ZZ of a given size. Each entry is 0 with the given chance, and otherwise below the given
bound.`,
	Methods: []lang.Method{
		lang.Func4("rows, columns, zeros, bound", func(ctx context.Context, rows, cols int, zeros float64, bound *big.Int) (*mutable, error) {
			if err := checkShape(ctx, rows, cols); err != nil {
				return nil, err
			}
			return randomOptions{Height: bound, Density: 1 - zeros}.fill(ctx, mutableOf(matrix.Zero(objects.ZZ, rows, cols)), poly.Range(rows*cols))
		}),
	},
	Ignores: []string{"Dense"},
	Example: `
numcols randomMutableMatrix(2, 3, .5, 10)
	3`,
}}

type randomOptions struct {
	Height                       *big.Int
	Density                      float64
	UpperTriangular, MaximalRank bool
}

var usual = randomOptions{Height: big.NewInt(10), Density: 1}

// scalar returns a random element of the ring at the bottom of the tower.
func (options randomOptions) scalar(ctx context.Context, r *poly.Ring) (*poly.Poly, error) {
	in, ground := lang.From(ctx), r.Root()
	if k := objects.FieldOf(ground); k != nil {
		base := k.Base()
		// A finite extension has a basis; a field of functions gets a constant.
		basis, err := module.FreeOfRank(base, 1).MonomialBasis(ctx, module.Window{Variables: poly.Range(base.NumVars())})
		if errors.Is(err, module.ErrInfinite) {
			basis, err = single(base.One()), nil
		}
		if err != nil {
			return nil, err
		}
		c, err := options.combination(ctx, base, basis.Row(0))
		if err != nil {
			return nil, err
		}
		return objects.Promote(ctx, c, r)
	}
	if p := r.Coefficients().Characteristic(); p != 0 {
		return r.Constant(field.Elem{Word: in.Random().Uint64N(p)}), nil
	}
	if options.Height.Sign() <= 0 {
		return nil, errors.New("option Height: expected a positive integer")
	}
	value, err := in.Call(in.Builtin("random"), objects.TypeOf(ctx, ground), lang.NewOption(in.Global("Height"), lang.Integer(options.Height)))
	if err != nil {
		return nil, err
	}
	return elementIn(ctx, r, value)
}

func (options randomOptions) combination(ctx context.Context, r *poly.Ring, monomials []*poly.Poly) (*poly.Poly, error) {
	terms, err := objects.Each(monomials, func(m *poly.Poly) (*poly.Poly, error) {
		c, err := options.scalar(ctx, r)
		if err != nil {
			return nil, err
		}
		return m.Scale(c.LeadCoefficient()), work.Err(ctx)
	})
	if err != nil {
		return nil, err
	}
	return r.Sum(terms), nil
}

func (options randomOptions) wanted(ctx context.Context, i, j int) bool {
	return (!options.UpperTriangular || i < j) && (options.Density >= 1 || lang.From(ctx).Random().Float64() < options.Density)
}

func (options randomOptions) fill(ctx context.Context, m *mutable, places []int) (*mutable, error) {
	for _, place := range places {
		if i, j := place/m.cols, place%m.cols; options.wanted(ctx, i, j) {
			c, err := options.scalar(ctx, m.ring)
			if err = cmp.Or(err, work.Err(ctx)); err != nil {
				return nil, err
			}
			m.rows[i][j] = c
		}
	}
	return m, nil
}

// A formMaker draws forms in one ring, and remembers the monomials of each degree.
type formMaker struct {
	randomOptions

	monomials map[string][]*poly.Poly
}

func (options randomOptions) forms() formMaker { return formMaker{options, map[string][]*poly.Poly{}} }

func (f formMaker) form(ctx context.Context, r *poly.Ring, d objects.Degree) (*poly.Poly, error) {
	if r.DegreeRank() == 0 && !slices.ContainsFunc(d, func(e int) bool { return e != 0 }) {
		return f.scalar(ctx, r)
	}
	key := fmt.Sprint(d)
	if _, known := f.monomials[key]; !known {
		window := module.Window{Low: d, High: d}
		if len(d) == r.DegreeRank() {
			window.Variables = poly.Range(r.NumVars())
		}
		basis, err := module.FreeOfRank(r, 1).MonomialBasis(ctx, window)
		if err != nil {
			return nil, err
		}
		f.monomials[key] = basis.Row(0)
	}
	return f.combination(ctx, r, f.monomials[key])
}

func (f formMaker) member(ctx context.Context, id *ideal.Ideal, d objects.Degree) (*poly.Poly, error) {
	r := id.Ring()
	if err := d.In(r); err != nil {
		return nil, err
	}
	factors, err := objects.Each(id.Gens(), func(g *poly.Poly) (*poly.Poly, error) { return f.form(ctx, r, module.AddDegrees(d, -1, g.Degree())) })
	if err != nil {
		return nil, err
	}
	return r.Dot(ctx, factors, id.Gens())
}

// randomMembers takes one multidegree, or a list of degrees for as many forms.
func randomMembers(ctx context.Context, degrees objects.List[objects.Degree], id *ideal.Ideal, options randomOptions) (any, error) {
	forms := options.forms()
	if rank := id.Ring().DegreeRank(); rank > 1 && len(degrees) == rank && len(degrees[0]) == 1 {
		return forms.member(ctx, id, slices.Concat(degrees...))
	}
	return objects.Each(degrees, func(d objects.Degree) (*poly.Poly, error) { return forms.member(ctx, id, d) })
}

// matrix draws the entries that keep accepts, and puts the others on the diagonal at 1 if unit is set.
func (f formMaker) matrix(ctx context.Context, target, source *module.Module, unit bool, keep func(i, j int) bool) (*module.Matrix, error) {
	r := target.Ring()
	if _, err := onModules(ctx, target, source, r.Zero()); err != nil || !target.IsFree() || !source.IsFree() {
		return nil, cmp.Or(err, lang.Unsupported("random maps are implemented only between free modules"))
	}
	if err := checkShape(ctx, target.NumGens(), source.NumGens()); err != nil {
		return nil, err
	}
	columns, err := objects.Each(poly.Range(source.NumGens()), func(j int) (poly.Vector, error) {
		column, err := objects.Each(poly.Range(target.NumGens()), func(i int) (*poly.Poly, error) {
			switch {
			case unit && i == j:
				return r.One(), nil
			case keep(i, j):
				return f.form(ctx, r, module.AddDegrees(source.Degrees()[j], -1, target.Degrees()[i]))
			}
			return r.Zero(), nil
		})
		if err != nil {
			return nil, err
		}
		return poly.VectorOf(column...), work.Err(ctx)
	})
	if err != nil {
		return nil, err
	}
	return module.NewMap(ctx, target, source, columns, nil)
}

// automorphism multiplies a lower and an upper unitriangular matrix.
func (f formMaker) automorphism(ctx context.Context, m *module.Module) (*module.Matrix, error) {
	lower, err := f.matrix(ctx, m, m, true, func(i, j int) bool { return i > j })
	if err != nil {
		return nil, err
	}
	upper, err := f.matrix(ctx, m, m, true, func(i, j int) bool { return i < j })
	if err != nil {
		return nil, err
	}
	return lower.Mul(ctx, upper)
}

func randomMap(ctx context.Context, target, source *module.Module, options randomOptions) (*module.Matrix, error) {
	forms := options.forms()
	if !options.MaximalRank {
		return forms.matrix(ctx, target, source, false, func(i, j int) bool { return options.wanted(ctx, i, j) })
	}
	rows, cols := target.NumGens(), source.NumGens()
	square, err := forms.automorphism(ctx, module.FreeOfRank(target.Ring(), max(rows, cols)))
	if err != nil {
		return nil, err
	}
	return mapBetween(ctx, target, source, square.SelectRows(poly.Range(rows)).SelectColumns(poly.Range(cols)), mapOptions{})
}
