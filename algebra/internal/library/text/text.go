// Package text declares strings, regular expressions, nets and printing.
package text

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/render"
)

// Topic lists the names of this package.
var Topic = lang.Topic{
	Builtins: slices.Concat(stringNames, regexNames, netNames, netListNames, printNames, peekNames),
	GoTypes: []lang.GoType{
		patternType,
		lang.Foreign(lang.Kind[file]{Class: fileClass}),
		lang.Foreign(lang.Kind[manipulator]{Class: manipulatorClass}),
	},
	Shows: []lang.Method{
		lang.Pure1("f", func(f file) string { return string(f) }),
		lang.Pure1("m", func(m manipulator) string { return string(m) }),
	},
}

var stringNames = []lang.Builtin{{
	Name:  "String",
	Doc:   "Text between `\"` with escapes as in C, or between `///` without. `#s` and `s#i` count bytes. A string is a kind of `Net`.",
	Value: lang.StringClass,
	Example: `
#"abc", "abc"#1
	(3, b)`,
}, {
	Name:  "newline",
	Doc:   `The string that ends a line.`,
	Value: "\n",
	Example: `
ascii newline
	{10}`,
}, {
	Name: "|",
	Doc:  `Joins strings; an integer is written out.`,
	Methods: []lang.Method{
		lang.Func2("s, t", joinTwo).On(lang.StringClass, lang.StringClass),
		lang.Func2("s, n", joinTwo).On(lang.StringClass, lang.ZZ),
		lang.Func2("n, s", joinTwo).On(lang.ZZ, lang.StringClass),
	},
	Example: `
"n = " | 12
	n = 12`,
}, {
	Name: "==",
	Doc:  `Whether two strings or nets look the same.`,
	Methods: []lang.Method{
		lang.Pure2("s, t", func(s, t string) bool { return s == t }),
		lang.Pure2("M, N", func(m, n render.Net) bool { return m.Height() == n.Height() && m.String() == n.String() }),
	},
	Example: `
"ab" == "a" | "b"
	true`,
}, {
	Name: "?",
	Doc:  `Strings are in alphabetical order, with case set aside and digits read as numbers.`,
	Methods: []lang.Method{
		lang.Pure2("s, t", compareStrings),
		lang.Pure2("M, N", func(m, n render.Net) lang.Order { return compareStrings(m.String(), n.String()) }),
	},
	Example: `
"a9" < "a10", "a" < "B"
	(true, true)`,
}, {
	Name: "_",
	Doc:  "The byte at an index, or the substring at `(start, length)`.",
	Methods: []lang.Method{
		lang.Func2("s, i", func(ctx context.Context, s string, i int) (lang.Value, error) { return lang.From(ctx).Index(s, i) }),
		lang.Func2("s, (i, n)", func(ctx context.Context, s string, span []int) (string, error) { return substringAt(ctx, span, s) }),
	},
	Example: `
"algebra"_(2, 3)
	geb`,
}, {
	Name:    "length",
	Doc:     `The number of bytes in a string.`,
	Methods: []lang.Method{lang.Pure1("s", func(s string) int { return len(s) })},
	Example: `
length "ring"
	4`,
}, {
	Name:    "concatenate",
	Doc:     `Joins the strings and symbols in nested lists. An integer stands for that many spaces.`,
	Methods: []lang.Method{lang.Func1("x", concatenate)},
	Example: `
concatenate("a", {"b", "c"}, 2, "d")
	abc  d`,
}, {
	Name:    "demark",
	Doc:     `Joins strings with a separator between them.`,
	Methods: []lang.Method{lang.Func2("separator, L", demark)},
	Example: `
demark(", ", {"x", "y"})
	x, y`,
}, {
	Name: "substring",
	Doc:  "The `n` bytes from index `i`, or all from there. A negative index counts from the end.",
	Methods: []lang.Method{
		lang.Pure3("i, n, s", func(i, n int, s string) string { return substring(s, i, n) }),
		lang.Pure3("s, i, n", substring),
		lang.Pure2("i, s", func(i int, s string) string { return substring(s, i, math.MaxInt32) }),
		lang.Pure2("s, i", func(s string, i int) string { return substring(s, i, math.MaxInt32) }),
		lang.Func2("(i, n), s", substringAt),
	},
	Example: `
substring(3, 4, "commutative")
	muta`,
}, {
	Name: "utf8substring",
	Doc:  "The `n` characters from index `i`.",
	Methods: []lang.Method{
		lang.Pure3("s, i, n", func(s string, i, n int) string {
			r := []rune(s)
			from, to := span(len(r), i, n)
			return string(r[from:to])
		}),
	},
	Example: `
utf8substring("αβγ", 1, 1)
	β`,
}, {
	Name: "characters",
	Doc:  `The list of the characters of a string.`,
	Methods: []lang.Method{
		lang.Func1("s", func(ctx context.Context, s string) ([]lang.Value, error) { return lang.From(ctx).Elements(s) }),
	},
	Example: `
characters "abc"
	{a, b, c}`,
}, {
	Name: "reverse",
	Doc:  `A string backward.`,
	Methods: []lang.Method{
		lang.Pure1("s", func(s string) string { r := []rune(s); slices.Reverse(r); return string(r) }),
	},
	Example: `
reverse "ring"
	gnir`,
}, {
	Name: "pack",
	Doc:  "Cuts a string into pieces of `n` characters.",
	Methods: []lang.Method{
		lang.Func2("s, n", packString),
		lang.Func2("n, s", func(ctx context.Context, n int, s string) ([]string, error) { return packString(ctx, s, n) }),
	},
	Example: `
pack(2, "abcde")
	{ab, cd, e}`,
}, {
	Name: "ascii",
	Doc:  `The bytes of a string, or the string with the given bytes.`,
	Methods: []lang.Method{
		lang.Pure1("s", func(s string) []byte { return []byte(s) }),
		lang.Variadic("codes", fromBytes),
		lang.Func1("codes", fromBytes),
	},
	Example: `
ascii "Az", ascii {104, 105}
	({65, 122}, hi)`,
}, {
	Name: "utf8",
	Doc:  `The code points of a string, or the string with the given code points.`,
	Methods: []lang.Method{
		lang.Pure1("s", func(s string) []rune { return []rune(s) }),
		lang.Variadic("codes", fromCodePoints),
		lang.Func1("codes", fromCodePoints),
	},
	Example: `
utf8 "α", utf8 {946}
	({945}, β)`,
}, {
	Name:    "utf8check",
	Doc:     `An error unless a string is valid UTF-8.`,
	Methods: []lang.Method{lang.Func1("s", checkUTF8)},
	Example: `
try utf8check "\200" else "invalid"
	invalid`,
}, {
	Name:    "toUpper",
	Doc:     `A string in capitals.`,
	Methods: []lang.Method{lang.Pure1("s", strings.ToUpper)},
	Example: `
toUpper "ring"
	RING`,
}, {
	Name:    "toLower",
	Doc:     `A string in small letters.`,
	Methods: []lang.Method{lang.Pure1("s", strings.ToLower)},
	Example: `
toLower "QQ"
	qq`,
}, {
	Name: "format",
	Doc: `A string in quotes, with escapes; or a real number, with the given significant digits, digits after the ` +
		`point, and limits on leading and trailing zeros.`,
	Methods: []lang.Method{
		lang.Pure1("s", quote),
		lang.Variadic("precision, accuracy, lead, trail, separator, x", formatReal),
	},
	Example: `
format "a\"b", format(3, 3.14159)
	("a\"b", 3.14)`,
}}

// reserveText returns an error unless a string of that many bytes fits in memory.
func reserveText(ctx context.Context, length int) error { return work.Reserve(ctx, max(length, 0), 1) }

func joinTwo(ctx context.Context, a, b lang.Value) (string, error) {
	text := func(v lang.Value) string {
		if s, ok := v.(string); ok {
			return s
		}
		return lang.From(ctx).String(v)
	}
	s, t := text(a), text(b)
	if err := reserveText(ctx, len(s)+len(t)); err != nil {
		return "", err
	}
	return s + t, nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// collationKey puts other characters before digits, and digits before letters of either case.
func collationKey(c byte) int {
	const digitsFrom, lettersFrom = 0x100, 0x200
	switch lower := c | 0x20; {
	case isDigit(c):
		return digitsFrom
	case 'a' <= lower && lower <= 'z':
		return lettersFrom + int(lower)
	}
	return int(int8(c))
}

func digitRun(s string) (n int) {
	for n < len(s) && isDigit(s[n]) {
		n++
	}
	return n
}

func compareStrings(s, t string) lang.Order {
	a, b := s, t
	for a != "" && b != "" {
		order, n := cmp.Compare(collationKey(a[0]), collationKey(b[0])), 1
		if order == 0 && isDigit(a[0]) {
			n = digitRun(a)
			other := b[:digitRun(b)]
			order = cmp.Or(cmp.Compare(n, len(other)), cmp.Compare(a[:n], other))
		}
		if order != 0 {
			return lang.Order(order)
		}
		a, b = a[n:], b[n:]
	}
	return lang.Order(cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(s, t)))
}

// leaves calls visit on each value in nested lists, except null.
func leaves(in *lang.Interp, v lang.Value, visit func(lang.Value) error) error {
	items, isList := lang.Items(v)
	switch {
	case v == nil:
		return nil
	case !isList:
		return visit(v)
	}
	_, err := lang.Nested(in, func() (lang.Value, error) {
		for _, item := range items {
			if err := leaves(in, item, visit); err != nil {
				return nil, err
			}
		}
		return nil, nil
	})
	return err
}

func concatenate(ctx context.Context, v lang.Value) (string, error) {
	var parts []string
	total := 0
	err := leaves(lang.From(ctx), v, func(leaf lang.Value) error {
		var part string
		switch leaf := leaf.(type) {
		case string:
			part = leaf
		case *lang.Symbol:
			part = leaf.Name
		case int:
			if err := reserveText(ctx, leaf); err != nil {
				return err
			}
			part = strings.Repeat(" ", max(leaf, 0))
		default:
			return fmt.Errorf("expected strings, symbols, integers or lists of them; got %s", lang.From(ctx).ClassName(leaf))
		}
		parts, total = append(parts, part), total+len(part)
		return nil
	})
	if err := cmp.Or(err, reserveText(ctx, total)); err != nil {
		return "", err
	}
	return strings.Join(parts, ""), nil
}

func demark(ctx context.Context, separator string, items []lang.Value) (string, error) {
	var parts []lang.Value
	for _, item := range items {
		parts = append(parts, separator, item)
	}
	return concatenate(ctx, lang.Sequence(parts[min(1, len(parts)):]))
}

// span returns the part of the n places from start that lies within length.
func span(length, start, n int) (from, to int) {
	if start < 0 {
		start += length
	}
	from = min(max(start, 0), length)
	return from, min(max(min(start, length)+min(n, math.MaxInt32), from), length)
}

func substring(s string, start, n int) string {
	from, to := span(len(s), start, n)
	return s[from:to]
}

func substringAt(_ context.Context, place []int, s string) (string, error) {
	if len(place) != 2 {
		return "", errors.New("expected a pair (start, length)")
	}
	return substring(s, place[0], place[1]), nil
}

func packString(_ context.Context, s string, n int) (pieces []string, err error) {
	if n < 1 {
		return nil, errors.New("expected a positive length")
	}
	for piece := range slices.Chunk([]rune(s), n) {
		pieces = append(pieces, string(piece))
	}
	return pieces, nil
}

func fromBytes(_ context.Context, codes []int) (string, error) {
	bytes := make([]byte, len(codes))
	for i, code := range codes {
		if code < 0 || code > math.MaxUint8 {
			return "", fmt.Errorf("%d is not a byte", code)
		}
		bytes[i] = byte(code)
	}
	return string(bytes), nil
}

func fromCodePoints(_ context.Context, codes []int) (string, error) {
	runes := make([]rune, len(codes))
	for i, code := range codes {
		if code < 0 || code > utf8.MaxRune {
			return "", fmt.Errorf("%d is not a code point", code)
		}
		runes[i] = rune(code)
	}
	return string(runes), nil
}

func checkUTF8(_ context.Context, s string) (lang.Value, error) {
	if !utf8.ValidString(s) {
		return nil, errors.New("this string is not valid UTF-8")
	}
	return nil, nil
}

var escapes = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\t", `\t`, "\r", `\r`, "\b", `\b`, "\f", `\f`)

func quote(s string) string { return `"` + escapes.Replace(s) + `"` }

func formatReal(ctx context.Context, args []lang.Value) (string, error) {
	if len(args) == 0 {
		return "", lang.ErrNoMatch
	}
	in, format := lang.From(ctx), lang.From(ctx).RealFormat()
	x, err := lang.Convert[float64](in, args[len(args)-1])
	if err != nil {
		return "", err
	}
	limits := []*int{&format.Precision, &format.Accuracy, &format.Lead, &format.Trail}
	for i, arg := range args[:len(args)-1] {
		if i < len(limits) && !in.Is(arg, lang.StringClass) {
			*limits[i], err = lang.Convert[int](in, arg)
		} else {
			format.Separator, err = lang.Convert[string](in, arg)
		}
		if err != nil {
			return "", err
		}
	}
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return in.String(x), nil
	}
	return format.Format(x), nil
}
