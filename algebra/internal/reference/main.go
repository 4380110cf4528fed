// Command reference writes the help pages into the given folder, a file for each chapter.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"socle/algebra/internal/lang"
	"socle/algebra/internal/library"
)

const notice = "<!-- Written by `make reference` from the help pages. Do not edit. -->\n\n"

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: reference FOLDER")
	}
	if err := os.MkdirAll(os.Args[1], 0o755); err != nil {
		log.Fatal(err)
	}
	for name, text := range pages() {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), []byte(text), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// A help page has a heading, and then a part that ends in an example for each declaration of the name.
var helpPart = regexp.MustCompile("(?s)\n.*?\nExample:\n\n```macaulay2\n.*?\n```\n")

// pages returns the text of each file.
func pages() map[string]string {
	in := lang.NewInterp(library.All())
	var chapters, packages []string
	bodies, names, used := map[string]string{}, map[string][]string{}, map[*lang.Function]int{}
	for _, entry := range library.Contents {
		if !slices.Contains(chapters, entry.Chapter) {
			chapters = append(chapters, entry.Chapter)
		}
		packages = append(packages, entry.Topic.Packages...)
		for _, b := range entry.Topic.Builtins {
			page, _ := in.Help(b.Name)
			f := in.Builtin(b.Name) // the same for all synonyms
			bodies[entry.Chapter] += "\n## `" + b.Name + "`" + helpPart.FindAllString(string(page), -1)[used[f]]
			used[f]++
			names[entry.Chapter] = append(append(names[entry.Chapter], b.Name), b.Aliases...)
		}
	}
	files := map[string]string{}
	index := notice + "# Reference\n\nThese are the pages that `help` shows. In an example, the indented lines are output.\n"
	for _, chapter := range chapters {
		file := fileOf(chapter)
		files[file] = notice + "# " + chapter + "\n" + bodies[chapter]
		index += fmt.Sprintf("\n## [%s](%s)\n\n%s\n", chapter, file, codeList(names[chapter]))
	}
	files["README.md"] = index + "\n## Packages\n\n`needsPackage` accepts " + codeList(packages) + ".\n"
	return files
}

func fileOf(chapter string) string {
	return strings.ToLower(strings.ReplaceAll(chapter, " ", "-")) + ".md"
}

func codeList(names []string) string {
	return "`" + strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), "`, `") + "`"
}
