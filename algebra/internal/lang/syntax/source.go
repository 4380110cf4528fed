package syntax

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// A Source is a cell or a file, as UTF-8 with plain line feeds.
type Source struct {
	Name, Text string
}

// Decode reads UTF-8, UTF-16 or Latin-1 text, with or without a byte order
// mark, and with any line ends.
func Decode(name string, raw []byte) *Source {
	if charset := charsetOf(raw); charset != nil {
		if decoded, err := charset.NewDecoder().Bytes(raw); err == nil {
			raw = decoded
		}
	}
	text := strings.TrimPrefix(string(raw), "\uFEFF")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return &Source{Name: name, Text: text}
}

func charsetOf(raw []byte) encoding.Encoding {
	even := len(raw) >= 2 && len(raw)%2 == 0
	switch {
	case bytes.HasPrefix(raw, []byte{0xFF, 0xFE}), even && raw[0] != 0 && raw[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(raw, []byte{0xFE, 0xFF}), even && raw[0] == 0 && raw[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(raw):
		return charmap.Windows1252
	}
	return nil
}

// excerptReach is how many characters an excerpt shows on each side of the caret.
const excerptReach = 70

// Excerpt returns "name:line:column", the line at pos, and a caret under pos.
func (s *Source) Excerpt(pos int) (place, line, caret string) {
	pos = min(max(pos, 0), len(s.Text))
	start := strings.LastIndexByte(s.Text[:pos], '\n') + 1
	rest, _, _ := strings.Cut(s.Text[pos:], "\n")
	before, after := []rune(s.Text[start:pos]), []rune(rest)
	place = fmt.Sprintf("%s:%d:%d", s.Name, strings.Count(s.Text[:start], "\n")+1, len(before)+1)
	if len(before) > excerptReach {
		before = append([]rune("..."), before[len(before)-excerptReach:]...)
	}
	if len(after) > excerptReach {
		after = append(after[:excerptReach], []rune("...")...)
	}
	line = strings.ReplaceAll(string(before)+string(after), "\t", " ")
	return place, line, strings.Repeat(" ", len(before)) + "^"
}

// An Error is a syntax error.
type Error struct {
	Source  *Source
	Pos     int
	Message string
	// Incomplete says that more text could mend it; Depth counts the open brackets.
	Incomplete bool
	Depth      int
}

func (e *Error) Error() string { return "syntax error: " + e.Message }
