package algebra

import (
	"context"
	"errors"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/lang/syntax"
)

// An Error is the failure of a cell or a file.
type Error struct {
	// Name is Error, SyntaxError, MemoryError, Interrupt or InternalError.
	Name    string
	Message string
	// Traceback is plain lines: the message, then the source with a caret.
	Traceback []string

	cause error
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns the cause, such as ErrInterrupted.
func (e *Error) Unwrap() error { return e.cause }

func newError(ctx context.Context, err error) *Error {
	e := &Error{Name: "Error", Message: err.Error(), cause: err}
	if cause := work.Err(ctx); cause != nil {
		e.Name, e.Message, e.cause = "Interrupt", cause.Error(), cause
	}
	if _, ok := errors.AsType[*work.MemoryError](e.cause); ok {
		e.Name = "MemoryError"
	}
	if _, ok := errors.AsType[*syntax.Error](e.cause); ok {
		e.Name = "SyntaxError"
	}
	e.Traceback = append([]string{"error: " + e.Message}, lang.Traceback(err)...)
	if e.Name == "SyntaxError" || e.Name == "Interrupt" {
		e.Traceback[0] = e.Message
	}
	if _, ok := errors.AsType[*work.Bug](e.cause); ok {
		e.Name = "InternalError"
		e.Traceback = append(e.Traceback, "This is a fault in Socle. The session keeps its values.")
	}
	return e
}
