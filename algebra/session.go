// Package algebra runs cells of the Macaulay2 language. A [Session] is the only
// door into the language, its library and the engine.
package algebra

import (
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/lang/syntax"
	"socle/algebra/internal/library"
)

// Version is the version of Socle.
const Version = lang.Version

// ErrInterrupted is the cause with which to cancel the context of a running cell.
var ErrInterrupted = errors.New("interrupted")

// A Config sets the limits of a session.
type Config struct {
	Threads int   // zero means every core
	Memory  int64 // in bytes; zero means no cap
}

// A Display holds one value in the formats of a notebook. Empty means absent.
type Display struct {
	Text, HTML, LaTeX, Markdown string
}

// A Console is where a running cell prints, shows values and asks for input.
type Console interface {
	Stdout() io.Writer
	Stderr() io.Writer
	Show(Display)
	Read(ctx context.Context, prompt string) (string, error)
}

type langConsole struct{ Console }

func (c langConsole) Show(d lang.Display) { c.Console.Show(Display(d)) }

// A Session holds the values of a notebook. Except for Progress, one goroutine
// at a time may use it. No failure of a cell harms it.
type Session struct {
	interp     *lang.Interp
	supervisor *work.Supervisor
	cells      int
}

// NewSession returns a session in which nothing is defined yet.
func NewSession(config Config) *Session {
	return &Session{
		interp:     lang.NewInterp(library.All()),
		supervisor: work.NewSupervisor(config.Threads, config.Memory),
	}
}

// Progress says what the running cell is doing, or "". Any goroutine may call it.
func (s *Session) Progress() string { return s.supervisor.Progress() }

func (s *Session) do(ctx context.Context, console Console, task func() error) error {
	ctx, end := s.supervisor.Begin(ctx)
	defer end()
	if err := s.interp.Do(ctx, langConsole{console}, task); err != nil {
		return newError(ctx, err)
	}
	return nil
}

// Run runs a file, showing nothing but what it prints. Its error is an *Error.
func (s *Session) Run(ctx context.Context, name string, source []byte, console Console) error {
	return s.do(ctx, console, func() error {
		_, err := s.interp.RunFile(syntax.Code(name, source))
		return err
	})
}

// Evaluate runs a cell. It returns the value of the last statement, or nil if
// that shows none; earlier values go to the console. Its error is an *Error.
func (s *Session) Evaluate(ctx context.Context, cell string, console Console) (*Display, error) {
	if strings.TrimSpace(cell) == "" {
		return nil, nil
	}
	s.cells++
	return s.evaluate(ctx, "cell "+strconv.Itoa(s.cells), cell, console, s.remember)
}

// EvaluateAside is Evaluate for code that is no numbered cell. It leaves oo and o3 alone.
func (s *Session) EvaluateAside(ctx context.Context, code string, console Console) (*Display, error) {
	return s.evaluate(ctx, "input", code, console, func(lang.Value) {})
}

func (s *Session) evaluate(ctx context.Context, name, cell string, console Console, remember func(lang.Value)) (*Display, error) {
	source := syntax.Code(name, []byte(cell))
	var last *Display
	err := s.do(ctx, console, func() (err error) {
		if body, ok := cutMarkdownMagic(syntax.Decode("", []byte(cell)).Text); ok {
			last, err = s.markdown(body)
			return err
		}
		return s.interp.RunCell(source, func(r lang.Result) error {
			if r.Value == nil {
				return nil
			}
			remember(r.Value)
			if r.Silent {
				return nil
			}
			if err := s.interp.Stdout.Flush(); err != nil {
				return err
			}
			if display := Display(s.interp.Display(r.Value)); r.Last {
				last = &display
			} else {
				console.Show(display)
			}
			return nil
		})
	})
	return last, err
}

// remember makes v the value of oo, and of o3 in the third cell.
func (s *Session) remember(v lang.Value) {
	s.interp.Global("o" + strconv.Itoa(s.cells)).Remember(v)
	for _, name := range []string{"oo", "ooo", "oooo"} {
		v = s.interp.Global(name).Remember(v)
	}
}
