package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"socle/algebra/internal/library"
)

func TestReferenceIsCurrent(t *testing.T) {
	const folder = "../../../docs/reference"
	want := pages()
	if files, err := os.ReadDir(folder); err != nil || len(files) != len(want) {
		t.Errorf("found %d files (error: %v), want %d; run make reference", len(files), err, len(want))
	}
	for name, text := range want {
		if got, err := os.ReadFile(filepath.Join(folder, name)); err != nil || string(got) != text {
			t.Errorf("docs/reference/%s is stale; run make reference", name)
		}
	}
}

func TestEachChapterHasItsOwnDeclarations(t *testing.T) {
	files := pages()
	for _, entry := range library.Contents {
		for _, b := range entry.Topic.Builtins {
			if !strings.Contains(files[fileOf(entry.Chapter)], strings.TrimSpace(b.Doc)) {
				t.Errorf("%s lacks its part of the page of %s", entry.Chapter, b.Name)
			}
		}
	}
}
