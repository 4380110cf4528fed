package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	engine  = "algebra/internal/engine"
	lang    = "algebra/internal/lang"
	library = "algebra/internal/library"
)

// A layer may import its own packages and those under the names it lists. Narrower layers come first.
var layers = []struct {
	name  string
	below []string
}{
	{engine, nil},
	{lang, []string{engine + "/work", "render"}},
	{library, []string{lang, engine, "render"}},
	{"algebra/internal/reference", []string{library, lang}},
	{"algebra", []string{library, lang, engine + "/work", "render"}},
	{"render", nil},
	{"protocol", nil},
	{"kernel", []string{"protocol", "algebra"}},
	{"install", nil},
	{"cmd", []string{"install", "kernel", "algebra"}},
}

func isUnder(pkg, name string) bool { return strings.HasPrefix(pkg+"/", name+"/") }

func layerOf(t *testing.T, pkg string) int {
	t.Helper()
	for i, layer := range layers {
		if isUnder(pkg, layer.name) {
			return i
		}
	}
	t.Fatalf("%s belongs to no layer", pkg)
	return 0
}

// engineOrder returns the engine's packages as the manual lists them, lower ones first.
func engineOrder(t *testing.T) (order []string) {
	t.Helper()
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "## The engine's packages")
	for _, row := range regexp.MustCompile("(?m)^\\| `(.*?)` \\|").FindAllStringSubmatch(table, -1) {
		for name := range strings.SplitSeq(row[1], "`, `") {
			order = append(order, engine+"/"+name)
		}
	}
	return order
}

// eachSource visits the Go files other than tests, parsed up to their imports.
func eachSource(t *testing.T, visit func(pkg string, file *ast.File)) {
	t.Helper()
	err := fs.WalkDir(os.DirFS("../.."), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == "build" || name != "." && name[0] == '.'):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly|parser.ParseComments)
		if err == nil {
			visit(path.Dir(name), file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportsPointDown(t *testing.T) {
	order := engineOrder(t)
	eachSource(t, func(pkg string, file *ast.File) {
		if isUnder(pkg, engine) && !slices.Contains(order, pkg) {
			t.Fatalf("docs/architecture.md does not list %s", pkg)
		}
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "socle/")
			if !ours {
				continue
			}
			from, to := layers[layerOf(t, pkg)], layers[layerOf(t, imported)]
			switch {
			case from.name == engine && slices.Index(order, imported) > slices.Index(order, pkg):
				t.Errorf("%s imports %s, which docs/architecture.md lists after it", pkg, imported)
			case to.name != from.name && !slices.ContainsFunc(from.below, func(name string) bool { return isUnder(imported, name) }):
				t.Errorf("%s imports %s, but %s may use only %v", pkg, imported, from.name, from.below)
			}
		}
	})
}

func TestEachPackageSaysItsJobOnce(t *testing.T) {
	comments := map[string]int{}
	eachSource(t, func(pkg string, file *ast.File) { comments[pkg] += min(len(file.Doc.Text()), 1) })
	for pkg, count := range comments {
		if count != 1 {
			t.Errorf("%s has %d package comments", pkg, count)
		}
	}
}
