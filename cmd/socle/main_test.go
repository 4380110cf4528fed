package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// socle runs a command line with both output streams in one, to show their order.
func socle(stdin string, args ...string) (output string, status int) {
	var out strings.Builder
	status = exitStatus(dispatch(args, strings.NewReader(stdin), &out, &out), &out)
	return out.String(), status
}

func TestCommands(t *testing.T) {
	script := filepath.Join(t.TempDir(), "ask.m2")
	if err := os.WriteFile(script, []byte(`print("hello, " | read "name? ")`), 0o600); err != nil {
		t.Fatal(err)
	}
	prefix := t.TempDir()
	for _, c := range []struct {
		args   []string
		stdin  string
		want   string
		status int
	}{
		{nil, "", "Usage:", 0},
		{[]string{"version"}, "", "socle 0.", 0},
		{[]string{"run", "-"}, "1+1\nprint 3\nstderr << 4 << endl\nprint 5", "3\n4\n5\n", 0},
		{[]string{"run", "-"}, `print 1; error "boom"; print 2`, "boom", 1},
		{[]string{"run", script}, "Emmy\r\n", "name? hello, Emmy\n", 0},
		{[]string{"run", script}, "", "cannot read standard input", 1},
		{[]string{"run", "missing.m2"}, "", "missing.m2", 1},
		{[]string{"run"}, "", "takes one file", 2},
		{[]string{"kernel", "missing.json"}, "", "connection file", 1},
		{[]string{"frobnicate"}, "", "unknown command", 2},
		{[]string{"install", "--user", "--sys-prefix"}, "", "only one", 2},
		{[]string{"install", "--prefix", ""}, "", "expected a folder", 2},
		{[]string{"install", "--prefix", prefix}, "", "Installed", 0},
		{[]string{"uninstall", "--prefix", prefix}, "", "Removed", 0},
		{[]string{"uninstall", "--prefix", prefix}, "", "no kernelspec", 1},
	} {
		if got, status := socle(c.stdin, c.args...); status != c.status || !strings.Contains(got, c.want) {
			t.Errorf("socle %q: status %d with %q, want %d with %q", c.args, status, got, c.status, c.want)
		}
	}
}

func TestBadLimitsAreNamed(t *testing.T) {
	for variable, value := range map[string]string{"SOCLE_THREADS": "0", "SOCLE_MEMORY": "lots"} {
		t.Run(variable, func(t *testing.T) {
			t.Setenv(variable, value)
			if got, status := socle("", "run", "-"); status != 1 || !strings.Contains(got, variable) {
				t.Errorf("status %d with %q", status, got)
			}
		})
	}
}

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{
		"2GB": 2 << 30, "2g": 2 << 30, "1.5 GiB": 3 << 29, "500MB": 500 << 20, "1073741824": 1 << 30,
		"2": 0, "-1GB": 0, "GB": 0, "NaN": 0, "1e30TB": 0, "2PB": 0,
	} {
		if got, ok := parseSize(text); ok != (want > 0) || ok && got != want {
			t.Errorf("parseSize(%q) = %d, %t, want %d", text, got, ok, want)
		}
	}
}
