package lang

import (
	"io"
	"strings"

	"socle/render"
)

// A Printer is standard output or standard error. It holds the current line
// back, because a net that follows is set beside it.
type Printer struct {
	writer func() io.Writer
	line   []render.Net
}

// Net adds n to the current line.
func (p *Printer) Net(n render.Net) { p.line = append(p.line, n) }

// Text adds s, each line feed of which ends a line.
func (p *Printer) Text(s string) error {
	if end := strings.LastIndexByte(s, '\n'); end >= 0 {
		first := strings.IndexByte(s, '\n')
		if first > 0 || len(p.line) == 0 {
			p.Net(render.NewNet(s[:first]))
		}
		if err := p.flush(s[first : end+1]); err != nil {
			return err
		}
		s = s[end+1:]
	}
	if s != "" {
		p.Net(render.NewNet(s))
	}
	return nil
}

// Flush writes the current line, without ending it.
func (p *Printer) Flush() error { return p.flush("") }

func (p *Printer) flush(after string) error {
	if len(p.line) == 0 {
		return nil
	}
	line := p.line
	p.line = nil
	_, err := io.WriteString(p.writer(), render.Join(line...).String()+after)
	return err
}
