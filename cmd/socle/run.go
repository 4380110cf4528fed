package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"socle/algebra"
)

const flushInterval = 50 * time.Millisecond

func runScript(path string, stdin io.Reader, stdout, stderr io.Writer) error {
	config, err := configure()
	if err != nil {
		return err
	}
	var source []byte
	if path == "-" {
		path = "stdin"
		source, err = io.ReadAll(stdin)
	} else {
		source, err = os.ReadFile(path)
	}
	if err != nil {
		return err
	}

	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	t := &terminal{stdin: bufio.NewReader(stdin), stdout: bufio.NewWriterSize(stdout, 1<<16), stderr: stderr}
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		defer signal.Stop(interrupts) // a second interrupt ends the process
		for ticks := time.Tick(flushInterval); ctx.Err() == nil; {
			select {
			case <-interrupts:
				cancel(algebra.ErrInterrupted)
			case <-ticks:
				if err := t.flush(); err != nil {
					cancel(err)
				}
			}
		}
	}()
	err = algebra.NewSession(config).Run(ctx, path, source, t)
	return errors.Join(err, t.flush())
}

// A terminal is the console of a script. It buffers standard output, but keeps its order with standard error.
type terminal struct {
	stdin  *bufio.Reader
	stderr io.Writer

	mutex  sync.Mutex
	stdout *bufio.Writer
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func (t *terminal) flush() error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.stdout.Flush()
}

func (t *terminal) Stdout() io.Writer {
	return writerFunc(func(data []byte) (int, error) {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		return t.stdout.Write(data)
	})
}

func (t *terminal) Stderr() io.Writer {
	return writerFunc(func(data []byte) (int, error) {
		if err := t.flush(); err != nil {
			return 0, err
		}
		return t.stderr.Write(data)
	})
}

func (t *terminal) Show(d algebra.Display) { fmt.Fprintln(t.Stdout(), d.Text) }

func (t *terminal) Read(ctx context.Context, prompt string) (string, error) {
	fmt.Fprint(t.Stdout(), prompt)
	if err := t.flush(); err != nil {
		return "", err
	}
	var line string
	done := make(chan error, 1)
	go func() {
		var err error
		line, err = t.stdin.ReadString('\n')
		done <- err
	}()
	select {
	case <-ctx.Done():
		return "", context.Cause(ctx)
	case err := <-done:
		if err != nil && line == "" {
			return "", fmt.Errorf("cannot read standard input: %w", err)
		}
		return strings.TrimRight(line, "\r\n"), nil
	}
}
