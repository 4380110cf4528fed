package objects

import (
	"context"
	"math/big"
	"slices"

	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/render"
)

// A Look, as the Attachment of an ideal, a matrix or a complex, is how a notebook typesets that one value.
type Look struct{ render.Node }

// ShowPoly returns the display of an element. In a tower, the terms are those over the coefficient ring.
func ShowPoly(f *poly.Poly) render.Node {
	r := f.Ring()
	if r.Base() == nil || f.IsZero() {
		return showCoefficient(r.Root(), f.LeadCoefficient())
	}
	return render.Deferred(func() render.Node {
		variables, starts := variableNodes(r), f.OwnTerms()
		return render.Sum{render.Lazy{Len: len(starts) - 1, At: func(i int) render.Node { return showTerm(f.Slice(starts[i], starts[i+1]), variables) }}}
	})
}

func showCoefficient(ground *poly.Ring, c field.Elem) render.Node {
	if c.IsZero() || c.IsOne() {
		return render.Int(int(c.Word))
	}
	if k := FieldOf(ground); k != nil {
		numerator, denominator := k.Fraction(c)
		if denominator.IsOne() {
			return ShowPoly(numerator)
		}
		return render.Fraction{Num: ShowPoly(numerator), Den: ShowPoly(denominator)}
	}
	if c = balanced(ground.Coefficients(), c); c.Box == nil {
		return render.Int(int(int64(c.Word)))
	}
	return render.Rational(field.ToBigRat(c))
}

// showTerm shows terms that have the same monomial in the ring's own variables.
func showTerm(f *poly.Poly, variables []render.Node) render.Node {
	factors := render.Product{ShowPoly(OwnCoefficient(f))}
	for v, e := range f.Exponents(nil, 0)[:len(variables)] {
		if e == 1 {
			factors = append(factors, variables[v])
		} else if e != 0 {
			factors = append(factors, render.Power{Base: variables[v], Exp: render.Int(e)})
		}
	}
	return factors
}

// OwnCoefficient returns the coefficient, in the coefficient ring, of terms with one monomial in the ring's own variables.
func OwnCoefficient(term *poly.Poly) *poly.Poly {
	r := term.Ring()
	switch {
	case r.Base() == nil:
		return term
	case r.Base().NumVars() == 0 || term.IsZero():
		return r.Base().Constant(term.LeadCoefficient())
	}
	coefficient, _ := r.Base().Lift(term.Collect(poly.Range(r.NumOwnVars()))[0].Coefficient)
	return coefficient
}

func variablesOf(r *poly.Ring) *Variables {
	for r.Ambient() != nil {
		r = r.Ambient()
	}
	if data, ok := r.Attachment.(*ringData); ok && data.variables != nil {
		return data.variables
	}
	variables := &Variables{}
	for _, name := range r.Names()[:r.NumOwnVars()] {
		variables.Symbols, variables.nodes = append(variables.Symbols, nil), append(variables.nodes, render.Name(name))
	}
	return variables
}

func variableNodes(r *poly.Ring) []render.Node { return variablesOf(r).nodes }

func symbolNode(in *lang.Interp, symbol lang.Value) render.Node {
	if s, ok := symbol.(*lang.Symbol); ok {
		return render.Name(s.Name)
	}
	parts, _ := lang.Items(symbol)
	return render.Subscript{Base: symbolNode(in, parts[0]), Index: in.Node(parts[1])}
}

// position returns a symbol as a family and a point of a lattice, in which ranges are boxes.
func position(symbol lang.Value) (family lang.Value, point []int) {
	if s, ok := symbol.(*lang.Symbol); ok && len(s.Name) == 1 {
		return "letters", []int{int(s.Name[0])}
	}
	parts, ok := lang.Items(symbol)
	if !ok {
		return nil, nil
	}
	for _, index := range lang.Arguments(parts[1]) {
		n, ok := index.(int)
		if !ok {
			return nil, nil
		}
		point = append(point, n)
	}
	if s, ok := parts[0].(*lang.Symbol); ok {
		return s, point
	}
	return nil, nil
}

// rangeLength returns how many of the first symbols are first..last.
func rangeLength(symbols []lang.Value) int {
	family, first := position(symbols[0])
	points := [][]int{first}
	for _, symbol := range symbols[1:] {
		other, point := position(symbol)
		if family == nil || other != family || len(point) != len(first) || slices.Compare(point, points[len(points)-1]) <= 0 {
			break
		}
		points = append(points, point)
	}
	// Ascending points are a box if they lie in it and are as many as it holds.
	length, top := 1, slices.Clone(first)
	for n, point := range points {
		size := 1
		for i, e := range point {
			if top[i] = max(top[i], e); e < first[i] {
				return length
			}
			size *= min(top[i]-first[i], len(points)) + 1
		}
		if size == n+1 {
			length = size
		}
	}
	return length
}

// Show returns the variables as the items of a list, with runs as ranges.
func (v *Variables) Show() (plain, typeset []render.Node) {
	const longestInFull = 4
	for i := 0; i < len(v.nodes); {
		n := rangeLength(v.Symbols[i:])
		first, last := v.nodes[i], v.nodes[i+n-1]
		if n == 1 {
			plain = append(plain, first)
		} else {
			plain = append(plain, render.Binary{Left: first, Op: "..", Right: last})
		}
		if n > longestInFull {
			typeset = append(typeset, first, render.Dots, last)
		} else {
			typeset = append(typeset, v.nodes[i:i+n]...)
		}
		i += n
	}
	return plain, typeset
}

// ShowRing returns the name of a ring, or how it was made if it has none.
func ShowRing(r *poly.Ring) render.Node {
	if data, ok := r.Attachment.(*ringData); ok && data.typ.Name != "" {
		return render.Name(data.typ.Name)
	}
	return ringStructure(r)
}

func showRingValue(r *poly.Ring) render.Node {
	return render.Forms{Plain: ShowRing(r), Typeset: spelledOut(r)}
}

// Structure returns how r was made from the ring below it, which is shown by below.
func Structure(r *poly.Ring, below func(*poly.Ring) render.Node, options ...render.Node) render.Node {
	switch {
	case r.Ambient() != nil:
		relations := render.Each(r.Defining(), ShowPoly)
		divisor := render.Node(render.Fenced{Fence: render.Parens, Items: relations})
		if len(r.Defining()) == 1 {
			divisor = ShowPoly(r.Defining()[0])
		}
		return render.Fraction{Num: below(r.Ambient()), Den: render.Forms{Plain: divisor, Typeset: render.Fenced{Fence: render.Angle, Items: relations}}}
	case r.Base() != nil:
		plain, typeset := variablesOf(r).Show()
		return render.Apply{Func: below(r.Base()), Arg: render.Forms{
			Plain:   render.Fenced{Fence: render.Brackets, Items: append(plain, options...)},
			Typeset: render.Fenced{Fence: render.Brackets, Items: append(typeset, options...)},
		}}
	case FieldOf(r) != nil:
		return FieldOf(r).Show()
	case r == ZZ || r == QQ:
		return ShowRing(r)
	}
	p := render.BigInt(new(big.Int).SetUint64(r.Coefficients().Characteristic()))
	return render.Forms{Plain: render.Fraction{Num: render.Name("ZZ"), Den: p}, Typeset: render.Subscript{Base: render.Name("FF"), Index: p}}
}

func ringStructure(r *poly.Ring) render.Node { return Structure(r, ShowRing) }

// spelledOut shows a ring as a paper introduces it, without the names that the session has for its parts.
func spelledOut(r *poly.Ring) render.Node { return Structure(r, spelledOut) }

// briefly is spelledOut, but a quotient ring that has a name goes by it.
func briefly(r *poly.Ring) render.Node {
	if r.Ambient() != nil {
		return ShowRing(r)
	}
	return Structure(r, briefly)
}

// ShowIdeal returns the display of an ideal: typeset, its generators and its ring.
func ShowIdeal(id *ideal.Ideal) render.Node {
	word, gens := render.Word("ideal"), render.Each(id.Gens(), ShowPoly)
	if id.IsMarkedMonomial() {
		word = "monomialIdeal"
	}
	plain := render.Node(render.Fenced{Fence: render.Parens, Items: gens})
	if len(id.Gens()) == 1 {
		plain = ShowPoly(id.Gens()[0])
	}
	forms := render.Forms{Plain: render.Apply{Func: word, Arg: plain}, Typeset: render.Row{ShowGenerators(id), render.Subset, briefly(id.Ring())}}
	if id.IsMarkedMonomial() && id.Ring().NumVars() == 2 && id.Ring().Relations() == nil && id.Ring().IsGlobal() {
		forms.Typeset = besideStaircase(forms.Typeset, id)
	}
	if look, ok := id.Attachment.(Look); ok {
		forms.Typeset = look.Node
	}
	return forms
}

// ShowGenerators typesets an ideal without its ring.
func ShowGenerators(id *ideal.Ideal) render.Node {
	if len(id.Gens()) == 0 {
		return render.Fenced{Fence: render.Angle, Items: []render.Node{render.Int(0)}}
	}
	return render.Fenced{Fence: render.Angle, Items: render.Each(id.Gens(), ShowPoly)}
}

func gridNode(f *module.Matrix) render.Matrix {
	return render.Matrix{Rows: f.Rows, Cols: f.Cols(), Degrees: f.Target.Degrees(), At: func(i, j int) render.Node { return ShowPoly(f.At(i, j)) }}
}

// ShowMatrix returns the display of a matrix.
func ShowMatrix(f *module.Matrix) render.Node { return gridNode(f) }

func showMatrixValue(ctx context.Context, f *module.Matrix) (render.Node, error) {
	node := gridNode(f)
	node.Spread = lang.From(ctx).Global("compactMatrixForm").Value() == false
	if look, ok := f.Attachment.(Look); ok {
		return render.Forms{Plain: node, Typeset: look.Node}, nil
	}
	return node, nil
}

func showVector(ctx context.Context, v Vector) (render.Node, error) {
	entries, err := v.Entries(ctx)
	column := render.Matrix{Rows: len(entries), Cols: 1, Centered: true, At: func(i, _ int) render.Node { return ShowPoly(entries[i]) }}
	list := render.Fenced{Fence: render.Braces, Items: render.Each(entries, ShowPoly)}
	return render.Forms{Plain: column, Line: render.Apply{Func: render.Word("vector"), Arg: list}}, err
}

func showDegree(d []int) render.Node {
	return render.Fenced{Fence: render.Braces, Items: render.Each(d, render.Int)}
}

// ShowTwists typesets a free module as R ⊕ R(−2)³.
func ShowTwists(f poly.Free) render.Node {
	ring := ShowRing(f.Ring)
	if _, named := ring.(render.Name); !named && f.Ring.Ambient() != nil {
		ring = render.Fenced{Fence: render.Parens, Items: []render.Node{ring}}
	}
	var sum render.Row
	for start, end := 0, 0; start < f.Rank(); start = end {
		d, summand := f.Degrees[start], ring
		for end < f.Rank() && slices.Equal(f.Degrees[end], d) {
			end++
		}
		if slices.ContainsFunc(d, func(e int) bool { return e != 0 }) {
			summand = render.Row{ring, render.Fenced{Fence: render.Parens, Items: render.Each(module.AddDegrees(d, -2, d), render.Int)}}
		}
		if end-start > 1 {
			summand = render.Power{Base: summand, Exp: render.Int(end - start)}
		}
		sum = append(sum, render.OPlus, summand)
	}
	if len(sum) == 0 {
		return render.Int(0)
	}
	return sum[1:]
}

// ShowModule returns the display of a module.
func ShowModule(m *module.Module) render.Node {
	named := func(plain, typeset render.Word, arg render.Node) render.Node {
		return render.Forms{Plain: render.Apply{Func: plain, Arg: arg}, Typeset: render.Apply{Func: typeset, Arg: arg}}
	}
	switch {
	case m.HasGenerators() && m.HasRelations():
		gens, rels := ShowMatrix(m.Generators()), ShowMatrix(m.Relations())
		return render.Apply{Func: render.Word("subquotient"), Arg: render.Fenced{Fence: render.Parens, Items: []render.Node{gens, rels}}}
	case m.HasGenerators():
		return named("image", "im", ShowMatrix(m.Generators()))
	case m.HasRelations():
		if group := showGroup(m); group != nil {
			return render.Forms{Plain: render.Apply{Func: render.Word("cokernel"), Arg: ShowMatrix(m.Relations())}, Typeset: group}
		}
		return named("cokernel", "coker", ShowMatrix(m.Relations()))
	}
	power := render.Power{Base: ShowRing(m.Ring()), Exp: render.Int(m.NumGens())}
	forms := render.Forms{Plain: power, Line: power, Typeset: render.Deferred(func() render.Node { return ShowTwists(m.Shape()) })}
	if m.NumGens() == 0 {
		forms.Plain = render.Int(0)
	}
	return forms
}

func showRingMap(m *RingMap) render.Node {
	images := render.Fenced{Fence: render.Braces, Items: render.Each(m.Images, ShowPoly)}
	arrow := render.Row{briefly(m.Source), render.Symbol("→"), briefly(m.Target)}
	for i, variable := range variableNodes(m.Source) {
		arrow = append(arrow, render.Text(", "), render.Symbol(" "), variable, render.MapsTo, ShowPoly(m.Images[i]))
	}
	return render.Forms{
		Plain:   render.Apply{Func: render.Word("map"), Arg: render.Fenced{Fence: render.Parens, Items: []render.Node{ShowRing(m.Target), ShowRing(m.Source), images}}},
		Typeset: arrow,
	}
}
