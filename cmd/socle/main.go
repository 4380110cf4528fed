// Socle is a Jupyter kernel for commutative algebra. Run "socle help" for its commands.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"socle/algebra"
	"socle/install"
	"socle/kernel"
)

const usage = `Socle is a Jupyter kernel for commutative algebra, in the Macaulay2 language.

Usage:
  socle install [WHERE]           make the kernel known to Jupyter
  socle uninstall [WHERE]         undo that
  socle run FILE.m2               run a script; - reads it from standard input
  socle kernel CONNECTION_FILE    what Jupyter starts
  socle version
  socle help

WHERE is one of:
  --user          for this user (the default)
  --sys-prefix    in the active virtual or conda environment
  --prefix DIR    under DIR/share/jupyter

Environment:
  SOCLE_THREADS   the most threads to use (default: every usable core)
  SOCLE_MEMORY    the most memory to use, such as 2GB (default: 75% of the
                  machine's or the container's)
`

// A usageError is a mistake in the command line.
type usageError struct{ error }

func main() {
	log.SetFlags(0)
	log.SetPrefix("socle: ")
	os.Exit(exitStatus(dispatch(os.Args[1:], os.Stdin, os.Stdout, os.Stderr), os.Stderr))
}

func exitStatus(err error, stderr io.Writer) int {
	if err == nil {
		return 0
	}
	if failed, ok := errors.AsType[*algebra.Error](err); ok && len(failed.Traceback) > 0 {
		fmt.Fprintln(stderr, strings.Join(failed.Traceback, "\n"))
		return 1
	}
	fmt.Fprintln(stderr, "socle:", err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintln(stderr, `Run "socle help" for usage.`)
		return 2
	}
	return 1
}

func dispatch(args []string, stdin io.Reader, stdout, stderr io.Writer) error {
	command := "help"
	if len(args) > 0 {
		command, args = args[0], args[1:]
	}
	if len(args) > 0 && (args[0] == "-h" || args[0] == "--help") {
		command = "help"
	}
	switch command {
	case "help", "-h", "--help":
		_, err := io.WriteString(stdout, usage)
		return err
	case "version", "--version":
		_, err := fmt.Fprintln(stdout, "socle", algebra.Version)
		return err
	case "install", "uninstall":
		return manageKernelSpec(command, args, stdout)
	case "run":
		if len(args) != 1 {
			return usageError{errors.New("run takes one file, or - for standard input")}
		}
		return runScript(args[0], stdin, stdout, stderr)
	case "kernel":
		// "jupyter run" appends arguments of its own.
		if len(args) == 0 {
			return usageError{errors.New("kernel takes a connection file")}
		}
		config, err := configure()
		if err != nil {
			return err
		}
		return kernel.Serve(context.Background(), args[0], config)
	}
	return usageError{fmt.Errorf("unknown command %q", command)}
}

func manageKernelSpec(command string, args []string, stdout io.Writer) error {
	dir, err := kernelSpecDir(args)
	if err != nil {
		return err
	}
	if command == "uninstall" {
		if err := install.Uninstall(dir); err != nil {
			return err
		}
		_, err = fmt.Fprintln(stdout, "Removed the Socle kernel from", dir)
		return err
	}
	binary, err := os.Executable()
	if err != nil {
		return err
	}
	if err := install.Install(dir, binary); err != nil {
		return err
	}
	_, err = fmt.Fprintln(stdout, "Installed the Socle kernel in", dir)
	return err
}

func kernelSpecDir(args []string) (string, error) {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Bool("user", false, "")
	environment := flags.Bool("sys-prefix", false, "")
	var prefix string
	flags.Func("prefix", "", func(dir string) error {
		if prefix = dir; dir == "" {
			return errors.New("expected a folder")
		}
		return nil
	})
	switch err := flags.Parse(args); {
	case err != nil:
		return "", usageError{err}
	case flags.NArg() > 0:
		return "", usageError{fmt.Errorf("unexpected argument %q", flags.Arg(0))}
	case flags.NFlag() > 1:
		return "", usageError{errors.New("give only one of --user, --sys-prefix and --prefix")}
	case prefix != "":
		return install.PrefixDir(prefix), nil
	case *environment:
		return install.EnvironmentDir()
	}
	return install.UserDir()
}
