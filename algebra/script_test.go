package algebra

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/library"
)

// A transcript is a console that keeps standard output and the text of each display.
type transcript struct {
	strings.Builder
	stderr strings.Builder
}

func (c *transcript) Stdout() io.Writer { return &c.Builder }
func (c *transcript) Stderr() io.Writer { return &c.stderr }
func (c *transcript) Show(d Display)    { c.WriteString(d.Text + "\n") }

func (c *transcript) Read(_ context.Context, prompt string) (string, error) {
	return "answer to " + prompt, nil
}

func newTestSession() *Session { return NewSession(Config{Memory: 2 << 30}) }

// trimLines drops what an editor might: spaces at line ends, and final blank lines.
func trimLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " \t")
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}

func failOnBug(t *testing.T, err error) {
	t.Helper()
	if bug, ok := errors.AsType[*work.Bug](err); ok {
		t.Fatalf("%v\n%s", bug, bug.Stack)
	}
}

// output runs a cell and returns what a script would list after it.
func output(t *testing.T, s *Session, cell string) string {
	t.Helper()
	var console transcript
	display, err := s.Evaluate(t.Context(), cell, &console)
	failOnBug(t, err)
	if err != nil {
		console.WriteString("error: " + err.Error())
	} else if display != nil {
		console.Show(*display)
	}
	return trimLines(console.String())
}

// A step is one cell of a script, which ends at the given line, and what it must show.
type step struct {
	input, output string
	line          int
}

// scriptSteps reads a script. Lines that start with a tab are the output of the
// lines before them; a failure is "error: " and its message.
func scriptSteps(script string) (steps []step) {
	lines := strings.Split(strings.Trim(script, "\n"), "\n")
	for i := 0; i < len(lines); {
		var cell, want []string
		for ; i < len(lines) && !strings.HasPrefix(lines[i], "\t"); i++ {
			cell = append(cell, lines[i])
		}
		line := i
		for ; i < len(lines) && strings.HasPrefix(lines[i], "\t"); i++ {
			want = append(want, lines[i][1:])
		}
		steps = append(steps, step{strings.Join(cell, "\n"), trimLines(strings.Join(want, "\n")), line})
	}
	return steps
}

// runScript runs a script in one session.
func runScript(t *testing.T, script string) {
	t.Helper()
	s := newTestSession()
	for _, step := range scriptSteps(script) {
		if got := output(t, s, step.input); got != step.output {
			t.Errorf("line %d:\n%s\ngot:\n%s\nwant:\n%s", step.line, step.input, got, step.output)
		}
	}
}

func TestExamples(t *testing.T) {
	for _, topic := range library.All().Topics() {
		for _, b := range topic.Builtins {
			t.Run(b.Name, func(t *testing.T) {
				if b.Doc == "" || !strings.Contains(b.Example, "\n\t") {
					t.Fatal("a built-in needs a Doc, and an Example with output")
				}
				runScript(t, b.Example)
			})
		}
	}
}

// Making a page resolves the Go types of every method.
func TestEveryNameHasHelp(t *testing.T) {
	s := newTestSession()
	for _, topic := range library.All().Topics() {
		for _, b := range topic.Builtins {
			if page, _ := s.interp.Help(b.Name); !strings.Contains(string(page), strings.TrimSpace(b.Doc)) {
				t.Errorf("the page of %s lacks its Doc", b.Name)
			}
		}
	}
}

// eachFile runs a subtest for each file, named by its path under testdata without the extension.
func eachFile(t *testing.T, pattern string, test func(t *testing.T, stem, text string)) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	for _, path := range paths {
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		name := strings.TrimPrefix(strings.TrimPrefix(filepath.ToSlash(stem), "testdata/"), "cases/")
		t.Run(name, func(t *testing.T) { test(t, stem, readFile(t, path)) })
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestScripts(t *testing.T) {
	eachFile(t, "testdata/*.txt", func(t *testing.T, _, script string) { runScript(t, script) })
}

func TestCases(t *testing.T) {
	eachFile(t, "testdata/cases/*/*.m2", func(t *testing.T, stem, source string) {
		var console transcript
		err := newTestSession().Run(t.Context(), stem+".m2", []byte(source), &console)
		failOnBug(t, err)
		if failure, ok := errors.AsType[*Error](err); ok {
			t.Fatal(strings.Join(failure.Traceback, "\n"))
		}
		if got, want := trimLines(console.String()), trimLines(readFile(t, stem+".out")); got != want {
			t.Errorf("got:\n%s\nwant:\n%s", got, want)
		}
	})
}
