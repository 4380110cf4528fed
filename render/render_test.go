package render

import (
	"encoding/xml"
	"errors"
	"io"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

const x, y = Name("x"), Name("y")

func ratio(a, b int64) Node { return Rational(big.NewRat(a, b)) }

func cellsOf(rows ...[]Node) func(i, j int) Node { return func(i, j int) Node { return rows[i][j] } }

// The plain forms are those of Macaulay2 1.21. In a net, ¶ ends a row.
func TestForms(t *testing.T) {
	square := Power{x, Int(2)}
	f := Sum{square, Product{ratio(-3, 2), y}}
	u := Subscript{Name("u"), Int(1)}
	ring := Apply{Name("QQ"), Fenced{Brackets, []Node{x}}}
	for _, c := range []struct {
		node           Node
		net, line, tex string
	}{
		{f, " 2   3¶x  - -y¶     2", "x^2-(3/2)*y", `x^{2}-\frac{3}{2}y`},
		{Sum{}, "0", "0", "0"},
		{ratio(-1, 2), "  1¶- -¶  2", "-1/2", `-\frac{1}{2}`},
		{Sum{Product{Int(-1), x, y}, Int(-1)}, "- x*y - 1", "-x*y-1", "-xy-1"},
		{Sum{x, Minus{Sum{x, y}}}, "x - (x + y)", "x-(x+y)", "x-(x+y)"},
		{Product{Int(3), Power{u, Int(2)}, y}, "  2¶3u y¶  1", "3*u_1^2*y", "3u_{1}^{2}y"},
		{Product{Int(2), Power{Int(3), Int(2)}}, "   2¶2*3", "2*3^2", `2\cdot3^{2}`},
		{Product{x, Minus{y}}, "x(-y)", "x*(-y)", "x(-y)"},
		{Product{y, Int(2), x}, "y*2*x", "y*2*x", `y\cdot2x`},
		{Power{Int(-2), Int(-1)}, "    -1¶(-2)", "(-2)^(-1)", "(-2)^{-1}"},
		{Power{square, Int(3)}, "  2 3¶(x )", "x^2^3", "(x^{2})^{3}"},
		{Power{Name("x'"), Int(2)}, "  2¶x'", "x'^2", "{x'}^{2}"},
		{Product{Name("alpha"), x, Name("bb")}, "alpha*x*bb", "alpha*x*bb", `\alpha x\,\mathit{bb}`},
		{Subscript{x, Fenced{Parens, []Node{Int(1), Int(2)}}}, "x¶ 1,2", "x_(1,2)", "x_{1,2}"},
		{Fraction{Minus{square}, Product{x, y}}, "  2¶-x¶---¶x*y", "(-x^2)/(x*y)", `-\frac{x^{2}}{xy}`},
		{Fraction{Minus{Sum{x, y}}, y}, "-(x + y)¶--------¶    y", "(-(x+y))/y", `-\frac{x+y}{y}`},
		{Power{Fraction{ring, square}, Int(2)}, `/QQ[x]\2¶|-----|¶|   2 |¶\  x  /`, "(QQ[x]/x^2)^2", `(\mathbb{Q}[x]/x^{2})^{2}`},
		{Apply{Word("ideal"), Fenced{Parens, []Node{x, y}}}, "ideal (x, y)", "ideal(x,y)", `\mathrm{ideal}(x,y)`},
		{Apply{Word("ideal"), Sum{x, y}}, "ideal(x + y)", "ideal(x+y)", `\mathrm{ideal}(x+y)`},
		{Binary{Sum{x, y}, OTimes, x}, "(x + y)**x", "(x+y)**x", `(x+y)\otimes x`},
		{Number("1.5e-7"), "1.5e-7", "1.5e-7", `1.5\cdot10^{-7}`},
		{Forms{Plain: x, Line: y, Typeset: Sqrt{Int(-7)}}, "x", "y", `\sqrt{-7}`},
		{
			Matrix{Rows: 2, Cols: 2, At: cellsOf([]Node{f, Int(0)}, []Node{Int(1), Power{u, Int(2)}}), Degrees: [][]int{{-12}, {0}}},
			"{-12} | x2-3/2y 0     |¶{0}   | 1       u_1^2 |", "matrix {{x^2-(3/2)*y, 0}, {1, u_1^2}}",
			`\left(\begin{array}{cc}x^{2}-\frac{3}{2}y & 0\\[3pt]` + "\n" + `1 & u_{1}^{2}\end{array}\right)`,
		},
		{
			Table{Rows: 2, Cols: 2, Headers: 1, Labels: 1, At: cellsOf([]Node{nil, Int(10)}, []Node{x, Dot})},
			"   |  10¶---+----¶x  |   .", "{{, 10}, {x, .}}",
			`\begin{array}{r|r}\hline & 10\\` + "\n" + `\hline x & \cdot\\` + "\n" + `\hline\end{array}`,
		},
		{
			Chain{Objects: []Node{square, y}, Indices: []Node{Int(0), Int(1)}},
			" 2¶x  <-- y¶        ¶0      1", "x^2 <-- y", `\underset{0}{x^{2}}\longleftarrow\underset{1}{y}`,
		},
	} {
		if got := strings.Join(ToNet(c.node).Rows(), "¶"); got != c.net {
			t.Errorf("ToNet = %q, want %q", got, c.net)
		}
		if got := ToString(c.node); got != c.line {
			t.Errorf("ToString = %q, want %q", got, c.line)
		}
		if got := ToTeX(c.node); got != c.tex {
			t.Errorf("ToTeX = %q, want %q", got, c.tex)
		}
	}
}

func TestHugeValuesAreCutWithoutBeingBuilt(t *testing.T) {
	built := 0
	terms := Lazy{1e9, func(i int) Node { built++; return Power{x, Int(i)} }}
	entry := func(int, int) Node { built++; return Sum{terms} }
	var endless Deferred
	endless = func() Node { return Fenced{Braces, []Node{endless}} }
	for name, n := range map[string]Node{
		"sum":     Sum{terms},
		"list":    Fenced{Angle, []Node{Sum{terms}, Sum{terms}, y}},
		"matrix":  Matrix{Rows: 1e6, Cols: 1e6, At: entry},
		"column":  Matrix{Rows: 1e6, Cols: 1, At: entry},
		"table":   Table{Rows: 1e6, Cols: 1e6, Headers: 1, Footers: 1, Labels: 1, At: entry},
		"number":  Number(strings.Repeat("7", 1e6)),
		"text":    NewNet(strings.Repeat("line\n", 1e6)),
		"nesting": endless,
	} {
		built = 0
		shown := Show(n)
		for _, form := range []string{shown.Text, shown.HTML, shown.LaTeX} {
			if !strings.Contains(form, "whole") || len(form) > 2<<20 {
				t.Errorf("%s: %d bytes, or no note", name, len(form))
			}
		}
		if built > 100*maxItems {
			t.Errorf("%s: built %d nodes", name, built)
		}
	}
	if text := ShowText(Fenced{Angle, []Node{Sum{terms}, y}}); !strings.Contains(text, "more terms), y>") {
		t.Error("a huge item hides the next")
	}
	terms.Len = 3 * maxItems
	if got := strings.Count(ToString(Sum{terms}), "x"); got != terms.Len {
		t.Errorf("ToString has %d of %d terms", got, terms.Len)
	}
}

func TestWideArraysAreSplitForThePage(t *testing.T) {
	wide := Matrix{Rows: 1, Cols: 100, At: func(_, j int) Node { return Int(1000 + j) }}
	if page := Show(wide).LaTeX; strings.Count(page, `\begin{array}`) < 5 || strings.Count(page, "1099") != 1 {
		t.Errorf("LaTeX = %s", page)
	}
	if got := strings.Count(ToTeX(wide), `\begin{array}`); got != 1 {
		t.Errorf("ToTeX has %d arrays", got)
	}
}

func trees(depth int) *rapid.Generator[Node] {
	return rapid.Custom(func(t *rapid.T) Node {
		text := rapid.StringOfN(rapid.RuneFrom([]rune(`a <>&$%_\{}#^~"'[𝕍é漢`)), 0, 6, -1).Draw(t, "text")
		leaves := []Node{nil, Text(text), Name(text), Word(text), Symbol(text), NewNet(text + "\n" + text), Int(-1), Int(0), x}
		if depth == 0 {
			return rapid.SampledFrom(leaves).Draw(t, "leaf")
		}
		a, b := trees(depth-1).Draw(t, "a"), trees(depth-1).Draw(t, "b")
		list := []Node{a, b}[:rapid.IntRange(0, 2).Draw(t, "length")]
		at := func(i, _ int) Node { return list[i] }
		return rapid.SampledFrom([]Node{
			a, Sum(list), Product(list), Row(list), Lines(list), Minus{a}, Sqrt{a}, Overline{a}, Dim{a},
			Fraction{a, b}, Power{a, b}, Subscript{a, b}, Apply{a, b}, Binary{a, SetMinus, b},
			Fenced{Parens, list}, Fenced{Angle, list}, Chain{Objects: list, Arrows: list, Indices: list},
			Matrix{Rows: len(list), Cols: 2, At: at}, Table{Caption: a, Rows: len(list), Cols: 2, Labels: 1, At: at},
		}).Draw(t, "node")
	})
}

func TestMarkupIsWellFormedWhateverTheText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := trees(3).Draw(t, "tree")
		shown := Show(n)
		for decoder := xml.NewDecoder(strings.NewReader(shown.HTML)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			if text, _ := token.(xml.CharData); err != nil || len(text) > 1 && strings.ContainsAny(string(text), `$\`) {
				t.Fatalf("%v in %s", err, shown.HTML)
			}
		}
		tex := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "", `\$`, "", `\%`, "", `\#`, "").Replace(ToTeX(n))
		if strings.Count(tex, "{") != strings.Count(tex, "}") || strings.ContainsAny(tex, "$%#~𝕍漢") {
			t.Fatalf("LaTeX %s", ToTeX(n))
		}
	})
}

func TestMarkdownHasHTMLOnlyWithoutFormulas(t *testing.T) {
	if got := Markdown("*a* for $5").HTML; got != "<p><em>a</em> for <span>$</span>5</p>\n" {
		t.Errorf("HTML = %q", got)
	}
	if got := Markdown("the ring $R$"); got.HTML != "" || got.Markdown != "the ring $R$" {
		t.Errorf("bundle = %+v", got)
	}
	if got := ToMarkdown(Text("a_b<c")) + " " + ToMarkdown(Power{x, y}); got != `a\_b\<c $x^{y}$` {
		t.Errorf("ToMarkdown = %q", got)
	}
}
