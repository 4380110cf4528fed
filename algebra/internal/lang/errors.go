package lang

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"socle/algebra/internal/lang/syntax"
)

// An Error is a failure that has been given the name of the function that
// raised it, and the places in the source that led to it.
type Error struct {
	cause  error
	places []position // innermost first
}

const maxPlaces = 4

func (e *Error) Error() string { return e.cause.Error() }

// Unwrap returns the cause, unless that would make the caller's method seem to decline.
func (e *Error) Unwrap() error {
	if declines(e.cause) {
		return nil
	}
	return e.cause
}

// Raise returns an error that is shown as it is, without a function's name.
func Raise(message string) error { return &Error{cause: errors.New(message)} }

type unsupported string

func (u unsupported) Error() string { return string(u) }
func (u unsupported) Unwrap() error { return errors.ErrUnsupported }

// Unsupported returns an error about something that Socle lacks. It wraps
// errors.ErrUnsupported, and so try does not catch it.
func Unsupported(format string, args ...any) error { return unsupported(fmt.Sprintf(format, args...)) }

type position struct {
	source *syntax.Source
	offset int
}

// locate gives err this place, unless it has one.
func (p position) locate(err error) error {
	if _, ok := asJump(err); ok {
		return err
	}
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = &Error{cause: err}
	}
	if len(e.places) == 0 {
		e.places = append(e.places, p)
	}
	return e
}

func (p position) result(v Value, err error) (Value, error) {
	if err != nil {
		return nil, p.locate(err)
	}
	return v, nil
}

// called is result for a call, which adds itself to the places of an error.
func (p position) called(v Value, err error) (Value, error) {
	if err != nil {
		return nil, p.through(err)
	}
	return v, nil
}

func (p position) through(err error) error {
	err = p.locate(err)
	if e, ok := errors.AsType[*Error](err); ok && !slices.Contains(e.places, p) {
		// The last place is always the outermost: the line that the user just ran.
		e.places = append(e.places[:min(len(e.places), maxPlaces-1)], p)
	}
	return err
}

// blame puts the name of f before an error that has no author yet.
func (f *Function) blame(err error) error {
	if err == nil {
		return nil
	}
	if _, ok := asJump(err); ok {
		return err
	}
	if _, ok := errors.AsType[*Error](err); ok {
		return err
	}
	if f.Name != "" {
		err = fmt.Errorf("%s: %w", f.Name, err)
	}
	return &Error{cause: err}
}

// Traceback returns the source lines that led to err, each with a caret.
func Traceback(err error) (lines []string) {
	var places []position
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		places = append(places, position{e.Source, e.Pos})
	}
	if e, ok := errors.AsType[*Error](err); ok {
		places = append(places, e.places...)
	}
	previous := ""
	for _, p := range places {
		place, line, caret := p.source.Excerpt(p.offset)
		switch {
		case lines == nil:
			lines = append(lines, "at "+place, "    "+line, "    "+caret)
		case line != previous:
			lines = append(lines, "called from "+place, "    "+line, "    "+caret)
		}
		previous = line
	}
	return lines
}

// Count returns "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// ClassName names the class of v for a message. An unnamed class goes by its nearest named ancestor.
func (in *Interp) ClassName(v Value) string {
	class := in.ClassOf(v)
	if class.Payload != nil {
		return class.Parent().namedAncestor().Name
	}
	return class.namedAncestor().Name
}

func (t *Type) namedAncestor() *Type {
	for t.Name == "" {
		t = t.Parent()
	}
	return t
}

func tuple(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func (in *Interp) classNames(args []Value) (names []string) {
	for _, arg := range args[:min(len(args), 2*maxArity)] {
		names = append(names, in.ClassName(arg))
	}
	if len(args) > len(names) {
		names = append(names, "...")
	}
	return names
}

// parameterClasses names the class of each parameter of m.
func (lib *Library) parameterClasses(m *method) (names []string) {
	for i, classes := range m.classes {
		switch {
		case m.native != nil && m.native.variadic:
			return []string{lib.describe(m.native.goTypes[0].Elem()), "..."}
		case m.native == nil || i < len(m.native.classes) && m.native.classes[i] != nil:
			names = append(names, classes[0].namedAncestor().Name)
		default:
			names = append(names, lib.describe(m.native.goTypes[i]))
		}
	}
	return names
}

// alternatives lists the signatures of the methods that keep accepts, as "A, B or C".
func (in *Interp) alternatives(f *Function, keep func(*method) bool) string {
	const most = 12
	var forms []string
	for _, m := range f.methods {
		if form := tuple(in.library.parameterClasses(m)); keep(m) && !slices.Contains(forms, form) {
			forms = append(forms, form)
		}
	}
	if len(forms) > most {
		forms = append(forms[:most], "others (see help)")
	}
	if len(forms) < 2 {
		return strings.Join(forms, "")
	}
	return strings.Join(forms[:len(forms)-1], ", ") + " or " + forms[len(forms)-1]
}

func (in *Interp) noMethod(f *Function, args []Value, declined error) error {
	got, reason := tuple(in.classNames(args)), ""
	if hasReason(declined) {
		if reason = declined.Error(); !strings.Contains(reason, "expected ") {
			return errors.New(reason)
		}
		reason = " (" + reason + ")"
	}
	if len(f.methods) == 0 {
		return fmt.Errorf("no method is installed for %s", got)
	}
	expected := in.alternatives(f, func(*method) bool { return true })
	return fmt.Errorf("expected %s; got %s%s%s", expected, got, reason, in.symbolHint(args...))
}

func (in *Interp) noOperator(op *Function, args []Value, declined error) error {
	names := in.classNames(args)
	base, assigns := strings.CutSuffix(op.Name, " =")
	if assigns {
		args, names = args[:len(args)-1], names[:len(names)-1]
	}
	form := base + " " + names[0]
	if len(args) == 2 {
		form = names[0] + " " + strings.TrimPrefix(base+" ", Adjacent+" ") + names[1]
	}
	hint := in.symbolHint(args...)
	switch {
	case assigns:
		return fmt.Errorf("cannot assign to %s", form)
	case hasReason(declined):
		hint = ": " + declined.Error()
	case base == Adjacent:
		return in.notApplicable(args, names)
	case base == "?" && len(args) == 2:
		return fmt.Errorf("cannot compare %s with %s%s", names[0], names[1], hint)
	case hint == "":
		class := in.ClassOf(args[0])
		if expected := in.alternatives(op, func(m *method) bool {
			return len(m.classes) == len(args) && m.classes[0][0] != ThingClass && (len(args) == 1 || slices.ContainsFunc(m.classes[0], class.Inherits))
		}); expected != "" {
			hint = "; expected " + expected
		}
	}
	return fmt.Errorf("no method for %s%s", form, hint)
}

func (in *Interp) notApplicable(args []Value, names []string) error {
	if s, ok := args[0].(*Symbol); ok {
		if s.lacking {
			return errLacking(s.Name)
		}
		if hint := in.suggestion(s.Name); hint != "" || !in.Is(args[1], SymbolClass) {
			return fmt.Errorf("%s is not defined%s", s.Name, hint)
		}
	}
	return fmt.Errorf("no method for %s followed by %s; to multiply, write * between them", names[0], names[1])
}

// symbolHint points out the first value that is a name without a value.
func (in *Interp) symbolHint(values ...Value) string {
	for _, v := range values {
		if s, ok := v.(*Symbol); ok && !s.protected && s.Unbound() {
			if s.lacking {
				return "; " + errLacking(s.Name).Error()
			}
			return "; " + s.Name + " has no value" + in.suggestion(s.Name)
		}
	}
	return ""
}

func (in *Interp) suggestion(name string) string {
	if near := nearest(name, in.Names()); near != "" {
		return "; did you mean " + near + "?"
	}
	return ""
}

// nearest returns the candidate that name is a likely slip for, or "".
func nearest(name string, candidates []string) (best string) {
	if len(name) < 3 || len(name) > 100 {
		return ""
	}
	limit := min(len(name)/4+1, 3)
	if len(name) == 3 {
		limit = 2
	}
	for _, candidate := range candidates {
		if candidate == name || len(candidate) < 3 {
			continue
		}
		if d := editDistance(strings.ToLower(name), strings.ToLower(candidate)); d < limit {
			best, limit = candidate, d
		}
	}
	return best
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(old[j]+1, old[j+1]+1, row[j]+1)
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// macaulay2Names lists the names to which Macaulay2 1.21 gives a value at start-up.
//
//go:embed macaulay2_names.txt
var macaulay2Names string

// isLacking is asked only about names that the library does not declare.
func isLacking(name string) bool {
	return strings.Contains(macaulay2Names, " "+name+" ")
}

func errLacking(name string) error {
	return Unsupported("%s is a Macaulay2 name that Socle lacks", name)
}
