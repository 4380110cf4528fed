package algebra

import (
	"errors"
	"strings"

	"socle/algebra/internal/lang"
	"socle/algebra/internal/lang/syntax"
	"socle/render"
)

// cutMarkdownMagic returns what follows a first line of %%markdown.
func cutMarkdownMagic(cell string) (body string, ok bool) {
	first, body, _ := strings.Cut(strings.TrimLeft(cell, " \t\n"), "\n")
	return body, strings.TrimSpace(first) == "%%markdown"
}

// markdown replaces each {{expression}} by its typeset value. Inside a formula,
// braces that directly follow TeX, as in \frac{{a}}{b} or x^{{2}}, are left alone.
func (s *Session) markdown(text string) (*Display, error) {
	var page strings.Builder
	for {
		before, rest, found := strings.Cut(text, "{{")
		page.WriteString(before)
		if !found {
			display := Display(render.Markdown(page.String()))
			return &display, nil
		}
		expression, after, closed := cutExpression(rest)
		formula := insideFormula(page.String())
		if formula && (!closed || endsInTeX(before)) {
			page.WriteString("{{")
			text = rest
			continue
		}
		if !closed {
			return nil, errors.New("a {{ in this cell is not followed by an expression and }}")
		}
		value, err := s.interp.Evaluate(expression)
		if err != nil {
			return nil, err
		}
		page.WriteString(s.inline(value, formula))
		text = after
	}
}

func (s *Session) inline(value lang.Value, formula bool) string {
	node := s.interp.Node(value)
	switch value.(type) {
	case nil:
		return ""
	case int, bool:
		if !formula {
			return s.interp.String(value)
		}
	}
	if formula {
		return "{" + render.ToTeX(node) + "}"
	}
	return render.ToMarkdown(node)
}

// cutExpression cuts text at the first }} that closes no brace of the expression.
func cutExpression(text string) (expression, after string, ok bool) {
	for end := range len(text) {
		if strings.HasPrefix(text[end:], "}}") && syntaxError(text[:end]) == nil {
			return text[:end], text[end+2:], true
		}
	}
	return "", "", false
}

func insideFormula(markdown string) bool {
	markdown = strings.NewReplacer(`\\`, "", `\$`, "", "$$", "$").Replace(markdown)
	paragraph := markdown[strings.LastIndex(markdown, "\n\n")+1:]
	return strings.Count(paragraph, "$")%2 == 1
}

func endsInTeX(text string) bool {
	stem := strings.TrimRightFunc(text, syntax.IsNameStart)
	return strings.HasSuffix(stem, `\`) || strings.HasSuffix(text, "^") || strings.HasSuffix(text, "_")
}
