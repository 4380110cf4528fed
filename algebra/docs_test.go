package algebra

import (
	"context"
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"socle/algebra/internal/lang"
	"socle/algebra/internal/library"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	localLink   = regexp.MustCompile(`\]\(([^):#]+)[^):]*\)|src="([^"]+)"`)
)

func eachPage(t *testing.T, test func(t *testing.T, stem, text string)) {
	t.Helper()
	eachFile(t, "../README.md", test)
	eachFile(t, "../docs/*.md", test)
}

// The Macaulay2 blocks of a page are one script, whose output is indented as in a help page.
func TestManualExamples(t *testing.T) {
	eachPage(t, func(t *testing.T, _, text string) {
		script := ""
		for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
			switch block[1] {
			case "":
				t.Errorf("this block names no language:\n%s", block[2])
			case "macaulay2":
				script += strings.ReplaceAll(block[2], "\n    ", "\n\t")
			case "go":
				if !strings.Contains(readFile(t, "docs_test.go"), block[2]) {
					t.Errorf("this block is not in docs_test.go:\n%s", block[2])
				}
			}
		}
		runScript(t, script)
	})
}

func TestManualLinks(t *testing.T) {
	eachPage(t, func(t *testing.T, stem, text string) {
		for _, link := range localLink.FindAllStringSubmatch(fencedBlock.ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(stem), link[1]+link[2])); err != nil {
				t.Error(err)
			}
		}
	})
}

var digitTopic = lang.Topic{Builtins: []lang.Builtin{{
	Name:    "digitCount",
	Doc:     `The number of digits of $n$.`,
	Methods: []lang.Method{lang.Opt1("n", digitOptions{Base: 10}, digitCount)},
	Example: `
digitCount(255, Base => 16)
	2`,
}}}

type digitOptions struct{ Base int }

func digitCount(_ context.Context, n *big.Int, o digitOptions) (int, error) {
	if o.Base < 2 || o.Base > 36 {
		return 0, errors.New("expected a base from 2 to 36")
	}
	return len(new(big.Int).Abs(n).Text(o.Base)), nil
}

func TestTheManualsBuiltinWorks(t *testing.T) {
	s := newTestSession()
	s.interp = lang.NewInterp(lang.NewLibrary(append(slices.Clone(library.All().Topics()), &digitTopic)...))
	step := scriptSteps(digitTopic.Builtins[0].Example)[0]
	if got := output(t, s, step.input); got != step.output {
		t.Errorf("got %s, want %s", got, step.output)
	}
}
