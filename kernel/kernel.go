// Package kernel answers Jupyter's requests with an algebra.Session.
//
// One goroutine owns the session and serves the shell's requests in order.
// Control requests, interrupts and shutdowns are answered on the goroutines
// that receive them, so they get through during a computation.
package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"sync"
	"syscall"
	"time"

	"socle/algebra"
	"socle/protocol"
)

// A cancelled cell has this long to send its reply before the process ends.
const shutdownGrace = 300 * time.Millisecond

// An object is the content of an outgoing message.
type object = map[string]any

type kernel struct {
	server  *protocol.Server
	inbox   *inbox
	answers chan *protocol.Message // input_reply
	started sync.Once
	stop    func()

	mutex      sync.Mutex
	cancelCell context.CancelCauseFunc // nil when idle

	// These belong to the shell's goroutine.
	session *algebra.Session
	count   int
	history history
}

// Serve runs a kernel until a client shuts it down, SIGTERM arrives, ctx ends,
// or the process that started it is gone.
func Serve(ctx context.Context, connectionFile string, config algebra.Config) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	// Logging to a parent that has gone must not kill the kernel.
	signal.Ignore(syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM)
	defer stop()

	connection, err := protocol.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	server, err := protocol.Listen(connection)
	if err != nil {
		return err
	}
	defer server.Close()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	k := &kernel{
		server:  server,
		inbox:   newInbox(),
		answers: make(chan *protocol.Message, 16),
		stop:    func() { cancel(algebra.ErrInterrupted) },
		session: algebra.NewSession(config),
	}
	server.Start(k.receive)
	go watchParent(os.Getenv("JPY_PARENT_PID"), k.stop)

	finished := make(chan struct{})
	go func() {
		defer close(finished)
		k.serveShell(ctx)
	}()
	for ctx.Err() == nil {
		select {
		case <-interrupts:
			k.interrupt()
		case <-ctx.Done():
		}
	}
	select {
	case <-finished:
	case <-time.After(shutdownGrace):
	}
	return nil
}

// announce holds the first request until somebody can hear its output.
func (k *kernel) announce() {
	k.started.Do(func() {
		k.server.AwaitSubscriber()
		k.status(nil, "starting")
	})
}

func (k *kernel) status(parent *protocol.Message, state string) {
	k.server.Publish(parent, "status", object{"execution_state": state})
}

func (k *kernel) receive(msg *protocol.Message) {
	switch {
	case msg.Channel == protocol.Stdin:
		select {
		case k.answers <- msg:
		default: // nobody asked
		}
	case msg.Channel == protocol.Control || msg.Type == "shutdown_request" || msg.Type == "interrupt_request":
		k.announce()
		k.answer(msg, k.control)
		if msg.Type == "shutdown_request" {
			k.stop()
		}
	default:
		k.inbox.put(msg)
	}
}

func (k *kernel) serveShell(ctx context.Context) {
	tidy := newTidyTimer()
	defer tidy.Stop()
	for {
		msg, aborted := k.inbox.take(ctx)
		if msg == nil {
			return
		}
		k.announce()
		tidy.Stop()
		// The cell can be interrupted from the moment a client sees it busy.
		cell, cancel := context.WithCancelCause(ctx)
		k.setCancel(cancel)
		k.answer(msg, func(msg *protocol.Message) (object, error) { return k.shell(cell, msg, aborted) })
		k.setCancel(nil)
		cancel(nil)
		tidy.Reset(tidyDelay)
	}
}

func (k *kernel) setCancel(cancel context.CancelCauseFunc) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.cancelCell = cancel
}

func (k *kernel) interrupt() {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.cancelCell != nil {
		k.cancelCell(algebra.ErrInterrupted)
	}
}

// answer brackets a handler with busy and idle, and replies to a request even if the handler fails.
func (k *kernel) answer(msg *protocol.Message, handler func(*protocol.Message) (object, error)) {
	k.status(msg, "busy")
	defer k.status(msg, "idle")
	reply, err := recovering(msg, handler)
	if !strings.HasSuffix(msg.Type, "_request") {
		return
	}
	if err != nil {
		reply = failure(err)
		if msg.Type == "execute_request" && msg.Channel == protocol.Shell {
			reply["execution_count"] = k.count
		}
	}
	if reply["status"] == nil {
		reply["status"] = "ok"
	}
	k.server.Reply(msg, reply)
}

func recovering(msg *protocol.Message, handler func(*protocol.Message) (object, error)) (reply object, err error) {
	defer func() {
		if raised := recover(); raised != nil {
			log.Printf("internal error in %s: %v\n%s", msg.Type, raised, debug.Stack())
			err = fmt.Errorf("internal error: %v", raised)
		}
	}()
	return handler(msg)
}

func (k *kernel) control(msg *protocol.Message) (object, error) {
	switch msg.Type {
	case "kernel_info_request":
		return kernelInfo(), nil
	case "interrupt_request":
		k.interrupt()
		return object{}, nil
	case "shutdown_request":
		k.interrupt()
		return handle(msg, shutdownRequest{}, func(r shutdownRequest) object { return object{"restart": r.Restart} })
	}
	return nil, unsupported(msg)
}

func (k *kernel) shell(ctx context.Context, msg *protocol.Message, aborted bool) (object, error) {
	switch msg.Type {
	case "execute_request":
		if aborted {
			return object{"status": "aborted", "execution_count": k.count}, nil
		}
		defaults := executeRequest{StoreHistory: true, StopOnError: true}
		return handle(msg, defaults, func(r executeRequest) object { return k.execute(ctx, msg, r) })
	case "kernel_info_request":
		return kernelInfo(), nil
	case "complete_request":
		return handle(msg, codeRequest{}, k.complete)
	case "inspect_request":
		return handle(msg, codeRequest{}, k.inspect)
	case "is_complete_request":
		return handle(msg, codeRequest{}, k.isComplete)
	case "history_request":
		return handle(msg, historyRequest{}, k.history.answer)
	case "comm_info_request":
		return object{"comms": object{}}, nil
	case "comm_open":
		return handle(msg, commMessage{}, func(c commMessage) object {
			k.server.Publish(msg, "comm_close", object{"comm_id": c.ID, "data": object{}})
			return nil
		})
	}
	return nil, unsupported(msg)
}

// handle decodes the content of msg over the defaults, and passes it on.
func handle[Request any](msg *protocol.Message, defaults Request, handler func(Request) object) (object, error) {
	if err := json.Unmarshal(msg.Content, &defaults); err != nil {
		return nil, fmt.Errorf("malformed %s: %w", msg.Type, err)
	}
	return handler(defaults), nil
}

func unsupported(msg *protocol.Message) error {
	return fmt.Errorf("%s is not supported on this channel", msg.Type)
}
