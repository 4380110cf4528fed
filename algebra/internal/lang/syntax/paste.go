package syntax

import (
	"strings"
	"unicode/utf8"
)

// Code is Decode for a program, which may have been pasted from a transcript or from a PDF.
func Code(name string, raw []byte) *Source {
	source := Decode(name, raw)
	source.Text = plainCharacters(inputLines(source.Text))
	return source
}

// promptLength returns the length of the "i3 : " that starts line, or 0.
func promptLength(line string) int {
	numbered, ok := strings.CutPrefix(strings.TrimLeft(line, " "), "i")
	rest := strings.TrimLeft(numbered, decimalDigits)
	if !ok || len(rest) == len(numbered) || !strings.HasPrefix(rest+" ", " : ") {
		return 0
	}
	return len(line) - len(rest) + len(" :")
}

// inputLines blanks the prompts and the output of a text that starts with a
// prompt. An input goes on over the indented lines that directly follow it.
func inputLines(text string) string {
	if first, _, _ := strings.Cut(strings.TrimLeft(text, " \n"), "\n"); promptLength(first) == 0 {
		return text
	}
	lines := strings.Split(text, "\n")
	indent := "" // of the input in hand
	for i, line := range lines {
		switch n := promptLength(line); {
		case n > 0:
			indent = strings.Repeat(" ", n)
			lines[i] = indent + line[n:]
		case indent == "" || !strings.HasPrefix(line, indent) || strings.TrimSpace(line) == "":
			indent, lines[i] = "", ""
		}
	}
	return strings.Join(lines, "\n")
}

// typography lists the characters whose plain spelling is beyond doubt. A dash
// is not among them: it may stand for a minus or for the start of a comment.
var typography = map[rune]string{
	'−': "-", 'ˆ': "^", '∗': "*", '˜': "~", '’': "'", '′': "'", '“': `"`, '”': `"`, '\u200b': "", '\u00ad': "",
	'ﬀ': "ff", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬃ': "ffi", 'ﬄ': "ffl",
}

// plainCharacters undoes typography outside strings and comments.
func plainCharacters(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && isTypographic(r) }) {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '“' || r == '”':
			end := size + lengthThrough(text[size:], "”")
			content, closed := strings.CutSuffix(text[size:end], "”")
			out.WriteString(`"` + content)
			if closed {
				out.WriteByte('"')
			}
			size = end
		case strings.HasPrefix(text, "−−"):
			size = lengthThrough(text, "\n")
			out.WriteString("--" + text[len("−−"):size])
		case isTypographic(r):
			out.WriteString(typography[r])
		default:
			size = max(size, verbatimLength(text))
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}

func isTypographic(r rune) bool {
	_, ok := typography[r]
	return ok
}

// lengthThrough returns the length of text up to the end of its first closer, or all of it.
func lengthThrough(text, closer string) int {
	if i := strings.Index(text, closer); i >= 0 {
		return i + len(closer)
	}
	return len(text)
}

// verbatimLength returns the length of the string or the comment that starts text, or 0.
func verbatimLength(text string) (length int) {
	switch {
	case strings.HasPrefix(text, "--"):
		return lengthThrough(text, "\n")
	case strings.HasPrefix(text, "-*"):
		return 2 + lengthThrough(text[2:], "*-")
	case text[0] != '"' && !strings.HasPrefix(text, "///"):
		return 0
	}
	var malformed error // the parser will report it
	defer func() {
		if malformed != nil {
			length = len(text)
		}
	}()
	defer catch(&malformed)
	s := scanner{text: text}
	return s.scan().end
}
