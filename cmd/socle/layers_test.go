package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// A layer may import its own packages and those of the layers it lists. Narrower names come first.
var layers = []struct {
	name  string
	below []string
}{
	{"algebra/internal/engine", nil},
	{"algebra/internal/lang", []string{"algebra/internal/engine", "render"}},
	{"algebra/internal/library", []string{"algebra/internal/lang", "algebra/internal/engine", "render"}},
	{"algebra", []string{"algebra/internal/library", "algebra/internal/lang", "algebra/internal/engine", "render"}},
	{"render", nil},
	{"protocol", nil},
	{"kernel", []string{"protocol", "algebra"}},
	{"install", nil},
	{"cmd", []string{"install", "kernel", "algebra"}},
}

func layerOf(t *testing.T, pkg string) int {
	t.Helper()
	for i, layer := range layers {
		if strings.HasPrefix(pkg+"/", "socle/"+layer.name+"/") {
			return i
		}
	}
	t.Fatalf("%s belongs to no layer", pkg)
	return 0
}

func TestImportsPointDown(t *testing.T) {
	root := os.DirFS("../..")
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == "build" || name != "." && name[0] == '.'):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			if !strings.HasPrefix(imported, "socle/") {
				continue
			}
			from, to := layers[layerOf(t, "socle/"+name)], layers[layerOf(t, imported)].name
			if to != from.name && !slices.Contains(from.below, to) {
				t.Errorf("%s imports %s, but %s may not use %s", name, imported, from.name, to)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
