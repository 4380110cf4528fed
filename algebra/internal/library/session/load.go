package session

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/lang/syntax"
)

type packageName string

var packageClass = lang.NewType("Package", lang.ThingClass)

// corePackages are the packages whose names belong to the core algebra.
var corePackages = []string{
	"Classic", "Elimination", "MinimalPrimes", "OldChainComplexes", "PrimaryDecomposition", "Saturation",
}

var packageOptions = []string{"Configuration", "DebuggingMode", "FileName", "LoadDocumentation", "Reload"}

var loadNames = []lang.Builtin{{
	Name: "load",
	Doc: "Runs a file in a scope of its own. The name is relative to the working folder or to one in `path`; if it " +
		"starts with `./` or `../`, to the file that loads it.",
	Methods: []lang.Method{
		lang.Func1("name", func(ctx context.Context, name string) (lang.Value, error) { return load(ctx, name, true) }),
	},
	Example: `
load "absent.m2"
	error: load: there is no file "absent.m2"`,
}, {
	Name: "needs",
	Doc:  "As `load`, unless the file has been loaded and has not changed since.",
	Methods: []lang.Method{
		lang.Func1("name", func(ctx context.Context, name string) (lang.Value, error) { return load(ctx, name, false) }),
	},
	Example: `
needs "absent.m2"
	error: needs: there is no file "absent.m2"`,
}, {
	Name: "path",
	Doc:  "The folders in which `load` looks.",
	Init: func(*lang.Interp) lang.Value { return lang.NewList("./") },
	Set:  lang.Expect[[]string],
	Example: `
path = append(path, "lib/")
	{./, lib/}`,
}, {
	Name:    "needsPackage",
	Doc:     `Checks that Socle has the functions of a package. They work without this call.`,
	Methods: []lang.Method{lang.Func1("name", needsPackage)},
	Ignores: packageOptions,
	Types:   []*lang.Type{packageClass},
	Example: `
needsPackage "Elimination"
	Elimination`,
}, {
	Name:    "loadPackage",
	Doc:     "The same as `needsPackage`.",
	Methods: []lang.Method{lang.Func1("name", needsPackage)},
	Ignores: packageOptions,
	Example: `
loadPackage("Complexes", Reload => true)
	Complexes`,
}}

// loadedFiles holds the time at which each loaded file had last been changed.
type loadedFiles map[string]time.Time

func locate(in *lang.Interp, name string) (path string, info os.FileInfo, err error) {
	folders, err := lang.Convert[[]string](in, in.Global("path").Value())
	if err != nil {
		return "", nil, err
	}
	if strings.HasPrefix(name, "./") || strings.HasPrefix(name, "../") {
		folders = []string{filepath.Dir(in.Sources()[len(in.Sources())-1].Name)}
	} else if filepath.IsAbs(name) {
		folders = nil
	}
	for _, folder := range append(folders, "") {
		path = filepath.Join(folder, name)
		if info, err = os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path, info, nil
		}
	}
	return "", nil, fmt.Errorf("there is no file %q", name)
}

func load(ctx context.Context, name string, again bool) (lang.Value, error) {
	in := lang.From(ctx)
	path, info, err := locate(in, name)
	if err != nil {
		return nil, err
	}
	key, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	loaded := lang.State[loadedFiles](in)
	if *loaded == nil {
		*loaded = loadedFiles{}
	}
	if !again && (*loaded)[key].Equal(info.ModTime()) {
		return nil, nil
	}
	const bytesPerByte = 4 // decoding copies the text
	if err := work.Reserve(ctx, int(info.Size()), bytesPerByte); err != nil {
		return nil, err
	}
	raw, err := os.ReadFile(filepath.Clean(path))
	if err != nil {
		return nil, err
	}
	(*loaded)[key] = info.ModTime()
	if _, err = in.RunFile(syntax.Code(path, raw)); err != nil {
		delete(*loaded, key)
	}
	return nil, err
}

func needsPackage(ctx context.Context, name string) (packageName, error) {
	known := slices.Clone(corePackages)
	for _, topic := range lang.From(ctx).Library().Topics() {
		known = append(known, topic.Packages...)
	}
	if !slices.Contains(known, name) {
		slices.Sort(known)
		return "", lang.Unsupported("Socle lacks the package %s; it has %s", name, strings.Join(slices.Compact(known), ", "))
	}
	return packageName(name), nil
}
