package render

import (
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
)

// Markdown returns a page of Markdown for a notebook. It has HTML only if it has
// no formula, because viewers prefer the HTML and some would not typeset it.
func Markdown(source string) Bundle {
	page := Bundle{Text: source, Markdown: source}
	if strings.Count(source, "$")-strings.Count(source, `\$`) >= 2 {
		return page
	}
	var html strings.Builder
	if goldmark.New(goldmark.WithExtensions(extension.GFM)).Convert([]byte(source), &html) == nil {
		page.HTML = strings.ReplaceAll(html.String(), "$", "<span>$</span>")
	}
	return page
}

// ToMarkdown returns n for use within a line of Markdown: as escaped text if it
// is Text or a Net of one row, and otherwise as a formula. It cuts as [Show] does.
func ToMarkdown(n Node) string {
	n = expandCut(n, texForm)
	if net, ok := n.(Net); ok && len(net.rows) <= 1 {
		n = Text(net.String())
	}
	if text, ok := n.(Text); ok {
		var out strings.Builder
		for _, c := range string(text) {
			if c == '$' {
				out.WriteString("<span>&#36;</span>")
				continue
			}
			if strings.ContainsRune("\\`*_{}[]<>#|&~!", c) {
				out.WriteByte('\\')
			}
			out.WriteRune(c)
		}
		return out.String()
	}
	w := newLaTeX(false)
	w.node(n)
	return "$" + strings.ReplaceAll(w.String(), "\n", " ") + "$"
}
