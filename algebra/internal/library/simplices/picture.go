package simplices

import (
	"context"
	"math"
	"slices"
	"strings"

	"socle/algebra/internal/engine/simplicial"
	"socle/algebra/internal/engine/work"
	"socle/render"
)

// Larger complexes are not drawn.
const (
	highestDrawn = 3
	mostVertices = 20
	mostEdges    = 60
)

// Lengths in a picture, in pixels.
const (
	pictureWidth = 260
	longestEdge  = 90
	margin       = 28
)

// draw returns a picture of c, or nil if it is too large or has no vertex.
func draw(ctx context.Context, c *simplicial.Complex) render.Node {
	vertices := c.Vertices()
	if len(vertices) == 0 || len(vertices) > mostVertices || c.Dim() > highestDrawn {
		return nil
	}
	edges := work.Must(c.Faces(ctx, 1))
	if len(edges) > mostEdges {
		return nil
	}
	places, width, height := layOut(ctx, c)
	scale := min(longestEdge, (pictureWidth-2*margin)/max(width, height, 1))
	point := func(z complex128) render.Point {
		return render.Point{X: margin + scale*real(z), Y: margin + scale*(imag(z)+height/2)}
	}
	p := render.Picture{Width: 2*margin + scale*width, Height: 2*margin + scale*height, Description: "simplicial complex", Otherwise: render.Row{}}
	stroke := func(faces []simplicial.Face, style render.Stroke) {
		for _, f := range faces {
			style.Points = nil
			for _, v := range f.Vertices() {
				style.Points = append(style.Points, point(places[v]))
			}
			p.Strokes = append(p.Strokes, style)
		}
	}
	wash := render.Stroke{Ink: render.Wash, Filled: true}
	stroke(work.Must(c.Faces(ctx, 2)), wash)
	for _, solid := range work.Must(c.Faces(ctx, 3)) {
		for i := range 4 {
			stroke([]simplicial.Face{simplicial.FaceOf(slices.Delete(solid.Vertices(), i, i+1)...)}, wash)
		}
	}
	stroke(edges, render.Stroke{Ink: render.Strong, Width: 1.3})
	for _, v := range vertices {
		at, away := point(places[v]), widestGap(v, edges, places)
		text, index, _ := strings.Cut(c.Ring().Names()[v], "_")
		half := 3 * float64(len([]rune(text+index)))
		p.Marks = append(p.Marks, render.Mark{Point: at, Ink: render.Strong})
		p.Labels = append(p.Labels, render.Label{
			Point: render.Point{X: at.X + (10+half)*math.Cos(away) - half, Y: at.Y + 14*math.Sin(away) - 3}, Text: text, Index: index,
		})
	}
	return p
}

// widestGap returns the direction from a vertex that is furthest from its edges.
func widestGap(v int, edges []simplicial.Face, places map[int]complex128) float64 {
	var angles []float64
	for _, edge := range edges {
		if ends := edge.Vertices(); slices.Contains(ends, v) {
			z := places[ends[0]+ends[1]-v] - places[v]
			angles = append(angles, math.Atan2(imag(z), real(z)))
		}
	}
	if len(angles) == 0 {
		return math.Pi / 2
	}
	slices.Sort(angles)
	angles = append(angles, angles[0]+2*math.Pi)
	best := 0
	for i := range len(angles) - 1 {
		// The tolerance keeps rounding from deciding a tie.
		if angles[i+1]-angles[i] > angles[best+1]-angles[best]+1e-3 {
			best = i
		}
	}
	return (angles[best] + angles[best+1]) / 2
}

// layOut sets the components side by side, from 0 to the right and centred on the real axis. An edge is about 1 long.
func layOut(ctx context.Context, c *simplicial.Complex) (places map[int]complex128, width, height float64) {
	const gap = 0.7
	places, width = map[int]complex128{}, -gap
	for _, component := range c.Components() {
		vertices := component.Vertices()
		points := leastStress(distances(vertices, work.Must(component.Faces(ctx, 1))))
		left, right, bottom, top := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
		for _, z := range points {
			left, right, bottom, top = min(left, real(z)), max(right, real(z)), min(bottom, imag(z)), max(top, imag(z))
		}
		for i, v := range vertices {
			places[v] = points[i] + complex(width+gap-left, -(bottom+top)/2)
		}
		width, height = width+gap+right-left, max(height, top-bottom)
	}
	return places, width, height
}

// distances returns those in a connected graph, by the algorithm of Floyd and Warshall.
func distances(vertices []int, edges []simplicial.Face) [][]float64 {
	d := make([][]float64, len(vertices))
	for i, v := range vertices {
		d[i] = slices.Repeat([]float64{mostVertices}, len(d))
		for j, w := range vertices {
			if slices.Contains(edges, simplicial.FaceOf(v, w)) {
				d[i][j] = 1
			}
		}
		d[i][i] = 0
	}
	for k := range d {
		for i := range d {
			for j := range d {
				d[i][j] = min(d[i][j], d[i][k]+d[k][j])
			}
		}
	}
	return d
}

// leastStress moves points from a circle to about the given distances (Gansner, Koren and North, Graph drawing by
// stress majorization, 2004), and turns their long axis level with the first point on the left.
func leastStress(d [][]float64) []complex128 {
	const rounds = 300
	turn := func(angle float64) complex128 { return complex(math.Cos(angle), math.Sin(angle)) }
	points := make([]complex128, len(d))
	if len(d) == 1 {
		return points
	}
	for i := range points {
		points[i] = turn(2 * math.Pi * float64(i) / float64(len(d)))
	}
	for range rounds {
		for i := range points {
			var sum, weights complex128
			for j, z := range points {
				if apart := points[i] - z; j != i {
					weight := complex(1/(d[i][j]*d[i][j]), 0)
					sum += weight * (z + apart*complex(d[i][j]/max(math.Hypot(real(apart), imag(apart)), 1e-9), 0))
					weights += weight
				}
			}
			points[i] = sum / weights
		}
	}
	var centre, moment complex128
	for _, z := range points {
		centre += z / complex(float64(len(d)), 0)
	}
	for _, z := range points {
		moment += (z - centre) * (z - centre)
	}
	level := turn(-math.Atan2(imag(moment), real(moment)) / 2)
	if math.Hypot(real(moment), imag(moment)) < 1e-2 { // a round figure has no long axis, and stands on its first side
		level = turn(-math.Atan2(imag(points[1]-points[0]), real(points[1]-points[0])))
	}
	if real((points[0]-centre)*level) > 1e-6 {
		level = -level
	}
	for i := range points {
		points[i] *= level
	}
	return points
}
