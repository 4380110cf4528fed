package install

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

func TestWheelAndCommandWriteTheSameSpec(t *testing.T) {
	want, err := os.ReadFile("../kernel.json")
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := specFor("{resource_dir}/socle"); !bytes.Equal(got, want) {
		t.Errorf("Install writes\n%s\nbut kernel.json is\n%s", got, want)
	}
}

func TestUninstallKeepsTheUsersFiles(t *testing.T) {
	dir := PrefixDir(t.TempDir())
	if err := Install(dir, "socle"); err != nil {
		t.Fatal(err)
	}
	var spec kernelSpec
	data, _ := os.ReadFile(filepath.Join(dir, specFile))
	if err := json.Unmarshal(data, &spec); err != nil || !filepath.IsAbs(spec.Argv[0]) {
		t.Errorf("kernel.json is %s (%v), want an absolute path", data, err)
	}
	if files, _ := os.ReadDir(dir); len(files) != 4 {
		t.Errorf("installed %v, want the spec and three logos", files)
	}
	if err := os.WriteFile(filepath.Join(dir, "notes.txt"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := Uninstall(dir); err != nil {
		t.Fatal(err)
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 || files[0].Name() != "notes.txt" {
		t.Errorf("left %v, want notes.txt alone", files)
	}
}
