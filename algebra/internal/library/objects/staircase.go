package objects

import (
	"slices"
	"strconv"

	"socle/algebra/internal/engine/ideal"
	"socle/algebra/internal/engine/poly"
	"socle/render"
)

// A Spot is a monomial in a staircase.
type Spot struct {
	Exponents []int
	Ink       render.Ink
	Open      bool
	Letter    string // with Number, its label; may be empty
	Number    int
}

// Larger staircases are not drawn.
const (
	widestStaircase = 30
	mostLayers      = 8
)

// ShowStaircase draws monomials in two variables, the first to the right; in three, one
// picture for each power of the last. It returns nil for other rings, and for a huge staircase.
func ShowStaircase(r *poly.Ring, spots []Spot) render.Node {
	if r.NumVars() != 2 && r.NumVars() != 3 {
		return nil
	}
	var size [3]int
	for _, s := range spots {
		for i, e := range s.Exponents {
			size[i] = max(size[i], e+1)
		}
	}
	switch {
	case max(size[0], size[1]) > widestStaircase || size[2] > mostLayers || len(spots) == 0:
		return nil
	case r.NumVars() == 2:
		return drawLayer(r, spots, size[0], size[1])
	}
	var layers render.Row
	for e := range size[2] {
		layer := slices.DeleteFunc(slices.Clone(spots), func(s Spot) bool { return s.Exponents[2] != e })
		layers = append(layers, render.Power{Base: variableNodes(r)[2], Exp: render.Int(e)}, render.Text(": "), drawLayer(r, layer, size[0], size[1]), render.Text(" "))
	}
	return layers
}

func drawLayer(r *poly.Ring, spots []Spot, columns, rows int) render.Node {
	const margin = 14
	step := 18.0
	if slices.ContainsFunc(spots, func(s Spot) bool { return s.Letter != "" }) {
		step = 34
	}
	at := func(i, j float64) render.Point { return render.Point{X: margin + step*i, Y: margin + step*j} }
	right, top := float64(columns)-0.2, float64(rows)-0.2
	p := render.Picture{Width: 3*margin + step*right, Height: 2.5*margin + step*top, Description: "staircase"}
	for i := range columns {
		p.Strokes = append(p.Strokes, render.Stroke{Points: []render.Point{at(float64(i), 0), at(float64(i), top)}, Ink: render.Faint})
	}
	for j := range rows {
		p.Strokes = append(p.Strokes, render.Stroke{Points: []render.Point{at(0, float64(j)), at(right, float64(j))}, Ink: render.Faint})
	}
	p.Strokes = append(p.Strokes, render.Stroke{Points: []render.Point{at(0, top), at(0, 0), at(right, 0)}})
	p.Labels = []render.Label{
		{Point: render.Point{X: at(right, 0).X + 5, Y: margin - 3}, Text: r.Names()[0]},
		{Point: render.Point{X: margin - 3, Y: at(0, top).Y + 7}, Text: r.Names()[1]},
	}
	cells := map[[2]int]render.Node{}
	for _, s := range spots {
		point := at(float64(s.Exponents[0]), float64(s.Exponents[1]))
		p.Marks = append(p.Marks, render.Mark{Point: point, Ink: s.Ink, Open: s.Open})
		if s.Letter != "" {
			p.Labels = append(p.Labels, render.Label{Point: render.Point{X: point.X + 6, Y: point.Y + 7}, Text: s.Letter, Index: strconv.Itoa(s.Number)})
		}
		if cells[[2]int(s.Exponents)] = render.Symbol("•"); s.Open {
			cells[[2]int(s.Exponents)] = render.Symbol("◦")
		}
	}
	p.Otherwise = render.Table{Rows: rows, Cols: columns, Bare: true, At: func(i, j int) render.Node { return cells[[2]int{j, rows - 1 - i}] }}
	return p
}

// ListWithStaircase returns the look of a list of monomials beside a picture, if there is one.
func ListWithStaircase(monomials []*poly.Poly, picture render.Node) render.Node {
	if picture == nil {
		return nil
	}
	return render.Lines{picture, render.Fenced{Fence: render.Braces, Items: render.Each(monomials, ShowPoly)}}
}

// ShowLeadTerms draws the monomials in two variables that the lead term of one of fs divides, and the others.
// It returns nil for a huge staircase.
func ShowLeadTerms(r *poly.Ring, fs []*poly.Poly) render.Node {
	fs = slices.DeleteFunc(slices.Clone(fs), (*poly.Poly).IsZero)
	columns, rows := 2, 2
	for _, f := range fs {
		columns, rows = max(columns, min(f.Exponent(0, 0), widestStaircase)+2), max(rows, min(f.Exponent(0, 1), widestStaircase)+2)
	}
	var spots []Spot
	for k := range columns * rows {
		i, j := k/rows, k%rows
		spot := Spot{Exponents: []int{i, j}, Open: true}
		for _, f := range fs {
			switch a, b := f.Exponent(0, 0), f.Exponent(0, 1); {
			case a == i && b == j && spot.Open:
				spot.Open, spot.Ink = false, render.Strong
			case a <= i && b <= j && a+b < i+j:
				spot.Open, spot.Ink = false, render.Soft
			}
		}
		spots = append(spots, spot)
	}
	return ShowStaircase(r, spots)
}

// besideStaircase adds the staircase of a monomial ideal on a screen, but not in a formula.
func besideStaircase(formula render.Node, id *ideal.Ideal) render.Node {
	return render.Deferred(func() render.Node {
		picture, ok := ShowLeadTerms(id.Ring(), id.Gens()).(render.Picture)
		if !ok {
			return formula
		}
		picture.Otherwise = render.Row{}
		return render.Row{formula, picture}
	})
}
