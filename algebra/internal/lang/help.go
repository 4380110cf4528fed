package lang

import (
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/lang/syntax"
)

// Help returns the Markdown page of a built-in name or operator.
func (in *Interp) Help(name string) (page Page, ok bool) {
	d := in.library.names[name]
	if d == nil {
		return "", false
	}
	entries := d.entries
	if len(entries) == 0 {
		entries = d.mentions
	}
	var text strings.Builder
	fmt.Fprintf(&text, "### `%s`\n", name)
	for _, b := range entries {
		if usage := in.usage(b); len(usage) > 0 {
			fmt.Fprintf(&text, "\n```\n%s\n```\n", strings.Join(usage, "\n"))
		} else if b.Name != name {
			fmt.Fprintf(&text, "\nSee `%s`.\n", b.Name)
		}
		fmt.Fprintf(&text, "\n%s\n", strings.TrimSpace(b.Doc))
		if options := in.optionsLine(b); options != "" {
			fmt.Fprintf(&text, "\nOptions: %s.\n", options)
		}
		if len(b.Aliases) > 0 {
			fmt.Fprintf(&text, "\nSynonyms: `%s`, `%s`.\n", b.Name, strings.Join(b.Aliases, "`, `"))
		}
		fmt.Fprintf(&text, "\nExample:\n\n```macaulay2\n%s\n```\n", strings.ReplaceAll(strings.Trim(b.Example, "\n"), "\t", "    "))
	}
	return Page(text.String()), true
}

// usage returns a line for each method, such as "take(L, n)  -- List, ZZ".
func (in *Interp) usage(b *Builtin) []string {
	var calls, classes []string
	for script, methods := range [][]Method{b.Methods, b.Subscript, b.Superscript} {
		f := newBuiltin(b.Name)
		in.library.addMethods(f, methods, nil)
		for _, m := range f.methods {
			calls = append(calls, callForm(b.Name+[]string{"", "_", "^"}[script], script > 0, m.native.params))
			classes = append(classes, strings.Join(in.library.parameterClasses(m), ", "))
		}
	}
	width := 0
	for _, call := range calls {
		width = max(width, len(call))
	}
	for i, call := range calls {
		if classes[i] != "" {
			calls[i] = fmt.Sprintf("%-*s  -- %s", width, call, classes[i])
		}
	}
	return slices.Compact(calls)
}

// splitParams cuts "M, (i, j)" at the commas outside brackets.
func splitParams(params string) (parts []string) {
	depth := 0
	for piece := range strings.SplitSeq(params, ", ") {
		if depth > 0 {
			parts[len(parts)-1] += ", " + piece
		} else {
			parts = append(parts, piece)
		}
		for _, pair := range []string{"()", "{}", "[]"} {
			depth += strings.Count(piece, pair[:1]) - strings.Count(piece, pair[1:])
		}
	}
	return parts
}

func callForm(name string, scripted bool, params string) string {
	parts := splitParams(params)
	op, assigns := strings.CutSuffix(name, " =")
	switch {
	case scripted && len(parts) == 1:
		return name + params
	case scripted:
		return name + parts[0] + "(" + strings.Join(parts[1:], ", ") + ")"
	case assigns && len(parts) > 1:
		return callForm(op, false, strings.Join(parts[:len(parts)-1], ", ")) + " = " + parts[len(parts)-1]
	case name == NewFrom:
		return "new " + strings.Join(parts, " from ")
	case name == Adjacent:
		return strings.Join(parts, " ")
	case !syntax.IsKeyword(name):
		return name + "(" + params + ")"
	case len(parts) > 1 && (name == "_" || name == "^"):
		return strings.Join(parts, name)
	case len(parts) > 1:
		return strings.Join(parts, " "+name+" ")
	case slices.Contains([]string{"!", "~", "_*", "^*"}, name):
		return params + name
	}
	return name + " " + params
}

func (in *Interp) optionsLine(b *Builtin) string {
	f := newBuiltin(b.Name)
	in.library.addMethods(f, slices.Concat(b.Methods, b.Subscript, b.Superscript), nil)
	var parts []string
	if defaults := in.Options(f); defaults != nil {
		for _, e := range defaults.Entries() {
			parts = append(parts, "`"+in.String(NewOption(e.Key, e.Value))+"`")
		}
	}
	for _, name := range b.Ignores {
		parts = append(parts, "`"+name+"` (ignored)")
	}
	return strings.Join(parts, ", ")
}

// Describe returns the help page of a built-in, or else says what a variable holds.
func (in *Interp) Describe(name string) (page Page, ok bool) {
	s := in.Find(name)
	if s == nil || s.lacking {
		if isLacking(name) {
			return Page("`" + name + "` is a Macaulay2 name that Socle lacks."), true
		}
		return "", false
	}
	if in.top.find(name) == nil {
		if page, ok = in.Help(name); ok {
			return page, true
		}
	}
	if s.Unbound() {
		return "", false
	}
	text := fmt.Sprintf("### `%s`\n\nA variable that holds a value of class `%s`.\n", name, in.ClassName(s.Value()))
	if f, isFunction := s.Value().(*Function); isFunction && f.lambda != nil {
		text += "\n    " + strings.ReplaceAll(f.Source(), "\n", "\n    ") + "\n"
	}
	return Page(text), true
}

// NoHelp returns the error for a name that has no page.
func (in *Interp) NoHelp(name string) error {
	return fmt.Errorf("there is no page about %s%s", name, in.suggestion(name))
}
