package algebra

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"socle/algebra/internal/lang"
	"socle/algebra/internal/lang/syntax"
	"socle/render"
)

// A Completion is one way to finish a name.
type Completion struct {
	Text string
	// Type is keyword, function, class, instance or text.
	Type string
}

// nameStart returns where the name that ends text begins.
func nameStart(text string) int {
	start := len(strings.TrimRightFunc(text, syntax.IsNamePart))
	return len(text) - len(strings.TrimLeftFunc(text[start:], func(r rune) bool { return !syntax.IsNameStart(r) }))
}

// Complete returns the names that could replace code[start:end], sorted; after
// a backslash, Greek letters. It evaluates nothing.
func (s *Session) Complete(code string, byteCursor int) (matches []Completion, start, end int) {
	end = min(max(byteCursor, 0), len(code))
	start = nameStart(code[:end])
	prefix := code[start:end]
	if prefix == "" {
		return nil, start, end
	}
	if strings.HasSuffix(code[:start], `\`) {
		letters := render.Letters()
		for _, name := range slices.Sorted(maps.Keys(letters)) {
			if strings.HasPrefix(name, prefix) {
				matches = append(matches, Completion{letters[name], "text"})
			}
		}
		if matches != nil {
			return matches, start - 1, end
		}
	}
	for _, name := range s.interp.Names() {
		if strings.HasPrefix(name, prefix) {
			matches = append(matches, Completion{name, s.completionType(name)})
		}
	}
	return matches, start, end
}

func (s *Session) completionType(name string) string {
	if syntax.IsKeyword(name) {
		return "keyword"
	}
	switch s.interp.Find(name).Value().(type) {
	case *lang.Function:
		return "function"
	case *lang.Type:
		return "class"
	}
	return "instance"
}

// Inspect returns the page about the name at the cursor, or else about the
// innermost call around it.
func (s *Session) Inspect(code string, byteCursor int) (Display, bool) {
	var page lang.Page
	found := false
	err := s.interp.Do(context.Background(), nil, func() error {
		for _, name := range namesAround(code, min(max(byteCursor, 0), len(code))) {
			if page, found = s.interp.Describe(name); found {
				break
			}
		}
		return nil
	})
	if err != nil || !found {
		return Display{}, false
	}
	return Display(render.Markdown(string(page))), true
}

// namesAround returns the name at the cursor, then those before each open bracket.
func namesAround(code string, cursor int) (names []string) {
	nameBefore := func(end int) {
		if text := strings.TrimRight(code[:end], " "); nameStart(text) < len(text) {
			names = append(names, text[nameStart(text):])
		}
	}
	nameBefore(len(code) - len(strings.TrimLeftFunc(code[cursor:], syntax.IsNamePart)))
	depth := 0
	for i := cursor - 1; i >= 0; i-- {
		switch code[i] {
		case ')', '}', ']':
			depth++
		case '(', '{', '[':
			if depth == 0 {
				nameBefore(i)
			}
			depth = max(depth-1, 0)
		}
	}
	return names
}

// Completeness says whether a cell is ready to run.
type Completeness int

// The answers of IsComplete.
const (
	Complete Completeness = iota
	Incomplete
	Invalid
)

// IsComplete parses code. If more lines could finish it, indent is for the next one.
func (s *Session) IsComplete(code string) (status Completeness, indent string) {
	const deepest = 20
	if _, ok := cutMarkdownMagic(code); ok {
		return Complete, ""
	}
	switch err := syntaxError(code); {
	case err == nil:
		return Complete, ""
	case err.Incomplete:
		return Incomplete, strings.Repeat("    ", min(err.Depth, deepest))
	}
	return Invalid, ""
}

func syntaxError(code string) *syntax.Error {
	for parser := syntax.NewParser(syntax.Code("", []byte(code))); ; {
		if statement, err := parser.Next(); statement == nil {
			failure, _ := errors.AsType[*syntax.Error](err)
			return failure
		}
	}
}
