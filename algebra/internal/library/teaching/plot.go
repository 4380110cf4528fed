package teaching

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"socle/algebra/internal/engine/factor"
	"socle/algebra/internal/engine/field"
	"socle/algebra/internal/engine/poly"
	"socle/render"
)

const highestPlotDegree = 60

var usualRange = []float64{-3, 3}

func checkCurve(f *poly.Poly, window [2][]float64) error {
	r := f.Ring()
	k := r.Coefficients()
	switch {
	case k != field.Ring(field.Rationals{}) && k != field.Ring(field.Integers{}), r.NumVars() != 2, r.Relations() != nil,
		len(r.Skew()) > 0, !r.IsGlobal(), r.Localization() != nil:
		return errors.New("expected a polynomial in a ring of two variables over QQ or ZZ")
	case f.IsZero():
		return errors.New("the zero polynomial vanishes on the whole plane")
	case max(f.DegreeIn(0), f.DegreeIn(1)) > highestPlotDegree:
		return fmt.Errorf("expected exponents of at most %d", highestPlotDegree)
	}
	for _, ends := range window {
		if len(ends) != 2 || !(ends[0] < ends[1]) || math.IsInf(ends[1]-ends[0], 0) {
			return errors.New("expected a range {a, b} of finite numbers with a < b")
		}
	}
	return nil
}

func plot(ctx context.Context, f *poly.Poly, horizontal, vertical []float64) (render.Node, error) {
	window := [2][]float64{horizontal, vertical}
	if err := checkCurve(f, window); err != nil {
		return nil, err
	}
	// The sign does not change across a factor of even multiplicity.
	reduced, err := factor.SquareFreePart(ctx, f)
	if err != nil {
		return nil, err
	}
	s, err := newSurface(ctx, reduced, window)
	if err != nil {
		return nil, err
	}
	segments, points, err := s.trace(ctx)
	if err != nil {
		return nil, err
	}
	return render.Forms{Plain: sketch(append(segments, points)), Typeset: drawCurve(f.Ring().Names(), window, segments, points)}, nil
}

// sketch marks in text the places that hold a point.
func sketch(groups [][]render.Point) render.Node {
	const columns, rows = 41, 21
	var canvas [rows][]byte
	for i := range canvas {
		canvas[i] = []byte("|" + strings.Repeat(" ", columns) + "|")
	}
	for _, p := range slices.Concat(groups...) {
		canvas[rows-1-int(math.Round(p.Y/cells*(rows-1)))][1+int(math.Round(p.X/cells*(columns-1)))] = '*'
	}
	var lines render.Lines
	for _, line := range canvas {
		lines = append(lines, render.Text(line))
	}
	return lines
}

func drawCurve(names []string, window [2][]float64, segments [][]render.Point, points []render.Point) render.Node {
	const left, bottom, scale = 44, 22, 1.2
	at := func(x, y float64) render.Point { return render.Point{X: left + scale*x, Y: bottom + scale*y} }
	p := render.Picture{Width: left + scale*cells + 30, Height: bottom + scale*cells + 10, Description: "plane curve"}
	p.Strokes = []render.Stroke{{Points: []render.Point{at(0, 0), at(cells, 0), at(cells, cells), at(0, cells), at(0, 0)}}}
	origin := func(ends []float64) float64 { return cells * (ends[0] / (ends[0] - ends[1])) }
	if x := origin(window[0]); 0 < x && x < cells {
		p.Strokes = append(p.Strokes, render.Stroke{Points: []render.Point{at(x, 0), at(x, cells)}, Ink: render.Faint})
	}
	if y := origin(window[1]); 0 < y && y < cells {
		p.Strokes = append(p.Strokes, render.Stroke{Points: []render.Point{at(0, y), at(cells, y)}, Ink: render.Faint})
	}
	for _, segment := range joined(segments) {
		stroke := render.Stroke{Ink: render.Strong, Width: 2}
		for _, q := range segment {
			stroke.Points = append(stroke.Points, at(q.X, q.Y))
		}
		p.Strokes = append(p.Strokes, stroke)
	}
	for _, q := range points {
		p.Marks = append(p.Marks, render.Mark{Point: at(q.X, q.Y), Ink: render.Strong})
	}
	p.Labels = []render.Label{{Point: at(cells/2-3, -13), Text: names[0]}, {Point: at(-13, cells/2-2), Text: names[1]}}
	for i := range 2 {
		number := func(axis int) string { return strings.ReplaceAll(fmt.Sprintf("%.4g", window[axis][i]), "-", "−") }
		width := func(axis int) float64 { return 5.5 * float64(len([]rune(number(axis)))) }
		p.Labels = append(p.Labels,
			render.Label{Point: at(float64(i*cells)-width(0)/2, -13), Text: number(0), Upright: true},
			render.Label{Point: at(-5-width(1), float64(i*cells)-3), Text: number(1), Upright: true})
	}
	return p
}

// joined strings together segments that share an end, which makes the picture several times smaller.
func joined(segments [][]render.Point) (paths [][]render.Point) {
	key := func(p render.Point) [2]int { return [2]int{int(math.Round(p.X * 1024)), int(math.Round(p.Y * 1024))} }
	endingAt := map[[2]int]int{}
	for _, segment := range segments {
		i, ok := endingAt[key(segment[0])]
		if !ok {
			slices.Reverse(segment)
			i, ok = endingAt[key(segment[0])]
		}
		if ok {
			delete(endingAt, key(segment[0]))
			paths[i] = append(paths[i], segment[1:]...)
		} else {
			if first, last := segment[0], segment[len(segment)-1]; first.X+first.Y > last.X+last.Y {
				slices.Reverse(segment)
			}
			i, paths = len(paths), append(paths, segment)
		}
		endingAt[key(segment[len(segment)-1])] = i
	}
	return paths
}
