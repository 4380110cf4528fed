package text

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/dlclark/regexp2"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
)

var regexNames = []lang.Builtin{{
	Name: "regex",
	Doc: "The `(start, length)` of the first match of a Perl regular expression and of each of its groups, or `null`. " +
		"The match may be made to start at index `i` or later, and within `n` bytes of it, backward if `n` is negative.",
	Methods: []lang.Method{
		lang.Func2("pattern, s", func(ctx context.Context, p pattern, s string) (lang.Value, error) {
			return regex(ctx, p, 0, len(s), s)
		}),
		lang.Func3("pattern, i, s", func(ctx context.Context, p pattern, start int, s string) (lang.Value, error) {
			return regex(ctx, p, start, len(s), s)
		}),
		lang.Func4("pattern, i, n, s", regex),
	},
	Ignores: []string{"POSIX"},
	Example: `
regex("b+(c)", "abbbcd")
	{(1, 4), (4, 1)}`,
}, {
	Name: "match",
	Doc:  "Whether a regular expression, or one of a list, matches somewhere in `s`. Sets `lastMatch`.",
	Methods: []lang.Method{
		lang.Func2("pattern, s", match),
		lang.Func2("patterns, s", matchAny),
	},
	Ignores: []string{"POSIX"},
	Example: `
match("^a.*z$", "abcz")
	true`,
}, {
	Name: "lastMatch",
	Doc:  "The result of `regex` for the latest call of `match`.",
	Init: func(*lang.Interp) lang.Value { return nil },
	Set:  lang.Expect[lang.Value],
	Example: `
match("b", "ab"); lastMatch
	{(1, 1)}`,
}, {
	Name: "replace",
	Doc: "Replaces each match. In the replacement, `\\1` or `$1` is a group and `$&` the whole match; `\\U` and `\\L` " +
		"change case up to `\\E`.",
	Methods: []lang.Method{lang.Func3("pattern, replacement, s", replace)},
	Example: `
replace("([a-z])([0-9])", "\\1_\\2", "x1 + y2")
	x_1 + y_2`,
}, {
	Name: "select",
	Doc:  `The list of the matches of a regular expression, or of a replacement for each.`,
	Methods: []lang.Method{
		lang.Func2("pattern, s", func(ctx context.Context, p pattern, s string) ([]string, error) {
			return selectMatches(ctx, p, "$&", s)
		}),
		lang.Func3("pattern, replacement, s", selectMatches),
	},
	Example: `
select("[0-9]+", "a1b22")
	{1, 22}`,
}, {
	Name:    "separate",
	Aliases: []string{"separateRegexp"},
	Doc: "The pieces between the matches of a regular expression, or of its group `n`; by default, between line ends. A " +
		`pattern of one character stands for itself.`,
	Methods: []lang.Method{
		lang.Func1("s", func(ctx context.Context, s string) ([]string, error) { return separate(ctx, lineEnd, 0, s) }),
		lang.Func2("pattern, s", func(ctx context.Context, source, s string) ([]string, error) { return separate(ctx, source, 0, s) }),
		lang.Func3("pattern, n, s", separate),
	},
	Example: `
separate(",", "p,q,,r")
	{p, q, , r}`,
}, {
	Name: "lines",
	Doc:  "As `separate`, without a last piece that is empty.",
	Methods: []lang.Method{
		lang.Func1("s", func(ctx context.Context, s string) ([]string, error) { return lines(ctx, lineEnd, s) }),
		lang.Func2("pattern, s", lines),
	},
	Example: `
lines "one\ntwo\n"
	{one, two}`,
}, {
	Name:    "regexQuote",
	Doc:     `A regular expression that matches exactly the given text.`,
	Methods: []lang.Method{lang.Pure1("s", regexQuote)},
	Example: `
regexQuote "1+1"
	1\+1`,
}}

const (
	lineEnd = `\r?\n`
	// matchLimit ends a search that backtracks without end, even one that an interrupt abandoned.
	matchLimit     = 30 * time.Second
	cachedPatterns = 256
)

// A pattern works on bytes, each widened to a rune, as indices into strings count bytes.
type pattern struct{ *regexp2.Regexp }

type patternCache map[string]pattern

var patternType = lang.Accept(func(ctx context.Context, v lang.Value) (pattern, error) {
	source, _ := v.(string)
	return compile(ctx, source)
}, lang.StringClass)

func widen(s string) []rune {
	runes := make([]rune, len(s))
	for i := range len(s) {
		runes[i] = rune(s[i])
	}
	return runes
}

var wordEdges = strings.NewReplacer(`\\`, `\\`, `\<`, `\b(?=\w)`, `\>`, `\b(?<=\w)`)

func compile(ctx context.Context, source string) (pattern, error) {
	cache := lang.State[patternCache](lang.From(ctx))
	if p, ok := (*cache)[source]; ok {
		return p, nil
	}
	compiled, err := regexp2.Compile(string(widen(wordEdges.Replace(source))), regexp2.Multiline|regexp2.RE2)
	if err != nil {
		return pattern{}, err
	}
	compiled.MatchTimeout = matchLimit
	if *cache == nil || len(*cache) >= cachedPatterns {
		*cache = patternCache{}
	}
	(*cache)[source] = pattern{compiled}
	return pattern{compiled}, nil
}

// A found holds (start, length) for a match and for each of its groups.
type found [][2]int

func (f found) text(group int, s string) string {
	if group >= len(f) {
		return ""
	}
	return s[f[group][0] : f[group][0]+f[group][1]]
}

// find returns the successive matches from start on, at most limit of them.
func (p pattern) find(ctx context.Context, s string, start, limit int) ([]found, error) {
	if err := work.Reserve(ctx, len(s), 4); err != nil {
		return nil, err
	}
	type outcome struct {
		matches []found
		err     error
	}
	o, err := work.Abandonable(ctx, func() (o outcome) {
		m, err := p.FindRunesMatchStartingAt(widen(s), start)
		for ; m != nil && ctx.Err() == nil; m, err = p.FindNextMatch(m) {
			var f found
			for _, group := range m.Groups() {
				if len(group.Captures) == 0 {
					group.Index = len(s)
				}
				f = append(f, [2]int{group.Index, group.Length})
			}
			if o.matches = append(o.matches, f); len(o.matches) == limit {
				break
			}
		}
		if err != nil {
			o.err = fmt.Errorf("the regular expression found no answer in %v", matchLimit)
		}
		return o
	})
	return o.matches, cmp.Or(err, o.err, work.Err(ctx))
}

func (p pattern) findAll(ctx context.Context, s string) ([]found, error) {
	return p.find(ctx, s, 0, math.MaxInt)
}

func regex(ctx context.Context, p pattern, start, reach int, s string) (lang.Value, error) {
	if start < 0 {
		return nil, fmt.Errorf("index %d is out of range for length %d", start, len(s))
	} else if start > len(s) {
		return nil, nil
	}
	for from := start; from >= max(start+min(reach, 0), 0); from-- {
		matches, err := p.find(ctx, s, from, 1)
		if err != nil {
			return nil, err
		}
		if matches != nil && matches[0][0][0]-from <= max(reach, 0) {
			var places []lang.Value
			for _, place := range matches[0] {
				places = append(places, lang.Sequence{place[0], place[1]})
			}
			return lang.NewList(places...), nil
		}
	}
	return nil, nil
}

func match(ctx context.Context, p pattern, s string) (bool, error) {
	places, err := regex(ctx, p, 0, len(s), s)
	if err != nil {
		return false, err
	}
	return places != nil, lang.From(ctx).Assign(lang.From(ctx).Global("lastMatch"), places)
}

func matchAny(ctx context.Context, patterns []pattern, s string) (bool, error) {
	for _, p := range patterns {
		if matched, err := match(ctx, p, s); matched || err != nil {
			return matched, err
		}
	}
	return false, nil
}

// expand returns the replacement for one match.
func (f found) expand(template, s string) string {
	var out strings.Builder
	recase := func(text string) string { return text }
	asIs := recase
	for i := 0; i < len(template); i++ {
		c, next := template[i], byte(0)
		if i+1 < len(template) {
			next = template[i+1]
		}
		piece := template[i : i+1]
		switch {
		case c != '\\' && c != '$', next == 0, c == '$' && !isDigit(next) && next != '&' && next != '$':
			i--
		case isDigit(next):
			piece = f.text(int(next-'0'), s)
		case c == '$' && next == '&':
			piece = f.text(0, s)
		case next == 'U':
			piece, recase = "", strings.ToUpper
		case next == 'L':
			piece, recase = "", strings.ToLower
		case next == 'E':
			piece, recase = "", asIs
		case next == 'n':
			piece = "\n"
		case next == 't':
			piece = "\t"
		default:
			piece = template[i+1 : i+2]
		}
		i++
		out.WriteString(recase(piece))
	}
	return out.String()
}

func replace(ctx context.Context, p pattern, template, s string) (string, error) {
	matches, err := p.findAll(ctx, s)
	if err != nil {
		return "", err
	}
	var pieces []lang.Value
	end := 0
	for _, f := range matches {
		pieces = append(pieces, s[end:f[0][0]], f.expand(template, s))
		end = f[0][0] + f[0][1]
		if err := work.Err(ctx); err != nil {
			return "", err
		}
	}
	return concatenate(ctx, lang.Sequence(append(pieces, s[end:])))
}

func selectMatches(ctx context.Context, p pattern, template, s string) (texts []string, err error) {
	matches, err := p.findAll(ctx, s)
	for _, f := range matches {
		if f[0][1] > 0 {
			texts = append(texts, f.expand(template, s))
		}
	}
	return texts, err
}

func separate(ctx context.Context, source string, group int, s string) (pieces []string, err error) {
	if len(source) == 1 {
		source = regexQuote(source)
	}
	p, err := compile(ctx, source)
	if err != nil {
		return nil, err
	}
	matches, err := p.findAll(ctx, s)
	end := 0
	for _, f := range matches {
		if group < 0 || group >= len(f) {
			return nil, fmt.Errorf("the regular expression has no group %d", group)
		}
		if start, length := f[group][0], f[group][1]; start >= end && (length > 0 || start > end && start < len(s)) {
			pieces, end = append(pieces, s[end:start]), start+length
		}
	}
	return append(pieces, s[end:]), err
}

func lines(ctx context.Context, source, s string) ([]string, error) {
	pieces, err := separate(ctx, source, 0, s)
	if n := len(pieces); n > 0 && pieces[n-1] == "" {
		pieces = pieces[:n-1]
	}
	return pieces, err
}

func regexQuote(s string) string {
	var out strings.Builder
	for i := range len(s) {
		if strings.IndexByte(`\^$.|?*+()[]{}`, s[i]) >= 0 {
			out.WriteByte('\\')
		}
		out.WriteByte(s[i])
	}
	return out.String()
}
