package syntax

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenNewline
	tokenName
	tokenLiteral
	tokenOperator // also brackets and reserved words
)

type token struct {
	kind     tokenKind
	pos, end int
	text     string
	value    any
	op       operator
}

func (t token) is(text string) bool { return t.kind == tokenOperator && t.text == text }

func (t token) String() string {
	switch t.kind {
	case tokenEnd:
		return "the end of the input"
	case tokenNewline:
		return "the end of the line"
	default:
		return fmt.Sprintf("'%.20s'", t.text)
	}
}

// A scanner reports an error by panicking with an *Error, which Parser.Next recovers.
type scanner struct {
	source *Source
	text   string
	pos    int
	depth  int // open brackets
}

func (s *scanner) fail(pos int, format string, args ...any) {
	panic(&Error{Source: s.source, Pos: pos, Message: fmt.Sprintf(format, args...)})
}

func (s *scanner) failIncomplete(pos int, format string, args ...any) {
	panic(&Error{Source: s.source, Pos: pos, Message: fmt.Sprintf(format, args...), Incomplete: true, Depth: s.depth})
}

// IsNameStart reports whether a name may begin with r.
func IsNameStart(r rune) bool {
	isShape := r == '⋈' || '■' <= r && r <= '◿' || '⧄' <= r && r <= '⧗' // these name complexes, and pass for no operator
	return isShape || unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r)
}

// IsNamePart reports whether r may follow the first letter of a name.
func IsNamePart(r rune) bool {
	return IsNameStart(r) || unicode.IsDigit(r) || r == '\'' || r == '$' || unicode.IsMark(r)
}

// IsName reports whether text has the form of a name.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return IsNameStart(first) && !strings.ContainsFunc(text, func(r rune) bool { return !IsNamePart(r) })
}

func (s *scanner) scan() token {
	s.skipBlanks()
	t := token{pos: s.pos}
	rest := s.text[s.pos:]
	r, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.kind = tokenEnd
	case r == '\n':
		t.kind = tokenNewline
		s.pos++
	case isDigit(s.byteAt(0)) || r == '.' && isDigit(s.byteAt(1)):
		t.kind, t.value = tokenLiteral, s.number()
	case r == '"':
		t.kind, t.value = tokenLiteral, s.quoted()
	case strings.HasPrefix(rest, "///"):
		t.kind, t.value = tokenLiteral, s.raw()
	case IsNameStart(r):
		t.kind = tokenName
		s.pos += len(rest) - len(strings.TrimLeftFunc(rest, IsNamePart))
	default:
		s.operator(r)
	}
	t.end, t.text = s.pos, s.text[t.pos:s.pos]
	if t.kind != tokenLiteral {
		if op, ok := operators[t.text]; ok {
			t.kind, t.op = tokenOperator, op
		}
	}
	return t
}

func (s *scanner) operator(first rune) {
	const longest = 4
	for n := min(longest, len(s.text)-s.pos); n > 0; n-- {
		text := s.text[s.pos : s.pos+n]
		// In "a|--note" the comment starts before the operator "|-" could end.
		if _, ok := operators[text]; ok && (text != "|-" || s.byteAt(n) != '-') {
			s.pos += n
			return
		}
	}
	s.fail(s.pos, "the character %#U is not part of the language", first)
}

func (s *scanner) byteAt(offset int) byte {
	if s.pos+offset < len(s.text) {
		return s.text[s.pos+offset]
	}
	return 0
}

func (s *scanner) skipBlanks() {
	for s.pos < len(s.text) {
		rest := s.text[s.pos:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case r != '\n' && unicode.IsSpace(r):
			s.pos += size
		case strings.HasPrefix(rest, "--"), s.pos == 0 && strings.HasPrefix(rest, "#!"):
			line, _, _ := strings.Cut(rest, "\n")
			s.pos += len(line)
		case strings.HasPrefix(rest, "-*"):
			length := strings.Index(rest[2:], "*-")
			if length < 0 {
				s.failIncomplete(s.pos, "this comment has no closing *-")
			}
			s.pos += length + 4
		default:
			return
		}
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (s *scanner) span(digits string) string {
	rest := s.text[s.pos:]
	n := len(rest) - len(strings.TrimLeft(rest, digits))
	s.pos += n
	return rest[:n]
}

const (
	decimalDigits = "0123456789"
	hexDigits     = "0123456789abcdefABCDEF"
)

func (s *scanner) number() any {
	if n := s.radixInteger(); n != nil {
		return n
	}
	start := s.pos
	whole := s.span(decimalDigits)
	if s.byteAt(0) == '.' && s.byteAt(1) != '.' {
		s.pos++
		s.span(decimalDigits)
	}
	text := s.text[start:s.pos]
	if s.byteAt(0) == 'p' && isDigit(s.byteAt(1)) {
		s.pos++
		if s.span(decimalDigits) != "53" {
			s.fail(start, "real numbers have 53 bits of precision, and no other")
		}
	}
	if s.byteAt(0)|0x20 == 'e' {
		sign := 0
		if s.byteAt(1) == '-' || s.byteAt(1) == '+' {
			sign = 1
		}
		if isDigit(s.byteAt(1 + sign)) {
			mark := s.pos
			s.pos += 1 + sign
			s.span(decimalDigits)
			text += s.text[mark:s.pos]
		}
	}
	if s.pos-start == len(whole) {
		return parseDecimal(whole)
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || x == 0 && strings.Trim(strings.Split(strings.ToLower(text), "e")[0], "0.") != "" {
		s.fail(start, "this real number is outside the range of 64-bit floating point")
	}
	return x
}

// parseDecimal halves long numbers, since big.Int.SetString is quadratic.
func parseDecimal(digits string) *big.Int {
	const short = 2000
	if len(digits) <= short {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	return n.Add(n.Mul(n, parseDecimal(digits[:half])), parseDecimal(digits[half:]))
}

// radixInteger reads 0x1f, 0o17 or 0b11, or returns nil.
func (s *scanner) radixInteger() *big.Int {
	var digits string
	switch s.byteAt(1) | 0x20 {
	case 'x':
		digits = hexDigits
	case 'o':
		digits = "01234567"
	case 'b':
		digits = "01"
	}
	if s.byteAt(0) != '0' || strings.IndexByte(digits, s.byteAt(2)) < 0 {
		return nil
	}
	start := s.pos
	s.pos += 2
	s.span(digits)
	n, _ := new(big.Int).SetString(s.text[start:s.pos], 0)
	return n
}

func (s *scanner) quoted() string {
	start := s.pos
	var text strings.Builder
	for s.pos++; s.pos < len(s.text); {
		c := s.text[s.pos]
		s.pos++
		switch {
		case c == '"':
			return text.String()
		case c == '\\' && s.pos < len(s.text):
			s.escape(&text)
		default:
			text.WriteByte(c)
		}
	}
	s.failIncomplete(start, "this string has no closing quote")
	return ""
}

func (s *scanner) escape(text *strings.Builder) {
	start, c := s.pos-1, s.text[s.pos]
	if i := strings.IndexByte(`"\abeEfnrtv`, c); i >= 0 {
		text.WriteByte("\"\\\a\b\x1b\x1b\f\n\r\t\v"[i])
		s.pos++
		return
	}
	code := func(skip, length, base int) rune {
		digits := s.text[s.pos+skip : min(s.pos+skip+length, len(s.text))]
		n, err := strconv.ParseUint(digits, base, 16)
		if err != nil {
			s.fail(start, `unknown escape in a string; write \\ for a backslash, or use ///raw text///`)
		}
		s.pos += skip + len(digits)
		return rune(n)
	}
	switch c {
	case 'u':
		text.WriteRune(code(1, 4, 16))
	case 'x':
		text.WriteByte(byte(code(1, 2, 16)))
	default:
		next := s.text[s.pos:min(s.pos+3, len(s.text))]
		text.WriteByte(byte(code(0, len(next)-len(strings.TrimLeft(next, "01234567")), 8)))
	}
}

// raw reads ///…///. In a longer run of slashes each extra pair stands for one
// slash: an odd run ends the string, and an even one keeps its last two as well.
func (s *scanner) raw() string {
	start := s.pos
	var text strings.Builder
	for s.pos += 3; s.pos < len(s.text); {
		switch run := len(s.span("/")); {
		case run == 0:
			text.WriteByte(s.text[s.pos])
			s.pos++
		case run < 3:
			text.WriteString("//"[:run])
		case run%2 == 1:
			return text.String() + strings.Repeat("/", (run-3)/2)
		default:
			text.WriteString(strings.Repeat("/", run/2+1))
		}
	}
	s.failIncomplete(start, "this string has no closing ///")
	return ""
}
