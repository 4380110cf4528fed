package algebra

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"socle/algebra/internal/lang"
	"socle/algebra/internal/library"
)

func evaluate(t *testing.T, s *Session, cell string) *Display {
	t.Helper()
	display, err := s.Evaluate(t.Context(), cell, &transcript{})
	if err != nil {
		t.Fatalf("%s: %v", cell, err)
	}
	return display
}

func failure(ctx context.Context, t *testing.T, s *Session, cell string, console Console) *Error {
	t.Helper()
	_, err := s.Evaluate(ctx, cell, console)
	failOnBug(t, err)
	e, ok := errors.AsType[*Error](err)
	if !ok {
		t.Fatalf("%.60s: got %v, want an *Error", cell, err)
	}
	return e
}

func TestOnlyTheLastStatementIsReturned(t *testing.T) {
	var console transcript
	s := newTestSession()
	last, err := s.Evaluate(t.Context(), "1\n2;\nnull\n3 -- done\n", &console)
	if err != nil || *last != (Display{Text: "3"}) || console.String() != "1\n" {
		t.Errorf("got %v, %v, and showed %q", last, err, console.String())
	}
	if last := evaluate(t, s, "4\n5;"); last != nil {
		t.Errorf("a silent last statement gave %v", last)
	}
	if got := output(t, s, "oo, ooo, o1"); got != "(5, 4, 3)" {
		t.Errorf("earlier values are %s", got)
	}
}

func TestOnlyMathematicsIsTypeset(t *testing.T) {
	s := newTestSession()
	evaluate(t, s, `T = new Type of List; texMath T := t -> "\\heartsuit"`)
	for cell, want := range map[string]string{
		`{1, "a", true}`: "", `1/2`: `frac{1}{2}`, `tally {x_1}`: "x_{1}", `factor 8`: "2^{3}", `{1, new T}`: `\heartsuit`,
	} {
		if d := evaluate(t, s, cell); !strings.Contains(d.LaTeX, want) || want == "" && d.LaTeX+d.HTML != "" {
			t.Errorf("%s gave %+v, want LaTeX with %q", cell, *d, want)
		}
	}
}

func TestTracebackPointsAtTheFault(t *testing.T) {
	s := newTestSession()
	evaluate(t, s, "f = n -> (\n\t1 / n)")
	want := []string{
		"error: division by zero",
		"at cell 1:2:4", "     1 / n)", "       ^",
		"called from cell 2:1:5", "    α = f 0", "        ^",
	}
	if got := failure(t.Context(), t, s, "α = f 0", &transcript{}).Traceback; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// An interrupter cancels the cell shortly after it calls read.
type interrupter struct {
	transcript
	cancel context.CancelCauseFunc
}

func (c *interrupter) Read(context.Context, string) (string, error) {
	time.AfterFunc(20*time.Millisecond, func() { c.cancel(ErrInterrupted) })
	return "", nil
}

// Each of these would run for hours, so the test ends only if the interrupt works.
func TestInterrupt(t *testing.T) {
	s := newTestSession()
	evaluate(t, s, "kept = 42; spin = n -> if n == 0 then 0 else spin(n-1) + spin(n-1)")
	for _, cell := range []string{
		"while true do 1", "for i do try (while true do 1)", "spin 99", "scan(10^15, identity)", "sum(10^15, i -> 0)",
		"(while true do 1) ?? 2", "ultimate(n -> n + 1, 0)", "factor(nextPrime 10^70 * nextPrime 10^80)",
		"nextPrime(2^9000)", "sleep 100000", "L = {}; for i to 60 do L = {L, L}; toString L",
	} {
		ctx, cancel := context.WithCancelCause(t.Context())
		e := failure(ctx, t, s, "read(); "+cell, &interrupter{cancel: cancel})
		if e.Name != "Interrupt" || !errors.Is(e, ErrInterrupted) {
			t.Errorf("%s: got %s: %v", cell, e.Name, e)
		}
		if got := output(t, s, "kept"); got != "42" {
			t.Fatalf("after %s the session has %s", cell, got)
		}
	}
}

func TestLimitsEndOnlyTheCell(t *testing.T) {
	s := NewSession(Config{Memory: 400 << 20})
	evaluate(t, s, "kept = 42; deep = () -> (L := {}; for i to 10^5 do L = {L}; L)")
	for cell, want := range map[string]string{
		"f = n -> 1 + f(n + 1); f 0":            "recursion is too deep",
		"g = n -> apply(1, g); g 0":             "recursion is too deep",
		`h = () -> value "h()"; h()`:            "recursion is too deep",
		strings.Repeat("(", 300000):             "nest more than",
		"0" + strings.Repeat("#0", 300000):      "nest more than",
		"2^(2^40)":                              "the limit is 2^31",
		"(10^12)!":                              "the limit is 2^31",
		"toList(1..10^11)":                      "out of memory",
		"subsets 100":                           "out of memory",
		"permutations 20":                       "out of memory",
		"(new MutableList)#(10^12) = 1":         "out of memory",
		`(() -> (s := "a"; for i do s |= s))()`: "out of memory",
		"for i list {i}":                        "out of memory",
		"toString deep()":                       "nested too deeply",
		"deep() === deep()":                     "nested too deeply",
		"deep() == deep()":                      "recursion is too deep",
		"concatenate deep()":                    "nested too deeply",
	} {
		if e := failure(t.Context(), t, s, cell, &transcript{}); !strings.Contains(e.Message, want) {
			t.Errorf("%.60s: got %v, want %s", cell, e, want)
		}
		if got := output(t, s, "kept"); got != "42" {
			t.Fatalf("after %.60s the session has %s", cell, got)
		}
	}
}

func TestLongFlatInputNeedsNoStack(t *testing.T) {
	const n = 200000
	cell := "#{0" + strings.Repeat(",0", n) + "}, 0" + strings.Repeat("+1", n)
	if got := output(t, newTestSession(), cell); got != "(200001, 200000)" {
		t.Errorf("got %s", got)
	}
}

func TestSessionsShareNothing(t *testing.T) {
	evaluate(t, newTestSession(), `x = 1; ZZ.note = 2; net ZZ := n -> "?"; printingPrecision = 2; protect y; random 5`)
	const cell = "y = 0; class x, ZZ.?note, 1/3., random 10^9"
	first, second := output(t, newTestSession(), cell), output(t, newTestSession(), cell)
	if first != second || !strings.HasPrefix(first, "(Symbol, false, .333333, ") {
		t.Errorf("got %s and %s", first, second)
	}
}

func TestLoad(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"outer.m2": "hidden := 1; needs \"./inner.m2\"; needs \"./inner.m2\"\nend\nnot parsed )",
		"inner.m2": "\uFEFFloads = loads + 1\r\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cell := "loads = 0; load " + strconv.Quote(filepath.Join(folder, "outer.m2")) + "; loads, class hidden"
	if got := output(t, newTestSession(), cell); got != "(1, Symbol)" {
		t.Errorf("got %s", got)
	}
}

func TestMarkdownCell(t *testing.T) {
	s := newTestSession()
	evaluate(t, s, "q := 1/2")
	d := evaluate(t, s, "%%markdown\n{{q}} of {{#{{1},{2}}}}, $x^{{2}} = {{q}}$, {{\"*a*\"}}")
	if want := `$\frac{1}{2}$ of 2, $x^{{2}} = {\frac{1}{2}}$, \*a\*`; d.Markdown != want {
		t.Errorf("got %s, want %s", d.Markdown, want)
	}
	if e := failure(t.Context(), t, s, "%%markdown\n{{1 +", &transcript{}); !strings.Contains(e.Message, "{{") {
		t.Errorf("got %v", e)
	}
}

func TestComplete(t *testing.T) {
	s := newTestSession()
	evaluate(t, s, "scanned = 1")
	matches, start, end := s.Complete("α+2scanV)", 9)
	if !slices.Equal(matches, []Completion{{"scanValues", "function"}}) || start != 4 || end != 9 {
		t.Errorf("got %v at %d..%d", matches, start, end)
	}
	for code, want := range map[string]Completion{
		"scann": {"scanned", "instance"}, "whil": {"while", "keyword"}, "MutableL": {"MutableList", "class"},
		"netList(L, Box": {"Boxes", "instance"}, `\alp`: {"α", "text"},
	} {
		if matches, _, _ := s.Complete(code, len(code)); !slices.Contains(matches, want) {
			t.Errorf("%s: got %v", code, matches)
		}
	}
}

func TestInspectShowsTheHelpPage(t *testing.T) {
	s := newTestSession()
	page := evaluate(t, s, "help take").Markdown
	if !strings.Contains(page, "take(L, n)") || evaluate(t, s, "?take").Markdown != page {
		t.Errorf("the page is %s", page)
	}
	for _, code := range []string{"ta|ke", "take|", "take({1, f(2)}, |", "sum take(unknown|"} {
		if d, ok := s.Inspect(strings.Replace(code, "|", "", 1), strings.Index(code, "|")); !ok || d.Markdown != page {
			t.Errorf("%s: got %v", code, d)
		}
	}
	if d, ok := s.Inspect("unknown", 2); ok {
		t.Errorf("got %v", d)
	}
}

func TestIsComplete(t *testing.T) {
	s := newTestSession()
	for want, cells := range map[Completeness][]string{
		Complete:   {"", "1 + 1 -- (", "if a then b", "%%markdown\n("},
		Incomplete: {"1 +", "f(", `"abc`, "-* note", "if a then", "for i to 3", "///"},
		Invalid:    {"1 )", "else 2", "{1)"},
	} {
		for _, cell := range cells {
			if got, _ := s.IsComplete(cell); got != want {
				t.Errorf("%q: got %v, want %v", cell, got, want)
			}
		}
	}
	if _, indent := s.IsComplete("f({"); indent != "        " {
		t.Errorf("the indent is %q", indent)
	}
}

func BenchmarkInterpreter(b *testing.B) {
	for name, cell := range map[string]string{
		"loop":     "sum(1..40000, n -> (k := 0; while n != 1 do (n = if n % 2 == 0 then n // 2 else 3 * n + 1; k = k + 1); k))",
		"calls":    "fib = n -> if n < 2 then n else fib(n - 1) + fib(n - 2); fib 29",
		"table":    "H = new MutableHashTable; for i to 300000 do (k := (i^2 % 1009, i % 7); H#k = if H#?k then H#k + i else i)",
		"lists":    "#select(subsets(20, 6), s -> sum apply(s, i -> i^2) % 7 == 0)",
		"strings":  `#unique apply(100000, i -> toString(i^3 % 9973) | "x")`,
		"integers": "for i to 300000 do 223131321321 * 324234324324",
		"sort":     "#sort apply(200000, i -> {i^2 % 1009, i})",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := newTestSession().Evaluate(b.Context(), cell, &transcript{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkStart(b *testing.B) {
	for b.Loop() {
		lang.NewInterp(lang.NewLibrary(library.All().Topics()...))
	}
}
