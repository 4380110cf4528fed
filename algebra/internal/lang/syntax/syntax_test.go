package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// grouped writes a tree with every operator in brackets.
func grouped(node Node) string {
	switch n := node.(type) {
	case *Literal:
		return fmt.Sprint(n.Value)
	case *Name:
		return n.Text
	case *Unary:
		return "<" + n.Op + " " + grouped(n.Operand) + ">"
	case *Binary:
		return "<" + grouped(n.Left) + strings.Replace(" "+n.Op+" ", " "+Adjacent, "", 1) + grouped(n.Right) + ">"
	case *Bracket:
		return n.Open + grouped(n.Body) + closers[n.Open]
	}
	return fmt.Sprintf("%T", node)
}

func TestGrouping(t *testing.T) {
	for text, want := range map[string]string{
		"ZZ/7[x]/I":         "<<<ZZ / 7> [x]> / I>",
		"R^1/I":             "<<R ^ 1> / I>",
		"2^-1*6":            "<<2 ^ <- 1>> * 6>",
		"-7//2":             "<- <7 // 2>>",
		"f g x^2":           "<f <g <x ^ 2>>>",
		"f -1":              "<f - 1>",
		"#L#0 + I_*":        "<<# <L # 0>> + <_* I>>",
		"Ext^i(M)":          "<<Ext ^ i> (M)>",
		"a = b => c or d":   "<a = <b => <c or d>>>",
		"not a == b and c":  "<<not <a == b>> and c>",
		"1..3|.5e1":         "<<1 .. 3> | 5>",
		"0x1f+2e":           "<31 + <2 e>>",
		"a|--note\nb":       "<a | b>",
		`"\101\u03b1\x41"`:  "AαA",
		`///\n////a///////`: `\n///a//`,
	} {
		statement, err := NewParser(&Source{Text: text}).Next()
		if err != nil || grouped(statement.Node) != want {
			t.Errorf("%s: got %v, %v, want %s", text, statement, err, want)
		}
	}
}

func TestLongDecimal(t *testing.T) {
	digits := strings.Repeat("1234567890", 1001)
	if got := parseDecimal(digits).String(); got != digits {
		t.Errorf("got %.30s...", got)
	}
}

func TestCode(t *testing.T) {
	for raw, want := range map[string]string{
		"\xef\xbb\xbfa\r\nb\rc": "a\nb\nc",
		"\xff\xfea\x00\xe9\x00": "aé",
		"\xfe\xff\x00a\x00\xe9": "aé",
		"a\x00\r\x00\n\x00":     "a\n",
		"caf\xe9":               "café",
		"xˆ2 − ﬁrst f’ “a−b” \"−\" −− ”": "x^2 - first f' \"a−b\" \"−\" -- ”",
		"-- “\n−1": "-- “\n-1",
		"i1 : f(1,\n       2)\n\n      2\no1 = x\n\ni2 : 3": "     f(1,\n       2)\n\n\n\n\n     3",
		"n = 2\ni1 : 3": "n = 2\ni1 : 3",
	} {
		if got := Code("", []byte(raw)).Text; got != want {
			t.Errorf("%q: got %q, want %q", raw, got, want)
		}
	}
}

// Any bytes give statements, or an error that lies within the text.
func FuzzParser(f *testing.F) {
	for _, seed := range []string{
		"R = QQ[x_1..x_4]; f = (a, b) -> a^-1 * b!", `for i from 1 when i < 3 list if i then "a\n" else ///b/// do (;)`,
		"try new T of U from {1,} else symbol + -* c *- -- d", "i1 : “a” − .5p53e1 0x1F <|1|>",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		source := Code("fuzz", raw)
		parser := NewParser(source)
		for {
			atEnd := parser.AtEnd()
			statement, err := parser.Next()
			if atEnd != (statement == nil && err == nil) {
				t.Fatalf("AtEnd is %v before %v, %v", atEnd, statement, err)
			}
			if e, ok := errors.AsType[*Error](err); ok {
				if _, _, caret := source.Excerpt(e.Pos); e.Pos > len(source.Text) || caret == "" {
					t.Fatalf("%v is at %d of %d", e, e.Pos, len(source.Text))
				}
			}
			if statement == nil {
				return
			}
			if statement.Node == nil {
				t.Fatal("an empty statement")
			}
		}
	})
}
