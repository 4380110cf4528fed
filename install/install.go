// Package install writes and removes the kernelspec by which Jupyter finds
// Socle. The Python wheel gets the same files from wheel_hook.py.
package install

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

//go:embed resources
var resources embed.FS

const specFile = "kernel.json"

type kernelSpec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

func specFor(binary string) ([]byte, error) {
	spec, err := json.MarshalIndent(kernelSpec{[]string{binary, "kernel", "{connection_file}"}, "Socle", "macaulay2", "message"}, "", "  ")
	return append(spec, '\n'), err
}

// PrefixDir returns the folder of the kernelspec under an installation prefix.
func PrefixDir(prefix string) string {
	return specDir(filepath.Join(prefix, "share", "jupyter"))
}

func specDir(dataDir string) string { return filepath.Join(dataDir, "kernels", "socle") }

// EnvironmentDir returns the folder of the kernelspec in the active Python environment.
func EnvironmentDir() (string, error) {
	for _, variable := range []string{"VIRTUAL_ENV", "CONDA_PREFIX"} {
		if prefix := os.Getenv(variable); prefix != "" {
			return PrefixDir(prefix), nil
		}
	}
	// The binary may lie in an environment that has not been activated.
	if binary, err := os.Executable(); err == nil {
		prefix := filepath.Dir(filepath.Dir(binary))
		if _, err := os.Stat(filepath.Join(prefix, "pyvenv.cfg")); err == nil {
			return PrefixDir(prefix), nil
		}
	}
	return "", errors.New("no virtual or conda environment is active: activate one, or use --prefix DIR")
}

// UserDir returns the folder of the kernelspec for the current user.
func UserDir() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return specDir(dir), nil
	}
	variable, fallback := "XDG_DATA_HOME", ".local/share/jupyter"
	switch runtime.GOOS {
	case "darwin":
		variable, fallback = "", "Library/Jupyter"
	case "windows":
		variable, fallback = "APPDATA", ".jupyter/data"
	}
	if dir := os.Getenv(variable); dir != "" {
		return specDir(filepath.Join(dir, "jupyter")), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("cannot find the user's Jupyter folder: %w", err)
	}
	return specDir(filepath.Join(home, filepath.FromSlash(fallback))), nil
}

// Install writes into dir a kernelspec that starts the given binary by its absolute path.
func Install(dir, binary string) error {
	binary, err := filepath.Abs(binary)
	if err != nil {
		return err
	}
	spec, err := specFor(binary)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for name, data := range logos() {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o644); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(dir, specFile), spec, 0o644)
}

// Uninstall removes what Install wrote, and dir if nothing else is in it.
func Uninstall(dir string) error {
	if err := os.Remove(filepath.Join(dir, specFile)); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("no kernelspec is installed in %s", dir)
	} else if err != nil {
		return err
	}
	for name := range logos() {
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	_ = os.Remove(dir) // fails, as it should, on the user's own files
	return nil
}

func logos() map[string][]byte {
	files := map[string][]byte{}
	entries, _ := resources.ReadDir("resources") // embedded files can always be read
	for _, entry := range entries {
		files[entry.Name()], _ = resources.ReadFile("resources/" + entry.Name())
	}
	return files
}
