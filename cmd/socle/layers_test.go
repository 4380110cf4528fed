package main

import (
	"os/exec"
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
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "socle/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		fields := strings.Fields(line)
		from := layers[layerOf(t, fields[0])]
		for _, imported := range fields[1:] {
			if !strings.HasPrefix(imported, "socle/") {
				continue
			}
			if to := layers[layerOf(t, imported)].name; to != from.name && !slices.Contains(from.below, to) {
				t.Errorf("%s imports %s, but %s may not use %s", fields[0], imported, from.name, to)
			}
		}
	}
}
